//! What a report says and in what order, the same in every format.

use std::collections::BTreeSet;

use super::figure::{self, Drawing};
pub use super::outcomes::Outcome;
use super::outcomes::outcomes;
use super::text;
use crate::algebra::name::Name;
use crate::algebra::value::Definition;
use crate::algebra::value::Variable;
use crate::document::derivation::{
    Answer, Axis, Cell, DIGITS, Derivation, Entry, NamedPart, Quantity, Relation, Requirement,
    Tabulation,
};
use crate::document::figure::Figures;
use crate::document::text::{Block, Equation, Inline, Prose, Step, Table, prose};
use crate::notation::formula::{Comparison, Formula, Unit};
use crate::notation::special;

/// The title of a document of several problems that was given none.
pub const TITLE: &str = "Derivations";
pub const RESULTS: &str = "Results";
const DIAGRAMS: &str = "Diagrams";

const LEFT_OUT: &str =
    "Exact forms that are too long to read are left out. The JSON and the CSV have them.";

/// A format for readers.
pub trait Page {
    fn blocks(&mut self, blocks: &[Block]);
    fn warnings(&mut self, warnings: &[Prose]);
    fn step(&mut self, number: usize, step: &Step);
    /// Starts a part that follows the working, and shares no named part of a formula with it.
    fn section(&mut self, title: &str);
    fn results(&mut self, results: &[Outcome]);
    /// One figure, or two side by side.
    fn figures(&mut self, _row: &[Illustration]) {}
}

/// Writes the report on one problem, below its heading, with figures if they are given a width in points.
pub fn write(derivation: &Derivation, figure_width: Option<f64>, page: &mut dyn Page) {
    let derivation = derivation.page();
    let drawn = figure_width.map(|width| illustrations(&derivation.figures, width));
    let [structure, diagrams] = drawn.unwrap_or_default();
    page.blocks(&statement(derivation));
    page.warnings(&warnings(derivation, None));
    structure.chunks(1).for_each(|row| page.figures(row));
    for (number, step) in (1..).zip(&derivation.steps) {
        page.step(number, step);
    }
    let mut results = outcomes(derivation);
    define_roots(&mut results, derivation);
    page.section(RESULTS);
    page.results(&results);
    page.blocks(&closing(derivation));
    if !diagrams.is_empty() {
        page.section(DIAGRAMS);
        let runs = diagrams.chunk_by(|one, next| one.is_half && next.is_half);
        runs.flat_map(|run| run.rchunks(2).rev())
            .for_each(|row| page.figures(row));
    }
}

/// The structure in words, or else just what is assumed and given; then the signs.
fn statement(derivation: &Derivation) -> Vec<Block> {
    let mut problem = derivation.description.clone();
    if problem.is_empty() {
        problem.extend(requirements(&derivation.requirements));
    }
    problem.extend(derivation.data.iter().cloned());
    let digits = (derivation.digits).map(|count| {
        format!(
            "Numbers are carried exactly, and shown to {count} significant digit{}.",
            if count == 1 { "" } else { "s" }
        )
        .into()
    });
    let mut conventions = derivation.signs.clone();
    for sentence in [units(derivation), digits].into_iter().flatten() {
        conventions.push(prose![" ", sentence]);
    }
    problem.push(Block::Paragraph(conventions));
    let undefined = |own: &&NamedPart| !derivation.defined_by_data.contains(&own.name);
    problem.extend(definitions(
        "Let",
        derivation.abbreviations.iter().filter(undefined),
    ));
    problem
}

pub fn heading(derivation: &Derivation) -> &str {
    let title = derivation.title.as_deref();
    title
        .filter(|title| !title.trim().is_empty())
        .unwrap_or(&derivation.name)
}

/// The warnings that stand beside `result`, or else beside the statement of the problem.
pub fn warnings(derivation: &Derivation, result: Option<&Name>) -> Vec<Prose> {
    let own = (derivation.warnings.iter()).filter(|warning| warning.result.as_ref() == result);
    let worded = own.map(|warning| {
        let text = format!("Warning, line {}: {}", warning.line, warning.sentences());
        let text = text.replace(char::is_control, " ");
        let kinds = [Inline::Text, Inline::Code].into_iter().cycle();
        let parts = text.split('`').zip(kinds);
        Prose(parts.map(|(part, kind)| kind(part.to_owned())).collect())
    });
    worded.collect()
}

/// Says what each root is, under the first result that shows it.
fn define_roots(results: &mut [Outcome], derivation: &Derivation) {
    for part in &derivation.named_parts {
        if let Some((decimal, equation)) = root_to(part, derivation.digits.unwrap_or(DIGITS))
            && let Some(first) = results.iter_mut().find(|own| own.mentions(&part.name))
        {
            let number = Formula::Symbol(part.name.clone()).compared(Comparison::About, decimal);
            (first.remarks).push(prose!["Here ", number, " is the root of ", equation, "."]);
        }
    }
}

