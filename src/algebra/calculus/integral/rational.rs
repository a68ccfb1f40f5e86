//! Antiderivatives of rational functions, by partial fractions over linear and quadratic factors.

use std::cmp::Ordering;

use super::range::IntegrationRange;
use crate::algebra::calculus::required_sign;
use crate::algebra::error::Result;
use crate::algebra::functions;
use crate::algebra::univariate::Univariate;
use crate::algebra::value::{Value, Variable};

/// t² + bt + c as `offset`² + `height`.
pub struct Parabola {
    /// t + b/2.
    pub offset: Value,
    pub height: Value,
}

impl Parabola {
    pub fn new(c: &Value, b: &Value, variable: &Variable) -> Self {
        let half = b * Value::fraction(1, 2);
        Self {
            height: c - half.pow(2),
            offset: half + Value::from(variable),
        }
    }
}

/// A factor of the denominator.
struct Divisor {
    /// As it stands in the integrand, which is how its logarithm is written.
    written: Value,
    monic: Univariate,
    times: u32,
}

/// The antiderivative of `value`; `None` unless it is rational with factors of degree 2 at most below.
pub fn antiderivative(value: &Value, range: &IntegrationRange<'_>) -> Result<Option<Value>> {
    let dummy = &range.dummy;
    let (below, mut above) = value.split_denominator(|variable| variable.depends_on(dummy));
    let mut divisors = Vec::new();
    for (written, times) in below {
        let line = written.coefficients_in(dummy).filter(|all| all.len() <= 3);
        let Some(coefficients @ [.., leading]) = line.as_deref() else {
            return Ok(None);
        };
        let scale = leading.recip()?;
        above = above * scale.pow(times);
        let monic = Univariate::new(coefficients.iter().map(|c| c * &scale).collect());
        divisors.push(
            Divisor {
                written,
                monic,
                times,
            }
            .without_square(dummy),
        );
    }
    let Some(mut numerator) = above.coefficients_in(dummy).map(Univariate::new) else {
        return Ok(None);
    };

    let mut terms = Vec::new();
    while let Some(divisor) = divisors.pop() {
        let term = match divisor.split_off(&mut numerator, &divisors) {
            Some(fractions) if divisor.monic.degree() == 1 => {
                divisor.over_line(&fractions, range)?
            }
            Some(fractions) => divisor.over_parabola(&fractions, range)?,
            None => None,
        };
        terms.push(term);
    }
    terms.push(Some(numerator.integral(&Value::zero(), &dummy.into())));
    Ok(terms.into_iter().sum())
}

impl Divisor {
    /// Factoring does not see that t² − 2√2 t + 2 is a square.
    fn without_square(self, dummy: &Variable) -> Self {
        let (c, b) = (self.monic.coefficient(0), self.monic.coefficient(1));
        let parabola = Parabola::new(&c, &b, dummy);
        if self.monic.degree() < 2 || !parabola.height.is_zero() {
            return self;
        }
        Self {
            written: parabola.offset,
            monic: Univariate::new(vec![b * Value::fraction(1, 2), Value::one()]),
            times: 2 * self.times,
        }
    }

    /// The numerators over each power of this divisor, highest first, of `numerator` over this and
    /// the `others`. What is left over the others alone stays in `numerator`.
    fn split_off(
        &self,
        numerator: &mut Univariate,
        others: &[Self],
    ) -> Option<Vec<(u32, Univariate)>> {
        let factors = others
            .iter()
            .flat_map(|other| (0..other.times).map(|_| &other.monic));
        let cofactor = factors.fold(Univariate::new(vec![Value::one()]), |all, f| all.times(f));
        let inverse = self.inverse_of(&cofactor)?;
        let fraction = |power| {
            let own = self.remainder(&self.remainder(numerator).times(&inverse));
            *numerator = numerator
                .minus(&own.times(&cofactor))
                .divided(&self.monic)
                .0;
            (power, own)
        };
        Some((1..=self.times).rev().map(fraction).collect())
    }

    fn remainder(&self, polynomial: &Univariate) -> Univariate {
        polynomial.divided(&self.monic).1
    }

