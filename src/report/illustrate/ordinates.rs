//! The key ordinates of a curve: at the ends of its smooth pieces, and at its peaks.

use super::diagrams::Piece;
use super::spots::{Place, Spot, spots};
use super::{Scene, X};
use crate::algebra::calculus;
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Rational;
use crate::algebra::value::{Side, Value, Variable};
use crate::document::derivation::Answer;
use crate::document::figure::{Mark, Point, largest};
use crate::document::text::Prose;
use crate::model::units::Kind;
use crate::notation::digits::USUAL;
use crate::notation::formula::{Elementary, Formula};
use crate::notation::rounding;
use crate::questions::measure::Scale;

/// A fraction with more digits says less than its decimal.
const MOST_EXACT_DIGITS: usize = 4;

/// The sizes of the largest formula that stands in a figure, and in the key below it.
const LARGEST_LABEL: usize = 16;
const LARGEST_IN_KEY: usize = 60;
/// A larger formula gives way to the symbol of a result that has its value.
const LARGEST_REPEATED: usize = 10;
/// Of the position in the name of an ordinate, such as M(a).
const LARGEST_POSITION: usize = 10;
const MOST_IN_KEY: usize = 5;
/// A larger value is not even laid out.
const MOST_TERMS: usize = 24;
/// On one curve. The largest ordinates come first.
const MOST_MARKS: usize = 20;

/// Ordinates that differ by a smaller share of the largest look the same.
const RESOLUTION: f64 = 1e-6;

type Settings = Vec<(Variable, Value)>;

/// How the ordinates of a curve are written.
pub struct Labelling<'a> {
    pub variable: &'a Variable,
    pub scale: Scale,
    /// The settings of the switches of patterned loads, at that point of that piece.
    pub pattern: &'a dyn Fn(usize, usize) -> Settings,
    /// What its value at a position is called.
    pub name: &'a dyn Fn(Formula) -> Formula,
    /// Whether the side on which it is drawn gives its sign, so that a label has none.
    pub is_unsigned: bool,
}

/// Labels the curves of one figure.
pub struct Ordinates<'a> {
    scene: &'a Scene<'a>,
    key: Vec<Named>,
    is_rounded: bool,
    /// Whether the caption says the unit of the numbers.
    omits_units: bool,
}

/// A long ordinate, which the key defines.
struct Named {
    name: Formula,
    formula: Formula,
    /// Its piece and its point on that.
    place: (usize, usize),
}

/// The value at a spot.
struct Ordinate {
    /// `None` at a peak that was found numerically, where only the first digits of `value` hold.
    position: Option<Value>,
    value: Value,
}

