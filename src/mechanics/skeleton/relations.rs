//! What the series solver says of one member by itself. Equal members are solved once.

use std::collections::HashMap;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam;
use crate::model::Field;
use crate::model::beam::{Action, Beam, Load, Node};
use crate::syntax::tree::SupportKind;

/// How the end of a member is held, besides being kept on its chord. Both are clockwise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Hold {
    Turned(Value),
    /// Free to turn, under this couple.
    Couple(Value),
}

/// The moments on a member's two ends, and their rotations from the chord, all clockwise.
#[derive(Clone, Debug)]
pub struct Ends {
    pub moments: [Value; 2],
    pub rotations: [Value; 2],
}

/// The positions, rigidities, loads and holds of a member.
type Case = (Vec<Value>, Vec<Value>, Vec<Action>, [Hold; 2]);

pub struct Catalogue<'a> {
    pub assumptions: &'a Assumptions,
    solved: HashMap<Case, Ends>,
}

impl<'a> Catalogue<'a> {
    pub fn new(assumptions: &'a Assumptions) -> Self {
        Self {
            assumptions,
            solved: HashMap::new(),
        }
    }

    /// `member` under its loads.
    pub fn loaded(&mut self, member: &Beam, holds: [Hold; 2]) -> Result<Ends> {
        self.ends(member, &member.loads, holds)
    }

    /// `member` without its loads.
    pub fn bare(&mut self, member: &Beam, holds: [Hold; 2]) -> Result<Ends> {
        self.ends(member, &[], holds)
    }

    fn ends(&mut self, member: &Beam, loads: &[Load], holds: [Hold; 2]) -> Result<Ends> {
        let is_idle = |(Hold::Turned(amount) | Hold::Couple(amount)): &Hold| amount.is_zero();
        if loads.is_empty() && holds.iter().all(is_idle) {
            return Ok(Ends::zero());
        }
        let case = (
            member
                .nodes
                .iter()
                .map(|node| node.position.clone())
                .collect(),
            member.rigidities.clone(),
            loads.iter().map(|load| load.action.clone()).collect(),
            holds,
        );
        if let Some(ends) = self.solved.get(&case) {
            return Ok(ends.clone());
        }
        let ends = Ends::of(member, loads, &case.3, self.assumptions)?;
        self.solved.insert(case, ends.clone());
        Ok(ends)
    }
}

impl Ends {
    fn zero() -> Self {
        let zeros = [Value::zero(), Value::zero()];
        Self {
            moments: zeros.clone(),
            rotations: zeros,
        }
    }

    /// Adds `multiple` times `other`.
    pub fn add(&mut self, multiple: &Value, other: &Self) {
        for side in 0..2 {
            self.moments[side] = multiple * &other.moments[side] + &self.moments[side];
            self.rotations[side] = multiple * &other.rotations[side] + &self.rotations[side];
        }
    }

    pub fn of(
        member: &Beam,
        loads: &[Load],
        holds: &[Hold; 2],
        known: &Assumptions,
    ) -> Result<Self> {
        let beam = supported(member, loads, holds);
        let solution = beam::solve(&beam, known)?;
        let nodes = [0, beam.last_node()];
        Ok(Self {
            moments: [0, 1].map(|side| match &holds[side] {
                Hold::Turned(_) => solution.reaction_moment(nodes[side]),
                Hold::Couple(couple) => couple.clone(),
            }),
            rotations: nodes.map(|node| solution.value(&solution.at_node(node, Field::Slope))),
        })
    }
}

/// `member` under `loads`, as a beam on a support at each end.
pub fn supported(member: &Beam, loads: &[Load], holds: &[Hold; 2]) -> Beam {
    let free = |node: &Node| Node::free(node.position.clone(), node.span);
    let mut beam = Beam {
        nodes: member.nodes.iter().map(free).collect(),
        rigidities: member.rigidities.clone(),
        loads: loads.to_vec(),
    };
    for (index, hold) in [0, member.last_node()].into_iter().zip(holds) {
        let node = &mut beam.nodes[index];
        match hold {
            Hold::Turned(rotation) => {
                node.hold(SupportKind::Fixed, Value::zero(), rotation.clone())
            }
            Hold::Couple(size) => {
                node.hold(SupportKind::Pin, Value::zero(), Value::zero());
                let (size, at) = (size.clone(), node.position.clone());
                beam.loads.push(Load {
                    action: Action::Couple { size, at },
                    span: node.span,
                });
            }
        }
    }
    beam
}
