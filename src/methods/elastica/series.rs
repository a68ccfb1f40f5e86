//! The series in the load: its equations, its first terms, and where the linear theory ends.

use super::{bending, decimals, introduce};
use crate::algebra::value::{Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::document::text::{Equation, Inline, prose};
use crate::mechanics::X;
use crate::mechanics::elastica::{Quantity, Solution};
use crate::methods::naming::{field_at, primed};
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::{Comparison, Elementary, Formula};
use crate::notation::rounding;

const MOST_STRETCHES_SHOWN: usize = 3;
/// The next term of the slope has about the cube of as many as the linear one.
const MOST_LINEAR_TERMS: usize = 40;
const MOST_TERMS_SHOWN: usize = 10;
const MOST_DIGITS_SHOWN: usize = 12;
const ROUNDED_DIGITS: u32 = 6;

pub fn show(working: &mut Working, solution: &Solution) -> Result<()> {
    let Ok(first) = solution.order(1).map(|order| order.slope) else {
        return Ok(());
    };
    working.step("The series in the load");
    let stretches = &solution.stretches()?.all;
    let size: usize = first.iter().map(Value::size).sum();
    let is_polynomial = !first
        .iter()
        .any(|slope| slope.has_atoms() || slope.denominator().depends_on(X));
    if size > MOST_LINEAR_TERMS / if is_polynomial { 1 } else { 2 } {
        working.say(prose![
            "It is long for this beam. ",
            Inline::Code("series".into()),
            " gives it for any result."
        ]);
        return Ok(());
    }
    let factor = working.symbol(&["lambda", "mu"]);
    let terms = ["g_1", "g_3"].map(|name| working.symbol(&[name]));
    let lambda = working.formula(&Value::from(&factor));
    let term = |index: usize| {
        let power = lambda.clone().pow(2 * index as u32 + 1);
        Formula::product([power, working.formula(&Value::from(&terms[index]))])
    };
    working.say(prose![
        "Multiply every load by ",
        lambda.clone(),
        ". Reversing the loads reverses the slope, so ",
        primed(Field::Slope, 0).equals(Formula::sum([term(0), term(1), Formula::Ellipsis])),
        ". With the cosine expanded, each power of ",
        lambda.clone(),
        " has a linear equation, and the first is that of small deflections."
    ]);
    let is_short = stretches.len() <= MOST_STRETCHES_SHOWN;
    if is_short && solution.arcs().is_none() {
        for index in 0..stretches.len() {
            introduce(working, stretches, &stretches[index]);
            show_orders(working, solution, index, &factor, &terms)?;
        }
    }
    let is_plain = is_polynomial && size <= MOST_TERMS_SHOWN;
    show_stations(working, solution, &factor, if is_plain { 5 } else { 3 })?;
    show_limit(working, solution, &factor)
}

/// The equations of the first two terms on one stretch, and their solutions.
fn show_orders(
    working: &mut Working,
    solution: &Solution,
    index: usize,
    factor: &Variable,
    terms: &[Variable; 2],
) -> Result<()> {
    let stretch = &solution.stretches()?.all[index];
    let (known, signs) = (&stretch.inside, working.signs);
    let (lambda, orders) = (
        Value::from(factor),
        [solution.order(1)?, solution.order(3)?],
    );
    let slopes = orders
        .each_ref()
        .map(|order| signs.convert(Field::Slope, order.slope[index].clone()));
    let force = &lambda * &orders[0].force[index] + lambda.pow(3) * &orders[1].force[index];
    let driving = -force * functions::cos(&(&lambda * Value::from(&terms[0])), known)?;
    let driving = calculus::series(&signs.convert(Field::Slope, driving), factor, 3, known)?;
    let coefficients = driving.coefficients_in(factor).unwrap_or_default();
    for (order, (term, slope)) in terms.iter().zip(&slopes).enumerate() {
        let right = coefficients
            .get(2 * order + 1)
            .cloned()
            .unwrap_or_else(Value::zero);
        if right.size() > 2 * MOST_TERMS_SHOWN {
            break;
        }
        let left = calculus::derivative(
            &(calculus::derivative(slope, X)? * &stretch.section.flexural),
            X,
        )?;
        working.check_where(
            known,
            &left,
            &right.substitute(&terms[0], &slopes[0], known)?,
        )?;
        let name = working.formula(&Value::from(term)).symbols().swap_remove(0);
        working.show(
            bending(working, stretch, &name)
                .equals(working.formula(&right))
                .into(),
        );
        if is_legible(slope) {
            working.show(Formula::Symbol(name).equals(working.formula(slope)).into());
        }
    }
    Ok(())
}

fn is_legible(value: &Value) -> bool {
    value.size() <= MOST_TERMS_SHOWN
        && (value.is_monomial() && !value.is_constant() || value.digits() <= MOST_DIGITS_SHOWN)
}

fn has_sum_below(value: &Value) -> bool {
    let mut sums = value.denominator_sums();
    sums.any(|(sum, _)| !sum.variables().iter().all(Variable::is_constant))
}

fn show_stations(
    working: &mut Working,
    solution: &Solution,
    factor: &Variable,
    degree: u32,
) -> Result<()> {
    let mut equations = Vec::new();
    for (_, position) in solution.stations() {
        for (quantity, field) in [
            (Quantity::Slope, Field::Slope),
            (Quantity::Deflection, Field::Deflection),
        ] {
            let coefficient = |power| {
                Ok(working
                    .signs
                    .convert(field, solution.coefficient(quantity, &position, power)?))
            };
            let coefficients: Vec<Value> = (0..=degree).map(coefficient).collect::<Result<_>>()?;
            let label = field_at(working, field, &position, None);
            equations.extend(expansion(working, label, &coefficients, factor)?);
        }
    }
    let length = solution.beam.length();
    let lag = |position: &Value, power| solution.coefficient(Quantity::Lag, position, power);
    let approach = (0..degree).map(|power| Ok(lag(length, power)? - lag(&Value::zero(), power)?));
    let approach = expansion(
        working,
        Formula::symbol("Delta"),
        &approach.collect::<Result<Vec<_>>>()?,
        factor,
    )?;
    equations.extend(approach.map(|equation| equation.remarked("by which the ends draw together")));
    working.say(prose![
        "Integrating the sine and the cosine of the slope gives the movements. ",
        Inline::Code("series".into()),
        " gives them to any degree, and at any point."
    ]);
    equations
        .into_iter()
        .for_each(|equation| working.show(equation));
    Ok(())
}

/// `label` = Σ coefficient × `factor`ᵏ + ⋯, in decimals if need be; `None` if it is zero or too long.
fn expansion(
    working: &Working,
    label: Formula,
    coefficients: &[Value],
    factor: &Variable,
) -> Result<Option<Equation>> {
    let is_exact = coefficients.iter().any(has_sum_below)
        || coefficients.iter().all(is_legible) && !coefficients.iter().all(Value::is_constant);
    let is_long =
        |value: &Value| value.collect_by(|part| !part.is_constant()).len() > MOST_TERMS_SHOWN;
    if coefficients.iter().all(Value::is_zero) || coefficients.iter().any(is_long) {
        return Ok(None);
    }
    let mut terms = Vec::new();
    for (power, coefficient) in (0..)
        .zip(coefficients)
        .filter(|(_, value)| !value.is_zero())
    {
        let lambda = working.formula(&Value::from(factor)).pow(power);
        let coefficient = match is_exact {
            true => working.formula(coefficient),
            false => rounding::formula(coefficient, ROUNDED_DIGITS, working.layout())?,
        };
        terms.push(match coefficient {
            Formula::Negative(size) => Formula::product([*size, lambda]).negated(),
            size => Formula::product([size, lambda]),
        });
    }
    terms.push(Formula::Ellipsis);
    let comparison = if is_exact {
        Comparison::Equal
    } else {
        Comparison::About
    };
    Ok(Some(label.compared(comparison, Formula::sum(terms)).into()))
}

/// Where the second term of the deflection is a hundredth of the first.
fn show_limit(working: &mut Working, solution: &Solution, factor: &Variable) -> Result<()> {
    for (_, position) in solution.stations() {
        let term = |power| solution.coefficient(Quantity::Deflection, &position, power);
        let (first, second) = (term(1)?, term(3)?);
        if first.is_zero() || second.is_zero() {
            continue;
        }
        let (ratio, lambda) = (second.over(&first)?, Value::from(factor));
        let positive = working.assumptions.with_positive_symbols();
        let group = match ratio.collect_by(|part| !part.is_constant()).as_slice() {
            [(symbols, number)] if !has_sum_below(&ratio) => {
                let group = functions::sqrt(symbols, &positive).ok();
                group.zip(number.to_f64().ok())
            }
            _ => None,
        };
        let condition = match group {
            Some((group, number)) => {
                let size = decimals::rounded(0.1 / number.abs().sqrt(), 2);
                working
                    .formula(&(group * lambda))
                    .compared(Comparison::About, size)
            }
            None if is_legible(&ratio) => {
                let size = Formula::Elementary(Elementary::Abs, Box::new(working.formula(&ratio)));
                let hundredth = working.formula(&Value::fraction(1, 100));
                Formula::product([working.formula(&lambda).pow(2), size])
                    .compared(Comparison::About, hundredth)
            }
            None => continue,
        };
        working.say(prose![
            "The linear value of ",
            field_at(working, Field::Deflection, &position, None),
            " is off by 1% where its second term is a hundredth of its first: at ",
            condition,
            "."
        ]);
    }
    Ok(())
}
