//! Gathers what the figures of a report show.
//!
//! A figure is never worth a refusal, so whatever fails here gives `None`, and is left out.

mod beam;
mod bounds;
mod cases;
mod convergence;
mod diagrams;
mod elastica;
mod envelope;
mod frame;
mod influence;
mod modes;
mod numbers;
mod ordinates;
mod reactions;
mod sizes;
mod sketch;
mod spots;
mod trains;

use self::numbers::Numbers;
use super::typed::TypedMeasures;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::document::figure::{Figure, Figures, Load, Sketch};
use crate::document::text::{Prose, prose};
use crate::mechanics::Solution;
use crate::mechanics::Solved;
use crate::model::units::Kind;
use crate::notation::formula::{Comparison, Formula};
use crate::notation::layout::Role;
use crate::questions::Answers;

const X: &Variable = &Variable::Coordinate;

/// Positions that differ by a smaller share of their size are drawn as one.
const SAME_PLACE: f64 = 1e-9;

pub fn figures(answers: &Answers<'_>) -> Figures {
    if !answers.context.problem.cases.is_empty() {
        return cases::figures(answers);
    }
    let figures = match answers.context.solution {
        Solution::Beam(solution) => beam::figures(answers, solution),
        Solution::Elastica(solution) => elastica::figures(answers, solution),
        Solution::Frame(solution) => frame::figures(answers, solution),
        Solution::RepeatedSpans(solution) => beam::repeated_figures(answers, solution),
    };
    figures.unwrap_or_default()
}

/// A problem at the numbers that it is drawn for.
struct Scene<'a> {
    answers: &'a Answers<'a>,
    numbers: Numbers,
    measures: TypedMeasures,
    /// The problem's assumptions, and the order in which positions are drawn.
    known: Assumptions,
    /// What that order adds to the assumptions.
    orders: Vec<Formula>,
}

/// A position, in symbols and at the numbers that are drawn.
#[derive(Clone)]
struct Station {
    position: Value,
    number: Value,
    at: f64,
}

impl<'a> Scene<'a> {
    fn new(answers: &'a Answers<'a>, numbers: Numbers) -> Self {
        Self {
            answers,
            numbers,
            measures: TypedMeasures::new(answers),
            known: answers.context.problem.assumptions().clone(),
            orders: Vec::new(),
        }
    }

