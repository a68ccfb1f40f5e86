//! The report on one problem, below its heading.

use super::{escape, figure, math};
use crate::document::derivation::Derivation;
use crate::document::text::{Block, Equation, Inline, Prose, Step, Table};
use crate::emit::columns::{self, Align, Fitted};
use crate::emit::latex;
use crate::emit::outline::{self, Illustration, Outcome, Page};
use crate::emit::statement::Statement;
use crate::emit::typesetting::metrics::{self, EM};
use crate::emit::typesetting::{Composer, Fractions, Item, Parts, Row, links, sides};

/// The widest fraction and table that a printed page holds.
const WIDEST_FRACTION: usize = 26 * EM;
const WIDEST_TABLE: usize = 40 * EM;
const COLUMN_GAP: usize = 14 * EM / 10;
/// With a wider left side, aligned equations would leave a phone no room for the right.
const WIDEST_LEFT: usize = 6 * EM;
/// In points. A figure is scaled to the page, and at this width a phone can still read it.
const FIGURE_WIDTH: f64 = 370.0;

/// Where a problem stands in its page.
pub struct Place<'a> {
    /// Starts the id of each step and equation.
    pub id: &'a str,
    /// The level of the headings within the problem.
    pub level: usize,
    pub is_folded: bool,
}

pub fn write(derivation: &Derivation, place: &Place) -> String {
    let mut body = Body {
        out: String::new(),
        place,
        parts: Parts::new(WIDEST_FRACTION),
    };
    outline::write(derivation, Some(FIGURE_WIDTH), &mut body);
    body.out
}

/// `id` is the problem's, for links to its steps and equations.
pub fn prose(prose: &Prose, id: &str) -> String {
    let parts = prose.0.iter().map(|inline| match inline {
        Inline::Text(text) => escape(text),
        Inline::Code(code) => format!("<code>{}</code>", escape(code)),
        Inline::Math(formula) => math::inline(&Composer::new(Fractions::Slashed).row(formula)),
        Inline::StepNumber(index) => format!("<a href=\"#{id}-step-{0}\">{0}</a>", index + 1),
        Inline::EquationNumber(number) => {
            format!("<a href=\"#{id}-equation-{number}\">({number})</a>")
        }
    });
    parts.collect()
}

struct Body<'a> {
    out: String,
    place: &'a Place<'a>,
    parts: Parts,
}

impl Page for Body<'_> {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(text) => self.element("p", text),
                Block::List(items) => {
                    self.out += "<ul>\n";
                    items.iter().for_each(|item| self.element("li", item));
                    self.out += "</ul>\n";
                }
                Block::Equations(equations) => self.equations(equations),
                Block::Table(table) => self.table(table),
            }
        }
    }

    fn warnings(&mut self, warnings: &[Prose]) {
        for warning in warnings {
            let text = self.prose(warning);
            self.out += &format!("<p class=\"warning\" role=\"note\">{text}</p>\n");
        }
    }

    fn step(&mut self, number: usize, step: &Step) {
        let Place { id, level, .. } = self.place;
        let open = if self.place.is_folded { "" } else { " open" };
        let title = self.prose(&step.title);
        self.out += &format!(
            "<details class=\"step\" id=\"{id}-step-{number}\"{open}>\n\
             <summary><h{level}>Step {number}. {title}</h{level}></summary>\n"
        );
        self.parts.forget();
        self.blocks(&step.blocks);
        self.out += "</details>\n";
    }

    fn section(&mut self, title: &str) {
        let (Place { id, level, .. }, anchor) = (self.place, title.to_lowercase());
        self.out += &format!("<h{level} id=\"{id}-{anchor}\">{title}</h{level}>\n");
        self.parts.forget();
    }

    fn results(&mut self, results: &[Outcome]) {
        results.iter().for_each(|own| self.result(own));
    }

    fn figures(&mut self, row: &[Illustration]) {
        row.iter().for_each(|own| self.figure(own));
    }
}

