//! The working with one series for the whole beam.

use super::conditions::{self, Condition};
use super::terms::{Series, Term};
use crate::algebra::calculus;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Equation, Inline, Prose, Table, prose};
use crate::mechanics::beam::Solution;
use crate::mechanics::{X, one_sided};
use crate::methods::naming::{at_position, derivative_at, field_at, place};
use crate::methods::working::{Cited, Working};
use crate::model::Field;
use crate::notation::formula::Formula;

/// Derivatives of the deflection are listed through this order.
const HIGHEST_ORDER_LISTED: u8 = 7;

type Replacements = Vec<(Variable, Value)>;

pub fn show(working: &mut Working, solution: &Solution<'_>, origin: &Value) -> Result<()> {
    let series = Series::new(working, solution, origin)?;
    let conditions = conditions::all(&series, solution, &working.assumptions)?;
    show_coefficients(working, &series)?;
    let line = show_series(working, solution, &series, &conditions)?;

    working.step("The conditions");
    let (mut found, others) = show_conditions_at_origin(working, solution, &series, conditions)?;
    let equations = show_conditions(working, solution, &others, &found)?;

    working.step("Solving for the unknowns");
    let is_open = |unknown: &&Variable| found.iter().all(|(known, _)| known != *unknown);
    let mut open: Vec<Variable> = series.unknowns.iter().filter(is_open).cloned().collect();
    // The moment is kept to the last, as a textbook keeps it.
    open.sort_by_key(|unknown| *unknown == series.unknowns[Field::Moment as usize]);
    let values = working.eliminate(&equations, &open)?;
    found.extend(open.into_iter().zip(values));

    working.step("The deflection curve");
    working.say(prose!["With these values, ", line, " becomes"]);
    let equation = written_out(working, solution, &series, Field::Deflection, &found)?;
    working.show(equation);
    show_end_reactions(working, solution, &series, &found)
}

/// The general series, and what each of its coefficients is.
fn show_coefficients(working: &mut Working, series: &Series) -> Result<()> {
    let origin = &series.origin;
    working.step(match origin.is_zero() {
        true => prose!["The Maclaurin series"],
        false => prose!["The Taylor series about ", at_position(working, origin)],
    });
    let at = working.formula(origin);
    let distance = match origin.is_zero() {
        true => Formula::symbol("x"),
        false => Formula::Sum(vec![Formula::symbol("x"), at.clone().negated()]),
    };
    let term = |order: u8| {
        let power = distance.clone().pow(order.into());
        let factorial = Formula::Factorial(Box::new(Formula::integer(order)));
        let power = if order < 2 {
            power
        } else {
            power.over(factorial)
        };
        Formula::product([derivative_at(order, at.clone()), power])
    };
    let general = Formula::sum((0..=4).map(term).chain([Formula::Ellipsis]));
    working.show(
        derivative_at(0, Formula::symbol("x"))
            .equals(general)
            .into(),
    );

    let symbols = series.unknowns[..4]
        .iter()
        .map(|u| working.formula(&u.into()));
    working.say(prose![
        "The first four coefficients come from the deflection, slope, moment and shear there, ",
        Prose::list(symbols),
        ". The others come from the load.",
    ]);
    let deflection = working
        .signs
        .convert(Field::Deflection, series.total(Field::Deflection));
    let mut derivative = deflection;
    for order in 0..=HIGHEST_ORDER_LISTED {
        let value = match one_sided(&derivative, origin, series.side, &working.assumptions) {
            // A load such as √x has no series about its own start.
            Err(_) if order >= 4 => {
                working.say(prose![
                    "Flexure finds no finite value for ",
                    derivative_at(order, at),
                    ", so the term of the load comes from integrating it four times."
                ]);
                break;
            }
            value => value?,
        };
        if !value.is_zero() {
            working.show(
                derivative_at(order, at.clone())
                    .equals(working.formula(&value))
                    .into(),
            );
        }
        derivative = calculus::derivative(&derivative, X)?;
    }
    Ok(())
}

