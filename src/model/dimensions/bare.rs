//! Numbers without units, and which of them are pure.

use num_traits::{ToPrimitive, Zero};

use super::{Evidence, Inference, Measure};
use crate::algebra::name::Name;
use crate::model::evaluate::{elementary, is_coordinate};
use crate::syntax::tree::{Dimension, Expr, ExprKind, Function, Operation, descendants};

/// A coefficient of a formula lies in this range. A modulus or a second moment seldom does.
const SIZES_OF_COEFFICIENTS: std::ops::Range<f64> = 1e-2..1e4;

#[derive(Clone)]
pub struct Bare {
    /// The number, without its sign.
    pub expr: Expr,
    pub measure: Measure,
    pub evidence: Evidence,
    /// The name whose definition it is part of.
    pub name: Option<Name>,
    /// Whether it is a coefficient of `x`, as the 2 of `2*x`, and so no measure of its own.
    pub scales_x: bool,
}

pub fn has_pi(expr: &Expr) -> bool {
    descendants(expr).any(|part| part.kind == ExprKind::Pi)
}

/// Whether `expr` says by its form that it is in radians, as `pi/6` and `atan(3/4)` do.
fn is_in_radians(expr: &Expr) -> bool {
    let is_inverse = |part: &Expr| matches!(&part.kind, ExprKind::Call { function, .. } if function.value == Function::Atan);
    has_pi(expr) || descendants(expr).any(is_inverse)
}

/// Whether `expr` is made of numbers without units, and nothing else.
pub fn is_bare(expr: &Expr) -> bool {
    descendants(expr).all(|part| match &part.kind {
        ExprKind::Quantity(..) | ExprKind::Name(_) => false,
        ExprKind::Call { function, .. } => elementary(function.value).is_some(),
        _ => true,
    })
}

/// Whether a bare factor may well have a dimension, as that of `210e6*I` has.
pub fn is_sized_like_a_measure(expr: &Expr) -> bool {
    descendants(expr).any(|part| match &part.kind {
        ExprKind::Number(number) => {
            let size = number.value.to_f64().unwrap_or(f64::INFINITY);
            !SIZES_OF_COEFFICIENTS.contains(&size)
        }
        _ => false,
    })
}

/// Whether `expr` holds `x` with no symbol to divide it, so that a number may have to.
pub fn scales_x(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => is_coordinate(name),
        ExprKind::Negate(inner)
        | ExprKind::Power { base: inner, .. }
        | ExprKind::Macaulay {
            argument: inner, ..
        } => scales_x(inner),
        ExprKind::Sum(terms) => terms.iter().any(|term| scales_x(&term.value)),
        ExprKind::Product(factors) => {
            let mut divisors = factors.iter().filter(|f| f.operation == Operation::Divide);
            factors.iter().any(|factor| scales_x(&factor.value))
                && divisors.all(|divisor| is_bare(&divisor.value) || scales_x(&divisor.value))
        }
        _ => false,
    }
}

impl Inference<'_> {
    /// Zero is the same in every unit, and so is not noted.
    pub(super) fn note_bare(&mut self, expr: &Expr, measure: &Measure) {
        let expr = expr.unsigned();
        let is_zero = matches!(&expr.kind, ExprKind::Number(number) if number.value.is_zero());
        let has_its_unit = measure.angle.is_some() && is_in_radians(expr);
        if !is_zero && !has_its_unit {
            self.bare.push(Bare {
                expr: expr.clone(),
                measure: measure.clone(),
                evidence: measure.angle.unwrap_or(Evidence::Demanded),
                name: self.defined.clone(),
                scales_x: false,
            });
        }
    }

    /// Whether any bare number after the first `skipped` is known to have a dimension.
    pub(super) fn has_dimensional_numbers(&self, skipped: usize) -> bool {
        let mut kinds = self.bare[skipped..]
            .iter()
            .filter_map(|bare| self.kind(&bare.measure));
        kinds.any(|kind| kind.dimension() != Dimension::default())
    }
}
