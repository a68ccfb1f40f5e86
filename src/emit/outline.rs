//! What a report says and in what order, the same in every format.

use crate::algebra::algebraic::RealRoot;
use crate::algebra::formula::{Comparison, Formula, Unit};
use crate::algebra::value::Variable;
use crate::derivation::figure::Figures;
use crate::derivation::report::{
    Answer, Axis, Cell, DIGITS, Derivation, Entry, Expression, Finding, NamedPart, Quantity,
    Relation, Requirement, Tabulation,
};
use crate::emit::figure::{self, Drawing};
use crate::emit::text;
use crate::mechanics::elastica::Response;
use crate::mechanics::working::{Block, Equation, Inline, Prose, Step, Table, prose};

/// The title of a document of several problems that was given none.
pub const TITLE: &str = "Derivations";
pub const RESULTS: &str = "Results";
pub const DIAGRAMS: &str = "Diagrams";

/// The parts of the report on one problem.
pub struct Outline<'a> {
    pub heading: &'a str,
    /// The structure in words, or without steps just what is assumed and given; then the signs.
    pub problem: Vec<Block>,
    pub steps: &'a [Step],

    pub results: Vec<Outcome>,
    /// Named parts, notes, and how the expectations fared.
    pub closing: Vec<Block>,
}

/// One result, as a report shows it.
pub struct Outcome {
    pub caption: Option<Prose>,
    /// The equation that stands out. A table has none.
    pub statement: Option<Formula>,
    pub details: Vec<Block>,
}

impl<'a> Outline<'a> {
    pub fn of(derivation: &'a Derivation) -> Self {
        let mut problem = derivation.description.clone();
        if problem.is_empty() {
            problem.extend(requirements(&derivation.requirements));
            problem.extend(givens(derivation));
        }
        problem.extend(units(derivation).map(Block::Paragraph));
        problem.push(Block::Paragraph(derivation.signs.clone()));
        Self {
            heading: heading(derivation),
            problem,
            steps: &derivation.steps,

            results: derivation.findings.iter().map(Outcome::of).collect(),
            closing: closing(derivation),
        }
    }
}

pub fn heading(derivation: &Derivation) -> &str {
    let title = derivation.title.as_deref();
    title
        .filter(|title| !title.trim().is_empty())
        .unwrap_or(&derivation.name)
}

impl Outcome {
    fn of(finding: &Finding) -> Self {
        let (statement, mut details) = match &finding.answer {
            Answer::Quantity(quantity) => (
                Some(statement(&finding.label, quantity)),
                pieces(&finding.label, quantity).into_iter().collect(),
            ),
            Answer::Equation(relation) => (Some(related(relation)), Vec::new()),
            Answer::Table(table) => (None, vec![Block::Table(tabulated(&finding.label, table))]),
        };
        details.extend(finding.remarks.iter().cloned().map(Block::Paragraph));
        Self {
            caption: finding.meaning.clone().map(capitalised),
            statement,
            details,
        }
    }
}

/// A figure as it is drawn, with the text that goes with it.
pub struct Illustration {
    pub drawing: Drawing,
    pub caption: Prose,
    pub key: Vec<Block>,
}

