//! The envelopes of shear and moment under patterned loads.
//!
//! The beam is linear, so at each point the worst pattern loads just the bays that add to the effect.

use super::beam::{self, View};
use super::ordinates::{Exact, Ordinates, Piece};
use super::profile::Stretch;
use super::{Scene, X};
use crate::algebra::formula::Formula;
use crate::algebra::value::{Value, Variable};
use crate::derivation::figure::{Curve, Figure, Mark, Plot, Point, Role};
use crate::mechanics::beam::Solution;
use crate::methods::working::prose;
use crate::model::Field;

/// Each bay costs a pass over the beam.
const MOST_BAYS: usize = 24;

/// One field in the report's signs, piece by piece.
struct Effects<'a> {
    /// With no bay loaded.
    permanent: Vec<Piece<'a>>,
    /// The same with each bay loaded in turn.
    with_bay: Vec<Vec<Piece<'a>>>,
}

pub fn figure(view: &View<'_>, solution: &Solution<'_>) -> Option<Figure> {
    let questions = view.scene.questions;
    let switches: Vec<&Variable> = questions.problem.switches.values().collect();
    (switches.len() <= MOST_BAYS).then_some(())?;
    let under = |loaded: Option<&Variable>| {
        let numbers = switches
            .iter()
            .fold(view.scene.numbers.clone(), |numbers, switch| {
                numbers.with(switch, setting(Some(*switch) == loaded))
            });
        view.stretches(&Scene::new(questions, numbers), solution)
    };
    let permanent = under(None)?;
    let with_bay = switches.iter().map(|switch| under(Some(switch)));
    let with_bay: Vec<Vec<Stretch>> = with_bay.collect::<Option<_>>()?;

    let mut ordinates = Ordinates::new(&view.scene);
    let plots = [Field::Shear, Field::Moment].map(|field| {
        let (factor, _, reading) = beam::orientation(questions.problem.signs, field);
        let effects = Effects {
            permanent: Piece::of_stretches(&permanent, field, factor),
            with_bay: Vec::from_iter(
                with_bay
                    .iter()
                    .map(|all| Piece::of_stretches(all, field, factor)),
            ),
        };
        let (mut curves, mut marks) = (Vec::new(), Vec::<Mark>::new());
        for sense in [1.0, -1.0] {
            let mut pieces = effects.envelope(sense);
            let points = pieces.iter().flat_map(|piece| piece.points.clone());
            curves.push(Curve::new(Role::Diagram, points.collect()));
            // Only the outer edge of the two curves is labelled.
            for point in pieces.iter_mut().flat_map(|piece| &mut piece.points) {
                point.y = sense * (sense * point.y).max(0.0);
            }
            let exact = Exact {
                variable: X,
                scale: questions.scale(Some(field.into()), None),
                formula: &|_, inside| view.formula(solution, field, inside),
                pattern: &|piece, point| {
                    let gains = effects.gains(piece, point).zip(&switches);
                    gains
                        .map(|(gain, switch)| ((*switch).clone(), setting(sense * gain > 0.0)))
                        .collect()
                },
                name: &|position| {
                    let bound = if sense > 0.0 { "upper" } else { "lower" };
                    Formula::function(&format!("{}_{bound}", field.letter()), [position])
                },
                reading,
            };
            marks.extend(ordinates.marks(&pieces, &exact));
        }
        Plot {
            name: Formula::symbol(field.letter()),
            baseline: 0.0,
            curves,
            marks,
        }
    });
    let (caption, key) = ordinates.finish(prose![
        "Envelopes of the shear and the bending moment of the ",
        view.noun.clone(),
        ", over all patterns of load."
    ]);
    Some(Figure {
        sketch: Some(view.heading()),
        chart: Some(view.chart(plots.into(), X, &view.stations)),
        caption,
        key,
    })
}

fn setting(is_loaded: bool) -> Value {
    Value::from(i64::from(is_loaded))
}

impl<'a> Effects<'a> {
    /// What each bay adds at that `point` of that `piece`.
    fn gains(&self, piece: usize, point: usize) -> impl Iterator<Item = f64> {
        let height = move |pieces: &Vec<Piece<'_>>| pieces[piece].points[point].y;
        self.with_bay
            .iter()
            .map(move |pieces| height(pieces) - height(&self.permanent))
    }

    /// The upper envelope for a `sense` of 1, and the lower for −1.
    fn envelope(&self, sense: f64) -> Vec<Piece<'a>> {
        let pieces = self
            .permanent
            .iter()
            .enumerate()
            .map(|(piece, Piece { ends, points })| {
                let points = points.iter().enumerate().map(|(index, point)| {
                    let gains = self.gains(piece, index).filter(|gain| sense * gain > 0.0);
                    *point + Point::UP * gains.sum()
                });
                Piece {
                    ends,
                    points: points.collect(),
                }
            });
        pieces.collect()
    }
}
