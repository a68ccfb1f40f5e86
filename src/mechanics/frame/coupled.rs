//! The solver of frames with a foundation or a thrust in some member.
//!
//! Such a member resists a movement as a whole, so its end forces do not follow from its end moments
//! by statics. The unknowns are the end moments and all the freedoms of the joints.

use std::collections::HashMap;

use super::freedoms::Freedoms;
use super::{Forces, Solution, check};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::{Form, StandIns};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::{self, Keeping, simple_reactions};
use crate::mechanics::joint_model::{JointModel, Linked};
use crate::mechanics::member::{Law, sagging};
use crate::mechanics::span::{self, Extension, SpanCache, simply_supported};
use crate::model::beam::Beam;
use crate::model::frame::{Axis, Frame, Member};
use crate::model::{Restraint, Vector};

/// A member as a simple span. Each form is in its two clockwise end moments, and then in the
/// displacements of its ends across it.
#[derive(Clone, Debug)]
struct Response {
    rotations: [Form; 2],
    /// Against the positive deflection.
    reactions: [Form; 2],
    keeping: Keeping,
}

/// `member` on two pins that have moved `across` it, under clockwise end `moments`.
pub fn displaced(member: &Beam, moments: &[Value; 2], across: [Value; 2]) -> Beam {
    let mut beam = simply_supported(member, &[0, 1].map(|end| sagging(end, &moments[end])));
    for (node, by) in [0, member.last_node()].into_iter().zip(across) {
        beam.nodes[node].support.vertical = Restraint::Held(by);
    }
    beam
}

impl Response {
    fn of(member: &Beam, known: &Assumptions) -> Result<Self> {
        let open = [0, 1, 2, 3].map(|own| Variable::auxiliary(&format!("end {own}")));
        let [first, last, near, far] = open.each_ref().map(Value::from);
        let beam = displaced(member, &[first, last], [near, far]);
        let solution = beam::solve(&beam, known)?;
        let form = |value: Value| {
            let form = Form::of(&value, &open)
                .ok_or_else(|| Diagnostic::internal("a member is not linear in its ends"))?;
            form.mapped(|own| Result::<_>::Ok(solution.keeping.tidy(own.clone())))
        };
        let rotation = |end| form(solution.value(&solution.rotation_beyond(end)?));
        Ok(Self {
            rotations: [rotation(0)?, rotation(1)?],
            reactions: [
                form(solution.reaction(0))?,
                form(solution.reaction(beam.last_node()))?,
            ],
            keeping: solution.keeping,
        })
    }
}

/// The shares of its two ends in the loads along `member`.
pub fn axial_shares(member: &Member, known: &Assumptions) -> Result<[Value; 2]> {
    simple_reactions(
        &member.loaded_along(&member.run.scaled(&member.length().recip()?)),
        known,
    )
}

