//! An extreme or a zero, as a book finds it: the equation, its root, and the value there.

use std::cmp::Ordering;

use super::{Answers, LONGEST_SUBSTITUTION, Place};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::derivative;
use crate::algebra::extremes::{Extremum, Goal, is_estimated};
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::methods::goals::CriticalPoint;
use crate::methods::working::{Line, System, Working, Written};
use crate::model::Field;
use crate::model::units::Kind;
use crate::notation::formula::Formula;

/// The formula of `function` next to `at`, and whether a bracket switches right there.
fn branch(
    function: &Value,
    variable: &Variable,
    (at, side): (&Value, Side),
    known: &Assumptions,
) -> Result<(Value, bool)> {
    let (mut value, mut is_corner) = (function.clone(), false);
    for step in function.steps() {
        let argument = step.as_step().cloned().unwrap_or_else(Value::zero);
        let undecided = || Diagnostic::unplaced("the interval of an extreme is not known");
        let mut sign = known
            .sign(&argument.substitute(variable, at, known)?)
            .ok_or_else(undecided)?;
        if sign.is_eq() {
            let rate = known
                .sign(&derivative(&argument, variable)?)
                .ok_or_else(undecided)?;
            (sign, is_corner) = (
                if side == Side::Left {
                    rate.reverse()
                } else {
                    rate
                },
                true,
            );
        }
        let parts = value.collect_by(|own| *own == step).into_iter();
        value = parts
            .filter(|(power, _)| power.is_one() || sign == Ordering::Greater)
            .map(|(_, rest)| rest)
            .sum();
    }
    Ok((value, is_corner))
}

/// Whether `value` is zero. One that a numerical search has a part in can only seem so.
fn vanishes(value: &Value, known: &Assumptions) -> bool {
    match is_estimated(value) {
        true => value.seems_zero(),
        false => known.confirms_zero(value).unwrap_or(false),
    }
}

/// The curve on which a critical point lies, in the coordinate of its span.
struct Curve {
    /// Times `factor`.
    function: Value,
    factor: Written,
    variable: Variable,
    letter: Formula,
    origin: Value,
    premises: Vec<Line>,
}

impl Curve {
    fn written(&self, working: &Working, value: &Value, argument: &Formula) -> Written {
        let mut written = working.written(value);
        if !working.is_in_decimals
            && System::is_printable(value)
            && self.variable == Variable::Coordinate
            && !value.has_atoms()
        {
            written.formula = working.layout().series(value, &Value::zero());
        }
        let name = self.variable.name();
        written.formula = written
            .formula
            .replaced(&|own| (Some(own) == name.as_ref()).then(|| argument.clone()));
        written.from(self.premises.clone())
    }
}

