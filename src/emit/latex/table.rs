//! Tables with `booktabs` rules, which run over pages and are split where they are too wide.

use super::prose;
use crate::document::text::{Prose, Table};
use crate::emit::columns::{self, Align, Fitted};
use crate::emit::typesetting::metrics::{self, EM, length};

/// Twice `\tabcolsep`.
const GAP: usize = 12 * EM / 10;
/// A table of no more rows is kept on one page.
const SHORT: usize = 16;

pub fn write(table: &Table, width: usize) -> String {
    let caption =
        (table.caption.as_ref()).map(|caption| prose::write(caption) + "\\par\\nopagebreak\n");
    let panels = columns::panels(table, width - GAP, GAP, metrics::prose_width);
    let panels = panels.iter().map(|columns| panel(table, columns));
    caption.into_iter().chain(panels).collect()
}

fn panel(table: &Table, panel: &[Fitted]) -> String {
    let format: String = panel.iter().map(column_format).collect();
    let mut head = String::from("\\toprule\n");
    if !table.header.is_empty() {
        head.extend([&row(panel, &table.header), "\\midrule\n"]);
    }
    let sections = table
        .sections
        .iter()
        .map(|rows| rows.iter().map(|cells| row(panel, cells)).collect());
    let body = sections.collect::<Vec<String>>().join("\\midrule\n");
    if columns::rows(table).count() <= SHORT && !panel.iter().any(|fitted| fitted.wraps) {
        format!(
            "\\begin{{tabular}}[t]{{{format}}}\n{head}{body}\\bottomrule\n\\end{{tabular}}\\par\\medskip\n"
        )
    } else {
        // A row that is not printed sets the widths, which longtable else learns only in a second run.
        let struts = panel
            .iter()
            .map(|own| format!("\\hspace*{{{}}}", length(own.width)));
        let struts = struts.collect::<Vec<_>>().join(" & ");
        format!(
            "\\begin{{longtable}}[l]{{{format}}}\n{struts} \\kill\n{head}\\endhead\n\\bottomrule\n\\endfoot\n{body}\\end{{longtable}}\n"
        )
    }
}

fn column_format(fitted: &Fitted) -> String {
    match fitted.column.align {
        _ if fitted.wraps => format!("p{{{}}}", length(fitted.width)),
        Align::Left => "l".into(),
        Align::Right | Align::Point(_) => "r".into(),
    }
}

fn row(panel: &[Fitted], cells: &[Prose]) -> String {
    let cells = panel.iter().map(|fitted| {
        let cell = fitted.column.cell(cells);
        match fitted.column.padding(cell) {
            // TeX would break after any sign, even inside ⟨x − a⟩.
            _ if fitted.wraps => format!(
                "\\raggedright\\binoppenalty=10000 {}",
                prose::within(cell, fitted.width - fitted.width / 4)
            ),
            padding if padding.is_empty() => prose::within(cell, fitted.width),
            padding => format!("{}\\phantom{{{padding}}}", prose::write(cell)),
        }
    });
    cells.collect::<Vec<_>>().join(" & ") + " \\tabularnewline\n"
}