/// The figure of the structure, and those that follow the results, drawn `width` points wide.
pub fn illustrations(figures: &Figures, width: f64) -> [Vec<Illustration>; 2] {
    let mut numbers = 1..;
    [figures.structure.as_slice(), &figures.diagrams].map(|figures| {
        let drawn = figures.iter().filter_map(|figure| {
            let drawing = figure::draw(figure, width)?;
            let key = figure
                .key
                .iter()
                .map(|formula| equation(formula.clone(), None));
            let key = [
                Block::Paragraph("The ordinates that the figure names are:".into()),
                Block::Equations(key.collect()),
            ];
            Some(Illustration {
                drawing,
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

fn capitalised(mut prose: Prose) -> Prose {
    if let Some(Inline::Text(text)) = prose.0.first_mut()
        && let Some(first) = text.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    prose
}

pub fn symbol(variable: &Variable) -> Formula {
    variable.name().map_or(Formula::Pi, Formula::Symbol)
}

fn equality(is_exact: bool) -> Comparison {
    if is_exact {
        Comparison::Equal
    } else {
        Comparison::About
    }
}

/// The quantity's formula, with its unit if no symbol carries one.
pub fn own_formula(quantity: &Quantity) -> Formula {
    with_working_unit(&quantity.expression, quantity)
}

fn with_working_unit(expression: &Expression, quantity: &Quantity) -> Formula {
    let unit = quantity.working_unit.as_ref();
    (expression.formula.clone()).measured(unit.filter(|_| is_numeric(quantity)))
}

fn is_numeric(quantity: &Quantity) -> bool {
    let symbols = quantity.expression.value.symbols();
    symbols.iter().all(|symbol| *symbol == Variable::Coordinate)
}

/// Whether the quantity has no symbol but `x`, and reads best with decimals for its coefficients.
fn is_rounded_curve(quantity: &Quantity) -> bool {
    quantity.is_rounded && is_numeric(quantity)
}

/// The quantity's number with its unit, once it has one.
pub fn value(quantity: &Quantity) -> Option<Formula> {
    let number = Formula::decimal(&quantity.number.as_ref()?.decimal);
    Some(number.measured(quantity.unit.as_ref()))
}

pub fn related(relation: &Relation) -> Formula {
    let (left, right) = (&relation.left.formula, &relation.right.formula);
    left.clone().equals(right.clone())
}

/// Label, formula, substitution and value, less whatever would only repeat the link before it.
fn statement(label: &Formula, quantity: &Quantity) -> Formula {
    let unit = quantity.unit.as_ref();
    let Expression {
        value: exact,
        formula,
    } = &quantity.expression;
    let is_closed_form =
        has_special_function(formula) || Response::is_in(exact) && !formula.symbols().is_empty();
    let equals = equality(!exact.is_approximate() || is_closed_form);
    let mut links = vec![(equals, own_formula(quantity))];
    let value_is_fraction = quantity.expression.value.as_rational().is_some();
    if unit.is_some() && (value_is_fraction || is_rounded_curve(quantity)) {
        // A fraction that comes of measured numbers says no more than its decimal.
        links.clear();
    } else if exact.is_constant() && exact.has_atoms() && !exact.is_approximate() {
        // After a long quotient, a unit would read as a part of the divisor.
        links[0].1 = formula.clone();
    } else if quantity.specialised.is_some() && quantity.substitution.is_none() {
        let formula = quantity.expression.formula.clone();
        links[0].1 = formula.measured(quantity.working_unit.as_ref());
    }
    links.retain(|_| !quantity.is_too_long_to_read());
    links.extend(
        quantity
            .substitution
            .clone()
            .map(|formula| (Comparison::Equal, formula)),
    );
    if let Some(specialised) = &quantity.specialised {
        let equals = if quantity.is_rounded {
            Comparison::About
        } else {
            equals
        };
        links.push((equals, specialised.formula.clone().measured(unit)));
    }
    let approach = quantity
        .number
        .as_ref()
        .map(|number| equality(number.is_exact));
    links.extend(approach.zip(value(quantity)));
    if links.len() > 1 {
        links.dedup_by_key(|(_, formula)| text::formula(formula));
    }
    Formula::Relation(Box::new(label.clone()), links)
}

/// A formula in elliptic integrals is exact, though its number is not.
fn has_special_function(formula: &Formula) -> bool {
    let mut found = matches!(formula, Formula::Abbreviated { .. });
    formula.for_each_part(|part| found |= has_special_function(part));
    found
}

fn equation(formula: Formula, remark: Option<Prose>) -> Equation {
    Equation {
        formula,
        remark,
        number: None,
    }
}

fn pieces(label: &Formula, quantity: &Quantity) -> Option<Block> {
    let equations = quantity.pieces.iter().map(|piece| {
        let exact = with_working_unit(&piece.expression, quantity);
        let (formula, is_rounded) = match is_rounded_curve(quantity) {
            true => exact.with_rounded_decimals(DIGITS),
            false => (exact, false),
        };
        let equals = equality(!is_rounded && !piece.expression.value.is_approximate());
        let formula = label.clone().compared(equals, formula);
        equation(formula, Some(prose!["for ", piece.condition.clone()]))
    });
    (!quantity.pieces.is_empty()).then(|| Block::Equations(equations.collect()))
}

/// "x (m)", for the head of a column.
fn with_unit(label: Formula, unit: Option<&Unit>) -> Prose {
    match unit.filter(|unit| !unit.0.is_empty()) {
        Some(unit) => prose![label, format!(" ({})", text::unit(unit))],
        None => label.into(),
    }
}

fn tabulated(label: &Formula, table: &Tabulation) -> Table {
    let axis_label = |axis: &Axis| with_unit(symbol(&axis.symbol), axis.unit.as_ref());
    let label = with_unit(label.clone(), table.unit.as_ref());
    let mut header = vec![axis_label(&table.rows)];
    let caption = match &table.columns {
        None => {
            header.push(label);
            None
        }
        Some(columns) => {
            header.extend(columns.points.iter().map(|point| {
                let point = point
                    .expression
                    .formula
                    .clone()
                    .measured(columns.unit.as_ref());
                symbol(&columns.symbol).equals(point).into()
            }));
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
    Some(prose![
        format!("Where no unit is shown, forces are in {force}, and lengths and "),
        Formula::symbol("x"),
        format!(" in {length}; other quantities are in their products, and angles in radians.")
    ])
}

fn givens(derivation: &Derivation) -> Option<Block> {
    let givens: Vec<Formula> = (derivation.parameters.iter())
        .filter_map(|parameter| {
            let given = parameter.given.as_ref()?;
            Some(symbol(&parameter.symbol).equals(given.formula.clone()))
        })
        .collect();
    (!givens.is_empty()).then(|| Block::Paragraph(prose!["Given ", Prose::list(givens), "."]))
}

/// "ξ ≈ 0.4215 is the root of …", if `part` is such a number.
fn root(part: &NamedPart) -> Option<Prose> {
    let (value, name) = (&part.expression.value, Formula::Symbol(part.name.clone()));
    let equation = RealRoot::of(value.as_variable()?)?
        .polynomial(&name)
        .equals(Formula::integer(0));
    let decimal = Formula::decimal(&value.to_decimal(DIGITS).ok()??);
    Some(prose![
        name.compared(Comparison::About, decimal),
        " is the root of ",
        equation,
        "."
    ])
}

fn closing(derivation: &Derivation) -> Vec<Block> {
    let mut blocks = Vec::new();
    let roots: Vec<Prose> = derivation.named_parts.iter().filter_map(root).collect();
    let others = derivation
        .named_parts
        .iter()
        .filter(|part| root(part).is_none());
    let definitions = others.map(|part| {
        let name = Formula::Symbol(part.name.clone());
        equation(name.equals(part.expression.formula.clone()), None)
    });
    let definitions: Vec<Equation> = definitions.collect();
    if !definitions.is_empty() {
        blocks.push(Block::Paragraph("where".into()));
        blocks.push(Block::Equations(definitions));
    }
    for root in roots {
        let opening = if blocks.is_empty() { "where " } else { "and " };
        blocks.push(Block::Paragraph(prose![opening, root]));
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
