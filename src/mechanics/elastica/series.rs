//! The exact power series of the elastica in a factor λ on all the loads.
//!
//! The slope is odd in λ. With the terms below λᵏ known, the equations for the term in λᵏ are those
//! of the linear theory, with a shear that comes from the lower terms of V cos θ.

use super::stretches::{Piecewise, Stretches};
use super::{Elastica, Quantity, Supports};
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::Value;
use crate::budget;
use crate::mechanics::member::Law;

/// The products of terms that one series may take, which keeps it to seconds.
const MOST_WORK: usize = 5_000_000;

/// The coefficients of one odd power of λ.
#[derive(Clone, Debug)]
pub struct Order {
    /// The vertical force on a section.
    pub force: Piecewise,
    /// That of the first support.
    pub reaction: Value,
    moment_of_forces: Piecewise,
    pub slope: Piecewise,
    sine: Piecewise,
    /// The coefficient of the next power, which is even.
    cosine: Piecewise,
}

/// The orders that have been derived so far: those of λ, λ³, λ⁵, …
#[derive(Debug, Default)]
pub struct Orders {
    orders: Vec<Order>,
    work: usize,
}

impl Orders {
    /// The coefficients of λ^`power`, which is odd.
    pub fn order(&mut self, elastica: &Elastica, power: u32) -> Result<&Order> {
        let index = power as usize / 2;
        while self.orders.len() <= index {
            budget::heed()?;
            let next = self.next_order(elastica)?;
            budget::heed()?;
            self.orders.push(next);
        }
        Ok(&self.orders[index])
    }

    /// The coefficient of λ^`power` in `quantity` at `position`.
    pub fn coefficient(
        &mut self,
        elastica: &Elastica,
        quantity: Quantity,
        position: &Value,
        power: u32,
    ) -> Result<Value> {
        let is_even = quantity == Quantity::Lag;
        if power == 0 || power.is_multiple_of(2) != is_even {
            return Ok(Value::zero());
        }
        let stretches = elastica.stretches()?;
        let order = self.order(elastica, power - u32::from(is_even))?;
        let integral = |of| closed(stretches.integral(of, elastica.anchor()), power);
        match quantity {
            Quantity::Reaction => Ok(order.reaction.clone()),
            Quantity::MomentOfForces => stretches.at(&order.moment_of_forces, position),
            Quantity::Slope => stretches.at(&order.slope, position),
            Quantity::Deflection => stretches.at(&integral(&order.sine)?, position),
            Quantity::Lag => Ok(-stretches.at(&integral(&order.cosine)?, position)?),
        }
    }

    fn next_order(&mut self, elastica: &Elastica) -> Result<Order> {
        let stretches = elastica.stretches()?;
        let power = 2 * self.orders.len() as u32 + 1;
        self.count_work(power)?;
        let mut order = self.in_equilibrium(elastica, stretches)?;

        let first = Value::from(i64::from(power == 1));
        let end = stretches.at(&order.moment_of_forces, elastica.beam.length())?;
        let clamp_moment = -end - &elastica.total_couple * &first;
        let curvature = stretches.each(|k, stretch| {
            let held = &clamp_moment * Value::from(stretch.supports as i64);
            let moment = &order.moment_of_forces[k] + &stretch.couples * &first + held;
            Ok(-Law::of(&stretch.section)?.curvature(&moment))
        })?;
        order.slope = closed(stretches.integral(&curvature, elastica.anchor()), power)?;

        // The derivatives by λ of sin θ and cos θ give each term of one from the other's lower terms.
        let lower = self.convolution(stretches, power, |o| &o.slope, |o| &o.cosine)?;
        order.sine = stretches.each(|k, _| Ok(&order.slope[k] + &lower[k]))?;
        if let Supports::Simple { left, right, .. } = elastica.supports {
            let [left, right] = [left, right].map(|node| &elastica.beam.nodes[node].position);
            let drop = closed(stretches.integral(&order.sine, left), power)?;
            let tilt = stretches.at(&drop, right)?.over(&(right - left))?;
            for part in order.slope.iter_mut().chain(&mut order.sine) {
                *part = &*part - &tilt;
            }
        }
        let orders: Vec<&Order> = self.orders.iter().chain([&order]).collect();
        order.cosine = stretches.each(|k, _| {
            let pairs = orders.iter().zip(orders.iter().rev());
            let products = pairs.map(|(low, high)| (&low.slope[k], &high.sine[k]));
            Ok(-weighted_sum(products, power + 1)?)
        })?;
        Ok(order)
    }

