//! Arithmetic that is legal, but more likely one number in another notation.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::Signed;

use super::census::{Census, Slot};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::expression::comma::plain_decimal;
use crate::syntax::grammar::{is_dash, is_space};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    Argument, Dimension, Expr, ExprKind, Factor, Function, Sign, Spanned, Statement, Term, Unit,
    UnitFactor, descendants,
};

/// Units so small that their numbers run into thousands, and are seldom given to three decimals.
const SMALL_UNITS: [&str; 12] = [
    "mm", "cm", "N", "daN", "kgf", "lb", "lbf", "plf", "psf", "Pa", "MPa", "psi",
];

pub fn doubts(statements: &[Spanned<Statement>], census: &Census) -> Vec<Diagnostic> {
    let mut numbers = Numbers {
        census,
        names: census.mentions.iter().map(|mention| mention.name).collect(),
        values: BTreeMap::new(),
        lists_an_angle: false,
        hundreds: Vec::new(),
    };
    for statement in statements {
        match &statement.value {
            Statement::Given(settings) => {
                let values = settings
                    .iter()
                    .map(|own| (own.name.value.as_str(), &own.value));
                numbers.values.extend(values);
            }
            Statement::Let { name, value } => {
                numbers.values.insert(name.value.as_str(), value);
            }
            Statement::Units(units) => {
                numbers.lists_an_angle |= units
                    .iter()
                    .any(|unit| unit.dimension == Dimension::default());
            }
            _ => {}
        }
    }
    for &(value, _) in census
        .expressions
        .iter()
        .filter(|(_, slot)| slot.is_input())
    {
        let large = numbers.typed(value).filter(|own| own.whole() >= Some(100));
        if let Some(unit) = large.and_then(|own| own.unit)
            && !numbers.hundreds.contains(&&unit.factors[..])
        {
            numbers.hundreds.push(&unit.factors);
        }
    }
    let mut doubts = Vec::new();
    for &(whole, slot) in &census.expressions {
        descendants(whole).for_each(|part| match &part.kind {
            ExprKind::Number(_) | ExprKind::Quantity(..) => {
                let thousands = slot
                    .is_input()
                    .then(|| numbers.point_for_thousands(part, whole, slot));
                doubts.extend(
                    thousands
                        .flatten()
                        .or_else(|| numbers.symbol_as_exponent(part))
                        .or_else(|| numbers.power_in_brackets(part))
                        .or_else(|| numbers.ten_too_many(part)),
                );
            }
            ExprKind::Sum(terms) => doubts.extend(terms.windows(2).filter_map(|pair| {
                let is_whole = terms.len() == 2 && part.span == whole.span;
                numbers.dash(&pair[0], &pair[1], is_whole.then_some(slot))
            })),
            ExprKind::Product(factors) => {
                doubts.extend(factors.windows(2).filter_map(|pair| {
                    numbers
                        .times(&pair[0], &pair[1])
                        .or_else(|| numbers.root(&pair[0], &pair[1]))
                }));
            }
            ExprKind::Call {
                function,
                arguments,
            } => doubts.extend(numbers.degrees(function.value, arguments)),
            _ => {}
        });
        doubts.extend(
            (slot == Slot::Size)
                .then(|| numbers.leading_dash(whole))
                .flatten(),
        );
    }
    doubts
}

struct Numbers<'a> {
    census: &'a Census<'a>,
    names: BTreeSet<&'a str>,
    /// From `given` and `let`.
    values: BTreeMap<&'a str, &'a Expr>,
    /// Whether a `units` line says what a bare angle is in.
    lists_an_angle: bool,
    /// The units of the input's whole numbers from 100 up.
    hundreds: Vec<&'a [UnitFactor]>,
}

/// A plain number as it is typed, with no brackets around it.
struct Typed<'a> {
    digits: &'a str,
    span: Span,
    unit: Option<&'a Unit>,
}

impl Typed<'_> {
    fn whole(&self) -> Option<u32> {
        self.digits.parse().ok()
    }

    fn is_in(&self, spelling: &str) -> bool {
        let factors = self.unit.map(|unit| &unit.factors[..]);
        matches!(factors, Some([only]) if only.spelling == spelling && only.power == 1)
    }
}

