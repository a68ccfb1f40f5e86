//! The schedule of a harmonic analysis: sums and differences of mirrored samples, which spare most
//! of the multiplications (Ruffner, equation 69 and the appendix).
//!
//! In Σ uⱼ sin(kπj/m), an odd k weighs uⱼ and uₘ₋ⱼ alike, and an even k weighs them oppositely. So
//! odd harmonics need only the sums, and even ones only the differences, which make the same
//! problem again with half of k and of m.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::notation::formula::Formula;

/// Ruffner's letters for the samples, and for the sums and the differences of each fold.
const SAMPLES: &str = "v";
const FOLDS: [[&str; 2]; 3] = [["p", "q"], ["g", "h"], ["c", "d"]];

/// A row of the schedule: a letter, and its entries from 1.
pub struct Row {
    pub letter: &'static str,
    pub entries: Vec<Value>,
}

pub struct Schedule {
    /// The samples, and then the sums and the differences of each fold.
    pub rows: Vec<Row>,
}

impl Row {
    pub fn symbol(&self, number: usize) -> Formula {
        match self.entries.len() {
            1 => Formula::symbol(self.letter),
            _ => Formula::Symbol(Name::new(&format!("{}_{number}", self.letter))),
        }
    }
}

impl Schedule {
    /// Folds `samples`, which are twice the values at equally spaced inner points.
    pub fn new(samples: Vec<Value>) -> Self {
        let mut rows = vec![Row {
            letter: SAMPLES,
            entries: samples,
        }];
        for [sums, differences] in FOLDS {
            let last = &rows[rows.len() - 1].entries;
            let pairs = || last.iter().zip(last.iter().rev()).take(last.len() / 2);
            let has_middle = last.len() % 2 == 1;
            let folded = [
                Row {
                    letter: sums,
                    entries: pairs().map(|(u, mirrored)| u + mirrored).collect(),
                },
                Row {
                    letter: differences,
                    entries: pairs().map(|(u, mirrored)| u - mirrored).collect(),
                },
            ];
            rows.extend(folded);
            if !has_middle {
                break;
            }
        }
        Self { rows }
    }

    /// The number of parts into which the samples divide the beam.
    pub fn parts(&self) -> usize {
        self.rows[0].entries.len() + 1
    }

    /// The terms of [`Self::parts`] times the coefficient of that `harmonic`: each a weight, and the
    /// symbol and the value of an entry.
    pub fn terms(&self, harmonic: usize) -> Result<Vec<(Value, Formula, &Value)>> {
        let folds = self.rows.len() / 2;
        let fold = (harmonic.trailing_zeros() as usize).min(folds - 1);
        let source = &self.rows[2 * fold];
        let is_odd = (harmonic >> fold) % 2 == 1;
        let folded = &self.rows[2 * fold + if is_odd { 1 } else { 2 }];
        let mut entries: Vec<(&Row, usize)> = (1..=folded.entries.len())
            .map(|number| (folded, number))
            .collect();
        if is_odd && source.entries.len() % 2 == 1 {
            entries.push((source, source.entries.len().div_ceil(2)));
        }
        let mut terms = Vec::new();
        for (row, number) in entries {
            let share = Value::fraction((harmonic * number) as i64, self.parts() as i64);
            let weight = functions::sin(
                &(share * Value::from(Variable::Pi)),
                &Assumptions::default(),
            )?;
            if !weight.is_zero() {
                terms.push((weight, row.symbol(number), &row.entries[number - 1]));
            }
        }
        Ok(terms)
    }

    /// The coefficient of that `harmonic` in the sine series through half the samples.
    pub fn coefficient(&self, harmonic: usize) -> Result<Value> {
        let terms = self.terms(harmonic)?.into_iter();
        let total: Value = terms.map(|(weight, _, entry)| weight * entry).sum();
        Ok(total * Value::fraction(1, self.parts() as i64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::fourier::sine_series;

    #[test]
    fn folding_gives_what_the_plain_sum_gives() {
        for count in [5, 11] {
            let values: Vec<Value> = (1..=count)
                .map(|j| Value::symbol(&format!("z_{j}")))
                .collect();
            let schedule = Schedule::new(values.iter().map(|z| z + z).collect());
            for harmonic in 1..=count {
                let index = Value::from(harmonic as i64);
                let plain = sine_series::fitted(&values, &index, &Assumptions::default());
                assert_eq!(schedule.coefficient(harmonic).unwrap(), plain.unwrap());
            }
        }
    }

    #[test]
    fn the_fourth_of_eleven_harmonics_takes_one_product() {
        let schedule = Schedule::new(vec![Value::one(); 11]);
        let terms = schedule.terms(4).unwrap();
        let shown: Vec<String> = terms
            .iter()
            .map(|(weight, symbol, _)| format!("{weight} {symbol}"))
            .collect();
        assert_eq!(shown, ["sqrt(3)/2 c"]);
    }
}
