//! Results that rest on numerical integration: they need numbers, and they state their error.

use super::Presenter;
use super::number::APPROXIMATE_DIGITS;
use crate::algebra::calculus;
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Integer;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::Quantity;
use crate::document::text::{Prose, prose};
use crate::notation::formula::Formula;
use crate::notation::rounding;

impl Presenter<'_> {
    /// What to say of `value` if an integral in it has no closed form. It is refused unless the
    /// given numbers let each such integral be worked out at any `x`.
    pub fn remark_on_quadrature(&self, value: &Value) -> Result<Option<Prose>> {
        if !value.is_approximate() {
            return Ok(None);
        }
        let at_numbers = self.evaluator.at_given_numbers(value)?;
        let integrals = calculus::numerical_integrals(&at_numbers);
        let Some((_, integrand)) = integrals.first() else {
            return Ok(None);
        };
        let symbols = integrals
            .iter()
            .flat_map(|(integral, _)| integral.symbols());
        let mut missing: Vec<Variable> = symbols.filter(|s| *s != Variable::Coordinate).collect();
        missing.sort();
        missing.dedup();
        if !missing.is_empty() {
            return Err(needs_numbers(integrand, &missing));
        }
        let said = "Integrated numerically";
        if at_numbers.is_constant() && at_numbers.constant_sign().is_none() {
            return Ok(Some(prose![said, ", and zero to within its error."]));
        }
        Ok(Some(match share_of_error(&at_numbers)? {
            Some(share) => prose![said, ", to an estimated relative error below ", share, "."],
            None => prose![said, ", each integral to about 12 digits."],
        }))
    }

    /// Puts decimals in each formula of `quantity` for the integrals that are plain numbers.
    pub fn write_integrals_as_decimals(&self, quantity: &mut Quantity) -> Result<()> {
        quantity.substitution = None;
        quantity.is_rounded |= quantity.specialised.is_some();
        for shown in quantity.expressions_mut() {
            let integrals = calculus::numerical_integrals(&shown.value);
            if integrals.iter().any(|(integral, _)| integral.is_constant()) {
                shown.formula =
                    rounding::formula(&shown.value, APPROXIMATE_DIGITS, &self.context.layout)?;
            }
        }
        Ok(())
    }
}

/// Refuses a curve that has no closed form, which is no use as a default result.
pub fn in_closed_form(curve: Value) -> Result<Value> {
    let integrals = calculus::numerical_integrals(&curve);
    let mut moving = integrals.iter();
    match moving.any(|(integral, _)| integral.depends_on(&Variable::Coordinate)) {
        true => Err(Diagnostic::unplaced(
            "it has no closed form, but with numbers for the symbols it can be found at any position",
        )),
        false => Ok(curve),
    }
}

fn needs_numbers(integrand: &Value, missing: &[Variable]) -> Diagnostic {
    let settings: Vec<String> = missing
        .iter()
        .map(|symbol| format!("{} = 1", Value::from(symbol)))
        .collect();
    Diagnostic::unplaced(format!(
        "Flexure finds no closed form for the integral of `{integrand}`"
    ))
    .note("it can integrate numerically once the symbols in the integral have numbers")
    .hint(format!("give them, as in `given {}`", settings.join(", ")))
}

/// A power of ten that bounds the relative error of `value`, if it is a number other than zero.
fn share_of_error(value: &Value) -> Result<Option<Formula>> {
    /// No smaller error is claimed, since no more digits are shown.
    const LEAST_POWER: i32 = -12;
    if !value.is_constant() {
        return Ok(None);
    }
    let mut tightest = None;
    value.refine(|enclosure| {
        let sure = tightest.insert(enclosure.clone()).sure_bits();
        (sure >= Value::BITS_OF_AN_ESTIMATE).then_some(())
    })?;
    let Some(enclosure) = tightest.filter(|e| e.sign().is_some_and(|s| s.is_ne())) else {
        return Ok(None);
    };
    let half_width = (enclosure.upper() - enclosure.lower()) / Integer::from(2);
    let share = Decimal::significant(&(half_width / enclosure.midpoint()), 1);
    Ok(Some(Formula::decimal(&Decimal {
        digits: 1.into(),
        exponent: (share.exponent + 1).max(LEAST_POWER),
    })))
}
