//! Short equations that share a line, as an equation and its solution do in a book.

use super::metrics::{self, EM};
use super::{Row, sides};
use crate::document::text::Equation;
use crate::notation::formula::Formula;

/// Of an equation that shares a line, with the space before it.
const WIDEST_FOLLOWER: usize = 22 * EM;

/// An equation, and the short ones that follow it on its line.
pub struct Run<'a> {
    pub equation: &'a Equation,
    pub followers: Vec<Row>,
    pub width_of_followers: usize,
}

/// Lets each short equation that has no number and no remark share the line before it. After a
/// remark only a solution may follow, since the remark is then about both.
pub fn run_in(
    equations: &[Equation],
    rows: Vec<Row>,
    width: usize,
    gap: usize,
) -> Vec<(Row, Run<'_>)> {
    let column = rows
        .iter()
        .map(|row| metrics::width(sides(row).0))
        .max()
        .unwrap_or(0);
    let mut runs: Vec<(Row, Run)> = Vec::new();
    for (equation, row) in equations.iter().zip(rows) {
        let own = metrics::width(&row) + gap + EM / 2;
        if let Some((first, run)) = runs.last_mut()
            && own <= WIDEST_FOLLOWER
            && (equation.number.or(run.equation.number)).is_none()
            && equation.remark.is_none()
        {
            let remark = run.equation.remark.as_ref();
            let used = column + metrics::width(sides(first).1) + run.width_of_followers;
            let is_unsolved = matches!(&run.equation.formula, Formula::Relation(left, _) if matches!(**left, Formula::Sum(_)));
            if (remark.is_none() || is_unsolved && run.followers.is_empty())
                && used + own + remark.map_or(0, |own| metrics::prose_width(own) + gap) <= width
            {
                run.followers.push(row);
                run.width_of_followers += own;
                continue;
            }
        }
        let (followers, width_of_followers) = (Vec::new(), 0);
        runs.push((
            row,
            Run {
                equation,
                followers,
                width_of_followers,
            },
        ));
    }
    runs
}
