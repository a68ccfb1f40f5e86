//! The diagrams of a frame's shears and axial forces.

use super::{MOST_MEMBERS_WITH_ZEROS, View};
use crate::document::figure::{Curve, Figure, Mark, Point, Role, largest};
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::Formula;
use crate::report::illustrate::X;
use crate::report::illustrate::diagrams::{Diagrams, Piece};
use crate::report::illustrate::ordinates::{Labelling, Ordinates};

/// The largest force is drawn at this share of a typical member.
const HEIGHT: f64 = 0.18;
/// A bar is labelled off its middle, where diagonals cross.
const LABELLED_AT: f64 = 0.42;

impl View<'_> {
    pub(super) fn shears(&self, solved: &Diagrams<'_>) -> Option<Figure> {
        let members = self.pieces(solved, Field::Shear)?;
        self.forces(
            solved,
            &members,
            "V",
            ["Shear forces", ", with their signs"],
        )
    }

    pub(super) fn tensions(&self, solved: &Diagrams<'_>) -> Option<Figure> {
        let members = self.intervals.iter().enumerate();
        let members = members.map(|(member, intervals)| solved.tension(member, intervals));
        let members: Vec<_> = members.collect::<Option<_>>()?;
        if self.solution.frame.is_truss() {
            return self.bar_forces(solved, &members);
        }
        self.forces(
            solved,
            &members,
            "N",
            ["Axial forces", ", with tension positive"],
        )
    }

    /// Each of the `bars`, drawn by the sign of its force.
    fn bar_forces(&self, solved: &Diagrams<'_>, bars: &[Vec<Piece>]) -> Option<Figure> {
        let mut sketch = self.unloaded_sketch()?;
        let scale = self.scene.answers.context.scale(Some(Kind::FORCE), None);
        let (mut ordinates, unit) = Ordinates::without_units(&self.scene, &scale);
        for (axis, pieces) in self.axes.iter().zip(bars) {
            for piece in pieces.iter().filter(|piece| !piece.formula.is_zero()) {
                for run in piece.points.chunk_by(|one, next| one.y * next.y >= 0.0) {
                    let is_tension = run.iter().any(|point| point.y > 0.0);
                    let role = if is_tension {
                        Role::Tension
                    } else {
                        Role::Compression
                    };
                    let ends = [run[0], run[run.len() - 1]].map(|end| axis.at(end.x));
                    sketch.curves.push(Curve::new(role, ends.into()));
                }
                let is_plain = solved.is_labelled && !piece.formula.depends_on(X);
                let labels = is_plain.then(|| ordinates.short_labels(&piece.formula, &scale));
                let side = axis.direction.turned();
                sketch.marks.extend(labels.flatten().map(|labels| Mark {
                    at:
                        axis.at(
                            piece.ends[0].at * (1.0 - LABELLED_AT) + piece.ends[1].at * LABELLED_AT
                        ),
                    toward: if side.y < 0.0 { -side } else { side },
                    labels,
                }));
            }
        }
        (!sketch.curves.is_empty()).then_some(())?;
        let subject =
            format!("Bar forces{unit}: tension is dashed and positive, and compression is thick.");
        let (caption, key) = ordinates.finish(subject);
        Some(Figure {
            key,
            ..Figure::of_sketch(sketch, caption)
        })
    }

    /// A force along each of the `members`, with its sign. It is `letter`, and the `words` of its
    /// caption stand before and after its unit.
    fn forces(
        &self,
        solved: &Diagrams<'_>,
        members: &[Vec<Piece>],
        letter: &str,
        words: [&str; 2],
    ) -> Option<Figure> {
        let mut sketch = self.unloaded_sketch()?;
        sketch.is_minor = true;
        let points = members.iter().flatten().flat_map(|piece| &piece.points);
        let greatest = largest(points.map(|point| point.y));
        let scale = HEIGHT * self.length / greatest;
        scale.is_finite().then_some(())?;
        let of_forces = self.scene.answers.context.scale(Some(Kind::FORCE), None);
        let (mut ordinates, unit) = Ordinates::without_units(&self.scene, &of_forces);
        let joints = sketch
            .joints
            .iter()
            .fold(Point::default(), |sum, own| sum + own.at);
        let (centre, mut zeros) = (joints * (sketch.joints.len() as f64).recip(), Vec::new());
        for (index, (axis, pieces)) in self.axes.iter().zip(members).enumerate() {
            let mut side = axis.direction.turned();
            // An axial force has no side of its own, so it is drawn outside, where there is room.
            let sum: f64 = Piece::joined(pieces).iter().map(|own| own.y).sum();
            if letter == "N" && (axis.at(self.lengths[index] / 2.0) - centre).dot(side) * sum < 0.0
            {
                side = -side;
            }
            let placed = |point: Point| axis.at(point.x) + side * (point.y * scale);
            sketch.curves.push(self.outline(index, pieces, placed));
            if !solved.is_labelled {
                continue;
            }
            let member = Formula::Symbol(self.solution.frame.members[index].name.clone());
            let labelling = Labelling {
                variable: X,
                scale: of_forces.clone(),
                pattern: &|_, _| Vec::new(),
                name: &|at| Formula::function(letter, [member.clone(), at]),
                is_unsigned: false,
            };
            let placed = |mark: Mark| {
                // At a joint, a label leans toward its own member.
                let lean = match mark.at.x / self.lengths[index] {
                    ..0.01 => 0.7,
                    0.99.. => -0.7,
                    _ => mark.toward.x,
                };
                Mark {
                    at: placed(mark.at),
                    toward: axis.direction * lean + side * mark.toward.y,
                    ..mark
                }
            };
            for mark in ordinates.marks(pieces, &labelling).into_iter().map(placed) {
                let is_repeated = |own: &Mark| {
                    own.labels == mark.labels && (own.at - mark.at).length() < 1e-6 * self.length
                };
                if !sketch.marks.iter().any(is_repeated) {
                    sketch.marks.push(mark);
                }
            }
            if letter == "V" && members.len() <= MOST_MEMBERS_WITH_ZEROS {
                zeros.extend(
                    Ordinates::new(&self.scene)
                        .crossings(pieces)
                        .into_iter()
                        .map(placed),
                );
            }
        }
        sketch.marks.append(&mut zeros);
        let (caption, key) = ordinates.finish(format!("{}{unit}{}.", words[0], words[1]));
        Some(Figure {
            key,
            ..Figure::of_sketch(sketch, caption)
        })
    }
}
