//! A straight beam: ordered nodes, a rigidity between each two, and loads anywhere.

mod extent;
mod imposed;
mod loads;
mod nodes;
mod patterns;
mod positivity;
mod repeated;
mod rigidity;
mod stability;
mod train;
mod uses;

use super::property::{self, Spread};
use crate::diagnostic::Diagnostic;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

pub(super) use self::extent::{Extent, PlacedRange, ordered};
pub(super) use self::loads::{distributed, pieces};
pub use self::patterns::Bay;
pub use self::repeated::{End, LoadedSpan, RepeatedSpans};
pub use self::train::{Train, heading_in_words};
pub(super) use self::uses::{counts, places, uses};
use super::reader::Reader;
use super::{
    Deformation, Field, Imposed, Load, Release, Restraint, Section, Structure, Support, Vector,
};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Result, Span};
use crate::syntax::tree::{
    BeamStatement, Bearing, Direction, Expr, Rigidity, Spanned, SupportKind,
};

#[derive(Clone, Debug)]
pub struct Beam {
    /// The two ends and every support, release and change of stiffness, from left to right.
    pub nodes: Vec<Node>,
    /// One for each segment. Segment `i` runs from node `i` to node `i + 1`.
    pub sections: Vec<Section>,
    /// Across the beam, and positive downward. An inclined load has that part of it here.
    pub loads: Vec<Load>,
    /// The loads that are not vertical, as a whole.
    pub inclined: Vec<Load>,
    pub imposed: Vec<Imposed>,
    /// Its foundations, stated axial forces and masses. The sections have the first two as well.
    pub properties: Vec<Spread>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub position: Value,
    pub name: Option<Name>,
    pub support: Support,
    /// Only between the ends, and never of a displacement that is restrained. But a spring may
    /// join an end to its fixed support.
    pub release: Release,
    /// The statement that puts the node here.
    pub span: Span,
}

/// Where a position lies among the nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Location {
    Node(usize),
    /// In one of these segments: just one, if the order is known.
    Within(RangeInclusive<usize>),
}

pub(super) fn read(
    statements: &[Spanned<BeamStatement>],
    reader: &mut Reader<'_>,
) -> Result<Structure> {
    if let Some(spans) = repeated::read(statements, reader)? {
        return Ok(Structure::RepeatedSpans(spans));
    }
    let extent = Extent::read(statements, reader)?;
    let (mut nodes, idle_hinges) = nodes::read(statements, &extent, reader)?;
    let extent = extent.with_spans_between(&nodes);
    let sections = rigidity::read(statements, &extent, &mut nodes, reader)?;
    let mut beam = Beam::unloaded(nodes, sections).under(statements, &extent, reader)?;
    beam.read_properties(statements, &extent, reader)?;
    if beam.rigid_modes() == 0 || reader.asks_of_the_solution() {
        stability::check(&beam, reader.header()).map_err(|refusal| {
            match idle_hinges.is_empty() {
                true => refusal,
                false => refusal.hint(nodes::HINGED_SUPPORT_HINT),
            }
        })?;
    }
    reader.warnings.extend(idle_hinges);
    Ok(Structure::Beam(beam))
}

/// A member of a frame as an unloaded beam between `ends`.
pub(super) fn read_member(
    extent: &Extent,
    ends: [Node; 2],
    stiffnesses: Vec<(Rigidity, Expr)>,
    reader: &mut Reader<'_>,
) -> Result<Beam> {
    let statements = stiffnesses.into_iter().map(|(kind, value)| Spanned {
        span: value.span,
        value: BeamStatement::Stiffness {
            kind,
            value,
            range: None,
        },
    });
    let mut nodes = Vec::from(ends);
    let sections = rigidity::read(&Vec::from_iter(statements), extent, &mut nodes, reader)?;
    Ok(Beam::unloaded(nodes, sections))
}

impl Beam {
    pub fn unloaded(nodes: Vec<Node>, sections: Vec<Section>) -> Self {
        Self {
            nodes,
            sections,
            loads: Vec::new(),
            inclined: Vec::new(),
            imposed: Vec::new(),
            properties: Vec::new(),
        }
    }

