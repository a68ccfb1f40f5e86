//! The envelopes of shear and moment under patterned loads.
//!
//! The beam is linear, so at each point the worst pattern loads just the bays that add to the effect.

use super::beam::View;
use super::diagrams::{Diagrams, Piece};
use super::ordinates::{Labelling, Ordinates};
use super::{Scene, X};
use crate::algebra::value::Variable;
use crate::document::figure::{Curve, Figure, Plot, Point, Role};
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::model::Field;
use crate::notation::formula::Formula;

/// Each bay costs a pass over the beam.
const MOST_BAYS: usize = 24;

pub fn figure(view: &View<'_>, solution: &Solution<'_>) -> Option<Figure> {
    let answers = view.scene.answers;
    let switches: Vec<&Variable> = answers.context.problem.load_factors.values().collect();
    (switches.len() <= MOST_BAYS).then_some(())?;
    let open = Scene::new(answers, view.scene.numbers.clone().without(&switches));
    let solved = Diagrams::of_beam(&open, solution, view.last)?;

    let (mut ordinates, mut plots) = (Ordinates::new(&view.scene), Vec::new());
    for field in [Field::Shear, Field::Moment] {
        // The points of these have every bay loaded.
        let loaded = (view.scene).pieces(X, &view.intervals, |inside| {
            solved.formula(0, field, inside)
        })?;
        let gains = loaded.iter().map(|piece| gains(&open, piece, &switches));
        let gains: Vec<Vec<Vec<Point>>> = gains.collect::<Option<_>>()?;
        let at = |piece: usize, point: usize| gains[piece].iter().map(move |bay| bay[point].y);

        let (mut curves, mut marks) = (Vec::new(), Vec::new());
        for (sense, bound) in [(1.0, "upper"), (-1.0, "lower")] {
            let mut pieces = loaded.clone();
            for (number, piece) in pieces.iter_mut().enumerate() {
                for (index, point) in piece.points.iter_mut().enumerate() {
                    point.y -= at(number, index)
                        .filter(|gain| sense * gain < 0.0)
                        .sum::<f64>();
                }
            }
            curves.push(Curve::new(Role::Diagram, Piece::joined(&pieces)));
            // Only the outer edge of the two curves is labelled.
            for point in pieces.iter_mut().flat_map(|piece| &mut piece.points) {
                point.y = sense * (sense * point.y).max(0.0);
            }
            let labelling = Labelling {
                variable: X,
                scale: answers.context.scale(Some(field.into()), None),
                pattern: &|piece, point| {
                    let settings =
                        at(piece, point).map(|gain| i64::from(sense * gain > 0.0).into());
                    switches.iter().copied().cloned().zip(settings).collect()
                },
                name: &|at| Formula::function(&format!("{}_{bound}", field.letter()), [at]),
                is_unsigned: false,
            };
            if solved.is_labelled {
                marks.extend(ordinates.marks(&pieces, &labelling));
            }
        }
        plots.push(Plot::new(Formula::symbol(field.letter()), curves, marks));
    }
    let subject = prose![
        "Envelopes of the shear and the bending moment of the ",
        view.noun.clone(),
        ", over all patterns of load."
    ];
    Some(view.chart(plots, X, &view.stations, ordinates.finish(subject)))
}

/// What each of `switches` adds to `piece`, in a scene that has no numbers for them.
fn gains(open: &Scene<'_>, piece: &Piece, switches: &[&Variable]) -> Option<Vec<Vec<Point>>> {
    let formula = open.numbers.put_into(&piece.formula)?;
    let gain =
        |switch: &&Variable| open.points(&formula.partial_derivative(switch), X, &piece.ends);
    switches.iter().map(gain).collect()
}
