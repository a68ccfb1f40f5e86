//! Values made of exponentials, sines and cosines, as the solutions of linear differential
//! equations with constant coefficients are.
//!
//! The normal form takes each such atom as independent of the others. Here products of them become
//! sums of harmonics, in which terms that would cancel only in numbers cancel exactly.

mod condensed;
mod exponential;
mod half_angles;

pub use self::condensed::{condensed, solve_condensed};
pub use self::exponential::{Exponential, Matrix, Roots};
pub use self::half_angles::{factors, lowest_terms};

use std::collections::BTreeMap;

use super::assumptions::Assumptions;
use super::error::Result;
use super::functions::{self, Wave};
use super::value::{Atom, Value, Variable};

/// `amplitude` × e^`growth` × `wave`(`angle`). The cosine of zero stands for no wave.
#[derive(Clone, Debug)]
pub struct Harmonic {
    pub amplitude: Value,
    pub growth: Value,
    pub wave: Wave,
    pub angle: Value,
}

/// The argument of an exponential, a sine or a cosine.
pub fn argument(variable: &Variable) -> Option<&Value> {
    match variable.as_atom()? {
        Atom::Exp(u) | Atom::Sin(u) | Atom::Cos(u) => Some(u),
        _ => None,
    }
}

pub fn is_wave(variable: &Variable) -> bool {
    argument(variable).is_some()
}

/// Whether `variable` is a square or higher root of something with symbols in it.
pub fn is_radical(variable: &Variable) -> bool {
    let is_root = match variable.as_atom() {
        Some(Atom::Root(_)) => true,
        Some(Atom::Power([_, share])) => share.as_rational().is_some(),
        _ => false,
    };
    is_root && !variable.is_constant()
}

/// Whether some wave in `value` has a radical for its rate, as sin(x√(P/EI)) has.
pub fn has_radical_rate(value: &Value) -> bool {
    let mut arguments = value.variables().filter_map(argument);
    arguments.any(|own| own.variables().any(is_radical))
}

impl Harmonic {
    /// The terms of `sum`, which has no sine or cosine below the line.
    pub fn all(sum: &Value) -> Result<Vec<Self>> {
        let mut found: BTreeMap<(Value, Wave, Value), Vec<Value>> = BTreeMap::new();
        for (atoms, amplitude) in sum.collect_by(is_wave) {
            let (mut growth, mut waves) = (Value::zero(), Vec::new());
            for (variable, times) in atoms.powers() {
                match (Wave::of(variable), variable.as_exp()) {
                    (Some((wave, angle)), _) => {
                        waves.push((wave, angle.clone(), times.unsigned_abs()))
                    }
                    (_, Some(own)) => growth = growth + own * Value::from(i64::from(*times)),
                    _ => {}
                }
            }
            for ((wave, angle), share) in functions::sum_of_waves(&waves)? {
                let key = (growth.clone(), wave, angle);
                found.entry(key).or_default().push(amplitude.scaled(&share));
            }
        }
        let terms = found.into_iter().map(|((growth, wave, angle), all)| Self {
            amplitude: all.iter().sum(),
            growth,
            wave,
            angle,
        });
        Ok(terms.filter(|own| !own.amplitude.is_zero()).collect())
    }

    /// The terms above and below the line. The exponents below it are centred on zero, as those
    /// of hyperbolic functions are.
    pub fn ratio(value: &Value) -> Result<[Vec<Self>; 2]> {
        let (divisors, above) = split(value);
        let below: Value = divisors.iter().map(|(own, n)| own.pow(*n)).product();
        let mut sides = [Self::all(&above)?, Self::all(&below)?];
        let centre = Self::centre(&sides[1]);
        for term in sides.iter_mut().flatten() {
            term.growth = &term.growth - &centre;
        }
        Ok(sides)
    }

    /// The mean of the different exponents of `terms`.
    pub fn centre(terms: &[Self]) -> Value {
        let mut exponents: Vec<&Value> = terms.iter().map(|own| &own.growth).collect();
        exponents.dedup();
        let share = Value::fraction(1, exponents.len().max(1) as i64);
        exponents.into_iter().sum::<Value>() * share
    }

    /// The sine or the cosine alone.
    pub fn oscillation(&self) -> Result<Value> {
        self.wave.at(&self.angle, &Assumptions::default())
    }

    pub fn sum(terms: &[Self]) -> Result<Value> {
        let term = |own: &Self| {
            let envelope = functions::exp(&own.growth, &Assumptions::default())?;
            Ok(envelope * own.oscillation()? * &own.amplitude)
        };
        terms.iter().map(term).sum()
    }
}

/// The divisors of `value` that hold waves, but for single exponentials, and the rest of it.
fn split(value: &Value) -> (Vec<(Value, u32)>, Value) {
    let exponentials = value.exponentials();
    let inverse = exponentials.recip().expect("an exponential is not zero");
    let (divisors, above) = (value * inverse).split_denominator(is_wave);
    (divisors, above * exponentials)
}

/// `value` with a sum of harmonics above the line.
pub fn harmonic(value: &Value) -> Result<Value> {
    if !value.variables().any(is_wave) {
        return Ok(value.clone());
    }
    let (divisors, above) = split(value);
    let whole = Harmonic::sum(&Harmonic::all(&above)?)?;
    (divisors.iter()).try_fold(whole, |own, (divisor, times)| {
        Ok(own * divisor.recip()?.pow(*times))
    })
}

/// `value` with each wave in `variable` freed of its phase, by the addition rules.
pub fn without_phases(value: &Value, variable: &Variable) -> Result<Value> {
    let (known, mut images) = (Assumptions::default(), Vec::new());
    for atom in value.variables().filter(|own| own.depends_on(variable)) {
        let Some((wave, angle)) = Wave::of(atom) else {
            continue;
        };
        let terms = angle.terms().into_iter();
        let phase: Value = terms.filter(|own| !own.depends_on(variable)).sum();
        let (moving, (turned, sign)) = (angle - &phase, wave.turned());
        let image = wave.at(&phase, &known)? * Wave::Cos.at(&moving, &known)?
            + turned.at(&phase, &known)? * Wave::Sin.at(&moving, &known)? * Value::from(sign);
        images.push((atom.clone(), image));
    }
    value.substitute_all(&images, &known)
}
