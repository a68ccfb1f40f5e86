//! Multiple shooting: Newton's method joins the panels, while the load is followed up from zero.

use super::Breakdown;
use super::blocks::{self, RIGHT_SIDE, Row, WIDTH};
use super::shot::{Aim, Arrival, DEFLECTION, FORCE, MOMENT, SLOPE, Shot, Start, State};
use super::strip::{Junction, Strip};

/// The tolerance on the way up, where only the branch matters.
const ROUGH: f64 = 1e-7;

/// In one step of the load, a section may turn this far, and this far from where it was expected.
const LARGEST_TURN: f64 = 0.4;
const LARGEST_SURPRISE: f64 = 0.08;

/// Near a solution each iteration doubles the digits. If more are needed, a smaller step is safer.
const MOST_ITERATIONS: usize = 7;
/// Steps so many or so small mean that the branch ends, as where the beam snaps through.
const MOST_LOAD_STEPS: usize = 1_000;
const SMALLEST_LOAD_STEP: f64 = 1e-6;

/// An equilibrium of the beam.
#[derive(Clone, Debug)]
pub struct Equilibrium {
    pub starts: Vec<Start>,
    pub aim: Aim,
    /// It changes sign where the beam loses its stability.
    has_negative_determinant: bool,
}

/// The equilibrium that the beam reaches as its load grows from nothing to `target` times the whole.
pub fn follow(strip: &Strip, target: f64) -> Result<Equilibrium, Breakdown> {
    let straight = vec![[0.0; WIDTH]; strip.panel_count()];
    let mut reached = converge(strip, straight, 0.0, ROUGH).ok_or(Breakdown::OutOfRange)?;
    let mut trend = reached.starts.clone();
    let mut step = target.min(LARGEST_SURPRISE / strip.load);
    let first_step = step;
    for _ in 0..MOST_LOAD_STEPS {
        let from = reached.aim.share;
        if from == target {
            return Ok(reached);
        }
        let share = target.min(from + step);
        step = share - from;
        let expected = combined(&reached.starts, &trend, |start, rate| start + rate * step);
        let next = converge(strip, expected.clone(), share, ROUGH).filter(|next| {
            next.has_negative_determinant == reached.has_negative_determinant
                && turn(&next.starts, &reached.starts) <= LARGEST_TURN
                && turn(&next.starts, &expected) <= LARGEST_SURPRISE
        });
        let Some(next) = next else {
            step /= 3.0;
            if step < SMALLEST_LOAD_STEP * from.max(first_step) {
                break;
            }
            continue;
        };
        trend = combined(&next.starts, &reached.starts, |new, old| (new - old) / step);
        let room = [
            LARGEST_TURN / turn(&next.starts, &reached.starts),
            (LARGEST_SURPRISE / turn(&next.starts, &expected)).sqrt(),
        ];
        step *= 0.8 * room.into_iter().fold(4.0, f64::min);
        reached = next;
    }
    let share = reached.aim.share / target;
    Err(match share > 0.0 {
        true => Breakdown::Stalled { share },
        false => Breakdown::Irregular,
    })
}

impl Equilibrium {
    /// The same equilibrium to a finer tolerance.
    pub fn refined(&self, strip: &Strip, tolerance: f64) -> Result<Self, Breakdown> {
        converge(strip, self.starts.clone(), self.aim.share, tolerance).ok_or(Breakdown::Irregular)
    }

    pub fn shot<'a>(&self, strip: &'a Strip, panel: usize) -> Shot<'a> {
        let aim = self.aim;
        Shot { strip, panel, aim }
    }
}

fn combined(first: &[Start], second: &[Start], rule: impl Fn(f64, f64) -> f64) -> Vec<Start> {
    let pairs = first.iter().zip(second);
    pairs
        .map(|(one, other)| std::array::from_fn(|k| rule(one[k], other[k])))
        .collect()
}

