//! Units: their spellings, exact sizes and dimensions.

use num_rational::BigRational;

use crate::diagnostic::Span;

/// A unit as it is written, such as `kN/m^2`, and what it measures.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    pub factors: Vec<UnitFactor>,
    /// One of this unit is `scale` × π^`pi_power` in newtons, metres and radians.
    pub scale: BigRational,
    pub pi_power: i32,
    pub dimension: Dimension,
    pub span: Span,
}

/// One name of a unit and its power, which is negative after a `/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitFactor {
    /// In ASCII: `°` is `deg`, and `kNm` is the two factors `kN` and `m`.
    pub spelling: &'static str,
    pub power: i32,
}

/// Powers of force and length. An angle has neither.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dimension {
    pub force: i32,
    pub length: i32,
}
