//! A member between two joints, as a simple span under its loads and two end moments.
//!
//! It may have several segments, so the beam solver joins their elements.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::beam::{self, Axial, Reading};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::{Flexibility, sagging};
use crate::model::beam::{Beam, Node};
use crate::model::{Action, Deformation, Load};
use crate::model::{Field, Section};
use crate::syntax::tree::{Direction, SupportKind};

/// The sagging moment at each end, or `None` where it is left open.
pub type EndMoments = [Option<Value>; 2];

#[derive(Clone, Debug)]
pub struct SimpleSpan {
    beam: Beam,
    /// For the moments that are left open, and zero for the others.
    pub flexibility: Flexibility,
    /// The rotations of the ends under the loads and the other moments.
    pub free_rotations: [Value; 2],
}

/// Solves equal members once.
pub struct SpanCache<'a> {
    known: &'a Assumptions,
    solved: HashMap<(Key, EndMoments), SimpleSpan>,
    extensions: HashMap<Key, Extension>,
}

/// How much longer a member becomes.
#[derive(Clone, Debug)]
pub struct Extension {
    /// For each unit of its mean tension.
    pub flexibility: Value,
    /// With no mean tension.
    pub free: Value,
}

/// The positions of a member's nodes, its sections, its loads and what is imposed on it.
pub type Key = (Vec<Value>, Vec<Section>, Vec<Action>, Vec<Deformation>);

pub fn key(member: &Beam, loads: &[Load]) -> Key {
    (
        member
            .nodes
            .iter()
            .map(|node| node.position.clone())
            .collect(),
        member.sections.clone(),
        loads.iter().map(|load| load.action.clone()).collect(),
        member.deformations().cloned().collect(),
    )
}

/// Names that no file can write.
fn open_moments() -> [Variable; 2] {
    ["first moment", "last moment"].map(Variable::auxiliary)
}

/// `member` on a pin at each end, with these sagging moments there.
pub fn simply_supported(member: &Beam, moments: &[Value; 2]) -> Beam {
    let mut beam = member.clone();
    for (end, index) in [0, member.last_node()].into_iter().enumerate() {
        let Node { position, span, .. } = &member.nodes[index];
        beam.nodes[index] = Node::free(position.clone(), *span);
        beam.nodes[index].hold(SupportKind::Pin);
        let (size, at) = (sagging(end, &moments[end]), position.clone());
        let action = Action::Couple { size, at };
        beam.loads.push(Load::downward(action, *span));
    }
    beam
}

/// `member` on a pin at its first end, and pulled at its second so that it has this `mean` tension.
pub fn pulled(member: &Beam, mean: &Value, known: &Assumptions) -> Result<Beam> {
    let mut beam = member.clone();
    beam.loads = member.axial_loads().collect();
    let [_, share] = beam::simple_reactions(&beam, known)?;
    beam.nodes[0].hold(SupportKind::Pin);
    let Node { position, span, .. } = &member.nodes[member.last_node()];
    let action = Action::Force {
        size: mean - share,
        at: position.clone(),
    };
    beam.inclined
        .push(Load::toward(Direction::Right, action, *span));
    beam.loads.clear();
    Ok(beam)
}

impl Extension {
    fn new(member: &Beam, known: &Assumptions) -> Result<Self> {
        let mean = [Variable::auxiliary("mean tension")];
        let beam = pulled(member, &(&mean[0]).into(), known)?;
        let gain = Axial::new(&beam, known)?.at(Field::Sway, beam.length(), known)?;
        let gain = Form::of(&gain.left, &mean)
            .ok_or_else(|| Diagnostic::internal("an elongation is not linear in the tension"))?;
        Ok(Self {
            flexibility: gain.coefficient(0),
            free: gain.constant().clone(),
        })
    }
}

impl SimpleSpan {
    pub fn new(member: &Beam, moments: &EndMoments, known: &Assumptions) -> Result<Self> {
        let open = open_moments();
        let moments = [0, 1].map(|end| moments[end].clone().unwrap_or((&open[end]).into()));
        let beam = simply_supported(member, &moments);
        let solution = beam::solve(&beam, known)?;
        let rotation = |end| {
            Form::of(&solution.value(&solution.rotation_beyond(end)?), &open)
                .ok_or_else(|| Diagnostic::internal("a rotation is not linear in the end moments"))
        };
        let rotations = [rotation(0)?, rotation(1)?];
        let row = |rotation: &Form| [0, 1].map(|end| rotation.coefficient(end));
        Ok(Self {
            flexibility: Flexibility(rotations.each_ref().map(row)),
            free_rotations: rotations.map(|rotation| rotation.constant().clone()),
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
    let replacements: Vec<_> = open_moments().into_iter().zip(moments.clone()).collect();
    Ok(value.substitute_all(&replacements, known)?)
}

impl<'a> SpanCache<'a> {
    pub fn new(known: &'a Assumptions) -> Self {
        Self {
            known,
            solved: HashMap::new(),
            extensions: HashMap::new(),
        }
    }

    pub fn extension(&mut self, member: &Beam) -> Result<&Extension> {
        let loads: Vec<Load> = member.axial_loads().collect();
        Ok(match self.extensions.entry(key(member, &loads)) {
            Entry::Occupied(solved) => solved.into_mut(),
            Entry::Vacant(place) => place.insert(Extension::new(member, self.known)?),
        })
    }

    pub fn span(&mut self, member: &Beam, moments: &EndMoments) -> Result<&SimpleSpan> {
        Ok(
            match self
                .solved
                .entry((key(member, &member.loads), moments.clone()))
            {
                Entry::Occupied(solved) => solved.into_mut(),
                Entry::Vacant(place) => place.insert(SimpleSpan::new(member, moments, self.known)?),
            },
        )
    }

    /// The same where the moments that are known are clockwise.
    pub fn member(&mut self, member: &Beam, moments: &[Option<Value>; 2]) -> Result<&SimpleSpan> {
        let moments = [0, 1].map(|end| moments[end].as_ref().map(|known| sagging(end, known)));
        self.span(member, &moments)
    }
}
