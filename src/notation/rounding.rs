//! Values with their numbers rounded and their symbols kept, for what is shown as approximate.

use super::formula::Formula;
use super::layout::Layout;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Decimal;
use crate::algebra::error::Result;
use crate::algebra::functions::Wave;
use crate::algebra::value::{Value, Variable};
use crate::algebra::waves;
use crate::notation::formula::Elementary;

/// Σ number × product of symbols.
type Terms = Vec<(Value, Value)>;

/// `value` with each number that is not a short fraction rounded to `digits` significant digits.
pub fn rounded(value: &Value, digits: u32) -> Result<Value> {
    let total = |terms: &Terms| -> Result<Value> {
        let term = |(symbols, number): &(Value, Value)| {
            if number.as_rational().is_some() && number.digits() <= digits as usize {
                return Ok(symbols * number);
            }
            let decimal = number.to_decimal(digits)?;
            Ok(decimal.map_or_else(Value::zero, |d| symbols.scaled(&d.to_rational())))
        };
        terms.iter().map(term).sum()
    };
    let (above, below) = parts(value)?;
    below
        .iter()
        .try_fold(total(&above)?, |quotient, (factor, times)| {
            Ok(quotient * total(factor)?.recip()?.pow(*times))
        })
}

/// `value` with each number as a decimal of at most `digits` significant digits, all of them sure.
pub fn formula(value: &Value, digits: u32, layout: &Layout) -> Result<Formula> {
    let is_curve = |own: &Variable| waves::is_wave(own) && own.depends_on(&Variable::Coordinate);
    if layout.has_waves() && value.variables().any(is_curve) && !waves::has_radical_rate(value) {
        return waves(value, digits, layout);
    }
    let total = |terms: &Terms| -> Result<Formula> {
        let mut shown = Vec::new();
        for (symbols, number) in terms {
            if let Some(decimal) = number.to_decimal(digits)? {
                let is_exact = Value::from(decimal.to_rational()) == *number;
                let decimal = if is_exact { decimal.trimmed() } else { decimal };
                shown.push(multiple(&decimal, layout.formula(symbols)));
            }
        }
        Ok(Formula::sum(shown))
    };
    let (above, below) = parts(value)?;
    let below = below
        .iter()
        .map(|(factor, times)| Ok(total(factor)?.pow(*times)));
    Ok(total(&above)?.over(Formula::product(below.collect::<Result<Vec<_>>>()?)))
}

/// The same for waves in `x`, with their phases taken into the coefficients and their rates rounded too.
pub fn waves(value: &Value, digits: u32, layout: &Layout) -> Result<Formula> {
    let (layout, x) = (&layout.clone().with_waves(false), &Variable::Coordinate);
    let value = waves::condensed(&waves::harmonic(value)?, "c")?;
    if !value
        .variables()
        .any(|own| waves::is_wave(own) && own.depends_on(x))
    {
        return formula(&value, digits, layout);
    }
    let of = |function, argument: &Value| {
        Result::<_>::Ok(Formula::Elementary(
            function,
            formula(argument, digits + 1, layout)?.into(),
        ))
    };
    let mut terms = Vec::new();
    for (steps, rest) in value
        .collect_by(|own| own.as_step().is_some())
        .into_iter()
        .rev()
    {
        let mut sum = Vec::new();
        for group in waves::Harmonic::all(&rest)?.chunk_by(|one, next| one.growth == next.growth) {
            let mut parts = Vec::new();
            for own in group {
                let size = formula(&own.amplitude, digits, layout)?;
                parts.push(match own.wave {
                    _ if own.angle.is_zero() || size.is_integer(0) => size,
                    Wave::Sin => times(size, of(Elementary::Sin, &own.angle)?),
                    Wave::Cos => times(size, of(Elementary::Cos, &own.angle)?),
                });
            }
            let (parts, growth) = (Formula::sum(parts), &group[0].growth);
            sum.push(match growth.is_zero() || parts.is_integer(0) {
                true => parts,
                false => times(parts, of(Elementary::Exp, growth)?),
            });
        }
        let sum = Formula::sum(sum);
        terms.push(if steps.is_one() || sum.is_integer(0) {
            sum
        } else {
            times(sum, layout.formula(&steps))
        });
    }
    Ok(Formula::sum(terms))
}

