//! The shapes in which a structure buckles or vibrates.

use super::beam::View;
use super::{Scene, X};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::piecewise;
use crate::algebra::program::{Compiled, Segment};
use crate::algebra::value::Value;
use crate::document::figure::{Curve, Figure, Plot, Point, Role, shares};
use crate::mechanics::spectrum::{Displaced, Varying};
use crate::methods::waves::Asked;
use crate::notation::formula::Formula;

/// More would crowd a page.
pub const MOST_MODES: usize = 4;

/// Samples along a member, for the first mode and for each one more.
const SAMPLES: usize = 40;
const MOST_SAMPLES: usize = 600;

/// For each member, the share of the way along it and the displacements across and along it there.
pub fn samples(scene: &Scene<'_>, asked: &Asked) -> Option<Vec<Vec<[f64; 3]>>> {
    let members = asked
        .spectrum
        .shape(asked.index, |own| scene.numbers.put_into(own))?;
    let count = (SAMPLES * (asked.index + 2)).min(MOST_SAMPLES);
    let sampled = |Displaced {
                       length,
                       across,
                       along,
                   }: &Displaced| {
        let (known, end) = (Assumptions::default(), length.to_f64().ok()?);
        let along = Compiled::new(along, std::slice::from_ref(X)).ok()?;
        let mut points = Vec::new();
        for own in piecewise::branches(across, X, &Value::zero(), Some(length), &known).ok()? {
            let (from, to) = (
                own.from.to_f64().ok()?,
                own.to.as_ref().unwrap_or(length).to_f64().ok()?,
            );
            let segment = Segment {
                variable: X.clone(),
                from: own.from,
                to: own.to,
            };
            let across = Compiled::on(segment, &own.value, &known).ok()?;
            let places = shares((count as f64 * (to - from) / end).ceil() as usize)
                .map(|share| from + share * (to - from));
            points.extend(places.map(|at| [at / end, across.at(&[at]), along.at(&[at])]));
        }
        points
            .iter()
            .flatten()
            .all(|own| own.is_finite())
            .then_some(points)
    };
    members.iter().map(sampled).collect()
}

/// "Buckling mode 1", or the like.
pub fn title(asked: &Asked) -> String {
    let kind = if asked.spectrum.varying == Varying::Frequency {
        "Vibration"
    } else {
        "Buckling"
    };
    format!("{kind} mode {}", asked.index + 1)
}

/// A beam over a plot of each mode that the page shows.
pub fn of_beam(view: &View<'_>) -> Option<Figure> {
    let length = view.scene.numbers.of(view.beam.length())?;
    (view.last == view.beam.last_node()).then_some(())?;
    let plot = |asked: &Asked| {
        let points = samples(&view.scene, asked)?.swap_remove(0).into_iter();
        let curve = Curve::new(
            Role::Shape,
            points
                .map(|[share, across, _]| Point::new(share * length, -across))
                .collect(),
        );
        let name = Formula::Word(format!("mode {}", asked.index + 1));
        Some((
            Plot::new(name, vec![curve], Vec::new()),
            asked.spectrum.varying == Varying::Frequency,
        ))
    };
    let (plots, kinds): (Vec<Plot>, Vec<bool>) = view
        .scene
        .answers
        .modes
        .iter()
        .take(MOST_MODES)
        .filter_map(plot)
        .unzip();
    let mut kinds: Vec<&str> = kinds
        .into_iter()
        .map(|own| if own { "vibration" } else { "buckling" })
        .collect();
    kinds.dedup();
    let subject = format!(
        "The {} of {}, to no scale.",
        if plots.len() == 1 { "mode" } else { "modes" },
        kinds.join(", and then of ")
    );
    (!plots.is_empty()).then(|| {
        view.chart(
            plots,
            X,
            &view.stations,
            (view.scene.caption(subject), Vec::new()),
        )
    })
}