    /// `positions` in ascending order, each once.
    fn stations<'v>(&self, positions: impl IntoIterator<Item = &'v Value>) -> Option<Vec<Station>> {
        let stations = positions.into_iter().map(|position| {
            let (number, position) = (self.numbers.put_into(position)?, position.clone());
            let at = number.to_f64().ok().filter(|at| at.is_finite())?;
            Some(Station {
                position,
                number,
                at,
            })
        });
        let mut stations: Vec<Station> = stations.collect::<Option<_>>()?;
        stations.sort_by(|one, other| one.at.total_cmp(&other.at));
        stations.dedup_by(|one, other| is_same_place(one.at, other.at));
        Some(stations)
    }

    /// Takes it as known that `stations` are in the order in which they are drawn.
    fn assume_order(&mut self, stations: &[Station]) {
        for pair in stations.windows(2) {
            let (lesser, greater) = (&pair[0].position, &pair[1].position);
            if self.known.compare(lesser, greater).is_none()
                && let Some(known) = self.known.with_order(lesser, greater)
            {
                self.known = known;
                let order =
                    (self.formula(lesser)).compared(Comparison::Less, self.formula(greater));
                self.orders.push(order);
            }
        }
    }

    /// A patterned load is written as it is on a loaded bay, and that of a case with no factor.
    fn formula(&self, value: &Value) -> Formula {
        let switches = self.answers.context.problem.multipliers();
        let switches = switches.filter(|own| value.depends_on(own)).cloned();
        let on: Vec<_> = switches.map(|switch| (switch, Value::one())).collect();
        let loaded = (!on.is_empty()).then(|| value.substitute_all(&on, &self.known).ok());
        self.answers
            .context
            .layout
            .formula(loaded.flatten().as_ref().unwrap_or(value))
    }

    /// `value`, with its unit if no symbol carries one.
    fn measure(&self, value: &Value, kind: Kind) -> Formula {
        let (context, is_whole) = (self.answers.context, value.as_integer().is_some());
        if value.is_constant() && !is_whole && context.problem.digits.is_set() {
            return context.in_its_unit(value, kind);
        }
        let (formula, unit) = (
            self.formula(value),
            self.answers.context.scale(Some(kind), None).working,
        );
        let unit = unit.filter(|_| formula.symbols().is_empty());
        formula.measured(unit.as_ref())
    }

    /// The same, and its number if it is one symbol that is given one.
    fn label(&self, value: &Value, kind: Kind) -> Formula {
        let measure = self.measure(value, kind);
        match value
            .as_variable()
            .and_then(|symbol| self.answers.given.written(symbol))
        {
            Some(number) => measure.equals(number.formula.clone()),
            None => measure,
        }
    }

    /// The figure that states the problem.
    fn structure(&self, sketch: Sketch, mut subject: Prose) -> Figure {
        if sketch
            .loads
            .iter()
            .any(|own| matches!(own, Load::Patterned(_)))
        {
            subject.push(" A dashed load is patterned: each part of it may act or not.");
        }
        Figure::of_sketch(sketch, self.with_proportions(subject))
    }

    /// The size of a load or a spring as it is typed, and its number if that has names in it.
    fn size(&self, value: &Value, kind: Kind) -> Formula {
        let (context, given) = (self.answers.context, &self.answers.given);
        let typed = self
            .measures
            .of(value, kind)
            .filter(|_| value.as_variable().is_none());
        let Some(typed) = typed else {
            return self.label(value, kind);
        };
        let number = given.put_into(value).ok().filter(Value::is_constant);
        match number.filter(|_| !matches!(typed, Formula::Measure(..))) {
            Some(number) if typed.symbols().is_empty() => context.in_its_unit(&number, kind),
            Some(number) => typed.equals(context.in_its_unit(&number, kind)),
            None => typed,
        }
    }

    /// The caption of a diagram. That of the structure has said what the figures are drawn for, so
    /// this says it again only if the diagram needs an order of the loads.
    fn caption(&self, subject: impl Into<Prose>) -> Prose {
        match self.orders.is_empty() {
            true => subject.into(),
            false => self.with_proportions(subject),
        }
    }

    /// `subject`, and the numbers that it is drawn for.
    fn with_proportions(&self, subject: impl Into<Prose>) -> Prose {
        // More would not fit in a caption.
        const MOST_ORDERS_TOLD: usize = 6;
        let mut caption = subject.into();
        let symbols = self.answers.context.problem.symbols.iter();
        let mut open = symbols.filter(|(symbol, _)| self.answers.given.written(symbol).is_none());
        // A lone stiffness scales the deflections, and changes no shape.
        if matches!(
            (open.next(), open.next()),
            (Some((_, Role::Rigidity)), None)
        ) && !self.has_other_stiffness()
        {
            return caption;
        }
        if self.numbers.are_representative
            && self.numbers.fix_the_geometry
            && self.orders.is_empty()
        {
            caption.push(" Symbols that have no number are drawn at representative ones.");
        } else if self.numbers.are_representative {
            caption.push(" The figures are drawn at representative proportions");
            caption.push(match self.orders.len() {
                0 => ".".into(),
                1..=MOST_ORDERS_TOLD => prose![", with ", Prose::list(self.orders.clone()), "."],
                _ => ", with the loads in one of their possible orders.".into(),
            });
        }
        caption
    }

    /// Whether a spring, a settlement or a second rigidity makes the size of a stiffness matter.
    fn has_other_stiffness(&self) -> bool {
        let problem = self.answers.context.problem;
        let solved = match self.answers.context.solution {
            Solution::Beam(own) => Solved::Beam(own),
            Solution::Frame(own) => Solved::Frame(own),
            _ => return true,
        };
        let rigidities = || {
            problem
                .symbols
                .iter()
                .filter(|(_, role)| *role == Role::Rigidity)
        };
        problem.structure.reactions().iter().any(|own| {
            let value = solved.reaction(own.node, own.component);
            value.is_ok_and(|value| rigidities().any(|(symbol, _)| value.depends_on(symbol)))
        })
    }
}

fn is_same_place(one: f64, other: f64) -> bool {
    (one - other).abs() <= SAME_PLACE * one.abs().max(other.abs())
}
