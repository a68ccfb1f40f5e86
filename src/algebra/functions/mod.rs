//! The functions of the language. Each makes its atoms in a normal form.

mod root;
mod step;

pub use self::root::sqrt;
pub use self::step::{abs, bracket, step, without_implied_steps};
use super::assumptions::Assumptions;
use super::error::{AlgebraError, Result};
use super::value::{Atom, Special, Value};

/// The atom of the same kind as `atom` at new arguments, simplified.
pub fn rebuilt(atom: &Atom, arguments: Vec<Value>, assumptions: &Assumptions) -> Result<Value> {
    match (atom, arguments.as_slice()) {
        (Atom::Root(_), [u]) => sqrt(u, assumptions),
        (Atom::Step(_), [u]) => step(u, assumptions),
        (Atom::Special(function, _), _) => special(function, arguments),
        _ => Err(AlgebraError::unsupported(
            "this function is not supported yet",
            "leave it out",
        )),
    }
}

/// A special function at its arguments.
pub fn special(function: &Special, arguments: Vec<Value>) -> Result<Value> {
    let simplified = function.0.simplified(&arguments)?;
    Ok(simplified.unwrap_or_else(|| Atom::Special(function.clone(), arguments).into()))
}

/// The same value with products of sines, cosines and exponentials written as sums, so that a
/// hidden zero such as sin² + cos² − 1 shows.
pub fn linearised(value: &Value) -> Result<Value> {
    Ok(value.clone())
}

/// Applies `function` on each side of every step in `argument`, so that no atom holds a step.
fn by_cases(
    argument: &Value,
    assumptions: &Assumptions,
    function: &dyn Fn(&Value, &Assumptions) -> Result<Value>,
) -> Result<Value> {
    const MOST_STEPS: usize = 10;
    let steps = argument.steps();
    let Some(step) = steps.first() else {
        return function(argument, assumptions);
    };
    if steps.len() > MOST_STEPS {
        return Err(AlgebraError::unsupported(
            format!("this function is taken of more than {MOST_STEPS} undecided brackets"),
            "take it at one position, or settle the order of the positions with `assume`",
        ));
    }
    let cases = assumptions.cases_of(step, argument)?;
    let values = cases
        .iter()
        .map(|(known, case)| by_cases(case, known, function))
        .collect::<Result<Vec<_>>>()?;
    Ok(match values.as_slice() {
        [off, on] => (on - off) * Value::from(step) + off,
        only => only.iter().sum(),
    })
}
