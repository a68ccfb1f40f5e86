//! Reads units, and tells a unit after a number from a symbol or a slip.

use unicode_normalization::UnicodeNormalization;

use super::literal::latin_twin;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{Children, Node, Rule, is_dash, is_space};
use crate::syntax::limits::{MAX_UNIT_FACTORS, MAX_UNIT_POWER};
use crate::syntax::spelling::{excerpt, nearest};
use crate::syntax::tree::{Dimension, Unit};

const MASSES: [&str; 10] = [
    "kg", "kgs", "kgm", "tonne", "tonnes", "ton", "tons", "lbm", "slug", "slugs",
];

/// Units that the language lacks, since most are symbols too, as a flange's `tf` is.
#[rustfmt::skip]
const FOREIGN: &[(&[&str], &str)] = &[
    (&["tf", "Tf", "Mp"], "1000 kgf"), (&["kp", "kG"], "1 kgf"), (&["mN"], "0.001 N"),
    (&["tfm", "tm", "Mpm"], "1000 kgf*m"), (&["kpm", "kgfm"], "1 kgf*m"), (&["kft"], "1 kip*ft"),
    (&["ml", "lm", "lfm", "rm"], "1 m"), (&["lf"], "1 ft"), (&["dm"], "10 cm"),
    (&["um", "µm", "μm"], "0.001 mm"), (&["sf", "sqft"], "1 ft^2"), (&["sqm"], "1 m^2"),
    (&["pli"], "1 lbf/in"), (&["kli"], "1 kip/in"), (&["pcf"], "1 lbf/ft^3"), (&["kcf"], "1 kip/ft^3"),
    (&["pci"], "1 lbf/in^3"), (&["msi", "Msi"], "1000 ksi"), (&["ksc"], "1 kgf/cm^2"),
    (&["bar"], "100 kPa"), (&["hPa"], "100 Pa"), (&["TPa"], "1000 GPa"), (&["gon", "grad"], "0.9 deg"),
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
/// It runs on through `*` and `/`, which are taken from `rest`, the rest of the product. With spaces
/// around them, it does so only to a unit of length that is no symbol of the problem.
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
        let is_length = |power: &Node| {
            let base = power.children().expect_next();
            is_length(base.text()) && !base.is_symbol()
        };
        match factor.children().next_of(&[Rule::power]) {
            Some(power) if (unspaced || is_length(&power)) && is_unit(&power)? => {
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
    let base = power.children().expect_next();
    if !matches!(base.rule(), Rule::name | Rule::degree) {
        return Ok(base.rule() == Rule::joined_unit);
    }
    let word = base.text();
    if is_mass(word) && !is_local(&base) {
        return Err(unknown(word, base.span()).hint(symbol_hint(word)));
    }
    Ok(is_spelling(word) || with_power(word).is_some() && !base.is_symbol() || is_local(&base))
}

fn is_local(word: &Node) -> bool {
    word.takes_local_units() && Unit::is_local(word.text()) && !word.is_symbol()
}

/// The unit of `1.2e-5/K`, if `power` is one of temperature.
pub fn per_degree(power: &Node) -> Result<Option<Unit>> {
    let is_degree = power.rule() == Rule::power && is_local(&power.children().expect_next());
    (is_degree.then(|| multiply(Unit::one(power.span()), power, true))).transpose()
}

/// Whether `word` is a unit only where the problem has no such symbol: `m2`, or the `m` of `kN / m`.
pub fn gives_way(word: &str) -> bool {
    is_length(word) || with_power(word).is_some() || Unit::is_local(word)
}

/// A spelling, perhaps with a power run on.
pub fn is_unit_word(word: &str) -> bool {
    is_spelling(word) || with_power(word).is_some()
}

fn is_length(word: &str) -> bool {
    let length = Dimension::new(0, 1);
    Unit::named(word, Span::new(0, 0)).is_some_and(|unit| unit.dimension == length)
}

/// `cm` and 4, for `cm4`.
fn with_power(word: &str) -> Option<(&str, i32)> {
    let stem = word.strip_suffix(['2', '3', '4'])?;
    let last = *Unit::named(stem, Span::new(0, 0))?.factors.last()?;
    is_length(last.spelling).then_some((stem, word[stem.len()..].parse().ok()?))
}

/// `cm^4` for `cm4`.
fn powered_spelling(word: &str) -> Option<String> {
    let stem = word.strip_suffix(['2', '3', '4'])?;
    (is_spelling(stem) && stem != "N").then(|| format!("{stem}^{}", &word[stem.len()..]))
}

/// `75 daN-m` would otherwise be read as a subtraction.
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
    let sign = if divides { -1 } else { 1 };
    // Of `kN-m^2`, as of `kNm^2`, the power is of the last part alone.
    let is_joint = |own: char| own == '.' || is_dash(own) || is_space(own);
    let words: Vec<&str> = base
        .text()
        .split(is_joint)
        .filter(|word| !word.is_empty())
        .collect();
    words
        .iter()
        .enumerate()
        .try_fold(unit, |unit, (index, &word)| {
            let (spelling, power) = with_power(word).unwrap_or((word, 1));
            let outer = if index + 1 == words.len() {
                exponent
            } else {
                1
            };
            unit.times(spelling, sign * power * outer)
                .ok_or_else(|| unknown(word, base.span()))
        })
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
    Diagnostic::at(span, format!("`{}` is not a unit", excerpt(word))).hint(unit_hint(word))
}

/// What to write for a word that is meant as a unit.
pub fn unit_hint(word: &str) -> String {
    if let Some(size) = foreign_size(word) {
        return format!("write it in another unit: 1 {word} is `{size}`");
    }
    let meant = match word {
        "C" | "F" => Some(format!("°{word}")),
        "k" | "K" => Some("kip".to_owned()),
        _ => latin_twin(word)
            .filter(|twin| is_spelling(twin))
            .or_else(|| nearest_spelling(word)),
    };
    match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the units include {COMMON_UNITS}"),
    }
}

pub fn foreign_size(word: &str) -> Option<&'static str> {
    let entry = FOREIGN.iter().find(|(words, _)| words.contains(&word));
    entry.map(|&(_, size)| size)
}

/// The way out for a symbol that was taken for a unit.
pub fn symbol_hint(word: &str) -> String {
    format!("if `{word}` is a symbol, multiply by it with a spaced `*`, as in `2 * {word}`")
}

/// The unit that `word` most likely misspells.
pub fn nearest_spelling(word: &str) -> Option<String> {
    powered_spelling(word).or_else(|| nearest(word, Unit::spellings()).map(str::to_owned))
}
