//! A beam with a number for every symbol, and the movements by which approximations are judged.

use std::sync::Arc;

use super::decimals::{self, Column};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::Prose;
use crate::mechanics::elastica::{DeformedShape, Point, Solution};
use crate::methods::naming::field_at;
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::Formula;

pub struct NumericCase<'a> {
    pub solution: &'a Solution,
    pub given: Vec<(Variable, Value)>,
    pub numbers: Vec<f64>,
    pub exact: Arc<DeformedShape>,
    pub linear: DeformedShape,
    /// The station that deflects most and the one that turns most, unless another point moves
    /// twice as far.
    pub deepest: Station,
    pub steepest: Station,
    /// Δ, by which the ends draw together.
    pub approach: Formula,
}

#[derive(Clone)]
pub struct Station {
    pub position: Value,
    pub at: f64,
}

/// In the solvers' signs.
#[derive(Clone, Copy)]
pub struct Movements {
    pub deflection: f64,
    pub slope: f64,
    /// A linear beam has none.
    pub approach: Option<f64>,
}

/// The name of an approximation, and what it gives.
pub type Outcome = (String, Movements);

impl<'a> NumericCase<'a> {
    /// `None` if the beam stays straight.
    pub fn new(
        working: &mut Working,
        solution: &'a Solution,
        numbers: Vec<f64>,
    ) -> Result<Option<Self>> {
        let exact = solution.shape(&numbers)?;
        let stations = solution
            .stations()
            .into_iter()
            .map(|(_, place)| (place, 1.0));
        let tenths = (1..10).map(|k| (solution.beam.length() * Value::fraction(k, 10), 0.5));
        let mut candidates = Vec::new();
        for (position, weight) in stations.chain(tenths) {
            let at = solution.number_of(&position, &numbers)?;
            candidates.push((Station { position, at }, exact.point(at)?, weight));
        }
        let largest = |part: fn(&Point) -> f64| {
            let sizes = candidates
                .iter()
                .map(|(place, point, weight)| (place, weight * part(point).abs()));
            let most = sizes.clone().fold(0.0, |most, (_, size)| size.max(most));
            let mut near = sizes.filter(|(_, size)| *size > 0.999 * most);
            near.next().map(|(place, _)| place.clone())
        };
        let (Some(deepest), Some(steepest)) = (largest(|p| p.deflection), largest(|p| p.slope))
        else {
            return Ok(None);
        };
        let approach = Value::from(working.symbol(&["Delta"]));
        Ok(Some(Self {
            solution,
            given: working.numbers.clone(),
            linear: solution.linear_shape(&numbers)?,
            numbers,
            exact,
            deepest,
            steepest,
            approach: working.formula(&approach),
        }))
    }

    pub fn length(&self) -> f64 {
        self.exact.length()
    }

    /// The arc length to one of the beam's nodes.
    pub fn node(&self, node: usize) -> Result<f64> {
        let position = &self.solution.beam.nodes[node].position;
        Ok(self.solution.number_of(position, &self.numbers)?)
    }

    pub fn movements(&self, shape: &DeformedShape) -> Result<Movements> {
        let reach = shape.point(self.length())?.abscissa - shape.point(0.0)?.abscissa;
        Ok(Movements {
            deflection: shape.point(self.deepest.at)?.deflection,
            slope: shape.point(self.steepest.at)?.slope,
            approach: Some(self.length() - reach),
        })
    }

    /// A table of the exact movements, the `outcomes` and the linear theory, with their errors.
    pub fn show_comparison(&self, working: &mut Working, mut outcomes: Vec<Outcome>) -> Result<()> {
        let linear = Movements {
            approach: None,
            ..self.movements(&self.linear)?
        };
        outcomes.insert(0, ("Elastica".into(), self.movements(&self.exact)?));
        outcomes.push(("Linear theory".into(), linear));
        let compared = |heading: Formula, read: &dyn Fn(&Movements) -> Option<f64>| {
            let values = Vec::from_iter(outcomes.iter().map(|(_, movements)| read(movements)));
            let errors = values[1..].iter().map(|value| {
                let pair = value.zip(values[0]);
                pair.map_or_else(Prose::default, |(own, exact)| decimals::error(own, exact))
            });
            let errors = [Prose::default()].into_iter().chain(errors).collect();
            let cell = |value: &Option<f64>| {
                value.map_or_else(Prose::default, |v| decimals::number(v).into())
            };
            [
                (heading.into(), values.iter().map(cell).collect()),
                ("Error".into(), errors),
            ]
        };
        let label = |field, place: &Station| field_at(working, field, &place.position, None);
        let sign = decimals::sign(working, Field::Deflection);
        let names: Column = (
            "By".into(),
            outcomes
                .iter()
                .map(|(name, _)| name.as_str().into())
                .collect(),
        );
        let columns = [
            compared(label(Field::Deflection, &self.deepest), &|m| {
                Some(sign * m.deflection)
            }),
            compared(label(Field::Slope, &self.steepest), &|m| {
                Some(sign * m.slope)
            }),
            compared(self.approach.clone(), &|m| {
                m.approach.filter(|size| *size > 1e-8 * self.length())
            }),
        ];
        working.add(decimals::table(
            [names].into_iter().chain(columns.into_iter().flatten()),
        ));
        Ok(())
    }
}
