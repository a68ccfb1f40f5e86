//! Factoring and cancelling where sin² + cos² = 1 and the addition rules hide the factors.
//!
//! If all angles are whole multiples of θ, every wave is a rational function of t = tan(θ/2), and
//! every exponential a power of one. Those have no relations, so the normal form does the rest.

use std::collections::BTreeMap;

use num_traits::{Signed, ToPrimitive, Zero};

use super::{Harmonic, argument, harmonic, is_wave, split};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions::{self, Wave};
use crate::algebra::number::{self, Rational};
use crate::algebra::value::{Value, Variable};

/// Past these, factoring is slow and seldom finds anything.
const HIGHEST_MULTIPLE: i64 = 12;
const MOST_GENERATORS: usize = 4;
const MOST_TERMS: usize = 600;

/// `value` as a ratio of sums of harmonics, with the factors that they share cancelled.
pub fn lowest_terms(value: &Value) -> Result<Value> {
    let value = harmonic(value)?;
    let divisors = split(&value).0.into_iter().map(|(divisor, _)| divisor);
    let Some(generators) = Generators::of(&divisors.collect::<Vec<_>>(), &value) else {
        return Ok(value);
    };
    let cancelled = || {
        let rational = generators.rational(&value)?;
        let (below, above) = rational.split_denominator(|own| generators.holds(own));
        let below = below.iter().map(|(own, times)| own.pow(*times)).product();
        let [above, below] = generators.in_waves([above, below])?;
        above.over(&below)
    };
    // Cancelling 1 − cos 9θ against 1 − cos θ would only lengthen it.
    Ok(match cancelled() {
        Ok(own) if length(&own) <= length(&value) => own,
        _ => value,
    })
}

/// The number of harmonics above and below the line.
fn length(value: &Value) -> usize {
    Harmonic::ratio(value).map_or(usize::MAX, |sides| sides.iter().map(Vec::len).sum())
}

/// The different irreducible factors of `sum` that hold waves, each as a sum of harmonics.
pub fn factors(sum: &Value) -> Result<Vec<Value>> {
    let Some(generators) = Generators::of(std::slice::from_ref(sum), sum) else {
        return Ok(vec![sum.clone()]);
    };
    let rational = generators.rational(sum)?.numerator();
    let mut found = Vec::new();
    for (factor, _) in rational.factored().factors {
        if factor.variables().any(|own| generators.holds(own)) {
            found.extend(generators.in_waves([factor])?);
        }
    }
    // Where cos(θ/2) is zero, t is infinite, so that factor shows only as a lack of degree.
    for generator in generators.0.iter().filter(|own| !own.grows) {
        let half_turn = generator.multiples(sum).max().unwrap_or(0);
        if (generator.degree(&rational) as i64) < 2 * half_turn {
            found.push(generator.half(Wave::Cos)?);
        }
    }
    Ok(found)
}

/// An angle θ with the symbol for tan(θ/2), or an exponent θ with the symbol for e^θ.
struct Generator {
    grows: bool,
    unit: Value,
    symbol: Variable,
}

struct Generators(Vec<Generator>);

/// The terms of the arguments of the waves in `value`, each with whether it is an exponent.
fn terms(value: &Value) -> impl Iterator<Item = (bool, Value)> {
    let waves = value.variables().filter_map(|v| Some((v, argument(v)?)));
    waves.flat_map(|(v, own)| own.terms().into_iter().map(|t| (v.as_exp().is_some(), t)))
}

impl Generator {
    /// How many times its unit is in `argument`, to the nearest whole number.
    fn multiple_in(&self, argument: &Value) -> i64 {
        let mut terms = argument.terms().into_iter();
        let own = terms.find(|term| term.primitive() == self.unit.primitive());
        let multiple = own.map(|own| own.coefficient() / self.unit.coefficient());
        multiple.map_or(0, |own| {
            own.round().to_integer().to_i64().unwrap_or(i64::MAX)
        })
    }

    fn multiples(&self, value: &Value) -> impl Iterator<Item = i64> {
        let own = terms(value).filter(|(grows, _)| *grows == self.grows);
        own.map(|(_, term)| self.multiple_in(&term).saturating_abs())
    }

    fn degree(&self, polynomial: &Value) -> u32 {
        let inner = polynomial
            .numerator_sum()
            .map(|own| own.degree(&self.symbol));
        inner.unwrap_or(0) + polynomial.exponent_of(&self.symbol).unsigned_abs()
    }

    fn half(&self, wave: Wave) -> Result<Value> {
        wave.at(
            &(&self.unit * Value::fraction(1, 2)),
            &Assumptions::default(),
        )
    }
}

