//! Putting a formula in place of an arbitrary function.

use super::{Gathered, Operation, dummy, integral_to};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::{derivative, integral};
use crate::algebra::error::Result;
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};

const X: &Variable = &Variable::Coordinate;

/// `value` with `formula`, a function of `x`, in place of `function`. `formula` may hold it too.
///
/// The integrals are gathered first, so the formula need only have a value where it counts.
pub fn replaced(
    value: &Value,
    function: &Variable,
    formula: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let weighted = |kernel: &Value, [from, to]: [&Value; 2], known: &Assumptions| {
        // Neither `x` nor the kernel's dummy will do: the kernel may hold the one, and the formula bind the other.
        let own = Variable::auxiliary("x");
        let point = Value::from(&own);
        let inside = match known.compare(from, to).is_some_and(|order| order.is_lt()) {
            true => known.with_between(&point, [from, to]),
            false => known.clone(),
        };
        let kernel = kernel.substitute(&dummy(), &point, &inside)?;
        let integrand = formula
            .substitute(X, &point, &inside)?
            .checked_mul(&kernel)?;
        integral(&integrand, &own, from, to, known)
    };
    let atom_by_atom = |value: &Value| {
        let mut images = Vec::new();
        for atom in value.all_variables() {
            let Some(found) = atom.as_arbitrary().filter(|own| own.function == function) else {
                continue;
            };
            let image = match found.operation {
                Operation::Integral(kernel) => {
                    weighted(kernel, [&Value::zero(), found.point], known)?
                }
                Operation::Derivative(order) => (0..order)
                    .try_fold(formula.clone(), |rate, _| derivative(&rate, X))?
                    .substitute(X, found.point, known)?,
            };
            images.push((atom.clone(), image));
        }
        value.substitute_all(&images, known)
    };
    let Gathered { integrals, rest } = Gathered::of(value, known);
    let mut terms = vec![atom_by_atom(&rest)?];
    for own in integrals {
        let kernel = atom_by_atom(&own.kernel)?;
        let to = |end| integral_to(&own.function, &kernel, end, known);
        let total = match own.function == *function {
            true => weighted(&kernel, [&own.from, &own.to], &own.known)?,
            false => to(&own.to)? - to(&own.from)?,
        };
        terms.push(total.checked_mul(&own.switch)?);
    }
    functions::without_implied_steps(&terms.into_iter().sum(), known)
}

/// What `value` becomes with polynomials in place of its arbitrary functions, of rising degree and
/// with no pattern in their coefficients. If one case is not zero, `value` is not.
pub fn generic_cases(value: &Value, known: &Assumptions) -> impl Iterator<Item = Value> {
    const DEGREES: [i64; 3] = [1, 5, 14];
    let functions = value.arbitrary_functions();
    DEGREES.into_iter().filter_map(move |degree| {
        let mut state = degree;
        functions.iter().try_fold(value.clone(), |value, function| {
            let polynomial = (0..=degree).fold(Value::zero(), |sum, _| {
                state = (state * 75 + 74) % 257;
                sum * Value::coordinate() + Value::from(state + 1)
            });
            replaced(&value, function, &polynomial, known).ok()
        })
    })
}
