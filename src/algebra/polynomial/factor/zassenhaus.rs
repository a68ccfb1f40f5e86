//! Factoring a square-free sum in one variable: factor modulo a prime, lift to a power of it, and
//! try products of the lifted factors.
//!
//! Zassenhaus, "On Hensel factorization I" (1969), with the test of degrees from Musser, "On the
//! efficiency of a polynomial irreducibility test" (1978).

use num_integer::Integer as _;
use num_traits::Zero;

use super::super::modular::{DegreeClasses, Dense, PrimeField};
use super::super::search::{Budgeted, DivisorSearch, OverBudget, TERM_STEPS};
use super::super::{Indeterminate, Integer, Polynomial};

/// Another prime may rule out more degrees or give fewer factors, but seldom after this many.
const MOST_PRIMES: usize = 10;

/// The irreducible factors.
pub fn factors<V: Indeterminate>(
    sum: &Polynomial<V>,
    search: &mut DivisorSearch,
) -> Budgeted<Vec<Polynomial<V>>> {
    let mut degrees = PossibleDegrees::all(sum.total_degree() as usize);
    let mut fields = PrimeField::small();
    let mut best = degree_classes(sum, &mut fields, search)?;
    degrees.restrict(&best);
    // Many factors, or long coefficients, make lifting dear and another prime worth trying.
    let (mut tried, words) = (1, sum.height_bits() as usize / 64);
    while degrees.allow_a_split() && tried < MOST_PRIMES.min(best.degrees().count() + words) {
        let classes = degree_classes(sum, &mut fields, search)?;
        degrees.restrict(&classes);
        best = std::cmp::min_by_key(best, classes, |classes| classes.degrees().count());
        tried += 1;
    }
    if !degrees.allow_a_split() {
        return Ok(vec![sum.clone()]);
    }
    let field = best.field;
    let lifted = Lifted::new(sum, field, &best.into_factors(search)?, search)?;
    lifted.recombine(sum.clone(), &degrees, search)
}

/// The classes in the next field where the sum keeps its degree and stays square-free.
fn degree_classes<V: Indeterminate>(
    sum: &Polynomial<V>,
    fields: &mut impl Iterator<Item = PrimeField>,
    search: &mut DivisorSearch,
) -> Budgeted<DegreeClasses> {
    let length = sum.total_degree() as usize + 1;
    for field in fields {
        search.spend(&[length * length + sum.image_steps()])?;
        let image = sum.reduced(field, &sum.variables[0]);
        if image.len() == length && field.is_square_free(&image) {
            return DegreeClasses::new(field, image, search);
        }
    }
    Err(OverBudget)
}

/// For each degree, whether a divisor may have it.
struct PossibleDegrees(Vec<bool>);

impl PossibleDegrees {
    fn all(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    /// Keeps the degrees that products of the modular factors have.
    fn restrict(&mut self, classes: &DegreeClasses) {
        let mut reached = vec![false; self.0.len()];
        reached[0] = true;
        for degree in classes.degrees() {
            for total in (degree..reached.len()).rev() {
                reached[total] |= reached[total - degree];
            }
        }
        self.0
            .iter_mut()
            .zip(reached)
            .for_each(|(possible, reached)| *possible &= reached);
    }

    fn allow_a_split(&self) -> bool {
        self.0[1..self.0.len() - 1].contains(&true)
    }
}

/// Monic factors modulo a power of a prime.
struct Lifted<V> {
    factors: Vec<Polynomial<V>>,
    modulus: Integer,
    /// In a true divisor, the coefficient after the leading one has at most this many bits.
    second_bits: u64,
}

impl<V: Indeterminate> Lifted<V> {
    /// Lifts a digit at a time, until the modulus passes twice Mignotte's bound on the coefficients
    /// of a divisor that is scaled to the sum's leading coefficient.
    fn new(
        sum: &Polynomial<V>,
        field: PrimeField,
        factors: &[Dense],
        search: &mut DivisorSearch,
    ) -> Budgeted<Self> {
        let (variable, degree) = (&sum.variables[0], sum.total_degree() as usize);
        let bits = sum.height_bits() + degree as u64 + u64::from(degree.ilog2()) + 3;
        let words = bits as usize / 64 + 1;
        search.spend(&[
            2 * words,
            degree,
            degree + 4 * factors.len(),
            TERM_STEPS + words * words / 3,
        ])?;
        let to_integers = |dense: &Dense| {
            Polynomial::from_dense(
                variable,
                dense.iter().map(|&c| field.to_integer(c)).collect(),
            )
        };
        let image = sum.reduced(field, variable);
        let inverse_of_cofactor = |factor: &Dense| {
            let inverse = field.recip_modulo(&field.div_rem(image.clone(), factor).0, factor);
            inverse.expect("the image is square-free")
        };
        let inverses: Vec<_> = factors.iter().map(inverse_of_cofactor).collect();
        let mut lifted = Self {
            factors: factors.iter().map(to_integers).collect(),
            modulus: field.prime().into(),
            second_bits: sum.height_bits() + 2 * u64::from(degree.ilog2() + 1),
        };
        while lifted.modulus.bits() <= bits {
            let place = lifted.modulus.clone();
            lifted.modulus *= field.prime();
            let product = lifted.product(sum.leading_coefficient(), 0..factors.len());
            let error = (sum - &product)
                .map_coefficients(|c| c / &place)
                .reduced(field, variable);
            for ((target, factor), inverse) in lifted.factors.iter_mut().zip(factors).zip(&inverses)
            {
                let digit = to_integers(&field.product_modulo(&error, inverse, factor));
                *target = &*target + &digit.scaled(&place);
            }
        }
        Ok(lifted)
    }

