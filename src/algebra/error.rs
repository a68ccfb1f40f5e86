//! What exact mathematics can refuse.

use crate::budget::Exhausted;
use crate::diagnostic::Diagnostic;

pub type Result<T> = std::result::Result<T, AlgebraError>;

/// Its words are boxed, so that a `Result` of a value stays as small as two pointers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AlgebraError {
    DivisionByZero,
    /// A value was asked for exactly where it jumps.
    Jump,
    /// A stated limit on size would be passed.
    TooLarge(Limit),
    /// The normal form needs the factors of a divisor, and they were not found.
    Unfactored,
    /// The work has passed its limit.
    Exhausted,
    /// The result does not exist, as for the root of a negative number.
    Undefined(Box<Explanation>),
    /// The result may exist, but Flexure cannot derive it.
    Unsupported(Box<Explanation>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    pub cause: String,
    pub remedy: Option<String>,
}

/// The limits that keep one operation quick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Exponent,
    Terms,
    /// Of a formula as it is written: see `Value::written_length`.
    Length,
    Digits,
    SeriesOrder,
    /// In one named part.
    Symbols,
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Self::Exponent => 10_000,
            Self::Terms => 200_000,
            Self::Length => 1_000_000,
            Self::Digits => 100_000,
            Self::SeriesOrder => 100,
            Self::Symbols => 1_000,
        }
    }

    /// Refuses an amount past this limit.
    pub fn admit(self, amount: usize) -> Result<()> {
        if amount > self.most() {
            return Err(AlgebraError::TooLarge(self));
        }
        Ok(())
    }
}

impl AlgebraError {
    /// A number is needed, but `symbol` has none.
    pub fn without_number(symbol: &impl std::fmt::Display) -> Self {
        Self::unsupported(
            format!("`{symbol}` has no number"),
            format!("give it one, as in `given {symbol} = 1`"),
        )
    }

    pub fn unsupported(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::Unsupported(Box::new(Explanation {
            cause: cause.into(),
            remedy: Some(remedy.into()),
        }))
    }

    pub fn undefined(cause: impl Into<String>) -> Self {
        Self::Undefined(Box::new(Explanation {
            cause: cause.into(),
            remedy: None,
        }))
    }
}

impl From<Exhausted> for AlgebraError {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

impl From<AlgebraError> for Diagnostic {
    fn from(error: AlgebraError) -> Self {
        match error {
            AlgebraError::DivisionByZero => Self::unplaced("this divides by zero"),
            AlgebraError::Jump => Self::unplaced("this has two values here, because it jumps")
                .hint("ask for one side of the jump, with `left` or `right`"),
            AlgebraError::Unfactored => Self::unplaced(
                "this divides by a sum whose degree is too high to factor",
            )
            .hint("write numbers in place of its symbols, or one symbol in place of the sum"),
            AlgebraError::Exhausted => Exhausted.into(),
            AlgebraError::Undefined(own) | AlgebraError::Unsupported(own) => {
                let Explanation { cause, remedy } = *own;
                remedy.into_iter().fold(Self::unplaced(cause), Self::hint)
            }
            AlgebraError::TooLarge(limit) => {
                let most = limit.most();
                match limit {
                    Limit::Exponent => Self::unplaced(format!(
                        "this power passes the limit of {most} on exponents"
                    )),
                    Limit::Terms => Self::unplaced(format!(
                        "multiplied out, this could pass the limit of {most} terms"
                    ))
                    .hint(
                        "write numbers in place of some symbols, or one symbol in place of a sum",
                    ),
                    Limit::Length => Self::unplaced(format!(
                        "written out, this formula passes the limit of {most} terms"
                    ))
                    .note("the terms inside functions count too, and a long number counts as several")
                    .hint("ask for it at one position, or write one symbol in place of a name that is used often"),
                    Limit::Digits => {
                        Self::unplaced(format!("this number passes the limit of {most} digits"))
                    }
                    Limit::Symbols => Self::unplaced(format!(
                        "a result would pass the limit of {most} symbols in one formula"
                    ))
                    .hint("write numbers in place of some symbols, or one symbol for several"),
                    Limit::SeriesOrder => {
                        Self::unplaced(format!("this series passes the limit of degree {most}"))
                    }
                }
            }
        }
    }
}
