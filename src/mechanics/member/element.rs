//! The series of the law over one segment, fitted to the deflections and moments at its ends.
//! Here `x` runs from its left end.

use super::{Cause, Flexibility, Law, State};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Side, Value, Variable};
use crate::mechanics::{X, is_plain_polynomial, one_sided};
use crate::model::Field::{self, Moment, Rotation, Shear, Slope};
use crate::model::Section;

/// All that an element depends on. Equal segments share one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Segment {
    pub length: Value,
    pub section: Section,
    pub law: Law,
    /// The distributed loads at the left end, continued over the whole length.
    pub loads: Vec<Cause>,
    pub onsets: Vec<Onset>,
    /// The moments at the two ends, where statics gives them. They are integrated with the loads,
    /// since only their sum need converge where the rigidity falls to zero.
    pub known_moments: [Option<Value>; 2],
}

/// A load that sets in inside a segment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Onset {
    pub at: Value,
    /// 1 if the load is known to be in this segment; else unit steps that are 1 where it is.
    pub presence: Value,
    pub cause: Cause,
}

#[derive(Clone, Debug)]
pub struct Element {
    pub segment: Segment,
    /// What a unit deflection of each end adds, then a unit moment at each, unless that is known.
    /// Along the axis, what a unit tension at the left end adds, and a unit displacement there.
    pub shape_functions: Vec<Curves>,
    /// What the loads and known moments add. Its end values take in the Macaulay terms.
    pub loaded: Curves,
    /// For each onset, the series that counts from there onward.
    pub macaulay_terms: Vec<State>,
}

/// A solution of the law.
#[derive(Clone, Debug)]
pub struct Curves {
    pub along: State,
    /// Just inside the left and the right end.
    pub ends: [State; 2],
}

/// The fields of one stage of the integration. The start of the first is chosen so that the second
/// ends as it must.
type Stage = [Field; 2];

impl Segment {
    pub fn unloaded(length: Value, section: Section) -> Result<Self> {
        Ok(Self {
            law: Law::of(&section)?,
            length,
            section,
            loads: Vec::new(),
            onsets: Vec::new(),
            known_moments: [None, None],
        })
    }

    /// The shear and the moment that the loads alone leave at the right end.
    pub fn load_effects(&self, known: &Assumptions) -> Result<[Value; 2]> {
        let mut series = Series::new(self, self.loads.clone(), &self.onsets, known);
        series.integrate(Law::FORCES)?;
        Ok([series.at_right_end(Shear)?, series.at_right_end(Moment)?])
    }

    /// The same for the tension.
    pub fn axial_load_effect(&self, known: &Assumptions) -> Result<Value> {
        let mut series = Series::new(self, self.loads.clone(), &self.onsets, known);
        series.integrate([Field::Axial])?;
        series.at_right_end(Field::Axial)
    }

    /// Whether the rigidity falls to zero at `end`, which is 0 or 1.
    pub fn is_pointed(&self, end: usize, known: &Assumptions) -> bool {
        self.section
            .vanishes_at([&Value::zero(), &self.length][end], known)
    }

    /// The integral of the `rate` of `field`, from `from` to `x`.
    fn integral(
        &self,
        field: Field,
        rate: &Value,
        from: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let x = Value::coordinate();
        if is_plain_polynomial(rate) {
            return calculus::integral(rate, X, from, &x, known);
        }
        let inside = known.with_between(from, [&Value::zero(), &self.length]);
        let inside = inside.with_between(&x, [from, &self.length]);
        match calculus::integral(rate, X, from, &x, &inside) {
            // At a pointed end the rotation may be infinite, and the deflection finite all the same.
            Err(AlgebraError::Undefined(_))
                if field == Rotation && from.is_zero() && self.is_pointed(0, known) =>
            {
                self.integral(field, rate, &(&self.length * Value::fraction(1, 2)), known)
            }
            integral => integral,
        }
    }
}

/// A series from the left end and its Macaulay terms, while they are integrated.
struct Series<'a> {
    segment: &'a Segment,
    causes: Vec<Cause>,
    onsets: &'a [Onset],
    known: &'a Assumptions,
    whole: State,
    terms: Vec<State>,
}

impl<'a> Series<'a> {
    fn new(
        segment: &'a Segment,
        causes: Vec<Cause>,
        onsets: &'a [Onset],
        known: &'a Assumptions,
    ) -> Self {
        Self {
            segment,
            causes,
            onsets,
            known,
            whole: State::zero(),
            terms: vec![State::zero(); onsets.len()],
        }
    }

    fn integrate<const N: usize>(&mut self, stage: [Field; N]) -> Result<()> {
        let (segment, known) = (self.segment, self.known);
        let integrate = |state: &mut State, causes: &[Cause], from: &Value| {
            let integral = |field, rate: &Value| segment.integral(field, rate, from, known);
            segment.law.integrate(state, stage, causes, &integral)
        };
        integrate(&mut self.whole, &self.causes, &Value::zero())?;
        for (term, onset) in self.terms.iter_mut().zip(self.onsets) {
            integrate(term, std::slice::from_ref(&onset.cause), &onset.at)?;
        }
        Ok(())
    }

    fn at_right_end(&self, field: Field) -> Result<Value> {
        let terms = self.terms.iter().zip(self.onsets);
        let terms = terms.map(|(term, onset)| &onset.presence * &term[field]);
        let total: Value = terms.chain([self.whole[field].clone()]).sum();
        one_sided(&total, &self.segment.length, Side::Left, self.known)
    }

