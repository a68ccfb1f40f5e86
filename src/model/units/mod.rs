//! The working units: formulas hold plain numbers, in one unit of force and one of length.

mod choice;
mod kind;

use std::collections::BTreeMap;

pub use self::kind::Kind;
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::notation::formula;
use crate::syntax::tree::{self, Dimension, Expr, ExprKind, Number, Setting, Statement, Unit};

#[derive(Clone, Debug, Default)]
pub struct Units {
    /// Force and length. `None` in a problem that writes no unit of either.
    working: Option<[Base; 2]>,
    /// The units of temperature that are written, one of each size. The first is the working unit.
    degrees: Vec<Unit>,
    /// Those of the `units` lines, one for each dimension.
    listed: Vec<Unit>,
    /// A second length among them, in which a page shows deflections.
    second_length: Option<Unit>,
    /// Whether any unit is written, if only an angle's.
    is_in_use: bool,
    /// The listed unit of each bare number that is not in the working units, by its place.
    pub(super) implied: BTreeMap<Span, Unit>,
}

#[derive(Clone, Debug)]
struct Base {
    unit: Unit,
    /// Whether a `units` line names it, so that a bare number may rely on it.
    is_stated: bool,
}

impl Units {
    /// From the `units` lines, else from the units that are written, else newtons and metres.
    pub fn read(problem: &tree::Problem, settings: &[&Setting]) -> Result<Self> {
        let (listed, second_length) = listed(problem)?;
        let written = choice::written(problem, settings);
        let mut stated: Vec<&Unit> = listed.iter().collect();
        stated.sort_by_cached_key(|unit| {
            !matches!(Kind::Of(unit.dimension), Kind::FORCE | Kind::LENGTH)
        });
        let base = |kind: Kind, otherwise: &str| {
            let stated = choice::first_part(&stated, kind.dimension());
            let is_stated = stated.is_some();
            let unit = stated
                .or_else(|| choice::first_part(&written, kind.dimension()))
                .or_else(|| Unit::named(otherwise, problem.header))?;
            Some(Base { unit, is_stated })
        };
        let mut all = stated.iter().chain(&written);
        let has_sizes = all.any(|unit| unit.dimension.force != 0 || unit.dimension.length != 0);
        let degrees = choice::degrees(stated.iter().chain(&written).copied());
        let working = base(Kind::FORCE, "N").zip(base(Kind::LENGTH, "m"));
        Ok(Self {
            working: working.filter(|_| has_sizes).map(Into::into),
            is_in_use: !listed.is_empty() || !written.is_empty(),
            degrees,
            listed,
            second_length,
            implied: BTreeMap::new(),
        })
    }

    pub fn is_in_use(&self) -> bool {
        self.is_in_use
    }

    /// Whether degrees of two sizes are written, so that a bare temperature could be in either.
    pub fn mixes_degrees(&self) -> bool {
        self.degrees.len() > 1
    }

    /// The working units of force and of length, if the problem has any.
    pub fn bases(&self) -> Option<[&Unit; 2]> {
        Some(self.working.as_ref()?.each_ref().map(|base| &base.unit))
    }

    /// Whether a `units` line says what a bare force and a bare length are in.
    pub fn are_stated(&self) -> [bool; 2] {
        let working = self.working.as_ref();
        working.map_or([false; 2], |bases| bases.each_ref().map(|b| b.is_stated))
    }

    /// `number` of `unit`, as a plain number in the working units.
    pub fn plain(&self, number: &Number, unit: &Unit) -> Value {
        Value::from(number.value.clone()) * self.size_of(unit)
    }

    /// The unit that a `units` line gives to `expr`, where that is not the working unit.
    pub fn implied(&self, expr: &Expr) -> Option<&Unit> {
        self.implied.get(&expr.span)
    }

