//! The reactions of a beam or a frame, as arrows with their sizes.

use super::Scene;
use super::ordinates::Ordinates;
use crate::document::figure::{Point, Reaction, Way};
use crate::mechanics::Solved;
use crate::model::units::Kind;
use crate::model::{Component, Support};

/// More arrows could not be told apart.
const MOST_SUPPORTS: usize = 13;

/// Those of `supports`, each with its node and its place. One that has no short label is left out.
pub fn arrows<'a>(
    scene: &Scene<'_>,
    ordinates: &mut Ordinates<'_>,
    solved: Solved<'_>,
    supports: impl Iterator<Item = (usize, &'a Support, Point)>,
) -> Vec<Reaction> {
    let supports: Vec<_> = supports.filter(|(_, own, _)| !own.is_free()).collect();
    let mut arrows = Vec::new();
    for &(node, support, at) in supports.iter().filter(|_| supports.len() <= MOST_SUPPORTS) {
        arrows.extend(support.components().filter_map(|component| {
            let value = solved.reaction(node, component).ok()?;
            (value.is_constant() || !value.has_parts()).then_some(())?;
            let sense = scene.numbers.of(&value).filter(|own| *own != 0.0)?.signum();
            let (way, kind) = match component {
                Component::Horizontal => (Way::Along(Point::RIGHT * sense), Kind::FORCE),
                Component::Vertical => (Way::Along(Point::UP * sense), Kind::FORCE),
                Component::Rotation => (Way::Around(sense), Kind::MOMENT),
            };
            let size = if sense < 0.0 { -value } else { value };
            let scale = scene.answers.context.scale(Some(kind), None);
            let label = ordinates.of_reaction(&size, &scale)?;
            Some(Reaction { at, way, label })
        }));
    }
    arrows
}
