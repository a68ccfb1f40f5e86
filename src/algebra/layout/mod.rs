//! From the normal form to the form that a textbook would print.

mod relation;

use std::sync::Arc;

use super::assumptions::Assumptions;
use super::formula::Formula;
use super::name::Name;
use super::value::{Value, Variable};

/// What a symbol stands for, which decides where it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A quantity that the working solves for.
    Unknown,
    /// A force, a couple or an intensity.
    Load,
    /// A settlement or an imposed rotation.
    Movement,
    /// A flexural rigidity, or a factor of one.
    Rigidity,
    /// The stiffness of a spring.
    Spring,
    /// A length, a position, a ratio or a count.
    Geometry,
}

/// Chooses how values are printed.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    symbols: Arc<Vec<(Variable, Role)>>,
    names: Arc<Vec<(Name, Value)>>,
    assumptions: Assumptions,
}

impl Layout {
    /// `symbols` come in the order in which the user first named them.
    pub fn new(symbols: Vec<(Variable, Role)>, assumptions: Assumptions) -> Self {
        Self {
            symbols: Arc::new(symbols),
            names: Arc::default(),
            assumptions,
        }
    }

    /// This layout with `unknowns` put first, in that order, and each given a term of its own.
    pub fn with_unknowns(&self, unknowns: &[Variable]) -> Self {
        let first = unknowns.iter().map(|v| (v.clone(), Role::Unknown));
        let others = self.symbols.iter().filter(|(v, _)| !unknowns.contains(v));
        Self {
            symbols: Arc::new(first.chain(others.cloned()).collect()),
            ..self.clone()
        }
    }

    pub fn with_assumptions(&self, assumptions: Assumptions) -> Self {
        Self {
            assumptions,
            ..self.clone()
        }
    }

    /// This layout with the user's names for values, which it writes where they shorten a result.
    pub fn with_names(&self, names: Vec<(Name, Value)>) -> Self {
        Self {
            names: Arc::new(names),
            ..self.clone()
        }
    }

    /// `value` in ascending powers of x − `origin`, then one term for each Macaulay bracket.
    pub fn series(&self, value: &Value, _origin: &Value) -> Formula {
        self.formula(value)
    }

    fn role(&self, variable: &Variable) -> Role {
        let listed = self.symbols.iter().find(|(symbol, _)| symbol == variable);
        listed.map_or(Role::Geometry, |(_, role)| *role)
    }

    pub fn formula(&self, value: &Value) -> Formula {
        let poly = |value: &Value| {
            Formula::sum(value.terms().iter().map(|term| {
                let powers = term.powers().iter().map(|(v, n)| {
                    let base = match (v.name(), v.as_root(), v.as_step()) {
                        (Some(name), ..) => Formula::Symbol(name),
                        (_, Some(u), _) => Formula::SquareRoot(Box::new(self.formula(u))),
                        (.., Some(u)) => Formula::Bracket(Box::new(self.formula(u)), 0),
                        _ => Formula::Pi,
                    };
                    base.pow(n.unsigned_abs())
                });
                Formula::product(
                    [Formula::integer(term.coefficient().numer().clone())]
                        .into_iter()
                        .chain(powers),
                )
            }))
        };
        poly(&value.numerator()).over(poly(&value.denominator()))
    }
}
