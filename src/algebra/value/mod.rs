//! The one normal form: a reduced ratio of sparse polynomials over symbols and atoms.

mod arithmetic;
mod key;
mod numeric;
mod part;
mod partial;
mod relations;
mod structure;
mod substitute;
mod sum;
#[cfg(test)]
mod tests;
mod variable;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::slice;
use std::sync::Arc;

use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;

pub use self::key::Key;
pub use self::part::Part;
pub use self::structure::Factored;
pub use self::substitute::Side;
pub use self::variable::{Atom, Definition, Special, SpecialFunction, Variable};
use super::digest::Portable;
use super::number::{self, Integer, Rational};
use super::polynomial::Polynomial;

pub type Poly = Polynomial<Variable>;

/// A product of variables, sorted, with exponents of either sign and never zero.
type Powers = SmallVec<[(Variable, i32); 4]>;

/// Irreducible polynomials and their multiplicities, sorted.
type Factors = Vec<(Arc<Poly>, u32)>;

/// An exact value, immutable and cheap to clone.
///
/// For rational functions, `==` is mathematical equality. With atoms it still implies equality, and
/// [`Assumptions::are_identical`](super::assumptions::Assumptions::are_identical) decides the rest.
/// The order is structural, for use as a key; it says nothing of size.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(Arc<Parts>);

/// coefficient × powers × numerator / denominator.
///
/// Most values in a derivation are single terms, and then no polynomial is touched at all. The
/// denominator stays factored, so that cancelling is trial division and never needs a gcd.
#[derive(Clone)]
struct Parts {
    coefficient: Rational,
    powers: Powers,
    /// Primitive, with a positive leading coefficient and no monomial factor, like every factor of
    /// the denominator. `None` is 1.
    numerator: Option<Arc<Poly>>,
    denominator: Factors,
}

impl Parts {
    fn term(coefficient: Rational, powers: Powers) -> Self {
        Self {
            coefficient,
            powers,
            numerator: None,
            denominator: Vec::new(),
        }
    }

    /// Compares rationals by their digits, which is much quicker than by their size.
    fn key(&self) -> (&Powers, &Option<Arc<Poly>>, &Factors, &Integer, &Integer) {
        let ratio = &self.coefficient;
        (
            &self.powers,
            &self.numerator,
            &self.denominator,
            ratio.numer(),
            ratio.denom(),
        )
    }

    /// Splits `scale` × `powers` × `polynomial` into normal form, with no regard to relations.
    fn of_polynomial(scale: &Rational, powers: &Powers, polynomial: Poly) -> Self {
        if polynomial.is_zero() {
            return Self::term(Rational::zero(), Powers::new());
        }
        if polynomial.term_count() == 1
            && let Some(term) = polynomial.terms().next()
        {
            let number = Rational::from_integer(term.coefficient().clone());
            let own = term
                .powers()
                .map(|(v, exponent)| (v.clone(), exponent as i32));
            let powers = arithmetic::multiply_powers(powers, &own.collect());
            return Self::term(number::multiply(scale, &number), powers);
        }
        let (content, monomial, primitive) = polynomial.split_content();
        let monomial: Powers = monomial
            .into_iter()
            .map(|(v, exponent)| (v, exponent as i32))
            .collect();
        Self {
            coefficient: number::multiply(scale, &Rational::from_integer(content)),
            powers: arithmetic::multiply_powers(powers, &monomial),
            numerator: (!primitive.is_one()).then(|| Arc::new(primitive)),
            denominator: Vec::new(),
        }
    }
}

/// See [`Value::variables`]. A chain of adapters would be compiled anew for each of a hundred callers.
#[derive(Clone)]
pub struct Variables<'a> {
    powers: slice::Iter<'a, (Variable, i32)>,
    of_sum: slice::Iter<'a, Variable>,
    denominator: slice::Iter<'a, (Arc<Poly>, u32)>,
}

