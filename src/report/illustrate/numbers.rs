//! The numbers that a problem is drawn for: those that are given, and representative ones.

use std::collections::BTreeSet;

use super::X;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Rational;
use crate::algebra::program::Compiled;
use crate::algebra::value::{Value, Variable};
use crate::document::figure::{Point, extent};
use crate::model::Vector;
use crate::model::beam::Beam;
use crate::notation::layout::Role;
use crate::questions::Answers;

/// How many points that meet the assumptions are compared.
const TRIES: usize = 6;

/// With no more lengths than this, each is then scaled by these factors for as long as that helps.
const MOST_REFINED: usize = 4;
const FACTORS: [(i64, i64); 4] = [(2, 1), (1, 2), (4, 3), (3, 4)];
const ROUNDS: usize = 2;
/// Proportions that are less bad than this look right, and are left as they are.
const GOOD_ENOUGH: f64 = 0.1;

/// The shortest gap over the longest: none is crowded, and unequal ones look unequal.
const BEST_RATIO: f64 = 0.6;

/// Successive loads differ by these factors, so that they do not seem to be equal.
const VARIETY: [f64; 4] = [1.0, 1.6, 0.8, 1.3];

#[derive(Clone)]
pub struct Numbers {
    all: Vec<(Variable, Value)>,
    /// Whether any is not given.
    pub are_representative: bool,
    /// Whether every length and ratio is given.
    pub fix_the_geometry: bool,
    /// The symbols of loads, movements and springs that nothing constrains.
    adjustable: BTreeSet<Variable>,
}

/// What acts on a structure or holds it.
#[derive(Clone, Copy)]
pub enum QuantityKind {
    Force,
    Couple,
    Intensity,
    Settlement,
    Rotation,
    Spring,
    RotationalSpring,
    Foundation,
    Thrust,
    AxialRigidity,
    ShearRigidity,
    Strain,
    Curvature,
}

impl Numbers {
    /// Among points that meet the assumptions, and `orders` where these allow it, the one with the
    /// least `badness`.
    pub fn choose(
        answers: &Answers<'_>,
        orders: &[[&Value; 2]],
        badness: impl Fn(&Self) -> Option<f64>,
    ) -> Option<Self> {
        let given = answers
            .given
            .without(answers.context, std::slice::from_ref(X))
            .ok()?;
        let mut known = given.assumptions.without(std::slice::from_ref(X));
        for order in orders {
            let [lesser, greater] = order.map(|position| given.put_into(position).ok());
            known = known.with_order(&lesser?, &greater?).unwrap_or(known);
        }
        let symbols = answers.context.problem.symbols.iter();
        let free = symbols.filter(|(symbol, _)| given.written(symbol).is_none());
        let is_constrained = |symbol| known.facts().iter().any(|fact| fact.depends_on(symbol));
        let (adjustable, sampled): (Vec<_>, Vec<_>) = free.partition(|(symbol, role)| {
            matches!(role, Role::Load | Role::Movement | Role::Spring) && !is_constrained(symbol)
        });
        let numbers = given.all().map(|(s, n)| (s.clone(), n.value.clone()));
        let ones = adjustable.iter().map(|(symbol, _)| symbol);
        let ones = ones.chain(answers.context.problem.multipliers());
        let ones = ones.map(|symbol| (symbol.clone(), Value::one()));
        let fixed = Self {
            all: numbers.chain(ones).collect(),
            are_representative: !(adjustable.is_empty() && sampled.is_empty()),
            fix_the_geometry: sampled.iter().all(|(_, role)| *role != Role::Geometry),
            adjustable: adjustable.iter().map(|(s, _)| s.clone()).collect(),
        };
        let shaping = sampled.iter().filter(|(_, role)| *role == Role::Geometry);
        let shaping: Vec<&Variable> = shaping.map(|(symbol, _)| symbol).collect();
        let tries = match shaping.len() {
            0 | 1 if known.facts().is_empty() => 1,
            _ => TRIES,
        };
        let sampled = sampled.iter().map(|(symbol, _)| symbol.clone()).collect();
        let candidates = known.samples(&sampled).take(tries).filter_map(|point| {
            let mut numbers = fixed.clone();
            numbers.all.extend(point);
            Some((badness(&numbers)?, numbers))
        });
        let best = candidates.min_by(|(one, _), (other, _)| one.total_cmp(other));
        let (mut least, mut best) = best?;
        if tries == 1 || shaping.len() > MOST_REFINED {
            return Some(best);
        }
        let moves = shaping
            .iter()
            .flat_map(|symbol| FACTORS.map(|factor| (*symbol, factor)));
        for (symbol, (above, below)) in std::iter::repeat_n(moves, ROUNDS).flatten() {
            if least < GOOD_ENOUGH {
                break;
            }
            let number = best.put_into(&symbol.into())? * Value::fraction(above, below);
            let moved = best.clone().with(symbol, number);
            let holds = |fact: &Value| moved.of(fact).is_some_and(|gap| gap > 0.0);
            if !matches!(symbol, Variable::Whole(_))
                && known.facts().iter().all(holds)
                && let Some(badness) = badness(&moved).filter(|badness| *badness < least)
            {
                (least, best) = (badness, moved);
            }
        }
        Some(best)
    }

