//! From the normal form to the form that a textbook would print.

use super::assumptions::Assumptions;
use super::formula::Formula;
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
    symbols: Vec<(Variable, Role)>,
    assumptions: Assumptions,
}

impl Layout {
    /// `symbols` come in the order in which the user first named them.
    pub fn new(symbols: Vec<(Variable, Role)>, assumptions: Assumptions) -> Self {
        Self {
            symbols,
            assumptions,
        }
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
