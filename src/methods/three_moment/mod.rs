//! The three-moment method (Iyengar 1953, section 4; Ruffner, chapter VIII).

mod equations;
pub(super) mod recurrence;

pub(super) mod theorem;

use self::equations::{Equations, Spans};
use super::does_not_apply;
use super::naming::{place, subscript};
use super::spans::CutSpan;
use super::verification::show_check;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Inline, Prose, Table, prose};
use crate::mechanics::beam::Solution;
use crate::mechanics::member::Flexibility;
use crate::methods::working::{Cited, System, Working, excerpt};
use crate::model::Restraint;
use crate::model::beam::{Beam, Node};
use crate::model::{Field, Method};
use crate::notation::formula::Formula;

/// The first node at which `beam` is not a run of spans on rigid supports, and what stands there.
pub fn first_obstacle(beam: &Beam) -> Option<(&Node, &'static str)> {
    beam.nodes.iter().find_map(|node| {
        let what = match (&node.support.vertical, &node.support.rotation) {
            (Restraint::Spring(_), _) => "a spring",
            (_, Restraint::Spring(_)) => "a rotational spring",
            (Restraint::Free, Restraint::Held(_)) => "a guided support",
            (Restraint::Free, _) if node.release.has_hinge() => "a hinge away from a support",
            _ if node.release.has_slider() => "a slider",
            _ => return None,
        };
        Some((node, what))
    })
}

pub fn applies(beam: &Beam) -> Result<()> {
    let because = match first_obstacle(beam) {
        Some((node, what)) => format!("there is {what} at {}", node.label()),
        None if beam.supports().count() < 2 => {
            "the beam has no span between two supports".to_owned()
        }
        None => return Ok(()),
    };
    Err(
        does_not_apply(&Method::ThreeMoment, &because, &Method::Maclaurin)
            .note("it takes unbroken spans between rigid supports, which may settle"),
    )
}

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let beam = solution.beam;
    let theorem = theorem::show(working)?;
    let spans = Spans::new(solution, &working.assumptions)?;
    show_simple_spans(working, beam, &spans.spans);

    let equations = Equations::new(solution, &spans);
    let moments = equations.solve(working, equations.truths(solution).collect())?;
    let mut system = System::new(&moments, |index| {
        let (node, side) = equations.moments[index];
        (Field::Moment, subscript(beam, node, side))
    });
    let cited = show_equations(working, beam, &equations, &mut system, theorem)?;
    let open: Vec<usize> = (0..moments.len())
        .filter(|index| !equations.known.contains_key(index))
        .collect();
    if !open.is_empty() {
        working.step("The support moments");
        system.show_solution_for(working, &cited, &open)?;
    }
    show_reactions(working, solution, &spans, &equations, &moments)?;
    show_check(working, solution)
}

fn show_simple_spans(working: &mut Working, beam: &Beam, spans: &[CutSpan]) {
    working.step("Each span as a simple span");
    working.say("With a hinge over every support, the series gives each span's end slopes:");
    let slope = |value: &Value| {
        Prose::from(working.formula(&working.signs.convert(Field::Rotation, value.clone())))
    };
    let name = |span: &CutSpan| {
        prose![
            place(working, beam, span.ends[0]),
            " to ",
            place(working, beam, span.ends[1])
        ]
    };
    let shown: Vec<&CutSpan> = excerpt(spans.len())
        .into_iter()
        .map(|index| &spans[index])
        .collect();
    let rows = shown.iter().map(|span| {
        vec![
            name(span),
            working.formula(&span.length).into(),
            slope(&span.free_rotations[0]),
            slope(&span.free_rotations[1]),
        ]
    });
    let slopes = Table {
        caption: None,
        header: vec![
            "Span".into(),
            "Length".into(),
            Formula::symbol("alpha").into(),
            Formula::symbol("beta").into(),
        ],
        sections: vec![rows.collect()],
    };
    let rows = shown.iter().filter(|span| !span.is_uniform).map(|span| {
        let sizes = end_flexibilities(working, &span.flexibility);
        [name(span)].into_iter().chain(sizes).collect()
    });
    let flexibilities = Table {
        caption: None,
        header: ["Span", "Left end", "Far end", "Right end"]
            .map(Prose::from)
            .into(),
        sections: vec![rows.collect()],
    };
    working.add(Block::Table(slopes));
    if !flexibilities.sections[0].is_empty() {
        working.say("Where the stiffness varies along a span, these slopes under a unit end moment take the place of a uniform span's:");
        working.add(Block::Table(flexibilities));
    }
}

