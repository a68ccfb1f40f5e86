//! The design values of a default report. Each is given if it can be decided at little cost.

use super::Defaults;
use super::tables::LARGER_SHEAR;
use crate::algebra::extremes::{Extremum, Goal, Undecided, first_deferred};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Inline, Prose, prose};
use crate::mechanics::beam::{PlacedElement, Solution};
use crate::mechanics::member::Segment;
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::Formula;
use crate::questions::evaluator::Evaluator;
use crate::questions::searches::{Effort, MOST_BAYS_PAID, Search, SearchFailure};

/// A curve with more terms is not searched unless that is asked for. Each switch allows as many again.
const MOST_TERMS: usize = 160;

/// A default report lists no more points of contraflexure.
const MOST_CROSSINGS: usize = 12;

const SENSES: [(Extremum, &str, &str); 2] = [
    (Extremum::Greatest, "max", "greatest"),
    (Extremum::Least, "min", "least"),
];

/// A quantity whose design values are wanted.
pub struct Effect {
    pub value: Value,
    /// What the names of its results start with: `M`, or `R_A`.
    pub stem: String,
    /// It, in the language and in words.
    pub call: String,
    pub words: Prose,
    pub kind: Kind,
    /// Where `x` ends.
    pub length: Value,
}

impl Effect {
    fn of_field(field: Field, value: Value, length: &Value) -> Self {
        Self {
            value,
            stem: field.letter().to_owned(),
            call: format!("{}(x)", field.name()),
            words: field.name().into(),
            kind: field.into(),
            length: length.clone(),
        }
    }

    fn name(&self, suffix: &str) -> String {
        let joint = if self.stem.contains('_') { "" } else { "_" };
        format!("{}{joint}{suffix}", self.stem)
    }
}

