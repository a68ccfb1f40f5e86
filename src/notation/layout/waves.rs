//! Waves as a textbook writes them: in a name for their rate, and with sinh, cosh and tan.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::atoms::with_replaced;
use super::order::Slot;
use super::search::FormSearch;
use super::{Layout, Role};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions::Wave;
use crate::algebra::name::Name;
use crate::algebra::value::{Atom, Value, Variable};
use crate::algebra::waves::{self, Harmonic, is_radical, is_wave};
use crate::notation::formula::{Elementary, Formula};

/// A longer value is printed in its exponentials.
const MOST_TERMS: usize = 600;

/// Every two arguments are tried for a product, and a longer value reads no better for one.
const MOST_TERMS_FOR_PRODUCTS: usize = 24;

/// Of a coefficient that is kept as a number.
const DIGITS: u32 = 6;

impl Layout {
    /// `value` written by `write` with a name in the place of a radical rate, if a name is for one.
    /// One whose coefficients are kept as numbers is written in decimals instead.
    ///
    /// After `let beta = (k/(4*EI))^(1/4)`, either k becomes 4 EI β⁴ or EI becomes k/(4β⁴), and
    /// the roots go. The shorter result is kept.
    pub(super) fn in_rates(
        &self,
        value: &Value,
        write: &dyn Fn(&Self, &Value) -> Formula,
    ) -> Option<Formula> {
        let are_numbers = !value.has_parts()
            && !value.holds_any(&|own| own.definition().is_some() && !own.is_constant());
        if self.has_waves && value.is_approximate() && are_numbers {
            return crate::notation::rounding::waves(value, DIGITS, self).ok();
        }
        (self.has_waves && value.holds_any(&is_radical) && !value.has_parts()).then_some(())?;
        let radicals = |own: &Value| own.all_variables().iter().filter(|v| is_radical(v)).count();
        if let Some((layout, restated)) =
            self.in_two_rates(value).filter(|own| radicals(&own.1) == 0)
        {
            return Some(write(&layout, &restated));
        }
        let candidates = self.names.iter().flat_map(|(name, meaning)| {
            changes(name, meaning)
                .into_iter()
                .filter_map(move |change| {
                    let changed =
                        |own: &Value| own.substitute(&change.0, &change.1, &self.assumptions).ok();
                    let restated = changed(value).filter(|own| radicals(own) < radicals(value))?;
                    // The books write P as EI u²/L², unless with P the name is only inside the waves.
                    let rate = Variable::Symbol(name.clone());
                    let keeps_the_force =
                        !meaning.pow(2).has_atoms() && meaning.pow(2).exponent_of(&change.0) < 0;
                    let has_another = || {
                        changes(name, meaning)
                            .iter()
                            .any(|own| meaning.pow(2).exponent_of(&own.0) > 0)
                    };
                    if keeps_the_force
                        && restated.variables().any(|own| *own == rate)
                        && has_another()
                    {
                        return None;
                    }
                    let others = self.names.iter().filter(|(own, _)| own != name);
                    let names =
                        others.filter_map(|(own, meaning)| Some((own.clone(), changed(meaning)?)));
                    let symbol = (rate, Role::Geometry);
                    let layout = Self {
                        names: Arc::new(names.collect()),
                        symbols: Arc::new([&[symbol], &self.symbols[..]].concat()),
                        ..self.clone()
                    };
                    Some((radicals(&restated), name, layout, restated))
                })
        });
        let candidates: Vec<_> = candidates.collect();
        let Some((fewest, first)) = candidates
            .iter()
            .map(|own| (own.0, own.1))
            .min_by_key(|own| own.0)
        else {
            return self.under_one_root(value);
        };
        let best = candidates
            .iter()
            .filter(|own| own.0 == fewest && own.1 == first);
        best.map(|(_, name, layout, own)| facing(write(layout, own), own, name))
            .min_by_key(Formula::size)
    }

    /// A frequency as √(48 EI/(M L³)), where a symbol would stand both inside its root and outside.
    fn under_one_root(&self, value: &Value) -> Option<Formula> {
        (value.term_count() == 1).then_some(())?;
        let square = value.pow(2);
        let is_split = square
            .powers()
            .iter()
            .any(|own| own.1 % 2 != 0 && own.1.abs() > 1)
            || square.term_count() > 1 && !value.denominator().is_constant();
        (is_split && !square.has_atoms() && self.assumptions.is_positive(value))
            .then(|| Formula::SquareRoot(self.formula(&square).into()))
    }

