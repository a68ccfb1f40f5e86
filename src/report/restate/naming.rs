//! Gives a symbol to each size or position that would bring numbers into a working in symbols.

use crate::document::text::{Prose, prose};
use crate::model::implied::Implied;
use crate::model::{Action, Structure};
use crate::notation::formula::Formula;
use std::collections::{BTreeMap, BTreeSet};

use super::{Named, Restatement};
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Span;
use crate::model::evaluate::{has_decimals, is_coordinate, names};
use crate::model::units::Kind;
use crate::notation::layout::Role;
use crate::questions::Answers;
use crate::questions::values::Values;
use crate::report::definitions::Definitions;
use crate::report::sizes::{self, Size};
use crate::syntax::tree::{self, Expr, ExprKind, Setting, Spanned, Statement, descendants};

pub struct Namer<'a> {
    pub stated: &'a Answers<'a>,
    pub tree: tree::Problem,
    /// The combination that each added load is of, by the span of its statement.
    pub combined: BTreeMap<Span, Name>,
    /// The stated statement that each repeats.
    pub originals: BTreeMap<Span, Span>,
    pub values: Values<'a>,
    definitions: &'a Definitions<'a>,
    varied: &'a BTreeSet<&'a Name>,
    named: Vec<Named>,
    /// The numbers of the names that have become symbols.
    settings: Vec<Setting>,
}

impl<'a> Namer<'a> {
    pub fn new(
        stated: &'a Answers<'a>,
        definitions: &'a Definitions<'a>,
        varied: &'a BTreeSet<&'a Name>,
    ) -> Self {
        Self {
            stated,
            tree: stated.context.tree.clone(),
            combined: BTreeMap::new(),
            originals: BTreeMap::new(),
            values: Values::of(stated),
            definitions,
            varied,
            named: Vec::new(),
            settings: Vec::new(),
        }
    }

    pub fn finish(mut self, is_numeric: bool) -> Restatement {
        // First, since the working units are those of the first load.
        let given = (!self.settings.is_empty()).then_some(Spanned {
            span: Span::new(self.tree.header.start, self.tree.header.start),
            value: Statement::Given(self.settings),
        });
        self.tree.statements.splice(0..0, given);
        Restatement {
            tree: self.tree,
            named: self.named,
            is_numeric,
        }
    }

    /// Makes a symbol of each `let` name in a size that stands for a number or for a compound load.
    pub fn keep_lets_as_symbols(&mut self) {
        let (tree, definitions) = (self.stated.context.tree, self.definitions);
        let sizes = sizes::of(&tree.structure);
        let is_size = |expr: &&Expr| sizes.iter().any(|own| own.expr.span == expr.span);
        let positions = tree.structure.expressions().into_iter();
        let geometry = definitions.names_behind(positions.filter(|own| !is_size(own)));
        let mut pending: Vec<_> = sizes.iter().map(|own| (&own.expr, own.sort.role)).collect();
        let lines = tree.statements.iter().map(|line| &line.value);
        let asked = lines.filter(|own| matches!(own, Statement::Find(_) | Statement::Check(_)));
        let asked = definitions.names_behind(asked.flat_map(Statement::expressions));
        let (mut seen, mut kept) = (BTreeSet::new(), BTreeSet::new());
        while let Some((expr, role)) = pending.pop() {
            for (name, _) in names(expr).filter(|(name, _)| seen.insert(*name)) {
                let Some(own) = definitions.get(name).filter(|own| !own.is_given) else {
                    continue;
                };
                let is_measured = self.values.number(own.value).is_some()
                    && (own.value.constant().is_none() || self.has_units());
                if !geometry.contains(name)
                    && self.may_hide(own.value)
                    && (is_measured || self.is_compound(own.value, role))
                {
                    kept.insert(name);
                    self.give(own.name, own.value);
                } else {
                    pending.push((own.value, role));
                }
            }
        }
        // A measured number in a question would stand among the symbols of its answer.
        for own in definitions.in_order(&asked) {
            let name = &own.name.value;
            let is_measured = self
                .values
                .value(own.value)
                .is_some_and(|own| own.is_constant())
                && descendants(own.value).any(|part| matches!(part.kind, ExprKind::Quantity(..)));
            if is_measured && !own.is_given && !geometry.contains(name) && kept.insert(name) {
                self.give(own.name, own.value);
            }
        }
        self.tree.statements.retain(
            |line| !matches!(&line.value, Statement::Let { name, .. } if kept.contains(&name.value)),
        );
    }

