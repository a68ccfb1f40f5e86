//! The numbers from `given` and `--set`, checked against all that the problem requires.

use crate::model::typed::as_typed;
use std::cmp::Ordering;

use super::context::Context;
use super::evaluator::Evaluator;
use super::names::Meaning;
use crate::algebra::arbitrary;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::AlgebraError;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::Expression;
use crate::document::text::{Inline, Prose, prose};
use crate::model::DEFAULT_RIGIDITY;
use crate::model::evaluate::{Placed, is_elementary, names};
use crate::model::order::{Reason, Requirement};
use crate::notation::formula::Formula;
use crate::syntax::tree::{Expr, Setting, Statement};

const PRODUCT_STIFFNESS: &str = "stiffness E*I";

#[derive(Clone, Default)]
pub struct Given {
    /// The names that only `given` brings in.
    pub new_symbols: Vec<Variable>,
    numbers: Vec<Numbered>,
    /// What is known of the symbols that are left.
    pub assumptions: Assumptions,
}

#[derive(Clone)]
struct Numbered {
    symbol: Variable,
    number: Expression,
    span: Span,
}

impl Given {
    pub fn written(&self, symbol: &Variable) -> Option<&Expression> {
        let found = self.numbers.iter().find(|given| given.symbol == *symbol);
        found.map(|given| &given.number)
    }

    /// Each symbol that has a number, with the number as it is written.
    pub fn all(&self) -> impl Iterator<Item = (&Variable, &Expression)> {
        self.numbers
            .iter()
            .map(|given| (&given.symbol, &given.number))
    }

    pub fn numbers(&self) -> Vec<(Variable, Value)> {
        self.all()
            .map(|(symbol, number)| (symbol.clone(), number.value.clone()))
            .collect()
    }

    pub fn bears_on(&self, value: &Value) -> bool {
        self.all().any(|(symbol, _)| value.depends_on(symbol))
    }

    pub fn makes_zero(&self, value: &Value) -> bool {
        self.bears_on(value) && self.put_into(value).is_ok_and(|own| own.is_zero())
    }

    /// `value` at the numbers. Where its formula is 0/0 there, the limit is taken.
    pub fn put_into(&self, value: &Value) -> Result<Value, AlgebraError> {
        let replacements = self.numbers();
        // With an index left free, the formula may be 0/0 at just one whole number.
        let is_free_index =
            |s: &Variable| matches!(s, Variable::Whole(_)) && self.written(s).is_none();
        if value.symbols().iter().any(is_free_index) {
            return calculus::limit_in_turn(value, &replacements, &self.assumptions);
        }
        calculus::substituted_or_limit(value, &replacements, &self.assumptions)
    }

    /// Whether the formula of `value` has no value at the numbers, but at most a limit.
    pub fn is_singular(&self, value: &Value) -> bool {
        matches!(
            value.substitute_all(&self.numbers(), &self.assumptions),
            Err(AlgebraError::DivisionByZero | AlgebraError::Undefined(_))
        )
    }

    /// The given numbers but for those of `free`, checked against what the problem requires.
    pub fn without(&self, context: &Context<'_>, free: &[Variable]) -> Result<Given> {
        let numbers = self.numbers.iter();
        let mut given = Given {
            new_symbols: self.new_symbols.clone(),
            numbers: numbers
                .filter(|n| !free.contains(&n.symbol))
                .cloned()
                .collect(),
            assumptions: context.standing.clone(),
        };
        if given.numbers.is_empty() {
            return Ok(given);
        }
        let symbols: Vec<Variable> = given.all().map(|(symbol, _)| symbol.clone()).collect();
        given.assumptions = context.standing.without(&symbols);
        let on_the_beam = context.problem.length().map(|length| {
            Requirement::new(
                &Value::coordinate(),
                length,
                Reason::AssumedOrEqual,
                context.problem.header,
            )
        });
        for requirement in context
            .problem
            .order
            .requirements()
            .iter()
            .chain(&on_the_beam)
        {
            let gap = &requirement.greater - &requirement.lesser;
            let there = given.put_into(&gap).at(requirement.span)?;
            if there.is_zero() && requirement.reason == Reason::AssumedOrEqual {
                continue;
            }
            given.assumptions = given.assumptions.with_positive(&there).ok_or_else(|| {
                let needed = format!("{} < {}", requirement.lesser, requirement.greater);
                let refusal = given.blame(
                    &gap,
                    format!("the given numbers break the condition {needed}"),
                );
                let refusal = match on_the_beam
                    .as_ref()
                    .is_some_and(|own| own.span == requirement.span)
                {
                    true => refusal,
                    false => refusal.label(requirement.span, requirement.explanation()),
                };
                match there.is_zero() {
                    true => refusal
                        .hint("where the two are equal, write one symbol for both, or use `subs`"),
                    false => refusal.hint("change the numbers, or the line that needs this"),
                }
            })?;
        }
        Ok(given)
    }

