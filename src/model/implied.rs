//! The symbols that stand for what a file leaves unstated.

use super::reader::DEFAULT_RIGIDITY;
use super::units::Kind;
use crate::algebra::name::Name;
use crate::diagnostic::Span;
use crate::syntax::tree::{BeamStatement, FrameStatement, Spanned, Structure, holds_for};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implied {
    /// The stiffness of a member that bends.
    Flexural,
    /// That of a bar.
    Axial,
    /// The coefficient of thermal expansion.
    Expansion,
}

impl Implied {
    /// Those that `structure` may need.
    pub fn by(structure: &Structure) -> impl Iterator<Item = Self> + use<> {
        let needs = [
            (
                Self::Flexural,
                !structure.states_stiffness() && !structure.is_truss(),
            ),
            (Self::Axial, structure.has_bar_without_stiffness()),
            (
                Self::Expansion,
                temperature_without_expansion(structure).is_some(),
            ),
        ];
        needs
            .into_iter()
            .filter_map(|(own, is_needed)| is_needed.then_some(own))
    }

    pub fn name(self) -> Name {
        Name::new([DEFAULT_RIGIDITY, "EA", "alpha"][self as usize])
    }

    pub fn kind(self) -> Kind {
        [Kind::RIGIDITY, Kind::FORCE, Kind::EXPANSION][self as usize]
    }
}

/// The first `temperature` that no `expansion` goes with.
pub fn temperature_without_expansion(structure: &Structure) -> Option<Span> {
    match structure {
        Structure::Beam(lines) => {
            let is_stated = || {
                lines
                    .iter()
                    .any(|line| matches!(line.value, BeamStatement::Expansion(_)))
            };
            let heat = lines.iter().find(|line| matches!(&line.value, BeamStatement::Imposed { what, .. } if what.is_thermal()));
            heat.filter(|_| !is_stated()).map(|line| line.span)
        }
        Structure::Frame(lines) => {
            let (mut members, mut stated, mut heated) = (Vec::new(), Vec::new(), Vec::new());
            for Spanned { value, span } in lines {
                match value {
                    FrameStatement::Member { name, .. } => members.push(&name.value),
                    FrameStatement::Expansion { member, .. } => stated.push(member),
                    FrameStatement::Imposed { what, member, .. } if what.is_thermal() => {
                        heated.push((member, *span))
                    }
                    _ => {}
                }
            }
            members.retain(|name| !stated.iter().any(|own| holds_for(own, name)));
            heated.retain(|(member, _)| members.iter().any(|name| holds_for(member, name)));
            heated.first().map(|(_, span)| *span)
        }
    }
}
