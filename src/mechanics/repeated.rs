//! The support moments of any number of equal spans, from the three-moment recurrence.
//!
//! The moments are worked out with a symbol r for the root of the recurrence, as by hand, so that
//! common factors cancel. The root's value goes in last.

use super::beam::Reading;
use super::span::SimpleSpan;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::name::Name;
use crate::algebra::recurrence::{GeneralSolution, Recurrence};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::Flexibility;
use crate::model::Field::{self, Moment, Rotation};
use crate::model::beam::{End, RepeatedSpans};

#[derive(Clone, Debug)]
pub struct ClosedForm<'a> {
    pub spans: &'a RepeatedSpans,
    /// Under the loads that every span has.
    pub span: SimpleSpan,
    /// Each span that has loads of its own, under those alone.
    pub loaded: Vec<SimpleSpan>,
    pub moments: SupportMoments,
}

/// M(i) = particular + C₁ rⁱ + C₂ rⁿ⁻ⁱ + the disturbances. With r the smaller root, each term dies
/// away from one end, or from one span.
#[derive(Clone, Debug)]
pub struct SupportMoments {
    pub recurrence: Recurrence,
    pub general: GeneralSolution,
    pub disturbances: Vec<Disturbance>,
    /// What is zero at each end, as a form in C₁ and C₂, and in r.
    pub conditions: Vec<Form>,
    /// C₁ and C₂, in r.
    pub constants: Vec<Value>,
    count: Value,
}

/// The moments that the loads of one span give an endless beam: the Green's function of the recurrence.
#[derive(Clone, Debug)]
pub struct Disturbance {
    /// The span's number, which is also that of the support at its right end.
    pub number: Value,
    /// What its loads add to the right side of the recurrence at its two supports.
    pub load_terms: [Value; 2],
    /// The moments there, in r.
    pub moments: Vec<Value>,
}

/// r, under a name that no file can write.
pub fn root() -> Variable {
    Variable::auxiliary("smaller root")
}

fn root_power(exponent: &Value, known: &Assumptions) -> Result<Value> {
    Ok(functions::power(&root().into(), exponent, known)?)
}

/// 1 if the whole number `index` is at least `least`, and else 0.
fn reaches(index: &Value, least: &Value, known: &Assumptions) -> Result<Value> {
    Ok(functions::step(
        &(index - least + Value::fraction(1, 2)),
        known,
    )?)
}

fn solved(equations: impl IntoIterator<Item = Form>) -> Result<Vec<Value>> {
    Echelon::new(equations, 2)?
        .unique_solution()?
        .ok_or_else(|| Diagnostic::internal("the recurrence's constants are left free"))
}

/// What a span's loads, which give it `free_rotations`, put on the right side of the theorem of three
/// moments at its two supports, where the neighbouring moments have the factor 1.
pub fn load_terms(flexibility: &Flexibility, free_rotations: &[Value; 2]) -> Result<[Value; 2]> {
    let term = |end: usize| (-&free_rotations[end]).over(&flexibility.0[end][1 - end]);
    Ok([term(0)?, term(1)?])
}

/// The factor of a support's own moment in that theorem, from each of a span's two ends.
pub fn near_factors(flexibility: &Flexibility) -> Result<[Value; 2]> {
    let factor = |end: usize| flexibility.0[end][end].over(&flexibility.0[end][1 - end]);
    Ok([factor(0)?, factor(1)?])
}

impl<'a> ClosedForm<'a> {
    pub fn new(spans: &'a RepeatedSpans, known: &Assumptions) -> Result<Self> {
        let span = SimpleSpan::new(&spans.span, &[None, None], known)?;
        if span.flexibility.0[0][1].is_zero() {
            return Err(Diagnostic::unplaced("at this shear stiffness, a moment on one end of a span does not turn the other, so the support moments follow no recurrence")
                .hint("write a number of spans, as in `spans 5 of l`"));
        }
        let (mut loaded, mut disturbances) = (Vec::new(), Vec::new());
        for own in &spans.loaded {
            let alone = SimpleSpan::new(&spans.span_with(own), &[None, None], known)?;
            let terms = load_terms(&alone.flexibility, &alone.free_rotations)?;
            disturbances.push(Disturbance::new(own.number.clone(), terms)?);
            loaded.push(alone);
        }
        let moments = SupportMoments::new(
            &span.flexibility,
            &span.free_rotations,
            &disturbances,
            spans.ends,
            &spans.count,
            known,
        )?;
        let solution = Self {
            spans,
            span,
            loaded,
            moments,
        };
        solution.check(known)?;
        Ok(solution)
    }

