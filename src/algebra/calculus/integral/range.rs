//! The range of an integral, and the signs that values keep on it.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeSet;

use super::rational::Parabola;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::assume_line;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::{Atom, Value, Variable};

/// A variable of integration of its own, between two limits.
pub struct IntegrationRange<'a> {
    pub dummy: Variable,
    pub from: &'a Value,
    pub to: &'a Value,
    pub known: &'a Assumptions,
    /// What is known, and that the dummy lies between the limits, if `from` is known to be the lesser.
    pub inside: Assumptions,
}

/// What a value does strictly between the limits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SignOnRange {
    Keeps(Ordering),
    Vanishes,
    Unknown,
}

impl<'a> IntegrationRange<'a> {
    /// The dummy gets a name that no symbol of `integrand` or of the limits has.
    pub fn new(integrand: &Value, from: &'a Value, to: &'a Value, known: &'a Assumptions) -> Self {
        let symbols = [integrand, from, to]
            .into_iter()
            .chain(known.facts())
            .flat_map(Value::symbols);
        let taken: BTreeSet<_> = symbols.filter_map(|symbol| symbol.name()).collect();
        let mut dummy = Variable::auxiliary("xi");
        for number in 1.. {
            if dummy.name().is_some_and(|name| !taken.contains(&name)) {
                break;
            }
            dummy = Variable::auxiliary(&format!("xi_{number}"));
        }
        let between = || {
            known.compare(from, to).filter(|order| order.is_lt())?;
            let dummy = Value::from(&dummy);
            known.with_order(from, &dummy)?.with_order(&dummy, to)
        };
        let inside = between().unwrap_or_else(|| known.clone());
        Self {
            dummy,
            from,
            to,
            known,
            inside,
        }
    }

    /// `value` with the dummy in place of `symbol`.
    pub fn adopt(&self, value: &Value, symbol: &Variable) -> Result<Value> {
        value.substitute(symbol, &Value::from(&self.dummy), &self.inside)
    }

    /// Whether every term of `value`, a function of `symbol`, is surely finite up to and at both limits.
    pub fn is_regular(&self, value: &Value, symbol: &Variable) -> bool {
        critical_factors(value, symbol).iter().all(|(factor, must_be_positive)| {
            let Ok(factor) = self.adopt(factor, symbol) else {
                return false;
            };
            matches!(self.course(&factor), SignOnRange::Keeps(sign)
                if self.end_signs(&factor) == [Some(sign); 2] && (sign.is_gt() || !must_be_positive))
        })
    }

    /// Refuses `integrand` if it surely has no value somewhere inside. Returns a factor that might
    /// vanish there, if there is one.
    pub fn check(&self, integrand: &Value, symbol: &Variable) -> Result<Option<Value>> {
        let mut doubtful = None;
        for (factor, must_be_positive) in critical_factors(integrand, &self.dummy) {
            let course = self.course(&factor);
            if course == SignOnRange::Unknown {
                doubtful = Some(factor);
            } else if course == SignOnRange::Vanishes
                || must_be_positive && course == SignOnRange::Keeps(Less)
            {
                let (verdict, fault) = match must_be_positive {
                    true => ("has no real value", "is not positive everywhere"),
                    false => ("diverges", "is zero somewhere"),
                };
                return Err(AlgebraError::undefined(format!(
                    "this integral {verdict}, because `{}` {fault} between `{}` and `{}`",
                    self.shown(&factor, symbol),
                    self.from,
                    self.to
                )));
            }
        }
        Ok(doubtful)
    }

    /// The refusal of an integral whose `factor` might vanish inside.
    pub fn undecided(&self, factor: &Value, symbol: &Variable) -> AlgebraError {
        let signs = self.end_signs(factor);
        let sign = signs.into_iter().flatten().find(|sign| sign.is_ne());
        let wanted = factor * Value::from(sign.unwrap_or(Greater) as i64);
        let open = [self.from, self.to]
            .into_iter()
            .zip(signs)
            .filter(|(_, sign)| sign.is_none());
        let lines: Vec<String> = open
            .filter_map(|(end, _)| wanted.substitute(&self.dummy, end, self.known).ok())
            .map(|at_end| assume_line(&at_end, self.known))
            .collect();
        AlgebraError::unsupported(
            format!(
                "Flexure cannot tell whether `{}` is zero between `{}` and `{}`",
                self.shown(factor, symbol),
                self.from,
                self.to
            ),
            if lines.is_empty() {
                "write numbers in place of its symbols, or bound them with `assume`".to_owned()
            } else {
                format!("if it is not, add {}", lines.join(" and "))
            },
        )
    }

