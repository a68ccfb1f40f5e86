//! Sparse linear systems over exact values.
//!
//! Unknowns are eliminated in their order, so a banded system stays banded. Each pivot is the
//! simplest on offer. In a tridiagonal system that is a single term of an untouched equation, so only
//! one row grows, and no sum stands in a denominator before the last unknown.

mod banded;
mod form;
mod lifting;
mod radicals;
mod recurrence;
#[cfg(test)]
mod tests;

pub use self::banded::{cuthill_mckee, solve_banded};
pub use self::form::Form;
pub use self::radicals::StandIns;
use super::error::{AlgebraError, Limit, Result};
use super::functions;
use super::value::Value;
use crate::budget;

/// A solution is multiplied out only while its longest row, times the number of unknowns, has no
/// more terms than this. Past it the formulas fill megabytes, and a recurrence is of more use.
const MOST_TERMS_MULTIPLIED_OUT: usize = 120_000;

/// The solution, if there is just one: multiplied out, or in named parts if that would be vast.
pub fn solve(equations: Vec<Form>, count: usize) -> Result<Option<Vec<Value>>> {
    // However many unknowns there are, a row this short is no reason for names.
    const FEW_TERMS: usize = 600;
    let most_terms = (MOST_TERMS_MULTIPLIED_OUT / count.max(1)).max(FEW_TERMS);
    solve_within(equations, count, most_terms)
}

/// The same, in named parts once a row has more than `most_terms`.
fn solve_within(
    equations: Vec<Form>,
    count: usize,
    most_terms: usize,
) -> Result<Option<Vec<Value>>> {
    // A tridiagonal system fills no entry, and elimination is then as quick.
    let entries: usize = equations.iter().map(|own| own.terms.len()).sum();
    if equations.len() == count
        && entries > 3 * count
        && let Some(values) = lifting::solve(&equations, most_terms / 2)
    {
        return Ok(Some(values.iter().map(functions::cancelled).collect()));
    }
    let system = Echelon::within(equations.iter().cloned(), count, most_terms);
    match system.and_then(|system| system.unique_solution()) {
        Err(AlgebraError::TooLarge(Limit::Terms) | AlgebraError::Unfactored) => {
            recurrence::solve(equations, count).map(Some)
        }
        solution => Ok(solution?.map(|values| values.iter().map(functions::cancelled).collect())),
    }
}

/// A system after elimination.
#[derive(Clone, Debug)]
pub struct Echelon {
    /// Each unknown in terms of later ones; `None` if the equations leave it free.
    pivots: Vec<Option<Form>>,
    /// The unknowns from the earliest to the latest.
    order: Vec<usize>,
    /// What is left of the equations that lost all their unknowns, but for plain zeros.
    residuals: Vec<Value>,
}

impl Echelon {
    /// Eliminates the unknowns `0..count` from equations that each say "this form is zero".
    pub fn new(equations: impl IntoIterator<Item = Form>, count: usize) -> Result<Self> {
        Self::within(equations, count, Limit::Terms.most())
    }

    fn within(
        equations: impl IntoIterator<Item = Form>,
        count: usize,
        most_terms: usize,
    ) -> Result<Self> {
        let mut rows = PendingRows {
            most_terms,
            by_first_unknown: vec![Vec::new(); count],
            residuals: Vec::new(),
        };
        for equation in equations {
            rows.file(equation)?;
        }
        let mut pivots = Vec::with_capacity(count);
        for unknown in 0..count {
            let mut candidates = std::mem::take(&mut rows.by_first_unknown[unknown]);
            let best = (0..candidates.len()).min_by_key(|&row| cost_as_pivot(&candidates[row]));
            let Some(best) = best else {
                pivots.push(None);
                continue;
            };
            let mut pivot = candidates.remove(best);
            let (_, coefficient) = pivot.terms.remove(0);
            let solved = pivot.scaled(&-coefficient.recip()?);
            for mut row in candidates {
                let (_, multiple) = row.terms.remove(0);
                rows.file(row.plus_multiple(&multiple, &solved))?;
            }
            pivots.push(Some(solved));
        }
        Ok(Self {
            pivots,
            order: (0..count).collect(),
            residuals: rows.residuals,
        })
    }

