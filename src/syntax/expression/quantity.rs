//! Reads units, and tells a unit after a number from a symbol or a slip.

use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{Children, Node, Rule};
use crate::syntax::limits::{MAX_UNIT_FACTORS, MAX_UNIT_POWER};
use crate::syntax::spelling::{excerpt, nearest};
use crate::syntax::tree::Unit;

const MASSES: [&str; 10] = [
    "kg", "kgs", "kgm", "tonne", "tonnes", "ton", "tons", "lbm", "slug", "slugs",
];

const COMMON_UNITS: &str = "`m`, `mm`, `in`, `ft`, `N`, `kN`, `lbf`, `kip`, `MPa`, `ksi` and `deg`";

/// Reads a unit that stands alone, after `units` or `->`.
pub fn unit(node: &Node) -> Result<Unit> {
    let mut unit = Unit::one(node.span());
    let mut divides = false;
    for child in node.children() {
        match child.rule() {
            Rule::unit_power => unit = multiply(unit, &child, divides)?,
            operator => divides = operator == Rule::divide,
        }
    }
    Ok(unit)
}

/// The unit that starts at `power`, just after a number, if one does.
///
/// It runs on through unspaced `*` and `/`, which are taken from `rest`, the rest of the product.
pub fn unit_after_number(power: &Node, rest: &mut Children) -> Result<Option<Unit>> {
    if !is_unit(power)? {
        return Ok(None);
    }
    let mut unit = multiply(Unit::one(power.span()), power, false)?;
    loop {
        let mut ahead = rest.clone();
        let (Some(operator), Some(factor)) = (ahead.next(), ahead.next()) else {
            break;
        };
        let unspaced =
            unit.span.end == operator.span().start && operator.span().end == factor.span().start;
        match factor.children().next_of(&[Rule::power]) {
            Some(power) if unspaced && is_unit(&power)? => {
                unit = multiply(unit, &power, operator.rule() == Rule::divide)?;
            }
            _ => break,
        }
        *rest = ahead;
    }
    check_hyphen(&unit, power.source())?;
    Ok(Some(unit))
}

pub fn is_spelling(word: &str) -> bool {
    Unit::spellings().any(|spelling| spelling == word)
}

/// Whether `power` is that of a unit, and not of a symbol.
fn is_unit(power: &Node) -> Result<bool> {
    let Some(base) = power.children().next_of(&[Rule::name, Rule::degree]) else {
        return Ok(false);
    };
    let word = base.text();
    if word.eq_ignore_ascii_case("x10") && power.span() != base.span() {
        return Err(
            Diagnostic::at(base.span(), "the letter `x` does not multiply")
                .hint("write a power of ten as in `2e5` or `2*10^5`"),
        );
    }
    if is_mass(word) {
        return Err(unknown(word, base.span()).hint(symbol_hint(word)));
    }
    Ok(is_spelling(word))
}

/// `cm^4` for `cm4`.
fn powered_spelling(word: &str) -> Option<String> {
    let stem = word.strip_suffix(['2', '3', '4'])?;
    (is_spelling(stem) && stem != "N").then(|| format!("{stem}^{}", &word[stem.len()..]))
}

/// `75 kip-ft` would otherwise be read as a subtraction.
fn check_hyphen(unit: &Unit, source: &str) -> Result<()> {
    let Some(after) = source[unit.span.end..].strip_prefix(['-', '–', '‑']) else {
        return Ok(());
    };
    let mut words =
        after.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    match words.next() {
        Some(next) if is_spelling(next) => Err(Diagnostic::at(
            unit.span,
            format!("the hyphen in `{unit}-{next}` would subtract"),
        )
        .hint(format!("write `{unit}*{next}`"))),
        _ => Ok(()),
    }
}

fn multiply(mut unit: Unit, power: &Node, divides: bool) -> Result<Unit> {
    if unit.factors.len() >= MAX_UNIT_FACTORS {
        let message = format!("the unit has more parts than the limit of {MAX_UNIT_FACTORS}");
        return Err(Diagnostic::at(power.span(), message));
    }
    let mut parts = power.children();
    let base = parts.expect_next();
    let in_range =
        |power: &i32| (1..=MAX_UNIT_POWER.unsigned_abs()).contains(&power.unsigned_abs());
    let exponent = whole_exponent(parts).filter(in_range).ok_or_else(|| {
        let message =
            format!("the power of a unit must be a whole number from 1 to {MAX_UNIT_POWER}");
        Diagnostic::at(power.span(), message).hint(symbol_hint(base.text()))
    })?;
    unit.span = unit.span.to(power.span());
    let exponent = if divides { -exponent } else { exponent };
    unit.times(base.text(), exponent)
        .ok_or_else(|| unknown(base.text(), base.span()))
}

/// Reads `^4`, `^-1` or `⁻¹`. No exponent at all is 1.
pub fn whole_exponent(parts: Children) -> Option<i32> {
    let mut written = String::new();
    for (index, part) in parts.enumerate() {
        match part.rule() {
            Rule::caret if index == 0 => {}
            Rule::superscript if index == 0 => written.extend(part.text().nfkc()),
            Rule::minus => written.push('-'),
            Rule::number => written.push_str(part.text()),
            _ => return None,
        }
    }
    if written.is_empty() {
        Some(1)
    } else {
        written.replace('−', "-").parse().ok()
    }
}

fn is_mass(word: &str) -> bool {
    MASSES.iter().any(|mass| mass.eq_ignore_ascii_case(word))
}

/// Refuses a word that stands where a unit belongs.
pub fn unknown(word: &str, span: Span) -> Diagnostic {
    if is_mass(word) || word.eq_ignore_ascii_case("t") {
        return Diagnostic::at(span, format!("`{word}` is a mass, and a load is a force"))
            .hint("give the weight: 1 kg weighs 9.80665 N, or 1 kgf, and 1 tonne 9.80665 kN");
    }
    let meant = match word {
        "k" | "K" => Some("kip".to_owned()),
        _ => nearest_spelling(word),
    };
    Diagnostic::at(span, format!("`{}` is not a unit", excerpt(word))).hint(match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the units include {COMMON_UNITS}"),
    })
}

/// The way out for a symbol that was taken for a unit.
pub fn symbol_hint(word: &str) -> String {
    format!("if `{word}` is a symbol, multiply by it with a spaced `*`, as in `2 * {word}`")
}

/// The unit that `word` most likely misspells.
pub fn nearest_spelling(word: &str) -> Option<String> {
    powered_spelling(word).or_else(|| nearest(word, Unit::spellings()).map(str::to_owned))
}
