//! One simple span under its loads and two end moments, as the series solver gives it.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::{self, Reading};
use crate::model::Field;
use crate::model::beam::{Action, Beam, Load};

/// The slope at each end of a simple span for a unit sagging moment at each: `[end][moment]`.
#[derive(Clone, Debug)]
pub struct Flexibility(pub [[Value; 2]; 2]);

impl Flexibility {
    /// The slope at `end` (0 or 1) under those moments, where the loads alone give `free_slope`.
    pub fn slope(&self, end: usize, moments: [&Form; 2], free_slope: &Value) -> Form {
        Form::combination(self.0[end].iter().zip(moments)).plus_constant(free_slope)
    }
}

#[derive(Clone, Debug)]
pub struct SimpleSpan {
    /// The span with its loads, and a couple at each end that stands for the moment there.
    beam: Beam,
    pub flexibility: Flexibility,
    /// The end slopes under the loads alone.
    pub free_slopes: [Value; 2],
}

/// Names that no file can write.
fn end_moments() -> [Variable; 2] {
    ["first moment", "last moment"].map(Variable::auxiliary)
}

impl SimpleSpan {
    /// `beam` stands on a simple support at each end, and on nothing else.
    pub fn new(mut beam: Beam, assumptions: &Assumptions) -> Result<Self> {
        let moments = end_moments();
        let couples = [
            (0, Value::from(&moments[0])),
            (beam.last_node(), -Value::from(&moments[1])),
        ];
        for (node, size) in couples {
            let (at, span) = (beam.nodes[node].position.clone(), beam.nodes[node].span);
            beam.loads.push(Load {
                action: Action::Couple { size, at },
                span,
            });
        }
        let solution = beam::solve(&beam, assumptions)?;
        let slope = |node| {
            let slope = solution.value(&solution.at_node(node, Field::Slope));
            Form::of(&slope, &moments)
                .ok_or_else(|| Diagnostic::internal("a slope is not linear in the end moments"))
        };
        let slopes = [slope(0)?, slope(beam.last_node())?];
        Ok(Self {
            flexibility: Flexibility(
                slopes
                    .each_ref()
                    .map(|slope| [0, 1].map(|end| slope.coefficient(end))),
            ),
            free_slopes: slopes.map(|slope| slope.constant().clone()),
            beam,
        })
    }

    pub fn length(&self) -> &Value {
        self.beam.length()
    }

    /// `field` at a distance from the left end, under the loads and these end moments.
    pub fn at(
        &self,
        field: Field,
        distance: &Value,
        moments: &[Value; 2],
        known: &Assumptions,
    ) -> Result<Reading> {
        let Reading { left, right } = beam::solve(&self.beam, known)?.at(field, distance, known)?;
        Ok(Reading {
            left: with_moments(&left, moments, known)?,
            right: with_moments(&right, moments, known)?,
        })
    }

    /// What the span puts on the support at `end` (0 or 1), under the loads and these end moments.
    pub fn reaction(&self, end: usize, moments: &[Value; 2], known: &Assumptions) -> Result<Value> {
        let reaction = beam::solve(&self.beam, known)?.reaction(end * self.beam.last_node());
        with_moments(&reaction, moments, known)
    }
}

fn with_moments(value: &Value, moments: &[Value; 2], known: &Assumptions) -> Result<Value> {
    let replacements: Vec<_> = end_moments().into_iter().zip(moments.clone()).collect();
    Ok(value.substitute_all(&replacements, known)?)
}