    /// `field` at a `distance` into the span that starts at support `first`.
    pub fn at(
        &self,
        field: Field,
        first: &Value,
        distance: &Value,
        known: &Assumptions,
    ) -> Result<Reading> {
        let mut sum =
            (self.span).at(field, distance, &self.moments_around(first, known)?, known)?;
        for (share, alone) in self.own_loads(first, known)? {
            let own = alone.at(field, distance, &[Value::zero(), Value::zero()], known)?;
            sum.left = sum.left + &share * own.left;
            sum.right = sum.right + share * own.right;
        }
        Ok(sum)
    }

    /// What the span that starts at support `first` puts on the support at its `end`.
    pub fn reaction(&self, first: &Value, end: usize, known: &Assumptions) -> Result<Value> {
        let mut sum = (self.span).reaction(end, &self.moments_around(first, known)?, known)?;
        for (share, alone) in self.own_loads(first, known)? {
            sum = sum + share * alone.reaction(end, &[Value::zero(), Value::zero()], known)?;
        }
        Ok(sum)
    }

    fn moments_around(&self, first: &Value, known: &Assumptions) -> Result<[Value; 2]> {
        Ok([
            self.moments.at(first, known)?,
            self.moments.at(&(first + Value::one()), known)?,
        ])
    }

    /// Each loaded span that may be the one that starts at `first`, with 1 where it is and else 0.
    fn own_loads(&self, first: &Value, known: &Assumptions) -> Result<Vec<(Value, &SimpleSpan)>> {
        let mut found = Vec::new();
        for (Disturbance { number, .. }, alone) in
            self.moments.disturbances.iter().zip(&self.loaded)
        {
            let share =
                reaches(&(first + Value::one()), number, known)? - reaches(first, number, known)?;
            found.extend((!share.is_zero()).then_some((share, alone)));
        }
        Ok(found)
    }

