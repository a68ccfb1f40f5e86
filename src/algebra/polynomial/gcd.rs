//! Greatest common divisors.
//!
//! Images modulo a prime bound the gcd's degree in each variable, which mostly settles it. What is
//! left is lifted from one image: Moses and Yun, "The EZ GCD algorithm" (1973).

use super::images::EvaluationPoint;
use super::lifting::Lifting;
use super::modular::{PrimeField, trimmed};
use super::search::{Budgeted, DivisorSearch, TERM_STEPS};
use super::slices::LONG;
use super::{Indeterminate, Integer, Monomial, Polynomial};
use crate::algebra::number;

impl<V: Indeterminate> Polynomial<V> {
    /// The greatest common divisor, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self, search: &mut DivisorSearch) -> Budgeted<Self> {
        if self.is_zero() || other.is_zero() {
            let sum = self + other;
            let is_negative = sum.coefficients.first().is_some_and(|c| *c < Integer::ZERO);
            return Ok(if is_negative { -&sum } else { sum });
        }
        let (a_content, a_monomial, a) = self.clone().split_content();
        let (b_content, b_monomial, b) = other.clone().split_content();
        let shared = a_monomial.into_iter().filter_map(|(variable, exponent)| {
            let other = b_monomial.iter().find(|power| power.0 == variable)?;
            Some((variable, exponent.min(other.1)))
        });
        Ok(Self::combination(&[(
            number::gcd(&a_content, &b_content),
            shared.collect(),
            &a.gcd_of_sums(&b, search)?,
        )]))
    }

    /// The gcd of nonzero polynomials, leaving out its integer and monomial factors.
    fn common_sum(mut polynomials: Vec<Self>, search: &mut DivisorSearch) -> Budgeted<Self> {
        polynomials.sort_by_key(Self::term_count);
        let mut sums = polynomials.into_iter().map(Self::into_sum);
        let mut common = sums.next().unwrap_or_else(Self::one);
        while !common.is_one()
            && let Some(next) = sums.next()
        {
            if next.divide_exactly(&common).is_none() {
                common = common.gcd_of_sums(&next, search)?;
            }
        }
        Ok(common)
    }

    /// What is left without integer and monomial factors, and those that are free of `main`.
    pub(super) fn primitive_in(self, main: &V, search: &mut DivisorSearch) -> Budgeted<Self> {
        let sum = self.into_sum();
        if sum.variables.len() <= 1 {
            return Ok(sum);
        }
        Ok(sum.over_divisor(&sum.content_in(main, search)?))
    }

    /// The greatest divisor of a sum that is free of `main`.
    pub(super) fn content_in(&self, main: &V, search: &mut DivisorSearch) -> Budgeted<Self> {
        self.leading_in(main).into_sum().gcd_of_sums(self, search)
    }

    /// The gcd of polynomials as `into_sum` leaves them.
    fn gcd_of_sums(&self, other: &Self, search: &mut DivisorSearch) -> Budgeted<Self> {
        if self.is_one() || other.is_one() {
            return Ok(Self::one());
        }
        if self.term_count().max(other.term_count()) >= LONG && self.variables != other.variables {
            let is_one_sided = |v: &V| self.index_of(v).is_none() || other.index_of(v).is_none();
            return self.gcd_free_of(other, is_one_sided, search);
        }
        search.retry(|attempt, search| self.attempt_gcd(other, attempt, search))
    }

    /// The gcd of sums, when it is known to lack some of their variables. It is that of all their
    /// slices, and a few of them mostly give it.
    fn gcd_free_of(
        &self,
        other: &Self,
        is_absent: impl Fn(&V) -> bool,
        search: &mut DivisorSearch,
    ) -> Budgeted<Self> {
        search.spend(&[self.term_count() + other.term_count(), TERM_STEPS])?;
        let slices = [self, other]
            .into_iter()
            .flat_map(|side| side.some_slices(&is_absent));
        let mut common = Self::common_sum(slices.collect(), search)?;
        for side in [self, other] {
            if !common.is_one() && side.divide_exactly(&common).is_none() {
                let groups = side.collect_by(|variable| common.index_of(variable).is_none());
                let all = groups.into_iter().map(|(_, c)| c).chain([common]);
                common = Self::common_sum(all.collect(), search)?;
            }
        }
        Ok(common)
    }

    /// Gives nothing after an unlucky choice of prime or point. Each attempt has its own.
    fn attempt_gcd(
        &self,
        other: &Self,
        attempt: usize,
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<Self>> {
        let bounds = self.gcd_degree_bounds(other, PrimeField::large_for(attempt), search)?;
        if bounds.is_empty() {
            return Ok(Some(Self::one()));
        }
        for (divisor, multiple) in [(self, other), (other, self)] {
            let degrees = bounds.iter().map(|bound| bound.1);
            if degrees.eq(divisor.degrees()) && multiple.divide_exactly(divisor).is_some() {
                return Ok(Some(divisor.clone()));
            }
        }
        if bounds.len() < self.variables.len().max(other.variables.len()) {
            let is_absent = |variable: &V| bounds.iter().all(|bound| bound.0 != *variable);
            return self.gcd_free_of(other, is_absent, search).map(Some);
        }
        let Some(divisor) = self.likely_common_divisor(other, attempt, search)? else {
            return Ok(None);
        };
        let cofactors = (
            self.divide_exactly(&divisor),
            other.divide_exactly(&divisor),
        );
        match cofactors {
            (Some(a), Some(b)) if !divisor.is_one() => {
                Ok(Some(&divisor * &a.gcd_of_sums(&b, search)?))
            }
            _ => Ok(None),
        }
    }

    /// A monomial that has each variable to at least its degree in the gcd.
    fn gcd_degree_bounds(
        &self,
        other: &Self,
        field: PrimeField,
        search: &mut DivisorSearch,
    ) -> Budgeted<Monomial<V>> {
        let shared = self
            .variables
            .iter()
            .filter(|v| other.index_of(v).is_some());
        let mut bounds = Monomial::new();
        if shared.clone().next().is_none() {
            return Ok(bounds);
        }
        search.spend(&[self.image_steps() + other.image_steps()])?;
        // One evaluation serves every variable: it leaves each scaled by its value, on both sides.
        let point = EvaluationPoint::random(&self.variables, search);
        let values = [self, other].map(|side| side.term_values(field, |v| point.residue(field, v)));
        for variable in shared {
            let a = self.gather(field, variable, &values[0]);
            let b = other.gather(field, variable, &values[1]);
            search.spend(&[a.len(), b.len() + TERM_STEPS])?;
            // The gcd keeps its degree in the image if either of its multiples does.
            let length = if a.last() == Some(&0) && b.last() == Some(&0) {
                a.len().min(b.len())
            } else {
                field.gcd(trimmed(a), trimmed(b)).len()
            };
            bounds.extend((length > 1).then(|| (variable.clone(), length as u32 - 1)));
        }
        Ok(bounds)
    }

    /// Lifts the gcd of two images. Both polynomials have the same variables.
    fn likely_common_divisor(
        &self,
        other: &Self,
        attempt: usize,
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<Self>> {
        let (short, long) = if self.term_count() <= other.term_count() {
            (self, other)
        } else {
            (other, self)
        };
        let main = short.main_variable().variable;
        let anchor = &EvaluationPoint::random(&self.variables, search);
        let image = |field: PrimeField| {
            field.gcd(
                short.image(field, main, anchor),
                long.image(field, main, anchor),
            )
        };
        // Lifting needs a cofactor that is coprime to the gcd, as that of almost any combination is.
        let field = PrimeField::large_for(attempt);
        let common = image(field);
        let is_coprime = |multiple: &Self| {
            let cofactor = field
                .div_rem(multiple.image(field, main, anchor), &common)
                .0;
            field.gcd(cofactor, common.clone()).len() == 1
        };
        let combination;
        let multiple = if self.variables.len() == 1 || common.len() < 2 || is_coprime(short) {
            short
        } else {
            combination = short + &long.scaled(&(search.word() >> 40).into());
            &combination
        };
        let lead = &short.leading_in(main).gcd(&long.leading_in(main), search)?;
        let lifting = Lifting {
            multiple,
            main,
            anchor,
            lead,
        };
        lifting.candidate(attempt, image, search)
    }
}