    /// `value` in two names for nested roots, as α and γ are under a thrust on a foundation. Their
    /// squares have a sum and a difference, of which one is free of roots, and the other is a root.
    fn in_two_rates(&self, value: &Value) -> Option<(Self, Value)> {
        let is_nested = |own: &&(Name, Value)| {
            (own.1.variables().filter_map(Variable::as_root)).any(|own| own.holds_any(&is_radical))
        };
        let [first, last] =
            <[_; 2]>::try_from(Vec::from_iter(self.names.iter().filter(is_nested))).ok()?;
        let symbols = [first, last].map(|own| Variable::Symbol(own.0.clone()));
        let [one, other] = symbols.each_ref().map(|own| Value::from(own).pow(2));
        let mut pairs = [1, -1]
            .map(Value::from)
            .map(|sign| (first.1.pow(2) + last.1.pow(2) * &sign, &one + &other * sign));
        pairs.sort_by_key(|own| own.0.holds_any(&is_radical));
        let [(plain, named), (root, rooted)] = pairs;
        let sign = Value::from(self.assumptions.sign(&root)? as i64);
        let known = Assumptions::default().with_positive(&(&rooted * sign))?;
        // For the symbol that is a multiple of the others, and not for one that divides.
        let solved = |meaning: &Value, named: Value| {
            let equation = meaning - named;
            let mut all = meaning
                .symbols()
                .into_iter()
                .filter(|own| !symbols.contains(own) && meaning.exponent_of(own) >= 0);
            all.find_map(|own| Some((equation.zero_in(&own)?, own)))
        };
        let (force, thrust) = solved(&plain, named)?;
        let square = root.pow(2).substitute(&thrust, &force, &known).ok()?;
        let (modulus, foundation) = solved(&square, rooted.pow(2))?;
        let restated = value
            .substitute_all(&[(thrust, force), (foundation, modulus)], &known)
            .ok()?;
        let layout = Self {
            names: Arc::default(),
            symbols: Arc::new(
                [
                    &symbols.map(|own| (own, Role::Geometry))[..],
                    &self.symbols[..],
                ]
                .concat(),
            ),
            ..self.clone()
        };
        Some((layout, restated))
    }
}

/// `formula` led by the sign that its `value` has where the `rate` is small. Either way is right.
fn facing(formula: Formula, value: &Value, rate: &Name) -> Formula {
    let sample = |own: Variable| {
        let is_small = own == Variable::Coordinate || own.name().as_ref() == Some(rate);
        (own, Value::fraction(1, if is_small { 3 } else { 1 }))
    };
    let samples = Vec::from_iter(value.symbols().into_iter().map(sample));
    let there = value.substitute_all(&samples, &Assumptions::default());
    let sign = there.ok().and_then(|own| own.probe()?.strict_sign());
    let formula = formula.with_rising_divisor();
    match sign {
        Some(sign) => formula.led_by(sign),
        None => formula,
    }
}

impl Formula {
    /// The same value with this `sign` in front, if a bracket can be turned round for that.
    pub fn led_by(self, sign: Ordering) -> Self {
        let (mut size, is_negative) = (self.unsigned().clone(), matches!(self, Self::Negative(_)));
        match sign.is_lt() != is_negative && !matches!(size, Self::Sum(_)) && size.turn() {
            true if is_negative => size,
            true => size.negated(),
            false => self,
        }
    }

    /// The same value with cosh u + cos u − 2 below the line, and not its opposite.
    pub fn with_rising_divisor(self) -> Self {
        let falls = |own: &Self| matches!(own, Self::Negative(term) if matches!(**term, Self::Elementary(Elementary::Cosh, _)));
        let is_falling = |own: &Self| matches!(own, Self::Sum(terms) if terms.iter().any(falls));
        let (mut size, is_negative) = (self.unsigned().clone(), matches!(self, Self::Negative(_)));
        let Self::Fraction(above, below) = &mut size else {
            return self;
        };
        let divisor = match &mut **below {
            Self::Product(factors) => factors.iter_mut().find(|own| is_falling(own)),
            own => Some(own).filter(|own| is_falling(own)),
        };
        match divisor.is_some_and(Self::turn) {
            true if is_negative || above.turn() => size,
            true => size.negated(),
            false => self,
        }
    }

