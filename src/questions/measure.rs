//! The unit in which a value is shown, and the numbers of a problem that has units.

use super::context::Context;
use super::homogeneity::is_homogeneous;
use super::results::has_unit;
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Span;
use crate::model::Field;
use crate::model::evaluate::names;
use crate::model::units::{Kind, kind_of, printed};
use crate::notation::formula::{self, Formula};
use crate::syntax::tree::{
    Argument, Expr, ExprKind, Function, Operation, Statement, Unit, descendants,
};

/// How a value in the working units is shown.
#[derive(Clone)]
pub struct Scale {
    pub unit: Option<formula::Unit>,
    /// The unit of the value itself.
    pub working: Option<formula::Unit>,
    /// What it measures, if the problem has units and that is known.
    pub kind: Option<Kind>,
    /// What the value is multiplied by.
    pub factor: Value,
    /// Whether it is a deflection or a sway with no unit asked for, which a page shows in a small one.
    pub is_displacement: bool,
}

impl Scale {
    pub fn of_displacement(self) -> Self {
        Self {
            is_displacement: self.kind == Some(Kind::LENGTH),
            ..self
        }
    }

    /// `text`, followed by the unit.
    pub fn after(&self, text: String) -> String {
        match &self.unit {
            Some(unit) => format!("{text} {unit}"),
            None => text,
        }
    }
}

