//! The figures of a beam under large deflections: its true shape beside the linear one, and its moment.

use super::beam::View;
use super::{SAME_PLACE, X};
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Rational;
use crate::document::figure::{Curve, Figure, Figures, Mark, Plot, Point, Role, largest, shares};
use crate::document::text::Prose;
use crate::mechanics::elastica::{self, DeformedShape, Solution};
use crate::model::Field;
use crate::notation::digits::USUAL;
use crate::notation::formula::Formula;
use crate::questions::Answers;
use crate::syntax::tree::Bending;

/// Points along the whole beam.
const STEPS: f64 = 72.0;
/// The linear curve is cut off this far from the axis, in lengths of the beam.
const FARTHEST: f64 = 1.1;

pub fn figures(answers: &Answers<'_>, solution: &Solution) -> Option<Figures> {
    let view = View::new(answers, &solution.beam)?;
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
    let (exact, linear) = (
        solution.shape(&numbers).ok()?,
        solution.linear_shape(&numbers).ok()?,
    );
    let (exact, linear) = (Samples::of(view, &exact)?, Samples::of(view, &linear)?);
    let figures = [shapes(view, &exact, &linear), moments(view, &exact)];
    Some(figures.into_iter().flatten().collect())
}

struct Samples<'a> {
    shape: &'a DeformedShape,
    points: Vec<elastica::Point>,
}

impl<'a> Samples<'a> {
    /// Segment by segment, with a point just inside each end, so that a jump is drawn as one.
    fn of(view: &View<'_>, shape: &'a DeformedShape) -> Option<Self> {
        let positions = view.stations.windows(2).flat_map(|pair| {
            let (from, length) = (pair[0].at, pair[1].at - pair[0].at);
            let parts = 2 * (STEPS / 2.0 * length / shape.length()).ceil() as usize;
            shares(parts)
                .map(move |share| from + length * share.clamp(SAME_PLACE, 1.0 - SAME_PLACE))
        });
        let points = positions.map(|position| shape.point(position).ok());
        Some(Self {
            shape,
            points: points.collect::<Option<_>>()?,
        })
    }

    /// The first point at which `quantity` is greatest in size, unless it is zero all along.
    fn peak(&self, quantity: impl Fn(&elastica::Point) -> f64) -> Option<elastica::Point> {
        let (points, size) = (&self.points, |point: &elastica::Point| {
            quantity(point).abs()
        });
        let most = largest(points.iter().map(size));
        let is_most = |point| most > 0.0 && size(point) >= most * (1.0 - SAME_PLACE);
        let index = points.iter().position(is_most)?;
        // The peak may lie between two points: try the vertex of the parabola through three.
        let chord = |other: &elastica::Point| {
            let run = other.position - points[index].position;
            let is_apart = run.abs() > 4.0 * SAME_PLACE * self.shape.length();
            is_apart.then(|| (run / 2.0, (size(other) - most) / run))
        };
        let chords = (points[..index].iter().rev().find_map(chord))
            .zip(points[index..].iter().find_map(chord));
        let vertex = chords.and_then(|((behind, rise), (ahead, fall))| {
            let offset = behind + (ahead - behind) * rise / (rise - fall);
            offset
                .is_finite()
                .then(|| self.shape.point(points[index].position + offset).ok())?
        });
        Some(
            vertex
                .filter(|point| size(point) > most)
                .unwrap_or(points[index]),
        )
    }
}

fn shapes(view: &View<'_>, bent: &Samples<'_>, straight: &Samples<'_>) -> Option<Figure> {
    let (exact, linear) = (&bent.points, &straight.points);
    let (mut sketch, length) = (view.sketch.clone().unlabelled(), view.stations.last()?.at);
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

    for (samples, side) in [(bent, -1.0), (straight, 1.0)] {
        let lowest = samples.peak(|point| point.deflection).filter(is_in_sight);
        sketch.marks.extend(lowest.and_then(|point| {
            let number = number(view, Field::Deflection, point.deflection)?;
            Some(Mark {
                at: placed(&point),
                toward: Point::UP * (-side * point.deflection.signum()),
                labels: vec![Formula::symbol("y").equals(number)],
            })
        }));
    }
    let subject = match linear.iter().all(is_in_sight) {
        true => "The elastica to scale, beside the curve of the linear theory.",
        false => {
            "The elastica to scale, beside the curve of the linear theory, which runs out of the figure."
        }
    };
    let caption = caption(view, subject, &sketch.marks);
    Some(Figure::of_sketch(sketch, caption))
}

fn moments(view: &View<'_>, samples: &Samples<'_>) -> Option<Figure> {
    let is_hogging = view.scene.answers.context.problem.signs.moment == Bending::Hogging;
    let sign = if is_hogging { -1.0 } else { 1.0 };
    let placed = |point: &elastica::Point| Point::new(point.position, sign * point.moment);
    let peak = samples.peak(|point| point.moment)?;
    let marks = Vec::from_iter(number(view, Field::Moment, peak.moment).map(|label| Mark {
        at: placed(&peak),
        toward: Point::UP * (sign * peak.moment.signum()),
        labels: vec![label],
    }));
    let caption = caption(view, "The bending moment along the arc.", &marks);
    let curve = Curve::new(Role::Diagram, samples.points.iter().map(placed).collect());
    let plots = vec![Plot::new(Formula::symbol("M"), vec![curve], marks)];
    Some(view.chart(plots, X, &view.stations, (caption, Vec::new())))
}

fn caption(view: &View<'_>, subject: &str, marks: &[Mark]) -> Prose {
    view.scene.caption(match marks {
        [] => subject.to_owned(),
        _ => format!("{subject} Decimals are rounded."),
    })
}

/// `value` of `field`, in the report's signs and unit. It means nothing at representative proportions.
fn number(view: &View<'_>, field: Field, value: f64) -> Option<Formula> {
    (!view.scene.numbers.are_representative).then_some(())?;
    let scale = view.scene.answers.context.scale(Some(field.into()), None);
    let factor = view.scene.answers.context.signed(field, scale.factor);
    let value = Rational::from_float(value * factor.to_f64().ok()?)?;
    let digits = view.scene.answers.context.problem.digits.or(USUAL);
    Some(Formula::decimal(&Decimal::significant(&value, digits)).measured(scale.unit.as_ref()))
}
