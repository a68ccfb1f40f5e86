//! A length of a beam, or a member of a frame, on which every force is known or has a symbol.

use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::methods::naming::place;
use crate::methods::series::{Series, demand};
use crate::methods::statics::{Reaction, restraint};
use crate::methods::working::{Line, Working};
use crate::model::beam::Beam;
use crate::model::{Action, Field, Section, Signs};

pub struct Span {
    pub member: usize,
    /// Where it starts on that member.
    pub origin: Value,
    /// The sentence that names it and its coordinate, unless it is the whole beam.
    pub heading: Option<Prose>,
    pub series: Series,
    /// Where it starts, its section changes, and it ends.
    pub stations: Vec<Value>,
    pub is_uniform: bool,
    /// What fixes its deflection curve.
    pub demands: Vec<Demand>,
    /// The nodes of a beam at which a displacement jumps.
    pub releases: Vec<(usize, Field)>,
    /// The lines of the series, in the order of [`Field::STATE`], if the method has shown it.
    pub shown: Option<[Line; 4]>,
    /// What its deflection curve rests on.
    pub premises: Vec<Line>,
}

/// A displacement that is known at a point of a span.
#[derive(Clone)]
pub struct Demand {
    pub at: Value,
    pub field: Field,
    /// In the solver's signs. `None` if it is that of the span beside.
    pub value: Option<Value>,
    pub reason: Prose,
}

impl Span {
    /// `member` is the span alone, with its own loads. The `others` act on it too.
    pub fn new(working: &Working, member: &Beam, others: &[Action], signs: Signs) -> Result<Self> {
        let section = Section::uniform(&member.sections);
        let mut series = Series::new(section, [&Value::zero(), member.length()], signs)?;
        let mut actions: Vec<&Action> = others
            .iter()
            .chain(member.loads.iter().map(|load| &load.action))
            .collect();
        let start = |action: &Action| match action {
            Action::Force { at, .. }
            | Action::Couple { at, .. }
            | Action::Distributed { from: at, .. } => at.clone(),
        };
        // From left to right, as far as the order is known.
        for index in 1..actions.len() {
            let is_later = |own: &&Action| {
                working
                    .assumptions
                    .compare(&start(own), &start(actions[index]))
                    .is_some_and(|order| order.is_gt())
            };
            let place = index
                - actions[..index]
                    .iter()
                    .rev()
                    .take_while(|own| is_later(own))
                    .count();
            actions[place..=index].rotate_right(1);
        }
        for action in actions {
            series.add_action(action, &working.assumptions)?;
        }
        series.impose(member, &working.assumptions)?;
        Ok(Self::of(member, series))
    }

    fn of(member: &Beam, series: Series) -> Self {
        let changes = (1..member.last_node())
            .filter(|&node| member.sections[node - 1] != member.sections[node]);
        let nodes = [0].into_iter().chain(changes).chain([member.last_node()]);
        Self {
            member: 0,
            origin: Value::zero(),
            heading: None,
            series,
            stations: nodes
                .map(|node| member.nodes[node].position.clone())
                .collect(),
            is_uniform: member.is_uniform(),
            demands: Vec::new(),
            releases: Vec::new(),
            shown: None,
            premises: Vec::new(),
        }
    }

    /// A whole beam, whose series has been shown and solved.
    pub fn of_series(beam: &Beam, series: Series, lines: [Line; 4]) -> Self {
        Self {
            shown: Some(lines),
            ..Self::of(beam, series)
        }
    }

    /// A whole beam under its loads and `reactions`.
    pub fn of_beam(
        working: &Working,
        solution: &Solution<'_>,
        reactions: &[Reaction],
        premises: Vec<Line>,
    ) -> Result<Self> {
        let beam = solution.beam;
        let actions: Vec<Action> = reactions.iter().map(|own| own.action(beam)).collect();
        let mut span = Self::new(working, beam, &actions, working.signs)?;
        for Reaction { node, holds, value } in reactions {
            let demanded = demand(restraint(beam, *node, *holds), *holds, value)?;
            span.demands.extend(demanded.map(|(value, reason)| Demand {
                at: beam.nodes[*node].position.clone(),
                field: *holds,
                value: Some(value),
                reason: prose![reason, place(working, beam, *node)],
            }));
        }
        Ok(Self {
            releases: beam.releases().collect(),
            premises,
            ..span
        })
    }
}
