//! From an expression's tree to its exact value. A scope says what its names and functions mean.

use num_traits::ToPrimitive;

use super::units::Units;
use crate::algebra::arbitrary;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Limit};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::tree::{
    Argument, Expr, ExprKind, Factor, Function, Operation, Sign, descendants,
};

pub trait Scope {
    fn assumptions(&self) -> &Assumptions;

    fn name(&mut self, name: &Name, span: Span) -> Result<Value>;

    fn units(&self) -> &Units;

    /// A function that is not elementary.
    fn call(&mut self, call: Call<'_>) -> Result<Value>;

    /// `value` in the form in which its sign is to be taken, by `abs` or a bracket.
    fn for_its_sign(&mut self, value: Value) -> Result<Value> {
        Ok(value)
    }
}

/// Gives an error of the algebra its place in the file.
pub trait Placed<T> {
    fn at(self, span: Span) -> Result<T>;
}

impl<T, E: Into<Diagnostic>> Placed<T> for Result<T, E> {
    fn at(self, span: Span) -> Result<T> {
        self.map_err(|error| error.into().or_at(span))
    }
}

#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub function: Function,
    pub arguments: &'a [Argument],
    pub span: Span,
}

impl<'a> Call<'a> {
    /// The arguments, which must be `N` plain values. `usage` shows how to write them.
    pub fn values<const N: usize>(self, usage: &str) -> Result<[&'a Expr; N]> {
        let values = self.arguments.iter().map(|argument| match argument {
            Argument::Value(value) => Some(value),
            _ => None,
        });
        let values: Option<Vec<&Expr>> = values.collect();
        values
            .and_then(|values| values.try_into().ok())
            .ok_or_else(|| self.misused(usage))
    }

    pub fn misused(self, usage: &str) -> Diagnostic {
        let name = self.function.name();
        Diagnostic::at(self.span, format!("`{name}` does not take these arguments"))
            .hint(format!("write `{name}({usage})`"))
    }
}

pub fn evaluate(expr: &Expr, scope: &mut impl Scope) -> Result<Value> {
    let value = as_written(expr, scope)?;
    Ok(match scope.units().implied(expr) {
        Some(unit) => value * scope.units().size_of(unit),
        None => value,
    })
}

fn as_written(expr: &Expr, scope: &mut impl Scope) -> Result<Value> {
    match &expr.kind {
        ExprKind::Number(number) => Ok(number.value.clone().into()),
        ExprKind::Quantity(number, unit) => Ok(scope.units().plain(number, unit)),
        ExprKind::Name(name) => {
            // Each name may use the one before it twice, and double its length.
            let value = scope.name(name, expr.span)?;
            if value.has_atoms() {
                Limit::Length
                    .admit(value.written_length(Limit::Length.most()))
                    .at(expr.span)?;
            }
            Ok(value)
        }
        ExprKind::Pi => Ok(Variable::Pi.into()),
        ExprKind::Negate(inner) => Ok(-evaluate(inner, scope)?),
        ExprKind::Sum(terms) => {
            let mut values = Vec::with_capacity(terms.len());
            for term in terms {
                let value = evaluate(&term.value, scope)?;
                values.push(if term.sign == Sign::Minus {
                    -value
                } else {
                    value
                });
            }
            checked_sum(&values).at(expr.span)
        }
        ExprKind::Product(factors) => product(factors, scope).at(expr.span),
        ExprKind::Power { base, exponent } => {
            let (base, exponent) = (evaluate(base, scope)?, evaluate(exponent, scope)?);
            functions::power(&base, &exponent, scope.assumptions()).at(expr.span)
        }
        ExprKind::Macaulay { argument, power } => {
            let power = match power {
                Some(power) => whole_number(power, scope, "the power of a Macaulay bracket")?,
                None => 1,
            };
            Limit::Exponent.admit(power).at(expr.span)?;
            let argument = evaluate(argument, scope)?;
            let argument = scope.for_its_sign(argument)?;
            functions::bracket(&argument, power as u32, scope.assumptions()).at(expr.span)
        }
        ExprKind::Call {
            function,
            arguments,
        } => {
            let call = Call {
                function: function.value,
                arguments,
                span: expr.span,
            };
            if let Some((name, point)) = expr.as_general_load() {
                let (function, point) = (
                    Variable::Symbol(name.value.clone()),
                    evaluate(point, scope)?,
                );
                // This makes the name one of the structure's symbols.
                scope.name(name.value, name.span)?;
                return arbitrary::applied(&function, point).at(expr.span);
            }
            let Some(function) = elementary(call.function) else {
                return scope.call(call);
            };
            let [argument] = call.values("VALUE")?;
            let mut argument = evaluate(argument, scope)?;
            if call.function == Function::Abs {
                argument = scope.for_its_sign(argument)?;
            }
            function(&argument, scope.assumptions()).at(expr.span)
        }
    }
}

