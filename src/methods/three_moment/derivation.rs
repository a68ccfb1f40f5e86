//! The theorem of three moments, derived span by span as Iyengar does (1953, section 4): the series
//! of each span gives its slope at the support, and the two slopes are one.

use std::mem::discriminant;

use super::moments::{Continuity, SupportMoments};
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::methods::goals::Quantity;
use crate::methods::naming::{place, span_name, subscript};
use crate::methods::series::{self, Series, differential_equation};
use crate::methods::spans::loaded;
use crate::methods::working::{Cited, Line, Working, Written};
use crate::model::beam::Beam;
use crate::model::{Action, Field, Section};
use crate::notation::formula::Formula;

/// The kinds of the loads on a span, by which two spans are the same problem.
fn likeness(member: &Beam) -> Vec<impl PartialEq + use<>> {
    let degree = |action: &Action| action.size().coefficients_in(X).map(|own| own.len());
    member
        .loads
        .iter()
        .map(|load| (discriminant(&load.action), degree(&load.action)))
        .collect()
}

/// `member` as it looks from its other end.
fn mirrored(working: &Working, mut member: Beam) -> Result<Beam> {
    let length = member.length().clone();
    for load in &mut member.loads {
        match &mut load.action {
            Action::Force { at, .. } => *at = &length - &*at,
            Action::Couple { size, at } => (*size, *at) = (-&*size, &length - &*at),
            Action::Distributed {
                intensity,
                from,
                to,
            } => {
                (*from, *to) = (&length - &*to, &length - &*from);
                *intensity = intensity.substitute(
                    X,
                    &(&length - Value::coordinate()),
                    &working.assumptions,
                )?;
            }
        }
    }
    Ok(member)
}

struct Derivation<'a, 'b> {
    working: &'a mut Working,
    moments: &'a mut SupportMoments<'b>,
    /// What slopes are multiplied by.
    scale: Value,
    /// The spans whose series have been shown, each with its last line.
    derived: Vec<(Beam, Line)>,
}

pub fn show(
    working: &mut Working,
    moments: &mut SupportMoments<'_>,
    equations: &[&Continuity],
) -> Result<Vec<Cited>> {
    let (solution, scale) = (
        moments.solution,
        super::theorem::multiplier()? * working.reference(),
    );
    let mut derivation = Derivation {
        working,
        moments,
        scale,
        derived: Vec::new(),
    };
    let mut cited = Vec::new();
    for Continuity { node, ends } in equations {
        let (working, own) = (&mut *derivation.working, &solution.beam.nodes[*node]);
        working.step(prose![
            "The slope at ",
            place(working, solution.beam, *node)
        ]);
        let slope = match own.support.rotation.held() {
            Some(imposed) => imposed.clone(),
            None => {
                let quantity = Quantity::field(0, Field::Rotation, &own.position);
                working.field(
                    Field::Rotation,
                    &[quantity],
                    &subscript(solution.beam, *node, None),
                    solution.value_at(*node, None, Field::Rotation),
                )?
            }
        };
        let mut sides = Vec::new();
        for &(span, end) in ends.iter().rev() {
            sides.push(derivation.show_span(span, end, &slope)?);
        }
        let working = &mut *derivation.working;
        let [first, second] = &sides[..] else {
            cited.extend(sides);
            continue;
        };
        let sign = -working.signs.of(Field::Moment) * working.signs.of(Field::Rotation);
        let zero = (&first.zero + &second.zero) * sign;
        let is_unknown = |own: &Value| !working.unknowns_in(own).is_empty();
        let left: Value = zero.terms().into_iter().filter(is_unknown).sum();
        working.say(prose![
            "Add ",
            first.citation.clone(),
            " and ",
            second.citation.clone(),
            ":"
        ]);
        cited.push(working.state(
            [working.linear(&left), working.linear(&(left - zero))],
            None,
        )?);
    }
    Ok(cited)
}

