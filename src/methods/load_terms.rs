//! What a load adds to the equations of a uniform span: as a formula for its kind of load, with the
//! problem's own sizes put in. Each formula is derived from the member law, for a span in general symbols.

use super::working::{Working, Written};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::budget::Memo;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::mechanics::member::{Cause, Element, Onset, Segment};
use crate::model::{Action, Field, Load, Section};
use crate::notation::formula::Formula;
use crate::notation::layout::{Layout, Role};

/// What is asked of one end of a span.
#[derive(Clone, Copy)]
pub enum Effect {
    /// Upward, on a simple span.
    Reaction,
    /// 6 EI times the angle by which the end of a simple span sags: the 6 A x̄/l of the three moments.
    Rotation,
    /// Clockwise, with the far end fixed too.
    FixedEndMoment,
    /// The same with the far end pinned.
    ProppedMoment,
}

/// A distributed load whose area and centroid are plain to see.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Rectangle,
    Rising,
    Falling,
}

#[derive(Clone, Copy, PartialEq)]
enum LoadKind {
    Force,
    Couple,
    /// Over the whole span.
    Distributed(Shape),
}

/// For each [`Effect`] and end: a value in the load's letter, `a`, `b` and `l`, and its formula.
type Formulas = [[(Value, Formula); 2]; 4];

impl Shape {
    /// With a height of 1, from 0 to `length`.
    pub fn intensity(self, length: &Value) -> Result<Value> {
        let share = Value::coordinate().over(length)?;
        Ok(match self {
            Self::Rectangle => Value::one(),
            Self::Rising => share,
            Self::Falling => Value::one() - share,
        })
    }

    pub fn adjective(self) -> &'static str {
        if self == Self::Rectangle {
            "uniform"
        } else {
            "triangular"
        }
    }
}

/// A uniform or linear `intensity` as a rectangle and a triangle, each with its height.
pub fn plain_parts(
    intensity: &Value,
    ends: [&Value; 2],
    known: &Assumptions,
) -> Result<Option<Vec<(Shape, Value)>>> {
    let is_linear = !intensity
        .variables()
        .any(|own| own != X && own.depends_on(X))
        && intensity
            .coefficients_in(X)
            .is_some_and(|own| own.len() <= 2);
    if !is_linear {
        return Ok(None);
    }
    let [first, last] = [
        intensity.substitute(X, ends[0], known)?,
        intensity.substitute(X, ends[1], known)?,
    ];
    let gain = &last - &first;
    let mut parts = match known
        .with_positive_symbols()
        .sign(&(&gain * (&first + &last)))
    {
        _ if gain.is_zero() => vec![(Shape::Rectangle, first)],
        Some(order) if order.is_gt() => vec![(Shape::Rectangle, first), (Shape::Rising, gain)],
        Some(order) if order.is_lt() => vec![(Shape::Rectangle, last), (Shape::Falling, -gain)],
        _ => vec![(Shape::Falling, first), (Shape::Rising, last)],
    };
    parts.retain(|(_, height)| !height.is_zero());
    Ok(Some(parts))
}

/// The integral of `integrand` over `x`, written as one.
pub fn integral(
    working: &Working,
    integrand: &Written,
    [from, to]: [&Value; 2],
) -> Result<Written> {
    let known = working.assumptions.without(std::slice::from_ref(X));
    let value = calculus::integral(&integrand.value, X, from, to, &known)?;
    let [from, to] = [from, to].map(|end| Box::new(working.written(end).formula));
    let sign = Written::integer(if matches!(integrand.formula, Formula::Negative(_)) {
        -1
    } else {
        1
    });
    let size = sign.times(integrand);
    let formula = Formula::Integral {
        integrand: Box::new(size.formula.clone()),
        by: Name::new("x"),
        from,
        to,
    };
    Ok(sign.times(&Written::built_from(formula, value * &sign.value, [&size])))
}

