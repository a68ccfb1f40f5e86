//! A stiffness solver in floats, which shares nothing with the engine.
//!
//! Each half of a member is a Timoshenko element (Przemieniecki, "Theory of Matrix Structural
//! Analysis", section 5.6) with displacements of its own. Ties join those to the nodes, and the nodes
//! to the ground. X is to the right, Y is up, and rotations are counterclockwise.

use super::sample::{Joint, Member, Sample, Support};

/// Some displacements, each with its coefficient.
type Terms = Vec<(usize, f64)>;

pub struct Solved {
    /// The sway, the deflection and the clockwise rotation of each node.
    pub nodes: Vec<[f64; 3]>,
    /// To the right, upward and clockwise.
    pub reactions: Vec<[f64; 3]>,
    pub members: Vec<SolvedMember>,
}

pub struct SolvedMember {
    /// Clockwise.
    pub end_moments: [f64; 2],
    /// At a quarter of its length.
    pub tension: f64,
    /// As for a node, just before its middle.
    pub middle: [f64; 3],
}

#[derive(Default)]
struct System {
    entries: Vec<(usize, usize, f64)>,
    loads: Vec<f64>,
}

impl System {
    fn unknowns<const N: usize>(&mut self) -> [usize; N] {
        self.loads.extend([0.0; N]);
        std::array::from_fn(|index| self.loads.len() - N + index)
    }

    /// Holds `terms` at `value` through a spring of that `compliance`. Returns the unknown of its force.
    fn tie(&mut self, terms: Terms, value: f64, compliance: f64) -> usize {
        let [force] = self.unknowns();
        for (unknown, share) in terms {
            self.entries
                .extend([(unknown, force, share), (force, unknown, share)]);
        }
        self.entries.push((force, force, -compliance));
        self.loads[force] = value;
        force
    }

    /// By Gauss and Jordan. `None` if it is singular.
    fn solve(&self) -> Option<Vec<f64>> {
        let count = self.loads.len();
        let mut rows = vec![vec![0.0; count + 1]; count];
        self.entries
            .iter()
            .for_each(|&(row, column, value)| rows[row][column] += value);
        rows.iter_mut()
            .zip(&self.loads)
            .for_each(|(row, load)| row[count] = *load);
        for column in 0..count {
            let size = |row: &usize| rows[*row][column].abs();
            let best = (column..count).max_by(|one, other| size(one).total_cmp(&size(other)))?;
            (size(&best) > 1e-9).then_some(())?;
            rows.swap(column, best);
            let pivot = rows[column].clone();
            for (_, row) in rows
                .iter_mut()
                .enumerate()
                .filter(|(index, row)| *index != column && row[column] != 0.0)
            {
                let multiple = row[column] / pivot[column];
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(own, other)| *own -= multiple * other);
            }
        }
        Some(
            (0..count)
                .map(|index| rows[index][count] / rows[index][index])
                .collect(),
        )
    }
}

fn compliance(stiffness: Option<i32>) -> f64 {
    stiffness.map_or(0.0, |own| 1.0 / f64::from(own))
}

/// The unit vector at that angle.
fn toward(degrees: i32) -> [f64; 2] {
    let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
    [cosine, sine]
}

/// The unknowns of a member: along it, to its left and turning at the two ends of each half, and its ties.
struct Placed {
    direction: [f64; 2],
    halves: [[usize; 6]; 2],
    moments: [Option<usize>; 2],
    tension: usize,
}

