//! The measures of a structure as its file writes them: 10 mm, where the working has 0.01.

use std::collections::BTreeMap;

use crate::algebra::enclosure::Decimal;
use crate::algebra::value::Value;
use crate::model::evaluate::descendants;
use crate::model::units::{Kind, kind_of, printed};
use crate::notation::formula::Formula;
use crate::questions::Answers;

/// By their sizes in the working units.
pub struct TypedMeasures(BTreeMap<Value, Vec<(Kind, Formula)>>);

impl TypedMeasures {
    pub fn new(answers: &Answers<'_>) -> Self {
        let mut measures: BTreeMap<Value, Vec<_>> = BTreeMap::new();
        let expressions = answers.context.tree.structure.expressions().into_iter();
        for part in expressions.flat_map(descendants) {
            if let Some((number, unit)) = answers.context.problem.units.measured(part)
                && let Some(decimal) = Decimal::exactly(&number.value)
            {
                let size = answers.context.problem.units.plain(number, unit);
                let typed = Formula::decimal(&decimal).measured(Some(&printed(unit)));
                measures
                    .entry(size)
                    .or_default()
                    .push((kind_of(unit), typed));
            }
        }
        Self(measures)
    }

    /// How `value` is first written as a quantity of that `kind`. A minus sign stays outermost.
    pub fn of(&self, value: &Value, kind: Kind) -> Option<Formula> {
        if self.0.is_empty() || value.is_zero() {
            return None;
        }
        if value.leads_with_minus() {
            return Some(self.of(&-value, kind)?.negated());
        }
        let found = self.0.get(value)?.iter().find(|(own, _)| *own == kind);
        found.map(|(_, typed)| typed.clone())
    }
}
