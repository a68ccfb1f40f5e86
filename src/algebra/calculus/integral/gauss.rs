//! Adaptive Gauss–Legendre quadrature: in floats, and to some 40 digits where floats cancel away.
//!
//! The panel with the largest error is halved until the total is small, as in QUADPACK (Piessens and
//! others, 1983). A panel's error is estimated by comparing it with the sum of its halves.

use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

use crate::algebra::enclosure::Enclosure;

/// The least error that is stated for floats, as a share of the integral of the magnitude.
const STATED_ERROR: f64 = 1e-12;

/// Past this share, the integral is taken not to converge.
const WORST_ERROR: f64 = 1e-6;

/// The error of the precise rule, as a share of that of the estimate in floats.
const GAIN: f64 = 1e-29;

/// Near a singularity, halving gains so little that the comparison understates the error.
const CAUTION: f64 = 10.0;

/// Enough to close in on several singular points, each of which takes two at every halving.
const MOST_PANELS: usize = 400;

/// The precise rule's 40 digits, and as many again for the integrand to lose.
pub const BITS: u32 = 224;

/// A rule gains about a digit and a half with each node, where the integrand is smooth.
static IN_FLOATS: LazyLock<Rule<f64>> = LazyLock::new(|| Rule::new(12));
static PRECISE: LazyLock<Rule<Enclosure>> = LazyLock::new(|| Rule::new(32));

#[derive(Clone, Copy)]
pub struct Approximation {
    pub value: f64,
    pub error: f64,
}

/// The integral of `function` from `from` to `to`; `None` if it does not converge.
pub fn integrate(function: impl Fn(f64) -> f64, from: f64, to: f64) -> Option<Approximation> {
    // A cubic change of variable, flat at both ends, makes 1/√t smooth there and ln t bounded.
    let length = to - from;
    let stretched = |u: f64| {
        let (end, near, sign) = if u < 0.5 {
            (from, u, 1.0)
        } else {
            (to, 1.0 - u, -1.0)
        };
        let point = end + sign * length * near * near * (3.0 - 2.0 * near);
        Some(function(point) * length * 6.0 * u * (1.0 - u))
    };
    let is_enough = |error, magnitude| error <= STATED_ERROR * magnitude;
    let total = IN_FLOATS.adapt(&stretched, [0.5, 0.0], is_enough)?;
    let (value, error) = (total.value, total.error.max(STATED_ERROR * total.magnitude));
    (error <= WORST_ERROR * total.magnitude).then_some(Approximation { value, error })
}

/// The integral of `function` between two limits, which floats gave to within `rough_error`.
/// `None` unless the function is smooth, up to and at both limits.
pub fn integrate_precisely(
    function: impl Fn(Enclosure) -> Option<Enclosure>,
    [from, to]: &[Enclosure; 2],
    rough_error: f64,
) -> Option<Enclosure> {
    /// A smooth function needs few halvings, and no number of them would do for a singular one.
    const LEAST_WIDTH: f64 = 1.0 / 256.0;
    let (length, tolerance) = (to - from, rough_error * GAIN);
    let stretched = |u: Enclosure| Some(&function(from + &(&length * &u))? * &length);
    let total = PRECISE.adapt(&stretched, [1.0, LEAST_WIDTH], |error, _| {
        error <= tolerance
    })?;
    let error = Enclosure::around(0.0, tolerance, BITS).filter(|_| total.error <= tolerance)?;
    Some(&total.value + &error)
}

trait Real: Clone {
    fn exactly(number: f64) -> Self;
    fn reciprocal(&self) -> Self;
    fn without_error(self) -> Self;
    fn as_float(&self) -> f64;
}

impl Real for f64 {
    fn exactly(number: f64) -> Self {
        number
    }

    fn reciprocal(&self) -> Self {
        self.recip()
    }

    fn without_error(self) -> Self {
        self
    }

    fn as_float(&self) -> f64 {
        *self
    }
}

impl Real for Enclosure {
    fn exactly(number: f64) -> Self {
        Self::around(number, 0.0, BITS).expect("a rule's own numbers are finite")
    }

    fn reciprocal(&self) -> Self {
        self.recip().expect("the roots are simple, and inside")
    }

    fn without_error(self) -> Self {
        self.centre()
    }

    fn as_float(&self) -> f64 {
        self.to_f64()
    }
}

/// The nodes and weights on [0, 1].
struct Rule<T>(Vec<[T; 2]>);

#[derive(Clone)]
struct Sum<T> {
    value: T,
    magnitude: f64,
    error: f64,
}

