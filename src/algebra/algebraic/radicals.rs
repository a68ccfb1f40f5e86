//! The polynomials whose real roots read well as radicals.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::transformed;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::Value;

/// The real roots, ascending, of a polynomial of degree 1 or 2, a pure power, or a biquadratic,
/// the last two also after a shift. `None` for any other. `sign` settles which roots are real.
pub fn in_radicals<E: From<AlgebraError>>(
    coefficients: &[Value],
    known: &Assumptions,
    sign: &mut dyn FnMut(&Value) -> std::result::Result<Ordering, E>,
) -> std::result::Result<Option<Vec<Value>>, E> {
    let degree = coefficients.len() - 1;
    let leading = coefficients[degree].recip()?;
    let monic: Vec<Value> = coefficients.iter().map(|c| c * &leading).collect();
    let centre = &monic[degree - 1] * Value::fraction(-1, degree as i64);
    let centred = transformed(&monic, &centre, &Value::one());
    let mut roots_of = |power: &Value, degree| pure_roots(power, degree, known, sign);
    let offsets = if centred[1..degree].iter().all(Value::is_zero) {
        roots_of(&-&centred[0], degree)?
    } else if degree == 4 && centred[1].is_zero() {
        let middle = &centred[2] * Value::fraction(-1, 2);
        let mut offsets = Vec::new();
        for spread in roots_of(&(middle.pow(2) - &centred[0]), 2)? {
            // The pair of the larger square lies outside the pair of the smaller.
            let mut pair = roots_of(&(&middle + spread), 2)?.into_iter();
            offsets = pair.next().into_iter().chain(offsets).chain(pair).collect();
        }
        offsets
    } else {
        return Ok(None);
    };
    Ok(Some(offsets.iter().map(|t| t + &centre).collect()))
}

/// The real t, ascending, with t to the `degree` equal to `power`.
fn pure_roots<E: From<AlgebraError>>(
    power: &Value,
    degree: usize,
    known: &Assumptions,
    sign: &mut dyn FnMut(&Value) -> std::result::Result<Ordering, E>,
) -> std::result::Result<Vec<Value>, E> {
    if degree == 1 {
        return Ok(vec![power.clone()]);
    }
    let root = |size: &Value| positive_root(size, degree, known);
    Ok(match (sign(power)?, degree.is_multiple_of(2)) {
        (Equal, _) => vec![Value::zero()],
        (Less, true) => Vec::new(),
        (Less, false) => vec![-root(&-power)?],
        (Greater, false) => vec![root(power)?],
        (Greater, true) => {
            let root = root(power)?;
            vec![-&root, root]
        }
    })
}

fn positive_root(size: &Value, degree: usize, known: &Assumptions) -> Result<Value> {
    let known = known.with_positive(size).unwrap_or_else(|| known.clone());
    functions::power(size, &Value::fraction(1, degree as i64), &known)
}

/// The root of c + bt + at², whose roots are real, at which its slope has the sign `slope`.
pub fn quadratic_root(
    [c, b, a]: &[Value; 3],
    slope: Ordering,
    known: &Assumptions,
) -> Result<Value> {
    let discriminant = b.pow(2) - a * c * Value::from(4);
    let slope = positive_root(&discriminant, 2, known)? * Value::from(slope as i64);
    (slope - b).over(&(a * Value::from(2)))
}