/// The value of `expr`, which must be 0, 1, 2, … `what` names it in the message.
pub fn whole_number(expr: &Expr, scope: &mut impl Scope, what: &str) -> Result<usize> {
    let value = evaluate(expr, scope)?;
    match value.as_integer().filter(|_| !value.leads_with_minus()) {
        Some(number) => Ok(number.to_usize().unwrap_or(usize::MAX)),
        None => Err(Diagnostic::at(
            expr.span,
            format!("{what} must be a whole number, and this is `{value}`"),
        )),
    }
}

type Elementary = fn(&Value, &Assumptions) -> Result<Value, AlgebraError>;

/// The function of one value that needs no structure, if `function` is one.
pub fn elementary(function: Function) -> Option<Elementary> {
    Some(match function {
        Function::Sqrt => functions::sqrt,
        Function::Ln => functions::ln,
        Function::Exp => functions::exp,
        Function::Sin => functions::sin,
        Function::Cos => functions::cos,
        Function::Tan => functions::tan,
        Function::Sinh => functions::sinh,
        Function::Cosh => functions::cosh,
        Function::Tanh => functions::tanh,

        Function::Atan => functions::atan,
        Function::Abs => functions::abs,
        _ => return None,
    })
}

fn product(factors: &[Factor], scope: &mut impl Scope) -> Result<Value> {
    let mut product = Value::one();
    for factor in factors {
        let value = match factor.operation {
            Operation::Multiply => evaluate(&factor.value, scope)?,
            Operation::Divide => reciprocal(&factor.value, scope)?,
        };
        product = product.checked_mul(&value)?;
        if value.has_atoms() {
            product = functions::without_implied_steps(&product, scope.assumptions())?;
        }
    }
    Ok(product)
}

fn reciprocal(divisor: &Expr, scope: &mut impl Scope) -> Result<Value> {
    evaluate(divisor, scope)?.recip().map_err(|error| {
        let is_zero = error == AlgebraError::DivisionByZero;
        let text = if is_zero { "this divisor is zero" } else { "" };
        Diagnostic::from(error).label(divisor.span, text)
    })
}

/// The sum, unless bringing its terms over one denominator would pass the limit on terms.
fn checked_sum(values: &[Value]) -> Result<Value, AlgebraError> {
    if values.iter().all(|v| v.denominator_sums().next().is_none()) {
        return Ok(values.iter().sum());
    }
    values.iter().try_fold(Value::zero(), |sum, next| {
        for (one, other) in [(&sum, next), (next, &sum)] {
            let missing = other
                .denominator_sums()
                .filter(|(factor, _)| one.denominator_sums().all(|(own, _)| own != *factor));
            let widest = missing.map(|(factor, _)| factor.term_count()).max();
            Limit::Terms.admit(one.term_count().saturating_mul(widest.unwrap_or(0)) / 16)?;
        }
        let sum = sum + next;
        Limit::Terms.admit(sum.term_count()).map(|()| sum)
    })
}

/// The name that `expr` is, with nothing around it.
pub fn bare_name(expr: &Expr) -> Option<&Name> {
    match &expr.kind {
        ExprKind::Name(name) => Some(name),
        _ => None,
    }
}

/// Every name in `expr`, with its place.
pub fn names(expr: &Expr) -> impl Iterator<Item = (&Name, Span)> {
    descendants(expr).filter_map(|inner| Some((bare_name(inner)?, inner.span)))
}

/// Whether `expr` asks nothing of the solved structure.
pub fn is_elementary(expr: &Expr) -> bool {
    descendants(expr).all(|inner| match &inner.kind {
        ExprKind::Call { function, .. } => elementary(function.value).is_some(),
        _ => true,
    })
}

/// Whether `expr` holds a number with a decimal point or a unit, as measured data do.
pub fn has_decimals(expr: &Expr) -> bool {
    descendants(expr).any(|part| match &part.kind {
        ExprKind::Number(number) => number.last_digit < 0,
        ExprKind::Quantity(number, unit) => {
            number.last_digit < 0 || unit.dimension != Default::default()
        }
        _ => false,
    })
}

pub fn is_coordinate(name: &Name) -> bool {
    name.as_str() == "x"
}
