//! Reads the statements that beams and frames share: questions and settings.

use super::keyword::{Question, plain_words};
use super::{cases, direction, find};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::expression::{self, comma, literal, quantity};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::limits::{MAX_DECIMAL_PLACES, MAX_DIGITS_SHOWN};
use crate::syntax::spelling::{excerpt, nearest, one_of, unquote};
use crate::syntax::tree::{
    Axis, Bending, Expectation, Expr, ExprKind, Inequality, Method, Setting, Spanned, Statement,
    Table, TableStyle, Theory, Unit,
};

pub fn read(question: Question, node: &Node) -> Result<Statement> {
    comma::check_open_list(node)?;
    let first = node.children().expect_next();
    Ok(match question {
        Question::Assume => Statement::Assume(each(node, Rule::chain, chain)?.concat()),
        Question::Positive => match (node.first(Rule::vertical), node.first(Rule::bending)) {
            (Some(word), _) => Statement::PositiveDeflection(direction::vertical(&word)),
            (_, Some(word)) if word.starts_with("hogging") => {
                Statement::PositiveMoment(Bending::Hogging)
            }
            _ => Statement::PositiveMoment(Bending::Sagging),
        },
        Question::Method => Statement::Method(method(&first, node.first(Rule::position))?),
        Question::Theory if first.starts_with("large") => Statement::Theory(Theory::Large),
        Question::Theory if first.starts_with("second") => Statement::Theory(Theory::SecondOrder),
        Question::Theory => Statement::Theory(Theory::Small),
        Question::Let => Statement::Let {
            name: literal::name(&first)?,
            value: expression::inside(node)?,
        },
        Question::Find => find::read(node)?,
        Question::Note => Statement::Note(caption(node).unwrap_or_default()),
        Question::Digits => Statement::Digits(digits(&first)?),
        Question::Relate => {
            let mut quantities = each(node, Rule::name, literal::name)?;
            let (left, right) = expression::pair_inside(node)?;
            Statement::Relate {
                name: quantities.remove(0),
                caption: caption(node),
                left,
                right,
                quantities,
                form: each(node, Rule::equation_form, expression::pair_inside)?
                    .pop()
                    .map(Box::new),
            }
        }
        Question::Table => Statement::Table(table(literal::name(&first)?, node)?),
        Question::Given => Statement::Given(each(node, Rule::setting, setting)?),
        Question::Units => Statement::Units(each(node, Rule::unit, listed_unit)?),
        Question::Expect => Statement::Expect(expectation(node)?),
        Question::Check => Statement::Check(cases::check(node)?),
    })
}

/// A tonne in a `units` line is most likely meant as a force.
fn listed_unit(node: &Node) -> Result<Unit> {
    let unit = quantity::unit(node)?;
    match unit
        .factors
        .iter()
        .find(|own| matches!(own.spelling, "kg" | "t"))
    {
        Some(mass) => Err(quantity::unknown(mass.spelling, node.span())),
        None => Ok(unit),
    }
}

fn each<T>(node: &Node, rule: Rule, read: impl Fn(&Node) -> Result<T>) -> Result<Vec<T>> {
    node.all(rule).map(|child| read(&child)).collect()
}

pub fn setting(node: &Node) -> Result<Setting> {
    let name = literal::name(&node.children().expect_next())?;
    Ok(Setting {
        name,
        value: expression::inside(&node.clone().with_local_units())?,
    })
}

fn chain(node: &Node) -> Result<Vec<Inequality>> {
    let values = each(node, Rule::sum, expression::read)?;
    let inequality = |(pair, sign): (&[Expr], Node)| {
        let rises = sign.text().starts_with(['<', '≤', '⩽']);
        let (lesser, greater) = if rises {
            (&pair[0], &pair[1])
        } else {
            (&pair[1], &pair[0])
        };
        Inequality {
            lesser: lesser.clone(),
            greater: greater.clone(),
            strict: matches!(sign.text(), "<" | ">"),
            span: lesser.span.to(greater.span),
        }
    };
    Ok(values
        .windows(2)
        .zip(node.all(Rule::comparison))
        .map(inequality)
        .collect())
}

pub const METHODS: [&str; 11] = [
    "statics",
    "maclaurin",
    "taylor",
    "three-moment",
    "slope-deflection",
    "moment-distribution",
    "unit-load",
    "force",
    "finite-series",
    "fourier",
    "equivalent-system",
];

