//! The equations that state one quantity: its formula, its numbers, and its stretches.

use super::text;
use crate::algebra::value::Definition;
use crate::algebra::value::Variable;
use crate::document::derivation::{DIGITS, Expression, FormKind, Piece, Quantity, Rounded};
use crate::document::text::{Equation, Prose, prose};
use crate::notation::formula::{Comparison, Formula};

type Link = (Comparison, Formula);

/// An equation that stands out.
pub struct Statement {
    /// Where it holds, if it is one of several. In a list, what it is.
    pub case: Option<Prose>,
    pub formula: Formula,
    /// A few words after it, in a list: "at x = 3 m".
    pub aside: Option<Prose>,
}

impl From<Formula> for Statement {
    fn from(formula: Formula) -> Self {
        let (case, aside) = (None, None);
        Self {
            case,
            formula,
            aside,
        }
    }
}

fn chain(label: &Formula, mut links: Vec<Link>) -> Formula {
    links.dedup_by(|(_, one), (_, other)| {
        one.size() == other.size() && text::formula(one) == text::formula(other)
    });
    // A result with no name has the question for its label.
    if links.len() > 1 && links[0].1 == *label {
        links.remove(0);
    }
    Formula::Relation(Box::new(label.clone()), links)
}

/// A curve interval by interval, each with its condition. Empty for any other quantity.
pub fn by_interval(label: &Formula, quantity: &Quantity) -> Vec<(Formula, Formula)> {
    let has_own_form = (quantity.form.as_ref()).is_some_and(|form| form.kind != FormKind::Asked);
    if has_own_form || quantity.reads_by_cases || quantity.number.is_some() {
        return Vec::new();
    }
    let reading = &quantity.reading;
    // Numbers that the pieces do not show would be lost.
    let is_given = |own: &Expression| own.value.symbols() != quantity.expression.value.symbols();
    if reading.pieces.is_empty() && quantity.specialised.as_ref().is_some_and(is_given) {
        return Vec::new();
    }
    let pieces = quantity.pieces.iter().enumerate().map(|(index, own)| {
        let (condition, exact) = piece(own, quantity);
        let (condition, links) = match reading.pieces.get(index) {
            Some((condition, rounded)) if reading.stands_alone => {
                (condition.clone(), vec![link(rounded)])
            }
            Some((_, rounded)) => (condition, vec![exact, link(rounded)]),
            None => (condition, vec![exact]),
        };
        (condition, chain(label, links))
    });
    pieces.collect()
}

/// The statements of `quantity` as a whole, and the equations that follow them.
pub fn stated(label: &Formula, quantity: &Quantity) -> (Vec<Statement>, Vec<Equation>) {
    let chain = |links| chain(label, links);
    let pieces = quantity.pieces.iter().map(|own| piece(own, quantity));
    if quantity.reads_by_cases {
        let cases = pieces.map(|(condition, link)| Statement {
            case: Some(prose!["For ", condition, ":"]),
            ..chain(vec![link]).into()
        });
        let numbers = evaluated(quantity);
        let at_numbers = (!numbers.is_empty()).then(|| Statement {
            case: Some("In numbers:".into()),
            ..chain(numbers).into()
        });
        return (cases.chain(at_numbers).collect(), Vec::new());
    }
    let pieces = pieces.map(|(condition, link)| Equation {
        formula: chain(vec![link]),
        remark: Some(prose!["for ", condition]),
        number: None,
    });
    let links = by_its_form(quantity).unwrap_or_else(|| exact(quantity));
    let mut numbers = evaluated(quantity);
    // Rounded numbers do not give the value exactly, even if that is a short decimal.
    if let (Some((Comparison::About, _)), Some((sign, _))) = (links.last(), numbers.first_mut())
        && quantity.form.is_some()
    {
        *sign = Comparison::About;
    }
    let links = links.into_iter().chain(numbers);
    (vec![chain(links.collect()).into()], pieces.collect())
}

fn link(rounded: &Rounded) -> Link {
    (rounded.sign, rounded.measured())
}

/// The quantity's formula, with its unit if its symbols do not carry that.
fn own_formula(quantity: &Quantity) -> Formula {
    with_working_unit(quantity.expression.formula.clone(), quantity)
}

/// The form that stands for the quantity's formula, or else that.
pub fn cited_formula(quantity: &Quantity) -> Formula {
    match &quantity.form {
        Some(form) if form.kind != FormKind::Asked => {
            form.formula.clone().measured(form.unit.as_ref())
        }
        _ => own_formula(quantity),
    }
}

/// The quantity's form and the numbers in it, or else the formula that answers it.
fn by_its_form(quantity: &Quantity) -> Option<Vec<Link>> {
    let form = quantity.form.as_ref()?;
    let mut links = vec![(
        Comparison::Equal,
        form.formula.clone().measured(form.unit.as_ref()),
    )];
    match &form.substitution {
        Some(substitution) => links.push(substitution.clone()),
        None if form.kind == FormKind::Asked => links.extend(exact(quantity)),
        None => {}
    }
    Some(links)
}

