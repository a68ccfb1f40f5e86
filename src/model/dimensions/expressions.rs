//! The dimension of an expression.

use num_traits::One;

use super::bare::{has_pi, is_bare, is_sized_like_a_measure, scales_x};
use super::system::DimensionForm;
use super::{Evidence, Inference, Measure, Misfit};
use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::diagnostic::Span;
use crate::model::units::{Kind, kind_of};
use crate::syntax::tree::{Expr, ExprKind, Factor, Operation};

impl Inference<'_> {
    pub(super) fn measure(&mut self, expr: &Expr) -> Measure {
        if is_bare(expr) {
            let measure = self.system.unknown().into();
            self.note_bare(expr, &measure);
            return measure;
        }
        match &expr.kind {
            ExprKind::Number(_) | ExprKind::Pi => Kind::PURE.into(),
            ExprKind::Quantity(_, unit) => Measure {
                form: DimensionForm::stated(unit.dimension, expr.span),
                angle: Measure::from(kind_of(unit)).angle,
            },
            ExprKind::Name(name) => self.used(name),
            ExprKind::Negate(inner) => self.measure(inner),
            ExprKind::Sum(terms) => self.alike(terms.iter().map(|term| &term.value)),
            ExprKind::Product(factors) => self.product(factors, expr),
            ExprKind::Power { base, exponent } => self.power(base, Some(exponent)),
            ExprKind::Macaulay { argument, power } => self.power(argument, power.as_deref()),
            ExprKind::Call {
                function,
                arguments,
            } => self.call(function.value, arguments),
        }
    }

    /// Requires `expr` to be of the dimension of `needed`. Of a sum, each term answers for itself.
    pub(super) fn demand(&mut self, expr: &Expr, needed: &Measure) {
        match &expr.kind {
            // In `90 - atan(3/4)`, only the first term can be in degrees.
            ExprKind::Sum(terms) if needed.angle.is_some() && !has_pi(expr) => {
                terms.iter().for_each(|t| self.demand(&t.value, needed));
            }
            _ if is_bare(expr) => self.note_bare(expr, needed),
            ExprKind::Sum(terms) => terms.iter().for_each(|t| self.demand(&t.value, needed)),
            kind => {
                let found = self.measure(expr);
                self.fit(expr.span, &found, needed);
                if let ExprKind::Name(name) = kind {
                    self.mark_angle(name, needed);
                }
            }
        }
    }

    /// Notes a misfit at `span`, unless the two can be of one dimension.
    pub(super) fn fit(&mut self, span: Span, found: &Measure, needed: &Measure) {
        if let Err(ratio) = self.system.equate(&found.form, &needed.form) {
            self.misfits.push(Misfit {
                span,
                found: self.kind(found),
                needed: self.kind(needed),
                excess: ratio.dimension(),
                sources: ratio.sources,
            });
        }
    }

    pub(super) fn mark_angle(&mut self, name: &Name, like: &Measure) {
        if let Some(own) = self.names.get_mut(name) {
            own.angle = own.angle.or(like.angle);
        }
    }

    /// That of a name in an expression. A new one after `find reactions` may be a reaction's.
    fn used(&mut self, name: &Name) -> Measure {
        let is_new = self.has_named_reactions && !self.names.contains_key(name);
        let kind = match name.as_str().split_once('_').filter(|_| is_new) {
            Some(("R" | "H", _)) => Kind::FORCE,
            Some(("M", _)) => Kind::MOMENT,
            _ => return self.named(name),
        };
        self.names
            .entry(name.clone())
            .or_insert(kind.into())
            .clone()
    }

    pub(super) fn named(&mut self, name: &Name) -> Measure {
        let entry = self.names.entry(name.clone()).or_insert_with(|| {
            self.new_names.push(name.clone());
            Measure {
                form: self.system.unknown(),
                angle: (self.angle_names.contains(name)).then_some(Evidence::Presumed),
            }
        });
        entry.clone()
    }

    /// The one dimension of all of `parts`. It is unknown if they differ.
    pub(super) fn alike<'e>(&mut self, parts: impl IntoIterator<Item = &'e Expr>) -> Measure {
        let mut parts: Vec<&Expr> = parts.into_iter().collect();
        parts.sort_by_cached_key(|part| is_bare(part));
        let Some((first, others)) = parts.split_first() else {
            return self.system.unknown().into();
        };
        let (measure, misfits) = (self.measure(first), self.misfits.len());
        others.iter().for_each(|part| self.demand(part, &measure));
        match self.misfits.len() == misfits {
            true => measure,
            false => self.system.unknown().into(),
        }
    }

    /// A coefficient is a pure number, unless there is reason to think that it may not be.
    fn product(&mut self, factors: &[Factor], whole: &Expr) -> Measure {
        let may_scale_x = self.numbers_may_scale_x && scales_x(whole);
        let (mut form, mut others, mut is_converted) =
            (DimensionForm::default(), Vec::new(), false);
        for Factor { operation, value } in factors {
            let is_number = is_bare(value);
            is_converted |= is_number && has_pi(value);
            if is_number && !may_scale_x && !is_sized_like_a_measure(value) {
                continue;
            }
            let noted = self.bare.len();
            let measure = self.measure(value);
            if is_number && may_scale_x {
                self.bare[noted..]
                    .iter_mut()
                    .for_each(|own| own.scales_x = true);
            }
            form = match operation {
                Operation::Multiply => form.times(&measure.form, &Rational::one()),
                Operation::Divide => form.over(&measure.form),
            };
            others.push(measure.angle.filter(|_| *operation == Operation::Multiply));
        }
        Measure {
            form,
            // An angle times 180/π is no longer in radians.
            angle: match others[..] {
                [angle] if !is_converted => angle,
                _ => None,
            },
        }
    }

    fn power(&mut self, base: &Expr, exponent: Option<&Expr>) -> Measure {
        if let Some(power) = exponent.map_or(Some(Rational::one()), Expr::constant) {
            return self.measure(base).form.pow(&power).into();
        }
        exponent.inspect(|exponent| self.demand_pure(exponent));
        let is_pure = is_bare(base) || {
            let base = self.measure(base);
            self.kind(&base) == Some(Kind::PURE)
        };
        match is_pure {
            true => Kind::PURE.into(),
            false => self.system.unknown().into(),
        }
    }

    /// For an exponent, or the argument of a sine or a logarithm.
    pub(super) fn demand_pure(&mut self, expr: &Expr) {
        let outer = std::mem::replace(&mut self.numbers_may_scale_x, true);
        self.demand(expr, &Kind::PURE.into());
        self.numbers_may_scale_x = outer;
    }
}
