//! Symbols that were likely meant as a number, a function, a power or a product.

use num_traits::Signed;

use super::suspect::{Suspect, Suspicion};
use crate::algebra::name::greek_letter;
use crate::syntax::grammar::is_dash;
use crate::syntax::spelling::{as_digits, excerpt};
use crate::syntax::tree::{ExprKind, descendants};
use crate::syntax::usage::census::Slot;

/// `at O` and `1O kN`. An `l` is a common symbol, and is doubted only among numbers.
pub fn letter_for_a_digit(suspect: &Suspect) -> Option<Suspicion> {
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
pub fn constant(suspect: &Suspect) -> Option<Suspicion> {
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
        descendants(mention.within).for_each(|part| {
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

/// `2.1 E5` and `2.1 e-6`
pub fn detached_exponent(suspect: &Suspect) -> Option<Suspicion> {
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
pub fn letter_for_times(suspect: &Suspect) -> Option<Suspicion> {
    let rest = suspect.first.name.strip_prefix(['x', 'X'])?;
    let is_factor = rest.starts_with(char::is_numeric)
        || suspect.context.has_symbol(rest)
        || rest.eq_ignore_ascii_case("l");
    let hint = format!("to multiply, write `*{rest}`; for a count of spans, ` of {rest}`");
    (is_factor && suspect.only_follows_numbers())
        .then(|| suspect.doubt("a sign that multiplies", hint))
}

/// `cos30`, `sqrt2` and `pix`
pub fn function_without_brackets(suspect: &Suspect) -> Option<Suspicion> {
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
pub fn lowered_power(suspect: &Suspect) -> Option<Suspicion> {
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
pub fn run_together_with_x(suspect: &Suspect) -> Option<Suspicion> {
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

/// `point qL` and `couple Pa`, where only the length is a symbol elsewhere. The product has the
/// dimension that is due, which the `qL` of `linear qL, qR` has not.
pub fn load_times_a_length(suspect: &Suspect) -> Option<Suspicion> {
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