    /// With the loads and the imposed deformations that `statements` give it.
    fn under(
        mut self,
        statements: &[Spanned<BeamStatement>],
        extent: &Extent,
        reader: &mut Reader<'_>,
    ) -> Result<Self> {
        for load in loads::read(statements, extent, &self.nodes, reader)? {
            if load.bearing == Bearing::Global(Direction::Down) {
                self.loads.push(load);
            } else {
                self.loads
                    .extend(load.along(&Vector::unit(Direction::Down)));
                self.inclined.push(load);
            }
        }
        self.imposed = imposed::read(statements, extent, &self.nodes, reader)?;
        Ok(self)
    }

    fn read_properties(
        &mut self,
        statements: &[Spanned<BeamStatement>],
        extent: &Extent,
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        for &Spanned { ref value, span } in statements {
            let BeamStatement::Property {
                kind,
                value,
                at,
                range,
            } = value
            else {
                continue;
            };
            let (kind, size) = (*kind, property::size(*kind, value, reader)?);
            for PlacedRange {
                mut from, mut to, ..
            } in extent.intervals(range.as_ref(), reader)?
            {
                if let Some(at) = at {
                    from = reader.position(at, &(to - &from))? + from;
                    to = from.clone();
                }
                self.add(
                    Spread {
                        kind,
                        size: size.clone(),
                        from,
                        to,
                        span,
                    },
                    reader,
                )?;
            }
        }
        for (section, node) in self.sections.iter().zip(&self.nodes) {
            let margin = section.shear_margin()?;
            let is_factored = reader
                .cases
                .cases
                .iter()
                .any(|own| margin.depends_on(&own.factor));
            if !is_factored
                && reader
                    .require_positive(
                        &margin,
                        node.span,
                        "the shear stiffness less the compression",
                    )
                    .is_err()
            {
                return Err(Diagnostic::at(
                    reader.header(),
                    "the compression is no less than the shear stiffness, so the beam has buckled",
                ));
            }
        }
        Ok(())
    }

    /// The node at `position`, which is made for the statement at `span` if there is none.
    pub fn cut_at(&mut self, position: &Value, span: Span, known: &Assumptions) -> Result<usize> {
        let index = nodes::insert(&mut self.nodes, position, span, known)?;
        if self.sections.len() < self.last_node() {
            self.sections
                .insert(index, self.sections[index - 1].clone());
        }
        Ok(index)
    }

    /// The loads as the file states them, and in its order.
    pub fn stated_loads(&self) -> Vec<&Load> {
        let parts: BTreeSet<Span> = self.inclined.iter().map(|load| load.span).collect();
        let vertical = self.loads.iter().filter(|load| !parts.contains(&load.span));
        let mut all: Vec<&Load> = vertical.chain(&self.inclined).collect();
        if !parts.is_empty() {
            all.sort_by_cached_key(|load| load.span);
        }
        all
    }

    /// The parts of the loads along the beam, positive to the right.
    pub fn axial_loads(&self) -> impl Iterator<Item = Load> {
        (self.inclined.iter()).filter_map(|load| load.along(&Vector::unit(Direction::Right)))
    }

    pub fn deformations(&self) -> impl Iterator<Item = &Deformation> {
        self.imposed.iter().flat_map(|own| &own.deformations)
    }

    /// Whether a load or an imposed strain acts along it.
    pub fn has_axial_actions(&self) -> bool {
        self.axial_loads().next().is_some() || self.deformations().any(Deformation::is_axial)
    }

    pub fn deforms_in_shear(&self) -> bool {
        self.sections.iter().any(|section| section.shear.is_some())
    }

    /// The part between two nodes as an unloaded member, with `x` from its own left end.
    pub fn member(&self, [first, last]: [usize; 2], known: &Assumptions) -> Result<Self> {
        let origin = &self.nodes[first].position;
        let shifted = |node: &Node| Node::free(&node.position - origin, node.span);
        let sections = self.sections[first..last].iter();
        let sections = sections.map(|section| section.measured_from(origin, known));
        Ok(Self::unloaded(
            self.nodes[first..=last].iter().map(shifted).collect(),
            sections.collect::<Result<_>>()?,
        ))
    }

    /// It without the forces that stand for `trains`.
    pub fn without(&self, trains: &[Train]) -> Self {
        let mut beam = self.clone();
        beam.loads
            .retain(|load| !trains.iter().any(|own| own.bears_on(load.action.size())));
        beam
    }

