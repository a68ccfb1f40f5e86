//! The documentation of generated code. The user's words go in as plain text: never markup, and never a
//! new line. Each language guards its own comments against what would end them.

use std::collections::BTreeSet;

use super::routine::{Body, CompiledProblem, Routine};
use crate::algebra::value::Variable;
use crate::document::derivation::{Answer, Axis, Derivation, Parameter, Quantity, Tabulation};
use crate::document::text::{Inline, Prose};
use crate::emit::outline;
use crate::notation::formula::Formula;

/// With its indent and its slashes, a line then fits rustfmt's 100 columns.
const WIDTH: usize = 88;

/// Longer lists of assumptions and named parts are given once, with the struct.
const MOST_REPEATED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Markup {
    Markdown,
    /// Backquotes and indents, which read well as they stand.
    Plain,
}

/// What is said of one problem, in one language.
pub struct Docs<'a> {
    pub problem: &'a CompiledProblem<'a>,
    pub markup: Markup,
    /// What the language calls that which holds the fields.
    pub container: &'static str,
    /// How to cite the function that tests the assumptions.
    pub check: String,
}

pub struct Doc {
    markup: Markup,
    pub lines: Vec<String>,
}

impl Doc {
    pub fn paragraph(&mut self, text: &str) {
        self.separate();
        self.lines.extend(wrapped(text, ""));
    }

    fn formulas(&mut self, formulas: impl IntoIterator<Item = String>) {
        self.separate();
        let lines = (formulas.into_iter()).flat_map(|line| wrapped(&visible(&line), "    "));
        match self.markup {
            Markup::Markdown => {
                self.lines.push("```text".to_owned());
                self.lines.extend(lines);
                self.lines.push("```".to_owned());
            }
            Markup::Plain => self.lines.extend(lines.map(|line| format!("    {line}"))),
        }
    }

    fn separate(&mut self) {
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
    }
}

