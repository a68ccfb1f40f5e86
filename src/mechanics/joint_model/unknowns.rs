//! Solving a joint model's equations, with symbols that stand in for their square roots.

use crate::algebra::linear::{Form, StandIns, solve_banded};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};

/// What follows from these values cancels best if it is worked out before the stand-ins are taken out.
pub struct Unknowns {
    equations: Vec<Form>,
    pub values: Vec<Value>,
    pub stand_ins: StandIns,
}

/// Stand-ins for the roots in `equations`, and the `forms` that those are made from, with them.
pub fn stand_in_for_roots(
    forms: &[[Form; 2]],
    equations: &[Form],
) -> Result<(StandIns, Vec<[Form; 2]>)> {
    let coefficients = equations.iter().flat_map(|form| form.terms());
    let stand_ins = StandIns::new(coefficients.map(|(_, coefficient)| coefficient));
    let mut forms = forms.to_vec();
    for form in forms.iter_mut().flatten() {
        *form = stand_ins.put_into_coefficients(form)?;
    }
    Ok((stand_ins, forms))
}

impl Unknowns {
    /// Equation `i` belongs to unknown `i`.
    pub fn solve(equations: &[Form], stand_ins: StandIns) -> Result<Self> {
        Self::solve_within(equations, stand_ins, None)
    }

    /// The same, in named parts once an equation has more than `most_terms`.
    pub(super) fn solve_within(
        equations: &[Form],
        stand_ins: StandIns,
        most_terms: Option<usize>,
    ) -> Result<Self> {
        let equations = equations
            .iter()
            .map(|form| stand_ins.put_into_coefficients(form))
            .collect::<Result<Vec<_>, _>>()?;
        let values = solve_banded(&equations, most_terms)?.ok_or_else(|| {
            Diagnostic::internal("the equations of a stable structure leave it free")
        })?;
        Ok(Self {
            equations,
            values,
            stand_ins,
        })
    }

    /// The value of `form`, with the roots back in it.
    pub fn value(&self, form: &Form) -> Result<Value> {
        let form = self.stand_ins.put_into_coefficients(form)?;
        Ok(self.stand_ins.take_out(&form.at(&self.values))?)
    }

    /// Pairs that are equal if these are the same as `others`. Two recurrences are hard to compare,
    /// but the equations have only one solution, so with named parts `others` are put into those.
    pub fn compared_with(&self, others: &[Value]) -> Result<Vec<[Value; 2]>> {
        if self.values.iter().chain(others).any(Value::has_parts) {
            let residual =
                |form: &Form| Ok([self.stand_ins.take_out(&form.at(others))?, Value::zero()]);
            return self.equations.iter().map(residual).collect();
        }
        let pair = |(index, other): (usize, &Value)| {
            Ok([self.value(&Form::unknown(index))?, other.clone()])
        };
        others.iter().enumerate().map(pair).collect()
    }
}
