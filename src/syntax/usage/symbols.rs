//! Words that are read as symbols, but were likely meant as something else.
//!
//! Any unknown word is a symbol, so a slip in one goes unnoticed. A name that a line defines, gives
//! a number or makes an assumption about is surely meant; every other is put to the rules here.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{Signed, Zero};

use super::census::{Census, Mention, Slot};
use super::is_word;
use crate::algebra::name::{Name, greek_letter};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::explain::unmodelled;
use crate::syntax::expression::quantity::{foreign_size, is_spelling, unit_hint};
use crate::syntax::grammar::{is_dash, is_space};
use crate::syntax::spelling::{as_digits, excerpt, nearest};
use crate::syntax::statement::direction::BEARINGS;
use crate::syntax::tree::{BeamStatement, Expr, ExprKind, Problem, Structure};

/// From the most particular to the most general. The first that applies gives the warning.
const RULES: &[fn(&Suspect) -> Option<Suspicion>] = &[
    word_for_a_place,
    letter_for_a_digit,
    constant,
    unit_after_a_sign,
    detached_exponent,
    letter_for_times,
    function_without_brackets,
    lowered_power,
    run_together_with_x,
    share_of_the_length,
    load_times_a_length,
    other_coordinate,
    twin,
    unnamed_length,
    unnamed_place,
    distance_between_places,
    hyphenated_words,
    mark_after_a_size,
    word_after_a_number,
    without_a_number,
];

/// Words for a position, each with the place that it suggests and what makes that of the length.
#[rustfmt::skip]
const PLACES: [(&[&str], &str, Option<&str>); 3] = [
    (&["start", "begin", "beginning", "origin", "zero", "left_end"], "the left end", None),
    (&["midspan", "mid_span", "middle", "mid", "midpoint", "midway", "half", "centre", "center"], "the middle", Some("/2")),
    (&["end", "tip", "free_end", "right_end", "length", "span"], "the right end", Some("")),
];

pub fn doubts(problem: &Problem, census: &Census) -> Vec<Diagnostic> {
    let context = Context::of(problem, census);
    let doubts = context.unknown.iter().filter_map(|name| {
        let all = &context.mentions[name];
        let suspect = Suspect {
            context: &context,
            first: all.iter().find(|own| own.slot.is_input())?,
            all,
        };
        let doubt = RULES.iter().find_map(|rule| rule(&suspect))?;
        let written = suspect.first.written;
        let message = format!("`{written}` is read as a symbol{}", doubt.reading);
        let warning = Diagnostic::warning(doubt.span, message).hint(doubt.hint);
        Some(warning.hint(format!(
            "if the symbol is meant, say so with the line `assume {written} > 0`"
        )))
    });
    let mut doubts: Vec<Diagnostic> = doubts.collect();
    // Both halves of `mid-span` point at the whole.
    doubts.sort_by_key(Diagnostic::span);
    doubts.dedup_by(|later, first| {
        first
            .span()
            .zip(later.span())
            .is_some_and(|(a, b)| b.start < a.end)
    });
    doubts
}

struct Suspicion {
    span: Span,
    /// What follows "is read as a symbol".
    reading: String,
    hint: String,
}

/// What the rules know of the whole problem.
struct Context<'a> {
    census: &'a Census<'a>,
    mentions: BTreeMap<&'a str, Vec<&'a Mention<'a>>>,
    /// The symbols of the structure that nothing shows to be meant.
    unknown: BTreeSet<&'a str>,
    /// How many of them stand elsewhere than in a stiffness, which often stays a symbol.
    without_numbers: usize,
    /// How many loads and imposed movements hold none of them.
    known_sizes: usize,
    /// The names that look alike, by how they look.
    twins: BTreeMap<String, BTreeSet<&'a str>>,
    length: Option<&'a Expr>,
    /// Whether a position other than 0 is a plain number.
    has_numeric_position: bool,
    /// Whether a load is 1, as for an influence line.
    has_unit_load: bool,
}

