//! Square systems whose unknowns come in no useful order.

use super::{Form, solve, solve_within};
use crate::algebra::error::Result;
use crate::algebra::value::Value;

/// The solution, if there is just one, of a system in which equation `i` belongs to unknown `i`.
/// The unknowns are put in an order that keeps the system banded. `most_terms` in a row, if it is given,
/// takes the place of the usual budget for a solution that is multiplied out.
pub fn solve_banded(equations: &[Form], most_terms: Option<usize>) -> Result<Option<Vec<Value>>> {
    let order = cuthill_mckee(equations);
    let mut places = vec![0; order.len()];
    for (place, &unknown) in order.iter().enumerate() {
        places[unknown] = place;
    }
    let renumbered = order
        .iter()
        .map(|&row| equations[row].renumbered(|unknown| Some(places[unknown])));
    let values = match most_terms {
        Some(most) => solve_within(renumbered.collect(), order.len(), most)?,
        None => solve(renumbered.collect(), order.len())?,
    };
    Ok(values.map(|values| places.iter().map(|&place| values[place].clone()).collect()))
}

/// The reverse order of Cuthill and McKee (1969), from an unknown that is far from the others.
pub fn cuthill_mckee(equations: &[Form]) -> Vec<usize> {
    let mut is_placed = vec![false; equations.len()];
    let mut order = Vec::new();
    for first in 0..equations.len() {
        if !is_placed[first] {
            let trial = breadth_first(equations, first, &mut is_placed);
            trial.iter().for_each(|&unknown| is_placed[unknown] = false);
            order.extend(breadth_first(
                equations,
                trial[trial.len() - 1],
                &mut is_placed,
            ));
            // A pattern that is not symmetric may leave some of the trial unreached.
            order.extend(
                trial
                    .into_iter()
                    .filter(|&u| !std::mem::replace(&mut is_placed[u], true)),
            );
        }
    }
    order.reverse();
    order
}

fn breadth_first(equations: &[Form], start: usize, is_placed: &mut [bool]) -> Vec<usize> {
    let mut order = vec![start];
    is_placed[start] = true;
    let mut next = 0;
    while let Some(&current) = order.get(next) {
        let known = order.len();
        let neighbours = equations[current].terms.iter().map(|(unknown, _)| *unknown);
        order.extend(neighbours.filter(|&u| !std::mem::replace(&mut is_placed[u], true)));
        order[known..].sort_by_key(|&unknown| equations[unknown].terms.len());
        next += 1;
    }
    order
}
