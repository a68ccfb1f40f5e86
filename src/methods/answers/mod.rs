//! The last steps of every working: from what a method has found to what the questions ask.

mod bending;
mod critical_points;
mod displacements;
mod forces;
mod relations;
mod span;

use std::collections::BTreeMap;

pub use self::forces::Interval;
pub use self::relations::show as show_relations;
pub use self::span::{Demand, Span};
use super::goals::{CriticalPoint, Goal, Quantity, Query};
use super::working::{LONGEST_SUBSTITUTION, Line, Working, Written, excerpt};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Fault, Result};
use crate::document::text::{Prose, Topic, prose};
use crate::mechanics::member::Law;
use crate::mechanics::{Solved, X};
use crate::model::units::Kind;
use crate::model::{Component, Field};
use crate::notation::formula::Formula;

struct Answers<'a> {
    working: &'a mut Working,
    solved: Solved<'a>,
    spans: Vec<Span>,
    /// For each span, the lines of its shear and moment, and of its slope and deflection, once they are there.
    diagrams: BTreeMap<usize, Vec<(Field, Line)>>,
    curves: BTreeMap<usize, [Line; 2]>,
    /// The span that the lines at hand are about.
    current: Option<usize>,
    /// The span whose slope has just been given with its constants put in.
    finished: Option<usize>,
    /// The line after the last extreme that lies at the end of an interval.
    after_extreme: Option<Line>,
    /// The line after the last zero, and the curve that has it.
    after_zero: Option<(Line, Option<(usize, Field)>)>,
}

/// A query, with the name of the result that it is.
type Asked = (Option<Formula>, Query);

/// The quantities that the results rest on, each once.
pub fn asked(goals: &[Goal]) -> Vec<Asked> {
    let mut all: Vec<Asked> = Vec::new();
    for goal in goals.iter().filter(|goal| goal.is_result()) {
        let name = goal.named_query().map(|_| goal.symbol());
        // A search needs its curve only where it ends, which it derives by itself.
        let is_searched = |query: &&Query| {
            goal.points
                .iter()
                .any(|point| point.curve.is_some() && point.function == query.value)
        };
        for query in goal.queries.iter().filter(|query| !is_searched(query)) {
            let recent = all.iter().rev().take(super::goals::MOST_QUERIES);
            if name.is_some()
                || !recent
                    .into_iter()
                    .any(|(_, own)| own.quantity == query.quantity)
            {
                all.push((name.clone(), query.clone()));
            }
        }
    }
    all
}

