//! Units: their spellings, exact sizes and dimensions.

use std::fmt;

use num_rational::BigRational;

use crate::diagnostic::Span;

/// A unit as it is written, such as `kN/m^2`, and what it measures.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    pub factors: Vec<UnitFactor>,
    /// One of this unit is `scale` × π^`pi_power` in newtons, metres, kelvins and radians.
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

/// Powers of force, length, temperature and time. An angle has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dimension {
    pub force: i32,
    pub length: i32,
    pub temperature: i32,
    pub time: i32,
}

impl Dimension {
    /// One with no temperature in it.
    pub const fn new(force: i32, length: i32) -> Self {
        Self {
            force,
            length,
            temperature: 0,
            time: 0,
        }
    }

    /// Each base by its name, with its power.
    pub fn powers(self) -> [(&'static str, i32); 4] {
        [
            ("force", self.force),
            ("length", self.length),
            ("temperature", self.temperature),
            ("time", self.time),
        ]
    }
}

/// A unit with a name of its own: its size in SI units, as a ratio, and its dimension.
struct Named {
    spelling: &'static str,
    size: (u64, u64),
    dimension: Dimension,
}

const fn named(spelling: &'static str, size: (u64, u64), force: i32, length: i32) -> Named {
    Named {
        spelling,
        size,
        dimension: Dimension::new(force, length),
    }
}

/// The pound-force is 0.45359237 kg × 9.80665 m/s² and the inch 0.0254 m, both by definition.
const POUND: u64 = 45_359_237 * 980_665;
const POUND_SCALE: u64 = 10_u64.pow(13);

#[rustfmt::skip]
const NAMED: &[Named] = &[
    named("m", (1, 1), 0, 1),
    named("mm", (1, 1_000), 0, 1),
    named("cm", (1, 100), 0, 1),
    named("km", (1_000, 1), 0, 1),
    named("in", (254, 10_000), 0, 1),
    named("ft", (3_048, 10_000), 0, 1),
    named("yd", (9_144, 10_000), 0, 1),
    named("N", (1, 1), 1, 0),
    named("daN", (10, 1), 1, 0),
    named("kN", (1_000, 1), 1, 0),
    named("MN", (1_000_000, 1), 1, 0),
    named("GN", (1_000_000_000, 1), 1, 0),
    named("kgf", (980_665, 100_000), 1, 0),
    named("lbf", (POUND, POUND_SCALE), 1, 0),
    named("lb", (POUND, POUND_SCALE), 1, 0),
    named("kip", (POUND, POUND_SCALE / 1_000), 1, 0),
    named("plf", (POUND, POUND_SCALE / 10_000 * 3_048), 1, -1),
    named("klf", (POUND, POUND_SCALE / 10_000_000 * 3_048), 1, -1),
    named("Pa", (1, 1), 1, -2),
    named("kPa", (1_000, 1), 1, -2),
    named("MPa", (1_000_000, 1), 1, -2),
    named("GPa", (1_000_000_000, 1), 1, -2),
    named("psi", (POUND, POUND_SCALE / 100_000_000 * 254 * 254), 1, -2),
    named("ksi", (POUND, POUND_SCALE / 100_000_000_000 * 254 * 254), 1, -2),
    named("psf", (POUND, POUND_SCALE / 100_000_000 * 3_048 * 3_048), 1, -2),
    named("ksf", (POUND, POUND_SCALE / 100_000_000_000 * 3_048 * 3_048), 1, -2),
    named("rad", (1, 1), 0, 0),
    named("mrad", (1, 1_000), 0, 0),
    named(DEGREE, (1, 180), 0, 0),
];

/// Differences of temperature. Their words are units only in a few statements.
const TEMPERATURES: &[Named] = &[
    degree("K", (1, 1)),
    degree("degC", (1, 1)),
    degree("degF", (5, 9)),
];

const fn degree(spelling: &'static str, size: (u64, u64)) -> Named {
    let dimension = Dimension {
        temperature: 1,
        ..Dimension::new(0, 0)
    };
    Named {
        spelling,
        size,
        dimension,
    }
}

/// Of mass and time. Their words too are units only in a few statements. A hertz is a turn in a second.
const DYNAMIC: &[Named] = &[
    timed("kg", 1, Dimension::new(1, -1), 2),
    timed("t", 1000, Dimension::new(1, -1), 2),
    timed("s", 1, Dimension::new(0, 0), 1),
    timed(HERTZ, 2, Dimension::new(0, 0), -1),
];

const fn timed(spelling: &'static str, size: u64, rest: Dimension, time: i32) -> Named {
    Named {
        spelling,
        size: (size, 1),
        dimension: Dimension { time, ..rest },
    }
}

/// The two units whose sizes hold a factor of π.
const HERTZ: &str = "Hz";
const DEGREE: &str = "deg";

/// Other spellings, and the named units that each multiplies.
#[rustfmt::skip]
const ALIASES: &[(&str, &[&str])] = &[
    ("Nm", &["N", "m"]), ("Nmm", &["N", "mm"]), ("MNm", &["MN", "m"]),
    ("kNm", &["kN", "m"]), ("kNcm", &["kN", "cm"]), ("kNmm", &["kN", "mm"]),
    ("kipft", &["kip", "ft"]), ("kipin", &["kip", "in"]),
    ("lbft", &["lb", "ft"]), ("lbin", &["lb", "in"]), ("lbfft", &["lbf", "ft"]), ("lbfin", &["lbf", "in"]),
    ("ftlb", &["ft", "lb"]), ("inlb", &["in", "lb"]), ("ftlbf", &["ft", "lbf"]), ("inlbf", &["in", "lbf"]),
    ("newton", &["N"]), ("newtons", &["N"]),
    ("kips", &["kip"]), ("lbs", &["lb"]),
    ("metre", &["m"]), ("metres", &["m"]), ("meter", &["m"]), ("meters", &["m"]),
    ("inch", &["in"]), ("inches", &["in"]), ("foot", &["ft"]), ("feet", &["ft"]),
    ("radian", &["rad"]), ("radians", &["rad"]),
    ("degree", &[DEGREE]), ("degrees", &[DEGREE]), ("°", &[DEGREE]), ("º", &[DEGREE]),
];

fn find(spelling: &str) -> Option<&'static Named> {
    let spelling = match spelling {
        "°C" | "ºC" => "degC",
        "°F" | "ºF" => "degF",
        other => other,
    };
    NAMED
        .iter()
        .chain(TEMPERATURES)
        .chain(DYNAMIC)
        .find(|named| named.spelling == spelling)
}