    fn turn(&mut self) -> bool {
        let is_taken = |own: &Self| matches!(own, Self::Negative(_));
        match self {
            Self::Sum(terms) if terms.iter().any(is_taken) => {
                *terms = Vec::from_iter(terms.drain(..).map(Self::negated));
                terms.sort_by_key(is_taken);
                true
            }
            Self::Product(factors) => factors.iter_mut().rev().any(Self::turn),
            Self::Fraction(above, below) => above.turn() || below.turn(),
            _ => false,
        }
    }
}

/// Each symbol that `name` can take the place of, and what it then is, if `meaning` is a root.
fn changes(name: &Name, meaning: &Value) -> Vec<(Variable, Value)> {
    if !meaning.is_monomial() || !meaning.variables().any(is_radical) {
        return Vec::new();
    }
    let Some(degree) = [2, 4].into_iter().find(|n| !meaning.pow(*n).has_atoms()) else {
        return Vec::new();
    };
    let (power, own) = (
        meaning.pow(degree),
        Value::from(Variable::Symbol(name.clone())),
    );

    let change = |(symbol, times): &(Variable, i32)| {
        let is_under_a_root = meaning
            .variables()
            .any(|v| is_radical(v) && v.depends_on(symbol));
        let one = own
            .pow(degree)
            .over(&power)
            .ok()?
            .checked_pow((*times).into())
            .ok()?;
        (times.abs() == 1 && is_under_a_root).then(|| (symbol.clone(), one * Value::from(symbol)))
    };
    power.powers().iter().filter_map(change).collect()
}

/// The stand-ins for a sine and a cosine, their tangent, and their argument as a formula and as a value.
type Pair = ([Variable; 2], Elementary, Formula, Value);

