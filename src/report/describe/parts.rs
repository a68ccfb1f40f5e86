//! Supports and loads in words, as beams and frames both tell them.

use super::amounts::Amounts;
use crate::document::text::{Prose, prose};
use crate::model::units::Kind;
use crate::model::{Action, Load, Support};
use crate::syntax::tree::{Bearing, Direction, SupportKind};

/// Each thing that makes up `support`: what it is, and what follows its place.
pub fn support(support: &Support, amounts: &Amounts<'_>) -> Vec<(&'static str, Prose)> {
    let mut things = Vec::new();
    if let Some(kind) = support.kind() {
        let noun = match kind {
            SupportKind::Pin => "a pin",
            SupportKind::Roller => "a roller",
            SupportKind::Fixed => "a fixed support",
            SupportKind::Guided => "a guided support",
        };
        let moves = [
            (&support.vertical, "settles by ", Kind::LENGTH),
            (&support.rotation, "rotates by ", Kind::Angle),
        ];
        let moves = moves.into_iter().filter_map(|(restraint, verb, kind)| {
            Some(prose![
                verb,
                amounts.of(&amounts.steady(restraint.imposed()?)?, kind)
            ])
        });
        let moves: Vec<Prose> = moves.collect();
        let which = if moves.is_empty() { "" } else { ", which " };
        things.push((noun, prose![which, Prose::list(moves)]));
    }
    for (restraint, noun, kind) in [
        (&support.vertical, "a spring", Kind::INTENSITY),
        (&support.rotation, "a rotational spring", Kind::MOMENT),
    ] {
        let stiffness = restraint.spring().map(|own| amounts.of(own, kind));
        things.extend(stiffness.map(|own| (noun, prose![", of stiffness ", own])));
    }
    things
}

/// The kind, size and sense of `load`, to be followed by where it acts.
pub fn load(load: &Load, amounts: &Amounts<'_>) -> Prose {
    let senses = match load.bearing {
        Bearing::Global(Direction::Down) => ["a downward", "an upward"],
        Bearing::Global(Direction::Up) => ["an upward", "a downward"],
        Bearing::Global(Direction::Left) => ["a leftward", "a rightward"],
        Bearing::Global(Direction::Right) => ["a rightward", "a leftward"],
        Bearing::Normal => ["a normal", "a reversed normal"],
        Bearing::Along => ["an axial", "a reversed axial"],
    };
    match &load.action {
        Action::Force { size, .. } => amounts.sized(size, senses, ("force", Kind::FORCE)),
        Action::Couple { size, .. } => amounts.sized(
            size,
            ["a clockwise", "a counterclockwise"],
            ("couple", Kind::MOMENT),
        ),
        Action::Distributed {
            intensity,
            from,
            to,
        } => amounts.distributed(intensity, [from, to], senses),
    }
}