impl<'a> Iterator for Variables<'a> {
    type Item = &'a Variable;

    fn next(&mut self) -> Option<&'a Variable> {
        if let Some((variable, _)) = self.powers.next() {
            return Some(variable);
        }
        while self.of_sum.as_slice().is_empty() {
            self.of_sum = self.denominator.next()?.0.variables().iter();
        }
        self.of_sum.next()
    }
}

impl PartialEq for Parts {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Parts {}

impl Ord for Parts {
    fn cmp(&self, other: &Self) -> Ordering {
        // Values share their arguments, which would otherwise be read to the bottom at every level.
        match std::ptr::eq(self, other) {
            true => Ordering::Equal,
            false => self.key().cmp(&other.key()),
        }
    }
}

impl PartialOrd for Parts {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Parts {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (powers, numerator, denominator, top, bottom) = self.key();
        (
            powers,
            numerator,
            denominator,
            Portable(top),
            Portable(bottom),
        )
            .hash(state);
    }
}

thread_local! {
    /// Each thread has its own, so that no two contend for a count of references.
    static ZERO: Value = Rational::zero().into();
    static ONE: Value = Rational::one().into();
}

impl Value {
    pub fn zero() -> Self {
        ZERO.with(Self::clone)
    }

    pub fn one() -> Self {
        ONE.with(Self::clone)
    }

    /// The fraction `top`/`bottom`, where `bottom` is not zero.
    pub fn fraction(top: i64, bottom: i64) -> Self {
        number::ratio(top.into(), bottom.into()).into()
    }

    pub fn symbol(name: &str) -> Self {
        Variable::symbol(name).into()
    }

    /// The coordinate `x`.
    pub fn coordinate() -> Self {
        Variable::Coordinate.into()
    }

    pub fn is_zero(&self) -> bool {
        self.0.coefficient.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.as_rational().is_some_and(One::is_one)
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        (self.is_monomial() && self.0.powers.is_empty()).then_some(&self.0.coefficient)
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_rational()
            .filter(|ratio| ratio.is_integer())
            .map(Rational::numer)
    }

    /// The variable that this value is, with nothing around it.
    pub fn as_variable(&self) -> Option<&Variable> {
        match self.0.powers.as_slice() {
            [(variable, 1)] if self.is_monomial() && self.0.coefficient.is_one() => Some(variable),
            _ => None,
        }
    }

    /// Whether this is a number times powers of variables, with exponents of either sign.
    pub fn is_monomial(&self) -> bool {
        self.0.numerator.is_none() && self.0.denominator.is_empty()
    }

    /// The rational content. It carries the sign of the leading term.
    pub fn coefficient(&self) -> &Rational {
        &self.0.coefficient
    }

    /// Whether the leading term has a minus sign. Of `u` and `−u`, exactly one has.
    pub fn leads_with_minus(&self) -> bool {
        self.0.coefficient.is_negative()
    }

    /// The variables that multiply or divide the whole value.
    pub fn powers(&self) -> &[(Variable, i32)] {
        &self.0.powers
    }

    /// The sum that is left of the numerator without its content and powers, if any is.
    pub fn numerator_sum(&self) -> Option<&Poly> {
        self.0.numerator.as_deref()
    }

    /// The irreducible sums in the denominator, with their multiplicities.
    pub fn denominator_sums(&self) -> impl Iterator<Item = (&Poly, u32)> {
        self.0
            .denominator
            .iter()
            .map(|(factor, multiplicity)| (&**factor, *multiplicity))
    }

    /// The number of terms in the numerator.
    pub fn term_count(&self) -> usize {
        self.numerator_sum()
            .map_or(usize::from(!self.is_zero()), Poly::term_count)
    }

    /// The number of terms above and below the line.
    pub fn size(&self) -> usize {
        self.term_count()
            + self
                .denominator_sums()
                .map(|(sum, _)| sum.term_count())
                .sum::<usize>()
    }

