//! Systems whose coefficients are numbers, but for a factor of each row and of each column.
//!
//! Elimination in fractions takes a gcd of long numbers for each entry that it fills. Here the matrix
//! is factored once, modulo a prime, and the solution is lifted digit by digit in that base, until
//! fractions can be read from it: Dixon, "Exact solution of linear equations using p-adic expansions" (1982).

use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::Form;
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::polynomial::{PrimeField, ProductSum, Residue};
use crate::algebra::value::Value;
use crate::budget;

/// Fractions are read only if they fit with this many bits to spare, which chance seldom leaves.
const SPARE_BITS: u64 = 24;

/// The solution of a square system, if it is of this kind and its constants have at most `most_terms` unlike terms.
pub fn solve(equations: &[Form], most_terms: usize) -> Option<Vec<Value>> {
    let system = WholeSystem::of(equations).filter(|own| own.constants.len() <= most_terms)?;
    let factors = Factors::of(&system.rows)?;
    let mut terms = vec![Vec::new(); equations.len()];
    for (unit, constants) in &system.constants {
        let solution = factors.lift(&system.rows, constants)?;
        for (terms, number) in terms.iter_mut().zip(solution) {
            terms.push(Value::from(number) * unit);
        }
    }
    let values = terms.into_iter().zip(&system.units);
    let values = values.map(|(terms, unit)| terms.into_iter().sum::<Value>() * unit);
    Some(values.collect())
}

type Row = Vec<(usize, Integer)>;

/// A system in whole numbers.
struct WholeSystem {
    rows: Vec<Row>,
    /// What each unknown is counted in.
    units: Vec<Value>,
    /// The right-hand side, as a sum of values that each multiply a column of numbers.
    constants: BTreeMap<Value, Vec<Integer>>,
}

impl WholeSystem {
    fn of(equations: &[Form]) -> Option<Self> {
        let mut units: Vec<Option<Value>> = vec![None; equations.len()];
        let (mut rows, mut constants) = (Vec::new(), BTreeMap::new());
        let inverse = |own: &Value| own.is_monomial().then(|| own.primitive().recip().ok())?;
        for (index, equation) in equations.iter().enumerate() {
            let mut terms = equation.terms.iter();
            let known = terms.find_map(|(unknown, c)| Some(c * units[*unknown].as_ref()?));
            let factor = inverse(known.as_ref().unwrap_or(&equation.terms.first()?.1))?;
            let mut numbers = Vec::new();
            for (unknown, coefficient) in &equation.terms {
                let coefficient = coefficient * &factor;
                if units[*unknown].is_none() {
                    units[*unknown] = Some(inverse(&coefficient)?);
                }
                numbers.push(
                    (coefficient * units[*unknown].as_ref()?)
                        .as_rational()?
                        .clone(),
                );
            }
            let sides = (-&equation.constant * factor).terms();
            let all = numbers.iter().chain(sides.iter().map(Value::coefficient));
            let scale = all.fold(Integer::one(), |lcm, own| number::lcm(&lcm, own.denom()));
            let whole = |own: &Rational| own.numer() * (&scale / own.denom());
            let unknowns = equation.terms.iter().map(|(unknown, _)| *unknown);
            rows.push(unknowns.zip(numbers.iter().map(whole)).collect());
            for side in &sides {
                let column = (constants.entry(side.primitive()))
                    .or_insert_with(|| vec![Integer::zero(); equations.len()]);
                column[index] += whole(side.coefficient());
            }
        }
        Some(Self {
            rows,
            units: units.into_iter().collect::<Option<_>>()?,
            constants,
        })
    }
}

/// The LU factors of a matrix, modulo a prime.
struct Factors {
    field: PrimeField,
    lower: Vec<Reduction>,
    /// For each unknown, what follows the leading 1 in the row of its pivot.
    upper: Vec<Vec<Residue>>,
}

/// How a row became that of a pivot.
struct Reduction {
    /// The multiples of the rows of the pivots just before its own, which were taken from it.
    multiples: Vec<Residue>,
    pivot: usize,
    reciprocal: Residue,
}

