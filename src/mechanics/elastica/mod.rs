//! The solver of large deflections: the elastica (Fertis 2006, sections 1.3 to 1.7).
//!
//! The beam does not stretch, `x` is the length along it, and the loads stay vertical. With θ the
//! angle of the tangent and V the vertical force on a section,
//!
//! EI θ′ = −M, M′ = V cos θ, V′ = −q, y′ = sin θ.
//!
//! A result is exact where these integrate. Otherwise it holds a [`Response`], which gives an exact
//! series in the loads, and a numerical value once the symbols have numbers.

mod arcs;
mod numerical;
mod pendulum;
mod reading;
mod response;
mod series;
mod softest;
mod statics;
mod stretches;
mod supports;
mod symmetry;
#[cfg(test)]
mod tests;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use self::arcs::Arcs;
use self::numerical::{Breakdown, Template};
pub use self::numerical::{DeformedShape, Point};
pub use self::pendulum::{Arm, Parameters, Swing};
pub use self::response::{Quantity, Response};
use self::series::{Order, Orders};
pub use self::stretches::SmoothInterval;
use self::stretches::Stretches;
pub use self::supports::Supports;
use self::supports::not_covered;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::digest::digest;
use crate::algebra::error::Result;
use crate::algebra::program::Compiled;
use crate::algebra::value::{Value, Variable};
use crate::budget::{self, Memo};
use crate::diagnostic::{self, Span};
use crate::mechanics::X;
use crate::model::beam::Beam;
use crate::model::{Action, Load};
use crate::model::{Problem, Section, Signs, Structure};

/// A table or a search asks for one set of numbers after another, so only so many shapes are kept.
const MOST_SHAPES_KEPT: usize = 256;

/// The numbers that symbols are given.
pub type Numbers = [(Variable, Value)];

type Solved = std::result::Result<Arc<DeformedShape>, Breakdown>;

/// A beam under large deflections, with deflection positive downward and moment positive sagging.
#[derive(Clone, Debug)]
pub struct Solution(Arc<Elastica>);

/// A beam, and what has been derived of it so far. Each part is derived when it is first asked for.
#[derive(Debug)]
pub struct Elastica {
    pub beam: Beam,
    pub supports: Supports,
    /// The symbols of the beam, in the order in which a [`DeformedShape`] wants their numbers.
    pub symbols: Vec<Variable>,
    /// The sums of the applied loads: downward, and clockwise.
    pub total_force: Value,
    total_couple: Value,
    known: Assumptions,
    signs: Signs,
    fingerprint: u64,
    template: Arc<Template>,
    stretches: Result<Stretches>,
    level_point: Memo<Option<Value>>,
    arcs: Memo<Option<Arcs>>,
    expansion: Mutex<Orders>,
    shapes: Mutex<BTreeMap<Vec<u64>, Solved>>,
}

impl Deref for Solution {
    type Target = Elastica;

    fn deref(&self) -> &Elastica {
        &self.0
    }
}

/// Refuses a structure that the theory does not cover. `theory` is the statement that chooses it.
pub fn solve(problem: &Problem, theory: Span) -> diagnostic::Result<Solution> {
    let beam = match &problem.structure {
        Structure::Beam(beam) => beam,
        Structure::Frame(_) => return Err(not_covered(theory, "a frame")),
        Structure::RepeatedSpans(_) => return Err(not_covered(theory, "a continuous beam")),
    };
    let (supports, known) = (Supports::of(beam, theory)?, problem.assumptions_along_x());
    Ok(Solution::new(beam.clone(), supports, known, problem.signs)?)
}