    /// About how many terms it takes to write this out, with those inside its functions. A long
    /// number counts as several. The count stops once it passes `most`.
    pub fn written_length(&self, most: usize) -> usize {
        // About the width of an ordinary term on the page.
        const DIGITS_OF_A_TERM: usize = 20;
        let mut length = self.size() * (1 + self.digits() / DIGITS_OF_A_TERM);
        let atoms = self.variables().filter(|own| own.as_part().is_none());
        for argument in atoms
            .filter_map(Variable::as_atom)
            .flat_map(Atom::arguments)
        {
            if length > most {
                break;
            }
            length += argument.written_length(most - length);
        }
        length
    }

    /// The variables of the polynomials, not those inside atoms. One may come more than once.
    pub fn variables(&self) -> Variables<'_> {
        Variables {
            powers: self.0.powers.iter(),
            of_sum: self.numerator_sum().map_or(&[][..], Poly::variables).iter(),
            denominator: self.0.denominator.iter(),
        }
    }

    pub fn has_atoms(&self) -> bool {
        self.variables()
            .any(|variable| variable.as_atom().is_some())
    }

    /// Every variable at any depth: symbols, π, atoms and what the atoms hold.
    pub fn all_variables(&self) -> BTreeSet<Variable> {
        let mut found = BTreeSet::new();
        let mut pending: Vec<&Variable> = self.variables().collect();
        while let Some(variable) = pending.pop() {
            if found.insert(variable.clone())
                && let Some(atom) = variable.as_atom()
            {
                pending.extend(atom.arguments().iter().flat_map(Value::variables));
            }
        }
        found
    }

    /// Whether a variable at any depth passes `test`.
    pub fn holds_any(&self, test: &impl Fn(&Variable) -> bool) -> bool {
        self.variables().any(|variable| variable.holds_any(test))
    }

    /// Every symbol at any depth, `x` included.
    pub fn symbols(&self) -> BTreeSet<Variable> {
        let mut found = self.all_variables();
        found.retain(|variable| !matches!(variable, Variable::Pi | Variable::Atom(_)));
        found
    }

    /// The unit steps, which are never inside an atom or a denominator.
    pub fn steps(&self) -> BTreeSet<Variable> {
        self.variables()
            .filter(|variable| variable.as_step().is_some())
            .cloned()
            .collect()
    }

    pub fn depends_on(&self, symbol: &Variable) -> bool {
        self.variables().any(|variable| variable.depends_on(symbol))
    }

    /// Whether this is one number, rational or not.
    pub fn is_constant(&self) -> bool {
        self.variables().all(Variable::is_constant)
    }

    /// Whether a numerical method has a part in this value.
    pub fn is_approximate(&self) -> bool {
        self.holds_any(&|variable| {
                matches!(variable.as_atom(), Some(Atom::Special(function, _)) if function.0.is_approximate())
            })
    }
}

impl From<Rational> for Value {
    fn from(number: Rational) -> Self {
        Self(Arc::new(Parts::term(number, Powers::new())))
    }
}

impl From<Integer> for Value {
    fn from(number: Integer) -> Self {
        Rational::from_integer(number).into()
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Integer::from(number).into()
    }
}

impl From<Variable> for Value {
    fn from(variable: Variable) -> Self {
        Self(Arc::new(Parts::term(
            Rational::one(),
            [(variable, 1)].into_iter().collect(),
        )))
    }
}

impl From<&Variable> for Value {
    fn from(variable: &Variable) -> Self {
        variable.clone().into()
    }
}

impl From<Atom> for Value {
    fn from(atom: Atom) -> Self {
        Variable::from(atom).into()
    }
}

impl From<Poly> for Value {
    fn from(polynomial: Poly) -> Self {
        relations::reduced(Parts::of_polynomial(
            &Rational::one(),
            &Powers::new(),
            polynomial,
        ))
    }
}
