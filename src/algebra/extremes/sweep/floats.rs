//! The cells of a sweep as the screen takes them. Each piece of the kernel is put in floats only once.

use std::collections::BTreeMap;

use super::cells::{Boundary, Cell, Plane};
use super::kernel::Piece;
use super::lead;
use crate::algebra::extremes::oracle::SignOracle;
use crate::algebra::extremes::screen::{
    self, Scale, Sheet, Suspects, Term, Terms, Trapezoid, ratio,
};
use crate::algebra::value::{Side, Value};

/// The suspects of each cell, and their scale. `None` if floats can say nothing.
pub fn suspects(
    plane: &Plane<'_>,
    cells: &[Cell],
    oracle: &SignOracle,
) -> Option<(Vec<Suspects>, Scale)> {
    let (sweep, kernel) = (plane.sweep, &plane.kernel);
    let mut scale = Scale::new(
        [plane.variable, &sweep.position].map(|own| (own, &sweep.length)),
        oracle,
    )?;
    let places = |all: &[Value]| {
        all.iter()
            .map(|own| scale.place(0, own))
            .collect::<Option<Vec<_>>>()
    };
    let (stations, offsets) = (places(&plane.stations)?, places(&sweep.offsets)?);
    // The first weight that is not zero goes into the pieces.
    let first = sweep.weights.iter().find(|own| !own.is_zero())?;
    let weights: Vec<f64> = sweep
        .weights
        .iter()
        .map(|own| ratio(own, first))
        .collect::<Option<_>>()?;
    let extent = (stations.iter().chain(&offsets)).fold(0.0, |most, own| own.abs().max(most));
    let whole = [stations[0].min(0.0), stations[stations.len() - 1]];
    let sheet = |value: &Value, home| Sheet::new(value, &scale, home, [extent; 2]);

    let (mut pieces, mut steady) = (BTreeMap::new(), BTreeMap::new());
    let mut leads: Vec<[f64; 2]> = Vec::new();
    for (index, cell) in cells.iter().enumerate() {
        for (_, piece) in passed(plane, cell).map_or_else(|| plane.weights(cell), |own| vec![own]) {
            if pieces.contains_key(&piece) {
                continue;
            }
            let home = [0, 1].map(|axis| match piece {
                Piece::Inside { starts, .. } if axis == 1 || cell.slab.is_some() => {
                    let end = kernel.end(axis, starts[axis]);
                    [
                        stations[starts[axis]],
                        end.map_or(whole[1], |end| stations[end]),
                    ]
                }
                _ => whole,
            });
            pieces.insert(piece, sheet(&(kernel.piece(piece) * first), home)?);
        }
        // At one place it is the same in every cell, whatever symbols it holds.
        if let Some(zones) = &plane.steady[cell.steady].zones
            && !steady.contains_key(&cell.steady)
        {
            let home = [
                [stations[zones.start], stations[zones.end]],
                [-3.0 * extent, 3.0 * extent],
            ];
            steady.insert(cell.steady, sheet(&plane.steady[cell.steady].value, home)?);
        }
        leads.push(match index.checked_sub(1) {
            Some(before) if cells[before].leads == cell.leads => leads[before],
            _ => [
                scale.place(1, &cell.leads[0])?,
                scale.place(1, &cell.leads[1])?,
            ],
        });
    }

    let floats = |index: usize, is_next: bool| {
        let (cell, ends) = (&cells[index], leads[index]);
        let shift = |weight: usize| match cell.heading {
            Side::Right => -offsets[weight],
            Side::Left => offsets[weight],
        };
        let line = |side| match side {
            Boundary::Station(station) => [stations[station]; 2],
            Boundary::Weight(weight) => ends.map(|end| end + shift(weight)),
        };
        let sides = cell
            .slab
            .map_or([[0.0; 2]; 2], |(_, sides)| sides.map(line));
        let term = |(weight, piece): (usize, Piece), sign: f64| Term {
            sheet: &pieces[&piece],
            weight: sign * weights[weight],
            shift: shift(weight),
        };
        let change = passed(plane, cell)
            .filter(|_| is_next)
            .and_then(|(weight, piece)| {
                let before = plane.piece_of(weight, &cells[index - 1])?;
                Some(Terms::Further(vec![
                    term((weight, piece), 1.0),
                    term((weight, before), -1.0),
                ]))
            });
        let all = || {
            let (weight, shift) = (1.0, 0.0);
            let steady = steady.get(&cell.steady).map(|sheet| Term {
                sheet,
                weight,
                shift,
            });
            let moving = plane.weights(cell).into_iter().map(|own| term(own, 1.0));
            Terms::All(moving.chain(steady).collect())
        };
        (Trapezoid { ends, sides }, change.unwrap_or_else(all))
    };
    let suspects = screen::suspects(cells.len(), &floats, &scale)?;
    scale.variables[1] = lead();
    Some((suspects, scale))
}

/// The one weight whose formula on `cell` is not that on the cell before it, if there is just one.
fn passed(plane: &Plane<'_>, cell: &Cell) -> Option<(usize, Piece)> {
    match cell.slab? {
        (_, [Boundary::Weight(weight), _]) => Some((weight, plane.piece_of(weight, cell)?)),
        _ => None,
    }
}