/// `value`, a function of `x` alone, between two numbers. A wave is measured from the end at which
/// it is largest, or else from the start. Where terms cancel, more digits are kept.
pub fn waves_between(
    value: &Value,
    [from, to]: [&Value; 2],
    digits: u32,
    layout: &Layout,
) -> Result<Formula> {
    const SAMPLES: u32 = 12;
    /// A float shows no more cancellation.
    const MOST_EXTRA_DIGITS: f64 = 12.0;
    let (x, known, length) = (&Variable::Coordinate, &Assumptions::default(), to - from);
    let layout = &layout.clone().with_waves(false);
    let (span, rate) = (length.to_f64()?, |own: &Value| {
        own.over(&Value::coordinate())
    });
    // Each term, with its number and its values along the way.
    let mut terms = Vec::new();
    let mut harmonics = Vec::new();
    for (is_from_the_end, place) in [
        (false, from + Value::coordinate()),
        (true, to - Value::coordinate()),
    ] {
        let shifted =
            waves::condensed(&waves::harmonic(&value.substitute(x, &place, known)?)?, "c")?;
        for own in waves::Harmonic::all(&shifted)? {
            let slope = rate(&own.growth)?.to_f64()?;
            if slope < 0.0 || own.growth.is_zero() && !is_from_the_end {
                harmonics.push((is_from_the_end, own));
            }
        }
    }
    harmonics.sort_by_key(|(is_from_the_end, own)| {
        let envelope = (*is_from_the_end, !own.growth.is_zero(), own.growth.clone());
        (
            envelope,
            !own.angle.is_zero(),
            own.angle.clone(),
            own.wave == Wave::Sin,
        )
    });
    for (is_from_the_end, own) in harmonics {
        let (growth, turn) = (rate(&own.growth)?, rate(&own.angle)?);
        let (slope, angle) = (growth.to_f64()?, turn.to_f64()?);
        for (power, number) in own.amplitude.collect_by(|own| own == x).into_iter().rev() {
            let (size, power) = (number.to_f64().unwrap_or(0.0), power.exponent_of(x));
            let at = |index: u32| {
                let index = if is_from_the_end {
                    SAMPLES - index
                } else {
                    index
                };
                let s = span * f64::from(index) / f64::from(SAMPLES);
                let wave = if own.wave == Wave::Sin {
                    libm::sin
                } else {
                    libm::cos
                };
                let envelope = libm::exp(slope * s);
                [wave(angle * s), 1.0].map(|own| size * libm::pow(s, power.into()) * envelope * own)
            };
            let samples = Vec::from_iter((0..=SAMPLES).map(at));
            terms.push((
                (growth.clone(), is_from_the_end),
                (own.wave, turn.clone()),
                power,
                number,
                samples,
            ));
        }
    }
    let largest =
        |all: &mut dyn Iterator<Item = f64>| all.fold(0.0, |most: f64, own| most.max(own.abs()));
    let total = |index: u32| terms.iter().map(|own| own.4[index as usize][0]).sum();
    let peak = largest(&mut (0..=SAMPLES).map(total));
    let greatest = largest(&mut terms.iter().flat_map(|own| &own.4).map(|own| own[0]));
    let extra = libm::log10(greatest / peak).clamp(0.0, MOST_EXTRA_DIGITS) as u32;
    let least = peak * libm::pow(10.0, -f64::from(digits + 1));
    terms.retain(|own| largest(&mut own.4.iter().map(|own| own[1])) > least);
    let number = |own: &Value| formula(own, digits + extra, layout);
    let (along, end) = (Formula::symbol("x"), number(to)?);
    let gone = match from.is_zero() {
        true => along.clone(),
        false => Formula::sum([along.clone(), number(from)?.negated()]),
    };
    let left = Formula::sum([end, along.negated()]);
    let of = |function, argument: Formula| Formula::Elementary(function, argument.into());
    let mut sum = Vec::new();
    for group in terms.chunk_by(|one, next| one.0 == next.0) {
        let ((growth, is_from_the_end), mut parts) = (&group[0].0, Vec::new());
        let gone = if *is_from_the_end { &left } else { &gone };
        for (_, (wave, turn), power, size, _) in group {
            let function = if *wave == Wave::Sin {
                Elementary::Sin
            } else {
                Elementary::Cos
            };
            let wave = (!turn.is_zero()).then_some(times(number(turn)?, gone.clone()));
            let factors = [gone.clone().pow(power.unsigned_abs())].into_iter();
            let rest = Formula::product(factors.chain(wave.map(|own| of(function, own))));
            parts.push(times(number(size)?, rest));
        }
        let parts = Formula::sum(parts);
        sum.push(match growth.is_zero() {
            true => parts,
            false => times(
                parts,
                of(Elementary::Exp, times(number(growth)?, gone.clone())),
            ),
        });
    }
    Ok(Formula::sum(sum))
}

/// The product, with the sign of `factor` in front of it.
fn times(factor: Formula, other: Formula) -> Formula {
    match factor {
        Formula::Negative(size) => Formula::product([*size, other]).negated(),
        factor => Formula::product([factor, other]),
    }
}

/// The terms above the line, and those of each factor below it, whose first number is made 1.
fn parts(value: &Value) -> Result<(Terms, Vec<(Terms, u32)>)> {
    let varies = |variable: &Variable| !variable.is_constant();
    let (factors, mut above) = value.split_denominator(varies);
    let mut below = Vec::new();
    for (factor, times) in factors {
        match factor.collect_by(varies).as_slice() {
            [(_, first), _, ..] => {
                let scale = first.recip()?;
                above = above * scale.pow(times);
                below.push(((factor * scale).collect_by(varies), times));
            }
            _ => above = above * factor.recip()?.pow(times),
        }
    }
    Ok((above.collect_by(varies), below))
}

fn multiple(number: &Decimal, symbols: Formula) -> Formula {
    let size = match number.abs().digits == 1.into() && number.exponent == 0 {
        true => Formula::integer(1),
        false => Formula::Decimal(number.abs()),
    };
    let product = match symbols {
        Formula::Fraction(above, below) => Formula::product([size, *above]).over(*below),
        symbols => Formula::product([size, symbols]),
    };
    if number.is_negative() {
        product.negated()
    } else {
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_and_symbols_stay() {
        let [q, k] = ["q", "k"].map(Value::symbol);
        let pi = Value::from(Variable::Pi);
        let value = (q * &pi).over(&(k * Value::from(3) + pi)).unwrap();
        let shown = formula(&value, 4, &Layout::default()).unwrap();
        assert_eq!(shown.to_string(), "1.047*q/(k + 1.047)");
        let third = Value::fraction(1, 3);
        assert_eq!(rounded(&third, 4).unwrap(), third);
        assert_eq!(
            rounded(&Variable::Pi.into(), 3).unwrap(),
            Value::fraction(314, 100)
        );
    }
}
