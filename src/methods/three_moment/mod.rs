//! The three-moment method (Iyengar 1953, section 4; Ruffner, chapter VIII).

mod derivation;
mod moments;
pub(super) mod recurrence;
pub(super) mod theorem;

use std::collections::BTreeSet;

use self::moments::{Continuity, SupportMoments};
use super::answers::Span;
use super::does_not_apply;
use super::end_forces::{self, SpanEnds};
use super::goals::{Goal, Target};
use super::load_terms::{self, Effect};
use super::naming::{place, span_name, subscript};
use super::spans::{self, loaded};
use super::working::{Cited, Line, Working, Written, excerpt};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::model::beam::{Beam, Node};
use crate::model::frame::pair;
use crate::model::units::Kind;
use crate::model::{Field, Load, Method, Restraint};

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

/// Whether the problem asks for the theorem itself, and so has it derived and not quoted.
pub fn is_asked_for(goals: &[Goal], beam: &Beam) -> bool {
    const MOST_SUPPORTS: usize = 4;
    let is_related = goals
        .iter()
        .any(|goal| matches!(goal.target, Target::Relation(..)));
    is_related && applies(beam).is_ok() && (3..=MOST_SUPPORTS).contains(&beam.supports().count())
}

/// Whether `beam` is two spans that meet at `origin`, so that a series about it is one for each span.
pub fn meets_at(beam: &Beam, origin: &Value) -> bool {
    let supports: Vec<&Node> = beam.supports().map(|node| &beam.nodes[node]).collect();
    applies(beam).is_ok() && matches!(supports[..], [_, middle, _] if middle.position == *origin)
}

pub fn show(working: &mut Working, solution: &Solution<'_>, is_derived: bool) -> Result<Vec<Span>> {
    let beam = solution.beam;
    let spans = spans::cut(beam, &working.assumptions)?;
    let mut moments = SupportMoments::new(solution, &spans);
    let all = moments.equations();
    let shown: Vec<&Continuity> = excerpt(all.len())
        .into_iter()
        .map(|index| &all[index])
        .collect();
    let asked = end_forces::spans_asked(working, beam, &spans);

    working.step("The moments that statics gives");
    let mut needed: BTreeSet<usize> = shown
        .iter()
        .flat_map(|own| &own.ends)
        .map(|(span, _)| *span)
        .collect();
    needed.extend(&asked);
    for &span in &needed {
        moments.at(working, span, 0)?;
        moments.at(working, span, 1)?;
    }
    let equations = match is_derived {
        true => derivation::show(working, &mut moments, &shown)?,
        false => show_equations(working, &mut moments, &shown, all.len())?,
    };
    let mut unknowns = working.unknowns_in(&moments.made());
    unknowns.retain(|own| working.found(own).is_none());
    match shown.len() == all.len() {
        true => drop(working.eliminate(&equations, &unknowns)?),
        false => working.solve_banded(&equations, &unknowns)?,
    }

    let mut found = Vec::new();
    for span in asked {
        found.push(SpanEnds {
            span,
            moments: [moments.at(working, span, 0)?, moments.at(working, span, 1)?],
            deflections: spans[span]
                .ends
                .map(|node| beam.nodes[node].support.vertical.held().cloned()),
        });
    }
    end_forces::show(working, solution, &spans, &found, "plus the difference")
}

