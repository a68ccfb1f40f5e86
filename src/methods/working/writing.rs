//! How the working writes a value: all in fractions or all in decimals, and an unknown to a term.

use super::written::signed;
use super::{System, Working, Written};
use crate::algebra::algebraic::RealRoot;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::model::units::{Kind, printed};
use crate::notation::digits::USUAL;
use crate::notation::formula::Formula;
use crate::notation::layout::Role;
use crate::notation::rounding;

/// With more symbols and numbers than this, a substitution is harder to read than to do.
pub const LONGEST_SUBSTITUTION: usize = 26;

impl Working {
    /// `value` in the form that a result has. One that is too long to read is written as dots.
    pub fn written(&self, value: &Value) -> Written {
        let has_no_formula =
            value.is_approximate() || value.holds_any(&|own| RealRoot::of(own).is_some());
        let decimals = (self.is_in_decimals || has_no_formula).then(|| self.in_decimals(value));
        decimals.flatten().unwrap_or_else(|| {
            let formula = match System::is_printable(value) {
                true => self.formula(value),
                false => self.shortened_by_names(value).unwrap_or(Formula::Ellipsis),
            };
            Written::new(formula, value.clone())
        })
    }

    /// The formula of a long `value`, if the user's names make it short, as they do in a gable frame.
    fn shortened_by_names(&self, value: &Value) -> Option<Formula> {
        const MOST_TERMS: usize = 200;
        const LARGEST_FORMULA: usize = 60;
        let may_shrink =
            self.layout().has_names() && !value.has_parts() && value.size() <= MOST_TERMS;
        let formula = may_shrink.then(|| self.formula(value))?;
        (formula.length() <= LARGEST_FORMULA).then_some(formula)
    }

    /// `value` with its unit, if it is a number that has one.
    pub fn measured(&self, value: &Value, kind: Kind) -> Written {
        let (mut written, units) = (self.written(value), &self.units);
        if units.is_in_use() && value.is_constant() && !value.is_zero() {
            let unit = units.working(kind).as_ref().map(printed);
            written.formula = signed(&written.formula, &Formula::integer(1), |size, _| {
                size.measured(unit.as_ref())
            });
        }
        written
    }

    /// The number `value` in the unit of deflections, if that is not the working unit.
    pub(super) fn as_deflection(&self, value: &Value) -> Option<Written> {
        (value.is_constant() && !value.is_zero()).then_some(())?;
        let unit = self.units.of_deflections()?;
        let factor = Some(self.units.factor_to(&unit)).filter(|own| !own.is_one())?;
        let number = self.decimal(&(value * factor))?;
        let formula = signed(&number.formula, &Formula::integer(1), |size, _| {
            size.measured(Some(&printed(&unit)))
        });
        Some(Written::built_from(formula, value.clone(), [&number]))
    }

    /// The size of a length that may be negative, with the sign in front: −(a − b), not b − a.
    pub fn signed(&self, value: &Value) -> Written {
        match self
            .assumptions
            .sign(value)
            .is_some_and(|sign| sign.is_lt())
        {
            true => Written::integer(-1).times(&self.written(&-value)),
            false => self.written(value),
        }
    }

    /// `value` with a term for each unknown, and then one for each load.
    pub fn linear(&self, value: &Value) -> Written {
        Written::sum(self.terms(value, &|unknown| self.symbol_of(unknown)))
    }

    /// The same with each displacement as its own symbol, and not times the rigidity.
    pub fn in_displacements(&self, value: &Value) -> Written {
        let (mut terms, mut rest) = (Vec::new(), value.clone());
        for unknown in self.unknowns_in(value) {
            let (bare, coefficient) = (
                self.bare_symbol_of(&unknown),
                value.partial_derivative(&unknown),
            );
            rest = rest - &coefficient * Value::from(&unknown);
            let scale = Value::from(&unknown)
                .over(&bare.value)
                .unwrap_or_else(|_| Value::one());
            terms.push(self.multiple(&(coefficient * scale), &bare));
        }
        Written::sum(terms.into_iter().chain([self.linear(&rest)]))
    }

