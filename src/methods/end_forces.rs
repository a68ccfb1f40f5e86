//! From the moments at the ends of a beam's spans to their shears, and to the reactions.

use std::collections::BTreeMap;

use super::answers::{Demand, Span, asked};
use super::goals::{Quantity, Query};
use super::load_terms::{self, Effect};
use super::naming::{place, reaction_unknown, span_name, subscript};
use super::spans::{CutSpan, loaded};
use super::statics::Reaction;
use super::statics::free_body::{Carrier, between, moment_about, sum_along};
use super::working::{Working, Written, excerpt};
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::model::beam::{Beam, Location};
use crate::model::frame::pair;
use crate::model::{Action, Component, Field, Load, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::Direction;

const INSIDE: [Side; 2] = [Side::Right, Side::Left];

/// What a method has found at the ends of a span, in its unknowns and the solver's signs.
pub struct SpanEnds {
    pub span: usize,
    /// Sagging.
    pub moments: [Value; 2],
    /// Downward, where they are held or have been found.
    pub deflections: [Option<Value>; 2],
}

/// The spans that the questions touch: all of a short beam, and a few of a long one.
pub fn spans_asked(working: &Working, beam: &Beam, spans: &[CutSpan]) -> Vec<usize> {
    let all = excerpt(spans.len());
    if all.len() == spans.len() {
        return all;
    }
    let nodes_at = |position: &Value| match beam.locate(position, &working.assumptions) {
        Location::Node(node) => Some([node, node]),
        Location::Within(own) => {
            (own.start() == own.end()).then(|| [*own.start(), own.start() + 1])
        }
    };
    let mut nodes: Vec<[usize; 2]> = Vec::new();
    for (_, query) in asked(&working.goals) {
        nodes.extend(match &query.quantity {
            Quantity::Reaction(node, _) => Some([*node, *node]),
            Quantity::Field { position, .. } => nodes_at(position),
            _ => None,
        });
    }
    let points = working
        .goals
        .iter()
        .flat_map(|goal| &goal.points)
        .filter(|point| point.curve.is_some());
    let nodes = excerpt(nodes.len())
        .into_iter()
        .map(|index| nodes[index])
        .chain(points.filter_map(|point| nodes_at(&point.at)));
    let nodes: Vec<[usize; 2]> = nodes.collect();
    let is_touched = |span: &usize| {
        nodes
            .iter()
            .any(|[first, last]| spans[*span].ends[0] <= *first && *last <= spans[*span].ends[1])
    };
    (0..spans.len()).filter(is_touched).collect()
}

/// The loads on an overhang and at its tip, summed: their sagging moment at its root, and the shear there.
pub fn of_overhang(
    working: &mut Working,
    solution: &Solution<'_>,
    span: &CutSpan,
) -> Result<[Written; 2]> {
    let beam = solution.beam;
    let tip =
        usize::from(span.ends[1] == beam.last_node() && !beam.nodes[span.ends[1]].is_support());
    let ends = span.ends.map(|node| &beam.nodes[node].position);
    let mut forces = Vec::new();
    for load in &beam.loads {
        let own = match &load.action {
            Action::Force { at, .. } | Action::Couple { at, .. } if at == ends[tip] => {
                Some(load.clone())
            }
            _ => between(working, load, ends)?,
        };
        forces.extend(
            own.map(|own: Load| Carrier::level(0).resultants(working, &own))
                .transpose()?
                .into_iter()
                .flatten(),
        );
    }
    let moment = moment_about(
        working,
        &forces,
        &Vector::new(ends[1 - tip].clone(), Value::zero()),
    );
    let upward = sum_along(working, &forces, &Vector::unit(Direction::Up));
    Ok(if tip == 1 {
        [-moment, -upward]
    } else {
        [moment, upward]
    })
}

/// `moments` says how the end moments enter a shear, in the signs that the method gives them.
pub fn show(
    working: &mut Working,
    solution: &Solution<'_>,
    spans: &[CutSpan],
    found: &[SpanEnds],
    moments: &str,
) -> Result<Vec<Span>> {
    let beam = solution.beam;
    if define_moments(working, beam, spans, found) {
        return Ok(Vec::new());
    }
    working.step("The shears and the reactions");
    working.introduce(format!("The shear at an end of a span is that of a simple span, {moments} of the end moments over the length."));
    let members: Vec<Option<Beam>> = found
        .iter()
        .map(|own| loaded(working, beam, &spans[own.span]).ok())
        .collect();
    // By node and by the end of the span that is there.
    let mut inside: BTreeMap<(usize, usize), [Value; 2]> = BTreeMap::new();
    for (own, member) in found.iter().zip(&members) {
        let span = &spans[own.span];
        for (end, node) in span.ends.into_iter().enumerate() {
            let shear = show_shear(working, solution, (span, member.as_ref()), own, end)?;
            inside.insert((node, end), [shear, own.moments[end].clone()]);
        }
    }
    let mut reactions = Vec::new();
    for node in beam.supports() {
        let beside = |end: usize| match inside.get(&(node, end)) {
            None if node == [beam.last_node(), 0][end] => Some([Value::zero(), Value::zero()]),
            own => own.cloned(),
        };
        let (Some(right), Some(left)) = (beside(0), beside(1)) else {
            continue;
        };
        let loads = &solution.node_loads[node];
        for (index, holds, component, applied) in [
            (
                0,
                Field::Deflection,
                Component::Vertical,
                loads.force.clone(),
            ),
            (1, Field::Rotation, Component::Rotation, -&loads.couple),
        ] {
            if beam.nodes[node].support[component].is_free() {
                continue;
            }
            let sum = Written::sum(
                [&right[index], &-&left[index], &applied].map(|own| working.linear(own)),
            );
            working.define(Quantity::Reaction(node, component), sum.clone(), None);
            if members.iter().any(Option::is_none) {
                let value = reaction_unknown(working, solution, node, component)?;
                for unknown in working.unknowns_in(&value) {
                    working.find(&unknown, std::slice::from_ref(&sum), None)?;
                }
                reactions.push(Reaction { node, holds, value });
            }
        }
    }
    // A load that may stand on any span leaves one curve for the whole beam.
    if members.iter().any(Option::is_none) {
        let is_whole = found.len() == spans.len();
        return is_whole
            .then(|| Span::of_beam(working, solution, &reactions, Vec::new()))
            .into_iter()
            .collect();
    }
    let letter = working.symbol(&["s", "t", "u", "z"]);
    let letter = working.formula(&letter.into());
    let each = found.iter().zip(members.into_iter().flatten());
    each.map(|(own, member)| {
        span_of(
            working,
            beam,
            (spans, own),
            (&member, &inside[&(spans[own.span].ends[0], 0)]),
            &letter,
        )
    })
    .collect()
}

/// Says what the moment is at each end, and tells whether nothing else is asked.
fn define_moments(
    working: &mut Working,
    beam: &Beam,
    spans: &[CutSpan],
    found: &[SpanEnds],
) -> bool {
    for own in found {
        for (node, moment) in spans[own.span].ends.into_iter().zip(&own.moments) {
            let moment = working.linear(&working.signs.convert(Field::Moment, moment.clone()));
            working.define(
                Quantity::field(0, Field::Moment, &beam.nodes[node].position),
                moment,
                None,
            );
        }
    }
    let is_at_an_end = |query: &Query| {
        let mut ends = spans.iter().flat_map(|own| own.ends);
        matches!(&query.quantity, Quantity::Field { field: Field::Moment, position, .. } if ends.any(|node| beam.nodes[node].position == *position))
    };
    (working.goals.iter())
        .all(|goal| goal.points.is_empty() && goal.queries.iter().all(is_at_an_end))
}

/// Shows the shear just inside `end`, and returns it as an unknown.
fn show_shear(
    working: &mut Working,
    solution: &Solution<'_>,
    (span, member): (&CutSpan, Option<&Beam>),
    found: &SpanEnds,
    end: usize,
) -> Result<Value> {
    let (beam, node) = (solution.beam, span.ends[end]);
    let truth = solution.value_at(node, Some(INSIDE[end]), Field::Shear);
    let is_tip =
        span.is_overhang && !beam.nodes[node].is_support() && !beam.nodes[node].release.is_any();
    if is_tip {
        return Ok(truth);
    }
    let name = pair(
        &subscript(beam, node, None),
        &subscript(beam, span.ends[1 - end], None),
    );
    let name = if span.is_overhang {
        subscript(beam, node, Some(INSIDE[end]))
    } else {
        name
    };
    let quantity = Quantity::beside(0, Field::Shear, &beam.nodes[node].position, INSIDE[end]);
    let shear = working.field(Field::Shear, &[quantity], &name, truth)?;
    let (links, remark) = match member {
        Some(_) if span.is_overhang => {
            let [_, shear] = of_overhang(working, solution, span)?;
            (
                vec![shear],
                Some(prose![
                    ["just right of ", "just left of "][end],
                    place(working, beam, node),
                    ", from the overhang"
                ]),
            )
        }
        _ => {
            let simple = match member {
                Some(member) => load_terms::links(
                    working,
                    &member.loads,
                    &span.length,
                    (Effect::Reaction, end),
                )?,
                None => vec![working.written(&span.reactions[end])],
            };
            let length = working.written(&span.length);
            let general = if simple.len() > 1 {
                Written::new(Formula::symbol("l"), span.length.clone())
            } else {
                length.clone()
            };
            let difference = |write: &dyn Fn(&Value) -> Written, length: &Written| {
                Written::sum([write(&found.moments[1]), write(&-&found.moments[0])]).over(length)
            };
            let term = |own: &Written| if end == 0 { own.clone() } else { -own.clone() };
            let symbols = term(&simple[0]).plus(difference(&|own| working.linear(own), &general)?);
            (
                vec![
                    symbols,
                    term(&simple[simple.len() - 1])
                        .plus(difference(&|own| working.substituted(own), &length)?),
                ],
                None,
            )
        }
    };
    for unknown in working.unknowns_in(&shear) {
        working.find(&unknown, &links, remark.clone())?;
    }
    Ok(shear)
}

/// A span by itself, under its loads and the shear and the moment at its start.
fn span_of(
    working: &Working,
    beam: &Beam,
    (spans, found): (&[CutSpan], &SpanEnds),
    (member, [shear, moment]): (&Beam, &[Value; 2]),
    letter: &Formula,
) -> Result<Span> {
    let (cut, at) = (&spans[found.span], Value::zero());
    let start = [
        Action::Couple {
            size: moment.clone(),
            at: at.clone(),
        },
        Action::Force { size: -shear, at },
    ];
    let mut span = Span::new(working, member, &start, working.signs)?;
    span.origin = beam.nodes[cut.ends[0]].position.clone();
    let number = spans[..=found.span]
        .iter()
        .filter(|own| !own.is_overhang)
        .count();
    let name = span_name(beam, cut.ends, number);
    span.heading = Some(prose!["Take ", name.clone(), "."]).filter(|_| spans.len() > 1);
    if !span.origin.is_zero() {
        span.series.coordinate = letter.clone();
        let from = match &beam.nodes[cut.ends[0]].name {
            Some(_) => place(working, beam, cut.ends[0]),
            None => Prose::from("its left end"),
        };
        span.heading = Some(prose![
            "Take ",
            name,
            ", with ",
            letter.clone(),
            " from ",
            from,
            "."
        ]);
    }
    for (end, node) in cut.ends.into_iter().enumerate() {
        let at = &cut.length * Value::from(end as i64);
        let demand = |field, value, reason: &str| Demand {
            at: at.clone(),
            field,
            value,
            reason: prose![reason, place(working, beam, node)],
        };
        let Some(deflection) = found.deflections[end].clone() else {
            continue;
        };
        span.demands
            .push(demand(Field::Deflection, Some(deflection), "at "));
        match beam.nodes[node].support.rotation.held() {
            Some(rotation) => span.demands.push(demand(
                Field::Rotation,
                Some(rotation.clone()),
                "slope held at ",
            )),
            None if cut.is_overhang => {
                span.demands
                    .push(demand(Field::Rotation, None, "one slope at "))
            }
            None => {}
        }
    }
    Ok(span)
}
