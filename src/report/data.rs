//! The data of a page: each number as it is typed, and each formula among them worked out once.

use crate::diagnostic::Span;
use std::collections::{BTreeMap, BTreeSet};

use super::definitions::Definitions;
use super::restate::Restatement;
use super::sizes;
use crate::algebra::name::Name;
use crate::document::text::{Block, Equation, Prose, prose};
use crate::model::evaluate::{bare_name, is_coordinate, names};
use crate::model::implied::Implied;
use crate::model::typed::as_typed;
use crate::model::units::Kind;
use crate::notation::formula::Formula;
use crate::notation::layout::Role;
use crate::questions::Answers;
use crate::questions::values::Values;
use crate::syntax::tree::{Expr, ExprKind, Setting, Statement};

pub struct Data<'a> {
    stated: &'a Answers<'a>,
    values: Values<'a>,
    /// `L = 6 m`, and where the file has it.
    plain: Vec<(Span, Formula)>,
    worked: Vec<Equation>,
    /// What is written for each name that has a number.
    numbers: BTreeMap<Name, Formula>,
    pub defined: BTreeSet<Name>,
}

impl<'a> Data<'a> {
    pub fn of(
        stated: &'a Answers<'a>,
        overrides: &[Setting],
        restatement: Option<&Restatement>,
    ) -> Self {
        let mut data = Self {
            stated,
            values: Values::of(stated),
            plain: Vec::new(),
            worked: Vec::new(),
            numbers: BTreeMap::new(),
            defined: BTreeSet::new(),
        };
        data.add_definitions(overrides);
        let is_numeric = restatement.map_or(
            stated
                .context
                .problem
                .symbols
                .iter()
                .all(|(_, role)| *role != Role::Geometry),
            |own| own.is_numeric,
        );
        if is_numeric {
            data.add_sizes();
        }
        for own in restatement.iter().flat_map(|own| &own.named) {
            data.values.define(&own.name, &own.expr);
            data.add_name(&own.name, &own.expr, Some(own.kind), own.remark.clone());
        }
        data
    }

    pub fn blocks(mut self) -> Vec<Block> {
        self.plain.sort_by_cached_key(|(span, _)| *span);
        let plain = Prose::list(self.plain.iter().map(|(_, own)| own.clone()));
        let lead = if self.plain.len() == 1 {
            "The given number is "
        } else {
            "The numbers are "
        };
        let words = match (self.plain.is_empty(), self.worked.is_empty()) {
            (true, true) => return Vec::new(),
            (true, false) => "Here".into(),
            (false, true) => prose![lead, plain, "."],
            (false, false) => prose![lead, plain, ", so that"],
        };
        let worked = (!self.worked.is_empty()).then_some(Block::Equations(self.worked));
        [Block::Paragraph(words)]
            .into_iter()
            .chain(worked)
            .collect()
    }

    /// The given numbers, and the `let` names that the sizes are typed in or that have numbers.
    fn add_definitions(&mut self, overrides: &[Setting]) {
        let (stated, tree) = (self.stated, self.stated.context.tree);
        let definitions = Definitions::of(tree, overrides);
        let sizes = sizes::of(&tree.structure);
        let lines = tree.statements.iter().map(|line| &line.value);
        let asked =
            lines.filter(|own| !matches!(own, Statement::Let { .. } | Statement::Expect(_)));
        let used = (asked.flat_map(Statement::expressions))
            .chain(tree.structure.expressions())
            .chain(tree.loadings.symbols());
        let given: Vec<Name> = stated
            .given
            .all()
            .filter_map(|(own, _)| own.name())
            .collect();
        let has_numbers =
            self.has_units() || !given.is_empty() || stated.context.problem.digits.is_set();
        let mut candidates = definitions.names_behind(used);
        let implied = Vec::from_iter(Implied::by(&tree.structure).map(Implied::name));
        candidates.extend(
            stated
                .context
                .problem
                .abbreviations
                .iter()
                .map(|own| &own.0),
        );
        candidates.extend(given.iter().chain(&implied));
        let numbered =
            definitions
                .in_order(&candidates)
                .into_iter()
                .filter(|own| match own.is_given {
                    true => given.contains(&own.name.value),
                    false => {
                        self.values.number(own.value).is_some()
                            && (has_numbers || own.value.constant().is_some())
                    }
                });
        let numbered: Vec<_> = numbered.collect();
        let typed = (sizes.iter().map(|own| &own.expr)).chain(numbered.iter().map(|own| own.value));
        let mut shown = definitions.names_behind(typed);
        shown.extend(numbered.iter().map(|own| &own.name.value));
        for own in definitions.in_order(&shown) {
            let name = &own.name.value;
            let dimensions = stated.context.problem.dimensions(tree);
            let kind = dimensions.and_then(|own| own.of_name(name));
            self.add_name(name, own.value, kind, None);
        }
    }

