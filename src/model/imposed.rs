//! Deformations that a member is given, and that need no force: heat, misfit, curvature and jumps.

use std::convert::Infallible;

use super::beam::{Extent, PlacedRange, pieces};
use super::evaluate::{Scope, evaluate};
use super::implied::Implied;
use super::reader::Reader;
use super::{Action, measured_from};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::{Result, Span};
use crate::syntax::tree::{Expr, Imposition};

/// One statement, on one range of one member.
#[derive(Clone, Debug)]
pub struct Imposed {
    /// Times the factor of its case.
    pub stated: Imposition<Value>,
    /// Its range, or twice the position of a jump.
    pub ends: [Value; 2],
    /// The coefficient of expansion, for a temperature.
    pub expansion: Option<Value>,
    /// What it comes to.
    pub deformations: Vec<Deformation>,
    pub span: Span,
}

/// Over a range, `size` is a function of `x` with no bracket in it, and `from < to`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Deformation {
    /// Of the axis, which it lengthens.
    Strain { size: Value, from: Value, to: Value },
    /// Sagging.
    Curvature { size: Value, from: Value, to: Value },
    /// The rotation gains this much, clockwise.
    Kink { size: Value, at: Value },
    /// The deflection gains this much.
    Offset { size: Value, at: Value },
}

impl Imposed {
    /// `what` on `range`, which has no length for a jump. `expansion` is the stated coefficient.
    /// `None` if its case does not act.
    pub(super) fn read(
        what: &Imposition,
        (range, extent): (&PlacedRange, &Extent),
        expansion: Option<&Expr>,
        span: Span,
        reader: &mut Reader<'_>,
    ) -> Result<Option<Self>> {
        let stated = what.try_map(|expr| match what {
            Imposition::Misfit(_) | Imposition::Kink(_) | Imposition::Offset(_) => {
                reader.constant(expr, what.noun())
            }
            _ if what.depth() == Some(expr) => range.function(expr, reader).and_then(|depth| {
                extent.require_positive(&depth, range, (expr.span, "a depth"), reader)?;
                Ok(depth)
            }),
            _ => range.function(expr, reader),
        })?;
        let expansion = match expansion {
            _ if !what.is_thermal() => None,
            Some(expr) => Some(reader.constant(expr, "a coefficient of expansion")?),
            None => Some(evaluate(&reader.implied(Implied::Expansion), reader)?),
        };
        let factor = reader.factor_at(span);
        if factor.is_zero() {
            return Ok(None);
        }
        let stated = stated.scaled(&factor);
        let heat = |rise: &Value| expansion.iter().fold(rise.clone(), |rise, own| rise * own);
        let (mut deformations, at, zero) = (Vec::new(), range.from.clone(), Value::zero);
        let [strain, curvature] = match &stated {
            Imposition::Temperature(rise) => [heat(rise), zero()],
            Imposition::Gradient { top, bottom, depth } => [
                heat(&(top + bottom)) * Value::fraction(1, 2),
                heat(&(bottom - top)).over(depth)?,
            ],
            Imposition::Curvature(size) => [zero(), size.clone()],
            Imposition::Misfit(size) => [size.over(&(&range.to - &range.from))?, zero()],
            Imposition::Kink(size) => {
                deformations.push(Deformation::Kink {
                    size: size.clone(),
                    at,
                });
                [zero(), zero()]
            }
            Imposition::Offset(size) => {
                deformations.push(Deformation::Offset {
                    size: size.clone(),
                    at,
                });
                [zero(), zero()]
            }
        };
        for (size, is_strain) in [(strain, true), (curvature, false)] {
            if size.is_zero() {
                continue;
            }
            let size = size.settled(reader.assumptions())?;
            for piece in pieces(&size, range, extent, span, reader)? {
                if let Action::Distributed {
                    intensity: size,
                    from,
                    to,
                } = piece
                {
                    deformations.push(match is_strain {
                        true => Deformation::Strain { size, from, to },
                        false => Deformation::Curvature { size, from, to },
                    });
                }
            }
        }
        Ok(Some(Self {
            stated,
            ends: [range.from.clone(), range.to.clone()],
            expansion,
            deformations,
            span,
        }))
    }

    /// The same, `by` further along the member.
    pub fn moved(&self, by: &Value, known: &Assumptions) -> Result<Self> {
        let shifted = |size: &Value| measured_from(&-by, size, known);
        let mut moved = Self {
            stated: self.stated.try_map(shifted)?,
            ends: self.ends.each_ref().map(|end| end + by),
            ..self.clone()
        };
        for deformation in &mut moved.deformations {
            let (size, places) = deformation.parts_mut();
            *size = shifted(size)?;
            places.into_iter().for_each(|place| *place = &*place + by);
        }
        Ok(moved)
    }
}

impl Imposition<Value> {
    pub fn scaled(&self, factor: &Value) -> Self {
        let Ok(mut scaled) = self.try_map(|part| Ok::<_, Infallible>(part * factor));
        if let (Self::Gradient { depth, .. }, Some(own)) = (&mut scaled, self.depth()) {
            depth.clone_from(own);
        }
        scaled
    }
}

impl Deformation {
    /// Whether it acts along the axis. The others bend a member.
    pub fn is_axial(&self) -> bool {
        matches!(self, Self::Strain { .. })
    }

    pub fn size(&self) -> &Value {
        let (Self::Strain { size, .. }
        | Self::Curvature { size, .. }
        | Self::Kink { size, .. }
        | Self::Offset { size, .. }) = self;
        size
    }

    /// Where it is, or where it starts and stops.
    pub fn places(&self) -> Vec<&Value> {
        match self {
            Self::Strain { from, to, .. } | Self::Curvature { from, to, .. } => vec![from, to],
            Self::Kink { at, .. } | Self::Offset { at, .. } => vec![at],
        }
    }

    fn parts_mut(&mut self) -> (&mut Value, Vec<&mut Value>) {
        match self {
            Self::Strain { size, from, to } | Self::Curvature { size, from, to } => {
                (size, vec![from, to])
            }
            Self::Kink { size, at } | Self::Offset { size, at } => (size, vec![at]),
        }
    }
}
