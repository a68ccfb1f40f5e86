//! The user's names as a change of variables: f becomes φ h after `let phi = f/h`.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use num_traits::Signed;

use super::atoms::with_replaced;
use super::loads::Purpose;
use super::order::Slot;
use super::search::{FormSearch, Thoroughness};
use super::term::{Base, Term};
use super::{Role, measure};
use crate::algebra::value::{Poly, Value, Variable};
use crate::notation::formula::Formula;

/// The stand-in of a name, and what it equals in the variables at hand.
#[derive(Clone)]
pub struct Definition {
    pub name: Variable,
    pub meaning: Value,
    /// The square of the name, if that stands for a root.
    pub square: Option<Value>,
}

/// A value and the definitions that bear on it, in the same variables.
#[derive(Clone)]
struct Restated {
    value: Value,
    definitions: Vec<Definition>,
}

/// A definition solved for one of its variables.
struct Change {
    pivot: Variable,
    image: Value,
    need: Need,
}

/// What a change must do for the length of a value.
#[derive(Clone, Copy)]
enum Need {
    Nothing,
    /// It may add a symbol or a number, as 2 W L does to w L².
    LittleLonger,
    Shorter,
}

impl Restated {
    fn after(&self, change: &Change) -> Option<Self> {
        let changed = |value: &Value| match holds(value, &change.pivot) {
            true => with_replaced(value, &change.pivot, &change.image),
            false => Some(value.clone()),
        };
        let definitions = self.definitions.iter().map(|own| {
            let (name, meaning) = (own.name.clone(), changed(&own.meaning)?);
            let square = own.square.as_ref().and_then(changed);
            Some(Definition {
                name,
                meaning,
                square,
            })
        });
        Some(Self {
            value: changed(&self.value)?,
            definitions: definitions.collect::<Option<_>>()?,
        })
    }
}

