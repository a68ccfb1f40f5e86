//! The default results of a beam whose number of spans is a symbol.

use super::Defaults;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::repeated::ClosedForm;
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::Formula;
use crate::questions::domain::Bound;
use crate::questions::functions::equal_spans::reaction;

impl Defaults<'_, '_> {
    fn name_of_index(&self) -> Name {
        let is_free = |name: &Name| {
            self.context
                .problem
                .symbols
                .iter()
                .all(|(symbol, _)| symbol.name().as_ref() != Some(name))
        };
        ["i", "j", "k", "index"]
            .map(Name::new)
            .into_iter()
            .find(is_free)
            .unwrap_or_else(|| Name::new("support"))
    }

    /// That index by name, as a value and as it is printed.
    fn index(&self) -> (Name, Value, Formula) {
        let name = self.name_of_index();
        let index = Value::from(Variable::Whole(name.clone()));
        let shown = self.context.layout.formula(&index);
        (name, index, shown)
    }

    /// The default results: the moment over any support, and the reactions at the ends and between.
    pub fn add_results_for_any_number(&mut self, solution: &ClosedForm<'_>) -> Result<()> {
        let (name, index, shown) = self.index();
        let (count, header) = (&solution.spans.count, self.context.problem.header);

        self.evaluator
            .domain
            .need(Bound::new(&index, count), header)?;
        let moment = solution
            .moments
            .at(&index, self.evaluator.known())
            .map(|moment| self.context.signed(Field::Moment, moment));
        self.add_default(
            &format!("M_{name}"),
            prose!["moment over support ", shown.clone()],
            Kind::MOMENT,
            moment,
        )?;
        self.add_reactions_for_any_number(solution)
    }

    pub fn add_reactions_for_any_number(&mut self, solution: &ClosedForm<'_>) -> Result<()> {
        let (name, index, shown) = self.index();
        let (count, header) = (&solution.spans.count, self.context.problem.header);
        let reactions = [
            (
                "R_first".to_owned(),
                &Value::zero(),
                prose!["reaction at the left end"],
            ),
            (
                format!("R_{name}"),
                &index,
                prose!["reaction at an inner support ", shown],
            ),
            (
                "R_last".to_owned(),
                count,
                prose!["reaction at the right end"],
            ),
        ];
        for (name, support, meaning) in reactions {
            self.evaluator.start_statement();
            let reaction = reaction(self.evaluator, solution, support, header);
            self.add_default(&name, meaning, Kind::FORCE, reaction)?;
        }
        Ok(())
    }
}