impl<'a> Context<'a> {
    fn of(problem: &'a Problem, census: &'a Census<'a>) -> Self {
        let mut mentions: BTreeMap<&str, Vec<&Mention>> = BTreeMap::new();
        for mention in &census.mentions {
            mentions.entry(mention.name).or_default().push(mention);
        }
        let lines = match &problem.structure {
            Structure::Beam(lines) => lines.as_slice(),
            Structure::Frame(_) => &[],
        };
        let has_spans = lines
            .iter()
            .any(|line| matches!(line.value, BeamStatement::Spans(_)));
        let is_support = |name: &str| {
            has_spans
                && name
                    .strip_prefix('S')
                    .is_some_and(|rest| rest.parse::<u32>().is_ok())
        };
        let is_known = |name: &str| {
            let is_part = census.parts.contains(name) || name.starts_with(char::is_numeric);
            census.declares(name) || is_part || is_support(name) || matches!(name, "x" | "EI")
        };
        let unknown = mentions.iter().filter(|(name, all)| {
            let is_assumed = all.iter().any(|own| own.slot == Slot::Assumption);
            !is_known(name) && !is_assumed && all.iter().any(|own| own.slot.is_input())
        });
        let unknown: BTreeSet<&str> = unknown.map(|(name, _)| *name).collect();
        let is_free = |name: &&&str| {
            mentions[**name]
                .iter()
                .any(|own| own.slot.is_input() && own.slot != Slot::Stiffness)
        };
        let mut twins: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
        for name in mentions
            .keys()
            .chain(&census.given)
            .chain(&census.labels)
            .chain(&["EI"])
        {
            twins.entry(look(name)).or_default().insert(name);
        }
        let has = |wanted, fits: fn(&str) -> bool| {
            let mut all = census
                .expressions
                .iter()
                .filter(|(_, slot)| *slot == wanted);
            all.any(|(own, _)| match &own.kind {
                ExprKind::Number(number) | ExprKind::Quantity(number, _) => {
                    fits(&number.value.to_string())
                }
                _ => false,
            })
        };
        let open: BTreeSet<Span> = (unknown.iter().flat_map(|name| &mentions[name]))
            .map(|own| own.within.span)
            .collect();
        let known_sizes = census.expressions.iter().filter(|(own, slot)| {
            let is_zero = own.constant().is_some_and(|size| size.is_zero());
            matches!(slot, Slot::Size | Slot::Curve) && !is_zero && !open.contains(&own.span)
        });
        Self {
            census,
            known_sizes: known_sizes.count(),
            without_numbers: unknown.iter().filter(is_free).count(),
            unknown,
            mentions,
            twins,
            length: lines.iter().find_map(|line| match &line.value {
                BeamStatement::Length(length) => Some(length),
                _ => None,
            }),
            has_numeric_position: has(Slot::Position, |number| number != "0"),
            has_unit_load: has(Slot::Size, |number| number == "1"),
        }
    }

    fn has_symbol(&self, name: &str) -> bool {
        self.mentions.contains_key(name) || self.census.declares(name)
    }

    fn has_units(&self) -> bool {
        !self.census.units.is_empty()
    }

    /// Whether `name` is `x`, or stands in a length or a position.
    fn is_distance(&self, name: &str) -> bool {
        let mut all = self.mentions.get(name).into_iter().flatten();
        name == "x" || all.any(|own| matches!(own.slot, Slot::Length | Slot::Position))
    }
}

/// One spelling for names that are hard to tell apart, such as `q_0`, `q0` and `qO`.
fn look(name: &str) -> String {
    let letters = name.chars().filter(|own| *own != '_');
    let alike = letters.enumerate().map(|(index, letter)| match letter {
        'O' | 'o' if index > 0 => '0',
        'l' if index > 0 => 'I',
        'L' if name.len() == 1 => 'l',
        _ => letter,
    });
    alike.collect()
}

