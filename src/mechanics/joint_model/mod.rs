//! A beam or a frame as the classical methods see it: joints that turn, members between them, and sways.
//!
//! Moments act on the ends of the members. They, and all rotations, are positive clockwise. Forms
//! are in the sways first, and then in the rotations of the joints that are free to turn.

mod links;
mod unknowns;

use std::collections::HashMap;

use self::links::Condensed;
pub use self::links::{Link, Linked};
pub use self::unknowns::{Unknowns, stand_in_for_roots};
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::member::{EndRelations, Flexibility};
use crate::model::Restraint;
use crate::model::frame::End;

/// Each bar of an irregular truss brings a root of its own. A closed form in more of them than this
/// is read only as a decimal, so it is multiplied out only while it is short.
const MOST_SURDS: usize = 8;
const MOST_TERMS_IN_SURDS: usize = 100;

#[derive(Clone, Debug, Default)]
pub struct JointModel {
    pub joints: Vec<Joint>,
    pub members: Vec<Member>,
    /// Those of each member.
    pub relations: Vec<EndRelations>,
    pub sways: Vec<Sway>,
    /// What resists the sways of a frame, beside bending.
    pub links: Vec<Link>,
    /// The joints whose rotations are unknown.
    pub turning: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Joint {
    pub restraint: Restraint,
    pub couple: Value,
    pub ends: Vec<End>,
    /// `None` if no end moment depends on it.
    pub rotation: Option<Form>,
}

#[derive(Clone, Debug)]
pub struct Sway {
    /// What the loads do on a unit of this sway alone, with every member staying straight.
    pub work: Value,
    /// The stiffness of a spring that resists it, or zero.
    pub spring: Value,
}

/// A member, and how its ends are tied.
#[derive(Clone, Debug)]
pub struct Member {
    pub joints: [usize; 2],
    pub length: Value,
    pub is_uniform: bool,
    /// The end moments that statics gives: at a hinge, at a pinned end, and on an overhang.
    pub known: [Option<Value>; 2],
    pub is_overhang: bool,
    /// The rotation of its chord.
    pub chord: Form,
}

impl Joint {
    /// The stiffness of its rotational spring.
    pub fn spring(&self) -> Option<&Value> {
        self.restraint.spring()
    }

    pub fn new(restraint: Restraint, couple: Value) -> Self {
        Self {
            restraint,
            couple,
            ends: Vec::new(),
            rotation: None,
        }
    }
}

impl JointModel {
    /// `span` gives the flexibility and the free rotations of a member, once its known moments are settled.
    pub fn new(
        mut joints: Vec<Joint>,
        mut members: Vec<Member>,
        sways: Vec<Sway>,
        mut span: impl FnMut(usize, &Member) -> Result<(Flexibility, [Value; 2])>,
    ) -> Result<Self> {
        for (member, own) in members.iter().enumerate() {
            for (side, &joint) in own.joints.iter().enumerate() {
                joints[joint].ends.push(End { member, side });
            }
        }
        let mut turning = Vec::new();
        for (index, joint) in joints.iter_mut().enumerate() {
            let known = |end: &End| members[end.member].known[end.side].as_ref();
            let elastic: Vec<&End> = joint
                .ends
                .iter()
                .filter(|end| known(end).is_none())
                .collect();
            match (&joint.restraint, elastic.as_slice()) {
                (Restraint::Held(rotation), _) => joint.rotation = Some(rotation.clone().into()),
                (Restraint::Free, []) => {}
                // A pinned end: the joint's balance gives its moment.
                (Restraint::Free, [only]) => {
                    let others: Value = joint.ends.iter().filter_map(known).sum();
                    members[only.member].known[only.side] = Some(&joint.couple - others);
                }
                _ => {
                    joint.rotation = Some(Form::unknown(sways.len() + turning.len()));
                    turning.push(index);
                }
            }
        }
        let (mut inverted, mut relations) = (HashMap::new(), Vec::new());
        for (index, member) in members.iter().enumerate() {
            let case = (span(index, member)?, &member.known);
            let solved = inverted
                .entry(case)
                .or_insert_with_key(|((flexibility, free), known)| {
                    flexibility.inverted(free, known)
                });
            relations.push(solved.clone()?);
        }
        Ok(Self {
            joints,
            members,
            relations,
            sways,
            links: Vec::new(),
            turning,
        })
    }

