//! Lazy patterns: each variable is bound to a selection from the value that is matched.

use rustc_hash::FxHashMap;

use super::build::{parameters, variables};
use super::{Case, Expr, Matching, Pattern, Variable, builtin};
use crate::source::Span;

/// Each selection holds a copy of its pattern. So a pattern with more variables is matched once, for
/// a tree of tuples of this size, and they are selected from that.
const MOST_SELECTED: usize = 16;

/// The bindings for the variables of a pattern that `whole` is to match.
pub fn selections(
    pattern: &Pattern,
    whole: Variable,
    span: Span,
    fresh: &mut dyn FnMut(&str) -> Variable,
) -> Vec<(Variable, Expr)> {
    let select = |whole, pattern, result| {
        let (subject, alternatives) = (Expr::Variable(whole), vec![(pattern, result)]);
        Expr::Case(Box::new(Case { matching: Matching::All, subject, alternatives, span }))
    };
    let named = pattern.variables();
    if named.len() <= MOST_SELECTED {
        let selection = |variable: Variable| {
            let part = fresh(&variable.name);
            let only = pattern.rename(&|other| (other == variable).then_some(part));
            (variable, select(whole, only, Expr::Variable(part)))
        };
        return named.into_iter().map(selection).collect();
    }
    let parts: Vec<_> = named.iter().map(|variable| fresh(&variable.name)).collect();
    let renaming: FxHashMap<_, _> = named.iter().zip(&parts).collect();
    let renamed = pattern.rename(&|variable| renaming.get(&variable).map(|&&part| part));
    let mut level: Vec<_> = named.iter().copied().zip(variables(&parts)).collect();
    let mut bindings = Vec::new();
    while level.len() > 1 {
        let mut members = level.into_iter();
        level = Vec::new();
        while members.len() > 1 {
            let (names, values): (Vec<_>, _) = members.by_ref().take(MOST_SELECTED).unzip();
            let (tuple, group) = (builtin::tuple(names.len()), fresh("parts"));
            let pattern = Pattern::Construct(tuple, parameters(&names));
            bindings.extend(selections(&pattern, group, span, fresh));
            level.push((group, Expr::Construct(tuple, values)));
        }
        level.extend(members);
    }
    bindings.extend(level.pop().map(|(all, tuples)| (all, select(whole, renamed, tuples))));
    bindings
}

impl Pattern {
    /// The pattern with new variables, and without those that have none.
    fn rename(&self, new: &dyn Fn(Variable) -> Option<Variable>) -> Pattern {
        let within = |parts: &[Pattern]| parts.iter().map(|part| part.rename(new)).collect();
        match self {
            Pattern::Variable(variable) => new(*variable).map_or(Pattern::Wildcard, Pattern::Variable),
            Pattern::As(variable, inner) => match new(*variable) {
                Some(renamed) => Pattern::As(renamed, Box::new(inner.rename(new))),
                None => inner.rename(new),
            },
            Pattern::Construct(name, parts) => Pattern::Construct(*name, within(parts)),
            Pattern::Partial(symbol, parts) => Pattern::Partial(*symbol, within(parts)),
            Pattern::Literal(_) | Pattern::Wildcard => self.clone(),
        }
    }
}
