//! Gauss–Legendre quadrature to some 40 digits, for results in which floats have cancelled away.

use std::sync::LazyLock;

use super::gauss;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::number::Rational;

pub const BITS: u32 = 224;
const NODES: usize = 32;

/// Each doubles the digits of a node, which starts as a float.
const NEWTON_STEPS: usize = 4;

/// A smooth function needs few halvings, and no number of them would do for a singular one.
const MOST_HALVINGS: u32 = 8;

/// The error to reach, as a share of that of the estimate in floats.
const GAIN: f64 = 1e-30;

/// The positive nodes on [−1, 1], and their weights.
static RULE: LazyLock<Vec<[Enclosure; 2]>> = LazyLock::new(|| (0..NODES / 2).map(node).collect());

fn node(index: usize) -> [Enclosure; 2] {
    // Intervals widen through the recurrence, by about a bit at each degree.
    let number = |value: &Rational| Enclosure::of(value, BITS + 2 * NODES as u32);
    let ratio = |above: usize, below: usize| number(&Rational::new(above.into(), below.into()));
    let over = |above: &Enclosure, below: &Enclosure| {
        above * &below.recip().expect("the roots are simple, and inside")
    };
    let start = Rational::from_float(gauss::legendre_root(NODES, index).0).unwrap_or_default();
    let (one, mut root) = (ratio(1, 1), number(&start));
    let mut weight = one.clone();
    for _ in 0..NEWTON_STEPS {
        let (mut lower, mut value) = (one.clone(), root.clone());
        for k in 1..NODES {
            let next =
                &(&ratio(2 * k + 1, k + 1) * &(&root * &value)) - &(&ratio(k, k + 1) * &lower);
            (lower, value) = (value, next);
        }
        let gap = &one - &root.powi(2);
        let slope = over(&(&ratio(NODES, 1) * &(&lower - &(&root * &value))), &gap);
        weight = over(&ratio(2, 1), &(&gap * &slope.powi(2)));
        root = number(&(&root - &over(&value, &slope)).midpoint());
    }
    [root, weight].map(|value| Enclosure::of(&value.midpoint(), BITS))
}

/// The integral of `function` between `limits`, which floats gave to within `rough_error`.
/// `None` unless the function is smooth, up to and at both limits.
pub fn integrate(
    function: impl Fn(Enclosure) -> Option<Enclosure>,
    limits: &[Enclosure; 2],
    rough_error: f64,
) -> Option<Enclosure> {
    let halving = Halving {
        function,
        tolerance: rough_error * GAIN,
        half: Enclosure::around(0.5, 0.0, BITS)?,
    };
    halving.improve(&halving.rule(limits)?, limits, MOST_HALVINGS)
}

struct Halving<F> {
    function: F,
    /// For each panel.
    tolerance: f64,
    half: Enclosure,
}

impl<F: Fn(Enclosure) -> Option<Enclosure>> Halving<F> {
    fn rule(&self, [from, to]: &[Enclosure; 2]) -> Option<Enclosure> {
        let (middle, radius) = (&(from + to) * &self.half, &(to - from) * &self.half);
        let mut total = Enclosure::of(&Rational::default(), BITS);
        for [node, weight] in RULE.iter() {
            let offset = &radius * node;
            let pair = &(self.function)(&middle - &offset)? + &(self.function)(&middle + &offset)?;
            total = &total + &(&pair * weight);
        }
        Some(&total * &radius)
    }

    /// Halves a panel until the sum of its halves agrees with the `whole`.
    fn improve(
        &self,
        whole: &Enclosure,
        [from, to]: &[Enclosure; 2],
        halvings: u32,
    ) -> Option<Enclosure> {
        let middle = &(from + to) * &self.half;
        let halves = [[from.clone(), middle.clone()], [middle, to.clone()]];
        let (left, right) = (self.rule(&halves[0])?, self.rule(&halves[1])?);
        let total = &left + &right;
        if (&total - whole).to_f64().abs() <= self.tolerance {
            return Some(&total + &Enclosure::around(0.0, self.tolerance, BITS)?);
        }
        let fewer = halvings.checked_sub(1)?;
        Some(&self.improve(&left, &halves[0], fewer)? + &self.improve(&right, &halves[1], fewer)?)
    }
}