/// The theorem, its load terms, and the equation at each support.
fn show_equations(
    working: &mut Working,
    moments: &mut SupportMoments<'_>,
    shown: &[&Continuity],
    count: usize,
) -> Result<Vec<Cited>> {
    let (beam, spans) = (moments.solution.beam, moments.spans);
    let ends = || shown.iter().flat_map(|own| &own.ends);
    let rigidity = |span: usize| &beam.sections[spans[span].ends[0]].flexural;
    let is_alike =
        ends().all(|(span, _)| spans[*span].is_uniform && rigidity(*span) == working.reference());
    let settles = ends().any(|(span, _)| moments.chord(*span).is_ok_and(|own| !own.is_zero()));
    let (theorem, multiplier) = theorem::quote(working, beam, is_alike, settles)?;
    let scale = &multiplier * working.reference();

    let members = ends().filter_map(|(span, _)| loaded(working, beam, &spans[*span]).ok());
    let loads: Vec<Load> = members.flat_map(|own| own.loads).collect();
    let letters = load_terms::letters_in_words(working, &loads);
    working.say(prose!["Each kind of load has its own term.", letters]);
    let mut sides = Vec::new();
    for own in shown {
        let (mut terms, mut turns) = (Vec::new(), Vec::new());
        for &(span, end) in &own.ends {
            let sign = Value::from(1 - 2 * end as i64);
            terms.push(load_term(working, moments, (span, end), &scale)?);
            turns.push(working.written(&(moments.chord(span)? * &sign)));
            let imposed = beam.nodes[own.node].support.rotation.imposed();
            turns.extend(imposed.map(|own| working.written(&(-own * &sign))));
        }
        let factor = working
            .written(&multiplier)
            .times(&working.written(working.reference()));
        terms.push(factor.times(&Written::sum(turns.into_iter().rev())));
        sides.push(Written::sum(terms));
    }

    working.step("The support moments");
    let mut words = prose!["Write ", theorem, " for each support"];
    if !is_alike && !working.reference().is_one() {
        words.push(prose![
            ", multiplied through by ",
            working.reference_in_words()
        ]);
    } else if settles && working.reference().is_constant() {
        words.push(prose![", with ", working.reference_in_words()]);
    }
    let is_pinned = |&(span, _): &(usize, usize)| {
        [0, beam.last_node()].iter().any(|end| {
            spans[span].ends.contains(end)
                && beam.nodes[*end].support.rotation.is_free()
                && moments.solution.node_loads[*end].couple.is_zero()
        })
    };
    if ends().any(is_pinned) {
        words.push(". A pinned end has no moment");
    }
    let turned: BTreeSet<usize> = ends().map(|(span, _)| *span).collect();
    let chords = turned.into_iter().filter_map(|span| {
        let chord = moments.chord(span).ok().filter(|own| !own.is_zero())?;
        let number = spans[..=span].iter().filter(|own| !own.is_overhang).count();
        Some(prose![
            working.written(&chord).formula,
            " in ",
            span_name(beam, spans[span].ends, number)
        ])
    });
    if settles {
        words.push(prose![". The chord turns by ", Prose::list(chords)]);
    }
    if shown.iter().any(|own| own.ends.len() == 1) {
        words.push(". At a fixed support, the span on the other side drops out");
    }
    if ends().any(|(span, _)| !spans[*span].is_uniform) {
        words.push(". Where the stiffness varies along a span, the integrals of its curvature give its coefficients");
    }
    working.say(prose![words, super::working::System::introduce(count)]);
    let mut equations = Vec::new();
    for (own, loads) in shown.iter().zip(sides) {
        let mut sag = Value::zero();
        for &(span, end) in &own.ends {
            sag = sag + moments.sag(working, span, end)? * &scale;
        }
        let is_sagging = working.signs.of(Field::Moment).is_one();
        let (left, right) = if is_sagging {
            (sag, -loads)
        } else {
            (-sag, loads)
        };
        let remark = prose!["at ", place(working, beam, own.node)];
        let gathered = [working.linear(&left), working.linear(&right.value)];
        let quoted = as_quoted(working, moments, own)?
            .filter(|own| own.value == left && !own.looks_like(&gathered[0]));
        let line: Line = match quoted {
            Some(quoted) => {
                let first = working.derive(&[quoted, right.clone()], Some(remark))?;
                working.derive(&gathered.map(|own| own.from([first])), None)?
            }
            None => {
                let [left, total] = gathered;
                let links = [left, right.clone()]
                    .into_iter()
                    .chain(total.value.is_constant().then_some(total));
                working.derive(&Vec::from_iter(links), Some(remark))?
            }
        };
        let zero = left - right.value;
        equations.push(Cited {
            zero,
            citation: line.into(),
        });
    }
    Ok(equations)
}

/// The moments at a support and beside it as the theorem has them, where the spans are uniform.
fn as_quoted(
    working: &mut Working,
    moments: &mut SupportMoments<'_>,
    support: &Continuity,
) -> Result<Option<Written>> {
    let mut spans = Vec::new();
    for &(span, end) in &support.ends {
        let own = &moments.spans[span];
        if !own.is_uniform {
            return Ok(None);
        }
        let share = moments.solution.beam.sections[own.ends[0]]
            .flexural
            .over(working.reference())?;
        let [far, near] = [
            moments.at(working, span, 1 - end)?,
            moments.at(working, span, end)?,
        ]
        .map(|own| working.linear(&working.signs.convert(Field::Moment, own)));
        spans.push([
            far,
            near,
            working
                .written(&own.length)
                .over(&working.written(&share))?,
        ]);
    }
    theorem::with_spans(working, &spans)
}

/// Shows the load term at `end` of a span. Returns what it adds to the equation: `scale` times the sag there.
fn load_term(
    working: &mut Working,
    moments: &SupportMoments<'_>,
    (span, end): (usize, usize),
    scale: &Value,
) -> Result<Written> {
    let (beam, own) = (moments.solution.beam, &moments.spans[span]);
    let sag = &own.free_rotations[end] * Value::from(1 - 2 * end as i64) * scale;
    if sag.is_zero() || !own.is_uniform {
        return Ok(working.written(&sag));
    }
    let share = working
        .reference()
        .over(&beam.sections[own.ends[0]].flexural)?;
    let name = pair(
        &subscript(beam, own.ends[end], None),
        &subscript(beam, own.ends[1 - end], None),
    );
    let term = working.quantity(&[], &[&format!("T_{name}")], sag.over(&share)?, Kind::PURE)?;
    let member = loaded(working, beam, own).ok();
    let links = member.map(|member| {
        load_terms::links(working, &member.loads, &own.length, (Effect::Rotation, end))
    });
    let symbols: Vec<Variable> = working.unknowns_in(&term);
    let mut links = links.transpose()?.unwrap_or_default();
    let (whole, is_imposed) = (
        sag.over(&share)?,
        beam.deformations().any(|own| !own.is_axial()),
    );
    let remark = match beam.bends_plainly() {
        true => None,
        false => load_terms::add_rest(working, &mut links, &whole, is_imposed),
    };
    let line = working.find(&symbols[0], &links, remark)?;
    let own = working.linear(&sag.over(&share)?);
    Ok(own.over(&working.written(&share.recip()?))?.from([line]))
}
