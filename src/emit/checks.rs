//! The one table of a problem's checks.

use crate::document::derivation::Check;
use crate::document::text::{Block, Prose, Table};
use crate::notation::formula::Formula;

pub fn table(checks: &[Check]) -> Option<Block> {
    let has_loadings = checks
        .iter()
        .any(|own| own.under.is_some() || own.is_unfactored);
    let row = |cells: [Prose; 7]| {
        let kept = cells.into_iter().enumerate();
        kept.filter_map(|(column, cell)| (column != 1 || has_loadings).then_some(cell))
            .collect()
    };
    let rows = checks.iter().enumerate().map(|(index, check)| {
        let [value, limit] = check.sides.clone().map(Prose::from);
        let unfactored = if check.is_unfactored {
            "no factors"
        } else {
            ""
        };
        let number = || (index + 1).to_string();
        let ratio = check
            .ratio
            .as_ref()
            .map(|own| Formula::decimal(&own.decimal).into());
        row([
            Prose::from(check.caption.clone().unwrap_or_else(number)),
            check
                .under
                .as_ref()
                .map_or(unfactored, |own| own.as_str())
                .into(),
            value,
            check.sign.into(),
            limit,
            ratio.unwrap_or_default(),
            if check.verdict.failure.is_none() {
                "OK"
            } else {
                "FAILS"
            }
            .into(),
        ])
    });
    (!checks.is_empty()).then(|| {
        Block::Table(Table {
            caption: None,
            header: row(["Check", "Under", "Value", "", "Limit", "Ratio", ""].map(Prose::from)),
            sections: vec![rows.collect()],
        })
    })
}
