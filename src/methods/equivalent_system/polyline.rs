//! Straight lines in place of a moment diagram, and the forces and couples that have them for theirs.

use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose};
use crate::methods::approximation;
use crate::model::Action;

/// The diagram at one place.
pub struct Ordinate {
    pub at: Value,
    /// On its left and on its right. Off the beam the moment is zero.
    pub moments: [Value; 2],
}

/// Where two lines meet, or the diagram ends.
pub struct Corner {
    pub at: Value,
    /// The fall in the diagram's slope, which is a downward force.
    pub force: Value,
    /// The rise in the diagram, which is a clockwise couple.
    pub couple: Value,
}

pub struct Polyline(pub Vec<Corner>);

impl Polyline {
    /// `ordinates` run from one end of the beam to the other.
    pub fn through(ordinates: &[Ordinate]) -> Result<Self> {
        let mut shears = vec![Value::zero()];
        for [left, right] in ordinates.array_windows() {
            shears.push((&right.moments[0] - &left.moments[1]).over(&(&right.at - &left.at))?);
        }
        shears.push(Value::zero());
        let corners = ordinates.iter().zip(shears.array_windows());
        let corners = corners.map(|(Ordinate { at, moments }, [before, after])| Corner {
            at: at.clone(),
            force: before - after,
            couple: &moments[1] - &moments[0],
        });
        Ok(Self(corners.collect()))
    }

    pub fn name(&self) -> String {
        format!("{} lines", self.0.len() - 1)
    }

    pub fn actions(&self) -> impl Iterator<Item = Action> {
        self.0.iter().flat_map(|Corner { at, force, couple }| {
            [
                Action::Force {
                    size: force.clone(),
                    at: at.clone(),
                },
                Action::Couple {
                    size: couple.clone(),
                    at: at.clone(),
                },
            ]
        })
    }

    /// The `columns`, then the forces and the couples, each column as it is `written`.
    pub fn table(
        &self,
        mut columns: Vec<(Prose, Vec<Prose>)>,
        written: impl Fn(&[Value]) -> Result<Vec<Prose>>,
    ) -> Result<Block> {
        let loads = self
            .0
            .iter()
            .map(|corner| (corner.force.clone(), corner.couple.clone()));
        let (forces, couples): (Vec<Value>, Vec<Value>) = loads.unzip();
        for (heading, sizes) in [("Downward force", forces), ("Clockwise couple", couples)] {
            let cells = written(&sizes)?.into_iter().zip(sizes);
            let cells = cells.map(|(cell, size)| {
                if size.is_zero() {
                    Prose::default()
                } else {
                    cell
                }
            });
            columns.push((heading.into(), cells.collect()));
        }
        let row = |index: usize| {
            columns
                .iter()
                .map(|(_, cells)| cells[index].clone())
                .collect()
        };
        let rows = (0..self.0.len()).map(row).collect();
        let header = columns.into_iter().map(|(heading, _)| heading);
        Ok(approximation::table(header.collect(), rows))
    }
}