impl Generators {
    /// Those for the arguments in `chosen`, fine enough for all of `whole`. `None` if there are
    /// none, or too many.
    fn of(chosen: &[Value], whole: &Value) -> Option<Self> {
        (whole.size() <= MOST_TERMS && !whole.has_parts() && !whole.is_approximate())
            .then_some(())?;
        // Where that is too fine, what is left of an angle stays in a wave of its own.
        let coarse = || {
            let halves = Value::fraction(1, 2);
            let mut all = Self::dividing(chosen, chosen.iter().flat_map(terms));
            all.iter_mut()
                .for_each(|own| own.unit = &own.unit * &halves);
            all
        };
        let is_low = |own: &Generator| own.multiples(whole).all(|n| n <= HIGHEST_MULTIPLE);
        let is_fit = |all: &Vec<Generator>| {
            (1..=MOST_GENERATORS).contains(&all.len()) && all.iter().all(is_low)
        };
        let fine = Some(Self::dividing(chosen, terms(whole))).filter(is_fit);
        fine.or_else(|| Some(coarse()).filter(is_fit)).map(Self)
    }

    /// For each kind of term in the arguments of `chosen`, the greatest unit that divides `all` of it.
    fn dividing(chosen: &[Value], all: impl Iterator<Item = (bool, Value)>) -> Vec<Generator> {
        let kinds = chosen.iter().flat_map(terms);
        let kinds = kinds.map(|(grows, term)| ((grows, term.primitive()), Rational::zero()));
        let mut units: BTreeMap<(bool, Value), Rational> = kinds.collect();
        units.remove(&(false, Variable::Pi.into()));
        for (grows, term) in all {
            if let Some(unit) = units.get_mut(&(grows, term.primitive())) {
                let own = term.coefficient().abs();
                let above = number::gcd(unit.numer(), own.numer());
                *unit = number::ratio(above, number::lcm(unit.denom(), own.denom()));
            }
        }
        let each = units.into_iter().enumerate();
        let generators = each.map(|(index, ((grows, kind), share))| Generator {
            grows,
            unit: kind.scaled(&share),
            symbol: Variable::auxiliary(&format!("#half {index}")),
        });
        generators.collect()
    }

    fn holds(&self, variable: &Variable) -> bool {
        self.0.iter().any(|own| own.symbol == *variable)
    }

    /// `value` in the symbols of the generators.
    fn rational(&self, value: &Value) -> Result<Value> {
        let mut images = BTreeMap::new();
        for atom in value.variables().filter(|own| is_wave(own)) {
            if !images.contains_key(atom) {
                images.insert(atom.clone(), self.image(atom)?);
            }
        }
        value.substitute_all(&Vec::from_iter(images), &Assumptions::default())
    }

    fn image(&self, atom: &Variable) -> Result<Value> {
        let (known, wave) = (Assumptions::default(), Wave::of(atom));
        let mut rest = argument(atom).cloned().unwrap_or_else(Value::zero);
        // e^(iθ) = (1 + it)²/(1 + t²), as its real and imaginary parts.
        let (mut real, mut imaginary) = (Value::one(), Value::zero());
        for own in self.0.iter().filter(|own| own.grows == wave.is_none()) {
            let (times, t) = (own.multiple_in(&rest), Value::from(&own.symbol));
            rest = rest - &own.unit * Value::from(times);
            if own.grows {
                real = real * t.checked_pow(times)?;
                continue;
            }
            let signed = &t * Value::from(times.signum());
            for _ in 0..2 * times.abs() {
                (real, imaginary) = (&real - &imaginary * &signed, imaginary + real * &signed);
            }
            let scale = (t.pow(2) + Value::one()).checked_pow(-times.abs())?;
            (real, imaginary) = (real * &scale, imaginary * scale);
        }
        let Some((wave, _)) = wave else {
            return Ok(real * functions::exp(&rest, &known)?);
        };
        let (turned, sign) = wave.turned();
        Ok(real * wave.at(&rest, &known)?
            + imaginary * turned.at(&rest, &known)? * Value::from(sign))
    }

    /// These polynomials in waves again, all times one power of each cos(θ/2).
    fn in_waves<const N: usize>(&self, mut polynomials: [Value; N]) -> Result<[Value; N]> {
        for own in &self.0 {
            let degree = polynomials.iter().map(|p| own.degree(p)).max().unwrap_or(0);
            let image = |power: u32| match own.grows {
                true => functions::exp(
                    &(&own.unit * Value::from(i64::from(power))),
                    &Assumptions::default(),
                ),
                false => {
                    Ok(own.half(Wave::Sin)?.pow(power) * own.half(Wave::Cos)?.pow(degree - power))
                }
            };
            for polynomial in &mut polynomials {
                let groups = polynomial.collect_by(|v| *v == own.symbol).into_iter();
                let terms = groups.map(|(power, rest)| {
                    Ok(image(power.exponent_of(&own.symbol).unsigned_abs())? * rest)
                });
                *polynomial = harmonic(&terms.sum::<Result<Value>>()?)?;
            }
        }
        Ok(polynomials)
    }
}
