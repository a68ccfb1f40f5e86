//! Splitting a sum in several variables, by its content or by the factors of an image.

use num_traits::Zero;

use super::super::images::EvaluationPoint;
use super::super::lifting::Lifting;
use super::super::modular::PrimeField;
use super::super::search::{Budgeted, DivisorSearch, OverBudget};
use super::super::{Indeterminate, Integer, Polynomial};
use super::Splitting;

impl<V: Indeterminate> Polynomial<V> {
    pub(super) fn split_multivariate(
        &self,
        main: &V,
        search: &mut DivisorSearch,
    ) -> Budgeted<Splitting<V>> {
        let content = self.content_in(main, search)?;
        if !content.is_one() {
            return Ok(Splitting::Parts(vec![
                (self.over_divisor(&content), 1),
                (content, 1),
            ]));
        }
        if self.degree(main) == 1 {
            return Ok(Splitting::Irreducible);
        }
        search.retry(|attempt, search| self.split_by_image(main, attempt, search))
    }

    /// Every factor has `main` in it, so it shows in an image of full degree. By Hilbert's
    /// irreducibility theorem the image seldom has more factors; if it has, this gives nothing.
    fn split_by_image(
        &self,
        main: &V,
        attempt: usize,
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<Splitting<V>>> {
        let anchor = &EvaluationPoint::random(&self.variables, search);
        let Some(image) = self.integer_image(main, anchor, search)? else {
            return Ok(None);
        };
        let image = image.factor_within(search);
        if !image.is_complete {
            return Err(OverBudget);
        }
        let least = image
            .factors
            .iter()
            .min_by_key(|(factor, _)| factor.degree(main));
        let (start, times) = least.expect("the image is not a constant");
        if start.degree(main) == self.degree(main) {
            return Ok(Some(Splitting::Irreducible));
        }
        // A repeated factor is a simple one of a derivative.
        search.spend(&[*times as usize, self.image_steps()])?;
        let lifting = Lifting {
            multiple: &(1..*times).fold(self.clone(), |multiple, _| multiple.derivative(main)),
            main,
            anchor,
            lead: &self.leading_in(main),
        };
        let monic = |field: PrimeField| field.monic(start.reduced(field, main));
        let factor = lifting.candidate(attempt, monic, search)?;
        Ok(factor.filter(|factor| !factor.is_one()).and_then(|factor| {
            let rest =
                (0..*times).try_fold(self.clone(), |rest, _| rest.divide_exactly(&factor))?;
            Some(Splitting::Parts(vec![(rest, 1), (factor, *times)]))
        }))
    }

    /// The polynomial in `main` with the other variables at the point, unless it loses degree.
    fn integer_image(
        &self,
        main: &V,
        point: &EvaluationPoint<'_, V>,
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<Self>> {
        search.spend(&[self.image_steps()])?;
        let mut values = vec![Integer::zero(); self.degree(main) as usize + 1];
        for (power, coefficient) in self.coefficients_in(main) {
            values[power as usize] = coefficient.value_at(point, search)?;
        }
        let keeps_degree = values.last().is_some_and(|lead| !lead.is_zero());
        Ok(keeps_degree.then(|| Self::from_dense(main, values)))
    }
}
