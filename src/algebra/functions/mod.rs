//! The functions of the language. Each makes its atoms in a normal form.

mod arctangent;
mod bases;
mod cancel;
mod carlson;
mod dependence;
mod elliptic;
mod hyperbolic;
mod linearise;
mod logarithm;
mod power;
mod root;
mod step;
#[cfg(test)]
mod tests;
mod trigonometric;

pub use self::arctangent::atan;
pub use self::cancel::cancelled;
pub use self::carlson::legendre;
pub use self::dependence::in_independent_logarithms;
pub use self::elliptic::Elliptic;
pub use self::hyperbolic::{cosh, sinh, tanh};
pub use self::linearise::{linearised, linearised_under, sum_of_waves};
pub use self::logarithm::ln;
pub use self::power::{exp, power};
pub use self::root::{in_common_roots, sqrt};
pub use self::step::{abs, bracket, step, without_implied_steps};
pub use self::trigonometric::{Wave, cos, sin, tan};
use super::assumptions::Assumptions;
use super::error::{AlgebraError, Result};
use super::piecewise::{self, Branch};
use super::value::{Atom, Special, Value, Variable};

/// The atom of the same kind as `atom` at new arguments, simplified.
pub fn rebuilt(atom: &Atom, arguments: Vec<Value>, assumptions: &Assumptions) -> Result<Value> {
    let function = match atom {
        Atom::Special(function, _) => return special(function, arguments),
        Atom::Part(_) => {
            let ingredients = atom.arguments().iter().filter_map(Value::as_variable);
            let replacements: Vec<_> = ingredients.cloned().zip(arguments).collect();
            return Value::from(atom.clone()).substitute_all(&replacements, assumptions);
        }
        Atom::Power(_) => return power(&arguments[0], &arguments[1], assumptions),
        Atom::Root(_) => sqrt,
        Atom::Log(_) => ln,
        Atom::Atan(_) => atan,
        Atom::Exp(_) => exp,
        Atom::Sin(_) => sin,
        Atom::Cos(_) => cos,
        Atom::Step(_) => step,
    };
    function(&arguments[0], assumptions)
}

/// A special function at its arguments.
pub fn special(function: &Special, arguments: Vec<Value>) -> Result<Value> {
    let simplified = function.0.simplified(&arguments)?;
    Ok(simplified.unwrap_or_else(|| Atom::Special(function.clone(), arguments).into()))
}

/// Whether `value` is a polynomial in whole symbols with whole coefficients.
pub fn is_whole(value: &Value) -> bool {
    value
        .variables()
        .all(|variable| matches!(variable, Variable::Whole(_)))
        && value.reciprocal_of_denominator().is_one()
}

/// Applies `function` on each side of every step in `argument`, so that no atom holds a step.
fn by_cases(
    argument: &Value,
    assumptions: &Assumptions,
    function: &dyn Fn(&Value, &Assumptions) -> Result<Value>,
) -> Result<Value> {
    // Each undecided bracket doubles the cases.
    const MOST_STEPS: usize = 10;
    let steps = argument.steps();
    let Some(step) = steps.first() else {
        return function(argument, assumptions);
    };
    if steps.len() > MOST_STEPS {
        if let Some(along) = along_the_coordinate(argument, assumptions, function) {
            return along;
        }
        return Err(AlgebraError::unsupported(
            format!("this function is taken of more than {MOST_STEPS} undecided brackets"),
            "take it at one position, or settle the order of the positions with `assume`",
        ));
    }
    // A part would be another one in each case.
    let cases = match argument.has_parts() {
        true => assumptions.sides_of(step, argument),
        false => assumptions.cases_of(step, argument)?,
    };
    let values = cases
        .iter()
        .map(|(known, case)| by_cases(case, known, function))
        .collect::<Result<Vec<_>>>()?;
    Ok(match values.as_slice() {
        [off, on] => (on - off) * Value::from(step) + off,
        only => only.iter().sum(),
    })
}

/// The same if all the steps are brackets in `x` whose order is known, however many they are.
fn along_the_coordinate(
    argument: &Value,
    assumptions: &Assumptions,
    function: &dyn Fn(&Value, &Assumptions) -> Result<Value>,
) -> Option<Result<Value>> {
    const X: &Variable = &Variable::Coordinate;
    argument
        .steps()
        .iter()
        .all(|own| own.depends_on(X))
        .then_some(())?;
    let branches = piecewise::branches(argument, X, &Value::zero(), None, assumptions).ok()?;
    let (x, mut before) = (Value::coordinate(), Value::zero());
    let terms = branches.iter().map(|Branch { from, to, value }| {
        let own = function(
            value,
            &assumptions.with_between(&x, [from, to.as_ref().unwrap_or(&x)]),
        )?;
        let change = &own - std::mem::replace(&mut before, own.clone());
        Ok(change * step(&(&x - from), assumptions)?)
    });
    Some(terms.sum())
}
