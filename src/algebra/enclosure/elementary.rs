//! π and the elementary functions: reduce the argument, then sum the Taylor series.
//!
//! See R. P. Brent and P. Zimmermann, *Modern Computer Arithmetic* (2010), §4.3 and §4.4.

use num_bigint::BigInt;
use num_integer::Integer;

use super::dyadic::Dyadic;
use super::dyadic::RoundingMode::{Down, Up};
use super::{Enclosure, series};

/// Extra precision that absorbs the rounding inside a function.
const GUARD_BITS: u32 = 32;
/// The exponential is refused beyond this argument, of either sign.
const LARGEST_EXPONENT: u32 = 1_000_000_000;
/// An angle with more bits before the point is not reduced: its sine is only known to lie in [−1, 1].
const LARGEST_ANGLE_BITS: u32 = 1 << 16;

impl Enclosure {
    /// π, by Machin's formula.
    pub fn pi(bits: u32) -> Self {
        let working = bits + GUARD_BITS;
        let arctangent = |n| Geometry::Circular.inverse_tangent_of_reciprocal(n, working);
        (&arctangent(5).scaled(4) - &arctangent(239).scaled(2)).with_bits(bits.max(1))
    }

    /// The exponential, or `None` if the argument may lie beyond ±10⁹.
    pub fn exp(&self) -> Option<Self> {
        (self.reach() <= Dyadic::integer(LARGEST_EXPONENT))
            .then(|| self.at_ends(|end| exponential(end, self.bits)))
    }

    /// The natural logarithm, or `None` unless the number is surely positive.
    pub fn ln(&self) -> Option<Self> {
        self.lower
            .sign()
            .is_gt()
            .then(|| self.at_ends(|end| logarithm(end, self.bits + GUARD_BITS)))
    }

    /// The arctangent.
    pub fn atan(&self) -> Self {
        self.at_ends(|end| {
            Geometry::Circular.inverse_tangent(Self::point(end.clone(), self.bits + GUARD_BITS))
        })
    }

    /// The sine.
    pub fn sin(&self) -> Self {
        self.sine_ahead(0)
    }

    /// The cosine.
    pub fn cos(&self) -> Self {
        self.sine_ahead(1)
    }

    /// `sin(self + lead · π/2)`.
    fn sine_ahead(&self, lead: u8) -> Self {
        let whole = Self::outward(Dyadic::integer(-1), Dyadic::integer(1), self.bits);
        let whole_bits = u32::try_from(self.reach().magnitude().max(0)).unwrap_or(u32::MAX);
        if whole_bits > LARGEST_ANGLE_BITS || self.width() > Dyadic::integer(7) {
            return whole;
        }
        let working = self.bits + whole_bits + GUARD_BITS;
        let right_angle = Self::pi(working).scaled(-1);
        let per_radian = right_angle.recip().expect("π is not zero");
        let mut range = self.at_ends(|end| {
            let angle = Self::point(end.clone(), working);
            let turns = (&angle * &per_radian)
                .lower
                .plus(&Dyadic::new(1, -1), working, Down)
                .to_integer(Down);
            let rest = &angle - &(&right_angle * &Self::integer(turns.clone(), working));
            small_sine_ahead(&rest, quadrant(&(turns + lead)))
        });
        // Between the ends, the sine has its extremes at the odd multiples of a right angle.
        let turns = self * &per_radian;
        let (mut turn, last) = (
            turns.lower.to_integer(Up) + lead,
            turns.upper.to_integer(Down) + lead,
        );
        while turn <= last {
            match quadrant(&turn) {
                1 => range.upper = whole.upper.clone(),
                3 => range.lower = whole.lower.clone(),
                _ => {}
            }
            turn += 1;
        }
        Self::outward(
            range.lower.max(whole.lower),
            range.upper.min(whole.upper),
            self.bits,
        )
    }
}