    /// The solution with these deflections and moments at the ends. `units` are those of
    /// [`Element::new`].
    fn fitted(
        &mut self,
        [deflections, moments]: [&[Value]; 2],
        units: &[(Stage, State)],
    ) -> Result<Curves> {
        let mut ends = [State::zero(), State::zero()];
        for ((stage, unit), values) in units.iter().zip([moments, deflections]) {
            let field = stage[1];
            self.causes.push(Cause::Jump(field, values[0].clone()));
            self.integrate(*stage)?;
            self.whole
                .add(&(&values[1] - self.at_right_end(field)?), unit);
            (ends[0][field], ends[1][field]) = (values[0].clone(), values[1].clone());
        }
        let (segment, zero) = (self.segment, Value::zero());
        for (end, state) in ends.iter_mut().enumerate() {
            let limit = |field| match end {
                0 => one_sided(&self.whole[field], &zero, Side::Right, self.known),
                _ => self.at_right_end(field),
            };
            let or_infinite = |field| match limit(field) {
                Err(AlgebraError::DivisionByZero | AlgebraError::Undefined(_))
                    if segment.is_pointed(end, self.known) =>
                {
                    Ok(infinite_rotation().into())
                }
                value => value,
            };
            (state[Shear], state[Rotation]) = (limit(Shear)?, or_infinite(Rotation)?);

            state[Slope] = match self.terms.iter().chain([&self.whole]).all(State::is_normal) {
                true => state[Rotation].clone(),
                false => or_infinite(Slope)?,
            };
        }
        Ok(Curves {
            along: self.whole.clone(),
            ends,
        })
    }
}

impl Element {
    pub fn new(segment: Segment, known: &Assumptions) -> Result<Self> {
        if segment.law.is_coupled() {
            return Self::in_waves(segment, known);
        }
        // For each stage, the series that adds 1 to its second field at the right end, and none at the left.
        let mut units = Vec::new();
        for stage in [Law::FORCES, Law::DISPLACEMENTS] {
            let mut series = Series::new(
                &segment,
                vec![Cause::Jump(stage[0], Value::one())],
                &[],
                known,
            );
            series.integrate(stage)?;
            let mut unit = State::zero();
            unit.add(&series.at_right_end(stage[1])?.recip()?, &series.whole);
            units.push((stage, unit));
        }
        let shape_function = |index: usize| {
            if index >= 2 && segment.known_moments[index - 2].is_some() {
                return Ok(Curves::zero());
            }
            let values = [0, 1, 2, 3].map(|own| Value::from(i64::from(own == index)));
            Series::new(&segment, Vec::new(), &[], known)
                .fitted([&values[..2], &values[2..]], &units)
        };
        let shape_functions = (0..4).map(shape_function).collect::<Result<_>>()?;
        let moments =
            (segment.known_moments.clone()).map(|known| known.unwrap_or_else(Value::zero));
        let mut series = Series::new(&segment, segment.loads.clone(), &segment.onsets, known);
        Ok(Self {
            loaded: series.fitted([&[Value::zero(), Value::zero()], &moments], &units)?,
            macaulay_terms: series.terms,
            shape_functions,
            segment,
        })
    }

    /// The element along the axis. It is not fitted to its ends, since it may be rigid. A `tension`
    /// at its left end that statics gives is integrated with the loads, as a known moment is.
    pub fn axial(segment: Segment, tension: Option<Value>, known: &Assumptions) -> Result<Self> {
        let curves = |causes: Vec<Cause>, onsets: &[Onset]| {
            let mut series = Series::new(&segment, causes, onsets, known);
            series.integrate(Field::AXIAL)?;
            let mut ends = [State::zero(), State::zero()];
            for field in Field::AXIAL {
                ends[0][field] =
                    one_sided(&series.whole[field], &Value::zero(), Side::Right, known)?;
                ends[1][field] = series.at_right_end(field)?;
            }
            Result::Ok((
                Curves {
                    along: series.whole,
                    ends,
                },
                series.terms,
            ))
        };
        let unit = |field| {
            let size = Value::from(i64::from(field == Field::Sway || tension.is_none()));
            Ok(curves(vec![Cause::Jump(field, size)], &[])?.0)
        };
        let shape_functions = Field::AXIAL.into_iter().map(unit).collect::<Result<_>>()?;
        let start = tension.map(|own| Cause::Jump(Field::Axial, own));
        let (loaded, macaulay_terms) = curves(
            segment.loads.iter().cloned().chain(start).collect(),
            &segment.onsets,
        )?;
        Ok(Self {
            segment,
            shape_functions,
            loaded,
            macaulay_terms,
        })
    }

    /// Of a segment whose end moments are not known.
    pub fn flexibility(&self) -> Flexibility {
        let rotation =
            |end: usize, unit: usize| self.shape_functions[unit].ends[end][Rotation].clone();
        Flexibility([0, 1].map(|end| [rotation(end, 2), rotation(end, 3)]))
    }

    /// The shape functions, and then the curves of the loads.
    pub fn curves(&self) -> impl Iterator<Item = &Curves> {
        self.shape_functions.iter().chain([&self.loaded])
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Onset, &State)> {
        self.segment.onsets.iter().zip(&self.macaulay_terms)
    }
}

/// Stands for a rotation or a slope at a pointed end, if it is infinite. No condition uses it,
/// since such an end is free to turn.
pub fn infinite_rotation() -> Variable {
    Variable::auxiliary("∞")
}