/// A symbol, and where the structure first uses it.
struct Suspect<'a> {
    context: &'a Context<'a>,
    first: &'a Mention<'a>,
    all: &'a [&'a Mention<'a>],
}

impl<'a> Suspect<'a> {
    fn doubt(&self, not_as: &str, hint: impl Into<String>) -> Suspicion {
        Suspicion {
            span: self.first.span,
            reading: format!(", and not as {not_as}"),
            hint: hint.into(),
        }
    }

    fn is_lone(&self) -> bool {
        self.all.len() == 1
    }

    fn only_follows_numbers(&self) -> bool {
        self.all.iter().all(|own| own.in_place_of_unit)
    }

    fn before(&self, mention: &Mention) -> &'a str {
        &self.context.census.source[..mention.span.start]
    }

    fn after(&self, mention: &Mention) -> &'a str {
        &self.context.census.source[mention.span.end..]
    }

    /// Whether its expression holds a name that passes `test`.
    fn stands_with(&self, test: impl Fn(&str) -> bool) -> bool {
        let mut found = false;
        self.first.within.visit(&mut |part| {
            found |= matches!(&part.kind, ExprKind::Name(name) if test(name.as_str()));
        });
        found
    }

    /// Whether it is spelt as symbols are: a letter or a few capitals, and perhaps a subscript.
    fn is_conventional(&self) -> bool {
        let name = Name::new(self.first.name);
        let stem = name
            .stem_and_subscript()
            .0
            .trim_end_matches(char::is_numeric);
        stem.len() == 1
            || greek_letter(stem).is_some()
            || stem.len() <= 3 && !stem.contains(char::is_lowercase)
    }
}

/// `point P at midspan`
fn word_for_a_place(suspect: &Suspect) -> Option<Suspicion> {
    let word = suspect.first.name.to_lowercase();
    let (_, place, share) = PLACES
        .iter()
        .find(|(words, ..)| words.contains(&word.as_str()))?;
    let is_position = |own: &&Mention| own.slot == Slot::Position || !own.slot.is_input();
    let (context, after) = (suspect.context, suspect.after(suspect.first));
    let length = context.length.map(|length| {
        match (&length.kind, excerpt(context.census.text(length.span))) {
            (ExprKind::Sum(_), text) => format!("({text})"),
            (_, text) => text,
        }
    });
    let hint = match (share, length) {
        (None, _) => format!("for {place}, write `0`"),
        (Some(share), Some(length)) => format!("for {place}, write `{length}{share}`"),
        _ => format!("for {place}, write its distance"),
    };
    let mut doubt = suspect.doubt("a particular place", hint);
    doubt.span.end += ["-span", "-point"]
        .iter()
        .find(|own| after.starts_with(*own))
        .map_or(0, |own| own.len());
    suspect.all.iter().all(is_position).then_some(doubt)
}

/// `at O` and `1O kN`. An `l` is a common symbol, and is doubted only among numbers.
fn letter_for_a_digit(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let digits = as_digits(first.name)?;
    let is_among_numbers = suspect.is_lone()
        && context.without_numbers == 1
        && first.slot != Slot::Stiffness
        && (first.slot != Slot::Length || context.has_numeric_position && context.length.is_some());
    let is_doubted =
        first.name.starts_with(['O', 'o']) || first.name.contains('O') || is_among_numbers;
    is_doubted.then(|| {
        suspect.doubt(
            &format!("the number {digits}"),
            format!("for the number, write `{digits}` in digits"),
        )
    })
}

