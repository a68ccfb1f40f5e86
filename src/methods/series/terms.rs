//! The terms of one series for the whole beam: one for each cause, integrated from the origin.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::mechanics::member::{Cause, Law, State};
use crate::methods::naming::{load_in_words, place};
use crate::methods::working::Working;
use crate::model::beam::Beam;
use crate::model::{Action, Load};
use crate::model::{Field, Section};

/// What one cause adds to each field, in the solver's signs.
pub struct Term {
    /// `None` for the four values at the origin.
    pub cause: Option<Prose>,
    pub fields: State,
    /// Where a distributed load starts and ends.
    pub range: Option<[Value; 2]>,
}

/// The unknowns at a node between the ends, as the solver's signs have them.
#[derive(Default)]
pub struct NodeUnknowns {
    pub reaction: Option<Value>,
    pub reaction_moment: Option<Value>,
}

pub struct Series {
    pub origin: Value,
    /// The side of the origin on which the series starts.
    pub side: Side,
    /// The law there.
    law: Law,
    /// The four values at the origin, in the order of [`Field::STATE`], and then all other unknowns.
    pub unknowns: Vec<Variable>,
    pub at_nodes: Vec<NodeUnknowns>,

    pub terms: Vec<Term>,
    assumptions: Assumptions,
}

impl Series {
    pub fn new(working: &mut Working, solution: &Solution<'_>, origin: &Value) -> Result<Self> {
        let beam = solution.beam;
        let mut series = Self {
            origin: origin.clone(),
            side: if origin == beam.length() {
                Side::Left
            } else {
                Side::Right
            },
            law: Law::of(&beam.sections[0])?,
            unknowns: Vec::new(),
            at_nodes: beam.nodes.iter().map(|_| NodeUnknowns::default()).collect(),

            terms: Vec::new(),
            assumptions: working.assumptions.clone(),
        };
        let mut rigidity = beam.sections[0].flexural.clone();
        for (node, pair) in beam.nodes[1..].iter().zip(beam.sections.windows(2)) {
            let change = &pair[1].flexural - &pair[0].flexural;
            rigidity = rigidity + change * series.origin_is_past(&node.position)?;
        }
        series.law = Law::of(&Section::new(rigidity))?;
        series.add_values_at_origin(working, solution)?;
        series.add_loads(working, beam)?;
        for node in 1..beam.last_node() {
            series.add_node(working, solution, node)?;
        }
        series.add_changes_of_stiffness(working, beam)?;
        Ok(series)
    }

    pub fn total(&self, field: Field) -> Value {
        self.terms.iter().map(|term| &term.fields[field]).sum()
    }

    fn add_values_at_origin(
        &mut self,
        working: &mut Working,
        solution: &Solution<'_>,
    ) -> Result<()> {
        let node = solution
            .beam
            .nodes
            .iter()
            .find(|node| node.position == self.origin);
        let name = node
            .and_then(|node| node.name.as_ref())
            .map_or("o", |name| name.as_str());
        let subscripts = if self.origin.is_zero() {
            ["0", name, "o"]
        } else {
            [name, "o", "0"]
        };
        for field in Field::STATE {
            let truth = solution
                .at(field, &self.origin, &self.assumptions)?
                .on(self.side);
            let names = subscripts.map(|subscript| format!("{}_{subscript}", field.letter()));
            let unknown = self.unknown(working, &names, Some(field), truth);
            self.add(None, &[Cause::Jump(field, unknown)])?;
        }
        Ok(())
    }

    fn add_loads(&mut self, working: &Working, beam: &Beam) -> Result<()> {
        for Load { action, .. } in &beam.loads {
            let mut causes = Vec::new();
            for (at, cause) in Cause::of(action) {
                causes.push(match cause {
                    // A force or couple on an end enters through the conditions there.
                    Cause::Jump(..) if at.is_zero() || at == beam.length() => continue,
                    Cause::Jump(field, size) => Cause::Jump(field, size * self.switch(at)?),
                    Cause::Rate(field, size) => Cause::Rate(field, size * self.step(at)?),
                });
            }
            if causes.is_empty() {
                continue;
            }
            let term = self.add(Some(load_in_words(working, action)), &causes)?;
            if let Action::Distributed { from, to, .. } = action {
                term.range = Some([from.clone(), to.clone()]);
            }
        }
        Ok(())
    }

