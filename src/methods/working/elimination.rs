//! Solving a few linear equations as one would with a pencil. Every method shows it this way.

use std::collections::BTreeSet;

use super::{Line, Working, Written};
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Block, Inline, Prose, prose};
use crate::notation::formula::Formula;

/// More equations in symbols than this are solved in one step, as equations in numbers are.
const MOST_UNKNOWNS_BY_PENCIL: usize = 2;

/// A longer list of equation numbers tells a reader nothing.
const MOST_CITED: usize = 6;

/// An equation that has been shown: the value that it says is zero, and the way to cite it.
#[derive(Clone, Debug)]
pub struct Cited {
    pub zero: Value,
    pub citation: Inline,
}

impl Cited {
    pub fn line(&self) -> Option<Line> {
        Line::cited(&self.citation)
    }
}

impl Working {
    /// Shows how `equations` give `unknowns`, and returns their values in the same order. Of two
    /// that are tied together, one that is not asked for is eliminated, or else the earlier.
    pub fn eliminate(&mut self, equations: &[Cited], unknowns: &[Variable]) -> Result<Vec<Value>> {
        let failure = || Diagnostic::internal("its equations do not give its unknowns");
        let mut open = unknowns.to_vec();
        open.sort_by_cached_key(|unknown| self.is_asked(unknown));
        while !open.is_empty() {
            let form =
                |own: &Cited| Form::of(&self.with_found(&own.zero)?.0, &open).ok_or_else(failure);
            let forms: Vec<Form> = equations.iter().map(form).collect::<Result<_>>()?;
            let (rows, columns) = smallest_system(&forms)?.ok_or_else(failure)?;
            let rows: Vec<(&Cited, &Form)> = rows
                .iter()
                .map(|&row| (&equations[row], &forms[row]))
                .collect();
            let is_numeric =
                |(_, form): &(&Cited, &Form)| form.terms().iter().all(|(_, own)| own.is_constant());
            match &rows[..] {
                [only] => self.solve_one(*only, &open)?,
                [first, second]
                    if !rows.iter().all(is_numeric) && rows.len() <= MOST_UNKNOWNS_BY_PENCIL =>
                {
                    self.eliminate_one([*first, *second], &open)?
                }
                _ => self.solve_together(&rows, &columns, &open)?,
            }
            open.retain(|unknown| self.found(unknown).is_none());
        }
        unknowns
            .iter()
            .map(|unknown| Ok(self.with_found(&unknown.into())?.0))
            .collect()
    }

    /// The values of `unknowns` in a long banded system, of which `equations` are an excerpt.
    pub fn solve_banded(&mut self, equations: &[Cited], unknowns: &[Variable]) -> Result<()> {
        self.say("Each equation ties neighbours only, so the unknowns are eliminated from left to right and found on the way back:");
        let lines: Vec<Line> = equations.iter().filter_map(Cited::line).collect();
        unknowns.iter().try_for_each(|unknown| {
            self.show_value(unknown, self.solved(&unknown.into())?, lines.clone(), None)
        })
    }

    /// From an equation in which all other unknowns have been found.
    fn solve_one(&mut self, (equation, form): (&Cited, &Form), open: &[Variable]) -> Result<()> {
        let (column, coefficient) = &form.terms()[0];
        let (unknown, value) = (&open[*column], -form.constant().over(coefficient)?);
        let used = self.with_found(&equation.zero)?.1;
        let line = equation.line();
        let is_as_stated = self.equations.iter().any(|(_, own)| Some(*own) == line)
            && self.stands_alone(line, unknown);
        if let (Some(line), true, []) = (line, is_as_stated, &used[..]) {
            self.set_found(unknown, value, line);
            return Ok(());
        }
        let remark = match &used[..] {
            [] if line.is_some_and(|own| self.graph.is_last(own)) => None,
            [] => Some(prose!["from ", equation.citation.clone()]),
            _ => Some(prose![Prose::list(used), " in ", equation.citation.clone()]),
        };
        self.show_value(unknown, value, Vec::from_iter(line), remark)
    }