pub fn solve<'a>(frame: &'a Frame, known: &Assumptions) -> Result<Solution<'a>> {
    let (freedoms, first) = (Freedoms::new(frame)?, 2 * frame.members.len());
    let shifted = |form: &Form| form.renumbered(|own| Some(first + own));
    // The fit of each end, and then the virtual work in each freedom.
    let mut rows = vec![Form::zero(); first + freedoms.count];
    let resist = |rows: &mut [Form], movement: &Form, force: &Form| {
        for (freedom, share) in movement.terms() {
            rows[first + freedom] = rows[first + freedom].plus_multiple(share, force);
        }
    };
    for (stiffness, movement) in freedoms.springs.iter().chain(&freedoms.rotational_springs) {
        resist(&mut rows, movement, &shifted(movement).scaled(stiffness));
    }
    // What pushes each node, but for the mean tensions.
    let mut pushes: Vec<[Form; 2]> = Vec::new();
    for (node, rotation) in frame.nodes.iter().zip(&freedoms.rotations) {
        pushes.push(node.force().components().map(|own| own.clone().into()));
        rotation
            .iter()
            .for_each(|own| resist(&mut rows, own, &(-node.couple()).into()));
    }
    let (mut cache, mut responses, mut links) = (SpanCache::new(known), HashMap::new(), Vec::new());
    for (index, (member, ends)) in frame.members.iter().zip(&freedoms.ends).enumerate() {
        let key = span::key(&member.beam, &member.beam.loads);
        if !responses.contains_key(&key) && !member.is_bar {
            responses.insert(key.clone(), Response::of(&member.beam, known)?);
        }
        let inputs = [
            Form::unknown(2 * index),
            Form::unknown(2 * index + 1),
            shifted(&ends[0].across),
            shifted(&ends[1].across),
        ];
        let placed = |form: &Form| {
            let terms = form
                .terms()
                .iter()
                .map(|(own, share)| (share, &inputs[*own]));
            Form::combination(terms).plus_constant(form.constant())
        };
        let (per_length, shares) = (member.length().recip()?, axial_shares(member, known)?);
        let axis = member.run.scaled(&per_length);
        for (side, end) in ends.iter().enumerate() {
            let (fit, reaction) = match responses.get(&key).filter(|_| !member.is_bar) {
                Some(own) => (
                    placed(&own.rotations[side]).minus(&shifted(&end.rotation)),
                    placed(&own.reactions[side]),
                ),
                None => {
                    let tilt = inputs[2 + side].minus(&inputs[3 - side]);
                    (
                        inputs[side].clone(),
                        tilt.scaled(&(&member.beam.sections[0].thrust * &per_length)),
                    )
                }
            };
            rows[2 * index + side] = fit;
            resist(&mut rows, &end.rotation, &inputs[side]);
            let ways = axis
                .components()
                .into_iter()
                .zip(axis.turned().components().map(Value::clone));
            for (push, (along, across)) in pushes[member.nodes[side]].iter_mut().zip(ways) {
                *push = push
                    .plus_multiple(&across, &reaction)
                    .plus_constant(&(along * &shares[side]));
            }
        }
        if !member.keeps_its_length() {
            let (Extension { flexibility, free }, gain) = (
                cache.extension(&member.beam)?,
                ends[1].along.minus(&ends[0].along),
            );
            let tension = shifted(&gain)
                .plus_constant(&-free)
                .scaled(&flexibility.recip()?);
            resist(&mut rows, &gain, &tension);
            links.push((Linked::Member(index), tension.scaled(&per_length)));
        }
    }
    for (index, (moved, [right, up])) in freedoms.translations.iter().zip(&pushes).enumerate() {
        resist(&mut rows, &moved.right, &right.scaled(&Value::from(-1)));
        resist(&mut rows, &moved.up, &up.scaled(&Value::from(-1)));
        for axis in Axis::BOTH {
            let spring = frame.nodes[index].support[axis.into()].spring();
            links.extend(spring.map(|own| {
                (
                    Linked::Spring(index, axis),
                    shifted(&moved.along(&axis.unit())).scaled(own),
                )
            }));
        }
    }
    let mut keeping = match responses
        .values()
        .any(|own| own.keeping == Keeping::Condensed)
    {
        true => Keeping::Condensed,
        false => keeping(frame, freedoms.count, known)?,
    };
    let count = rows.len();
    let values = keeping
        .solve(rows, count)?
        .ok_or_else(beam::at_a_critical_load)?;
    let value = |form: &Form| keeping.value(form, &values);
    let moved = |form: &Form| value(&shifted(form));
    let pushes: Vec<Vector> = pushes
        .iter()
        .map(|[right, up]| Vector::new(value(right), value(up)))
        .collect();
    let links = links.iter().map(|(part, force)| (*part, value(force)));
    let mut forces = Forces::balancing(frame, &pushes, links, &StandIns::default())?;
    for form in forces
        .densities
        .iter_mut()
        .chain(forces.reactions.iter_mut().flatten())
    {
        *form = form
            .clone()
            .with_constant(keeping.tidy(form.constant().clone()));
    }
    let translations: Vec<Vector> = freedoms
        .translations
        .iter()
        .map(|own| Vector::new(moved(&own.right), moved(&own.up)))
        .collect();
    let mut end_rotations = Vec::new();
    for (member, ends) in frame.members.iter().zip(&freedoms.ends) {
        let chord = ends[1]
            .across
            .minus(&ends[0].across)
            .scaled(&member.length().recip()?);
        end_rotations.push(
            [0, 1].map(|side| match &freedoms.rotations[member.nodes[side]] {
                _ if member.is_bar => moved(&chord),
                Some(joint) if !member.releases[side].has_hinge() => moved(joint),
                _ => moved(&ends[side].rotation),
            }),
        );
    }
    let solution = Solution {
        frame,
        model: JointModel::default(),
        end_moments: values[..first].as_chunks().0.to_vec(),
        values: Vec::new(),
        end_rotations,
        translations,
        forces,
    };
    check::verify(&solution, known)?;
    Ok(solution)
}

fn keeping(frame: &Frame, unknowns: usize, known: &Assumptions) -> Result<Keeping> {
    let mut segments = Vec::new();
    for beam in frame
        .members
        .iter()
        .filter(|own| !own.is_bar)
        .map(|own| &own.beam)
    {
        for (index, section) in beam.sections.iter().enumerate() {
            segments.push((Law::of(section)?, beam.segment_length(index)));
        }
    }
    Keeping::of(
        segments.iter().map(|(law, length)| (law, length)),
        unknowns,
        known,
    )
}