impl Derivation<'_, '_> {
    /// The slope at `end` of a span, looking along it, in terms of its end moments.
    fn show_span(&mut self, index: usize, end: usize, slope: &Value) -> Result<Cited> {
        let (beam, spans) = (self.moments.solution.beam, self.moments.spans);
        let (span, sign) = (&spans[index], Value::from(1 - 2 * end as i64));
        let number = spans[..=index]
            .iter()
            .filter(|own| !own.is_overhang)
            .count();
        let name = span_name(beam, span.ends, number);
        let member = loaded(self.working, beam, span)
            .ok()
            .filter(|_| span.is_uniform);
        let like = member.as_ref().and_then(|own| {
            self.derived
                .iter()
                .find(|(other, _)| likeness(other) == likeness(own))
        });
        let like = like.map(|(_, line)| *line);
        let seen = member.clone().filter(|_| like.is_none()).and_then(|own| {
            if end == 0 {
                Some(own)
            } else {
                mirrored(self.working, own)
                    .ok()
                    .filter(|own| own.imposed.is_empty())
            }
        });
        let turned = self
            .working
            .unknowns_in(slope)
            .first()
            .map(|own| self.working.bare_symbol_of(own).formula);
        let reversal = match turned.filter(|_| end == 1) {
            Some(symbol) => prose![" seen from the other side, so ", symbol, " changes sign"],
            None => Prose::default(),
        };
        let parents = match (seen, like) {
            (Some(seen), _) => self.show_series(
                &seen,
                (index, end),
                &(slope * &sign),
                prose![name, reversal],
            )?,
            (None, Some(line)) => {
                self.working.say(prose![
                    "Likewise, ",
                    name,
                    " is the same problem",
                    reversal,
                    ":"
                ]);
                vec![line]
            }
            (None, None) => {
                self.working
                    .say(prose!["The integrals of the curvature of ", name, " give"]);
                Vec::new()
            }
        };
        let free = (&span.free_rotations[end] + self.moments.chord(index)?) * &sign;
        let sag = self.moments.sag(self.working, index, end)? + free;
        let [left, right] = [slope * &sign, sag].map(|own| {
            self.working.linear(
                &self
                    .working
                    .signs
                    .convert(Field::Rotation, own * &self.scale),
            )
        });
        let cited = self.working.state([left.from(parents), right], None)?;
        self.derived.extend(member.zip(cited.line()));
        Ok(cited)
    }

    /// The series of `member` from the support, and what it gives at the far end. Ends in the words of the elimination.
    fn show_series(
        &mut self,
        member: &Beam,
        (index, end): (usize, usize),
        slope: &Value,
        name: Prose,
    ) -> Result<Vec<Line>> {
        let (solution, span) = (self.moments.solution, &self.moments.spans[index]);
        let [near, far] = [span.ends[end], span.ends[1 - end]];
        let [first, last] = [
            self.moments.at(self.working, index, end)?,
            self.moments.at(self.working, index, 1 - end)?,
        ];
        let (working, beam) = (&mut *self.working, solution.beam);
        let settlement = |node: usize| {
            beam.nodes[node]
                .support
                .vertical
                .held()
                .cloned()
                .unwrap_or_else(Value::zero)
        };
        let truth = solution.value_at(near, Some([Side::Right, Side::Left][end]), Field::Shear)
            * Value::from(1 - 2 * end as i64);
        let shear = working.field(
            Field::Shear,
            &[],
            &subscript(beam, near, (end == 1).then_some(Side::Left)),
            truth,
        )?;
        let known = working
            .assumptions
            .without(std::slice::from_ref(X))
            .with_between(&Value::coordinate(), [&Value::zero(), &span.length]);
        let mut series = Series::new(
            Section::uniform(&member.sections),
            [&Value::zero(), &span.length],
            working.signs,
        )?;
        for (field, value) in
            Field::STATE
                .into_iter()
                .zip([settlement(near), slope.clone(), first, shear.clone()])
        {
            series.start(field, &value, &known)?;
        }
        member
            .loads
            .iter()
            .try_for_each(|load| series.add_action(&load.action, &known))?;
        series.impose(member, &known)?;
        let held = working
            .written(&working.signs.convert(Field::Deflection, settlement(near)))
            .formula;
        working.say(prose![
            "Take ",
            name,
            ", with the origin at ",
            place(working, beam, near),
            ", where ",
            Formula::symbol("y").equals(held),
            ".",
            differential_equation::in_words(working, &series)?
        ]);
        let position =
            &beam.nodes[near].position + Value::coordinate() * Value::from(1 - 2 * end as i64);
        let truth = |field: Field, known: &_| {
            let is_odd = end == 1 && matches!(field, Field::Rotation | Field::Shear);
            let value = solution.at(field, &position, known)?.right;
            Ok(if is_odd { -value } else { value })
        };
        let lines = working.within(&known, |working| {
            series::show_series(working, &series, &truth)
        })?;
        let at = Formula::symbol("x").equals(working.written(&span.length).formula);
        working.say(prose![
            "At ",
            place(working, beam, far),
            ", where ",
            at,
            ":"
        ]);
        let mut conditions = Vec::new();
        for (field, value) in [(Field::Deflection, settlement(far)), (Field::Moment, last)] {
            let left: Written = working.linear(
                &(working.signs.convert(field, value) * series.factor(working, field).value),
            );
            let right =
                working.linear(&series.value_at(working, field, (&span.length, Side::Left))?);
            conditions.push(working.derive(&[left.from([lines[field as usize]]), right], None)?);
        }
        working.say(prose![
            "Eliminate ",
            working.formula(&shear),
            " from ",
            Prose::list(conditions.clone()),
            ":"
        ]);
        Ok(conditions)
    }
}
