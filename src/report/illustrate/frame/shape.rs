//! The deflected shape of a frame, with the sizes of its displacements.

use super::View;
use crate::document::figure::{Curve, Figure, Mark, Point, Role, largest};
use crate::model::Field;
use crate::notation::formula::Formula;
use crate::report::illustrate::X;
use crate::report::illustrate::diagrams::{Diagrams, Piece};
use crate::report::illustrate::modes;
use crate::report::illustrate::ordinates::{Labelling, Ordinates};

/// The largest displacement is drawn at this share of a typical member.
const MOVEMENT: f64 = 0.14;
/// One that is drawn at less has no label.
const LEAST_LABELLED: f64 = 0.004;
const MOST_LABELLED: usize = 8;

impl View<'_> {
    pub(super) fn shape(&self, solved: &Diagrams<'_>) -> Option<Figure> {
        let (scene, solution) = (&self.scene, self.solution);
        let mut sketch = self.unloaded_sketch()?;
        let moved = solution
            .translations
            .iter()
            .map(|moved| scene.numbers.point(moved));
        let moved: Vec<Point> = moved.collect::<Option<_>>()?;
        let mut members: Vec<Vec<[Point; 2]>> = Vec::new();
        let curves = self.pieces(solved, Field::Deflection)?;
        for (index, pieces) in curves.iter().enumerate() {
            let [first, last] = solution.frame.members[index].nodes.map(|node| moved[node]);
            let (axis, length) = (self.axes[index], self.lengths[index]);
            let samples = Piece::joined(pieces).into_iter().map(|Point { x, y }| {
                let along = first.toward(last, x / length).dot(axis.direction);
                [
                    axis.at(x),
                    axis.direction * along - axis.direction.turned() * y,
                ]
            });
            members.push(samples.collect());
        }
        let movements = members
            .iter()
            .flatten()
            .map(|[_, movement]| movement.length());
        let scale = MOVEMENT * self.length / largest(movements);
        scale.is_finite().then_some(())?;
        sketch.curves.extend(members.iter().map(|samples| {
            let points = samples.iter().map(|[at, movement]| *at + *movement * scale);
            Curve::new(Role::Shape, points.collect())
        }));

        let mut ordinates = Ordinates::new(scene);
        if solved.is_shape_labelled {
            sketch.marks = self.marks_at_nodes(&mut ordinates, &moved, scale);
            for (index, pieces) in curves.iter().enumerate() {
                let peaks = self.peaks(&mut ordinates, index, pieces, &moved);
                sketch.marks.extend(peaks.into_iter().filter_map(|mark| {
                    let foot = self.axes[index].at(mark.at.x);
                    let [at, movement] = members[index].iter().find(|[at, _]| *at == foot)?;
                    Some(Mark {
                        at: *at + *movement * scale,
                        toward: -self.axes[index].direction.turned() * mark.toward.y,
                        ..mark
                    })
                }));
            }
        }
        let (caption, key) = ordinates.finish("The deflected shape, magnified.");
        Some(Figure {
            key,
            ..Figure::of_sketch(sketch, caption)
        })
    }

    /// Each mode that the page shows.
    pub(super) fn modes(&self) -> Vec<Figure> {
        let figure = |asked| {
            let (members, mut sketch) =
                (modes::samples(&self.scene, asked)?, self.unloaded_sketch()?);
            let scale = MOVEMENT * self.length
                / largest(
                    members
                        .iter()
                        .flatten()
                        .map(|own| libm::hypot(own[1], own[2])),
                );
            scale.is_finite().then_some(())?;
            for ((samples, axis), length) in members.iter().zip(&self.axes).zip(&self.lengths) {
                let moved = |&[share, across, along]: &[f64; 3]| {
                    axis.at(share * length)
                        + (axis.direction * along - axis.direction.turned() * across) * scale
                };
                sketch
                    .curves
                    .push(Curve::new(Role::Shape, samples.iter().map(moved).collect()));
            }
            sketch.is_minor = true;
            Some(Figure::of_sketch(
                sketch,
                self.scene
                    .caption(format!("{}, to no scale.", modes::title(asked))),
            ))
        };
        self.scene
            .answers
            .modes
            .iter()
            .take(modes::MOST_MODES)
            .filter_map(figure)
            .collect()
    }

    /// The sway or the deflection of each node that has `moved`, whichever is larger, the largest first.
    fn marks_at_nodes(
        &self,
        ordinates: &mut Ordinates<'_>,
        moved: &[Point],
        scale: f64,
    ) -> Vec<Mark> {
        let (context, frame) = (self.scene.answers.context, self.solution.frame);
        let mut nodes: Vec<usize> = (0..moved.len()).collect();
        nodes.sort_by(|one, other| moved[*other].length().total_cmp(&moved[*one].length()));
        nodes.retain(|node| moved[*node].length() * scale > LEAST_LABELLED * self.length);
        let marks = nodes.into_iter().take(MOST_LABELLED).filter_map(|node| {
            let (own, exact) = (moved[node], &self.solution.translations[node]);
            let (letter, value, toward) = match own.x.abs() >= own.y.abs() {
                true => (
                    "Delta",
                    exact.right.clone(),
                    Point::new(own.x.signum() * 0.3, 1.0),
                ),
                false => (
                    "y",
                    context.signed(Field::Deflection, -&exact.up),
                    Point::UP * own.y.signum(),
                ),
            };
            let name = Formula::symbol(&format!("{letter}_{}", frame.nodes[node].name));
            let label = ordinates
                .short_labels(&value, &context.scale_of_field(Field::Deflection))?
                .pop()?;
            Some(Mark {
                at: self.scene.numbers.point(&frame.nodes[node].position)? + own * scale,
                toward,
                labels: vec![name.equals(label)],
            })
        });
        marks.collect()
    }

    /// The size of the deflection where a level member sags or rises well beyond its ends.
    fn peaks(
        &self,
        ordinates: &mut Ordinates<'_>,
        member: usize,
        pieces: &[Piece],
        moved: &[Point],
    ) -> Vec<Mark> {
        if self.axes[member].direction.y != 0.0 || self.scene.numbers.are_representative {
            return Vec::new();
        }
        let labelling = Labelling {
            variable: X,
            scale: self.scene.answers.context.scale_of_field(Field::Deflection),
            pattern: &|_, _| Vec::new(),
            name: &|at| Formula::function("y", [at]),
            is_unsigned: true,
        };
        let at_ends = largest(
            self.solution.frame.members[member]
                .nodes
                .map(|node| moved[node].y),
        );
        let marks = ordinates.marks(pieces, &labelling).into_iter().take(1);
        marks.filter(|own| own.at.y.abs() > 1.1 * at_ends).collect()
    }
}