impl Factors {
    /// `None` if the matrix is singular modulo the prime.
    fn of(rows: &[Row]) -> Option<Self> {
        let field = PrimeField::large_for(0);
        let (mut lower, mut upper) = (Vec::new(), vec![None::<Vec<Residue>>; rows.len()]);
        for row in rows {
            budget::heed().ok()?;
            let first = row.first()?.0;
            let mut band = vec![0; row.last()?.0 + 1 - first];
            for (unknown, coefficient) in row {
                band[unknown - first] = field.of_integer(coefficient);
            }
            let mut place = 0;
            loop {
                match (*band.get(place)?, &upper[first + place]) {
                    (0, _) => {}
                    (_, None) => break,
                    (multiple, Some(rest)) => {
                        budget::spend(1 + rest.len() / 8);
                        band.resize(band.len().max(place + 1 + rest.len()), 0);
                        for (own, other) in band[place + 1..].iter_mut().zip(rest) {
                            *own = field.sub(*own, field.mul(multiple, *other));
                        }
                    }
                }
                place += 1;
            }
            let (pivot, reciprocal) = (first + place, field.recip(band[place]));
            let rest = band[place + 1..].iter();
            upper[pivot] = Some(rest.map(|own| field.mul(*own, reciprocal)).collect());
            band.truncate(place);
            lower.push(Reduction {
                multiples: band,
                pivot,
                reciprocal,
            });
        }
        Some(Self {
            field,
            lower,
            upper: upper.into_iter().collect::<Option<_>>()?,
        })
    }

    /// The solution modulo the prime.
    fn solve(&self, constants: &[Integer]) -> Vec<Integer> {
        let field = self.field;
        let less_products = |start: Residue, left: &[Residue], right: &[Residue]| {
            budget::spend(1 + left.len() / 8);
            let pairs = left.iter().zip(right);
            pairs.fold(start, |rest, (a, b)| field.sub(rest, field.mul(*a, *b)))
        };
        let mut values = vec![0; constants.len()];
        for (row, constant) in self.lower.iter().zip(constants) {
            let earlier = &values[row.pivot - row.multiples.len()..];
            let rest = less_products(field.of_integer(constant), &row.multiples, earlier);
            values[row.pivot] = field.mul(rest, row.reciprocal);
        }
        for (unknown, row) in self.upper.iter().enumerate().rev() {
            values[unknown] = less_products(values[unknown], row, &values[unknown + 1..]);
        }
        values.iter().map(|own| field.to_integer(*own)).collect()
    }

    /// The exact solution. The digits end up telling it, since its fractions are of bounded length.
    fn lift(&self, rows: &[Row], constants: &[Integer]) -> Option<Vec<Rational>> {
        let prime = self.field.prime();
        let (mut residuals, mut digits) = (constants.to_vec(), Vec::new());
        loop {
            budget::heed().ok()?;
            for _ in 0..2 + digits.len() / 4 {
                let next = self.solve(&residuals);
                for (residual, row) in residuals.iter_mut().zip(rows) {
                    *residual = (std::mem::take(residual) - product(row, &next)) / prime;
                }
                digits.push(next);
            }
            if let Some((numerators, denominator)) = fractions(&digits, prime)
                && (rows.iter().zip(constants))
                    .all(|(row, constant)| product(row, &numerators) == constant * &denominator)
            {
                let reduced = |own| number::ratio(own, denominator.clone());
                return Some(numerators.into_iter().map(reduced).collect());
            }
        }
    }
}

fn product(row: &Row, values: &[Integer]) -> Integer {
    let mut sum = ProductSum::default();
    (row.iter()).for_each(|(unknown, coefficient)| sum.add(coefficient, &values[*unknown]));
    sum.total()
}

/// The short fractions that have these digits in the base `prime`, over their common denominator.
fn fractions(digits: &[Vec<Integer>], prime: u64) -> Option<(Vec<Integer>, Integer)> {
    let modulus = Integer::from(prime).pow(digits.len() as u32);
    let most_bits = modulus.bits() / 2 - SPARE_BITS;
    let (mut numerators, mut denominator) = (Vec::new(), Integer::one());
    for unknown in 0..digits[0].len() {
        budget::spend(digits.len() * digits.len() / 8);
        let own = digits.iter().rev().map(|place| &place[unknown]);
        let residue = own.fold(Integer::zero(), |high, digit| high * prime + digit);
        let residue = (residue * &denominator).mod_floor(&modulus);
        let (numerator, further) = reconstructed(residue, &modulus, most_bits);
        if !further.is_one() {
            denominator *= &further;
            (denominator.bits() <= most_bits).then_some(())?;
            numerators.iter_mut().for_each(|own| *own *= &further);
        }
        numerators.push(numerator);
    }
    Some((numerators, denominator))
}

/// The first fraction in Euclid's algorithm that has this residue and a numerator of at most `most_bits`.
fn reconstructed(residue: Integer, modulus: &Integer, most_bits: u64) -> (Integer, Integer) {
    let mut before = (modulus.clone(), Integer::zero());
    let mut last = (residue, Integer::one());
    while last.0.bits() > most_bits {
        let (quotient, remainder) = before.0.div_rem(&last.0);
        let next = (remainder, before.1 - quotient * &last.1);
        before = std::mem::replace(&mut last, next);
    }
    match last.1.is_negative() {
        true => (-last.0, -last.1),
        false => last,
    }
}
