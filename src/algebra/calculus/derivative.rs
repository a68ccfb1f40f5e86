//! Derivatives, by the chain rule over the atoms of a value.

use std::collections::BTreeSet;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions::{self, Wave};
use crate::algebra::value::{Atom, Value, Variable};

/// The derivative away from jumps: a unit step counts as constant.
pub fn derivative(value: &Value, symbol: &Variable) -> Result<Value> {
    let changing: BTreeSet<&Variable> = value
        .variables()
        .filter(|variable| variable.as_step().is_none() && variable.depends_on(symbol))
        .collect();
    let term = |variable: &Variable| {
        let partial = value.partial_derivative(variable);
        match variable.as_atom() {
            Some(atom) if variable != symbol => Ok(partial * of_atom(atom, symbol)?),
            _ => Ok(partial),
        }
    };
    changing.into_iter().map(term).sum()
}

fn of_atom(atom: &Atom, symbol: &Variable) -> Result<Value> {
    let arguments = atom.arguments().iter().enumerate();
    arguments
        .filter(|(_, argument)| argument.depends_on(symbol))
        .map(|(index, argument)| Ok(by_argument(atom, index)? * derivative(argument, symbol)?))
        .sum()
}

/// The derivative of `atom` by its argument at `index`.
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
            Err(AlgebraError::Undefined(format!(
                "`{itself}` exists only where `{exponent}` is a whole number, so it has no derivative"
            )))
        }
        Atom::Power([base, _]) => Ok(functions::ln(base, &unknown())? * &itself),
        Atom::Special(function, arguments) => function.0.derivative(arguments, index),
        Atom::Step(_) => Ok(Value::zero()),
    }
}
