//! The axial forces and the reactions, from the balance of forces at each node.

use super::Solution;
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form, StandIns};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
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
    /// `loads` are at the nodes. `moments` are at the ends of the members, and hold `stand_ins`.
    pub(super) fn new(
        frame: &Frame,
        loads: &[Vector],
        moments: &[[Value; 2]],
        stand_ins: &StandIns,
    ) -> Result<Self> {
        let mut pushes: Vec<Vec<Vector>> = loads.iter().map(|load| vec![load.clone()]).collect();
        for (member, [first, last]) in frame.members.iter().zip(moments) {
            let couple: Value = [first, last, &member.couple()].into_iter().sum();
            let shear = member.reciprocal_run()?.turned().scaled(&couple);
            pushes[member.nodes[0]].push(shear.scaled(&Value::from(-1)));
            pushes[member.nodes[1]].push(shear);
        }
        let pushes: Vec<Vector> = pushes
            .into_iter()
            .map(|all| all.into_iter().sum())
            .collect();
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
        let free = each.filter(|&(node, axis)| !frame.nodes[node].holds(axis));
        let equations = free.map(|(node, axis)| unbalanced(node, axis, &Form::unknown));
        let system = Echelon::new(equations, frame.members.len())?;
        let densities = system.general_solution(&system.free_unknowns());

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

    fn determined(&self, force: &Form, what: &str) -> Result<Value> {
        determined(force).cloned().ok_or_else(|| {
            let members = self.forces.members_straining_with(force);
            let names = listed(members.map(|member| &self.frame.members[member].name));
            Diagnostic::unplaced(format!("rigid members leave {what} undetermined"))
                .note(format!(
                    "{names} can hold an axial force with no load at all, and its size depends on stretching, which is not modelled"
                ))
                .note("moments, shears and movements do not depend on it")
                .hint("to make it determinate, turn a `pin` into a `roller`, or remove a member that only braces")
        })
    }
}

fn determined(force: &Form) -> Option<&Value> {
    let is_zero = |value| functions::linearised(value).is_ok_and(|plain| plain.is_zero());
    let mut coefficients = force.terms().iter().map(|(_, coefficient)| coefficient);
    coefficients.all(is_zero).then(|| force.constant())
}
