//! What the names in questions mean.

mod unknown;

use std::collections::BTreeMap;

use super::context::Context;
use super::domain::Bound;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::Relation;
use crate::model::Structure;
use crate::model::evaluate::{bare_name, is_coordinate, names};
use crate::syntax::tree::{Argument, Expr, ExprKind, Function, Spanned, descendants};

#[derive(Clone, Debug)]
pub enum Meaning {
    /// A symbol of the structure, `x`, an index, or a name from `given` or `relate`.
    Symbol(Variable),
    /// A variable of the statement at hand.
    Bound(Variable),
    Place(Value),
    /// From `let` or `find`, with what its statement needed.
    Value {
        value: Value,
        bounds: Vec<Bound>,
        span: Span,
    },
    Equation(Box<Relation>, Span),
    Table(Span),
}

#[derive(Clone)]
pub struct Names<'a> {
    context: &'a Context<'a>,
    meanings: BTreeMap<Name, Meaning>,
}

impl<'a> Names<'a> {
    /// What every question may use: symbols, places and indices.
    pub fn new(context: &'a Context<'a>) -> Self {
        let mut names = Self {
            context,
            meanings: BTreeMap::new(),
        };
        names.declare_those_of_the_problem();
        names
    }

    pub fn get(&self, name: &Name) -> Option<&Meaning> {
        self.meanings.get(name)
    }

    pub fn contains(&self, name: &Name) -> bool {
        self.meanings.contains_key(name)
    }

    /// Returns the meaning that `name` had before.
    pub fn insert(&mut self, name: Name, meaning: Meaning) -> Option<Meaning> {
        self.meanings.insert(name, meaning)
    }

    /// Lets the name of `symbol` stand for it.
    pub fn declare(&mut self, symbol: &Variable) {
        self.meanings.extend(
            symbol
                .name()
                .map(|name| (name, Meaning::Symbol(symbol.clone()))),
        );
    }

    pub fn forget(&mut self, name: &Name) {
        self.meanings.remove(name);
    }

    /// Forgets those variables of the statement at hand that are `chosen`.
    pub fn unbind(&mut self, chosen: impl Fn(&Name) -> bool) {
        (self.meanings)
            .retain(|name, meaning| !(matches!(meaning, Meaning::Bound(_)) && chosen(name)));
    }

    fn declare_those_of_the_problem(&mut self) {
        let Context { problem, tree, .. } = self.context;
        let symbols = problem.symbols.iter().map(|(symbol, _)| symbol);
        symbols
            .chain([&Variable::Coordinate])
            .for_each(|symbol| self.declare(symbol));
        for (name, position) in &problem.places {
            self.insert(name.clone(), Meaning::Place(position.clone()));
        }
        let expressions = tree.statement_expressions();
        for (name, _) in expressions
            .flat_map(descendants)
            .flat_map(|expr| indices(expr, &problem.structure))
            .flat_map(names)
        {
            if !self.meanings.contains_key(name) && self.context.definition_of(name).is_none() {
                self.declare(&Variable::Whole(name.clone()));
            }
        }
    }

    pub fn refuse_if_taken(&self, name: &Spanned<Name>) -> Result<()> {
        let Some(meaning) = self.meanings.get(&name.value) else {
            return Ok(());
        };
        let refusal = |what: &str| {
            Diagnostic::at(name.span, format!("`{}` is already {what}", name.value))
                .hint("choose another name")
        };
        Err(match meaning {
            _ if is_coordinate(&name.value) => refusal("the coordinate along the beam"),
            Meaning::Symbol(_) | Meaning::Bound(_) => refusal("a symbol of this problem"),
            Meaning::Place(_) => refusal("the name of a place"),
            Meaning::Value { span, .. } | Meaning::Equation(_, span) | Meaning::Table(span) => {
                refusal("defined").label(*span, "first defined here")
            }
        })
    }

    /// The variable that `expr` names, for a function of `body` to work in. A name that means nothing
    /// yet is bound for the rest of the statement, if `body` uses it.
    pub fn variable(&mut self, expr: &Expr, body: &[&Expr]) -> Result<Variable> {
        let Some(name) = bare_name(expr) else {
            return Err(Diagnostic::at(
                expr.span,
                "this must be a single symbol, such as `x`",
            ));
        };
        let is_used = body
            .iter()
            .flat_map(|part| names(part))
            .any(|(used, _)| used == name);
        let what = match self.meanings.get(name) {
            Some(Meaning::Symbol(symbol) | Meaning::Bound(symbol)) => return Ok(symbol.clone()),
            None if is_used && self.context.definition_of(name).is_none() => {
                let bound = Variable::Auxiliary(name.clone());
                self.meanings
                    .insert(name.clone(), Meaning::Bound(bound.clone()));
                return Ok(bound);
            }
            None => return Err(self.unknown_name(name, expr.span)),
            Some(Meaning::Place(_)) => "the position of a place",
            Some(Meaning::Value { .. }) => "a value",
            Some(Meaning::Equation(..)) => "an equation",
            Some(Meaning::Table(_)) => "a table",
        };
        Err(Diagnostic::at(
            expr.span,
            format!("`{name}` stands for {what}, and a symbol is needed here"),
        )
        .hint("name one of the symbols in it"))
    }
}

/// The parts of `expr` that count something, if it is a call that has any.
fn indices<'e>(expr: &'e Expr, structure: &Structure) -> Vec<&'e Expr> {
    let ExprKind::Call {
        function,
        arguments,
    } = &expr.kind
    else {
        return Vec::new();
    };
    let values = arguments.iter().filter_map(|argument| match argument {
        Argument::Value(value) => Some(value),
        _ => None,
    });
    match (function.value, structure) {
        (
            Function::SupportMoment
            | Function::FiniteTerm
            | Function::FiniteWeight
            | Function::Harmonic,
            _,
        ) => values.collect(),
        (Function::Fourier, _) => values.skip(1).collect(),
        // A reaction is at a support, so what multiplies the span there is whole.
        (Function::Reaction | Function::ReactionMoment, Structure::RepeatedSpans(spans)) => {
            let length = spans.span.length().symbols();
            let is_multiple = |part: &&Expr| {
                let has = |symbol: &Variable| {
                    names(part).any(|(own, _)| symbol.name().as_ref() == Some(own))
                };
                matches!(part.kind, ExprKind::Product(_)) && length.iter().all(has)
            };
            values.flat_map(descendants).filter(is_multiple).collect()
        }
        _ => Vec::new(),
    }
}
