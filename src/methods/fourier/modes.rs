//! The shapes whose multiples make up the deflection curve, and the coefficient of each.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::piecewise::Switch;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::mechanics::X;
use crate::mechanics::member::Law;
use crate::methods::fourier::sine_series::wavenumber;
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::beam::{Beam, Node};
use crate::model::{Field, Signs};
use crate::notation::formula::Formula;

/// A family of shapes whose curvatures are orthogonal along the beam.
pub struct Modes<'a> {
    /// A whole number from 1.
    pub index: Variable,
    name: Name,
    /// The symbol of the coefficient.
    pub amplitude: Value,
    /// The fixed end, if the beam is a cantilever.
    pub root: Option<&'a Node>,
    /// What a unit coefficient adds to each field, in the solver's signs.
    fields: [Value; 4],
    length: &'a Value,
    pub law: Law,
}

impl<'a> Modes<'a> {
    /// The sines of a simple span. A cantilever is half a simple span that is loaded symmetrically,
    /// so it has the odd sines of that, measured from their crest (Ruffner, chapter IX).
    pub fn new(working: &mut Working, beam: &'a Beam) -> Result<Self> {
        let name = working
            .symbol(&["n", "m", "j"])
            .name()
            .unwrap_or_else(|| Name::new("n"));
        let amplitude = working
            .symbol(&[&format!("a_{name}"), &format!("A_{name}")])
            .into();
        let index = Variable::Whole(name.clone());
        let (known, length, x) = (&working.assumptions, beam.length(), Value::coordinate());
        let root = beam.cantilever_root();
        let shape = match root {
            None => functions::sin(&(wavenumber(&(&index).into(), length)? * x), known)?,
            Some(root) => {
                let odd = Value::from(&index) * Value::from(2) - Value::one();
                let angle = wavenumber(&odd, &(length * Value::from(2)))? * (x - &root.position);
                Value::one() - functions::cos(&angle, known)?
            }
        };
        let slope = calculus::derivative(&shape, X)?;
        let law = Law::of(&beam.sections[0])?;
        let moment = law.moment(&-calculus::derivative(&slope, X)?)?;
        let shear = calculus::derivative(&moment, X)?;
        Ok(Self {
            index,
            name,
            amplitude,
            root,
            fields: [shape, slope, moment, shear],
            length,
            law,
        })
    }

    pub fn field(&self, field: Field) -> &Value {
        &self.fields[field as usize]
    }

    /// The symbol of the coefficient of that number.
    pub fn coefficient_of(&self, number: i64) -> Formula {
        let name = self.amplitude.as_variable().and_then(Variable::name);
        let letter = name
            .as_ref()
            .map_or("a", |name| name.stem_and_subscript().0);
        Formula::symbol(&format!("{letter}_{number}"))
    }

    /// The work that `action` does as the coefficient grows by one.
    pub fn work(&self, action: &Action, known: &Assumptions) -> Result<Value> {
        Ok(match action {
            Action::Force { size, at } => {
                size * self.field(Field::Deflection).substitute(X, at, known)?
            }
            Action::Couple { size, at } => {
                size * self.field(Field::Rotation).substitute(X, at, known)?
            }
            Action::Distributed {
                intensity,
                from,
                to,
            } => calculus::integral(
                &(intensity * self.field(Field::Deflection)),
                X,
                from,
                to,
                known,
            )?,
        })
    }

    /// The work of the moment of a unit coefficient on the curvature that `moment` causes.
    pub fn mutual_energy(&self, moment: &Value, known: &Assumptions) -> Result<Value> {
        let product = self.law.curvature(moment) * self.field(Field::Moment);
        Ok(calculus::integral(
            &product,
            X,
            &Value::zero(),
            self.length,
            known,
        )?)
    }

    /// The sum of `term` over the index.
    pub fn sum(&self, term: Formula) -> Formula {
        let sum = |term| Formula::Summation {
            term: Box::new(term),
            index: self.name.clone(),
            from: Box::new(Formula::integer(1)),
            to: Box::new(Formula::Infinity),
        };
        match term {
            Formula::Negative(size) => sum(*size).negated(),
            term => sum(term),
        }
    }

    /// A term of the series for `field` in the report's signs, in which `coefficient` is too.
    pub fn term(&self, field: Field, coefficient: &Value, signs: Signs) -> Value {
        signs.convert(
            field,
            signs.convert(Field::Deflection, coefficient * self.field(field)),
        )
    }

    /// `value` for the mode of that number.
    pub fn at(&self, value: &Value, number: i64, known: &Assumptions) -> Result<Value> {
        Ok(calculus::limit_at(
            value,
            &self.index,
            &number.into(),
            None,
            known,
        )?)
    }

    /// `value` for a general index, and the numbers at which it is something else, because a load
    /// is itself that mode.
    pub fn cases(&self, value: &Value, known: &Assumptions) -> Result<(Value, Vec<i64>)> {
        let (mut general, mut numbers) = (value.clone(), Vec::new());
        for step in value.steps() {
            if let Some(switch) = Switch::of(&step, &self.index, known) {
                let (off, on) = general.on_each_side_of(&step);
                general = if switch.turns_on { on } else { off };
                let below = switch
                    .at
                    .as_rational()
                    .and_then(|at| i64::try_from(at.to_integer()).ok());
                numbers.extend(below.filter(|&number| number > 0));
            }
        }
        numbers.sort_unstable();
        numbers.dedup();
        let mut special = Vec::new();
        for number in numbers {
            if self.at(&general, number, known).ok() != Some(self.at(value, number, known)?) {
                special.push(number);
            }
        }
        Ok((general, special))
    }
}
