//! Completes lambda lifting: each lifted function gets, as its first parameters, the variables that it
//! or the lifted functions that it calls use from outside.
//!
//! Many variables that pass through many functions would make the code quadratic. So a function that
//! captures many takes them in *bundles*, which are tuples. Its callers pass a bundle on as one
//! variable, up to the one that binds something in it.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexSet;
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Body, Expr, Function, Name, Pattern, Rule, Symbol, Variable, builtin};

/// No ordinary function captures more.
const MOST_CAPTURED: usize = 64;
const BUNDLE_SIZE: usize = 16;

/// `owner` holds the rules that the functions were lifted out of.
pub fn pass_captured_variables(owner: &mut [Rule], lifted: &mut [Function]) {
    if lifted.is_empty() {
        return;
    }
    let indices: FxHashMap<Name, usize> = lifted.iter().map(|function| function.name).zip(0..).collect();
    let mut usages: Vec<_> = lifted.iter_mut().map(|function| Usage::of(rules(function), &indices)).collect();
    let outermost = Usage::of(owner, &indices);
    let bound = usages.iter().chain([&outermost]).flat_map(|usage| &usage.bound);
    let mut bundles =
        Bundles { last: bound.map(|variable| variable.id).max().unwrap_or(0), ..Bundles::default() };
    find_captured(&mut usages, &mut bundles);

    let pass = |rule: &mut Rule, is_open: &dyn Fn(Variable) -> bool| {
        rule.walk(&mut |expr| {
            let (Expr::Call(name, arguments) | Expr::Partial(Symbol { name, .. }, arguments)) = expr else {
                return;
            };
            let Some(needed) = indices.get(name).map(|&callee| &usages[callee].captured) else { return };
            arguments.splice(0..0, needed.iter().map(|&variable| bundles.argument(variable, is_open)));
            if let Expr::Partial(symbol, _) = expr {
                symbol.arity += needed.len();
            }
        })
    };
    owner.iter_mut().for_each(|rule| pass(rule, &|_| true));
    for (function, usage) in lifted.iter_mut().zip(&usages) {
        function.arity += usage.captured.len();
        function.origin.hidden += usage.captured.len();
        for rule in rules(function) {
            rule.patterns
                .splice(0..0, usage.captured.iter().map(|&variable| bundles.pattern(variable, usage)));
            pass(rule, &|bundle| usage.opened.contains(&bundle));
        }
    }
}

pub fn rules(function: &mut Function) -> &mut [Rule] {
    match &mut function.body {
        Body::Rules(rules) => rules,
        Body::External { .. } => &mut [],
    }
}

#[derive(Default)]
struct Usage {
    bound: FxHashSet<Variable>,
    used: Vec<Variable>,
    callees: Vec<usize>,
    /// The bundles that it builds, since they hold something that it or its group binds.
    opened: Rc<FxHashSet<Variable>>,
    /// The bundles that it takes apart.
    unpacked: FxHashSet<Variable>,
    captured: IndexSet<Variable, FxBuildHasher>,
}

impl Usage {
    fn of(rules: &mut [Rule], indices: &FxHashMap<Name, usize>) -> Self {
        let mut usage = Self::default();
        for rule in rules {
            usage.bound.extend(rule.patterns.iter().flat_map(Pattern::variables));
            usage
                .bound
                .extend(rule.bindings.iter().map(|binding| binding.0).chain(rule.free.iter().copied()));
            rule.walk(&mut |expr| match expr {
                Expr::Variable(variable) => usage.used.push(*variable),
                Expr::Call(name, _) | Expr::Partial(Symbol { name, .. }, _) => {
                    usage.callees.extend(indices.get(name))
                }
                _ => usage.bound.extend(expr.binders()),
            });
        }
        usage
    }
}

/// Works from callees to callers.
fn find_captured(usages: &mut [Usage], bundles: &mut Bundles) {
    let mut calls = DiGraphMap::<usize, ()>::new();
    for (index, usage) in usages.iter().enumerate() {
        calls.add_node(index);
        calls.extend(usage.callees.iter().map(|&callee| (index, callee)));
    }
    for component in tarjan_scc(&calls) {
        capture_in_group(&component, &calls, usages, bundles);
    }
}