impl Docs<'_> {
    fn blank(&self) -> Doc {
        Doc {
            markup: self.markup,
            lines: Vec::new(),
        }
    }

    pub fn of_problem(&self) -> Doc {
        let derivation = self.problem.derivation;
        let mut doc = self.blank();
        doc.paragraph(&self.text(outline::heading(derivation)));
        for paragraph in &derivation.paragraphs {
            doc.paragraph(&self.text(&paragraph.text));
        }
        for verdict in derivation
            .verdicts
            .iter()
            .chain(derivation.checks.iter().map(|check| &check.verdict))
            .filter(|one| one.failure.is_some())
        {
            let text = self.prose(&Inline::Code(verdict.text.clone()).into());
            doc.paragraph(&format!("This line of the file does not hold: {text}."));
        }
        for warning in outline::warnings(derivation, None) {
            doc.paragraph(&self.prose(&warning));
        }
        doc.paragraph(&self.prose(&derivation.signs));
        if let Some(assumptions) = self.assumptions(usize::MAX) {
            doc.paragraph(&assumptions);
        }
        if derivation.named_parts.len() > MOST_REPEATED {
            doc.paragraph("The formulas use these named parts:");
            doc.formulas(definitions(derivation));
        }
        if !self.problem.omitted.is_empty() {
            let names = self.problem.omitted.iter().map(|name| format!("`{name}`"));
            let names = names.collect::<Vec<_>>().join(", ");
            doc.paragraph(&format!("Left out, for want of a closed form: {names}."));
        }
        doc
    }

    pub fn of_field(&self, parameter: &Parameter) -> Doc {
        let derivation = self.problem.derivation;
        let symbol = &parameter.symbol;
        let kind = match symbol {
            Variable::Whole(_) => "a whole number",
            _ if derivation.assumptions.is_positive_symbol(symbol) => "positive",
            _ => "of either sign",
        };
        let unit = parameter.unit.as_ref().map(|unit| format!(", in `{unit}`"));
        let given = parameter.given.as_ref().map(|given| {
            let converted = match &given.formula {
                Formula::Measure(_, own) if Some(own) != parameter.unit.as_ref() => {
                    given.value.to_f64().ok()
                }
                _ => None,
            };
            let converted = converted.map(|number| format!(", which is `{number:?}` here"));
            format!(
                " The file gives `{}`{}.",
                given.formula,
                converted.unwrap_or_default()
            )
        });
        let kind = kind.to_owned() + &unit.unwrap_or_default();
        let mut doc = self.blank();
        let name = outline::symbol(symbol);
        doc.paragraph(&format!("`{name}`, {kind}.{}", given.unwrap_or_default()));
        doc
    }

    /// `outcome` has paragraphs on how it answers.
    pub fn of_check(&self, outcome: &[&str]) -> Doc {
        let mut doc = self.blank();
        doc.paragraph("Whether the fields meet the assumptions under which the formulas hold.");
        for paragraph in outcome {
            doc.paragraph(paragraph);
        }
        doc
    }

    pub fn of_routine(&self, routine: &Routine) -> Doc {
        let (finding, derivation) = (routine.finding, self.problem.derivation);
        let mut doc = self.blank();
        let caption = finding.caption.clone().map(Prose::from);
        let meaning = (caption.as_ref().or(finding.meaning.as_ref()))
            .map(|meaning| format!(": {}", self.prose(meaning)));
        let summary = format!("`{}`{}", finding.label, meaning.unwrap_or_default());
        doc.paragraph(&format!("{}.", summary.trim_end_matches('.')));
        let unit = match &finding.answer {
            Answer::Quantity(quantity) => {
                describe_quantity(&finding.label, quantity, derivation, &mut doc);
                quantity.working_unit.as_ref()
            }
            Answer::Equation(relation) => {
                doc.formulas(with_parts(relation.formula(), derivation));
                doc.paragraph(
                    "Gives the left side less the right, which is zero where the equation holds.",
                );
                None
            }
            Answer::Table(table) => {
                describe_table(table, &routine.body, &mut doc);
                table.unit.as_ref()
            }
        };
        let warnings = outline::warnings(derivation, Some(&finding.name));
        for remark in finding.remarks.iter().chain(&warnings) {
            doc.paragraph(&self.prose(remark));
        }
        if let Some(unit) = unit {
            doc.paragraph(&format!("The result is in `{unit}`."));
        }
        let units = units(derivation);
        let assumptions = self.assumptions(MOST_REPEATED).unwrap_or_default();
        doc.paragraph(&format!(
            "{} {units} {assumptions}",
            self.prose(&derivation.signs)
        ));
        doc
    }

    fn assumptions(&self, most: usize) -> Option<String> {
        let conditions = &self.problem.conditions;
        let listed = if conditions.len() <= most {
            let each = conditions.iter().map(|one| Inline::Code(one.text.clone()));
            self.prose(&Prose::list(each))
        } else {
            format!("what the {} lists", self.container)
        };
        (!conditions.is_empty()).then(|| format!("Assumes {listed}: see {}.", self.check))
    }

    fn prose(&self, prose: &Prose) -> String {
        let inlines = prose.0.iter().map(|inline| match inline {
            Inline::Text(text) => self.text(text),
            Inline::Math(formula) => format!("`{formula}`"),
            Inline::Code(code) => format!("`{}`", visible(code).replace('`', "'")),
            Inline::StepNumber(index) => (index + 1).to_string(),
            Inline::EquationNumber(number) => format!("({number})"),
        });
        inlines.collect()
    }

    fn text(&self, text: &str) -> String {
        match self.markup {
            Markup::Markdown => escaped(text),
            Markup::Plain => visible(text),
        }
    }
}

fn units(derivation: &Derivation) -> String {
    match &derivation.units {
        Some([force, length]) => format!(
            "Fields and arguments are in `{force}`, `{length}` and their products, and angles in radians."
        ),
        None => "All numbers are in one consistent set of units.".to_owned(),
    }
}

