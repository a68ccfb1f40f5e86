//! Recovering a divisor from its image in one variable. Both gcd and factoring end here.
//!
//! The other variables come back one at a time. At each, the monomials found so far are taken to
//! be all there are, so a few images in two variables, each from Hensel lifting, determine the
//! coefficients: Chen and Monagan, "The complexity and parallel implementation of two sparse
//! multivariate Hensel lifting algorithms for polynomial factorization" (2020). An unlucky choice
//! gives a wrong candidate, so the caller divides by it.

use std::cmp::Ordering;

use num_traits::One;

use super::images::EvaluationPoint;
use super::modular::{Bivariate, Dense, PrimeField, Residue, lift_factor, solve_vandermonde};
use super::search::{Budgeted, DivisorSearch, TERM_STEPS};
use super::{Indeterminate, Integer, Monomial, Polynomial};

/// Coefficients that are this many bits shorter than the modulus are taken to be complete.
const SPARE_BITS: u64 = 12;

/// What is known of a divisor, besides its image.
pub struct Lifting<'a, V> {
    /// The divisor times a cofactor, whose images are coprime.
    pub multiple: &'a Polynomial<V>,
    /// The variable of the image.
    pub main: &'a V,
    /// The values of the other variables in the image.
    pub anchor: &'a EvaluationPoint<'a, V>,
    /// A multiple of the divisor's leading coefficient in `main`, which divides that of `multiple`.
    pub lead: &'a Polynomial<V>,
}

/// A term of the divisor in the variables that have come back, apart from the main one.
struct KnownTerm<V> {
    monomial: Monomial<V>,
    coefficient: Residue,
    /// What the term is multiplied by from one sample to the next.
    ratio: Residue,
}

/// The known terms, by the power of the main variable.
type Skeleton<V> = Vec<Vec<KnownTerm<V>>>;

impl<V: Indeterminate> Lifting<'_, V> {
    /// The likely divisor, primitive in the main variable, from its monic `image` in each field.
    ///
    /// A later `attempt` starts at a later prime, and takes more of them before it trusts the result.
    pub fn candidate(
        &self,
        attempt: usize,
        image: impl Fn(PrimeField) -> Dense,
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<Polynomial<V>>> {
        let (mut known, mut modulus) = (Polynomial::zero(), Integer::one());
        for (earlier, field) in PrimeField::large().skip(attempt).enumerate() {
            let start = image(field);
            let degree = start.len().saturating_sub(1);
            search.spend(&[self.multiple.image_steps() + known.image_steps() + degree * degree])?;
            if degree == 0 || !(known.is_zero() || known.degree(self.main) as usize == degree) {
                break;
            }
            let Some(next) = self.over_field(field, start, search)? else {
                break;
            };
            known = chinese_remainder(&known, &modulus, next, field);
            modulus *= field.prime();
            if earlier >= attempt && known.height_bits() + SPARE_BITS < modulus.bits() {
                return known.primitive_in(self.main, search).map(Some);
            }
        }
        Ok(None)
    }

    /// The divisor modulo one prime, scaled so that its leading coefficient is `lead`.
    fn over_field(
        &self,
        field: PrimeField,
        start: Dense,
        search: &mut DivisorSearch,
    ) -> Budgeted<Option<Polynomial<V>>> {
        let Some(&lead) = self.lead.image(field, self.main, self.anchor).first() else {
            return Ok(None);
        };
        let constant = |coefficient| KnownTerm {
            monomial: Monomial::new(),
            coefficient,
            ratio: field.one(),
        };
        let start = field.scaled(start, lead).into_iter();
        let mut skeleton: Skeleton<V> = start.map(|c| vec![constant(c)]).collect();
        let ratios = EvaluationPoint::random(self.multiple.variables(), search);
        for variable in self.multiple.variables().iter().filter(|&v| v != self.main) {
            let stage = Stage {
                lifting: self,
                field,
                variable,
                ratios: &ratios,
            };
            search.spend(&stage.steps(&skeleton))?;
            match stage.extend(&skeleton) {
                Some(extended) => skeleton = extended,
                None => return Ok(None),
            }
        }
        Ok(Some(self.assemble(field, skeleton)))
    }

    fn assemble(&self, field: PrimeField, skeleton: Skeleton<V>) -> Polynomial<V> {
        let terms = skeleton.into_iter().zip(0..).flat_map(|(group, power)| {
            group.into_iter().map(move |mut term| {
                if power > 0 {
                    let place = term.monomial.partition_point(|(v, _)| v < self.main);
                    term.monomial.insert(place, (self.main.clone(), power));
                }
                (field.to_integer(term.coefficient), term.monomial)
            })
        });
        Polynomial::from_terms(terms)
    }
}

/// The polynomial nearest to zero that is `known` modulo `modulus`, and `next` in the field.
fn chinese_remainder<V: Indeterminate>(
    known: &Polynomial<V>,
    modulus: &Integer,
    next: Polynomial<V>,
    field: PrimeField,
) -> Polynomial<V> {
    if known.is_zero() {
        return next;
    }
    let scale = field.recip(field.of_integer(modulus));
    let digit = |c: &Integer| field.to_integer(field.mul(field.of_integer(c), scale));
    known + &(&next - known).map_coefficients(|c| digit(c) * modulus)
}

