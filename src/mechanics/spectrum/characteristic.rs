//! The characteristic equation in its factors, and the roots that those give in closed form.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Mutex;

use super::equations::{Equations, determinant};
use super::mesh::{Mesh, Piece, parameter};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::functions::{self, Wave};
use crate::algebra::value::{Value, Variable};
use crate::algebra::{calculus, waves};
use crate::budget;
use crate::mechanics::X;

/// What it may cost. A longer one is not written out.
const MOST_STEPS: u64 = 10_000_000;

/// With more kinds of piece that have waves, it would fill a page.
const MOST_KINDS: usize = 3;
const MOST_DIGITS: usize = 2;

/// The factors that have been found, by what was known of the signs in the law.
pub type Cache = Mutex<BTreeMap<Vec<Value>, Option<Vec<Value>>>>;

#[derive(Clone, Debug)]
pub struct Characteristic {
    /// The parameter in terms of the [unknown](Self::unknown): a power of it, or else what makes
    /// it the rate of the sines.
    pub parameter: Value,
    /// What is zero at each eigenvalue, as sums of harmonics.
    pub factors: Vec<Value>,
    /// The symbols that stand for lengths inside waves, which keeps the angles of the pieces apart.
    pub lengths: Vec<(Variable, Value)>,
    /// The unknown at the root that was asked for, if that has a number.
    pub root: Option<Enclosure>,
}

impl Characteristic {
    pub fn unknown() -> Variable {
        Variable::symbol("the unknown")
    }

    /// What numbers the roots of a sine.
    pub fn counter() -> Variable {
        Variable::symbol("the counter")
    }

    /// That of a mesh whose u has this power, in the form that holds at `eigenvalue`.
    pub(super) fn of(
        (mesh, power): (&Mesh, u32),
        eigenvalue: Option<Enclosure>,
        known: &Assumptions,
        cache: &Cache,
    ) -> Option<Self> {
        let mut kinds: Vec<([Value; 2], &Value)> = Vec::new();
        for own in mesh
            .pieces
            .iter()
            .map(|own| (own.law.invariants(), &own.length))
        {
            if !own.0.iter().all(Value::is_zero) && !kinds.contains(&own) {
                kinds.push(own);
            }
            (kinds.len() <= MOST_KINDS).then_some(())?;
        }
        // So it would where long numbers tie several angles.
        let is_long =
            |own: &([Value; 2], &Value)| own.0.iter().any(|own| own.digits() > MOST_DIGITS);
        (kinds.len() < MOST_KINDS || !kinds.iter().any(is_long)).then_some(())?;
        let name = |index: usize| Variable::symbol(&format!("length {index}"));
        let mut own = Self {
            parameter: Value::from(Self::unknown()).pow(power),
            factors: Vec::new(),
            lengths: Vec::from_iter((0..).map(name).zip(kinds.iter().map(|own| own.1.clone()))),
            root: (eigenvalue.clone())
                .and_then(|own| (0..power.ilog2()).try_fold(own, |own, _| own.sqrt())),
        };
        let (mut known, mut is_whole) = (known.clone(), true);
        if let Some((law @ [a, b], _)) = kinds.first()
            && kinds.iter().all(|own| own.0 == *law)
            && (a + b).depends_on(&parameter())
            && !(a + b).is_monomial()
        {
            is_whole = b.is_zero() || known.with_positive(&parameter().into())?.is_positive(&-b);
            known = own.take_the_rate(law, eigenvalue, &known)?;
        }
        let mesh = mesh
            .at(&[(parameter(), own.parameter.clone())], &known)
            .ok()?;
        // The law has one form on each side of these, and the root says which holds.
        for [a, b] in mesh.pieces.iter().map(|own| own.law.invariants()) {
            for value in [a.pow(2) - &b * Value::from(4), a, b] {
                if let Some(sign) = own.sign_at_the_root(&value).flatten() {
                    known = known.with_positive(&(value * Value::from(sign as i64)))?;
                }
            }
        }
        let derive = || {
            let laws = kinds.iter().map(|kind| {
                let image = |value: &Value| value.substitute(&parameter(), &own.parameter, &known);
                (kind.0.each_ref().map(|own| image(own).ok()), kind.1)
            });
            let laws = Vec::from_iter(laws);
            let reached = |piece: &Piece, curve: &Value| {
                let key = (piece.law.invariants().map(Some), &piece.length);
                let Some(index) = laws.iter().position(|own| *own == key) else {
                    return curve.substitute(X, &piece.length, &known);
                };
                let (symbol, length) = own.lengths[index].clone();
                let curve = curve.substitute(X, &Value::from(&symbol), &known)?;
                let kept = curve.variables().filter(|own| waves::is_wave(own));
                let kept = kept.map(|own| (own.clone(), Value::from(own)));
                curve.substitute_all(&Vec::from_iter(kept.chain([(symbol, length)])), &known)
            };
            let rows = Equations::with_ends(&mesh, &reached, &known).ok()?.rows;
            factors(&determinant(&rows).ok()?, &known)
        };
        let cached = cache.lock().ok()?.get(known.facts()).cloned();
        let found = cached.unwrap_or_else(|| budget::within(MOST_STEPS, derive).flatten());
        budget::heed().ok()?;
        cache
            .lock()
            .ok()?
            .insert(known.facts().to_vec(), found.clone());
        let mut found = found?;
        if own.root.is_some() {
            found.retain(|factor| own.sign_at_the_root(factor) == Some(None));
        }
        own.factors = found;
        // A sine has no complex zero. Another factor may, and then the rate would miss that root.
        let is_sure =
            own.root.is_some() || is_whole || own.families().is_some() && own.starts_clear(&mesh);
        (is_sure && !own.factors.is_empty()).then_some(own)
    }

