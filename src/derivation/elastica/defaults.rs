//! The results of a beam under large deflections that asks for none.

use crate::algebra::formula::Formula;
use crate::algebra::value::Value;
use crate::derivation::questions::Questions;
use crate::diagnostic::Result;
use crate::mechanics::elastica::{Response, Solution};
use crate::mechanics::working::{Inline, Prose, prose};
use crate::model::Field;
use crate::model::units::Kind;

/// The linear term and the first correction.
const DEGREE: u32 = 3;

type Read<'a> = &'a dyn Fn(&Solution) -> Result<Value>;

impl Questions<'_> {
    pub(in crate::derivation) fn add_elastica_results(
        &mut self,
        solution: &Solution,
    ) -> Result<()> {
        let (beam, signs, known) = (&solution.beam, self.problem.signs, self.assumptions.clone());
        let field_at = |solution: &Solution, field, position: &Value| {
            Ok(signs.convert(field, solution.at(field, position, &known)?.right))
        };
        for node in solution.supports.nodes() {
            let (subscript, place) = (beam.subscript(node), self.place_of(&beam.nodes[node]));
            let (name, meaning) = (
                format!("R_{subscript}"),
                prose!["reaction at ", place.clone()],
            );
            self.add_or_expand(solution, &name, meaning, Kind::FORCE, &|s| {
                Ok(s.reaction(node)?)
            })?;
            if !beam.nodes[node].slope.is_free() {
                let (name, meaning) = (
                    format!("M_{subscript}"),
                    prose!["reaction moment at ", place],
                );
                self.add_or_expand(solution, &name, meaning, Kind::MOMENT, &|s| {
                    Ok(s.reaction_moment()?)
                })?;
            }
        }
        for (subscript, position) in solution.stations() {
            let place = Formula::symbol("x").equals(self.layout.formula(&position));
            let results: [(&str, &str, Kind, Read<'_>); 3] = [
                ("theta", "slope", Field::Slope.into(), &|s| {
                    field_at(s, Field::Slope, &position)
                }),
                ("y", "deflection", Kind::LENGTH, &|s| {
                    field_at(s, Field::Deflection, &position)
                }),
                ("u", "shortening", Kind::LENGTH, &|s| {
                    Ok(s.shortening(&position, &known)?)
                }),
            ];
            for (letter, word, kind, read) in results {
                if !read(solution).is_ok_and(|value| value.is_zero()) {
                    let meaning = prose![word, " at ", place.clone()];
                    self.add_or_expand(
                        solution,
                        &format!("{letter}_{subscript}"),
                        meaning,
                        kind,
                        read,
                    )?;
                }
            }
        }
        let mut left_out = Vec::new();
        for field in Field::ALL.into_iter().rev() {
            let read = |solution: &Solution| field_at(solution, field, &Value::coordinate());
            let label = |name: &str| Some(Formula::function(name, [Formula::symbol("x")]));
            let curve = read(solution);
            if !curve.as_ref().is_ok_and(Response::is_in) {
                self.add_default(
                    field.name(),
                    label(field.letter()),
                    field.name().into(),
                    field.into(),
                    curve,
                )?;
                continue;
            }
            left_out.push(field.name());
            if solution.numbers(&self.given.numbers()).is_none() {
                let label = label(&format!("{}_series", field.letter()));
                self.add_series(
                    solution,
                    field.name(),
                    label,
                    field.name().into(),
                    field.into(),
                    &read,
                )?;
            }
        }
        if !left_out.is_empty() {
            self.notes.push(prose![
                "There is no closed form along the beam for the ",
                Prose::list(left_out),
                ". With numbers for the symbols, ",
                Inline::Code("table".into()),
                " lists each."
            ]);
        }
        Ok(())
    }

    /// Adds a result, or its series if it has neither a closed form nor a number.
    fn add_or_expand(
        &mut self,
        solution: &Solution,
        name: &str,
        meaning: Prose,
        kind: Kind,
        read: Read<'_>,
    ) -> Result<()> {
        let value = read(solution);
        let can_be_shown = |value: &Value| {
            !Response::is_in(value)
                || solution.numbers(&self.given.numbers()).is_some()
                || (self.notation(solution))
                    .is_some_and(|n| n.closed_form(solution, value).is_some())
        };
        match value.as_ref().is_ok_and(|value| !can_be_shown(value)) {
            true => self.add_series(solution, name, None, meaning, kind, read),
            false => self.add_default(name, None, meaning, kind, value),
        }
    }

    fn add_series(
        &mut self,
        solution: &Solution,
        name: &str,
        label: Option<Formula>,
        meaning: Prose,
        kind: Kind,
        read: Read<'_>,
    ) -> Result<()> {
        let series = self.series_in_the_loads(solution, DEGREE, read);
        let meaning = prose![
            "series of the ",
            meaning,
            format!(" through degree {DEGREE} in the load")
        ];
        self.add_default(&format!("{name}_series"), label, meaning, kind, series)
    }
}