struct GaussPanel<T> {
    start: f64,
    width: f64,
    halves: [T; 2],
    sum: Sum<T>,
}

impl<T: Real> Rule<T>
where
    for<'a> &'a T: Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    /// The nodes are the roots of a Legendre polynomial, by Newton's method.
    fn new(count: usize) -> Self {
        /// The first guess has two digits, and each step doubles them.
        const STEPS: usize = 6;
        let whole: Vec<T> = (0..2 * count).map(|k| T::exactly(k as f64)).collect();
        let shares: Vec<T> = whole[1..=count].iter().map(T::reciprocal).collect();
        let (one, half) = (&whole[1], &shares[1]);
        let pair = |index: usize| {
            let guess = libm::cos(PI * (index as f64 + 0.75) / (count as f64 + 0.5));
            let (mut root, mut weight) = (T::exactly(guess), one.clone());
            for _ in 0..STEPS {
                let (mut lower, mut value) = (one.clone(), root.clone());
                for k in 1..count {
                    let next = &(&(&whole[2 * k + 1] * &root) * &value) - &(&whole[k] * &lower);
                    (lower, value) = (value, (&next * &shares[k]).without_error());
                }
                let gap = one - &(&root * &root);
                let slope = &(&whole[count] * &(&lower - &(&root * &value))) * &gap.reciprocal();
                weight = (&(&gap * &slope) * &slope).reciprocal().without_error();
                root = (&root - &(&value * &slope.reciprocal())).without_error();
            }
            [one - &root, one + &root].map(|node| [&node * half, weight.clone()])
        };
        Self((0..count / 2).flat_map(pair).collect())
    }

    /// The integral over [0, 1]. The first panels are the `widest`.
    fn adapt(
        &self,
        function: &impl Fn(T) -> Option<T>,
        [widest, narrowest]: [f64; 2],
        is_enough: impl Fn(f64, f64) -> bool,
    ) -> Option<Sum<T>> {
        let starts = (0..widest.recip() as u32).map(|k| f64::from(k) * widest);
        let first = starts.map(|start| {
            let (whole, _) = self.apply(function, start, widest)?;
            self.panel(function, start, widest, &whole)
        });
        let mut panels: Vec<GaussPanel<T>> = first.collect::<Option<_>>()?;
        loop {
            let sums = panels.iter().map(|panel| panel.sum.clone());
            let total = sums.reduce(|a, b| Sum {
                value: &a.value + &b.value,
                magnitude: a.magnitude + b.magnitude,
                error: a.error + b.error,
            })?;
            let error = |index: &usize| panels[*index].sum.error;
            let worst = (0..panels.len()).max_by(|i, j| error(i).total_cmp(&error(j)))?;
            let GaussPanel { start, halves, .. } = &panels[worst];
            let half = panels[worst].width / 2.0;
            if is_enough(total.error, total.magnitude)
                || half < narrowest
                || panels.len() >= MOST_PANELS
            {
                return Some(total);
            }
            let left = self.panel(function, *start, half, &halves[0]);
            let Some((left, right)) =
                left.zip(self.panel(function, start + half, half, &halves[1]))
            else {
                return Some(total);
            };
            panels[worst] = left;
            panels.push(right);
        }
    }

    /// `None` if the function is not finite at a node. `whole` is what the rule gives for the panel.
    fn panel(
        &self,
        function: &impl Fn(T) -> Option<T>,
        start: f64,
        width: f64,
        whole: &T,
    ) -> Option<GaussPanel<T>> {
        let left = self.apply(function, start, width / 2.0)?;
        let right = self.apply(function, start + width / 2.0, width / 2.0)?;
        let value = &left.0 + &right.0;
        let sum = Sum {
            error: CAUTION * (&value - whole).as_float().abs(),
            magnitude: left.1 + right.1,
            value,
        };
        sum.error.is_finite().then_some(GaussPanel {
            start,
            width,
            halves: [left.0, right.0],
            sum,
        })
    }

    /// The integral of the function, and of its magnitude.
    fn apply(
        &self,
        function: &impl Fn(T) -> Option<T>,
        start: f64,
        width: f64,
    ) -> Option<(T, f64)> {
        let [start, width, zero] = [start, width, 0.0].map(T::exactly);
        (self.0.iter()).try_fold((zero, 0.0), |(sum, size), [node, weight]| {
            let term = &(&function(&start + &(node * &width))? * weight) * &width;
            Some((&sum + &term, size + term.as_float().abs()))
        })
    }
}
