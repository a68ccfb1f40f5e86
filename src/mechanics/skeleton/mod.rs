//! A beam or a frame as the classical methods see it: joints that turn, members between them, and sways.
//!
//! Moments act on the ends of the members. They, and all rotations, are positive clockwise. Forms
//! are in the sways first, and then in the rotations of the joints that are free to turn.

mod of_beam;
mod of_frame;
mod relations;
mod unknowns;

pub use self::of_frame::shares;
pub use self::relations::{Catalogue, Ends, Hold, supported};
pub use self::unknowns::{Unknowns, stand_in_for_roots};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::mechanics::beam::resultant;
use crate::model::beam::{Beam, Restraint};
use crate::model::frame::End;

#[derive(Clone, Debug)]
pub struct Skeleton {
    pub joints: Vec<Joint>,
    pub bars: Vec<Bar>,
    pub sways: Vec<Sway>,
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
pub struct Link {
    pub joints: [usize; 2],
    pub member: Beam,
    pub possible_loads: Vec<PossibleLoad>,
    /// The end moments that statics gives: at a hinge, at a pinned end, and on an overhang.
    pub known: [Option<Value>; 2],
    pub is_overhang: bool,
    /// The rotation of its chord.
    pub chord: Form,
}

/// A load of a beam that may or may not be on this member, since its position is a symbol.
#[derive(Clone, Debug)]
pub struct PossibleLoad {
    /// Unit steps that are 1 where it is.
    pub presence: Value,
    /// The member under this load alone.
    pub member: Beam,
    /// The assumptions, and that the load is on it.
    pub known: Assumptions,
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub link: Link,
    /// Under the loads, with each end whose moment is not known held on the chord.
    pub held: Ends,
    /// What a unit rotation of each such end adds.
    pub turned: [Option<Ends>; 2],
}

impl Joint {
    /// The stiffness of its rotational spring.
    pub fn spring(&self) -> Option<&Value> {
        match &self.restraint {
            Restraint::Spring(stiffness) => Some(stiffness),
            _ => None,
        }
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

impl Link {
    pub fn is_uniform(&self) -> bool {
        let rigidities = &self.member.rigidities;
        rigidities
            .iter()
            .all(|own| *own == rigidities[0] && !own.depends_on(&Variable::Coordinate))
    }

    /// What its two ends would take of its loads if it were a simple span.
    pub fn simple_reactions(&self, known: &Assumptions) -> Result<[Value; 2]> {
        let [mut force, mut moment] = resultant(&self.member, known)?;
        for load in &self.possible_loads {
            let [more_force, more_moment] = resultant(&load.member, &load.known)?;
            force = force + more_force * &load.presence;
            moment = moment + more_moment * &load.presence;
        }
        let last = moment.over(self.member.length())?;
        Ok([force - &last, last])
    }

    /// Its holds while the joints are locked.
    pub fn locked(&self) -> [Hold; 2] {
        (self.known.clone()).map(|known| known.map_or(Hold::Turned(Value::zero()), Hold::Couple))
    }

    /// Its holds while the end at `side`, if any, is turned by one unit and nothing else acts.
    pub fn turning(&self, side: Option<usize>) -> [Hold; 2] {
        [0, 1].map(|own| match self.known[own] {
            Some(_) => Hold::Couple(Value::zero()),
            None => Hold::Turned(i64::from(Some(own) == side).into()),
        })
    }
}

impl Bar {
    fn new(link: Link, catalogue: &mut Catalogue<'_>) -> Result<Self> {
        let [first, last] = [0, 1].map(|side| {
            let is_elastic = link.known[side].is_none();
            let turned = is_elastic.then(|| catalogue.bare(&link.member, link.turning(Some(side))));
            turned.transpose()
        });
        let mut held = catalogue.loaded(&link.member, link.locked())?;
        for PossibleLoad {
            presence,
            member,
            known,
        } in &link.possible_loads
        {
            held.add(
                presence,
                &Ends::of(member, &member.loads, &link.turning(None), known)?,
            );
        }
        Ok(Self {
            held,
            turned: [first?, last?],
            link,
        })
    }

    /// The moment at `side` for a unit rotation there.
    pub fn stiffness(&self, side: usize) -> Value {
        (self.turned[side].as_ref()).map_or_else(Value::zero, |ends| ends.moments[side].clone())
    }
}

impl Skeleton {
    fn new(
        mut joints: Vec<Joint>,
        mut links: Vec<Link>,
        sways: Vec<Sway>,
        assumptions: &Assumptions,
    ) -> Result<Self> {
        for (member, link) in links.iter().enumerate() {
            for (side, &joint) in link.joints.iter().enumerate() {
                joints[joint].ends.push(End { member, side });
            }
        }
        let mut turning = Vec::new();
        for (index, joint) in joints.iter_mut().enumerate() {
            let known = |end: &End| links[end.member].known[end.side].as_ref();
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
                    links[only.member].known[only.side] = Some(&joint.couple - others);
                }
                _ => {
                    joint.rotation = Some(Form::unknown(sways.len() + turning.len()));
                    turning.push(index);
                }
            }
        }
        let mut catalogue = Catalogue::new(assumptions);
        let bars = links.into_iter().map(|link| Bar::new(link, &mut catalogue));
        Ok(Self {
            bars: bars.collect::<Result<_>>()?,
            joints,
            sways,
            turning,
        })
    }

