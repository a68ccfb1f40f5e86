//! The columns of a table: how they align, how wide they are, and where a wide table is split.

use crate::document::text::{Inline, Prose, Table};
use crate::notation::formula::Formula;

/// A table with no more columns than this wraps its cells rather than be split.
const FEW_COLUMNS: usize = 4;

#[derive(Clone, Copy)]
pub struct Column {
    pub index: usize,
    pub align: Align,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
    /// On the decimal point, with at most this many places after it.
    Point(usize),
}

/// A column with its share of the page.
#[derive(Clone, Copy)]
pub struct Fitted {
    pub column: Column,
    pub width: usize,
    /// Whether some cell is wider than that.
    pub wraps: bool,
}

pub fn rows(table: &Table) -> impl Iterator<Item = &Vec<Prose>> + Clone {
    table.sections.iter().flatten()
}

pub fn columns(table: &Table) -> Vec<Column> {
    let count = rows(table).chain([&table.header]).map(Vec::len).max();
    let column = |index| {
        let cells = rows(table).filter_map(|row| row.get(index));
        let cells = cells.filter(|cell| !is_blank(cell));
        let most_places = cells
            .clone()
            .try_fold(0, |most, cell| Some(places(cell)?.max(most)));
        // Whole numbers that have a section to themselves stand under the heading, not off to its left.
        let is_whole = |section: &Vec<Vec<Prose>>| {
            let cells = section.iter().filter_map(|row| row.get(index));
            let mut cells = cells.filter(|cell| !is_blank(cell));
            cells.clone().count() > 1 && cells.all(|cell| places(cell) == Some(0))
        };
        let align = match most_places {
            Some(_) if table.sections.iter().any(is_whole) => Align::Right,
            Some(places) => Align::Point(places),
            None if index > 0 && cells.clone().all(is_one_term) => Align::Right,
            None => Align::Left,
        };
        Column { index, align }
    };
    (0..count.unwrap_or(0)).map(column).collect()
}

/// A sum or an equation is read from its left.
fn is_one_term(cell: &Prose) -> bool {
    let is_long = |own: &Formula| match own {
        Formula::Fraction(above, _) => matches!(**above, Formula::Sum(_)),
        own => matches!(own, Formula::Relation(..) | Formula::Sum(_)),
    };
    matches!(&cell.0[..], [Inline::Math(own)] if !is_long(own))
}

fn is_blank(cell: &Prose) -> bool {
    (cell.0.iter()).all(|inline| matches!(inline, Inline::Text(text) if text.is_empty()))
}

/// The decimal places of a cell that is a plain number.
fn places(cell: &Prose) -> Option<usize> {
    let [Inline::Math(formula)] = &cell.0[..] else {
        return None;
    };
    match formula.unsigned() {
        Formula::Integer(_) => Some(0),
        Formula::Decimal(number) => match number.written() {
            (digits, None) => Some(digits.split_once('.').map_or(0, |(_, places)| places.len())),
            _ => None,
        },
        _ => None,
    }
}

impl Column {
    pub fn cell(self, row: &[Prose]) -> &Prose {
        static BLANK: Prose = Prose(Vec::new());
        row.get(self.index).unwrap_or(&BLANK)
    }

    /// The characters to leave room for after a number, so that the points line up.
    pub fn padding(self, cell: &Prose) -> String {
        match (self.align, places(cell)) {
            (Align::Point(most), Some(0)) if most > 0 => format!(".{}", "0".repeat(most)),
            (Align::Point(most), Some(own)) => "0".repeat(most.saturating_sub(own)),
            _ => String::new(),
        }
    }
}

/// The table as one or more panels, each within `room` and each with the first column.
pub fn panels(
    table: &Table,
    room: usize,
    gap: usize,
    measure: fn(&Prose) -> usize,
) -> Vec<Vec<Fitted>> {
    let natural = |column: Column| {
        let cells = rows(table)
            .chain([&table.header])
            .map(|row| column.cell(row));
        let widths = cells.map(|cell| match column.padding(cell) {
            padding if padding.is_empty() => measure(cell),
            padding => measure(cell) + measure(&padding.into()),
        });
        Fitted {
            column,
            width: widths.max().unwrap_or(0),
            wraps: false,
        }
    };
    let all: Vec<Fitted> = columns(table).into_iter().map(natural).collect();
    let Some((first, others)) = all.split_first() else {
        return Vec::new();
    };
    if span(&all, gap) <= room {
        return vec![all];
    }
    if all.len() <= FEW_COLUMNS {
        return vec![squeezed(all, room, gap)];
    }
    let first = first.within(room / 3);
    let most = room.saturating_sub(first.width + gap);
    let others: Vec<Fitted> = others.iter().map(|next| next.within(most)).collect();
    let fewest = filled(first, &others, room, gap);
    // As few panels, but of even length, so that no column is left on its own.
    let even: Vec<Vec<Fitted>> = (others.chunks(others.len().div_ceil(fewest.len())))
        .map(|columns| [&[first], columns].concat())
        .collect();
    match even.iter().all(|panel| span(panel, gap) <= room) {
        true => even,
        false => fewest,
    }
}

fn filled(first: Fitted, others: &[Fitted], room: usize, gap: usize) -> Vec<Vec<Fitted>> {
    let mut panels = vec![vec![first]];
    for &next in others {
        match panels.last_mut() {
            Some(panel) if span(panel, gap) + gap + next.width <= room => panel.push(next),
            _ => panels.push(vec![first, next]),
        }
    }
    panels
}

pub fn span(panel: &[Fitted], gap: usize) -> usize {
    let widths = panel.iter().map(|fitted| fitted.width + gap);
    widths.sum::<usize>().saturating_sub(gap)
}

/// Narrow columns keep their width, and the wide ones share what is left.
fn squeezed(mut panel: Vec<Fitted>, room: usize, gap: usize) -> Vec<Fitted> {
    let count = panel.len();
    let mut left = room.saturating_sub(gap * (count - 1));
    panel.sort_by_cached_key(|fitted| fitted.width);
    for (done, fitted) in panel.iter_mut().enumerate() {
        *fitted = fitted.within(left / (count - done));
        left = left.saturating_sub(fitted.width);
    }
    panel.sort_by_cached_key(|fitted| fitted.column.index);
    panel
}

impl Fitted {
    fn within(self, limit: usize) -> Self {
        Self {
            width: self.width.min(limit.max(1)),
            wraps: self.width > limit,
            ..self
        }
    }
}
