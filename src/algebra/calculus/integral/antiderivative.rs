//! Antiderivatives, by the kind of atoms that multiply each rational function.

use super::range::IntegrationRange;
use super::{Technique, arbitrary, quadrature, rational};
use crate::algebra::calculus::derivative;
use crate::algebra::error::Result;
use crate::algebra::functions::{self, Wave};
use crate::algebra::univariate::Univariate;
use crate::algebra::value::{Atom, Value, Variable};

/// An antiderivative of `value` by the dummy, continuous inside the range; `None` if none is found.
pub fn antiderivative(
    value: &Value,
    range: &IntegrationRange<'_>,
    technique: Technique,
) -> Result<Option<Value>> {
    if let Some(function) = arbitrary::moving_function(value, range) {
        return arbitrary::antiderivative(value, &function, range, technique);
    }
    let groups = value.collect_by(|variable| is_moving_atom(variable, range));
    let term = |(atoms, factor): &(Value, Value)| {
        let is_rational = !factor.variables().any(|v| is_moving_atom(v, range));
        let found = match is_rational {
            true => of_product(atoms, factor, range, technique)?,
            false => None,
        };
        match (found, technique) {
            (None, Technique::AlsoQuadrature) => {
                quadrature::antiderivative(&(atoms * factor), range).map(Some)
            }
            (found, _) => Ok(found),
        }
    };
    groups.iter().map(term).sum()
}

fn is_moving_atom(variable: &Variable, range: &IntegrationRange<'_>) -> bool {
    variable.as_atom().is_some() && variable.depends_on(&range.dummy)
}

/// Whether differentiating `variable` leaves something simpler.
fn is_an_integral(variable: &Variable, range: &IntegrationRange<'_>) -> bool {
    matches!(
        variable.as_atom(),
        Some(Atom::Log(_) | Atom::Atan(_) | Atom::Special(..))
    ) && variable.depends_on(&range.dummy)
}

fn of_product(
    atoms: &Value,
    factor: &Value,
    range: &IntegrationRange<'_>,
    technique: Technique,
) -> Result<Option<Value>> {
    if atoms.is_one() {
        return rational::antiderivative(factor, range);
    }
    if let Some((atom, times)) = atoms
        .powers()
        .iter()
        .find(|(v, _)| is_an_integral(v, range))
    {
        let Ok(times) = u32::try_from(*times) else {
            return Ok(None);
        };
        let rest = (atoms * factor).over(&Value::from(atom).pow(times))?;
        return by_parts(atom, times, &rest, range, technique);
    }
    let base = atoms
        .variables()
        .find_map(|variable| match variable.as_atom()? {
            Atom::Root(base) | Atom::Power([base, _]) => {
                Some(base).filter(|u| u.depends_on(&range.dummy))
            }
            _ => None,
        });
    match base {
        Some(base) => of_power(atoms, base, factor, range),
        None => of_oscillation(atoms, factor, range),
    }
}

/// ∫ Aᵏ g = Aᵏ G − ∫ k Aᵏ⁻¹ A′ G. A part cA of G gives c Aᵏ⁺¹/(k + 1) at once.
fn by_parts(
    atom: &Variable,
    times: u32,
    rest: &Value,
    range: &IntegrationRange<'_>,
    technique: Technique,
) -> Result<Option<Value>> {
    let holds_integrals = |value: &Value| value.variables().any(|v| is_an_integral(v, range));
    let itself = Value::from(atom);
    let is_quadrature = itself.is_approximate();
    let is_simpler =
        |rate: &Value| is_quadrature && !rate.is_approximate() || !holds_integrals(rate);
    let Some(rate) = derivative(&itself, &range.dummy).ok().filter(is_simpler) else {
        return Ok(None);
    };
    if holds_integrals(rest) {
        return Ok(None);
    }
    let Some(whole) = antiderivative(rest, range, Technique::ClosedForms)? else {
        return Ok(None);
    };
    let share = whole.partial_derivative(atom);
    let plain = whole - &share * &itself;
    if holds_integrals(&plain) || share.depends_on(&range.dummy) {
        return Ok(None);
    }
    // Parts spare a quadrature of a quadrature. Anything else is best integrated numerically as it stands.
    let technique = if is_quadrature {
        technique
    } else {
        Technique::ClosedForms
    };
    let lowered = itself.pow(times - 1) * Value::from(i64::from(times)) * rate * &plain;
    let direct =
        (plain + share * &itself * Value::fraction(1, i64::from(times) + 1)) * itself.pow(times);
    Ok(antiderivative(&lowered, range, technique)?.map(|found| direct - found))
}

