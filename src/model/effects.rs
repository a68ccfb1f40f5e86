//! What a structure has beyond plain bending under loads. A method may not take all of it.

use super::beam::Beam;
use super::frame::Frame;
use super::{Deformation, Structure};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::tree::{self, BeamStatement, Bearing, Direction, Rigidity, SupportKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Bars,
    /// Of a frame's members. That of a beam does not touch its bending.
    Stretching,
    Shear,
    /// Imposed on a frame's members, by heat or misfit.
    Strain,
    /// Imposed, or from a temperature through the depth.
    Curvature,
    /// A kink or an offset.
    Jump,
    SemiRigidJoint,
    /// In a frame.
    Spring,
    /// In a frame: a guide, or a roller on a surface that is not level.
    SlidingSupport,
}

impl Effect {
    /// What a structure is said to have.
    pub fn words(self) -> &'static str {
        match self {
            Self::Bars => "bars",
            Self::Stretching => "members that stretch",
            Self::Shear => "shear deformation",
            Self::Strain => "a temperature or a misfit",
            Self::Curvature => "an imposed curvature",
            Self::Jump => "a kink or an offset",
            Self::SemiRigidJoint => "a joint that gives",
            Self::Spring => "a spring support",
            Self::SlidingSupport => "a guide, or a roller that is not level",
        }
    }
}

impl Structure {
    /// Each once, in the order of [`Effect`].
    pub fn effects(&self) -> Vec<Effect> {
        let mut effects = match self {
            Self::Beam(beam) => of_beam(beam),
            Self::Frame(frame) => of_frame(frame),
            Self::RepeatedSpans(spans) => {
                let own = spans.loaded.iter().map(|own| spans.span_with(own));
                own.chain([spans.span.clone()])
                    .flat_map(|span| of_beam(&span))
                    .collect()
            }
        };
        effects.sort_by_cached_key(|effect| *effect as u8);
        effects.dedup();
        effects
    }
}

impl Beam {
    /// Whether its curvature is just M/EI, with no jump but at a release.
    pub fn bends_plainly(&self) -> bool {
        of_beam(self).is_empty()
    }
}

fn of_beam(beam: &Beam) -> Vec<Effect> {
    let imposed = beam.deformations().filter_map(|own| match own {
        Deformation::Strain { .. } => None,
        Deformation::Curvature { .. } => Some(Effect::Curvature),
        Deformation::Kink { .. } | Deformation::Offset { .. } => Some(Effect::Jump),
    });
    let gives = beam.nodes.iter().any(|node| node.release.spring.is_some());
    imposed
        .chain(beam.deforms_in_shear().then_some(Effect::Shear))
        .chain(gives.then_some(Effect::SemiRigidJoint))
        .collect()
}

fn of_frame(frame: &Frame) -> Vec<Effect> {
    let mut effects = Vec::new();
    let mut add = |effect, is_there: bool| effects.extend(is_there.then_some(effect));
    for member in &frame.members {
        add(Effect::Bars, member.is_bar);
        add(
            Effect::Stretching,
            !member.is_bar && !member.keeps_its_length(),
        );
        add(
            Effect::Strain,
            member.beam.deformations().any(Deformation::is_axial),
        );
        add(
            Effect::SemiRigidJoint,
            member.releases.iter().any(|own| own.spring.is_some()),
        );
        of_beam(&member.beam)
            .into_iter()
            .for_each(|effect| add(effect, true));
    }
    for support in frame.nodes.iter().map(|node| &node.support) {
        add(
            Effect::Spring,
            support
                .components()
                .any(|own| support[own].spring().is_some()),
        );
        add(
            Effect::SlidingSupport,
            support.surface.is_some() || support.kind() == Some(SupportKind::Guided),
        );
    }
    effects
}

/// Refuses what the theory of large deflections, which `theory` asks for, has no term for.
pub fn refuse_large_deflections(structure: &tree::Structure, theory: Span) -> Result<()> {
    let tree::Structure::Beam(lines) = structure else {
        return Ok(());
    };
    for line in lines {
        let what = match &line.value {
            BeamStatement::Imposed { what, .. } => what.noun(),
            BeamStatement::Property {
                kind: tree::Property::Foundation,
                ..
            } => "a foundation",
            BeamStatement::Property { kind, .. } => kind.noun(),
            BeamStatement::Stiffness {
                kind: Rigidity::Axial,
                ..
            } => "axial deformation",
            BeamStatement::Stiffness {
                kind: Rigidity::Shear,
                ..
            } => "shear deformation",
            BeamStatement::Release {
                stiffness: Some(_), ..
            } => "a joint that gives",
            BeamStatement::Point { direction, .. }
            | BeamStatement::Distributed { direction, .. }
                if !matches!(direction, Bearing::Global(Direction::Down | Direction::Up)) =>
            {
                "a load that is not vertical"
            }
            _ => continue,
        };
        return Err(
            Diagnostic::at(line.span, format!("`theory large` does not cover {what}"))
                .label(theory, "the theory is chosen here")
                .hint("leave out `theory large` for small deflections"),
        );
    }
    Ok(())
}
