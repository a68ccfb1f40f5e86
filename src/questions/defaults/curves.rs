//! The curves of a beam in numbers, as one table of polynomials.

use crate::mechanics::member::Law;
use std::ops::Range;

use super::Defaults;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::document::derivation::Answer;
use crate::document::text::{Block, Prose, Table, Topic, prose};
use crate::model::Field;
use crate::notation::formula::Formula;

impl Defaults<'_, '_> {
    /// Shows the `curves`, each a field and its place among the findings, in a table of forces and
    /// one of the deflection, if they are in numbers and some have several intervals.
    pub fn tabulate_curves(&mut self, curves: &[(Field, Range<usize>)]) -> Option<()> {
        let letters = ["s", "t", "u", "z"].map(Name::new).into_iter();
        let mut free = letters.filter(|own| self.results.is_free(own, self.evaluator));
        let letter = Formula::Symbol(free.next()?);
        let (x, known) = (Value::coordinate(), self.context.problem.assumptions());
        let (mut tables, mut has_pieces) = (<[(Vec<_>, Vec<_>); 2]>::default(), false);
        for (field, finding) in curves
            .iter()
            .flat_map(|(field, all)| all.clone().map(move |own| (*field, own)))
        {
            let finding = &self.results.findings[finding];
            let Answer::Quantity(quantity) = &finding.answer else {
                return None;
            };
            let reading = Some(&quantity.reading).filter(|own| own.stands_alone)?;
            let whole = (prose!["all"], Value::zero(), &quantity.expression.value);
            let pieces = quantity.pieces.iter().zip(&reading.pieces);
            let pieces = pieces.map(|(own, (condition, _))| {
                (
                    condition.clone().into(),
                    own.from.clone(),
                    &own.expression.value,
                )
            });
            let mut pieces: Vec<(Prose, Value, &Value)> = pieces.collect();
            has_pieces |= !pieces.is_empty();
            pieces.extend(pieces.is_empty().then_some(whole));
            let (mut rows, mut units) = (Vec::new(), Vec::new());
            for (interval, from, value) in pieces {
                let shifted = value
                    .substitute(&Variable::Coordinate, &(&x + from), known)
                    .ok()?;
                let scale = self.context.scale_of_field(field);
                let rounded = self
                    .context
                    .rounded(&shifted, &scale, &self.evaluator.given)?;
                let formula = rounded
                    .formula
                    .replaced(&|name| (name.as_str() == "x").then(|| letter.clone()));
                units.extend(rounded.unit.filter(|_| !shifted.is_zero()));
                rows.push(vec![Prose::default(), interval, formula.into()]);
            }
            units.dedup();
            (units.len() <= 1).then_some(())?;
            let unit = units.pop().map(|own| format!(" ({})", own.in_words()));
            let name = Prose::from(field.name()).capitalised();
            rows[0][0] = prose![
                name,
                " ",
                self.context.curve_label(field, Vec::new()),
                unit.unwrap_or_default()
            ];
            let (sections, covers) = &mut tables[usize::from(!Law::FORCES.contains(&field))];
            // A sheet has no use for the slope all along the beam.
            sections.extend((field != Field::Slope).then_some(rows));
            covers.push(finding.name.clone());
        }
        has_pieces.then_some(())?;
        let formula = prose!["With ", letter, " from the start of the interval"];
        let header = vec!["Curve".into(), "Interval".into(), formula];
        let tables = tables.into_iter().zip([Some(Topic::ForceCurves), None]);
        for ((sections, covers), topic) in tables.filter(|((own, _), _)| !own.is_empty()) {
            let table = Block::Table(Table {
                caption: None,
                header: header.clone(),
                sections,
            });
            (self.results).tabulate(curves.first()?.1.start, topic, vec![table], covers);
        }
        Some(())
    }
}
