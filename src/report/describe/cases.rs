//! The loads of a problem case by case, and its combinations.

use super::amounts::Amounts;
use crate::algebra::value::Value;
use crate::diagnostic::Span;
use crate::document::text::{Block, Prose, prose};
use crate::model::units::Kind;
use crate::model::{Action, Imposed, Load, Problem, Support};
use crate::notation::formula::Formula;

/// Loads and imposed movements in words, each with its case.
pub struct Loads<'a> {
    problem: &'a Problem,
    told: Vec<(Option<usize>, Prose)>,
}

impl<'a> Loads<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            told: Vec::new(),
        }
    }

    /// Adds `loads`, of which `words` tells one. Each is told as it is stated: with no
    /// factor, and not cut into bays.
    pub fn add(&mut self, loads: &[Load], words: impl Fn(&Load) -> Prose) {
        let Problem {
            cases,
            load_factors,
            ..
        } = self.problem;
        let mut stated: Vec<Load> = Vec::new();
        for load in loads {
            let switch = load
                .case
                .map_or_else(Value::one, |own| (&load_factors[&own]).into());
            let case = cases.of_statement(load.span);
            let factor = case.map_or_else(Value::one, |own| (&cases.cases[own].factor).into());
            let factor = (switch * factor).recip();
            let action = factor.map_or(load.action.clone(), |own| load.action.scaled(&own));
            match (
                stated
                    .last_mut()
                    .filter(|own| own.span == load.span && load.case.is_some()),
                action,
            ) {
                (
                    Some(Load {
                        action: Action::Distributed { intensity, to, .. },
                        ..
                    }),
                    Action::Distributed {
                        intensity: next,
                        from,
                        to: end,
                    },
                ) if *intensity == next && *to == from => *to = end,
                (_, action) => stated.push(Load {
                    action,
                    ..load.clone()
                }),
            }
        }
        self.told.extend(stated.iter().map(|load| {
            let case = cases.of_statement(load.span);
            let patterned = if load.case.is_some() {
                ", patterned"
            } else {
                ""
            };
            (case, prose![words(load), patterned])
        }));
    }

    /// Adds the `words` for the statement at `span`.
    pub fn add_statement(&mut self, span: Span, words: Prose) {
        self.told
            .push((self.problem.cases.of_statement(span), words));
    }

    /// The same for a deformation.
    pub fn add_imposed(&mut self, imposed: &Imposed, words: impl FnOnce(&Imposed) -> Prose) {
        let (cases, mut own) = (&self.problem.cases, imposed.clone());
        let case = cases.of_statement(imposed.span);
        if let Some(Ok(share)) = case.map(|case| Value::from(&cases.cases[case].factor).recip()) {
            own.stated = own.stated.scaled(&share);
        }
        self.told.push((case, words(&own)));
    }

    /// Adds what each case imposes on `support`, which is at `place`.
    pub fn add_movements(&mut self, support: &Support, place: &Prose, amounts: &Amounts<'_>) {
        let moves = [
            (support.settlement(), "a settlement of ", Kind::LENGTH),
            (
                support.rotation.imposed(),
                "a clockwise rotation of ",
                Kind::Angle,
            ),
        ];
        for (by, noun, kind) in moves {
            for (index, case) in self.problem.cases.cases.iter().enumerate() {
                let share = by.map(|own| own.partial_derivative(&case.factor));
                let words = share
                    .filter(|own| !own.is_zero())
                    .map(|own| prose![noun, amounts.of(&own, kind), place.clone()]);
                self.told.extend(words.map(|own| (Some(index), own)));
            }
        }
    }

    /// Those that are in no case.
    pub fn steady(&self) -> impl Iterator<Item = Prose> {
        let note = if self.problem.cases.is_empty() {
            ""
        } else {
            ", which acts in every case with no factor"
        };
        self.of(None).map(move |words| prose![words, note])
    }

    fn of(&self, case: Option<usize>) -> impl Iterator<Item = Prose> {
        (self.told.iter().filter(move |(own, _)| *own == case)).map(|(_, words)| words.clone())
    }

    /// The cases and the combinations.
    pub fn by_case(&self) -> Vec<Block> {
        let cases = &self.problem.cases;
        let of_cases = cases.cases.iter().enumerate().map(|(index, case)| {
            let mut line = prose![titled(case.name.as_str(), &case.title), ": "];
            for (count, words) in self.of(Some(index)).enumerate() {
                line.push(prose![if count == 0 { "" } else { "; " }, words]);
            }
            line
        });
        let of_combinations = cases.combinations.iter().map(|own| {
            let upright = |name: &_| cases.named(name).map(|_| Formula::Word(name.to_string()));
            prose![
                titled(own.name.as_str(), &own.title),
                ": ",
                own.formula.replaced(&upright)
            ]
        });
        let lists: [(_, Vec<Prose>); 2] = [
            ("load case", of_cases.collect()),
            ("combination", of_combinations.collect()),
        ];
        let blocks = lists
            .into_iter()
            .filter(|(_, items)| !items.is_empty())
            .map(|(noun, items)| {
                let verb = if items.len() == 1 { " is" } else { "s are" };
                [
                    Block::Paragraph(format!("The {noun}{verb}:").into()),
                    Block::List(items),
                ]
            });
        blocks.flatten().collect()
    }
}

fn titled(name: &str, title: &Option<String>) -> String {
    title
        .as_ref()
        .map_or(name.to_owned(), |title| format!("{name} ({title})"))
}
