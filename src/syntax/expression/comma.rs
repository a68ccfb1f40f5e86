//! Tells a comma between values from one inside a number.

use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::excerpt;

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
            let decimal = plain_decimal(&before, &after);
            refusal = refusal.hint(format!("write a decimal with a point: `{decimal}`"));
        }
        if !self.has_leading_zero() {
            refusal = refusal.hint(format!(
                "in a list, put a space after the comma: `{before}, {after}`"
            ));
        }
        refusal
    }
}

/// A decimal that no one takes for thousands, as they might one with three places.
pub fn plain_decimal(whole: &str, fraction: &str) -> String {
    match fraction.trim_end_matches('0') {
        _ if fraction.len() != 3 || whole == "0" => format!("{whole}.{fraction}"),
        "" => format!("{whole}.0"),
        short if short.len() < 3 => format!("{whole}.{short}"),
        _ => format!("{whole}.{fraction}0"),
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
