//! A factor of a characteristic equation as the books write it: in the angle of each member, and
//! with tangents where a cosine can be divided out.

use super::page::{Page, Role};
use crate::algebra::functions::Wave;
use crate::algebra::value::Value;
use crate::algebra::waves::Harmonic;
use crate::mechanics::spectrum::Characteristic;
use crate::notation::formula::{Elementary, Formula};

/// With more terms, a tangent is not put alone on the left.
const MOST_TERMS_SOLVED: usize = 3;

/// Longer whole coefficients are divided through.
const MOST_DIGITS: usize = 3;

/// An angle, with the stand-ins for its sine, its cosine and its tangent.
struct Angle {
    grows: bool,
    size: Value,
    functions: [Value; 3],
}

/// `factor` = 0, with `letter` for the unknown.
pub fn written(
    page: &mut Page<'_>,
    whole: &Characteristic,
    factor: &Value,
    letter: &Value,
) -> Option<Formula> {
    use Elementary::*;
    let known = page.known;
    let lettered = |own: &Value| {
        whole
            .with_lengths(own)?
            .substitute(&Characteristic::unknown(), letter, known)
            .ok()
    };
    let terms = Harmonic::all(factor).ok()?;
    let size = |own: &Value| {
        if own.leads_with_minus() {
            -own
        } else {
            own.clone()
        }
    };
    let mut angles: Vec<Angle> = Vec::new();
    for grows in [false, true] {
        for own in terms
            .iter()
            .flat_map(|own| if grows { &own.growth } else { &own.angle }.terms())
        {
            if !own.is_zero()
                && !angles
                    .iter()
                    .any(|other| other.grows == grows && other.size == size(&own))
            {
                let argument = lettered(&size(&own))?;
                let argument = match argument.digits() == 1 && !argument.has_atoms() {
                    true => page.exact(&argument),
                    false => page.formula(&argument),
                };
                let functions = if grows {
                    [Sinh, Cosh, Tanh]
                } else {
                    [Sin, Cos, Tan]
                };
                let label = |own| Formula::Elementary(own, argument.clone().into());
                let functions =
                    functions.map(|own| page.stand_in(Role::Function, label(own), None));
                angles.push(Angle {
                    grows,
                    size: size(&own),
                    functions,
                });
            }
        }
    }
    let mut sum = Value::zero();
    for term in &terms {
        // The addition rules, as products of e^x = cosh x + sinh x and of e^ix = cos x + i sin x.
        let (mut real, mut imaginary) = (lettered(&term.amplitude)?, Value::zero());
        for Angle {
            grows,
            size,
            functions: [sine, cosine, _],
        } in &angles
        {
            let parts = if *grows { &term.growth } else { &term.angle }.terms();
            let Some(sign) = [1, -1]
                .map(Value::from)
                .into_iter()
                .find(|own| parts.contains(&(own * size)))
            else {
                continue;
            };
            let sine = sine * sign;
            (real, imaginary) = match grows {
                true => (real * (cosine + &sine), imaginary * (cosine + &sine)),
                false => (
                    &real * cosine - &imaginary * &sine,
                    imaginary * cosine + real * sine,
                ),
            };
        }
        sum = sum
            + if term.wave == Wave::Sin {
                imaginary
            } else {
                real
            };
    }
    let mut has_tangents = false;
    for Angle {
        grows,
        size,
        functions: [sine, cosine, tangent],
    } in &angles
    {
        let (sine, cosine) = (sine.as_variable()?, cosine.as_variable()?);
        let groups = sum.collect_by(|own| own == sine || own == cosine);
        let is_lost =
            !grows && whole.sign_at_the_root(&Wave::Cos.at(size, known).ok()?) == Some(None);
        if groups.len() == 2 && groups.iter().all(|own| own.0.as_variable().is_some()) && !is_lost {
            let images = [
                (sine.clone(), tangent.clone()),
                (cosine.clone(), Value::one()),
            ];
            (sum, has_tangents) = (sum.substitute_all(&images, known).ok()?, true);
        }
    }
    let is_function = |own: &_| {
        angles
            .iter()
            .flat_map(|own| &own.functions)
            .any(|other| other.as_variable() == Some(own))
    };
    let mut groups = match angles.is_empty() {
        true => sum.collect_by(|own| letter.as_variable() == Some(own)),
        false => sum.collect_by(is_function),
    };
    groups.sort_by_key(|own| {
        (
            std::cmp::Reverse(own.0.powers().len()),
            own.0.powers().to_vec(),
        )
    });
    let (lead, share) = groups.first()?;
    if groups.len() == 1
        || angles.is_empty() && groups.len() == 2
        || has_tangents
            && (groups.len() == 2 || groups.len() <= MOST_TERMS_SOLVED && share.is_monomial())
    {
        return Some(
            page.written(lead)
                .equals(page.written(&(lead - sum.over(share).ok()?))),
        );
    }
    // The simplest coefficient is made a pure number, so that the others are ratios.
    let simplest = groups
        .iter()
        .rev()
        .map(|own| &own.1)
        .min_by_key(|own| (own.depends_on(&letter.powers()[0].0), own.size()))?;
    let scale = simplest
        .collect_by(|own| letter.as_variable() == Some(own))
        .swap_remove(0)
        .1;
    let is_long = scale.is_constant() && sum.digits() > MOST_DIGITS;
    let scale = match is_long || groups.iter().all(|own| own.1.is_monomial()) {
        true => scale,
        false => Value::from(sum.coefficient().clone()),
    };
    Some(
        page.written(&sum.over(&scale).ok()?)
            .equals(Formula::integer(0)),
    )
}
