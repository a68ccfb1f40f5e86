//! A search that has no formula, carried as a function of its symbols until they have numbers.
//!
//! A plain number in its place would be wrong as soon as a table or `subs` changed one of them.

use crate::algebra::digest::digest;
use crate::algebra::value::Definition;
use std::sync::Arc;

use super::oracle::{Decided, SignOracle, Undecided};
use super::{Found, Goal, Objective, Sweep};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::substituted_or_limit;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::estimate::not_finite;
use crate::algebra::number::Rational;
use crate::algebra::value::{Atom, Special, SpecialFunction, Value, Variable};

#[derive(Debug)]
struct Deferred {
    task: Task,
    /// The question as it was asked, and why it has no formula.
    question: String,
    undecided: Undecided,
    signature: String,
    /// The given numbers, which are usually the only ones put in, and the answer there.
    given: (Vec<Value>, Decided<Found>),
}

#[derive(Debug)]
struct Task {
    curve: Objective,
    goal: Goal,
    parameters: Vec<Variable>,
    known: Assumptions,
    budget: usize,
}

impl Objective {
    /// The symbols that an answer depends on.
    pub fn parameters(&self) -> Vec<Variable> {
        let parts = self.lower.iter().chain(&self.upper).chain(self.values());
        let parts = parts.chain(self.sweep.iter().flat_map(Sweep::values));
        let parts = parts.chain(self.inner.iter().flat_map(|own| [&own.from, &own.to]));
        let mut symbols: std::collections::BTreeSet<_> = parts.flat_map(Value::symbols).collect();
        symbols.retain(|symbol| !self.ranges_over(symbol) && !self.switches.contains(symbol));
        symbols.retain(|symbol| !self.sweep.iter().any(|own| own.owns(symbol)));
        symbols.into_iter().collect()
    }

    fn ranges_over(&self, symbol: &Variable) -> bool {
        *symbol == self.variable || self.inner.iter().any(|own| own.variable == *symbol)
    }

    /// The answer as a function that is worked out once enough of its symbols have numbers, and
    /// the answer at `numbers`, which stand for the parameters.
    pub fn deferred(
        self,
        goal: Goal,
        (question, undecided): (String, Undecided),
        (known, budget): (Assumptions, usize),
        numbers: Vec<Value>,
    ) -> (Value, Decided<Found>) {
        let parameters = self.parameters();
        let arguments = parameters.iter().map(Value::from).collect();
        // One question may be put to several curves, as it is under each combination of loads.
        let values = self.values().chain(&self.lower).chain(&self.upper);
        let signature = format!(
            "{goal:?} of {question} in {parameters:?}, {:x}",
            digest(Vec::from_iter(values))
        );
        let task = Task {
            curve: self,
            goal,
            parameters,
            known,
            budget,
        };
        let found = task.at(&numbers);
        let given = (numbers, found.clone());
        let deferred = Deferred {
            task,
            question,
            undecided,
            signature,
            given,
        };
        (
            Atom::Special(Special(Arc::new(deferred)), arguments).into(),
            found,
        )
    }
}

/// A question in `value` that waits for numbers, why it has no formula, and its symbols.
pub fn first_deferred(value: &Value) -> Option<(String, Undecided, Vec<Variable>)> {
    let is_deferred = |variable: &Variable| variable.as_special::<Deferred>().is_some();
    let variables = value
        .holds_any(&is_deferred)
        .then(|| value.all_variables())?;
    variables
        .iter()
        .filter(|v| !v.is_constant())
        .find_map(|variable| {
            let (deferred, _) = variable.as_special::<Deferred>()?;
            let symbols = Value::from(variable).symbols().into_iter().collect();
            Some((
                deferred.question.clone(),
                deferred.undecided.clone(),
                symbols,
            ))
        })
}

