//! The result of a `table` line, as data.
//!
//! ```
//! let text = "length 4; pin at 0; roller at 4; point 8 at 1; table V = shear(x) for x from 0 to 2 step 1";
//! let table = flexure::derive(text)?.result("V").unwrap().table().unwrap();
//! let under_the_load = &table.entries[1][0];
//! assert_eq!((under_the_load.left.value, under_the_load.right.value), (Some(6.0), Some(-2.0)));
//! # Ok::<(), flexure::Error>(())
//! ```

use super::Math;
use crate::document::derivation::{self, Tabulation};
use crate::emit::{json, outline};

/// Entries by rows. Their unit is that of the [`Finding`](crate::Finding).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The symbol that goes down the table.
    pub rows: Axis,
    /// The symbol that goes across a two-way table.
    pub columns: Option<Axis>,
    /// A list for each row, with an entry for each column, or one entry in a one-way table.
    pub entries: Vec<Vec<Entry>>,
}

/// A symbol, and the points at which it is taken.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// The symbol.
    pub name: String,
    /// The unit of its points.
    pub unit: Option<String>,
    /// One for each row, or for each column.
    pub points: Vec<Cell>,
}

/// The values on the two sides of a point. They differ only at a jump.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// On the lesser side of the row's symbol.
    pub left: Cell,
    /// On the greater side.
    pub right: Cell,
}

/// A point or a value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// As the table shows it.
    pub formula: Math,
    /// Its number, if it holds no symbol.
    pub value: Option<f64>,
}

impl Table {
    pub(super) fn of(table: &Tabulation) -> Self {
        let entry = |entry| {
            let [left, right] = [0, 1].map(|side| cell(outline::cell(entry, side)));
            Entry { left, right }
        };
        let rows = table.entries.iter();
        Self {
            rows: axis(&table.rows),
            columns: table.columns.as_ref().map(axis),
            entries: rows.map(|row| row.iter().map(entry).collect()).collect(),
        }
    }
}

fn axis(axis: &derivation::Axis) -> Axis {
    Axis {
        name: outline::symbol(&axis.symbol).to_string(),
        unit: json::unit(axis.unit.as_ref()),
        points: axis.points.iter().map(cell).collect(),
    }
}

fn cell(cell: &derivation::Cell) -> Cell {
    Cell {
        formula: Math::of(&cell.expression.formula),
        value: cell.number.as_ref().map(|number| number.float),
    }
}
