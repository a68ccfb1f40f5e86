//! The tree of an expression.

use num_rational::BigRational;
use num_traits::{CheckedDiv, One, ToPrimitive, Zero};

use super::Spanned;
use super::function::Function;
use super::unit::Unit;
use crate::algebra::name::Name;
use crate::diagnostic::Span;

/// Round brackets leave no node of their own: they only widen the span.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Number(Number),
    Quantity(Number, Box<Unit>),
    Name(Name),
    Pi,
    Negate(Box<Expr>),
    /// Two terms or more. The first is `Sign::Plus`: a leading minus is a `Negate` inside it.
    Sum(Vec<Term>),
    /// Two factors or more. The first is `Operation::Multiply`.
    Product(Vec<Factor>),
    Power {
        base: Box<Expr>,
        exponent: Box<Expr>,
    },
    /// `<argument>^power`. With no power written, the power is 1.
    Macaulay {
        argument: Box<Expr>,
        power: Option<Box<Expr>>,
    },
    /// The number of arguments is not checked.
    Call {
        function: Spanned<Function>,
        arguments: Vec<Argument>,
    },
}

/// A number as it is written: never negative.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub value: BigRational,
    /// The power of ten of the last digit written: 0 for `12`, -3 for `0.650`, 4 for `2.1e5`.
    pub last_digit: i32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub sign: Sign,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    pub operation: Operation,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Multiply,
    Divide,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Value(Expr),
    Side(Spanned<Side>),
    /// `a = b`
    Equation(Expr, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Expr {
    /// The sum of `terms`, or the one term alone.
    pub fn sum(mut terms: Vec<Term>, span: Span) -> Self {
        match terms.len() {
            1 => terms.remove(0).value,
            _ => Self {
                kind: ExprKind::Sum(terms),
                span,
            },
        }
    }

    /// The product of `factors`, or the one factor alone.
    pub fn product(mut factors: Vec<Factor>, span: Span) -> Self {
        match factors.len() {
            1 => factors.remove(0).value,
            _ => Self {
                kind: ExprKind::Product(factors),
                span,
            },
        }
    }

    /// The expressions directly inside it.
    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            ExprKind::Number(_) | ExprKind::Quantity(..) | ExprKind::Name(_) | ExprKind::Pi => {
                Vec::new()
            }
            ExprKind::Negate(inner) => vec![inner],
            ExprKind::Sum(terms) => terms.iter_mut().map(|own| &mut own.value).collect(),
            ExprKind::Product(factors) => factors.iter_mut().map(|own| &mut own.value).collect(),
            ExprKind::Power { base, exponent } => vec![base, exponent],
            ExprKind::Macaulay { argument, power } => [&mut **argument]
                .into_iter()
                .chain(power.as_deref_mut())
                .collect(),
            ExprKind::Call { arguments, .. } => (arguments.iter_mut())
                .flat_map(|argument| match argument {
                    Argument::Value(value) => vec![value],
                    Argument::Side(_) => Vec::new(),
                    Argument::Equation(left, right) => vec![left, right],
                })
                .collect(),
        }
    }

    /// Its value, if it is arithmetic on plain numbers that stays of a modest size.
    pub fn constant(&self) -> Option<BigRational> {
        const MOST_BITS: u64 = 4_000;
        let bits = |value: &BigRational| value.numer().bits() + value.denom().bits();
        let modest = |value: BigRational| (bits(&value) <= MOST_BITS).then_some(value);
        match &self.kind {
            ExprKind::Number(number) => Some(number.value.clone()),
            ExprKind::Negate(inner) => Some(-inner.constant()?),
            ExprKind::Sum(terms) => terms.iter().try_fold(BigRational::zero(), |sum, term| {
                modest(match term.sign {
                    Sign::Plus => sum + term.value.constant()?,
                    Sign::Minus => sum - term.value.constant()?,
                })
            }),
            ExprKind::Product(factors) => {
                factors.iter().try_fold(BigRational::one(), |done, next| {
                    let value = next.value.constant()?;
                    modest(match next.operation {
                        Operation::Multiply => done * value,
                        Operation::Divide => done.checked_div(&value)?,
                    })
                })
            }
            ExprKind::Power { base, exponent } => {
                let (base, exponent) = (base.constant()?, exponent.constant()?);
                let power = exponent.to_i16().filter(|_| exponent.is_integer())?;
                let is_modest = bits(&base) * u64::from(power.unsigned_abs()) <= MOST_BITS;
                (is_modest && !base.is_zero()).then(|| base.pow(power.into()))
            }
            _ => None,
        }
    }

    /// The name of the node or member that it stands for: a name, or a whole number.
    pub fn part_name(&self) -> Option<Name> {
        match &self.kind {
            ExprKind::Name(name) => Some(name.clone()),
            ExprKind::Number(number) if number.last_digit == 0 => {
                Some(Name::new(&number.value.to_string()))
            }
            _ => None,
        }
    }

    /// The name and the argument, if it is a call such as `q(x)`.
    pub fn as_general_load(&self) -> Option<(Spanned<&Name>, &Self)> {
        match &self.kind {
            ExprKind::Call {
                function,
                arguments,
            } if function.value == Function::GeneralLoad => {
                let [Argument::Value(name), Argument::Value(point)] = arguments.as_slice() else {
                    return None;
                };
                let ExprKind::Name(value) = &name.kind else {
                    return None;
                };
                Some((
                    Spanned {
                        value,
                        span: name.span,
                    },
                    point,
                ))
            }
            _ => None,
        }
    }

    /// The name, if it is such a call at `x` itself.
    pub fn as_general_load_at_x(&self) -> Option<&Name> {
        let (name, point) = self.as_general_load()?;
        matches!(&point.kind, ExprKind::Name(own) if own.as_str() == "x").then_some(name.value)
    }

    /// What stands after any leading minus signs.
    pub fn unsigned(&self) -> &Self {
        match &self.kind {
            ExprKind::Negate(inner) => inner.unsigned(),
            _ => self,
        }
    }
}

/// `expr` and every expression inside it, in the order in which they are written.
pub fn descendants(expr: &Expr) -> impl Iterator<Item = &Expr> {
    let mut pending = vec![expr];
    std::iter::from_fn(move || {
        let expr = pending.pop()?;
        let start = pending.len();
        match &expr.kind {
            ExprKind::Number(_) | ExprKind::Quantity(..) | ExprKind::Name(_) | ExprKind::Pi => {}
            ExprKind::Negate(inner) => pending.push(inner),
            ExprKind::Sum(terms) => pending.extend(terms.iter().map(|term| &term.value)),
            ExprKind::Product(factors) => pending.extend(factors.iter().map(|f| &f.value)),
            ExprKind::Power { base, exponent } => pending.extend([&**base, &**exponent]),
            ExprKind::Macaulay { argument, power } => {
                pending.extend([&**argument].into_iter().chain(power.as_deref()));
            }
            ExprKind::Call { arguments, .. } => {
                for argument in arguments {
                    match argument {
                        Argument::Value(value) => pending.push(value),
                        Argument::Equation(left, right) => pending.extend([left, right]),
                        Argument::Side(_) => {}
                    }
                }
            }
        }
        pending[start..].reverse();
        Some(expr)
    })
}
