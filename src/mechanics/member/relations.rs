//! How the moments at the ends of a member go with the rotations of those ends from its chord.

use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::Result;

/// The rotation of each end for a unit sagging moment at each: `[end][moment]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Flexibility(pub [[Value; 2]; 2]);

/// The slope-deflection equations of a member. All is clockwise, and each form is in the rotations
/// of the two ends from the chord. An end whose moment is known follows, and enters no form.
#[derive(Clone, Debug)]
pub struct EndRelations {
    /// Their constants are the fixed-end moments.
    pub moments: [Form; 2],
    pub rotations: [Form; 2],
}

/// Takes a clockwise moment on `end` of a member to the sagging one there, or back.
pub fn sagging(end: usize, moment: &Value) -> Value {
    if end == 0 { moment.clone() } else { -moment }
}

impl Flexibility {
    /// The rotation of `end` under sagging `moments`, where the loads alone give it the `free` one.
    pub fn rotation(&self, end: usize, moments: [&Form; 2], free: &Value) -> Form {
        Form::combination(self.0[end].iter().zip(moments)).plus_constant(free)
    }

    /// The rotations of both ends under clockwise `moments`.
    pub fn rotations(&self, [first, last]: &[Form; 2], free: &[Value; 2]) -> [Form; 2] {
        let last = last.scaled(&sagging(1, &Value::one()));
        [0, 1].map(|end| self.rotation(end, [first, &last], &free[end]))
    }

    /// Solved for the moments that are not `known`, which are clockwise.
    pub fn inverted(&self, free: &[Value; 2], known: &[Option<Value>; 2]) -> Result<EndRelations> {
        let rotations = self.rotations(&[0, 1].map(Form::unknown), free);
        let equations = [0, 1].map(|end| match &known[end] {
            Some(moment) => Form::unknown(end).plus_constant(&-moment),
            None => rotations[end].minus(&Form::unknown(2 + end)),
        });
        let solved = Echelon::new(equations, 4)?.general_solution(&[2, 3]);
        let cancelled =
            |form: &Form| form.mapped(|value| Result::<_>::Ok(functions::cancelled(value)));
        let moments = [cancelled(&solved[0])?, cancelled(&solved[1])?];
        let rotation = |end: usize| match known[end] {
            Some(_) => cancelled(&self.rotations(&moments, free)[end]),
            None => Ok(Form::unknown(end)),
        };
        Ok(EndRelations {
            rotations: [rotation(0)?, rotation(1)?],
            moments,
        })
    }
}