    /// A function of `x`. With numbers for its coefficients, it is in ascending powers.
    pub fn curve(&self, value: &Value) -> Written {
        let is_numeric = value.variables().all(|own| *own == Variable::Coordinate)
            && value.denominator().is_constant();
        match is_numeric
            && !self.is_in_decimals
            && !value.has_parts()
            && System::is_printable(value)
        {
            true => Written::new(self.layout().series(value, &Value::zero()), value.clone()),
            false => self.written(value),
        }
    }

    /// An intensity in ascending powers of `x`, as it is integrated.
    pub fn in_powers(&self, value: &Value) -> Formula {
        match !self.is_in_decimals && !value.has_atoms() && System::is_printable(value) {
            true => self.layout().series(value, &Value::zero()),
            false => self.written(value).formula,
        }
    }

    /// `value` with the value in the place of each unknown that has been found.
    pub fn substituted(&self, value: &Value) -> Written {
        Written::sum(self.terms(value, &|unknown| match self.found(unknown) {
            Some((value, line)) => self.written(value).from([line]),
            None => self.symbol_of(unknown),
        }))
    }

    /// The same, unless long formulas would be put in. Then the unknowns keep their symbols.
    pub fn substituted_if_short(&self, value: &Value) -> Written {
        let substituted = self.substituted(value);
        match self.is_in_decimals || substituted.formula.size() <= LONGEST_SUBSTITUTION {
            true => substituted,
            false => self.linear(value).from(substituted.parents),
        }
    }

    /// `value` with what has been found put in and worked out, and a term for each other unknown.
    pub fn with_values(&self, value: &Value) -> Result<Written> {
        let (own, lines) = self.with_found(value)?;
        let is_open = !self.unknowns_in(&own).is_empty();
        Ok(if is_open || lines.is_empty() {
            self.linear(&own)
        } else {
            self.written(&own)
        }
        .from(lines))
    }

    /// The head of a column of quantities, with their unit.
    pub fn column(&self, head: impl Into<Prose>, kind: Kind) -> Prose {
        let unit = self.unit_in_words(kind).map(|own| format!(" ({own})"));
        prose![head.into(), unit.unwrap_or_default()]
    }

    /// The unit of the decimals of that `kind`, if they have one.
    pub fn unit_in_words(&self, kind: Kind) -> Option<String> {
        (self.units.is_in_use() && self.is_in_decimals).then_some(())?;
        let unit = printed(&self.units.working(kind)?);
        (!unit.0.is_empty()).then(|| unit.in_words().to_string())
    }

    /// The terms of `value`, with each unknown as `write` gives it.
    pub fn terms(&self, value: &Value, write: &dyn Fn(&Variable) -> Written) -> Vec<Written> {
        let place = |own: &Variable| {
            self.unknowns
                .iter()
                .position(|unknown| unknown.symbol == *own)
        };
        let (mut terms, mut rest) = (Vec::new(), Value::zero());
        for (monomial, coefficient) in value.collect_by(|own| place(own).is_some()) {
            match monomial.as_variable() {
                Some(unknown) => {
                    terms.push((place(unknown), self.multiple(&coefficient, &write(unknown))))
                }
                None => rest = rest + monomial * coefficient,
            }
        }
        // Displacements come first, as they do in a series.
        terms.sort_by_cached_key(|(place, _)| {
            (
                place.is_some_and(|own| !self.unknowns[own].is_displacement()),
                *place,
            )
        });
        let symbols = &self.symbols;
        let load = |own: &Variable| {
            (symbols.iter()).position(|(symbol, role)| {
                symbol == own && matches!(role, Role::Load | Role::Movement)
            })
        };
        let mut loads = match rest.has_parts() {
            true => vec![(Value::one(), rest)],
            false => rest.collect_by(|own| load(own).is_some()),
        };
        loads.sort_by_cached_key(|(monomial, _)| {
            let place = monomial.variables().find_map(load);
            (place.map(|place| symbols[place].1), place)
        });
        let loads = (loads.into_iter())
            .map(|(monomial, coefficient)| self.written(&(monomial * coefficient)));
        terms
            .into_iter()
            .map(|(_, term)| term)
            .chain(loads)
            .collect()
    }

