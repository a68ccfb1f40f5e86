//! A result in the form that its author typed, or in terms of the results before it.

use std::collections::BTreeMap;

use super::Results;
use super::number::number;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::derivation::{Answer, Finding, Form, FormKind, Quantity};
use crate::document::text::{Prose, prose};
use crate::model::evaluate::{elementary, is_elementary, names};
use crate::model::typed::as_typed;
use crate::notation::formula::{Comparison, Formula};
use crate::questions::evaluator::Evaluator;
use crate::questions::measure::Scale;
use crate::questions::names::Meaning;
use crate::syntax::tree::{Expr, ExprKind, Find, Function, Operation, Statement, descendants};

impl Results<'_> {
    /// Shows `finding` as `form`, which is known to equal it.
    pub fn write_as_chosen(
        &self,
        finding: &mut Finding,
        form: &Expr,
        scale: &Scale,
        evaluator: &mut Evaluator<'_>,
    ) -> Result<()> {
        let Answer::Quantity(quantity) = &mut finding.answer else {
            return Ok(());
        };
        finding
            .remarks
            .extend(self.remark_on_other_names(form, evaluator));
        // A number is compared at the given numbers, and says nothing of the symbols.
        let is_general =
            evaluator.evaluate(form)?.is_constant() == quantity.expression.value.is_constant();
        let kind = match is_general && self.stands_alone(form, evaluator) {
            true => FormKind::Chosen,
            false => FormKind::Dependent,
        };
        quantity.form = Some(self.typed_form(form, kind, scale, evaluator)?);
        (quantity.reads_by_cases, quantity.is_too_long_to_read) = (false, false);
        Ok(())
    }

    /// Shows `finding` by way of earlier results: as it was asked if it was asked so, and otherwise
    /// where that is much shorter.
    pub fn write_in_earlier_results(
        &self,
        finding: &mut Finding,
        find: &Find,
        scale: &Scale,
        evaluator: &mut Evaluator<'_>,
    ) -> Result<()> {
        let Answer::Quantity(quantity) = &mut finding.answer else {
            return Ok(());
        };
        let asked = &find.value;
        let is_result = |name: &Name| self.quantity(name).is_some();
        let is_datum = |name: &Name| evaluator.datum(name).is_some();
        let is_known =
            |name: &Name| is_result(name) || self.is_stated(name, evaluator) || is_datum(name);
        if is_elementary(asked) && names(asked).all(|(name, _)| is_known(name)) {
            // The formula says what is asked.
            finding.meaning = None;
            if names(asked).any(|(name, _)| is_result(name) || is_datum(name)) {
                quantity.form = Some(self.typed_form(asked, FormKind::Asked, scale, evaluator)?);
            }
        } else if let Some(formula) = self.built_on_earlier(quantity) {
            let mut earlier = formula
                .symbols()
                .into_iter()
                .filter_map(|name| self.quantity(&name));
            let needs_unit =
                quantity.needs_working_units || earlier.any(|own| own.needs_working_units);
            let mut symbols = quantity.expression.value.symbols().into_iter();
            let has_value = !evaluator.given.is_singular(&quantity.expression.value)
                && !symbols.any(|own| evaluator.given.makes_zero(&own.into()));
            quantity.form = Some(Form {
                substitution: self
                    .substitution(&formula, evaluator)?
                    .filter(|_| has_value && !needs_unit),
                unit: scale.working.clone().filter(|_| needs_unit),
                formula,
                kind: FormKind::Dependent,
            });
        }
        Ok(())
    }

    fn typed_form(
        &self,
        typed: &Expr,
        kind: FormKind,
        scale: &Scale,
        evaluator: &mut Evaluator<'_>,
    ) -> Result<Form> {
        let formula = as_typed(typed, &self.context.problem.units);
        let needs_unit = !has_unit(&formula) && self.context.needs_working_units(&formula, scale);
        let substitution = match !needs_unit && has_value_at_given_numbers(typed, evaluator) {
            true => self.substitution(&formula, evaluator)?,
            false => None,
        };
        Ok(Form {
            unit: scale.working.clone().filter(|_| needs_unit),
            formula,
            kind,
            substitution,
        })
    }

    /// `formula` with a number for each name, if each has one.
    fn substitution(
        &self,
        formula: &Formula,
        evaluator: &Evaluator<'_>,
    ) -> Result<Option<(Comparison, Formula)>> {
        let (mut numbers, mut sign) = (BTreeMap::new(), Comparison::Equal);
        let digits = &self.context.problem.digits;
        for name in formula.symbols() {
            let found = match (evaluator.names.get(&name), self.quantity(&name)) {
                (Some(Meaning::Symbol(symbol)), _)
                    if let Some(own) = evaluator.given.written(symbol) =>
                {
                    numbers.insert(name, own.formula.clone());
                    continue;
                }
                (_, None) if let Some(datum) = evaluator.datum(&name) => {
                    numbers.insert(name, datum);
                    continue;
                }
                (_, Some(earlier))
                    if let (Some(own), Some(_)) = (&earlier.reading.value, &earlier.number) =>
                {
                    numbers.insert(name, own.measured());
                    continue;
                }
                (Some(Meaning::Value { value, .. }), None) if digits.is_set() => {
                    let there = evaluator
                        .given
                        .put_into(value)
                        .ok()
                        .filter(Value::is_constant);
                    let Some((decimal, _)) = there.and_then(|own| digits.decimal(&own)) else {
                        return Ok(None);
                    };
                    let unit = self.context.working_unit(&Variable::Symbol(name.clone()));
                    numbers.insert(name, decimal.measured(unit.as_ref()));
                    continue;
                }
                (_, Some(earlier)) => earlier
                    .number
                    .clone()
                    .map(|own| (own, earlier.unit.clone())),
                (Some(Meaning::Value { value, .. }), _) => {
                    let unit = self.context.working_unit(&Variable::Symbol(name.clone()));
                    let there = evaluator.given.put_into(value).ok();
                    there
                        .as_ref()
                        .map(number)
                        .transpose()?
                        .flatten()
                        .map(|own| (own, unit))
                }
                _ => None,
            };
            let Some((number, unit)) = found else {
                return Ok(None);
            };
            if !number.is_exact {
                sign = Comparison::About;
            }
            numbers.insert(
                name,
                Formula::decimal(&number.decimal).measured(unit.as_ref()),
            );
        }
        let replaced = formula.replaced(&|name| numbers.get(name).cloned());
        Ok((!numbers.is_empty()).then_some((sign, replaced)))
    }

    pub(super) fn quantity(&self, name: &Name) -> Option<&Quantity> {
        match &self.findings.iter().find(|own| own.name == *name)?.answer {
            Answer::Quantity(quantity) => Some(quantity),
            _ => None,
        }
    }

    /// Whether the statement of the problem tells a reader what `name` is.
    fn is_stated(&self, name: &Name, evaluator: &Evaluator<'_>) -> bool {
        matches!(
            evaluator.names.get(name),
            Some(Meaning::Symbol(_) | Meaning::Bound(_))
        ) || self.is_abbreviation(name)
    }

    fn is_abbreviation(&self, name: &Name) -> bool {
        (self.context.problem.abbreviations.iter()).any(|(own, _)| own == name)
    }

    /// Whether a program can read `form` with only the symbols and the named parts at hand.
    fn stands_alone(&self, form: &Expr, evaluator: &Evaluator<'_>) -> bool {
        !has_unit(&as_typed(form, &self.context.problem.units))
            && names(form).all(|(name, _)| self.is_stated(name, evaluator))
            && descendants(form).all(|part| match &part.kind {
                ExprKind::Call { function, .. } => {
                    matches!(function.value, Function::Integrate | Function::GeneralLoad)
                        || elementary(function.value).is_some()
                }
                _ => true,
            })
    }

    /// Defines the `let` names in `form` that the statement of the problem leaves out.
    fn remark_on_other_names(&self, form: &Expr, evaluator: &Evaluator<'_>) -> Option<Prose> {
        let mut used: Vec<&Name> = names(form).map(|(name, _)| name).collect();
        let mut definitions = Vec::new();
        for statement in self.context.tree.statements.iter().rev() {
            if let Statement::Let { name, value } = &statement.value
                && used.contains(&&name.value)
                && !self.is_abbreviation(&name.value)
                && evaluator.datum(&name.value).is_none()
            {
                used.extend(names(value).map(|(name, _)| name));
                let meaning = as_typed(value, &self.context.problem.units);
                definitions.insert(0, Formula::Symbol(name.value.clone()).equals(meaning));
            }
        }
        (!definitions.is_empty()).then(|| prose!["Here ", Prose::list(definitions), "."])
    }
}

pub fn has_unit(formula: &Formula) -> bool {
    let mut found = matches!(formula, Formula::Measure(..));
    formula.for_each_part(|part| found |= has_unit(part));
    found
}

/// Whether numbers can be written into `form`: it is arithmetic, and none of its divisors vanishes.
fn has_value_at_given_numbers(form: &Expr, evaluator: &mut Evaluator<'_>) -> bool {
    let mut divisors = descendants(form).flat_map(|part| match &part.kind {
        ExprKind::Product(factors) => factors.as_slice(),
        _ => &[],
    });
    is_elementary(form)
        && divisors.all(|own| {
            own.operation == Operation::Multiply
                || (evaluator.evaluate(&own.value))
                    .is_ok_and(|value| !evaluator.given.makes_zero(&value))
        })
}
