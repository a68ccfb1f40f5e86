//! What parses, but what the rest of its problem shows to be meant otherwise.
//!
//! A reading that no one can have meant is refused here. One that is only unlikely is kept, and
//! `numbers`, `statements` and `symbols` warn of it with both readings.

mod census;
pub mod general_loads;
mod numbers;
mod statements;
mod symbols;

use std::collections::{BTreeMap, BTreeSet};

use super::explain::{TITLE_HINT, is_prose};
use super::expression::quantity::{self, is_spelling, nearest_spelling, symbol_hint};
use super::grammar::is_space;
use super::spelling::{RESERVED, nearest};
use super::statement::direction::is_clause_word;
use super::tree::{Problem, Setting};
use crate::algebra::name::greek_letter;
use crate::diagnostic::{Diagnostic, Result};
use census::{Census, Context, Mention};

/// The most symbols that a name is tried as a product of.
const MOST_FACTORS: usize = 3;
/// A longer name is a word, and not symbols run together.
const LONGEST_PRODUCT: usize = 12;

/// The problem's warnings, or a refusal for each name that is surely a slip.
pub fn check(problem: &Problem, source: &str) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    let usage = Usage::of(Census::of(problem, source));
    let mut refusals = usage.refusals();
    refusals.extend(usage.title(problem));
    if !refusals.is_empty() {
        return Err(refusals);
    }
    let mut warnings = statements::doubts(problem, &usage.census);
    // A doubt about a whole value says more than one about its numbers.
    let places: BTreeSet<_> = warnings.iter().map(Diagnostic::span).collect();
    let numbers = numbers::doubts(&problem.statements, &usage.census).into_iter();
    warnings.extend(numbers.filter(|own| !places.contains(&own.span())));
    warnings.extend(symbols::doubts(problem, &usage.census));
    Ok(warnings)
}

/// The problem's symbols that would be a direction or a unit, were they not symbols.
pub fn contested_symbols(problem: &Problem, source: &str) -> Vec<String> {
    let census = Census::of(problem, source);
    let mentioned = census.mentions.iter().map(|mention| mention.name);
    let mut names: BTreeSet<&str> = mentioned
        .filter(|name| !census.parts.contains(name))
        .collect();
    names.extend(census.given.iter().chain(&census.defined));
    let contested = names
        .into_iter()
        .filter(|name| *name == "as" || is_clause_word(name) || quantity::gives_way(name));
    contested.map(str::to_owned).collect()
}

/// The same for a setting that stands alone.
pub fn check_setting(setting: &Setting, source: &str) -> Result<()> {
    let refusals = Usage::of(Census::of_setting(setting, source)).refusals();
    let call = general_loads::unknown_call(&setting.value, source);
    call.into_iter().chain(refusals).next().map_or(Ok(()), Err)
}

/// The warnings about the numbers of a setting that stands alone.
pub fn setting_doubts(setting: &Setting, source: &str) -> Vec<Diagnostic> {
    numbers::doubts(&[], &Census::of_setting(setting, source))
}

struct Usage<'a> {
    census: Census<'a>,
    /// How often each name stands where only a symbol can.
    as_symbol: BTreeMap<&'a str, usize>,
    /// The symbols of the structure as they are typed, and those that are given numbers.
    factors: BTreeSet<&'a str>,
}

impl<'a> Usage<'a> {
    fn of(census: Census<'a>) -> Self {
        let mut as_symbol = BTreeMap::new();
        let mut factors = census.given.clone();
        for mention in &census.mentions {
            if !mention.in_place_of_unit {
                *as_symbol.entry(mention.name).or_default() += 1;
            }
            if describes_structure(mention) && !census.labels.contains(mention.name) {
                factors.insert(mention.written);
            }
        }
        Self {
            census,
            as_symbol,
            factors,
        }
    }

    fn refusals(&self) -> Vec<Diagnostic> {
        let mut refusals = BTreeMap::new();
        let mut refused_up_to = None;
        for mention in &self.census.mentions {
            // The `m` of `5 kn/m` is a symbol only through the mistake before it.
            if refused_up_to.is_some_and(|end| end + 1 == mention.span.start) {
                continue;
            }
            if !refusals.contains_key(mention.name) {
                let refusal = self
                    .unit_and_symbol(mention)
                    .or_else(|| self.slip_after_number(mention))
                    .or_else(|| self.run_together(mention));
                refusals.extend(refusal.map(|refusal| (mention.name, refusal)));
            }
            refused_up_to = refusals
                .contains_key(mention.name)
                .then_some(mention.span.end);
        }
        refusals.into_values().collect()
    }

    fn unit_and_symbol(&self, mention: &Mention) -> Option<Diagnostic> {
        let name = mention.written;
        // The letter of a mass is so usual that it may stand beside the metre.
        let unit = *self
            .census
            .units
            .get(name)
            .filter(|_| !self.census.masses.contains(name))?;
        let message = format!("`{name}` is used both as a unit and as a symbol");
        Some(
            Diagnostic::at(mention.span, message)
                .label(mention.span, "a symbol here")
                .label(unit, "a unit here")
                .hint("a unit follows its number with no sign between them, as in `12 kN/m` or `(5/8) in`")
                .hint(format!(
                    "if the symbol is meant, give it another name, such as `{name}_1`"
                )),
        )
    }

