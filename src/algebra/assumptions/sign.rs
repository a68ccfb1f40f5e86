//! Deciding a sign: the cheap tests first, then linear inequalities, factors, radicals and gaps.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use num_traits::Signed;

use super::{Assumptions, gaps, linear};
use crate::algebra::value::{Atom, Poly, Value, Variable};
use crate::budget;

/// A sum with more terms is decided by its coefficients or not at all.
const MOST_TERMS_STUDIED: usize = 400;

/// The sign of a product.
pub fn times(left: Ordering, right: Ordering) -> Ordering {
    (left as i8 * right as i8).cmp(&0)
}

/// The one sign that all of `signs` have.
pub(super) fn common_sign(mut signs: impl Iterator<Item = Option<Ordering>>) -> Option<Ordering> {
    let first = signs.next()??;
    signs.all(|sign| sign == Some(first)).then_some(first)
}

impl Assumptions {
    /// The sign of `value`, if it is the same wherever the assumptions hold.
    pub fn sign(&self, value: &Value) -> Option<Ordering> {
        if value.is_zero() {
            return Some(Equal);
        }
        if let Some(step) = value
            .variables()
            .find(|variable| variable.as_step().is_some())
        {
            return self.sign_across(step, value);
        }
        let mut sign = if value.leads_with_minus() {
            Less
        } else {
            Greater
        };
        for (variable, _) in value
            .powers()
            .iter()
            .filter(|(_, exponent)| exponent % 2 != 0)
        {
            sign = times(sign, self.sign_of_variable(variable)?);
        }
        let below = value
            .denominator_sums()
            .filter(|(_, multiplicity)| multiplicity % 2 != 0);
        for sum in below.map(|(sum, _)| sum).chain(value.numerator_sum()) {
            sign = times(sign, self.sign_of_sum(sum)?);
        }
        Some(sign)
    }

    /// The sign of the factors of `value` that have one, and the odd factors that have none.
    pub fn split_by_sign(&self, value: &Value) -> (Ordering, Vec<Value>) {
        let factored = value.factored();
        let mut sign = factored.coefficient.numer().cmp(&0.into());
        let mut unknown = Vec::new();
        for (factor, _) in factored
            .factors
            .into_iter()
            .filter(|(_, exponent)| exponent % 2 != 0)
        {
            match self.sign(&factor) {
                Some(known) => sign = times(sign, known),
                None => unknown.push(factor),
            }
        }
        (sign, unknown)
    }

    /// The same for a value whose own sign has been sought in vain.
    pub fn split_undecided(&self, value: &Value) -> (Ordering, Vec<Value>) {
        let is_linear = value
            .numerator_sum()
            .is_some_and(|sum| sum.total_degree() == 1);
        match is_linear && value.powers().is_empty() && value.size() == value.term_count() {
            true => (
                value.coefficient().numer().cmp(&0.into()),
                vec![value.primitive()],
            ),
            false => self.split_by_sign(value),
        }
    }

    fn sign_across(&self, step: &Variable, value: &Value) -> Option<Ordering> {
        // Each bracket doubles the cases.
        if value.steps().len() > 6 {
            return None;
        }
        let cases = self.cases_of(step, value).ok()?;
        common_sign(cases.iter().map(|(known, value)| known.sign(value)))
    }

    pub(super) fn sign_of_variable(&self, variable: &Variable) -> Option<Ordering> {
        match variable {
            Variable::Pi => Some(Greater),
            Variable::Atom(atom) => self.sign_of_atom(atom).or_else(|| {
                let value = Value::from(variable);
                variable.is_constant().then(|| value.constant_sign())?
            }),
            symbol if self.is_positive_symbol(symbol) => Some(Greater),
            symbol => linear::sign(&symbol.into(), self),
        }
    }

    fn sign_of_atom(&self, atom: &Atom) -> Option<Ordering> {
        let pi = Value::from(Variable::Pi);
        let within = |angle: &Value, from: Value, to: Value| {
            (self.is_positive(&(angle - from)) && self.is_positive(&(to - angle)))
                .then_some(Greater)
        };
        match atom {
            Atom::Root(_) | Atom::Exp(_) => Some(Greater),
            Atom::Log(argument) => self.compare(argument, &Value::one()),
            Atom::Atan(argument) => self.sign(argument),
            Atom::Sin(angle) => within(angle, Value::zero(), pi),
            Atom::Cos(angle) => within(
                angle,
                &pi * Value::fraction(-1, 2),
                &pi * Value::fraction(1, 2),
            ),
            Atom::Power([base, _]) => self.is_positive(base).then_some(Greater),
            Atom::Special(..) | Atom::Part(_) | Atom::Step(_) => None,
        }
    }