    /// Makes the rate γ of the sines the unknown, by γ⁴ − aγ² + b = 0, which removes the nested
    /// roots. Returns what is then known.
    fn take_the_rate(
        &mut self,
        [a, b]: &[Value; 2],
        eigenvalue: Option<Enclosure>,
        known: &Assumptions,
    ) -> Option<Assumptions> {
        let square = Value::from(Self::unknown()).pow(2);
        self.parameter = (square.pow(2) - a * &square + b)
            .numerator()
            .zero_in(&parameter())?;
        if let Some(eigenvalue) = eigenvalue {
            let there = |own: &Value| own.enclose_over(&parameter(), eigenvalue.clone()).ok()?;
            let spread = match b.is_zero() {
                true => there(a)?,
                false => there(&(a.pow(2) - b * Value::from(4)))?.sqrt()?,
            };
            let square = (&there(a)? + &spread).scaled(-1);
            square.strict_sign().filter(|own| own.is_gt())?;
            self.root = Some(square.sqrt()?);
        }
        let other = a.substitute(&parameter(), &self.parameter, known).ok()? - &square;
        let known = known.with_positive(&(&square - &other))?;
        match known
            .sign(&other)
            .or_else(|| self.sign_at_the_root(&other)?)
        {
            Some(Ordering::Equal) => Some(known),
            Some(Ordering::Greater) => known.with_positive(&other),
            _ => known.with_positive(&-other),
        }
    }

    /// Whether `mesh`, which is in the unknown, has no mode in which that is zero.
    fn starts_clear(&self, mesh: &Mesh) -> bool {
        let (zero, known) = ([(Self::unknown(), Value::zero())], Assumptions::default());
        let is_regular = || {
            let rows = Equations::of(&mesh.at(&zero, &known).ok()?, &known)
                .ok()?
                .rows;
            Some(!determinant(&rows).ok()?.is_zero())
        };
        self.parameter.substitute_all(&zero, &known).is_err() || is_regular() == Some(true)
    }

    /// `value` with the true lengths in its waves.
    pub fn with_lengths(&self, value: &Value) -> Option<Value> {
        value
            .substitute_all(&self.lengths, &Assumptions::default())
            .ok()
    }

    /// The sign of `value` there, or `Some(None)` if it may be zero.
    pub fn sign_at_the_root(&self, value: &Value) -> Option<Option<Ordering>> {
        let (root, value) = (self.root.clone()?, self.with_lengths(value)?);
        Some(
            value
                .enclose_over(&Self::unknown(), root)
                .ok()??
                .strict_sign(),
        )
    }

    /// The parameter at the roots of each factor, if they all have a formula. That of a sine or a
    /// cosine holds the [counter](Self::counter).
    pub fn families(&self) -> Option<Vec<Value>> {
        let (unknown, known) = (Self::unknown(), Assumptions::default());
        let (mut found, mut waves) = (Vec::new(), Vec::new());
        for factor in &self.factors {
            let factor = self.with_lengths(factor)?.primitive();
            let root = match factor.as_variable().and_then(Wave::of) {
                Some((wave, angle)) => {
                    let length = angle.over(&Value::from(&unknown)).ok()?;
                    waves.push((wave, length.depends_on(&unknown)));
                    if length.depends_on(&unknown) {
                        continue;
                    }
                    let lag = Value::fraction((wave == Wave::Cos).into(), 2);
                    let turns = Value::from(Self::counter()) - lag;
                    (turns * Value::from(Variable::Pi)).over(&length).ok()?
                }
                None => {
                    let all = factor.coefficients_in(&unknown)?;
                    let [first, between @ .., last] = &all[..] else {
                        return None;
                    };
                    let power = -first.over(last).ok()?;
                    (between.iter().all(Value::is_zero)
                        && !power.depends_on(&unknown)
                        && known.is_positive(&power))
                    .then_some(())?;
                    let share = Value::fraction(1, all.len() as i64 - 1);
                    functions::power(&power, &share, &known).ok()?
                }
            };
            found.push(self.parameter.substitute(&unknown, &root, &known).ok()?);
        }
        // The two rates of a law may change places, so a wave of the other has the same roots.
        (waves.iter().all(|own| waves.contains(&(own.0, false)))).then_some(found)
    }

