//! A beam cut wherever its loads or its stiffness change, and functions given stretch by stretch.

use std::cmp::Ordering;

use super::Supports;
use super::statics::{self, Passed};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Side, Value};
use crate::algebra::{calculus, functions};
use crate::mechanics::X;
use crate::model::Section;
use crate::model::beam::Beam;

/// A part of the beam inside which all is smooth.
#[derive(Clone, Debug)]
pub struct SmoothInterval {
    pub from: Value,
    pub to: Value,
    pub section: Section,
    /// The sum of the applied forces left of `x`, downward.
    pub load: Value,
    /// The sum of the applied couples left of it.
    pub couples: Value,
    /// How many supports are left of it.
    pub supports: usize,
    /// What is known with `x` in it.
    pub inside: Assumptions,
}

/// A function of `x`, by its formula on each stretch.
pub type Piecewise = Vec<Value>;

#[derive(Clone, Debug)]
pub struct Stretches {
    pub all: Vec<SmoothInterval>,
    known: Assumptions,
}

impl Stretches {
    /// Unlike the linear theory, this needs the order of the loads.
    pub fn new(beam: &Beam, supports: Supports, known: &Assumptions) -> Result<Self> {
        let cuts = cuts(beam, known)?;
        let stretch = |index: usize| {
            let (from, to) = (cuts[index].clone(), cuts[index + 1].clone());
            let is_passed = |at: &Value| cuts[..=index].contains(at);
            let passed: Passed<'_> = &|at| Ok(i64::from(is_passed(at)).into());
            let nodes = beam.nodes.partition_point(|node| is_passed(&node.position));
            let inside = known.with_between(&Value::coordinate(), [&from, &to]);
            Ok(SmoothInterval {
                section: beam.sections[nodes - 1].clone(),
                load: statics::load_left_of(beam, &Value::coordinate(), passed, &inside)?,
                couples: statics::couples_left(beam, passed)?,
                supports: supports
                    .nodes()
                    .iter()
                    .filter(|&&node| node < nodes)
                    .count(),
                from,
                to,
                inside,
            })
        };
        Ok(Self {
            all: (0..cuts.len() - 1).map(stretch).collect::<Result<_>>()?,
            known: known.clone(),
        })
    }

    /// The function that `formula` gives on each stretch, by its index.
    pub fn each(
        &self,
        formula: impl Fn(usize, &SmoothInterval) -> Result<Value>,
    ) -> Result<Piecewise> {
        let stretches = self.all.iter().enumerate();
        stretches.map(|(k, stretch)| formula(k, stretch)).collect()
    }

    /// The integral of `function` from `origin`, where a stretch starts or ends, in closed form.
    pub fn integral(&self, function: &[Value], origin: &Value) -> Result<Piecewise> {
        let (mut integral, mut total) = (Vec::new(), Value::zero());
        let mut at_origin = Value::zero();
        for (
            SmoothInterval {
                from, to, inside, ..
            },
            formula,
        ) in self.all.iter().zip(function)
        {
            let gain = calculus::closed_integral(formula, X, from, &Value::coordinate(), inside)?;
            let running = gain + total;
            total = calculus::limit_at(&running, X, to, Some(Side::Left), inside)?;
            integral.push(running);
            if to == origin {
                at_origin = total.clone();
            }
        }
        Ok(integral.into_iter().map(|part| part - &at_origin).collect())
    }

    /// A continuous `function` at `position`. Brackets that cannot be decided stay.
    pub fn at(&self, function: &[Value], position: &Value) -> Result<Value> {
        let mut terms = Vec::new();
        let mut has_reached = Value::one();
        for (index, (stretch, formula)) in self.all.iter().zip(function).enumerate() {
            let gap = position - &stretch.to;
            let has_left = match index + 1 == self.all.len() || gap.is_zero() {
                true => Value::zero(),
                false => functions::step(&gap, &self.known)?,
            };
            let presence = has_reached - &has_left;
            if !presence.is_zero() {
                let inside = self
                    .known
                    .with_between(position, [&stretch.from, &stretch.to]);
                let side = if position.is_zero() {
                    Side::Right
                } else {
                    Side::Left
                };
                terms.push(
                    presence * calculus::limit_at(formula, X, position, Some(side), &inside)?,
                );
            }
            has_reached = has_left;
        }
        Ok(terms.into_iter().sum())
    }
}

/// The nodes and the places of the loads, in order.
fn cuts(beam: &Beam, known: &Assumptions) -> Result<Vec<Value>> {
    let mut cuts: Vec<Value> = beam.nodes.iter().map(|n| n.position.clone()).collect();
    let places = beam.loads.iter().flat_map(|load| load.action.places());
    for place in places {
        if cuts.contains(place) {
            continue;
        }
        let inner = &cuts[1..cuts.len() - 1];
        let before = inner.partition_point(|cut| known.compare(cut, place) == Some(Ordering::Less));
        if let Some(next) = inner.get(before)
            && known.compare(place, next) != Some(Ordering::Less)
        {
            return Err(AlgebraError::unsupported(
                format!(
                    "large deflections depend on the order of `{place}` and `{next}`, which is not known"
                ),
                format!("add `assume {place} < {next}` or `assume {next} < {place}`"),
            ));
        }
        cuts.insert(before + 1, place.clone());
    }
    Ok(cuts)
}
