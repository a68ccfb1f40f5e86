//! The shear and the moment of a span, from the forces to the left of a cut.

use super::{Answers, LONGEST_SUBSTITUTION, Place, asked};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::piecewise;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::methods::goals::Quantity;
use crate::methods::series::{Series, differential_equation};
use crate::methods::working::{Line, Working, Written};
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::{Comparison, Formula};

/// The part of a span between two points, and what is known with `x` there.
pub struct Interval {
    pub ends: [Value; 2],
    pub known: Assumptions,
}

impl Interval {
    /// Those between `stations` in which `function` has one formula. If the order of its brackets
    /// is not known, they stay in it.
    pub fn all(function: &Value, stations: &[Value], known: &Assumptions) -> Vec<Self> {
        let (known, mut intervals) = (known.without(std::slice::from_ref(X)), Vec::new());
        for [from, to] in stations.array_windows() {
            let branches = piecewise::branches(function, X, from, Some(to), &known)
                .into_iter()
                .flatten();
            let cuts: Vec<Value> = [from.clone()]
                .into_iter()
                .chain(branches.skip(1).map(|own| own.from))
                .chain([to.clone()])
                .collect();
            intervals.extend(cuts.array_windows().map(|ends: &[Value; 2]| Self {
                known: known.with_between(&Value::coordinate(), ends.each_ref()),
                ends: ends.clone(),
            }));
        }
        intervals
    }

    /// a < x < b.
    pub fn range(&self, working: &Working, coordinate: &Formula) -> Formula {
        let [from, to] = self.ends.each_ref().map(|end| working.written(end).formula);
        from.compared(Comparison::Less, coordinate.clone())
            .compared(Comparison::Less, to)
    }
}

/// A curve in the series' coordinate.
pub fn curve(working: &Working, series: &Series, value: &Value) -> Written {
    let mut written = working.curve(value);
    written.formula = series.renamed(&written.formula);
    written
}

