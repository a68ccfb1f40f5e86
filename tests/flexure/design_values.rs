//! Extremes against sampling, and patterns of loads against a search of them all.

use flexure::{ErrorKind, Format, Options, Report, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_random;

/// The share of a result by which floats may differ.
const ROUNDING: f64 = 1e-9;

fn derived(text: &str) -> Report {
    let report = Options::new()
        .steps(false)
        .derive(&[Source::new("test", text).unwrap()]);
    let report = report.unwrap_or_else(|error| panic!("{error}\n{text}"));
    report.check().unwrap_or_else(|error| panic!("{error}"));
    report
}

fn is_near(one: f64, other: f64) -> bool {
    (one - other).abs() <= ROUNDING * (1.0 + other.abs())
}

#[rustfmt::skip]
const SUPPORTS: &[&str] = &[
    "pin at 0; roller at 12", "fixed at 0", "fixed at 0; roller at 8", "fixed at 0; fixed at 12",
    "pin at 2; roller at 6; roller at 12", "fixed at 0; hinge at 4; roller at 10",
    "guided at 0; spring at 6 stiffness 1/8; pin at 12 settles 3", "fixed at 0; slider at 4; fixed at 12",
];
#[rustfmt::skip]
const STIFFNESS: &[&str] = &["1", "1", "2; stiffness 5 from 0 to 7", "1 + x/12"];

fn loads() -> impl Strategy<Value = String> {
    let size = || prop_oneof![1..=6, -4..=-1];
    let range = || (0..11).prop_flat_map(|from| (Just(from), from + 1..=12));
    let load = prop_oneof![
        (size(), 0..6).prop_map(|(size, half)| format!("point {size} at {}", 2 * half + 1)),
        (size(), 0..6).prop_map(|(size, half)| format!("couple {size} at {}", 2 * half + 1)),
        (size(), range()).prop_map(|(size, (a, b))| format!("uniform {size} from {a} to {b}")),
        (size(), size(), range())
            .prop_map(|(p, q, (a, b))| format!("linear {p}, {q} from {a} to {b}")),
    ];
    prop::collection::vec(load, 1..4).prop_map(|loads| loads.join("\n"))
}

/// Holds that no sample of `field` passes an extreme, and that each extreme is reached where it is said to be.
fn assert_extremes(beam: &str, field: &str) {
    const SAMPLES: u32 = 23;
    let mut text = format!("length 12\n{beam}\nlet f = {field}(x)\n");
    for extreme in ["max", "min"] {
        text += &format!("find {extreme}_f = {extreme}(f)\nfind {extreme}_x = arg{extreme}(f)\n");
    }
    for sample in 0..=SAMPLES {
        text += &format!("find s_{sample} = subs(f, x, 12*{sample}/{SAMPLES})\n");
    }
    let report = derived(&text);
    let value = |name: &str| report.value(name).unwrap();
    let (least, greatest) = (value("min_f"), value("max_f"));
    let slack = ROUNDING * (1.0 + greatest - least);
    for sample in (0..=SAMPLES).map(|sample| value(&format!("s_{sample}"))) {
        assert!(
            least - slack <= sample && sample <= greatest + slack,
            "{sample} in\n{text}"
        );
    }

    let mut text = format!("length 12\n{beam}\n");
    for (extreme, side, step) in [
        ("max", "l", -1e-9),
        ("max", "r", 1e-9),
        ("min", "l", -1e-9),
        ("min", "r", 1e-9),
    ] {
        let at = (value(&format!("{extreme}_x")) + step).clamp(0.0, 12.0);
        text += &format!("find {extreme}_{side} = {field}({at:.11})\n");
    }
    let beside = derived(&text);
    for (extreme, height) in [("max", greatest), ("min", least)] {
        let miss = |side| (beside.value(&format!("{extreme}_{side}")).unwrap() - height).abs();
        assert!(
            miss("l").min(miss("r")) <= 1e3 * slack,
            "{extreme} in\n{text}"
        );
    }
}

#[test]
fn no_sampled_point_beats_an_extreme() {
    let fields = select(&["shear", "moment", "slope", "deflection"][..]);
    let beams = (select(SUPPORTS), select(STIFFNESS), loads(), fields);
    for_random(20, beams, |(supports, stiffness, loads, field)| {
        assert_extremes(
            &format!("{supports}\nstiffness {stiffness}\n{loads}"),
            field,
        );
        Ok(())
    });
}

#[test]
fn no_sampled_point_beats_an_extreme_under_a_wave() {
    for_random(4, (select(SUPPORTS), 1..6), |(supports, waves)| {
        let beam = format!("{supports}\nstiffness 1\ndistributed sin({waves}*pi*x/12)");
        assert_extremes(&beam, "moment");
        Ok(())
    });
}

/// A continuous beam on simple supports, solved in floats by the equation of three moments.
struct Continuous {
    spans: Vec<f64>,
    loads: Vec<f64>,
    moments: Vec<f64>,
}

impl Continuous {
    fn new(spans: Vec<f64>, loads: Vec<f64>) -> Self {
        let mut moments = vec![0.0; spans.len() + 1];
        // Gauss–Seidel gains at least one bit in each sweep.
        for _ in 0..64 {
            for i in 1..spans.len() {
                let (a, b) = (spans[i - 1], spans[i]);
                let free = (loads[i - 1] * a.powi(3) + loads[i] * b.powi(3)) / 4.0;
                moments[i] = -(free + a * moments[i - 1] + b * moments[i + 1]) / (2.0 * (a + b));
            }
        }
        Self {
            spans,
            loads,
            moments,
        }
    }

    fn shear(&self, span: usize, at: f64) -> f64 {
        let length = self.spans[span];
        (self.moments[span + 1] - self.moments[span]) / length
            + self.loads[span] * (length / 2.0 - at)
    }

    fn moment(&self, span: usize, at: f64) -> f64 {
        self.moments[span] + self.shear(span, at / 2.0) * at
    }

    /// The moments at the ends of each span, and where its shear is zero.
    fn turning_moments(&self) -> impl Iterator<Item = f64> {
        let inner = (0..self.spans.len()).map(|span| {
            let at = self.shear(span, 0.0) / self.loads[span];
            self.moment(span, at.clamp(0.0, self.spans[span]))
        });
        inner.chain(self.moments.iter().copied())
    }
}

#[test]
fn patterns_equal_a_search_of_them_all() {
    type Reading = fn(&Continuous) -> f64;
    let questions: [(&str, Reading); 5] = [
        ("max(moment(x))", |beam| {
            beam.turning_moments().fold(0.0, f64::max)
        }),
        ("-min(moment(x))", |beam| {
            -beam.turning_moments().fold(0.0, f64::min)
        }),
        ("max(reaction(S1))", |beam| {
            beam.shear(1, 0.0) - beam.shear(0, beam.spans[0])
        }),
        ("subs(envelope_max(moment(x)), x, S1 + 1/2)", |beam| {
            beam.moment(1, 0.5)
        }),
        ("-subs(envelope_min(shear(x)), x, S1 + 1/2)", |beam| {
            -beam.shear(1, 0.5)
        }),
    ];
    for count in 2..=6 {
        let beams = (prop::collection::vec(1..10u32, count), 1..5u32, 1..9u32);
        for_random(2, beams, |(spans, dead, live)| {
            let lengths: Vec<String> = spans.iter().map(u32::to_string).collect();
            let mut text = format!(
                "spans {}\nuniform {dead}\nuniform {live} patterned\n",
                lengths.join(", ")
            );
            for (number, (question, _)) in questions.iter().enumerate() {
                text += &format!("find r_{number} = {question}\n");
            }
            let report = derived(&text);
            let patterns = (0..1u32 << count).map(|bits| {
                let loads = (0..count).map(|span| f64::from(dead + live * (bits >> span & 1)));
                Continuous::new(
                    spans.iter().map(|&span| span.into()).collect(),
                    loads.collect(),
                )
            });
            let patterns: Vec<Continuous> = patterns.collect();
            for (number, (question, read)) in questions.iter().enumerate() {
                let worst = patterns.iter().map(read).fold(f64::MIN, f64::max);
                let found = report.value(&format!("r_{number}")).unwrap();
                prop_assert!(
                    is_near(found, worst),
                    "{question}: {found} for {worst} in\n{text}"
                );
            }
            Ok(())
        });
    }
}

#[test]
fn the_pattern_that_is_named_gives_the_extreme_on_thirty_spans() {
    let report =
        derived("spans 30 of 1\nuniform 2\nuniform 3 patterned\nfind M = min(moment(S15))");
    let loaded: Vec<usize> = (1..=15).step_by(2).chain((16..=30).step_by(2)).collect();
    let loads = (1..=30).map(|span| if loaded.contains(&span) { 5.0 } else { 2.0 });
    let beam = Continuous::new(vec![1.0; 30], loads.collect());
    assert!(is_near(report.value("M").unwrap(), beam.moments[15]));
    let json = report.render(Format::Json).unwrap();
    assert!(json.contains("spans 1, 3, 5, 7, 9, 11, 13, 15, 16, 18, 20, 22, 24, 26, 28 and 30"));
}

#[test]
fn cases_agree_with_numbers_on_each_side_of_their_conditions() {
    let beam = |a: &str| format!("length 10\npin at 0; roller at 10\npoint 4 at {a}\nuniform 1\n");
    let cases = derived(&(beam("a") + "find M = max(moment(x))"))
        .formula("M")
        .unwrap();
    for a in 1..10 {
        let direct = derived(&(beam(&a.to_string()) + "find M = max(moment(x))"));
        let pasted = derived(&format!("{}given a = {a}\nfind M = {cases}", beam("a")));
        assert!(is_near(
            pasted.value("M").unwrap(),
            direct.value("M").unwrap()
        ));
    }
}

const HALF_LOADED: &str = "length L\npin at 0; roller at L\nuniform q from 0 to L/2\n";

#[test]
fn a_root_is_named_in_every_format() {
    let report = derived(&format!("{HALF_LOADED}find x_y = argmax(deflection(x))"));
    assert_eq!(report.formula("x_y").unwrap(), "xi*L");
    for format in [Format::Text, Format::Latex, Format::Html] {
        assert!(report.render(format).unwrap().contains("is the root of"));
    }
    for format in [Format::Json, Format::Csv] {
        assert!(
            report
                .render(format)
                .unwrap()
                .contains("root(64*x^3 - 72*x^2 + 9, 2)")
        );
    }
    assert!(
        report
            .render(Format::Rust)
            .unwrap()
            .contains("0.45977764267")
    );
}

#[test]
fn a_snapshot_knows_a_root_by_its_value() {
    let report = derived(&format!("{HALF_LOADED}find x_y = argmax(deflection(x))"));
    let rewritten = |old, new| {
        let snapshot = report.snapshot();
        assert!(snapshot.contains(old), "{snapshot}");
        report.compare("old", &snapshot.replace(old, new))
    };
    assert!(rewritten("64*x^3 - 72*x^2 + 9", "128*x^3 - 144*x^2 + 18").is_ok());
    let changed = rewritten("+ 9, 2)", "+ 9, 3)").unwrap_err();
    assert_eq!(changed.kind(), ErrorKind::Failed);
}

#[test]
fn a_default_report_gives_what_is_decided_and_says_what_is_not() {
    let report = derived("length L\npin at 0; roller at L\npoint P at a");
    assert_eq!(report.formula("M_max").unwrap(), "P*a*(L - a)/L");
    assert_eq!(report.formula("y_max"), None);
    assert!(
        report
            .render(Format::Text)
            .unwrap()
            .contains("assume 2*a < L")
    );
}

#[test]
fn a_peak_whose_terms_cancel_is_not_passed_over() {
    let report = derived(
        "length 8; fixed at 0; pin at 3; pin at 4; pin at 8; stiffness 2 - x/8
         distributed sin(pi*x/8) from 0 to 4; uniform 2 from 4 to 8
         find M = max(moment(x)); find R = reaction(8)",
    );
    // The last span peaks at R²/(2q).
    let [peak, reaction] = ["M", "R"].map(|name| report.value(name).unwrap());
    assert!(is_near(peak, reaction * reaction / 4.0), "{peak}");
}

#[test]
fn given_numbers_do_not_make_one_case_an_identity() {
    let beam = "length L; pin at 0; roller at L; point P at a; given L = 6, a = 2, P = 3
        find V = max(abs(shear(x)))";
    derived(&format!(
        "{beam}
         expect V != P*(L - a)/L; expect max(abs(shear(x))) != P*(L - a)/L
         expect V = P*(1/2 + abs(a/L - 1/2)); expect V = 2"
    ));
}

#[test]
fn an_extreme_at_a_taper_of_one_is_that_of_the_uniform_beam() {
    derived(
        "length L; stiffness EI*(1 + (r - 1)*x/L)^3; fixed at 0; roller at L; uniform q
         given r = 1, L = 4, q = 8, EI = 1
         expect max(moment(x)) = 9; expect zero(moment(x), 1) = 1",
    );
}

/// The words of each line of the page of `text`.
fn rows(text: &str) -> Vec<String> {
    let page = flexure::derive(text).unwrap().render(Format::Text).unwrap();
    let lines = page
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.collect()
}

/// By the equation of three moments, with w = 24.3 kN/m on a span and 18 kN/m more where it is loaded.
#[test]
fn patterned_spans_have_a_row_for_each_support_and_span() {
    let plain = "spans 6 m, 7.5 m, 6 m; uniform 24.3 kN/m; uniform 18 kN/m patterned";
    let combined = "spans 6 m, 7.5 m, 6 m; case G: uniform 18 kN/m
        case Q: uniform 12 kN/m patterned
        combination ULS = 1.35 G + 1.5 Q";
    for text in [plain, combined] {
        let rows = rows(text);
        for row in [
            "S₁ −206.4 1, 2 −161.3 165.3 174.3 to 326.6",
            "1 126.6 2.446 1, 3",
            "Span 1 −39.01 10.84",
        ] {
            assert!(rows.iter().any(|own| own == row), "no `{row}` in {rows:#?}");
        }
        assert!(!rows.iter().any(|own| own.contains("M_upper")));
    }
    let json = derived(plain).render(Format::Json).unwrap();
    assert!(
        ["M_upper", "V_lower", "R_S1max", "M_min"]
            .iter()
            .all(|own| json.contains(own))
    );
}

/// A member that is fixed at both ends has the end moments q l²/12, and q l²/24 between them.
#[test]
fn a_patterned_frame_has_a_row_for_each_end_of_each_member() {
    let rows = rows(
        "frame held; node A at (0, 0); node B at (6, 0); node C at (6, -4)
         member AB from A to B; member BC from B to C; fixed A; fixed B; fixed C
         uniform 2 on AB; uniform 4 on AB patterned",
    );
    for row in ["AB A −18 to −6 AB 6 to 18", "AB 9 3 AB"] {
        assert!(
            rows.iter().any(|own| own.starts_with(row)),
            "no `{row}` in {rows:#?}"
        );
    }
}
