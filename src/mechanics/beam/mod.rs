//! The solver of small deflections: an element for each segment, joined at the nodes.
//!
//! An element's deflection curve is its Taylor series about its left end, with a Macaulay term for
//! each load inside it (Iyengar 1953, sections 2 and 3; Fariba 2015). The series is fitted to the
//! deflections and moments at the element's ends, which are the unknowns. The conditions at the
//! nodes then make a banded system, however many spans there are.

mod axial;
mod check;
mod curvature;
mod loading;
mod reading;
mod resultant;

mod system;
#[cfg(test)]
mod tests;
mod waves;

use std::sync::Arc;

pub use self::axial::Axial;
pub use self::curvature::Curvature;
pub use self::loading::{NodeLoads, has_reached, share_out};
pub use self::reading::Reading;
pub use self::resultant::{resultant, simple_reactions};
pub use self::system::{
    ConditionKind, NodeEquation, Unknown, assemble, at_a_critical_load, at_rest,
};
pub use self::waves::Keeping;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value};
use crate::budget::Memo;
use crate::diagnostic::Result;
use crate::mechanics::member::Element;
use crate::model::Field;
use crate::model::beam::Beam;

/// A solved beam, with deflection positive downward and moment positive sagging.
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub beam: &'a Beam,
    pub elements: Vec<PlacedElement>,
    /// The forces and couples that are applied right at each node.
    pub node_loads: Vec<NodeLoads>,
    /// What the forms of this solution are forms in.
    pub unknowns: Vec<Unknown>,
    pub conditions: Vec<NodeEquation>,
    /// The value of each unknown.
    pub values: Vec<Value>,
    pub keeping: Keeping,
    /// What is known of the symbols, for the axial state, which is solved only if it is asked for.
    known: Assumptions,
}

/// An element in its place in the beam.
#[derive(Clone, Debug)]
pub struct PlacedElement {
    pub element: Arc<Element>,
    /// What multiplies each shape function: the deflections at its two ends, then the moments there.
    pub end_values: Vec<Form>,
    /// Each field just inside each end, once it has been asked for.
    ends: [[Memo<Form>; 7]; 2],
}

/// Solves `beam`, which must be stable, and checks the solution.
pub fn solve<'a>(beam: &'a Beam, assumptions: &Assumptions) -> Result<Solution<'a>> {
    if beam.is_coupled() && beam.is_at_rest() || beam.rigid_modes() > 0 {
        return at_rest(beam, assumptions);
    }
    let solution = assemble(beam, assumptions)?;
    check::verify(&solution, assumptions)?;
    Ok(solution)
}

impl PlacedElement {
    fn new(element: Arc<Element>, end_values: Vec<Form>) -> Self {
        Self {
            element,
            end_values,
            ends: Default::default(),
        }
    }

    /// `field` just inside `end`, which is 0 or 1.
    pub fn at_end(&self, end: usize, field: Field) -> Form {
        let form = || {
            let multiples = self
                .element
                .shape_functions
                .iter()
                .map(|unit| &unit.ends[end][field]);
            Form::combination(multiples.zip(&self.end_values))
                .plus_constant(&self.element.loaded.ends[end][field])
        };
        let known = self.ends[end][field as usize].get(form);
        known.map_or_else(|_| form(), Form::clone)
    }
}

impl Solution<'_> {
    pub fn value(&self, form: &Form) -> Value {
        self.keeping.value(form, &self.values)
    }

    /// Whether the deflection curve rests on numerical integration.
    pub fn is_approximate(&self) -> bool {
        self.elements.iter().any(|PlacedElement { element, .. }| {
            let mut series =
                (element.curves().map(|curves| &curves.along)).chain(&element.macaulay_terms);
            series.any(|state| state[Field::Deflection].is_approximate())
        })
    }

    /// `field` on one side of a node, unless that side is off the beam.
    pub fn beside(&self, node: usize, side: Side, field: Field) -> Option<Form> {
        Some(match side {
            Side::Left => self.elements[node.checked_sub(1)?].at_end(1, field),
            Side::Right => self.elements.get(node)?.at_end(0, field),
        })
    }

    /// `field` just right of a node; at the right end, just left of it.
    pub fn at_node(&self, node: usize, field: Field) -> Form {
        match self.elements.get(node) {
            Some(placed) => placed.at_end(0, field),
            None => self.elements[node - 1].at_end(1, field),
        }
    }

    /// The value of `field` on `side` of a node, or else as for [`Self::at_node`].
    pub fn value_at(&self, node: usize, side: Option<Side>, field: Field) -> Value {
        let beside = side.and_then(|side| self.beside(node, side, field));
        self.value(&beside.unwrap_or_else(|| self.at_node(node, field)))
    }

    /// What `field` gains across a node. Off the beam it counts as zero.
    pub fn jump(&self, node: usize, field: Field) -> Form {
        let side = |side| self.beside(node, side, field).unwrap_or_else(Form::zero);
        side(Side::Right).minus(&side(Side::Left))
    }

    /// What the rotation must gain across a node that is no hinge: by a kink, and in a joint that gives.
    pub fn fold(&self, node: usize) -> Result<Form> {
        let (release, kink) = (&self.beam.nodes[node].release, &self.node_loads[node].kink);
        Ok(match release.spring {
            Some(_) => self
                .at_node(node, Field::Moment)
                .scaled(&-release.flexibility()?)
                .plus_constant(kink),
            None => kink.clone().into(),
        })
    }

    /// The rotation of what holds `end`, which is 0 or 1.
    pub fn rotation_beyond(&self, end: usize) -> Result<Form> {
        let (node, outward) = (end * self.beam.last_node(), Value::from([-1, 1][end]));
        Ok(self
            .at_node(node, Field::Rotation)
            .plus_multiple(&outward, &self.fold(node)?))
    }

    /// The upward force that equilibrium demands of a support at `node`.
    pub fn force_demanded(&self, node: usize) -> Form {
        let side = |side| self.transverse(node, side).unwrap_or_else(Form::zero);
        (side(Side::Right).minus(&side(Side::Left))).plus_constant(&self.node_loads[node].force)
    }

    /// The force across the undeflected axis on one side of a node, unless that is off the beam.
    pub fn transverse(&self, node: usize, side: Side) -> Option<Form> {
        let shear = self.beside(node, side, Field::Shear)?;
        let thrust = &self.beam.sections[node - usize::from(side == Side::Left)].thrust;
        Some(match thrust.is_zero() {
            true => shear,
            false => shear.plus_multiple(&-thrust, &self.beside(node, side, Field::Slope)?),
        })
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

    /// To the right.
    pub fn horizontal_reaction(&self, node: usize) -> Result<Value> {
        match self.beam.has_axial_actions() && !self.beam.nodes[node].support.horizontal.is_free() {
            true => self.axial()?.reaction(node),
            false => Ok(Value::zero()),
        }
    }

    pub fn axial(&self) -> Result<Axial<'_>> {
        Axial::new(self.beam, &self.known)
    }

    /// Clockwise.
    pub fn reaction_moment(&self, node: usize) -> Value {
        self.value(&self.couple_demanded(node))
    }
}

/// Whether the work on `beam` is worth sharing between cores.
fn is_heavy(beam: &Beam) -> bool {
    // A few segments are solved in less time than a thread takes to start.
    const MOST_NODES_ON_ONE_CORE: usize = 5;
    beam.nodes.len() > MOST_NODES_ON_ONE_CORE
}