impl LoadKind {
    fn letter(self) -> &'static str {
        match self {
            Self::Force => "P",
            Self::Couple => "C",
            Self::Distributed(_) => "w",
        }
    }

    fn formulas(self) -> Result<&'static Formulas> {
        static DERIVED: [Memo<Result<Formulas>>; 5] = [const { Memo::new() }; 5];
        let index = match self {
            Self::Force => 0,
            Self::Couple => 1,
            Self::Distributed(shape) => 2 + shape as usize,
        };
        DERIVED[index]
            .get(|| self.derive())?
            .as_ref()
            .map_err(Diagnostic::clone)
    }

    fn derive(self) -> Result<Formulas> {
        let [size, at, rest, length] = [self.letter(), "a", "b", "l"].map(Value::symbol);
        let known = Assumptions::default().with_between(&at, [&Value::zero(), &length]);
        let action = match self {
            Self::Force => Action::Force { size, at },
            Self::Couple => Action::Couple { size, at },
            Self::Distributed(shape) => Action::Distributed {
                intensity: size * shape.intensity(&length)?,
                from: Value::zero(),
                to: length.clone(),
            },
        };
        let mut segment = Segment::unloaded(length.clone(), Section::new(Value::one()))?;
        match Cause::of(&action).swap_remove(0) {
            (at, cause) if at.is_zero() => segment.loads.push(cause),
            (at, cause) => segment.onsets.push(Onset {
                at: at.clone(),
                presence: Value::one(),
                cause,
            }),
        }
        let element = Element::new(segment, &known)?;
        let (ends, flexibility) = (&element.loaded.ends, element.flexibility());
        let free = [0, 1].map(|end| ends[end][Field::Rotation].clone());
        let moment = |end: usize, is_propped: bool| -> Result<Value> {
            let pinned = [0, 1].map(|own| (is_propped && own != end).then(Value::zero));
            Ok(flexibility.inverted(&free, &pinned)?.moments[end]
                .constant()
                .clone())
        };
        let six = far_flexibility_factor(&flexibility.0[0][1], &length)?;
        let values = [
            [ends[0][Field::Shear].clone(), -&ends[1][Field::Shear]],
            [&free[0] * &six, -&free[1] * &six],
            [moment(0, false)?, moment(1, false)?],
            [moment(0, true)?, moment(1, true)?],
        ];
        let roles = [
            (self.letter(), Role::Load),
            ("a", Role::Geometry),
            ("b", Role::Geometry),
            ("l", Role::Geometry),
        ];
        let layout = Layout::new(
            roles
                .map(|(name, role)| (Variable::symbol(name), role))
                .into(),
            Assumptions::default(),
        );
        // Each factor is written with the distance from the end that makes it the shorter.
        let shortest = |value: &Value| {
            let factored = value.factored();
            let factors = factored.factors.iter().map(|(factor, times)| {
                let mirrored = factor
                    .substitute(&Variable::symbol("a"), &(&length - &rest), &known)
                    .unwrap_or_else(|_| factor.clone());
                let cost = |own: &Value| (own.size(), layout.formula(own).size());
                std::cmp::min_by_key(factor.clone(), mirrored, cost).checked_pow((*times).into())
            });
            let product = factors
                .flatten()
                .fold(Value::from(factored.coefficient.clone()), |product, own| {
                    product * own
                });
            let formula = layout.formula(&product);
            (product, formula)
        };
        Ok(values.map(|ends| ends.map(|value| shortest(&value))))
    }
}

/// The number that makes a unit moment turn the far end of a span of unit rigidity by its length.
fn far_flexibility_factor(far: &Value, length: &Value) -> Result<Value> {
    Ok(length.over(far)?)
}

/// What the letters in the formulas of [`links`] are, if `loads` bring them in.
pub fn letters_in_words(working: &Working, loads: &[Load]) -> Prose {
    let [first, second] = ["a", "b"].map(Name::new);
    let is_placed = |load: &Load| matches!(&load.action, Action::Force { at, .. } | Action::Couple { at, .. } if at.is_constant());
    let is_split = |load: &Load| match &load.action {
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            matches!(plain_parts(intensity, [from, to], &working.assumptions), Ok(Some(parts)) if parts.len() > 1)
        }
        _ => false,
    };
    let mut words = Prose::default();
    if loads.iter().any(is_placed) && working.is_foreign(&first) && working.is_foreign(&second) {
        words.push(prose![
            " A load stands ",
            Formula::Symbol(first),
            " from the start of its span, and ",
            Formula::Symbol(second),
            " from the end."
        ]);
    }
    if loads.iter().any(is_split) {
        words.push(" A trapezoidal load is taken in two parts, each uniform or triangular and with its own height.");
    }
    words
}