/// The quantity's number with its unit, once it has one.
pub fn value(quantity: &Quantity) -> Option<Formula> {
    let number = Formula::decimal(&quantity.number.as_ref()?.decimal);
    Some(number.measured(quantity.unit.as_ref()))
}

fn with_working_unit(formula: Formula, quantity: &Quantity) -> Formula {
    let Some(unit) = &quantity.working_unit else {
        return formula;
    };
    let is_number = formula.symbols().is_empty() && !formula.is_in_words();
    let is_plain = quantity.needs_working_units || is_numeric(quantity) || is_number;
    formula.measured(is_plain.then_some(unit))
}

fn is_numeric(quantity: &Quantity) -> bool {
    let symbols = quantity.expression.value.symbols();
    symbols.iter().all(|symbol| *symbol == Variable::Coordinate)
}

/// Whether the quantity has no symbol but `x`, and reads best with decimals for its coefficients.
fn is_rounded_curve(quantity: &Quantity) -> bool {
    quantity.is_rounded && is_numeric(quantity)
}

fn equality(is_exact: bool) -> Comparison {
    if is_exact {
        Comparison::Equal
    } else {
        Comparison::About
    }
}

/// What stands before the quantity's formula.
fn sign(quantity: &Quantity) -> Comparison {
    let Expression { value, formula } = &quantity.expression;
    let is_solution = |v: &Variable| matches!(v.definition(), Some(Definition::Solution { .. }));
    equality(
        !value.is_approximate()
            || has_special_function(formula)
            || value.holds_any(&is_solution) && !formula.symbols().is_empty(),
    )
}

/// A formula in elliptic integrals is exact, though its number is not.
fn has_special_function(formula: &Formula) -> bool {
    let mut found = matches!(formula, Formula::Abbreviated { .. });
    formula.for_each_part(|part| found |= has_special_function(part));
    found
}

/// The formula and the substitution, where they say more than the numbers that follow.
fn exact(quantity: &Quantity) -> Vec<Link> {
    let reading = &quantity.reading;
    let is_decimal = matches!(quantity.expression.formula.unsigned(), Formula::Decimal(_));
    if reading.value.is_some()
        && (reading.stands_alone || is_decimal || quantity.expression.formula.is_in_words())
    {
        return Vec::new();
    }
    let is_fraction = quantity.expression.value.as_rational().is_some();
    let is_measured = quantity.unit.is_some() && (is_fraction || is_rounded_curve(quantity));
    let formula = (!is_measured && !quantity.is_too_long_to_read).then(|| {
        // Only a change of unit follows, so this side must say its own.
        match quantity.unit != quantity.working_unit
            && quantity.specialised.is_some()
            && quantity.substitution.is_none()
        {
            true => (quantity.expression.formula.clone()).measured(quantity.working_unit.as_ref()),
            false => own_formula(quantity),
        }
    });
    // Numbers among powers of `x` read worse than the polynomial that follows them.
    let is_curve = quantity.expression.value.depends_on(&Variable::Coordinate);
    let substitution = (quantity.substitution.clone()).filter(|_| !is_curve && formula.is_some());
    let formula = formula.map(|formula| (sign(quantity), formula));
    let substitution = substitution.map(|formula| (Comparison::Equal, formula));
    formula.into_iter().chain(substitution).collect()
}

/// The quantity at the given numbers, and in its own unit.
fn evaluated(quantity: &Quantity) -> Vec<Link> {
    if let Some(rounded) = &quantity.reading.value {
        return vec![link(rounded)];
    }
    let is_shown = quantity.decimal_form.is_none() || !quantity.is_too_long_to_read;
    let specialised = quantity
        .specialised
        .as_ref()
        .filter(|_| is_shown)
        .map(|specialised| {
            let sign = match quantity.is_rounded {
                true => Comparison::About,
                false => sign(quantity),
            };
            let formula = specialised.formula.clone();
            (sign, formula.measured(quantity.unit.as_ref()))
        });
    let sign = (quantity.number.as_ref()).map(|number| equality(number.is_exact));
    let number = sign.zip(value(quantity));
    let decimals = quantity.decimal_form.clone().map(|formula| {
        let formula = match quantity.specialised {
            Some(_) => formula.measured(quantity.unit.as_ref()),
            None => with_working_unit(formula, quantity),
        };
        (Comparison::About, formula)
    });
    specialised
        .into_iter()
        .chain(decimals)
        .chain(number)
        .collect()
}

/// Where `piece` holds, and its formula.
fn piece(piece: &Piece, quantity: &Quantity) -> (Formula, Link) {
    let (mut condition, exact) = (piece.condition.clone(), &piece.expression.formula);
    let (formula, is_rounded) = match is_rounded_curve(quantity) || quantity.is_too_long_to_read {
        true => {
            condition.round_if_long(DIGITS);
            exact.with_rounded_decimals(DIGITS)
        }
        false => (exact.clone(), false),
    };
    let sign = equality(!is_rounded && !piece.expression.value.is_approximate());
    (condition, (sign, with_working_unit(formula, quantity)))
}
