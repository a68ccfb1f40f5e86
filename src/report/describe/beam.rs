//! A beam in words: its length and stiffness, what holds it, and what loads it.

use std::collections::BTreeMap;

use super::amounts::Amounts;
use super::cases::Loads;
use super::parts;
use crate::algebra::value::{Key, Value};
use crate::document::text::{Block, Prose, prose};
use crate::model::Load;
use crate::model::beam::{Beam, End, Node, RepeatedSpans, Train};
use crate::model::units::Kind;
use crate::model::{Action, Restraint, Section};
use crate::notation::formula::Formula;

/// A longer run of plain simple supports is told in one line.
const MOST_SUPPORTS_LISTED: usize = 4;
/// A reader takes in no longer sum at a glance.
const MOST_TERMS_OF_A_POSITION: usize = 3;

pub fn describe(beam: &Beam, amounts: &Amounts<'_>) -> Vec<Block> {
    let words = Words::new(amounts, beam);
    let mut items = Vec::new();
    let opening = prose!["A beam of length ", amounts.length(beam.length())];
    let opening = match words.stretches(|own| Some(&own.flexural)).as_slice() {
        [(rigidity, ..)] => prose![
            opening,
            " and flexural rigidity ",
            amounts.rigidity(rigidity),
            " has:"
        ],
        several => {
            items.extend(several.iter().map(|(rigidity, from, to)| {
                prose![
                    "a flexural rigidity ",
                    amounts.rigidity(rigidity),
                    words.range(from, to)
                ]
            }));
            prose![opening, " has:"]
        }
    };
    items.extend(words.other_rigidities());
    for run in beam
        .nodes
        .chunk_by(|one, next| is_plain_support(one) && is_plain_support(next))
    {
        match run.len() > MOST_SUPPORTS_LISTED {
            true => items.push(words.run_of_supports(run)),
            false => items.extend(run.iter().flat_map(|node| words.node(node))),
        }
    }
    let mut loads = amounts.loads();
    for own in &beam.properties {
        let place = if own.is_at_a_point() {
            words.place(&own.from)
        } else {
            words.range(&own.from, &own.to)
        };
        loads.add_statement(own.span, prose![parts::property(own, amounts), place]);
    }
    let trains = &amounts.problem.trains;
    words.add_actions(&beam.without(trains), &mut loads, &Prose::default());
    (trains.iter()).for_each(|own| loads.add_statement(own.span, train(own, amounts)));
    for node in &beam.nodes {
        let name = node
            .name
            .clone()
            .map(|own| prose![" at ", Formula::Symbol(own)]);
        loads.add_movements(
            &node.support,
            &name.unwrap_or_else(|| words.at(&node.position)),
            amounts,
        );
    }
    items.extend(loads.steady());
    [
        vec![Block::Paragraph(opening), Block::List(items)],
        loads.by_case(),
    ]
    .concat()
}

fn train(train: &Train, amounts: &Amounts<'_>) -> Prose {
    let forces = train
        .sweep
        .weights
        .iter()
        .map(|own| amounts.of(own, Kind::FORCE));
    let spacings = train.spacings().map(|own| amounts.length(&own));
    match forces.len() {
        1 => prose![
            "a downward force ",
            Prose::list(forces),
            ", which crosses the beam"
        ],
        _ => prose![
            "a train of downward forces ",
            Prose::list(forces),
            ", spaced ",
            Prose::list(spacings),
            ", which crosses the beam in both directions"
        ],
    }
}

