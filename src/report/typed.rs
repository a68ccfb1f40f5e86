//! The sizes and measures of a structure as its file writes them: 1.35 g, or 10 mm where the working has 0.01.

use std::collections::BTreeMap;

use super::sizes;
use crate::algebra::enclosure::Decimal;
use crate::algebra::value::Value;
use crate::model::typed::as_typed;
use crate::model::units::{Kind, kind_of, printed};
use crate::notation::formula::Formula;
use crate::questions::Answers;
use crate::questions::values::Values;
use crate::syntax::tree::descendants;

/// By their values in the working units.
pub struct TypedMeasures(BTreeMap<Value, Vec<(Kind, Formula)>>);

impl TypedMeasures {
    pub fn new(answers: &Answers<'_>) -> Self {
        let (tree, units) = (answers.context.tree, &answers.context.problem.units);
        let (mut measures, values) = (BTreeMap::<_, Vec<_>>::new(), Values::of(answers));
        for size in sizes::of(&tree.structure) {
            let expr = size.expr.unsigned();
            let is_plain = units.measured(expr).is_some() || expr.constant().is_some();
            if let Some(value) = values.value(expr).filter(|_| !is_plain) {
                let typed = (size.sort.kind, as_typed(expr, units));
                measures.entry(value).or_default().push(typed);
            }
        }
        // Two names for one number cannot be told apart, so neither is used.
        for (_, all) in measures.iter_mut().filter(|(value, _)| value.is_constant()) {
            let others = all.clone();
            all.retain(|own| others.iter().all(|other| other.0 != own.0 || other == own));
        }
        for part in tree
            .structure
            .expressions()
            .into_iter()
            .flat_map(descendants)
        {
            if let Some((number, unit)) = units.measured(part)
                && let Some(decimal) = Decimal::exactly(&number.value)
            {
                let (kind, all) = (
                    kind_of(unit),
                    measures.entry(units.plain(number, unit)).or_default(),
                );
                all.retain(|(own, typed)| *own != kind || matches!(typed, Formula::Measure(..)));
                all.push((
                    kind,
                    Formula::decimal(&decimal).measured(Some(&printed(unit))),
                ));
            }
        }
        Self(measures)
    }

    /// How `value` is first written as a quantity of that `kind`. A minus sign stays outermost.
    pub fn of(&self, value: &Value, kind: Kind) -> Option<Formula> {
        if self.0.is_empty() || value.is_zero() {
            return None;
        }
        let typed = |value: &Value| {
            let found = self.0.get(value)?.iter().find(|(own, _)| *own == kind);
            found.map(|(_, typed)| typed.clone())
        };
        typed(value).or_else(|| Some(typed(&-value)?.negated()))
    }
}