fn largest(starts: &[Start], part: usize) -> f64 {
    let sizes = starts.iter().map(|start| start[part].abs());
    sizes.fold(0.0, f64::max)
}

fn turn(first: &[Start], second: &[Start]) -> f64 {
    largest(&combined(first, second, |one, other| one - other), SLOPE)
}

/// Errors are measured against these, so that a small load keeps its digits.
fn sizes(starts: &[Start], load: f64) -> State {
    let least = 1e-6 * load.min(1.0) + 1e-150;
    let slope = largest(starts, SLOPE).min(1.0) + least;
    let moment = largest(starts, MOMENT) + least;
    let force = largest(starts, FORCE) + moment;
    [slope, slope, moment, force, slope * slope]
}

fn converge(
    strip: &Strip,
    mut starts: Vec<Start>,
    share: f64,
    tolerance: f64,
) -> Option<Equilibrium> {
    let aim_from = |starts: &[Start]| Aim {
        share,
        tolerance,
        sizes: sizes(starts, share * strip.load),
    };
    for _ in 0..MOST_ITERATIONS {
        let solved = blocks::solve(conditions(strip, &starts, aim_from(&starts))?)?;
        starts = combined(&starts, &solved.blocks, |start, change| start + change);
        if !starts.as_flattened().iter().all(|part| part.is_finite()) {
            return None;
        }
        let aim = aim_from(&starts);
        // Convergence is quadratic, so what such a correction leaves is far below the tolerance.
        let is_small = |part| largest(&solved.blocks, part) <= 1e4 * tolerance * aim.sizes[part];
        if (0..WIDTH).all(is_small) {
            return Some(Equilibrium {
                starts,
                aim,
                has_negative_determinant: solved.has_negative_determinant,
            });
        }
    }
    None
}

/// The linearised conditions at the joints, grouped by the first panel that each concerns.
fn conditions(strip: &Strip, starts: &[Start], aim: Aim) -> Option<Vec<Vec<Row>>> {
    let shots = starts.iter().enumerate();
    let ends = shots.map(|(panel, start)| Shot { strip, panel, aim }.ends(start));
    let ends: Vec<[Arrival; 2]> = ends.collect::<Option<_>>()?;
    let mut groups = vec![Vec::new(); ends.len()];
    for (index, joint) in strip.joints.iter().enumerate() {
        let before = index.checked_sub(1).map(|panel| (&ends[panel][1], -1.0));
        let after = ends.get(index).map(|ends| (&ends[0], 1.0));
        let sides: Vec<_> = before.into_iter().chain(after).collect();
        groups[index.saturating_sub(1)].extend(at_joint(joint, &sides, aim.share));
    }
    Some(groups)
}

/// `sides` holds the panel ends that meet here, each with its sign in a jump.
fn at_joint(joint: &Junction, sides: &[(&Arrival, f64)], share: f64) -> Vec<Row> {
    let jump = |sides: &[(&Arrival, f64)], part: usize, size: f64| {
        let mut row = Row::default();
        row[RIGHT_SIDE] = size;
        for (block, (arrival, sign)) in sides.iter().enumerate() {
            for (unknown, rates) in arrival.rates.iter().enumerate() {
                row[block * WIDTH + unknown] = sign * rates[part];
            }
            row[RIGHT_SIDE] -= sign * arrival.state[part];
        }
        row
    };
    let mut rows = vec![
        match joint.holds_slope {
            true => jump(&sides[..1], SLOPE, 0.0),
            false => jump(sides, MOMENT, share * joint.couple),
        },
        match joint.holds_deflection {
            true => jump(&sides[..1], DEFLECTION, 0.0),
            false => jump(sides, FORCE, -share * joint.force),
        },
    ];
    if sides.len() == 2 {
        rows.extend([SLOPE, DEFLECTION].map(|part| jump(sides, part, 0.0)));
    }
    rows
}
