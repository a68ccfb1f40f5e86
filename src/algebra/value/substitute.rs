//! Substitution. Atoms are built anew from their arguments, so a bracket that can be decided is.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Atom, Part, Parts, Poly, Value, Variable};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::number::Rational;
use crate::budget;

/// The side from which a point is approached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Value {
    /// Puts `value` in place of `symbol`. At a jump the error is [`AlgebraError::Jump`].
    pub fn substitute(
        &self,
        symbol: &Variable,
        value: &Value,
        assumptions: &Assumptions,
    ) -> Result<Value> {
        if !self.depends_on(symbol) {
            return Ok(self.clone());
        }
        self.substitute_all(&[(symbol.clone(), value.clone())], assumptions)
    }

    /// Replaces several variables at once. An atom may be replaced as a whole.
    pub fn substitute_all(
        &self,
        replacements: &[(Variable, Value)],
        assumptions: &Assumptions,
    ) -> Result<Value> {
        Substitution::new(replacements, assumptions).finish(self)
    }

    /// Puts `point` in place of `symbol`, taking the value on one side of any jump there.
    pub fn approach(
        &self,
        symbol: &Variable,
        point: &Value,
        side: Side,
        assumptions: &Assumptions,
    ) -> Result<Value> {
        let mut substitution = Substitution::new(&[(symbol.clone(), point.clone())], assumptions);
        substitution.approach = Some((symbol, side));
        substitution.finish(self)
    }

    /// The same value with every bracket and radical decided that `assumptions` can decide.
    pub fn settled(&self, assumptions: &Assumptions) -> Result<Value> {
        if !self.has_atoms() {
            return Ok(self.clone());
        }
        let mut substitution = Substitution::new(&[], assumptions);
        substitution.rebuilds_every_atom = true;
        functions::without_implied_steps(&substitution.finish(self)?, assumptions)
    }
}

struct Substitution<'a> {
    assumptions: &'a Assumptions,
    /// What each variable met so far becomes; `None` if it stays.
    images: BTreeMap<Variable, Option<Value>>,
    approach: Option<(&'a Variable, Side)>,
    rebuilds_every_atom: bool,
    /// Stand-ins for steps taken exactly at zero. They are harmless if they drop out, as in ⟨0⟩³.
    undetermined: Vec<Variable>,
}

impl<'a> Substitution<'a> {
    fn new(replacements: &[(Variable, Value)], assumptions: &'a Assumptions) -> Self {
        Self {
            assumptions,
            images: replacements
                .iter()
                .map(|(symbol, value)| (symbol.clone(), Some(value.clone())))
                .collect(),
            approach: None,
            rebuilds_every_atom: false,
            undetermined: Vec::new(),
        }
    }

    fn finish(mut self, value: &Value) -> Result<Value> {
        let result = self.switched_on(value)?;
        let with = |value: &Value, stand_in, state: i64| {
            value.substitute(stand_in, &state.into(), self.assumptions)
        };
        for stand_in in self.undetermined.iter().filter(|s| result.depends_on(s)) {
            let (off, on) = (with(&result, stand_in, 0)?, with(&result, stand_in, 1)?);
            if !self.assumptions.are_identical(&off, &on)? {
                return Err(AlgebraError::Jump);
            }
        }
        (self.undetermined.iter()).try_fold(result, |result, stand_in| with(&result, stand_in, 0))
    }

    /// What has no value here may belong to a branch that the steps switch off.
    fn switched_on(&mut self, value: &Value) -> Result<Value> {
        self.value(value).or_else(|error| {
            let switched = self.with_decided_steps(value)?;
            if switched == *value {
                return Err(error);
            }
            self.value(&switched)
        })
    }

    fn with_decided_steps(&mut self, value: &Value) -> Result<Value> {
        let mut switched = value.clone();
        for step in value.steps() {
            self.resolve(&step)?;
            if let Some(state) = self.image(&step).filter(|image| image.is_constant()) {
                let (off, on) = switched.on_each_side_of(&step);
                switched = if state.is_zero() { off } else { on };
            }
        }
        Ok(switched)
    }

    fn value(&mut self, value: &Value) -> Result<Value> {
        budget::heed()?;
        let mut changes = false;
        for variable in value.variables() {
            changes |= self.resolve(variable)?;
        }
        if !changes {
            return Ok(value.clone());
        }
        let mut kept = (*value.0).clone();
        let mut changed = Vec::new();
        for (variable, exponent) in value.powers() {
            if let Some(image) = self.image(variable) {
                changed.push(image.checked_pow((*exponent).into())?);
            }
        }
        kept.powers
            .retain(|(variable, _)| self.image(variable).is_none());
        for (sum, times) in value
            .denominator_sums()
            .filter(|(sum, _)| self.changes(sum))
        {
            changed.push(self.sum(sum)?.checked_pow(-i64::from(times))?);
        }
        kept.denominator.retain(|(sum, _)| !self.changes(sum));
        if let Some(sum) = kept.numerator.take_if(|sum| self.changes(sum)) {
            changed.push(self.sum(&sum)?);
        }
        changed
            .iter()
            .try_fold(Value(Arc::<Parts>::new(kept)), |product, factor| {
                product.checked_mul(factor)
            })
    }

