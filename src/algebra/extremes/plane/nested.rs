//! An extreme of extremes, such as the greatest moment at any section for any position of the loads.
//!
//! The brackets switch along straight lines in the plane of the two variables. The outer one is cut
//! wherever two lines meet, and between two such cuts the lines are in one order.

use std::cmp::Ordering::{self, Equal};
use std::collections::{BTreeMap, BTreeSet};

use super::{Face, Summit, highest, summits};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::estimate::collapsed_if_long;
use crate::algebra::extremes::arcs::{Interval, SmoothArc, opposite};
use crate::algebra::extremes::oracle::{Decided, SignOracle, Undecided};
use crate::algebra::extremes::screen::{
    self, Scale, Sheet, Suspects, Term, Terms, Trapezoid, is_separable,
};
use crate::algebra::extremes::switches::{self, Assignment};
use crate::algebra::extremes::{Objective, Peak};
use crate::algebra::piecewise::{self, Branch, Obstacle, Switch};
use crate::algebra::value::{Side, Value, Variable};
use crate::budget;

/// Whether the extreme of `value` over `inner` and then over `outer` can be found in one search.
pub fn fits_a_plane(
    value: &Value,
    (inner, outer): (&Interval, &Variable),
    switches: &[Variable],
    known: &Assumptions,
) -> bool {
    let x = &inner.variable;
    let is_straight = |line: &Value| {
        line.coefficients_in(outer)
            .is_some_and(|all| all.len() <= 2)
    };
    let is_fit = |step: &Variable| match [x, outer].into_iter().find(|own| step.depends_on(own)) {
        Some(variable) => Switch::of(step, variable, known).is_some_and(|own| is_straight(&own.at)),
        None => true,
    };
    let layers = value.collect_by(|own| switches.contains(own));
    x != outer
        && value.depends_on(x)
        && is_separable(value, [x, outer])
        && [&inner.from, &inner.to].into_iter().all(is_straight)
        && value.steps().iter().all(is_fit)
        && (layers.iter()).all(|(switch, effect)| switch.is_one() || !effect.depends_on(outer))
}

/// The greatest of `values`, which are those of `curve` with the signs that are wanted.
pub fn highest_nested(
    curve: &Objective,
    inner: &Interval,
    values: &[Value],
    leftmost: bool,
    oracle: &mut SignOracle,
) -> Decided<(Value, Peak)> {
    let (x, range) = (&inner.variable, curve.range(oracle)?);
    let mut faces: Vec<(Face, Assignment)> = Vec::new();
    for value in values {
        for face in faces_of(value, inner, &range, oracle)? {
            if curve.switches.is_empty() {
                faces.push((face, Assignment::new()));
                continue;
            }
            let (interval, value) = (face.breadth(x, oracle)?, face.sum.clone());
            let rivals = switches::rivals(&SmoothArc { interval, value }, &curve.switches, oracle)?;
            faces.extend(rivals.into_iter().map(|(arc, on)| {
                (
                    Face {
                        sum: arc.value,
                        ..face.clone()
                    },
                    on,
                )
            }));
        }
    }
    let (faces, assignments): (Vec<Face>, Vec<Assignment>) = faces.into_iter().unzip();
    let (suspects, scale) = screened(&faces, (inner, &range), oracle).unzip();
    let suspects = suspects.unwrap_or_else(|| vec![Suspects::ALL; faces.len()]);
    let face = |index: usize, _: &SignOracle| Ok(faces[index].clone());
    let found = summits((x, &face), (&suspects, scale.as_ref()), oracle)?;
    let heights = Vec::from_iter(found.iter().map(|own| [&own.height, &own.lead]));
    let best = &found[highest(&heights, leftmost, oracle)?];
    let side = [Side::Left, Side::Right].into_iter().find(|&side| {
        *faces[best.face].leads.end(opposite(side)) == best.lead
            && *range.end(opposite(side)) != best.lead
            && !is_reached_from(opposite(side), best, (x, &faces), oracle)
    });
    let peak = Peak {
        at: Some(best.lead.clone()),
        side,
        assignment: assignments[best.face].clone(),
        placement: None,
        crest: best.crest.clone(),
    };
    Ok((best.height.clone(), peak))
}

/// Whether the faces on this `side` of a summit that is at their end have its height too, at the
/// same place or at a corner.
fn is_reached_from(
    side: Side,
    summit: &Summit,
    (x, faces): (&Variable, &[Face]),
    oracle: &SignOracle,
) -> bool {
    let end = opposite(side);
    let is_reached = |face: &Face| {
        let there = |own: &Value| face.leads.at_end(own, end, oracle).ok();
        let (sum, [from, to]) = (
            there(&face.sum)?,
            face.sides.as_ref()?.each_ref().map(there),
        );
        let (from, to, at) = (from?, to?, &summit.at);
        let is_within = [at - &from, &to - at]
            .iter()
            .all(|gap| oracle.proved(gap).is_some_and(Ordering::is_ge));
        let mut places = [&from, &to].into_iter().chain(is_within.then_some(at));
        places.find(|place| {
            let height = sum.substitute(x, place, oracle.known());
            height.is_ok_and(|own| oracle.proved(&(own - &summit.height)) == Some(Equal))
        })?;
        Some(())
    };
    (faces.iter()).any(|face| *face.leads.end(end) == summit.lead && is_reached(face).is_some())
}

