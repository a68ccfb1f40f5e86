//! Derivatives, by the chain rule over the atoms of a value.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions::{self, Wave};
use crate::algebra::name::Name;
use crate::algebra::value::{Atom, Value, Variable};
use crate::budget;

/// The derivative away from jumps: a unit step counts as constant.
pub fn derivative(value: &Value, symbol: &Variable) -> Result<Value> {
    let known = BTreeMap::new();
    ChainRule { symbol, known }.of_value(value)
}

struct ChainRule<'a> {
    symbol: &'a Variable,
    /// The derivatives of the atoms met so far. A recurrence meets each part many times.
    known: BTreeMap<Variable, Value>,
}

impl ChainRule<'_> {
    fn of_value(&mut self, value: &Value) -> Result<Value> {
        budget::heed()?;
        let changing: BTreeSet<&Variable> = value
            .variables()
            .filter(|variable| variable.as_step().is_none() && variable.depends_on(self.symbol))
            .collect();
        let term = |variable| Ok(value.partial_derivative(variable) * self.of_variable(variable)?);
        changing.into_iter().map(term).sum()
    }

    fn of_variable(&mut self, variable: &Variable) -> Result<Value> {
        let symbol = self.symbol;
        let Some(atom) = variable.as_atom().filter(|_| variable != symbol) else {
            return Ok(Value::one());
        };
        if let Some(known) = self.known.get(variable) {
            return Ok(known.clone());
        }
        let rate = match atom {
            Atom::Part(part) => (self.of_value(part.definition())?)
                .named(Name::new(&format!("d{}", part.label())))?,
            _ => (atom.arguments().iter().enumerate())
                .filter(|(_, argument)| argument.depends_on(symbol))
                .map(|(index, argument)| Ok(by_argument(atom, index)? * self.of_value(argument)?))
                .sum::<Result<Value>>()?,
        };
        self.known.insert(variable.clone(), rate.clone());
        Ok(rate)
    }
}

/// The derivative of a function by its argument at `index`. Parts and steps never come here.
fn by_argument(atom: &Atom, index: usize) -> Result<Value> {
    let itself = Value::from(atom.clone());
    // The arguments are in normal form, so no sign is needed, and none may be presumed.
    let unknown = || Assumptions::with_either_sign(itself.symbols());
    match atom {
        Atom::Root(u) => itself.over(&(u * Value::from(2))),
        Atom::Log(u) => u.recip(),
        Atom::Atan(u) => (u.pow(2) + Value::one()).recip(),
        Atom::Exp(_) => Ok(itself),
        Atom::Sin(u) => Wave::Cos.at(u, &unknown()),
        Atom::Cos(u) => Ok(-Wave::Sin.at(u, &unknown())?),
        Atom::Power([base, exponent]) if index == 0 => (itself * exponent).over(base),
        Atom::Power([base, exponent]) if base.constant_sign().is_some_and(|s| s.is_lt()) => {
            Err(AlgebraError::undefined(format!(
                "`{itself}` exists only where `{exponent}` is a whole number, so it has no derivative"
            )))
        }
        Atom::Power([base, _]) => Ok(functions::ln(base, &unknown())? * &itself),
        Atom::Special(function, arguments) => function.0.derivative(arguments, index),
        Atom::Part(_) | Atom::Step(_) => Ok(Value::zero()),
    }
}