impl<'a> Ordinates<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Self {
        Self {
            scene,
            key: Vec::new(),
            is_rounded: false,
            omits_units: false,
        }
    }

    /// One whose numbers have no unit, and the words that say it for a caption: ", in kN".
    pub fn without_units(scene: &'a Scene<'a>, scale: &Scale) -> (Self, String) {
        let unit = scale.unit.as_ref().filter(|_| {
            !scene.numbers.are_representative || scene.answers.context.problem.reads_in_decimals()
        });
        let own = Self {
            omits_units: unit.is_some(),
            ..Self::new(scene)
        };
        (
            own,
            unit.map(|own| format!(" in {}", own.in_words()))
                .unwrap_or_default(),
        )
    }

    fn digits(&self) -> u32 {
        self.scene.answers.context.problem.digits.or(USUAL)
    }

    /// Where the curve of `pieces` passes through zero, without a jump.
    pub fn crossings(&mut self, pieces: &[Piece]) -> Vec<Mark> {
        const MOST_CROSSINGS: usize = 8;
        let size = largest(pieces.iter().flat_map(|piece| &piece.points).map(|p| p.y));
        let scale = self.scene.answers.context.scale(Some(Kind::LENGTH), None);
        let mut marks = Vec::new();
        for piece in pieces {
            let apart = piece
                .points
                .iter()
                .filter(|own| own.y.abs() > size * RESOLUTION);
            let apart: Vec<&Point> = apart.collect();
            for [before, after] in apart
                .array_windows()
                .filter(|[one, next]| one.y * next.y < 0.0)
            {
                let found = self.zero(&piece.formula, X, piece, [before.x, after.x]);
                let mark = found.and_then(|(position, is_exact)| {
                    // A place that was found at representative numbers holds for no others.
                    let given = &self.scene.answers.given;
                    let is_sure = |own: &Variable| own == X || given.written(own).is_some();
                    let is_general = is_exact || piece.formula.symbols().iter().all(is_sure);
                    let number = is_general.then(|| self.number(&position, &scale, is_exact))?;
                    let formula = || self.formula(&position, true, false).filter(|_| is_exact);
                    let label = number
                        .or_else(formula)
                        .filter(|own| own.size() <= LARGEST_POSITION)?;
                    Some(Mark {
                        at: Point::new(self.scene.numbers.of(&position)?, 0.0),
                        toward: Point::new(before.y.signum(), 1.0),
                        labels: vec![Formula::symbol("x").equals(label)],
                    })
                });
                marks.extend(mark);
            }
        }
        marks.truncate(if marks.len() > MOST_CROSSINGS {
            0
        } else {
            MOST_CROSSINGS
        });
        marks
    }

    /// The figure's caption, which starts with `subject`, and its key.
    pub fn finish(self, subject: impl Into<Prose>) -> (Prose, Vec<Formula>) {
        let mut caption = self.scene.caption(subject);
        if self.is_rounded && !self.scene.answers.context.problem.digits.is_set() {
            caption.push(" Decimals are rounded.");
        }
        let key = self.key.into_iter().map(|own| own.name.equals(own.formula));
        (caption, key.collect())
    }

    pub fn marks(&mut self, pieces: &[Piece], labelling: &Labelling<'_>) -> Vec<Mark> {
        let size = largest(pieces.iter().flat_map(|piece| &piece.points).map(|p| p.y));
        let mut spots = spots(pieces, size * RESOLUTION);
        // Rounded, so that of equal ordinates the first comes first.
        spots.sort_by_cached_key(|spot| -(spot.at.y.abs() / size * 1e3).round() as i64);
        spots.truncate(MOST_MARKS);

        let (earlier, scene) = (self.key.len(), self.scene);
        let mut mark = |spot: &Spot| {
            let (piece, pattern) = (
                &pieces[spot.piece],
                (labelling.pattern)(spot.piece, spot.index),
            );
            let formula = piece.formula.substitute_all(&pattern, &scene.known).ok()?;
            let mut ordinate = self.ordinate(&formula, labelling.variable, piece, spot)?;
            // Where the numbers put two stations at one place, a bracket may be on its jump.
            if !ordinate.value.steps().is_empty() {
                scene.numbers.of(&ordinate.value)?;
            }
            if labelling.is_unsigned && spot.at.y < 0.0 {
                ordinate.value = -ordinate.value;
            }
            Some(Mark {
                at: spot.at,
                toward: Point::new(spot.place.lean(), spot.at.y.signum()),
                labels: self.labels(&ordinate, spot, labelling, earlier + MOST_IN_KEY)?,
            })
        };
        let marks = spots.iter().filter_map(&mut mark).collect();
        self.key[earlier..].sort_by_cached_key(|named| named.place);
        marks
    }

    /// The labels for one `value`, the best first, unless it is too long.
    pub fn short_labels(&mut self, value: &Value, scale: &Scale) -> Option<Vec<Formula>> {
        let number = self.number(value, scale, true);
        let formula = self.formula(value, true, number.is_some());
        alternatives(formula.filter(|f| f.size() <= LARGEST_LABEL), number)
    }

    /// The label of a reaction's arrow, whose size is `value`.
    pub fn of_reaction(&mut self, value: &Value, scale: &Scale) -> Option<Formula> {
        self.number(value, scale, true).or_else(|| {
            let formula = self.formula(value, true, false);
            (self.as_result(value, formula.as_ref()))
                .or(formula.filter(|own| own.size() <= LARGEST_LABEL))
        })
    }

    /// `value` as a result that was asked for, or as its opposite, unless its `formula` is short.
    fn as_result(&self, value: &Value, formula: Option<&Formula>) -> Option<Formula> {
        let is_long = formula.is_none_or(|own| own.size() > LARGEST_REPEATED);
        (is_long && !value.is_constant()).then_some(())?;
        let (findings, opposite) = (&self.scene.answers.results.findings, -value);
        let mut named = (findings.iter())
            .filter(|own| !own.is_default && matches!(own.label, Formula::Symbol(_)));
        named.find_map(|own| match &own.answer {
            Answer::Quantity(result) if result.expression.value == *value => {
                Some(own.label.clone())
            }
            Answer::Quantity(result) if result.expression.value == opposite => {
                Some(own.label.clone().negated())
            }
            _ => None,
        })
    }

    fn ordinate(
        &self,
        formula: &Value,
        variable: &Variable,
        piece: &Piece,
        spot: &Spot,
    ) -> Option<Ordinate> {
        let [from, to] = piece.ends.each_ref().map(|end| &end.position);
        let (position, side) = match spot.place {
            Place::End(Side::Left, _) => (from, Side::Right),
            Place::End(Side::Right, _) => (to, Side::Left),
            Place::Level if formula.depends_on(variable) => return None,
            Place::Level => (from, Side::Right),
            Place::Peak => return self.peak(formula, variable, piece, spot.index),
        };
        let value = calculus::limit_at(formula, variable, position, Some(side), &self.scene.known);
        Some(Ordinate {
            position: Some(position.clone()),
            value: value.ok()?,
        })
    }

    /// The peak near the point of that `index`.
    fn peak(
        &self,
        formula: &Value,
        variable: &Variable,
        piece: &Piece,
        index: usize,
    ) -> Option<Ordinate> {
        (!formula.is_approximate()).then_some(())?;
        let rate = calculus::derivative(formula, variable).ok()?;
        let around = [index - 1, index + 1].map(|index| piece.points[index].x);
        let (position, is_exact) = self.zero(&rate, variable, piece, around)?;
        Some(Ordinate {
            value: formula
                .substitute(variable, &position, &self.scene.known)
                .ok()?,
            position: is_exact.then_some(position),
        })
    }

    /// Where `function` changes sign between two points of `piece`, and whether that is exact: it is
    /// if the function is linear, or vanishes at a simple fraction of the piece.
    fn zero(
        &self,
        function: &Value,
        variable: &Variable,
        piece: &Piece,
        [mut low, mut high]: [f64; 2],
    ) -> Option<(Value, bool)> {
        const LARGEST_DENOMINATOR: i64 = 24;
        if let Some(position) = function.zero_in(variable) {
            return Some((position, true));
        }
        let compiled = self.scene.function(function, variable, &piece.ends)?;
        let is_above = compiled.at(&[low]) > 0.0;
        (is_above != (compiled.at(&[high]) > 0.0)).then_some(())?;
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = low.midpoint(high);
            match (compiled.at(&[middle]) > 0.0) == is_above {
                true => low = middle,
                false => high = middle,
            }
        }
        let [from, to] = &piece.ends;
        let share = (low - from.at) / (to.at - from.at);
        let inside = |share: Value| &from.position + (&to.position - &from.position) * share;
        let simple = (2..=LARGEST_DENOMINATOR).find_map(|parts| {
            let count = share * parts as f64;
            let is_whole = (count - count.round()).abs() < 1e-6;
            is_whole.then(|| inside(Value::fraction(count.round() as i64, parts)))
        });
        let vanishes = |x: &Value| {
            (function.substitute(variable, x, &self.scene.known)).is_ok_and(|own| own.is_zero())
        };
        if let Some(position) = simple.filter(vanishes) {
            return Some((position, true));
        }
        let share = Decimal::significant(&Rational::from_float(share)?, self.digits() + 5);
        Some((inside(share.to_rational().into()), false))
    }

    fn labels(
        &mut self,
        Ordinate { position, value }: &Ordinate,
        spot: &Spot,
        labelling: &Labelling<'_>,
        room_in_key: usize,
    ) -> Option<Vec<Formula>> {
        let number = self.number(value, &labelling.scale, position.is_some());
        let formula = self.formula(value, position.is_some(), number.is_some());
        if number.is_none()
            && let Some(result) = self.as_result(value, formula.as_ref())
        {
            let size = || Formula::Elementary(Elementary::Abs, result.unsigned().clone().into());
            return Some(vec![if labelling.is_unsigned {
                size()
            } else {
                result
            }]);
        }
        match formula {
            Some(long) if long.size() > LARGEST_LABEL && number.is_none() => {
                if let Some(named) = self.key.iter().find(|named| named.formula == long) {
                    return Some(vec![named.name.clone()]);
                }
                let position = self.scene.formula(position.as_ref()?);
                let fits = long.size() <= LARGEST_IN_KEY && position.size() <= LARGEST_POSITION;
                (fits && self.key.len() < room_in_key).then_some(())?;
                let name = (labelling.name)(match spot.place {
                    Place::End(Side::Right, true) => Formula::Sided(position.into(), Side::Left),
                    Place::End(Side::Left, true) | Place::Level if !position.is_integer(0) => {
                        Formula::Sided(position.into(), Side::Right)
                    }
                    _ => position,
                });
                self.key.push(Named {
                    name: name.clone(),
                    formula: long,
                    place: (spot.piece, spot.index),
                });
                Some(vec![name])
            }
            _ => alternatives(formula.filter(|f| f.size() <= LARGEST_LABEL), number),
        }
    }

    /// `value` at the given numbers and in its unit, if no symbol is left.
    fn number(&mut self, value: &Value, scale: &Scale, is_exact: bool) -> Option<Formula> {
        let given = &self.scene.answers.given;
        let has_number = |symbol: &Variable| given.written(symbol).is_some();
        value.symbols().iter().all(has_number).then_some(())?;
        let context = self.scene.answers.context;
        if context.problem.digits.is_set() {
            let mut rounded = context.rounded(value, scale, given)?;
            rounded.unit.take_if(|_| self.omits_units);
            return Some(rounded.measured());
        }
        let number = given.put_into(value).ok()? * &scale.factor;
        let decimal = number.to_decimal(USUAL).ok()??;
        let is_simple = is_exact && value.as_rational().is_some() && value.digits() <= 2;
        let is_exact = is_exact && Value::from(decimal.to_rational()) == number;
        if is_simple && scale.unit.is_none() && !self.scene.answers.context.problem.has_decimals {
            return Some(self.scene.formula(value));
        }
        self.is_rounded |= !is_exact;
        let decimal = if is_exact { decimal.trimmed() } else { decimal };
        Some(Formula::decimal(&decimal).measured(scale.unit.as_ref()))
    }

    /// `value` in symbols. Decimals stand in it only for want of a number.
    fn formula(&mut self, value: &Value, is_exact: bool, has_number: bool) -> Option<Formula> {
        // The report defines only the named parts that its results use.
        (!value.is_constant() && !value.has_parts() && value.size() <= MOST_TERMS).then_some(())?;
        let is_exact = is_exact && !value.is_approximate();
        let problem = self.scene.answers.context.problem;
        let is_in_decimals = problem.reads_in_decimals() && problem.digits.is_set();
        if is_exact && value.digits() <= MOST_EXACT_DIGITS && !is_in_decimals {
            return Some(self.scene.formula(value));
        }
        // The peak of one term is at the same share of its piece, whatever the numbers are.
        let is_one_term = |part: Value| part.collect_by(|v| !v.is_constant()).len() == 1;
        let is_one_term = || is_one_term(value.numerator()) && is_one_term(value.denominator());
        (!has_number && (is_exact || is_one_term())).then_some(())?;
        let rounded =
            rounding::formula(value, self.digits(), &self.scene.answers.context.layout).ok();
        let rounded = rounded.filter(|formula| formula.size() <= LARGEST_LABEL);
        self.is_rounded |= rounded.is_some();
        rounded
    }
}

fn alternatives(formula: Option<Formula>, number: Option<Formula>) -> Option<Vec<Formula>> {
    match (formula, number) {
        (Some(formula), Some(number)) => Some(vec![formula.equals(number.clone()), number]),
        (formula, number) => Some(vec![formula.or(number)?]),
    }
}
