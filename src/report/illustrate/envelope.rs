//! The envelopes of a beam's shear and moment, over loadings and over patterns of load.

use super::X;
use super::beam::View;
use super::bounds::Bounds;
use super::diagrams::{Diagrams, Piece};
use super::ordinates::{Labelling, Ordinates};
use crate::document::figure::{Curve, Figure, Plot, Role};
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::model::{Field, Loading};
use crate::notation::formula::Formula;

pub fn figure(
    view: &View<'_>,
    solution: &Solution<'_>,
    loadings: &[Option<Loading>],
) -> Option<Figure> {
    let (answers, bounds) = (view.scene.answers, Bounds::new(&view.scene, loadings)?);
    let solved = Diagrams::of_beam(&bounds.open, solution, view.last)?;

    let (mut ordinates, mut plots) = (Ordinates::new(&view.scene), Vec::new());
    for field in [Field::Shear, Field::Moment] {
        let loaded = (view.scene).pieces(X, &view.intervals, |inside| {
            solved.formula(0, field, inside)
        })?;
        let (mut curves, mut marks) = (Vec::new(), Vec::new());
        for (bound, (sense, side)) in bounds
            .of(&loaded)?
            .iter()
            .zip([(1.0, "upper"), (-1.0, "lower")])
        {
            curves.push(Curve::new(Role::Diagram, Piece::joined(&bound.pieces)));
            let labelling = Labelling {
                variable: X,
                scale: answers.context.scale(Some(field.into()), None),
                pattern: &|piece, point| bound.settings[piece][point].clone(),
                name: &|at| Formula::function(&format!("{}_{side}", field.letter()), [at]),
                is_unsigned: false,
            };
            if solved.is_labelled {
                marks.extend(ordinates.marks(&bound.outer_edge(sense), &labelling));
            }
        }
        plots.push(Plot::new(Formula::symbol(field.letter()), curves, marks));
    }
    let subject = prose![
        "Envelopes of the shear and the bending moment of the ",
        view.noun.clone(),
        ", ",
        view.scene.range_of_envelope(loadings),
        "."
    ];
    Some(view.chart(plots, X, &view.stations, ordinates.finish(subject)))
}