    /// Points at the numbers that `value` depends on.
    fn blame(&self, value: &Value, message: String) -> Diagnostic {
        let involved = self
            .numbers
            .iter()
            .filter(|given| value.depends_on(&given.symbol));
        involved.fold(Diagnostic::unplaced(message), |refusal, given| {
            refusal.label(given.span, "")
        })
    }
}

impl Evaluator<'_> {
    /// Reads every `given` line, wherever it stands, and then the settings that override them.
    pub fn read_given(&mut self, overrides: &[Setting]) -> Result<()> {
        let tree = self.context.tree;
        // Stiffnesses over ranges may cover the whole beam, and leave no use for the implied `EI`.
        let is_needed = |name: &Name| self.names.contains(name) || self.is_asked_about(name);
        let stated = tree.given();
        let stated = stated.filter(|own| !own.is_implied() || is_needed(&own.name.value));
        let stated: Vec<&Setting> = stated.collect();
        self.given.assumptions = self.context.standing.clone();
        if stated.is_empty() && overrides.is_empty() {
            return Ok(());
        }
        for (index, setting) in stated.iter().enumerate() {
            self.declare_given(setting, &stated[..index])?;
        }
        let is_symbol =
            |s: &&Setting| matches!(self.names.get(&s.name.value), Some(Meaning::Symbol(_)));
        let mut settings = stated;
        for setting in overrides.iter().filter(is_symbol) {
            let symbol = Variable::Symbol(setting.name.value.clone());
            if self.context.problem.general_loads.contains(&symbol) {
                let refusal = arbitrary::refusal(&symbol, "it cannot be given a number");
                return Err(Diagnostic::from(refusal).or_at(setting.name.span));
            }
            settings.retain(|other| other.name.value != setting.name.value);
            settings.push(setting);
        }

        // A number may be written with a `let` name, which is then forgotten until its own line.
        let declared = self.names.clone();
        for statement in &tree.statements {
            if let Statement::Let { name, value } = &statement.value
                && is_elementary(value)
            {
                let _ = self.define(name, value);
            }
        }
        self.read_numbers(settings)?;
        self.names = declared;
        self.check_numbers()
    }

    fn is_asked_about(&self, name: &Name) -> bool {
        let expressions = self.context.tree.statement_expressions();
        expressions.flat_map(names).any(|(used, _)| used == name)
    }

    fn declare_given(&mut self, setting: &Setting, earlier: &[&Setting]) -> Result<()> {
        let (name, span) = (&setting.name.value, setting.name.span);
        if let Some(first) = earlier.iter().find(|other| other.name.value == *name) {
            return Err(Diagnostic::at(span, format!("`{name}` is given twice"))
                .label(first.name.span, "first given here"));
        }
        let refusal = |what: &str| {
            Diagnostic::at(
                span,
                format!("`{name}` is {what}, so it cannot be given a number"),
            )
            .hint("give numbers to the symbols in it")
        };
        if let Some(defined) = self.context.definition_of(name) {
            return Err(refusal("defined by a formula").label(defined, "defined here"));
        }
        match self.names.get(name) {
            Some(Meaning::Symbol(_)) => {}
            Some(_) => return Err(refusal("the name of a place")),
            None => {
                // Nothing is known of its sign.
                let symbol = Variable::Auxiliary(name.clone());
                self.names
                    .insert(name.clone(), Meaning::Symbol(symbol.clone()));
                self.given.new_symbols.push(symbol);
                if !self.is_asked_about(name) && !self.context.stranded_factors().contains(name) {
                    let message = format!("`{name}` is given a number, but nothing uses it");
                    let hint = "check its spelling and its capitals, or leave it out";
                    self.warnings
                        .push(Diagnostic::warning(span, message).hint(hint));
                }
            }
        }
        Ok(())
    }

    /// One number may be written with another, in any order.
    fn read_numbers(&mut self, settings: Vec<&Setting>) -> Result<()> {
        let mut waiting = Vec::new();
        for setting in settings {
            let Some(Meaning::Symbol(symbol)) = self.names.get(&setting.name.value).cloned() else {
                continue;
            };
            let span = setting.name.span.to(setting.value.span);
            waiting.push((symbol, self.evaluate(&setting.value)?, span, &setting.value));
        }
        while !waiting.is_empty() {
            let is_ready = |value: &Value| {
                value
                    .symbols()
                    .iter()
                    .all(|s| self.given.written(s).is_some())
            };
            let Some(index) = waiting.iter().position(|(_, value, ..)| is_ready(value)) else {
                let (symbol, value, span, _) = &waiting[0];
                let name = Value::from(symbol);
                return Err(Diagnostic::at(
                    *span,
                    format!("`{name}` must be given a number, and this is `{value}`"),
                )
                .hint(format!("to name a formula, write `let {name} = …`"))
                .hint("to put one symbol for another in a result, write `subs`"));
            };
            let (symbol, value, span, written) = waiting.remove(index);
            let value = self.given.put_into(&value).at(span)?;
            let formula = self.as_given(&symbol, &value, written);
            self.given.numbers.push(Numbered {
                symbol,
                number: Expression { value, formula },
                span,
            });
        }
        Ok(())
    }

    fn as_given(&self, symbol: &Variable, value: &Value, written: &Expr) -> Formula {
        let (context, units) = (self.context, &self.context.problem.units);
        let dimensions = units
            .is_in_use()
            .then(|| context.problem.dimensions(context.tree));
        let kind = dimensions
            .flatten()
            .and_then(|own| own.of_name(&symbol.name()?));
        let number_of = |name: &Name| match self.names.get(name)? {
            Meaning::Symbol(symbol) => Some(self.given.written(symbol)?.formula.clone()),
            _ => Some(as_typed(context.definition(name)?, units)),
        };
        let substitution = as_typed(written, units).replaced(&number_of);
        context.as_datum(value, kind, written, &substitution)
    }

    /// The number that the `let` name stands for, as the data of the page give it.
    pub fn datum(&self, name: &Name) -> Option<Formula> {
        let Some(Meaning::Value { value, .. }) = self.names.get(name) else {
            return None;
        };
        let written = self
            .context
            .definition(name)
            .filter(|own| is_elementary(own))?;
        let number = self.given.put_into(value).ok().filter(Value::is_constant)?;
        Some(self.as_given(&Variable::Symbol(name.clone()), &number, written))
    }

    fn check_numbers(&mut self) -> Result<()> {
        for Numbered {
            symbol,
            number,
            span,
        } in &self.given.numbers
        {
            let (name, sign) = (Value::from(symbol), number.value.constant_sign());
            let may_be_zero = !self
                .context
                .problem
                .symbols
                .iter()
                .any(|(own, _)| own == symbol);
            let least = if may_be_zero {
                Ordering::Equal
            } else {
                Ordering::Greater
            };
            if self
                .context
                .problem
                .order
                .is_positive_from_the_start(symbol)
                && sign < Some(least)
            {
                return Err(Diagnostic::at(*span, format!("`{name}` must be positive"))
                    .note("every symbol is positive, except those of loads and imposed movements")
                    .hint("to take a result to zero, write `subs`"));
            }
            if matches!(symbol, Variable::Whole(_)) && !functions::is_whole(&number.value) {
                return Err(Diagnostic::at(
                    *span,
                    format!("`{name}` must be a whole number"),
                ));
            }
        }
        self.given = self.given.without(self.context, &[])?;
        Ok(())
    }

    /// `value` at the given numbers, which must keep within the bounds of the statement at hand.
    pub fn at_given_numbers(&self, value: &Value) -> Result<Value> {
        let mut known = self.given.assumptions.clone();
        for bound in self
            .domain
            .bounds
            .iter()
            .filter(|bound| self.given.bears_on(&bound.gap()))
        {
            let there = self.given.put_into(&bound.gap())?;
            if !there.is_zero() {
                known = known.with_positive(&there).ok_or_else(|| {
                    let needed = format!("{} <= {}", bound.lesser, bound.greater);
                    Diagnostic::unplaced(format!(
                        "this needs {needed}, which the given numbers break"
                    ))
                })?;
            }
        }
        if !self.given.bears_on(value) {
            return Ok(value.clone());
        }
        Ok(self.given.put_into(value)?)
    }
}

