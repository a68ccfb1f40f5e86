//! Coefficients from values along a geometric progression.

use super::{PrimeField, Residue};

/// For each list of `values`, the coefficients with `values[s] = Σ coefficient * node^(s + 1)`,
/// listed by node. Gives nothing if a node is zero or repeated.
///
/// Zippel, "Interpolating polynomials from their values" (1990).
pub fn solve_vandermonde(
    field: PrimeField,
    nodes: &[Residue],
    values: &[Vec<Residue>],
) -> Option<Vec<Vec<Residue>>> {
    let mut master = vec![0; nodes.len() + 1];
    master[nodes.len()] = field.one();
    for (count, &node) in nodes.iter().enumerate() {
        for power in nodes.len() - count - 1..nodes.len() {
            master[power] = field.sub(master[power], field.mul(node, master[power + 1]));
        }
    }
    let solve_for = |&node: &Residue| {
        // The master polynomial over (z - node) vanishes at every other node.
        let (mut coefficient, mut at_node) = (0, 0);
        let mut sums = vec![0; values.len()];
        for power in (0..nodes.len()).rev() {
            coefficient = field.add(master[power + 1], field.mul(coefficient, node));
            at_node = field.mul(field.add(at_node, coefficient), node);
            for (sum, list) in sums.iter_mut().zip(values) {
                *sum = field.add(*sum, field.mul(coefficient, list[power]));
            }
        }
        (at_node != 0).then(|| field.scaled(sums, field.recip(at_node)))
    };
    nodes.iter().map(solve_for).collect()
}
