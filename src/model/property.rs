//! Foundations, stated axial forces and masses, and where they lie.

use super::beam::Beam;
use super::reader::Reader;
use super::{Deformation, Structure};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::tree::{Expr, Property};

/// A property over a range of a member, or a mass at one point. Where ranges overlap, they add.
#[derive(Clone, Debug)]
pub struct Spread {
    pub kind: Property,
    /// Positive. That of an axial force is without the factor of its case.
    pub size: Value,
    pub from: Value,
    pub to: Value,
    pub span: Span,
}

impl Spread {
    pub fn is_at_a_point(&self) -> bool {
        self.from == self.to
    }
}

/// The size that `value` states, which is positive and the same all along.
pub(super) fn size(kind: Property, value: &Expr, reader: &mut Reader<'_>) -> Result<Value> {
    let size = super::evaluate::evaluate(value, reader)?;
    if size.depends_on(&crate::algebra::value::Variable::Coordinate) {
        return Err(
            Diagnostic::at(value.span, format!("{} cannot vary with `x`", kind.noun()))
                .note("the member's equation would have no solution in elementary functions")
                .hint("state it in steps, each with its range"),
        );
    }
    reader
        .require_positive(&size, value.span, kind.noun())
        .map_err(|refusal| match kind {
            Property::Compression => refusal.hint("for a pull, write `tension`"),
            Property::Tension => refusal.hint("for a push, write `compression`"),
            _ => refusal,
        })?;
    Ok(size)
}

impl Beam {
    /// Adds `spread`, with a node at each of its ends unless it is a mass.
    pub(super) fn add(&mut self, spread: Spread, reader: &mut Reader<'_>) -> Result<()> {
        if spread.kind != Property::Mass {
            let first = self.cut_at(&spread.from, spread.span, reader.order.assumptions())?;
            let last = self.cut_at(&spread.to, spread.span, reader.order.assumptions())?;
            let force = &spread.size * reader.factor_at(spread.span);
            for section in &mut self.sections[first..last] {
                match spread.kind {
                    Property::Compression => section.thrust = &force + &section.thrust,
                    Property::Tension => section.thrust = &section.thrust - &force,
                    _ => section.foundation = &spread.size + &section.foundation,
                }
                section.stated_thrust = section.thrust.clone();
            }
            self.refuse_what_has_no_waves()
                .map_err(|refusal| refusal.or_at(spread.span))?;
        }
        self.properties.push(spread);
        Ok(())
    }

    /// Whether a foundation or a thrust lets its deflection act back on its forces.
    pub fn is_coupled(&self) -> bool {
        self.sections.iter().any(|own| own.is_coupled())
    }

    /// Refuses what cannot go with a foundation or a thrust.
    pub fn refuse_what_has_no_waves(&self) -> Result<()> {
        if self
            .sections
            .iter()
            .any(|own| own.is_coupled() && own.varies())
        {
            return Err(Diagnostic::unplaced(
                "a foundation or an axial force cannot act where the stiffness varies with `x`",
            )
            .note("the member's equation would have no solution in elementary functions")
            .hint("write the stiffness as several steps"));
        }
        let has_jump = self.nodes.iter().any(|own| own.release.has_slider())
            || self
                .deformations()
                .any(|own| matches!(own, Deformation::Offset { .. }));
        if has_jump && self.sections.iter().any(|own| !own.thrust.is_zero()) {
            return Err(Diagnostic::unplaced("an axial force cannot act through the deflection where that jumps, at a slider or an offset")
                .note("the moment that it makes there depends on how the joint is built")
                .hint("join the two sides, and state that moment as a `couple`"));
        }
        Ok(())
    }

    pub fn masses(&self) -> impl Iterator<Item = &Spread> {
        self.properties
            .iter()
            .filter(|own| own.kind == Property::Mass)
    }

    /// Per length, on a segment inside which no range of mass ends.
    pub fn mass_on(&self, segment: usize, known: &Assumptions) -> Value {
        let middle = (&self.nodes[segment].position + &self.nodes[segment + 1].position)
            * Value::fraction(1, 2);
        let covers = |own: &&Spread| {
            known.is_positive(&(&middle - &own.from)) && known.is_positive(&(&own.to - &middle))
        };
        self.masses().filter(covers).map(|own| &own.size).sum()
    }

    pub fn mass_at(&self, node: usize) -> Value {
        let is_there = |own: &&Spread| own.is_at_a_point() && own.from == self.nodes[node].position;
        self.masses().filter(is_there).map(|own| &own.size).sum()
    }

    /// Whether no load and no imposed movement bends it.
    pub fn is_at_rest(&self) -> bool {
        let is_still = |own: &super::beam::Node| {
            own.support
                .vertical
                .imposed()
                .or(own.support.rotation.imposed())
                .is_none()
        };
        self.loads.is_empty()
            && self.deformations().all(Deformation::is_axial)
            && self.nodes.iter().all(is_still)
    }
}

impl Structure {
    /// A beam, or the members of a frame. A number of spans that is a symbol has none.
    pub fn members(&self) -> Vec<&Beam> {
        match self {
            Self::Beam(beam) => vec![beam],
            Self::Frame(frame) => frame.members.iter().map(|own| &own.beam).collect(),
            Self::RepeatedSpans(_) => Vec::new(),
        }
    }

    pub fn members_mut(&mut self) -> Vec<&mut Beam> {
        match self {
            Self::Beam(beam) => vec![beam],
            Self::Frame(frame) => frame.members.iter_mut().map(|own| &mut own.beam).collect(),
            Self::RepeatedSpans(_) => Vec::new(),
        }
    }

    pub fn is_coupled(&self) -> bool {
        self.members().into_iter().any(Beam::is_coupled)
    }

    pub fn has_mass(&self) -> bool {
        matches!(self, Self::Frame(frame) if !frame.masses.is_empty())
            || self
                .members()
                .iter()
                .any(|own| own.masses().next().is_some())
    }
}
