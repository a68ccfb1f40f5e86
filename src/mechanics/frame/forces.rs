//! The axial forces and the reactions, from the balance of forces at each node.

use super::Solution;
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form, StandIns};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::joint_model::Linked;
use crate::model::Vector;
use crate::model::frame::listed;
use crate::model::frame::{Axis, Frame};

/// Members that keep their length can hold forces with no load at all, as a bar between two pins
/// can. The forms here are in the sizes of such states, so a constant is a determined force.
#[derive(Clone, Debug)]
pub struct Forces {
    /// The mean tension of each member over its length, which needs no square root.
    pub densities: Vec<Form>,
    /// Rightward and upward, at each node. Zero where nothing holds it.
    pub reactions: Vec<[Form; 2]>,
}

impl Forces {
    /// `loads` are at the nodes. `moments` are at the ends of the members, and are times `scale`. They
    /// and the forces in the `links` hold `stand_ins`.
    pub(super) fn new(
        frame: &Frame,
        loads: &[Vector],
        (moments, scale): (&[[Value; 2]], &Value),
        links: impl Iterator<Item = (Linked, Value)>,
        stand_ins: &StandIns,
    ) -> Result<Self> {
        let mut pushes: Vec<Vec<Vector>> =
            loads.iter().map(|load| vec![load.scaled(scale)]).collect();
        for (member, [first, last]) in frame.members.iter().zip(moments) {
            let couple: Value = [first, last, &(member.couple() * scale)].into_iter().sum();
            let shear = member.reciprocal_run()?.turned().scaled(&couple);
            pushes[member.nodes[0]].push(shear.scaled(&Value::from(-1)));
            pushes[member.nodes[1]].push(shear);
        }
        let pushes: Vec<Vector> = pushes
            .into_iter()
            .map(|all| all.into_iter().sum())
            .collect();
        let links = links.map(|(part, force)| (part, force * scale));
        let (mut forces, unit) = (
            Self::balancing(frame, &pushes, links, stand_ins)?,
            scale.recip()?,
        );
        for force in (forces.densities.iter_mut()).chain(forces.reactions.iter_mut().flatten()) {
            *force = force.clone().with_constant(force.constant() * &unit);
        }
        Ok(forces)
    }

    /// Those that balance `pushes` on the nodes, with no shear in any member.
    pub(super) fn balancing(
        frame: &Frame,
        pushes: &[Vector],
        links: impl Iterator<Item = (Linked, Value)>,
        stand_ins: &StandIns,
    ) -> Result<Self> {
        // The unknowns are the densities of the rigid members, and then the forces of inclined rollers.
        let mut densities: Vec<Form> = (0..frame.members.len()).map(Form::unknown).collect();
        let mut of_supports = vec![[Form::zero(), Form::zero()]; frame.nodes.len()];
        for (part, force) in links {
            match part {
                Linked::Member(member) => densities[member] = force.into(),
                Linked::Spring(node, axis) => {
                    of_supports[node][axis as usize] =
                        (-force * axis.unit().components()[axis as usize]).into()
                }
            }
        }
        let mut count = frame.members.len();
        for (node, forces) in frame.nodes.iter().zip(&mut of_supports) {
            if let Some((into, _)) = node.support.incline() {
                for (force, share) in forces.iter_mut().zip(into.components()) {
                    *force = force.plus_multiple(share, &Form::unknown(count));
                }
                count += 1;
            }
        }
        // The force on a node that its support must take, given the densities.
        let unbalanced = |node: usize, axis: Axis, density: &dyn Fn(usize) -> Form| {
            let pulls = frame.nodes[node].ends.iter().map(|end| {
                let run = frame.members[end.member].run.components()[axis as usize];
                (
                    if end.side == 0 { run.clone() } else { -run },
                    density(end.member),
                )
            });
            let pulls: Vec<(Value, Form)> = pulls.collect();
            Form::combination(pulls.iter().map(|(run, density)| (run, density)))
                .plus_constant(pushes[node].components()[axis as usize])
        };
        let each = (0..frame.nodes.len()).flat_map(|node| Axis::BOTH.map(|axis| (node, axis)));
        let is_rigid = |member: usize| densities[member].as_constant().is_none();
        // The solver has balanced a joint that only links meet.
        let free = each.filter(|&(node, axis)| {
            let node = &frame.nodes[node];
            !node.is_held(axis) && node.ends.iter().any(|end| is_rigid(end.member))
        });
        let equations = free.map(|(node, axis)| {
            unbalanced(node, axis, &|member| densities[member].clone())
                .plus(&of_supports[node][axis as usize])
        });
        let system = Echelon::new(equations, count)?;
        let mut states = system.free_unknowns();
        states.retain(|&unknown| unknown >= densities.len() || is_rigid(unknown));
        let general = system.general_solution(&states).into_iter();
        let densities: Vec<Form> = (general.zip(&densities))
            .map(|(solved, own)| {
                if own.as_constant().is_some() {
                    own.clone()
                } else {
                    solved
                }
            })
            .collect();

        let with_roots = |form: &Form| -> Result<Form> {
            let constant = stand_ins.take_out(form.constant())?;
            Ok(form.clone().with_constant(constant))
        };
        let reaction = |node: usize, axis| match frame.nodes[node].holds(axis) {
            true => {
                let force = unbalanced(node, axis, &|member| densities[member].clone());
                with_roots(&force.scaled(&Value::from(-1)))
            }
            false => Ok(Form::zero()),
        };
        let reactions = (0..frame.nodes.len()).map(|node| {
            Ok([
                reaction(node, Axis::Horizontal)?,
                reaction(node, Axis::Vertical)?,
            ])
        });
        Ok(Self {
            reactions: reactions.collect::<Result<_>>()?,
            densities: densities.iter().map(with_roots).collect::<Result<_>>()?,
        })
    }

