//! A member's equation, its Maclaurin series, and what that sums to.

use super::Page;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::algebra::waves::Harmonic;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::member::Law;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;
use crate::notation::rounding;

/// Enough to show how the series goes on.
const TERMS_SHOWN: usize = 3;

/// With more kinds of segment, only the first are shown.
const MOST_LAWS: usize = 3;

fn derivative(name: &str, primes: u8) -> Formula {
    Formula::Function {
        name: crate::algebra::name::Name::new(name),
        primes,
        arguments: Vec::new(),
    }
}

/// The equation y⁗ + a y″ + b y = 0, and the one function that all its solutions are made of.
pub fn show_unloaded(page: &mut Page, [a, b]: &[Value; 2], impulse: &Value) {
    let terms = [(Value::one(), 4), (a.clone(), 2), (b.clone(), 0)]
        .map(|(own, primes)| (own, derivative("y", primes)));
    page.show(
        page.linear(terms, &Value::zero())
            .equals(Formula::integer(0)),
    );
    page.say(prose!["Each derivative past the third follows from those before it, so Maclaurin's series does not end. Every solution is a sum of this one and its derivatives:"]);
    show_series(page, [a, b], impulse);
}

fn show_series(page: &mut Page, [a, b]: [&Value; 2], impulse: &Value) {
    let (mut terms, mut pair, mut power) = (Vec::new(), [Value::zero(), Value::one()], 3);
    while terms.len() < TERMS_SHOWN && power < 20 {
        if !pair[1].is_zero() {
            let factorial: u64 = (1..=u64::from(power)).product();
            terms.push((
                pair[1].clone(),
                Formula::symbol("x")
                    .pow(power)
                    .over(Formula::integer(factorial)),
            ));
        }
        (pair, power) = ([pair[1].clone(), -(a * &pair[1] + b * &pair[0])], power + 2);
    }
    let (sum, rates) =
        in_named_rates(page, impulse).unwrap_or_else(|| (page.formula(impulse), Vec::new()));
    let series = Formula::sum([page.linear(terms, &Value::zero()), Formula::Ellipsis]);
    page.show(
        Formula::function("F", [Formula::symbol("x")])
            .equals(series)
            .equals(sum),
    );
    rates.into_iter().for_each(|own| page.show(own));
}

/// `impulse` with a letter for each rate that is a number but no fraction, and what those stand for.
fn in_named_rates(page: &Page, impulse: &Value) -> Option<(Formula, Vec<Formula>)> {
    let (mut terms, x) = (Harmonic::all(impulse).ok()?, Value::coordinate());
    let mut rates: Vec<Value> = Vec::new();
    for own in terms
        .iter()
        .flat_map(|own| [&own.growth, &own.angle])
        .filter(|own| !own.is_zero())
    {
        let rate = own
            .over(&x)
            .ok()
            .filter(|own| own.is_constant() && own.has_atoms())?;
        if !rates.contains(&rate) && !rates.contains(&-&rate) {
            rates.push(Value::from(rate.constant_sign()? as i64) * rate);
        }
    }
    let letters: &[&str] = if rates.len() == 1 {
        &["beta"]
    } else {
        &["alpha", "gamma"]
    };
    let symbols: Vec<Value> = letters.iter().map(|own| Value::symbol(own)).collect();
    let named = |argument: &Value| {
        let shares = rates.iter().zip(&symbols).filter_map(|(rate, symbol)| {
            [1, -1]
                .map(Value::from)
                .into_iter()
                .find(|sign| rate * sign * &x == *argument)
                .map(|sign| sign * symbol * &x)
        });
        shares.sum::<Value>()
    };
    // Each hyperbolic function takes up a factor of 2, which must not spoil the rounding.
    for own in &mut terms {
        (own.growth, own.angle) = (named(&own.growth), named(&own.angle));
        let times = Value::from(if own.growth.is_zero() { 1 } else { 2 });
        own.amplitude = rounding::rounded(&(&own.amplitude * &times), super::DIGITS)
            .ok()?
            .over(&times)
            .ok()?;
    }
    let sum = page
        .layout
        .without_names()
        .with_decimals(true)
        .formula(&Harmonic::sum(&terms).ok()?);
    let definitions = letters
        .iter()
        .zip(&rates)
        .map(|(letter, rate)| Formula::symbol(letter).equals(page.formula(rate)));
    (!rates.is_empty()).then(|| {
        (
            sum.with_rounded_decimals(super::DIGITS).0,
            definitions.collect(),
        )
    })
}

