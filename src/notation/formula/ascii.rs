//! A formula in the language itself: ASCII with every `*` written, so that it parses back.

use std::fmt::{self, Display, Formatter};

use num_traits::Signed;

use super::{Comparison, Expansion, Formula, Glossary, Unit};
use crate::algebra::value::Side;

/// How tightly a formula holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Closed,
}

fn binding(formula: &Formula) -> Binding {
    match formula {
        Formula::Relation(..)
        | Formula::Sum(_)
        | Formula::Expansion(_)
        | Formula::Negative(_)
        | Formula::Measure(..) => Binding::Sum,
        Formula::Product(_) | Formula::Fraction(..) => Binding::Product,
        Formula::Power(..) | Formula::Bracket(..) => Binding::Power,
        _ => Binding::Closed,
    }
}

fn write_bound(f: &mut Formatter<'_>, formula: &Formula, least: Binding) -> fmt::Result {
    if binding(formula) < least {
        write!(f, "({formula})")
    } else {
        formula.fmt(f)
    }
}

/// A term of a sum, or what follows a minus sign.
fn write_term(f: &mut Formatter<'_>, term: &Formula) -> fmt::Result {
    match term {
        Formula::Measure(..) => term.fmt(f),
        _ => write_bound(f, term, Binding::Product),
    }
}

fn write_expansion(f: &mut Formatter<'_>, sum: &Expansion) -> fmt::Result {
    let mut glossary = Glossary::of(sum);
    for (index, (coefficient, powers)) in sum.terms().enumerate() {
        f.write_str(match (index, coefficient.is_negative()) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        })?;
        let mut times = "";
        if Expansion::shows(coefficient, &powers) {
            coefficient.magnitude().fmt(f)?;
            times = "*";
        }
        for power in powers {
            let spelt =
                || fmt::from_fn(|f| write_bound(f, &sum.power(power), Binding::Power)).to_string();
            f.write_str(std::mem::replace(&mut times, "*"))?;
            f.write_str(glossary.entry(power, spelt))?;
        }
    }
    Ok(())
}

fn write_call(
    f: &mut Formatter<'_>,
    name: &dyn Display,
    arguments: &[&dyn Display],
) -> fmt::Result {
    write!(f, "{name}")?;
    for (index, argument) in arguments.iter().enumerate() {
        write!(f, "{}{argument}", if index == 0 { "(" } else { ", " })?;
    }
    f.write_str(if arguments.is_empty() { "" } else { ")" })
}

fn displayed(formulas: &[Formula]) -> Vec<&dyn Display> {
    formulas
        .iter()
        .map(|formula| formula as &dyn Display)
        .collect()
}

impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Decimal(number) => number.fmt(f),
            Self::Symbol(name) => name.fmt(f),
            Self::Pi => f.write_str("pi"),
            Self::Infinity => f.write_str("infinity"),
            Self::Ellipsis => f.write_str("..."),
            Self::Word(word) => f.write_str(word),
            Self::Negative(inner) => {
                f.write_str("-")?;
                write_term(f, inner)
            }
            Self::Sum(terms) => terms.iter().enumerate().try_for_each(|(index, term)| {
                let (sign, term) = match term {
                    Self::Negative(inner) => (if index == 0 { "-" } else { " - " }, &**inner),
                    other => (if index == 0 { "" } else { " + " }, other),
                };
                f.write_str(sign)?;
                write_term(f, term)
            }),
            Self::Expansion(sum) => write_expansion(f, sum),
            Self::Product(factors) => factors.iter().enumerate().try_for_each(|(index, factor)| {
                f.write_str(if index == 0 { "" } else { "*" })?;
                write_bound(
                    f,
                    factor,
                    if index == 0 || matches!(factor, Self::Fraction(..)) {
                        Binding::Product
                    } else {
                        Binding::Power
                    },
                )
            }),
            Self::Fraction(above, below) => {
                write_bound(f, above, Binding::Product)?;
                f.write_str("/")?;
                write_bound(f, below, Binding::Power)
            }
            Self::Power(base, exponent) => {
                write_bound(f, base, Binding::Closed)?;
                f.write_str("^")?;
                write_bound(f, exponent, Binding::Closed)
            }
            Self::SquareRoot(radicand) => write!(f, "sqrt({radicand})"),
            Self::Bracket(argument, power) => write!(f, "<{argument}>^{power}"),
            Self::Elementary(function, argument) => write!(f, "{}({argument})", function.name()),
            Self::Function {
                name,
                primes,
                arguments,
            } => write_call(
                f,
                &format_args!("{name}{}", "'".repeat((*primes).into())),
                &displayed(arguments),
            ),
            Self::Abbreviated {
                spelling,
                arguments,
                ..
            } => write_call(f, spelling, &displayed(arguments)),
            Self::Subscripted(name, subscript) => {
                write!(f, "{name}_")?;
                write_bound(f, subscript, Binding::Closed)
            }
            Self::Sided(point, Side::Left) => write!(f, "{point}, left"),
            Self::Sided(point, Side::Right) => write!(f, "{point}, right"),
            Self::Measure(number, unit) => match **number {
                Self::Negative(_) => write!(f, "{number} {unit}"),
                _ => write_bound(f, number, Binding::Closed).and_then(|()| write!(f, " {unit}")),
            },
            Self::Derivative { of, by, order } => {
                let order = usize::from(*order);
                write!(
                    f,
                    "{}{of}{}",
                    "diff(".repeat(order),
                    format!(", {by})").repeat(order)
                )
            }
            Self::Integral {
                integrand,
                by,
                from,
                to,
            } => write_call(f, &"integrate", &[integrand, by, from, to]),
            Self::Summation {
                term,
                index,
                from,
                to,
            } => write_call(f, &"sum", &[term, index, from, to]),
            Self::Relation(first, rest) => {
                first.fmt(f)?;
                rest.iter()
                    .try_for_each(|(comparison, next)| write!(f, " {comparison} {next}"))
            }
        }
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "=",
            Self::About => "~",
            Self::Less => "<",
            Self::AtMost => "<=",
        })
    }
}

impl Display for Unit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, (spelling, power)) in self.0.iter().enumerate() {
            let (joint, power) = match index {
                0 => ("", *power),
                _ if *power < 0 => ("/", -power),
                _ => ("*", *power),
            };
            write!(f, "{joint}{spelling}")?;
            if power != 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}
