//! A sum of multiples of numbered unknowns, and a constant.

use crate::algebra::value::{Value, Variable};

/// Σ cᵢ uᵢ + c. As an equation it says that this is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    /// Sorted by unknown, with no zero coefficient.
    pub(super) terms: Vec<(usize, Value)>,
    pub(super) constant: Value,
}

impl Form {
    pub fn zero() -> Self {
        Value::zero().into()
    }

    pub fn unknown(index: usize) -> Self {
        Self {
            terms: vec![(index, Value::one())],
            constant: Value::zero(),
        }
    }

    /// `value` as a form in `unknowns`, if it is linear in them.
    pub fn of(value: &Value, unknowns: &[Variable]) -> Option<Self> {
        let mut form = Self::zero();
        for (monomial, coefficient) in value.collect_by(|variable| unknowns.contains(variable)) {
            if unknowns.iter().any(|u| coefficient.depends_on(u)) {
                return None;
            }
            if monomial.is_one() {
                form.constant = coefficient;
            } else {
                let unknown = monomial.as_variable()?;
                let index = unknowns.iter().position(|other| other == unknown)?;
                form.terms.push((index, coefficient));
            }
        }
        form.terms.sort_by_key(|(index, _)| *index);
        Some(form)
    }

    /// Σ multiple × form, with each coefficient reduced only once.
    pub fn combination<'a>(parts: impl IntoIterator<Item = (&'a Value, &'a Form)>) -> Self {
        Self::of_parts(&mut parts.into_iter())
    }

    /// Not generic, so that it is compiled once and not for each of its many callers.
    fn of_parts(parts: &mut dyn Iterator<Item = (&Value, &Form)>) -> Self {
        let (mut terms, mut constants) = (Vec::new(), Vec::new());
        for (multiple, form) in parts.filter(|(multiple, _)| !multiple.is_zero()) {
            terms.extend(form.terms.iter().map(|(index, c)| (*index, multiple * c)));
            if !form.constant.is_zero() {
                constants.push(multiple * &form.constant);
            }
        }
        if !terms.is_sorted_by(|one, next| one.0 < next.0) {
            terms.sort_by_key(|(index, _)| *index);
            let columns = terms.chunk_by(|one, next| one.0 == next.0);
            let sums = columns.map(|all| (all[0].0, all.iter().map(|own| &own.1).sum()));
            terms = sums.collect();
        }
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self {
            terms,
            constant: constants.iter().sum(),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.merged(other, &|own, other| own + other)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.merged(other, &|own, other| own - other)
    }

    pub fn plus_multiple(&self, multiple: &Value, other: &Self) -> Self {
        self.merged(other, &|own, other| own + multiple * other)
    }

    /// Changes each coefficient and the constant by that of `other`, where it has one.
    fn merged(&self, other: &Self, change: &dyn Fn(&Value, &Value) -> Value) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let (mut rest, zero) = (self.terms.iter().peekable(), Value::zero());
        for (index, coefficient) in &other.terms {
            terms.extend(std::iter::from_fn(|| rest.next_if(|own| own.0 < *index)).cloned());
            let own = rest
                .next_if(|own| own.0 == *index)
                .map_or(&zero, |own| &own.1);
            let changed = change(own, coefficient);
            terms.extend((!changed.is_zero()).then_some((*index, changed)));
        }
        terms.extend(rest.cloned());
        Self {
            terms,
            constant: change(&self.constant, &other.constant),
        }
    }

    pub fn plus_constant(mut self, constant: &Value) -> Self {
        self.constant = self.constant + constant;
        self
    }

    pub fn with_constant(self, constant: Value) -> Self {
        Self { constant, ..self }
    }

    /// The unknown that this form is, with nothing around it.
    pub fn as_unknown(&self) -> Option<usize> {
        match self.terms.as_slice() {
            [(unknown, multiple)] if multiple.is_one() && self.constant.is_zero() => Some(*unknown),
            _ => None,
        }
    }

    /// The form with new numbers for its unknowns, no two alike. Those that get none are dropped.
    pub fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Self {
        let terms = self
            .terms
            .iter()
            .filter_map(|(unknown, c)| Some((number(*unknown)?, c.clone())));
        let mut terms: Vec<(usize, Value)> = terms.collect();
        terms.sort_by_key(|(unknown, _)| *unknown);
        Self {
            terms,
            constant: self.constant.clone(),
        }
    }

    /// The form with each coefficient, and its constant, changed.
    pub fn mapped<E>(&self, change: impl Fn(&Value) -> Result<Value, E>) -> Result<Self, E> {
        let terms = self
            .terms
            .iter()
            .map(|(unknown, c)| Ok((*unknown, change(c)?)));
        let mut terms: Vec<(usize, Value)> = terms.collect::<Result<_, E>>()?;
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Ok(Self {
            terms,
            constant: change(&self.constant)?,
        })
    }

    pub fn scaled(&self, factor: &Value) -> Self {
        Self::combination([(factor, self)])
    }

    /// The unknowns that occur, ascending, with their coefficients.
    pub fn terms(&self) -> &[(usize, Value)] {
        &self.terms
    }

    pub fn coefficient(&self, unknown: usize) -> Value {
        let term = self.terms.iter().find(|(index, _)| *index == unknown);
        term.map_or_else(Value::zero, |(_, coefficient)| coefficient.clone())
    }

    pub fn constant(&self) -> &Value {
        &self.constant
    }

    pub fn as_constant(&self) -> Option<&Value> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// The value where the unknowns are `values`.
    pub fn at(&self, values: &[Value]) -> Value {
        let terms = self.terms.iter().map(|(index, c)| c * &values[*index]);
        terms.chain([self.constant.clone()]).sum()
    }

    /// The number of terms in all the coefficients.
    pub fn size(&self) -> usize {
        self.terms.iter().map(|(_, c)| c.size()).sum::<usize>() + self.constant.size()
    }
}

impl From<Value> for Form {
    fn from(constant: Value) -> Self {
        Self {
            terms: Vec::new(),
            constant,
        }
    }
}