impl Solution {
    fn new(beam: Beam, supports: Supports, known: Assumptions, signs: Signs) -> Result<Self> {
        let values = values_of(&beam);
        let mut symbols: BTreeSet<Variable> = values.iter().flat_map(|v| v.symbols()).collect();
        symbols.remove(X);
        let symbols = Vec::from_iter(symbols);
        let everything = |_: &Value| Ok(Value::one());
        Ok(Self(Arc::new(Elastica {
            total_force: statics::load_left_of(&beam, beam.length(), &everything, &known)?,
            total_couple: statics::couples_left(&beam, &everything)?,
            fingerprint: digest((&values, supports)),
            template: Arc::new(Template::new(&beam, supports, &symbols)?),
            stretches: Stretches::new(&beam, supports, &known),
            beam,
            supports,
            symbols,
            known,
            signs,
            level_point: Memo::new(),
            arcs: Memo::new(),
            expansion: Mutex::default(),
            shapes: Mutex::default(),
        })))
    }

    /// The same beam with each load multiplied by what `factor` gives for it.
    pub fn with_loads_times(&self, factor: impl Fn(&Action) -> Value) -> Result<Self> {
        let mut beam = self.beam.clone();
        for load in &mut beam.loads {
            load.action = load.action.scaled(&factor(&load.action));
        }
        Self::new(beam, self.supports, self.known.clone(), self.signs)
    }

    /// A beam on the same supports, of one `rigidity` and under other loads.
    pub fn uniform_under(&self, rigidity: &Value, actions: Vec<Action>) -> Result<Self> {
        let mut beam = self.beam.clone();
        let span = beam.nodes[0].span;
        beam.sections.fill(Section::new(rigidity.clone()));
        beam.loads = Vec::from_iter(
            actions
                .into_iter()
                .map(|action| Load::downward(action, span)),
        );
        Self::new(beam, self.supports, self.known.clone(), self.signs)
    }
}

impl Elastica {
    /// The position of the fixed support or the pin.
    pub fn anchor(&self) -> &Value {
        &self.beam.nodes[self.supports.anchor()].position
    }

    /// The places whose movements describe the beam, each with a subscript for their names: the ends
    /// that are not fixed, and the middle of a span. A load that may be on either side of the
    /// middle stands in for it, which keeps brackets out of the results.
    pub fn stations(&self) -> Vec<(String, Value)> {
        let (beam, last) = (&self.beam, self.beam.last_node());
        let at = |node: usize| (beam.subscript(node), beam.nodes[node].position.clone());
        match self.supports {
            Supports::Clamp(clamp) => [0, last]
                .into_iter()
                .filter(|&end| end != clamp)
                .map(at)
                .collect(),
            Supports::Simple { left, right, .. } => {
                let middle = (at(left).1 + at(right).1) * Value::fraction(1, 2);
                let is_unordered = |place: &&Value| self.known.compare(place, &middle).is_none();
                let inner = match self.breaks().find(is_unordered) {
                    Some(place) => ("inner".into(), place.clone()),
                    None => ("mid".into(), middle),
                };
                vec![at(0), inner, at(last)]
            }
        }
    }

    /// The floats of the symbols, if `given` has a number for each.
    pub fn numbers(&self, given: &Numbers) -> Option<Vec<f64>> {
        let number = |symbol| given.iter().find(|(own, _)| own == symbol)?.1.to_f64().ok();
        self.symbols.iter().map(number).collect()
    }

    /// `value`, which is in the beam's symbols, at these [`numbers`](Self::numbers).
    pub fn number_of(&self, value: &Value, numbers: &[f64]) -> Result<f64> {
        Ok(Compiled::new(value, &self.symbols)?.at(numbers))
    }

    /// The nodes, and the places where a load acts, starts or ends.
    pub fn breaks(&self) -> impl Iterator<Item = &Value> {
        let places = self.beam.loads.iter().flat_map(|load| load.action.places());
        self.beam
            .nodes
            .iter()
            .map(|node| &node.position)
            .chain(places)
    }

