//! Laws that every beam obeys, on beams drawn at random. Positions are whole multiples of `a`.

use flexure::{ErrorKind, Options, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_random;

const CASES: u32 = 16;

/// Nodes stand at even positions and concentrated loads at odd ones, so none is ambiguous.
const LENGTH: u32 = 12;

#[derive(Clone, Debug)]
struct Structure {
    /// What stands at 0, 2a, 4a, …, with `@` for the position.
    nodes: Vec<&'static str>,
    /// Where the stiffness changes.
    step: u32,
}

#[derive(Clone, Copy, Debug)]
enum Load {
    Force(u32),
    Couple(u32),
    Uniform(u32, u32),
    Linear(u32, u32),
    Parabolic(u32, u32),
}

#[rustfmt::skip]
const ENDS: &[&str] = &[
    "", "pin at @", "roller at @", "fixed at @", "guided at @", "spring at @ stiffness EI/a^3",
    "pin at @; rotational spring at @ stiffness c",
];
#[rustfmt::skip]
const INNER: &[&str] = &[
    "", "", "", "roller at @", "roller at @", "fixed at @", "guided at @", "hinge at @", "slider at @",
    "roller at @; hinge at @", "spring at @ stiffness 2*EI/a^3", "rotational spring at @ stiffness EI/a",
];

fn structures() -> impl Strategy<Value = Structure> {
    let inner = prop::collection::vec(select(INNER), 5);
    (select(ENDS), inner, select(ENDS), 1..LENGTH).prop_map(|(first, inner, last, step)| {
        Structure {
            nodes: [vec![first], inner, vec![last]].concat(),
            step,
        }
    })
}

fn loads() -> impl Strategy<Value = Load> {
    let odd = || (0..LENGTH / 2).prop_map(|half| 2 * half + 1);
    let range = || (0..LENGTH).prop_flat_map(|from| (Just(from), from + 1..=LENGTH));
    prop_oneof![
        odd().prop_map(Load::Force),
        odd().prop_map(Load::Couple),
        range().prop_map(|(from, to)| Load::Uniform(from, to)),
        range().prop_map(|(from, to)| Load::Linear(from, to)),
        range().prop_map(|(from, to)| Load::Parabolic(from, to)),
    ]
}

/// How a beam is written: as drawn, or turned end for end.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Direct,
    Mirrored,
}

impl View {
    fn at(self, position: u32) -> String {
        format!(
            "{}*a",
            if self == Self::Direct {
                position
            } else {
                LENGTH - position
            }
        )
    }
}

impl Structure {
    fn text(&self, view: View) -> String {
        let nodes = (0..)
            .zip(&self.nodes)
            .map(|(half, node)| node.replace('@', &view.at(2 * half)) + "\n");
        let (from, to) = (view.at(0), view.at(self.step));
        format!(
            "length {LENGTH}*a\nstiffness 3*EI from {from} to {to}\n{}",
            nodes.collect::<String>()
        )
    }

    fn supports(&self) -> impl Iterator<Item = u32> {
        let holds = |node: &str| !matches!(node, "" | "hinge at @" | "slider at @");
        (0..)
            .zip(&self.nodes)
            .filter(move |(_, node)| holds(node))
            .map(|(half, _)| 2 * half)
    }
}

impl Load {
    fn text(self, size: &str, view: View) -> String {
        let range = |from, to| format!("from {} to {}", view.at(from), view.at(to));
        match self {
            Self::Force(at) => format!("point {size} at {}\n", view.at(at)),
            Self::Couple(at) if view == View::Direct => {
                format!("couple {size}*a at {}\n", view.at(at))
            }
            Self::Couple(at) => format!("couple {size}*a counterclockwise at {}\n", view.at(at)),
            Self::Uniform(from, to) => format!("uniform {size}/a {}\n", range(from, to)),
            Self::Linear(from, to) => format!("linear 0, {size}/a {}\n", range(from, to)),
            Self::Parabolic(from, to) => {
                format!(
                    "distributed {size}*(x - {})^2/a^3 {}\n",
                    view.at(from),
                    range(from, to)
                )
            }
        }
    }

    /// The force for a size of 1, and its moment about the left end in units of `a`, by hand.
    fn resultant(self) -> (String, String) {
        let spread = |from: u32, to: u32, force: &str, centroid: &str| {
            let force = force.replace('w', &(to - from).to_string());
            (
                force.clone(),
                format!("{force}*({from} + {centroid}*{})", to - from),
            )
        };
        match self {
            Self::Force(at) => ("1".into(), at.to_string()),
            Self::Couple(_) => ("0".into(), "1".into()),
            Self::Uniform(from, to) => spread(from, to, "w", "1/2"),
            Self::Linear(from, to) => spread(from, to, "w/2", "2/3"),
            Self::Parabolic(from, to) => spread(from, to, "w^3/3", "3/4"),
        }
    }
}

