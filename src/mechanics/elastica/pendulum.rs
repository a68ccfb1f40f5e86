//! The closed form where the force and the stiffness are constant from a level section to a section
//! without moment (Bisshopp and Drucker 1945).
//!
//! There EI θ″ = −F cos θ, the equation of a pendulum. Its first integral is
//! θ′² = 2k² (sin ψ − sin θ), with k² = F/EI and ψ the slope where the moment is zero, and
//! 1 + sin θ = 2m sin² t turns the lengths into elliptic integrals.

use std::cmp::Ordering;

use super::{Elastica, Quantity, Response, SmoothInterval};
use crate::algebra::error::Result;
use crate::algebra::functions::{self, Elliptic};
use crate::algebra::value::{Side, Value};
use crate::mechanics::X;

/// The part of a beam that bends as a pendulum swings. Beyond it the beam is straight.
#[derive(Clone, Debug)]
pub struct Arm {
    pub level: Value,
    pub length: Value,
    /// The downward force at its far end.
    pub force: Value,
    pub rigidity: Value,
    /// The sides of the level section on which there is such an arm. No other side bends.
    pub sides: Vec<Side>,
}

/// What an arm's closed form is written in.
#[derive(Clone, Debug)]
pub struct Parameters {
    /// 1 if the force points down, or −1.
    pub sense: Value,
    /// k, the square root of the size of the force over the stiffness.
    pub rate: Value,
    /// ψ, the size of the slope at the far end.
    pub angle: Value,
    /// m = (1 + sin ψ)/2.
    pub parameter: Value,
    /// φ, the value of t at the level section.
    pub amplitude: Value,
}

impl Arm {
    pub fn of(elastica: &Elastica) -> Option<Self> {
        let (level, stretches) = (elastica.level_point()?, &elastica.stretches().ok()?.all);
        if !elastica.total_couple.is_zero() || stretches.iter().any(|s| !s.couples.is_zero()) {
            return None;
        }
        let split = stretches.iter().position(|stretch| stretch.from == level);
        let split = split.or((level == *elastica.beam.length()).then_some(stretches.len()))?;
        let outward: [(Side, Vec<&SmoothInterval>); 2] = [
            (Side::Left, stretches[..split].iter().rev().collect()),
            (Side::Right, stretches[split..].iter().collect()),
        ];
        let mut found: Option<Self> = None;
        for (side, stretches) in outward {
            let forces = stretches
                .iter()
                .map(|s| Some(elastica.force_on(s)? * direction(side)));
            let forces: Vec<Value> = forces.collect::<Option<_>>()?;
            let Some(last) = forces.iter().rposition(|force| !force.is_zero()) else {
                continue;
            };
            let arm = found.get_or_insert_with(|| Self {
                level: level.clone(),
                length: Value::zero(),
                force: forces[0].clone(),
                rigidity: stretches[0].section.flexural.clone(),
                sides: Vec::new(),
            });
            let length: Value = stretches[..=last].iter().map(|s| &s.to - &s.from).sum();
            let is_alike =
                |k: usize| forces[k] == arm.force && stretches[k].section.flexural == arm.rigidity;
            if !(0..=last).all(is_alike) || !(arm.sides.is_empty() || arm.length == length) {
                return None;
            }
            arm.length = length;
            arm.sides.push(side);
        }
        found.filter(|arm| !arm.force.depends_on(X) && !arm.rigidity.depends_on(X))
    }

    /// Where the first of the arms ends.
    pub fn end(&self) -> Value {
        &self.level + &self.length * direction(self.sides[0])
    }

    /// The sign of the force at the `given` numbers, with any other symbol taken as positive.
    pub fn sense(&self, elastica: &Elastica, given: &super::Numbers) -> Option<Value> {
        let force = self.force.substitute_all(given, &elastica.known).ok()?;
        let sign = elastica.known.with_positive_symbols().sign(&force)?;
        sign.is_ne().then(|| (sign as i64).into())
    }

    /// The parameters as they follow from the slope at the end, whose size is `angle`.
    pub fn parameters(
        &self,
        elastica: &Elastica,
        sense: Value,
        angle: Value,
    ) -> Result<Parameters> {
        let known = elastica.known.with_positive_symbols();
        let sine = functions::sin(&angle, &known)?;
        Ok(Parameters {
            rate: functions::sqrt(&(&self.force * &sense).over(&self.rigidity)?, &known)?,
            parameter: (Value::one() + &sine) * Value::fraction(1, 2),
            amplitude: functions::atan(&functions::sqrt(&sine, &known)?.recip()?, &known)?,
            sense,
            angle,
        })
    }

    /// The sign of the slope at [`end`](Self::end).
    pub fn turn(&self, sense: &Value) -> Value {
        sense * direction(self.sides[0])
    }

    /// `value` with each response in it in closed form; `None` if one has none.
    pub fn closed_form(
        &self,
        elastica: &Elastica,
        value: &Value,
        parameters: &Parameters,
    ) -> Option<Value> {
        let mut replacements = Vec::new();
        for variable in value.all_variables() {
            let Some((response, arguments)) = Response::of(&variable) else {
                continue;
            };
            let own = elastica.symbols.iter().map(Some);
            if response.is_derivative() || !arguments[1..].iter().map(Value::as_variable).eq(own) {
                return None;
            }
            let closed = self.quantity(elastica, response.quantity, &arguments[0], parameters)?;
            replacements.push((variable.clone(), closed));
        }
        value.substitute_all(&replacements, &elastica.known).ok()
    }

