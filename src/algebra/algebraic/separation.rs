//! Proving that a combination of roots is zero, as at the two equal peaks of a symmetric curve.
//!
//! The conjugates of an algebraic integer that is not zero have a product of size 1 or more, so it
//! cannot be arbitrarily small: C. Burnikel, S. Funke, K. Mehlhorn, S. Schirra and S. Schmitt, "A
//! separation bound for real algebraic expressions", Algorithmica 55 (2009).

use num_traits::{Signed, ToPrimitive};

use super::{RealRoot, USUAL_BITS};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::value::{Atom, Value, Variable};

/// A proof that needs more bits than this is not attempted.
const MOST_BITS: u64 = 1 << 17;

/// Whether `value` holds a root, and the multiple of each product of its symbols is proved zero.
pub fn vanishes(value: &Value) -> bool {
    value.has_atoms()
        && value.holds_any(&|variable| RealRoot::of(variable).is_some())
        && (value.numerator().collect_by(|v| !v.is_constant()).iter())
            .all(|(_, number)| is_zero(number).unwrap_or(false))
}

fn is_zero(number: &Value) -> Option<bool> {
    let usual = number.enclose(USUAL_BITS).ok()??;
    if usual.sign().is_some_and(|sign| sign.is_ne()) {
        return Some(false);
    }
    let mut degrees = number.all_variables().into_iter().map(|v| degree(&v));
    let conjugates = degrees.try_fold(1u64, |product, degree| product.checked_mul(degree?))?;
    let AlgebraicHeight { below, above } = AlgebraicHeight::of(number)?;
    let bits = (below + above).checked_mul(conjugates)?;
    let working = Some(bits + 2 * above + 64).filter(|bits| *bits <= MOST_BITS)?;
    let enclosure = number.enclose(working as u32).ok()??;
    let least = Rational::new_raw(1.into(), Integer::from(1) << bits);
    Some(enclosure.lower().abs() < least && enclosure.upper().abs() < least)
}

/// The degree of `variable` over the variables inside it, if it is algebraic.
fn degree(variable: &Variable) -> Option<u64> {
    match variable.as_atom()? {
        Atom::Root(_) => Some(2),
        Atom::Power([_, exponent]) => exponent.as_rational()?.denom().to_u64(),
        _ => Some(RealRoot::of(variable)?.coefficients.len() as u64 - 1),
    }
}

/// A whole number up to 2^`below` makes a number an algebraic integer, and no conjugate of the
/// number itself is larger than 2^`above`.
struct AlgebraicHeight {
    below: u64,
    above: u64,
}

impl AlgebraicHeight {
    /// The height of a polynomial in roots and radicals, if its coefficients are whole.
    fn of(polynomial: &Value) -> Option<Self> {
        if !polynomial.reciprocal_of_denominator().is_one() {
            return None;
        }
        let terms = polynomial.terms();
        let largest = terms.iter().map(|t| t.coefficient().numer().bits()).max()?;
        let mut height = Self {
            below: 0,
            above: largest + u64::from(terms.len().ilog2()) + 1,
        };
        for variable in polynomial.variables() {
            let power = terms.iter().map(|term| term.exponent_of(variable)).max()?;
            let (own, power) = (Self::of_variable(variable)?, u64::try_from(power).ok()?);
            height.below += power * own.below;
            height.above += power * own.above;
        }
        Some(height)
    }

    fn of_variable(variable: &Variable) -> Option<Self> {
        if let Atom::Root(base) | Atom::Power([base, _]) = variable.as_atom()? {
            return Self::of(base);
        }
        let coefficients = &RealRoot::of(variable)?.coefficients;
        let below = coefficients.last()?.bits();
        // Cauchy's bound on the roots.
        let above = coefficients.iter().map(Integer::bits).max()? - below + 2;
        Some(Self { below, above })
    }
}
