//! Tables with horizontal rules, which run over pages and are split where they are too wide.

use super::prose;
use crate::document::text::{Prose, Table};
use crate::emit::columns::{self, Align, Fitted};
use crate::emit::typesetting::metrics::{self, EM, length};

/// Twice the inset of a cell.
const GAP: usize = 12 * EM / 10;
/// A table of no more rows is kept on one page.
const SHORT: usize = 16;

const INNER_RULE: &str = "  table.hline(stroke: 0.5pt),\n";

pub fn write(table: &Table, width: usize) -> String {
    let caption = (table.caption.as_ref()).map(|own| format!("#lead[{}]\n", prose::write(own)));
    let panels = columns::panels(table, width - GAP, GAP, metrics::prose_width);
    let panels = panels.iter().map(|columns| panel(table, columns));
    caption.into_iter().chain(panels).collect()
}

fn panel(table: &Table, panel: &[Fitted]) -> String {
    let widths = panel.iter().map(|fitted| match fitted.wraps {
        true => length(fitted.width + GAP) + ", ",
        false => "auto, ".to_owned(),
    });
    let sides = panel.iter().map(|fitted| match fitted.column.align {
        Align::Right | Align::Point(_) if !fitted.wraps => "right, ",
        _ => "left, ",
    });
    let (widths, sides) = (String::from_iter(widths), String::from_iter(sides));
    let is_long = columns::rows(table).count() > SHORT || panel.iter().any(|own| own.wraps);
    let mut head = "  table.hline(stroke: 0.8pt),\n".to_owned();
    if !table.header.is_empty() {
        head = format!(
            "  table.header(\n{head}{}{INNER_RULE}  ),\n",
            row(panel, &table.header)
        );
    }
    let sections =
        (table.sections.iter()).map(|rows| rows.iter().map(|own| row(panel, own)).collect());
    let body = sections.collect::<Vec<String>>().join(INNER_RULE);
    format!("#ruled(breakable: {is_long}, columns: ({widths}), align: ({sides}),\n{head}{body})\n")
}

fn row(panel: &[Fitted], cells: &[Prose]) -> String {
    let cells = panel.iter().map(|fitted| {
        let cell = fitted.column.cell(cells);
        match fitted.column.padding(cell) {
            _ if fitted.wraps => format!(
                " [{}],",
                prose::within(cell, fitted.width - fitted.width / 4)
            ),
            padding if padding.is_empty() => format!(" [{}],", prose::within(cell, fitted.width)),
            padding => format!(" [{}#hide(\"{padding}\")],", prose::write(cell)),
        }
    });
    format!(" {}\n", String::from_iter(cells))
}
