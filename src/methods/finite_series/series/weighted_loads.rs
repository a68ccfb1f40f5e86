//! The load that each stage takes where the spans are loaded differently.

use super::{SPANS_TABULATED, Series, row, table};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::methods::working::Working;
use crate::notation::formula::Formula;

impl Series<'_> {
    /// Returns the symbol and the size of the weighted load of each stage.
    pub(super) fn show_weighted_loads(
        &self,
        working: &mut Working,
        sizes: &[Value],
    ) -> Result<Vec<(Value, Value)>> {
        let mut columns = Vec::new();
        for stage in 0..self.count {
            let weights = (1..=stage + 1).map(|span| self.model.weight(span, stage));
            columns.push(weights.collect::<Result<Option<Vec<Value>>>>()?);
        }
        let mean = |weights: &[Value]| {
            weights
                .iter()
                .zip(sizes)
                .map(|(weight, size)| weight * size)
                .sum::<Value>()
        };
        let mut names = Vec::new();
        for (stage, weights) in columns.iter().enumerate() {
            let own =
                (weights.as_ref()).and_then(|weights| working.layout().symbol_for(&mean(weights)));
            names.push(Value::from(
                own.unwrap_or_else(|| working.symbol(&[&format!("w_T{stage}")])),
            ));
        }
        let weighted = columns
            .iter()
            .zip(&names)
            .filter_map(|(weights, name)| Some((weights.as_ref()?, name)));

        working.step("The weighted loads");
        working.say("Load one span alone, and go through the stages again. It gives a share of each term, which is the same at every support:");
        let tabulated = weighted
            .clone()
            .filter(|(weights, _)| weights.len() <= SPANS_TABULATED);
        let rows = (0..self.count.min(SPANS_TABULATED)).map(|span| {
            let weights = tabulated.clone().map(|(weights, _)| weights.get(span));
            row(working, (span + 1).to_string().into(), weights)
        });
        let header = tabulated.clone().map(|(weights, _)| match weights.len() {
            1 => "1 span".into(),
            count => format!("{} to {count} spans", count - 1).into(),
        });
        working.add(table("Span", header, rows.collect()));

        // Where the loads are symbols, they are their own names.
        let are_named = self.spans.has_uniform_loads
            && sizes
                .iter()
                .all(|size| size.is_zero() || size.as_variable().is_some());
        let mut loads = sizes.to_vec();
        if !are_named {
            for (number, load) in (1..).zip(&mut loads) {
                let names = ["w", "q", "p"].map(|letter| format!("{letter}_{number}"));
                *load = working.symbol(&names.each_ref().map(String::as_str)).into();
            }
            let values = loads
                .iter()
                .zip(sizes)
                .map(|(load, size)| working.formula(load).equals(working.formula(size)));
            let lead = match self.spans.has_uniform_loads {
                true => "The loads are ",
                false => {
                    "The uniform loads that turn the ends of the spans as their own loads do are "
                }
            };
            working.say(prose![lead, Prose::list(values), "."]);
        }
        working.say("Where the loads differ, each term takes their mean with these weights:");
        for (weights, name) in weighted {
            let terms = Formula::sum(
                weights
                    .iter()
                    .zip(&loads)
                    .map(|(weight, load)| working.formula(&(weight * load))),
            );
            let (total, mut line) = (mean(weights), working.formula(name).equals(terms.clone()));
            let is_simpler = total.term_count()
                < loads
                    .iter()
                    .take(weights.len())
                    .filter(|load| !load.is_zero())
                    .count();
            if !are_named || is_simpler {
                line = line.equals(working.layout().without_names().formula(&total));
            }
            working.show(line.into());
        }
        let means = columns
            .iter()
            .map(|weights| mean(weights.as_deref().unwrap_or_default()));
        Ok(names.into_iter().zip(means).collect())
    }
}
