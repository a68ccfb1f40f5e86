//! A formula with its numbers worked out: one decimal in front of each term.

use super::decimals::short_decimal;
use super::{Elementary, Formula};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Decimal;
use crate::algebra::functions;
use crate::algebra::number::Integer;
use crate::algebra::value::{Value, Variable};
use crate::notation::digits::{Digits, USUAL};

/// A number, kept exact until it is written so that no digits cancel, times all else.
struct Term {
    number: Value,
    rest: Formula,
}

struct Rounding<'a> {
    digits: u32,
    /// If there is one, it rounds short decimals too.
    page: Option<&'a Digits>,
    is_rounded: bool,
}

impl Formula {
    /// This formula with the numbers of each term as one decimal, rounded to `digits` if it has no
    /// short one, and whether any was rounded.
    pub fn with_rounded_decimals(&self, digits: u32) -> (Self, bool) {
        let mut rounding = Rounding {
            digits,
            page: None,
            is_rounded: false,
        };
        (rounding.formula(self), rounding.is_rounded)
    }

    /// The same, to the digits of a `page`.
    pub fn rounded_to(&self, page: &Digits) -> (Self, bool) {
        let mut rounding = Rounding {
            digits: page.or(USUAL),
            page: page.is_set().then_some(page),
            is_rounded: false,
        };
        (rounding.formula(self), rounding.is_rounded)
    }

    /// The value of π, or of a root, a power or a function of numbers.
    fn as_number(&self) -> Option<Value> {
        let nothing = &Assumptions::default();
        match self {
            Self::Integer(number) => Some(number.clone().into()),
            Self::Decimal(number) => Some(number.to_rational().into()),
            Self::Pi => Some(Variable::Pi.into()),
            Self::Negative(size) => Some(-size.as_number()?),
            Self::Sum(terms) => terms.iter().map(Self::as_number).sum(),
            Self::Product(factors) => (factors.iter()).try_fold(Value::one(), |product, factor| {
                Some(product * factor.as_number()?)
            }),
            Self::Fraction(above, below) => above.as_number()?.over(&below.as_number()?).ok(),
            Self::Power(base, exponent) => {
                functions::power(&base.as_number()?, &exponent.as_number()?, nothing).ok()
            }
            Self::SquareRoot(radicand) => functions::sqrt(&radicand.as_number()?, nothing).ok(),
            Self::Elementary(function, argument) => {
                let function = match function {
                    Elementary::Ln => functions::ln,
                    Elementary::Exp => functions::exp,
                    Elementary::Sin => functions::sin,
                    Elementary::Cos => functions::cos,
                    Elementary::Tan => functions::tan,
                    Elementary::Sinh => functions::sinh,
                    Elementary::Cosh => functions::cosh,
                    Elementary::Tanh => functions::tanh,

                    Elementary::Atan => functions::atan,
                    Elementary::Abs => functions::abs,
                };
                function(&argument.as_number()?, nothing).ok()
            }
            _ => None,
        }
    }
}

impl Term {
    fn of(rest: Formula) -> Self {
        let number = Value::one();
        Self { number, rest }
    }

    fn times(self, factor: &Value) -> Self {
        let number = self.number * factor;
        Self { number, ..self }
    }
}