fn place(system: &mut System, member: &Member, sample: &Sample, nodes: &[[usize; 3]]) -> Placed {
    let [from, to] = member
        .nodes
        .map(|node| sample.nodes[node].at.map(f64::from));
    let length = (to[0] - from[0]).hypot(to[1] - from[1]);
    let [c, s] = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
    let local = |[x, y]: [f64; 2], size: i32| {
        [c * x + s * y, c * y - s * x].map(|own| own * f64::from(size))
    };
    let (l, rigidity) = (length / 2.0, f64::from(member.flexural));
    let phi = 12.0 * rigidity * compliance(member.shear) / (l * l);
    let [near, far] = [4.0 + phi, 2.0 - phi].map(|own| own * l * l);
    let stiffness = [
        [12.0, 6.0 * l, -12.0, 6.0 * l],
        [6.0 * l, near, -6.0 * l, far],
        [-12.0, -6.0 * l, 12.0, -6.0 * l],
        [6.0 * l, far, -6.0 * l, near],
    ];
    let [top, bottom, curvature, misfit, kink, offset] = member.imposed.map(f64::from);
    // The coefficient of expansion is 1/10, and the depth 2.
    let (strain, curvature) = (
        (top + bottom) / 20.0 + misfit / length,
        (bottom - top) / 20.0 + curvature / 10.0,
    );
    let halves: [[usize; 6]; 2] = [system.unknowns(), system.unknowns()];
    let mut tensions = Vec::new();
    for (index, half) in halves.iter().enumerate() {
        let bending = [1, 2, 4, 5].map(|own| half[own]);
        for (row, entries) in bending.iter().zip(stiffness) {
            let entries = bending.iter().zip(entries);
            system.entries.extend(
                entries.map(|(column, own)| {
                    (*row, *column, own * rigidity / (l.powi(3) * (1.0 + phi)))
                }),
            );
        }
        let (size, angle) = member.uniform[index];
        let [p, q] = local(toward(angle), size);
        let moment = q * l * l / 12.0 - rigidity * curvature;
        for (unknown, load) in half.iter().zip([
            p * l / 2.0,
            q * l / 2.0,
            moment,
            p * l / 2.0,
            q * l / 2.0,
            -moment,
        ]) {
            system.loads[*unknown] += load;
        }
        tensions.push(system.tie(
            vec![(half[3], 1.0), (half[0], -1.0)],
            strain * l,
            l * compliance(member.axial),
        ));
    }
    let [p, q] = local(toward(member.force.1), member.force.0);
    for (index, (jump, load)) in [(0.0, p), (-offset, q), (-kink, -f64::from(member.couple))]
        .into_iter()
        .enumerate()
    {
        system.tie(
            vec![(halves[1][index], 1.0), (halves[0][3 + index], -1.0)],
            jump,
            0.0,
        );
        system.loads[halves[1][index]] += load;
    }
    let moments = [0, 1].map(|side| {
        let ([x, y, turn], own) = (nodes[member.nodes[side]], &halves[side][3 * side..]);
        system.tie(vec![(own[0], -1.0), (x, c), (y, s)], 0.0, 0.0);
        system.tie(vec![(own[1], -1.0), (x, -s), (y, c)], 0.0, 0.0);
        let spring = match member.joints[side] {
            Joint::Hinged => return None,
            Joint::Rigid => None,
            Joint::SemiRigid(stiffness) => Some(stiffness),
        };
        Some(system.tie(vec![(own[2], 1.0), (turn, -1.0)], 0.0, compliance(spring)))
    });
    Placed {
        direction: [c, s],
        halves,
        moments,
        tension: tensions[0],
    }
}

/// `None` for a mechanism, or where rigid members leave a force undetermined.
pub fn solve(sample: &Sample) -> Option<Solved> {
    let mut system = System::default();
    let nodes: Vec<[usize; 3]> = sample.nodes.iter().map(|_| system.unknowns()).collect();
    let members = Vec::from_iter(
        sample
            .members
            .iter()
            .map(|own| place(&mut system, own, sample, &nodes)),
    );
    let mut supports = Vec::new();
    for (index, (node, unknowns)) in sample.nodes.iter().zip(&nodes).enumerate() {
        let [x, y] = toward(node.force.1).map(|own| own * f64::from(node.force.0));
        (system.loads[unknowns[0]], system.loads[unknowns[1]]) = (x, y);
        let [right, up, turn] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        let held = match node.support {
            Support::Free => vec![],
            Support::Pin => vec![right, up],
            Support::Fixed => vec![right, up, turn],
            Support::Guided => vec![right, turn],
            Support::Roller(angle) => vec![[-toward(angle)[1], toward(angle)[0], 0.0]],
        };
        let held = held
            .into_iter()
            .map(|way| (way, -f64::from(node.settlement) * way[1], 0.0));
        let springs = [right, up, turn]
            .into_iter()
            .zip(node.springs)
            .filter(|(_, own)| own.is_some());
        let ties = held.chain(springs.map(|(way, own)| (way, 0.0, compliance(own))));
        supports.push(Vec::from_iter(ties.map(|(way, value, compliance)| {
            (
                way,
                system.tie(
                    unknowns.iter().copied().zip(way).collect(),
                    value,
                    compliance,
                ),
            )
        })));
        if !sample.has_rotation(index) && supports[index].iter().all(|(way, _)| *way != turn) {
            system.tie(vec![(unknowns[2], 1.0)], 0.0, 0.0);
        }
    }

    let values = system.solve()?;
    let reactions = supports.iter().map(|ties| {
        let total = |axis: usize| {
            ties.iter()
                .map(|(way, force)| way[axis] * values[*force])
                .sum::<f64>()
        };
        [-total(0), -total(1), total(2)]
    });
    let members = members.iter().map(|own| {
        let ([c, s], [u, v, turn]) = (
            own.direction,
            [3, 4, 5].map(|index| values[own.halves[0][index]]),
        );
        SolvedMember {
            end_moments: own
                .moments
                .map(|tie| tie.map_or(0.0, |force| values[force])),
            tension: values[own.tension],
            middle: [c * u - s * v, -s * u - c * v, -turn],
        }
    });
    Some(Solved {
        nodes: nodes
            .iter()
            .map(|&[x, y, turn]| [values[x], -values[y], -values[turn]])
            .collect(),
        reactions: reactions.collect(),
        members: members.collect(),
    })
}
