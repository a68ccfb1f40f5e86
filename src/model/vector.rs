//! Positions, movements and forces in the plane of a frame.

use std::ops::{Add, Sub};

use crate::algebra::value::Value;
use crate::syntax::tree::Direction;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    pub right: Value,
    pub up: Value,
}

impl Vector {
    pub fn new(right: Value, up: Value) -> Self {
        Self { right, up }
    }

    pub fn zero() -> Self {
        Self::new(Value::zero(), Value::zero())
    }

    pub fn unit(direction: Direction) -> Self {
        let (right, up) = match direction {
            Direction::Down => (0, -1),
            Direction::Up => (0, 1),
            Direction::Left => (-1, 0),
            Direction::Right => (1, 0),
        };
        Self::new(right.into(), up.into())
    }

    pub fn scaled(&self, factor: &Value) -> Self {
        Self::new(&self.right * factor, &self.up * factor)
    }

    pub fn dot(&self, other: &Self) -> Value {
        &self.right * &other.right + &self.up * &other.up
    }

    /// This vector turned a quarter clockwise: how its tip moves under a unit clockwise rotation.
    pub fn turned(&self) -> Self {
        Self::new(self.up.clone(), -&self.right)
    }

    /// The clockwise moment of `force` at the tip of this arm.
    pub fn moment_of(&self, force: &Self) -> Value {
        self.turned().dot(force)
    }

    pub fn components(&self) -> [&Value; 2] {
        [&self.right, &self.up]
    }
}

impl Add<&Vector> for &Vector {
    type Output = Vector;

    fn add(self, other: &Vector) -> Vector {
        Vector::new(&self.right + &other.right, &self.up + &other.up)
    }
}

impl Sub<&Vector> for &Vector {
    type Output = Vector;

    fn sub(self, other: &Vector) -> Vector {
        Vector::new(&self.right - &other.right, &self.up - &other.up)
    }
}

impl std::iter::Sum for Vector {
    fn sum<I: Iterator<Item = Self>>(vectors: I) -> Self {
        let (right, up): (Vec<Value>, Vec<Value>) = vectors.map(|v| (v.right, v.up)).unzip();
        Self::new(right.into_iter().sum(), up.into_iter().sum())
    }
}
