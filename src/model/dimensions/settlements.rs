//! A bare settlement where deflections have a unit of their own, which it may be meant in.

use super::bare::is_bare;
use crate::diagnostic::Diagnostic;
use crate::model::evaluate::bare_name;
use crate::model::units::Units;
use crate::syntax::tree::{
    BeamStatement, Expr, ExprKind, FrameStatement, Problem, Statement, Structure,
};
use num_traits::Zero;

pub fn bare_settlements(problem: &Problem, units: &Units) -> Vec<Diagnostic> {
    let (Some([_, length]), Some(second)) = (units.bases(), units.second_length()) else {
        return Vec::new();
    };
    let defined = |expr: &Expr| {
        let name = bare_name(expr.unsigned())?;
        let given = problem.given().find(|own| own.name.value == *name);
        given.map(|own| &own.value).or_else(|| {
            (problem.statements.iter()).find_map(|line| match &line.value {
                Statement::Let { name: own, value } if own.value == *name => Some(value),
                _ => None,
            })
        })
    };
    let is_zero = |expr: &Expr| matches!(&expr.kind, ExprKind::Number(own) if own.value.is_zero());
    let amounts = settlements(&problem.structure).into_iter();
    let amounts = amounts.map(|own| defined(own).unwrap_or(own));
    let warnings = amounts
        .filter(|own| is_bare(own) && !is_zero(own))
        .map(|own| {
            let message = format!("this settlement is read in {length}, and not in {second}");
            Diagnostic::warning(own.span, message)
                .note("a second length after `units` is only for showing deflections")
                .hint(format!("write `{second}` or `{length}` after the number"))
        });
    warnings.collect()
}

fn settlements(structure: &Structure) -> Vec<&Expr> {
    match structure {
        Structure::Beam(lines) => {
            Vec::from_iter(lines.iter().filter_map(|line| match &line.value {
                BeamStatement::Support { settles, .. } => settles.as_ref(),
                _ => None,
            }))
        }
        Structure::Frame(lines) => {
            Vec::from_iter(lines.iter().filter_map(|line| match &line.value {
                FrameStatement::Support { settles, .. } => settles.as_ref(),
                _ => None,
            }))
        }
    }
}
