//! The greatest sagging moment and deflection of each span of a continuous beam in numbers.

use super::Defaults;
use super::worst::Over;
use crate::algebra::extremes::Extremum;
use crate::algebra::value::Value;
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::Formula;
use crate::questions::results::summary::Columns;

/// Each span costs two searches.
const MOST_SPANS: usize = 8;

impl Defaults<'_, '_> {
    /// Shows them after the first `position` findings. A span that only hogs, or rises, has a blank.
    pub fn tabulate_spans(&mut self, solution: &Solution<'_>, position: usize) -> Option<()> {
        let (context, held) = (self.context, solution.beam.carried_at());
        let count = held.len().saturating_sub(1);
        (context.problem.reads_in_decimals() && (2..=MOST_SPANS).contains(&count)).then_some(())?;
        let mut table = Columns::default();
        table.words("Span", (1..=count).map(|own| own.to_string().into()));
        for (field, words) in [
            (Field::Moment, "Sagging "),
            (Field::Deflection, "Downward "),
        ] {
            let peaks = held.array_windows().map(|ends| {
                let inside = context.standing.with_between(&Value::coordinate(), *ends);
                let curve = solution.along(field, &inside).ok()?;
                let peak = self.worst(&[curve], Extremum::Greatest, &Over::Sections(*ends))?;
                Some(match self.evaluator.sign_as_loaded(&peak.value)?.is_gt() {
                    true => (Some(context.signed(field, peak.value)), peak.at),
                    false => (None, None),
                })
            });
            let Some((values, places)) = peaks.collect::<Option<(Vec<_>, Vec<_>)>>() else {
                (field == Field::Deflection).then_some(())?;
                break;
            };
            let (head, scale) = (
                prose![words, Formula::symbol(field.letter())],
                context.scale_of_field(field),
            );
            table.numbers(head, &values, &scale, self.evaluator)?;
            let (head, scale) = (
                prose!["at ", Formula::symbol("x")],
                context.scale(Some(Kind::LENGTH), None),
            );
            table.numbers(head, &places, &scale, self.evaluator)?;
        }
        self.evaluator.start_statement();
        self.results
            .summarise(position, vec![table.table(None)], Vec::new());
        Some(())
    }
}