    /// A member's mean tension over its length, unless rigid members leave it undetermined.
    pub fn density(&self, member: usize) -> Option<&Value> {
        determined(&self.densities[member])
    }

    /// The members that share a state without loads with `force`, which is undetermined.
    fn members_straining_with(&self, force: &Form) -> impl Iterator<Item = usize> + Clone {
        let state = force.terms().first().map(|(state, _)| *state);
        (0..self.densities.len()).filter(move |&member| {
            state.is_some_and(|state| !self.densities[member].coefficient(state).is_zero())
        })
    }
}

impl Solution<'_> {
    /// Rightward or upward. The refusal says why rigid members leave it undetermined.
    pub fn reaction(&self, node: usize, axis: Axis) -> Result<Value> {
        let kind = ["horizontal", "vertical"][axis as usize];
        let what = format!("the {kind} reaction at {}", self.frame.nodes[node].name);
        self.determined(&self.forces.reactions[node][axis as usize], &what)
    }

    /// The mean tension of `member` over its length, with the same refusal.
    pub fn density(&self, member: usize) -> Result<Value> {
        let what = format!("the axial force in {}", self.frame.members[member].name);
        self.determined(&self.forces.densities[member], &what)
    }

    /// Whether only the rigidity of members keeps `pushes` on some nodes from doing work. By virtual
    /// work, they would do Σ n N l/EA if the rigid members all had the stiffness EA.
    pub fn moves_if_stretched(&self, pushes: &[(usize, Vector)]) -> Result<bool> {
        let frame = self.frame;
        if self.model.joints.is_empty() {
            return Ok(false);
        }
        let mut at_nodes = vec![Vector::zero(); frame.nodes.len()];
        let mut work = Form::zero();
        for (node, push) in pushes {
            work = work.plus(&frame.kinematics.translations[*node].along(push));
            at_nodes[*node] = push.clone();
        }
        if work.as_constant().is_none() {
            return Ok(false);
        }
        let idle = self
            .model
            .links
            .iter()
            .map(|link| (link.part, Value::zero()));
        let unit = Forces::balancing(frame, &at_nodes, idle, &StandIns::default())?;
        let densities = unit.densities.iter().zip(&self.forces.densities);
        let terms = densities
            .zip(&frame.members)
            .map(|((unit, own), member)| unit.constant() * own.constant() * member.length().pow(3));
        Ok(!functions::linearised(&terms.sum())?.is_zero())
    }

    fn determined(&self, force: &Form, what: &str) -> Result<Value> {
        determined(force).cloned().ok_or_else(|| {
            let members = self.forces.members_straining_with(force);
            let names = listed(members.map(|member| &self.frame.members[member].name));
            Diagnostic::unplaced(format!("rigid members leave {what} undetermined"))
                .note(format!(
                    "{names} can hold an axial force with no load at all, and its size depends on how much they stretch"
                ))
                .note("moments, shears and movements do not depend on it")
                .hint("let them stretch, with `axial stiffness EA`")
                .hint("or make it determinate: turn a `pin` into a `roller`, or remove a member that only braces")
        })
    }
}

fn determined(force: &Form) -> Option<&Value> {
    let is_zero = |value| functions::linearised(value).is_ok_and(|plain| plain.is_zero());
    let mut coefficients = force.terms().iter().map(|(_, coefficient)| coefficient);
    coefficients.all(is_zero).then(|| force.constant())
}
