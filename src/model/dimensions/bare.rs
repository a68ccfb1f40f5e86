//! Numbers without units: which are pure, and whether it is clear what the others are in.

use num_traits::{ToPrimitive, Zero};

use super::{Inference, Measure};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{descendants, elementary, is_coordinate};
use crate::model::units::Kind;
use crate::syntax::tree::{Dimension, Expr, ExprKind, Operation};

/// A coefficient of a formula lies in this range. A modulus or a second moment seldom does.
const SIZES_OF_COEFFICIENTS: std::ops::Range<f64> = 1e-2..1e4;

pub struct Bare {
    span: Span,
    measure: Measure,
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
        if !matches!(&expr.unsigned().kind, ExprKind::Number(number) if number.value.is_zero()) {
            let (span, measure) = (expr.span, measure.clone());
            self.bare.push(Bare { span, measure });
        }
    }

    /// Whether any bare number after the first `skipped` is known to have a dimension.
    pub(super) fn has_dimensional_numbers(&self, skipped: usize) -> bool {
        let mut kinds = self.bare[skipped..]
            .iter()
            .filter_map(|bare| self.kind(&bare.measure));
        kinds.any(|kind| kind.dimension() != Dimension::default())
    }

    /// Refuses a bare number that could be in either of two units.
    pub(super) fn weigh_bare_numbers(&mut self) -> Result<()> {
        let mut numbers = std::mem::take(&mut self.bare);
        numbers.sort_by_key(|bare| bare.span);
        let (units, [has_force, has_length]) = (self.units, self.units.are_stated());
        for Bare { span, measure } in numbers {
            if units.bases().is_some() && !(has_force && has_length) {
                // What is not known to have a dimension is taken to have none.
                let _ = self.system.equate(&measure.form, &Default::default());
            }
            let Some(kind) = self.kind(&measure) else {
                continue;
            };
            let Some((working, shown)) = units.working(kind).zip(units.shown(kind)) else {
                continue;
            };
            let Dimension { force, length } = kind.dimension();
            if (force != 0 && !has_force) || (length != 0 && !has_length) {
                return Err(self.unitless(span, kind, &shown.to_string()));
            }
            if !units.factor_to(&shown).is_one() {
                let message = format!("this number could be in {shown} or in {working}");
                return Err(Diagnostic::at(span, message)
                    .label(shown.span, "results are given in this")
                    .hint("write its unit after it"));
            }
        }
        Ok(())
    }

    fn unitless(&self, span: Span, kind: Kind, unit: &str) -> Diagnostic {
        let refusal = Diagnostic::at(span, "this number has no unit, and others have")
            .label(span, format!("this is {}", kind.noun()))
            .hint(format!("write its unit after it, such as `{unit}`"));
        match self.units.bases() {
            Some([force, length]) => refusal.hint(format!(
                "or say what all such numbers are in, with a line such as `units {force}, {length}`"
            )),
            None => refusal,
        }
    }
}
