//! The sizes of what acts on a structure, among which the numbers of its figures are balanced.

use super::numbers::QuantityKind;
use super::{Scene, X};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::model::beam::Beam;
use crate::model::{Action, Deformation};
use crate::model::{Release, Support};
use crate::syntax::tree::Property;

/// The sizes in `action`, for [`Numbers::balance`](super::numbers::Numbers::balance).
pub fn of_action(scene: &Scene<'_>, action: &Action) -> Vec<(QuantityKind, Value)> {
    match action {
        Action::Force { size, .. } => vec![(QuantityKind::Force, size.clone())],
        Action::Couple { size, .. } => vec![(QuantityKind::Couple, size.clone())],
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            let places = [
                from.clone(),
                to.clone(),
                (from + to) * Value::fraction(1, 2),
            ];
            let intensity = as_drawn(intensity, [from, to], &scene.known);
            let sizes = places
                .iter()
                .filter_map(|x| intensity.substitute(X, x, &scene.known).ok());
            sizes.map(|size| (QuantityKind::Intensity, size)).collect()
        }
    }
}

/// `intensity` with a wave for each load that is any function. The load's own symbol is its size.
pub fn as_drawn(intensity: &Value, [from, to]: [&Value; 2], known: &Assumptions) -> Value {
    let with_wave = |drawn: Value, load: &Variable| {
        let share = (Value::coordinate() - from).over(&(to - from))?;
        let ripple = functions::sin(&(&share * Value::from(9)), known)? * Value::fraction(1, 5);
        let wave =
            (ripple + share * Value::fraction(1, 4) + Value::fraction(3, 4)) * Value::from(load);
        let atoms = drawn.all_variables().into_iter();
        let atoms =
            atoms.filter(|atom| atom.as_arbitrary().is_some_and(|own| own.function == load));
        drawn.substitute_all(
            &Vec::from_iter(atoms.map(|atom| (atom, wave.clone()))),
            known,
        )
    };
    let loads = intensity.arbitrary_functions();
    (loads.iter().try_fold(intensity.clone(), with_wave)).unwrap_or_else(|_| intensity.clone())
}

/// The sizes of the displacements that `support` imposes, and its springs.
pub fn of_support(support: &Support) -> impl Iterator<Item = (QuantityKind, Value)> {
    let sizes = [
        (QuantityKind::Settlement, support.settlement()),
        (QuantityKind::Spring, support.horizontal.spring()),
        (QuantityKind::Spring, support.vertical.spring()),
        (QuantityKind::Rotation, support.rotation.imposed()),
        (QuantityKind::RotationalSpring, support.rotation.spring()),
    ];
    sizes
        .into_iter()
        .filter_map(|(kind, size)| Some((kind, size?.clone())))
}

/// The same for what is imposed on `beam`, its joints that give, and its other rigidities.
pub fn in_beam(beam: &Beam) -> Vec<(QuantityKind, Value)> {
    let mut sizes = Vec::new();
    for section in &beam.sections {
        sizes.extend(
            section
                .axial
                .clone()
                .map(|own| (QuantityKind::AxialRigidity, own)),
        );
        sizes.extend(
            section
                .shear
                .clone()
                .map(|own| (QuantityKind::ShearRigidity, own)),
        );
    }
    sizes.extend(
        beam.nodes
            .iter()
            .filter_map(|node| of_release(&node.release)),
    );
    sizes.extend(beam.deformations().map(|own| {
        let kind = match own {
            Deformation::Strain { .. } => QuantityKind::Strain,
            Deformation::Curvature { .. } => QuantityKind::Curvature,
            Deformation::Kink { .. } => QuantityKind::Rotation,
            Deformation::Offset { .. } => QuantityKind::Settlement,
        };
        (kind, own.size().clone())
    }));
    sizes.extend(beam.properties.iter().filter_map(|own| match own.kind {
        Property::Foundation => Some((QuantityKind::Foundation, own.size.clone())),
        Property::Mass => None,
        _ => Some((QuantityKind::Thrust, own.size.clone())),
    }));
    sizes.retain(|(_, size)| !size.depends_on(X));
    sizes
}

pub fn of_release(release: &Release) -> Option<(QuantityKind, Value)> {
    Some((
        QuantityKind::RotationalSpring,
        release.spring.as_ref()?.value.clone(),
    ))
}
