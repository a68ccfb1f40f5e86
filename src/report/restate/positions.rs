//! Symbols for the measured positions at which a structure in symbols is asked for its results.

use super::naming::Namer;
use crate::algebra::value::Value;
use crate::document::derivation::Finding;
use crate::model::evaluate::{is_elementary, names};
use crate::model::units::{Kind, Units, kind_of};
use crate::report::sizes;
use crate::syntax::tree::{Expr, ExprKind, Inequality, Spanned, Statement, Structure, descendants};

impl Namer<'_> {
    /// The numbers of the geometry tell between which points each one lies.
    pub fn name_positions(&mut self) {
        let (mut statements, points) = (std::mem::take(&mut self.tree.statements), self.points());
        let (mut known, mut orders, mut asked) = (points.clone(), Vec::new(), Vec::new());
        let units = &self.stated.context.problem.units;
        for line in &mut statements {
            let questions = match &mut line.value {
                Statement::Find(find) => vec![&mut find.value],
                Statement::Check(own) => vec![&mut own.compared.left, &mut own.compared.right],
                _ => Vec::new(),
            };
            (questions.into_iter()).for_each(|own| gather_positions(own, units, &mut asked));
        }
        for position in asked {
            let Some(number) = (self.values.number(position)).filter(|own| !own.is_zero()) else {
                continue;
            };
            if let Some((_, same)) = known.iter().find(|(own, _)| *own == number) {
                position.kind = same.kind.clone();
                continue;
            }
            let name = self.free_name("x", "", true);
            self.add(&name, position, Kind::LENGTH, None);
            position.kind = ExprKind::Name(name);
            let after = points.partition_point(|(own, _)| {
                (own - &number).constant_sign().is_some_and(|s| s.is_lt())
            });
            let before = after.checked_sub(1).map(|own| [&points[own].1, &*position]);
            let pairs = before
                .into_iter()
                .chain(points.get(after).map(|own| [&*position, &own.1]));
            orders.extend(pairs.map(|[lesser, greater]| Inequality {
                lesser: lesser.clone(),
                greater: greater.clone(),
                strict: true,
                span: position.span,
            }));
            known.push((number, position.clone()));
        }
        let span = orders.first().map(|own| own.span);
        let value = Statement::Assume(orders);
        statements.extend(span.map(|span| Spanned { value, span }));
        self.tree.statements = statements;
    }

    /// The points of a beam that its statements or its names give, from the left, with their numbers.
    fn points(&self) -> Vec<(Value, Expr)> {
        let context = self.stated.context;
        if matches!(context.tree.structure, Structure::Frame(_)) {
            return Vec::new();
        }
        let sizes = sizes::of(&context.tree.structure);
        let typed = context.tree.structure.expressions().into_iter();
        let typed = typed.filter(|own| {
            names(own).next().is_some() && sizes.iter().all(|size| size.expr.span != own.span)
        });
        let named = context.problem.places.keys().map(|name| Expr {
            kind: ExprKind::Name(name.clone()),
            span: context.tree.header,
        });
        let all = typed.cloned().chain(named);
        let all =
            all.filter_map(|own| Some((self.values.number(&own).filter(|at| !at.is_zero())?, own)));
        Value::ascending(all, |(number, _)| number)
    }
}

/// Has `finding` say what was asked in the words of the `stated` one: "at x = 3 m".
pub fn keep_question(finding: &mut Finding, stated: &[Finding]) {
    if let Some(asked) = stated
        .iter()
        .find(|own| !own.is_default && own.name == finding.name)
    {
        (finding.label, finding.meaning) = (asked.label.clone(), asked.meaning.clone());
    }
}

/// Adds the measured lengths that the functions in `question` are read at, or searched between.
fn gather_positions<'e>(question: &'e mut Expr, units: &Units, found: &mut Vec<&'e mut Expr>) {
    let is_length = |own: &Expr| {
        let mut measures = descendants(own).filter_map(|part| units.measured(part));
        measures.any(|(_, unit)| kind_of(unit) == Kind::LENGTH)
    };
    let takes_positions =
        matches!(question.kind, ExprKind::Call { .. }) && !is_elementary(question);
    for part in question.parts_mut() {
        match takes_positions
            && names(part).next().is_none()
            && is_length(part)
            && is_elementary(part)
        {
            true => found.push(part),
            false => gather_positions(part, units, found),
        }
    }
}
