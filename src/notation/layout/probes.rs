//! Points at which the assumptions hold, to tell which way a sum should face.
//!
//! Either direction is correct, so no proof is needed, and a proof would cost more than all the
//! rest of the layout. Only `+`, `*` and `/` are used, which round alike on every machine.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Poly, Value, Variable};

const POINTS: usize = 12;
/// How often the facts are gone through before the search for points is given up.
const MOST_ROUNDS: usize = 400;

/// One number for each point.
type Coordinates = [f64; POINTS];

/// The coordinates of the symbols that occur in facts. The others follow from their names.
#[derive(Debug)]
pub struct Probes(BTreeMap<Variable, Coordinates>);

impl Probes {
    /// Starts from scattered points, and moves a symbol of each fact that fails until all hold.
    pub fn within(assumptions: &Assumptions) -> Option<Self> {
        let facts = assumptions.facts();
        let mut probes = Self(BTreeMap::new());
        for variable in facts.iter().flat_map(Value::variables) {
            is_probed(variable, assumptions).then_some(())?;
            probes.0.insert(variable.clone(), scattered(variable));
        }
        let mut random = Random(0);
        for round in 0..MOST_ROUNDS {
            // Ever shorter steps past a bound find a narrow region, such as the last of many spans.
            let stride = 1.0 / (1 + (round / 4).pow(4)) as f64;
            let mut all_hold = true;
            for fact in facts {
                all_hold &= probes.holds_or_mend(fact, stride, &mut random)?;
            }
            if all_hold {
                return Some(probes);
            }
        }
        None
    }

    /// The sign that `sum` has at all the points, if it has one.
    pub fn sign(&self, sum: &Poly) -> Option<Ordering> {
        let [plus, minus] = self.sides(sum);
        let first = plus[0].partial_cmp(&minus[0])?;
        (0..POINTS)
            .all(|k| plus[k].partial_cmp(&minus[k]) == Some(first))
            .then_some(first)
    }

    fn holds_or_mend(&mut self, fact: &Value, stride: f64, random: &mut Random) -> Option<bool> {
        let sum = fact.numerator_sum()?;
        let mut sides = self.sides(sum);
        if fact.leads_with_minus() {
            sides.reverse();
        }
        let [greater, lesser] = sides;
        let mut holds = true;
        for point in (0..POINTS).filter(|&k| greater[k] <= lesser[k]) {
            holds = false;
            let term = sum.terms().nth(random.below(sum.term_count()))?;
            let should_shrink = (*term.coefficient() < 0.into()) != fact.leads_with_minus();
            let factor = greater[point] / lesser[point] * (1.0 - stride * (1.0 - random.share()));
            if let Some((variable, _)) = term.powers().nth(random.below(term.powers().count())) {
                self.0.get_mut(variable)?[point] *=
                    if should_shrink { factor } else { 1.0 / factor };
            }
        }
        Some(holds)
    }

    /// The total of the terms with a plus sign, and that of the terms with a minus sign.
    fn sides(&self, sum: &Poly) -> [Coordinates; 2] {
        let of = |variable| {
            self.0
                .get(variable)
                .copied()
                .unwrap_or_else(|| scattered(variable))
        };
        let coordinates: Vec<Coordinates> = sum.variables().iter().map(of).collect();
        let mut sides = [[0.0; POINTS]; 2];
        for term in sum.terms() {
            let coefficient = term.coefficient().to_f64().unwrap_or(f64::NAN);
            let mut products = [coefficient.abs(); POINTS];
            for (index, exponent) in term.indexed_powers() {
                for (product, coordinate) in products.iter_mut().zip(coordinates[index]) {
                    (0..exponent).for_each(|_| *product *= coordinate);
                }
            }
            for (total, product) in sides[usize::from(coefficient < 0.0)]
                .iter_mut()
                .zip(products)
            {
                *total += product;
            }
        }
        sides
    }
}

/// Whether the points give `variable` a coordinate: it must be a positive symbol.
pub fn is_probed(variable: &Variable, assumptions: &Assumptions) -> bool {
    !matches!(variable, Variable::Pi | Variable::Atom(_))
        && assumptions.is_positive_symbol(variable)
}

/// Numbers around 1, of several sizes, that depend on the name alone.
fn scattered(variable: &Variable) -> Coordinates {
    let name = variable.name();
    let bytes = name.iter().flat_map(|name| name.as_str().bytes());
    let mut random = Random(bytes.fold(0, |seed: u64, byte| {
        seed.wrapping_mul(257).wrapping_add(byte.into())
    }));
    std::array::from_fn(|_| random.share() / random.share())
}

/// SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number generators", 2014).
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound.max(1) as u64) as usize
    }

    /// A number strictly between 0 and 1.
    fn share(&mut self) -> f64 {
        (self.below(1000) + 1) as f64 / 1001.0
    }
}