impl Unit {
    /// The unit of that one word, such as `kN` or `kNm`.
    pub fn named(spelling: &str, span: Span) -> Option<Self> {
        Self::one(span).times(spelling, 1)
    }

    pub fn is_temperature(spelling: &str) -> bool {
        find(spelling).is_some_and(|named| named.dimension.temperature != 0)
    }

    /// Whether `spelling` is a unit only in a few statements.
    pub fn is_local(spelling: &str) -> bool {
        Self::is_temperature(spelling) || DYNAMIC.iter().any(|own| own.spelling == spelling)
    }

    /// Every word that is a unit wherever it follows a number.
    pub fn spellings() -> impl Iterator<Item = &'static str> {
        let aliases = ALIASES.iter().map(|&(alias, _)| alias);
        NAMED.iter().map(|named| named.spelling).chain(aliases)
    }

    pub fn one(span: Span) -> Self {
        Self {
            factors: Vec::new(),
            scale: BigRational::from_integer(1.into()),
            pi_power: 0,
            dimension: Dimension::default(),
            span,
        }
    }

    /// Multiplies by a power of the unit `spelling`. In `kNm^2` the power is of the metre alone.
    pub fn times(mut self, spelling: &str, power: i32) -> Option<Self> {
        let alias = ALIASES.iter().find(|&&(alias, _)| alias == spelling);
        let parts = alias.map_or(std::slice::from_ref(&spelling), |&(_, parts)| parts);
        for (index, part) in parts.iter().enumerate() {
            let Named {
                spelling,
                size,
                dimension,
            } = *find(part)?;
            let power = if index + 1 == parts.len() {
                power
            } else {
                power.signum()
            };
            self.factors.push(UnitFactor { spelling, power });
            self.scale *= BigRational::new(size.0.into(), size.1.into()).pow(power);
            self.pi_power += if [DEGREE, HERTZ].contains(&spelling) {
                power
            } else {
                0
            };
            self.dimension.force += dimension.force * power;
            self.dimension.length += dimension.length * power;
            self.dimension.temperature += dimension.temperature * power;
            self.dimension.time += dimension.time * power;
        }
        Some(self)
    }
}

/// The unit in ASCII, as the language reads it: `kN*m`, `N/mm^2`.
impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, &UnitFactor { spelling, power }) in self.factors.iter().enumerate() {
            let (operator, power) = match index {
                0 => ("", power),
                _ if power < 0 => ("/", -power),
                _ => ("*", power),
            };
            write!(f, "{operator}{spelling}")?;
            if power != 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}