fn method(name: &Node, position: Option<Node>) -> Result<Method> {
    let words = plain_words(name.text()).replace(' ', "-");
    let method = match (words.as_str(), &position) {
        ("taylor", Some(position)) => {
            return Ok(Method::Taylor {
                at: expression::inside(position)?,
            });
        }
        ("taylor", None) => {
            return Err(Diagnostic::at(
                name.span(),
                "a Taylor series needs the point to expand about",
            )
            .hint("write `method taylor at POSITION`"));
        }
        ("statics" | "double-integration", _) => Method::Statics,
        ("unit-load" | "virtual-work", _) => Method::UnitLoad,
        ("force" | "flexibility" | "superposition", _) => Method::Force,
        ("maclaurin" | "macaulay", _) => Method::Maclaurin,
        ("three-moment" | "three-moments" | "clapeyron", _) => Method::ThreeMoment,
        ("slope-deflection", _) => Method::SlopeDeflection,
        ("moment-distribution" | "hardy-cross", _) => Method::MomentDistribution,
        ("finite-series", _) => Method::FiniteSeries,
        ("fourier" | "fourier-series", _) => Method::Fourier,
        ("equivalent-system", _) => Method::EquivalentSystem,
        _ => {
            let hint = match nearest(&words, METHODS) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "choose {}",
                    one_of(&METHODS.map(|method| format!("`{method}`")))
                ),
            };
            let message = format!("`{}` is not a method", excerpt(name.text()));
            return Err(Diagnostic::at(name.span(), message).hint(hint));
        }
    };
    match position {
        Some(position) => Err(Diagnostic::at(
            position.span(),
            "only `method taylor` takes a position",
        )
        .hint(format!("write `method {words}`"))),
        None => Ok(method),
    }
}

pub fn caption(node: &Node) -> Option<String> {
    let text = node.first(Rule::caption).map(|own| unquote(own.text()));
    text.filter(|text| !text.is_empty())
}

/// The unit of the one among `conversions`.
pub fn conversion<'a>(mut conversions: impl Iterator<Item = Node<'a>>) -> Result<Option<Unit>> {
    let unit = conversions.next().and_then(|own| own.first(Rule::unit));
    if let Some(second) = conversions.next() {
        return Err(
            Diagnostic::at(second.span(), "the unit is given twice").hint("keep one of them")
        );
    }
    unit.as_ref().map(quantity::unit).transpose()
}

fn table(name: Spanned<Name>, node: &Node) -> Result<Table> {
    if let Some(third) = node.all(Rule::axis).nth(2) {
        return Err(
            Diagnostic::at(third.span(), "a table runs over one or two variables")
                .hint("make a table for each value of the third, with `subs`"),
        );
    }
    Ok(Table {
        name,
        caption: caption(node),
        value: expression::inside(node)?,
        unit: conversion(node.all(Rule::conversion))?,
        axes: each(node, Rule::axis, axis)?,
        style: node.first(Rule::style).as_ref().map(style).transpose()?,
    })
}

fn axis(node: &Node) -> Result<Axis> {
    let mut parts = node.children();
    let variable = literal::name(&parts.expect_next())?;
    let (from, to) = expression::pair_inside(&parts.expect_next())?;
    let step = parts.last().as_ref().map(expression::read).transpose()?;
    Ok(Axis {
        variable,
        from,
        to,
        step,
    })
}

fn digits(number: &Node) -> Result<u32> {
    let count = number.text().parse().ok();
    let count = count.filter(|count| (1..=MAX_DIGITS_SHOWN).contains(count));
    count.ok_or_else(|| {
        let message = format!("the number of digits must be whole, from 1 to {MAX_DIGITS_SHOWN}");
        Diagnostic::at(number.span(), message)
    })
}

fn style(node: &Node) -> Result<TableStyle> {
    if node.first(Rule::fractions).is_some() {
        return Ok(TableStyle::Fractions);
    }
    let places = node.first(Rule::number).map(|number| {
        let places = number
            .text()
            .parse()
            .ok()
            .filter(|&places| places <= MAX_DECIMAL_PLACES);
        places.ok_or_else(|| {
            let message =
                format!("the number of decimals must be whole, and at most {MAX_DECIMAL_PLACES}");
            Diagnostic::at(number.span(), message)
        })
    });
    Ok(TableStyle::Decimals {
        places: places.transpose()?,
    })
}

fn expectation(node: &Node) -> Result<Expectation> {
    if node.first(Rule::comparison).is_some() {
        return cases::compared(node).map(Expectation::Ordered);
    }
    let (left, right) = expression::pair_inside(node)?;
    if let Some(name) = node.first(Rule::name) {
        return Ok(Expectation::Relation {
            name: literal::name(&name)?,
            left,
            right,
        });
    }
    if node.first(Rule::equals).is_some() {
        return Ok(Expectation::Equal { left, right });
    }
    if node.first(Rule::unequal).is_some() {
        return Ok(Expectation::Unequal { left, right });
    }
    let percent = match node.first(Rule::number) {
        Some(number) => Some(number.spanned(literal::number(number.text(), number.span())?)),
        None if matches!(
            right.unsigned().kind,
            ExprKind::Number(_) | ExprKind::Quantity(..)
        ) =>
        {
            None
        }
        None => {
            return Err(Diagnostic::at(
                right.span,
                "`~` needs one number, whose last digit sets the tolerance",
            )
            .hint("divide both sides by the symbols, or add a tolerance such as `within 1%`"));
        }
    };
    Ok(Expectation::Near {
        left,
        right,
        percent,
    })
}