/// `e^(-x/L)`, `sin(PI*x/L)` and `stiffness infinity`
fn constant(suspect: &Suspect) -> Option<Suspicion> {
    let first = suspect.first;
    if first.name.eq_ignore_ascii_case("pi")
        && (first.slot == Slot::Curve || first.name == "PI" && first.within.span != first.span)
    {
        return Some(suspect.doubt("the number π", "for the number, write `pi`"));
    }
    if ["inf", "infinity", "infinite", "rigid", "oo"].contains(&first.name.to_lowercase().as_str())
    {
        return Some(suspect.doubt(
            "infinity",
            "write a symbol such as `k`, and ask for `limit(…, k)`",
        ));
    }
    let mut power = None;
    for mention in suspect
        .all
        .iter()
        .filter(|_| matches!(first.name, "e" | "E"))
        .take(MOST_LOOKED_AT)
    {
        mention.within.visit(&mut |part| {
            if let ExprKind::Power { base, exponent } = &part.kind
                && base.span == mention.span
                && exponent.constant().is_none_or(|power| {
                    first.name == "e" && !(power.is_integer() && power.is_positive())
                })
            {
                power.get_or_insert((part.span, exponent.span));
            }
        });
    }
    let (span, exponent) = power?;
    let exponent = excerpt(suspect.context.census.text(exponent));
    let call = if exponent.starts_with('(') {
        format!("exp{exponent}")
    } else {
        format!("exp({exponent})")
    };
    let doubt = suspect.doubt(
        "Euler's number",
        format!("for the exponential, write `{call}`"),
    );
    Some(Suspicion { span, ..doubt })
}

/// Keeps the search for a power from walking one long expression again and again.
const MOST_LOOKED_AT: usize = 16;

/// `(5/8)*in` and `12*kN`
fn unit_after_a_sign(suspect: &Suspect) -> Option<Suspicion> {
    let name = suspect.first.name;
    let is_common_symbol = name.len() == 1 || greek_letter(name).is_some();
    let follows_number = |own: &&Mention| {
        let before = suspect
            .before(own)
            .trim_end_matches(|own| own == ' ' || "*·×/()".contains(own));
        let word = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
        let is_joined = own.within.span.start < own.span.start;
        is_joined
            && !own.in_place_of_unit
            && (word.starts_with(char::is_numeric) || is_spelling(word))
    };
    let is_doubted = is_spelling(name) && (suspect.context.has_units() || !is_common_symbol);
    let hint = format!(
        "a unit follows its number with no sign between them, as in `2 {name}` or `(5/8) {name}`"
    );
    (is_doubted && suspect.all.iter().all(follows_number)).then(|| suspect.doubt("a unit", hint))
}

/// `2.1 E5` and `2.1 e-6`
fn detached_exponent(suspect: &Suspect) -> Option<Suspicion> {
    let digits = suspect.first.name.strip_prefix(['e', 'E', 'D'])?;
    let after = suspect.after(suspect.first);
    let is_exponent = match digits {
        "" => (after
            .trim_start_matches(' ')
            .strip_prefix(|own| is_dash(own) || own == '+'))
        .is_some_and(|rest| rest.starts_with(char::is_numeric)),
        _ => digits.parse::<u8>().is_ok() && !after.starts_with(['*', '·']),
    };
    let hint = "write a power of ten with no spaces, as in `2.1e5` or `2.1e-6`";
    (is_exponent && suspect.only_follows_numbers()).then(|| suspect.doubt("a power of ten", hint))
}

/// `3x6` and `3xL`
fn letter_for_times(suspect: &Suspect) -> Option<Suspicion> {
    let rest = suspect.first.name.strip_prefix(['x', 'X'])?;
    let is_factor = rest.starts_with(char::is_numeric)
        || suspect.context.has_symbol(rest)
        || rest.eq_ignore_ascii_case("l");
    let hint = format!("to multiply, write `*{rest}`; for a count of spans, ` of {rest}`");
    (is_factor && suspect.only_follows_numbers())
        .then(|| suspect.doubt("a sign that multiplies", hint))
}

