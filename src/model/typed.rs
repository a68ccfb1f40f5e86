//! An expression as a formula, just as it was typed: its names, its order and its decimals.

use num_traits::ToPrimitive;

use super::evaluate::bare_name;
use super::units::{Units, printed};
use crate::algebra::enclosure::Decimal;
use crate::notation::formula::{Elementary, Formula};
use crate::syntax::tree::{
    Argument, Expr, ExprKind, Factor, Function, Number, Operation, Side, Sign,
};

/// Nothing is worked out or put in order. A bare number that has a unit by `units` shows it.
pub fn as_typed(expr: &Expr, units: &Units) -> Formula {
    let typed = |part: &Expr| as_typed(part, units);
    let formula = match &expr.kind {
        ExprKind::Number(own) => number(own),
        ExprKind::Quantity(own, unit) => number(own).measured(Some(&printed(unit))),
        ExprKind::Name(name) => Formula::Symbol(name.clone()),
        ExprKind::Pi => Formula::Pi,
        ExprKind::Negate(inner) => Formula::Negative(Box::new(typed(inner))),
        ExprKind::Sum(terms) => {
            let terms = terms.iter().map(|term| match term.sign {
                Sign::Plus => typed(&term.value),
                Sign::Minus => Formula::Negative(Box::new(typed(&term.value))),
            });
            Formula::Sum(terms.collect())
        }
        ExprKind::Product(factors) => product(factors, units),
        ExprKind::Power { base, exponent } => {
            Formula::Power(Box::new(typed(base)), Box::new(typed(exponent)))
        }
        ExprKind::Macaulay { argument, power } => {
            let bracket = |power| Formula::Bracket(Box::new(typed(argument)), power);
            let whole = |power: &Expr| power.constant()?.to_u32();
            match power.as_deref().map(|power| (power, whole(power))) {
                None => bracket(1),
                Some((_, Some(whole))) => bracket(whole),
                Some((power, None)) => Formula::Power(Box::new(bracket(1)), Box::new(typed(power))),
            }
        }
        ExprKind::Call {
            function,
            arguments,
        } => call(function.value, arguments, units),
    };
    formula.measured(units.implied(expr).map(printed).as_ref())
}

fn number(Number { value, last_digit }: &Number) -> Formula {
    let decimal = Decimal::fixed(value, -last_digit);
    match *last_digit != 0 && decimal.to_rational() == *value {
        true => Formula::Decimal(decimal),
        false => {
            Formula::integer(value.numer().clone()).over(Formula::integer(value.denom().clone()))
        }
    }
}

/// Each run of multiplications stands over the divisions that follow it: `a*b/c*d` is (a b/c) d.
fn product(factors: &[Factor], units: &Units) -> Formula {
    let joined = |mut all: Vec<Formula>| match all.len() {
        1 => all.remove(0),
        _ => Formula::Product(all),
    };
    let starts_run = |one: &Factor, next: &Factor| {
        (one.operation, next.operation) == (Operation::Divide, Operation::Multiply)
    };
    let mut is_negative = false;
    let mut runs = Vec::new();
    for run in factors.chunk_by(|one, next| !starts_run(one, next)) {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for factor in run {
            match (factor.operation, as_typed(&factor.value, units)) {
                (Operation::Divide, formula) => below.push(formula),
                (_, Formula::Negative(size)) if runs.is_empty() && above.is_empty() => {
                    is_negative = true;
                    above.push(*size);
                }
                (_, formula) => above.push(formula),
            }
        }
        match below.is_empty() {
            true => runs.extend(above),
            false => runs.push(Formula::Fraction(
                Box::new(joined(above)),
                Box::new(joined(below)),
            )),
        }
    }
    match is_negative {
        true => Formula::Negative(Box::new(joined(runs))),
        false => joined(runs),
    }
}

fn call(function: Function, arguments: &[Argument], units: &Units) -> Formula {
    let typed = |part: &Expr| Box::new(as_typed(part, units));
    let elementary = match function {
        Function::Ln => Some(Elementary::Ln),
        Function::Exp => Some(Elementary::Exp),
        Function::Sin => Some(Elementary::Sin),
        Function::Cos => Some(Elementary::Cos),
        Function::Sinh => Some(Elementary::Sinh),
        Function::Cosh => Some(Elementary::Cosh),
        Function::Tanh => Some(Elementary::Tanh),

        Function::Atan => Some(Elementary::Atan),
        Function::Abs => Some(Elementary::Abs),
        _ => None,
    };
    use Argument::Value;
    match (function, arguments) {
        (Function::GeneralLoad, [Value(load), Value(point)])
            if let Some(load) = bare_name(load) =>
        {
            Formula::function(load.as_str(), [*typed(point)])
        }
        (Function::Sqrt, [Value(radicand)]) => Formula::SquareRoot(typed(radicand)),
        (_, [Value(argument)]) if let Some(own) = elementary => {
            Formula::Elementary(own, typed(argument))
        }
        (Function::Integrate, [Value(integrand), Value(by), Value(from), Value(to)])
            if let Some(by) = bare_name(by) =>
        {
            Formula::Integral {
                integrand: typed(integrand),
                by: by.clone(),
                from: typed(from),
                to: typed(to),
            }
        }
        _ => {
            let arguments = arguments.iter().map(|argument| match argument {
                Value(value) => *typed(value),
                Argument::Equation(left, right) => typed(left).equals(*typed(right)),
                Argument::Side(side) if side.value == Side::Left => Formula::Word("left".into()),
                Argument::Side(_) => Formula::Word("right".into()),
            });
            Formula::function(function.name(), arguments)
        }
    }
}
