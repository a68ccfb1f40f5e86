//! Numbers as drawings and handbooks write them: `5 1/2 in`, `2½`, `29(10^3) ksi` and `12'-6"`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{CheckedDiv, One, Signed, Zero};
use unicode_normalization::UnicodeNormalization;

use super::literal;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::explain::explain;
use crate::syntax::grammar::{Node, Rule, is_dash, is_space};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{Expr, ExprKind, Factor, Number, Operation, Sign, Term, Unit};

/// Enough for the 64ths of an inch.
const MOST_DECIMALS: i32 = 6;

/// Reads `figures` or a `vulgar_number`, with the unit that follows it.
pub fn read(node: &Node, unit: Option<Unit>) -> Result<Expr> {
    let span = node.span();
    if !node.text().contains('(') {
        check_dash(node, unit.as_ref())?;
        return Ok(amount(fraction(node.text(), span)?, unit, span));
    }
    let arithmetic = node.parse_again(Rule::lone_value, span);
    let arithmetic = super::inside(&arithmetic.map_err(|failure| explain(&failure, None))?)?;
    Ok(match (arithmetic.constant(), unit) {
        (_, None) => arithmetic,
        (Some(value), unit) => amount(value, unit, span),
        (None, Some(unit)) => {
            let (whole, end) = (span.to(unit.span), unit.span);
            let one = amount(BigRational::one(), Some(unit), end);
            combined(arithmetic, Operation::Multiply, one, whole)
        }
    })
}

/// Only of inches and feet is `5-1/2` surely five and a half.
fn check_dash(node: &Node, unit: Option<&Unit>) -> Result<()> {
    let is_imperial = unit.is_some_and(|unit| matches!(unit.to_string().as_str(), "in" | "ft"));
    let Some((whole, fraction)) = node.text().split_once(is_dash).filter(|_| !is_imperial) else {
        return Ok(());
    };
    let (whole, fraction) = (excerpt(whole), excerpt(fraction));
    let message = format!("the dash in `{whole}-{fraction}` is ambiguous");
    Err(Diagnostic::at(node.span(), message)
        .hint(format!(
            "for a number and a fraction, write `({whole} + {fraction})`"
        ))
        .hint(format!("to subtract, write `{whole} - ({fraction})`")))
}

/// `12'-6"` and `12 ft 6 in` are a sum, and `12'` and `6"` a quantity.
pub fn feet_and_inches(node: &Node) -> Result<Expr> {
    let (text, span) = (node.text(), node.span());
    let length = |figures: &str, spelling| {
        let figures = figures.trim_end_matches(|last: char| !last.is_numeric());
        Ok(amount(
            fraction(figures, span)?,
            Unit::named(spelling, span),
            span,
        ))
    };
    let is_figure =
        |own: char| own.is_numeric() || is_space(own) || is_dash(own) || "./⁄".contains(own);
    let (first, rest) = text.split_at(text.find(|own| !is_figure(own)).unwrap_or(text.len()));
    let Some(inches) = rest.find(char::is_numeric) else {
        let is_inches = rest.contains(['"', '”', '“', '″']) || rest.chars().count() == 2;
        return length(first, if is_inches { "in" } else { "ft" });
    };
    let terms = [length(first, "ft")?, length(&rest[inches..], "in")?].map(|value| Term {
        sign: Sign::Plus,
        value,
    });
    Ok(Expr {
        kind: ExprKind::Sum(terms.into()),
        span,
    })
}

/// The value of `6`, `6.5`, `1/2`, `6 1/2`, `6-1/2` or `6½`.
fn fraction(text: &str, span: Span) -> Result<BigRational> {
    let spelt_out = |own: char| match own.is_numeric() && !own.is_ascii() {
        true => format!(" {}", own.nfkc()),
        false => own.to_string(),
    };
    let plain: String = text.chars().map(spelt_out).collect();
    let pieces = plain.split(|own: char| !own.is_ascii_digit() && own != '.');
    let numbers = pieces.filter(|piece| !piece.is_empty());
    let numbers = numbers.map(|piece| Ok(literal::number(piece, span)?.value));
    let value = match &numbers.collect::<Result<Vec<_>>>()?[..] {
        [only] => Some(only.clone()),
        [above, below] => above.checked_div(below),
        [whole, above, below] if above < below => Some(whole + above / below),
        _ => None,
    };
    value.ok_or_else(|| {
        Diagnostic::at(span, format!("`{}` is not a number", excerpt(text)))
            .hint("a whole number may have a proper fraction after it, as in `5 1/2 in`")
    })
}

/// `value` of `unit`. A measure is a decimal if a short one is exact, and anything else a quotient.
pub fn amount(value: BigRational, unit: Option<Unit>, span: Span) -> Expr {
    let span = unit.as_ref().map_or(span, |unit| span.to(unit.span));
    if value.is_negative() {
        let kind = ExprKind::Negate(Box::new(amount(-value, unit, span)));
        return Expr { kind, span };
    }
    let most = if unit.is_some() { MOST_DECIMALS } else { 0 };
    let is_exact = |places: &i32| (BigInt::from(10).pow(*places as u32) % value.denom()).is_zero();
    let Some(places) = (0..=most).find(is_exact) else {
        let (above, below) = value.into_raw();
        let (above, below) = (
            amount(above.into(), unit, span),
            amount(below.into(), None, span),
        );
        return combined(above, Operation::Divide, below, span);
    };
    let number = Number {
        value,
        last_digit: -places,
    };
    let kind = match unit {
        Some(unit) => ExprKind::Quantity(number, Box::new(unit)),
        None => ExprKind::Number(number),
    };
    Expr { kind, span }
}

fn combined(first: Expr, operation: Operation, second: Expr, span: Span) -> Expr {
    let factors = [(Operation::Multiply, first), (operation, second)];
    let factors = factors.map(|(operation, value)| Factor { operation, value });
    Expr {
        kind: ExprKind::Product(factors.into()),
        span,
    }
}