    fn image(&self, variable: &Variable) -> Option<&Value> {
        self.images.get(variable)?.as_ref()
    }

    fn changes(&self, sum: &Poly) -> bool {
        sum.variables()
            .iter()
            .any(|variable| self.image(variable).is_some())
    }

    fn sum(&self, sum: &Poly) -> Result<Value> {
        /// Longer numbers go in by operations that keep to the limit on digits.
        const MOST_BITS: u64 = 256;
        let is_short = |own: &&Rational| own.numer().bits().max(own.denom().bits()) <= MOST_BITS;
        let number = |variable| self.image(variable)?.as_rational().filter(is_short);
        let numbers: Vec<Option<&Rational>> = sum.variables().iter().map(number).collect();
        if numbers.iter().all(Option::is_some) {
            let numbers = Vec::from_iter(numbers.into_iter().flatten().cloned());
            return Ok(sum.evaluate(&numbers).into());
        }
        if numbers.iter().any(Option::is_some) {
            let (rest, denominator) = sum.with_numbers(&numbers);
            let rest = match self.changes(&rest) {
                true => self.sum(&rest)?,
                false => rest.into(),
            };
            return Ok(rest.scaled(&Rational::new_raw(1.into(), denominator)));
        }
        let mut powers: BTreeMap<(Variable, u32), Value> = BTreeMap::new();
        let mut terms = Vec::new();
        for (monomial, coefficient) in sum.collect_by(|variable| self.image(variable).is_some()) {
            if (monomial.iter()).any(|power| self.image(&power.0).is_some_and(Value::is_zero)) {
                continue;
            }
            let mut term = Value::from(coefficient);
            for power in monomial {
                if !powers.contains_key(&power) {
                    let image = self
                        .image(&power.0)
                        .cloned()
                        .unwrap_or_else(|| (&power.0).into());
                    powers.insert(power.clone(), image.checked_pow(power.1.into())?);
                }
                term = term.checked_mul(&powers[&power])?;
            }
            terms.push(term);
        }
        Ok(terms.into_iter().sum())
    }

    /// Works out the image of `variable`, and tells whether it differs from the variable.
    fn resolve(&mut self, variable: &Variable) -> Result<bool> {
        if let Some(image) = self.images.get(variable) {
            return Ok(image.is_some());
        }
        let Some(atom) = variable.as_atom() else {
            return Ok(false);
        };
        let image = match atom {
            Atom::Part(part) => self.part(part)?,
            _ => self.function(atom, variable.is_constant())?,
        };
        let image = image.filter(|image| image.as_variable() != Some(variable));
        let changes = image.is_some();
        self.images.insert(variable.clone(), image);
        Ok(changes)
    }

    /// Each part of a recurrence is worked out once, since its image is kept like any other.
    fn part(&mut self, part: &Part) -> Result<Option<Value>> {
        for ingredient in part.ingredients().iter().filter_map(Value::as_variable) {
            if self.resolve(ingredient).unwrap_or(true) {
                return part
                    .redefined(self.switched_on(part.definition())?)
                    .map(Some);
            }
        }
        Ok(None)
    }

    fn function(&mut self, atom: &Atom, is_constant: bool) -> Result<Option<Value>> {
        let arguments = atom.arguments().iter().map(|u| self.value(u));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        if arguments == atom.arguments() && (!self.rebuilds_every_atom || is_constant) {
            Ok(None)
        } else if let Atom::Step(before) = atom
            && arguments[0].is_zero()
        {
            self.step_at_zero(before).map(Some)
        } else {
            functions::rebuilt(atom, arguments, self.assumptions).map(Some)
        }
    }

    fn step_at_zero(&mut self, argument: &Value) -> Result<Value> {
        if let Some((symbol, side)) = self.approach {
            let rate = self.value(&calculus::derivative(argument, symbol)?)?;
            if let Some(sign @ (Ordering::Less | Ordering::Greater)) = self.assumptions.sign(&rate)
            {
                return Ok(i64::from(sign.is_gt() == (side == Side::Right)).into());
            }
        }
        let stand_in = Variable::auxiliary(&format!("H_{}", self.undetermined.len()));
        self.undetermined.push(stand_in.clone());
        Ok(stand_in.into())
    }
}
