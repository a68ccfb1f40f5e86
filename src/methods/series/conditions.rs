//! What a support, a release or an end demands of a curve.

use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::methods::naming::{field_at, place};
use crate::methods::working::{Cited, Working, Written};
use crate::model::beam::Beam;
use crate::model::{Field, Restraint};

/// `field` at a node must be `demanded`. Both values are in the solver's signs.
pub struct Condition {
    pub node: usize,
    pub field: Field,
    /// What the curve gives.
    pub value: Value,
    pub demanded: Value,
    /// A few words that go before the node's name.
    pub reason: &'static str,
}

/// The displacement that `restraint` demands where it takes `reaction`, and the reason.
pub fn demand(
    restraint: &Restraint,
    field: Field,
    reaction: &Value,
) -> Result<Option<(Value, &'static str)>> {
    Ok(Some(match (restraint, field) {
        (Restraint::Spring(k), Field::Rotation) => (-reaction.over(k)?, "rotational spring at "),
        (Restraint::Spring(k), _) => (reaction.over(k)?, "spring at "),
        (Restraint::Held(imposed), Field::Rotation) => (imposed.clone(), "slope held at "),
        (Restraint::Held(imposed), _) => (imposed.clone(), "support at "),
        (Restraint::Free, _) => return Ok(None),
    }))
}

/// Each of `conditions` as an equation. Those on displacements are multiplied by `rigidity`.
pub fn show_conditions(
    working: &mut Working,
    beam: &Beam,
    conditions: &[Condition],
    rigidity: &Value,
) -> Result<Vec<Cited>> {
    let mut equations = Vec::new();
    for Condition {
        node,
        field,
        value,
        demanded,
        reason,
    } in conditions
    {
        let factor = match field {
            Field::Moment | Field::Shear => Written::integer(1),
            _ => working.rigidity(rigidity),
        };
        let [value, demanded] =
            [value, demanded].map(|own| working.signs.convert(*field, own.clone()));
        let label = Written::new(
            field_at(working, *field, &beam.nodes[*node].position, None),
            value.clone(),
        );
        let [value, demanded] = [value, demanded].map(|own| working.linear(&(own * &factor.value)));
        let zero = &value.value - &demanded.value;
        let remark = prose![*reason, place(working, beam, *node)];
        let citation = working
            .derive(&[factor.times(&label), value, demanded], Some(remark))?
            .into();
        equations.push(Cited { zero, citation });
    }
    Ok(equations)
}
