//! Numbers and names, each brought to its one spelling.

use num_bigint::BigInt;
use num_rational::BigRational;
use unicode_normalization::UnicodeNormalization;

use crate::algebra::name::{GREEK_LETTERS, Name};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::Node;
use crate::syntax::limits::{MAX_DIGITS, MAX_EXPONENT_OF_TEN, MAX_NAME_LENGTH};
use crate::syntax::tree::{Number, Spanned};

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
    if let Ok(number) = text.parse::<BigInt>() {
        return Ok(Name::new(&number.to_string()));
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
                let hint = match latin_twin(text) {
                    Some(twin) => format!("it only looks like a Latin letter: write `{twin}`"),
                    None => "use the letters A to Z, Greek letters, digits and `_`".to_owned(),
                };
                return Err(Diagnostic::at(node.span(), message).hint(hint));
            }
        }
        after_greek = greek.is_some();
    }
    Ok(Name::new(&spelling))
}

/// `word` in the Latin letters that its Cyrillic, Greek or styled ones look like, if all do.
pub fn latin_twin(word: &str) -> Option<String> {
    const CYRILLIC: &str = "АВЕКМНОРСТХІаеорсухіѕј";
    const LATIN: &str = "ABEKMHOPCTXIaeopcyxisj";
    let latin = |letter: char| {
        let twin = CYRILLIC
            .chars()
            .zip(LATIN.chars())
            .find(|pair| pair.0 == letter);
        twin.map_or_else(|| plain_letter(letter), |pair| pair.1)
    };
    // The Cyrillic Н of `кН` is a newton, and no H.
    let twin: String = word.chars().map(latin).collect();
    (!word.is_ascii() && twin.is_ascii() && word != "Н").then_some(twin)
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
