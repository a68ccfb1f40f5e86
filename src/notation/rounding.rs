//! Values with their numbers rounded and their symbols kept, for what is shown as approximate.

use super::formula::Formula;
use super::layout::Layout;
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
    let times = |factor: Formula, other: Formula| match factor {
        Formula::Negative(size) => Formula::product([*size, other]).negated(),
        factor => Formula::product([factor, other]),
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