impl Context<'_> {
    pub fn note_on_stranded_factors(&self) -> Option<Prose> {
        let factors = self.stranded_factors();
        (!factors.is_empty()).then(|| {
            prose![
                "The stiffness is the default, the one symbol ",
                Formula::symbol(DEFAULT_RIGIDITY),
                ", which takes no number from ",
                Prose::list(factors.into_iter().map(Formula::Symbol)),
                " alone. Give both factors, or add the line ",
                Inline::Code(PRODUCT_STIFFNESS.to_owned()),
                "."
            ]
        })
    }

    /// `E` or `I`, where only that one is given a number, which the default stiffness `EI` cannot take.
    fn stranded_factors(&self) -> Vec<Name> {
        let is_given = |name: &Name| self.tree.given().any(|own| own.name.value == *name);
        let is_own = |name: &Name| self.problem.has_symbol(&Variable::Symbol(name.clone()));
        let rigidity = Name::new(DEFAULT_RIGIDITY);
        let is_bare =
            is_own(&rigidity) && !is_given(&rigidity) && !self.tree.structure.states_stiffness();
        let factors = ["E", "I"].into_iter().map(Name::new);
        factors
            .filter(|name| is_bare && is_given(name) && !is_own(name))
            .collect()
    }

    /// Offers `stiffness E*I`, if that would give the stiffness in `value` a number.
    pub fn with_stiffness_hint(&self, refusal: Diagnostic, value: &Value) -> Diagnostic {
        let rigidity = Variable::Symbol(Name::new(DEFAULT_RIGIDITY));
        let has_factor = ["E", "I"]
            .iter()
            .any(|own| value.depends_on(&Variable::auxiliary(own)));
        match value.depends_on(&rigidity) && (has_factor || !self.stranded_factors().is_empty()) {
            true => refusal.hint(format!(
                "the default stiffness `{DEFAULT_RIGIDITY}` is one symbol; for `E` and `I` apart, add `{PRODUCT_STIFFNESS}`"
            )),
            false => refusal,
        }
    }
}
