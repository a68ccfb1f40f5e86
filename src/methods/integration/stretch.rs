//! The stretches of a beam on which the moment and the rigidity each have one formula.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::piecewise;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::X;
use crate::mechanics::member::Law;
use crate::methods::working::Working;
use crate::model::Section;
use crate::model::beam::Beam;
use crate::notation::formula::{Comparison, Formula};

pub struct Interval {
    pub from: Value,
    pub to: Value,
    pub section: Section,
    pub law: Law,
    /// It keeps its brackets if the loads have no known order.
    pub moment: Value,
    /// What is known, with `x` on this stretch.
    pub known: Assumptions,
}

impl Interval {
    /// Cuts `beam` at its nodes, and where its `moment` changes formula.
    pub fn all(beam: &Beam, moment: &Value, known: &Assumptions) -> Result<Vec<Self>> {
        let mut stretches = Vec::new();
        for (ends, section) in beam.nodes.windows(2).zip(&beam.sections) {
            let new = |from: &Value, to: &Value| -> Result<Self> {
                let known = known.with_between(&Value::coordinate(), [from, to]);
                Ok(Self {
                    from: from.clone(),
                    to: to.clone(),
                    section: section.clone(),
                    law: Law::of(section)?,
                    moment: moment.settled(&known)?,
                    known,
                })
            };
            let whole = new(&ends[0].position, &ends[1].position)?;
            let parts = piecewise::branches(&whole.moment, X, &whole.from, Some(&whole.to), known);
            let inner = parts.into_iter().flatten().skip(1).map(|part| part.from);
            let mut cuts: Vec<Value> = [whole.from.clone()].into_iter().chain(inner).collect();
            // Integration must start somewhere, and cannot start from a point.
            if cuts.len() == 1 && whole.is_pointed_at(&whole.from) && whole.is_pointed_at(&whole.to)
            {
                cuts.push((&whole.from + &whole.to) * Value::fraction(1, 2));
            }
            cuts.push(whole.to);
            for ends in cuts.windows(2) {
                stretches.push(new(&ends[0], &ends[1])?);
            }
        }
        Ok(stretches)
    }

    /// Whether the rigidity is zero at that end.
    pub fn is_pointed_at(&self, end: &Value) -> bool {
        self.section.vanishes_at(end, &self.known)
    }

    /// Sagging.
    pub fn curvature(&self) -> Value {
        self.law.curvature(&self.moment)
    }

    /// "For a < x < b:".
    pub fn heading(&self, working: &Working) -> Prose {
        let range = (working.formula(&self.from))
            .compared(Comparison::Less, Formula::symbol("x"))
            .compared(Comparison::Less, working.formula(&self.to));
        prose!["For ", range, ":"]
    }

    pub fn formula(&self, working: &Working, value: &Value) -> Formula {
        working
            .layout()
            .with_assumptions(self.known.clone())
            .formula(value)
    }

    /// `label = value`, checked on this stretch against what the solution gives.
    pub fn statement(
        &self,
        working: &Working,
        label: Formula,
        value: &Value,
        truth: &Value,
    ) -> Result<Equation> {
        working.check_where(&self.known, value, truth)?;
        Ok(label.equals(self.formula(working, value)).into())
    }
}