    /// Puts the moments back into the series of a span: at every support the two slopes must agree,
    /// and each end must be as it is held. Each span's own equilibrium is checked by its solver.
    ///
    /// The slopes agree beyond the ends too, so an end is read from outside, where no span has loads
    /// of its own.
    fn check(&self, known: &Assumptions) -> Result<()> {
        let (one, length) = (Value::one(), self.span.length());
        let before = |beam: &Self, field, support: &Value| {
            Result::<_>::Ok(beam.at(field, &(support - &one), length, known)?.left)
        };
        let after = |beam: &Self, field, support: &Value| {
            Result::<_>::Ok(beam.at(field, support, &Value::zero(), known)?.right)
        };
        let kink = |beam: &Self, support: &Value| {
            Result::<_>::Ok(before(beam, Rotation, support)? - after(beam, Rotation, support)?)
        };
        let held = self.spans.ends.map(|end| match end {
            End::Fixed => Rotation,
            End::Pinned => Moment,
        });
        let mut residuals = vec![
            before(self, held[0], &Value::zero())?,
            after(self, held[1], &self.spans.count)?,
        ];
        let any = Value::from(Variable::Whole(Name::new("any support")));
        if self.loaded.is_empty() {
            residuals.push(kink(self, &any)?);
        }
        // The loaded spans add up, so each is checked alone: at its supports, and at any beyond them.
        for (disturbance, alone) in self.moments.disturbances.iter().zip(&self.loaded) {
            let mut single = self.clone();
            single.loaded = vec![alone.clone()];
            single.moments.disturbances = vec![disturbance.clone()];
            for offset in [-&any - Value::from(2), -&one, Value::zero(), &any + &one] {
                residuals.push(kink(&single, &(&disturbance.number + offset))?);
            }
        }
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

impl Disturbance {
    fn new(number: Value, load_terms: [Value; 2]) -> Result<Self> {
        Ok(Self {
            moments: solved(Self::equations(&load_terms)?)?,
            number,
            load_terms,
        })
    }

    /// The recurrence at the span's two supports, in their moments. The next moment outward is r times
    /// a support's own, and r plus the middle factor is −1/r.
    pub fn equations(load_terms: &[Value; 2]) -> Result<[Form; 2]> {
        let factor = -Value::from(root()).recip()?;
        Ok([0, 1].map(|end| {
            Form::unknown(1 - end)
                .plus_multiple(&factor, &Form::unknown(end))
                .plus_constant(&-&load_terms[end])
        }))
    }

    /// What the moment at one `end` of the span has become at a `support` on that side.
    pub fn decay(&self, end: usize, support: &Value, known: &Assumptions) -> Result<Value> {
        let distances = [
            &self.number - Value::one() - support,
            support - &self.number,
        ];
        root_power(&distances[end], known)
    }

    fn at(&self, support: &Value, known: &Assumptions) -> Result<Value> {
        let is_right = reaches(support, &self.number, known)?;
        let sides = [Value::one() - &is_right, is_right].into_iter().enumerate();
        sides
            .filter(|(_, share)| !share.is_zero())
            .map(|(end, share)| Ok(share * &self.moments[end] * self.decay(end, support, known)?))
            .sum()
    }
}

impl SupportMoments {
    /// For `count` spans whose common loads give each simple span `free_rotations`.
    pub fn new(
        flexibility: &Flexibility,
        free_rotations: &[Value; 2],
        disturbances: &[Disturbance],
        ends: [End; 2],
        count: &Value,
        known: &Assumptions,
    ) -> Result<Self> {
        let (near, loads) = (
            near_factors(flexibility)?,
            load_terms(flexibility, free_rotations)?,
        );
        let middle: Value = near.iter().sum();
        let recurrence = Recurrence {
            coefficients: [Value::one(), middle.clone(), Value::one()],
            constant: loads.iter().sum(),
        };
        let mut moments = Self {
            general: recurrence.solve(known)?,
            recurrence,
            disturbances: disturbances.to_vec(),
            conditions: Vec::new(),
            constants: Vec::new(),
            count: count.clone(),
        };
        // This is zero. Taken from a factor, it puts that in terms of r.
        let r = Value::from(root());
        let nought = (middle + r.recip()? + r) * Value::fraction(1, 2);
        for (end, support, outward) in [(0, Value::zero(), -1), (1, count.clone(), 1)] {
            let own = moments.form_at(&support, known)?;
            let condition = match ends[end] {
                End::Pinned => own,
                // The slope of one more span outside, which is the same and has only the common loads.
                End::Fixed => {
                    let outer = moments.form_at(&(support + Value::from(outward)), known)?;
                    outer
                        .plus_multiple(&(&near[1 - end] - &nought), &own)
                        .plus_constant(&(&nought * &moments.general.particular - &loads[1 - end]))
                }
            };
            moments.conditions.push(condition);
        }
        moments.constants = solved(moments.conditions.clone())?;
        Ok(moments)
    }

    /// The moment over a support without the disturbances, as a form in C₁ and C₂.
    pub fn undisturbed(&self, support: &Value, known: &Assumptions) -> Result<Form> {
        let from_left = root_power(support, known)?;
        let from_right = root_power(&(&self.count - support), known)?;
        let (first, second) = (Form::unknown(0), Form::unknown(1));
        Ok(
            Form::combination([(&from_left, &first), (&from_right, &second)])
                .plus_constant(&self.general.particular),
        )
    }

    fn form_at(&self, support: &Value, known: &Assumptions) -> Result<Form> {
        let disturbed = self.disturbances.iter().map(|each| each.at(support, known));
        let disturbed: Value = disturbed.sum::<Result<_>>()?;
        Ok(self.undisturbed(support, known)?.plus_constant(&disturbed))
    }

    /// The sagging moment over a support, in r.
    pub fn in_root(&self, support: &Value, known: &Assumptions) -> Result<Value> {
        Ok(self.form_at(support, known)?.at(&self.constants))
    }

    /// `value` with the root in place of r.
    pub fn with_root(&self, value: &Value, known: &Assumptions) -> Result<Value> {
        Ok(value.substitute(&root(), &self.general.roots[0], known)?)
    }

    /// The sagging moment over a support.
    pub fn at(&self, support: &Value, known: &Assumptions) -> Result<Value> {
        self.with_root(&self.in_root(support, known)?, known)
    }
}