    fn quantity(
        &self,
        elastica: &Elastica,
        quantity: Quantity,
        position: &Value,
        parameters: &Parameters,
    ) -> Option<Value> {
        let origin = match quantity {
            Quantity::Slope => &self.level,
            Quantity::Deflection | Quantity::Lag => elastica.anchor(),
            Quantity::MomentOfForces => &Value::zero(),
            Quantity::Reaction => return None,
        };
        let gain = |position| self.gain(elastica, quantity, position, parameters);
        Some(gain(position)? - gain(origin)?)
    }

    /// What `quantity` gains from the level section to `position`, unless that is inside an arm.
    fn gain(
        &self,
        elastica: &Elastica,
        quantity: Quantity,
        position: &Value,
        parameters: &Parameters,
    ) -> Option<Value> {
        let known = &elastica.known;
        let side = match known.compare(position, &self.level)? {
            Ordering::Equal => return Some(Value::zero()),
            Ordering::Less => Side::Left,
            Ordering::Greater => Side::Right,
        };
        if !self.sides.contains(&side) {
            return Some(Value::zero());
        }
        let beyond = (position - &self.level) * direction(side) - &self.length;
        known.sign(&beyond).filter(|sign| sign.is_ge())?;
        let Parameters { sense, angle, .. } = parameters;
        let reach = parameters.reach().ok()?;
        Some(match quantity {
            Quantity::Slope => sense * angle * direction(side),
            Quantity::Deflection => {
                let drop = &self.length - parameters.rise().ok()?;
                sense * (drop + beyond * functions::sin(angle, known).ok()?)
            }
            Quantity::Lag => {
                let straight = beyond * (Value::one() - functions::cos(angle, known).ok()?);
                (&self.length - reach + straight) * direction(side)
            }
            Quantity::MomentOfForces => &self.force * reach,
            Quantity::Reaction => return None,
        })
    }
}

impl Parameters {
    /// K(m) − F(φ, m), which is k times the length of the arm.
    pub fn length_integral(&self) -> Result<Value> {
        self.between(Elliptic::CompleteFirst, Elliptic::First)
    }

    /// How far the end of the arm falls short of hanging straight down.
    pub fn rise(&self) -> Result<Value> {
        (self.between(Elliptic::CompleteSecond, Elliptic::Second)? * Value::from(2))
            .over(&self.rate)
    }

    /// The horizontal distance between the ends of the arm.
    pub fn reach(&self) -> Result<Value> {
        let positive = Default::default();
        let sine = functions::sin(&self.angle, &positive)?;
        functions::sqrt(&(sine * Value::from(2)), &positive)?.over(&self.rate)
    }

    fn between(&self, complete: Elliptic, incomplete: Elliptic) -> Result<Value> {
        Ok(
            complete.at(&[&self.parameter])?
                - incomplete.at(&[&self.amplitude, &self.parameter])?,
        )
    }
}

fn direction(side: Side) -> Value {
    Value::from(if side == Side::Right { 1 } else { -1 })
}

/// The far end of an arm of unit length, from the elliptic integrals alone.
#[derive(Clone, Copy, Debug)]
pub struct Swing {
    pub angle: f64,
    pub parameter: f64,
    pub amplitude: f64,
    pub drop: f64,
    pub reach: f64,
}

impl Swing {
    /// Under the `load` F L²/EI, which is positive. `None` if that is beyond the range of floats.
    pub fn under(load: f64) -> Option<Self> {
        let rate = load.sqrt();
        let is_short = |steepness| Some(Self::integrals(steepness)?[0] < rate);
        let steepness = super::bisect([-40.0, 300.0], is_short)?;
        let [length, second] = Self::integrals(steepness)?;
        let angle = libm::atan(libm::exp(steepness));
        let sine = libm::sin(angle);
        ((length - rate).abs() < 1e-9 * rate).then(|| Self {
            angle,
            parameter: sine.midpoint(1.0),
            amplitude: libm::atan(sine.sqrt().recip()),
            drop: 1.0 - 2.0 * second / rate,
            reach: (2.0 * sine).sqrt() / rate,
        })
    }

    /// K − F and E − E(φ), where ln tan ψ is `steepness`. Carlson's forms take 1 − m, which keeps
    /// its digits as the arm comes to hang.
    fn integrals(steepness: f64) -> Option<[f64; 2]> {
        let tangent = libm::exp(steepness);
        let secant = libm::hypot(1.0, tangent);
        let sine = tangent / secant;
        let (m, complement) = (sine.midpoint(1.0), 0.5 / (secant * secant * (1.0 + sine)));
        let complete = functions::legendre(1.0, 0.0, complement, m)?;
        let incomplete = functions::legendre((0.5 / m).sqrt(), 0.5 * sine / m, 0.5, m)?;
        Some([0, 1].map(|kind| complete[kind] - incomplete[kind]))
    }
}