    /// Whether the left side of `line` is just `unknown`.
    fn stands_alone(&mut self, line: Option<Line>, unknown: &Variable) -> bool {
        let symbol = self.symbol_of(unknown).formula;
        match line.and_then(|line| self.graph.block_mut(line)) {
            Some(Block::Equations(all)) => match &all[0].formula {
                Formula::Relation(left, links) => {
                    **left == symbol && !matches!(links[links.len() - 1].1, Formula::Sum(_))
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// Takes the first unknown out of two equations in two, which leaves the second.
    fn eliminate_one(&mut self, rows: [(&Cited, &Form); 2], open: &[Variable]) -> Result<()> {
        let [(one, first), (other, second)] = rows;
        let (gone, coefficient) = &first.terms()[0];
        let reduced = second
            .scaled(coefficient)
            .minus(&first.scaled(&second.coefficient(*gone)));
        let (kept, coefficient) = &reduced.terms()[0];
        let value = -reduced.constant().over(coefficient)?;
        let used = self
            .with_found(&one.zero)?
            .1
            .into_iter()
            .chain(self.with_found(&other.zero)?.1);
        let used: BTreeSet<Line> = used.collect();
        let with = if used.is_empty() {
            Prose::default()
        } else {
            prose![", with ", Prose::list(used)]
        };
        let gone = self.bare_symbol_of(&open[*gone]).formula;
        self.say(prose![
            "Eliminate ",
            gone,
            " from ",
            one.citation.clone(),
            " and ",
            other.citation.clone(),
            with,
            ":"
        ]);
        self.show_value(&open[*kept], value, Vec::new(), None)
    }

    fn solve_together(
        &mut self,
        rows: &[(&Cited, &Form)],
        columns: &[usize],
        open: &[Variable],
    ) -> Result<()> {
        let mut used = BTreeSet::new();
        for (equation, _) in rows {
            used.extend(self.with_found(&equation.zero)?.1);
        }
        let citations = rows.iter().map(|(equation, _)| equation.citation.clone());
        let with = if used.is_empty() {
            Prose::default()
        } else {
            prose![", with ", Prose::list(used), ","]
        };
        let equations = match rows.len() <= MOST_CITED {
            true => Prose::list(citations),
            false => "these equations".into(),
        };
        self.say(prose!["Solved together, ", equations, with, " give"]);
        let lines: Vec<Line> = rows.iter().filter_map(|(own, _)| own.line()).collect();
        // Where no other unknown is in them, the solution has the values, and each equation holds for it.
        let is_closed = rows
            .iter()
            .all(|(_, form)| self.unknowns_in(form.constant()).is_empty());
        let values = match is_closed {
            true => open
                .iter()
                .map(|unknown| self.solved(&unknown.into()))
                .collect::<Result<_>>()?,
            false => Echelon::new(rows.iter().map(|(_, form)| (*form).clone()), open.len())?
                .solution(|_| Value::zero())?,
        };
        let mut columns = columns.to_vec();
        columns.sort_by_cached_key(|&column| {
            self.unknowns
                .iter()
                .position(|own| own.symbol == open[column])
        });
        columns.into_iter().try_for_each(|column| {
            self.show_value(&open[column], values[column].clone(), lines.clone(), None)
        })
    }

    fn show_value(
        &mut self,
        unknown: &Variable,
        value: Value,
        parents: Vec<Line>,
        remark: Option<Prose>,
    ) -> Result<()> {
        // Dots are never shown as a link before the last.
        let source = Written::new(Formula::Ellipsis, value).from(parents);
        self.find(unknown, &[source], remark).map(drop)
    }
}

/// The fewest of `forms` that give all the unknowns in them, and those unknowns. Of two systems of
/// one size, that with the earlier unknowns and equations is taken.
pub fn smallest_system(forms: &[Form]) -> Result<Option<(Vec<usize>, Vec<usize>)>> {
    let unknowns_of = |form: &Form| -> Result<BTreeSet<usize>> {
        let mut own = BTreeSet::new();
        for (unknown, coefficient) in form.terms() {
            own.extend((!functions::linearised(coefficient)?.is_zero()).then_some(*unknown));
        }
        Ok(own)
    };
    let each: Vec<BTreeSet<usize>> = forms.iter().map(unknowns_of).collect::<Result<_>>()?;
    let mut candidates = each.clone();
    candidates.push(each.iter().flatten().copied().collect());
    candidates.retain(|own| !own.is_empty());
    candidates.sort_by_cached_key(BTreeSet::len);
    for columns in candidates {
        let within =
            (0..forms.len()).filter(|&row| !each[row].is_empty() && each[row].is_subset(&columns));
        let mut within: Vec<usize> = within.collect();
        if within.len() == columns.len()
            && within.len() > MOST_UNKNOWNS_BY_PENCIL
            && columns.len() == each.iter().flatten().collect::<BTreeSet<_>>().len()
        {
            return Ok(Some((within, Vec::from_iter(columns))));
        }
        let (mut rows, count) = (Vec::new(), columns.last().map_or(0, |last| last + 1));
        within.sort_by_cached_key(|&row| each[row].len());
        for row in within {
            let chosen = rows
                .iter()
                .chain([&row])
                .map(|&own| forms[own].renumbered(|own| columns.contains(&own).then_some(own)));
            // A coefficient that is zero for some order of the positions cannot be divided by.
            let system = Echelon::new(chosen.map(|form| form.with_constant(Value::zero())), count);
            if system.is_ok_and(|own| count - own.free_unknowns().len() > rows.len()) {
                rows.push(row);
            }
            if rows.len() == columns.len() {
                rows.sort_unstable();
                return Ok(Some((rows, Vec::from_iter(columns))));
            }
        }
    }
    Ok(None)
}
