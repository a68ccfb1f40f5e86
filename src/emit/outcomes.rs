//! The results as a page sets them out: tables, lists of a line each, and formulas that stand out.

use std::collections::{BTreeMap, BTreeSet};

use super::columns;
use super::outline::{paragraphs, related, tabulated, warnings};
use super::statement::{Statement, by_interval, stated};
use crate::algebra::name::Name;
use crate::document::derivation::{Answer, Derivation, Finding, Quantity, Summary};
use crate::document::text::{Block, Inline, Prose, prose};
use crate::notation::formula::{Comparison, Formula};

/// A larger equation needs the width of the page, and so is no line of a list.
const LARGEST_LINE: usize = 70;

/// One result or several, as a report shows them.
#[derive(Default)]
pub struct Outcome {
    /// The author's paragraphs that stand before it.
    pub preface: Vec<Block>,
    pub caption: Option<Prose>,
    /// The equation that stands out, or one for each case. A table has none.
    pub statements: Vec<Statement>,
    /// Whether the statements are the lines of a list: each beside its caption, and none in a box.
    pub is_list: bool,
    pub details: Vec<Block>,
    pub remarks: Vec<Prose>,
    pub warnings: Vec<Prose>,
}

pub fn outcomes(derivation: &Derivation) -> Vec<Outcome> {
    let findings: BTreeMap<&Name, &Finding> =
        (derivation.findings.iter().map(|own| (&own.name, own))).collect();
    let named =
        |names: &'_ [Name]| Vec::from_iter(names.iter().filter_map(|n| findings.get(n).copied()));
    let summaries = derivation.summaries.iter();
    let elsewhere: BTreeSet<&Name> = (summaries
        .clone()
        .flat_map(|own| own.covers.iter().chain(&own.brings)))
    .collect();
    let (mut all, mut preface): (Vec<Outcome>, _) = (Vec::new(), Vec::new());
    for position in 0..=derivation.findings.len() {
        let finding = derivation.findings.get(position);
        let mut here = Vec::new();
        for summary in summaries.clone().filter(|own| own.position == position) {
            here.extend(Outcome::of_summary(
                summary,
                &named(&summary.covers),
                derivation,
            ));
            here.extend(
                named(&summary.brings)
                    .iter()
                    .map(|own| Outcome::of(own, derivation)),
            );
        }
        let shown = finding.filter(|own| !elsewhere.contains(&own.name));
        here.extend(shown.map(|own| Outcome::of(own, derivation)));
        if finding.is_some() {
            preface.extend(paragraphs(derivation, position));
        }
        for mut next in here {
            next.preface = std::mem::take(&mut preface);
            match all.last_mut() {
                Some(last) if last.goes_on_with(&next) => {
                    last.statements.append(&mut next.statements);
                    (last.remarks, last.warnings) = (next.remarks, next.warnings);
                }
                _ => all.push(next),
            }
        }
    }
    all.extend((!preface.is_empty()).then(|| Outcome {
        preface,
        ..Outcome::default()
    }));
    all
}

/// The remarks on `finding` in the words of the page, but for the place of an extreme.
fn remarks(finding: &Finding) -> Vec<Prose> {
    let Answer::Quantity(quantity) = &finding.answer else {
        return finding.remarks.clone();
    };
    let (own, replaced) = &quantity.reading.remarks;
    let others = finding.remarks.iter().skip(*replaced);
    own.iter().chain(others).cloned().collect()
}

impl Outcome {
    /// Its caption and its equation, if it has just one, which a wide page may set side by side.
    pub fn single(&self) -> Option<(&Prose, &Formula)> {
        match (&self.caption, &self.statements[..]) {
            (Some(caption), [only]) if !self.is_list && only.case.is_none() => {
                Some((caption, &only.formula))
            }
            _ => None,
        }
    }

    fn of_summary(
        summary: &Summary,
        covered: &[&Finding],
        derivation: &Derivation,
    ) -> Option<Self> {
        let mut own = Self {
            details: summary.blocks.clone(),
            ..Self::default()
        };
        let mut said = BTreeSet::new();
        for finding in covered {
            own.warnings
                .extend(warnings(derivation, Some(&finding.name)));
            let remarks = remarks(finding)
                .into_iter()
                .filter(|_| !summary.blocks.is_empty());
            own.remarks
                .extend(remarks.filter(|remark| said.insert(super::text::line(remark))));
        }
        (!own.details.is_empty() || !own.warnings.is_empty()).then_some(own)
    }