/// `cos30`, `sqrt2` and `pix`
fn function_without_brackets(suspect: &Suspect) -> Option<Suspicion> {
    let name = suspect.first.name;
    let meant = ["sin", "cos", "tan", "sqrt", "exp", "pi"]
        .into_iter()
        .find_map(|function| {
            let rest = name.strip_prefix(function)?.trim_start_matches('_');
            let is_number = rest.parse::<u32>().is_ok();
            let is_symbol =
                rest == "x" || greek_letter(rest).is_some() || suspect.context.has_symbol(rest);
            match function {
                "pi" => is_symbol.then(|| format!("pi*{rest}")),
                "sin" | "cos" | "tan" if is_number => Some(format!("{function}({rest} deg)")),
                _ => (is_number || is_symbol).then(|| format!("{function}({rest})")),
            }
        })?;
    Some(suspect.doubt(&format!("`{meant}`"), format!("for that, write `{meant}`")))
}

/// `q*x2/L2`, whose powers came down in a paste.
fn lowered_power(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let stem = first.name.strip_suffix(['2', '3', '4'])?;
    let (last, power) = (stem.len().checked_sub(1)?, &first.name[stem.len()..]);
    let base = match stem.split_at(last) {
        _ if context.is_distance(stem) => stem.to_owned(),
        (factor, base)
            if factor.len() <= 2
                && context.is_distance(base)
                && (context.has_symbol(factor) || base == "x") =>
        {
            format!("{factor}*{base}")
        }
        _ => return None,
    };
    let is_size = matches!(first.slot, Slot::Size | Slot::Curve | Slot::Stiffness)
        && first.within.span != first.span;
    let is_numbered = context.has_symbol(&format!("{stem}1")) || context.is_distance(first.name);
    (is_size && !is_numbered)
        .then(|| suspect.doubt("a power", format!("for the power, write `{base}^{power}`")))
}

/// `distributed qx/L`. The `Ix` of a stiffness is a second moment of area.
fn run_together_with_x(suspect: &Suspect) -> Option<Suspicion> {
    let (name, slot) = (suspect.first.name, suspect.first.slot);
    let (before, after) = name
        .split_once('x')
        .filter(|_| slot == Slot::Curve || slot == Slot::Stiffness && !name.contains('I'))?;
    let is_factor = |own: &str| own.is_empty() || suspect.context.has_symbol(own);
    let is_short = (slot == Slot::Curve || name.starts_with(char::is_lowercase))
        && after.is_empty()
        && before
            .trim_end_matches(char::is_numeric)
            .trim_end_matches('_')
            .len()
            == 1;
    let is_product = is_factor(before) && is_factor(after)
        || is_short && !before.ends_with('_') && !suspect.stands_with(|own| own == "x");
    let factors: Vec<&str> = [before, "x", after]
        .into_iter()
        .filter(|own| !own.is_empty())
        .collect();
    is_product.then(|| {
        suspect.doubt(
            "a product with `x`",
            format!("to multiply, write `{}`", factors.join("*")),
        )
    })
}

/// `at kL`, where only `L` is a symbol elsewhere.
fn share_of_the_length(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let length = context.census.text(context.length?.span);
    let share = first
        .written
        .strip_suffix(length)
        .filter(|_| context.has_symbol(length))?;
    let is_doubted = share.chars().count() == 1 && share != "x" && first.slot == Slot::Position;
    is_doubted.then(|| {
        suspect.doubt(
            "a product",
            format!("to multiply, write `{share}*{length}`"),
        )
    })
}

/// `point qL` and `couple Pa`, where only the length is a symbol elsewhere. The product has the
/// dimension that is due, which the `qL` of `linear qL, qR` has not.
fn load_times_a_length(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let letters = match first.within.span {
        size if context.census.forces.contains(&size) => "gpqw",
        size if context.census.couples.contains(&size) => "gpqwFPQW",
        _ => return None,
    };
    let rest = first.written.strip_prefix(|own| letters.contains(own))?;
    let typed = rest.trim_start_matches(char::is_numeric);
    let load = first.written.strip_suffix(typed)?;
    let length = [typed.to_owned(), typed.replace('l', "L")]
        .into_iter()
        .find(|own| own != "x" && context.is_distance(own))?;
    Some(suspect.doubt("a product", format!("to multiply, write `{load}*{length}`")))
}