fn faces_of(
    value: &Value,
    inner: &Interval,
    range: &Interval,
    oracle: &mut SignOracle,
) -> Decided<Vec<Face>> {
    let (x, z) = (&inner.variable, &range.variable);
    let value = oracle.without_steps(value, |step| !step.depends_on(x) && !step.depends_on(z))?;
    let (across, mut along) = (
        piecewise::switches(&value, x, oracle.known()),
        piecewise::switches(&value, z, oracle.known()),
    );
    along.retain(|step, _| !step.depends_on(x));
    if across.len() + along.len() < value.steps().len() {
        return Err(Undecided::NoClosedForm);
    }
    // Each line, as its place where the outer variable is zero and its slope.
    let mut lines = BTreeMap::new();
    for line in across
        .values()
        .map(|own| &own.at)
        .chain([&inner.from, &inner.to])
    {
        let mut coefficients = line.coefficients_in(z).ok_or(Undecided::NoClosedForm)?;
        coefficients.resize(2, Value::zero());
        lines.insert(line.clone(), coefficients);
    }
    // A cut is a step on which nothing depends.
    let mut cuts = BTreeSet::new();
    for (index, one) in lines.values().enumerate() {
        for other in lines
            .values()
            .skip(index + 1)
            .filter(|other| other[1] != one[1])
        {
            cuts.insert((&other[0] - &one[0]).over(&(&one[1] - &other[1]))?);
        }
    }
    along.extend(cuts.into_iter().enumerate().map(|(index, at)| {
        (
            Variable::auxiliary(&format!("#cut{index}")),
            Switch { at, turns_on: true },
        )
    }));

    let mut faces = Vec::new();
    for slab in ordered(&value, &along, range, &|place| place.clone(), oracle)? {
        let leads = range.part(&slab.from, slab.to.as_ref().unwrap_or(&range.to));
        let middle = (&leads.from + &leads.to) * Value::fraction(1, 2);
        let places: BTreeMap<&Value, Value> = (lines
            .iter()
            .map(|(line, own)| (line, &own[0] + &own[1] * &middle)))
        .collect();
        for Branch { from, to, value } in ordered(
            &slab.value,
            &across,
            inner,
            &|line| places[line].clone(),
            oracle,
        )? {
            let to = to.unwrap_or_else(|| inner.to.clone());
            faces.push(Face {
                sum: collapsed_if_long(&value)?,
                leads: leads.clone(),
                sides: Some([from, to]),
            });
        }
    }
    Ok(faces)
}

/// The branches between `switches`, in the order that the oracle gives the `place` of each.
fn ordered(
    value: &Value,
    switches: &BTreeMap<Variable, Switch>,
    range: &Interval,
    place: &dyn Fn(&Value) -> Value,
    oracle: &mut SignOracle,
) -> Decided<Vec<Branch>> {
    // Some orders follow only from a condition that is not linear, or from a proof of equality.
    let mut decided = BTreeMap::new();
    loop {
        budget::heed().or(Err(Undecided::TooLong))?;
        let compare = |one: &Value, other: &Value| {
            let gap = place(one) - place(other);
            (decided.get(&gap).copied()).or_else(|| oracle.known().sign(&gap))
        };
        match piecewise::between(value, switches, &range.from, Some(&range.to), &compare) {
            Ok(branches) => return Ok(branches),
            Err(Obstacle::Nonlinear) => return Err(Undecided::NoClosedForm),
            Err(Obstacle::Unordered(one, other)) => {
                let gap = place(&one) - place(&other);
                decided.insert(gap.clone(), oracle.sign(&gap)?);
            }
        }
    }
}

/// The suspects of each face, and their scale. `None` if floats can say nothing.
fn screened(
    faces: &[Face],
    (inner, range): (&Interval, &Interval),
    oracle: &SignOracle,
) -> Option<(Vec<Suspects>, Scale)> {
    let at =
        |line: &Value, lead: &Value| line.substitute(&range.variable, lead, oracle.known()).ok();
    let lead = [&range.to, &range.from]
        .into_iter()
        .find(|own| !own.is_zero())?;
    let size = [&inner.to, &inner.from]
        .into_iter()
        .filter_map(|own| at(own, lead))
        .find(|own| !own.is_zero())?;
    let scale = Scale::new([(&inner.variable, &size), (&range.variable, lead)], oracle)?;
    let each = faces.iter().map(|face| {
        let leads = [&face.leads.from, &face.leads.to];
        let line = |side: &Value| {
            let [first, last] = leads.map(|lead| scale.place(0, &at(side, lead)?));
            Some([first?, last?])
        };
        let [left, right] = face.sides.as_ref()?;
        let outline = Trapezoid {
            ends: [scale.place(1, leads[0])?, scale.place(1, leads[1])?],
            sides: [line(left)?, line(right)?],
        };
        let home = outline.ranges();
        let extents = home.map(|[from, to]| from.abs().max(to.abs()));
        Some((outline, Sheet::new(&face.sum, &scale, home, extents)?))
    });
    let sheets: Vec<(Trapezoid, Sheet)> = each.collect::<Option<_>>()?;
    let floats = |index: usize, _| {
        let ((outline, sheet), weight, shift) = (&sheets[index], 1.0, 0.0);
        (
            *outline,
            Terms::All(vec![Term {
                sheet,
                weight,
                shift,
            }]),
        )
    };
    Some((screen::suspects(faces.len(), &floats, &scale)?, scale))
}