    /// The sizes that have no name and are more than a number.
    fn add_sizes(&mut self) {
        let sizes = sizes::of(&self.stated.context.tree.structure);
        for size in &sizes {
            let expr = size.expr.unsigned();
            if is_number(expr)
                || bare_name(expr).is_some()
                || expr.constant().is_some() && !self.has_units()
            {
                continue;
            }
            let Some((mut links, _)) = self.worked_out(expr, Some(size.sort.kind)) else {
                continue;
            };
            let mut like = sizes.iter().filter(|own| own.sort == size.sort);
            let is_only =
                like.all(|own| self.values.value(&own.expr) == self.values.value(&size.expr));
            if size.sort.role == Role::Rigidity && names(expr).next().is_none() && is_only {
                links.insert(0, Formula::symbol(size.sort.letter));
            }
            self.add_chain(links, None);
        }
    }

    fn has_units(&self) -> bool {
        self.stated.context.problem.units.is_in_use()
    }

    fn add_name(&mut self, name: &Name, expr: &Expr, kind: Option<Kind>, remark: Option<Prose>) {
        let (context, label) = (self.stated.context, Formula::Symbol(name.clone()));
        self.defined.insert(name.clone());
        if names(expr).any(|(own, _)| is_coordinate(own)) || self.values.number(expr).is_none() {
            return self.add_chain(vec![label, as_typed(expr, &context.problem.units)], remark);
        }
        let is_plain = is_number(expr.unsigned()) || expr.constant().is_some() && !self.has_units();
        let Some((links, number)) = self.worked_out(expr, kind) else {
            return;
        };
        // EI = E I says nothing.
        let letters: String = names(expr).map(|(own, _)| own.as_str()).collect();
        let links = &links[usize::from(letters == name.as_str())..];
        match is_plain {
            true => self.plain.push((expr.span, label.equals(number.clone()))),
            false => self.add_chain([&[label], links].concat(), remark),
        }
        self.numbers.insert(name.clone(), number);
    }

    /// `expr` as it is typed, with numbers for its names, and its value, which is also given alone.
    fn worked_out(&self, expr: &Expr, kind: Option<Kind>) -> Option<(Vec<Formula>, Formula)> {
        let context = self.stated.context;
        let (value, typed) = (
            self.values.number(expr)?,
            as_typed(expr, &context.problem.units),
        );
        let substitution = typed.replaced(&|name| self.numbers.get(name).cloned());
        let number = context.as_datum(&value, kind, expr, &substitution);
        let is_complete = substitution.symbols().is_empty();
        let links = [
            Some(typed),
            is_complete.then_some(substitution),
            Some(number.clone()),
        ];
        Some((links.into_iter().flatten().collect(), number))
    }

    fn add_chain(&mut self, mut links: Vec<Formula>, remark: Option<Prose>) {
        links.dedup();
        let is_chain = links.len() > 1;
        let formula = links
            .into_iter()
            .reduce(Formula::equals)
            .filter(|_| is_chain);
        let formula = formula.filter(|own| self.worked.iter().all(|other| other.formula != *own));
        let number = None;
        self.worked.extend(formula.map(|formula| Equation {
            formula,
            remark,
            number,
        }));
    }
}

fn is_number(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Number(_) | ExprKind::Quantity(..))
}