/// The law of each different one of `sections` that is coupled, each with the words for where it is.
pub fn show_laws(
    page: &mut Page,
    sections: Vec<(&Section, Prose)>,
    known: &Assumptions,
) -> Result<()> {
    let mut laws: Vec<(Law, &Section, Vec<Prose>)> = Vec::new();
    let is_whole = sections.iter().all(|own| own.0 == sections[0].0);
    for (section, place) in sections.into_iter().filter(|own| own.0.is_coupled()) {
        let law = Law::of(section)?;
        match laws.iter_mut().find(|own| own.0 == law) {
            Some(own) => own.2.push(place),
            None => laws.push((law, section, vec![place])),
        }
    }
    let count = laws.len();
    for (index, (law, section, mut places)) in laws.into_iter().take(MOST_LAWS).enumerate() {
        let matrix = law.matrix(&Field::STATE.map(|own| (own, 1)));
        let [a, b] = matrix.invariants();
        places.truncate(MOST_LAWS + 1);
        let place = if is_whole {
            "With".into()
        } else {
            prose!["On ", Prose::list(places), ", with"]
        };
        let theory = match (&section.shear, section.thrust.is_zero()) {
            (Some(_), false) => ". The shear strain is that of dM/dx, as Engesser takes it",
            _ => "",
        };
        page.say(prose![
            place,
            " the deflection downward and no load, the law of the member is",
            theory,
            ":"
        ]);
        let scale = if section.shear.is_some() {
            Value::one()
        } else {
            section.flexural.clone()
        };
        let terms = [(Value::one(), 4), (a.clone(), 2), (b.clone(), 0)]
            .map(|(own, primes)| (own * &scale, derivative("y", primes)));
        page.show(
            page.linear(terms, &Value::zero())
                .equals(Formula::integer(0)),
        );
        if index == 0 {
            page.say("Each derivative past the third follows from those before it, so Maclaurin's series does not end. It is made of one function and its derivatives:");
        }
        show_series(page, [&a, &b], &law.summed(known)?.exponential.impulse);
        if index == 0 {
            let weights = matrix.weights();
            let term = |column: usize| {
                let parts = (0..4).rev().map(|order| {
                    (
                        weights[order].0[0][column].clone(),
                        derivative("F", order as u8),
                    )
                });
                let function = page.linear(parts, &Value::zero());
                let label =
                    Formula::symbol(&format!("{}_0", letter(Field::STATE[column], section)));
                let term = match function.unsigned().clone() {
                    Formula::Fraction(above, below) => {
                        Formula::product([label, *above]).over(*below)
                    }
                    other => Formula::product([label, other]),
                };
                if matches!(function, Formula::Negative(_)) {
                    term.negated()
                } else {
                    term
                }
            };
            let curve = Formula::symbol("y").equals(Formula::sum((0..4).map(term)));
            page.show(curve);
            let force = match section.thrust.is_zero() {
                true => Prose::default(),
                false => prose![
                    " ",
                    Formula::symbol("T"),
                    " is the force across the undeflected axis, and the moment is sagging."
                ],
            };
            page.say(prose!["The subscript 0 is for the left end of a segment. A load adds the same series, begun where it acts.", force]);
        }
    }
    if count > MOST_LAWS {
        page.say("The others go in the same way.");
    }
    Ok(())
}

/// Under a thrust, the force that the law carries is not dM/dx.
pub fn letter(field: Field, section: &Section) -> &'static str {
    match field {
        Field::Shear if !section.thrust.is_zero() => "T",
        _ => field.letter(),
    }
}
