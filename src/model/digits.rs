//! Whether a problem reads in decimals, and to how many digits.

use std::collections::BTreeSet;

use super::{Problem, stated_once};
use crate::diagnostic::Result;
use crate::notation::digits::{Count, Digits};
use crate::notation::layout::Role;
use crate::syntax::tree::{self, ExprKind, Setting, Statement, descendants};

impl Problem {
    /// Whether the geometry is in numbers, and those are measured or are all that there is.
    pub fn reads_in_decimals(&self) -> bool {
        let mut roles = self.symbols.iter().map(|(_, role)| *role);
        roles.clone().all(|role| role != Role::Geometry)
            && (self.has_decimals
                || self.units.is_in_use()
                || roles.all(|role| role == Role::Rigidity))
    }

    pub(super) fn digits_of(&self, tree: &tree::Problem, settings: &[&Setting]) -> Result<Digits> {
        let stated = stated_once(tree, "the number of digits", |line| match line {
            Statement::Digits(count) => Some(*count),
            _ => None,
        })?;
        let is_sheet = self.units.bases().is_some()
            || self.reads_in_decimals() && self.large_deflections.is_none();
        let lines = tree.statements.iter().map(|line| &line.value);
        let data = lines.filter(|line| matches!(line, Statement::Given(_) | Statement::Let { .. }));
        let data = (data.flat_map(Statement::expressions))
            .chain(tree.structure.expressions())
            .chain(settings.iter().map(|setting| &setting.value));
        let mut typed = BTreeSet::new();
        for part in data.flat_map(descendants) {
            if let ExprKind::Number(number) | ExprKind::Quantity(number, _) = &part.kind {
                typed.insert(number.value.clone());
            }
            if let Some((number, unit)) = self.units.measured(part) {
                let plain = self.units.plain(number, unit);
                typed.extend(plain.as_rational().cloned());
            }
        }
        Ok(Digits {
            count: match stated {
                Some(count) => Count::Stated(count.value),
                None if is_sheet => Count::Usual,
                None => Count::Free,
            },
            typed: typed.into(),
        })
    }
}
