//! The elastic line of one segment, integrated from EI y″ = −M. Here `x` runs from its left end.

use std::ops::{Index, IndexMut};

use super::X;
use super::loading::{Cause, SegmentLoads};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Side, Value, Variable};
use crate::model::Field;

/// A value for each field.
#[derive(Clone, Debug)]
pub struct Curves([Value; 4]);

/// All that a segment's elastic line depends on, but for the unknowns. Equal segments share a shape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Outline {
    pub length: Value,
    pub rigidity: Value,
    pub loads: SegmentLoads,
    /// The moments at the two ends, where statics gives them. They are integrated with the loads,
    /// since only their sum need converge where the rigidity falls to zero.
    pub known_moments: [Option<Value>; 2],
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub outline: Outline,
    /// What a unit deflection of each end adds, then a unit moment at each, unless that is known.
    pub responses: [Response; 4],
    /// What the loads and known moments add. Its end values take in the Macaulay terms.
    pub loaded: Response,
    pub terms: Vec<MacaulayTerm>,
}

#[derive(Clone, Debug)]
pub struct Response {
    pub curves: Curves,
    ends: [Curves; 2],
}

/// Curves that count from `at` onward.
#[derive(Clone, Debug)]
pub struct MacaulayTerm {
    pub at: Value,
    pub presence: Value,
    pub curves: Curves,
}

impl Outline {
    /// The shear and the moment that the loads alone leave at the right end.
    pub fn load_effects(&self, assumptions: &Assumptions) -> Result<[Value; 2]> {
        let (whole, terms) = self.statics(assumptions)?;
        let end = |field| self.at_right_end(&whole, &terms, field, assumptions);
        Ok([end(Field::Shear)?, end(Field::Moment)?])
    }

    /// The shear and moment of the loads, from nothing at the left end.
    fn statics(&self, assumptions: &Assumptions) -> Result<(Curves, Vec<MacaulayTerm>)> {
        let curves = |cause: &Cause, from: &Value| {
            let mut curves = Curves::zero();
            match cause {
                Cause::Force(size) => curves[Field::Shear] = -size,
                Cause::Couple(size) => curves[Field::Moment] = size.clone(),
                Cause::Intensity(q) => {
                    curves[Field::Shear] = -self.integral(q, from, assumptions)?
                }
            }
            let gained = self.integral(&curves[Field::Shear], from, assumptions)?;
            curves[Field::Moment] = gained + &curves[Field::Moment];
            Ok(curves)
        };
        let whole = curves(
            &Cause::Intensity(self.loads.intensity.clone()),
            &Value::zero(),
        );
        let terms = self.loads.onsets.iter().map(|onset| {
            Ok(MacaulayTerm {
                at: onset.at.clone(),
                presence: onset.presence.clone(),
                curves: curves(&onset.cause, &onset.at)?,
            })
        });
        Ok((whole?, terms.collect::<Result<_>>()?))
    }

    /// The integral from `from` to `x`.
    fn integral(&self, integrand: &Value, from: &Value, known: &Assumptions) -> Result<Value> {
        let x = Value::coordinate();
        if integrand.is_zero() {
            return Ok(Value::zero());
        }
        if is_plain_polynomial(integrand) {
            return calculus::integral(integrand, X, from, &x, known);
        }
        let known = known.with_between(from, [&Value::zero(), &self.length]);
        calculus::integral(
            integrand,
            X,
            from,
            &x,
            &known.with_between(&x, [from, &self.length]),
        )
    }

    /// Whether the rigidity falls to zero at that end.
    pub fn is_pointed(&self, end: Side, known: &Assumptions) -> bool {
        let position = match end {
            Side::Left => &Value::zero(),
            Side::Right => &self.length,
        };
        let there = self.rigidity.substitute(X, position, known);
        there.is_ok_and(|rigidity| rigidity.is_zero())
    }

    /// Fills in the slope and deflection that the moment of `curves` gives from `from` onward.
    fn bend(&self, curves: &mut Curves, from: &Value, known: &Assumptions) -> Result<()> {
        let curvature = -curves[Field::Moment].over(&self.rigidity)?;
        curves[Field::Slope] = match self.integral(&curvature, from, known) {
            // At a pointed end the slope may be infinite, and the deflection finite all the same.
            Err(AlgebraError::Undefined(_))
                if from.is_zero() && self.is_pointed(Side::Left, known) =>
            {
                self.integral(&curvature, &(&self.length * Value::fraction(1, 2)), known)?
            }
            slope => slope?,
        };
        curves[Field::Deflection] = self.integral(&curves[Field::Slope], from, known)?;
        Ok(())
    }