impl FormSearch<'_> {
    /// The terms of `value`, in the variables that the user's names make.
    pub fn terms_with_names(&mut self, value: &Value, shape: Purpose) -> Vec<Term> {
        if self.layout.names.is_empty() {
            return self.terms_by_load(value, shape);
        }
        let mut state = Restated {
            definitions: self.definitions_that_bear_on(value),
            value: value.clone(),
        };
        let mut best: Option<Vec<Term>> = None;
        let definitions = state.definitions.clone();
        for index in 0..state.definitions.len() {
            let Some(change) = self.change(&state.definitions[index], &state.value) else {
                continue;
            };
            let Some(next) = state.after(&change) else {
                continue;
            };
            if matches!(change.need, Need::Nothing) {
                (state, best) = (next, None);
                continue;
            }
            let actions = |own: &Restated| self.count(&own.value, Slot::is_action);
            // A name for several loads stands only for all of them together.
            let joined = self.count(&state.definitions[index].meaning, Slot::is_action);
            if next.value.size() > state.value.size()
                || joined > 1 && actions(&next) >= actions(&state)
            {
                continue;
            }
            let before = best.get_or_insert_with(|| self.restated_terms(&state, shape));
            let terms = self.restated_terms(&next, shape);
            let (old, new) = (measure::of_terms(before), measure::of_terms(&terms));
            // With M = q L²/8, a reaction is still q L/2 and not 4 M/L.
            let divisors = |own: &Restated| own.value.denominator().symbols();
            let is_met = match change.need {
                Need::LittleLonger if divisors(&next).is_subset(&divisors(&state)) => {
                    new <= old + measure::SYMBOL
                }
                _ => new + measure::SYMBOL <= old,
            };
            if is_met {
                (state, best) = (next, Some(terms));
            }
        }
        let mut terms = best.unwrap_or_else(|| self.restated_terms(&state, shape));
        if self.count(value, |place| place == Slot::Unknown) == 0 {
            for own in &definitions {
                self.restore_stiffness(own, &definitions, &mut terms);
            }
        }
        terms
    }

    /// Puts back a stiffness that only multiplies a term, E I₂/L and not E I₁ k/h: where the ratio
    /// would cancel the stiffness beside it, and wherever else that is shorter.
    fn restore_stiffness(&mut self, ratio: &Definition, all: &[Definition], terms: &mut [Term]) {
        if !self.is_of_stiffnesses(&ratio.meaning) {
            return;
        }
        let Some(meaning) = with_named_roots(&ratio.meaning, all) else {
            return;
        };
        let name = Base::Leaf(self.leaf(&ratio.name));
        let one = self.outer_factors(&meaning).0.times_power(name.clone(), -1);
        let is_stiffness =
            |base: &Base| matches!(base, Base::Leaf(leaf) if leaf.rank.place.is_stiffness());
        let divisors = || (one.factors.iter()).filter(|(base, n)| *n < 0 && is_stiffness(base));
        for term in terms {
            let times = term.exponent_of(&name);
            let restored = term.clone().times(&one, times);
            if measure::of_term(&restored) + measure::SYMBOL <= measure::of_term(term) {
                *term = restored;
            } else if times > 0
                && divisors().count() > 0
                && divisors().all(|(base, _)| term.exponent_of(base) > 0)
            {
                *term = term.clone().times(&one, 1);
            }
        }
    }

    fn restated_terms(&mut self, state: &Restated, shape: Purpose) -> Vec<Term> {
        self.know_sums(&state.definitions);
        self.terms_by_load(&state.value, shape)
    }

    fn count(&self, value: &Value, kind: fn(Slot) -> bool) -> usize {
        let chosen = value.variables().filter(|v| kind(self.place(v)));
        chosen.collect::<BTreeSet<_>>().len()
    }

    /// Each name that shares a variable with `value`, in the order in which the changes are made.
    fn definitions_that_bear_on(&mut self, value: &Value) -> Vec<Definition> {
        let mut found = Vec::new();
        let has_unknowns = value.variables().any(|v| self.place(v) == Slot::Unknown);
        for (name, meaning) in self.layout.names.iter() {
            if self.effort > Thoroughness::Collect
                && value.variables().any(|v| meaning.depends_on(v))
                && (meaning.variables()).all(|v| self.layout.role(v) != Role::Unknown)
            {
                let symbols = meaning.variables().filter(|v| v.as_atom().is_none());
                symbols.for_each(|symbol| drop(self.leaf(symbol)));
                let place = match self.place_of_name(meaning) {
                    Slot::Geometry if has_unknowns && self.is_of_stiffnesses(meaning) => {
                        Slot::Ratio
                    }
                    place => place,
                };
                // After `let b = L - a`, b follows a in a product: q a b c.
                let mention = self
                    .last_mention(meaning)
                    .filter(|_| self.is_distance(meaning));
                let name = self.stand_in_at(Formula::Symbol(name.clone()), place, mention);
                self.meanings.insert(name.clone(), meaning.clone());
                let is_root =
                    meaning.is_monomial() && meaning.variables().any(|v| v.as_root().is_some());
                found.push(Definition {
                    name,
                    meaning: meaning.clone(),
                    square: is_root.then(|| meaning.pow(2)),
                });
            }
        }
        // A ratio that holds a root comes first, while the normal form still knows the root's square.
        found.sort_by_cached_key(|own| {
            let is_ratio = |(v, n): &(Variable, i32)| v.as_atom().is_none() && *n == 1;
            !(own.meaning.has_atoms() && own.meaning.powers().iter().any(is_ratio))
        });
        found
    }

    /// How `definition` takes a variable out of `value`, if it does.
    fn change(
        &self,
        Definition { name, meaning, .. }: &Definition,
        value: &Value,
    ) -> Option<Change> {
        let pivot = self.pivot(meaning).filter(|own| holds(value, own))?;
        // A new function would be laid out in turn, and might lead back here.
        let is_at_hand = |v: &Variable| v.as_atom().is_none() || is_surd(v) || holds(value, v);
        meaning.variables().all(is_at_hand).then_some(())?;
        let (constant, slope) = match pivot.as_atom() {
            Some(_) => {
                let (constant, at_one) = meaning.on_each_side_of(pivot);
                (constant.clone(), at_one - constant)
            }
            None => <[Value; 2]>::try_from(meaning.coefficients_in(pivot)?)
                .ok()?
                .into(),
        };
        // A name for L/2 is for that position, and not for each half of a product with L in it.
        let is_multiple =
            meaning.is_monomial() && !meaning.has_atoms() && meaning.powers().len() == 1;
        (!is_multiple || value == meaning).then_some(())?;
        let own = value.symbols();
        let is_closed = meaning.symbols().is_subset(&own);
        // An equation of the working has only some of a ratio's symbols: 2 E I₂ θ/L.
        let is_in_working = self.count(value, |place| place == Slot::Unknown) > 0
            && !meaning.denominator().symbols().is_disjoint(&own);
        let is_distance = value.powers().is_empty()
            && value.denominator_sums().next().is_none()
            && value
                .numerator_sum()
                .is_some_and(|sum| sum.total_degree() == 1);
        let is_ratio = self.compares_like_with_like(pivot, meaning);
        let is_root = pivot.as_atom().is_some() && !is_surd(pivot) && slope.as_rational().is_some();
        let need = if is_root || is_ratio && !is_distance && (is_closed || is_in_working) {
            Need::Nothing
        } else if is_closed && !is_ratio && meaning.symbols().len() > 1 {
            Need::LittleLonger
        } else {
            Need::Shorter
        };
        Some(Change {
            pivot: pivot.clone(),
            image: (Value::from(name) - constant).over(&slope).ok()?,
            need,
        })
    }

    /// The variable that a name replaces: the surd in a + b√c, a load, or else a factor of its
    /// numerator. A name for any other sum is never solved backward.
    fn pivot<'v>(&self, meaning: &'v Value) -> Option<&'v Variable> {
        if meaning.term_count() == 2 && meaning.variables().count() == 1 && meaning.is_constant() {
            return meaning.variables().find(|v| is_surd(v));
        }
        let is_factor = |v: &&Variable| {
            meaning.numerator_sum().is_none()
                && meaning.exponent_of(v) == 1
                && meaning.variables().filter(|own| own.depends_on(v)).count() == 1
                && v.as_atom()
                    .is_none_or(|_| v.as_root().is_some() && !v.is_constant())
        };
        let candidates = (meaning.variables())
            .filter(|v| is_factor(v) || self.place(v).is_action() && meaning.exponent_of(v) >= 0);
        candidates.max_by_key(|v| {
            let place = self.place(v);
            (
                !self.meanings.contains_key(v) || place.is_action(),
                place.is_action(),
                place == Slot::Spring,
                place.is_stiffness(),
                v.as_atom().is_none(),
                self.layout.listing(v).1,
            )
        })
    }

    /// Whether `meaning` divides a stiffness by a stiffness, a length by a length, or a load by a load.
    fn compares_like_with_like(&self, pivot: &Variable, meaning: &Value) -> bool {
        let kind = |variable: &Variable| match self.place(variable) {
            Slot::Spring => Slot::Rigidity,
            Slot::Coordinate => Slot::Geometry,
            place => place,
        };
        meaning.numerator_sum().is_none()
            && meaning
                .denominator()
                .variables()
                .any(|v| kind(v) == kind(pivot))
    }

    /// Whether `variable` is a name for a ratio of stiffnesses, by which a reader expects a sum to be collected.
    pub fn is_stiffness_ratio(&self, variable: &Variable) -> bool {
        (self.meanings.get(variable)).is_some_and(|meaning| self.is_of_stiffnesses(meaning))
    }

    fn is_of_stiffnesses(&self, meaning: &Value) -> bool {
        meaning.numerator_sum().is_none() && self.count(meaning, Slot::is_stiffness) > 1
    }

    /// The sign that `sum` seems to keep, with each name in it taken for what it stands for.
    pub fn apparent_sign(&self, sum: &Value) -> Option<Ordering> {
        let mut spelt = sum.clone();
        for (name, meaning) in &self.meanings {
            let is_polynomial = !meaning.has_atoms() && meaning.denominator_sums().next().is_none();
            if is_polynomial && sum.depends_on(name) {
                spelt = with_replaced(&spelt, name, meaning)?;
            }
        }
        let known = &self.layout.assumptions;
        let mut outer = spelt.powers().iter();
        outer
            .all(|(v, _)| known.is_positive_symbol(v))
            .then_some(())?;
        let sign = (self.layout).apparent_sign(&spelt.numerator_sum()?.clone().into())?;
        Some(if spelt.coefficient().is_negative() {
            sign.reverse()
        } else {
            sign
        })
    }

    fn place_of_name(&self, meaning: &Value) -> Slot {
        let degree_in = |role: Role| -> i32 {
            let has_role = |v: &Variable| self.layout.role(v) == role;
            let powers = meaning.powers().iter().filter(|(v, _)| has_role(v));
            let holds_role = |sum: &Poly| i32::from(sum.variables().iter().any(has_role));
            let below = meaning.denominator_sums().map(|(sum, _)| holds_role(sum));
            powers.map(|(_, exponent)| exponent).sum::<i32>()
                + meaning.numerator_sum().map_or(0, holds_role)
                - below.sum::<i32>()
        };
        if meaning.depends_on(&Variable::Coordinate) {
            Slot::Coordinate
        } else if degree_in(Role::Load) > 0 {
            Slot::Load
        } else if degree_in(Role::Movement) > 0 {
            Slot::Movement
        } else if degree_in(Role::Rigidity) > 0 {
            Slot::Rigidity
        } else {
            Slot::Geometry
        }
    }
}

/// `meaning` as a product of symbols, with names in the place of its roots, if it is one.
fn with_named_roots(meaning: &Value, definitions: &[Definition]) -> Option<Value> {
    // The normal form writes 1/√u as √u/u, so a root below the line is whole only in the reciprocal.
    if meaning.denominator_sums().next().is_some() {
        let reciprocal = meaning.recip().ok().filter(Value::is_monomial)?;
        return with_named_roots(&reciprocal, definitions)?.recip().ok();
    }
    let mut named = meaning.clone();
    for own in definitions.iter().filter(|own| own.meaning.is_monomial()) {
        if let [(root, 1)] = own.meaning.powers()
            && root.as_root().is_some()
            && holds(&named, root)
        {
            let image = Value::from(&own.name).scaled(&own.meaning.coefficient().recip());
            named = with_replaced(&named, root, &image)?;
        }
    }
    (named.is_monomial() && !named.has_atoms()).then_some(named)
}

/// Whether `variable` stands in `value` outside its functions.
fn holds(value: &Value, variable: &Variable) -> bool {
    value.variables().any(|own| own == variable)
}

pub fn is_surd(variable: &Variable) -> bool {
    (variable.as_root()).is_some_and(|radicand| radicand.as_rational().is_some())
}