/// Derives each result from the unknowns and the `spans` that a method has left.
pub fn show(working: &mut Working, solved: Solved<'_>, spans: Vec<Span>) -> Result<()> {
    let goals = working.goals.clone();
    let mut answers = Answers {
        working,
        solved,
        spans,
        diagrams: BTreeMap::new(),
        curves: BTreeMap::new(),
        current: None,
        finished: None,
        after_extreme: None,
        after_zero: None,
    };
    let mut open = Vec::new();
    answers.working.pause();
    let (reactions, others): (Vec<Asked>, Vec<Asked>) = (asked(&goals).into_iter())
        .partition(|(_, own)| matches!(own.quantity, Quantity::Reaction(..)));
    // Each method ends in the step of the reactions.
    for (queries, title) in [(reactions, None), (others, Some("What is asked"))] {
        title
            .into_iter()
            .for_each(|title| drop(answers.working.step(title)));
        for (name, query) in queries {
            if answers.working.is_answered(&query.quantity) || query.quantity.is_along_the_axis() {
                continue;
            }
            match answers.restate(name.clone(), &query)? {
                Some(line) => answers.working.keep(line),
                None => open.push((name, query)),
            }
        }
    }
    let named = |goal: &Goal, point: &CriticalPoint| {
        (goal.value() == Some(&point.value)
            || !point.numbers.is_empty()
                && goal.value().is_some_and(|own| own.as_variable().is_some()))
        .then(|| goal.symbol())
    };
    let results = goals.iter().filter(|goal| goal.is_result());
    let points: Vec<_> = results
        .flat_map(|goal| {
            goal.points
                .iter()
                .map(move |point| (named(goal, point), point))
        })
        .filter(|(_, point)| {
            point
                .curve
                .is_none_or(|(_, own)| !Field::AXIAL.contains(&own))
        })
        .collect();
    let is_force = |field: Field| matches!(field, Field::Moment | Field::Shear);
    for (title, displacements) in [("Shear and moment", false), ("Slope and deflection", true)] {
        answers.working.step(title);
        answers.current = None;
        let mut queries: Vec<&Asked> = open
            .iter()
            .filter(|(_, query)| query.quantity.is_displacement() == displacements)
            .collect();
        // Curves go span by span, and so before the points on them.
        let mut curves_shown = 0;
        for span in 0..answers.spans.len() {
            let member = answers.spans[span].member;
            let curves = queries
                .iter()
                .filter_map(|(_, query)| match query.quantity {
                    Quantity::Field {
                        member: own, field, ..
                    } if own == member && is_curve(&query.quantity) => Some(field),
                    _ => None,
                });
            for field in curves {
                curves_shown += usize::from(answers.attempt(|answers| answers.curve(span, field))?);
            }
        }
        let are_all_shown = curves_shown == Law::FORCES.len() * answers.spans.len();
        if !displacements
            && matches!(solved, Solved::Beam(_))
            && are_all_shown
            && answers.is_whole(0)
        {
            answers.working.gives(Topic::ForceCurves);
        }
        queries.retain(|(_, query)| {
            !matches!(query.quantity, Quantity::Field { .. }) || !is_curve(&query.quantity)
        });
        for index in excerpt(queries.len()) {
            let (name, query) = queries[index];
            answers.attempt(|answers| answers.derive(name.clone(), query))?;
        }
        let own = points.iter().filter(|(_, point)| {
            point
                .curve
                .is_some_and(|(_, field)| is_force(field) != displacements)
        });
        // Span by span, so that the reader does not go back and forth.
        let mut own = Vec::from_iter(own);
        own.sort_by_cached_key(|(_, point)| {
            let (member, _) = point.curve?;
            Some(
                answers
                    .locate(member, &point.at, point.side, &point.known)?
                    .span,
            )
        });
        for (name, point) in own {
            answers.attempt(|answers| answers.critical_point(name.clone(), point))?;
        }
    }
    answers.working.step("The search");
    for (name, point) in points.iter().filter(|(_, point)| point.curve.is_none()) {
        answers.attempt(|answers| answers.critical_point(name.clone(), point))?;
    }
    show_forms(working, &goals)
}

/// The results that are built of several quantities, or that are wanted in a form of their own.
fn show_forms(working: &mut Working, goals: &[Goal]) -> Result<()> {
    working.step("In the form that is asked");
    for goal in goals.iter().filter(|goal| !goal.queries.is_empty()) {
        let Some((form, value)) = goal
            .form
            .clone()
            .zip(goal.value())
            .filter(|(form, _)| !form.is_in_words())
        else {
            continue;
        };
        let mut links = [goal.symbol(), form]
            .map(|own| Written::new(own, value.clone()))
            .to_vec();
        links.dedup_by(|one, other| one.formula == other.formula);
        links.extend(
            (goal.named_query().is_none() && goal.points.iter().all(|own| own.numbers.is_empty()))
                .then(|| working.written(value)),
        );
        if links.len() > 1 {
            let line = working.derive(&links, None)?;
            working.keep(line);
        }
    }
    Ok(())
}

/// `substituted`, which is `value` with its unknowns put in, with the term first that leads in symbols.
fn like_ordered(working: &Working, value: &Value, mut substituted: Written) -> Written {
    if let (Formula::Sum(symbols), Formula::Sum(terms)) =
        (working.linear(value).formula, &mut substituted.formula)
        && let Some(first) = symbols
            .iter()
            .position(|own| !matches!(own, Formula::Negative(_)))
        && symbols.len() == terms.len()
    {
        terms[..=first].rotate_right(1);
    }
    substituted
}

fn is_curve(quantity: &Quantity) -> bool {
    matches!(quantity, Quantity::Field { position, .. } | Quantity::Displacement { position, .. } if position.depends_on(X))
}

pub fn kind_of(quantity: &Quantity) -> Kind {
    match quantity {
        Quantity::Reaction(_, Component::Rotation) | Quantity::EndMoment(_) => Kind::MOMENT,
        Quantity::Reaction(..) | Quantity::Axial(_) => Kind::FORCE,
        Quantity::Field { field, .. } => (*field).into(),
        Quantity::Rotation(_) => Kind::Angle,
        Quantity::Translation(..) | Quantity::Displacement { .. } => Kind::LENGTH,
    }
}

