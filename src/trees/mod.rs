//! Definitional trees: functions as nested `case` and `or` nodes, with their dynamic cuts.

mod anonymous;
mod chains;
mod commitment;
mod constructors;
mod cuts;
pub mod definitional;
mod depth;
mod draw;
mod exhaustion;
mod expressions;
mod externals;
mod first_match;
mod lift;
mod narrowing;
mod outputs;
mod program;
mod tree;
mod walk;

pub use constructors::Constructors;
pub use definitional::RuleOrder;
pub use draw::draw_function;
pub use lift::lift_suspensions;
pub use outputs::region_output;
pub use program::{Program, Traits, until_stable};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
pub use tree::{Branch, Case, Cause, Fresh, Head, Mode, Service, Tag, Tree};
use ustr::Ustr;
pub use walk::Position;

use crate::determinism::{self, Analysis, Determinism};
use crate::rules::{self, Body, DataType, Fixity, Kind, Name, Origin, Primitive, Variable};
use crate::source::Language;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Module {
    pub name: Ustr,
    pub language: Language,
    pub types: Vec<DataType>,
    pub fixities: Vec<(Name, Fixity)>,
    /// Every lazy position holds a variable, a literal or a node. Generated functions follow the
    /// one that they were made for.
    pub functions: Vec<Function>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Variable>,
    pub body: Tree,
    pub origin: Origin,
    pub determinism: Determinism,
    /// The primitive that the function is a name for.
    pub primitive: Option<Primitive>,
    /// Whether it is a part of another function's body, made by the back end.
    pub is_generated: bool,
}

/// Builds the trees of a module. `imports` holds every module that it imports, directly or not.
pub fn build(module: &rules::Module, imports: &[&Module], order: RuleOrder) -> Module {
    let imported = || imports.iter().flat_map(|import| &import.functions);
    let choosing = imported().filter(|function| function.determinism.chooses()).map(|function| function.name);
    let analysis = determinism::analyse(module, choosing.collect());
    let own = module.functions.iter().filter_map(|function| Some((function.name, function.primitive()?)));
    let primitives =
        imported().filter_map(|function| Some((function.name, function.primitive?))).chain(own).collect();
    let constructors = Constructors::new(
        imports.iter().flat_map(|import| &import.types).chain(&module.types),
        module.language,
    );
    let mut functions = Vec::new();
    for function in &module.functions {
        let builder = Builder {
            function,
            order,
            analysis: &analysis,
            constructors: &constructors,
            primitives: &primitives,
            fresh: Fresh::default(),
            scope: FxHashMap::default(),
            next: Vec::new(),
            helpers: Vec::new(),
        };
        functions.extend(builder.finish());
    }
    // A committing guard may succeed where it failed before a binding, so there failure proves nothing.
    if module.language != Language::Rose {
        let wrappers = imported().filter(|function| exhaustion::is_wrapper(function));
        exhaustion::stop_at_exhausted_arguments(&mut functions, wrappers);
    }
    Module {
        name: module.name,
        language: module.language,
        types: module.types.clone(),
        fixities: module.fixities.clone(),
        functions,
    }
}

/// Builds the tree of one function.
struct Builder<'a> {
    function: &'a rules::Function,
    order: RuleOrder,
    analysis: &'a Analysis,
    constructors: &'a Constructors<'a>,
    primitives: &'a FxHashMap<Name, Primitive>,
    fresh: Fresh,
    /// The tree's variable for each variable of the rule in hand.
    scope: FxHashMap<u32, Variable>,
    /// The remaining alternatives of each guarded case that is open.
    next: Vec<Tree>,
    helpers: Vec<Function>,
}