impl FormSearch<'_> {
    /// `value` with stand-ins for its hyperbolic functions and its tangents.
    pub fn with_book_functions(&mut self, value: &Value) -> Value {
        let is_plain = |own: &Variable| own.as_part().is_none() && !own.is_arbitrary_integral();
        if !value.variables().any(is_wave)
            || value.size() > MOST_TERMS
            || !value.variables().all(is_plain)
        {
            return value.clone();
        }
        if !self.layout.has_waves {
            let hyperbolic = value.variables().all(|own| Wave::of(own).is_none());
            let shorter = hyperbolic.then(|| self.hyperbolic(value)).flatten();
            let shorter =
                shorter.filter(|own| own.size() < value.size() && !own.variables().any(is_wave));
            let divides = |own: &(Variable, i32)| {
                own.1 < 0 && matches!(Wave::of(&own.0), Some((Wave::Cos, _)))
            };
            let has_secant = value.powers().iter().any(divides);
            let shorter = shorter
                .or_else(|| has_secant.then(|| self.with_tangents(value.clone(), Vec::new()))?);
            return shorter.unwrap_or_else(|| value.clone());
        }
        // Each load may have factors of its own to cancel.
        let groups = value.collect_by(|own| self.place(own).leads());
        let mut term = |(load, rest): (Value, Value)| {
            let rest = waves::lowest_terms(&rest).unwrap_or(rest);
            load * self.hyperbolic(&rest).unwrap_or(rest)
        };
        groups.into_iter().map(&mut term).sum()
    }

    /// `value` with e^u as cosh u + sinh u, unless that has more terms.
    fn hyperbolic(&mut self, value: &Value) -> Option<Value> {
        let sides = Harmonic::ratio(value).ok()?;
        let mut pairs = Vec::new();
        let mut side = |terms: &[Harmonic]| -> Option<Value> {
            let mut written = Vec::new();
            for term in terms {
                let oscillation = term.oscillation().ok()?;
                let mut envelope = Value::one();
                if !term.growth.is_zero() {
                    let (argument, sign) = self.argument(&term.growth);
                    let pair = [Elementary::Sinh, Elementary::Cosh]
                        .map(|own| self.function(own, &argument));
                    envelope = Value::from(&pair[0]) * &sign + Value::from(&pair[1]);
                    pairs.push((pair, Elementary::Tanh, argument, &term.growth * sign));
                }
                written.push(envelope * oscillation * &term.amplitude);
            }
            Some(written.iter().sum())
        };
        let [above, below] = [side(&sides[0])?, side(&sides[1])?];
        let plain = Harmonic::sum(&sides[0]).ok()?.size() + Harmonic::sum(&sides[1]).ok()?.size();
        let value = match above.size() + below.size() <= plain {
            true => above.over(&below).ok()?,
            false => value.clone(),
        };
        self.with_tangents(value, pairs)
    }

    /// `value` with products and tangents where those are shorter. `pairs` are the hyperbolic
    /// functions in it.
    fn with_tangents(&mut self, mut value: Value, mut pairs: Vec<Pair>) -> Option<Value> {
        let angles = value
            .variables()
            .filter_map(Wave::of)
            .map(|own| own.1.clone());
        for angle in BTreeSet::from_iter(angles) {
            let (argument, sign) = self.argument(&angle);
            let pair = [Elementary::Sin, Elementary::Cos].map(|own| self.function(own, &argument));
            let images = [
                (Atom::Sin(angle.clone()), Value::from(&pair[0]) * &sign),
                (Atom::Cos(angle.clone()), Value::from(&pair[1])),
            ];
            for (atom, image) in images {
                value = with_replaced(&value, &atom.into(), &image)?;
            }
            pairs.push((pair, Elementary::Tan, argument, angle * sign));
        }
        let is_short = value.size() <= MOST_TERMS_FOR_PRODUCTS;
        for (index, one) in pairs.iter().enumerate().filter(|_| is_short) {
            for other in pairs[..index].iter().filter(|own| own.1 == one.1) {
                value = self.as_product(&value, [one, other]).unwrap_or(value);
            }
        }
        for ([sine, cosine], tangent, argument, _) in pairs {
            let tangent = Value::from(self.function(tangent, &argument));
            let (below, above, ratio) = match value.exponent_of(&cosine) {
                ..0 => (cosine, sine, tangent),
                _ if value.exponent_of(&sine) < 0 => (sine, cosine, tangent.recip().ok()?),
                _ => continue,
            };
            let other = with_replaced(&value, &above, &(ratio * Value::from(&below)))?;
            if other.variables().all(|own| *own != below) {
                value = other;
            }
        }
        Some(value)
    }

    /// `value` with the sum or the difference of the same function of two unlike arguments as a
    /// product, as in cos(a − b) − cos(a + b) = 2 sin a sin b.
    fn as_product(&mut self, value: &Value, [one, other]: [&Pair; 2]) -> Option<Value> {
        use Elementary::*;
        (one.3.primitive() != other.3.primitive()).then_some(())?;
        let share = |variable: &Variable| match &value.coefficients_in(variable)?[..] {
            [_, share] => Some(share.clone()),
            _ => None,
        };
        let (kind, size, is_sum) = (0..2).find_map(|kind| {
            let [first, last] = [share(&one.0[kind])?, share(&other.0[kind])?];
            (first == last || first == -&last).then(|| (kind, first.clone(), first == last))
        })?;
        let is_circular = one.1 == Tan;
        let functions = if is_circular {
            [Sin, Cos]
        } else {
            [Sinh, Cosh]
        };
        // Which function the half sum has, and which the half difference. A sine is 0.
        let kinds = if is_sum { [kind, 1] } else { [1 - kind, 0] };
        let mut product = Value::from(if is_circular && kinds == [0, 0] {
            -2
        } else {
            2
        });
        for (kind, twice) in kinds
            .into_iter()
            .zip([&one.3 + &other.3, &one.3 - &other.3])
        {
            let (argument, sign) = self.argument(&(twice * Value::fraction(1, 2)));
            product = product
                * Value::from(self.function(functions[kind], &argument))
                * sign.pow(1 - kind as u32);
        }
        let taken = Value::from(&one.0[kind])
            + Value::from(&other.0[kind]) * Value::from(if is_sum { 1 } else { -1 });
        Some((product - taken) * size + value)
    }

    /// The size of the argument of a function, and its sign.
    fn argument(&self, value: &Value) -> (Formula, Value) {
        // A value and its opposite must come out alike.
        let sign = Value::from(if value.leads_with_minus() { -1 } else { 1 });
        match self.layout.formula(&(value * &sign)) {
            Formula::Negative(size) => (*size, -sign),
            own => (own, sign),
        }
    }

    fn function(&mut self, function: Elementary, argument: &Formula) -> Variable {
        self.stand_in(
            Formula::Elementary(function, Box::new(argument.clone())),
            Slot::Function,
        )
    }
}