impl Answers<'_> {
    /// `field` of a span as a function of its own coordinate, by the solution and in the series' signs.
    pub(super) fn truth(&self, span: usize, field: Field, known: &Assumptions) -> Result<Value> {
        let span = &self.spans[span];
        let value = self
            .solved
            .at(
                span.member,
                field,
                &(Value::coordinate() + &span.origin),
                known,
            )?
            .right;
        Ok(span.series.signs.convert(field, value))
    }

    /// The fields that the diagrams of `member` must show.
    fn columns(&self, member: usize) -> Vec<Field> {
        let goals = &self.working.goals;
        let curves = asked(goals)
            .into_iter()
            .filter_map(|(_, query)| match query.quantity {
                Quantity::Field {
                    member: own, field, ..
                } if own == member => Some(field),
                _ => None,
            });
        let mut fields: Vec<Field> = curves.collect();
        for point in goals
            .iter()
            .filter(|goal| goal.is_result())
            .flat_map(|goal| &goal.points)
        {
            fields.extend(
                point
                    .curve
                    .filter(|(own, _)| *own == member)
                    .map(|(_, field)| field),
            );
            let is_stationary = point.curve == Some((member, Field::Moment)) && point.is_extreme();
            fields.extend(is_stationary.then_some(Field::Shear));
        }
        [Field::Shear, Field::Moment]
            .into_iter()
            .filter(|own| fields.contains(own))
            .collect()
    }

    /// The lines that give `field` all along a span.
    pub(super) fn diagram(&mut self, span: usize, field: Field) -> Result<Vec<Line>> {
        if !self.diagrams.contains_key(&span) {
            let lines = self.show_diagram(span)?;
            self.diagrams.insert(span, lines);
        }
        let lines = self.diagrams[&span].iter().filter(|(own, _)| *own == field);
        Ok(lines.map(|(_, line)| *line).collect())
    }

    fn show_diagram(&mut self, index: usize) -> Result<Vec<(Field, Line)>> {
        let (series, shown) = (self.spans[index].series.clone(), self.spans[index].shown);
        let fields = self.columns(self.spans[index].member);
        let ends = [Value::zero(), series.length.clone()];
        let whole = Interval::all(&Value::zero(), &ends, &self.working.assumptions).swap_remove(0);
        let unwritten = |own: &Value| Ok(Written::new(Formula::Ellipsis, own.clone()));
        let moment = self.working.within(&whole.known, |working| {
            series.along(working, Field::Moment, &unwritten)
        })?;
        let intervals = Interval::all(&moment.value, &ends, &whole.known);
        self.enter(index);
        let source = if shown.is_some() {
            "With these values, the series gives"
        } else {
            "The forces to the left of a cut give"
        };
        let brackets = intervals.iter().any(|own| {
            moment
                .value
                .settled(&own.known)
                .is_ok_and(|own| !own.steps().is_empty())
        });
        let aside = if brackets && shown.is_none() {
            differential_equation::on_brackets(&series)
        } else {
            Prose::default()
        };
        if !aside.0.is_empty() {
            self.working.say(prose![source, " what follows.", aside]);
        } else if self.diagrams.is_empty() {
            self.working.say(source);
        }
        if intervals.len() > 1 {
            let heads = fields.iter().map(|&own| {
                self.working
                    .column(Formula::symbol(own.letter()), own.into())
            });
            self.working
                .table([Prose::from("Interval")].into_iter().chain(heads).collect());
        }
        let mut lines = Vec::new();
        for interval in &intervals {
            let mut cells = Vec::new();
            for &field in &fields {
                let truth = self.truth(index, field, &interval.known)?;
                cells.push(self.working.within(&interval.known, |working| {
                    let terms = series.along(working, field, &|own| Ok(working.linear(own)))?;
                    let (value, found) = working.with_found(&terms.value)?;
                    working.check(&value, &truth)?;
                    let mut links = vec![
                        terms,
                        curve(working, &series, &value)
                            .from(found)
                            .from(shown.map(|own| own[field as usize])),
                    ];
                    if intervals.len() > 1 {
                        let keeps_symbols = !working.is_in_decimals
                            && links[1].formula.size() > links[0].formula.size();
                        let parents = links.remove(usize::from(keeps_symbols)).parents;
                        links[0].parents.extend(parents);
                    } else if shown.is_some() {
                        links.remove(0);
                    }
                    Ok(links)
                })?);
            }
            self.working.within(&interval.known, |working| {
                if intervals.len() > 1 {
                    let row =
                        working.row(interval.range(working, &series.coordinate).into(), &cells)?;
                    lines.extend(fields.iter().map(|&field| (field, row)));
                    return Ok(());
                }
                for (&field, links) in fields.iter().zip(cells) {
                    let name = Written::new(
                        Formula::function(field.letter(), [series.coordinate.clone()]),
                        links[0].value.clone(),
                    );
                    lines.push((
                        field,
                        working.derive(&[&[name], &links[..]].concat(), None)?,
                    ));
                }
                Ok(())
            })?;
        }
        Ok(lines)
    }

    pub(super) fn force_at(
        &mut self,
        result: Written,
        field: Field,
        place: &Place,
        known: &Assumptions,
    ) -> Result<Line> {
        self.enter(place.span);
        let (span, there) = (&self.spans[place.span], (&place.distance, place.side));
        self.working.within(known, |working| {
            let terms = span
                .series
                .at(working, field, there, &|own| Ok(working.linear(own)))?;
            let substituted = span
                .series
                .at(working, field, there, &|own| Ok(working.substituted(own)))?;
            let value = working.measured(&result.value, field.into());
            let at = span
                .series
                .coordinate
                .clone()
                .equals(working.measured(&place.distance, Kind::LENGTH).formula);
            working.say(match span.shown {
                Some(lines) => prose!["At ", at, ", ", lines[field as usize], " gives"],
                None if place.distance.is_zero() => prose!["The forces at ", at, " give"],
                None => prose!["The forces to the left of ", at, " give"],
            });
            let value = value.from(substituted.parents.clone());
            let substituted =
                (substituted.formula.size() <= LONGEST_SUBSTITUTION).then_some(substituted);
            let terms = (!working.is_in_decimals).then_some(terms);
            working.derive(
                &Vec::from_iter(
                    [result]
                        .into_iter()
                        .chain(terms)
                        .chain(substituted)
                        .chain([value]),
                ),
                None,
            )
        })
    }
}
