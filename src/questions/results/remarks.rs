//! What a report says of a search: where the extreme is, and which pattern of loads governs.

use crate::model::beam::heading_in_words;
use std::collections::BTreeSet;

use super::Presenter;
use super::number::number;
use crate::algebra::extremes::{Goal, Peak, SignCase, is_estimated};
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::document::derivation::{DIGITS, Expression, Quantity};
use crate::document::text::{Inline, Prose, prose};
use crate::model::beam::Bay;
use crate::model::units::printed;
use crate::model::{LoadCase, Problem, Structure};
use crate::notation::formula::{Comparison, Formula};
use crate::notation::rounding;
use crate::questions::domain::Bound;
use crate::questions::searches::{Outcome, Search};
use crate::syntax::tree::Statement;

const LARGEST_PLACE: usize = 4;

const SAMPLED: &str = "What is searched is known only at samples, so a root or a peak between two of them may be missed.";

/// Programs get all the digits of a position, and readers those of the page.
#[derive(Clone, Copy, PartialEq)]
enum Audience {
    Programs,
    Readers,
}

struct Remark {
    sentence: Prose,
    /// The same in a few words that follow the result, if it is about the whole of that.
    place: Option<Prose>,
}

impl Presenter<'_> {
    /// Adds the decimal form of a `quantity` that comes of a search, and returns what to say of it.
    pub fn remarks_on_searches(&self, quantity: &mut Quantity) -> Result<Vec<Prose>> {
        let mut remarks = Vec::new();
        for outcome in &self.evaluator.searches.outcomes {
            let Outcome { search, cases, .. } = outcome;
            // The working of an inner search is in the variable of the outer one.
            let is_inner = self.evaluator.searches.outcomes.iter().any(|other| {
                other.search.span != search.span
                    && other.search.span.to(search.span) == other.search.span
            });
            if is_inner {
                continue;
            }
            for case in cases {
                let tells_value = quantity.pieces.is_empty();
                let [full, page] = [Audience::Programs, Audience::Readers]
                    .map(|audience| self.remark_on_case(outcome, case, tells_value, audience));
                remarks.extend(full?.map(|own| own.sentence));
                match page? {
                    Some(Remark {
                        place: Some(place), ..
                    }) => quantity.reading.place = Some(place),
                    page => quantity
                        .reading
                        .remarks
                        .0
                        .extend(page.map(|own| own.sentence)),
                }
            }
            if outcome.is_at_numbers && !cases.is_empty() {
                let remark = "This is worked out at the given numbers, and not as a formula.";
                remarks.push(remark.into());
                quantity.reading.remarks.0.push(remark.into());
            }
        }
        let shared = remarks.len();
        let found = self
            .evaluator
            .searches
            .outcomes
            .iter()
            .flat_map(|outcome| &outcome.cases);
        if found.clone().any(|case| case.found.is_sampled) {
            remarks.push(SAMPLED.into());
        }
        let values = found.map(|case| &case.found.value);
        // The shape of a mode is numerical too, but comes from no search.
        let own = self.evaluator.spectra.current.is_empty();
        if values
            .chain(own.then_some(&quantity.expression.value))
            .any(is_estimated)
        {
            remarks.push("Found by a numerical search, and so approximate.".into());
        }
        quantity
            .reading
            .remarks
            .0
            .extend_from_slice(&remarks[shared..]);
        self.add_decimal_form(quantity)?;
        Ok(remarks)
    }

    fn add_decimal_form(&self, quantity: &mut Quantity) -> Result<()> {
        for shown in quantity.expressions_mut() {
            if is_estimated(&shown.value) && !shown.value.is_constant() {
                shown.formula = self.rounded(&shown.value)?;
            }
        }
        let value = &quantity.expression.value;
        if is_estimated(value) {
            quantity.substitution = None;
        } else if !self.evaluator.searches.outcomes.is_empty() && quantity.number.is_none() {
            let value = quantity
                .specialised
                .as_ref()
                .map_or(value, |own| &own.value)
                .clone();
            if is_irrational_multiple(&value) {
                let formula = self.rounded(&value)?;
                quantity.specialised = Some(Expression { value, formula });
                quantity.is_rounded = true;
            }
        }
        Ok(())
    }

    fn rounded(&self, value: &Value) -> Result<Formula> {
        Ok(rounding::formula(value, DIGITS, &self.context.layout)?)
    }

    /// With `tells_value`, the value of one case among several is given too.
    fn remark_on_case(
        &self,
        outcome: &Outcome,
        case: &SignCase,
        tells_value: bool,
        audience: Audience,
    ) -> Result<Option<Remark>> {
        let search = &outcome.search;
        let tells_value = tells_value && !case.conditions.is_empty();
        let peak = case.found.peak.as_ref();
        let place = match (search.goal, peak) {
            (
                Goal::Extreme(_),
                Some(Peak {
                    at: Some(at), side, ..
                }),
            ) => Some(self.place((&search.variable, at, *side), outcome, audience)?),
            _ => None,
        };
        let train = peak.map(|peak| self.train_of(peak, outcome, audience));
        let pattern = peak.and_then(|peak| self.pattern_of(peak, search));
        let pattern = match (pattern, train.transpose()?.flatten()) {
            (Some(pattern), Some(train)) => Some(prose![pattern, ", and ", train]),
            (pattern, train) => train.or(pattern.map(Prose::from)),
        };
        if place.is_none() && pattern.is_none() && !tells_value {
            return Ok(None);
        }
        let is_whole_result = search.span == self.context.problem.header
            || self.context.tree.statements.iter().any(|line| {
                matches!(line.value, Statement::Find(_) | Statement::Check(_))
                    && (line.value.expressions().iter()).any(|own| own.span == search.span)
            });
        let conditions = case.conditions.iter().map(|condition| {
            let Bound { lesser, greater } = Bound::positive(condition);
            (self.context.layout.formula(&lesser))
                .compared(Comparison::Less, self.context.layout.formula(&greater))
        });
        let mut words = match case.conditions.is_empty() {
            true => Prose::default(),
            false => prose!["For ", Prose::list(conditions), ", "],
        };
        words.push(match (is_whole_result, words.0.is_empty()) {
            (false, _) => prose![Inline::Code(search.question.clone()), " is"],
            (true, true) => "It is".into(),
            (true, false) => "it is".into(),
        });
        if tells_value {
            words.push(prose![" ", self.context.layout.formula(&case.found.value)]);
        }
        if place.is_some() || pattern.is_some() {
            words.push(if tells_value { ", reached" } else { " reached" });
        }
        let mut aside = Prose::default();
        for part in place.into_iter().chain(pattern) {
            words.push(prose![" ", part.clone()]);
            aside.push(prose![if aside.0.is_empty() { "" } else { " " }, part]);
        }
        Ok(Some(Remark {
            sentence: prose![words, "."],
            place: (is_whole_result && case.conditions.is_empty()).then_some(aside),
        }))
    }

    /// "at x = 5L/8 = 3.75 m".
    fn place(
        &self,
        (variable, at, side): (&Variable, &Value, Option<Side>),
        outcome: &Outcome,
        audience: Audience,
    ) -> Result<Prose> {
        let unit = match variable {
            Variable::Coordinate => self
                .context
                .problem
                .units
                .bases()
                .map(|[_, length]| printed(length)),
            _ => self.context.working_unit(variable),
        };
        let mut chain = self.context.layout.formula(&variable.into());
        let (there, digits) = (
            self.evaluator.given.put_into(at)?,
            &self.context.problem.digits,
        );
        let number = number(&there)?;
        let on_the_page = (audience == Audience::Readers && digits.is_set() && number.is_some())
            .then(|| digits.decimal(&there))
            .flatten();
        let is_plain = at.is_constant()
            && (at.is_approximate()
                || outcome.is_at_numbers
                || self.context.problem.has_decimals
                || on_the_page.is_some()
                || unit.is_some());
        // A long formula for a place says less than its number.
        let is_plain = is_plain || on_the_page.is_some() && at.size() > LARGEST_PLACE;
        if is_estimated(at) && !is_plain {
            chain = chain.compared(Comparison::About, self.rounded(at)?);
        } else if !is_plain && at.as_integer().is_none() {
            chain = chain.equals(self.context.layout.formula(at));
            if number.is_none() && is_irrational_multiple(at) {
                chain = chain.compared(Comparison::About, self.rounded(at)?);
            }
        }
        if let Some((decimal, _)) = on_the_page {
            chain = chain.equals(decimal.measured(unit.as_ref().filter(|_| !there.is_zero())));
        } else if let Some(number) = number {
            let sign = if number.is_exact {
                Comparison::Equal
            } else {
                Comparison::About
            };
            chain = chain.compared(
                sign,
                Formula::decimal(&number.decimal).measured(unit.as_ref()),
            );
        }
        let preposition = match side {
            Some(Side::Left) => "just left of ",
            Some(Side::Right) => "just right of ",
            None => "at ",
        };
        Ok(prose![preposition, chain])
    }

    /// "with force 2 of the train at x = 35 m, heading right".
    fn train_of(
        &self,
        peak: &Peak,
        outcome: &Outcome,
        audience: Audience,
    ) -> Result<Option<Prose>> {
        let train = self.context.trains_in(&outcome.search).next();
        let (Some(placement), Some((_, train))) = (&peak.placement, train) else {
            return Ok(None);
        };
        let (stands, count) = (&placement.stands, train.sweep.weights.len());
        let is_along = outcome.search.variable == Variable::Coordinate;
        let mut at_the_section = stands
            .iter()
            .filter(|own| is_along && Some(&own.at) == peak.at.as_ref());
        let at_the_section = at_the_section.next();
        let Some(stand) = at_the_section.or(stands.first()) else {
            return Ok(Some("with the train off the beam".into()));
        };
        let is_there = at_the_section.is_some() && peak.side.is_none();
        let place = match is_there && matches!(outcome.search.goal, Goal::Extreme(_)) {
            true => "there".into(),
            false => self.place((&Variable::Coordinate, &stand.at, None), outcome, audience)?,
        };
        let heading = heading_in_words(placement.heading);
        let on_the_beam = match &stands[..] {
            _ if count == 1 => return Ok(Some(prose!["with the moving force ", place])),
            _ if stands.len() == count => String::new(),
            [_] => ", and no other on the beam".to_owned(),
            _ => format!(", and {} of its {count} forces on the beam", stands.len()),
        };
        Ok(Some(prose![
            format!("with force {} of the train ", stand.index + 1),
            place,
            format!(", heading {heading}{on_the_beam}")
        ]))
    }

    fn pattern_of(&self, peak: &Peak, search: &Search) -> Option<String> {
        let (problem, symbols) = (self.context.problem, search.symbols());
        let switches = || {
            problem
                .load_factors
                .iter()
                .filter(|(_, own)| symbols.contains(own))
        };
        let cases: BTreeSet<_> = switches()
            .map(|(LoadCase::Pattern(_, case), _)| *case)
            .collect();
        let patterns = cases.iter().map(|case| {
            let loaded = switches().filter_map(|(LoadCase::Pattern(bay, own), switch)| {
                (own == case && peak.assignment.contains(switch)).then_some(*bay)
            });
            let case = case
                .map(|own| &problem.cases.cases[own])
                .filter(|own| !own.restates_combination);
            let load = case.map_or("the patterned load".to_owned(), |own| own.name.to_string());
            format!(
                "{load} on {}",
                bays_in_words(&loaded.collect::<Vec<_>>(), problem)
            )
        });
        (!cases.is_empty()).then(|| format!("with {}", patterns.collect::<Vec<_>>().join(", and ")))
    }
}

