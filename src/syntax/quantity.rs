//! Reads units, and tells a unit after a number from a symbol or a slip.

use unicode_normalization::UnicodeNormalization;

use super::grammar::{Children, Node, Rule};
use super::limits::{MAX_UNIT_FACTORS, MAX_UNIT_POWER};
use super::spelling::{RESERVED, excerpt, nearest};
use super::tree::Unit;
use crate::algebra::name::greek_letter;
use crate::diagnostic::{Diagnostic, Result};

const MASSES: [&str; 10] = [
    "kg", "kgs", "kgm", "tonne", "tonnes", "ton", "tons", "lbm", "slug", "slugs",
];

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

/// Whether `power` is that of a unit, and not of a symbol. One that is nearly a unit is refused.
fn is_unit(power: &Node) -> Result<bool> {
    let Some(base) = power.children().next_of(&[Rule::name, Rule::degree]) else {
        return Ok(false);
    };
    let word = base.text();
    if is_spelling(word) {
        return Ok(true);
    }
    if word.len() == 1 || word.contains('_') || greek_letter(word).is_some() {
        return Ok(false);
    }
    match mass(&base).or_else(|| slip(&base)) {
        Some(refusal) => Err(refusal.hint(format!("if `{word}` is a symbol, write ` * {word}`"))),
        None => Ok(false),
    }
}

fn mass(word: &Node) -> Option<Diagnostic> {
    let text = word.text();
    MASSES
        .iter()
        .any(|mass| mass.eq_ignore_ascii_case(text))
        .then(|| {
            Diagnostic::at(
                word.span(),
                format!("`{text}` is a mass, and a load is a force"),
            )
            .hint("give the weight: 1 kg weighs 9.80665 N, or 1 kgf, and 1 tonne 9.80665 kN")
        })
}

/// Short words are mostly symbols, so they count as slips only if no more than their case is wrong.
fn slip(word: &Node) -> Option<Diagnostic> {
    let text = word.text();
    let meant = match powered_spelling(text) {
        Some(meant) => meant,
        None if text.len() < 4 => Unit::spellings()
            .find(|unit| unit.eq_ignore_ascii_case(text))?
            .to_owned(),
        None => nearest(text, Unit::spellings().chain(RESERVED))?.to_owned(),
    };
    let kind = if RESERVED.contains(&meant.as_str()) {
        "word"
    } else {
        "unit"
    };
    Some(
        Diagnostic::at(
            word.span(),
            format!("`{text}` looks like a misspelt {kind}"),
        )
        .hint(format!("did you mean `{meant}`?")),
    )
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
        Diagnostic::at(power.span(), message)
    })?;
    unit.span = unit.span.to(power.span());
    let exponent = if divides { -exponent } else { exponent };
    unit.times(base.text(), exponent)
        .ok_or_else(|| unknown(&base))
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

fn unknown(word: &Node) -> Diagnostic {
    let text = word.text();
    mass(word).unwrap_or_else(|| {
        let meant = powered_spelling(text).or_else(|| nearest(text, Unit::spellings()).map(str::to_owned));
        Diagnostic::at(word.span(), format!("`{}` is not a unit", excerpt(text))).hint(match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "the units include `m`, `mm`, `in`, `ft`, `N`, `kN`, `lbf`, `kip`, `MPa`, `ksi` and `deg`".to_owned(),
        })
    })
}
