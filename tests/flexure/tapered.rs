//! Beams of varying stiffness, against a solver in floats that integrates by Simpson's rule.

use flexure::{Format, Options, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_random;

const CASES: u32 = 12;

/// Nodes stand at even positions, and the ends of loads at odd ones.
const LENGTH: u32 = 8;
const SPRING: f64 = 0.5;

/// A function of `x`, in the language and in floats.
type Law = (&'static str, fn(f64) -> f64);

const STIFFNESSES: &[Law] = &[
    ("3", |_| 3.0),
    ("1 + x/4", |x| 1.0 + x / 4.0),
    ("(2 - x/8)^3", |x| (2.0 - x / 8.0).powi(3)),
    ("(1 + x/2)*(1 + x/4)^2", |x| {
        (1.0 + x / 2.0) * (1.0 + x / 4.0).powi(2)
    }),
    ("(1 + (x - 4)^2/4)^2", |x| {
        (1.0 + (x - 4.0).powi(2) / 4.0).powi(2)
    }),
    ("(1 + x)^(3/2)", |x| (1.0 + x).powf(1.5)),
    ("(1 + x/1e7)^3", |x| (1.0 + x / 1e7).powi(3)),
    ("2 + sin(x)", |x| 2.0 + x.sin()),
];
const INTENSITIES: &[Law] = &[
    ("1", |_| 1.0),
    ("x/4", |x| x / 4.0),
    ("exp(-x/4)", |x| (-x / 4.0).exp()),
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Node {
    Free,
    Pin,
    Fixed,
    Spring,
    RotationalSpring,
    Hinge,
}

#[derive(Clone, Copy)]
enum Field {
    Deflection,
    Slope,
    Moment,
    Shear,
}

/// What sets in at a position, with a size of 1, and acts on the beam to its right.
#[derive(Clone, Copy)]
enum Cause {
    Force,
    Couple,
    Kink,
    Shift,
    Load(fn(f64) -> f64),
}

#[derive(Clone, Debug)]
struct Beam {
    nodes: Vec<Node>,
    /// The stiffness before `step`, and after it.
    stiffnesses: [Law; 2],
    step: u32,
    force_at: u32,
    intensity: Law,
    loaded_from: u32,
}

fn beams() -> impl Strategy<Value = Beam> {
    use Node::*;
    let end = || select(&[Free, Pin, Fixed, Fixed, Spring][..]);
    let inner = select(&[Free, Free, Pin, Spring, RotationalSpring, Hinge][..]);
    let nodes = (end(), prop::collection::vec(inner, 3), end())
        .prop_map(|(first, inner, last)| [vec![first], inner, vec![last]].concat());
    let odd = || (0..LENGTH / 2).prop_map(|half| 2 * half + 1);
    let stiffnesses = [select(STIFFNESSES), select(STIFFNESSES)];
    (
        nodes,
        stiffnesses,
        1..LENGTH / 2,
        odd(),
        select(INTENSITIES),
        odd(),
    )
        .prop_map(
            |(nodes, stiffnesses, half, force_at, intensity, loaded_from)| Beam {
                nodes,
                stiffnesses,
                step: 2 * half,
                force_at,
                intensity,
                loaded_from,
            },
        )
}

fn simpson(function: impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    const PANELS: u32 = 48;
    let width = (to - from) / f64::from(PANELS);
    let at = |panels: f64| function(from + panels * width);
    let panel = |k: f64| at(k) + 4.0 * at(k + 0.5) + at(k + 1.0);
    (0..PANELS).map(f64::from).map(panel).sum::<f64>() * width / 6.0
}

/// Gauss–Jordan elimination of rows that end in their right-hand sides. `None` if it is singular.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let count = rows.len();
    for k in 0..count {
        let best = (k..count).max_by(|&i, &j| rows[i][k].abs().total_cmp(&rows[j][k].abs()))?;
        rows.swap(k, best);
        if rows[k][k].abs() < 1e-9 {
            return None;
        }
        let pivot: Vec<f64> = rows[k].iter().map(|entry| entry / rows[k][k]).collect();
        for row in &mut rows {
            let multiple = row[k];
            (row.iter_mut().zip(&pivot)).for_each(|(entry, own)| *entry -= multiple * own);
        }
        rows[k] = pivot;
    }
    Some(rows.iter().map(|row| row[count]).collect())
}

impl Beam {
    fn placed_nodes(&self) -> impl Iterator<Item = (u32, Node)> {
        (0..).step_by(2).zip(self.nodes.iter().copied())
    }

    fn text(&self) -> String {
        let nodes = self.placed_nodes().map(|(at, node)| match node {
            Node::Free => String::new(),
            Node::Pin => format!("pin at {at}\n"),
            Node::Fixed => format!("fixed at {at}\n"),
            Node::Spring => format!("spring at {at} stiffness {SPRING}\n"),
            Node::RotationalSpring => format!("rotational spring at {at} stiffness {SPRING}\n"),
            Node::Hinge => format!("hinge at {at}\n"),
        });
        let Self {
            step,
            force_at,
            loaded_from,
            ..
        } = self;
        let [before, after, intensity] = [
            self.stiffnesses[0].0,
            self.stiffnesses[1].0,
            self.intensity.0,
        ];
        nodes.collect::<String>()
            + &format!(
                "length {LENGTH}; stiffness {before}; stiffness {after} from {step} to {LENGTH}
                point 1 at {force_at}; distributed {intensity} from {loaded_from} to {LENGTH}\n"
            )
    }

    /// What `cause` at `from` adds to `field` just right of `x`.
    fn effect(&self, (cause, from): (Cause, u32), field: Field, x: f64) -> f64 {
        let start = f64::from(from);
        match (cause, field) {
            _ if x < start => 0.0,
            (Cause::Force, Field::Shear) => -1.0,
            (Cause::Force, Field::Moment) => start - x,
            (Cause::Couple, Field::Moment)
            | (Cause::Kink, Field::Slope)
            | (Cause::Shift, Field::Deflection) => 1.0,
            (Cause::Kink, Field::Deflection) => x - start,
            (Cause::Load(q), Field::Shear) => -simpson(q, start, x),
            (Cause::Load(q), Field::Moment) => -simpson(|s| q(s) * (x - s), start, x),
            (_, Field::Moment | Field::Shear) => 0.0,
            (_, Field::Slope | Field::Deflection) => {
                let arm = |s| if let Field::Slope = field { 1.0 } else { x - s };
                let unit_stretch = |left: u32| {
                    let stiffness = self.stiffnesses[usize::from(left >= self.step)].1;
                    let bending =
                        |s| self.effect((cause, from), Field::Moment, s) * arm(s) / stiffness(s);
                    -simpson(bending, left.into(), x.min(f64::from(left + 1)))
                };
                (from..x.ceil() as u32).map(unit_stretch).sum()
            }
        }
    }

    /// Every load, reaction and movement, with its size. `None` for a mechanism.
    fn causes(&self) -> Option<Vec<((Cause, u32), f64)>> {
        // Each unknown comes with a field that is zero somewhere, but for its own flexibility.
        let mut unknowns = vec![
            ((Cause::Shift, 0), Field::Shear, LENGTH, 0.0),
            ((Cause::Kink, 0), Field::Moment, LENGTH, 0.0),
        ];
        for (at, node) in self.placed_nodes() {
            let force = |flexibility| ((Cause::Force, at), Field::Deflection, at, flexibility);
            let couple = |flexibility| ((Cause::Couple, at), Field::Slope, at, flexibility);
            unknowns.extend(match node {
                Node::Free => vec![],
                Node::Pin => vec![force(0.0)],
                Node::Fixed => vec![force(0.0), couple(0.0)],
                Node::Spring => vec![force(1.0 / SPRING)],
                Node::RotationalSpring => vec![couple(1.0 / SPRING)],
                Node::Hinge => vec![((Cause::Kink, at), Field::Moment, at, 0.0)],
            });
        }
        let loads = [
            (Cause::Force, self.force_at),
            (Cause::Load(self.intensity.1), self.loaded_from),
        ];
        let rows = unknowns
            .iter()
            .enumerate()
            .map(|(own, &(_, field, at, flexibility))| {
                let effect = |cause| self.effect(cause, field, at.into());
                let mut row: Vec<f64> = unknowns.iter().map(|unknown| effect(unknown.0)).collect();
                row[own] += flexibility;
                row.push(-loads.map(effect).iter().sum::<f64>());
                row
            });
        let found = unknowns
            .iter()
            .map(|unknown| unknown.0)
            .zip(solve(rows.collect())?);
        Some(found.chain(loads.map(|load| (load, 1.0))).collect())
    }
}

#[test]
fn random_tapered_beams_agree_with_quadrature() {
    for_random(CASES, (beams(), 0..LENGTH), |(beam, left)| {
        let causes = beam
            .causes()
            .ok_or_else(|| TestCaseError::reject("a mechanism"))?;
        let x = f64::from(left) + 0.5;
        let text = format!(
            "{}find y = deflection({x}); find M = moment({x})",
            beam.text()
        );
        let report = Options::new()
            .steps(false)
            .derive(&[Source::new("random", &text).unwrap()]);
        let report = report.map_err(|error| TestCaseError::fail(error.to_string()))?;
        for (name, field) in [("y", Field::Deflection), ("M", Field::Moment)] {
            let shares = causes
                .iter()
                .map(|&(cause, size)| size * beam.effect(cause, field, x));
            let (expected, found) = (shares.sum::<f64>(), report.value(name).unwrap());
            prop_assert!(
                (found - expected).abs() < 1e-6 * (1.0 + expected.abs()),
                "{name} is {found}, not {expected}, in\n{text}"
            );
        }
        Ok(())
    });
}

/// The closed form of the taper has terms 10³⁶ times its size, and each multiplies a quadrature.
#[test]
fn a_slight_taper_beside_a_quadrature_keeps_its_digits() {
    let text =
        "length 1; stiffness (1 + x/1e12)^3; fixed at 0; roller B at 1; distributed sin(pi*x)
        expect reaction(B) ~ 1/pi - 3/pi^3 within 0.000001%";
    flexure::derive(text).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn a_numerical_result_says_that_it_is_one() {
    let text = "length 2; stiffness 2 + sin(pi*x/2); pin at 0; roller at 2; uniform 1
        find y = deflection(1); find theta = slope(1)";
    let report = flexure::derive(text).unwrap();
    let page = report.render(Format::Text).unwrap();
    for words in [
        "y ≈ ",
        "estimated relative error",
        "θ ≈ 0",
        "zero to within its error",
    ] {
        assert!(page.contains(words), "no `{words}` in:\n{page}");
    }
    assert!(
        report
            .render(Format::Json)
            .unwrap()
            .contains("\"approximate\": true")
    );
}
