//! An answer for each sign of what the assumptions leave open.

use super::oracle::{Decided, SignOracle, Undecided};
use super::{Found, Goal, Objective};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions;
use crate::algebra::value::Value;

/// A case is not told apart by a longer condition than this.
const MOST_TERMS_IN_A_CONDITION: usize = 24;

#[derive(Clone, Debug)]
pub struct SignCase {
    /// What is positive in this case.
    pub conditions: Vec<Value>,
    pub found: Found,
}

impl Objective {
    /// The answers, with no more than `most_splits` questions left open on the way.
    /// What the oracle's numbers settle in any case is added to the oracle's conditions.
    pub fn find_by_cases(
        &self,
        goal: Goal,
        oracle: &mut SignOracle,
        most_splits: &mut usize,
    ) -> Decided<Vec<SignCase>> {
        let open = match self.find(goal, oracle) {
            Ok(found) => {
                let conditions = Vec::new();
                return Ok(vec![SignCase { conditions, found }]);
            }
            Err(Undecided::Sign(open)) if *most_splits > 0 && is_fit_to_split(&open, oracle) => {
                open
            }
            Err(undecided) => return Err(undecided),
        };
        *most_splits -= 1;
        let (mut sides, mut settled) = (Vec::new(), Vec::new());
        for condition in [open.clone(), -&open] {
            let mut narrower = oracle.clone();
            narrower.grant(condition.clone());
            let granted = narrower.conditions().len();
            match self.find_by_cases(goal, &mut narrower, most_splits) {
                Ok(cases) => sides.push((condition, cases)),
                Err(Undecided::NoClosedForm)
                    if goal_lacks_formula(self, goal, oracle, &condition) =>
                {
                    return Err(Undecided::NoClosedForm);
                }
                Err(Undecided::TooLong) => return Err(Undecided::TooLong),
                Err(_) => return Err(Undecided::Sign(open)),
            }
            settled.extend_from_slice(&narrower.conditions()[granted..]);
        }
        settled.into_iter().for_each(|value| oracle.grant(value));
        Ok(joined(sides))
    }
}

/// Given numbers that lie right on a condition choose neither side of it.
fn is_fit_to_split(open: &Value, oracle: &SignOracle) -> bool {
    open.size() <= MOST_TERMS_IN_A_CONDITION
        && !open.is_approximate()
        && !open.is_constant()
        && oracle.sign_at_numbers(open).is_none()
}

/// Whether there is no formula where `tried` is negative either, so that no assumption would help.
fn goal_lacks_formula(curve: &Objective, goal: Goal, oracle: &SignOracle, tried: &Value) -> bool {
    let mut other = oracle.clone();
    other.grant(-tried);
    curve.find(goal, &mut other) == Err(Undecided::NoClosedForm)
}

/// The cases of both sides of a condition, without the condition if it makes no difference.
fn joined(mut sides: Vec<(Value, Vec<SignCase>)>) -> Vec<SignCase> {
    if let [(_, one), (_, other)] = sides.as_slice()
        && one.len() == other.len()
        && (one.iter().zip(other))
            .all(|(a, b)| a.conditions == b.conditions && a.found.value == b.found.value)
    {
        let (_, other) = sides.swap_remove(1);
        let (_, mut cases) = sides.swap_remove(0);
        for (case, other) in cases.iter_mut().zip(other) {
            case.found.peak = case
                .found
                .peak
                .take()
                .filter(|p| Some(p) == other.found.peak.as_ref());
        }
        return cases;
    }
    let each = sides.into_iter().flat_map(|(condition, cases)| {
        cases.into_iter().map(move |mut case| {
            case.conditions.insert(0, condition.clone());
            case
        })
    });
    each.collect()
}

impl SignCase {
    /// The one value that is each case's own where its conditions hold.
    pub fn combined(cases: &[Self], known: &Assumptions) -> Result<Value> {
        let term = |case: &Self| {
            let mut steps = case.conditions.iter().map(|c| functions::step(c, known));
            steps.try_fold(case.found.value.clone(), |value, step| Ok(value * step?))
        };
        let sum: Value = cases.iter().map(term).sum::<Result<_>>()?;
        functions::without_implied_steps(&sum, known)
    }
}