    pub fn has_units(&self) -> bool {
        self.stated.context.problem.units.bases().is_some()
    }

    /// Whether a symbol can stand for `expr`: nothing in it varies, along the beam or in a question.
    pub fn may_hide(&self, expr: &Expr) -> bool {
        let mut behind = self.definitions.names_behind([expr]).into_iter();
        behind.all(|name| !is_coordinate(name) && !self.varied.contains(name))
            && self.values.value(expr).is_some_and(|own| !own.is_zero())
    }

    /// Whether the algebra would not leave the size `expr` as it is written. Plain numbers are left
    /// to a problem that has no units, whose results are multiples of its symbols.
    pub fn is_compound(&self, expr: &Expr, role: Role) -> bool {
        let has = |test: fn(&ExprKind) -> bool| descendants(expr).any(|part| test(&part.kind));
        let is_load = matches!(role, Role::Load | Role::Movement);
        match names(expr).next() {
            None => self.has_units(),
            Some(_) => {
                has(|part| matches!(part, ExprKind::Quantity(..)))
                    || is_load
                        && (has_decimals(expr) || has(|part| matches!(part, ExprKind::Sum(_))))
            }
        }
    }

    /// Whether `size` is the one stiffness of its kind, and has a factor in decimals: 0.35 E I.
    /// Among several, such factors are ratios, which the working needs as numbers.
    fn is_effective(&self, size: &Size<Expr>) -> bool {
        let structure = &self.stated.context.tree.structure;
        let is_the_same = |own: &Size<Expr>| {
            own.sort != size.sort || self.values.value(&own.expr) == self.values.value(&size.expr)
        };
        size.sort.role == Role::Rigidity
            && names(&size.expr).next().is_some()
            && has_decimals(&size.expr)
            && Implied::by(structure).all(|own| own.kind() != size.sort.kind)
            && sizes::of(structure).iter().all(is_the_same)
    }

    /// Names the compound sizes of the statements that are `chosen`. Equal ones get one name.
    pub fn name_sizes(&mut self, chosen: impl Fn(Span) -> bool) {
        let mut distinct: Vec<(Size<Expr>, Value, Option<Name>)> = Vec::new();
        let mut places = Vec::new();
        for size in sizes::of(&self.tree.structure) {
            let (expr, case) = (size.expr.unsigned(), self.case_of(size.line));
            let is_compound = self.is_compound(expr, size.sort.role) || self.is_effective(&size);
            let is_named = chosen(size.line) && is_compound && self.may_hide(expr);
            let value = self.values.value(expr).filter(|_| is_named);
            places.push(value.map(|value| {
                let same = distinct.iter().position(|(other, own, under)| {
                    (other.sort, own, under) == (size.sort, &value, &case)
                });
                same.unwrap_or_else(|| {
                    distinct.push((size, value, case));
                    distinct.len() - 1
                })
            }));
        }
        let combinations: BTreeSet<&Name> = self.combined.values().collect();
        let is_only_combination = combinations.len() == 1;
        let mut names = Vec::new();
        for (size, _, case) in &distinct {
            let like = distinct.iter();
            let like = like.filter(|(own, _, under)| (own.sort, under) == (size.sort, case));
            let (letter, under) = (size.sort.letter, self.combined.get(&size.line).cloned());
            let is_plain = under.is_some() && is_only_combination && self.is_free(letter);
            let case = case.as_ref().filter(|_| !is_plain).map_or("", Name::as_str);
            let case = if self.is_effective(size) { "eff" } else { case };
            let is_one_of_several = like.count() > 1;
            let name = self.free_name(letter, case, is_one_of_several);
            let place = is_one_of_several.then(|| self.place(size.line)).flatten();
            let remark = under.map(|own| prose![format!("under {own}"), place.unwrap_or_default()]);
            self.add(&name, size.expr.unsigned(), size.sort.kind, remark);
            names.push(name);
        }
        for (size, place) in sizes::of_mut(&mut self.tree.structure)
            .into_iter()
            .zip(places)
        {
            if let Some(place) = place {
                unsigned(size.expr).kind = ExprKind::Name(names[place].clone());
            }
        }
    }

