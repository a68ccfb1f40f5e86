//! The hyperbolic functions. They make no atoms of their own: a value holds their exponentials, and
//! layout brings them back.

use super::exp;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::Value;

pub fn sinh(argument: &Value, known: &Assumptions) -> Result<Value> {
    Ok((exp(argument, known)? - exp(&-argument, known)?) * Value::fraction(1, 2))
}

pub fn cosh(argument: &Value, known: &Assumptions) -> Result<Value> {
    Ok((exp(argument, known)? + exp(&-argument, known)?) * Value::fraction(1, 2))
}

pub fn tanh(argument: &Value, known: &Assumptions) -> Result<Value> {
    sinh(argument, known)?.over(&cosh(argument, known)?)
}