impl Task {
    /// The answer with `arguments` for the parameters, if it needs no condition.
    fn at(&self, arguments: &[Value]) -> Decided<Found> {
        let Self { curve, .. } = self;
        let images = self
            .parameters
            .iter()
            .cloned()
            .zip(arguments.iter().cloned());
        let images: Vec<_> = images
            .filter(|(own, image)| image.as_variable() != Some(own))
            .collect();
        // Another search's variable might be taken for this one's.
        let is_plain = |s: &Variable| !curve.ranges_over(s) && !matches!(s, Variable::Auxiliary(_));
        let is_fit =
            |image: &Value| !image.is_approximate() && image.symbols().iter().all(is_plain);
        if images.is_empty() || !images.iter().all(|(_, image)| is_fit(image)) {
            return Err(Undecided::NoClosedForm);
        }
        let replaced: Vec<Variable> = images.iter().map(|(own, _)| own.clone()).collect();
        let known = self.known.without(&replaced);
        let put = |all: &[Value]| -> Result<Vec<Value>> {
            all.iter()
                .map(|v| substituted_or_limit(v, &images, &known))
                .collect()
        };
        let (lower, upper) = (put(&curve.lower)?, put(&curve.upper)?);
        let variable = Value::from(&curve.variable);
        let gaps = (lower.iter().map(|end| &variable - end))
            .chain(upper.iter().map(|end| end - &variable));
        let facts = self
            .known
            .facts()
            .iter()
            .filter_map(|fact| fact.substitute_all(&images, &known).ok());
        let known = (gaps.chain(facts)).fold(known.clone(), |known, gap| {
            known.with_positive(&gap).unwrap_or(known)
        });
        let put_in = |value: &Value| substituted_or_limit(value, &images, &known);
        let value = put_in(&curve.value)?;
        let others = curve.others.iter().map(put_in).collect::<Result<_>>()?;
        let sweep = (curve.sweep.as_ref().map(|own| own.mapped(put_in))).transpose()?;
        let inner = curve
            .inner
            .as_ref()
            .map(|own| put_in(&own.from).and_then(|from| Ok(own.part(&from, &put_in(&own.to)?))));
        let inner = inner.transpose()?;
        let mut oracle = SignOracle::new(known, Vec::new(), self.budget);
        let found = Objective {
            value,
            others,
            lower,
            upper,
            sweep,
            inner,
            ..curve.clone()
        }
        .find(self.goal, &mut oracle)?;
        match oracle.conditions().first() {
            Some(open) => Err(Undecided::Sign(open.clone())),
            None => Ok(found),
        }
    }
}

impl Deferred {
    /// `None` if more numbers are needed.
    fn value_at(&self, arguments: &[Value]) -> Result<Option<Value>> {
        let found = match &self.given {
            (numbers, found) if numbers == arguments => found.clone(),
            _ => self.task.at(arguments),
        };
        let are_numbers = arguments
            .iter()
            .all(|u| u.is_constant() && !u.is_approximate());
        match found {
            Ok(found) => Ok(Some(found.value)),
            Err(Undecided::Refused(error)) => Err(error),
            Err(undecided) if undecided.is_symbolic() && !are_numbers => Ok(None),
            Err(_) => Err(AlgebraError::undefined(format!(
                "`{}` has no single value at these numbers",
                self.question
            ))),
        }
    }
}

impl SpecialFunction for Deferred {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        (self.given.1.as_ref()).is_ok_and(|found| found.value.is_approximate())
    }

    /// Only approximate arguments come here, since exact ones give an exact answer.
    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure> {
        /// The arguments are good to about ten digits, and the answer is taken to lose one.
        const ERROR: f64 = 1e-9;
        let nearest = arguments.iter().map(|u| match u.is_approximate() {
            true => Ok(Rational::from_float(u.to_f64()?)
                .ok_or_else(not_finite)?
                .into()),
            false => Ok(u.clone()),
        });
        let value = self.value_at(&nearest.collect::<Result<Vec<Value>>>()?)?;
        let value = value.ok_or_else(not_finite)?.to_f64()?;
        Enclosure::around(value, ERROR * value.abs(), bits).ok_or_else(not_finite)
    }

    fn definition(&self) -> Definition<'_> {
        Definition::Question(&self.question)
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        self.value_at(arguments)
    }
}
