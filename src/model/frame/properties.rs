//! The stiffnesses and the expansion of each member: its own, else the frame's, else the usual.

use num_traits::one;

use super::topology::{Line, Topology};
use crate::diagnostic::Result;
use crate::model::implied::Implied;
use crate::model::reader::Reader;
use crate::model::stated_twice;
use crate::syntax::only_stretches;
use crate::syntax::tree::{Expr, ExprKind, FrameStatement, Number, Rigidity, Spanned};

/// What is stated of a member, or of all.
#[derive(Clone, Copy, Default)]
pub struct Properties<'a> {
    /// In the order of [`Rigidity`].
    rigidities: [Option<&'a Expr>; 3],
    pub expansion: Option<&'a Expr>,
}

impl<'a> Properties<'a> {
    pub fn by_member(
        statements: &'a [Spanned<FrameStatement>],
        topology: &Topology<'a>,
    ) -> Result<Vec<Self>> {
        let (mut all, mut each) = (Self::default(), vec![Self::default(); topology.lines.len()]);
        for (own, line) in each.iter_mut().zip(&topology.lines) {
            for (kind, value) in line.stiffnesses {
                own.rigidities[*kind as usize] = Some(value);
            }
        }
        for statement in statements {
            let (kind, value, member) = match &statement.value {
                FrameStatement::Stiffness {
                    kind,
                    value,
                    member,
                } => (Some(*kind), value, member),
                FrameStatement::Expansion { value, member } => (None, value, member),
                _ => continue,
            };
            let index = member
                .as_ref()
                .map(|name| topology.member(name))
                .transpose()?;
            let (own, lines) = match index {
                Some(index) => (&mut each[index], &topology.lines[index..=index]),
                None => (&mut all, &topology.lines[..]),
            };
            if kind.is_some_and(|kind| kind != Rigidity::Axial)
                && lines.iter().all(|line| line.is_bar)
            {
                return Err(only_stretches(statement.span));
            }
            let (place, what) = match kind {
                Some(kind) => (&mut own.rigidities[kind as usize], "the stiffness"),
                None => (&mut own.expansion, "the expansion"),
            };
            if let Some(first) = place.replace(value) {
                let refusal = stated_twice(what, first.span, value.span);
                return Err(match index {
                    Some(_) => refusal,
                    None => refusal.hint(format!(
                        "or give a member its own, by ending the line with `on {}`",
                        lines[0].name
                    )),
                });
            }
        }
        let completed = each.into_iter().map(|own| Self {
            rigidities: [0, 1, 2].map(|kind| own.rigidities[kind].or(all.rigidities[kind])),
            expansion: own.expansion.or(all.expansion),
        });
        Ok(completed.collect())
    }

    /// Those that the member on `line` has.
    pub fn stiffnesses(&self, line: &Line<'_>, reader: &Reader<'_>) -> Vec<(Rigidity, Expr)> {
        let stated = |kind: Rigidity| Some((kind, self.rigidities[kind as usize]?.clone()));
        if !line.is_bar {
            return [Rigidity::Flexural, Rigidity::Axial, Rigidity::Shear]
                .into_iter()
                .filter_map(stated)
                .collect();
        }
        // No moment bends a bar, so any flexural rigidity will do.
        let kind = ExprKind::Number(Number {
            value: one(),
            last_digit: 0,
        });
        vec![
            (
                Rigidity::Flexural,
                Expr {
                    kind,
                    span: line.span,
                },
            ),
            stated(Rigidity::Axial)
                .unwrap_or_else(|| (Rigidity::Axial, reader.implied(Implied::Axial))),
        ]
    }
}
