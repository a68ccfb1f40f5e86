//! The other guesses at how a cantilever draws in (Fertis 2006, equations 1.81, 1.83 and 1.84).
//!
//! At the horizontal distance ξ from the free end, the arc length is taken as s = ξ + Δ(ξ). The section
//! there has the stiffness and the loads of the straight beam at s, with each lever arm shortened in
//! the ratio of ξ to s. For a uniform load that is the book's equation 1.97.

use std::f64::consts::FRAC_PI_2;

use super::projection::{Projection, search, simpson_weight};
use super::pseudolinear::Names;
use crate::diagnostic::Result;
use crate::document::text::{Equation, prose};
use crate::mechanics::elastica::Supports;
use crate::methods::elastica::case::{Movements, NumericCase, Outcome};
use crate::methods::working::Working;
use crate::model::Action;
use crate::notation::formula::{Elementary, Formula};

const PARTS: usize = 60;

#[derive(Clone, Copy)]
enum Shape {
    Constant,
    Root,
    Sine,
}

impl Shape {
    fn name(self) -> &'static str {
        match self {
            Self::Constant => "Constant shortening",
            Self::Root => "Shortening as a root",
            Self::Sine => "Shortening as a sine",
        }
    }

    /// Δ(ξ)/Δ at this `share` of the projection.
    fn at(self, share: f64) -> f64 {
        match self {
            Self::Constant => 1.0,
            Self::Root => share.sqrt(),
            Self::Sine => libm::sin(FRAC_PI_2 * share),
        }
    }

    fn formula(self, distance: &Formula, reach: &Formula) -> Formula {
        let (distance, reach) = (distance.clone(), reach.clone());
        match self {
            Self::Constant => Formula::integer(1),
            Self::Root => Formula::SquareRoot(distance.over(reach).into()),
            Self::Sine => {
                let angle = Formula::product([Formula::Pi, distance])
                    .over(Formula::product([Formula::integer(2), reach]));
                Formula::Elementary(Elementary::Sin, angle.into())
            }
        }
    }
}

/// Adds what each guess gives, for a cantilever that moves and turns most at its free end.
pub fn show(
    working: &mut Working,
    case: &NumericCase<'_>,
    projection: &Projection<'_>,
    names: &Names,
    outcomes: &mut Vec<Outcome>,
) -> Result<()> {
    let (beam, length) = (&case.solution.beam, case.length());
    let tip = match case.solution.supports {
        Supports::Clamp(0) => beam.last_node(),
        Supports::Clamp(node) if node == beam.last_node() => 0,
        _ => return Ok(()),
    };
    let position = &beam.nodes[tip].position;
    let is_at_tip = |action: &Action| matches!(action, Action::Force { at, .. } | Action::Couple { at, .. } if at == position);
    // Then the arc length does not enter.
    let is_exact = beam.is_uniform() && beam.loads.iter().all(|load| is_at_tip(&load.action));
    if is_exact
        || [&case.deepest, &case.steepest]
            .iter()
            .any(|place| place.position != *position)
    {
        return Ok(());
    }

    let distance = working.symbol(&["u", "v"]).into();
    let distance = working.formula(&distance);
    let drawn_in = Formula::Function {
        name: case.approach.symbols().swap_remove(0),
        primes: 0,
        arguments: vec![distance.clone()],
    };
    working.say(prose![
        "The beam need not be taken to draw in evenly. At the horizontal distance ",
        distance.clone(),
        " from the free end, the arc is longer than that distance by ",
        drawn_in.clone(),
        ". The trials are repeated with each of these guesses:"
    ]);
    for shape in [Shape::Constant, Shape::Root, Shape::Sine] {
        let guess = Formula::product([
            case.approach.clone(),
            shape.formula(&distance, &names.reach),
        ]);
        let equation = Equation::from(drawn_in.clone().equals(guess));
        let trial = |ratio| bend(projection, shape, [length, ratio * length], tip == 0);
        let found = search(length, |ratio| Ok(trial(ratio)?.map(|(arc, _)| arc)));
        match found.ok().map(trial).transpose()?.flatten() {
            Some((_, movements)) => {
                working.show(equation);
                outcomes.push((shape.name().into(), movements));
            }
            None => working.show(equation.remarked("no trial keeps the length")),
        }
    }
    Ok(())
}

/// The arc length and the movements of the free end, if a cantilever of this `length` covers `reach`.
/// `None` if it passes the vertical. It is integrated over t, with ξ = L₀ t², in which the root is smooth.
fn bend(
    projection: &Projection<'_>,
    shape: Shape,
    [length, reach]: [f64; 2],
    is_free_on_left: bool,
) -> Result<Option<(f64, Movements)>> {
    let step = 1.0 / PARTS as f64;
    // dG/dt, toward the free end.
    let turning = |t: f64| -> Result<f64> {
        let distance = reach * t * t;
        let arc = distance + (length - reach) * shape.at(t * t);
        if t == 0.0 {
            return Ok(0.0);
        }
        // Just inside the beam, where the support's own moment has not yet acted.
        let inside = arc.min(length * (1.0 - 1e-12));
        let section = projection.section(if is_free_on_left {
            inside
        } else {
            length - inside
        })?;
        Ok(-section.moment(distance / arc) / section.rigidity * 2.0 * reach * t)
    };
    let (mut sine, mut before) = (0.0_f64, turning(1.0)?);
    let (mut arc, mut deflection) = (0.0, 0.0);
    for index in (0..=PARTS).rev() {
        let t = index as f64 * step;
        if index < PARTS {
            let here = turning(t)?;
            sine += (before + 4.0 * turning(t + step / 2.0)? + here) * step / 6.0;
            before = here;
        }
        if sine.abs() >= 1.0 {
            return Ok(None);
        }
        let weight = f64::from(simpson_weight(index, PARTS)) * step / 3.0;
        let piece = weight * 2.0 * reach * t / (1.0 - sine * sine).sqrt();
        (arc, deflection) = (arc + piece, deflection + piece * sine);
    }
    let movements = Movements {
        deflection,
        slope: libm::asin(if is_free_on_left { -sine } else { sine }),
        approach: Some(length - reach),
    };
    Ok(Some((arc, movements)))
}
