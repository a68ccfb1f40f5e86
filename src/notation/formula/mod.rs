//! The display tree: a formula as it is to be printed, which every emitter reads.
//!
//! The tree holds no brackets. Each printer adds those that its notation needs.

mod ascii;
mod decimals;
mod expansion;
mod rounded;
mod walk;

pub use self::expansion::{Expansion, Glossary, Powers};
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::Name;
use crate::algebra::number::Integer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// Never negative: a minus sign is a [`Formula::Negative`].
    Integer(Integer),
    /// Never negative either.
    Decimal(Decimal),
    Symbol(Name),
    Pi,
    Infinity,
    /// The dots of a series that goes on.
    Ellipsis,
    /// A word, set upright.
    Word(String),
    Negative(Box<Formula>),
    /// A [`Formula::Negative`] among its terms is subtracted. A single term is one that keeps its brackets.
    Sum(Vec<Formula>),
    /// A sum too long to hold term by term.
    Expansion(Box<Expansion>),
    /// Two factors or more. A [`Formula::Fraction`] in front is a coefficient: `2EI/l (…)`.
    Product(Vec<Formula>),
    Fraction(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, Box<Formula>),
    SquareRoot(Box<Formula>),
    /// The Macaulay bracket ⟨u⟩ⁿ.
    Bracket(Box<Formula>, u32),
    Elementary(Elementary, Box<Formula>),
    /// A named function at its arguments, `y″(0)`; with no arguments, just `y″`.
    Function {
        name: Name,
        primes: u8,
        arguments: Vec<Formula>,
    },
    /// A function of the language that print abbreviates: `elliptic_k(m)` is set as `K(m)`.
    Abbreviated {
        spelling: &'static str,
        symbol: Name,
        arguments: Vec<Formula>,
    },
    /// A subscript that is a formula: M with `i + 1`.
    Subscripted(Name, Box<Formula>),
    /// A point approached from one side: `a⁻`, `a⁺`.
    Sided(Box<Formula>, crate::algebra::value::Side),
    /// A number and its unit.
    Measure(Box<Formula>, Unit),
    Derivative {
        of: Box<Formula>,
        by: Name,
        order: u8,
    },
    Integral {
        integrand: Box<Formula>,
        by: Name,
        from: Box<Formula>,
        to: Box<Formula>,
    },
    Summation {
        term: Box<Formula>,
        index: Name,
        from: Box<Formula>,
        to: Box<Formula>,
    },
    /// `a = b`, or a chain such as `0 < x < L` or `formula = substitution ≈ value`.
    Relation(Box<Formula>, Vec<(Comparison, Formula)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Ln,
    Exp,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Atan,
    Abs,
}

impl Elementary {
    /// The name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ln => "ln",
            Self::Exp => "exp",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Tanh => "tanh",
            Self::Atan => "atan",
            Self::Abs => "abs",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    About,
    Less,
    AtMost,
}

/// A unit as it is written: `kN*m` is `[("kN", 1), ("m", 1)]`, and `kN/m` ends in `("m", -1)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit(pub Vec<(String, i32)>);

impl Unit {
    /// What a page writes for the unit that is spelt `name` in ASCII.
    pub fn sign_of(name: &str) -> &str {
        match name {
            "degC" => "°C",
            "degF" => "°F",
            _ => name,
        }
    }

    /// As plain text, for a product of units such as kN·m.
    pub fn in_words(&self) -> String {
        let each = self.0.iter().map(|(name, power)| match power {
            1 => Self::sign_of(name).to_owned(),
            _ => format!("{}^{power}", Self::sign_of(name)),
        });
        each.collect::<Vec<_>>().join("·")
    }
}

impl Formula {
    pub fn integer(number: impl Into<Integer>) -> Self {
        let number = number.into();
        if number.sign() == num_bigint::Sign::Minus {
            Self::Integer(-number).negated()
        } else {
            Self::Integer(number)
        }
    }

