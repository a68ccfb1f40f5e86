//! A banded system in the working. Of a large one only an excerpt is shown, so its unknowns get
//! symbols only as they are needed.

use std::collections::BTreeMap;

use super::{Cited, Working};
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::model::Field;

/// Of a longer run of stretches, equations or values, the first few and the last are shown.
const MOST_SHOWN: usize = 8;
const FIRST_FEW: usize = 3;

/// A value with more terms is not printed in the working.
const MOST_TERMS_PRINTED: usize = 60;
/// Nor is one over a sum of more terms than this.
const MOST_TERMS_BELOW: usize = 10;

/// The indices to show of a run of `count`.
pub fn excerpt(count: usize) -> Vec<usize> {
    match count <= MOST_SHOWN {
        true => (0..count).collect(),
        false => (0..FIRST_FEW).chain([count - 1]).collect(),
    }
}

pub struct System<'a> {
    /// The checked value of each unknown, in the solver's signs.
    values: &'a [Value],
    /// The field and the subscript of each unknown.
    describe: Box<dyn Fn(usize) -> (Field, String) + 'a>,
    symbols: BTreeMap<usize, (Field, Variable)>,
}

impl<'a> System<'a> {
    pub fn new(values: &'a [Value], describe: impl Fn(usize) -> (Field, String) + 'a) -> Self {
        Self {
            values,
            describe: Box::new(describe),
            symbols: BTreeMap::new(),
        }
    }

    /// Ends a sentence that leads to `count` equations.
    pub fn introduce(count: usize) -> String {
        match count <= MOST_SHOWN {
            true => ":".to_owned(),
            false => format!(
                ". That gives {count} equations, of which these are the first {FIRST_FEW} and the last:"
            ),
        }
    }

    /// The symbol of an unknown, which has the report's sign.
    pub fn symbol(&mut self, working: &mut Working, index: usize) -> (Field, Variable) {
        let made = self.symbols.entry(index).or_insert_with(|| {
            let (field, subscript) = (self.describe)(index);
            let names = [field.letter(), "X"].map(|letter| format!("{letter}_{subscript}"));
            let truth = working.signs.convert(field, self.values[index].clone());
            (field, working.unknown(&[&names[0], &names[1]], truth))
        });
        made.clone()
    }

    /// `form` in the working's symbols.
    pub fn written(&mut self, working: &mut Working, form: &Form) -> Value {
        let terms = form.terms().iter().map(|(index, coefficient)| {
            let (field, symbol) = self.symbol(working, *index);
            working.signs.convert(field, symbol.into()) * coefficient
        });
        terms.sum::<Value>() + form.constant()
    }

    /// Shows how `equations` give all the unknowns, or for a large system just what they give.
    pub fn show_solution(&mut self, working: &mut Working, equations: &[Cited]) -> Result<()> {
        let shown = excerpt(self.values.len()).into_iter();
        let unknowns: Vec<Variable> = shown.map(|index| self.symbol(working, index).1).collect();
        match unknowns.len() == self.values.len() {
            true => working.eliminate(equations, &unknowns).map(drop),
            false => working.solve_banded(equations, &unknowns),
        }
    }

    pub fn is_printable(value: &Value) -> bool {
        (!value.has_parts()
            && value.size() <= MOST_TERMS_PRINTED
            && value.digits() <= MOST_TERMS_PRINTED)
            && value
                .denominator_sums()
                .all(|(sum, _)| sum.terms().len() <= MOST_TERMS_BELOW)
    }
}
