//! Trains, against the same forces standing still at many positions.

use flexure::{Format, Options, Report, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{assert_clean, assert_shows, for_random, messages};

const LENGTH: f64 = 12.0;

/// Each with the position of one of its supports.
#[rustfmt::skip]
const SUPPORTS: &[(&str, u32)] = &[
    ("pin at 0; roller at 12", 0), ("fixed at 0", 0), ("fixed at 0; roller at 8", 8), ("pin at 2; roller at 9", 2),
    ("pin at 2; roller at 6; roller at 12", 6), ("fixed at 0; hinge at 4; roller at 10", 10),
    ("pin at 0; spring at 6 stiffness 1/8; pin at 12 settles 3", 12), ("pin at 0; pin at 3; pin at 8; fixed at 12", 3),
];
#[rustfmt::skip]
const OTHER_LOADS: &[&str] = &["", "uniform 1", "uniform -1 from 3 to 11; point 2 at 5", "uniform 1 patterned", "couple 9 at 7"];

fn derived(text: &str) -> Report {
    let report = Options::new()
        .steps(false)
        .derive(&[Source::new("test", text).unwrap()]);
    report.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Forces, and how far each is behind the first.
#[derive(Debug)]
struct Train(Vec<(i32, f64)>);

impl Train {
    fn statement(&self) -> String {
        let forces: Vec<String> = self.0.iter().map(|own| own.0.to_string()).collect();
        let spacings: Vec<String> = self
            .0
            .array_windows()
            .map(|[a, b]| (b.1 - a.1).to_string())
            .collect();
        match spacings.is_empty() {
            true => format!("train {}", forces[0]),
            false => format!("train {} spaced {}", forces.join(", "), spacings.join(", ")),
        }
    }

    /// Its forces as point loads, with the first at `lead`. `heading` is 1 for right and −1 for left.
    fn standing(&self, lead: f64, heading: f64) -> String {
        let places = self
            .0
            .iter()
            .map(|(force, behind)| (force, lead - heading * behind));
        let on_the_beam = places.filter(|(_, at)| (0.0..=LENGTH).contains(at));
        on_the_beam
            .map(|(force, at)| format!("point {force} at {at:.9}\n"))
            .collect()
    }

    /// The lead and the heading that a report states, unless the train is off the beam.
    fn stated(&self, page: &str) -> Option<(f64, f64)> {
        let words: Vec<&str> = page.split_whitespace().filter(|own| *own != "┃").collect();
        let start = words.iter().rposition(|own| *own == "force")?;
        let index = words[start + 1].parse::<usize>().map_or(0, |own| own - 1);
        let place = words.iter().rposition(|own| *own == "x")?;
        let at: f64 = words[place + 2]
            .trim_end_matches([',', '.'])
            .parse()
            .unwrap();
        let is_left = words[start..].iter().any(|own| own.starts_with("left"));
        let heading = if is_left { -1.0 } else { 1.0 };
        Some((at + heading * self.0[index].1, heading))
    }
}

fn trains() -> impl Strategy<Value = Train> {
    let axle = (
        select(&[1, 2, 3, 5, 8, -1][..]),
        select(&[1.0, 1.5, 2.0, 3.0, 6.0, 12.0][..]),
    );
    prop::collection::vec(axle, 1..4).prop_map(|axles| {
        let behind = axles.iter().scan(0.0, |sum, (force, gap)| {
            Some((*force, std::mem::replace(sum, *sum + gap)))
        });
        Train(behind.collect())
    })
}

#[test]
fn no_position_beats_an_extreme_and_the_stated_one_attains_it() {
    /// Keeps a force to one side of a jump.
    const NUDGE: f64 = 1e-6;
    let quantities = select(
        &[
            "moment(x)",
            "shear(x)",
            "deflection(x)",
            "reaction(S)",
            "moment(5)",
        ][..],
    );
    let leads = prop::collection::vec((-8..32, any::<bool>()), 5);
    let cases = (
        select(SUPPORTS),
        select(OTHER_LOADS),
        trains(),
        quantities,
        any::<bool>(),
        leads,
    );
    for_random(
        30,
        cases,
        |((supports, support), loads, train, quantity, is_max, leads)| {
            let (function, sense) = if is_max { ("max", 1.0) } else { ("min", -1.0) };
            let quantity = quantity.replace('S', &support.to_string());
            let beam = format!(
                "length 12; stiffness 1; digits 12; {supports}\n{loads}\nfind r = {function}({quantity})\n"
            );
            let report = derived(&format!("{beam}{}", train.statement()));
            let extreme = sense * report.value("r").unwrap();
            let standing =
                |forces: String| sense * derived(&format!("{beam}{forces}")).value("r").unwrap();
            let slack = 1.0 + extreme.abs();
            for (lead, is_right) in leads {
                let heading = if is_right { 1.0 } else { -1.0 };
                let sample = standing(train.standing(f64::from(lead) / 2.0, heading));
                prop_assert!(
                    sample <= extreme + 1e-9 * slack,
                    "{sample} beats {extreme} at {lead}/2"
                );
            }
            let page = report.render(Format::Text).unwrap();
            let (_, result) = page.split_once("┃ r").unwrap();
            let attained = match train.stated(result) {
                None => vec![standing(String::new())],
                Some((lead, heading)) => [0.0, -NUDGE, NUDGE]
                    .map(|own| standing(train.standing(lead + own, heading)))
                    .to_vec(),
            };
            let is_near = |own: &f64| (own - extreme).abs() <= 1e-4 * slack;
            prop_assert!(attained.iter().any(is_near), "{attained:?} in\n{page}");
            Ok(())
        },
    );
}

#[test]
fn a_train_gives_what_moving_forces_do_where_all_are_on_the_beam() {
    let beam = "spans 20, 30, 20; stiffness 1000000";
    let train = derived(&format!(
        "{beam}; train 35, 145, 145 spaced 4.3, 4.3; find a = max(moment(x)); find b = min(moment(x))"
    ));
    let forces = derived(&format!(
        "{beam}; point 35 at z; point 145 at z + 4.3; point 145 at z + 8.6
         find a = max(max(moment(x)), z, 0, 61.4); find b = min(min(moment(x)), z, 0, 61.4)"
    ));
    for name in ["a", "b"] {
        assert!((train.value(name).unwrap() - forces.value(name).unwrap()).abs() < 1e-9);
    }
}

#[test]
fn forces_right_at_both_ends_act_together() {
    assert_clean(
        "length 4; fixed at 0; train 10, 10 spaced 4
         expect max(reaction(0)) = 20; expect max(shear(x)) = 10; expect max(shear(4)) = 10",
    );
    assert_clean(
        "length 10; pin at 2; roller at 8; train 3, 3 spaced 10; expect min(moment(5)) = -6",
    );
}

#[test]
fn a_force_over_a_support_is_not_in_the_shear_beside_it() {
    assert_clean(
        "length 8; pin at 0; roller at 6; train 10, 10 spaced 2
         expect max(shear(6, right)) = 10; expect max(reaction(6)) = 10*8/6 + 10",
    );
}

#[test]
fn each_combination_has_its_own_train_and_factor() {
    assert_clean(
        "length 10; pin at 0; roller at 10
         case G: uniform 2
         case A: train 100, 100 spaced 2
         case B: train 150
         combination U = 1.35 G + 1.5 A
         combination V = 1.35 G + 2 B
         expect max(moment(5)) = 1.35*25 + 1.5*100*(2.5 + 1.5) under U
         expect max(moment(5)) = 1.35*25 + 2*150*2.5 under U, V
         expect min(reaction(0)) = 13.5 under U, V
         expect moment(5) = 25 under G",
    );
}

#[test]
fn an_envelope_under_a_train_is_a_formula_or_a_table() {
    assert_clean(
        "length L; pin at 0; roller at L; train P; expect envelope_max(moment(x)) = P*x*(L - x)/L",
    );
    // The support moment of two equal spans is at most P l/(6 sqrt 3).
    assert_clean(
        "spans 10, 10; train 100
         expect subs(envelope_min(moment(x)), x, 5) = -50*10/(6*sqrt(3))",
    );
}

#[test]
fn symbols_with_no_formula_are_worked_out_at_their_numbers() {
    let symbols = "spans a, b; uniform g; train P, Q spaced d; given a = 10, b = 12, g = 3, P = 100, Q = 50, d = 2";
    let numbers = "spans 10, 12; uniform 3; train 100, 50 spaced 2";
    let [one, other] =
        [symbols, numbers].map(|own| derived(&format!("{own}; find M = max(moment(x))")));
    assert_eq!(one.value("M").unwrap(), other.value("M").unwrap());
}

#[test]
fn the_working_has_the_ordinates_and_the_beam_with_the_train_standing() {
    assert_shows(
        Options::new(),
        "length 10; pin A at 0; roller B at 10; train 100, 50 spaced 2; find M = max(moment(x))",
        &[
            "4.667   100   2.489   248.9",
            "10 R_B − 100 × 4.667 − 50 × 6.667 = 0",
            "M = 70 × 4.667 = 326.7",
            "heading left",
        ],
    );
}

#[test]
fn under_a_combination_the_forces_are_factored_and_the_ordinates_are_not() {
    let text = "length 10; pin at 0; roller at 10; case Q: train 100
        combination U = 1.5 Q
        find M = max(moment(x)) under U";
    assert_shows(Options::new(), text, &["150   2.5   375"]);
}

#[test]
fn the_warning_about_forces_kept_on_the_beam_offers_a_train() {
    let text = "length 6; pin at 0; roller at 6; point 1 at z; point 1 at z + 4; find max(max(moment(x)), z)";
    assert!(messages(text).contains("write `train P_1, P_2 spaced d`"));
}

#[test]
fn train_and_spaced_stay_free_as_symbols() {
    assert_clean(
        "length 2 spaced; fixed at 0; point train at 2 spaced; expect moment(0) = -2*train*spaced",
    );
}
