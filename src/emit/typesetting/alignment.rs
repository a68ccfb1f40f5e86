//! Sets a group of equations in lines, with their first signs one under another if there is room.

use super::lines::{Room, links};
use super::{Item, Row};

pub struct Alignment {
    /// The width of the widest left side.
    pub column: usize,
    /// The lines of each equation.
    pub equations: Vec<Vec<Line>>,
}

pub struct Line {
    /// What stands left of the column. Empty after an equation's first line.
    pub left: Row,
    pub right: Row,
    /// Whether the line goes on with the expression above it, and so is indented.
    pub continues: bool,
}

impl Alignment {
    /// `indent` is how far a line that continues is set in.
    pub fn new(equations: &[Row], room: Room, indent: usize) -> Self {
        Self::at_signs(equations, room, indent).unwrap_or_else(|| Self {
            column: 0,
            equations: equations
                .iter()
                .map(|row| broken(row, room, indent))
                .collect(),
        })
    }

    fn at_signs(equations: &[Row], room: Room, indent: usize) -> Option<Self> {
        let sides: Vec<_> = equations.iter().map(|row| sides(row)).collect();
        let column = sides.iter().map(|(left, _)| (room.measure)(left)).max()?;
        let rest = room.less(column);
        let is_unbroken = || {
            sides
                .iter()
                .all(|(_, right)| links(right).all(|link| rest.holds(link)))
        };
        if column > room.width / 3 && !is_unbroken() {
            return None;
        }
        let set = |(left, right): &(&[Item], &[Item])| {
            let mut lines: Vec<Line> = if rest.holds(right) {
                broken(right, rest, indent)
            } else {
                links(right)
                    .flat_map(|link| broken(link, rest, indent))
                    .collect()
            };
            lines.first_mut()?.left = left.to_vec();
            let fits = |line: &Line| rest.less(line.indent(indent)).holds(&line.right);
            lines.iter().all(fits).then_some(lines)
        };
        let equations = sides.iter().map(set).collect::<Option<_>>()?;
        Some(Self { column, equations })
    }
}

impl Line {
    pub fn indent(&self, indent: usize) -> usize {
        if self.continues { indent } else { 0 }
    }
}

/// The left side, and all from the first sign on.
pub fn sides(row: &[Item]) -> (&[Item], &[Item]) {
    let left = links(row).next().map_or(0, <[Item]>::len);
    row.split_at(if left == row.len() { 0 } else { left })
}

fn broken(row: &[Item], room: Room, indent: usize) -> Vec<Line> {
    let lines = if room.holds(row) {
        vec![row.to_vec()]
    } else {
        room.less(indent).lines(row)
    };
    let line = |(index, right)| Line {
        left: Row::new(),
        right,
        continues: index > 0,
    };
    lines.into_iter().enumerate().map(line).collect()
}