/// A figure as it is drawn, with the text that goes with it.
pub struct Illustration {
    pub drawing: Drawing,
    pub caption: Prose,
    pub key: Vec<Block>,
    /// Whether it is drawn half as wide, to stand beside another.
    pub is_half: bool,
}

/// The figure of the structure, and those that follow the results, drawn `width` points wide.
fn illustrations(figures: &Figures, width: f64) -> [Vec<Illustration>; 2] {
    let mut numbers = 1..;
    [figures.structure.as_slice(), &figures.diagrams].map(|figures| {
        let fit = figures.iter().map(|own| figure::fits_in_half(own, width));
        let fit: Vec<bool> = fit.collect();
        let pairs = fit
            .chunk_by(|one, next| *one && *next)
            .flat_map(|run| run.rchunks(2).rev());
        let halves = pairs.flat_map(|row| std::iter::repeat_n(row.len() == 2, row.len()));
        let drawn = figures.iter().zip(halves).filter_map(|(figure, is_half)| {
            let drawing = figure::draw(figure, if is_half { width / 2.0 } else { width })?;
            let key = figure
                .key
                .iter()
                .map(|formula| Equation::from(formula.clone()));
            let key = [
                Block::Paragraph("The ordinates that the figure names are:".into()),
                Block::Equations(key.collect()),
            ];
            Some(Illustration {
                drawing,
                is_half,
                caption: prose![
                    format!("Figure {}. ", numbers.next()?),
                    figure.caption.clone()
                ],
                key: key.into_iter().filter(|_| !figure.key.is_empty()).collect(),
            })
        });
        drawn.collect()
    })
}

pub fn symbol(variable: &Variable) -> Formula {
    variable.name().map_or(Formula::Pi, Formula::Symbol)
}

pub fn related(relation: &Relation) -> Formula {
    let (left, right) = (&relation.left.formula, &relation.right.formula);
    left.clone().equals(right.clone())
}

/// "x (m)", for the head of a column.
fn with_unit(label: Formula, unit: Option<&Unit>) -> Prose {
    match unit.filter(|unit| !unit.0.is_empty()) {
        Some(unit) => prose![label, format!(" ({})", text::unit(unit))],
        None => label.into(),
    }
}

/// "a = 2 m", for each column of a two-way table.
pub fn headings(columns: &Axis) -> impl Iterator<Item = Formula> {
    columns.points.iter().map(|point| {
        let point = point.expression.formula.clone();
        symbol(&columns.symbol).equals(point.measured(columns.unit.as_ref()))
    })
}

pub(super) fn tabulated(label: &Formula, table: &Tabulation) -> Table {
    let table = table.reading.as_deref().unwrap_or(table);
    let axis_label = |axis: &Axis| with_unit(symbol(&axis.symbol), axis.unit.as_ref());
    let label = with_unit(label.clone(), table.unit.as_ref());
    let mut header = vec![axis_label(&table.rows)];
    let caption = match &table.columns {
        None => {
            header.push(label);
            None
        }
        Some(columns) => {
            header.extend(headings(columns).map(Prose::from));
            Some(prose!["Values of ", label])
        }
    };
    let mut rows = Vec::new();
    for (point, entries) in table.rows.points.iter().zip(&table.entries) {
        let jumps = entries.iter().any(|entry| matches!(entry, Entry::Jump(_)));
        let point = &point.expression.formula;
        for (index, side) in sides(jumps).iter().enumerate() {
            let place = match side {
                Some(side) => prose![point.clone(), format!(" ({side})")],
                None => point.clone().into(),
            };
            let cells = entries
                .iter()
                .map(|entry| cell(entry, index).expression.formula.clone().into());
            rows.push([place].into_iter().chain(cells).collect());
        }
    }
    Table {
        caption,
        header,
        sections: vec![rows],
    }
}

/// A row of a table that holds a jump is shown twice, once for each side.
pub fn sides(jumps: bool) -> &'static [Option<&'static str>] {
    if jumps {
        &[Some("left"), Some("right")]
    } else {
        &[None]
    }
}

/// The entry's value on the side that has this index in [`sides`].
pub fn cell(entry: &Entry, side: usize) -> &Cell {
    match entry {
        Entry::Single(cell) => cell,
        Entry::Jump(cells) => &cells[side],
    }
}

/// What is assumed beyond each symbol's being positive.
fn requirements(requirements: &[Requirement]) -> Option<Block> {
    let is_plain = |requirement: &&Requirement| {
        requirement.lesser.value.is_zero() && requirement.greater.value.is_monomial()
    };
    let orders: Vec<Formula> = (requirements.iter())
        .filter(|requirement| !is_plain(requirement))
        .map(|requirement| {
            let comparison = if requirement.may_be_equal {
                Comparison::AtMost
            } else {
                Comparison::Less
            };
            let greater = requirement.greater.formula.clone();
            requirement
                .lesser
                .formula
                .clone()
                .compared(comparison, greater)
        })
        .collect();
    (!orders.is_empty())
        .then(|| Block::Paragraph(prose!["The results hold for ", Prose::list(orders), "."]))
}

