//! Keeps the digits of the root of a quadratic, and of what is built on one.
//!
//! (a + b√c)/d is 0/0 where d vanishes, if d divides a² − b²c. Where a and b√c have opposite signs,
//! the same value is taken as ((a² − b²c)/d)/(a − b√c), in which d has cancelled exactly (Higham,
//! *Accuracy and Stability of Numerical Algorithms*, section 1.8).

use super::{Compiler, Region, divisors, functions};
use crate::algebra::error::Result;
use crate::algebra::program::{Id, Operator};
use crate::algebra::value::{Value, Variable};

/// Each radical squares the number of terms in the norm.
const MOST_RADICALS: usize = 3;
const MOST_TERMS: usize = 200;

/// A value as (plain + surd) × rest, where only the surd holds a chosen radical.
struct Split {
    plain: Value,
    surd: Value,
    rest: Value,
}

impl Compiler<'_> {
    /// `None` if no divisor of `value` cancels against a conjugate. A radical that varies along the
    /// beam is of a taper, and is left to the series.
    pub(super) fn by_conjugates(&mut self, value: &Value, region: &Region) -> Result<Option<Id>> {
        let radicals = radicals(value);
        if !(1..=MOST_RADICALS).contains(&radicals.len())
            || value.size() > MOST_TERMS
            || radicals.iter().any(|r| r.depends_on(&Variable::Coordinate))
        {
            return Ok(None);
        }
        let Some(value) = radicals.iter().try_fold(value.clone(), rationalised) else {
            return Ok(None);
        };
        let split = radicals.iter().find_map(|r| Split::new(&value, r));
        let Some(split) = split.filter(|_| cancels(&value, &radicals)) else {
            return Ok(None);
        };
        let Split { plain, surd, rest } = &split;
        let mut compile = |value: &Value| self.smooth(value, region);
        let terms = [compile(&(plain * rest))?, compile(&(surd * rest))?];
        let [plain, surd, norm] = [compile(plain)?, compile(surd)?, compile(&split.norm())?];

        let program = &mut self.program;
        let direct = program.binary(Operator::Add, terms[0], terms[1]);
        let conjugate = program.binary(Operator::Subtract, plain, surd);
        let indirect = program.binary(Operator::Divide, norm, conjugate);
        let test = [
            program.binary(Operator::Multiply, plain, surd),
            program.constant(0.0),
        ];
        Ok(Some(program.choice(vec![(test, indirect)], direct)))
    }
}

impl Split {
    /// `None` unless a sum above the line holds `radical`.
    fn new(value: &Value, radical: &Variable) -> Option<Self> {
        value
            .numerator_sum()?
            .variables()
            .contains(radical)
            .then_some(())?;
        let factors = value.numerator().factored().factors.into_iter();
        let mut sums = factors.map(|(factor, _)| factor);
        let sum = sums.find(|sum| sum.variables().any(|v| v == radical))?;
        let (plain, _) = sum.on_each_side_of(radical);
        Some(Self {
            rest: value.on_each_side_of(radical).0.over(&plain).ok()?,
            surd: sum - &plain,
            plain,
        })
    }

    /// The value times its conjugate sum.
    fn norm(&self) -> Value {
        (self.plain.pow(2) - self.surd.pow(2)) * &self.rest
    }
}

/// Those that hold others come first. One inside another function has no conjugate to cancel with.
fn radicals(value: &Value) -> Vec<Variable> {
    let (mut radicals, others): (Vec<_>, Vec<_>) =
        (functions(value).into_iter()).partition(|atom| atom.as_root().is_some());
    radicals.retain(|radical| !others.iter().any(|other| other.depends_on(radical)));
    radicals.sort_by_cached_key(|r| std::cmp::Reverse(Value::from(r).all_variables().len()));
    radicals
}

/// `value` with no `radical` below the line.
fn rationalised(value: Value, radical: &Variable) -> Option<Value> {
    let (sums, rest) = value.split_denominator(|variable| variable == radical);
    sums.into_iter().try_fold(rest, |value, (sum, times)| {
        let conjugate = sum.on_each_side_of(radical).0 * Value::from(2) - &sum;
        Some(value * conjugate.over(&(sum * &conjugate)).ok()?.pow(times))
    })
}

/// Whether the norm of `value` over all its radicals has lost a divisor, or a power of one.
fn cancels(value: &Value, radicals: &[Variable]) -> bool {
    if divisors(value).next().is_none() {
        return false;
    }
    let norm = radicals.iter().fold(value.clone(), |value, radical| {
        Split::new(&value, radical).map_or(value, |split| split.norm())
    });
    let below = |value: &Value| value.reciprocal_of_denominator().primitive();
    below(&norm) != below(value)
}