    fn of(finding: &Finding, derivation: &Derivation) -> Self {
        let mut own = Self {
            remarks: remarks(finding),
            warnings: warnings(derivation, Some(&finding.name)),
            ..Self::default()
        };
        let mut meaning = match &finding.answer {
            Answer::Quantity(quantity) => quantity.reading.meaning.clone(),
            _ => None,
        };
        meaning = meaning.or_else(|| finding.meaning.clone());
        // Only words make a heading. A question in letters goes into the equation.
        let mut label = finding.label.clone();
        match (meaning.as_ref().map(|own| &own.0[..]), &finding.answer) {
            (Some([words @ .., code @ Inline::Code(_)]), _) => {
                let remark = prose!["It is asked for as ", code.clone(), "."];
                own.remarks
                    .splice(0..0, finding.caption.is_none().then_some(remark));
                meaning = words.first().cloned().map(Prose::from);
            }
            (Some([Inline::Math(asked)]), Answer::Quantity(quantity))
                if quantity.pieces.is_empty() =>
            {
                label = label.equals(asked.clone());
                meaning = None;
            }
            _ => {}
        }
        own.caption =
            (finding.caption.clone().map(Prose::from)).or(meaning.map(Prose::capitalised));
        // The default results of a loading stand under one heading.
        if let Some(under) = finding.under.as_ref().filter(|_| !finding.is_default) {
            let words = own
                .caption
                .take()
                .map_or("Under ".into(), |caption| prose![caption, ", "]);
            own.caption = Some(prose![words, under.to_string()]);
        }
        match &finding.answer {
            Answer::Quantity(quantity) => own.state(&label, quantity, finding.is_default),
            Answer::Equation(relation) => {
                let chosen = relation.form.as_ref().map(|own| own.formula.clone());
                own.statements = vec![chosen.unwrap_or_else(|| related(relation)).into()];
            }
            Answer::Table(table) => own.details = vec![Block::Table(tabulated(&label, table))],
        }
        own
    }

    /// A result in numbers, or one of the usual ones, is a line. A formula that is asked for stands out.
    fn state(&mut self, label: &Formula, quantity: &Quantity, is_default: bool) {
        let (reading, intervals) = (&quantity.reading, by_interval(label, quantity));
        let has_numbers =
            quantity.number.is_some() || reading.value.is_some() || !reading.pieces.is_empty();
        if !intervals.is_empty() {
            self.is_list = intervals.iter().all(|(_, own)| own.size() <= LARGEST_LINE);
            let colon = if self.is_list { "" } else { ":" };
            let each = intervals.into_iter().map(|(condition, formula)| Statement {
                case: Some(prose!["For ", condition, colon]),
                ..formula.into()
            });
            self.statements = each.collect();
        } else {
            let (statements, pieces) = stated(label, quantity);
            self.is_list = (has_numbers || is_default)
                && pieces.is_empty()
                && matches!(&statements[..], [only] if only.case.is_none() && only.formula.size() <= LARGEST_LINE);
            self.statements = statements;
            self.details
                .extend((!pieces.is_empty()).then_some(Block::Equations(pieces)));
        }
        self.statements
            .iter_mut()
            .for_each(|own| flatten(&mut own.formula));
        match (&mut self.statements[..], reading.place.clone()) {
            ([only], Some(place)) if self.is_list && only.case.is_none() => {
                only.aside = Some(place)
            }
            (_, Some(place)) => self.remarks.insert(0, prose!["It is reached ", place, "."]),
            (_, None) => {}
        }
        if self.is_list && self.statements[0].case.is_none() {
            self.statements[0].case = self.caption.take();
        }
    }

    /// Whether `next` continues this list. A remark or a paragraph ends one, and a curve has its own.
    fn goes_on_with(&self, next: &Self) -> bool {
        self.is_list
            && next.is_list
            && self.caption.is_none()
            && next.caption.is_none()
            && self.remarks.is_empty()
            && self.warnings.is_empty()
            && next.preface.is_empty()
    }

    pub(super) fn mentions(&self, name: &Name) -> bool {
        let in_formula = |formula: &Formula| formula.symbols().contains(name);
        let in_prose = |prose: &Prose| {
            (prose.0.iter()).any(|inline| matches!(inline, Inline::Math(own) if in_formula(own)))
        };
        let in_either =
            |formula, words: &Option<Prose>| in_formula(formula) || words.iter().any(in_prose);
        let mut details = self.details.iter();
        self.statements
            .iter()
            .any(|own| in_either(&own.formula, &own.case) || own.aside.iter().any(in_prose))
            || self.remarks.iter().any(in_prose)
            || details.any(|block| match block {
                Block::Equations(all) => all.iter().any(|own| in_either(&own.formula, &own.remark)),
                Block::Table(table) => columns::rows(table)
                    .chain([&table.header])
                    .flatten()
                    .any(in_prose),
                Block::Paragraph(_) | Block::List(_) => false,
            })
    }
}

/// Makes one chain of an equation whose left side is an equation itself.
fn flatten(formula: &mut Formula) {
    if let Formula::Relation(first, links) = formula
        && let Formula::Relation(name, asked) = &mut **first
    {
        let asked: Vec<(Comparison, Formula)> = std::mem::take(asked);
        links.splice(0..0, asked);
        *first = name.clone();
    }
}
