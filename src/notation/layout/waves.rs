//! Waves as a textbook writes them: in a name for their rate, and with sinh, cosh and tan.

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
        let candidates = self.names.iter().flat_map(|(name, meaning)| {
            changes(name, meaning)
                .into_iter()
                .filter_map(move |change| {
                    let changed =
                        |own: &Value| own.substitute(&change.0, &change.1, &self.assumptions).ok();
                    let restated = changed(value).filter(|own| radicals(own) < radicals(value))?;
                    let others = self.names.iter().filter(|(own, _)| own != name);
                    let names =
                        others.filter_map(|(own, meaning)| Some((own.clone(), changed(meaning)?)));
                    let symbol = (Variable::Symbol(name.clone()), Role::Geometry);
                    let layout = Self {
                        names: Arc::new(names.collect()),
                        symbols: Arc::new([&[symbol], &self.symbols[..]].concat()),
                        ..self.clone()
                    };
                    Some((radicals(&restated), name, layout, restated))
                })
        });
        let candidates: Vec<_> = candidates.collect();
        let (fewest, first) = candidates
            .iter()
            .map(|own| (own.0, own.1))
            .min_by_key(|own| own.0)?;
        let best = candidates
            .iter()
            .filter(|own| own.0 == fewest && own.1 == first);
        best.map(|(.., layout, own)| write(layout, own))
            .min_by_key(Formula::size)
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
            let shorter = shorter.or_else(|| self.with_tangents(value.clone(), Vec::new()));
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
                    let sign = Value::from(if term.growth.leads_with_minus() {
                        -1
                    } else {
                        1
                    });
                    let argument = self.layout.formula(&(&term.growth * &sign));
                    let pair = [Elementary::Sinh, Elementary::Cosh]
                        .map(|own| self.function(own, &argument));
                    envelope = Value::from(&pair[0]) * sign + Value::from(&pair[1]);
                    pairs.push((pair, Elementary::Tanh, argument));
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

    /// `value` with tangents where they rid it of a cosine below the line. `pairs` are the
    /// hyperbolic sines and cosines in it, each with its tangent and its argument.
    fn with_tangents(
        &mut self,
        mut value: Value,
        mut pairs: Vec<([Variable; 2], Elementary, Formula)>,
    ) -> Option<Value> {
        for (variable, _) in value.powers().iter().filter(|(_, times)| *times < 0) {
            if let Some((Wave::Cos, angle)) = Wave::of(variable) {
                let sine = Wave::Sin.at(angle, &Assumptions::default()).ok()?;
                let sine = sine
                    .as_variable()
                    .cloned()
                    .unwrap_or(Atom::Sin(angle.clone()).into());
                pairs.push((
                    [sine, variable.clone()],
                    Elementary::Tan,
                    self.layout.formula(angle),
                ));
            }
        }
        for ([sine, cosine], tangent, argument) in pairs {
            if value.exponent_of(&cosine) < 0 {
                let image = Value::from(self.function(tangent, &argument)) * Value::from(&cosine);
                let other = with_replaced(&value, &sine, &image)?;
                if other.variables().all(|own| *own != cosine) {
                    value = other;
                }
            }
        }
        Some(value)
    }

    fn function(&mut self, function: Elementary, argument: &Formula) -> Variable {
        self.stand_in(
            Formula::Elementary(function, Box::new(argument.clone())),
            Slot::Function,
        )
    }
}
