//! The formulas of the functions that the algebra carries without knowing them.

use num_traits::Signed;

use super::formula::Formula;
use super::layout::Layout;
use crate::algebra::name::Name;
use crate::algebra::number::Integer;
use crate::algebra::value::{Definition, Variable};

const ROOT: &str = "root";
const SUBS: &str = "subs";

/// The most digits in which an estimate is written.
const DIGITS_SHOWN: u32 = 6;

pub(super) fn formula(definition: Definition<'_>, mut arguments: Vec<Formula>) -> Formula {
    let call = |[spelling, symbol]: [&'static str; 2], arguments| Formula::Abbreviated {
        spelling,
        symbol: Name::new(symbol),
        arguments,
    };
    match definition {
        Definition::Standard { names } => call(names, arguments),
        Definition::Solution {
            names,
            is_negated,
            derivatives,
        } => {
            arguments.truncate(1);
            let own = call(names, arguments);
            let own = if is_negated { own.negated() } else { own };
            derivatives
                .into_iter()
                .fold(own, |of, by| Formula::Derivative {
                    of: Box::new(of),
                    by,
                    order: 1,
                })
        }
        // The polynomial's `x` is bound, so it is not written as a symbol, which a number could replace.
        Definition::Root {
            coefficients,
            index,
        } => {
            let own = polynomial(coefficients, &Formula::function("x", []));
            Formula::function(ROOT, [own, Formula::integer(index + 1)])
        }
        Definition::Integral { integrand, inputs } => {
            let names: Vec<Name> = inputs.iter().filter_map(Variable::name).collect();
            let argument = |name: &Name| {
                let index = names[1..].iter().position(|own| own == name)?;
                Some(arguments[2 + index].clone())
            };
            Formula::Integral {
                integrand: Box::new(Layout::default().formula(integrand).replaced(&argument)),
                by: names[0].clone(),
                from: Box::new(arguments[0].clone()),
                to: Box::new(arguments[1].clone()),
            }
        }
        Definition::Arbitrary { order } => {
            arbitrary(&arguments[0].to_string(), order, arguments.swap_remove(1))
        }
        Definition::ArbitraryIntegral => Formula::function("integrate", arguments),
        Definition::Estimate(size) => {
            let sure = (1..=DIGITS_SHOWN).rev().find_map(|n| size.significant(n));
            sure.map_or(Formula::integer(0), Formula::Decimal)
        }
        Definition::Named(name) => Formula::Symbol(name.clone()),
        Definition::Question(question) => Formula::Word(question.to_owned()),
    }
}

/// A derivative of the function `name` at `point`, in a form that the language reads.
fn arbitrary(name: &str, order: u8, point: Formula) -> Formula {
    let derivative = |by: &Name| Formula::Derivative {
        of: Box::new(Formula::function(name, [Formula::Symbol(by.clone())])),
        by: by.clone(),
        order,
    };
    match &point {
        _ if order == 0 => Formula::function(name, [point]),
        Formula::Symbol(by) => derivative(by),
        _ => Formula::function(
            SUBS,
            [derivative(&Name::new("x")), Formula::symbol("x"), point],
        ),
    }
}

/// q′(a), if `formula` is how the language writes that.
pub fn with_primes(formula: &Formula) -> Option<Formula> {
    let Formula::Function {
        name, arguments, ..
    } = formula
    else {
        return None;
    };
    let [Formula::Derivative { of, order, .. }, _, point] = arguments.as_slice() else {
        return None;
    };
    let Formula::Function { name: function, .. } = &**of else {
        return None;
    };
    (name.as_str() == SUBS).then(|| Formula::Function {
        name: function.clone(),
        primes: *order,
        arguments: vec![point.clone()],
    })
}

/// The polynomial in `unknown` with these coefficients of 1, x, x², …, in descending powers.
pub fn polynomial(coefficients: &[Integer], unknown: &Formula) -> Formula {
    let terms = coefficients.iter().enumerate().rev();
    let terms = terms.filter(|(_, c)| **c != Integer::ZERO);
    Formula::sum(terms.map(|(power, coefficient)| {
        let size = Formula::integer(coefficient.abs());
        let term = Formula::product([size, unknown.clone().pow(power as u32)]);
        match coefficient.is_negative() {
            true => term.negated(),
            false => term,
        }
    }))
}

/// Whether `formula` is that of the root of a polynomial.
pub fn is_root(formula: &Formula) -> bool {
    matches!(formula, Formula::Function { name, .. } if name.as_str() == ROOT)
}
