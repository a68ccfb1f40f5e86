//! Gaussian elimination of an almost block diagonal system, as multiple shooting gives it
//! (Ascher, Mattheij and Russell 1995, section 7.2). The work is linear in the number of blocks.

/// The unknowns in a block.
pub const WIDTH: usize = 4;

/// An equation: the coefficients of one block of unknowns, those of the next, and the right side.
pub type Row = [f64; 2 * WIDTH + 1];

pub const RIGHT_SIDE: usize = 2 * WIDTH;

pub struct Elimination {
    pub blocks: Vec<[f64; WIDTH]>,
    pub has_negative_determinant: bool,
}

/// Solves the system in which `groups[i]` holds the rows that begin at block `i`.
/// `None` if it is singular.
pub fn solve(groups: Vec<Vec<Row>>) -> Option<Elimination> {
    let mut has_negative_determinant = false;
    let mut pivots: Vec<Row> = Vec::with_capacity(groups.len() * WIDTH);
    let mut rows: Vec<Row> = Vec::new();
    for group in groups {
        rows.extend(group);
        for column in 0..WIDTH {
            let size = |row: usize| rows[row][column].abs();
            let largest = (column..rows.len()).max_by(|&a, &b| size(a).total_cmp(&size(b)))?;
            rows.swap(column, largest);
            let pivot = rows[column];
            if !pivot[column].is_normal() {
                return None;
            }
            has_negative_determinant ^= (largest != column) ^ (pivot[column] < 0.0);
            for row in &mut rows[column + 1..] {
                let multiple = row[column] / pivot[column];
                for (entry, above) in row.iter_mut().zip(pivot) {
                    *entry -= multiple * above;
                }
            }
        }
        pivots.extend(rows.drain(..WIDTH));
        for row in &mut rows {
            row.copy_within(WIDTH..RIGHT_SIDE, 0);
            row[WIDTH..RIGHT_SIDE].fill(0.0);
        }
    }
    Some(Elimination {
        blocks: substitute_back(&pivots),
        has_negative_determinant,
    })
}

fn substitute_back(pivots: &[Row]) -> Vec<[f64; WIDTH]> {
    let mut unknowns = vec![0.0; pivots.len() + WIDTH];
    for (index, row) in pivots.iter().enumerate().rev() {
        let column = index % WIDTH;
        let later = row[column + 1..RIGHT_SIDE]
            .iter()
            .zip(&unknowns[index + 1..]);
        let known: f64 = later.map(|(coefficient, value)| coefficient * value).sum();
        unknowns[index] = (row[RIGHT_SIDE] - known) / row[column];
    }
    unknowns[..pivots.len()].as_chunks().0.to_vec()
}