    /// The next order's forces and their moment, which vanishes with the couples past the right end.
    fn in_equilibrium(&self, elastica: &Elastica, stretches: &Stretches) -> Result<Order> {
        let is_first = self.orders.is_empty();
        let count = elastica.supports.nodes().len();
        // The last support takes the whole load, until the first is given its share.
        let mut force = stretches.each(|_, stretch| {
            let held = &elastica.total_force * Value::from(i64::from(stretch.supports == count));
            Ok(if is_first {
                held - &stretch.load
            } else {
                Value::zero()
            })
        })?;
        let shear = stretches.each(|k, _| {
            let pairs = self.orders.iter().zip(self.orders.iter().rev());
            let lower = pairs.map(|(low, high)| low.force[k].checked_mul(&high.cosine[k]));
            Ok(lower.sum::<Result<Value>>()? + &force[k])
        })?;
        let power = 2 * self.orders.len() as u32 + 1;
        let mut moment = closed(stretches.integral(&shear, &Value::zero()), power)?;
        let first = Value::from(i64::from(is_first));
        let mut reaction = &elastica.total_force * &first;
        if count == 2 {
            let between =
                stretches.each(|_, stretch| Ok(i64::from(stretch.supports == 1).into()))?;
            let lever = stretches.integral(&between, &Value::zero())?;
            let at_end = |function| stretches.at(function, elastica.beam.length());
            let excess = at_end(&moment)? + &elastica.total_couple * first;
            reaction = -excess.over(&at_end(&lever)?)?;
            force = stretches.each(|k, _| Ok(&force[k] + &reaction * &between[k]))?;
            moment = stretches.each(|k, _| Ok(&moment[k] + &reaction * &lever[k]))?;
        }
        Ok(Order {
            force,
            reaction,
            moment_of_forces: moment,
            slope: Vec::new(),
            sine: Vec::new(),
            cosine: Vec::new(),
        })
    }

    /// The [`weighted_sum`] over the known orders, rising in one part and falling in the other.
    fn convolution(
        &self,
        stretches: &Stretches,
        power: u32,
        rising: fn(&Order) -> &Piecewise,
        falling: fn(&Order) -> &Piecewise,
    ) -> Result<Piecewise> {
        stretches.each(|k, _| {
            let pairs = self.orders.iter().zip(self.orders.iter().rev());
            weighted_sum(
                pairs.map(|(low, high)| (&rising(low)[k], &falling(high)[k])),
                power,
            )
        })
    }

    fn count_work(&mut self, power: u32) -> Result<()> {
        let size = |function: &Piecewise| function.iter().map(Value::size).sum::<usize>();
        let pairs = self.orders.iter().zip(self.orders.iter().rev());
        let products = pairs.map(|(low, high)| size(&low.slope) * size(&high.cosine));
        self.work += products.sum::<usize>();
        if self.work > MOST_WORK {
            return Err(AlgebraError::unsupported(
                format!("this series grows too large at degree {power}"),
                "ask for a lower degree, or write numbers for the positions",
            ));
        }
        Ok(())
    }
}

/// (1 a₁ b₁ + 3 a₂ b₂ + 5 a₃ b₃ + …)/`power`.
fn weighted_sum<'a>(
    pairs: impl Iterator<Item = (&'a Value, &'a Value)>,
    power: u32,
) -> Result<Value> {
    let weights = (1..)
        .step_by(2)
        .map(|odd| Value::fraction(odd, power.into()));
    pairs
        .zip(weights)
        .map(|((a, b), weight)| Ok(a.checked_mul(b)? * weight))
        .sum()
}

/// Says in the series' own terms why an integral was refused.
fn closed(integral: Result<Piecewise>, power: u32) -> Result<Piecewise> {
    integral.map_err(|error| match error {
        AlgebraError::Unsupported(own) if !own.remedy.iter().any(|remedy| remedy.contains("assume")) => AlgebraError::unsupported(
            format!("the term of degree {power} in the load has an integral with no closed form"),
            "ask for a lower degree, or give every symbol a number with `given` and leave out `series`",
        ),
        other => other,
    })
}