/// The return of one variable. In sample s, each earlier variable is its ratio to the power s, and
/// each later one is at the anchor.
struct Stage<'a, V> {
    lifting: &'a Lifting<'a, V>,
    field: PrimeField,
    variable: &'a V,
    ratios: &'a EvaluationPoint<'a, V>,
}

fn sample_count<V>(skeleton: &Skeleton<V>) -> usize {
    skeleton.iter().map(Vec::len).max().unwrap_or(0)
}

impl<V: Indeterminate> Stage<'_, V> {
    fn steps(&self, skeleton: &Skeleton<V>) -> [usize; 2] {
        let multiple = self.lifting.multiple;
        let rows = multiple.degree(self.variable) as usize + 2;
        let width = multiple.degree(self.lifting.main) as usize + 1;
        let hensel = (rows * rows).saturating_mul(width * skeleton.len() / 2 + TERM_STEPS);
        let solving = rows * skeleton.iter().map(Vec::len).sum::<usize>();
        [
            sample_count(skeleton) + multiple.variables().len(),
            hensel.saturating_add(multiple.term_count() + solving),
        ]
    }

    fn extend(&self, skeleton: &Skeleton<V>) -> Option<Skeleton<V>> {
        let field = self.field;
        let anchor = self.lifting.anchor.residue(field, self.variable);
        let mut multiple = self.samples(self.lifting.multiple);
        let mut lead = self.samples(self.lifting.lead);
        let known = skeleton.iter().enumerate().flat_map(|(power, group)| {
            group
                .iter()
                .map(move |term| ((0, power), term.coefficient, term.ratio))
        });
        let mut start = Samples::new(field, known.collect());
        let lifted: Vec<Bivariate> = (0..sample_count(skeleton))
            .map(|_| {
                lift_factor(
                    field,
                    multiple.next(),
                    lead.next(),
                    start.next().pop()?,
                    anchor,
                )
            })
            .collect::<Option<_>>()?;
        let groups = skeleton.iter().enumerate();
        groups
            .map(|(power, group)| self.interpolate(group, power, &lifted))
            .collect()
    }

    /// The terms that go with one `power` of the main variable, from the divisor's samples.
    fn interpolate(
        &self,
        group: &[KnownTerm<V>],
        power: usize,
        lifted: &[Bivariate],
    ) -> Option<Vec<KnownTerm<V>>> {
        let field = self.field;
        let nodes: Vec<_> = group.iter().map(|term| term.ratio).collect();
        let values: Vec<Vec<_>> = (0..lifted.first()?.len())
            .map(|row| lifted.iter().map(|sample| sample[row][power]).collect())
            .collect();
        let ratio = self.ratios.residue(field, self.variable);
        let mut terms = Vec::new();
        for (term, coefficients) in group.iter().zip(solve_vandermonde(field, &nodes, &values)?) {
            for (coefficient, exponent) in coefficients.into_iter().zip(0..).filter(|c| c.0 != 0) {
                let mut monomial = term.monomial.clone();
                monomial.extend((exponent > 0).then(|| (self.variable.clone(), exponent)));
                terms.push(KnownTerm {
                    monomial,
                    coefficient,
                    ratio: field.mul(term.ratio, field.pow(ratio, exponent.into())),
                });
            }
        }
        Some(terms)
    }

    fn samples(&self, polynomial: &Polynomial<V>) -> Samples {
        let (field, main) = (self.field, self.lifting.main);
        let on_side = |side: Ordering, point: &EvaluationPoint<'_, V>, variable: &V| {
            if variable != main && variable.cmp(self.variable) == side {
                point.residue(field, variable)
            } else {
                field.one()
            }
        };
        let values = polynomial.term_values(field, |v| {
            on_side(Ordering::Greater, self.lifting.anchor, v)
        });
        let ratios = polynomial.monomial_values(field, |v| on_side(Ordering::Less, self.ratios, v));
        let places = polynomial
            .exponents_of(self.variable)
            .zip(polynomial.exponents_of(main));
        let terms = places.zip(values).zip(ratios);
        Samples::new(
            field,
            terms
                .map(|((place, value), ratio)| (place, value, ratio))
                .collect(),
        )
    }
}

/// Images in two variables along a geometric progression, at one product for each term.
struct Samples {
    field: PrimeField,
    /// Each term's row and column, its latest value, and its ratio.
    terms: Vec<((usize, usize), Residue, Residue)>,
    rows: usize,
    columns: usize,
}

impl Samples {
    fn new(field: PrimeField, terms: Vec<((usize, usize), Residue, Residue)>) -> Self {
        let (rows, columns) = terms.iter().fold((1, 1), |size, &((row, column), ..)| {
            (size.0.max(row + 1), size.1.max(column + 1))
        });
        Self {
            field,
            terms,
            rows,
            columns,
        }
    }

    fn next(&mut self) -> Bivariate {
        let mut sample = vec![vec![0; self.columns]; self.rows];
        for ((row, column), value, ratio) in &mut self.terms {
            *value = self.field.mul(*value, *ratio);
            let sum = &mut sample[*row][*column];
            *sum = self.field.add(*sum, *value);
        }
        sample
    }
}