    fn at_right_end(
        &self,
        whole: &Curves,
        terms: &[MacaulayTerm],
        field: Field,
        known: &Assumptions,
    ) -> Result<Value> {
        let terms = terms
            .iter()
            .map(|term| &term.presence * &term.curves[field]);
        let total: Value = terms.chain([whole[field].clone()]).sum();
        calculus::limit_at(&total, X, &self.length, Some(Side::Left), known)
    }

    /// The response whose moment is that of `statics` and `terms` plus a straight line through
    /// `moments`, with no deflection at either end.
    fn response(
        &self,
        (mut curves, terms): (Curves, &mut [MacaulayTerm]),
        moments: [Value; 2],
        known: &Assumptions,
    ) -> Result<Response> {
        let (x, zero) = (Value::coordinate(), Value::zero());
        let end = |curves: &Curves, terms: &[MacaulayTerm], field| {
            self.at_right_end(curves, terms, field, known)
        };
        let [first, last] = moments;
        let shear = (&last - &first - end(&curves, terms, Field::Moment)?).over(&self.length)?;
        curves[Field::Shear] = &curves[Field::Shear] + &shear;
        curves[Field::Moment] = &curves[Field::Moment] + &shear * &x + &first;

        self.bend(&mut curves, &zero, known)?;
        for term in terms.iter_mut() {
            self.bend(&mut term.curves, &term.at, known)?;
        }
        let slope = -end(&curves, terms, Field::Deflection)?.over(&self.length)?;
        curves[Field::Slope] = &curves[Field::Slope] + &slope;
        curves[Field::Deflection] = &curves[Field::Deflection] + &slope * x;

        let or_infinite = |slope, end| match slope {
            Err(AlgebraError::DivisionByZero | AlgebraError::Undefined(_))
                if self.is_pointed(end, known) =>
            {
                Ok(infinite_slope().into())
            }
            slope => slope,
        };
        let first_slope =
            calculus::limit_at(&curves[Field::Slope], X, &zero, Some(Side::Right), known);
        let first_slope = or_infinite(first_slope, Side::Left)?;
        let last_slope = or_infinite(end(&curves, terms, Field::Slope), Side::Right)?;
        let last_shear = end(&curves, terms, Field::Shear)?;
        let ends = [
            Curves([zero.clone(), first_slope, first, shear]),
            Curves([zero, last_slope, last, last_shear]),
        ];
        Ok(Response { curves, ends })
    }
}

impl Shape {
    pub fn new(outline: Outline, known: &Assumptions) -> Result<Self> {
        let unit = |end: usize| [0, 1].map(|other| Value::from(i64::from(other == end)));
        let chord = |end| Response::straight(unit(end), &outline.length);
        let bent = |end: usize| match outline.known_moments[end] {
            Some(_) => Response::straight([Value::zero(), Value::zero()], &outline.length),
            None => outline.response((Curves::zero(), &mut []), unit(end), known),
        };
        let responses = [chord(0)?, chord(1)?, bent(0)?, bent(1)?];
        let (whole, mut terms) = outline.statics(known)?;
        let moments = outline
            .known_moments
            .clone()
            .map(|m| m.unwrap_or_else(Value::zero));
        let loaded = outline.response((whole, &mut terms), moments, known)?;
        Ok(Self {
            outline,
            responses,
            loaded,
            terms,
        })
    }
}

impl Response {
    /// The straight line between two end deflections.
    fn straight([first, last]: [Value; 2], length: &Value) -> Result<Self> {
        let slope = (&last - &first).over(length)?;
        let line = |deflection| Curves([deflection, slope.clone(), Value::zero(), Value::zero()]);
        Ok(Self {
            curves: line(&slope * Value::coordinate() + &first),
            ends: [line(first), line(last)],
        })
    }

    pub fn at_end(&self, end: Side) -> &Curves {
        &self.ends[usize::from(end == Side::Right)]
    }
}

/// Stands for the slope of a response at a pointed end, if it is infinite. No condition uses it,
/// since such an end is free to turn.
pub(super) fn infinite_slope() -> Variable {
    Variable::auxiliary("∞")
}

/// Whether `value` is a polynomial in `x`, so that nothing about it depends on the range of `x`.
pub(super) fn is_plain_polynomial(value: &Value) -> bool {
    value.exponent_of(X) >= 0
        && !value.variables().any(|v| v != X && v.depends_on(X))
        && !value
            .denominator_sums()
            .any(|(sum, _)| sum.variables().contains(X))
}

impl Curves {
    fn zero() -> Self {
        Self(Field::ALL.map(|_| Value::zero()))
    }
}

impl Index<Field> for Curves {
    type Output = Value;

    fn index(&self, field: Field) -> &Value {
        &self.0[field as usize]
    }
}

impl IndexMut<Field> for Curves {
    fn index_mut(&mut self, field: Field) -> &mut Value {
        &mut self.0[field as usize]
    }
}