fn quadrant(right_angles: &BigInt) -> u8 {
    u8::try_from(right_angles.mod_floor(&BigInt::from(4)))
        .expect("a remainder is below its divisor")
}

/// `sin(angle + lead · π/2)`, for `|angle| < 1` and `lead < 4`.
fn small_sine_ahead(angle: &Enclosure, lead: u8) -> Enclosure {
    let z = -&(angle * angle).scaled(-1);
    let value = if lead.is_multiple_of(2) {
        angle * &series::sum(&z, |k| (1, k * (2 * k + 1)))
    } else {
        series::sum(&z, |k| (1, k * (2 * k - 1)))
    };
    if lead < 2 { value } else { -&value }
}

/// `exp x = exp(x / 2ⁿ)^(2ⁿ)`. Each squaring costs a bit of accuracy.
fn exponential(x: &Dyadic, bits: u32) -> Enclosure {
    let halvings = u32::try_from(x.magnitude() + i128::from(bits.isqrt() / 2 + 1)).unwrap_or(0);
    let small = Enclosure::point(
        x.scaled(-i128::from(halvings)),
        bits + halvings + GUARD_BITS,
    );
    (0..halvings).fold(series::sum(&small, |k| (1, k)), |power, _| &power * &power)
}

/// `ln(m · 2ⁿ) = 2 artanh((m − 1)/(m + 1)) + n ln 2`. With `3/4 ≤ m < 3/2` the terms never cancel.
fn logarithm(x: &Dyadic, bits: u32) -> Enclosure {
    let mut twos = x.magnitude();
    if x.scaled(-twos) < Dyadic::new(3, -2) {
        twos -= 1;
    }
    let (m, one) = (
        Enclosure::point(x.scaled(-twos), bits),
        Enclosure::integer(1, bits),
    );
    let tangent = &(&m - &one) * &(&m + &one).recip().expect("m is positive");
    let mut half = Geometry::Hyperbolic.inverse_tangent(tangent);
    if twos != 0 {
        let half_ln_2 = Geometry::Hyperbolic.inverse_tangent_of_reciprocal(3, bits);
        half = &half + &(&half_ln_2 * &Enclosure::integer(twos, bits));
    }
    half.scaled(1)
}

/// Chooses between arctan and artanh, whose formulas differ only in the sign of a square.
#[derive(Clone, Copy)]
enum Geometry {
    Circular,
    Hyperbolic,
}

impl Geometry {
    fn signed_square(self, x: &Enclosure) -> Enclosure {
        match self {
            Self::Circular => -&(x * x),
            Self::Hyperbolic => x * x,
        }
    }

    /// Halves the angle until the series is quick. The tangent is narrow, and well below 1 if hyperbolic.
    fn inverse_tangent(self, mut tangent: Enclosure) -> Enclosure {
        let one = Enclosure::integer(1, tangent.bits);
        let small = Dyadic::new(1, -i128::from(1 + tangent.bits.isqrt() / 8));
        let mut halvings = 0;
        while tangent.reach() > small {
            let factor = (&one - &self.signed_square(&tangent))
                .sqrt()
                .and_then(|secant| (&one + &secant).recip())
                .expect("the square of a secant is positive");
            tangent = &tangent * &factor;
            halvings += 1;
        }
        let sum = series::sum(&self.signed_square(&tangent), |k| (2 * k - 1, 2 * k + 1));
        (&tangent * &sum).scaled(halvings)
    }

    /// The inverse tangent of `1/n` for `n ≥ 2`, at one short division to a term.
    fn inverse_tangent_of_reciprocal(self, n: u64, bits: u32) -> Enclosure {
        let quarter = self.signed_square(&Enclosure::point(Dyadic::new(1, -1), bits));
        let sum = series::sum(&quarter, |k| (4 * (2 * k - 1), n * n * (2 * k + 1)));
        &sum * &Enclosure::integer(n, bits).recip().expect("n is positive")
    }
}