pub fn describe_repeated(spans: &RepeatedSpans, amounts: &Amounts<'_>) -> Vec<Block> {
    let (span, words) = (&spans.span, Words::new(amounts, &spans.span));
    let ends = match spans.ends {
        [End::Pinned, End::Pinned] => "",
        [End::Fixed, End::Pinned] => ", with its left end fixed",
        [End::Pinned, End::Fixed] => ", with its right end fixed",
        [End::Fixed, End::Fixed] => ", with both ends fixed",
    };
    let opening = prose![
        "A beam is continuous over ",
        amounts.of(&spans.count, Kind::PURE),
        " spans of length ",
        amounts.length(span.length()),
        format!("{ends}. Its supports are counted from 0. With "),
        Formula::symbol("x"),
        " from its own left end, each span has:",
    ];
    let rigidities =
        words
            .stretches(|own| Some(&own.flexural))
            .into_iter()
            .map(|(rigidity, from, to)| {
                prose![
                    "a flexural rigidity ",
                    amounts.rigidity(rigidity),
                    words.range(from, to)
                ]
            });
    let mut loads = amounts.loads();
    words.add_actions(span, &mut loads, &Prose::default());
    let mut blocks = vec![
        Block::Paragraph(opening),
        Block::List(
            rigidities
                .chain(words.other_rigidities())
                .chain(loads.steady())
                .collect(),
        ),
    ];
    for own in &spans.loaded {
        let number = amounts.of(&own.number, Kind::PURE);
        let span = spans.span_with(own);
        words.add_actions(
            &span,
            &mut loads,
            &prose![" on span ", number.clone(), " only"],
        );
        let mut alone = amounts.loads();
        words.add_actions(&span, &mut alone, &Prose::default());
        let items: Vec<Prose> = alone.steady().collect();
        if !items.is_empty() {
            blocks.extend([
                Block::Paragraph(prose!["Span ", number, " also has:"]),
                Block::List(items),
            ]);
        }
    }
    blocks.extend(loads.by_case());
    blocks
}

fn is_plain_support(node: &Node) -> bool {
    node.support.vertical == Restraint::Held(Value::zero())
        && node.support.rotation.is_free()
        && !node.release.has_hinge()
        && node.release.spring.is_none()
}

