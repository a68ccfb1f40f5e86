//! A long result in terms of an earlier one, as handbooks give it: M = R (a + R/(2w)).

use super::Results;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::document::derivation::{Answer, Quantity};
use crate::notation::formula::Formula;
use crate::questions::context::MOST_TERMS_REPEATED;

/// A formula of fewer symbols and numbers is better left in the problem's own.
const LEAST_SIZE_REPLACED: usize = 12;
/// A reader looks no further back.
const MOST_RESULTS_TRIED: usize = 6;

impl Results<'_> {
    /// The formula of `quantity` in one earlier result, if that is at most half as long.
    pub(super) fn built_on_earlier(&self, quantity: &Quantity) -> Option<Formula> {
        let (value, size) = (
            &quantity.expression.value,
            quantity.expression.formula.size(),
        );
        if size < LEAST_SIZE_REPLACED || !is_plain(value) {
            return None;
        }
        let mut forms = Vec::new();
        for finding in self.findings.iter().rev().take(MOST_RESULTS_TRIED) {
            let Answer::Quantity(earlier) = &finding.answer else {
                continue;
            };
            let (known, name) = (
                &earlier.expression.value,
                Variable::Auxiliary(finding.name.clone()),
            );
            let is_shown = finding.label == Formula::Symbol(finding.name.clone());
            // One that holds only under further conditions would narrow this one.
            if !is_shown || !is_plain(known) || !earlier.conditions.is_empty() {
                continue;
            }
            let layout = self.context.layout.with_load(name.clone());
            let rewritten = known
                .symbols()
                .into_iter()
                .filter_map(|pivot| without(&pivot, value, known, &name));
            let shorter = rewritten.filter(|own| 2 * own.term_count() <= size);
            forms.extend(shorter.map(|own| layout.formula(&own)));
        }
        let shortest = forms.into_iter().min_by_key(Formula::size)?;
        (2 * shortest.size() <= size).then_some(shortest)
    }
}

fn is_plain(value: &Value) -> bool {
    value.size() <= MOST_TERMS_REPEATED
        && !value.is_constant()
        && value
            .variables()
            .all(|v| v.as_atom().is_none() || v.as_root().is_some())
}

/// `value` with `name` in place of `pivot`, if `known`, which `name` stands for, can be solved for
/// it, and `value` is then a polynomial in `name` that divides by nothing new.
fn without(pivot: &Variable, value: &Value, known: &Value, name: &Variable) -> Option<Value> {
    let is_outside_roots =
        |own: &Value| own.variables().all(|v| v == pivot || !v.depends_on(pivot));
    let is_shared = |sum| known.denominator_sums().any(|(own, _)| own == sum);
    let mut below = value.denominator_sums();
    (value.depends_on(pivot)
        && is_outside_roots(value)
        && is_outside_roots(known)
        && below.all(|(sum, _)| sum.degree(pivot) == 0 || is_shared(sum)))
    .then_some(())?;
    let image = (known.numerator() - known.denominator() * Value::from(name)).zero_in(pivot)?;
    let rewritten = value
        .substitute(pivot, &image, &Assumptions::default())
        .ok()?;
    let is_old = |sum| value.denominator_sums().any(|(own, _)| own == sum);
    (rewritten.denominator_sums().all(|(sum, _)| is_old(sum)) && rewritten.exponent_of(name) >= 0)
        .then_some(rewritten)
}