    /// The inverse modulo this divisor: the conjugate over the norm. `None` if they share a root.
    fn inverse_of(&self, polynomial: &Univariate) -> Option<Univariate> {
        let rest = self.remainder(polynomial);
        let (constant, rate) = (rest.coefficient(0), rest.coefficient(1));
        let conjugate = Univariate::new(if rate.is_zero() {
            vec![Value::one()]
        } else {
            vec![constant - &rate * self.monic.coefficient(1), -rate]
        });
        let norm = self.remainder(&rest.times(&conjugate)).coefficient(0);
        Some(conjugate.times(&Univariate::new(vec![norm.recip().ok()?])))
    }

    /// ∫ Σ share × f′/f^power, where f is this divisor as the `monic` value.
    fn by_substitution(
        &self,
        monic: &Value,
        shares: impl Iterator<Item = (u32, Value)>,
        range: &IntegrationRange<'_>,
    ) -> Result<Option<Value>> {
        let inverse = monic.recip()?;
        let term = |(power, share): (u32, Value)| match power {
            1 => Ok(range.ln_of_size(&self.written)?.map(|ln| ln * share)),
            _ => Ok(Some(
                share * inverse.pow(power - 1) * Value::fraction(-1, i64::from(power) - 1),
            )),
        };
        shares.filter(|(_, share)| !share.is_zero()).map(term).sum()
    }

    fn over_line(
        &self,
        fractions: &[(u32, Univariate)],
        range: &IntegrationRange<'_>,
    ) -> Result<Option<Value>> {
        let line = Value::from(&range.dummy) + self.monic.coefficient(0);
        let shares = fractions
            .iter()
            .map(|(power, own)| (*power, own.coefficient(0)));
        self.by_substitution(&line, shares, range)
    }

    /// With f = w² + h, ∫ 1/fᵏ⁺¹ = (w/fᵏ + (2k − 1) ∫ 1/fᵏ)/(2kh) lowers the power to 1.
    fn over_parabola(
        &self,
        fractions: &[(u32, Univariate)],
        range: &IntegrationRange<'_>,
    ) -> Result<Option<Value>> {
        let (c, b) = (self.monic.coefficient(0), self.monic.coefficient(1));
        let parabola = Parabola::new(&c, &b, &range.dummy);
        let monic = parabola.offset.pow(2) + &parabola.height;
        let half_rate = |own: &Univariate| own.coefficient(1) * Value::fraction(1, 2);
        let shares = fractions
            .iter()
            .map(|(power, own)| (*power, half_rate(own)));
        let mut terms = vec![self.by_substitution(&monic, shares, range)?];

        let mut share = Value::zero();
        for (power, own) in fractions {
            share = share + own.coefficient(0) - half_rate(own) * &b;
            let lower = i64::from(*power) - 1;
            if lower > 0 {
                share = share.over(&(&parabola.height * Value::from(2 * lower)))?;
                terms.push(Some(&share * &parabola.offset * monic.checked_pow(-lower)?));
                share = share * Value::from(2 * lower - 1);
            }
        }
        if !share.is_zero() {
            terms.push(of_reciprocal(&parabola, range)?.map(|found| found * share));
        }
        Ok(terms.into_iter().sum())
    }
}

/// ∫ 1/(w² + h): an arctangent for positive h, and logarithms for negative h.
fn of_reciprocal(parabola: &Parabola, range: &IntegrationRange<'_>) -> Result<Option<Value>> {
    let Parabola { offset, height } = parabola;
    let sign = required_sign(height, "the form of this integral", range.known)?;
    let width = functions::sqrt(&(height * Value::from(sign as i64)), range.known)?;
    if sign == Ordering::Greater {
        let angle = functions::atan(&offset.over(&width)?, &range.inside)?;
        return angle.over(&width).map(Some);
    }
    let above = range.ln_of_size(&(offset - &width))?;
    let below = range.ln_of_size(&(offset + &width))?;
    let both = above.zip(below);
    both.map(|(above, below)| (above - below).over(&(width * Value::from(2))))
        .transpose()
}
