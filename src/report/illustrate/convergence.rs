//! How the finite series and the Fourier series close in on their sums.

use std::f64::consts::PI;

use super::beam::View;
use super::diagrams::{Diagrams, Piece};
use super::ordinates::Ordinates;
use super::{Scene, X};
use crate::algebra::calculus;
use crate::algebra::name::Name;
use crate::document::figure::{Chart, Curve, Figure, Mark, Plot, Point, Role, largest, shares};
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::methods::finite_series::EqualSpans;
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::Formula;

/// More spans, or the curves of more supports, could not be told apart in one figure.
const MOST_SPANS: usize = 7;
const MOST_SUPPORTS: usize = 2;

/// The numbers of terms in the partial sums that are drawn, and the last term that is tried.
const TERMS: [usize; 3] = [1, 2, 5];
const LAST_TERM: u32 = 12;
/// A coefficient that is a smaller share of the largest ordinate is taken for zero.
const NEGLIGIBLE: f64 = 2e-3;

/// The moments over the first supports as the beam grows to `count` spans.
pub fn finite_series(scene: &Scene<'_>, spans: &EqualSpans, count: usize) -> Option<Figure> {
    let (answers, count) = (scene.answers, count.min(MOST_SPANS));
    let stages = (1..=count).map(|stage| spans.moments(stage).ok());
    let stages: Vec<_> = stages.collect::<Option<_>>()?;
    let (mut ordinates, scale) = (
        Ordinates::new(scene),
        answers.context.scale(Some(Kind::MOMENT), None),
    );
    let mut plots = Vec::new();
    for support in (1..count.saturating_sub(1)).take(MOST_SUPPORTS) {
        let (mut points, mut labels) = (Vec::new(), Vec::new());
        for (stage, moments) in (1..).zip(&stages).skip(support) {
            let moment = answers
                .context
                .signed(Field::Moment, moments[support].clone());
            points.push(Point::new(f64::from(stage), scene.numbers.of(&moment)?));
            labels.push(ordinates.short_labels(&moment, &scale).unwrap_or_default());
        }
        let baseline = points.last()?.y;
        let marks = points.iter().zip(labels).map(|(&at, labels)| Mark {
            at,
            toward: Point::UP * (at.y - baseline).signum(),
            labels,
        });
        plots.push(Plot {
            name: Formula::Subscripted(Name::new("M"), Formula::integer(support).into()),
            baseline,
            marks: marks.collect(),
            curves: vec![Curve::new(Role::Sequence, points)],
        });
    }
    (!plots.is_empty()).then_some(())?;
    let (caption, key) = ordinates.finish(format!(
        "The partial sums of the finite series, as the beam grows span by span. Each axis is drawn at the moment with {count} spans."
    ));
    let ticks = (2..=count).map(|stage| (stage as f64, Formula::integer(stage)));
    let chart = Chart {
        plots,
        variable: Formula::Word("spans".into()),
        ticks: ticks.collect(),
    };
    Some(Figure {
        sketch: None,
        chart: Some(chart),
        caption,
        key,
    })
}

/// Partial sums of the series of the moment, or of M/EI where the stiffness varies. The deflection
/// converges too fast to be seen doing so.
pub fn fourier(view: &View<'_>, solution: &Solution<'_>) -> Option<Figure> {
    let (beam, length) = (view.beam, view.stations.last()?.at);
    (view.last == beam.last_node()).then_some(())?;
    let is_uniform = beam.is_uniform();
    let (signs, solved) = (
        view.scene.answers.context.problem.signs,
        Diagrams::of_beam(&view.scene, solution, view.last)?,
    );
    let exact = Piece::joined(&view.scene.pieces(X, &view.intervals, |inside| {
        if is_uniform {
            return solved.formula(0, Field::Moment, inside);
        }
        let slope = signs.convert(Field::Slope, solved.formula(0, Field::Slope, inside)?);
        Some(signs.convert(Field::Moment, -calculus::derivative(&slope, X).ok()?))
    })?);

    let root = beam.cantilever_root().filter(|_| is_uniform);
    let root = root.and_then(|root| view.scene.numbers.of(&root.position));
    let mode = |number: u32, x: f64| match root {
        Some(root) => libm::cos((f64::from(number) - 0.5) * PI * (x - root) / length),
        None => libm::sin(f64::from(number) * PI * x / length),
    };
    let coefficient = |number| {
        let weighted = |point: Point| point.y * mode(number, point.x);
        let strips = exact
            .windows(2)
            .map(|p| (weighted(p[0]) + weighted(p[1])) * (p[1].x - p[0].x));
        (number, strips.sum::<f64>() / length)
    };
    let least = NEGLIGIBLE * largest(exact.iter().map(|point| point.y));
    let terms = (1..=LAST_TERM)
        .map(coefficient)
        .filter(|(_, size)| size.abs() > least);
    let terms: Vec<(u32, f64)> = terms.collect();
    (terms.len() > 1).then_some(())?;

    let counts = TERMS.into_iter().filter(|count| *count <= terms.len());
    let sums = counts.enumerate().map(|(rank, count)| {
        let sum = |x| {
            terms[..count]
                .iter()
                .map(|(n, size)| size * mode(*n, x))
                .sum()
        };
        let points = shares(160).map(|share| Point::new(share * length, sum(share * length)));
        let legend = format!("{count} term{}", if count == 1 { "" } else { "s" });
        Curve::new(Role::Comparison(rank), points.collect()).named(&legend)
    });
    let mut curves = vec![Curve::new(Role::Diagram, exact.clone()).named("exact")];
    curves.extend(sums);
    let (name, subject): (_, Prose) = match Formula::symbol("M") {
        moment if is_uniform => (moment, "the bending moment".into()),
        moment => {
            let curvature = moment.over(Formula::symbol("EI"));
            (curvature.clone(), curvature.into())
        }
    };
    let subject = prose![
        "Partial sums of the Fourier series of ",
        subject,
        ", counting the terms that are not zero."
    ];
    let plots = vec![Plot::new(name, curves, Vec::new())];
    Some(view.chart(
        plots,
        X,
        &view.stations,
        (view.scene.caption(subject), Vec::new()),
    ))
}