    /// Whether `variable` is positive without a look at the facts.
    pub(super) fn is_plainly_positive(&self, variable: &Variable) -> bool {
        match variable {
            Variable::Pi => true,
            Variable::Atom(atom) => matches!(**atom, Atom::Root(_) | Atom::Exp(_)),
            symbol => self.is_positive_symbol(symbol),
        }
    }

    /// Whether every term of `sum` is plainly positive.
    pub(super) fn has_positive_terms(&self, sum: &Poly) -> bool {
        let positive: Vec<bool> = sum
            .variables()
            .iter()
            .map(|variable| self.is_plainly_positive(variable))
            .collect();
        sum.coefficients().iter().all(Signed::is_positive)
            && (positive.iter().all(|&is| is)
                || sum
                    .terms()
                    .flat_map(|term| term.indexed_powers())
                    .all(|(index, n)| positive[index] || n % 2 == 0))
    }

    fn sign_of_sum(&self, sum: &Poly) -> Option<Ordering> {
        if self.has_positive_terms(sum) {
            return Some(Greater);
        }
        budget::heed().ok()?;
        let value = Value::from(sum.clone());
        if value.is_constant() {
            return value.constant_sign();
        }
        if sum.term_count() > MOST_TERMS_STUDIED && sum.total_degree() > 1 {
            return None;
        }
        if let Some(sign) = linear::sign(&value, self) {
            return Some(sign);
        }
        // Only a part hides a step, and then no rewriting shows a sign.
        if value.holds_any(&|own| own.as_step().is_some()) {
            return None;
        }
        let is_linear = |value: &Value| {
            !value.has_atoms()
                && value
                    .numerator_sum()
                    .is_none_or(|sum| sum.total_degree() == 1)
        };
        if is_linear(&value) {
            // Elimination has then settled the question, unless some fact is not linear.
            return if self.facts.iter().all(is_linear) {
                None
            } else {
                gaps::sign(&value, self)
            };
        }
        let factors = value.factored().factors;
        if !matches!(factors.as_slice(), [(_, 1)]) {
            let mut odd = factors.iter().filter(|(_, exponent)| exponent % 2 != 0);
            return odd.try_fold(Greater, |sign, (factor, _)| {
                Some(times(sign, self.sign(factor)?))
            });
        }
        self.sign_by_atoms(&value)
            .or_else(|| self.sign_by_squaring(&value))
            .or_else(|| gaps::sign(&value, self))
    }

    /// The sign of a sum of atoms whose terms agree in sign, such as (L − a) ln 2 + (L − b) π.
    fn sign_by_atoms(&self, sum: &Value) -> Option<Ordering> {
        let groups =
            sum.collect_by(|variable| variable.as_atom().is_some() || *variable == Variable::Pi);
        if groups.len() < 2 {
            return None;
        }
        common_sign(
            groups
                .iter()
                .map(|(atoms, rest)| Some(times(self.sign(atoms)?, self.sign(rest)?))),
        )
    }

    /// Where a and b differ in sign, a + b√c has the sign of a if a² > b²c.
    fn sign_by_squaring(&self, sum: &Value) -> Option<Ordering> {
        let roots: Vec<&Variable> = sum
            .variables()
            .filter(|variable| variable.as_root().is_some())
            .collect();
        let root = *roots
            .iter()
            .max_by_key(|root| Value::from(**root).all_variables().len())
            .filter(|_| roots.len() <= 4)?;
        let (rational, with_one) = sum.on_each_side_of(root);
        let radical = (with_one - &rational) * Value::from(root);
        let (first, second) = (self.sign(&rational), self.sign(&radical));
        if first.is_some() && first == second {
            return first;
        }
        first.or(second)?;
        match self.compare(&rational.pow(2), &radical.pow(2))? {
            Greater => first,
            Less => second,
            Equal => first.and(second).map(|_| Equal),
        }
    }
}
