//! The series of a function from the series of its argument.

use super::{Attempt, Expansion, ExpansionFailure, Laurent, LimitPoint, logarithm};
use crate::algebra::calculus::{derivative, required_sign};
use crate::algebra::error::Result;
use crate::algebra::functions::{self, Wave};
use crate::algebra::value::{Atom, Special, Value, Variable};

impl Expansion<'_> {
    pub(super) fn atom(&mut self, atom: &Atom) -> Attempt<Laurent> {
        let series = match atom {
            Atom::Root(u) => self.fixed_power(u, &Value::fraction(1, 2))?,
            Atom::Power([base, exponent]) if !exponent.depends_on(self.approach.symbol) => {
                self.fixed_power(base, exponent)?
            }
            Atom::Power([base, exponent]) => {
                let exponent = self.logarithm(base)?.times(&self.value(exponent)?)?;
                self.exponential(exponent)?
            }
            Atom::Exp(u) => {
                let exponent = self.value(u)?;
                self.exponential(exponent)?
            }
            Atom::Log(u) => Some(self.logarithm(u)?),
            Atom::Atan(u) => self.arctangent(u)?,
            Atom::Sin(u) => self.wave(Wave::Sin, u)?,
            Atom::Cos(u) => self.wave(Wave::Cos, u)?,
            Atom::Special(function, arguments) => self.special(function, arguments)?,
            Atom::Part(_) | Atom::Step(_) => None,
        };
        series.ok_or_else(|| self.approach.unsupported(&atom.clone().into()).into())
    }

    /// The c, k and w of c sᵏ (1 + w).
    fn relative(&mut self, value: &Value) -> Attempt<(Value, i32, Laurent)> {
        let series = self.value(value)?.trimmed(self.approach.known)?;
        let leading = series.leading().ok_or(ExpansionFailure::TooShort)?.clone();
        if leading.depends_on(&logarithm()) {
            return Err(self.approach.unsupported(value).into());
        }
        let unit = series.scaled(&leading.recip()?, -series.order());
        let excess = (1..unit.precision()).map(|power| unit.coefficient(power));
        Ok((leading, series.order(), Laurent::new(1, excess.collect())))
    }

    /// The limit of `series` and the rest of it, if the limit is finite.
    fn settling(&self, series: Laurent) -> Attempt<Option<(Value, Laurent)>> {
        let series = series.trimmed(self.approach.known)?;
        if series.order() < 0 && series.leading().is_some() {
            return Ok(None);
        }
        if series.precision() < 1 {
            return Err(ExpansionFailure::TooShort);
        }
        let limit = series.coefficient(0);
        let rest = series.plus(-&limit);
        Ok((!limit.depends_on(&logarithm())).then_some((limit, rest)))
    }

    fn fixed_power(&mut self, base: &Value, exponent: &Value) -> Attempt<Option<Laurent>> {
        let (leading, order, excess) = self.relative(base)?;
        let order = exponent * Value::from(i64::from(order));
        let Some(order) = order.as_integer().and_then(|n| i32::try_from(n).ok()) else {
            return Ok(None);
        };
        let mut binomial = functions::power(&leading, exponent, self.approach.known)?;
        let series = excess.composed(|k| {
            if k > 0 {
                binomial = &binomial * (exponent - Value::from(k - 1)) * Value::fraction(1, k);
            }
            binomial.clone()
        })?;
        Ok(Some(series.scaled(&Value::one(), order)))
    }

    fn logarithm(&mut self, argument: &Value) -> Attempt<Laurent> {
        let (leading, order, excess) = self.relative(argument)?;
        let constant = functions::ln(&leading, self.approach.known)?
            + Value::from(logarithm()) * Value::from(i64::from(order));
        Ok(excess.composed(|k| match k {
            0 => constant.clone(),
            _ => Value::fraction(if k % 2 == 0 { -1 } else { 1 }, k),
        })?)
    }

    fn exponential(&self, exponent: Laurent) -> Attempt<Option<Laurent>> {
        let Some((limit, rest)) = self.settling(exponent)? else {
            return Ok(None);
        };
        let at_limit = functions::exp(&limit, self.approach.known)?;
        Ok(Some(taylor(&rest, &[at_limit])?))
    }

    fn wave(&mut self, wave: Wave, angle: &Value) -> Attempt<Option<Laurent>> {
        let angle = self.value(angle)?;
        let Some((limit, rest)) = self.settling(angle)? else {
            return Ok(None);
        };
        let (turned, sign) = wave.turned();
        let at = |wave: Wave| match wave {
            Wave::Sin => functions::sin(&limit, self.approach.known),
            Wave::Cos => functions::cos(&limit, self.approach.known),
        };
        let (height, rate) = (at(wave)?, at(turned)? * Value::from(sign));
        Ok(Some(taylor(
            &rest,
            &[height.clone(), rate.clone(), -height, -rate],
        )?))
    }

    /// atan u = atan u₀ + atan((u − u₀)/(1 + u₀u)), which tends to ±π/2 − atan(1/u) for large u₀.
    fn arctangent(&mut self, slope: &Value) -> Attempt<Option<Laurent>> {
        let known = self.approach.known;
        let series = self.value(slope)?;
        let (constant, small) = if let Some((limit, rest)) = self.settling(series.clone())? {
            let below = self.reciprocal(series.scaled(&limit, 0).plus(Value::one()))?;
            (functions::atan(&limit, known)?, rest.times(&below)?)
        } else {
            let sign = required_sign(&self.relative(slope)?.0, "this limit", known)?;
            let quarter_turn = Value::from(Variable::Pi) * Value::fraction(sign as i64, 2);
            (
                quarter_turn,
                self.reciprocal(series)?.scaled(&Value::from(-1), 0),
            )
        };
        Ok(Some(small.composed(|k| match k % 4 {
            _ if k == 0 => constant.clone(),
            1 => Value::fraction(1, k),
            3 => Value::fraction(-1, k),
            _ => Value::zero(),
        })?))
    }

    fn special(&self, function: &Special, arguments: &[Value]) -> Attempt<Option<Laurent>> {
        let (symbol, known) = (self.approach.symbol, self.approach.known);
        let LimitPoint::Point(point, side) = self.approach.destination else {
            return Ok(None);
        };
        let degree = self.length.div_ceil(self.ramification as usize) - 1;
        let moved = Value::from(symbol) + point;
        let shifted = arguments
            .iter()
            .map(|u| u.substitute(symbol, &moved, known));
        let shifted = shifted.collect::<Result<Vec<_>>>()?;
        let coefficients = match function.0.series(&shifted, symbol, degree as u32)? {
            Some(polynomial) => polynomial.coefficients_in(symbol),
            None => {
                let itself = Atom::Special(function.clone(), arguments.to_vec()).into();
                Some(self.taylor_coefficients(itself, point, degree)?)
            }
        };
        let Some(coefficients) = coefficients else {
            return Ok(None);
        };
        let series = self.distance(side).composed(|k| {
            coefficients
                .get(k as usize)
                .cloned()
                .unwrap_or_else(Value::zero)
        })?;
        let sure = (0..self.length as i32).map(|power| series.coefficient(power));
        Ok(Some(Laurent::new(0, sure.collect())))
    }

    fn taylor_coefficients(
        &self,
        mut value: Value,
        point: &Value,
        degree: usize,
    ) -> Result<Vec<Value>> {
        let (symbol, known) = (self.approach.symbol, self.approach.known);
        let mut coefficients = vec![value.substitute(symbol, point, known)?];
        for k in 1..=degree {
            value = derivative(&value, symbol)? * Value::fraction(1, k as i64);
            coefficients.push(value.substitute(symbol, point, known)?);
        }
        Ok(coefficients)
    }
}

/// Taylor's series at `step` of a function whose `derivatives` repeat in a cycle.
fn taylor(step: &Laurent, derivatives: &[Value]) -> Result<Laurent> {
    let mut over_factorial = Value::one();
    step.composed(|k| {
        over_factorial = &over_factorial * Value::fraction(1, k.max(1));
        &derivatives[k as usize % derivatives.len()] * &over_factorial
    })
}
