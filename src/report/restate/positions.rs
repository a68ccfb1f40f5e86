//! Symbols for the measured positions at which a structure in symbols is asked for its results.

use super::naming::Namer;
use crate::algebra::value::Value;
use crate::document::derivation::Finding;
use crate::model::evaluate::{descendants, names};
use crate::model::units::Kind;
use crate::notation::layout::Role;
use crate::report::sizes;
use crate::syntax::tree::{
    Argument, Expr, ExprKind, Function, Inequality, Spanned, Statement, Structure,
};

impl Namer<'_> {
    /// Only if the geometry has numbers, since they tell between which points each one lies.
    pub fn name_positions(&mut self) {
        let stated = self.stated;
        let mut symbols = stated.context.problem.symbols.iter();
        if symbols.any(|(own, role)| *role == Role::Geometry && stated.given.written(own).is_none())
        {
            return;
        }
        let (mut statements, points) = (std::mem::take(&mut self.tree.statements), self.points());
        let (mut known, mut orders) = (points.clone(), Vec::new());
        for line in &mut statements {
            let Statement::Find(find) = &mut line.value else {
                continue;
            };
            let position = asked_position(&mut find.value).filter(|own| self.may_hide(own));
            let Some((number, position)) =
                position.and_then(|own| Some((self.values.number(own)?, own)))
            else {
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

/// Where `question` reads a field, if that is all that it does.
fn asked_position(question: &mut Expr) -> Option<&mut Expr> {
    use Function::*;
    let ExprKind::Call {
        function,
        arguments,
    } = &mut question.kind
    else {
        return None;
    };
    matches!(
        function.value,
        Deflection | Slope | Rotation | Moment | Shear
    )
    .then_some(())?;
    let mut values = arguments.iter_mut().filter_map(|own| match own {
        Argument::Value(value) => Some(value),
        _ => None,
    });
    let is_measured =
        |own: &Expr| descendants(own).any(|p| matches!(p.kind, ExprKind::Quantity(..)));
    values
        .next_back()
        .filter(|own| is_measured(own) && names(own).next().is_none())
}