struct Words<'a> {
    amounts: &'a Amounts<'a>,
    beam: &'a Beam,
    /// The number and the ends of each span by its left end, if there are several.
    spans: BTreeMap<Key, (usize, [&'a Value; 2])>,
}

impl<'a> Words<'a> {
    fn new(amounts: &'a Amounts<'a>, beam: &'a Beam) -> Self {
        let supports = beam.carried_at();
        let spans = supports.windows(2).filter(|_| supports.len() > 2);
        let spans = (spans.zip(1..))
            .map(|(ends, span)| (ends[0].key(), (span, [ends[0], ends[1]])))
            .collect();
        Self {
            amounts,
            beam,
            spans,
        }
    }

    /// Each run of segments with one value of a rigidity, and its ends.
    fn stretches(
        &self,
        of: fn(&Section) -> Option<&Value>,
    ) -> Vec<(&'a Value, &'a Value, &'a Value)> {
        let (beam, mut first) = (self.beam, 0);
        let runs = beam
            .sections
            .chunk_by(|one, next| of(one) == of(next))
            .filter_map(|run| {
                let from = &beam.nodes[first].position;
                first += run.len();
                Some((of(&run[0])?, from, &beam.nodes[first].position))
            });
        runs.collect()
    }

    fn other_rigidities(&self) -> Vec<Prose> {
        let kinds = [
            (
                "an axial rigidity ",
                self.stretches(|own| own.axial.as_ref()),
            ),
            (
                "a shear rigidity ",
                self.stretches(|own| own.shear.as_ref()),
            ),
        ];
        let lines = kinds.into_iter().flat_map(|(noun, runs)| {
            runs.into_iter().map(move |(rigidity, from, to)| {
                prose![
                    noun,
                    self.amounts.of(rigidity, Kind::FORCE),
                    self.range(from, to)
                ]
            })
        });
        lines.collect()
    }

    /// Adds the loads on `beam` and what is imposed on it, each with that `ending`.
    fn add_actions(&self, beam: &Beam, loads: &mut Loads<'_>, ending: &Prose) {
        let stated: Vec<Load> = beam.stated_loads().into_iter().cloned().collect();
        loads.add(&stated, |load| prose![self.load(load), ending.clone()]);
        for imposed in &beam.imposed {
            let [from, to] = &imposed.ends;
            let place = if from == to {
                self.place(from)
            } else {
                self.range(from, to)
            };
            let place = prose![place, ending.clone()];
            loads.add_imposed(imposed, |own| {
                parts::imposed(own, place, ["top", "bottom"], self.amounts)
            });
        }
    }

    fn at(&self, position: &Value) -> Prose {
        prose![
            " at ",
            Formula::symbol("x").equals(self.amounts.length(position))
        ]
    }

    /// A position that is a long sum is told from the support before it.
    fn place(&self, position: &Value) -> Prose {
        if position.term_count() <= MOST_TERMS_OF_A_POSITION {
            return self.at(position);
        }
        let near = (self.spans.values())
            .filter(|(_, [start, _])| start.term_count() + 1 == position.term_count())
            .map(|(span, [start, _])| (span, position - *start))
            .filter(|(_, distance)| distance.term_count() == 1)
            .map(|(span, distance)| (span, self.amounts.length(&distance)))
            .filter(|(_, distance)| !matches!(distance, Formula::Negative(_)));
        match near.min_by_key(|(span, _)| *span) {
            Some((span, distance)) => {
                prose![
                    " at ",
                    distance,
                    format!(" from the left end of span {span}")
                ]
            }
            None => self.at(position),
        }
    }

    fn range(&self, from: &Value, to: &Value) -> Prose {
        if from.is_zero() && to == self.beam.length() {
            return " over its whole length".into();
        }
        if let Some((span, [_, end])) = self.spans.get(&from.key())
            && *end == to
        {
            return format!(" on span {span}").into();
        }
        let from = Formula::symbol("x").equals(self.amounts.length(from));
        prose![" from ", from, " to ", self.amounts.length(to)]
    }

    fn run_of_supports(&self, run: &[Node]) -> Prose {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let names = match first.name.clone().zip(last.name.clone()) {
            Some((first, last)) => prose![
                ", ",
                Formula::Symbol(first),
                " to ",
                Formula::Symbol(last),
                ","
            ],
            None => Prose::default(),
        };
        let spans: Vec<Value> = run
            .windows(2)
            .map(|pair| &pair[1].position - &pair[0].position)
            .collect();
        let spans = match spans.iter().all(|span| *span == spans[0]) {
            true => prose![
                format!("{} spans of ", spans.len()),
                self.amounts.length(&spans[0])
            ],
            false => prose![
                "spans of ",
                Prose::list(spans.iter().map(|span| self.amounts.length(span)))
            ],
        };
        prose![
            "simple supports",
            names,
            " starting",
            self.at(&first.position),
            ", with ",
            spans
        ]
    }

    /// A line for each thing at a node. The first carries the node's name.
    fn node(&self, node: &Node) -> Vec<Prose> {
        let mut things = parts::support(&node.support, self.amounts);
        let releases = [
            (node.release.has_hinge(), "a hinge"),
            (node.release.has_slider(), "a slider"),
        ];
        things.extend(
            releases
                .into_iter()
                .filter(|(is, _)| *is)
                .map(|(_, name)| (name, Prose::default())),
        );
        things.extend(parts::semi_rigid(&node.release, self.amounts).map(|own| ("a joint", own)));
        let mut name = node
            .name
            .clone()
            .map(|name| prose![" ", Formula::Symbol(name)]);
        let lines = things.into_iter().map(|(thing, detail)| {
            prose![
                thing,
                name.take().unwrap_or_default(),
                self.at(&node.position),
                detail
            ]
        });
        lines.collect()
    }

    fn load(&self, load: &Load) -> Prose {
        let place = match &load.action {
            Action::Force { at, .. } | Action::Couple { at, .. } => self.place(at),
            Action::Distributed { from, to, .. } => self.range(from, to),
        };
        prose![parts::load(load, self.amounts), place]
    }
}
