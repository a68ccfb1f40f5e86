//! An initial value problem, integrated by the midpoint rule with extrapolation to a step of zero
//! (Gragg 1965; Hairer, Nørsett and Wanner, "Solving Ordinary Differential Equations I", section II.9).
//!
//! Over an even number of substeps, the error of that rule is a series in their length squared. So
//! each further pass with more substeps removes one more term, and shows what the last one left.

/// The order is twice the number of passes. Beyond these, rounding grows as fast as the error falls.
const MOST_PASSES: usize = 7;

/// A smooth panel takes a few steps. So many mean that they shrink without end.
const MOST_STEPS: usize = 2_000;

/// The state at `to`, or `None` if it cannot be reached with the `allowed` error in each step.
/// Parts of the state beyond those in `allowed` have no say in the size of a step.
pub fn integrate<const N: usize>(
    rate: impl Fn(f64, &[f64; N]) -> [f64; N],
    [mut at, to]: [f64; 2],
    mut state: [f64; N],
    allowed: &[f64],
) -> Option<[f64; N]> {
    let mut step = to - at;
    for _ in 0..MOST_STEPS {
        if at == to {
            return state.iter().all(|part| part.is_finite()).then_some(state);
        }
        let is_last = step.abs() >= (to - at).abs();
        let end = if is_last { to } else { at + step };
        step = end - at;
        match extrapolated(&rate, [at, end], &state, allowed) {
            Some((gain, passes)) => {
                (at, state) = (end, plus(&state, 1.0, &gain));
                step *= if passes < MOST_PASSES - 1 { 2.0 } else { 1.0 };
            }
            None => step /= 3.0,
        }
    }
    None
}

/// What the state gains in one step, and the number of passes that took.
fn extrapolated<const N: usize>(
    rate: &impl Fn(f64, &[f64; N]) -> [f64; N],
    [from, to]: [f64; 2],
    state: &[f64; N],
    allowed: &[f64],
) -> Option<([f64; N], usize)> {
    let first_rate = rate(from, state);
    // The latest row of Neville's table. Gains keep more digits than states would.
    let mut row = [[0.0; N]; MOST_PASSES];
    for pass in 1..=MOST_PASSES {
        let substep = (to - from) / (2 * pass) as f64;
        let (mut before, mut gain) = ([0.0; N], first_rate.map(|rate| rate * substep));
        for index in 1..2 * pass {
            let here = rate(from + substep * index as f64, &plus(state, 1.0, &gain));
            (before, gain) = (gain, plus(&before, 2.0 * substep, &here));
        }
        for column in 1..pass {
            let ratio = pass as f64 / (pass - column) as f64;
            let change = plus(&gain, -1.0, &row[column - 1]);
            row[column - 1] = gain;
            gain = plus(&gain, (ratio * ratio - 1.0).recip(), &change);
        }
        row[pass - 1] = gain;
        let is_close =
            |(part, most): (usize, &f64)| (gain[part] - row[pass - 2][part]).abs() <= *most;
        // The first two passes may agree by chance.
        if pass > 2 && allowed.iter().enumerate().all(is_close) {
            return Some((gain, pass));
        }
    }
    None
}

fn plus<const N: usize>(first: &[f64; N], multiple: f64, second: &[f64; N]) -> [f64; N] {
    let mut sum = *first;
    for part in 0..N {
        sum[part] += multiple * second[part];
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::integrate;

    #[test]
    fn a_wave_keeps_its_phase_in_either_direction() {
        for to in [20.0_f64, -20.0] {
            let wave = |_, &[sine, cosine]: &[f64; 2]| [cosine, -sine];
            let [sine, _] = integrate(wave, [0.0, to], [0.0, 1.0], &[1e-13; 2]).unwrap();
            assert!((sine - to.sin()).abs() < 1e-11);
        }
    }

    #[test]
    fn a_rate_that_is_not_smooth_at_an_end_takes_shorter_steps() {
        for ends in [[0.0, 1.0], [1.0, 0.0]] {
            let [area] = integrate(|x: f64, _| [x.sqrt()], ends, [0.0], &[1e-13]).unwrap();
            assert!((area.abs() - 2.0 / 3.0).abs() < 1e-10);
        }
    }

    #[test]
    fn a_solution_is_not_followed_through_a_pole() {
        let square = |_, [y]: &[f64; 1]| [y * y];
        assert_eq!(integrate(square, [0.0, 2.0], [1.0], &[1e-9]), None);
    }
}