    /// `factor` times `coefficient`, after its number and its stiffness, and before its lengths: 2 M l/3.
    pub fn multiple(&self, coefficient: &Value, factor: &Written) -> Written {
        fn insert(
            coefficient: Formula,
            factor: Formula,
            leads: &dyn Fn(&Formula) -> bool,
        ) -> Formula {
            match coefficient {
                Formula::Fraction(above, below) if !matches!(factor, Formula::Fraction(..)) => {
                    insert(*above, factor, leads).over(*below)
                }
                Formula::Product(mut all) => {
                    all.insert(all.iter().take_while(|own| leads(own)).count(), factor);
                    Formula::product(all)
                }
                number if leads(&number) => Formula::product([number, factor]),
                other => Formula::product([factor, other]),
            }
        }
        let leads = |own: &Formula| match own {
            Formula::Symbol(name) => (self.symbols.iter()).any(|(own, role)| {
                matches!(role, Role::Rigidity | Role::Spring) && own.name().as_ref() == Some(name)
            }),
            own => matches!(own, Formula::Integer(_) | Formula::Decimal(_)),
        };
        let own = self.written(coefficient);
        let is_shared = own
            .formula
            .symbols()
            .iter()
            .any(|name| factor.formula.symbols().contains(name));
        let formula = signed(&own.formula, &factor.formula, |own, factor| {
            let factor = if is_shared && !matches!(factor, Formula::Fraction(..)) {
                factor.bracketed()
            } else {
                factor
            };
            insert(own, factor, &leads)
        });
        Written::built_from(formula, coefficient * &factor.value, [&own, factor])
    }

    pub(super) fn decimal(&self, number: &Value) -> Option<Written> {
        let (formula, is_rounded) = self.digits.decimal(number)?;
        Some(Written {
            is_rounded,
            ..Written::new(formula, number.clone())
        })
    }

    /// `value` as a sum of decimal multiples of symbols, if it has few terms.
    fn in_decimals(&self, value: &Value) -> Option<Written> {
        const MOST_TERMS: usize = 12;
        let varies = |own: &Variable| !own.is_constant();
        let has_sum_below =
            (value.denominator_sums()).any(|(sum, _)| sum.variables().iter().any(varies));
        if value.has_parts() && !value.is_constant() {
            return None;
        }
        if has_sum_below || !value.steps().is_empty() {
            let formula = System::is_printable(value).then(|| match has_sum_below {
                true => rounding::formula(value, self.digits.or(USUAL), self.layout()).ok(),
                false => Some(self.formula(value).rounded_to(&self.digits).0),
            })??;
            return Some(Written {
                is_rounded: true,
                ..Written::new(formula, value.clone())
            });
        }
        let mut terms = value.collect_by(varies);
        terms.sort_by_cached_key(|(symbols, _)| symbols.exponent_of(&Variable::Coordinate));
        (terms.len() <= MOST_TERMS).then_some(())?;
        let terms = terms.into_iter().map(|(symbols, number)| {
            let symbols = Written::new(self.formula(&symbols), symbols);
            Some(match &symbols.formula {
                Formula::Fraction(above, below) => {
                    let number = self.decimal(&number)?;
                    let above = signed(&number.formula, above, |one, other| {
                        Formula::product([one, other]).over((**below).clone())
                    });
                    Written::built_from(above, &number.value * &symbols.value, [&number])
                }
                _ => self.decimal(&number)?.times(&symbols),
            })
        });
        Some(Written::sum(terms.collect::<Option<Vec<_>>>()?))
    }
}
