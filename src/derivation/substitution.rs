//! A result's formula with the given numbers written in place of its symbols.

use super::questions::Questions;
use super::report::Quantity;
use crate::algebra::formula::Formula;
use crate::algebra::name::Name;
use crate::methods::working::Prose;

const LIMIT: &str = "The formula is indeterminate at the given numbers, so this is its limit.";

impl Questions<'_> {
    /// Writes the numbers into `formula`, which is that of `quantity` without abbreviations.
    /// Where that would divide by zero, it returns what to say instead.
    pub(super) fn substitute(&self, quantity: &mut Quantity, formula: &Formula) -> Option<Prose> {
        if self.given.is_singular(&quantity.expression.value) {
            return Some(LIMIT.into());
        }
        let is_plain = quantity.needs_working_units;
        let number_of = |name: &Name| {
            let mut given = self.given.all();
            let (_, number) = given.find(|(symbol, _)| symbol.name().as_ref() == Some(name))?;
            Some(match is_plain {
                true => self.plain_number(&number.value),
                false => number.formula.clone(),
            })
        };
        let unit = quantity.working_unit.as_ref().filter(|_| is_plain);
        quantity.substitution = Some(formula.replaced(&number_of).measured(unit));
        None
    }
}
