//! `expect`: whether a stated result holds, and if not, how it differs.

mod mismatch;
mod order;

use std::cmp::Ordering;

pub use self::order::holds;
use super::context::Context;
use super::evaluator::Evaluator;
use super::names::Meaning;
use crate::algebra::arbitrary;
use crate::algebra::calculus;
use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Fault, Result, Span};
use crate::document::derivation::Verdict;
use crate::model::evaluate::Placed;
use crate::model::evaluate::names;
use crate::syntax::tree::{Expectation, Expr, ExprKind, Find, Number, Spanned, Statement};

const IN_ALL_CASES: &str = "`given` chooses one case of this, but an identity must hold in all";

/// `None` if the expectation holds.
type SearchFailure = Option<Diagnostic>;

struct Expectations<'e, 'a> {
    context: &'a Context<'a>,
    evaluator: &'e mut Evaluator<'a>,
}

pub fn verdict(
    evaluator: &mut Evaluator<'_>,
    expectation: &Expectation,
    span: Span,
) -> Result<Verdict> {
    let context = evaluator.context;
    let own = Expectations { context, evaluator };
    let failures = own.evaluator.under_each(|evaluator| {
        let failure = Expectations { context, evaluator }.failure(expectation)?;
        let under = evaluator
            .under
            .loading()
            .map(|own| context.problem.cases.name(own));
        let note = under.map(|name| format!("this is under {name}"));
        Ok(failure.map(|own| note.into_iter().fold(own, Diagnostic::note)))
    })?;
    let failure = failures.into_iter().flatten().next();
    Ok(Verdict {
        line: context.lines.line(span),
        text: context.typed(span).to_owned(),
        failure: failure.map(|failure| {
            own.with_misfit(failure, span)
                .with_fault(Fault::Expectation)
        }),
    })
}

impl Expectations<'_, '_> {
    fn failure(&mut self, expectation: &Expectation) -> Result<SearchFailure> {
        Ok(match expectation {
            Expectation::Equal { left, right } => {
                let (sides, is_identity) = self.decided(left, right)?;
                (!is_identity).then(|| self.difference([left, right], &sides))
            }
            Expectation::Unequal { left, right } => {
                let (sides, is_identity) = self.decided(left, right)?;
                is_identity.then(|| {
                    Diagnostic::at(
                        left.span.to(right.span),
                        "these are expected to differ, but they are identical",
                    )
                    .note(format!("both are {}", self.context.quoted(&sides[0])))
                })
            }
            Expectation::Near {
                left,
                right,
                percent,
            } => self.near(left, right, percent.as_ref())?,
            Expectation::Ordered(compared) => self.in_order(compared)?,
            Expectation::Relation { name, left, right } => self.same_equation(name, left, right)?,
        })
    }

    /// The two sides, and whether they are identical. An identity in symbols must hold in every case
    /// of an extreme, and not just in the one that the given numbers choose.
    fn decided(&mut self, left: &Expr, right: &Expr) -> Result<([Value; 2], bool)> {
        let sides = self.compared(left, right)?;
        let is_identity = self.is_identity(&sides)?;
        let mut chosen = self.evaluator.searches.chosen_cases.iter().flatten();
        let is_one_case = chosen.any(|bound| self.evaluator.domain.bounds.contains(bound));
        if !is_identity || !is_one_case || sides[1].is_constant() {
            return Ok((sides, is_identity));
        }
        let mut general = Evaluator::new(self.context);
        (general.given, general.searches.chosen_cases) = (self.evaluator.given.clone(), None);
        general.names = self.evaluator.names.clone();
        let earlier =
            (self.context.tree.statements.iter()).filter(|line| line.span.start <= left.span.start);
        for line in earlier {
            if let Statement::Let { name, value } | Statement::Find(Find { name, value, .. }) =
                &line.value
            {
                general.start_statement();
                general.enter(line.span)?;
                general.names.forget(&name.value);
                let is_used = names(left)
                    .chain(names(right))
                    .any(|(own, _)| *own == name.value);
                match general.define(name, value) {
                    Err(refusal) if is_used => return Err(refusal.note(IN_ALL_CASES)),
                    Ok(_) if matches!(line.value, Statement::Let { .. }) => {
                        general.note_definition(&name.value, value)
                    }
                    _ => {}
                }
            }
        }
        general.start_statement();
        general.under.start(self.evaluator.under.loadings.clone());
        let mut general = Expectations {
            context: self.context,
            evaluator: &mut general,
        };
        general
            .decided(left, right)
            .map_err(|refusal| refusal.note(IN_ALL_CASES))
    }

    /// The two sides. Against a number, the left is taken at the given numbers.
    fn compared(&mut self, left: &Expr, right: &Expr) -> Result<[Value; 2]> {
        let (left, right) = (
            self.evaluator.evaluate(left)?,
            self.evaluator.evaluate(right)?,
        );
        let left = if right.is_constant() {
            self.evaluator.at_given_numbers(&left)?
        } else {
            left
        };
        Ok([left, right])
    }