/// What the plain numbers are in, if the problem has units.
fn units(derivation: &Derivation) -> Option<Prose> {
    let [force, length] = derivation.units.as_ref()?.each_ref().map(text::unit);
    let mut words = prose![
        format!("Where no unit is shown, forces are in {force}, and lengths and "),
        Formula::symbol("x"),
        format!(" in {length}; other quantities are in their products, and angles in radians.")
    ];
    let plain = quantities(derivation).flat_map(|quantity| {
        let exact = (quantity.needs_working_units).then_some(&quantity.expression);
        let shown = exact.into_iter().chain(&quantity.specialised);
        shown.flat_map(|shown| shown.value.symbols())
    });
    let plain: BTreeSet<Variable> = plain.collect();
    let parameters = derivation.parameters.iter();
    let symbols: Vec<Prose> = (parameters.filter(|own| plain.contains(&own.symbol)))
        .filter_map(|own| {
            let unit = text::unit(own.unit.as_ref()?);
            Some(prose![symbol(&own.symbol), format!(" in {unit}")])
        })
        .collect();
    if !symbols.is_empty() {
        let symbols = Prose::list(symbols);
        words.push(prose![
            " A formula with a unit after it takes ",
            symbols,
            "."
        ]);
    }
    Some(words)
}

/// The decimal of `part` and the equation that it solves, if it is the root of a polynomial.
pub fn root(part: &NamedPart) -> Option<(Formula, Formula)> {
    root_to(part, DIGITS)
}

fn root_to(part: &NamedPart, digits: u32) -> Option<(Formula, Formula)> {
    let (value, name) = (&part.expression.value, Formula::Symbol(part.name.clone()));
    let Definition::Root { coefficients, .. } = value.as_variable()?.definition()? else {
        return None;
    };
    let polynomial = special::polynomial(coefficients, &name);
    let decimal = Formula::decimal(&value.to_decimal(digits).ok()??);
    Some((decimal, polynomial.equals(Formula::integer(0))))
}

fn quantities(derivation: &Derivation) -> impl Iterator<Item = &Quantity> {
    (derivation.findings.iter()).filter_map(|finding| match &finding.answer {
        Answer::Quantity(quantity) => Some(&**quantity),
        _ => None,
    })
}

/// The author's paragraphs that follow the first `position` findings.
pub(super) fn paragraphs(derivation: &Derivation, position: usize) -> Vec<Block> {
    let here = (derivation.paragraphs.iter()).filter(|own| own.position == position);
    here.map(|own| Block::Paragraph(own.text.as_str().into()))
        .collect()
}

fn definitions<'a>(lead: &str, parts: impl IntoIterator<Item = &'a NamedPart>) -> Vec<Block> {
    let equations = parts.into_iter().map(|part| {
        let name = Formula::Symbol(part.name.clone());
        Equation::from(name.equals(part.expression.formula.clone()))
    });
    let equations: Vec<Equation> = equations.collect();
    match equations.is_empty() {
        true => Vec::new(),
        false => vec![Block::Paragraph(lead.into()), Block::Equations(equations)],
    }
}

/// Named parts, notes, and how the expectations fared.
fn closing(derivation: &Derivation) -> Vec<Block> {
    let is_defined = |part: &NamedPart| {
        root(part).is_some() || (derivation.abbreviations.iter()).any(|own| own.name == part.name)
    };
    let others = derivation
        .named_parts
        .iter()
        .filter(|part| !is_defined(part));
    let shows_formulas = (derivation.findings.iter())
        .any(|own| !matches!(&own.answer, Answer::Quantity(own) if own.reading.stands_alone && own.form.is_none()));
    let mut blocks = definitions("where", others.filter(|_| shows_formulas));
    blocks.extend(super::checks::table(&derivation.checks));
    blocks.extend(paragraphs(derivation, derivation.findings.len()));
    if quantities(derivation).any(|own| own.is_too_long_to_read && !own.reading.stands_alone) {
        blocks.push(Block::Paragraph(LEFT_OUT.into()));
    }
    blocks.extend(derivation.notes.iter().cloned().map(Block::Paragraph));
    let failures: Vec<Prose> = (derivation.verdicts.iter())
        .filter(|verdict| verdict.failure.is_some())
        .map(|verdict| {
            prose![
                format!("Line {}: ", verdict.line),
                Inline::Code(verdict.text.clone())
            ]
        })
        .collect();
    let summary = match (derivation.verdicts.len(), failures.len()) {
        (0, _) => return blocks,
        (1, 0) => "The expectation holds.".into(),
        (2, 0) => "Both expectations hold.".into(),
        (all, 0) => format!("All {all} expectations hold."),
        (1, _) => "The expectation does not hold:".into(),
        (all, 1) => format!("1 of {all} expectations does not hold:"),
        (all, failed) => format!("{failed} of {all} expectations do not hold:"),
    };
    blocks.push(Block::Paragraph(summary.into()));
    if !failures.is_empty() {
        blocks.push(Block::List(failures));
    }
    blocks
}