/// `distributed q*X/L`
fn other_coordinate(suspect: &Suspect) -> Option<Suspicion> {
    let is_in_curve =
        |own: &&Mention| own.slot == Slot::Curve || own.slot == Slot::Stiffness && own.name == "X";
    let is_doubted = matches!(suspect.first.name, "X" | "z" | "s" | "xi" | "chi")
        && suspect.all.iter().all(is_in_curve);
    (is_doubted && !suspect.stands_with(|own| own == "x"))
        .then(|| suspect.doubt("the coordinate", "the distance along the beam is `x`"))
}

/// `El` for `EI`, `q0` beside `q_0`, or `l` beside `L`.
fn twin(suspect: &Suspect) -> Option<Suspicion> {
    let (name, context) = (suspect.first.name, suspect.context);
    let twin = context.twins[&look(name)]
        .iter()
        .find(|own| **own != name)?;
    // Of two that are each used once, the later is doubted.
    let is_settled = match context.mentions.get(twin).map(Vec::as_slice) {
        Some([only]) => only.span < suspect.first.span || !context.unknown.contains(twin),
        _ => true,
    };
    (suspect.is_lone() && is_settled && suspect.first.slot != Slot::Length || *twin == "EI")
        .then(|| suspect.doubt(&format!("`{twin}`"), format!("did you mean `{twin}`?")))
}

/// `point P at L/2`, on a beam whose length is not called `L`.
fn unnamed_length(suspect: &Suspect) -> Option<Suspicion> {
    let length = excerpt(suspect.context.census.text(suspect.context.length?.span));
    let has = |slot| suspect.all.iter().any(|own| own.slot == slot);
    let is_doubted = suspect.first.name == "L"
        && !has(Slot::Length)
        && (has(Slot::Position) || has(Slot::Curve));
    let hint = format!("for the length, add the line `let L = {length}`");
    is_doubted.then(|| suspect.doubt("the length of the beam", hint))
}

/// `at AB/2`, between the places `A` and `B`.
fn distance_between_places(suspect: &Suspect) -> Option<Suspicion> {
    let (from, to) = suspect.first.name.split_at_checked(1)?;
    let labels = &suspect.context.census.labels;
    let is_doubted =
        suspect.first.slot == Slot::Position && labels.contains(from) && labels.contains(to);
    let hint = format!("for that distance, write `({to} - {from})`");
    is_doubted.then(|| suspect.doubt("the distance between two places", hint))
}

/// `point P at C`, where no support or hinge has that name.
fn unnamed_place(suspect: &Suspect) -> Option<Suspicion> {
    let is_label = matches!(suspect.first.name.as_bytes(), [b'A'..=b'G']);
    let is_position = |own: &&Mention| {
        own.slot == Slot::Position && own.within.span == own.span || !own.slot.is_input()
    };
    let hint = format!(
        "write its distance, or name the place, as in `let {} = …`",
        suspect.first.name
    );
    (is_label && suspect.all.iter().all(is_position)).then(|| suspect.doubt("a named place", hint))
}

/// `uniform self-weight`
fn hyphenated_words(suspect: &Suspect) -> Option<Suspicion> {
    let (first, after) = (suspect.first, suspect.after(suspect.first));
    let rest = after.strip_prefix(is_dash)?;
    let next = &rest[..rest.len()
        - rest
            .trim_start_matches(|own: char| own.is_alphanumeric() || own == '_')
            .len()];
    let is_lone = suspect.is_lone() && suspect.context.mentions.get(next)?.len() == 1;
    let mut doubt = suspect.doubt(
        "part of a longer name",
        format!(
            "the hyphen subtracts; for one symbol, write `{}_{next}`",
            first.written
        ),
    );
    doubt.span.end += after.len() - rest.len() + next.len();
    (is_lone && is_word(first.written, 3) && is_word(next, 3)).then_some(doubt)
}

