//! The unit that each bare number is read in, and a warning where that is open to doubt.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::bare::{Bare, is_bare};
use super::conventions::Definitions;
use super::{Evidence, Inference};
use crate::algebra::enclosure::Decimal;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::units::{Kind, Units, kind_of};
use crate::syntax::tree::{self, Dimension, Expr, ExprKind, Operation, Unit, descendants};

/// A ratio of two members' stiffnesses is below this, and a modulus in GPa or ksi above it.
const LEAST_MODULUS: f64 = 10.0;

#[derive(Default)]
pub struct Readings {
    /// The listed unit of each bare number that is not in the working units.
    pub implied: BTreeMap<Span, Unit>,
    pub warnings: Vec<Diagnostic>,
}

impl Inference<'_> {
    /// Gives each bare number the listed unit of its kind, or else leaves it in the working units.
    pub(super) fn weigh_bare_numbers(&mut self) -> Result<()> {
        let mut numbers = std::mem::take(&mut self.bare);
        numbers.sort_by_cached_key(|bare| bare.expr.span);
        let (units, [has_force, has_length]) = (self.units, self.units.are_stated());
        for bare in numbers {
            if units.bases().is_some() && !(has_force && has_length) {
                // What is not known to have a dimension is taken to have none.
                let _ = self.system.equate(&bare.measure.form, &Default::default());
            }
            let Some(kind) = self.kind(&bare.measure) else {
                continue;
            };
            let Some(working) = units.working(kind) else {
                continue;
            };
            let Dimension {
                force,
                length,
                temperature,
                time,
            } = kind.dimension();
            match units.listed(kind).filter(|_| !bare.scales_x) {
                Some(listed) if units.size_of(listed).is_one() => {}
                Some(listed) => self.read_in(listed, &bare, &working),
                None if (force != 0 && !has_force)
                    || (length != 0 && !has_length)
                    || time != 0
                    || (temperature != 0 && units.mixes_degrees()) =>
                {
                    return Err(self.unitless(bare.expr.span, kind, &working));
                }
                None => {}
            }
        }
        Ok(())
    }

    fn read_in(&mut self, listed: &Unit, bare: &Bare, working: &Unit) {
        let span = bare.expr.span;
        let is_new = self.readings.implied.insert(span, listed.clone()).is_none();
        if is_new && bare.evidence == Evidence::Presumed {
            let [read, other] = [listed, working].map(|unit| with_unit(&bare.expr, unit));
            let message = format!("this is read as `{read}`, and not as `{other}`");
            let warning = Diagnostic::warning(span, message)
                .label(listed.span, "because this unit is listed")
                .hint("write the unit that you mean after the number");
            self.readings.warnings.push(warning);
        }
    }

    /// Warns of each name whose number might be in a listed unit, but whose dimension nothing tells.
    pub(super) fn doubt_undecided_names(&mut self) {
        let departures = self.units.departures();
        let others: Vec<&Unit> = departures
            .filter(|own| kind_of(own) != Kind::Angle)
            .collect();
        let Some([force, length]) = self.units.bases().filter(|_| !others.is_empty()) else {
            return;
        };
        for index in 0..self.bare.len() {
            let Bare {
                name: Some(name),
                expr,
                measure,
                ..
            } = self.bare[index].clone()
            else {
                continue;
            };
            let is_open = measure.angle.is_none() && self.kind(&measure).is_none();
            let is_whole_value = self
                .names
                .get(&name)
                .is_some_and(|own| self.kind(own).is_none());
            if !is_open || !is_whole_value || self.are_lengths_with(index) {
                continue;
            }
            let readings: Vec<String> = others.iter().map(|own| with_unit(&expr, own)).collect();
            let message = format!(
                "the dimension of `{name}` cannot be told, so its number is read in {force} and {length}, and not as `{}`",
                readings.join("` or `")
            );
            let warning = Diagnostic::warning(expr.span, message).hint(
                "write its unit after the number, or those of the numbers that it multiplies",
            );
            self.readings.warnings.push(warning);
        }
    }

    /// Takes the open number at `index` for a length if that makes lengths of others, and nothing
    /// else of any: so `b` and `h` are, once `b*h^3` is a second moment.
    fn are_lengths_with(&mut self, index: usize) -> bool {
        let open = self
            .bare
            .iter()
            .filter(|own| self.kind(&own.measure).is_none());
        let open: Vec<_> = open.map(|own| own.measure.clone()).collect();
        let (mark, length) = (self.system.mark(), Kind::LENGTH.dimension().into());
        let _ = self.system.equate(&self.bare[index].measure.form, &length);
        let told: Vec<Kind> = open.iter().filter_map(|own| self.kind(own)).collect();
        let are_lengths = told.len() > 1 && told.iter().all(|kind| *kind == Kind::LENGTH);
        if !are_lengths {
            self.system.forget_since(mark);
        }
        are_lengths
    }

    /// `stiffness 210*8356` is one number, whatever the `units` line lists for its two factors.
    pub(super) fn doubt_factors_of_stiffness(
        &mut self,
        problem: &tree::Problem,
        definitions: &Definitions,
    ) {
        let parts = definitions.behind(problem, |kind| kind == Kind::RIGIDITY);
        let kinds = [Kind::PRESSURE, Kind::SECOND_MOMENT];
        let all = || parts.iter().copied().flat_map(descendants);
        let is_told_apart = all().any(|part| match &part.kind {
            ExprKind::Quantity(_, unit) => kinds.contains(&kind_of(unit)),
            ExprKind::Name(name) => {
                let kind = self.names.get(name).and_then(|own| self.kind(own));
                kind.is_some_and(|kind| kinds.contains(&kind))
            }
            _ => false,
        });
        let listed = self
            .units
            .departures()
            .find(|own| kinds.contains(&kind_of(own)));
        let Some((listed, working)) = listed.zip(self.units.working(Kind::RIGIDITY)) else {
            return;
        };
        for part in parts
            .iter()
            .filter(|part| !is_told_apart && has_large_factor(part))
        {
            let message =
                format!("this stiffness is read in `{working}`, with no factor in `{listed}`");
            let warning = Diagnostic::warning(part.span, message)
                .label(listed.span, "this unit is not used for it")
                .hint("write the unit of each factor after it");
            self.readings.warnings.push(warning);
        }
    }

    fn unitless(&self, span: Span, kind: Kind, unit: &Unit) -> Diagnostic {
        let refusal = Diagnostic::at(span, "this number has no unit, and others have")
            .label(span, format!("this is {}", kind.noun()))
            .hint(format!(
                "write its unit after it, such as {}",
                Units::advised(kind, unit)
            ));
        match self
            .units
            .bases()
            .filter(|_| kind.dimension().temperature == 0)
        {
            Some([force, length]) => refusal.hint(format!(
                "or say what all such numbers are in, with a line such as `units {force}, {length}`"
            )),
            None => refusal,
        }
    }
}

/// Whether `expr` is a product with a bare factor that could be a modulus. A power of ten is only
/// part of a number.
fn has_large_factor(expr: &Expr) -> bool {
    let ExprKind::Product(factors) = &expr.kind else {
        return false;
    };
    let multiplied = factors
        .iter()
        .filter(|own| own.operation == Operation::Multiply);
    let is_power = |own: &Expr| is_bare(own) && matches!(own.kind, ExprKind::Power { .. });
    let factors: Vec<&Expr> = multiplied
        .map(|own| &own.value)
        .filter(|own| !is_power(own))
        .collect();
    let size = |own: &Expr| own.constant()?.to_f64();
    factors.len() > 1
        && factors
            .into_iter()
            .any(|own| size(own) >= Some(LEAST_MODULUS))
}

/// "210 GPa", or "a number of GPa" where the number is no short decimal.
fn with_unit(number: &Expr, unit: &Unit) -> String {
    match number.constant().as_ref().and_then(Decimal::exactly) {
        Some(decimal) => format!("{decimal} {unit}"),
        None => format!("a number of {unit}"),
    }
}
