//! From a printed formula to instructions, as it stands. Its grouping is often the shortest.

use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::error::Result;
use crate::algebra::number::Rational;
use crate::algebra::program::{Compiler, Id, Term};
use crate::algebra::value::Variable;
use crate::document::derivation::{Derivation, Expression};
use crate::notation::formula::Formula;

/// The instruction for `expression`, from its value or from its formula.
pub fn compiled(
    expression: &Expression,
    compiler: &mut Compiler,
    derivation: &Derivation,
) -> Result<Id> {
    let compiled = compiler.value(&expression.value)?;
    Ok(or_as_printed(compiled, expression, compiler, derivation))
}

/// Only plain arithmetic and brackets are safe to take as printed. If that is as quick as `compiled`,
/// the code then reads like the formula above it.
pub fn or_as_printed(
    compiled: Id,
    Expression { value, formula }: &Expression,
    compiler: &mut Compiler,
    derivation: &Derivation,
) -> Id {
    if (value.variables()).any(|v| v.as_atom().is_some() && v.as_step().is_none()) {
        return compiled;
    }
    let parameters = derivation.parameters.iter().map(|one| &one.symbol);
    let symbols: Vec<&Variable> = value.variables().chain(parameters).collect();
    compiler.or_other(compiled, |compiler| {
        term(formula, &symbols, compiler)?
            .finish(&mut compiler.program)
            .ok()
    })
}

fn term(formula: &Formula, symbols: &[&Variable], compiler: &mut Compiler) -> Option<Term> {
    let mut of = |formula: &Formula| term(formula, symbols, compiler);
    Some(match formula {
        Formula::Integer(number) => Rational::from_integer(number.clone()).into(),
        Formula::Decimal(number) => number.to_rational().into(),
        Formula::Symbol(name) => {
            let symbol = symbols.iter().find(|s| s.name().as_ref() == Some(name))?;
            compiler.symbol(symbol).ok()?.into()
        }
        Formula::Negative(inner) => of(inner)?.negated(),
        Formula::Sum(terms) => terms
            .iter()
            .try_fold(Term::from(Rational::zero()), |sum, own| {
                Some(sum.plus(term(own, symbols, compiler)?, &mut compiler.program))
            })?,
        Formula::Product(factors) => factors
            .iter()
            .try_fold(Term::from(Rational::one()), |all, own| {
                Some(all.times(&term(own, symbols, compiler)?, &mut compiler.program))
            })?,
        Formula::Fraction(above, below) => {
            let (above, below, program) = (of(above)?, of(below)?, &mut compiler.program);
            above.times(&below.pow(-1, program).ok()?, program)
        }
        Formula::Power(base, exponent) => {
            let Formula::Integer(exponent) = &**exponent else {
                return None;
            };
            of(base)?
                .pow(exponent.to_i32()?, &mut compiler.program)
                .ok()?
        }
        Formula::Bracket(argument, exponent) => {
            let (argument, program) = (of(argument)?, &mut compiler.program);
            let argument = argument.finish(program).ok()?;
            let power = Term::from(argument).pow(exponent.to_i32()?, program);
            power.ok()?.gated(argument, program)
        }
        _ => return None,
    })
}