/// What a line calls `quantity`, where no result names it.
pub fn label(working: &Working, solved: Solved<'_>, quantity: &Quantity) -> Formula {
    let node = |node: usize| match solved {
        Solved::Beam(own) => own.beam.subscript(node),
        Solved::Frame(own) => own.frame.nodes[node].name.to_string(),
    };
    let on = |letter: &str, member: usize| match solved {
        Solved::Beam(_) => letter.to_owned(),
        Solved::Frame(own) => format!("{letter}_{}", own.frame.members[member].name),
    };
    let letters = ["Delta", "y"];
    match (quantity, solved) {
        (Quantity::Reaction(at, component), _) => {
            Formula::symbol(&format!("{}_{}", component.letter(), node(*at)))
        }
        (
            Quantity::Field {
                member,
                field,
                position,
                side,
            },
            _,
        ) => {
            let position = working.written(position).formula;
            let argument = side.map_or(position.clone(), |side| {
                Formula::Sided(Box::new(position), side)
            });
            Formula::function(&on(field.letter(), *member), [argument])
        }
        (Quantity::EndMoment(end), Solved::Frame(own)) => {
            Formula::symbol(&format!("M_{}", own.frame.subscript(*end)))
        }
        (Quantity::EndMoment(_), Solved::Beam(_)) => Formula::symbol("M"),
        (Quantity::Axial(member), _) => Formula::symbol(&on("N", *member)),
        (Quantity::Rotation(at), _) => Formula::symbol(&format!("theta_{}", node(*at))),
        (Quantity::Translation(at, axis), _) => {
            Formula::symbol(&format!("{}_{}", letters[*axis as usize], node(*at)))
        }
        (
            Quantity::Displacement {
                member,
                position,
                axis,
            },
            _,
        ) => Formula::function(
            &on(letters[*axis as usize], *member),
            [working.written(position).formula],
        ),
    }
}