    /// The residue nearest to zero.
    fn reduce(&self, integer: &Integer) -> Integer {
        let residue = integer.mod_floor(&self.modulus);
        if &residue * 2 > self.modulus {
            residue - &self.modulus
        } else {
            residue
        }
    }

    fn product(&self, lead: &Integer, chosen: impl Iterator<Item = usize>) -> Polynomial<V> {
        chosen.fold(Polynomial::constant(lead.clone()), |product, index| {
            (&product * &self.factors[index]).map_coefficients(|c| self.reduce(c))
        })
    }

    /// Tries the smallest sets of factors first, so that each divisor found is irreducible.
    fn recombine(
        mut self,
        mut rest: Polynomial<V>,
        degrees: &PossibleDegrees,
        search: &mut DivisorSearch,
    ) -> Budgeted<Vec<Polynomial<V>>> {
        let words = self.modulus.bits() as usize / 64 + 1;
        let (mut found, mut chosen) = (Vec::new(), vec![0]);
        while 2 * chosen.len() <= self.factors.len() {
            search.spend(&[chosen.len() + 1, 4 * TERM_STEPS + 2 * words * words])?;
            let degree: u32 = chosen
                .iter()
                .map(|&index| self.factors[index].degree(&rest.variables[0]))
                .sum();
            if degrees.0[degree as usize]
                && let Some((factor, quotient)) = self.divide(&rest, &chosen, search)?
            {
                found.push(factor);
                rest = quotient;
                for &index in chosen.iter().rev() {
                    self.factors.remove(index);
                }
                chosen = (0..chosen.len()).collect();
            } else {
                advance(&mut chosen, self.factors.len());
            }
        }
        found.push(rest);
        Ok(found)
    }

    /// The divisor that the chosen factors make, if they make one, and the quotient.
    fn divide(
        &self,
        sum: &Polynomial<V>,
        chosen: &[usize],
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<(Polynomial<V>, Polynomial<V>)>> {
        let lead = sum.leading_coefficient();
        // Abbott, Shoup and Zimmermann, "Factorization in Z[x]: the searching phase" (2000).
        let second: Integer = chosen
            .iter()
            .filter_map(|&index| second_coefficient(&self.factors[index]))
            .sum();
        if self.reduce(&(second * lead)).bits() > self.second_bits {
            return Ok(None);
        }
        let constant = chosen.iter().fold(lead.clone(), |product, &index| {
            self.reduce(&(product * self.factors[index].constant_term()))
        });
        if constant.is_zero() || !(lead * sum.constant_term()).is_multiple_of(&constant) {
            return Ok(None);
        }
        let (degree, words) = (
            sum.total_degree() as usize,
            self.modulus.bits() as usize / 64,
        );
        search.spend(&[degree, degree, TERM_STEPS + words * words])?;
        let divisor = self.product(lead, chosen.iter().copied()).into_sum();
        Ok(sum
            .divide_exactly(&divisor)
            .map(|quotient| (divisor, quotient)))
    }
}

/// The coefficient of the power below the highest, unless it is zero.
fn second_coefficient<V: Indeterminate>(polynomial: &Polynomial<V>) -> Option<&Integer> {
    let mut terms = polynomial.terms();
    let (first, second) = (terms.next()?, terms.next()?);
    (first.total_degree() == second.total_degree() + 1).then(|| second.coefficient())
}

/// The next ascending choice of indices below `count`, or after the last, the first longer one.
fn advance(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&place| chosen[place] + size - place < count) {
        Some(place) => {
            let first = chosen[place] + 1;
            chosen.splice(place.., first..first + size - place);
        }
        None => *chosen = (0..=size).collect(),
    }
}
