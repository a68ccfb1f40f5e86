//! The figures of a beam under large deflections: its true shape beside the linear one, and its moment.

use super::X;
use super::beam::View;
use super::ordinates::DIGITS;
use crate::algebra::enclosure::Decimal;
use crate::algebra::formula::Formula;
use crate::algebra::number::Rational;
use crate::derivation::figure::{Curve, Figure, Figures, Mark, Plot, Point, Role, largest, shares};
use crate::derivation::questions::Questions;
use crate::mechanics::elastica::{self, Shape, Solution};
use crate::model::Field;
use crate::syntax::tree::{Bending, Vertical};

/// Points along the whole beam.
const STEPS: f64 = 72.0;
/// The linear curve is cut off this far from the axis, in lengths of the beam.
const FARTHEST: f64 = 1.1;

pub fn figures(questions: &Questions<'_>, solution: &Solution) -> Option<Figures> {
    let view = View::new(questions, &solution.beam)?;
    Some(Figures {
        structure: Some(view.structure()),
        diagrams: diagrams(&view, solution).unwrap_or_default(),
    })
}

fn diagrams(view: &View<'_>, solution: &Solution) -> Option<Vec<Figure>> {
    let numbers = solution
        .symbols
        .iter()
        .map(|symbol| view.scene.numbers.of(&symbol.into()));
    let numbers: Vec<f64> = numbers.collect::<Option<_>>()?;
    let exact = points(view, &*solution.shape(&numbers).ok()?)?;
    let linear = points(view, &solution.linear_shape(&numbers).ok()?)?;
    Some(
        [shapes(view, &exact, &linear), moments(view, &exact)]
            .into_iter()
            .flatten()
            .collect(),
    )
}

/// Stretch by stretch, with a point just inside each end, so that a jump is drawn as one.
fn points(view: &View<'_>, shape: &Shape) -> Option<Vec<elastica::Point>> {
    let positions = view.stations.windows(2).flat_map(|pair| {
        let (from, length) = (pair[0].at, pair[1].at - pair[0].at);
        let parts = 2 * (STEPS / 2.0 * length / shape.length()).ceil() as usize;
        shares(parts).map(move |share| from + length * share.clamp(1e-9, 1.0 - 1e-9))
    });
    positions
        .map(|position| shape.point(position).ok())
        .collect()
}

fn shapes(
    view: &View<'_>,
    exact: &[elastica::Point],
    linear: &[elastica::Point],
) -> Option<Figure> {
    let (mut sketch, length) = (view.heading(), view.stations.last()?.at);
    sketch.loads.clear();
    let placed = |point: &elastica::Point| Point::new(point.abscissa, -point.deflection);
    // A roller goes with the beam.
    for joint in &mut sketch.joints {
        let distance = |point: &&elastica::Point| (point.position - joint.at.x).abs();
        let nearest = exact
            .iter()
            .min_by(|one, other| distance(one).total_cmp(&distance(other)))?;
        match joint.fittings.is_empty() {
            true => joint.name = None,
            false => joint.at.x = nearest.abscissa,
        }
    }
    let is_in_sight = |point: &elastica::Point| point.deflection.abs() <= FARTHEST * length;
    let runs = linear
        .split(|point| !is_in_sight(point))
        .filter(|run| run.len() > 1);
    sketch
        .curves
        .push(Curve::new(Role::Shape, exact.iter().map(placed).collect()).named("elastica"));
    for (index, run) in runs.enumerate() {
        let curve = Curve::new(Role::Comparison(0), run.iter().map(placed).collect());
        sketch.curves.push(if index == 0 {
            curve.named("linear theory")
        } else {
            curve
        });
    }

    let is_upward = view.scene.questions.problem.signs.deflection == Vertical::Up;
    for (points, side) in [(exact, -1.0), (linear, 1.0)] {
        let lowest = greatest(points, |point| point.deflection).filter(|point| is_in_sight(point));
        sketch.marks.extend(lowest.and_then(|point| {
            let deflection = if is_upward {
                -point.deflection
            } else {
                point.deflection
            };
            let label = Formula::symbol("y").equals(number(view, Field::Deflection, deflection)?);
            Some(Mark {
                at: placed(point),
                toward: Point::UP * (-side * point.deflection.signum()),
                labels: vec![label],
            })
        }));
    }
    let rounded = if sketch.marks.is_empty() {
        ""
    } else {
        " Decimals are rounded."
    };
    let subject = match linear.iter().all(is_in_sight) {
        true => "The elastica to scale, beside the curve of the linear theory.",
        false => {
            "The elastica to scale, beside the curve of the linear theory, which runs out of the figure."
        }
    };
    Some(Figure::of_sketch(
        sketch,
        view.scene.caption(format!("{subject}{rounded}")),
    ))
}

fn moments(view: &View<'_>, points: &[elastica::Point]) -> Option<Figure> {
    let is_hogging = view.scene.questions.problem.signs.moment == Bending::Hogging;
    let placed = |point: &elastica::Point| {
        Point::new(
            point.position,
            if is_hogging {
                -point.moment
            } else {
                point.moment
            },
        )
    };
    let peak = placed(greatest(points, |point| point.moment)?);
    let mark = number(view, Field::Moment, peak.y).map(|label| Mark {
        at: peak,
        toward: Point::UP * peak.y.signum(),
        labels: vec![label],
    });
    let rounded = if mark.is_none() {
        ""
    } else {
        " Decimals are rounded."
    };
    let caption = view
        .scene
        .caption(format!("The bending moment along the arc.{rounded}"));
    let plot = Plot {
        name: Formula::symbol("M"),
        baseline: 0.0,
        curves: vec![Curve::new(
            Role::Diagram,
            points.iter().map(placed).collect(),
        )],
        marks: Vec::from_iter(mark),
    };
    Some(Figure {
        chart: Some(view.chart(vec![plot], X, &view.stations)),
        ..Figure::of_sketch(view.heading(), caption)
    })
}

/// The first of `points` at which `quantity` is greatest in size, unless it is zero all along.
fn greatest(
    points: &[elastica::Point],
    quantity: impl Fn(&elastica::Point) -> f64,
) -> Option<&elastica::Point> {
    let most = largest(points.iter().map(&quantity));
    points
        .iter()
        .find(|point| most > 0.0 && quantity(point).abs() >= most * (1.0 - 1e-9))
}

/// `value` of `field` with its unit. A number means nothing where the proportions are only representative.
fn number(view: &View<'_>, field: Field, value: f64) -> Option<Formula> {
    (!view.scene.numbers.are_representative).then_some(())?;
    let scale = view.scene.questions.scale(Some(field.into()), None);
    let value = Rational::from_float(value * scale.factor.to_f64().ok()?)?;
    Some(Formula::decimal(&Decimal::significant(&value, DIGITS)).measured(scale.unit.as_ref()))
}