/// The series of this beam, and those of its derivatives that the conditions need.
fn show_series(
    working: &mut Working,
    solution: &Solution<'_>,
    series: &Series,
    conditions: &[Condition],
) -> Result<Inline> {
    let deflection = |term: &Term| {
        working
            .signs
            .convert(Field::Deflection, term.fields[Field::Deflection].clone())
    };
    let rows: Vec<Vec<Prose>> = (series.terms.iter())
        .filter_map(|term| {
            Some(vec![
                term.cause.clone()?,
                working.formula(&deflection(term)).into(),
            ])
        })
        .collect();
    if series.terms.iter().any(|term| {
        term.fields[Field::Deflection]
            .steps()
            .iter()
            .any(|step| step.depends_on(X))
    }) {
        let bracket = Formula::Bracket(Box::new(Formula::symbol("u")), 3);
        working.say(prose![
            "Whatever sets in along the beam starts a series of its own. It is written with Macaulay brackets: a power such as ",
            bracket,
            " counts as zero where ",
            Formula::symbol("u"),
            " is negative.",
        ]);
        working.add(Block::Table(Table {
            caption: None,
            header: vec!["Cause".into(), "Term of the deflection".into()],
            sections: vec![rows],
        }));
    }
    working.say("So the deflection is");
    let equation = written_out(working, solution, series, Field::Deflection, &Vec::new())?;
    let line = working.show_numbered(equation);

    let is_needed = |field: &Field| {
        let positions = conditions.iter().filter(|c| c.field == *field);
        positions
            .into_iter()
            .any(|c| solution.beam.nodes[c.node].position != series.origin)
    };
    let needed: Vec<Field> = Field::STATE[1..]
        .iter()
        .copied()
        .filter(is_needed)
        .collect();
    if !needed.is_empty() {
        working.say(prose![
            "and its derivatives give the ",
            Prose::list(needed.iter().map(|f| f.name())),
            ":"
        ]);
    }
    for field in needed {
        let equation = written_out(working, solution, series, field, &Vec::new())?;
        working.show_numbered(equation);
    }
    Ok(line)
}

/// `field` along the beam, term by term, with the unknowns that are `found` put in.
fn written_out(
    working: &Working,
    solution: &Solution<'_>,
    series: &Series,
    field: Field,
    found: &Replacements,
) -> Result<Equation> {
    let known = &working.assumptions;
    let terms = series.terms.iter().map(|term| {
        let value = term.fields[field].substitute_all(found, known)?;
        Ok(working.signs.convert(field, value))
    });
    let terms: Vec<Value> = terms.collect::<Result<_>>()?;
    let truth = working.signs.convert(field, solution.along(field, known)?);
    working.check(&terms.iter().sum(), &truth)?;
    let terms = with_loads_joined(series, terms);
    let sum = Formula::sum(terms.iter().map(|term| working.formula(term)));
    Ok(field_at(working, field, &Value::coordinate(), None)
        .equals(sum)
        .into())
}

/// Adds up the terms of loads that meet, where one's ending and the next one's start partly cancel.
fn with_loads_joined(series: &Series, values: Vec<Value>) -> Vec<Value> {
    let mut joined: Vec<Value> = Vec::new();
    let mut last_end = None;
    for (term, value) in series.terms.iter().zip(values) {
        match (joined.last_mut(), &term.range) {
            (Some(sum), Some([start, _])) if last_end == Some(start) => *sum = &*sum + &value,
            _ => joined.push(value),
        }
        // At the origin, the two series run in opposite directions.
        last_end = (term.range.as_ref().map(|[_, end]| end)).filter(|end| **end != series.origin);
    }
    joined
}