impl Body<'_> {
    fn prose(&self, text: &Prose) -> String {
        prose(text, self.place.id)
    }

    fn element(&mut self, tag: &str, text: &Prose) {
        self.out += &format!("<{tag}>{}</{tag}>\n", self.prose(text));
    }

    fn figure(&mut self, illustration: &Illustration) {
        self.out += if illustration.is_half {
            "<figure class=\"half\">\n"
        } else {
            "<figure>\n"
        };
        self.out += &figure::write(&illustration.drawing);
        self.element("figcaption", &illustration.caption);
        self.out += "</figure>\n";
        self.blocks(&illustration.key);
    }

    fn result(&mut self, result: &Outcome) {
        self.blocks(&result.preface);
        self.out += "<div class=\"result\">\n";
        if let Some(caption) = &result.caption {
            self.element("p", caption);
        }
        if result.is_list {
            result.statements.iter().for_each(|own| self.line(own));
        }
        for statement in result.statements.iter().filter(|_| !result.is_list) {
            statement
                .case
                .iter()
                .for_each(|case| self.element("p", case));
            let row = Composer::naming(&mut self.parts).row(&statement.formula);
            self.out += &display(&[row], &[]);
            self.definitions();
        }
        self.blocks(&result.details);
        result
            .remarks
            .iter()
            .for_each(|remark| self.element("p", remark));
        self.warnings(&result.warnings);
        if !result.statements.is_empty() {
            let sources = result
                .statements
                .iter()
                .map(|own| latex::formula(&own.formula));
            let source = escape(&sources.collect::<Vec<_>>().join(r" \\ "));
            self.out += &format!(
                "<details class=\"source\"><summary>LaTeX</summary><code>{source}</code></details>\n"
            );
        }
        self.out += "</div>\n";
    }

    /// One line of a list of results.
    fn line(&mut self, statement: &Statement) {
        let caption = statement
            .case
            .as_ref()
            .map(|own| self.prose(own))
            .unwrap_or_default();
        let remark = (statement.aside.as_ref())
            .map(|own| format!("<span class=\"aside\">{}</span>", self.prose(own)));
        let margin = Margin {
            remark: remark.unwrap_or_default(),
            tag: String::new(),
        };
        let row = Composer::naming(&mut self.parts).row(&statement.formula);
        let equation = display(&[row], &[margin]);
        self.out += &format!("<div class=\"line\"><p>{caption}</p>\n{equation}</div>\n");
        self.definitions();
    }

    fn equations(&mut self, equations: &[Equation]) {
        let mut composer = Composer::naming(&mut self.parts);
        let rows: Vec<Row> = (equations.iter())
            .map(|equation| composer.row(&equation.formula))
            .collect();
        let id = self.place.id;
        let margins = equations.iter().map(|equation| Margin {
            remark: (equation.remark.as_ref())
                .map(|remark| format!("<span class=\"remark\">{}</span>", prose(remark, id)))
                .unwrap_or_default(),
            tag: (equation.number)
                .map(|number| format!("<span id=\"{id}-equation-{number}\">({number})</span>"))
                .unwrap_or_default(),
        });
        self.out += &display(&rows, &margins.collect::<Vec<_>>());
        self.definitions();
    }

    fn definitions(&mut self) {
        let rows = self.parts.take_definitions();
        if !rows.is_empty() {
            self.out.extend(["<p>where</p>\n", &display(&rows, &[])]);
        }
    }

    fn table(&mut self, table: &Table) {
        if let Some(caption) = &table.caption {
            self.element("p", caption);
        }
        for panel in columns::panels(table, WIDEST_TABLE, COLUMN_GAP, metrics::prose_width) {
            self.out += "<div class=\"table\"><table>\n<thead>";
            self.table_row("th", &panel, &table.header);
            self.out += "</thead>\n";
            for section in &table.sections {
                self.out += "<tbody>\n";
                section
                    .iter()
                    .for_each(|row| self.table_row("td", &panel, row));
                self.out += "</tbody>\n";
            }
            self.out += "</table></div>\n";
        }
    }

    fn table_row(&mut self, tag: &str, panel: &[Fitted], row: &[Prose]) {
        self.out += "<tr>";
        for Fitted { column, wraps, .. } in panel {
            let cell = column.cell(row);
            let class = if *wraps || column.align == Align::Left {
                ""
            } else {
                " class=\"number\""
            };
            let padding = match column.padding(cell) {
                padding if padding.is_empty() => padding,
                padding => format!("<math><mphantom><mn>{padding}</mn></mphantom></math>"),
            };
            self.out += &format!("<{tag}{class}>{}{padding}</{tag}>", self.prose(cell));
        }
        self.out += "</tr>\n";
    }
}

/// What stands right of an equation, as HTML.
#[derive(Default)]
struct Margin {
    remark: String,
    tag: String,
}

/// A grid with a row for each equation: the left side, the rest, and the number.
fn display(rows: &[Row], margins: &[Margin]) -> String {
    let is_aligned = rows
        .iter()
        .all(|row| metrics::width(sides(row).0) <= WIDEST_LEFT);
    let mut out = String::from("<div class=\"equations\">\n");
    let blank = Margin::default();
    for (index, row) in rows.iter().enumerate() {
        let Margin { remark, tag } = margins.get(index).unwrap_or(&blank);
        let (left, links): (&[Item], Vec<&[Item]>) = match sides(row) {
            (left, right) if is_aligned => (left, links(right).collect()),
            _ => (&[], vec![row]),
        };
        let links = links
            .iter()
            .map(|link| format!("<span>{}</span>", math::displayed(link)));
        let (left, right) = (math::displayed(left), links.collect::<String>());
        out += &format!(
            "<div class=\"left\">{left}</div><div class=\"right\">{right}{remark}</div><div class=\"tag\">{tag}</div>\n"
        );
    }
    out + "</div>\n"
}
