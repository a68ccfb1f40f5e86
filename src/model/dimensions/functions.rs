//! The rule of each function of the language.
//!
//! A call with the wrong arguments is passed over here, and refused when it is evaluated.

use num_traits::One;

use super::{Inference, Measure};
use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::model::units::Kind;
use crate::syntax::tree::{Argument, Expr, Function};

impl Inference<'_> {
    pub(super) fn call(&mut self, function: Function, arguments: &[Argument]) -> Measure {
        let mut values = Vec::new();
        for argument in arguments {
            match argument {
                Argument::Value(value) => values.push(value),
                Argument::Equation(left, right) => drop(self.alike([left, right])),
                Argument::Side(_) => {}
            }
        }
        let found = self.rule(function, &values);
        found.unwrap_or_else(|| self.system.unknown().into())
    }

    fn rule(&mut self, function: Function, values: &[&Expr]) -> Option<Measure> {
        use Function::*;
        let first = values.first().copied();
        Some(match function {
            Ln | Exp | Sin | Cos | Tan | Sinh | Cosh | Tanh | EllipticK | EllipticE | EllipticF => {
                self.of_numbers(values, Kind::PURE)
            }
            Atan => self.of_numbers(values, Kind::Angle),
            Sqrt => {
                let half = Rational::new(1.into(), 2.into());
                self.measure(first?).form.pow(&half).into()
            }
            Abs => self.measure(first?),
            Root => return None,
            Critical => self.measure(first?),
            Frequency => self.of_numbers(values, Kind::FREQUENCY),
            Buckled | Mode => self.of_place(
                values.get(1 + usize::from(function == Buckled)..)?,
                Kind::PURE,
            ),
            GeneralLoad => {
                self.demand(values.get(1)?, &Kind::LENGTH.into());
                self.measure(first?)
            }

            Deflection | Shortening | Sway => self.of_place(values, Kind::LENGTH),
            Slope | Rotation => self.of_place(values, Kind::Angle),
            Shear | Reaction | ReactionHorizontal | Axial | EquivalentShear | EquivalentForce => {
                self.of_place(values, Kind::FORCE)
            }
            Moment | ReactionMoment | EndMoment | PseudolinearMoment | EquivalentMoment
            | EquivalentCouple => self.of_place(values, Kind::MOMENT),
            EquivalentLoad => self.of_place(values, Kind::INTENSITY),
            SupportMoment | FiniteTerm => self.of_numbers(values, Kind::MOMENT),
            FiniteWeight => self.of_numbers(values, Kind::PURE),
            Harmonic => self.of_numbers(values, Kind::LENGTH),

            Fourier | FourierSum => {
                self.of_numbers(values.get(1..)?, Kind::PURE);
                self.measure(first?)
            }
            Series | Limit => self.measure(first?),
            Subs => {
                let measure = self.measure(first?);
                self.alike(values[1..].iter().copied());
                measure
            }
            Diff => {
                let order = values
                    .get(2)
                    .map_or(Some(Rational::one()), |n| n.constant());
                let (body, symbol) = (self.measure(first?), self.measure(values.get(1)?));
                body.form.times(&symbol.form, &-order?).into()
            }
            Integrate => {
                let (body, range) = (
                    self.measure(first?),
                    self.alike(values[1..].iter().copied()),
                );
                body.form.times(&range.form, &Rational::one()).into()
            }
            Solve => self.range(values),
            Max | Min | EnvelopeMax | EnvelopeMin => {
                let measure = self.measure(first?);
                self.range(&values[1..]);
                measure
            }
            Argmax | Argmin => {
                self.measure(first?);
                self.range(&values[1..])
            }
            Zero => {
                self.measure(first?);
                self.of_numbers(values.get(1..2).unwrap_or_default(), Kind::PURE);
                self.range(values.get(2..).unwrap_or_default())
            }
        })
    }

    fn of_numbers(&mut self, values: &[&Expr], result: Kind) -> Measure {
        values.iter().for_each(|value| self.demand_pure(value));
        result.into()
    }

    /// A function of a position, and perhaps of a rigidity. In a frame, a name comes first.
    fn of_place(&mut self, values: &[&Expr], result: Kind) -> Measure {
        let values = values.iter().skip(usize::from(self.is_frame));
        for (value, kind) in values.zip([Kind::LENGTH, Kind::RIGIDITY]) {
            self.demand(value, &kind.into());
        }
        result.into()
    }

    /// The dimension of `[VARIABLE][, FROM, TO]`, whose variable is `x` unless another is named.
    fn range(&mut self, values: &[&Expr]) -> Measure {
        let (variable, ends) = match values {
            [variable, ends @ ..] if ends.len() % 2 == 0 => (self.measure(variable), ends),
            ends => (self.named(&Name::new("x")), ends),
        };
        ends.iter().for_each(|end| self.demand(end, &variable));
        variable
    }
}
