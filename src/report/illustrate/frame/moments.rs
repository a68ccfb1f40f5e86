//! The diagram of a frame's moments, and their envelope.

use super::{MOST_MEMBERS_WITH_ZEROS, View};
use crate::document::figure::{Figure, Mark, Point, largest};
use crate::document::text::{Prose, prose};
use crate::model::Field;
use crate::model::Loading;
use crate::model::frame::End;
use crate::model::units::Kind;
use crate::notation::formula::{Elementary, Formula};
use crate::report::illustrate::X;
use crate::report::illustrate::bounds::{Bound, Bounds};
use crate::report::illustrate::diagrams::Diagrams;
use crate::report::illustrate::ordinates::{Labelling, Ordinates};

/// The largest moment is drawn at this share of a typical member.
const MOMENT_HEIGHT: f64 = 0.26;

impl View<'_> {
    pub(super) fn moments(&self, solved: &Diagrams<'_>) -> Option<Figure> {
        let members = self.pieces(solved, Field::Moment)?.into_iter().enumerate();
        let members = members.filter(|(member, _)| !self.solution.frame.members[*member].is_bar);
        let curves = members.map(|(member, pieces)| {
            (
                member,
                Bound {
                    pieces,
                    settings: Vec::new(),
                },
                None,
            )
        });
        self.moment_curves(
            &curves.collect::<Vec<_>>(),
            solved,
            "Bending moments".into(),
        )
    }

    pub(super) fn envelope(&self, loadings: &[Option<Loading>]) -> Option<Figure> {
        let bounds = Bounds::new(&self.scene, loadings)?;
        let solved = Diagrams::of_frame(&bounds.open, self.solution)?;
        let mut curves = Vec::new();
        for (member, intervals) in self.intervals.iter().enumerate() {
            let moment = |inside: &_| solved.formula(member, Field::Moment, inside);
            let sides = bounds
                .of(&self.scene.pieces(X, intervals, moment)?)?
                .into_iter()
                .zip([1.0, -1.0]);
            curves.extend(sides.map(|(bound, sense)| (member, bound, Some(sense))));
        }
        let subject = prose![
            "Envelope of the bending moments ",
            self.scene.range_of_envelope(loadings)
        ];
        self.moment_curves(&curves, &solved, subject)
    }

    /// Each of `curves` along its member. One side of an envelope has the sense that it bounds.
    fn moment_curves(
        &self,
        curves: &[(usize, Bound, Option<f64>)],
        solved: &Diagrams<'_>,
        subject: Prose,
    ) -> Option<Figure> {
        let (solution, mut sketch) = (self.solution, self.unloaded_sketch()?);
        let points = curves
            .iter()
            .flat_map(|(_, own, _)| &own.pieces)
            .flat_map(|piece| &piece.points);
        let scale = MOMENT_HEIGHT * self.length / largest(points.map(|point| point.y));
        scale.is_finite().then_some(())?;

        let of_moments = self.scene.answers.context.scale(Some(Kind::MOMENT), None);
        let (mut ordinates, unit) = Ordinates::without_units(&self.scene, &of_moments);
        let (mut feet, mut zeros) = (Vec::<Point>::new(), Vec::new());
        for &(index, ref bound, sense) in curves {
            let (axis, pieces) = (
                &self.axes[index],
                &sense.map_or(bound.pieces.clone(), |own| bound.outer_edge(own)),
            );
            let tension_side = -axis.direction.turned();
            let placed = |point: Point| axis.at(point.x) + tension_side * (point.y * scale);
            sketch.curves.push(self.outline(index, pieces, placed));
            if !solved.is_labelled {
                continue;
            }

            let member = &solution.frame.members[index];
            let labelling = Labelling {
                variable: X,
                scale: self.scene.answers.context.scale(Some(Kind::MOMENT), None),
                pattern: &|piece, point| {
                    bound
                        .settings
                        .get(piece)
                        .map(|own| own[point].clone())
                        .unwrap_or_default()
                },
                name: &|at| {
                    let ends = [Formula::integer(0), self.scene.formula(member.length())];
                    let moment = match ends.iter().position(|end| *end == at) {
                        Some(side) => {
                            let end = End {
                                member: index,
                                side,
                            };
                            Formula::symbol(&format!("M_{}", solution.frame.subscript(end)))
                        }
                        None => Formula::function("M", [Formula::Symbol(member.name.clone()), at]),
                    };
                    Formula::Elementary(Elementary::Abs, moment.into())
                },
                is_unsigned: true,
            };
            for mark in ordinates.marks(pieces, &labelling) {
                // Two members that meet at a corner have one moment between them.
                let foot = axis.at(mark.at.x);
                let mut earlier = feet.iter().zip(&sketch.marks);
                let is_here = |other: &Point| (*other - foot).length() < 1e-6 * self.length;
                if earlier.any(|(other, own)| is_here(other) && own.labels == mark.labels) {
                    continue;
                }
                feet.push(foot);
                sketch.marks.push(Mark {
                    at: placed(mark.at),
                    toward: axis.direction * mark.toward.x + tension_side * mark.toward.y,
                    labels: mark.labels,
                });
            }
            if sense.is_none() && self.axes.len() <= MOST_MEMBERS_WITH_ZEROS {
                let crossings = Ordinates::new(&self.scene).crossings(pieces).into_iter();
                zeros.extend(crossings.map(|mark| Mark {
                    at: placed(mark.at),
                    toward: axis.direction * mark.toward.x + tension_side * mark.toward.y,
                    ..mark
                }));
            }
        }
        sketch.marks.append(&mut zeros);
        let (caption, key) = ordinates.finish(prose![
            subject,
            unit,
            ", drawn on the side that is in tension."
        ]);
        Some(Figure {
            key,
            ..Figure::of_sketch(sketch, caption)
        })
    }
}
