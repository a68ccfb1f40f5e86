//! The integral over one interval, on which the integrand has one formula.

use std::collections::BTreeSet;

use super::antiderivative::antiderivative;
use super::range::IntegrationRange;
use super::{Technique, arbitrary};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::limit_at;
use crate::algebra::calculus::resonance::{Resonance, is_whole_symbol};
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::univariate::Univariate;
use crate::algebra::value::{Side, Value, Variable};

/// Unless `value` is free of singularities, `from` must be known to be less than `to`.
pub fn integral(
    value: &Value,
    symbol: &Variable,
    from: &Value,
    to: &Value,
    known: &Assumptions,
    technique: Technique,
) -> Result<Value> {
    if let Some(coefficients) = value.coefficients_in(symbol) {
        return Ok(Univariate::new(coefficients).integral(from, to));
    }
    let range = IntegrationRange::new(value, from, to, known);
    let smooth = SmoothIntegral {
        range: &range,
        symbol,
        technique,
    };
    smooth.integral(&range.adopt(value, symbol)?)
}

struct SmoothIntegral<'a> {
    range: &'a IntegrationRange<'a>,
    /// What the user calls the variable of integration.
    symbol: &'a Variable,
    technique: Technique,
}

impl SmoothIntegral<'_> {
    fn integral(&self, integrand: &Value) -> Result<Value> {
        let range = self.range;
        if let Some(factor) = range.check(integrand, self.symbol)? {
            // Only a numerical method finds out for itself whether a pole is in the way.
            let is_simple = factor
                .coefficients_in(&range.dummy)
                .is_some_and(|all| all.len() <= 3);
            let is_arbitrary = arbitrary::moving_function(integrand, range).is_some();
            if is_simple || is_arbitrary || self.technique == Technique::ClosedForms {
                return Err(range.undecided(&factor, self.symbol));
            }
            return self.between_limits(&super::quadrature::antiderivative(integrand, range)?);
        }
        if let Some(found) = antiderivative(integrand, range, Technique::ClosedForms)? {
            return self.with_resonances(integrand, &found);
        }
        if let Some(total) = self.by_radical(integrand) {
            return Ok(total);
        }
        match antiderivative(integrand, range, self.technique)? {
            Some(found) => self.with_resonances(integrand, &found),
            None => Err(AlgebraError::unsupported(
                format!(
                    "Flexure finds no closed form for the integral of `{}`",
                    range.shown(integrand, self.symbol)
                ),
                "give every symbol a number, so that it can be integrated numerically",
            )),
        }
    }

    fn between_limits(&self, antiderivative: &Value) -> Result<Value> {
        let range = self.range;
        let at = |end: &Value, side| {
            limit_at(antiderivative, &range.dummy, end, Some(side), range.known).map_err(|error| {
                match error {
                    AlgebraError::DivisionByZero | AlgebraError::Undefined(_) => {
                        AlgebraError::undefined(format!(
                            "this integral diverges at `{} = {end}`",
                            Value::from(self.symbol)
                        ))
                    }
                    other => other,
                }
            })
        };
        let total = at(range.to, Side::Left)? - at(range.from, Side::Right)?;
        // A quadrature that fails should say so here, not when its digits are first wanted.
        for variable in total.variables().collect::<BTreeSet<_>>() {
            let number = Value::from(variable);
            if variable.is_constant() && number.is_approximate() {
                number.enclose(64)?;
            }
        }
        Ok(total)
    }

    /// The integral, with a case of its own for each whole number at which the antiderivative
    /// divides by zero and the integrand does not.
    fn with_resonances(&self, integrand: &Value, antiderivative: &Value) -> Result<Value> {
        let known = self.range.known;
        let (given, _) = integrand.split_denominator(is_whole_symbol);
        let (mut divisors, _) = antiderivative.split_denominator(is_whole_symbol);
        divisors.retain(|(divisor, _)| given.iter().all(|(own, _)| own != divisor));
        let mut total = self.between_limits(antiderivative)?;
        for case in divisors
            .into_iter()
            .filter_map(|(divisor, _)| Resonance::of(divisor, known))
        {
            let at_root =
                |value: &Value| value.substitute(&case.index, &case.root, &self.range.inside);
            let (from, to) = (at_root(self.range.from)?, at_root(self.range.to)?);
            let special = integral(
                &at_root(integrand)?,
                &self.range.dummy,
                &from,
                &to,
                known,
                self.technique,
            )?;
            total = case.choose(special, total, known)?;
        }
        Ok(total)
    }

    /// The integral with s = √u as the variable, where u is linear, if that leads to a closed form.
    fn by_radical(&self, integrand: &Value) -> Option<Value> {
        let range = self.range;
        if integrand.holds_arbitrary_function() {
            return None;
        }
        let variables = integrand.all_variables();
        let mut radicals = variables
            .iter()
            .filter(|v| v.as_root().is_some() && v.depends_on(&range.dummy));
        let (radical, None) = (radicals.next()?, radicals.next()) else {
            return None;
        };
        let line = radical.as_root()?.coefficients_in(&range.dummy)?;
        let [offset, rate] = line.as_slice() else {
            return None;
        };
        let sign = Value::from(range.known.sign(rate)? as i64);
        let at = |end| {
            Value::from(radical)
                .substitute(&range.dummy, end, range.known)
                .ok()
        };
        let (mut from, mut to) = (at(range.from)?, at(range.to)?);
        if sign.leads_with_minus() {
            (from, to) = (to, from);
        }
        let known = range.known.with_order(&from, &to)?;
        let inner = IntegrationRange::new(integrand, &from, &to, &known);
        let root = Value::from(&inner.dummy);
        let replacements = [
            (range.dummy.clone(), (root.pow(2) - offset).over(rate).ok()?),
            (radical.clone(), root.clone()),
        ];
        let changed = integrand
            .substitute_all(&replacements, &inner.inside)
            .ok()?;
        let changed = (changed * root * sign * Value::from(2)).over(rate).ok()?;
        let smooth = SmoothIntegral {
            range: &inner,
            technique: Technique::ClosedForms,
            ..*self
        };
        smooth.integral(&changed).ok()
    }
}