    /// The deformed shape, at these [`numbers`](Self::numbers).
    pub fn shape(&self, numbers: &[f64]) -> Result<Arc<DeformedShape>> {
        let mut shapes = locked(&self.shapes);
        if shapes.len() >= MOST_SHAPES_KEPT {
            shapes.clear();
        }
        let found = match shapes.entry(key_of(numbers)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let shape = DeformedShape::new(&self.template, numbers, 1.0);
                budget::heed()?;
                place.insert(shape.map(Arc::new))
            }
        };
        found.clone().map_err(Breakdown::refusal)
    }

    /// Whether the shape is known or quick to find. A search passes over loads that are not.
    fn is_within_reach(&self, numbers: &[f64]) -> bool {
        locked(&self.shapes).contains_key(&key_of(numbers)) || self.template.is_moderate(numbers)
    }

    /// The deformed shape under `share` times the load.
    pub fn shape_under(&self, numbers: &[f64], share: f64) -> Result<DeformedShape> {
        DeformedShape::new(&self.template, numbers, share).map_err(Breakdown::refusal)
    }

    /// The shape that the theory of small deflections gives, at these [`numbers`](Self::numbers).
    pub fn linear_shape(&self, numbers: &[f64]) -> Result<DeformedShape> {
        DeformedShape::linear(&self.template, numbers).map_err(Breakdown::refusal)
    }

    /// The coefficient of λ^`power` in `quantity` at `position`, with λ a factor on all the loads.
    pub fn coefficient(&self, quantity: Quantity, position: &Value, power: u32) -> Result<Value> {
        locked(&self.expansion).coefficient(self, quantity, position, power)
    }

    /// The coefficients of an odd power of λ, stretch by stretch.
    pub fn order(&self, power: u32) -> Result<Order> {
        locked(&self.expansion).order(self, power).cloned()
    }

    pub fn stretches(&self) -> Result<&Stretches> {
        self.stretches.as_ref().map_err(Clone::clone)
    }

    /// Where the beam is known to stay level: at its fixed support, or on its axis of symmetry.
    pub fn level_point(&self) -> Option<Value> {
        let find = || {
            if let Supports::Clamp(_) = self.supports {
                return Some(self.anchor().clone());
            }
            let stretches = self.stretches().ok()?;
            let is_symmetric =
                symmetry::is_symmetric(stretches, &self.total_force, &self.total_couple);
            is_symmetric
                .ok()?
                .then(|| self.beam.length() * Value::fraction(1, 2))
        };
        self.level_point.get(find).ok()?.clone()
    }

    /// The vertical force on the sections of `stretch`, if it does not depend on the shape.
    pub fn force_on(&self, stretch: &SmoothInterval) -> Option<Value> {
        let count = self.supports.nodes().len();
        let is_known = stretch.supports.is_multiple_of(count) || self.level_point().is_some();
        let share = Value::fraction(stretch.supports as i64, count as i64);
        is_known.then(|| &self.total_force * share - &stretch.load)
    }

    fn is_free_of_force(&self) -> bool {
        let is_free = |stretch| self.force_on(stretch).is_some_and(|force| force.is_zero());
        (self.stretches.as_ref()).is_ok_and(|stretches| stretches.all.iter().all(is_free))
    }

    pub fn arcs(&self) -> Option<&Arcs> {
        self.arcs.get(|| Arcs::of(self).ok()?).ok()?.as_ref()
    }

    fn load_sizes(&self) -> impl Iterator<Item = &Value> {
        self.beam.loads.iter().map(|load| load.action.size())
    }
}

/// The point of a range below which `is_below` holds, to the last bit.
pub fn bisect(
    [mut low, mut high]: [f64; 2],
    is_below: impl Fn(f64) -> Option<bool>,
) -> Option<f64> {
    for _ in 0..f64::MANTISSA_DIGITS + 10 {
        let middle = low.midpoint(high);
        *(if is_below(middle)? {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    Some(high)
}

fn key_of(numbers: &[f64]) -> Vec<u64> {
    numbers.iter().map(|number| number.to_bits()).collect()
}

fn values_of(beam: &Beam) -> Vec<&Value> {
    let positions = beam.nodes.iter().map(|node| &node.position);
    let loads = (beam.loads.iter())
        .flat_map(|load| [load.action.size()].into_iter().chain(load.action.places()));
    let rigidities = beam.sections.iter().map(|section| &section.flexural);
    positions.chain(rigidities).chain(loads).collect()
}

/// What these locks guard is whole at every moment, so a panic elsewhere does not spoil it.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
