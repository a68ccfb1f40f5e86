//! The lines of a working, each with those that it comes from. A page shows the ancestors of what is kept.

use std::collections::{BTreeMap, BTreeSet};

use crate::document::text::{Block, Inline, Prose, Step, Topic};
use crate::notation::formula::Formula;

/// An equation, a sentence or a row of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line(usize);

pub enum Content {
    Block(Block),
    /// Joins the sentence before it in one paragraph.
    Sentence(Prose),
    /// Of the table before it.
    Row(Vec<Prose>),
}

struct Node {
    step: usize,
    content: Content,
    parents: Vec<Line>,
    /// Whether its numbers are as they are to be shown.
    is_written: bool,
}

#[derive(Default)]
pub struct Graph {
    /// Without their blocks.
    steps: Vec<Step>,
    nodes: Vec<Node>,
    /// What introduces the step at hand, and what leads to the lines that are now being added.
    introduction: Option<Line>,
    lead: Option<Line>,
    kept: Vec<Line>,
    /// What every line that is now being added rests on.
    pub premises: Vec<Line>,
}

impl From<Line> for Inline {
    /// Until the graph is cut, a citation holds the line in place of its number.
    fn from(line: Line) -> Self {
        Self::EquationNumber(line.0)
    }
}

impl From<Line> for Prose {
    fn from(line: Line) -> Self {
        Inline::from(line).into()
    }
}

impl Line {
    pub fn cited(citation: &Inline) -> Option<Self> {
        match citation {
            Inline::EquationNumber(index) => Some(Self(*index)),
            _ => None,
        }
    }
}

impl Content {
    fn texts(&mut self) -> Vec<&mut Prose> {
        match self {
            Self::Sentence(text) | Self::Block(Block::Paragraph(text)) => vec![text],
            Self::Row(texts) | Self::Block(Block::List(texts)) => texts.iter_mut().collect(),
            Self::Block(Block::Equations(all)) => {
                all.iter_mut().flat_map(|own| &mut own.remark).collect()
            }
            Self::Block(Block::Table(table)) => table.caption.iter_mut().collect(),
        }
    }

    fn citations(&mut self) -> Vec<Line> {
        let inlines = self.texts().into_iter().flat_map(|text| &text.0);
        inlines.filter_map(Line::cited).collect()
    }
}

impl Graph {
    /// Returns the way to cite the step.
    pub fn step(&mut self, title: Prose) -> Inline {
        self.steps.push(Step::new(title, Vec::new()));
        (self.introduction, self.lead) = (None, None);
        Inline::StepNumber(self.steps.len() - 1)
    }

    /// Notes that the step at hand gives all of `topic`.
    pub fn gives(&mut self, topic: Topic) {
        if let Some(step) = self.steps.last_mut() {
            step.gives = Some(topic);
        }
    }

    /// The lines that `content` cites are among its parents.
    pub fn add(&mut self, mut content: Content, mut parents: Vec<Line>) -> Line {
        if self.steps.is_empty() {
            self.step("Working".into());
        }
        parents.extend(content.citations());
        parents.extend(&self.premises);
        parents.extend(self.introduction.into_iter().chain(self.lead));
        self.nodes.push(Node {
            step: self.steps.len() - 1,
            content,
            parents,
            is_written: false,
        });
        Line(self.nodes.len() - 1)
    }

    /// Adds what is shown if any line after it is, up to the next lead. Leads in a run go together.
    pub fn lead(&mut self, content: Content) {
        let content = match content {
            Content::Block(Block::Paragraph(words))
                if self.introduction.is_some_and(|own| self.is_last(own)) =>
            {
                Content::Sentence(words)
            }
            other => other,
        };
        let is_run = self.lead.is_some_and(|lead| self.is_last(lead));
        let before = self.lead.take().filter(|_| is_run);
        self.lead = Some(self.add(content, Vec::from_iter(before)));
    }

    /// Adds what is shown if any later line of this step is.
    pub fn introduce(&mut self, content: Content) {
        self.lead = None;
        self.introduction = Some(self.add(content, Vec::new()));
    }

    /// The lines after this need no lead.
    pub fn end_lead(&mut self) {
        self.lead = None;
    }

    pub fn is_last(&self, line: Line) -> bool {
        line.0 + 1 == self.nodes.len()
    }

    /// The line that will be added next.
    pub fn next(&self) -> Line {
        Line(self.nodes.len())
    }

    pub fn keep(&mut self, line: Line) {
        self.kept.push(line);
    }

    /// The lines from `first` on.
    pub fn since(&self, first: Line) -> Vec<Line> {
        (first.0..self.nodes.len()).map(Line).collect()
    }

