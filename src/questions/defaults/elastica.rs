//! The results of a beam under large deflections that asks for none.

use super::Defaults;
use crate::algebra::calculus;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::Answer;
use crate::document::text::{Inline, Prose, prose};
use crate::mechanics::elastica::{Response, Solution};
use crate::model::Field;
use crate::model::evaluate::Placed;
use crate::model::units::Kind;
use crate::notation::formula::Formula;

/// The linear term and the first correction.
const DEGREE: u32 = 3;

type Read<'a> = &'a dyn Fn(&Solution) -> Result<Value>;

impl Defaults<'_, '_> {
    pub fn add_elastica_reactions(&mut self, solution: &Solution) -> Result<()> {
        let beam = &solution.beam;
        let is_closed = solution
            .arcs()
            .is_some_and(|arcs| arcs.deflection.is_some());
        // A solve that fails is an error, and not a result to leave out.
        match solution.numbers(&self.evaluator.given.numbers()) {
            Some(numbers) if !is_closed => solution.shape(&numbers).map(drop),
            _ => solution.stretches().map(drop),
        }
        .at(self.context.problem.header)?;
        for node in solution.supports.nodes() {
            let (subscript, place) = (
                beam.subscript(node),
                self.context.place_of(&beam.nodes[node]),
            );
            let (name, meaning) = (
                format!("R_{subscript}"),
                prose!["reaction at ", place.clone()],
            );
            self.add_or_expand(solution, &name, meaning, Kind::FORCE, &|s| {
                Ok(s.reaction(node)?)
            })?;
            if !beam.nodes[node].support.rotation.is_free() {
                let (name, meaning) = (
                    format!("M_{subscript}"),
                    prose!["reaction moment at ", place],
                );
                self.add_or_expand(solution, &name, meaning, Kind::MOMENT, &|s| {
                    Ok(s.reaction_moment()?)
                })?;
            }
        }
        Ok(())
    }

    pub fn add_elastica_results(&mut self, solution: &Solution) -> Result<()> {
        let (signs, known) = (self.context.problem.signs, self.evaluator.known().clone());
        let field_at = |solution: &Solution, field, position: &Value| {
            Ok(signs.convert(field, solution.at(field, position, &known)?.right))
        };
        self.add_elastica_reactions(solution)?;
        for (subscript, position) in solution.stations() {
            let place = Formula::symbol("x").equals(self.context.layout.formula(&position));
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
            let curve = field_at(solution, field, &Value::coordinate());
            if curve.as_ref().is_ok_and(Response::is_in) {
                left_out.push(field.name());
                continue;
            }
            self.add_curve(field, curve)?;
        }
        if !left_out.is_empty() {
            self.results.notes.push(prose![
                "Flexure has no closed form along the beam for the ",
                Prose::list(left_out),
                ". ",
                Inline::Code("series".into()),
                " expands each in the load, and with numbers for the symbols ",
                Inline::Code("table".into()),
                " lists it."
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
                || solution.numbers(&self.evaluator.given.numbers()).is_some()
                || (self.results.notation(self.evaluator, solution)).is_some_and(|n| {
                    n.closed_form(solution, value, &self.context.layout)
                        .is_some()
                })
        };
        match value.as_ref().is_ok_and(|value| !can_be_shown(value)) {
            true => self.add_series(solution, name, meaning, kind, read),
            false => self.add_default(name, meaning, kind, value),
        }
    }

    fn add_series(
        &mut self,
        solution: &Solution,
        name: &str,
        meaning: Prose,
        kind: Kind,
        read: Read<'_>,
    ) -> Result<()> {
        let terms = self.terms_by_degree(solution, read);
        let meaning = prose![
            "series of the ",
            meaning,
            format!(" through degree {DEGREE} in the load")
        ];
        let (sum, count) = (
            terms.clone().map(|terms| terms.into_iter().sum()),
            self.results.findings.len(),
        );
        self.add_default(&format!("{name}_series"), meaning, kind, sum)?;
        if let (Ok(terms), Some(added)) = (terms, self.results.findings.get_mut(count))
            && let Answer::Quantity(quantity) = &mut added.answer
        {
            quantity.expression.formula =
                Formula::sum(terms.iter().map(|term| self.context.layout.formula(term)));
        }
        Ok(())
    }

    /// The terms of the series of `read` in a factor on all the loads, at the whole load.
    fn terms_by_degree(&self, solution: &Solution, read: Read<'_>) -> Result<Vec<Value>> {
        let factor = Variable::auxiliary("load_factor");
        let scaled = read(&solution.with_loads_times(|_| Value::from(&factor))?)?;
        let series = calculus::series(&scaled, &factor, DEGREE, self.evaluator.known())?;
        (series.coefficients_in(&factor))
            .ok_or_else(|| Diagnostic::internal("a series is no polynomial"))
    }
}
