//! What is known of the names in a problem before any expression is read.

use super::refusals::coordinate_misused;
use super::{Factoring, Reader};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::Variable;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::beam;
use crate::model::census::{self, Entry, Use};
use crate::model::evaluate::{bare_name, is_coordinate, is_elementary, names};
use crate::model::implied::{Implied, temperature_without_expansion};
use crate::model::order::Order;
use crate::model::units::Units;
use crate::model::{Cases, LoadFactors};
use crate::model::{clashes, general_loads};
use crate::notation::layout::Role;
use crate::syntax::tree::{self, Expr, Rigidity, Statement};
use std::collections::{BTreeMap, BTreeSet};

impl<'a> Reader<'a> {
    pub fn new(problem: &'a tree::Problem, units: &'a Units) -> Result<Self> {
        let (mut uses, places) = match &problem.structure {
            tree::Structure::Beam(statements) => (beam::uses(statements), beam::places(statements)),
            tree::Structure::Frame(statements) => {
                (crate::model::frame::uses(statements), Vec::new())
            }
        };
        let counts = match &problem.structure {
            tree::Structure::Beam(statements) => beam::counts(statements),
            tree::Structure::Frame(_) => Vec::new(),
        };
        let mut lets = BTreeMap::new();
        for statement in &problem.statements {
            match &statement.value {
                Statement::Assume(all) => {
                    uses.extend(
                        all.iter()
                            .flat_map(|i| [(&i.lesser, None), (&i.greater, None)]),
                    );
                }
                Statement::Method(tree::Method::Taylor { at }) => {
                    uses.push((at, Some(Role::Geometry)));
                }
                Statement::Let { name, value } if is_elementary(value) => {
                    lets.entry(name.value.clone()).or_insert(value);
                }
                _ => {}
            }
        }
        let factors = problem.loadings.symbols().into_iter();
        uses.extend(factors.map(|symbol| (symbol, Some(Role::Load))));
        let heat = temperature_without_expansion(&problem.structure);
        heat.map_or(Ok(()), |heat| refuse_another_alpha(heat, &uses, &lets))?;
        let has_bars = Implied::by(&problem.structure).any(|own| own == Implied::Axial);
        for implied in [Implied::Flexural]
            .into_iter()
            .chain(has_bars.then_some(Implied::Axial))
        {
            uses.extend(
                lets.get(&implied.name())
                    .map(|value| (*value, Some(Role::Rigidity))),
            );
        }

        let mut positions = BTreeMap::new();
        for (name, at) in &places {
            if is_coordinate(&name.value) {
                return Err(coordinate_misused(name.span, "the name of a place"));
            }
            if bare_name(at) != Some(&name.value) {
                positions.entry(name.value.clone()).or_insert(*at);
            }
        }
        let warnings = clashes::places_in_sizes(&uses, &places, &lets)?;
        let mut census = census::take(&uses, &lets);
        // Bending comes first in a formula, also where only the other stiffnesses are stated.
        let others = problem
            .structure
            .rigidities()
            .into_iter()
            .filter(|(kind, _)| *kind != Rigidity::Flexural);
        if let Some(start) = others.map(|(_, expr)| expr.span.start).min() {
            let entry = Entry {
                role: Role::Rigidity,
                takes_either_sign: false,
                first_named: start - 1,
            };
            census.entry(Implied::Flexural.name()).or_insert(entry);
        }
        if let Some(heat) = heat {
            let entry = Entry {
                role: Role::Movement,
                takes_either_sign: false,
                first_named: heat.start,
            };
            census.insert(Implied::Expansion.name(), entry);
        }
        let mut symbols = BTreeSet::new();
        for (name, entry) in general_loads::new_symbols(problem, &lets) {
            if !positions.contains_key(&name) {
                census.entry(name.clone()).or_insert(entry);
                symbols.insert(name);
            }
        }
        let signed = census.iter().filter(|(_, entry)| entry.takes_either_sign);
        let signed = signed.map(|(name, _)| Variable::Symbol(name.clone()));
        Ok(Self {
            order: Order::new(Assumptions::with_either_sign(signed)),
            load_factors: LoadFactors::new(),
            cases: Cases::default(),
            factoring: Factoring::Symbols,
            trains: Vec::new(),
            warnings,
            problem,
            units,
            census,
            lets,
            places,
            positions,
            implied_places: BTreeMap::new(),
            resolved: BTreeMap::new(),
            open: Vec::new(),
            symbols,
            counts: counts
                .into_iter()
                .flat_map(names)
                .map(|(name, _)| name.clone())
                .collect(),
        })
    }
}

/// Refuses to take `alpha` for the coefficient of `heat` where the problem has another use for it.
fn refuse_another_alpha(heat: Span, uses: &[Use<'_>], lets: &BTreeMap<Name, &Expr>) -> Result<()> {
    let alpha = Implied::Expansion.name();
    let of_structure: Vec<Use<'_>> = uses
        .iter()
        .copied()
        .filter(|(_, role)| role.is_some())
        .collect();
    let first = census::take(&of_structure, lets)
        .get(&alpha)
        .map(|entry| entry.first_named);
    let all = of_structure
        .iter()
        .map(|(expr, _)| *expr)
        .chain(lets.values().copied());
    let used = all
        .flat_map(names)
        .map(|(_, span)| span)
        .find(|span| Some(span.start) == first);
    let defined = lets
        .get(&alpha)
        .filter(|value| names(value).next().is_some());
    match used.or(defined.map(|value| value.span)) {
        Some(other) => Err(Diagnostic::at(
            heat,
            "this temperature needs a coefficient of expansion",
        )
        .label(other, "the usual one, `alpha`, has a meaning here")
        .hint("add a line such as `expansion alpha_T`, or `expansion alpha` if they are the same")),
        None => Ok(()),
    }
}
