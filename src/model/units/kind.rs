//! What a quantity measures, and its name in a message.

use crate::model::Field;
use crate::syntax::tree::{Dimension, Imposition, Property, Rigidity};

/// A dimension, with angles told apart from other pure numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Angle,
    Of(Dimension),
}

impl Kind {
    pub const PURE: Self = Self::new(0, 0);
    pub const LENGTH: Self = Self::new(0, 1);
    pub const FORCE: Self = Self::new(1, 0);
    pub const MOMENT: Self = Self::new(1, 1);
    /// A distributed load, or the stiffness of a spring.
    pub const INTENSITY: Self = Self::new(1, -1);
    pub const RIGIDITY: Self = Self::new(1, 2);
    pub const PRESSURE: Self = Self::new(1, -2);
    pub const SECOND_MOMENT: Self = Self::new(0, 4);
    pub const CURVATURE: Self = Self::new(0, -1);
    pub const MASS: Self = Self::timed(1, -1, 2);
    pub const MASS_PER_LENGTH: Self = Self::timed(1, -2, 2);
    pub const FREQUENCY: Self = Self::timed(0, 0, -1);
    pub const TEMPERATURE: Self = Self::thermal(1);
    pub const EXPANSION: Self = Self::thermal(-1);

    const fn new(force: i32, length: i32) -> Self {
        Self::Of(Dimension::new(force, length))
    }

    const fn timed(force: i32, length: i32, time: i32) -> Self {
        Self::Of(Dimension {
            time,
            ..Dimension::new(force, length)
        })
    }

    /// That of the size of `property`, which is spread along a member or `is_at_a_point`.
    pub fn of_property(property: Property, is_at_a_point: bool) -> Self {
        match property {
            Property::Foundation => Self::PRESSURE,
            Property::Compression | Property::Tension => Self::FORCE,
            Property::Mass if is_at_a_point => Self::MASS,
            Property::Mass => Self::MASS_PER_LENGTH,
        }
    }

    const fn thermal(temperature: i32) -> Self {
        Self::Of(Dimension {
            temperature,
            ..Dimension::new(0, 0)
        })
    }

    pub fn dimension(self) -> Dimension {
        match self {
            Self::Angle => Dimension::default(),
            Self::Of(dimension) => dimension,
        }
    }

    /// "a force per length".
    pub fn noun(self) -> String {
        let name = match self {
            Self::Angle => "an angle",
            Self::PURE => "a pure number",
            Self::LENGTH => "a length",
            Self::FORCE => "a force",
            Self::MOMENT => "a moment",
            Self::INTENSITY => "a force per length",
            Self::PRESSURE => "a pressure",
            Self::SECOND_MOMENT => "a second moment of area",
            Self::RIGIDITY => "a flexural rigidity",
            Self::MASS => "a mass",
            Self::MASS_PER_LENGTH => "a mass per length",
            Self::FREQUENCY => "a frequency",
            Self::EXPANSION => "a coefficient of expansion",
            Self::Of(dimension) => {
                let powers = dimension.powers().into_iter();
                let powers = powers.filter(|(_, power)| *power != 0);
                let powers = powers.map(|(base, power)| match power {
                    1 => base.to_owned(),
                    _ => format!("{base}^{power}"),
                });
                return format!("a {}", powers.collect::<Vec<_>>().join("*"));
            }
        };
        name.to_owned()
    }
}

impl From<Field> for Kind {
    fn from(field: Field) -> Self {
        match field {
            Field::Deflection | Field::Sway => Self::LENGTH,
            Field::Rotation | Field::Slope => Self::Angle,
            Field::Moment => Self::MOMENT,
            Field::Shear | Field::Axial => Self::FORCE,
        }
    }
}

impl From<Rigidity> for Kind {
    fn from(rigidity: Rigidity) -> Self {
        match rigidity {
            Rigidity::Flexural => Self::RIGIDITY,
            Rigidity::Axial | Rigidity::Shear => Self::FORCE,
        }
    }
}

/// That of its sizes.
impl<T> From<&Imposition<T>> for Kind {
    fn from(imposed: &Imposition<T>) -> Self {
        match imposed {
            Imposition::Temperature(_) | Imposition::Gradient { .. } => Self::TEMPERATURE,
            Imposition::Curvature(_) => Self::CURVATURE,
            Imposition::Misfit(_) | Imposition::Offset(_) => Self::LENGTH,
            Imposition::Kink(_) => Self::Angle,
        }
    }
}
