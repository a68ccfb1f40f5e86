//! The tree of an expression.

use num_rational::BigRational;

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
