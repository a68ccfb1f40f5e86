//! Loads that differ only in size, and so can be added before the structure is solved.

use std::collections::{BTreeMap, BTreeSet};

use super::naming::Namer;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Span;
use crate::model::beam::Bay;
use crate::model::{Action, Load, LoadCase, Vector};
use crate::notation::layout::Role;
use crate::report::sizes::{self, Size};
use crate::syntax::tree::{Expr, ExprKind, Sign, Term};

/// A statement of a load.
pub struct Loaded {
    pub line: Span,
    /// Of a linear load there are two.
    pub sizes: Vec<Expr>,
    /// Statements with the same index have the same shape.
    pub shape: usize,
    /// Whether it acts against the first of its shape.
    pub is_reversed: bool,
}

/// What a load is at a size of 1: where it acts, how, which way, and in which bay of a pattern.
type UnitLoad<'a> = (usize, Action, Vector, &'a Option<Value>, Option<Bay>);

impl Namer<'_> {
    /// The statements of loads, in the order of the file.
    pub fn loads(&self) -> Vec<Loaded> {
        let mut lines: BTreeMap<Span, Vec<Expr>> = BTreeMap::new();
        for Size { expr, sort, line } in sizes::of(&self.tree.structure) {
            if sort.role == Role::Load {
                lines.entry(line).or_default().push(expr);
            }
        }
        let mut actions: BTreeMap<Span, Vec<(usize, &Load)>> = BTreeMap::new();
        for (place, load) in self.stated.context.problem.structure.loads() {
            actions.entry(load.span).or_default().push((place, load));
        }
        let typed: BTreeMap<Span, Expr> = (sizes::of(&self.stated.context.tree.structure)
            .into_iter())
        .map(|own| (own.line, own.expr))
        .collect();
        let mut shapes: Vec<Option<(Vec<UnitLoad>, bool)>> = Vec::new();
        let loads = lines.into_iter().map(|(line, sizes)| {
            let size = typed.get(&line).filter(|_| sizes.len() == 1);
            let size = size.and_then(|own| self.values.value(own));
            let own = size.and_then(|size| shape(actions.get(&line)?, &size));
            let like = shapes.iter().enumerate().find_map(|(index, other)| {
                let ((shape, sense), (other, first)) = (own.as_ref()?, other.as_ref()?);
                (shape == other).then_some((index, sense != first))
            });
            let (shape, is_reversed) = like.unwrap_or_else(|| {
                shapes.push(own);
                (shapes.len() - 1, false)
            });
            Loaded {
                line,
                sizes,
                shape,
                is_reversed,
            }
        });
        loads.collect()
    }

    /// Makes one load of those in a case that have one shape, if any of them is compound.
    pub fn add_up_like_loads(&mut self) {
        let mut groups: BTreeMap<_, Vec<Loaded>> = BTreeMap::new();
        for load in self.loads() {
            let case = self.stated.context.problem.cases.of_statement(load.line);
            groups.entry((case, load.shape)).or_default().push(load);
        }
        let (mut sums, mut dropped) = (BTreeMap::new(), BTreeSet::new());
        for group in groups.values().filter(|own| own.len() > 1) {
            let sizes = || group.iter().map(|own| &own.sizes[0]);
            let terms = group.iter();
            let terms = terms.map(|own| {
                (
                    own.is_reversed != group[0].is_reversed,
                    own.sizes[0].clone(),
                )
            });
            if let Some(total) = sum(terms)
                && sizes().any(|own| self.is_compound(own, Role::Load))
                && self.may_hide(&total)
            {
                sums.insert(group[0].line, total);
                dropped.extend(group[1..].iter().map(|own| own.line));
            }
        }
        for size in sizes::of_mut(&mut self.tree.structure) {
            if let Some(total) = sums.remove(&size.line) {
                *size.expr = total;
            }
        }
        self.tree.structure.retain(|line| !dropped.contains(&line));
    }
}

/// The shape of `loads`, whose statement gives them that `size`, and whether they act against it.
fn shape<'a>(loads: &[(usize, &'a Load)], size: &Value) -> Option<(Vec<UnitLoad<'a>>, bool)> {
    (!size.depends_on(&Variable::Coordinate)).then_some(())?;
    let (_, first) = loads.first()?;
    let is_against = first.action.size().over(size).ok()?.leads_with_minus();
    let Vector { right, up } = &first.direction;
    let is_turned = if up.is_zero() { right } else { up }.leads_with_minus() && !first.is_couple();
    let sign = Value::from(if is_turned { -1 } else { 1 });
    let each = loads.iter().map(|(place, load)| {
        let action = load.action.scaled(&load.action.size().recip().ok()?);
        let direction = Vector {
            right: &load.direction.right * &sign,
            up: &load.direction.up * &sign,
        };
        let bay = load.case.map(|LoadCase::Pattern(bay, _)| bay);
        Some((*place, action, direction, &load.projection, bay))
    });
    Some((each.collect::<Option<_>>()?, is_against != is_turned))
}

/// The sum of `terms`, each of which says whether it is subtracted.
pub fn sum(terms: impl IntoIterator<Item = (bool, Expr)>) -> Option<Expr> {
    let mut terms = terms.into_iter();
    let (is_negative, first) = terms.next()?;
    let span = first.span;
    let value = match is_negative {
        true => Expr {
            kind: ExprKind::Negate(Box::new(first)),
            span,
        },
        false => first,
    };
    let sign = Sign::Plus;
    let mut all = vec![Term { sign, value }];
    all.extend(terms.map(|(is_negative, value)| Term {
        sign: if is_negative { Sign::Minus } else { Sign::Plus },
        value,
    }));
    let span = all.iter().fold(span, |span, own| span.to(own.value.span));
    Some(Expr::sum(all, span))
}
