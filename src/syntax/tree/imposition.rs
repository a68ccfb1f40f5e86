//! The deformations that a file can impose on a member.

use super::Expr;

/// An imposed deformation as it is stated, in expressions or in their values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Imposition<T = Expr> {
    /// A uniform rise.
    Temperature(T),
    /// A rise that is linear through the depth.
    Gradient { top: T, bottom: T, depth: T },
    /// Sagging.
    Curvature(T),
    /// How much too long its range is made.
    Misfit(T),
    /// A clockwise jump of the rotation.
    Kink(T),
    /// A downward jump of the deflection.
    Offset(T),
}

impl<T> Imposition<T> {
    /// What its effects are proportional to.
    pub fn sizes(&self) -> Vec<&T> {
        match self {
            Self::Gradient { top, bottom, .. } => vec![top, bottom],
            Self::Temperature(size)
            | Self::Curvature(size)
            | Self::Misfit(size)
            | Self::Kink(size)
            | Self::Offset(size) => vec![size],
        }
    }

    pub fn depth(&self) -> Option<&T> {
        match self {
            Self::Gradient { depth, .. } => Some(depth),
            _ => None,
        }
    }

    pub fn is_thermal(&self) -> bool {
        matches!(self, Self::Temperature(_) | Self::Gradient { .. })
    }

    /// The same with each of its parts changed.
    pub fn try_map<U, E>(
        &self,
        mut change: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<Imposition<U>, E> {
        Ok(match self {
            Self::Temperature(rise) => Imposition::Temperature(change(rise)?),
            Self::Gradient { top, bottom, depth } => Imposition::Gradient {
                top: change(top)?,
                bottom: change(bottom)?,
                depth: change(depth)?,
            },
            Self::Curvature(size) => Imposition::Curvature(change(size)?),
            Self::Misfit(size) => Imposition::Misfit(change(size)?),
            Self::Kink(size) => Imposition::Kink(change(size)?),
            Self::Offset(size) => Imposition::Offset(change(size)?),
        })
    }

    /// What a message calls it.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Temperature(_) | Self::Gradient { .. } => "a temperature",
            Self::Curvature(_) => "an imposed curvature",
            Self::Misfit(_) => "a misfit",
            Self::Kink(_) => "a kink",
            Self::Offset(_) => "an offset",
        }
    }
}
