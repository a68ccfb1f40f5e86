//! Running text: steps, paragraphs, equations and tables.

use crate::notation::formula::Formula;

/// One numbered step of a derivation.
#[derive(Clone, Debug)]
pub struct Step {
    pub title: Prose,
    pub blocks: Vec<Block>,
    /// What it gives in full, so that the results need not.
    pub gives: Option<Topic>,
}

/// What both the working and the results can set out in a table. A page has it once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    EndForces,
    /// The shear and the moment all along a beam.
    ForceCurves,
}

#[derive(Clone, Debug)]
pub enum Block {
    Paragraph(Prose),
    List(Vec<Prose>),
    /// Equations that belong together, and are set aligned.
    Equations(Vec<Equation>),
    Table(Table),
}

#[derive(Clone, Debug)]
pub struct Equation {
    /// A [`Formula::Relation`].
    pub formula: Formula,
    /// A few words beside it, such as the condition that gives it.
    pub remark: Option<Prose>,
    /// The number by which later text cites it, counted through the whole derivation.
    pub number: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub caption: Option<Prose>,
    pub header: Vec<Prose>,
    /// Groups of rows, with a rule between groups. A cell may be empty.
    pub sections: Vec<Vec<Vec<Prose>>>,
}

/// Words with mathematics among them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose(pub Vec<Inline>);

#[derive(Clone, Debug, PartialEq)]
pub enum Inline {
    /// Plain text, never markup. It may be the user's.
    Text(String),
    Math(Formula),
    /// Something to type in a file or at the command line.
    Code(String),
    /// Cites a step by its index from 0. It prints as the step's number alone.
    StepNumber(usize),
    /// Cites an equation by its [`Equation::number`]. It prints in round brackets.
    EquationNumber(usize),
}

impl Step {
    pub fn new(title: impl Into<Prose>, blocks: Vec<Block>) -> Self {
        Self {
            title: title.into(),
            blocks,
            gives: None,
        }
    }

    pub fn equations(&self) -> impl Iterator<Item = &Equation> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Equations(all) => all.as_slice(),
            _ => &[],
        })
    }

    /// The number of its last equation that has one.
    pub fn last_number(&self) -> Option<usize> {
        self.equations().filter_map(|own| own.number).max()
    }

    /// Moves its numbers and citations past that many `steps` and `equations`.
    pub fn renumber(&mut self, steps: usize, equations: usize) {
        let mut texts = vec![&mut self.title];
        for block in &mut self.blocks {
            match block {
                Block::Paragraph(text) => texts.push(text),
                Block::List(items) => texts.extend(items),
                Block::Table(table) => {
                    texts.extend(table.caption.iter_mut().chain(&mut table.header));
                    texts.extend(table.sections.iter_mut().flatten().flatten());
                }
                Block::Equations(all) => {
                    for Equation { remark, number, .. } in all {
                        *number = number.map(|own| own + equations);
                        texts.extend(remark);
                    }
                }
            }
        }
        for inline in texts.into_iter().flat_map(|own| &mut own.0) {
            match inline {
                Inline::StepNumber(index) => *index += steps,
                Inline::EquationNumber(number) => *number += equations,
                _ => {}
            }
        }
    }
}

impl Prose {
    pub fn push(&mut self, more: impl Into<Prose>) {
        self.0.extend(more.into().0);
    }

    pub fn capitalised(mut self) -> Self {
        if let Some(Inline::Text(text)) = self.0.first_mut()
            && let Some(first) = text.get_mut(..1)
        {
            first.make_ascii_uppercase();
        }
        self
    }

    /// "a", "a and b", or "a, b and c".
    pub fn list(items: impl IntoIterator<Item = impl Into<Prose>>) -> Self {
        let items: Vec<Prose> = items.into_iter().map(Into::into).collect();
        let last = items.len().saturating_sub(1);
        let mut list = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                list.push(if index == last { " and " } else { ", " });
            }
            list.push(item);
        }
        list
    }
}

impl From<Inline> for Prose {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Self {
        Inline::Text(text).into()
    }
}

impl From<Formula> for Prose {
    fn from(formula: Formula) -> Self {
        Inline::Math(formula).into()
    }
}

/// Joins text, formulas, citations and other prose: `prose!["At ", position, ", the slope is zero."]`.
macro_rules! prose {
    ($($part:expr),* $(,)?) => {{
        let parts: Vec<$crate::document::text::Prose> = vec![$($part.into()),*];
        $crate::document::text::Prose(parts.into_iter().flat_map(|part| part.0).collect())
    }};
}

pub(crate) use prose;
