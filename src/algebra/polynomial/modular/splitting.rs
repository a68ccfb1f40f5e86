//! Factoring in one variable over a field.
//!
//! Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields" (1981).

use num_bigint::BigUint;

use super::super::search::{Budgeted, DivisorSearch};
use super::{Dense, PrimeField, Residue, trimmed};

/// A square-free polynomial, split by the degrees of its irreducible factors.
pub struct DegreeClasses {
    pub field: PrimeField,
    /// Each degree that occurs, with the monic product of the factors that have it.
    classes: Vec<(usize, Dense)>,
}

impl DegreeClasses {
    /// The factors of degree d are those that divide x^(p^d) - x, and no earlier such difference.
    pub fn new(field: PrimeField, polynomial: Dense, search: &mut DivisorSearch) -> Budgeted<Self> {
        let length = polynomial.len();
        search.spend(&[length, length, 3 * length + 100])?;
        let mut rest = field.monic(polynomial);
        let frobenius = frobenius_matrix(field, &rest);
        let (one, x) = ([field.one()], [0, field.one()]);
        let (mut classes, mut power, mut degree) = (Vec::new(), x.to_vec(), 1);
        while 2 * degree < rest.len() {
            let mut raised = vec![0; length];
            for (&coefficient, row) in power.iter().zip(&frobenius) {
                field.add_multiple(&mut raised, coefficient, row);
            }
            power = raised;
            let class = field.gcd(rest.clone(), field.minus_product(power.clone(), &one, &x));
            if class.len() > 1 {
                rest = field.div_rem(rest, &class).0;
                classes.push((degree, class));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            classes.push((rest.len() - 1, rest));
        }
        Ok(Self { field, classes })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        let classes = self.classes.iter();
        classes.flat_map(|(degree, class)| std::iter::repeat_n(*degree, (class.len() - 1) / degree))
    }

    /// The monic irreducible factors. Modulo about half of them, a random polynomial is a square.
    pub fn into_factors(self, search: &mut DivisorSearch) -> Budgeted<Vec<Dense>> {
        let (field, mut pending) = (self.field, self.classes);
        let one = [field.one()];
        let mut factors = Vec::new();
        while let Some((degree, class)) = pending.pop() {
            if class.len() == degree + 1 {
                factors.push(class);
                continue;
            }
            search.spend(&[class.len(), class.len(), degree, 100])?;
            let random = (1..class.len()).map(|_| field.of_word(search.word()));
            let half_order = BigUint::from(field.prime()).pow(degree as u32) >> 1;
            let character = field.power_modulo(&trimmed(random.collect()), &half_order, &class);
            let squares = field.gcd(class.clone(), field.minus_product(character, &one, &one));
            let others = field.div_rem(class, &squares).0;
            let parts = [squares, others].into_iter().filter(|part| part.len() > 1);
            pending.extend(parts.map(|part| (degree, part)));
        }
        Ok(factors)
    }
}

/// The powers of x^p. Raising to the power p is linear, and these are the rows of its matrix.
fn frobenius_matrix(field: PrimeField, modulus: &[Residue]) -> Vec<Dense> {
    let step = field.power_modulo(&[0, field.one()], &field.prime().into(), modulus);
    let next = |row: &Dense| Some(field.product_modulo(row, &step, modulus));
    std::iter::successors(Some(vec![field.one()]), next)
        .take(modulus.len() - 1)
        .collect()
}