/// Shows the moments that statics gives and the theorem at each support. Returns the equations
/// with the known moments put in.
fn show_equations(
    working: &mut Working,
    beam: &Beam,
    equations: &Equations,
    system: &mut System<'_>,
    theorem: Inline,
) -> Result<Vec<Cited>> {
    working.step("The theorem at each support");
    let mut known = Vec::new();
    if !equations.known.is_empty() {
        working.say("Statics gives these moments:");
    }
    for (&index, (value, reason)) in &equations.known {
        let (symbol, value) = (
            system.symbol(working, index).1,
            working.signs.convert(Field::Moment, value.clone()),
        );
        let remark = prose![*reason, place(working, beam, equations.moments[index].0)];
        working.show(
            working
                .equation(&(&symbol).into(), &value)?
                .remarked(remark),
        );
        known.push((symbol, value));
    }
    if equations.at_supports.is_empty() {
        working.say("No moment is left unknown, so the theorem is not needed.");
        return Ok(Vec::new());
    }
    let held = equations
        .at_supports
        .iter()
        .any(|(node, _)| !beam.nodes[*node].support.rotation.is_free());
    let aside = if held {
        " (at a fixed support, the span's own slope is the support's)"
    } else {
        ""
    };
    working.say(prose![
        "Now write ",
        theorem,
        format!(
            " for each support{aside}{}",
            System::introduce(equations.at_supports.len())
        )
    ]);
    let mut cited = Vec::new();
    for (node, form) in excerpt(equations.at_supports.len())
        .into_iter()
        .map(|index| &equations.at_supports[index])
    {
        let zero = system.written(working, form);
        let quantities: Vec<Variable> = form
            .terms()
            .iter()
            .map(|(index, _)| system.symbol(working, *index).1)
            .collect();
        let (left, right) = working.layout().rearranged(&zero, &quantities)?;
        let mut equation = working
            .equation(&left, &right)?
            .remarked(prose!["at ", place(working, beam, *node)]);
        equation.formula = working.layout().equation(&left, &right, &quantities);
        let zero = (left - right).substitute_all(&known, &working.assumptions)?;
        cited.push(Cited {
            zero,
            citation: working.show_numbered(equation),
        });
    }
    Ok(cited)
}

fn show_reactions(
    working: &mut Working,
    solution: &Solution<'_>,
    spans: &Spans,
    equations: &Equations,
    moments: &[Value],
) -> Result<()> {
    working.step("The reactions");
    let shear = |span: Option<usize>| -> Result<Form> {
        let Some(span) = span.filter(|span| *span < spans.spans.len()) else {
            return Ok(Form::zero());
        };
        let [first, last] = &equations.span_moments[span];
        Ok(last.minus(first).scaled(&spans.spans[span].length.recip()?))
    };
    let nodes: Vec<usize> = solution.beam.supports().collect();
    let mut rows = Vec::new();
    for support in excerpt(nodes.len()) {
        let added = shear(Some(support))?
            .minus(&shear(support.checked_sub(1))?)
            .at(moments);
        let (free, total) = (
            &spans.free_reactions[support],
            &added + &spans.free_reactions[support],
        );
        working.check(&total, &solution.reaction(nodes[support]))?;
        if System::is_printable(&total) {
            let cells = [free, &added, &total].map(|value| working.formula(value).into());
            rows.push(
                [place(working, solution.beam, nodes[support])]
                    .into_iter()
                    .chain(cells)
                    .collect(),
            );
        }
    }
    working.say("Each support takes the reactions of the simple spans. The difference of a span's end moments, over its length, moves some load from one of its supports to the other.");
    if !rows.is_empty() {
        working.add(Block::Table(Table {
            caption: None,
            header: ["Support", "Simple spans", "End moments", "Reaction"]
                .map(Prose::from)
                .into(),
            sections: vec![rows],
        }));
    }
    Ok(())
}

/// What a unit moment turns its own end by on the left, the far end, and its own end on the right.
/// A pointed end takes no moment.
fn end_flexibilities(working: &Working, flexibility: &Flexibility) -> [Prose; 3] {
    let [[left, far], [other_far, right]] = &flexibility.0;
    let far = if far.is_zero() {
        -other_far
    } else {
        far.clone()
    };
    [left.clone(), far, -right].map(|size| match size.is_zero() {
        true => Prose::default(),
        false => working.formula(&size).into(),
    })
}