/// `uniform 5 (D)` and `point 10 -y`
fn mark_after_a_size(suspect: &Suspect) -> Option<Suspicion> {
    let first = suspect.first;
    if first.slot != Slot::Size || first.span.end != first.within.span.end {
        return None;
    }
    let before = suspect.before(first);
    let sets_off = |before: &str| {
        let number = before.trim_end_matches(is_space);
        number.len() < before.len() && number.ends_with(char::is_numeric)
    };
    let signed = before.strip_suffix(|own| is_dash(own) || own == '+');
    if suspect.context.census.text(first.span).starts_with('(') && sets_off(before) {
        Some(suspect.doubt("a label", "a label goes in a comment, after `#`"))
    } else {
        let is_axis = matches!(first.name, "X" | "y" | "Y" | "z" | "Z");
        let hint = "a direction is a word: `down`, `up`, or in a frame `left` or `right`";
        (is_axis && signed.is_some_and(sets_off)).then(|| suspect.doubt("a direction", hint))
    }
}

/// `5 tf`, `12 kN/ml` and `10 wind`, where the word never stands as only a symbol can.
fn word_after_a_number(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let word = first.written;
    let is_apart = suspect.before(first).ends_with(is_space);
    let is_joined = !is_apart && !suspect.before(first).ends_with(char::is_numeric) || word == "M";
    let is_short_word =
        is_word(word, 2) && !word.contains(char::is_uppercase) || matches!(word, "X" | "Y" | "Z");
    let is_foreign = foreign_size(word).is_some()
        && (context.has_units() || is_apart && first.slot == Slot::Size);
    let is_misspelt = is_spelling(first.name)
        || is_spelling(word.trim_end_matches(char::is_numeric)) && !is_apart && word.len() > 2;
    let is_unit = is_foreign
        || is_misspelt
        || context.has_units()
            && (!suspect.is_conventional() && word.len() < 4
                || suspect.is_lone() && (is_apart || is_joined));
    if !suspect.only_follows_numbers() {
        None
    } else if is_apart
        && !is_foreign
        && (is_word(word, 4) || is_short_word && first.slot == Slot::Size && !is_unit)
    {
        let mut hints = unmodelled(word, first.span)
            .map(|own| format!("{}: {}", own.message, own.hints.concat()));
        hints = hints.or(nearest(word, BEARINGS).map(|meant| format!("did you mean `{meant}`?")));
        let hint = hints.unwrap_or(
            "this statement has no such word; say it in another way, or leave the word out"
                .to_owned(),
        );
        Some(suspect.doubt("a word of the statement", hint))
    } else {
        is_unit.then(|| suspect.doubt("a unit", unit_hint(word)))
    }
}

/// A symbol that occurs once, where all else has numbers, or as many loads have as symbols lack them.
///
/// `point P at 3 m` with no other load is a fair question, as is a stiffness left open and the
/// position of a unit load.
fn without_a_number(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let given = &context.census.given;
    let is_forgotten = match first.slot {
        Slot::Stiffness => {
            context.without_numbers == 0 && suspect.stands_with(|own| given.contains(own))
        }
        Slot::Position if context.has_unit_load => false,
        _ if context.without_numbers <= context.known_sizes => true,
        _ => context.without_numbers == 1 && !given.is_empty(),
    };
    let is_numeric = context.has_units() || !given.is_empty();
    let is_stray = is_word(first.written, 3) && !suspect.is_conventional()
        || first.in_place_of_unit
            && first.name.starts_with(char::is_lowercase)
            && context.without_numbers == 1
            && first.slot != Slot::Stiffness;
    (is_numeric && suspect.is_lone() && (is_forgotten || is_stray)).then(|| Suspicion {
        span: first.span,
        reading: ", but it has no number and nothing else names it".to_owned(),
        hint: format!(
            "check its spelling, or give it a number with `given {} = …`",
            first.written
        ),
    })
}