impl Answers<'_> {
    pub(super) fn critical_point(
        &mut self,
        name: Option<Formula>,
        point: &CriticalPoint,
    ) -> Result<Vec<Line>> {
        let known = &point.known;
        let with_numbers = |value: &Value| value.substitute_all(&point.numbers, known);
        let place = point.curve.and_then(|(member, _)| {
            let numbered = self
                .spans
                .iter()
                .enumerate()
                .filter(|(_, span)| span.member == member);
            let mut within = numbered
                .filter_map(|(index, span)| {
                    let distance = &point.at - with_numbers(&span.origin).ok()?;
                    let length = with_numbers(&span.series.length).ok()?;
                    let orders = [known.sign(&distance)?, known.compare(&length, &distance)?];
                    let side = match orders {
                        [Ordering::Equal, _] => Side::Right,
                        [_, Ordering::Equal] => Side::Left,
                        _ => point.side.unwrap_or(Side::Left),
                    };
                    let is_end = orders.iter().any(|own| own.is_eq());
                    orders.iter().all(|own| own.is_ge()).then_some((
                        Place {
                            span: index,
                            distance,
                            side,
                        },
                        is_end,
                    ))
                })
                .collect::<Vec<_>>();
            within
                .sort_by_cached_key(|(place, _)| point.side.is_some_and(|side| side != place.side));
            within.into_iter().next()
        });
        if point.curve.is_some() && place.is_none() {
            return Ok(Vec::new());
        }
        let side = place
            .as_ref()
            .map_or(point.side.unwrap_or(Side::Left), |(place, _)| place.side);
        let (function, is_corner) = branch(
            &with_numbers(&point.function)?,
            &point.variable,
            (&point.at, side),
            known,
        )?;
        let mut curve = Curve {
            function,
            factor: Written::integer(1),
            variable: point.variable.clone(),
            letter: self.working.formula(&(&point.variable).into()),
            origin: Value::zero(),
            premises: Vec::new(),
        };
        let (mut is_inside, mut field) = (!is_corner, None);
        if let Some(((place, is_end), (member, own))) = place.as_ref().zip(point.curve) {
            let own = self.distinct(place.span, own);
            let is_patterned =
                (point.numbers.iter()).any(|(own, _)| matches!(own, Variable::Auxiliary(_)));
            curve.premises = match own {
                // Each span has a pattern of its own, so the curves of the others would show nothing.
                Field::Shear | Field::Moment if is_patterned => [
                    self.diagram(place.span, own)?,
                    self.diagram(place.span, Field::Shear)?,
                ]
                .concat(),
                // The other spans show that none of them has more.
                Field::Shear => self.whole_curves(member, own)?,
                Field::Moment if !point.is_extreme() => self.diagram(place.span, own)?,
                Field::Moment => [
                    self.whole_curves(member, own)?,
                    self.whole_curves(member, Field::Shear)?,
                ]
                .concat(),
                _ if !self.spans[place.span].is_uniform => self.finished_curve(place.span, own)?,
                _ => {
                    let lines = self.series_of(place.span)?;
                    let series = &self.spans[place.span].series;
                    let constants =
                        series.value_at(self.working, own, (&series.length, Side::Left))?;
                    [&lines[..], &self.working.with_found(&constants)?.1].concat()
                }
            };
            self.enter(place.span);
            let span = &self.spans[place.span];
            if span.is_uniform {
                curve.factor = span.series.factor(self.working, own);
                curve.factor.value = with_numbers(&curve.factor.value)?;
            }
            (curve.origin, curve.letter) =
                (with_numbers(&span.origin)?, span.series.coordinate.clone());
            curve.function = curve.function.substitute(
                &curve.variable,
                &(Value::coordinate() + &curve.origin),
                known,
            )? * &curve.factor.value;
            (is_inside, field) = (is_inside && !is_end, Some(own));
        }
        let (at, is_at_an_end) = (
            &point.at - &curve.origin,
            place.as_ref().is_some_and(|own| own.1),
        );
        let equation = if point.is_extreme() {
            derivative(&curve.function, &curve.variable)?
        } else {
            curve.function.clone()
        };
        let is_root = !equation.is_zero()
            && System::is_printable(&equation)
            && vanishes(&equation.substitute(&curve.variable, &at, known)?, known);
        let is_plain = point.numbers.is_empty()
            && matches!(
                point.goal,
                Goal::Extreme(Extremum::Greatest | Extremum::Least)
            )
            && !(is_root && is_inside);
        if let (
            Some(own @ (Field::Deflection | Field::Rotation | Field::Slope)),
            Some((place, _)),
            Some(name),
            true,
        ) = (field, &place, &name, is_plain)
        {
            let (result, place) = (
                Written::new(name.clone(), point.value.clone()),
                place.clone(),
            );
            let noun = if is_at_an_end {
                "an end"
            } else {
                "a point where its formula changes"
            };
            let line = self.working.sentence(
                prose![in_words(point, field, false), format!(" at {noun}.")],
                Vec::new(),
            );
            return Ok(vec![self.at_point(
                result.from([line]),
                own,
                place,
                known,
            )?]);
        }
        let follows = self.after_extreme == Some(self.working.mark());
        let is_a_zero = !point.is_extreme() && is_root && is_inside && point.numbers.is_empty();
        let follows_a_zero =
            is_a_zero && self.after_zero == Some((self.working.mark(), point.curve));
        let lines = self.working.within(known, |working| {
            let mut words = in_words(point, field, is_root && is_inside);
            if !point.numbers.is_empty() {
                let numbers = point
                    .numbers
                    .iter()
                    .filter(|(symbol, _)| point.function.depends_on(symbol));
                let numbers = numbers.map(|(symbol, number)| {
                    working
                        .formula(&symbol.into())
                        .equals(working.written(number).formula)
                });
                words = prose!["Put ", Prose::list(numbers), ". ", words];
            }
            let position = match field {
                Some(_) => working.measured(&at, Kind::LENGTH),
                None => working.written(&at),
            };
            let located = curve.letter.clone().compared(
                position.comparison(working.is_in_decimals),
                position.formula.clone(),
            );
            if is_root && is_inside {
                if !follows_a_zero {
                    working.say(prose![words, if point.is_extreme() { ":" } else { "" }]);
                }
                let zero = Written {
                    value: Value::zero(),
                    ..curve.written(working, &equation, &curve.letter)
                };
                let first = working.derive(&[zero, Written::integer(0)], None)?;
                let root = working.derive(
                    &[
                        Written::new(curve.letter.clone(), at.clone()).from([first]),
                        position,
                    ],
                    None,
                )?;
                return show_value(
                    working,
                    name,
                    (point, field),
                    (&curve, &at),
                    (vec![root], None),
                );
            }
            if field.is_none() {
                return Ok(Vec::new());
            }
            let preposition = match point.side {
                Some(Side::Left) => " just left of ",
                Some(Side::Right) => " just right of ",
                None => " at ",
            };
            let is_kink = field == Some(Field::Moment)
                && point.is_extreme()
                && point.side.is_none()
                && !is_at_an_end;
            if is_plain && !is_kink {
                if !follows {
                    working.say("At the ends of the intervals:");
                }
                let remark = prose![degree(point.goal), ",", preposition, located];
                return show_value(
                    working,
                    name,
                    (point, field),
                    (&curve, &at),
                    (curve.premises.clone(), Some(remark)),
                );
            }
            let reason = if is_kink {
                ", where the shear changes sign."
            } else {
                "."
            };
            let line = working.sentence(
                prose![words, preposition, located, reason],
                curve.premises.clone(),
            );
            show_value(
                working,
                name,
                (point, field),
                (&curve, &at),
                (vec![line], None),
            )
        })?;
        self.after_zero = is_a_zero.then(|| (self.working.mark(), point.curve));
        self.after_extreme = is_plain.then(|| self.working.mark());
        Ok(lines)
    }
}

