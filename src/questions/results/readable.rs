//! When the exact form of a result hides its size, so that decimals follow it or take its place.

use crate::algebra::value::{Atom, Value, Variable};
use crate::document::derivation::{DIGITS, Expression, Quantity};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;

/// A coefficient with more digits is followed by its decimal.
const MOST_DIGITS_OF_A_COEFFICIENT: usize = 7;
/// A formula with more terms in its symbols is no clearer in decimals.
const MOST_TERMS_ROUNDED: usize = 24;

/// The greatest `Formula::length` that is shown of a number with a unit, of one without, and of a
/// formula with radicals for its coefficients.
const LONGEST_MEASURE: usize = 14;
const LONGEST_NUMBER: usize = 60;
const LONGEST_ROUNDED: usize = 240;
/// The greatest `Formula::size` that is shown of any formula that has a number.
const LARGEST_FORMULA: usize = 1_500;

/// `formula`, which is that of `value`, in decimals, and whether any is rounded.
pub fn rounded(formula: &Formula, value: &Value) -> (Formula, bool) {
    // The more brackets a sum has, the more of its digits cancel at the far end.
    let spread = (value.steps().len() as u64 / 3).saturating_pow(4);
    formula.with_rounded_decimals(DIGITS + spread.checked_ilog10().unwrap_or(0))
}

/// The last formula of `quantity` in decimals, unless it has a number or is plain enough.
pub fn decimal_form(quantity: &Quantity, layout: &Layout) -> Option<Formula> {
    let Expression { value, formula } = quantity
        .specialised
        .as_ref()
        .unwrap_or(&quantity.expression);
    if quantity.number.is_some() || quantity.is_rounded || !has_unwieldy_coefficients(value) {
        return None;
    }
    let (formula, is_rounded) = match value.depends_on(&Variable::Coordinate) {
        true => rounded(&layout.series(value, &Value::zero()), value),
        false => rounded(formula, value),
    };
    is_rounded.then_some(formula)
}

/// Whether the coefficients of `value` are long, or are sums of irrational numbers.
fn has_unwieldy_coefficients(value: &Value) -> bool {
    let is_long = value.digits() > MOST_DIGITS_OF_A_COEFFICIENT;
    // Terms in other functions may cancel too much to be rounded.
    let is_plain = |variable: &Variable| match variable.as_atom() {
        None | Some(Atom::Step(_)) => true,
        Some(Atom::Special(..) | Atom::Part(_)) => false,
        Some(_) => variable.is_constant(),
    };
    if !is_long && !value.variables().any(Variable::is_constant) || !value.variables().all(is_plain)
    {
        return false;
    }
    let terms = value.collect_by(|variable| !variable.is_constant());
    terms.len() <= MOST_TERMS_ROUNDED
        && (is_long || terms.iter().any(|(_, number)| number.term_count() > 1))
}

/// Whether the exact formula of `quantity` would fill lines with no more to say than its decimals.
pub fn is_too_long(quantity: &Quantity) -> bool {
    let (value, formula) = (&quantity.expression.value, &quantity.expression.formula);
    if value.is_approximate() {
        return false;
    }
    if quantity.number.is_none() {
        let has_decimals = quantity.is_rounded || quantity.decimal_form.is_some();
        // Given numbers would take symbols out of sight.
        let is_whole = |own: &Expression| own.value.symbols() == value.symbols();
        return has_decimals
            && value.variables().any(Variable::is_constant)
            && quantity.specialised.iter().all(is_whole)
            && formula.length() > LONGEST_ROUNDED;
    }
    match (value.is_constant(), &quantity.unit) {
        (false, _) => formula.size() > LARGEST_FORMULA,
        // A measured fraction is shown as its decimal in any case.
        (true, Some(_)) => value.as_rational().is_none() && formula.length() > LONGEST_MEASURE,
        (true, None) => formula.length() > LONGEST_NUMBER,
    }
}