impl Answers<'_> {
    /// Keeps the lines that `work` ends in, and tells whether there are any. A result whose last
    /// steps cannot be written goes without them.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<Vec<Line>>) -> Result<bool> {
        let lines = match work(self) {
            Err(bug) if bug.fault == Fault::Internal => return Err(bug),
            outcome => outcome.unwrap_or_default(),
        };
        lines.iter().for_each(|line| self.working.keep(*line));
        Ok(!lines.is_empty())
    }

    /// The line for a quantity that the method has put in terms of its unknowns.
    fn restate(&mut self, name: Option<Formula>, query: &Query) -> Result<Option<Line>> {
        let working = &mut *self.working;
        let Some(mut definition) = working.definition(&query.quantity, &query.value) else {
            return Ok(None);
        };
        let own = definition.value;
        let (value, lines) = working.with_found(&own.value)?;
        if !working.unknowns_in(&value).is_empty() {
            return Ok(None);
        }
        let is_named = |formula: &Formula| name.as_ref().is_none_or(|name| name == formula);
        if let (Formula::Symbol(_), [line], true) =
            (&own.formula, &lines[..], is_named(&own.formula))
        {
            return Ok(Some(*line));
        }
        let name = name.unwrap_or_else(|| label(working, self.solved, &query.quantity));
        let is_short =
            |own: &Written| own.formula.size() <= 3 && !matches!(own.formula, Formula::Sum(_));
        let mut links = vec![Written::new(name, query.value.clone()).from(own.parents.clone())];
        let is_multiplied = (working.unknowns_in(&own.value).iter())
            .any(|own| working.bare_symbol_of(own).value != own.into());
        if is_multiplied && !lines.is_empty() {
            let rigidity = working.rigidity(working.reference());
            let times = &own.value * &rigidity.value;
            let bare = working.in_displacements(&own.value);
            links.extend((!bare.looks_like(&links[0])).then_some(bare));
            let divisor = working.written(&rigidity.value);
            links.extend(
                (divisor.value.is_constant() || !is_short(&own))
                    .then_some(working.substituted(&times).over(&divisor)?),
            );
        } else if !lines.is_empty() {
            let substituted = working.substituted(&own.value);
            links.push(working.linear(&own.value).led_by_plus());
            if substituted.formula.size() <= LONGEST_SUBSTITUTION {
                links.push(like_ordered(working, &own.value, substituted));
            } else if definition.remark.is_some() {
                let with = prose![", with ", Prose::list(lines.iter().copied())];
                definition
                    .remark
                    .iter_mut()
                    .for_each(|own| own.push(with.clone()));
            }
        } else if !own.looks_like(&links[0]) {
            links.push(own);
        }
        links[0].parents.extend(lines);
        let result = (&value, kind_of(&query.quantity));
        working.conclude(links, result, definition.remark).map(Some)
    }

    fn derive(&mut self, name: Option<Formula>, query: &Query) -> Result<Vec<Line>> {
        let name = name.unwrap_or_else(|| label(self.working, self.solved, &query.quantity));
        let result = Written::new(name, query.value.clone());
        match &query.quantity {
            Quantity::Field {
                member,
                field,
                position,
                side,
            } => {
                match self
                    .locate(*member, position, *side, &query.known)
                    .filter(|_| !is_curve(&query.quantity))
                {
                    Some(place) => Ok(vec![self.at_point(result, *field, place, &query.known)?]),
                    // It lies on a span that the excerpt of a long beam leaves out.
                    None if !is_curve(&query.quantity) && !self.is_whole(*member) => Ok(Vec::new()),
                    None => self.whole_curves(*member, *field),
                }
            }
            Quantity::Reaction(..) | Quantity::EndMoment(_) | Quantity::Axial(_) => Ok(Vec::new()),
            Quantity::Rotation(_) | Quantity::Translation(..) | Quantity::Displacement { .. } => {
                self.displacement_of_frame(result, query)
            }
        }
    }

    /// The span in which `position` lies, the distance from its start, and the side to read there.
    fn locate(
        &self,
        member: usize,
        position: &Value,
        side: Option<Side>,
        known: &Assumptions,
    ) -> Option<Place> {
        let own = self
            .spans
            .iter()
            .enumerate()
            .filter(|(_, span)| span.member == member);
        let is_only = self.solved.length(member);
        let places = own.filter_map(|(index, span)| {
            let distance = position - &span.origin;
            let is_within = span.series.length == *is_only
                || known.compare(&Value::zero(), &distance)?.is_le()
                    && known.compare(&distance, &span.series.length)?.is_le();
            let inside = match &distance {
                start if start.is_zero() => Side::Right,
                end if *end == span.series.length => Side::Left,
                _ => side.unwrap_or(Side::Left),
            };
            is_within.then_some(Place {
                span: index,
                distance,
                side: inside,
            })
        });
        places.min_by_key(|place| side.is_some_and(|side| side != place.side))
    }

    /// `result`, which is `field` at `place`.
    fn at_point(
        &mut self,
        result: Written,
        field: Field,
        place: Place,
        known: &Assumptions,
    ) -> Result<Line> {
        match field {
            Field::Moment | Field::Shear | Field::Axial => {
                self.force_at(result, field, &place, known)
            }
            Field::Deflection | Field::Sway => self.displacement_at(result, field, &place, known),
            Field::Rotation | Field::Slope => {
                let field = self.distinct(place.span, field);
                self.displacement_at(result, field, &place, known)
            }
        }
    }

    /// Whether the spans at hand make up all of `member`.
    fn is_whole(&self, member: usize) -> bool {
        let own = self.spans.iter().filter(|span| span.member == member);
        own.map(|span| &span.series.length).sum::<Value>() == *self.solved.length(member)
    }

    fn whole_curves(&mut self, member: usize, field: Field) -> Result<Vec<Line>> {
        let mut lines = Vec::new();
        for span in (0..self.spans.len())
            .filter(|&span| self.spans[span].member == member)
            .collect::<Vec<_>>()
        {
            lines.extend(self.curve(span, field)?);
        }
        Ok(lines)
    }

    fn curve(&mut self, span: usize, field: Field) -> Result<Vec<Line>> {
        match field {
            Field::Moment | Field::Shear | Field::Axial => self.diagram(span, field),
            Field::Deflection | Field::Sway => self.finished_curve(span, field),
            Field::Rotation | Field::Slope => self.finished_curve(span, self.distinct(span, field)),
        }
    }

    /// Says which span the next lines are about, if that has changed.
    fn enter(&mut self, span: usize) {
        self.finished = None;
        let is_new = self.current.replace(span) != Some(span);
        match self.spans[span].heading.clone().filter(|_| is_new) {
            Some(heading) => self.working.introduce(prose![heading]),
            None => self.working.pause(),
        }
    }
}

#[derive(Clone)]
struct Place {
    span: usize,
    distance: Value,
    side: Side,
}
