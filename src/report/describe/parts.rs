//! Supports and loads in words, as beams and frames both tell them.

use super::amounts::Amounts;
use crate::algebra::value::Value;
use crate::document::text::{Prose, prose};
use crate::model::units::Kind;
use crate::model::{Action, Imposed, Load, Release, Support, Surface};
use crate::syntax::tree::{Bearing, Direction, Imposition, SupportKind};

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
            (support.settlement(), "settles by ", Kind::LENGTH),
            (support.rotation.imposed(), "rotates by ", Kind::Angle),
        ];
        let moves = moves.into_iter().filter_map(|(by, verb, kind)| {
            Some(prose![verb, amounts.of(&amounts.steady(by?)?, kind)])
        });
        let moves: Vec<Prose> = moves.collect();
        let which = if moves.is_empty() { "" } else { ", which " };
        let surface = match &support.surface {
            Some(Surface::Vertical) => " on a vertical surface".into(),
            Some(Surface::Inclined { angle, .. }) => {
                prose![" on a surface ", at_angle(angle, amounts)]
            }
            None => Prose::default(),
        };
        things.push((noun, prose![surface, which, Prose::list(moves)]));
    }
    for (restraint, noun, kind) in [
        (&support.vertical, "a spring", Kind::INTENSITY),
        (&support.horizontal, "a horizontal spring", Kind::INTENSITY),
        (&support.rotation, "a rotational spring", Kind::MOMENT),
    ] {
        let stiffness = restraint.spring().map(|own| amounts.of(own, kind));
        things.extend(stiffness.map(|own| (noun, prose![", of stiffness ", own])));
    }
    things
}

/// The kind, size and sense of `load`, to be followed by where it acts.
pub fn load(load: &Load, amounts: &Amounts<'_>) -> Prose {
    let senses = match &load.bearing {
        Bearing::Global(Direction::Down) => ["a downward", "an upward"],
        Bearing::Global(Direction::Up) => ["an upward", "a downward"],
        Bearing::Global(Direction::Left) => ["a leftward", "a rightward"],
        Bearing::Global(Direction::Right) => ["a rightward", "a leftward"],
        Bearing::Normal => ["a normal", "a reversed normal"],
        Bearing::Along => ["an axial", "a reversed axial"],
        Bearing::Angle(_) => ["an inclined", "a reversed inclined"],
    };
    let words = match &load.action {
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
    };
    match load.bearing.angle() {
        Some(angle) => prose![words, " (", at_angle(angle, amounts), ")"],
        None => words,
    }
}

fn at_angle(angle: &Value, amounts: &Amounts<'_>) -> Prose {
    prose![
        "at ",
        amounts.of(angle, Kind::Angle),
        " counterclockwise from the horizontal"
    ]
}

/// What follows the place of a hinge that gives.
pub fn semi_rigid(release: &Release, amounts: &Amounts<'_>) -> Option<Prose> {
    let stiffness = amounts.of(&release.spring.as_ref()?.value, Kind::MOMENT);
    Some(prose![", of rotational stiffness ", stiffness])
}

/// The kind and size of `imposed`, with `place` for where it is. `sides` name a member's top and bottom.
pub fn imposed(imposed: &Imposed, place: Prose, sides: [&str; 2], amounts: &Amounts<'_>) -> Prose {
    let size = |value| amounts.of(value, (&imposed.stated).into());
    let sized =
        |value, senses, noun| amounts.sized(value, senses, (noun, (&imposed.stated).into()));
    let words = match &imposed.stated {
        Imposition::Temperature(rise) => prose![
            sized(rise, ["a rise", "a fall"], "in temperature of"),
            place
        ],
        Imposition::Gradient { top, bottom, depth } => prose![
            "a rise in temperature",
            place,
            " of ",
            size(top),
            format!(" at the {} and ", sides[0]),
            size(bottom),
            format!(" at the {}, linear through the depth ", sides[1]),
            amounts.length(depth)
        ],
        Imposition::Curvature(own) => prose![
            sized(
                own,
                ["an imposed sagging", "an imposed hogging"],
                "curvature"
            ),
            place
        ],
        Imposition::Misfit(own) => {
            prose![sized(own, ["an excess", "a shortfall"], "of length"), place]
        }
        Imposition::Kink(own) => prose![
            sized(own, ["a clockwise", "a counterclockwise"], "kink"),
            place
        ],
        Imposition::Offset(own) => prose![
            "an offset ",
            size(own),
            format!(" toward the {}", sides[1]),
            place
        ],
    };
    match &imposed.expansion {
        Some(own) => prose![
            words,
            ", with the coefficient of expansion ",
            amounts.of(own, Kind::EXPANSION)
        ],
        None => words,
    }
}

/// A foundation, a stated axial force or a mass, but for where it is.
pub fn property(own: &crate::model::Spread, amounts: &Amounts<'_>) -> Prose {
    use crate::syntax::tree::Property;
    let noun = match own.kind {
        Property::Foundation => "a Winkler foundation of modulus ",
        Property::Compression => "an axial compression ",
        Property::Tension => "an axial tension ",
        Property::Mass if own.is_at_a_point() => "a mass ",
        Property::Mass => "a mass per length ",
    };
    prose![
        noun,
        amounts.of(&own.size, Kind::of_property(own.kind, own.is_at_a_point()))
    ]
}
