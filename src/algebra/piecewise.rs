//! Reading a value with Macaulay brackets branch by branch.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::assumptions::Assumptions;
use super::value::{Value, Variable};

/// Where a unit step switches as a variable grows.
#[derive(Clone, Debug)]
pub struct Switch {
    pub at: Value,
    pub turns_on: bool,
}

impl Switch {
    /// The switch of `step`, if its argument is linear in `variable` with a slope of known sign.
    pub fn of(step: &Variable, variable: &Variable, assumptions: &Assumptions) -> Option<Self> {
        let coefficients = step.as_step()?.coefficients_in(variable)?;
        let [constant, slope] = coefficients.as_slice() else {
            return None;
        };
        Some(Self {
            at: (-constant).over(slope).ok()?,
            turns_on: assumptions.sign(slope)?.is_gt(),
        })
    }
}

/// A formula with no bracket in the variable, and the interval on which it holds.
#[derive(Clone, Debug)]
pub struct Branch {
    pub from: Value,
    /// `None` if nothing bounds it above.
    pub to: Option<Value>,
    pub value: Value,
}

/// Why a value cannot be read branch by branch.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// The order of these two points is not known.
    Unordered(Value, Value),
    /// It is not known where some bracket switches.
    Nonlinear,
}

/// `value` on each branch between its brackets, as `variable` runs from `from` to `to`.
pub fn branches(
    value: &Value,
    variable: &Variable,
    from: &Value,
    to: Option<&Value>,
    assumptions: &Assumptions,
) -> Result<Vec<Branch>, Obstacle> {
    let steps = value.steps().into_iter().filter(|s| s.depends_on(variable));
    let switches =
        steps.map(|step| Some((step.clone(), Switch::of(&step, variable, assumptions)?)));
    let switches = switches.collect::<Option<_>>().ok_or(Obstacle::Nonlinear)?;
    between(value, &switches, from, to, &|one, other| {
        assumptions.compare(one, other)
    })
}

/// The steps of `value` that are linear in `variable`, with their switches.
pub fn switches(
    value: &Value,
    variable: &Variable,
    assumptions: &Assumptions,
) -> BTreeMap<Variable, Switch> {
    let switch = |step: Variable| Some((step.clone(), Switch::of(&step, variable, assumptions)?));
    value.steps().into_iter().filter_map(switch).collect()
}

/// The branches between these `switches` alone, in the order that `compare` gives them.
pub fn between(
    value: &Value,
    switches: &BTreeMap<Variable, Switch>,
    from: &Value,
    to: Option<&Value>,
    compare: &dyn Fn(&Value, &Value) -> Option<Ordering>,
) -> Result<Vec<Branch>, Obstacle> {
    let mut points = Points {
        starts: vec![from.clone()],
        end: to,
        compare,
    };
    for switch in switches.values() {
        if let Err(place) = points.search(&switch.at)? {
            points.starts.insert(place, switch.at.clone());
        }
    }
    let each = switches.iter().map(|(step, switch)| {
        let (Ok(place) | Err(place)) = points.search(&switch.at)?;
        Ok((step, (place, switch.turns_on)))
    });
    let places: BTreeMap<&Variable, (usize, bool)> = each.collect::<Result<_, _>>()?;

    // Each product of steps is on over one run of branches: add it at the first, drop it after the last.
    let count = points.starts.len();
    let mut changes = vec![Vec::new(); count + 1];
    for (steps, coefficient) in value.collect_by(|other| switches.contains_key(other)) {
        let (mut first, mut after) = (0, count);
        for (place, turns_on) in steps.variables().map(|step| places[step]) {
            if turns_on {
                first = first.max(place);
            } else {
                after = after.min(place);
            }
        }
        if first < after {
            changes[after].push(-&coefficient);
            changes[first].push(coefficient);
        }
    }
    let ends = points.starts[1..].iter().map(Some).chain([to]);
    let mut running = Value::zero();
    let branches = points.starts.iter().zip(ends).zip(changes);
    Ok(branches
        .map(|((from, to), change)| {
            running = change.iter().chain([&running]).sum();
            Branch {
                from: from.clone(),
                to: to.cloned(),
                value: running.clone(),
            }
        })
        .collect())
}

/// The points at which branches start, ascending.
struct Points<'a> {
    starts: Vec<Value>,
    end: Option<&'a Value>,
    compare: &'a dyn Fn(&Value, &Value) -> Option<Ordering>,
}

impl Points<'_> {
    /// The first branch that lies wholly after `point`, or the place at which to insert it.
    fn search(&self, point: &Value) -> Result<Result<usize, usize>, Obstacle> {
        let compare = |other: &Value| {
            let order = (self.compare)(point, other);
            order.ok_or_else(|| Obstacle::Unordered(point.clone(), other.clone()))
        };
        if let Some(end) = self.end
            && compare(end)?.is_ge()
        {
            return Ok(Ok(self.starts.len()));
        }
        let (mut low, mut high) = (0, self.starts.len());
        while low < high {
            let middle = (low + high) / 2;
            match compare(&self.starts[middle])? {
                Ordering::Equal => return Ok(Ok(middle)),
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
            }
        }
        Ok(if low == 0 { Ok(0) } else { Err(low) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::functions::bracket;

    fn ramp_at(position: &str) -> Value {
        let argument = Value::coordinate() - Value::symbol(position);
        bracket(&argument, 1, &Assumptions::default()).unwrap()
    }

    #[test]
    fn ordered_brackets_open_one_after_the_other() {
        let ([a, b], x) = (["a", "b"].map(Value::symbol), Value::coordinate());
        let known = Assumptions::default().with_order(&b, &a).unwrap();
        let value = ramp_at("a") - ramp_at("b");
        let found = branches(&value, &Variable::Coordinate, &0.into(), None, &known).unwrap();
        let found: Vec<_> = found.into_iter().map(|s| (s.from, s.value)).collect();
        let zero = Value::zero();
        assert_eq!(
            found,
            [
                (zero.clone(), zero),
                (b.clone(), &b - x),
                (a.clone(), b - a)
            ]
        );
    }

    #[test]
    fn brackets_in_no_known_order_are_an_obstacle() {
        let (value, nothing) = (ramp_at("a") + ramp_at("b"), Assumptions::default());
        let found = branches(&value, &Variable::Coordinate, &0.into(), None, &nothing);
        assert!(matches!(found, Err(Obstacle::Unordered(..))));
    }
}