impl Context<'_> {
    /// In `wanted`, or else in the problem's unit for `kind`.
    pub fn scale(&self, kind: Option<Kind>, wanted: Option<&Unit>) -> Scale {
        let units = &self.problem.units;
        let unit = wanted.cloned().or_else(|| units.shown(kind?));
        // A problem whose only unit is that of an angle has no working units.
        let radian = || Unit::named("rad", wanted.filter(|_| kind == Some(Kind::Angle))?.span);
        let working = kind.and_then(|kind| units.working(kind)).or_else(radian);
        Scale {
            factor: unit
                .as_ref()
                .map_or_else(Value::one, |u| units.factor_to(u)),
            unit: unit.as_ref().map(printed),
            working: working.as_ref().map(printed),
            kind,
            is_displacement: false,
        }
    }

    /// The same for the result that is written at `span`.
    pub fn scale_of(&self, span: Span, wanted: Option<&Unit>) -> Scale {
        let kind = || self.problem.dimensions(self.tree)?.of_result(span);
        self.scale(self.problem.units.is_in_use().then(kind).flatten(), wanted)
    }

    /// The same for the result `question`.
    pub fn scale_of_question(&self, question: &Expr, wanted: Option<&Unit>) -> Scale {
        let mut scale = self.scale_of(question.span, wanted);
        // With π in it, a frequency is no longer a circular one.
        if wanted.is_none() && descendants(question).any(|part| part.kind == ExprKind::Pi) {
            for unit in [&mut scale.unit, &mut scale.working].into_iter().flatten() {
                let is_a_rate = unit.0.len() > 1;
                unit.0.retain(|(name, _)| !(is_a_rate && name == "rad"));
            }
        }
        match wanted.is_none() && self.is_displacement(question) {
            true => scale.of_displacement(),
            false => scale,
        }
    }

    /// The scale of `field`, or of an extreme of it.
    pub fn scale_of_field(&self, field: Field) -> Scale {
        self.scale(Some(field.into()), None).of_displacement()
    }

    /// `scale` as a page has it, for a value in which no symbol is left.
    pub fn on_the_page(&self, scale: &Scale) -> Scale {
        let units = &self.problem.units;
        let small = match self.problem.large_deflections {
            Some(_) => units.second_length().cloned(),
            None => units.of_deflections(),
        };
        match small.filter(|_| scale.is_displacement) {
            Some(unit) => self.scale(scale.kind, Some(&unit)),
            None => scale.clone(),
        }
    }

    /// Whether `expr` is made of a deflection or a sway, and not of a place where one is found.
    fn is_displacement(&self, expr: &Expr) -> bool {
        use Function::*;
        let (mut pending, mut seen) = (vec![expr], Vec::new());
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Negate(inner) => pending.push(inner),
                ExprKind::Sum(terms) => pending.extend(terms.iter().map(|own| &own.value)),
                ExprKind::Product(factors) => {
                    let above = factors
                        .iter()
                        .filter(|f| f.operation == Operation::Multiply);
                    pending.extend(above.map(|own| &own.value));
                }
                ExprKind::Call {
                    function,
                    arguments,
                } => match (function.value, arguments.first()) {
                    (Deflection | Sway | Shortening, _) => return true,
                    (
                        Abs | Max | Min | EnvelopeMax | EnvelopeMin | Subs | Limit | Series,
                        Some(Argument::Value(inner)),
                    ) => pending.push(inner),
                    _ => {}
                },
                ExprKind::Name(name) if !seen.contains(&name) => {
                    seen.push(name);
                    let lines = self.tree.statements.iter();
                    pending.extend(lines.filter_map(|line| match &line.value {
                        Statement::Let { name: own, value } if own.value == *name => Some(value),
                        Statement::Find(find) if find.name.value == *name => Some(&find.value),
                        _ => None,
                    }));
                }
                _ => {}
            }
        }
        false
    }

    /// The unit of the plain number that `symbol` stands for.
    pub fn working_unit(&self, symbol: &Variable) -> Option<formula::Unit> {
        let units = Some(&self.problem.units).filter(|units| units.is_in_use())?;
        let kind = self
            .problem
            .dimensions(self.tree)?
            .of_name(&symbol.name()?)?;
        units.working(kind).as_ref().map(printed)
    }

    /// Whether `formula`, which is shown at `scale`, holds only in the working units.
    pub fn needs_working_units(&self, formula: &Formula, scale: &Scale) -> bool {
        if self.problem.units.bases().is_none() {
            return !scale.factor.is_one();
        }
        let of_symbol = |name: &Name| {
            let kind = self.problem.dimensions(self.tree)?.of_name(name)?;
            Some(kind.dimension())
        };
        !(scale.kind).is_some_and(|kind| is_homogeneous(formula, kind.dimension(), &of_symbol))
    }

    /// `value` as a decimal, if it is exactly one.
    pub fn plain_number(&self, value: &Value) -> Formula {
        let decimal = value.as_rational().and_then(Decimal::exactly);
        decimal.map_or_else(
            || self.layout.without_names().formula(value),
            |own| Formula::decimal(&own),
        )
    }

    /// `number` with the digits of the page, in the unit of its `kind`.
    pub fn in_its_unit(&self, number: &Value, kind: Kind) -> Formula {
        let scale = self.scale(Some(kind), None);
        let number = number * &scale.factor;
        let decimal = self.problem.digits.decimal(&number).map(|(own, _)| own);
        (decimal.unwrap_or_else(|| self.plain_number(&number))).measured(scale.unit.as_ref())
    }

    /// The number `value` of the datum `written`, which reads as `substitution` with numbers for its
    /// names. One number stays as it is typed. A formula is worked out.
    pub fn as_datum(
        &self,
        value: &Value,
        kind: Option<Kind>,
        written: &Expr,
        substitution: &Formula,
    ) -> Formula {
        let units = &self.problem.units;
        if let Some((number, unit)) = units.measured(written) {
            let size = Formula::Decimal(Decimal::fixed(&number.value, -number.last_digit));
            let is_negative = value.leads_with_minus();
            return if is_negative { size.negated() } else { size }.measured(Some(&printed(unit)));
        }
        let kind = kind.filter(|_| units.is_in_use());
        let is_bare = names(written).next().is_none() && !has_unit(substitution);
        let unit = match units.implied(written.unsigned()) {
            Some(unit) => Some(unit.clone()),
            None if is_bare => kind.and_then(|own| units.working(own)),
            None => kind.and_then(|own| unit_like(substitution, own).or_else(|| units.shown(own))),
        };
        let number = unit
            .as_ref()
            .map_or(value.clone(), |own| value * units.factor_to(own));
        let is_typed = matches!(written.unsigned().kind, ExprKind::Number(_));
        let digits = Some(&self.problem.digits).filter(|own| own.is_set() && !is_typed);
        let rounded = digits.and_then(|own| Some(own.decimal(&number)?.0));
        (rounded.unwrap_or_else(|| self.plain_number(&number)))
            .measured(unit.as_ref().map(printed).as_ref())
    }
}

/// The unit of `kind` that the numbers in `formula` suggest: their own, or a power of their one length.
fn unit_like(formula: &Formula, kind: Kind) -> Option<Unit> {
    fn gather<'f>(formula: &'f Formula, found: &mut Vec<&'f formula::Unit>) {
        if let Formula::Measure(_, unit) = formula {
            found.push(unit);
        }
        formula.for_each_part(|part| gather(part, found));
    }
    let mut found = Vec::new();
    gather(formula, &mut found);
    let (first, one) = (*found.first()?, Unit::one(Span::new(0, 0)));
    let is_power_of =
        |name: &str, own: &formula::Unit| matches!(&own.0[..], [(only, _)] if only == name);
    let unit = match &first.0[..] {
        [(name, _)]
            if kind.dimension().force == 0 && found.iter().all(|own| is_power_of(name, own)) =>
        {
            one.times(name, kind.dimension().length)
        }
        factors if found.iter().all(|own| *own == first) => {
            (factors.iter()).try_fold(one, |unit, (name, power)| unit.times(name, *power))
        }
        _ => None,
    };
    unit.filter(|own| kind_of(own) == kind && kind != Kind::PURE)
}
