//! A root or an ordinate of a mode that depends on ratios of symbols, carried as a function of
//! those until they have numbers.

use std::sync::Arc;

use super::Spectrum;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::name::Name;
use crate::algebra::value::{Definition, Side, Special, SpecialFunction, Value};
use crate::algebra::{estimate, functions};
use crate::mechanics::X;

#[derive(Debug)]
pub enum Sought {
    /// The u of the root, which goes by this name.
    Base(Name),
    /// The deflection of this member. The last argument is the position on it.
    Deflection(usize),
}

#[derive(Debug)]
pub struct Deferred {
    spectrum: Arc<Spectrum>,
    index: usize,
    sought: Sought,
    signature: String,
}

impl Deferred {
    pub fn value(
        spectrum: &Arc<Spectrum>,
        index: usize,
        sought: Sought,
        place: Option<Value>,
    ) -> Result<Value> {
        let own = Self {
            signature: format!("{sought:?} of mode {index} of {:?}", spectrum.mesh),
            spectrum: spectrum.clone(),
            index,
            sought,
        };
        let arguments = spectrum.symbols.iter().map(Value::from).chain(place);
        functions::special(&Special(Arc::new(own)), arguments.collect())
    }
}

impl SpecialFunction for Deferred {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        true
    }

    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure> {
        let open = arguments.iter().flat_map(Value::symbols).next();
        if let Some(symbol) = open {
            return Err(AlgebraError::without_number(&Value::from(symbol)));
        }
        let value = self
            .simplified(arguments)?
            .ok_or_else(estimate::not_finite)?;
        value.enclose(bits)?.ok_or_else(estimate::not_finite)
    }

    fn definition(&self) -> Definition<'_> {
        match &self.sought {
            Sought::Base(name) => Definition::Named(name),
            Sought::Deflection(_) => Definition::Question("the shape of this mode"),
        }
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        let Spectrum {
            symbols,
            mesh,
            known,
            ..
        } = &*self.spectrum;
        let (images, place) = arguments.split_at(symbols.len());
        let mut numbers = images.to_vec();
        if !numbers.iter().all(Value::is_constant) {
            // Where the ratios have numbers, any numbers for the symbols give the same.
            let pairs: Vec<_> = symbols.iter().cloned().zip(numbers.clone()).collect();
            if !mesh
                .at(&pairs, &known.without(symbols))?
                .symbols()
                .is_empty()
            {
                return Ok(None);
            }
            let ones: Vec<_> = images
                .iter()
                .flat_map(Value::symbols)
                .map(|own| (own, Value::one()))
                .collect();
            let at_one = images
                .iter()
                .map(|own| own.substitute_all(&ones, &Assumptions::default()));
            numbers = at_one.collect::<Result<_>>()?;
        }
        let mode = self.spectrum.mode(numbers, self.index)?;
        let Sought::Deflection(member) = self.sought else {
            return Ok(Some(mode.base.clone()));
        };
        let curve = self
            .spectrum
            .shape_of(&mode, self.index)?
            .swap_remove(member)
            .across;
        let side = if place[0].is_zero() {
            Side::Right
        } else {
            Side::Left
        };
        Ok(Some(estimate::collapsed(
            &curve.approach(X, &place[0], side, known)?,
        )?))
    }
}