impl Defaults<'_, '_> {
    /// The extremes of shear, moment and deflection, and the points of contraflexure. Under
    /// patterned loads, envelopes take the place of the curves and of those points.
    pub fn add_design_values(
        &mut self,
        solution: &Solution<'_>,
        curves: Vec<(Field, Value)>,
    ) -> Result<()> {
        if self.are_extremes_left_out() {
            return Ok(());
        }
        let (is_patterned, length) = (self.evaluator.is_patterned(), solution.beam.length());
        for (field, value) in curves
            .into_iter()
            .filter(|(field, _)| *field != Field::Slope)
        {
            self.evaluator.goals.note_curve(0, field, &value);
            let subject = Effect::of_field(field, value, length);
            let notes = self.results.notes.len();
            match &self.add_default_extremes(&subject)?[..] {
                // The other is zero, since no note says that it is left out.
                [(_, only)] if field == Field::Shear && self.results.notes.len() == notes => {
                    self.rename(*only, LARGER_SHEAR);
                }
                extremes => self.name_extremes(field, extremes),
            }
            match field {
                // An envelope under a train seldom has a formula.
                _ if self.context.refuse_if_moving(&subject.value).is_err() => {}
                Field::Shear | Field::Moment if is_patterned => {
                    self.add_default_envelopes(&subject)?
                }
                Field::Moment if self.half_waves(solution) > MOST_CROSSINGS as f64 => {
                    let what = "The many points of contraflexure are".into();
                    self.note_left_out(what, "zero(moment(x), 1)", None)
                }
                Field::Moment => self.add_default_contraflexure(&subject)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// About how many half-waves of deflection its foundations make in the length of the beam.
    fn half_waves(&self, solution: &Solution<'_>) -> f64 {
        let count = |placed: &PlacedElement| {
            let Segment {
                section, length, ..
            } = &placed.element.segment;
            let power = (&section.foundation * length.pow(4))
                .over(&section.flexural)
                .ok()?;
            let power = self
                .evaluator
                .given
                .put_into(&power)
                .ok()
                .filter(Value::is_constant)?;
            Some((power.to_f64().ok()? / 4.0).sqrt().sqrt() / std::f64::consts::PI)
        };
        solution
            .elements
            .iter()
            .filter(|_| solution.beam.is_coupled())
            .filter_map(count)
            .sum()
    }

    /// Whether a load is any function. A note then says so, once.
    fn are_extremes_left_out(&mut self) -> bool {
        let Some(load) = self.context.problem.general_loads.first() else {
            return false;
        };
        let load = format!("{}(x)", Value::from(load));
        let note = format!(
            "Extremes and zeros are left out: they depend on the shape of `{load}`. For those of one load, put it in with `subs(…, {load}, LOAD)`."
        );
        if !std::mem::replace(&mut self.has_left_out_extremes, true) {
            self.results.notes.push(note.into());
        }
        true
    }

    /// The design values of a beam with patterned loads or a train, whose curves are no results themselves.
    pub fn add_patterned_results(&mut self, solution: &Solution<'_>) -> Result<()> {
        if self.context.problem.load_factors.len() > MOST_BAYS_PAID {
            let what = "The extremes over the whole beam are".into();
            self.note_left_out(what, "max(moment(x))", None);
            return Ok(());
        }
        let curve = |field| {
            let value = solution.along(field, self.evaluator.known()).ok()?;
            let value = self.evaluator.loaded(value).ok()?;
            Some((field, self.context.signed(field, value)))
        };
        let curves = [Field::Shear, Field::Moment, Field::Deflection].map(curve);
        self.add_design_values(solution, curves.into_iter().flatten().collect())
    }

    /// Adds `subject`, or its extremes if it differs from one pattern of loads to another.
    pub fn add_value_or_extremes(&mut self, subject: Effect) -> Result<()> {
        match self.context.refuse_if_patterned(&subject.value) {
            Ok(()) => self.add_default(
                &subject.stem,
                subject.words,
                subject.kind,
                Ok(subject.value),
            ),
            Err(_) => self.add_default_extremes(&subject).map(drop),
        }
    }

    /// Adds the greatest and the least of `subject`, and returns their places among the findings.
    /// Along a member, one that is zero is not worth a line.
    pub fn add_default_extremes(&mut self, subject: &Effect) -> Result<Vec<(Extremum, usize)>> {
        let mut added = Vec::new();
        if subject.value.holds_arbitrary_function() && self.are_extremes_left_out() {
            return Ok(added);
        }
        let varies = subject.value.depends_on(&Variable::Coordinate);
        let mut left_out = Vec::new();
        for (sense, function, adjective) in SENSES {
            let question = format!("{function}({})", subject.call);
            match self.slight_search(subject, Goal::Extreme(sense), &question) {
                Ok(value) if value.is_zero() && varies => {}
                Ok(value) => {
                    let meaning = prose![format!("{adjective} "), subject.words.clone()];
                    let finding = self.results.findings.len();
                    self.add_default(&subject.name(function), meaning, subject.kind, Ok(value))?;
                    added.extend(
                        (finding < self.results.findings.len()).then_some((sense, finding)),
                    );
                }
                Err(why) => left_out.push((adjective, question, why)),
            }
        }
        let adjectives: Vec<&str> = left_out.iter().map(|(adjective, ..)| *adjective).collect();
        if let Some((_, question, why)) = left_out.first() {
            let verb = if adjectives.len() == 1 { "is" } else { "are" };
            let what = prose![
                format!("The {} ", adjectives.join(" and ")),
                subject.words.clone()
            ];
            self.note_left_out(prose![what, format!(" {verb}")], question, why.as_ref());
        }
        self.evaluator.start_statement();
        Ok(added)
    }

    fn add_default_envelopes(&mut self, subject: &Effect) -> Result<()> {
        for (sense, function, adjective) in SENSES {
            let question = format!("envelope_{function}({})", subject.call);
            let meaning = prose![
                "envelope of the ",
                format!("{adjective} "),
                subject.words.clone()
            ];
            match self.slight_search(subject, Goal::Envelope(sense), &question) {
                Ok(value) => {
                    let name = subject.name(if sense == Extremum::Least {
                        "lower"
                    } else {
                        "upper"
                    });
                    let label = Formula::function(&name, [Formula::symbol("x")]);
                    let finding = self.results.findings.len();
                    self.add_labelled(&name, Some(label), meaning, subject.kind, Ok(value))?;
                    if finding < self.results.findings.len() {
                        self.leave_off_the_page(finding);
                    }
                }
                Err(why) => {
                    self.note_left_out(prose!["The ", meaning, " is"], &question, why.as_ref())
                }
            }
        }
        self.evaluator.start_statement();
        Ok(())
    }

    /// Adds each place at which the moment `subject` changes sign.
    fn add_default_contraflexure(&mut self, subject: &Effect) -> Result<()> {
        for before in 0..=MOST_CROSSINGS {
            let question = format!("zero({}, {})", subject.call, before + 1);
            let found = match before {
                MOST_CROSSINGS => self
                    .slight_search(subject, Goal::Crossing(before), &question)
                    .and(Err(None)),
                _ => self.slight_search(subject, Goal::Crossing(before), &question),
            };
            match found {
                Ok(value) => {
                    self.add_contraflexure(&format!("x_{}", before + 1), value)?;
                }
                Err(Some(Undecided::TooFewCrossings(_))) => break,
                Err(why) => {
                    let what = if before == 0 {
                        "Any points"
                    } else {
                        "Any further points"
                    };
                    self.note_left_out(
                        prose![what, " of contraflexure are"],
                        &question,
                        why.as_ref(),
                    );
                    break;
                }
            }
        }
        self.evaluator.start_statement();
        Ok(())
    }

    /// The answer, or else what is undecided if that stands in the way.
    fn slight_search(
        &mut self,
        subject: &Effect,
        goal: Goal,
        question: &str,
    ) -> Result<Value, Option<Undecided>> {
        self.evaluator.start_statement();
        let bays = self.context.problem.load_factors.len().min(MOST_BAYS_PAID);
        // An influence line is long, but floats rule out most of it.
        let is_moving = self.context.refuse_if_moving(&subject.value).is_err();
        if !is_moving && subject.value.size() > MOST_TERMS * (1 + bays) {
            return Err(None);
        }
        let value = self
            .evaluator
            .loaded(subject.value.clone())
            .map_err(|_| None)?;
        let (ends, header) = (
            [&Value::zero(), &subject.length],
            self.context.problem.header,
        );
        let search = Search::unasked(value, Some(ends), goal, (question.to_owned(), header));
        slight(self.evaluator, &search)
    }

    fn note_left_out(&mut self, subject: Prose, question: &str, why: Option<&Undecided>) {
        let orders = match why {
            Some(Undecided::Sign(open)) => self.evaluator.orders_of(open),
            _ => None,
        };
        let remedy = match (orders, why) {
            (Some([lesser, greater]), _) => prose![
                ": add ",
                Inline::Code(format!("assume {lesser} < {greater}")),
                " or its opposite to choose a case."
            ],
            (None, Some(Undecided::NoClosedForm | Undecided::Sign(_))) => {
                ": no formula is found, but with numbers for the symbols there is a value.".into()
            }
            _ => prose![
                ", to keep the report quick: ask for ",
                Inline::Code(question.to_owned()),
                "."
            ],
        };
        self.results
            .notes
            .push(prose![subject, " left out", remedy]);
    }
}

/// The answer to `search` if it costs little, or else what is undecided if that stands in the way.
pub fn slight(evaluator: &mut Evaluator<'_>, search: &Search) -> Result<Value, Option<Undecided>> {
    let value =
        (evaluator.try_search(search, Effort::Slight)).map_err(|failure| match failure {
            SearchFailure::Undecided(undecided) => Some(undecided),
            SearchFailure::Refusal(_) => None,
        })?;
    match first_deferred(&evaluator.at_given_numbers(&value).map_err(|_| None)?) {
        Some((_, undecided, _)) => Err(Some(undecided)),
        None => Ok(value),
    }
}
