//! The working under large deflections.

use crate::diagnostic::Result;
use crate::mechanics::elastica::Solution;
use crate::mechanics::working::Working;
use crate::model::Method;

pub fn applies(method: Option<&Method>) -> Result<()> {
    match method {
        None | Some(Method::Maclaurin | Method::EquivalentSystem) => Ok(()),
        Some(other) => Err(super::does_not_apply(
            other,
            "it rests on superposition, which large deflections do not allow",
            &Method::EquivalentSystem,
        )),
    }
}

pub fn show(_: &mut Working, _: &Solution, _: Option<&Method>) -> Result<()> {
    Ok(())
}