    pub fn joint_at(&self, end: End) -> usize {
        self.members[end.member].joints[end.side]
    }

    /// The moment at `end`, if statics gives it.
    pub fn known(&self, end: End) -> Option<&Value> {
        self.members[end.member].known[end.side].as_ref()
    }

    /// The moment at `end` with every joint locked.
    pub fn fixed_end_moment(&self, end: End) -> &Value {
        self.relations[end.member].moments[end.side].constant()
    }

    /// The moment at `end` for a unit rotation there.
    pub fn stiffness(&self, end: End) -> Value {
        self.relations[end.member].moments[end.side].coefficient(end.side)
    }

    /// The couple that turns `joint` by one unit while the others are locked.
    pub fn stiffness_of(&self, joint: usize) -> Value {
        let joint = &self.joints[joint];
        let ends = joint.ends.iter().map(|&end| self.stiffness(end));
        ends.chain(joint.spring().cloned()).sum()
    }

    /// The unknowns, and with the same stand-ins the slope-deflection equations and the force in each link.
    pub fn solve(&self) -> Result<(Unknowns, Vec<[Form; 2]>, Vec<Value>)> {
        let (moments, mut links) = (self.end_moments(), Condensed::new(self)?);
        let equations = |moments: &[[Form; 2]], links: &Condensed<'_>| {
            links.equations(self.equilibrium_without_links(moments))
        };
        let mut system = equations(&moments, &links);
        let (stand_ins, moments) = stand_in_for_roots(&moments, &system)?;
        if !stand_ins.is_empty() {
            links.put_in(&stand_ins)?;
            system = equations(&moments, &links);
        }
        let is_irregular = !self.links.is_empty() && stand_ins.surds() > MOST_SURDS;
        let budget = is_irregular.then_some(MOST_TERMS_IN_SURDS);
        let mut unknowns = Unknowns::solve_within(&system, stand_ins, budget)?;
        let forces = links.complete(&mut unknowns)?;
        Ok((unknowns, moments, forces))
    }

    /// Two of the end relations of `member`, as forms in the unknowns.
    pub fn in_unknowns(&self, member: usize, forms: &[Form; 2]) -> [Form; 2] {
        let Member { joints, chord, .. } = &self.members[member];
        let from_chord =
            joints.map(|joint| Some(self.joints[joint].rotation.as_ref()?.minus(chord)));
        forms.each_ref().map(|form| {
            let terms = form.terms().iter();
            let terms = terms.filter_map(|(side, c)| Some((c, from_chord[*side].as_ref()?)));
            Form::combination(terms).plus_constant(form.constant())
        })
    }

    /// The slope-deflection equations.
    pub fn end_moments(&self) -> Vec<[Form; 2]> {
        let each = self.relations.iter().enumerate();
        each.map(|(member, own)| self.in_unknowns(member, &own.moments))
            .collect()
    }

    /// What must be zero if the ends have these `moments`: the virtual work in each sway, and then
    /// the balance of each joint that turns.
    pub fn equilibrium(&self, moments: &[[Form; 2]]) -> Vec<Form> {
        let forces: Vec<Form> = self.links.iter().map(Link::force).collect();
        links::resisted(
            self.equilibrium_without_links(moments),
            &self.links,
            &forces,
        )
    }

    fn equilibrium_without_links(&self, moments: &[[Form; 2]]) -> Vec<Form> {
        let mut resisting = vec![Vec::new(); self.sways.len()];
        for (member, ends) in self.members.iter().zip(moments) {
            for (sway, turn) in member.chord.terms() {
                resisting[*sway].extend(ends.iter().map(|moment| (turn, moment)));
            }
        }
        let sways = self.sways.iter().zip(resisting).enumerate();
        let sways = sways.map(|(index, (sway, terms))| {
            Form::combination(terms)
                .plus_multiple(&-&sway.spring, &Form::unknown(index))
                .plus_constant(&sway.work)
        });
        let one = Value::one();
        let joints = self.turning.iter().map(|&joint| {
            let joint = &self.joints[joint];
            let ends = joint
                .ends
                .iter()
                .map(|end| (&one, &moments[end.member][end.side]));
            let spring = joint.spring().zip(joint.rotation.as_ref());
            Form::combination(ends.chain(spring)).plus_constant(&-&joint.couple)
        });
        sways.chain(joints).collect()
    }
}