    /// These numbers, with `number` for `symbol`.
    pub fn with(mut self, symbol: &Variable, number: Value) -> Self {
        self.all.retain(|(own, _)| own != symbol);
        self.all.push((symbol.clone(), number));
        self
    }

    /// Sizes the symbols in `sizes` so that the effect of each can be seen, on members of about
    /// that `length` and like the `first`. Under the loads, the slopes are then of the order of 1.
    pub fn balance(
        &mut self,
        sizes: &[(QuantityKind, Value)],
        length: f64,
        first: &Beam,
    ) -> Option<()> {
        let middle = self.of(&first.nodes[1].position)? / 2.0;
        let rigidity = self.function(&first.sections[0].flexural)?.at(&[middle]);
        let flexibility = length * length / rigidity;
        let size = |agent, force: f64| match agent {
            QuantityKind::Force => force,
            QuantityKind::Couple => force * length / 4.0,
            QuantityKind::Intensity => 1.5 * force / length,
            QuantityKind::Settlement => force * flexibility * length / 100.0,
            QuantityKind::Rotation => force * flexibility / 30.0,
            QuantityKind::Spring => 100.0 / (flexibility * length),
            QuantityKind::Foundation => 1_000.0 / (flexibility * length * length),
            QuantityKind::Thrust => 1.0 / flexibility,
            QuantityKind::RotationalSpring => 4.0 * rigidity / length,
            QuantityKind::AxialRigidity => 1000.0 / flexibility,
            QuantityKind::ShearRigidity => 60.0 / flexibility,
            QuantityKind::Strain => force * flexibility / 300.0,
            QuantityKind::Curvature => force * flexibility / (10.0 * length),
        };
        let stated = sizes.iter().filter(|(agent, value)| {
            !matches!(
                agent,
                QuantityKind::Spring
                    | QuantityKind::Foundation
                    | QuantityKind::Thrust
                    | QuantityKind::RotationalSpring
                    | QuantityKind::AxialRigidity
                    | QuantityKind::ShearRigidity
            ) && !value.is_zero()
                && value.symbols().is_disjoint(&self.adjustable)
        });
        let mut forces =
            stated.filter_map(|(agent, v)| Some(self.of(v)?.abs() / size(*agent, 1.0)));
        let force = (forces.find(|force| *force > 0.0)).unwrap_or(2.0 / flexibility);

        let mut variety = VARIETY.into_iter().cycle();
        for (agent, value) in sizes {
            let mut symbols = value.symbols().into_iter();
            if let Some(symbol) = symbols.find(|s| self.adjustable.contains(s))
                && value.exponent_of(&symbol) == 1
                && let Some(now) = self.of(value)
                && let Some(share) = variety.next()
                && let Some(number) = Rational::from_float(share * size(*agent, force) / now.abs())
                && let Some((_, own)) = self.all.iter_mut().find(|(own, _)| *own == symbol)
            {
                *own = Decimal::significant(&number, 2).to_rational().into();
                self.adjustable.remove(&symbol);
            }
        }
        Some(())
    }

    pub fn of(&self, value: &Value) -> Option<f64> {
        let number = self.put_into(value)?.to_f64().ok()?;
        number.is_finite().then_some(number)
    }

    pub fn point(&self, vector: &Vector) -> Option<Point> {
        Some(Point::new(self.of(&vector.right)?, self.of(&vector.up)?))
    }

    /// These numbers, but for those of `symbols`.
    pub fn without(mut self, symbols: &[&Variable]) -> Self {
        self.all.retain(|(own, _)| !symbols.contains(&own));
        self
    }

    /// `value` as a function of `x`, all along a member.
    pub fn function(&self, value: &Value) -> Option<Compiled> {
        Compiled::new(&self.put_into(value)?, std::slice::from_ref(X)).ok()
    }

    pub fn put_into(&self, value: &Value) -> Option<Value> {
        self.put_into_function(value, None, &Assumptions::default())
    }

    /// `value` at these numbers, but for that of the variable `kept`, of which something is `known`.
    pub fn put_into_function(
        &self,
        value: &Value,
        kept: Option<&Variable>,
        known: &Assumptions,
    ) -> Option<Value> {
        let symbols = value.symbols();
        let used = (self.all.iter()).filter(|(s, _)| symbols.contains(s) && Some(s) != kept);
        let used: Vec<_> = used.cloned().collect();
        value.substitute_all(&used, known).ok().or_else(|| {
            // A general formula may be 0/0 at the given numbers.
            used.iter().try_fold(value.clone(), |value, (s, number)| {
                calculus::limit_at(&value, s, number, None, known).ok()
            })
        })
    }
}

/// How far the gaps between the `places` of each member are from the proportions that read best.
pub fn unevenness(mut places: Vec<Vec<f64>>) -> f64 {
    places
        .iter_mut()
        .for_each(|own| own.sort_by(f64::total_cmp));
    let pairs = places.iter().flat_map(|own| own.array_windows());
    let [shortest, longest] = extent(pairs.map(|[one, next]| next - one));
    (shortest / longest - BEST_RATIO).abs()
}
