//! The terms of one series for the whole beam: one for each cause, integrated from the origin.

use super::X;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::methods::notation::{at_position, place};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::beam::{Action, Beam};

/// What one cause adds to each field, in the solver's signs.
pub struct Term {
    /// `None` for the four values at the origin.
    pub cause: Option<Prose>,
    pub fields: [Value; 4],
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
    /// The flexural rigidity there.
    pub rigidity: Value,
    /// The four values at the origin, in the order of [`Field::ALL`], and then all other unknowns.
    pub unknowns: Vec<Variable>,
    pub at_nodes: Vec<NodeUnknowns>,
    /// The distributed load, as a function of `x`.
    pub intensity: Value,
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
            rigidity: beam.rigidities[0].clone(),
            unknowns: Vec::new(),
            at_nodes: beam.nodes.iter().map(|_| NodeUnknowns::default()).collect(),
            intensity: Value::zero(),
            terms: Vec::new(),
            assumptions: working.assumptions.clone(),
        };
        for (node, pair) in beam.nodes[1..].iter().zip(beam.rigidities.windows(2)) {
            let change = (&pair[1] - &pair[0]) * series.origin_is_past(&node.position)?;
            series.rigidity = series.rigidity + change;
        }
        series.add_values_at_origin(working, solution)?;
        series.add_loads(working, beam)?;
        for node in 1..beam.last_node() {
            series.add_node(working, solution, node)?;
        }
        series.add_changes_of_stiffness(working, beam)?;
        Ok(series)
    }

    pub fn total(&self, field: Field) -> Value {
        self.terms
            .iter()
            .map(|term| &term.fields[field as usize])
            .sum()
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
        for field in Field::ALL {
            let truth = solution
                .at(field, &self.origin, &self.assumptions)?
                .on(self.side);
            let names = subscripts.map(|subscript| format!("{}_{subscript}", field.letter()));
            let unknown = self.unknown(working, &names, Some(field), truth);
            self.add(None, field, unknown)?;
        }
        Ok(())
    }

    fn add_loads(&mut self, working: &Working, beam: &Beam) -> Result<()> {
        let is_inside = |at: &Value| !at.is_zero() && at != beam.length();
        for load in &beam.loads {
            let (cause, field, seed) = match &load.action {
                Action::Force { size, at } if is_inside(at) => {
                    let cause = prose!["force at ", at_position(working, at)];
                    (cause, Field::Shear, -size * self.switch(at)?)
                }
                Action::Couple { size, at } if is_inside(at) => {
                    let cause = prose!["couple at ", at_position(working, at)];
                    (cause, Field::Moment, size * self.switch(at)?)
                }
                Action::Distributed {
                    intensity,
                    from,
                    to,
                } => {
                    let intensity = intensity * (self.step(from)? - self.step(to)?);
                    self.intensity = &self.intensity + &intensity;
                    let cause = prose![
                        "load from ",
                        working.formula(from),
                        " to ",
                        working.formula(to)
                    ];
                    (cause, Field::Shear, -self.integral(&intensity)?)
                }
                // A force or couple on an end enters through the conditions there.
                _ => continue,
            };
            let term = self.add(Some(cause), field, seed)?;
            if let Action::Distributed { from, to, .. } = &load.action {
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
                !node.deflection.is_free(),
                "R",
                "reaction at ",
                Field::Shear,
            ),
            (
                !node.slope.is_free(),
                "M",
                "reaction moment at ",
                Field::Moment,
            ),
            (node.has_hinge, "phi", "change of slope at ", Field::Slope),
            (
                node.has_slider,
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
            self.add(Some(cause), field, unknown * self.switch(&node.position)?)?;
        }
        Ok(())
    }

    /// Past a change of stiffness the same moment bends the beam by a different amount.
    fn add_changes_of_stiffness(&mut self, working: &Working, beam: &Beam) -> Result<()> {
        let moment = self.total(Field::Moment);
        for (index, pair) in (1..).zip(beam.rigidities.windows(2)) {
            let change = pair[1].recip()? - pair[0].recip()?;
            if !change.is_zero() {
                let curvature = -(&moment * change * self.switch(&beam.nodes[index].position)?);
                let curvature = functions::without_implied_steps(&curvature, &self.assumptions)?;
                let cause = prose!["change of stiffness at ", place(working, beam, index)];
                self.add(Some(cause), Field::Slope, self.integral(&curvature)?)?;
            }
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

    /// Adds the term in which `field` is `seed`, and the fields that follow by integration.
    fn add(&mut self, cause: Option<Prose>, field: Field, seed: Value) -> Result<&mut Term> {
        let mut fields = Field::ALL.map(|_| Value::zero());
        fields[field as usize] = seed;
        for index in (0..field as usize).rev() {
            fields[index] = match Field::ALL[index] {
                Field::Slope => -self.integral(&fields[index + 1])?.over(&self.rigidity)?,
                _ => self.integral(&fields[index + 1])?,
            };
        }
        Ok(self.terms.push_mut(Term {
            cause,
            fields,
            range: None,
        }))
    }

    fn integral(&self, integrand: &Value) -> Result<Value> {
        let x = Value::coordinate();
        Ok(calculus::integral(
            integrand,
            X,
            &self.origin,
            &x,
            &self.assumptions,
        )?)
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
