//! One cycle of a distribution, and the exact limit of them all.
//!
//! All joints are released at once. That is Jacobi's iteration on the stiffness matrix, which
//! converges because each member's matrix stays positive when its carry-over changes sign.

use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::joint_model::JointModel;
use crate::model::frame::End;

/// A moment for each end of each member.
pub type Row = Vec<[Form; 2]>;

#[derive(Clone)]
pub struct Factors {
    /// The share of its joint's stiffness that an end has.
    pub distribution: Value,
    /// The share of a moment at that end which arises at the far one.
    pub carry_over: Value,
    /// The place of its joint among those that turn.
    pub place: usize,
}

#[derive(Clone)]
pub struct Distribution<'a> {
    model: &'a JointModel,
    /// Of each end that turns with its joint.
    factors: Vec<[Option<Factors>; 2]>,
    /// The moments with every joint locked, as forms in the sways.
    pub locked: Row,
    /// On each joint that turns.
    pub couples: Vec<Value>,
}

/// What releasing the joints adds.
pub struct Cycle {
    pub balance: Row,
    pub carried: Row,
}

impl<'a> Distribution<'a> {
    /// Reads everything off the slope-deflection `equations` of `model`.
    pub fn new(model: &'a JointModel, equations: &[[Form; 2]]) -> Result<Self> {
        let sways = model.sways.len();
        let mut factors = vec![[None, None]; equations.len()];
        for (place, &joint) in model.turning.iter().enumerate() {
            let joint = &model.joints[joint];
            let moment = |end: End| equations[end.member][end.side].coefficient(sways + place);
            let members = joint.ends.iter().map(|&end| moment(end));
            let per_total = members
                .chain(joint.spring().cloned())
                .sum::<Value>()
                .recip()?;
            for &end in joint.ends.iter().filter(|&&end| model.known(end).is_none()) {
                factors[end.member][end.side] = Some(Factors {
                    distribution: moment(end) * &per_total,
                    carry_over: moment(end.far()).over(&moment(end))?,
                    place,
                });
            }
        }
        let locked = |form: &Form| form.renumbered(|unknown| (unknown < sways).then_some(unknown));
        let couples = model
            .turning
            .iter()
            .map(|&joint| model.joints[joint].couple.clone());
        Ok(Self {
            model,
            factors,
            locked: equations
                .iter()
                .map(|ends| ends.each_ref().map(locked))
                .collect(),
            couples: couples.collect(),
        })
    }

    pub fn factors(&self, end: End) -> Option<&Factors> {
        self.factors[end.member][end.side].as_ref()
    }

    pub fn has_numerical_factors(&self) -> bool {
        let mut factors = self.factors.iter().flatten().flatten();
        factors.all(|own| own.distribution.is_constant() && own.carry_over.is_constant())
    }

    /// The same with each factor changed.
    pub fn with_factors(&self, change: impl Fn(&Value) -> Result<Value>) -> Result<Self> {
        let mut changed = self.clone();
        for own in changed.factors.iter_mut().flatten().flatten() {
            (own.distribution, own.carry_over) =
                (change(&own.distribution)?, change(&own.carry_over)?);
        }
        Ok(changed)
    }

    fn row(&self, moment: impl Fn(End) -> Form) -> Row {
        (0..self.factors.len())
            .map(|member| End::both(member).map(&moment))
            .collect()
    }

    /// The sum of `row` at each joint that turns.
    pub fn unbalanced(&self, row: &Row) -> Vec<Form> {
        let sum = |&joint: &usize| {
            let ends = self.model.joints[joint].ends.iter();
            ends.fold(Form::zero(), |sum, end| {
                sum.plus(&row[end.member][end.side])
            })
        };
        self.model.turning.iter().map(sum).collect()
    }

    /// What each joint is out of balance before the first cycle.
    pub fn first_unbalanced(&self) -> Vec<Form> {
        let sums = self.unbalanced(&self.locked).into_iter().zip(&self.couples);
        sums.map(|(sum, couple)| sum.plus_constant(&-couple))
            .collect()
    }

    pub fn release(&self, unbalanced: &[Form]) -> Cycle {
        let balance = self.row(|end| match self.factors(end) {
            Some(own) => unbalanced[own.place].scaled(&-&own.distribution),
            None => Form::zero(),
        });
        let carried = self.row(|end| match self.factors(end.far()) {
            Some(far) => balance[end.member][1 - end.side].scaled(&far.carry_over),
            None => Form::zero(),
        });
        Cycle { balance, carried }
    }

    /// The sum of all cycles, if the joints are out of balance by these `totals` over all of them.
    pub fn moments(&self, totals: &[Form]) -> Row {
        let Cycle { balance, carried } = self.release(totals);
        let rows = [&self.locked, &balance, &carried];
        self.row(|end| {
            (rows.iter()).fold(Form::zero(), |sum, row| {
                sum.plus(&row[end.member][end.side])
            })
        })
    }

    /// The totals as unknowns, which follow the sways.
    pub fn totals(&self) -> Vec<Form> {
        let sways = self.model.sways.len();
        (sways..sways + self.couples.len())
            .map(Form::unknown)
            .collect()
    }

    /// Each total is its first term plus all that the totals carry over. These forms say so.
    pub fn series_equations(&self) -> Vec<Form> {
        let totals = self.totals();
        let later = self.unbalanced(&self.release(&totals).carried);
        let each = totals.iter().zip(self.first_unbalanced()).zip(later);
        each.map(|((total, first), later)| total.minus(&first).minus(&later))
            .collect()
    }

    /// The equations of the sways, with those `totals`.
    pub fn sway_equations(&self, totals: &[Form]) -> Vec<Form> {
        let mut equations = self.model.equilibrium(&self.moments(totals));
        equations.truncate(self.model.sways.len());
        equations
    }

    /// The totals as forms in the sways: the limit with every sway held, and of a unit of each.
    pub fn limit(&self) -> Result<Vec<Form>> {
        let (joints, count) = (
            self.couples.len(),
            self.couples.len() + self.model.sways.len(),
        );
        let sways_last = |form: &Form| form.renumbered(|unknown| Some((unknown + joints) % count));
        let system = Echelon::new(self.series_equations().iter().map(sways_last), count)?;
        let mut totals = system.general_solution(&Vec::from_iter(joints..count));
        totals.truncate(joints);
        Ok(totals)
    }
}
