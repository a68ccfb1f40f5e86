//! The problem and its signs, in words.

mod amounts;
mod beam;
mod cases;
mod frame;
mod parts;

use self::amounts::Amounts;
use crate::document::text::{Block, Prose, prose};
use crate::model::LoadCase;
use crate::model::Loading;
use crate::model::order::Reason;
use crate::model::{Effect, Problem, Structure};
use crate::notation::formula::{Comparison, Formula};
use crate::questions::Answers;
use crate::questions::results::remarks::bays_in_words;
use crate::syntax::tree::{Bending, Vertical};

/// The problem as it is `stated`, and what the results of its `page` assume.
pub fn problem(stated: &Answers<'_>, page: &Answers<'_>) -> Vec<Block> {
    let (problem, layout) = (stated.context.problem, page.context.layout.without_names());
    let amounts = &Amounts::new(stated);
    let mut blocks = match &problem.structure {
        Structure::Frame(frame) => frame::describe(frame, amounts),
        Structure::Beam(beam) => beam::describe(beam, amounts),
        Structure::RepeatedSpans(spans) => beam::describe_repeated(spans, amounts),
    };
    blocks.extend(problem.second_order.map(|_| {
        Block::Paragraph("The theory is of the second order: the axial forces of the first-order solution act through the deflection.".into())
    }));
    let requirements = page.context.problem.order.essential_requirements();
    let requirements = requirements.iter().map(|requirement| {
        let comparison = match requirement.reason {
            Reason::AssumedOrEqual => Comparison::AtMost,
            _ => Comparison::Less,
        };
        let greater = layout.formula(&requirement.greater);
        layout
            .formula(&requirement.lesser)
            .compared(comparison, greater)
    });
    if requirements.len() > 0 {
        blocks.push(Block::Paragraph(prose![
            "It is assumed that ",
            Prose::list(requirements),
            "."
        ]));
    }
    blocks
}

/// What the factors of the patterned loads mean, which act in a working under `loading`.
pub fn switches(problem: &Problem, loading: Option<Loading>) -> impl Iterator<Item = Prose> {
    let cases = (0..problem.cases.cases.len())
        .filter(move |own| !problem.cases.factor(*own, loading).is_zero());
    [None]
        .into_iter()
        .chain(cases.map(Some))
        .filter_map(|case| switches_of(problem, case))
}

fn switches_of(problem: &Problem, case: Option<usize>) -> Option<Prose> {
    let switches =
        problem
            .load_factors
            .iter()
            .filter_map(|(LoadCase::Pattern(bay, own), switch)| {
                Some((*bay, switch.name().filter(|_| *own == case)?))
            });
    let (bays, factors): (Vec<_>, Vec<_>) = switches.unzip();
    let factors = factors.into_iter();
    let of_case = case.map(|own| format!(" of {}", problem.cases.cases[own].label()));
    (!bays.is_empty()).then(|| {
        prose![
            format!(
                "The patterned load{} on {} is multiplied by ",
                of_case.unwrap_or_default(),
                bays_in_words(&bays, problem)
            ),
            Prose::list(factors.map(Formula::Symbol)),
            ": 1 where it acts, and 0 where it does not."
        ]
    })
}

pub fn signs(problem: &Problem) -> Prose {
    let (deflection, slope) = match problem.signs.deflection {
        Vertical::Down => ("Loads and deflections are positive downward", "clockwise"),
        Vertical::Up => (
            "Loads are positive downward, deflections upward",
            "counterclockwise",
        ),
    };
    let rate = |of: &str| Formula::symbol(of).over(Formula::symbol("dx"));
    let (moment, shear) = match problem.signs.moment {
        Bending::Sagging => ("Sagging", rate("dM")),
        Bending::Hogging => ("Hogging", rate("dM").negated()),
    };
    match &problem.structure {
        Structure::Frame(own) if own.is_truss() => frame::truss_signs(problem.signs),
        Structure::Frame(_) => frame::signs(problem.signs),
        Structure::Beam(_) if problem.large_deflections.is_some() => prose![
            format!(
                "{deflection}, and reactions upward. {moment} moments are positive. Deflections are large: "
            ),
            Formula::symbol("x"),
            " is the length along the beam from its left end, shear is ",
            shear,
            format!(
                ", and slope is the angle of the tangent in radians, {slope}. Shortening is toward the fixed support or the pin. Couples and reaction moments are positive clockwise."
            ),
        ],
        Structure::Beam(_) | Structure::RepeatedSpans(_) => prose![
            format!(
                "{deflection}, reactions upward, couples clockwise, and moments {}. With ",
                moment.to_lowercase()
            ),
            Formula::symbol("x"),
            " from the left end, shear is ",
            shear,
            " and slope is ",
            rate("dy"),
            ".",
            further_signs(&problem.structure),
        ],
    }
}

fn further_signs(structure: &Structure) -> String {
    let is_axial = matches!(structure, Structure::Beam(beam) if beam.has_axial_actions());
    let sentences = [
        (
            structure.effects().contains(&Effect::Shear),
            " The rotation of a section is positive clockwise, and differs from the slope by the shear strain.",
        ),
        (
            is_axial,
            " Tension is positive, and so are reactions and displacements to the right.",
        ),
    ];
    sentences
        .into_iter()
        .filter(|own| own.0)
        .map(|own| own.1)
        .collect()
}
