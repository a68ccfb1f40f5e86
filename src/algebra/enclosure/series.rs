//! Power series summed in fixed point, with a proved bound on the error.

use num_bigint::BigInt;
use num_traits::One;

use super::Enclosure;
use super::dyadic::Dyadic;
use super::dyadic::RoundingMode::Up;

/// Encloses `Σ tₖ`, where `t₀ = 1`, `tₖ = tₖ₋₁ · z · p/q` and `(p, q) = ratio(k)`.
///
/// Needs `|z| ≤ 1/2` and `p ≤ q`. In units of the last place, each step then halves the error that a
/// term inherits and adds at most 2, so no term is out by more than 4. The sum stops at a term of at
/// most 1, truly at most 5, which also bounds the tail. The slope in `z` is at most `Σ k/2^(k−1) = 4`.
pub(super) fn sum(z: &Enclosure, ratio: impl Fn(u64) -> (u64, u64)) -> Enclosure {
    assert!(
        z.reach() <= Dyadic::new(1, -1),
        "the argument of a series is reduced first"
    );
    if z.reach().is_zero() {
        return Enclosure::integer(1, z.bits);
    }
    let places = i128::from(z.bits);
    let mut term = BigInt::one() << places;
    let mut total = term.clone();
    let mut count = 0;
    while term.bits() > 1 {
        count += 1;
        let (p, q) = ratio(count);
        debug_assert!(p <= q);
        term = z.lower.floor_times(term) * p / q;
        total += &term;
    }
    let error = z.width().scaled(places + 2).to_integer(Up) + (4 * count + 5);
    Enclosure::outward(
        Dyadic::new(&total - &error, -places),
        Dyadic::new(total + error, -places),
        z.bits,
    )
}
