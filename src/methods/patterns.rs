//! The working under patterned loads: what each bay adds when it is loaded alone.

use std::cmp::Ordering;

use super::answers::{asked, kind_of, label};
use super::goals::Quantity;
use super::working::{Working, Written};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::{Solved, X};
use crate::model::beam::Bay;
use crate::model::{Field, LoadCase, Problem};

/// A wider table would not fit on a page.
const MOST_COLUMNS: usize = 7;

/// A table of the quantities that have been derived with the switches of the patterned loads in them.
pub fn show(working: &mut Working, problem: &Problem, solved: Solved<'_>) -> Result<()> {
    let switches: Vec<(&LoadCase, &Variable)> = problem.load_factors.iter().collect();
    let mut queries = asked(&working.goals);
    queries.retain(|(_, own)| {
        !own.value.depends_on(X) && switches.iter().any(|(_, s)| own.value.depends_on(s))
    });
    if queries.is_empty() || queries.len().min(switches.len() + 1) > MOST_COLUMNS {
        return Ok(());
    }
    let off: Vec<_> = switches
        .iter()
        .map(|(_, own)| ((*own).clone(), Value::zero()))
        .collect();
    let (mut quantities, mut parts): (Vec<Prose>, Vec<Vec<Written>>) = Default::default();
    for (name, query) in &queries {
        let name = name
            .clone()
            .unwrap_or_else(|| label(working, solved, &query.quantity));
        quantities.push(working.column(name, kind_of(&query.quantity)));
        let steady = query.value.substitute_all(&off, &query.known)?;
        let effects = switches
            .iter()
            .map(|(_, own)| query.value.partial_derivative(own));
        parts.push(
            [steady]
                .into_iter()
                .chain(effects)
                .map(|own| working.written(&own))
                .collect(),
        );
    }
    let loads = switches
        .iter()
        .map(|(LoadCase::Pattern(bay, case), switch)| {
            let bay = match (bay, solved) {
                (Bay::Member(index), Solved::Frame(own)) => {
                    own.frame.members[*index].name.to_string()
                }
                (Bay::Span(number) | Bay::Member(number), _) => format!("Span {number}"),
                (Bay::LeftOverhang, _) => "Left overhang".to_owned(),
                (Bay::RightOverhang, _) => "Right overhang".to_owned(),
            };
            let is_shared = switches
                .iter()
                .any(|(LoadCase::Pattern(_, own), _)| own != case);
            match is_shared {
                true => prose![bay, ", ", working.formula(&(*switch).into())],
                false => bay.into(),
            }
        });
    let loads: Vec<Prose> = ["Not patterned".into()].into_iter().chain(loads).collect();

    let noun = match solved {
        Solved::Beam(_) => "span",
        Solved::Frame(_) => "member",
    };
    working.step(format!("Each {noun} loaded alone"));
    let are_support_moments = (queries.iter()).all(|(_, own)| {
        matches!(
            own.quantity,
            Quantity::Field {
                field: Field::Moment,
                ..
            }
        )
    });
    working.introduce(prose![
        format!("The effects add up, so the worst pattern loads just each {noun} that makes a value worse."),
        match are_support_moments && queries.len() > 1 {
            true => " Along a span, the moment is that of a simple span, plus the straight line between its support moments.",
            false => "",
        }
    ]);
    let cell = |quantity: usize, load: usize| vec![parts[quantity][load].clone()];
    let is_upright = quantities.len() <= MOST_COLUMNS.min(loads.len());
    let (corner, columns, rows) = match is_upright {
        true => ("Load", quantities, loads),
        false => ("", loads, quantities),
    };
    let count = columns.len();
    working.table([corner.into()].into_iter().chain(columns).collect());
    for (row, heading) in rows.into_iter().enumerate() {
        let cells = (0..count).map(|column| {
            if is_upright {
                cell(column, row)
            } else {
                cell(row, column)
            }
        });
        let line = working.row(heading, &cells.collect::<Vec<_>>())?;
        working.keep(line);
    }
    for goal in working
        .goals
        .clone()
        .iter()
        .filter(|own| own.is_result() && own.named_query().is_none())
    {
        let found = queries
            .iter()
            .position(|(_, own)| matches!(&goal.queries[..], [only] if only.value == own.value));
        if let Some((index, value)) = found.zip(goal.value())
            && let Some(sum) = worst(&parts[index], value, working)
        {
            let name = Written::new(goal.symbol(), value.clone());
            let result = working.measured(value, kind_of(&queries[index].1.quantity));
            let line = working.derive(&[name, sum, result], None)?;
            working.keep(line);
        }
    }
    Ok(())
}

/// `extreme` as the first of `parts` and all the others of one sign, if it is that.
fn worst(parts: &[Written], extreme: &Value, working: &Working) -> Option<Written> {
    let known = working.assumptions.with_positive_symbols();
    [Ordering::Less, Ordering::Greater]
        .into_iter()
        .find_map(|sign| {
            let acting = parts[1..]
                .iter()
                .filter(|own| known.sign(&own.value) == Some(sign));
            let terms = parts[..1]
                .iter()
                .chain(acting)
                .filter(|own| !own.value.is_zero());
            Some(Written::sum(terms.cloned())).filter(|own| own.value == *extreme)
        })
}
