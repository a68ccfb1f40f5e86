//! Systems whose unknowns come in no useful order.

use super::{Echelon, Form, solve, solve_within};
use crate::algebra::error::Result;
use crate::algebra::value::Value;

/// The solution, if there is just one, of a system in which equation `i` belongs to unknown `i`.
/// The unknowns are put in an order that keeps the system banded. `most_terms` in a row, if it is given,
/// takes the place of the usual budget for a solution that is multiplied out.
pub fn solve_banded(equations: &[Form], most_terms: Option<usize>) -> Result<Option<Vec<Value>>> {
    let order = cuthill_mckee(equations);
    let places = places_in(&order);
    let renumbered = order
        .iter()
        .map(|&row| equations[row].renumbered(|unknown| Some(places[unknown])));
    let values = match most_terms {
        Some(most) => solve_within(renumbered.collect(), order.len(), most)?,
        None => solve(renumbered.collect(), order.len())?,
    };
    Ok(values.map(|values| places.iter().map(|&place| values[place].clone()).collect()))
}

impl Echelon {
    /// Like [`Self::new`], where it does not matter which unknowns are left free.
    pub fn banded(equations: Vec<Form>, count: usize) -> Result<Self> {
        /// With no more unknowns, no order fills enough to matter.
        const FEW_UNKNOWNS: usize = 64;
        if count <= FEW_UNKNOWNS {
            return Self::new(equations, count);
        }
        let mut neighbours = vec![Vec::new(); count];
        for equation in &equations {
            let unknowns = equation.terms.iter().map(|(unknown, _)| *unknown);
            (unknowns.clone()).for_each(|own| neighbours[own].extend(unknowns.clone()));
        }
        let order = order_of(&neighbours);
        let places = places_in(&order);
        let renumbered = (equations.iter()).map(|own| own.renumbered(|own| Some(places[own])));
        let system = Self::new(renumbered, count)?;
        let pivot = |&place: &usize| {
            let pivot: &Form = system.pivots[place].as_ref()?;
            Some(pivot.renumbered(|own| Some(order[own])))
        };
        Ok(Self {
            pivots: places.iter().map(pivot).collect(),
            order,
            residuals: system.residuals,
        })
    }
}

fn places_in(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    for (place, &unknown) in order.iter().enumerate() {
        places[unknown] = place;
    }
    places
}

/// The reverse order of Cuthill and McKee (1969), from an unknown that is far from the others.
pub fn cuthill_mckee(equations: &[Form]) -> Vec<usize> {
    let unknowns = |own: &Form| own.terms.iter().map(|(unknown, _)| *unknown).collect();
    order_of(&Vec::from_iter(equations.iter().map(unknowns)))
}

fn order_of(neighbours: &[Vec<usize>]) -> Vec<usize> {
    let mut is_placed = vec![false; neighbours.len()];
    let mut order = Vec::new();
    for first in 0..neighbours.len() {
        if !is_placed[first] {
            let trial = breadth_first(neighbours, first, &mut is_placed);
            trial.iter().for_each(|&unknown| is_placed[unknown] = false);
            order.extend(breadth_first(
                neighbours,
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

fn breadth_first(neighbours: &[Vec<usize>], start: usize, is_placed: &mut [bool]) -> Vec<usize> {
    let mut order = vec![start];
    is_placed[start] = true;
    let mut next = 0;
    while let Some(&current) = order.get(next) {
        let known = order.len();
        let near = neighbours[current].iter().copied();
        order.extend(near.filter(|&u| !std::mem::replace(&mut is_placed[u], true)));
        order[known..].sort_by_key(|&unknown| neighbours[unknown].len());
        next += 1;
    }
    order
}