impl Rounding<'_> {
    fn formula(&mut self, formula: &Formula) -> Formula {
        let terms = self.terms(formula);
        self.sum(terms)
    }

    fn terms(&mut self, formula: &Formula) -> Vec<Term> {
        match formula {
            Formula::Negative(size) => scaled(self.terms(size), &Value::from(-1)),
            Formula::Sum(terms) => gathered(terms.iter().flat_map(|term| self.terms(term))),
            Formula::Expansion(sum) => gathered(sum.terms().flat_map(|(coefficient, powers)| {
                let product = sum.magnitude(&1.into(), &powers);
                scaled(self.terms(&product), &coefficient.clone().into())
            })),
            Formula::Product(factors) => self.product(factors),
            Formula::Fraction(above, below) => self.quotient(above, below),
            other => vec![match other.as_number() {
                Some(number) => Term::of(Formula::integer(1)).times(&number),
                None => Term::of(self.within(other)),
            }],
        }
    }

    /// Exponents and the arguments of sines and logarithms stay exact.
    fn within(&mut self, formula: &Formula) -> Formula {
        let mut copy = formula.clone();
        match &mut copy {
            Formula::Power(base, _) => **base = self.formula(base),
            Formula::Elementary(..) => {}
            other => other.for_each_part_mut(|part| *part = self.formula(part)),
        }
        copy
    }

    /// Numbers are multiplied into a sum that is the only other factor.
    fn product(&mut self, factors: &[Formula]) -> Vec<Term> {
        let (mut number, mut others) = (Value::one(), Vec::new());
        for factor in factors {
            let mut terms = self.terms(factor);
            if let [only] = &mut terms[..] {
                number = number * std::mem::replace(&mut only.number, Value::one());
            }
            if !matches!(&terms[..], [only] if only.rest.is_integer(1)) {
                others.push(terms);
            }
        }
        if let [only] = &mut others[..] {
            return self.multiple(std::mem::take(only), &number);
        }
        let rest = Formula::product(others.into_iter().map(|terms| self.sum(terms)));
        vec![Term { number, rest }]
    }

    /// A distance such as x − 5 stays whole, like its powers beside it.
    fn multiple(&mut self, terms: Vec<Term>, number: &Value) -> Vec<Term> {
        match &terms[..] {
            [first, second]
                if first.number.is_one()
                    && first.rest == Formula::symbol("x")
                    && second.rest.is_integer(1) =>
            {
                vec![Term::of(self.sum(terms)).times(number)]
            }
            _ => scaled(terms, number),
        }
    }

    fn quotient(&mut self, above: &Formula, below: &Formula) -> Vec<Term> {
        let (mut above, mut below) = (self.terms(above), self.terms(below));
        if let [only] = &mut below[..]
            && let Ok(share) = only.number.recip()
        {
            only.number = Value::one();
            above = self.multiple(above, &share);
        }
        let below = self.sum(below);
        match &mut above[..] {
            _ if below.is_integer(1) => {}
            [only] => only.rest = only.rest.clone().over(below),
            _ => return vec![Term::of(self.sum(above).over(below))],
        }
        above
    }

    fn sum(&mut self, terms: Vec<Term>) -> Formula {
        Formula::sum(terms.into_iter().map(|term| self.written(term)))
    }

    fn written(&mut self, Term { number, rest }: Term) -> Formula {
        let (size, is_negative) = match self.number(&number) {
            Formula::Negative(size) => (*size, true),
            size => (size, false),
        };
        let term = if size.is_integer(0) {
            size
        } else {
            led_by(size, rest)
        };
        if is_negative { term.negated() } else { term }
    }

    fn number(&mut self, number: &Value) -> Formula {
        if let Some((decimal, is_rounded)) = self.page.and_then(|page| page.decimal(number)) {
            self.is_rounded |= is_rounded;
            return decimal;
        }
        if let Some(whole) = number.as_integer() {
            return Formula::integer(whole.clone());
        }
        let exact = number.as_rational().and_then(short_decimal);
        self.is_rounded |= exact.is_none();
        let decimal: Option<Decimal> = exact.or_else(|| number.to_decimal(self.digits).ok()?);
        decimal.map_or(Formula::Integer(Integer::ZERO), |own| {
            Formula::decimal(&own)
        })
    }
}

fn scaled(terms: Vec<Term>, factor: &Value) -> Vec<Term> {
    terms.into_iter().map(|term| term.times(factor)).collect()
}

/// Adds up like terms where one is irrational. A sum of fractions is written out on purpose.
fn gathered(terms: impl Iterator<Item = Term>) -> Vec<Term> {
    let terms: Vec<Term> = terms.collect();
    let irrational = terms.iter().filter(|t| t.number.as_rational().is_none());
    let mut mixed: Vec<Formula> = irrational.map(|term| term.rest.clone()).collect();
    mixed.dedup();
    let mut sum: Vec<Term> = Vec::new();
    for term in terms {
        let like = (mixed.contains(&term.rest))
            .then(|| sum.iter_mut().find(|own| own.rest == term.rest))
            .flatten();
        match like {
            Some(like) => like.number = &like.number + term.number,
            None => sum.push(term),
        }
    }
    sum
}

/// `size` times `rest`, above the line of a fraction that leads it.
fn led_by(size: Formula, rest: Formula) -> Formula {
    match rest {
        Formula::Fraction(above, below) => led_by(size, *above).over(*below),
        Formula::Product(mut factors) if matches!(factors[0], Formula::Fraction(..)) => {
            let first = led_by(size, factors.remove(0));
            Formula::product([first].into_iter().chain(factors))
        }
        rest => Formula::product([size, rest]),
    }
}
