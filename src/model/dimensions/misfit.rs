//! An expression of one dimension where another is needed.

use crate::diagnostic::{Diagnostic, Span};
use crate::model::units::{Kind, Units};
use crate::syntax::tree::Dimension;

#[derive(Clone, Debug)]
pub struct Misfit {
    pub span: Span,
    pub(super) found: Option<Kind>,
    pub(super) needed: Option<Kind>,
    /// What is found, over what is needed.
    pub(super) excess: Option<Dimension>,
    /// The stated units that lead to it. With none, only symbols disagree.
    pub(super) sources: Vec<Span>,
}

impl Misfit {
    /// "is short of one length", "has one force too many".
    pub fn shortfall(&self) -> String {
        let Some(excess) = self.excess else {
            return "is of another dimension".to_owned();
        };
        let counted = |sign: i32| {
            let powers = excess
                .powers()
                .map(|(base, power)| (base, power * sign))
                .into_iter();
            let each = powers.filter(|(_, count)| *count > 0);
            let each = each.map(|(base, count)| match count {
                1 => format!("one {base}"),
                2 => format!("two {base}s"),
                3 => format!("three {base}s"),
                _ => format!("{count} {base}s"),
            });
            Some(each.collect::<Vec<_>>().join(" and ")).filter(|words| !words.is_empty())
        };
        let clauses = [
            counted(-1).map(|words| format!("is short of {words}")),
            counted(1).map(|words| format!("has {words} too many")),
        ];
        let clauses: Vec<String> = clauses.into_iter().flatten().collect();
        clauses.join(", and ")
    }

    /// The refusal of the units that lead to this misfit. It points first at the one unit, if there
    /// is only one.
    pub(super) fn refusal(&self, units: &Units) -> Diagnostic {
        let is_inside = |source: &Span| self.span.to(*source) == self.span;
        let (message, remark) = match (self.found, self.needed) {
            (Some(found), Some(needed)) => (
                format!(
                    "the units give {}, where {} is needed",
                    found.noun(),
                    needed.noun()
                ),
                format!("this is {}, and must be {}", found.noun(), needed.noun()),
            ),
            _ => (
                "the units do not fit".to_owned(),
                format!("this {}", self.shortfall()),
            ),
        };
        let elsewhere = self.sources.iter().filter(|source| !is_inside(source));
        let refusal = elsewhere.fold(Diagnostic::unplaced(message), |refusal, source| {
            refusal.label(*source, "")
        });
        let refusal = refusal.label(self.span, remark);
        match self
            .needed
            .and_then(|own| Some(Units::advised(own, &units.shown(own)?)))
        {
            Some(unit) => refusal.hint(format!("it must come out in a unit such as {unit}")),
            None => refusal.hint("check the units of the numbers that go into it"),
        }
    }
}