/// Shows the conditions that give a value at the origin outright. Returns those values, and the
/// other conditions.
fn show_conditions_at_origin(
    working: &mut Working,
    solution: &Solution<'_>,
    series: &Series,
    conditions: Vec<Condition>,
) -> Result<(Replacements, Vec<Condition>)> {
    let (outright, others): (Vec<Condition>, _) = conditions.into_iter().partition(|condition| {
        solution.beam.nodes[condition.node].position == series.origin
            && condition.value.primitive().as_variable().is_some()
            && !series
                .unknowns
                .iter()
                .any(|u| condition.demanded.depends_on(u))
    });
    if !outright.is_empty() {
        let count = if outright.len() == 1 {
            "one unknown"
        } else {
            "two unknowns"
        };
        working.say(prose![
            "The conditions at ",
            at_position(working, &series.origin),
            format!(" give {count} at once:")
        ]);
    }
    let mut found = Vec::new();
    for Condition {
        node,
        field,
        demanded,
        reason,
        ..
    } in outright
    {
        let (unknown, value) = (
            &series.unknowns[field as usize],
            working.signs.convert(field, demanded),
        );
        let remark = prose![reason, place(working, solution.beam, node)];
        working.show(working.equation(&unknown.into(), &value)?.remarked(remark));
        found.push((unknown.clone(), value));
    }
    Ok((found, others))
}

pub fn show_conditions(
    working: &mut Working,
    solution: &Solution<'_>,
    conditions: &[Condition],
    found: &Replacements,
) -> Result<Vec<Cited>> {
    working.say(match found.is_empty() {
        true => "Each condition gives an equation:",
        false => "With that put in, each of the other conditions gives an equation:",
    });
    let mut equations = Vec::new();
    for Condition {
        node,
        field,
        value,
        demanded,
        reason,
    } in conditions
    {
        let reported = |value: &Value| -> Result<Value> {
            let value = value.substitute_all(found, &working.assumptions)?;
            Ok(working.signs.convert(*field, value))
        };
        let (value, demanded) = (reported(value)?, reported(demanded)?);
        working.check(&value, &demanded)?;
        let chain = field_at(working, *field, &solution.beam.nodes[*node].position, None)
            .equals(working.formula(&value))
            .equals(working.formula(&demanded));
        let remark = prose![*reason, place(working, solution.beam, *node)];
        let citation = working.show_numbered(Equation::from(chain).remarked(remark));
        equations.push(Cited {
            zero: value - demanded,
            citation,
        });
    }
    Ok(equations)
}

/// The reactions at the ends, which are not among the unknowns, from the shear and moment there.
fn show_end_reactions(
    working: &mut Working,
    solution: &Solution<'_>,
    series: &Series,
    found: &Replacements,
) -> Result<()> {
    let beam = solution.beam;
    let mut equations = Vec::new();
    for (index, side, sign) in [(0, Side::Right, 1), (beam.last_node(), Side::Left, -1)] {
        let (node, loads) = (&beam.nodes[index], &solution.node_loads[index]);
        let reactions = [
            (
                &node.support.vertical,
                Field::Shear,
                "reaction at ",
                loads.force.clone(),
                solution.reaction(index),
            ),
            (
                &node.support.rotation,
                Field::Moment,
                "reaction moment at ",
                -&loads.couple,
                solution.reaction_moment(index),
            ),
        ];
        for (_, field, what, applied, truth) in
            reactions.into_iter().filter(|(held, ..)| !held.is_free())
        {
            let inside = one_sided(
                &series.total(field),
                &node.position,
                side,
                &working.assumptions,
            )?;
            let value =
                inside.substitute_all(found, &working.assumptions)? * Value::from(sign) + &applied;
            let label = field_at(working, field, &node.position, None);
            let label = if working.signs.convert(field, sign.into()).is_one() {
                label
            } else {
                label.negated()
            };
            let label = Formula::sum([label, working.formula(&applied)]);
            equations.push(
                working
                    .statement(label, &value, &truth)?
                    .remarked(prose![what, place(working, beam, index)]),
            );
        }
    }
    if !equations.is_empty() {
        working.say("The shear and moment at the ends give the reactions there:");
        working.add(Block::Equations(equations));
    }
    Ok(())
}
