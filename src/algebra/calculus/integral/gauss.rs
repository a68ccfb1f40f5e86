//! Adaptive Gauss–Legendre quadrature in floating point.
//!
//! The panel with the largest error is halved until the total is small, as in QUADPACK (Piessens and
//! others, 1983). A panel's error is estimated by comparing it with the sum of its halves.

use std::f64::consts::PI;
use std::sync::LazyLock;

const NODES: usize = 12;
const FIRST_PANELS: u32 = 2;
const MOST_PANELS: usize = 400;

/// The least error that is ever stated, as a share of the integral of the magnitude.
const STATED_ERROR: f64 = 1e-12;

/// Past this share, the integral is taken not to converge.
const WORST_ERROR: f64 = 1e-6;

/// Near a singularity, halving gains so little that the comparison understates the error.
const CAUTION: f64 = 10.0;

/// The nodes and weights on [0, 1].
static RULE: LazyLock<[(f64, f64); NODES]> = LazyLock::new(|| std::array::from_fn(node));

fn node(index: usize) -> (f64, f64) {
    let (root, slope) = legendre_root(NODES, index);
    (
        (1.0 - root) / 2.0,
        1.0 / ((1.0 - root * root) * slope * slope),
    )
}

/// One of the `count` roots of a Legendre polynomial, by Newton's method, and the slope there.
pub fn legendre_root(count: usize, index: usize) -> (f64, f64) {
    let degree = count as f64;
    let mut root = libm::cos(PI * (index as f64 + 0.75) / (degree + 0.5));
    let mut slope = 0.0;
    for _ in 0..8 {
        let (mut lower, mut value) = (1.0, root);
        for k in (1..count).map(|k| k as f64) {
            (lower, value) = (
                value,
                ((2.0 * k + 1.0) * root * value - k * lower) / (k + 1.0),
            );
        }
        slope = degree * (root * value - lower) / (root * root - 1.0);
        root -= value / slope;
    }
    (root, slope)
}

pub struct Estimate {
    pub value: f64,
    pub error: f64,
}

/// The integral of `function` from `from` to `to`; `None` if it does not converge.
pub fn integrate(function: impl Fn(f64) -> f64, from: f64, to: f64) -> Option<Estimate> {
    // A cubic change of variable, flat at both ends, makes 1/√t smooth there and ln t bounded.
    let length = to - from;
    let stretched = |u: f64| {
        let (end, near, sign) = if u < 0.5 {
            (from, u, 1.0)
        } else {
            (to, 1.0 - u, -1.0)
        };
        let point = end + sign * length * near * near * (3.0 - 2.0 * near);
        function(point) * length * 6.0 * u * (1.0 - u)
    };
    let width = 1.0 / f64::from(FIRST_PANELS);
    let first = (0..FIRST_PANELS).map(|k| Panel::new(&stretched, f64::from(k) * width, width));
    let mut panels: Vec<Panel> = first.collect::<Option<_>>()?;
    let total = |panels: &[Panel], part: fn(&Panel) -> f64| panels.iter().map(part).sum::<f64>();
    while panels.len() < MOST_PANELS
        && total(&panels, |panel| panel.error)
            > STATED_ERROR * total(&panels, |panel| panel.magnitude)
    {
        let worst =
            (0..panels.len()).max_by(|&i, &j| panels[i].error.total_cmp(&panels[j].error))?;
        let (start, half) = (panels[worst].start, panels[worst].width / 2.0);
        let halves = [start, start + half].map(|start| Panel::new(&stretched, start, half));
        let [Some(left), Some(right)] = halves else {
            break;
        };
        panels[worst] = left;
        panels.push(right);
    }
    let magnitude = total(&panels, |panel| panel.magnitude);
    let error = total(&panels, |panel| panel.error).max(STATED_ERROR * magnitude);
    (error <= WORST_ERROR * magnitude).then(|| Estimate {
        value: total(&panels, |panel| panel.value),
        error,
    })
}

struct Panel {
    start: f64,
    width: f64,
    value: f64,
    magnitude: f64,
    error: f64,
}

impl Panel {
    /// `None` if the function is not finite at a node.
    fn new(function: &impl Fn(f64) -> f64, start: f64, width: f64) -> Option<Self> {
        let rule = |start: f64, width: f64| {
            let terms = RULE
                .iter()
                .map(|(node, weight)| function(start + node * width) * weight * width);
            terms.fold((0.0, 0.0), |(sum, size), term| {
                (sum + term, size + term.abs())
            })
        };
        let half = width / 2.0;
        let (whole, left, right) = (
            rule(start, width),
            rule(start, half),
            rule(start + half, half),
        );
        let value = left.0 + right.0;
        let error = CAUTION * f64::abs(value - whole.0);
        error.is_finite().then_some(Self {
            start,
            width,
            value,
            magnitude: left.1 + right.1,
            error,
        })
    }
}