    pub fn block_mut(&mut self, line: Line) -> Option<&mut Block> {
        match &mut self.nodes[line.0].content {
            Content::Block(block) => Some(block),
            _ => None,
        }
    }

    pub fn set_written(&mut self, line: Line) {
        self.nodes[line.0].is_written = true;
    }

    /// The block of `line`, if its numbers are still exact.
    pub fn plain_block_mut(&mut self, line: Line) -> Option<&mut Block> {
        let is_plain = !self.nodes[line.0].is_written;
        self.block_mut(line).filter(|_| is_plain)
    }

    /// Whether `line` is a chain from `first` to `last`.
    pub fn says(&self, line: Line, first: &Formula, last: &Formula) -> bool {
        let Content::Block(Block::Equations(all)) = &self.nodes[line.0].content else {
            return false;
        };
        all.iter().any(|own| matches!(&own.formula, Formula::Relation(left, links) if **left == *first && links.last().is_some_and(|(_, own)| own == last)))
    }

    /// Writes the equation `line` another way.
    pub fn rewrite(&mut self, line: Line, formula: Formula) {
        if let Some(Block::Equations(all)) = self.block_mut(line) {
            all[0].formula = formula;
        }
    }

    /// The steps that lead to what is kept. An equation has a number only if it is cited.
    pub fn cut(mut self) -> Vec<Step> {
        let mut shown = BTreeSet::new();
        while let Some(line) = self.kept.pop() {
            if shown.insert(line) {
                self.kept.extend(&self.nodes[line.0].parents);
            }
        }
        let cited = (shown.iter()).flat_map(|line| self.nodes[line.0].content.citations());
        let cited: BTreeSet<Line> = cited.collect();
        let numbers: BTreeMap<Line, usize> = cited.into_iter().zip(1..).collect();
        let used: BTreeSet<usize> = shown.iter().map(|line| self.nodes[line.0].step).collect();
        let place_of = |step: usize| used.range(..step).count();

        let step = |&index: &usize| self.steps[index].clone();
        let (mut steps, mut follows_sentence) = (Vec::from_iter(used.iter().map(step)), false);
        for (index, mut node) in self.nodes.into_iter().enumerate() {
            if !shown.contains(&Line(index)) {
                continue;
            }
            for inline in (node.content.texts().into_iter()).flat_map(|text| &mut text.0) {
                match inline {
                    Inline::EquationNumber(line) => *line = numbers[&Line(*line)],
                    Inline::StepNumber(step) => *step = place_of(*step),
                    _ => {}
                }
            }
            if let Content::Block(Block::Equations(all)) = &mut node.content
                && let [only] = &mut all[..]
            {
                only.number = numbers.get(&Line(index)).copied();
            }
            let is_sentence = matches!(node.content, Content::Sentence(_));
            let blocks = &mut steps[place_of(node.step)].blocks;
            append(blocks, node.content, follows_sentence);
            follows_sentence = is_sentence;
        }
        steps
    }
}

fn append(blocks: &mut Vec<Block>, content: Content, follows_sentence: bool) {
    match (blocks.last_mut(), content) {
        (Some(Block::Equations(run)), Content::Block(Block::Equations(more))) => run.extend(more),
        (Some(Block::Paragraph(text)), Content::Sentence(more)) if follows_sentence => {
            text.push(" ");
            text.push(more);
        }
        (_, Content::Block(Block::Equations(none))) if none.is_empty() => {}
        (_, Content::Sentence(text)) => blocks.push(Block::Paragraph(text)),
        (_, Content::Block(block)) => blocks.push(block),
        (last, Content::Row(row)) => {
            if let Some(Block::Table(table)) = last {
                table.sections[0].push(row);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text::{Equation, prose};

    fn equation(name: &str, remark: Option<Prose>) -> Content {
        let formula = Formula::symbol(name);
        let number = None;
        Content::Block(Block::Equations(vec![Equation {
            formula,
            remark,
            number,
        }]))
    }

    #[test]
    fn only_ancestors_are_shown_and_only_cited_ones_numbered() {
        let mut graph = Graph::default();
        graph.step("Idle".into());
        graph.lead(Content::Sentence("Never used:".into()));
        graph.add(equation("a", None), Vec::new());
        graph.step("Used".into());
        let plain = graph.add(equation("b", None), Vec::new());
        let cited = graph.add(equation("c", None), Vec::new());
        let last = graph.add(equation("d", Some(prose![cited])), vec![plain]);
        graph.keep(last);
        let [Step { blocks, .. }] = &graph.cut()[..] else {
            panic!("one step is left");
        };
        let [Block::Equations(all)] = &blocks[..] else {
            panic!("the equations stand together");
        };
        assert_eq!(
            Vec::from_iter(all.iter().map(|own| own.number)),
            [None, Some(1), None]
        );
    }
}
