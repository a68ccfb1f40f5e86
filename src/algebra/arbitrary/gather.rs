//! From the moments of a function to one integral for each range, as a book writes them.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Occurrence, Operation, dummy};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};

/// A value as the sum of `integrals` and `rest`.
pub struct Gathered {
    pub integrals: Vec<WeightedIntegral>,
    /// What is not a multiple of one integral.
    pub rest: Value,
}

/// `switch` × ∫ `function` × `kernel`, where the kernel is a function of [`dummy`].
pub struct WeightedIntegral {
    pub function: Variable,
    pub kernel: Value,
    pub from: Value,
    pub to: Value,
    /// A product of unit steps, or 1.
    pub switch: Value,
    /// What is known where the switch is on.
    pub known: Assumptions,
}

impl Gathered {
    /// The points cut the line into ranges, and each takes the kernels of all the points past it.
    /// That sum telescopes, so it is right even where the order of the points is only a guess.
    pub fn of(value: &Value, known: &Assumptions) -> Self {
        let mut rest = Vec::new();
        let mut kernels: BTreeMap<(Value, Variable), BTreeMap<Value, Vec<Value>>> = BTreeMap::new();
        for (monomial, coefficient) in value.collect_by(Variable::is_arbitrary_integral) {
            let found = monomial.as_variable().and_then(Variable::as_arbitrary);
            let Some(Occurrence {
                function,
                point,
                operation: Operation::Integral(kernel),
            }) = found
            else {
                rest.push(monomial * coefficient);
                continue;
            };
            for (switch, factor) in coefficient.collect_by(|v| v.as_step().is_some()) {
                let points = kernels.entry((switch, function.clone())).or_default();
                let terms = points.entry(point.clone()).or_default();
                terms.push(factor * kernel);
            }
        }
        let mut integrals = Vec::new();
        for ((switch, function), points) in kernels {
            let arguments = switch.variables().filter_map(Variable::as_step);
            let known = arguments.fold(known.clone(), |known, argument| {
                known.with_positive(argument).unwrap_or(known)
            });
            let mut points = in_order(points, &known);
            let (mut kernel, first) = (Value::zero(), integrals.len());
            while let Some((to, terms)) = points.pop() {
                kernel = kernel + terms.into_iter().sum::<Value>();
                let from = points.last().map_or_else(Value::zero, |own| own.0.clone());
                let mut integral = WeightedIntegral {
                    function: function.clone(),
                    kernel: kernel.clone(),
                    from,
                    to,
                    switch: switch.clone(),
                    known: known.clone(),
                };
                if known.compare(&integral.from, &integral.to) == Some(Ordering::Greater) {
                    std::mem::swap(&mut integral.from, &mut integral.to);
                    integral.kernel = -integral.kernel;
                }
                if !integral.vanishes() {
                    integrals.push(integral);
                }
            }
            integrals[first..].reverse();
        }
        Self {
            integrals,
            rest: rest.into_iter().sum(),
        }
    }
}

impl WeightedIntegral {
    /// The integral that `atom` is, if it is one.
    pub fn of_atom(atom: &Variable, known: &Assumptions) -> Option<Self> {
        let found = atom.as_arbitrary()?;
        let Operation::Integral(kernel) = found.operation else {
            return None;
        };
        Some(Self {
            function: found.function.clone(),
            kernel: kernel.clone(),
            from: Value::zero(),
            to: found.point.clone(),
            switch: Value::one(),
            known: known.clone(),
        })
    }

    /// What is known with the dummy inside the range.
    pub fn inside(&self) -> Assumptions {
        match self.known.compare(&self.from, &self.to) {
            Some(Ordering::Less) => {
                (self.known).with_between(&dummy().into(), [&self.from, &self.to])
            }
            _ => self.known.clone(),
        }
    }

    /// Logarithms and waves may hide a relation from the normal form.
    fn vanishes(&self) -> bool {
        let kernel = &self.kernel;
        kernel.is_zero()
            || kernel.has_atoms()
                && !kernel.holds_arbitrary_function()
                && kernel.probe().is_none_or(|_| kernel.seems_zero())
                && self.inside().vanishes(kernel) == Ok(true)
    }
}

/// The points from left to right. Where that is not known, one that moves with `x` comes first,
/// and then the shorter.
fn in_order<T>(points: BTreeMap<Value, T>, known: &Assumptions) -> Vec<(Value, T)> {
    let mut points: Vec<(Value, T)> = points.into_iter().collect();
    points.sort_by_key(|(point, _)| (!point.depends_on(&Variable::Coordinate), point.size()));
    // The order is only partial, so this is an insertion and not a sort.
    let mut ordered: Vec<(Value, T)> = Vec::new();
    for next in points {
        let is_past =
            |(own, _): &(Value, T)| known.compare(own, &next.0) == Some(Ordering::Greater);
        let place = ordered.iter().position(is_past).unwrap_or(ordered.len());
        ordered.insert(place, next);
    }
    ordered
}
