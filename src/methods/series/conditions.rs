//! What each support, release and end demands of one series for the whole beam.

use super::terms::Series;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::mechanics::one_sided;
use crate::model::Field;
use crate::model::Restraint;

/// `field` at a node must be `demanded`. Both values are in the solver's signs.
pub struct Condition {
    pub node: usize,
    pub field: Field,
    /// What the series gives.
    pub value: Value,
    pub demanded: Value,
    /// A few words that go before the node's name.
    pub reason: &'static str,
}

pub fn all(
    series: &Series,
    solution: &Solution<'_>,
    known: &Assumptions,
) -> Result<Vec<Condition>> {
    let beam = solution.beam;
    let totals = Field::STATE.map(|field| series.total(field));
    let mut conditions = Vec::new();
    for (index, node) in beam.nodes.iter().enumerate() {
        let side = if index == 0 { Side::Right } else { Side::Left };
        let here = |field: Field| one_sided(&totals[field as usize], &node.position, side, known);
        // Just inside an end, shear and moment are what the loads and the support there make them.
        let inward = Value::from(if index == 0 { 1 } else { -1 });
        let is_end = index == 0 || index == beam.last_node();
        let (loads, unknowns) = (&solution.node_loads[index], &series.at_nodes[index]);
        let mut demand = |field, demanded, reason| -> Result<()> {
            let value = here(field)?;
            conditions.push(Condition {
                node: index,
                field,
                value,
                demanded,
                reason,
            });
            Ok(())
        };

        match (&node.support.vertical, &unknowns.reaction) {
            (Restraint::Held(settlement), _) => {
                demand(Field::Deflection, settlement.clone(), "support at ")?
            }
            (Restraint::Spring(stiffness), Some(reaction)) => {
                demand(Field::Deflection, reaction.over(stiffness)?, "spring at ")?;
            }
            (Restraint::Spring(stiffness), None) => {
                let net = stiffness * here(Field::Deflection)? - &loads.force;
                demand(Field::Shear, net * &inward, "spring at ")?;
            }
            (Restraint::Free, _) if is_end => {
                demand(Field::Shear, -&loads.force * &inward, "free to move at ")?
            }
            (Restraint::Free, _) if node.release.has_slider() => {
                demand(Field::Shear, Value::zero(), "slider at ")?
            }
            (Restraint::Free, _) => {}
        }
        match (&node.support.rotation, &unknowns.reaction_moment) {
            (Restraint::Held(rotation), _) => {
                demand(Field::Rotation, rotation.clone(), "slope held at ")?
            }
            (Restraint::Spring(stiffness), Some(moment)) => {
                demand(
                    Field::Rotation,
                    -moment.over(stiffness)?,
                    "rotational spring at ",
                )?;
            }
            (Restraint::Spring(stiffness), None) => {
                let net = &loads.couple - stiffness * here(Field::Rotation)?;
                demand(Field::Moment, net * &inward, "rotational spring at ")?;
            }
            (Restraint::Free, _) if is_end => {
                demand(Field::Moment, &loads.couple * &inward, "free to turn at ")?
            }
            (Restraint::Free, _) if node.release.has_hinge() => {
                demand(Field::Moment, Value::zero(), "hinge at ")?
            }
            (Restraint::Free, _) => {}
        }
    }
    Ok(conditions)
}