/// The formula of the result `r`, once every `expect` holds. A mechanism rejects the case.
fn result(text: &str, steps: bool) -> Result<String, TestCaseError> {
    let source = Source::new("random", text).unwrap();
    match Options::new().steps(steps).derive(&[source]) {
        Ok(report) => {
            report
                .check()
                .map_err(|error| TestCaseError::fail(error.to_string()))?;
            Ok(report.formula("r").unwrap())
        }
        Err(error) if error.kind() != ErrorKind::Internal && is_unstable(&error.to_string()) => {
            Err(TestCaseError::reject("a mechanism"))
        }
        Err(error) => Err(TestCaseError::fail(format!("{error}\n{text}"))),
    }
}

fn is_unstable(message: &str) -> bool {
    message.contains("is a mechanism") || message.contains("nothing holds")
}

#[test]
fn reactions_balance_the_loads() {
    for_random(CASES, (structures(), loads()), |(beam, load)| {
        let sum = |term: &str| {
            beam.supports()
                .map(|at| term.replace('@', &format!("{at}*a")))
                .collect::<String>()
        };
        let (force, moment) = load.resultant();
        let text = beam.text(View::Direct) + &load.text("P", View::Direct);
        let (forces, moments) = (
            sum(" + reaction(@)"),
            sum(" + reaction(@)*@ - reaction_moment(@)"),
        );
        let questions =
            format!("find r = 0{forces}\nexpect r = P*{force}\nexpect 0{moments} = P*a*{moment}");
        result(&(text + &questions), true).map(drop)
    });
}

#[test]
fn effects_of_loads_add_up() {
    for_random(
        CASES,
        (structures(), loads(), loads()),
        |(beam, first, second)| {
            let beam = beam.text(View::Direct);
            let (first, second) = (
                first.text("P", View::Direct),
                second.text("Q", View::Direct),
            );
            let alone = |load: &str| result(&format!("{beam}{load}find r = deflection(x)"), false);
            let sum = format!("({}) + ({})", alone(&first)?, alone(&second)?);
            result(
                &format!("{beam}{first}{second}find r = 0\nexpect deflection(x) = {sum}"),
                false,
            )
            .map(drop)
        },
    );
}

/// Maxwell's theorem, with one load at a symbol that may lie in any span.
#[test]
fn deflections_are_reciprocal() {
    for_random(CASES, (structures(), 0..LENGTH / 2), |(beam, half)| {
        let (beam, at) = (beam.text(View::Direct), View::Direct.at(2 * half + 1));
        let influence = result(
            &format!("{beam}point P at z\nfind r = deflection({at})"),
            false,
        )?;
        let questions = format!("find r = 0\nexpect deflection(x) = subs({influence}, z, x)");
        let text = format!("{beam}point P at {at}\nassume z < {LENGTH}*a\n{questions}");
        result(&text, false).map(drop)
    });
}

#[test]
fn a_beam_turned_end_for_end_bends_as_its_mirror_image() {
    for_random(CASES, (structures(), loads()), |(beam, load)| {
        let text = |view| beam.text(view) + &load.text("P", view);
        let direct = result(&(text(View::Direct) + "find r = deflection(x)"), false)?;
        let questions = format!("find r = 0\nexpect deflection({LENGTH}*a - x) = {direct}");
        result(&(text(View::Mirrored) + &questions), false).map(drop)
    });
}

/// Betti's theorem: a support that sinks by d takes the beam down by its reaction to a unit load, times d.
#[test]
fn a_settlement_draws_the_influence_line_of_its_reaction() {
    for_random(CASES, (structures(), 0..LENGTH / 2), |(mut beam, half)| {
        let at = View::Direct.at(2 * half + 1);
        beam.nodes[0] = "pin at @";
        let share = result(
            &format!(
                "{}point 1 at {at}\nfind r = reaction(0)",
                beam.text(View::Direct)
            ),
            false,
        )?;
        beam.nodes[0] = "pin at @ settles d";
        let questions = format!("find r = 0\nexpect deflection({at}) = d*({share})");
        result(&(beam.text(View::Direct) + &questions), true).map(drop)
    });
}