impl Builder<'_> {
    fn finish(mut self) -> Vec<Function> {
        let function = self.function;
        let (parameters, body) = match &function.body {
            Body::Rules(rules) => {
                let rows: Vec<_> = rules.iter().map(|rule| rule.patterns.as_slice()).collect();
                let parameters = self.name_columns(&rows, function.arity);
                let body = self.rules(rules, &parameters);
                (parameters, body)
            }
            Body::External { signature, builtin } => {
                let parameters = self.fresh.several(function.arity, "x");
                let body = self.external(signature, *builtin, &parameters);
                (parameters, body)
            }
        };
        let mut functions = vec![Function {
            name: function.name,
            parameters,
            body,
            origin: function.origin.clone(),
            determinism: self.analysis.verdict(function.name),
            primitive: function.primitive(),
            is_generated: false,
        }];
        let mut bodies = vec![functions[0].body.take()];
        bodies.extend(self.helpers.iter_mut().map(|helper| helper.body.take()));
        for body in &mut bodies {
            self.declare_anonymous(body);
            self.fold_chains(body);
            self.limit_depth(body);
        }
        functions.append(&mut self.helpers);
        functions.iter_mut().zip(bodies).for_each(|(function, body)| function.body = body);
        lift_suspensions(
            &mut functions,
            &mut self.fresh,
            "lazy",
            |tree| matches!(tree, Tree::Node(head, _) if !matches!(head, Head::Service(_))),
        );
        functions
    }

    /// Makes `body` a function of its free variables and of `extra`. Returns its name and the former.
    fn helper(&mut self, body: Tree, extra: &[Variable]) -> (Name, Vec<Variable>) {
        let name = self.function.name.child(format_args!("part-{}", self.helpers.len() + 1));
        let captured = body.free_variables();
        let parameters = [&captured, extra].concat();
        self.helpers.push(Function::generated(name, parameters, body, &self.function.origin));
        (name, captured)
    }
}

impl Function {
    pub fn with_body(&self, parameters: Vec<Variable>, body: Tree) -> Self {
        Self { parameters, body, origin: self.origin.clone(), ..*self }
    }

    /// A function that computes `body`, which is a part of the function that `owner` describes.
    pub fn generated(name: Name, parameters: Vec<Variable>, body: Tree, owner: &Origin) -> Self {
        let display = match cuts::after_bookkeeping(&body) {
            Tree::Free(_, inner) if matches!(**inner, Tree::Variable(_)) => "_",
            Tree::Or(_) => "(... ? ...)",
            Tree::Case(case) if case.branches.iter().any(|branch| branch.tag.as_boolean().is_some()) => {
                "(if ...)"
            }
            Tree::Case(case) if !case.branches.is_empty() => "(case ...)",
            Tree::Let(..) | Tree::Recursive(..) | Tree::Free(..) => "(let ...)",
            Tree::Fail(_) => "failed",
            _ => "(...)",
        };
        let origin = Origin {
            kind: Kind::Helper,
            display: display.into(),
            hidden: parameters.len(),
            span: owner.span,
            signature: None,
            export: None,
        };
        Self {
            name,
            parameters,
            body,
            origin,
            determinism: Determinism::default(),
            primitive: None,
            is_generated: true,
        }
    }
}

impl Module {
    /// What `build` reads of an imported module. Importers need recompiling only if it changes.
    pub fn summary(&self) -> impl Serialize + '_ {
        let notable = |function: &&Function| function.determinism.chooses() || function.primitive.is_some();
        let functions =
            self.functions.iter().filter(notable).map(|function| (function.name, function.primitive));
        let wrappers = self.functions.iter().filter(|function| exhaustion::is_wrapper(function));
        let wrappers = wrappers.map(|function| (function.name, &function.parameters, &function.body));
        (&self.types, functions.collect::<Vec<_>>(), wrappers.collect::<Vec<_>>())
    }

    /// The text of `korma dump trees`.
    pub fn draw(&self) -> String {
        self.functions.iter().map(draw_function).collect::<Vec<_>>().join("\n")
    }

    /// The text of `korma dump determinism`.
    pub fn describe_determinism(&self) -> String {
        let named = self.functions.iter().filter(|function| matches!(function.origin.kind, Kind::TopLevel));
        named.map(|function| format!("{} {}\n", function.origin.display, function.determinism)).collect()
    }
}
