//! The support moments of any number of equal spans, from the three-moment recurrence.

use super::span::SimpleSpan;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::name::Name;
use crate::algebra::recurrence::{GeneralSolution, Recurrence};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::Flexibility;
use crate::model::Field::{Moment, Rotation};
use crate::model::beam::{End, RepeatedSpans};

#[derive(Clone, Debug)]
pub struct ClosedForm<'a> {
    pub spans: &'a RepeatedSpans,
    pub span: SimpleSpan,
    pub moments: SupportMoments,
}

/// M(i) = particular + A r₁ⁱ + B r₂ⁱ⁻ⁿ. With r₁ the smaller root, each term dies away from one end.
#[derive(Clone, Debug)]
pub struct SupportMoments {
    pub recurrence: Recurrence,
    pub general: GeneralSolution,
    /// A and B.
    pub constants: Vec<Value>,
    count: Value,
    assumptions: Assumptions,
}

impl<'a> ClosedForm<'a> {
    pub fn new(spans: &'a RepeatedSpans, assumptions: &Assumptions) -> Result<Self> {
        let span = SimpleSpan::new(&spans.span, &[None, None], assumptions)?;
        let moments = SupportMoments::new(
            &span.flexibility,
            &span.free_rotations,
            spans.ends,
            &spans.count,
            assumptions,
        )?;
        let solution = Self {
            spans,
            span,
            moments,
        };
        solution.check(assumptions)?;
        Ok(solution)
    }

    /// The moments at the two ends of the span that starts at `support`.
    pub fn moments_around(&self, support: &Value) -> Result<[Value; 2]> {
        Ok([
            self.moments.at(support)?,
            self.moments.at(&(support + Value::one()))?,
        ])
    }

    /// Puts the moments back into the series of a span: at every support the two slopes must agree,
    /// and each end must be as it is held. Each span's own equilibrium is checked by its solver.
    fn check(&self, known: &Assumptions) -> Result<()> {
        let at_end = |field, span: &Value, end: i64| -> Result<Value> {
            let distance = self.span.length() * Value::from(end);
            Ok(self
                .span
                .at(field, &distance, &self.moments_around(span)?, known)?
                .left)
        };
        let any = Value::from(Variable::Whole(Name::new("any support")));
        let held = |end: usize| {
            if self.spans.ends[end] == End::Fixed {
                Rotation
            } else {
                Moment
            }
        };
        let residuals = [
            at_end(Rotation, &any, 1)? - at_end(Rotation, &(&any + Value::one()), 0)?,
            at_end(held(0), &Value::zero(), 0)?,
            at_end(held(1), &(&self.spans.count - Value::one()), 1)?,
        ];
        for residual in residuals {
            if !known.vanishes(&residual)? {
                return Err(Diagnostic::internal(
                    "the closed form fails its check at a support",
                ));
            }
        }
        Ok(())
    }
}

impl SupportMoments {
    /// For `count` spans whose loads give each simple span `free_rotations`.
    pub fn new(
        flexibility: &Flexibility,
        free_rotations: &[Value; 2],
        ends: [End; 2],
        count: &Value,
        assumptions: &Assumptions,
    ) -> Result<Self> {
        let slope = |end: usize, first: &Form, last: &Form| {
            flexibility.rotation(end, [first, last], &free_rotations[end])
        };
        let [before, here, after] = [0, 1, 2].map(Form::unknown);
        let theorem = slope(0, &here, &after).minus(&slope(1, &before, &here));
        let scale = theorem.coefficient(2).recip()?;
        let recurrence = Recurrence {
            coefficients: [0, 1, 2].map(|support| theorem.coefficient(support) * &scale),
            constant: -theorem.constant() * scale,
        };
        let mut moments = Self {
            general: recurrence.solve(assumptions)?,
            recurrence,
            constants: Vec::new(),
            count: count.clone(),
            assumptions: assumptions.clone(),
        };
        let mut conditions = Vec::new();
        for (end, first) in [(0, Value::zero()), (1, count - Value::one())] {
            let around = [
                moments.form_at(&first)?,
                moments.form_at(&(first + Value::one()))?,
            ];
            conditions.push(match ends[end] {
                End::Pinned => around[end].clone(),
                End::Fixed => slope(end, &around[0], &around[1]),
            });
        }
        moments.constants = Echelon::new(conditions, 2)?
            .unique_solution()?
            .ok_or_else(|| {
                Diagnostic::internal("the ends leave the recurrence's constants free")
            })?;
        Ok(moments)
    }

    /// The moment over a support, as a form in A and B.
    pub fn form_at(&self, support: &Value) -> Result<Form> {
        let [small, large] = &self.general.roots;
        let from_left = functions::power(small, support, &self.assumptions)?;
        let from_right = functions::power(large, &(support - &self.count), &self.assumptions)?;
        let (first, second) = (Form::unknown(0), Form::unknown(1));
        Ok(
            Form::combination([(&from_left, &first), (&from_right, &second)])
                .plus_constant(&self.general.particular),
        )
    }

    /// The sagging moment over a support.
    pub fn at(&self, support: &Value) -> Result<Value> {
        Ok(self.form_at(support)?.at(&self.constants))
    }
}