    fn is_identity(&self, [left, right]: &[Value; 2]) -> Result<bool> {
        let difference = left - right;
        self.evaluator.refuse_if_open(&difference)?;
        if difference.is_approximate() {
            return Err(
                Diagnostic::unplaced("an approximate result cannot be compared exactly")
                    .hint("compare it with a number, using `~`"),
            );
        }
        Ok(self.evaluator.known().vanishes(&difference)?)
    }

    fn near(
        &mut self,
        left: &Expr,
        right: &Expr,
        percent: Option<&Spanned<Number>>,
    ) -> Result<SearchFailure> {
        let [found, expected] = [self.number_of(left)?, self.number_of(right)?];
        let tolerance = match percent {
            Some(percent) => {
                let share = Value::from(percent.value.value.clone()) * Value::fraction(1, 100);
                let size = if expected.constant_sign() == Some(Ordering::Less) {
                    -&expected
                } else {
                    expected.clone()
                };
                share * size
            }
            None => self.half_a_last_digit(right)?,
        };
        let error = &found - &expected;
        let mut is_within = true;
        for margin in [&tolerance - &error, &tolerance + &error] {
            is_within &= match margin.constant_sign() {
                Some(sign) => sign.is_ge(),
                None if !margin.is_approximate() && self.evaluator.known().vanishes(&margin)? => {
                    true
                }
                None => {
                    return Err(Diagnostic::at(
                        left.span,
                        "this is not known to enough digits for the comparison",
                    )
                    .label(
                        left.span,
                        format!("this is {}", self.context.quoted_number(&found)),
                    )
                    .hint("write fewer digits, or give a share with `within`"));
                }
            };
        }
        Ok((!is_within).then(|| self.distance([left, right], &[found, expected], &tolerance)))
    }

    fn number_of(&mut self, expr: &Expr) -> Result<Value> {
        let value = self.evaluator.evaluate(expr)?;
        let value = self.evaluator.at_given_numbers(&value)?;
        self.evaluator.refuse_if_open(&value)?;
        arbitrary::refuse_number(&value).at(expr.span)?;
        let Some(symbol) = value.symbols().pop_first().map(Value::from) else {
            return Ok(value);
        };
        let refusal = Diagnostic::at(
            expr.span,
            "`~` compares numbers, and this has symbols in it",
        )
        .label(
            expr.span,
            format!("this is {}", self.context.quoted(&value)),
        )
        .hint(format!(
            "give `{symbol}` a number with `given`, or divide the symbols out"
        ));
        Err(self.context.with_stiffness_hint(refusal, &value))
    }

    fn half_a_last_digit(&mut self, written: &Expr) -> Result<Value> {
        let half = |number: &Number| Number {
            value: Rational::from_integer(10.into()).pow(number.last_digit)
                / Rational::from_integer(2.into()),
            last_digit: number.last_digit,
        };
        let units = &self.context.problem.units;
        match (units.measured(written), &written.unsigned().kind) {
            (Some((number, unit)), _) => Ok(units.plain(&half(number), unit)),
            (None, ExprKind::Number(number)) => Ok(half(number).value.into()),
            _ => Err(
                Diagnostic::at(written.span, "this has no last digit to compare to")
                    .hint("write a plain number, or add a share such as `within 1%`"),
            ),
        }
    }

    /// Whether the stated equation is the related one times a factor free of its quantities.
    fn same_equation(
        &mut self,
        name: &Spanned<Name>,
        left: &Expr,
        right: &Expr,
    ) -> Result<SearchFailure> {
        let Some(Meaning::Equation(relation, _)) = self.evaluator.names.get(&name.value).cloned()
        else {
            return Err(Diagnostic::at(
                name.span,
                format!("no `relate` line above is named `{}`", name.value),
            ));
        };
        let derived = &relation.left.value - &relation.right.value;
        let mut symbols = derived.symbols();
        symbols.retain(|symbol| matches!(symbol, Variable::Auxiliary(_)));
        let symbols: Vec<Variable> = symbols
            .into_iter()
            .chain(relation.quantities.clone())
            .collect();
        let [stated_left, stated_right] = self.evaluator.sides_in(&symbols, [left, right])?;
        let stated = stated_left - stated_right;

        // The ratio is free of a quantity just where the derivative of the ratio vanishes.
        let mut is_same = !self.evaluator.known().vanishes(&stated)?;
        for quantity in &relation.quantities {
            let [one, other] = [&stated, &derived].map(|side| calculus::derivative(side, quantity));
            is_same = is_same
                && self
                    .evaluator
                    .known()
                    .are_identical(&one?.checked_mul(&derived)?, &other?.checked_mul(&stated)?)?;
        }
        Ok((!is_same).then(|| {
            Diagnostic::at(
                left.span.to(right.span),
                format!("this is not the equation `{}`", name.value),
            )
            .note(format!(
                "the derived one is {} = {}",
                relation.left.formula, relation.right.formula
            ))
        }))
    }
}