    fn add_node(
        &mut self,
        working: &mut Working,
        solution: &Solution<'_>,
        index: usize,
    ) -> Result<()> {
        let (beam, node) = (solution.beam, &solution.beam.nodes[index]);
        let jump = |field| solution.value(&solution.jump(index, field));
        let causes = [
            (
                !node.support.vertical.is_free(),
                "R",
                "reaction at ",
                Field::Shear,
            ),
            (
                !node.support.rotation.is_free(),
                "M",
                "reaction moment at ",
                Field::Moment,
            ),
            (
                node.release.has_hinge(),
                "phi",
                "change of slope at ",
                Field::Rotation,
            ),
            (
                node.release.has_slider(),
                "delta",
                "change of deflection at ",
                Field::Deflection,
            ),
        ];
        for (_, letter, cause, field) in causes.into_iter().filter(|(applies, ..)| *applies) {
            let subscript = beam.subscript(index);
            let names = [format!("{letter}_{subscript}"), format!("X_{subscript}")];
            let unknown = match field {
                Field::Shear => self.unknown(working, &names, None, solution.reaction(index)),
                Field::Moment => {
                    self.unknown(working, &names, None, solution.reaction_moment(index))
                }
                _ => self.unknown(working, &names, Some(field), jump(field)),
            };
            match field {
                Field::Shear => self.at_nodes[index].reaction = Some(unknown.clone()),
                Field::Moment => self.at_nodes[index].reaction_moment = Some(unknown.clone()),
                _ => {}
            }
            let cause = prose![cause, place(working, beam, index)];
            let jump = Cause::Jump(field, unknown * self.switch(&node.position)?);
            self.add(Some(cause), &[jump])?;
        }
        Ok(())
    }

    /// Past a change of section, what the new law adds to the rates of the old acts as a load.
    fn add_changes_of_stiffness(&mut self, working: &Working, beam: &Beam) -> Result<()> {
        let mut forces = State::zero();
        for field in Law::FORCES {
            forces[field] = self.total(field);
        }
        for (index, pair) in (1..)
            .zip(beam.sections.windows(2))
            .filter(|(_, pair)| pair[0] != pair[1])
        {
            let (old, new) = (Law::of(&pair[0])?, Law::of(&pair[1])?);
            let (switch, mut causes) = (self.switch(&beam.nodes[index].position)?, Vec::new());
            for field in Law::DISPLACEMENTS {
                let gain = (new.rate(field, &forces) - old.rate(field, &forces)) * &switch;
                causes.push(Cause::Rate(
                    field,
                    functions::without_implied_steps(&gain, &self.assumptions)?,
                ));
            }
            let words = prose!["change of stiffness at ", place(working, beam, index)];
            self.add(Some(words), &causes)?;
        }
        Ok(())
    }

    /// A new unknown, in the solver's signs. Its symbol has the report's sign for `field`.
    fn unknown(
        &mut self,
        working: &mut Working,
        names: &[String],
        field: Option<Field>,
        truth: Value,
    ) -> Value {
        let signs = working.signs;
        let convert = |value: Value| match field {
            Some(field) => signs.convert(field, value),
            None => value,
        };
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let unknown = working.unknown(&names, convert(truth));
        self.unknowns.push(unknown.clone());
        convert(unknown.into())
    }

    /// Adds the term that `causes` start.
    fn add(&mut self, cause: Option<Prose>, causes: &[Cause]) -> Result<&mut Term> {
        let (x, known) = (Value::coordinate(), &self.assumptions);
        let integral = |_, rate: &Value| calculus::integral(rate, X, &self.origin, &x, known);
        let fields = self.law.series(causes, &integral)?;
        Ok(self.terms.push_mut(Term {
            cause,
            fields,
            range: None,
        }))
    }

    fn step(&self, at: &Value) -> Result<Value> {
        Ok(functions::step(
            &(Value::coordinate() - at),
            &self.assumptions,
        )?)
    }

    fn origin_is_past(&self, at: &Value) -> Result<Value> {
        Ok(self
            .step(at)?
            .approach(X, &self.origin, self.side, &self.assumptions)?)
    }

    /// 1 where `at` lies between the origin and an `x` to its right, −1 for an `x` to its left.
    fn switch(&self, at: &Value) -> Result<Value> {
        Ok(self.step(at)? - self.origin_is_past(at)?)
    }
}