    /// `5 kn`, `5 t` or `5 pattrned`, where the word is nowhere used as only a symbol can be.
    fn slip_after_number(&self, mention: &Mention) -> Option<Diagnostic> {
        let word = mention.written;
        if self.as_symbol.contains_key(mention.name) || self.census.declares(mention.name) {
            return None;
        }
        let shortest = if mention.context == Context::Load {
            3
        } else {
            4
        };
        let refusal = match is_word(word, shortest)
            .then(|| nearest(word, RESERVED))
            .flatten()
        {
            Some(meant) => {
                Diagnostic::at(mention.span, format!("`{word}` looks like a misspelt word"))
                    .hint(format!("did you mean `{meant}`?"))
            }
            None if self.is_meant_as_unit(mention) => quantity::unknown(word, mention.span),
            None => return None,
        };
        Some(refusal.hint(symbol_hint(word)))
    }

    /// The shorter a word, the likelier that it is a symbol, and the more it takes to doubt it.
    fn is_meant_as_unit(&self, mention: &Mention) -> bool {
        let word = mention.written;
        if !word.is_ascii() || word.contains('_') || greek_letter(word).is_some() {
            return false;
        }
        let has_units = !self.census.units.is_empty();
        let has_capital = word.contains(char::is_uppercase);
        let divisor = self.divisor(mention).filter(|divisor| is_spelling(divisor));
        // A `given` takes numbers. `2 k/m` may well be two symbols, but `2 k/ft` is not.
        if mention.context == Context::Given || divisor.is_some_and(|unit| unit.len() > 1) {
            return true;
        }
        match word.len() {
            1 if mention.context != Context::Load => false,
            // Tonnes and kips.
            1 => match word {
                "t" | "T" => has_units || divisor.is_some(),
                "k" | "K" => has_units,
                _ => false,
            },
            2 => nearest_spelling(word)
                .is_some_and(|unit| unit.replace('^', "").eq_ignore_ascii_case(word)),
            _ if has_units && !has_capital && is_word(word, 3) => true,
            length => (length > 3 || has_units || has_capital) && nearest_spelling(word).is_some(),
        }
    }

    /// The `ft` of `k/ft` or `k-ft`.
    fn divisor(&self, mention: &Mention) -> Option<&'a str> {
        let rest = self.census.source[mention.span.end..].strip_prefix(['/', '-'])?;
        rest.split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
            .next()
    }

    /// `qL` beside `q` and `L`. In a question, it is refused later as a name that is unknown.
    fn run_together(&self, mention: &Mention) -> Option<Diagnostic> {
        let word = mention.written;
        let is_plain = (2..=LONGEST_PRODUCT).contains(&word.len()) && greek_letter(word).is_none();
        if !is_plain || !describes_structure(mention) || self.census.declares(mention.name) {
            return None;
        }
        let factors = self.split(word, MOST_FACTORS)?;
        // `LL` is a live load, and nobody's way to write a square.
        if factors.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let (product, subscripted) = (
            factors.join("*"),
            format!("{}_{}", factors[0], factors[1..].concat()),
        );
        Some(
            Diagnostic::at(
                mention.span,
                format!("`{word}` is ambiguous: it may be one symbol, or the product `{product}`"),
            )
            .hint(format!(
                "to multiply, write `{product}`; for a symbol of its own, write `{subscripted}`"
            )),
        )
    }

    /// Cuts `word` into at least two symbols, and at most `most`.
    fn split<'w>(&self, word: &'w str, most: usize) -> Option<Vec<&'w str>> {
        word.char_indices().skip(1).find_map(|(index, _)| {
            let (first, rest) = word.split_at(index);
            self.factors.get(first)?;
            if self.factors.contains(rest) {
                Some(vec![first, rest])
            } else {
                let others = (most > 2).then(|| self.split(rest, most - 1))??;
                Some([vec![first], others].concat())
            }
        })
    }

    /// `Point load at midspan` parses, but is a title if its words occur nowhere else.
    fn title(&self, problem: &Problem) -> Option<Diagnostic> {
        let (header, source) = (problem.header, self.census.source);
        if !problem.starts_without_header() || !is_prose(&source[header.range()]) {
            return None;
        }
        let is_lone_word = |mention: &&Mention| {
            header.range().contains(&mention.span.start)
                && is_word(mention.written, 4)
                && self.as_symbol.get(mention.name) == Some(&1)
                && !self.census.declares(mention.name)
        };
        let word = self.census.mentions.iter().find(is_lone_word)?.written;
        let keyword = source[header.range()]
            .split(is_space)
            .next()?
            .to_lowercase();
        Some(
            Diagnostic::at(
                header,
                format!("this line may be a title, or a statement with the symbol `{word}`"),
            )
            .hint(TITLE_HINT)
            .hint(format!(
                "if it is a statement, write `{keyword}` in lower case"
            )),
        )
    }
}

fn describes_structure(mention: &Mention) -> bool {
    matches!(mention.context, Context::Load | Context::Layout)
}

/// Letters alone, and not the name of a Greek one.
fn is_word(text: &str, shortest: usize) -> bool {
    text.len() >= shortest
        && text.bytes().all(|byte| byte.is_ascii_alphabetic())
        && greek_letter(text).is_none()
}
