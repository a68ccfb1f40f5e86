//! The loads of a combination, factored and added up: w = 1.35 g + 1.5 q.
//!
//! They form a case of their own, and the combination becomes that case alone.

use std::collections::BTreeSet;

use super::naming::Namer;
use super::shapes::{Loaded, sum};
use crate::algebra::name::Name;
use crate::diagnostic::Span;
use crate::model::Loading;
use crate::model::evaluate::names;
use crate::report::sizes;
use crate::report::working::worked_loadings;
use crate::syntax::tree::{CaseLine, Expr, ExprKind, Factor, Loadings, Sign, Spanned};

impl Namer<'_> {
    /// For each combination that the page works, unless it holds more than loads.
    pub fn add_combined_loads(&mut self) {
        let (context, worked) = (self.stated.context, worked_loadings(self.stated));
        let (cases, stated) = (&context.problem.cases, &context.tree.loadings);
        if cases.combinations.is_empty() {
            return;
        }
        let loads = self.loads();
        for (index, combination) in stated.combinations.iter().enumerate() {
            let loading = Some(Loading::Combination(index));
            let acts = |line: Span| {
                (cases.of_statement(line)).is_some_and(|own| !cases.factor(own, loading).is_zero())
            };
            let is_load = |line: &Span| loads.iter().any(|own| own.line == *line);
            let mut lines = self
                .tree
                .structure
                .lines()
                .into_iter()
                .filter(|own| acts(*own));
            if !worked.contains(&loading) || !lines.all(|own| is_load(&own)) {
                continue;
            }
            let (name, span) = (&combination.name.value, combination.name.span);
            // No file can have this name.
            let case = Name::new(&format!("{name} "));
            let mut shapes = BTreeSet::new();
            for first in loads
                .iter()
                .filter(|own| acts(own.line) && shapes.insert(own.shape))
            {
                let line = first.line.to(span);
                self.tree.structure.repeat(first.line, line);
                let added = sizes::of_mut(&mut self.tree.structure).into_iter();
                for (end, size) in added.filter(|own| own.line == line).enumerate() {
                    let of_case = |case: &Name| size_in(case, &loads, (first, end), stated);
                    // The end of a triangle stays 0: `1.35*0` would be a number of no dimension.
                    let is_zero = |own: &Expr| self.values.value(own).is_some_and(|v| v.is_zero());
                    if let Some(total) = factored(&combination.value, stated, &of_case)
                        && !(is_zero(&total) && is_zero(size.expr))
                    {
                        *size.expr = total;
                    }
                }
                let own = &mut self.tree.loadings;
                let value = case.clone();
                let case = CaseLine {
                    name: Spanned { value, span },
                    title: None,
                    restates_combination: true,
                };
                own.cases.insert(line, case);
                own.patterned
                    .extend(stated.patterned.contains(&first.line).then_some(line));
                self.combined.insert(line, name.clone());
                self.originals.insert(line, first.line);
            }
            if !shapes.is_empty() {
                self.tree.loadings.combinations[index].value.kind = ExprKind::Name(case);
            }
        }
        let added: BTreeSet<Span> = self.combined.keys().copied().collect();
        self.name_sizes(|line| added.contains(&line));
    }
}

/// The total size, at that `end`, of the loads of `case` that have the shape of `first`.
fn size_in(
    case: &Name,
    loads: &[Loaded],
    (first, end): (&Loaded, usize),
    loadings: &Loadings,
) -> Option<Expr> {
    let is_in_case = |line| (loadings.cases.get(line)).is_some_and(|own| own.name.value == *case);
    let like = (loads.iter()).filter(|own| own.shape == first.shape && is_in_case(&own.line));
    sum(like.map(|own| (own.is_reversed != first.is_reversed, own.sizes[end].clone())))
}

/// `combination` as it is typed, with a size in place of each case, and without those that have none.
fn factored(
    combination: &Expr,
    loadings: &Loadings,
    of_case: &impl Fn(&Name) -> Option<Expr>,
) -> Option<Expr> {
    let inner = |part: &Expr| factored(part, loadings, of_case);
    let span = combination.span;
    let kind = match &combination.kind {
        _ if !names(combination).any(|(name, _)| loadings.has(name)) => combination.kind.clone(),
        ExprKind::Name(name) => {
            let mut earlier = loadings.combinations.iter();
            return match earlier.find(|own| own.name.value == *name) {
                Some(earlier) => inner(&earlier.value),
                None => of_case(name),
            };
        }
        ExprKind::Negate(part) => ExprKind::Negate(Box::new(inner(part)?)),
        ExprKind::Sum(terms) => {
            let terms = terms.iter();
            return sum(terms.filter_map(|own| Some(signed(own.sign, inner(&own.value)?))));
        }
        ExprKind::Product(factors) => {
            let (mut all, mut is_negative) = (Vec::new(), false);
            for Factor { operation, value } in factors {
                let (is_negated, value) = signed(Sign::Plus, inner(value)?);
                let operation = *operation;
                is_negative ^= is_negated;
                all.push(Factor { operation, value });
            }
            let kind = ExprKind::Product(all);
            return sum([(is_negative, Expr { kind, span })]);
        }
        _ => return None,
    };
    Some(Expr { kind, span })
}

/// Whether the term is subtracted, and its size.
fn signed(sign: Sign, term: Expr) -> (bool, Expr) {
    match term.kind {
        ExprKind::Negate(size) => (sign == Sign::Plus, *size),
        _ => (sign == Sign::Minus, term),
    }
}
