//! Cubic finite elements in floats, as a second opinion. They share nothing with the engine.

/// Each member is cut into this many. The error falls as the fourth power of their length.
const PARTS: usize = 12;

#[derive(Clone, Debug, Default)]
pub struct Member {
    pub nodes: [usize; 2],
    pub flexural: f64,
    pub axial: f64,
    pub foundation: f64,
    pub thrust: f64,
    pub mass: f64,
    /// Toward its right-hand side.
    pub load: f64,
}

/// Each node moves to the right, upward and clockwise, in that order.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    pub nodes: Vec<[f64; 2]>,
    pub members: Vec<Member>,
    pub held: Vec<usize>,
    pub forces: Vec<(usize, f64)>,
}

impl Structure {
    fn run(&self, member: &Member) -> (f64, [f64; 2]) {
        let [from, to] = member.nodes.map(|node| self.nodes[node]);
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        (length, [0, 1].map(|axis| (to[axis] - from[axis]) / length))
    }

    /// The matrix with the thrusts times `factor` at the frequency √`square`, and the loads in a last column.
    fn system(&self, factor: f64, square: f64) -> Vec<Vec<f64>> {
        let size = 3 * (self.nodes.len() + self.members.len() * (PARTS - 1));
        let mut rows = vec![vec![0.0; size + 1]; size];
        for (index, own) in self.members.iter().enumerate() {
            let (length, [c, s]) = self.run(own);
            let l = length / PARTS as f64;
            let node = |point: usize| match point {
                0 => own.nodes[0],
                PARTS => own.nodes[1],
                _ => self.nodes.len() + index * (PARTS - 1) + point - 1,
            };
            let bending = [
                [12., 6., -12., 6.],
                [6., 4., -6., 2.],
                [-12., -6., 12., -6.],
                [6., 2., -6., 4.],
            ];
            let geometric = [
                [36., 3., -36., 3.],
                [3., 4., -3., -1.],
                [-36., -3., 36., -3.],
                [3., -1., -3., 4.],
            ];
            let spread = [
                [156., 22., 54., -13.],
                [22., 4., 13., -3.],
                [54., 13., 156., -22.],
                [-13., -3., -22., 4.],
            ];
            for part in 0..PARTS {
                let [a, b] = [3 * node(part), 3 * node(part + 1)];
                let across = [
                    vec![(a, s), (a + 1, -c)],
                    vec![(a + 2, l)],
                    vec![(b, s), (b + 1, -c)],
                    vec![(b + 2, l)],
                ];
                let along = [vec![(a, c), (a + 1, s)], vec![(b, c), (b + 1, s)]];
                let mut add = |one: &[(usize, f64)], other: &[(usize, f64)], size: f64| {
                    for (row, first) in one {
                        other.iter().for_each(|(column, second)| {
                            rows[*row][*column] += first * second * size
                        });
                    }
                };
                for (i, share) in [6.0, 1.0, 6.0, -1.0].into_iter().enumerate() {
                    add(&across[i], &[(size, 1.0)], own.load * l * share / 12.0);
                    for j in 0..4 {
                        let size = own.flexural / l.powi(3) * bending[i][j]
                            - factor * own.thrust / (30.0 * l) * geometric[i][j]
                            + (own.foundation - own.mass * square) * l / 420.0 * spread[i][j];
                        add(&across[i], &across[j], size);
                    }
                }
                for (i, j, stiff, heavy) in [
                    (0, 0, 1., 2.),
                    (1, 1, 1., 2.),
                    (0, 1, -1., 1.),
                    (1, 0, -1., 1.),
                ] {
                    add(
                        &along[i],
                        &along[j],
                        own.axial / l * stiff - own.mass * square * l / 6.0 * heavy,
                    );
                }
            }
        }
        self.forces
            .iter()
            .for_each(|(row, force)| rows[*row][size] += force);
        for &held in &self.held {
            rows[held].fill(0.0);
            rows.iter_mut().for_each(|row| row[held] = 0.0);
            rows[held][held] = 1.0;
        }
        // The inner points go first, which keeps the elimination sparse.
        for pivot in (0..size).rev() {
            let row = rows[pivot].clone();
            for other in rows[..pivot].iter_mut().filter(|own| own[pivot] != 0.0) {
                let share = other[pivot] / row[pivot];
                other
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(own, entry)| *own -= share * entry);
                other[pivot] = 0.0;
            }
        }
        rows
    }

    pub fn displacements(&self) -> Vec<f64> {
        let mut found: Vec<f64> = Vec::new();
        for (index, row) in self.system(1.0, 0.0).iter().enumerate() {
            let known: f64 = row.iter().zip(&found).map(|(entry, own)| entry * own).sum();
            found.push((row[row.len() - 1] - known) / row[index]);
        }
        found
    }

    /// The same with the compression that its loads cause in each member.
    pub fn with_axial_forces(&self) -> Self {
        let (moved, mut loaded) = (self.displacements(), self.clone());
        for own in &mut loaded.members {
            let (length, way) = self.run(own);
            let [first, last] = own
                .nodes
                .map(|node| way[0] * moved[3 * node] + way[1] * moved[3 * node + 1]);
            own.thrust = own.axial * (first - last) / length;
        }
        loaded
    }

    /// The least number at which the matrix has `count` negative pivots.
    fn root(&self, count: usize, at: impl Fn(f64) -> [f64; 2]) -> f64 {
        let is_past = |number: f64| {
            let [factor, square] = at(number);
            let rows = self.system(factor, square);
            rows.iter()
                .enumerate()
                .filter(|(index, row)| row[*index] < 0.0)
                .count()
                >= count
        };
        let (mut lower, mut upper) = (0.0, 1.0);
        while !is_past(upper) {
            (lower, upper) = (upper, 4.0 * upper);
        }
        for _ in 0..22 {
            let middle = f64::midpoint(lower, upper);
            *(if is_past(middle) {
                &mut upper
            } else {
                &mut lower
            }) = middle;
        }
        upper
    }

    pub fn critical_factor(&self, count: usize) -> f64 {
        self.root(count, |factor| [factor, 0.0])
    }

    pub fn frequency(&self, count: usize) -> f64 {
        self.root(count, |square| [1.0, square]).sqrt()
    }
}