fn describe_quantity(label: &Formula, quantity: &Quantity, derivation: &Derivation, doc: &mut Doc) {
    let expression = &quantity.expression;
    doc.formulas(with_parts(
        label.clone().equals(quantity.text().clone()),
        derivation,
    ));
    if expression.value.depends_on(&Variable::Coordinate) {
        let jumps = expression.value.steps().len() > quantity.asked_sides.len();
        let jump = if jumps {
            " At a jump, it gives the value just to the right."
        } else {
            ""
        };
        doc.paragraph(&format!(
            "It holds for `x` from one end to the other.{jump}"
        ));
    }
}

fn describe_table(table: &Tabulation, body: &Body, doc: &mut Doc) {
    let listed = |axis: &Axis| {
        let points = axis
            .points
            .iter()
            .map(|point| point.expression.formula.to_string());
        let unit = axis
            .unit
            .as_ref()
            .map(|unit| format!(" ({unit})"))
            .unwrap_or_default();
        let points = points.collect::<Vec<_>>().join(", ");
        format!("{} = {points}{unit}", outline::symbol(&axis.symbol))
    };
    let rows = format!("rows: {}", listed(&table.rows));
    let columns = table
        .columns
        .as_ref()
        .map(|axis| format!("columns: {}", listed(axis)));
    let axes = 1 + usize::from(columns.is_some());
    doc.formulas([rows].into_iter().chain(columns));
    if let Body::Array(array) = body {
        if array.shape.len() > axes {
            doc.paragraph("Each entry is a pair: the value to the left, and to the right. They differ at a jump.");
        }
        if array
            .cells
            .iter()
            .any(|(cell, _)| cell.expression.value.is_approximate())
        {
            doc.paragraph("The entries are approximate: they come from a numerical method.");
        }
    }
}

/// The equation, then the named parts that it uses.
fn with_parts(equation: Formula, derivation: &Derivation) -> Vec<String> {
    let mut used: BTreeSet<_> = equation.symbols().into_iter().collect();
    let mut lines = Vec::new();
    if derivation.named_parts.len() <= MOST_REPEATED {
        for (part, line) in derivation
            .named_parts
            .iter()
            .zip(definitions(derivation))
            .rev()
        {
            if used.contains(&part.name) {
                used.extend(part.expression.formula.symbols());
                lines.push(format!("where {line}"));
            }
        }
    }
    lines.push(equation.to_string());
    lines.reverse();
    lines
}

fn definitions(derivation: &Derivation) -> Vec<String> {
    let parts = derivation.named_parts.iter();
    parts
        .map(|part| format!("{} = {}", part.name, part.expression.formula))
        .collect()
}

/// Without control characters, or the marks of writing direction that compilers refuse.
fn visible(text: &str) -> String {
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.replace(is_hidden, " ")
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        if "\\`*_[]<>#~|&".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    // Markdown would take these for the start of a list, and rustdoc an address for a bare link.
    let digits = escaped.bytes().take_while(u8::is_ascii_digit).count();
    let marks: &[char] = if digits == 0 {
        &['-', '+']
    } else {
        &['.', ')']
    };
    if escaped[digits..].starts_with(marks) {
        escaped.insert(digits, '\\');
    }
    escaped.replace("://", ":\\//")
}

/// Breaks at spaces. Prose breaks only before a letter, lest Markdown see a list or a quotation.
fn wrapped(text: &str, indent: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut is_in_code = false;
    for word in text.split_whitespace() {
        let may_break = match indent {
            "" => !is_in_code && word.starts_with(|c: char| c.is_alphabetic() || c == '`'),
            _ => word != "=",
        };
        match lines.last_mut() {
            Some(line) if !may_break || line.len() + word.len() < WIDTH => line.extend([" ", word]),
            Some(_) => lines.push(format!("{indent}{word}")),
            None => lines.push(word.to_owned()),
        }
        is_in_code ^= word.replace("\\`", "").matches('`').count() % 2 == 1;
    }
    lines
}