impl<'a> Numbers<'a> {
    fn typed(&self, expr: &'a Expr) -> Option<Typed<'a>> {
        let unit = match &expr.kind {
            ExprKind::Number(_) => None,
            ExprKind::Quantity(_, unit) => Some(&**unit),
            _ => return None,
        };
        let text = self.census.text(expr.span);
        let rest = text.trim_start_matches(|own: char| own.is_ascii_digit() || own == '.');
        let digits = &text[..text.len() - rest.len()];
        let is_plain = rest.is_empty()
            || unit.is_some() && !rest.starts_with(|own| "^*(/⁻¹²³⁴⁵⁶⁷⁸⁹eE".contains(own));
        let span = Span::new(expr.span.start, expr.span.start + digits.len());
        (is_plain && !digits.is_empty()).then_some(Typed { digits, span, unit })
    }

    fn warning(&self, span: Span, reading: &str) -> Diagnostic {
        let text = excerpt(self.census.text(span));
        Diagnostic::warning(span, format!("`{text}` is read as {reading}"))
    }

    /// `210.000 N/mm^2`. Three decimals are doubted if they end in needless zeros, or if the unit is
    /// small, or if the problem has hundreds of that unit elsewhere. A drawing does give metres and inches to three places, and a mantissa may have them.
    fn point_for_thousands(&self, expr: &'a Expr, within: &Expr, slot: Slot) -> Option<Diagnostic> {
        let number = self.typed(expr)?;
        let (whole, fraction) = number.digits.split_once('.')?;
        if !(1..=3).contains(&whole.len()) || whole.starts_with('0') || fraction.len() != 3 {
            return None;
        }
        let after = self.census.source[expr.span.end..]
            .trim_start_matches(|own| own == ' ' || "*×·xX(".contains(own));
        let is_mantissa =
            number.unit.is_none() && after.starts_with("10") && expr.span != within.span;
        let is_rigidity = |unit: &Unit| unit.dimension == Dimension::new(1, 2);
        let is_small = match number.unit {
            Some(unit) => {
                is_rigidity(unit)
                    || unit
                        .factors
                        .iter()
                        .any(|own| SMALL_UNITS.contains(&own.spelling))
            }
            None => {
                let is_value_of = |name| {
                    self.values
                        .get(name)
                        .is_some_and(|own| own.span == expr.span)
                };
                !self.census.units.is_empty() && ["E", "I", "EI"].into_iter().any(is_value_of)
            }
        };
        let is_drawn = ["m", "ft", "in"].iter().any(|unit| number.is_in(unit));
        let is_load = number.unit.map_or(
            slot == Slot::Size && !self.census.units.is_empty(),
            |unit| unit.dimension.force != 0,
        );
        let needless = if is_load { "0" } else { "00" };
        let decimal = plain_decimal(whole, fraction);
        let is_dwarfed = is_load
            && number
                .unit
                .is_some_and(|unit| self.hundreds.contains(&&unit.factors[..]));
        (!is_mantissa && (is_small || is_dwarfed || fraction.ends_with(needless) && !is_drawn))
            .then(|| {
                self.warning(number.span, "a decimal, and not as thousands")
                    .hint(format!("for thousands, write `{whole}{fraction}`"))
                    .hint(format!("for the decimal, write `{decimal}`"))
            })
    }

    /// `2E1*I`, in a problem that has the symbol `E1`.
    fn symbol_as_exponent(&self, expr: &Expr) -> Option<Diagnostic> {
        let text = self.census.text(expr.span);
        let (mantissa, symbol) = text.split_at(text.find(['e', 'E'])?);
        (self.names.contains(symbol) || self.values.contains_key(symbol)).then(|| {
            self.warning(
                expr.span,
                &format!("one number, and not as a multiple of `{symbol}`"),
            )
            .hint(format!("to multiply, write `{mantissa}*{symbol}`"))
            .hint(format!(
                "for the number, write `{mantissa}*10^{}`",
                &symbol[1..]
            ))
        })
    }

    /// `29(103) ksi` and `80(10-6)`, whose powers came down in a paste.
    fn power_in_brackets(&self, expr: &'a Expr) -> Option<Diagnostic> {
        let number = self.typed(expr).filter(|own| own.unit.is_none())?;
        let after = &self.census.source[expr.span.end..];
        let inside = after.trim_start_matches(' ').strip_prefix("(10")?;
        let digits = inside.strip_prefix(is_dash).unwrap_or(inside);
        let rest = digits.trim_start_matches(|own: char| own.is_ascii_digit());
        let power = &inside[..inside.len() - rest.len()];
        let is_power = matches!(digits[..digits.len() - rest.len()].parse(), Ok(2..=15_u8))
            && !digits.starts_with('0');
        let end = self.census.source.len() - rest.strip_prefix(')')?.len();
        is_power.then(|| {
            let factor = excerpt(number.digits);
            self.warning(
                Span::new(expr.span.start, end),
                &format!("a product with 10{power}"),
            )
            .hint(format!("for a power of ten, write `{factor}(10^{power})`"))
            .hint(format!("for the product, write `{factor}*(10{power})`"))
        })
    }

    /// `2.1*10e5`, which is ten times 2.1*10^5.
    fn ten_too_many(&self, expr: &Expr) -> Option<Diagnostic> {
        let text = self.census.text(expr.span);
        let exponent = text.strip_prefix("10")?.strip_prefix(['e', 'E'])?;
        let rest =
            exponent.trim_start_matches(|own: char| own.is_ascii_digit() || "+-−".contains(own));
        let power = &exponent[..exponent.len() - rest.len()];
        let before = self.census.source[..expr.span.start].trim_end();
        let mantissa = before.strip_suffix(['*', '×', '·', '⋅', 'x'])?.trim_end();
        let span = Span::new(expr.span.start, expr.span.end - rest.len());
        (!power.is_empty() && mantissa.ends_with(char::is_numeric)).then(|| {
            self.warning(span, &format!("ten times 10^{power}"))
                .hint(format!("for the power of ten, write `10^{power}`"))
                .hint(format!("for ten times that, write `10*10^{power}`"))
        })
    }

    /// `x^1/2`. No one writes a first power, but on a Macaulay bracket.
    fn root(&self, before: &'a Factor, after: &'a Factor) -> Option<Diagnostic> {
        let ExprKind::Power { base, exponent } = &before.value.unsigned().kind else {
            return None;
        };
        let (one, order) = (self.typed(exponent.unsigned())?, self.typed(&after.value)?);
        let base = self.census.text(base.span);
        let is_root = one.digits == "1"
            && self.census.source.get(one.span.end..order.span.start) == Some("/")
            && !base.ends_with(['>', '⟩']);
        is_root.then(|| {
            let [base, power, order] =
                [base, self.census.text(exponent.span), order.digits].map(excerpt);
            self.warning(
                before.value.span.to(after.value.span),
                &format!("a power that is then divided by {order}"),
            )
            .hint(format!("for the root, write `{base}^({power}/{order})`"))
            .hint(format!("to divide, write `({base}^{power})/{order}`"))
        })
    }

    /// A dash between two numbers. `slot` is there if the two are a whole value.
    fn dash(&self, before: &'a Term, after: &'a Term, slot: Option<Slot>) -> Option<Diagnostic> {
        let (left, right) = (
            outermost(&before.value, <[_]>::last),
            outermost(&after.value, <[_]>::first),
        );
        let (first, second) = (
            self.typed(left)?,
            self.typed(right).filter(|_| after.sign == Sign::Minus)?,
        );
        let sign = self.census.between(left, right);
        let (is_tight, is_alone) = (!sign.contains(is_space), left.span == before.value.span);
        let [one, other] = [left, &after.value].map(|own| excerpt(self.census.text(own.span)));
        let doubt = |span| self.warning(span, "a subtraction");
        let (span, spaced) = (
            left.span.to(after.value.span),
            format!("to subtract, write `{one} - {other}`"),
        );
        let is_small = |most| second.whole().is_some_and(|number| number < most);
        let is_scaled = self.census.source[..left.span.start]
            .trim_end()
            .ends_with(['*', '×', '·', '⋅']);

        if first.digits == "10"
            && first.unit.is_none()
            && is_small(100)
            && (is_tight && (is_scaled || sign != "-") || is_scaled && !sign.contains('-'))
        {
            let span = left.span.to(second.span);
            return Some(
                doubt(span)
                    .hint(format!("for a power of ten, write `10^-{}`", second.digits))
                    .hint(format!("to subtract, write `10 - {}`", second.digits)),
            );
        }
        let is_inches = second.is_in("in")
            && (is_tight || second.digits.parse().is_ok_and(|own: f64| own < 12.0));
        if first.is_in("ft")
            && before.sign == Sign::Plus
            && (is_inches || is_tight && second.unit.is_none())
        {
            let unit = if second.unit.is_none() { " in" } else { "" };
            return Some(
                doubt(span)
                    .hint(format!(
                        "for feet and inches, write `{one} + {other}{unit}`"
                    ))
                    .hint(format!("to subtract, write `{one} - ({other})`")),
            );
        }
        let slot = slot.filter(|slot| slot.is_input() && is_tight && is_alone)?;
        if other.contains('/')
            && after
                .value
                .constant()
                .is_some_and(|own| own < BigRational::from_integer(1.into()))
        {
            return Some(
                doubt(span)
                    .hint(format!(
                        "for a number and a fraction, write `{one} + {other}`"
                    ))
                    .hint(spaced),
            );
        }
        let has_feet = ["ft", "foot", "feet"]
            .iter()
            .any(|own| self.census.units.contains_key(own));
        let is_distance = matches!(slot, Slot::Length | Slot::Position | Slot::Datum);
        let are_bare = first.unit.is_none() && second.unit.is_none();
        if has_feet
            && is_distance
            && are_bare
            && first.whole().is_some()
            && is_small(12)
            && right.span == after.value.span
        {
            return Some(
                doubt(span)
                    .hint(format!(
                        "for feet and inches, write `{one} ft + {other} in`"
                    ))
                    .hint(spaced),
            );
        }
        // On a position, a hyphen most often does subtract.
        let is_range = right.span == after.value.span
            && (!matches!(slot, Slot::Position | Slot::Datum) || sign.contains(['–', '—']));
        is_range.then(|| {
            doubt(span)
                .hint("a range is written `from a to b`, and a load that varies `linear q_1, q_2`")
                .hint(spaced)
        })
    }

    /// `2.1 × 105`, whose power came down in a paste, or `2·5` with a raised decimal point.
    fn times(&self, before: &'a Factor, after: &'a Factor) -> Option<Diagnostic> {
        let (first, second) = (
            self.typed(before.value.unsigned())?,
            self.typed(&after.value)?,
        );
        let sign = self.census.between(&before.value, &after.value);
        let (span, one, other) = (
            first.span.to(second.span),
            excerpt(first.digits),
            excerpt(second.digits),
        );
        let product = format!("for the product, write `{one}*{other}`");
        if first.unit.is_some() || !sign.contains(['×', '·', '⋅', '∙', '•']) {
            None
        } else if matches!(second.whole()?, 102..=109 | 1010..=1015) {
            let doubt = self.warning(span, &format!("a product with the number {other}"));
            Some(
                doubt
                    .hint(format!(
                        "for a power of ten, write `{one}*10^{}`",
                        &other[2..]
                    ))
                    .hint(product),
            )
        } else {
            (sign == "·" && first.whole().is_some() && other != "10").then(|| {
                let decimal = plain_decimal(&one, &other);
                self.warning(span, "a product")
                    .hint(format!("for a decimal, write `{decimal}`"))
                    .hint(product)
            })
        }
    }

    /// `uniform – 5 kN/m`, where the dash may only set the value off from its keyword.
    fn leading_dash(&self, size: &Expr) -> Option<Diagnostic> {
        let text = self.census.text(size.span);
        let rest = text.strip_prefix(is_dash)?;
        let touches_word = self.census.source[..size.span.start].ends_with(char::is_alphabetic);
        (touches_word || rest.starts_with(is_space)).then(|| {
            let rest = excerpt(rest.trim_start_matches(is_space));
            self.warning(size.span, "a negative size")
                .hint(format!("if the dash is no sign, write `{rest}`"))
                .hint(format!(
                    "for a negative size, write `-{rest}` with a space before it"
                ))
        })
    }

    /// `cos(30)`, or `cos(a)` with `given a = 30`. An angle in radians is seldom past a right one.
    fn degrees(&self, function: Function, arguments: &[Argument]) -> Option<Diagnostic> {
        let (Function::Sin | Function::Cos | Function::Tan, [Argument::Value(angle)]) =
            (function, arguments)
        else {
            return None;
        };
        let angle = match &angle.unsigned().kind {
            ExprKind::Name(name) => self.values.get(name.as_str())?,
            _ => angle,
        };
        let is_wide = angle.constant()?.abs() >= BigRational::from_integer(2.into());
        (is_wide && !self.lists_an_angle).then(|| {
            let text = excerpt(self.census.text(angle.span));
            let is_number = matches!(angle.unsigned().kind, ExprKind::Number(_));
            let text = if is_number { text } else { format!("({text})") };
            self.warning(angle.span, "an angle in radians")
                .hint(format!("for degrees, write `{text} deg`"))
                .hint(format!("for radians, write `{text} rad`"))
        })
    }
}

/// The factor of `term` that `pick` takes, without its sign.
fn outermost(term: &Expr, pick: fn(&[Factor]) -> Option<&Factor>) -> &Expr {
    match &term.kind {
        ExprKind::Product(factors) => pick(factors).map_or(term, |factor| factor.value.unsigned()),
        _ => term,
    }
}