    pub fn decimal(number: &Decimal) -> Self {
        let magnitude = Self::Decimal(number.abs());
        if number.is_negative() {
            magnitude.negated()
        } else {
            magnitude
        }
    }

    pub fn symbol(name: &str) -> Self {
        Self::Symbol(Name::new(name))
    }

    /// `name(arguments)`.
    pub fn function(name: &str, arguments: impl IntoIterator<Item = Formula>) -> Self {
        Self::primed(name, 0, arguments)
    }

    /// `name″(arguments)`. With no arguments it has no brackets.
    pub fn primed(name: &str, primes: u8, arguments: impl IntoIterator<Item = Formula>) -> Self {
        Self::Function {
            name: Name::new(name),
            primes,
            arguments: arguments.into_iter().collect(),
        }
    }

    /// In brackets if it is a product or a fraction, as a value is where it is put in for a symbol.
    pub fn bracketed(self) -> Self {
        match self {
            Self::Product(_) | Self::Fraction(..) => Self::Sum(vec![self]),
            other => other,
        }
    }

    /// The opposite, with no double minus.
    pub fn negated(self) -> Self {
        match self {
            Self::Negative(inner) => *inner,
            other => Self::Negative(Box::new(other)),
        }
    }

    /// Itself without a minus sign in front.
    pub fn unsigned(&self) -> &Self {
        match self {
            Self::Negative(size) => size,
            other => other,
        }
    }

    /// The sum of the terms, with inner sums opened and zeros dropped.
    pub fn sum(terms: impl IntoIterator<Item = Formula>) -> Self {
        let mut flat = Vec::new();
        for term in terms {
            match term {
                Self::Sum(inner) => flat.extend(inner),
                other if other.is_integer(0) => {}
                other => flat.push(other),
            }
        }
        if flat.len() > 1 {
            Self::Sum(flat)
        } else {
            flat.pop().unwrap_or_else(|| Self::integer(0))
        }
    }

    /// The product of the factors, with inner products opened and ones dropped.
    pub fn product(factors: impl IntoIterator<Item = Formula>) -> Self {
        let mut flat = Vec::new();
        for factor in factors {
            match factor {
                Self::Product(inner) => flat.extend(inner),
                other if other.is_integer(1) => {}
                other => flat.push(other),
            }
        }
        if flat.len() > 1 {
            Self::Product(flat)
        } else {
            flat.pop().unwrap_or_else(|| Self::integer(1))
        }
    }

    /// The fraction, or just this if `denominator` is 1.
    pub fn over(self, denominator: Formula) -> Self {
        if denominator.is_integer(1) {
            self
        } else {
            Self::Fraction(Box::new(self), Box::new(denominator))
        }
    }

    /// This with `unit` after it, if there is one.
    pub fn measured(self, unit: Option<&Unit>) -> Self {
        match unit {
            Some(unit) if !unit.0.is_empty() => Self::Measure(Box::new(self), unit.clone()),
            _ => self,
        }
    }

    pub fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::integer(1),
            1 => self,
            _ => Self::Power(Box::new(self), Box::new(Self::integer(exponent))),
        }
    }

    /// Compares with `next`, continuing the chain if this is a relation already.
    pub fn compared(self, comparison: Comparison, next: Formula) -> Self {
        match self {
            Self::Relation(first, mut rest) => {
                rest.push((comparison, next));
                Self::Relation(first, rest)
            }
            first => Self::Relation(Box::new(first), vec![(comparison, next)]),
        }
    }

    pub fn equals(self, next: Formula) -> Self {
        self.compared(Comparison::Equal, next)
    }

    /// Whether this is a quantity in words, such as a question as it was asked, or its negative.
    /// Unlike a number, it holds in any units.
    pub fn is_in_words(&self) -> bool {
        match self {
            Self::Negative(part) => part.is_in_words(),
            _ => matches!(self, Self::Word(_)),
        }
    }

    pub fn is_integer(&self, number: u32) -> bool {
        matches!(self, Self::Integer(own) if *own == number.into())
    }
}
