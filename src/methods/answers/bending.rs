//! The slope and the deflection of a span whose moment is known: two integrations, and their constants.

use std::collections::BTreeSet;

use super::forces::{Interval, curve};
use super::{Answers, Demand, Span, label};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::member::Cause;
use crate::mechanics::{Solved, X};
use crate::methods::goals::Quantity;
use crate::methods::naming::{place, subscript};
use crate::methods::series::{self, differential_equation};
use crate::methods::working::{Cited, Line, Written};
use crate::model::Field;
use crate::notation::formula::Formula;

const DISPLACEMENTS: [Field; 2] = [Field::Deflection, Field::Rotation];

impl Answers<'_> {
    fn along_span(&self, span: usize) -> Assumptions {
        let known = self.working.assumptions.without(std::slice::from_ref(X));
        known.with_between(
            &Value::coordinate(),
            [&Value::zero(), &self.spans[span].series.length],
        )
    }

    /// The lines of the deflection and the slope of a uniform span, whose constants have been found.
    pub(super) fn series_of(&mut self, span: usize) -> Result<[Line; 2]> {
        if let Some([deflection, slope, ..]) = self.spans[span].shown {
            return Ok([deflection, slope]);
        }
        if !self.curves.contains_key(&span) {
            let lines = self.integrate(span)?;
            self.curves.insert(span, lines);
        }
        Ok(self.curves[&span])
    }

    /// The line that `field` is read from. Under shear, the slope is the derivative of the deflection.
    pub(super) fn line_of(&mut self, span: usize, field: Field) -> Result<Line> {
        Ok(self.series_of(span)?[usize::from(field == Field::Rotation)])
    }

    /// `field`, or the rotation if that is the slope too.
    pub(super) fn distinct(&self, span: usize, field: Field) -> Field {
        let Span {
            member,
            series,
            is_uniform,
            ..
        } = &self.spans[span];
        let beam = self.solved.member(*member);
        match field {
            Field::Slope if *is_uniform => series.slope(),
            Field::Slope if !beam.deforms_in_shear() => Field::Rotation,
            _ => field,
        }
    }

    /// Each demand with its value, and the line that has given it.
    fn demands(&mut self, index: usize) -> Result<Vec<(Demand, Value, Option<Line>)>> {
        let mut all = Vec::new();
        for demand in self.spans[index].demands.clone() {
            if let Some(value) = demand.value.clone() {
                all.push((demand, value, None));
                continue;
            }
            let (span, known) = (&self.spans[index], self.working.assumptions.clone());
            let (member, position, signs) =
                (span.member, &span.origin + &demand.at, span.series.signs);
            let outside = if demand.at.is_zero() {
                Side::Left
            } else {
                Side::Right
            };
            let truth = self
                .solved
                .at(member, demand.field, &position, &known)?
                .on(outside);
            let beside = self
                .locate(member, &position, Some(outside), &known)
                .filter(|place| place.span != index);
            let name = label(
                self.working,
                self.solved,
                &Quantity::field(member, demand.field, &position),
            );
            let result = Written::new(name, signs.convert(demand.field, truth.clone()));
            let line = beside
                .map(|place| self.at_point(result, demand.field, place, &known))
                .transpose()?;
            all.push((demand, truth, line));
        }
        Ok(all)
    }

    fn integrate(&mut self, index: usize) -> Result<[Line; 2]> {
        let (mut demands, known) = (self.demands(index)?, self.along_span(index));
        let truths = [Field::Moment, Field::Rotation, Field::Deflection]
            .map(|field| Ok((field, self.truth(index, field, &known)?)));
        let truths: Vec<(Field, Value)> = truths.into_iter().collect::<Result<_>>()?;
        self.enter(index);
        let (span, working, solved) = (&mut self.spans[index], &mut *self.working, self.solved);
        let (mut unknowns, mut constants, mut premises) =
            (Vec::new(), Vec::new(), span.premises.clone());
        let start = match solved {
            Solved::Beam(own) => (own
                .beam
                .nodes
                .iter()
                .position(|node| node.position == span.origin && node.name.is_some()))
            .map_or("0".to_owned(), |node| subscript(own.beam, node, None)),
            Solved::Frame(_) => "0".to_owned(),
        };
        for field in DISPLACEMENTS {
            let signs = span.series.signs;
            let value = match demands
                .iter()
                .position(|(own, ..)| own.at.is_zero() && own.field == field)
            {
                Some(place) => {
                    let (_, value, line) = demands.remove(place);
                    let (value, found) = working.with_found(&value)?;
                    premises.extend(line.into_iter().chain(found));
                    let shown =
                        working.measured(&signs.convert(field, value.clone()), field.into());
                    constants.push(prose![
                        Formula::symbol(field.letter()).equals(shown.formula)
                    ]);
                    value
                }
                None => {
                    let truth = signs.convert(
                        field,
                        solved
                            .at(span.member, field, &span.origin, &working.assumptions)?
                            .right,
                    );
                    let names = [
                        format!("{}_{start}", field.letter()),
                        format!("{}_{start}r", field.letter()),
                    ];
                    let quantity = Quantity::field(span.member, field, &span.origin);
                    let value = working.quantity(
                        &[quantity],
                        &[&names[0], &names[1]],
                        truth,
                        field.into(),
                    )?;
                    let own = working.unknowns_in(&value);
                    let noun = span.series.noun(field);
                    constants.extend(own.iter().map(|own| {
                        prose!["the ", noun, " is ", working.bare_symbol_of(own).formula]
                    }));
                    unknowns.extend(own);
                    signs.convert(field, value)
                }
            };
            span.series.start(field, &value, &known)?;
        }
        let mut jumps = Vec::new();
        for &(node, field) in &span.releases {
            let Solved::Beam(solution) = solved else {
                break;
            };
            let jump = series::jump_unknown(working, solution, node, field)?;
            let own = working.unknowns_in(&jump);
            jumps.extend(own.iter().map(|own| {
                prose![
                    " The ",
                    field.name(),
                    " changes by ",
                    working.bare_symbol_of(own).formula,
                    " at ",
                    place(working, solution.beam, node),
                    "."
                ]
            }));
            unknowns.extend(own);
            span.series.add(
                &solution.beam.nodes[node].position,
                Cause::Jump(field, jump),
                &known,
            )?;
        }
        if let (Solved::Beam(solution), None) = (solved, &span.heading) {
            jumps.push(span.series.add_joints(working, solution.beam)?);
        }
        let series = &span.series;
        let law = match differential_equation::rates(working, series) {
            Some(rates) => Prose::list(rates),
            None => {
                let law = differential_equation::from_deflection(working, series, Field::Moment)?;
                prose![law.map(Prose::from).unwrap_or_default(), " twice"]
            }
        };
        let mut words = prose![
            "Integrate ",
            law,
            " from ",
            series.coordinate.clone().equals(Formula::integer(0)),
            ", where ",
            Prose::list(constants),
            "."
        ];
        jumps.into_iter().for_each(|own| words.push(own));
        working.say(prose![
            words,
            differential_equation::on_effects(working, series),
            differential_equation::on_loads(working, series),
            differential_equation::on_brackets(series),
            differential_equation::on_rigidity(working, series)
        ]);
        let mut lines: Vec<Line> = Vec::new();
        working.within(&known, |working| {
            for (field, truth) in truths {
                let name = series::label(
                    working,
                    series,
                    field,
                    series.coordinate.clone(),
                    series.signs.convert(field, truth),
                );
                let terms = series.along(working, field, &|own| working.with_values(own))?;
                let parents = lines.last().map_or(premises.clone(), |last| vec![*last]);
                lines.push(working.derive(&[name.from(parents), terms], None)?);
            }
            Ok(())
        })?;
        let lines = [lines[2], lines[1]];
        working.say(if unknowns.len() == 1 {
            "The constant follows from the supports:"
        } else {
            "The constants follow from the supports:"
        });
        let mut equations = Vec::new();
        for (
            Demand {
                at, field, reason, ..
            },
            demanded,
            line,
        ) in demands
        {
            let (value, _) = working.with_found(&series.value_at(
                working,
                field,
                (
                    &at,
                    if at.is_zero() {
                        Side::Right
                    } else {
                        Side::Left
                    },
                ),
            )?)?;
            let name = series::label(
                working,
                series,
                field,
                working.written(&at).formula,
                demanded,
            );
            let demanded = working.with_values(&name.value)?.from(line);
            let zero = &value - &demanded.value;
            let links = [
                name.from([lines[field as usize]]),
                working.linear(&value),
                demanded,
            ];
            equations.push(Cited {
                zero,
                citation: working.derive(&links, Some(reason))?.into(),
            });
        }
        working.eliminate(&equations, &unknowns)?;
        Ok(lines)
    }

    /// The lines of `field` along a span, with its constants put in.
    pub(super) fn finished_curve(&mut self, index: usize, field: Field) -> Result<Vec<Line>> {
        if !self.spans[index].is_uniform {
            return Ok(self
                .integrated_pieces(index, field)?
                .into_iter()
                .map(|(_, line)| line)
                .collect());
        }
        let line = self.line_of(index, field)?;
        let (known, series) = (self.along_span(index), self.spans[index].series.clone());
        let truth = self.truth(index, field, &known)?;
        let has_slope = self.finished == Some(index);
        if !has_slope {
            self.enter(index);
        }
        self.finished = (field == Field::Rotation).then_some(index);
        self.working.within(&known, |working| {
            let terms = series.along(working, field, &|own| working.with_values(own))?;
            if field != Field::Slope && terms.parents.iter().all(|own| *own < line) {
                return Ok(vec![line]);
            }
            let name = series::label(
                working,
                &series,
                field,
                series.coordinate.clone(),
                series.signs.convert(field, truth),
            );
            if field == Field::Slope {
                working.say(prose!["The slope is the derivative of ", line, ":"]);
            } else if field == Field::Rotation || !has_slope {
                working.say("With the constants put in:");
            }
            Ok(vec![working.derive(&[name.from([line]), terms], None)?])
        })
    }

    /// `field` of a span whose stiffness varies, interval by interval.
    pub(super) fn integrated_pieces(
        &mut self,
        index: usize,
        field: Field,
    ) -> Result<Vec<(Interval, Line)>> {
        let (known, span) = (self.along_span(index), &self.spans[index]);
        let (series, mut premises) = (span.series.clone(), span.premises.clone());
        let switches = [Field::Moment, field].map(|own| self.truth(index, own, &known));
        let switches = switches.into_iter().collect::<Result<Vec<_>>>()?;
        let switches: BTreeSet<_> = switches.iter().flat_map(Value::steps).collect();
        let intervals = Interval::all(
            &switches.into_iter().map(Value::from).sum(),
            &span.stations,
            &known,
        );
        let words = match premises.is_empty() {
            true if series.curvatures.is_empty()
                && self.distinct(index, Field::Slope) == Field::Rotation =>
            {
                "Integrating the curvature twice, through the known displacements, gives"
            }
            true => "Integrating the strains, through the known displacements, gives",
            false => "With its constants put in, the curve is",
        };
        if premises.is_empty() {
            let moment = self.working.within(&known, |working| {
                series.along(working, Field::Moment, &|own| working.with_values(own))
            })?;
            premises = moment.parents;
        }
        self.enter(index);
        self.working.say(words);
        let (count, mut pieces) = (intervals.len(), Vec::new());
        for interval in intervals {
            let truth = self.truth(index, field, &interval.known)?;
            let name = Written::new(
                Formula::function(field.letter(), [series.coordinate.clone()]),
                truth.clone(),
            );
            let line = self.working.within(&interval.known, |working| {
                let remark = (count > 1)
                    .then(|| prose!["for ", interval.range(working, &series.coordinate)]);
                let sides = [name.from(premises.clone()), curve(working, &series, &truth)];
                match working.said(&premises, &sides) {
                    Some(line) => {
                        premises.iter().for_each(|own| working.keep(*own));
                        Ok(line)
                    }
                    None => working.derive(&sides, remark),
                }
            })?;
            pieces.push((interval, line));
        }
        self.working.pause();
        Ok(pieces)
    }
}