    pub fn is_uniform(&self) -> bool {
        Section::uniform(&self.sections).is_some()
    }

    /// Whether the section varies inside a segment, and not just by steps.
    pub fn is_tapered(&self) -> bool {
        self.sections.iter().any(Section::varies)
    }

    pub fn length(&self) -> &Value {
        &self.nodes[self.last_node()].position
    }

    pub fn last_node(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn segment_length(&self, segment: usize) -> Value {
        &self.nodes[segment + 1].position - &self.nodes[segment].position
    }

    /// The indices of the nodes at which something holds the beam.
    pub fn supports(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].is_support())
    }

    /// The positions at which a support or a spring carries the beam.
    pub fn carried_at(&self) -> Vec<&Value> {
        let held = (self.nodes.iter()).filter(|node| !node.support.vertical.is_free());
        held.map(|node| &node.position).collect()
    }

    /// The fixed end, if that is all that holds the beam and it does not move.
    pub fn cantilever_root(&self) -> Option<&Node> {
        let &[index] = self.supports().collect::<Vec<_>>().as_slice() else {
            return None;
        };
        let node = &self.nodes[index];
        let is_held = |restraint: &Restraint| *restraint == Restraint::Held(Value::zero());
        let is_an_end = [0, self.last_node()].contains(&index);
        (is_an_end && is_held(&node.support.vertical) && is_held(&node.support.rotation))
            .then_some(node)
    }

    /// The node of each hinge and slider, and the field that may jump there.
    pub fn releases(&self) -> impl Iterator<Item = (usize, Field)> {
        self.nodes.iter().enumerate().flat_map(|(index, node)| {
            let hinge = node.release.has_hinge().then_some((index, Field::Rotation));
            let slider = node
                .release
                .has_slider()
                .then_some((index, Field::Deflection));
            hinge.into_iter().chain(slider)
        })
    }

    /// What follows the underscore in the names of a node's quantities: its name, or else its
    /// number among the supports from 0. Other nodes are numbered on from the last support.
    pub fn subscript(&self, node: usize) -> String {
        let Node { name, .. } = &self.nodes[node];
        if let Some(name) = name {
            return name.to_string();
        }
        let supports_before = self.supports().take_while(|&other| other < node).count();
        match self.nodes[node].is_support() {
            true => supports_before.to_string(),
            false => (self.supports().count() + node - supports_before).to_string(),
        }
    }

    /// Where `position`, which lies on the beam, is among the nodes.
    pub fn locate(&self, position: &Value, assumptions: &Assumptions) -> Location {
        locate(&self.nodes, position, assumptions)
    }
}

fn locate(nodes: &[Node], position: &Value, assumptions: &Assumptions) -> Location {
    let is = |order, node: &Node| assumptions.compare(&node.position, position) == Some(order);
    if position.is_zero() {
        return Location::Node(0);
    }
    // Equal sums are found far quicker than long ones are subtracted.
    const LONG_SUM: usize = 8;
    if position.term_count() > LONG_SUM
        && let Some(node) = nodes.iter().position(|node| node.position == *position)
    {
        return Location::Node(node);
    }
    let inner = &nodes[1..nodes.len() - 1];
    let first = inner.partition_point(|node| is(Ordering::Less, node));
    if is(Ordering::Equal, &nodes[first + 1]) {
        return Location::Node(first + 1);
    }
    let undecided = inner[first..].partition_point(|node| !is(Ordering::Greater, node));
    Location::Within(first..=first + undecided)
}

impl Node {
    /// A node at which nothing holds or releases the beam.
    pub fn free(position: Value, span: Span) -> Self {
        Self {
            position,
            name: None,
            support: Support::default(),
            release: Release::default(),
            span,
        }
    }

    /// Puts a support here that does not give.
    pub fn hold(&mut self, kind: SupportKind) {
        self.support = Support::rigid(kind, self.span);
    }

    pub fn is_support(&self) -> bool {
        !self.support.is_free()
    }

    /// Its name, or else its position, for a message.
    pub fn label(&self) -> String {
        match &self.name {
            Some(name) => name.to_string(),
            None => format!("x = {}", self.position),
        }
    }
}