/// Whether `value` is an irrational number times symbols, as `L*sqrt(3)/3` is.
fn is_irrational_multiple(value: &Value) -> bool {
    value.has_atoms()
        && value
            .variables()
            .all(|v| v.as_atom().is_none() || v.is_constant())
        && value.denominator_sums().next().is_none()
        && value.collect_by(|variable| !variable.is_constant()).len() == 1
}

/// "the left overhang and spans 1 and 3".
pub fn bays_in_words(bays: &[Bay], problem: &Problem) -> String {
    let listed = |items: &[String]| match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    };
    match &problem.structure {
        Structure::Frame(_) if bays.is_empty() => return "no member".to_owned(),
        _ if bays.is_empty() => return "no span".to_owned(),
        Structure::Frame(frame) => {
            let members = frame.members.iter().enumerate();
            let loaded = members.filter(|(index, _)| bays.contains(&Bay::Member(*index)));
            return listed(
                &loaded
                    .map(|(_, own)| own.name.to_string())
                    .collect::<Vec<_>>(),
            );
        }
        _ => {}
    }
    let numbers = bays.iter().filter_map(|bay| match bay {
        Bay::Span(number) => Some(number.to_string()),
        _ => None,
    });
    let numbers: Vec<String> = numbers.collect();
    let noun = if numbers.len() == 1 { "span" } else { "spans" };
    let parts = [
        (bays.contains(&Bay::LeftOverhang)).then(|| "the left overhang".to_owned()),
        (!numbers.is_empty()).then(|| format!("{noun} {}", listed(&numbers))),
        (bays.contains(&Bay::RightOverhang)).then(|| "the right overhang".to_owned()),
    ];
    listed(&parts.into_iter().flatten().collect::<Vec<_>>())
}