    /// `value` as the user would write it.
    pub fn shown(&self, value: &Value, symbol: &Variable) -> Value {
        let unknown =
            Assumptions::with_either_sign(value.symbols().into_iter().chain([symbol.clone()]));
        let renamed = value.substitute(&self.dummy, &symbol.into(), &unknown);
        renamed.unwrap_or_else(|_| value.clone())
    }

    /// ln |`value`|; `None` unless `value` keeps a known sign inside.
    pub fn ln_of_size(&self, value: &Value) -> Result<Option<Value>> {
        let SignOnRange::Keeps(sign) = self.course(value) else {
            return Ok(None);
        };
        functions::ln(&(value * Value::from(sign as i64)), &self.inside).map(Some)
    }

    fn end_signs(&self, value: &Value) -> [Option<Ordering>; 2] {
        [self.from, self.to].map(|end| {
            let at_end = value.substitute(&self.dummy, end, self.known).ok()?;
            self.known.sign(&at_end)
        })
    }

    fn course(&self, value: &Value) -> SignOnRange {
        let ends = self.end_signs(value);
        let by_shape = match (value.coefficients_in(&self.dummy).as_deref(), ends) {
            (_, [Some(Less), Some(Greater)] | [Some(Greater), Some(Less)]) => SignOnRange::Vanishes,
            (Some([_, _]), [Some(first), Some(second)]) => SignOnRange::Keeps(first.then(second)),
            (Some([c, b, a]), _) => self
                .course_of_parabola(c, b, a)
                .unwrap_or(SignOnRange::Unknown),
            _ => SignOnRange::Unknown,
        };
        match by_shape {
            SignOnRange::Unknown => self
                .inside
                .sign(value)
                .map_or(SignOnRange::Unknown, SignOnRange::Keeps),
            decided => decided,
        }
    }

    fn course_of_parabola(&self, c: &Value, b: &Value, a: &Value) -> Option<SignOnRange> {
        let opening = self.known.sign(a)?;
        let parabola = Parabola::new(&c.over(a).ok()?, &b.over(a).ok()?, &self.dummy);
        let half_width = match self.known.sign(&parabola.height)? {
            Greater => return Some(SignOnRange::Keeps(opening)),
            Equal | Less => functions::sqrt(&-&parabola.height, self.known).ok()?,
        };
        let lines = [
            &parabola.offset - &half_width,
            &parabola.offset + &half_width,
        ];
        match lines.map(|line| self.course(&line)) {
            [SignOnRange::Keeps(first), SignOnRange::Keeps(second)] if first == second => {
                Some(SignOnRange::Keeps(opening))
            }
            [SignOnRange::Keeps(_), SignOnRange::Keeps(_)] => {
                Some(SignOnRange::Keeps(opening.reverse()))
            }
            courses => courses
                .into_iter()
                .find(|course| *course == SignOnRange::Vanishes),
        }
    }
}

/// What must not vanish if `value` is to be finite, and whether it must be positive too.
fn critical_factors(value: &Value, symbol: &Variable) -> BTreeSet<(Value, bool)> {
    let (below, _) = value.split_denominator(|variable| variable.depends_on(symbol));
    let is_never_zero = |factor: &Value| {
        matches!(
            factor.as_variable().and_then(Variable::as_atom),
            Some(Atom::Exp(_) | Atom::Power(_))
        )
    };
    let divisors = below
        .into_iter()
        .filter(|(factor, _)| !is_never_zero(factor));
    let mut found: BTreeSet<_> = divisors.map(|(factor, _)| (factor, false)).collect();
    for atom in value.variables().filter_map(Variable::as_atom) {
        match atom {
            Atom::Power([u, exponent]) if u.depends_on(symbol) => {
                found.insert((u.clone(), !functions::is_whole(exponent)));
            }
            Atom::Root(u) | Atom::Log(u) if u.depends_on(symbol) => {
                found.insert((u.clone(), true));
            }
            _ => {}
        }
        found.extend(
            atom.arguments()
                .iter()
                .flat_map(|u| critical_factors(u, symbol)),
        );
    }
    found
}