    /// The number that `expr` is, but for its sign, and its written or implied unit.
    pub fn measured<'a>(&'a self, expr: &'a Expr) -> Option<(&'a Number, &'a Unit)> {
        match &expr.unsigned().kind {
            ExprKind::Quantity(number, unit) => Some((number, unit)),
            ExprKind::Number(number) => Some((number, self.implied(expr.unsigned())?)),
            _ => None,
        }
    }

    /// The units of the `units` lines that are not the working units of their kinds.
    pub fn departures(&self) -> impl Iterator<Item = &Unit> {
        (self.listed.iter()).filter(|unit| !self.size_of(unit).is_one())
    }

    /// One `unit`, in the working units.
    pub fn size_of(&self, unit: &Unit) -> Value {
        self.size(unit, 1)
    }

    /// How many of `unit` make the working unit of its dimension.
    pub fn factor_to(&self, unit: &Unit) -> Value {
        self.size(unit, -1)
    }

    fn size(&self, unit: &Unit, power: i32) -> Value {
        let Dimension {
            force,
            length,
            temperature,
            ..
        } = unit.dimension;
        let bases = self.bases().into_iter().flatten().zip([force, length]);
        let bases = bases.chain(self.degrees.first().zip(Some(temperature)));
        let working: Rational = bases.map(|(base, power)| base.scale.pow(power)).product();
        let pi = Value::from(Variable::Pi).checked_pow((unit.pi_power * power).into());
        Value::from((&unit.scale / working).pow(power))
            * pi.expect("π is not zero, and a unit's powers are small")
    }

    /// The unit that a plain number of this kind is in. A pure number has none.
    pub fn working(&self, kind: Kind) -> Option<Unit> {
        if kind == Kind::Angle {
            let any = self
                .listed
                .first()
                .or(self.bases().map(|[force, _]| force))?;
            return Unit::named("rad", any.span);
        }
        let [force, length] = self.bases().map_or([None; 2], |bases| bases.map(Some));
        let second = force.and_then(|own| Unit::named("s", own.span));
        if kind == Kind::FREQUENCY {
            return Unit::named("rad", second?.span)?.times("s", -1);
        }
        let bases = [force, length, self.degrees.first(), second.as_ref()].into_iter();
        let powers = bases
            .zip(kind.dimension().powers())
            .filter(|(_, (_, power))| *power != 0);
        let mut powers: Vec<(&Unit, i32)> = powers
            .map(|(base, (_, power))| Some((base?, power)))
            .collect::<Option<_>>()?;
        powers.sort_by_cached_key(|(_, power)| *power < 0);
        let one = Unit::one(force.unwrap_or(powers.first()?.0).span);
        (powers.into_iter()).try_fold(one, |unit, (base, power)| {
            unit.times(base.factors.first()?.spelling, power)
        })
    }

    /// The unit in which a result of this kind is shown, unless its own line names one.
    pub fn shown(&self, kind: Kind) -> Option<Unit> {
        self.listed(kind).cloned().or_else(|| self.working(kind))
    }

    /// How to write a quantity of `kind`, whose working unit is `unit`.
    pub fn advised(kind: Kind, unit: &Unit) -> String {
        let per = match kind {
            Kind::MASS => "",
            Kind::MASS_PER_LENGTH => "/m",
            Kind::FREQUENCY => return "`Hz`".to_owned(),
            _ => return format!("`{unit}`"),
        };
        format!("`kg{per}`; for a weight, divide it by `(9.81 m/s^2)` or `(32.2 ft/s^2)`")
    }

    pub fn second_length(&self) -> Option<&Unit> {
        self.second_length.as_ref()
    }

    /// The unit in which a page shows a deflection: the second listed length, or else mm or in.
    pub fn of_deflections(&self) -> Option<Unit> {
        let [_, length] = self.bases()?;
        let is_whole_multiple = |small: &Unit| (&length.scale / &small.scale).is_integer();
        let mut usual = ["mm", "in"]
            .into_iter()
            .filter_map(|own| Unit::named(own, length.span));
        (self.second_length.clone()).or_else(|| usual.find(is_whole_multiple))
    }

    pub fn listed(&self, kind: Kind) -> Option<&Unit> {
        self.listed.iter().find(|unit| kind_of(unit) == kind)
    }

    /// Says what the numbers of a refusal are in, if it quotes any.
    pub fn explain(&self, refusal: Diagnostic) -> Diagnostic {
        let labels = refusal.labels.iter().map(|label| &label.text);
        let mut texts = labels.chain(&refusal.notes);
        let has_numbers = texts.any(|text| text.contains(|c: char| c.is_ascii_digit()));
        match self.bases().filter(|_| has_numbers) {
            Some([force, length]) => refusal.note(format!("numbers are in {force} and {length}")),
            None => refusal,
        }
    }
}

pub fn kind_of(unit: &Unit) -> Kind {
    let is_angle = |spelling| {
        Unit::named(spelling, unit.span).is_some_and(|own| own.dimension == Dimension::default())
    };
    match unit.factors[..] {
        [only] if only.power == 1 && is_angle(only.spelling) => Kind::Angle,
        _ => Kind::Of(unit.dimension),
    }
}

/// `unit` as a formula shows it.
pub fn printed(unit: &Unit) -> formula::Unit {
    let factors = unit.factors.iter();
    formula::Unit(factors.map(|f| (f.spelling.to_owned(), f.power)).collect())
}

/// One unit for each dimension, and a second length.
fn listed(problem: &tree::Problem) -> Result<(Vec<Unit>, Option<Unit>)> {
    let (mut listed, mut second): (Vec<Unit>, Option<Unit>) = (Vec::new(), None);
    for statement in &problem.statements {
        let Statement::Units(units) = &statement.value else {
            continue;
        };
        for unit in units {
            match listed.iter().find(|other| kind_of(other) == kind_of(unit)) {
                None => listed.push(unit.clone()),
                Some(first) if first.factors == unit.factors => {}
                Some(_)
                    if kind_of(unit) == Kind::LENGTH
                        && second
                            .as_ref()
                            .is_none_or(|own| own.factors == unit.factors) =>
                {
                    second = Some(unit.clone());
                }
                Some(_) if kind_of(unit) == Kind::LENGTH => {
                    return Err(
                        Diagnostic::at(unit.span, "three units are named for a length")
                            .note("the first is for the structure, and the second for deflections")
                            .hint(format!(
                                "keep two, and write `-> {unit}` after a result that wants it"
                            )),
                    );
                }
                Some(first) => {
                    let message = format!("two units are named for {}", kind_of(unit).noun());
                    return Err(Diagnostic::at(unit.span, message)
                        .label(first.span, "this is the other")
                        .hint(format!(
                            "keep one, and write `-> {unit}` after a result that wants the other"
                        )));
                }
            }
        }
    }
    Ok((listed, second))
}
