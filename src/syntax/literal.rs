//! Numbers and names, each brought to its one spelling.

use num_bigint::BigInt;
use num_rational::BigRational;
use unicode_normalization::UnicodeNormalization;

use super::grammar::{Node, Rule};
use super::limits::{MAX_DIGITS, MAX_EXPONENT_OF_TEN, MAX_NAME_LENGTH};
use super::spelling::excerpt;
use super::tree::{Number, Spanned};
use crate::algebra::name::{GREEK_LETTERS, Name};
use crate::diagnostic::{Diagnostic, Result, Span};

/// Reads text that matched the grammar's `number`.
pub fn number(text: &str, span: Span) -> Result<Number> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.len() + fraction.len() > MAX_DIGITS {
        let message = format!("the number has more digits than the limit of {MAX_DIGITS}");
        return Err(Diagnostic::at(span, message));
    }
    let magnitude = exponent.trim_start_matches(|sign: char| !sign.is_ascii_digit());
    let is_negative = magnitude.len() < exponent.len() && !exponent.starts_with('+');
    let within_limit = |magnitude: &i32| *magnitude <= MAX_EXPONENT_OF_TEN;
    let Some(magnitude) = magnitude.parse().ok().filter(within_limit) else {
        let message = format!("the exponent of ten is past the limit of {MAX_EXPONENT_OF_TEN}");
        return Err(Diagnostic::at(span, message));
    };
    let last_digit = if is_negative { -magnitude } else { magnitude } - fraction.len() as i32;
    let digits: BigInt = [whole, fraction]
        .concat()
        .parse()
        .expect("the grammar admits only digits");
    let scale = BigInt::from(10).pow(last_digit.unsigned_abs());
    let value = if last_digit < 0 {
        BigRational::new(digits, scale)
    } else {
        BigRational::from_integer(digits * scale)
    };
    Ok(Number { value, last_digit })
}

/// The name of a support, a node, a result or the like, which `pi` cannot be.
pub fn name(node: &Node) -> Result<Spanned<Name>> {
    let name = symbol(node)?;
    if name.as_str() == "pi" {
        return Err(Diagnostic::at(
            node.span(),
            "`pi` is the number π, so it cannot name anything else",
        )
        .hint("choose another name"));
    }
    Ok(node.spanned(name))
}

/// Spells out Greek letters and subscripts: `θ₁`, `θ_1` and `θ1` are all `theta_1`.
pub fn symbol(node: &Node) -> Result<Name> {
    let text = node.text();
    if text.chars().count() > MAX_NAME_LENGTH {
        let message = format!("the name is longer than the limit of {MAX_NAME_LENGTH} characters");
        return Err(Diagnostic::at(node.span(), message));
    }
    if text.is_ascii() {
        return Ok(Name::new(text));
    }
    let stem = text
        .split(|character| character == '_' || is_subscript(character))
        .next();
    if stem.is_some_and(|stem| stem.contains('π') && stem != "π") {
        let product = text.replace('π', "*π*");
        return Err(
            Diagnostic::at(node.span(), format!("`{text}` runs π together with a name"))
                .hint(format!("write `{}`", product.trim_matches('*'))),
        );
    }
    let mut spelling = String::new();
    let mut after_greek = false;
    for character in text.chars() {
        let plain = plain_letter(character);
        let greek = greek_name(character).or_else(|| greek_name(plain));
        let starts_subscript = after_greek || greek.is_some() || is_subscript(character);
        if starts_subscript && plain != '_' && !spelling.is_empty() && !spelling.contains('_') {
            spelling.push('_');
        }
        match greek {
            Some(word) => spelling.push_str(word),
            None if plain.is_ascii() => spelling.push(plain),
            None => {
                let code = u32::from(character);
                let message = format!("`{character}` (U+{code:04X}) cannot be part of a name");
                return Err(Diagnostic::at(node.span(), message)
                    .hint("use the letters A to Z, Greek letters, digits and `_`"));
            }
        }
        after_greek = greek.is_some();
    }
    Ok(Name::new(&spelling))
}

fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
}

fn greek_name(letter: char) -> Option<&'static str> {
    let entry = GREEK_LETTERS.iter().find(|&&(_, greek)| greek == letter);
    entry.map(|&(word, _)| word)
}

/// The ordinary form of a subscript, a mathematical italic, the micro sign or a look-alike.
fn plain_letter(character: char) -> char {
    const LOOK_ALIKES: &str = "∆ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    const ORDINARY: &str = "ΔABEZHIKMNOPTYXo";
    let mut folded = std::iter::once(character).nfkc();
    let (Some(plain), None) = (folded.next(), folded.next()) else {
        return character;
    };
    let mut pairs = LOOK_ALIKES.chars().zip(ORDINARY.chars());
    pairs
        .find(|&(alike, _)| alike == plain)
        .map_or(plain, |(_, ordinary)| ordinary)
}

/// Two numbers with only a comma between them, as in `2,5` or `1,000`.
pub struct TightComma<'a> {
    before: &'a str,
    after: &'a str,
    span: Span,
}

impl<'a> TightComma<'a> {
    /// Looks on both sides of the comma at byte `comma`.
    pub fn at(source: &'a str, comma: usize) -> Option<Self> {
        let is_numeral = |character: char| character.is_ascii_digit() || character == '.';
        let (head, tail) = (&source[..comma], &source[comma + 1..]);
        let rest = head.trim_end_matches(is_numeral);
        let before = &head[rest.len()..];
        let after = &tail[..tail.len() - tail.trim_start_matches(is_numeral).len()];
        let ends_a_name = rest.ends_with(|last: char| last.is_alphabetic() || last == '_');
        let span = Span::new(rest.len(), comma + 1 + after.len());
        let is_tight = !before.is_empty() && !after.is_empty() && !ends_a_name;
        is_tight.then_some(Self {
            before,
            after,
            span,
        })
    }

    /// In `1,000` and `0,05` the second part is no number that anyone would write alone.
    pub fn has_leading_zero(&self) -> bool {
        matches!(self.after.as_bytes(), [b'0', b'0'..=b'9', ..])
    }

    pub fn refusal(&self) -> Diagnostic {
        let (before, after) = (excerpt(self.before), excerpt(self.after));
        let message = format!("the comma in `{before},{after}` is ambiguous");
        let mut refusal = Diagnostic::at(self.span, message);
        let whole = after.split('.').next().unwrap_or_default();
        if whole.len() == 3 && before != "0" {
            refusal = refusal.hint(format!(
                "write thousands with no separator: `{before}{after}`"
            ));
        }
        if !after.contains('.') {
            let before = before.replace('.', "");
            refusal = refusal.hint(format!("write a decimal with a point: `{before}.{after}`"));
        }
        if !self.has_leading_zero() {
            refusal = refusal.hint(format!(
                "in a list, put a space after the comma: `{before}, {after}`"
            ));
        }
        refusal
    }
}

/// Refuses a comma of `list` that may be a decimal comma: with no fixed count, nothing tells.
pub fn check_open_list(list: &Node) -> Result<()> {
    check_commas(list, |_| true)
}

/// Where the count of values is fixed, `4,3` is two of them; `1,000` is still refused.
pub fn check_counted_list(list: &Node) -> Result<()> {
    check_commas(list, |comma| comma.has_leading_zero())
}

fn check_commas(list: &Node, is_ambiguous: impl Fn(&TightComma) -> bool) -> Result<()> {
    list.all(Rule::comma)
        .filter_map(|comma| TightComma::at(list.source(), comma.span().start))
        .find(is_ambiguous)
        .map_or(Ok(()), |comma| Err(comma.refusal()))
}