    /// The parameter at the root that has `index` before it, if the order of the roots is known.
    /// Each factor must be a simple one, as those of a single piece are.
    pub(super) fn root(&self, index: usize, known: &Assumptions) -> Option<Value> {
        /// How many half-waves past its number a mode is looked for.
        const MOST_AHEAD: usize = 12;
        let (families, unknown) = (self.families()?, Self::unknown());
        let nth = |family: &Value, number: usize| {
            family
                .substitute(&Self::counter(), &Value::from(number as i64), known)
                .ok()
        };
        let slope = |own: &Value| calculus::derivative(own, &unknown).ok();
        let rises = |own: &Value| slope(own).is_some_and(|own| known.is_positive(&own));
        // Over γ², it rises once it is positive, as it is where the structure is stable.
        let share = self.parameter.over(&Value::from(&unknown).pow(2)).ok()?;
        let is_in_order = rises(&self.parameter) || rises(&share);
        if let [only] = &families[..]
            && is_in_order
            && only.depends_on(&Self::counter())
        {
            return nth(only, index + 1);
        }
        // One that is convex rises for good after it has begun to.
        (index < MOST_AHEAD && (is_in_order || rises(&slope(&self.parameter)?))).then_some(())?;
        let (mut roots, mut ends) = (Vec::new(), Vec::new());
        for family in &families {
            if family.depends_on(&Self::counter()) {
                roots.extend((1..index + MOST_AHEAD).filter_map(|own| nth(family, own)));
                ends.push([roots.last()?.clone(), nth(family, index + MOST_AHEAD)?]);
            } else {
                roots.push(family.clone());
            }
        }
        let is_below = |one: &Value, other: &Value| known.is_positive(&(other - one));
        let has_its_place = |own: &&Value| {
            let others = roots.iter().filter(|other| !std::ptr::eq(*other, *own));
            let order = others.map(|other| {
                known
                    .compare(other, own)
                    .map(|own| usize::from(own.is_lt()))
            });
            order.sum::<Option<usize>>() == Some(index)
                && (ends.iter()).all(|[last, next]| is_below(own, next) && is_below(last, next))
        };
        roots.iter().find(has_its_place).cloned()
    }
}

/// The factors of `determinant` that may be zero. Two are left as one where that is no longer.
fn factors(determinant: &Value, known: &Assumptions) -> Option<Vec<Value>> {
    let (mut plain, mut whole) = (Vec::new(), Value::one());
    for (factor, times) in determinant.numerator().factored().factors {
        if times > 0 && factor.variables().any(waves::is_wave) {
            whole = whole * factor;
        } else if factor.depends_on(&Characteristic::unknown()) && known.sign(&factor).is_none() {
            plain.extend((0..times).map(|_| factor.clone()));
        }
    }
    let all = waves::factors(&centred(&whole)?).ok()?;
    let mut found: Vec<Value> = all
        .iter()
        .filter(|own| own.depends_on(&Characteristic::unknown()) && !is_idle(own))
        .filter_map(centred)
        .collect();
    let mut index = 0;
    while index < found.len() {
        let joined = (0..index).find_map(|other| {
            let product = centred(&(&found[index] * &found[other]))?;
            let most = harmonics(&found[index]).max(harmonics(&found[other]));
            (harmonics(&product) <= most
                && most == harmonics(&found[index]).min(harmonics(&found[other])))
            .then_some((other, product))
        });
        match joined {
            Some((other, product)) => {
                found[other] = product;
                found.remove(index);
            }
            None => index += 1,
        }
    }
    plain.extend(found);
    Some(plain)
}

fn harmonics(sum: &Value) -> usize {
    waves::Harmonic::all(sum).map_or(usize::MAX, |own| own.len())
}

/// Whether `factor` is e^u or e^u ± 1, which are not zero at a positive u.
fn is_idle(factor: &Value) -> bool {
    let terms = factor.primitive().terms();
    let is_plain = |term: &Value| term.exponentials() == *term || term.exponentials() == -term;
    terms.len() <= 2 && terms.iter().all(is_plain)
}

/// `sum` in harmonics whose exponents are centred on zero, as those of hyperbolic functions are.
fn centred(sum: &Value) -> Option<Value> {
    let centre = waves::Harmonic::centre(&waves::Harmonic::all(sum).ok()?);
    let scale = functions::exp(&-centre, &Assumptions::default()).ok()?;
    Some(waves::harmonic(&(sum * scale)).ok()?.primitive())
}
