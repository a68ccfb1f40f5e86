//! The solver of small deflections: a series for each segment, joined at the nodes.
//!
//! Each segment's elastic line is its Taylor series about its left end, with a Macaulay term for
//! each load inside it (Iyengar 1953, sections 2 and 3; Fariba 2015). The series is fitted to the
//! deflections and moments at the segment's ends, which are the unknowns. The conditions at the
//! nodes then make a banded system, however many spans there are.

mod check;
mod curvature;
mod loading;
mod reading;
mod resultant;
mod shape;
mod system;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub use self::curvature::Curvature;
pub use self::loading::{Cause, NodeLoads, has_reached};
pub use self::reading::Reading;
pub use self::resultant::resultant;
pub use self::shape::Shape;
pub use self::system::{Condition, Demand, Unknown};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::model::Field;
use crate::model::beam::Beam;

const X: &Variable = &Variable::Coordinate;

/// A solved beam, with deflection positive downward and moment positive sagging.
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub beam: &'a Beam,
    pub segments: Vec<Segment>,
    /// The forces and couples that are applied right at each node.
    pub node_loads: Vec<NodeLoads>,
    /// What the forms of this solution are forms in.
    pub unknowns: Vec<Unknown>,
    pub conditions: Vec<Condition>,
    /// The value of each unknown.
    pub values: Vec<Value>,
}

#[derive(Clone, Debug)]
pub struct Segment {
    pub shape: Arc<Shape>,
    /// The deflections at its left and right ends, then the moments there.
    pub end_values: [Form; 4],
    /// Each field just inside each end, once it has been asked for.
    ends: [[OnceLock<Form>; 4]; 2],
}

/// Solves `beam`, which must be stable, and checks the solution.
pub fn solve<'a>(beam: &'a Beam, assumptions: &Assumptions) -> Result<Solution<'a>> {
    let solution = system::solve(beam, assumptions)?;
    check::verify(&solution, assumptions)?;
    Ok(solution)
}

impl Segment {
    fn new(shape: Arc<Shape>, end_values: [Form; 4]) -> Self {
        Self {
            shape,
            end_values,
            ends: Default::default(),
        }
    }

    /// `field` just inside one end.
    pub fn at_end(&self, end: Side, field: Field) -> Form {
        let form = self.ends[usize::from(end == Side::Right)][field as usize].get_or_init(|| {
            let responses = self.shape.responses.iter();
            let multiples = responses.map(|response| &response.at_end(end)[field]);
            Form::combination(multiples.zip(&self.end_values))
                .plus_constant(&self.shape.loaded.at_end(end)[field])
        });
        form.clone()
    }
}

impl Solution<'_> {
    pub fn value(&self, form: &Form) -> Value {
        form.at(&self.values)
    }

    /// Whether the elastic line rests on numerical integration.
    pub fn is_approximate(&self) -> bool {
        self.segments.iter().any(|Segment { shape, .. }| {
            let responses = shape.responses.iter().chain([&shape.loaded]);
            let mut curves = (responses.map(|response| &response.curves))
                .chain(shape.terms.iter().map(|term| &term.curves));
            curves.any(|curves| curves[Field::Deflection].is_approximate())
        })
    }

    /// `field` on one side of a node, unless that side is off the beam.
    pub fn beside(&self, node: usize, side: Side, field: Field) -> Option<Form> {
        Some(match side {
            Side::Left => self.segments[node.checked_sub(1)?].at_end(Side::Right, field),
            Side::Right => self.segments.get(node)?.at_end(Side::Left, field),
        })
    }

    /// `field` just right of a node; at the right end, just left of it.
    pub fn at_node(&self, node: usize, field: Field) -> Form {
        match self.segments.get(node) {
            Some(segment) => segment.at_end(Side::Left, field),
            None => self.segments[node - 1].at_end(Side::Right, field),
        }
    }

    /// What `field` gains across a node. Off the beam it counts as zero.
    pub fn jump(&self, node: usize, field: Field) -> Form {
        let side = |side| self.beside(node, side, field).unwrap_or_else(Form::zero);
        side(Side::Right).minus(&side(Side::Left))
    }

    /// The upward force that equilibrium demands of a support at `node`.
    pub fn force_demanded(&self, node: usize) -> Form {
        self.jump(node, Field::Shear)
            .plus_constant(&self.node_loads[node].force)
    }

    /// The clockwise couple that equilibrium demands of a support at `node`.
    pub fn couple_demanded(&self, node: usize) -> Form {
        self.jump(node, Field::Moment)
            .plus_constant(&-&self.node_loads[node].couple)
    }

    /// Upward.
    pub fn reaction(&self, node: usize) -> Value {
        self.value(&self.force_demanded(node))
    }

    /// Clockwise.
    pub fn reaction_moment(&self, node: usize) -> Value {
        self.value(&self.couple_demanded(node))
    }
}

/// Whether the work on `beam` is worth sharing between cores.
fn is_heavy(beam: &Beam) -> bool {
    const MOST_NODES_ON_ONE_CORE: usize = 5;
    beam.nodes.len() > MOST_NODES_ON_ONE_CORE
}

/// `function` of x, as a function of the distance from `origin`.
fn measured_from(origin: &Value, function: &Value, assumptions: &Assumptions) -> Result<Value> {
    if origin.is_zero() || !function.depends_on(X) {
        return Ok(function.clone());
    }
    Ok(function.substitute(X, &(Value::coordinate() + origin), assumptions)?)
}