fn degree(goal: Goal) -> &'static str {
    match goal {
        Goal::Extreme(Extremum::Least) | Goal::Place(Extremum::Least) => "least",
        Goal::Extreme(Extremum::Largest) | Goal::Place(Extremum::Largest) => "largest in size",
        _ => "greatest",
    }
}

/// "The moment is greatest where the shear is zero".
fn in_words(point: &CriticalPoint, field: Option<Field>, is_root: bool) -> Prose {
    let subject = field.map_or("It".to_owned(), |own| format!("The {}", own.name()));
    if !point.is_extreme() {
        return format!(
            "{subject} {}",
            if is_root {
                "is zero where"
            } else {
                "changes sign"
            }
        )
        .into();
    }
    let degree = degree(point.goal);
    let rate = match field {
        Some(Field::Moment) => "the shear",
        Some(Field::Deflection) => "the slope",
        _ => "its derivative",
    };
    match is_root {
        true => format!("{subject} is {degree} where {rate} is zero").into(),
        false => format!("{subject} is {degree}").into(),
    }
}

/// The line that ends in the result: the value at `at`, or that position from the start of the beam.
fn show_value(
    working: &mut Working,
    name: Option<Formula>,
    (point, field): (&CriticalPoint, Option<Field>),
    (curve, at): (&Curve, &Value),
    (lines, remark): (Vec<Line>, Option<Prose>),
) -> Result<Vec<Line>> {
    if !matches!(point.goal, Goal::Extreme(_)) {
        if curve.origin.is_zero() {
            return Ok(lines);
        }
        let name = Written::new(
            name.unwrap_or_else(|| Formula::symbol("x")),
            point.value.clone(),
        );
        let sum = working.written(&curve.origin).plus(working.written(at));
        let value = working.measured(&point.value, Kind::LENGTH);
        return Ok(vec![working.derive(
            &[name.from(lines), sum, value],
            Some("from the left end".into()),
        )?]);
    }
    let argument = working.written(at);
    let letter = field.map_or("f", Field::letter);
    let name = Written::new(
        name.unwrap_or_else(|| Formula::function(letter, [argument.formula.clone()])),
        point.value.clone(),
    );
    let mut there = curve.written(
        working,
        &curve.function,
        &argument.formula.clone().bracketed(),
    );
    there.is_rounded |= argument.is_rounded;
    there.value = curve
        .function
        .substitute(&curve.variable, at, &working.assumptions)?;
    let mut there = there.over(&curve.factor)?;
    if point.goal == Goal::Extreme(Extremum::Largest)
        && !vanishes(&(&there.value - &point.value), &working.assumptions)
    {
        there = Written::integer(-1).times(&there);
    }
    if !vanishes(&(&there.value - &point.value), &working.assumptions) {
        return Err(Diagnostic::unplaced(
            "the value at an extreme cannot be checked",
        ));
    }
    there.value = point.value.clone();
    let is_telling = !at.is_zero()
        && curve.function.depends_on(&curve.variable)
        && argument.formula.size() <= 4
        && there.formula.size() <= LONGEST_SUBSTITUTION;
    let mut links = Vec::from_iter(
        [name.from(lines)]
            .into_iter()
            .chain(is_telling.then_some(there)),
    );
    Ok(vec![match field {
        Some(field) => working.conclude(links, (&point.value, field.into()), remark)?,
        None => {
            links.push(working.written(&point.value));
            working.derive(&links, remark)?
        }
    }])
}