    /// Where the load of the added statement at `line` acts, as far as that tells it from others.
    fn place(&self, line: Span) -> Option<Prose> {
        let (context, original) = (self.stated.context, self.originals.get(&line)?);
        let mut loads = context.problem.structure.loads();
        loads.retain(|(_, own)| own.span == *original);
        let ((place, first), (_, last)) = (loads.first()?, loads.last()?);
        let at = |value: &Value| match value.is_constant() {
            true => context.in_its_unit(value, Kind::LENGTH),
            false => context.plain_formula(value),
        };
        let words = match (&context.problem.structure, &first.action, &last.action) {
            (Structure::Frame(frame), ..) => match frame.members.get(*place) {
                Some(member) => prose![", on ", Formula::Symbol(member.name.clone())],
                None => prose![
                    ", at ",
                    Formula::Symbol(frame.nodes[place - frame.members.len()].name.clone())
                ],
            },
            (_, Action::Distributed { from, .. }, Action::Distributed { to, .. }) => {
                match from.is_zero() && Some(to) == context.problem.length() {
                    true => Prose::default(),
                    false => prose![", from ", at(from), " to ", at(to)],
                }
            }
            (_, Action::Force { at: position, .. } | Action::Couple { at: position, .. }, _) => {
                prose![", at ", at(position)]
            }
            _ => Prose::default(),
        };
        Some(prose![
            words,
            if first.case.is_some() {
                ", patterned"
            } else {
                ""
            }
        ])
    }

    fn case_of(&self, line: Span) -> Option<Name> {
        let stated = || Some(&self.tree.loadings.cases.get(&line)?.name.value);
        self.combined.get(&line).or_else(stated).cloned()
    }

    pub fn add(&mut self, name: &Name, expr: &Expr, kind: Kind, remark: Option<Prose>) {
        let (value, span) = (name.clone(), expr.span);
        self.give(&Spanned { value, span }, expr);
        self.values.define(name, expr);
        self.named.push(Named {
            name: name.clone(),
            expr: expr.clone(),
            kind,
            remark,
        });
    }

    fn give(&mut self, name: &Spanned<Name>, expr: &Expr) {
        if self.values.number(expr).is_some() {
            self.settings.push(Setting {
                name: name.clone(),
                value: expr.clone(),
            });
        }
    }

    fn is_free(&self, name: &str) -> bool {
        let (name, stated) = (Name::new(name), self.stated);
        !stated.names.contains(&name)
            && !stated
                .context
                .problem
                .has_symbol(&Variable::Symbol(name.clone()))
            && self.named.iter().all(|own| own.name != name)
            && stated.results.findings.iter().all(|own| own.name != name)
    }

    /// `letter` with `subscript`, and with a number if it is one of several or is taken.
    pub fn free_name(&self, letter: &str, subscript: &str, is_numbered: bool) -> Name {
        let numbers = (usize::from(is_numbered)..).map(|number| match number {
            0 => subscript.to_owned(),
            _ if subscript.is_empty() => number.to_string(),
            _ => format!("{number}_{subscript}"),
        });
        let mut names = numbers.map(|own| match own.is_empty() {
            true => letter.to_owned(),
            false => format!("{letter}_{own}"),
        });
        Name::new(&names.find(|own| self.is_free(own)).unwrap_or_default())
    }
}

fn unsigned(expr: &mut Expr) -> &mut Expr {
    match expr.kind {
        ExprKind::Negate(ref mut inner) => unsigned(inner),
        _ => expr,
    }
}
