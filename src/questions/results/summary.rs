//! Results of one kind as one table, which is built column by column.

use super::Results;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::document::derivation::Summary;
use crate::document::text::{Block, Prose, Table, Topic, prose};
use crate::questions::evaluator::Evaluator;
use crate::questions::measure::Scale;

#[derive(Default)]
pub struct Columns {
    header: Vec<Prose>,
    rows: Vec<Vec<Prose>>,
}

impl Columns {
    pub fn words(&mut self, head: impl Into<Prose>, cells: impl IntoIterator<Item = Prose>) {
        self.header.push(head.into());
        for (index, cell) in cells.into_iter().enumerate() {
            match self.rows.get_mut(index) {
                Some(row) => row.push(cell),
                None => self.rows.push(vec![cell]),
            }
        }
    }

    /// A column of `values` under the loading in force and at the given numbers, with their unit in its head. One with no value
    /// is left out. `None` if a value has no short form in decimals.
    pub fn numbers(
        &mut self,
        head: impl Into<Prose>,
        values: &[Option<Value>],
        scale: &Scale,
        evaluator: &Evaluator<'_>,
    ) -> Option<()> {
        let (context, given) = (evaluator.context, &evaluator.given);
        let loaded = |own: &Option<Value>| own.clone().map(|own| evaluator.loaded(own)).transpose();
        let values: Vec<_> = values.iter().map(loaded).collect::<Result<_, _>>().ok()?;
        let symbols = values.iter().flatten().flat_map(Value::symbols);
        // Where a symbol is left, the whole column stays in the working unit.
        let scale = Scale {
            is_displacement: scale.is_displacement
                && symbols.into_iter().all(|own| given.written(&own).is_some()),
            ..scale.clone()
        };
        let (mut cells, mut unit) = (Vec::new(), None);
        for value in &values {
            let Some(value) = value else {
                cells.push(Prose::default());
                continue;
            };
            let rounded = context.rounded(value, &scale, given)?;
            unit = Some(rounded.unit);
            cells.push(rounded.formula.into());
        }
        if let Some(unit) = unit {
            let unit = unit.filter(|own| !own.0.is_empty());
            let unit = unit.map(|own| format!(" ({})", own.in_words()));
            self.words(prose![head.into(), unit.unwrap_or_default()], cells);
        }
        Some(())
    }

    pub fn table(self, caption: Option<Prose>) -> Block {
        Block::Table(Table {
            caption,
            header: self.header,
            sections: vec![self.rows],
        })
    }
}

impl Results<'_> {
    /// Has a page show `blocks` after the first `position` findings, and leave out those it `covers`.
    pub fn summarise(&mut self, position: usize, blocks: Vec<Block>, covers: Vec<Name>) {
        self.tabulate(position, None, blocks, covers);
    }

    /// The same for a `topic` that the working may set out instead.
    pub fn tabulate(
        &mut self,
        position: usize,
        topic: Option<Topic>,
        blocks: Vec<Block>,
        covers: Vec<Name>,
    ) {
        self.summaries.push(Summary {
            position,
            blocks,
            covers,
            brings: Vec::new(),
            topic,
        });
    }
}