    /// The unknowns that the equations do not determine, ascending.
    pub fn free_unknowns(&self) -> Vec<usize> {
        (0..self.pivots.len())
            .filter(|&unknown| self.pivots[unknown].is_none())
            .collect()
    }

    /// The values that must all be zero for the system to have a solution.
    pub fn residuals(&self) -> &[Value] {
        &self.residuals
    }

    /// All the unknowns, by back-substitution, with the free ones as `free` gives them.
    pub fn solution(&self, free: impl Fn(usize) -> Value) -> Result<Vec<Value>> {
        let mut values = vec![Value::zero(); self.pivots.len()];
        for &unknown in self.order.iter().rev() {
            values[unknown] = match &self.pivots[unknown] {
                Some(form) => form.at(&values),
                None => free(unknown),
            };
            budget::heed()?;
            Limit::Terms.admit(values[unknown].size())?;
        }
        Ok(values)
    }

    /// A solution with the first free unknown at 1 and the others at 0, if any is free.
    pub fn free_solution(&self) -> Result<Option<Vec<Value>>> {
        let free = self.pivots.iter().position(Option::is_none);
        free.map(|free| self.solution(|unknown| i64::from(unknown == free).into()))
            .transpose()
    }

    /// All the unknowns as forms in the `free` ones, which are numbered by their places in that list.
    pub fn general_solution(&self, free: &[usize]) -> Vec<Form> {
        let mut forms = vec![Form::zero(); self.pivots.len()];
        for (place, &unknown) in free.iter().enumerate() {
            forms[unknown] = Form::unknown(place);
        }
        for &unknown in self.order.iter().rev() {
            if let Some(pivot) = &self.pivots[unknown] {
                let terms = pivot.terms.iter().map(|(later, c)| (c, &forms[*later]));
                forms[unknown] = Form::combination(terms).plus_constant(&pivot.constant);
            }
        }
        forms
    }

    /// The solution, if no unknown is free. Equations beyond those needed are not looked at.
    pub fn unique_solution(&self) -> Result<Option<Vec<Value>>> {
        let is_determined = self.pivots.iter().all(Option::is_some);
        is_determined
            .then(|| self.solution(|_| Value::zero()))
            .transpose()
    }
}

/// The equations that wait for elimination.
struct PendingRows {
    most_terms: usize,
    by_first_unknown: Vec<Vec<Form>>,
    residuals: Vec<Value>,
}

impl PendingRows {
    fn file(&mut self, mut row: Form) -> Result<()> {
        budget::heed()?;
        let size = row.size();
        if size > self.most_terms || 4 * size > self.most_terms && weight(&row) > self.most_terms {
            return Err(AlgebraError::TooLarge(Limit::Terms));
        }
        while let Some((unknown, coefficient)) = row.terms.first() {
            // A pivot must not be a hidden zero, such as sin² + cos² − 1.
            if coefficient.has_atoms() && functions::linearised(coefficient)?.is_zero() {
                row.terms.remove(0);
            } else {
                self.by_first_unknown[*unknown].push(row);
                return Ok(());
            }
        }
        if !row.constant.is_zero() {
            self.residuals.push(row.constant);
        }
        Ok(())
    }
}

/// The terms of `row`, where one of a high degree counts for more.
fn weight(row: &Form) -> usize {
    // A term takes room for each of its letters, and an ordinary one has about this many.
    const DEGREE_OF_ONE_TERM: usize = 10;
    let values = row
        .terms
        .iter()
        .map(|(_, value)| value)
        .chain([&row.constant]);
    let sums = values.filter_map(Value::numerator_sum);
    let letters: usize = sums
        .map(|sum| sum.term_count() * sum.total_degree() as usize)
        .sum();
    letters / DEGREE_OF_ONE_TERM
}

fn cost_as_pivot(row: &Form) -> impl Ord + use<> {
    let pivot = &row.terms[0].1;
    let has_others = row.terms.len() > 1;
    (pivot.term_count(), has_others, pivot.digits(), row.size())
}