/// `effect` of `loads` at `end` of a uniform span: in general letters, and with the sizes put in.
/// The first is left out where it would say no more, or would take a letter of the problem's.
pub fn links(
    working: &Working,
    loads: &[Load],
    length: &Value,
    (effect, end): (Effect, usize),
) -> Result<Vec<Written>> {
    let mut parts: Vec<(LoadKind, Value, Value)> = Vec::new();
    let mut integrals = Vec::new();
    for load in loads {
        match &load.action {
            Action::Force { size, at } => parts.push((LoadKind::Force, size.clone(), at.clone())),
            Action::Couple { size, at } => parts.push((LoadKind::Couple, size.clone(), at.clone())),
            Action::Distributed {
                intensity,
                from,
                to,
            } => {
                let is_whole = from.is_zero() && to == length;
                match plain_parts(intensity, [from, to], &working.assumptions)?.filter(|_| is_whole)
                {
                    Some(own) => parts.extend(own.into_iter().map(|(shape, height)| {
                        (LoadKind::Distributed(shape), height, Value::zero())
                    })),
                    None => integrals.push((intensity, [from, to])),
                }
            }
        }
    }
    let put_in = |kind: LoadKind, size: &Value, at: &Value| -> Result<(Written, Written)> {
        let (value, formula) = &kind.formulas()?[effect as usize][end];
        let sizes = [
            (kind.letter(), size.clone()),
            ("a", at.clone()),
            ("b", length - at),
            ("l", length.clone()),
        ];
        let written = sizes.each_ref().map(|(_, own)| working.written(own));
        let image = |name: &Name| {
            Some(
                written[sizes.iter().position(|(own, _)| *own == name.as_str())?]
                    .formula
                    .clone()
                    .bracketed(),
            )
        };
        let replacements = sizes
            .clone()
            .map(|(name, own)| (Variable::symbol(name), own));
        let value = value.substitute_all(&replacements, &working.assumptions)?;
        // Among symbols, a unit load leaves no trace.
        let mut particular = formula.replaced(&image);
        if size.is_one() && !length.is_constant() {
            particular.rewrite(&mut |part| match part {
                Formula::Product(all) => Some(Formula::product(
                    all.iter().filter(|own| !own.is_integer(1)).cloned(),
                )),
                _ => None,
            });
        }
        Ok((
            Written::new(formula.clone(), value.clone()),
            Written::built_from(particular, value, &written),
        ))
    };
    let (mut general, mut particular) = (Vec::new(), Vec::new());
    for (number, (kind, size, at)) in parts.iter().enumerate() {
        let (mut formula, own) = put_in(*kind, size, at)?;
        let is_like = |other: &LoadKind| {
            other.letter() == kind.letter()
                || ![other, kind]
                    .iter()
                    .any(|own| matches!(own, LoadKind::Distributed(_)))
        };
        if parts.iter().filter(|(other, ..)| is_like(other)).count() > 1 {
            let count = parts[..=number]
                .iter()
                .filter(|(other, ..)| is_like(other))
                .count();
            formula.formula = formula.formula.replaced(&|name| {
                (name.as_str() != "l").then(|| Formula::symbol(&format!("{name}_{count}")))
            });
        }
        general.push(formula);
        particular.push(own);
    }
    // Any other load is a row of small forces.
    for (intensity, range) in integrals {
        let (_, force) = put_in(LoadKind::Force, &Value::one(), &Value::coordinate())?;
        let (mut kernel, mut load) = (force.clone(), working.written(intensity));
        let (_, formula) = &LoadKind::Force.formulas()?[effect as usize][end];
        let [x, l] = [Formula::symbol("x"), working.written(length).formula];
        let with = |size: Formula, l: &Formula| {
            formula.replaced(&|name| {
                Some(match name.as_str() {
                    "a" => x.clone(),
                    "b" => Formula::sum([l.clone(), x.clone().negated()]),
                    "l" => l.clone(),
                    _ => size.clone(),
                })
            })
        };
        kernel.value = force.value * &load.value;
        kernel.formula = with(std::mem::replace(&mut load.formula, Formula::Ellipsis), &l);
        let own = integral(working, &kernel, range)?;
        general.push(own.clone());
        particular.push(own);
    }
    let [general, particular] = [general, particular].map(Written::sum);
    let is_clear = length.is_constant()
        && general
            .formula
            .symbols()
            .iter()
            .all(|name| working.is_foreign(name));
    Ok(is_clear
        .then_some(general)
        .into_iter()
        .chain([particular])
        .collect())
}

/// Adds to `links`, which are those of the loads, what else makes up the `whole`, and says so.
pub fn add_rest(
    working: &Working,
    links: &mut [Written],
    whole: &Value,
    is_imposed: bool,
) -> Option<Prose> {
    let rest = whole - &links.first()?.value;
    (!rest.is_zero()).then_some(())?;
    for link in links {
        *link = link.clone().plus(working.written(&rest));
    }
    Some(
        if is_imposed {
            "with the imposed deformation"
        } else {
            "with shear"
        }
        .into(),
    )
}