/// ∫ uᵖ f, where u is linear and f is a sum of whole powers of u.
fn of_power(
    atoms: &Value,
    base: &Value,
    factor: &Value,
    range: &IntegrationRange<'_>,
) -> Result<Option<Value>> {
    let dummy = &range.dummy;
    let line = base.coefficients_in(dummy);
    let Some([offset, rate]) = line.as_deref() else {
        return Ok(None);
    };
    let shift = offset.over(rate)?;
    let distance = Value::from(dummy) + &shift;
    let exponent = (derivative(atoms, dummy)? * &distance).over(atoms)?;
    let (below, _) = factor.split_denominator(|variable| variable.depends_on(dummy));
    let poles = below.first().map_or(0, |(_, times)| *times);
    let polynomial = (factor * distance.pow(poles)).coefficients_in(dummy);
    let Some(polynomial) = polynomial.filter(|_| !exponent.depends_on(dummy)) else {
        return Ok(None);
    };

    let divisor = Univariate::new(vec![shift, Value::one()]);
    let mut rest = Univariate::new(polynomial);
    let mut terms = Vec::new();
    while !rest.is_zero() {
        let raised = terms.len() as i64 + 1 - i64::from(poles);
        let (quotient, digit) = rest.divided(&divisor);
        let Ok(share) = digit
            .coefficient(0)
            .over(&(&exponent + Value::from(raised)))
        else {
            return Ok(None);
        };
        terms.push(share * distance.checked_pow(raised)?);
        rest = quotient;
    }
    Ok(Some(terms.iter().sum::<Value>() * atoms))
}

/// ∫ p(t) eᵃᵗ × waves, for a polynomial p and angles that are linear in t.
fn of_oscillation(
    atoms: &Value,
    factor: &Value,
    range: &IntegrationRange<'_>,
) -> Result<Option<Value>> {
    let dummy = &range.dummy;
    let mut envelope = Value::one();
    let mut waves = Vec::new();
    for (variable, times) in atoms.powers() {
        match (
            variable.as_atom(),
            Wave::of(variable),
            u32::try_from(*times),
        ) {
            (_, Some((wave, angle)), Ok(times)) => waves.push((wave, angle.clone(), times)),
            (Some(Atom::Exp(_) | Atom::Power(_)), ..) => {
                envelope = envelope * Value::from(variable).checked_pow((*times).into())?;
            }
            _ => return Ok(None),
        }
    }
    let growth = derivative(&envelope, dummy)?.over(&envelope)?;
    let Some(polynomial) = factor
        .coefficients_in(dummy)
        .filter(|_| !growth.depends_on(dummy))
    else {
        return Ok(None);
    };
    let mut terms = Vec::new();
    for ((wave, angle), share) in functions::sum_of_waves(&waves)? {
        let frequency = derivative(&angle, dummy)?;
        let term = if frequency.depends_on(dummy) {
            return Ok(None);
        } else if frequency.is_zero() && growth.is_zero() {
            let plain = Univariate::new(polynomial.clone()).integral(&Value::zero(), &dummy.into());
            plain * wave.at(&angle, &range.inside)?
        } else {
            let (of_cosine, of_sine) = amplitudes(factor, wave, &growth, &frequency, dummy)?;
            of_cosine * Wave::Cos.at(&angle, &range.inside)?
                + of_sine * Wave::Sin.at(&angle, &range.inside)?
        };
        terms.push(term.scaled(&share));
    }
    Ok(Some(terms.iter().sum::<Value>() * envelope))
}

/// The C and S of ∫ p eᵃᵗ wave = eᵃᵗ (C cos + S sin), by parts until the polynomial p is used up.
fn amplitudes(
    polynomial: &Value,
    wave: Wave,
    growth: &Value,
    frequency: &Value,
    dummy: &Variable,
) -> Result<(Value, Value)> {
    let scale = (growth.pow(2) + frequency.pow(2)).recip()?;
    let (mut cosine, mut sine) = match wave {
        Wave::Cos => (Value::one(), Value::zero()),
        Wave::Sin => (Value::zero(), Value::one()),
    };
    let mut rate = polynomial.clone();
    let (mut of_cosine, mut of_sine) = (Vec::new(), Vec::new());
    while !rate.is_zero() {
        (cosine, sine) = (
            (growth * &cosine - frequency * &sine) * &scale,
            (frequency * &cosine + growth * &sine) * &scale,
        );
        of_cosine.push(rate.checked_mul(&cosine)?);
        of_sine.push(rate.checked_mul(&sine)?);
        rate = -derivative(&rate, dummy)?;
    }
    Ok((of_cosine.iter().sum(), of_sine.iter().sum()))
}