    pub fn joint_at(&self, end: End) -> usize {
        self.bars[end.member].link.joints[end.side]
    }

    /// The moment at `end`, if statics gives it.
    pub fn known(&self, end: End) -> Option<&Value> {
        self.bars[end.member].link.known[end.side].as_ref()
    }

    /// The couple that turns `joint` by one unit while the others are locked.
    pub fn stiffness_of(&self, joint: usize) -> Value {
        let joint = &self.joints[joint];
        let ends = joint
            .ends
            .iter()
            .map(|end| self.bars[end.member].stiffness(end.side));
        ends.chain(joint.spring().cloned()).sum()
    }

    /// The unknowns, and the slope-deflection equations with the same stand-ins.
    pub fn solve(&self) -> Result<(Unknowns, Vec<[Form; 2]>)> {
        let moments = self.end_moments();
        let (stand_ins, moments) = stand_in_for_roots(&moments, &self.equilibrium(&moments))?;
        Ok((
            Unknowns::solve(&self.equilibrium(&moments), stand_ins)?,
            moments,
        ))
    }

    /// How far the end at `side` of `bar` turns from the chord, unless its moment is known.
    fn bend(&self, bar: &Bar, side: usize) -> Option<Form> {
        let rotation = self.joints[bar.link.joints[side]].rotation.as_ref();
        (rotation.filter(|_| bar.turned[side].is_some())).map(|own| own.minus(&bar.link.chord))
    }

    /// One of the values in [`Ends`] of `bar`, as a form in the unknowns.
    pub fn response(&self, bar: &Bar, pick: impl Fn(&Ends) -> &Value) -> Form {
        let bends = [0, 1].map(|side| self.bend(bar, side));
        let causes = bar.turned.iter().zip(&bends);
        let terms = causes.filter_map(|(unit, bend)| Some((pick(unit.as_ref()?), bend.as_ref()?)));
        Form::combination(terms).plus_constant(pick(&bar.held))
    }

    /// The slope-deflection equations.
    pub fn end_moments(&self) -> Vec<[Form; 2]> {
        let each = self.bars.iter();
        each.map(|bar| [0, 1].map(|side| self.response(bar, |ends| &ends.moments[side])))
            .collect()
    }

    /// What must be zero if the ends have these `moments`: the virtual work in each sway, and then
    /// the balance of each joint that turns.
    pub fn equilibrium(&self, moments: &[[Form; 2]]) -> Vec<Form> {
        let mut resisting = vec![Vec::new(); self.sways.len()];
        for (bar, ends) in self.bars.iter().zip(moments) {
            for (sway, turn) in bar.link.chord.terms() {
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