/// Functions that call each other all capture what none of them binds, so they share its bundles.
fn capture_in_group(
    group: &[usize],
    calls: &DiGraphMap<usize, ()>,
    usages: &mut [Usage],
    bundles: &mut Bundles,
) {
    let bound: FxHashSet<_> = group.iter().flat_map(|&index| &usages[index].bound).copied().collect();
    let opened = Rc::new(bundles.around(&bound));
    let mut callers: FxHashMap<_, _> = group.iter().map(|&index| (index, Vec::new())).collect();
    let (mut shared, mut inner) = (IndexSet::default(), Vec::new());
    for &index in group {
        let mut needed = std::mem::take(&mut usages[index].used);
        for callee in calls.neighbors(index) {
            callers.entry(callee).and_modify(|callers| callers.push(index));
            needed.extend(&usages[callee].captured);
        }
        while let Some(variable) = needed.pop() {
            if opened.contains(&variable) {
                needed.extend(&bundles.all[&variable].members);
            } else if bound.contains(&variable) {
                inner.push((index, variable));
            } else {
                shared.insert(variable);
                usages[index].used.push(variable);
            }
        }
    }
    while let Some((index, variable)) = inner.pop() {
        let usage = &mut usages[index];
        if !usage.bound.contains(&variable) && usage.captured.insert(variable) {
            inner.extend(callers[&index].iter().map(|&caller| (caller, variable)));
        }
    }
    let earlier = bundles.last;
    bundles.shorten(&mut shared);
    for &index in group {
        let usage = &mut usages[index];
        usage.opened = opened.clone();
        usage.captured.extend(&shared);
        usage.captured.sort_by_key(|&variable| bundles.age(variable));
        if bundles.last > earlier {
            usage.unpacked = bundles.around(&usage.used);
            usage.unpacked.retain(|bundle| bundle.id > earlier);
        }
    }
}

#[derive(Default)]
struct Bundles {
    all: FxHashMap<Variable, Bundle>,
    /// The bundles that each variable is a member of.
    holders: FxHashMap<Variable, Vec<Variable>>,
    /// The highest number of a variable.
    last: u32,
}

struct Bundle {
    members: Vec<Variable>,
    /// How many levels of bundles it is.
    height: usize,
    age: u32,
}

impl Bundles {
    /// Bundles only what is of one height, so that the depth of a bundle is logarithmic.
    fn shorten(&mut self, captured: &mut IndexSet<Variable, FxBuildHasher>) {
        if captured.len() <= MOST_CAPTURED {
            return;
        }
        captured.sort_by_key(|&variable| self.age(variable));
        let mut heights: BTreeMap<usize, Vec<Variable>> = BTreeMap::new();
        for variable in captured.drain(..) {
            heights
                .entry(self.all.get(&variable).map_or(0, |bundle| bundle.height))
                .or_default()
                .push(variable);
        }
        while let Some((height, variables)) = heights.pop_first() {
            for members in variables.chunks(BUNDLE_SIZE) {
                if variables.len() < BUNDLE_SIZE || members.len() == 1 {
                    captured.extend(members);
                    continue;
                }
                self.last += 1;
                let variable = Variable { id: self.last, name: "bundle".into() };
                members.iter().for_each(|&member| self.holders.entry(member).or_default().push(variable));
                let bundle =
                    Bundle { members: members.into(), height: height + 1, age: self.age(members[0]) };
                self.all.insert(variable, bundle);
                heights.entry(height + 1).or_default().push(variable);
            }
        }
    }

    /// Variables are numbered roughly in the order of their binders, so neighbours are opened together.
    fn age(&self, variable: Variable) -> u32 {
        self.all.get(&variable).map_or(variable.id, |bundle| bundle.age)
    }

    /// The bundles that hold one of the variables, at any depth.
    fn around<'a>(&'a self, variables: impl IntoIterator<Item = &'a Variable>) -> FxHashSet<Variable> {
        let (mut found, mut pending) = (FxHashSet::default(), Vec::from_iter(variables));
        while let Some(variable) = pending.pop() {
            pending.extend(
                self.holders.get(variable).into_iter().flatten().filter(|&&holder| found.insert(holder)),
            );
        }
        found
    }

    fn argument(&self, variable: Variable, is_open: &dyn Fn(Variable) -> bool) -> Expr {
        let Some(Bundle { members, .. }) = self.all.get(&variable).filter(|_| is_open(variable)) else {
            return Expr::Variable(variable);
        };
        let parts = members.iter().map(|&member| self.argument(member, is_open));
        Expr::Construct(builtin::tuple(members.len()), parts.collect())
    }

    fn pattern(&self, variable: Variable, usage: &Usage) -> Pattern {
        let Some(Bundle { members, .. }) =
            self.all.get(&variable).filter(|_| usage.unpacked.contains(&variable))
        else {
            return Pattern::Variable(variable);
        };
        let parts = members.iter().map(|&member| self.pattern(member, usage));
        Pattern::As(variable, Box::new(Pattern::Construct(builtin::tuple(members.len()), parts.collect())))
    }
}
