//! Load cases, combinations and checks.

use flexure::{Format, Options, Report, Source};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::{Folder, assert_clean, assert_shows, for_random, run_with_input, warnings_of};

/// A structure, what may act on it with `#` for the size, and what can be asked of it.
struct Subject {
    structure: &'static str,
    loads: &'static [&'static str],
    /// A support that a case may settle. The direct problem states it once.
    support: &'static str,
    questions: &'static [&'static str],
}

const BEAM: Subject = Subject {
    structure: "length 14; EI = 9000; fixed A at 0; spring C at 12 stiffness 700; hinge at 7",
    loads: &[
        "uniform #",
        "uniform # from 3 to 9",
        "linear 0, # up from 8 to 14",
        "point # at 14",
        "point # at 2",
        "couple # at 10",
    ],
    support: "roller B at 5",
    questions: &[
        "reaction(B)",
        "reaction_moment(A)",
        "deflection(14)",
        "shear(2, right)",
        "max(moment(x))",
        "max(abs(shear(x)))",
    ],
};

const FRAME: Subject = Subject {
    structure: "frame gable; EI = 9000
        node A at (0, 0); node B at (0, 4); node C at (4, 7); node D at (8, 4); node F at (8, 0)
        member AB from A to B; member BC from B to C; member CD from C to D; member DF from D to F
        fixed A",
    loads: &[
        "uniform # on BC projected",
        "uniform # normal on CD",
        "linear #, 0 right on AB",
        "point # left at D",
        "point # on CD at 2",
        "couple # at C",
    ],
    support: "pin F",
    questions: &[
        "reaction(F)",
        "reaction_horizontal(A)",
        "end_moment(BC, B)",
        "axial(DF)",
        "sway(B)",
        "deflection(C)",
        "min(moment(CD, x))",
    ],
};

const FACTORS: &[&str] = &["1.35", "1.5", "0.9", "1", "0.75", "-0.6"];

fn derived(text: &str) -> Report {
    let report = Options::new()
        .steps(false)
        .derive(&[Source::new("cases", text).unwrap()]);
    report.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn json_of(text: &str) -> Value {
    let all: Value = serde_json::from_str(&derived(text).render(Format::Json).unwrap()).unwrap();
    all["problems"][0].clone()
}

fn assert_superposes(subject: &'static Subject) {
    // Case 3 stands for a load that is in none.
    let loads = prop::collection::vec((select(subject.loads), 1..20_u32, 0..4_usize), 2..6);
    let factors = prop::array::uniform3(select(FACTORS));
    for_random(
        6,
        (loads, factors, prop::array::uniform3(1..9_u32)),
        |(loads, factors, sinks)| {
            let Subject {
                structure, support, ..
            } = subject;
            let (mut by_case, mut direct) = (format!("{structure}\n"), format!("{structure}\n"));
            for (load, size, case) in loads {
                let label = factors.get(case).map(|_| format!("case C{case}: "));
                by_case += &format!(
                    "{}{}\n",
                    label.unwrap_or_default(),
                    load.replace('#', &size.to_string())
                );
                let factored = format!("({}*{size})", factors.get(case).unwrap_or(&"1"));
                direct += &format!("{}\n", load.replace('#', &factored));
            }
            let (mut sum, mut settlement) = (String::new(), "0".to_owned());
            for (case, (factor, sink)) in factors.iter().zip(sinks).enumerate() {
                by_case += &format!("case C{case}: {support} settles {sink}/1000\n");
                sum += &format!("+ {factor} C{case} ").replace("+ -", "- ");
                settlement += &format!(" + ({factor})*{sink}/1000");
            }
            by_case += &format!("combination U = {sum}\n");
            direct += &format!("{support} settles {settlement}\n");
            for (index, question) in subject.questions.iter().enumerate() {
                by_case += &format!("find r_{index} = {question} under U\n");
                direct += &format!("find r_{index} = {question}\n");
            }
            let [combined, factored] = [&by_case, &direct].map(|text| derived(text));
            for name in (0..subject.questions.len()).map(|index| format!("r_{index}")) {
                prop_assert!(combined.value(&name).is_some(), "{name} of\n{by_case}");
                prop_assert_eq!(
                    combined.value(&name),
                    factored.value(&name),
                    "{} of\n{}",
                    name,
                    by_case
                );
            }
            Ok(())
        },
    );
}

#[test]
fn a_combination_on_a_beam_is_its_factored_loads_and_settlements() {
    assert_superposes(&BEAM);
}

#[test]
fn a_combination_on_a_frame_is_its_factored_loads_and_settlements() {
    assert_superposes(&FRAME);
}

#[test]
fn the_extreme_of_a_patterned_frame_is_that_of_its_worst_pattern() {
    const BAYS: &str = "frame bays
        node A at (0, 0); node B at (0, 4); node C at (6, 4); node D at (6, 0); node E at (10, 4); node F at (10, 0)
        member AB from A to B; member BC from B to C; member CD from C to D; member CE from C to E; member EF from E to F
        pin A; fixed D; pin F\n";
    const QUESTIONS: [&str; 3] = [
        "max(moment(BC, x))",
        "max(moment(CE, x))",
        "max(reaction(F))",
    ];
    let asked = |under: &str| {
        let lines = QUESTIONS.iter().enumerate();
        String::from_iter(lines.map(|(index, own)| format!("find r_{index} = {own}{under}\n")))
    };
    let combined = derived(&format!(
        "{BAYS}case G: uniform 10 on BC; case G: uniform 10 on CE
        case Q: uniform 8 on BC patterned; case Q: point 20 on CE at 1 patterned
        case W: uniform 6 up on BC patterned
        combination U = 1.2 G + 1.5 Q + 0.5 W\n{}",
        asked(" under U")
    ));
    let patterns = Vec::from_iter((0..8).map(|bits| {
        let [first, second, wind] = [1, 2, 4].map(|bit| i32::from(bits & bit != 0));
        let (spread, force) = (12 + 12 * first - 3 * wind, 30 * second);
        derived(&format!(
            "{BAYS}uniform {spread} on BC; uniform 12 on CE; point {force} on CE at 1\n{}",
            asked("")
        ))
    }));
    for name in (0..QUESTIONS.len()).map(|index| format!("r_{index}")) {
        let worst = patterns
            .iter()
            .filter_map(|own| own.value(&name))
            .reduce(f64::max);
        assert_eq!(combined.value(&name), worst, "{name}");
    }
}

const OVERHANG: &str = "length 8 m; pin A at 0; roller B at 6 m
    case G \"Permanent\": uniform 3 kN/m
    case Q: point 18 kN at 8 m
    combination U1 = 1.35 G
    combination U2 \"Uplift\" = 0.9 G + 1.5 Q\n";

#[test]
fn an_extreme_under_several_names_the_one_that_governs() {
    let problem = json_of(&format!(
        "{OVERHANG}find least = min(reaction(A)) under U1, U2; find most = max(reaction(A)) under all
        find place = argmin(moment(x)) under all; find once = reaction(A)"
    ));
    let results = problem["results"].as_array().unwrap().iter();
    let found = Vec::from_iter(results.map(|own| json!([own["value"], own["under"]])));
    assert_eq!(
        json!(found),
        json!([[-1.8, "U2"], [10.8, "U1"], [6.0, "U2"], [2.0, null]])
    );
}

#[test]
fn where_the_symbols_leave_the_governing_one_open_the_result_holds_for_either() {
    assert_clean(
        "length L; fixed A at 0
        case G: point P at L
        case Q: point F at L/2
        find R = max(reaction(A)) under G, Q
        expect R = P + <F - P>^1",
    );
}

#[test]
fn the_default_results_are_for_each_combination() {
    let report = derived(OVERHANG);
    let values = ["R_A_U1", "R_B_U2", "M_min_U2"].map(|name| report.value(name));
    assert_eq!(values, [10.8, 50.4, -59.4].map(Some));
    assert_eq!(report.value("R_A"), None);
}

#[test]
fn a_let_is_read_under_the_line_that_uses_it_and_a_result_keeps_its_value() {
    assert_clean(format!(
        "{OVERHANG}let R = reaction(A); let twice = 2*R; let R_G = R under G
        find R_Q = R under Q
        expect twice = 16 kN under G
        expect max(twice) = 21.6 kN under U1, U2
        expect R - R_G - R_Q = 8.8 kN under U1"
    ));
}

#[test]
fn a_load_of_another_case_makes_no_jump() {
    assert_clean(
        "length L; pin at 0; roller at L; case G: uniform g; case Q: point P at L/4
        expect shear(L/4) = g*L/4 under G",
    );
}

#[test]
fn combinations_are_read_as_codes_write_them() {
    assert_clean(
        "length L; fixed A at 0
        case D: point P_D at L; case L: point P_L at L; case E: point P_E at L
        given psi = 0.7
        combination C1 = 1.2D+1.0E+0.5L
        load combination C2: D + 0.75(L - 0.6E)
        combo C3 = C1 - psi*L/2
        expect reaction(A) = 1.2*P_D + P_E + 0.5*P_L under C1
        expect reaction(A) = P_D + 0.75*P_L - 0.45*P_E under C2
        expect reaction(A) = 1.2*P_D + P_E + (0.5 - psi/2)*P_L under C3",
    );
}

#[test]
fn cases_hold_on_any_number_of_spans() {
    assert_clean(
        "spans n of l; case G: uniform g; case Q: point P at l/2 on span 1
        combination U = 2 G + 3 Q
        expect subs(support_moment(1), n, 2) = -g*l^2/4 - 9*P*l/32 under U",
    );
}

#[test]
fn the_new_words_are_still_symbols() {
    assert_clean(
        "length 2 under; fixed A at 0; point case at 2 under; uniform check + combination
        expect reaction(A) = case + 2*under*(check + combination)
        table t = 2 under for case from 1 to 2",
    );
}

#[test]
fn no_format_shows_the_symbol_of_a_factor() {
    let frame = format!(
        "{}; case S: pin F settles 0.01; case G: uniform 4 on BC; case Q: uniform 3 on CD patterned
        combination U = 1.35 G + 1.5 Q + S",
        FRAME.structure
    );
    let many = format!("{OVERHANG}combination U3 = G + Q; combination U4 = 2 Q");
    for text in [OVERHANG, &many, &frame] {
        let report = Options::new()
            .figures(true)
            .derive(&[Source::new("cases", text).unwrap()]);
        let report = report.unwrap_or_else(|error| panic!("{error}"));
        for format in [
            Format::Text,
            Format::Latex,
            Format::Html,
            Format::Json,
            Format::Csv,
            Format::Rust,
        ] {
            let page = report.render(format).unwrap();
            for leak in ["gamma", "γ", "27/20"] {
                assert!(!page.contains(leak), "{leak} in {format:?}:\n{page}");
            }
        }
    }
}

#[test]
fn the_page_lists_the_loads_by_case_and_the_combinations_as_typed() {
    assert_shows(
        Options::new(),
        &format!("{OVERHANG}find R = min(reaction(A)) under U1, U2"),
        &[
            "G (Permanent): a downward uniform load 3 kN/m",
            "U2 (Uplift): 0.9 G + 1.5 Q",
            "U2 governs",
        ],
    );
}

#[test]
fn each_diagram_says_what_it_is_under() {
    let page = |more: &str| {
        let source = Source::new("cases", format!("{OVERHANG}{more}")).unwrap();
        let report = Options::new().figures(true).derive(&[source]).unwrap();
        report.render(Format::Html).unwrap()
    };
    let asked = page("find max(moment(x)) under U2; find deflection(3 m) under G");
    assert!(asked.contains("Combination U2 (Uplift). Shear"), "{asked}");
    assert!(asked.contains("Case G (Permanent). Deflection"), "{asked}");
    assert!(
        page("combination U3 = G + Q; combination U4 = 2 Q").contains("over U1, U2, U3 and U4")
    );
}

#[test]
fn a_check_gives_the_share_of_its_limit_under_the_worst_loading() {
    let problem = json_of(&format!(
        "{OVERHANG}check reaction(B) <= 63 kN under U1, U2
        check \"Capacity\": 25.2 kN >= reaction(B) under U2
        check min(moment(x)) >= -118.8 kN*m under all
        check reaction(A) >= 0 under all
        check reaction(A) <= 8 kN under G
        check reaction(A) < 8 kN under G"
    ));
    let checks = problem["checks"].as_array().unwrap().iter();
    let found = Vec::from_iter(
        checks.map(|own| json!([own["line"], own["holds"], own["ratio"], own["under"]])),
    );
    let expected = json!([
        [6, true, 0.8, "U2"],
        [7, false, 2.0, "U2"],
        [8, true, 0.5, "U2"],
        [9, false, null, "U2"],
        [10, true, 1.0, "G"],
        [11, false, 1.0, "G"]
    ]);
    assert_eq!(json!(found), expected);
    assert_eq!(problem["expectations"], json!([]));
}

#[test]
fn a_check_that_fails_by_little_shows_it_and_gives_status_1() {
    let text = format!("{OVERHANG}check \"Bearing\": reaction(B) <= 50.39 kN under U2");
    let run = run_with_input(&["derive", "-"], text)
        .exits(1)
        .says("this check fails");
    let row = run
        .stdout
        .lines()
        .find(|line| line.contains("Bearing"))
        .unwrap();
    assert!(row.contains("1.0002") && row.ends_with("FAILS"), "{row}");
}

#[test]
fn what_is_probably_a_slip_gets_a_warning() {
    for (lines, words) in [
        ("case W: uniform 1 kN/m", "is in no combination"),
        (
            "case Q: uniform 1 kN/m; point 2 kN at 1 m",
            "this load is in no case",
        ),
        (
            "check min(moment(x)) <= 10 kN*m under U2",
            "holds whatever its size",
        ),
        (
            "find R = reaction(A); find S = R + reaction(B) under U1",
            "keeps that value",
        ),
        ("f_y = 275 MPa", "nothing uses it"),
    ] {
        let warnings = warnings_of(&format!("{OVERHANG}{lines}"));
        assert!(
            matches!(&warnings[..], [only] if only.contains(words)),
            "{lines}: {warnings:?}"
        );
    }
}

#[test]
fn numbers_are_read_as_people_first_type_them() {
    for data in [
        "E = 200 GPa; I = 8000 cm^4",
        "E=200e3 MPa, I=80e6 mm4",
        "EI = 16000 kN*m^2",
        "E = 200 GPa; b = 120 mm; h = 200 mm; I = b*h^3/12",
        "E = 200 GPa; I = 8000 cm^4; stiffness EI",
        "E = 200 GPa; I = 8000 cm^4; EI = E*I",
        "let E = 200 GPa; let I = 8000 cm^4",
        "units kN, m, GPa, cm^4; E = 200 GPa; I = 8000",
    ] {
        assert_clean(format!(
            "length = 2 m; fixed at 0; point 6 kN at 2 m\n{data}
            find the reactions; find moment(x)
            expect deflection(2 m) = 1 mm"
        ));
    }
}

#[test]
fn an_inequality_is_decided_for_all_values_of_its_symbols() {
    assert_clean(
        "length L; fixed A at 0; roller B at L; uniform q; assume q > 0
        expect reaction(B) < reaction(A); expect reaction(B) >= 3*q*L/8; expect 0 > moment(A)",
    );
}

#[test]
fn a_snapshot_from_before_e_and_i_gave_the_stiffness_its_number_still_agrees() {
    let text = "beam a; length L; fixed at 0; point 3 at L; given L = 2, E = 10, I = 4
        find tip = deflection(L); find turn = slope(L)/L^2";
    let folder = Folder::with("a.beam", text);
    for (at_numbers, status) in [("8/EI", 0), ("9/EI", 1)] {
        let results = format!("tip = L^3/EI\ntip (value) = {at_numbers}\nturn = 3/(2*EI)");
        folder.write(
            "a.beam.snapshot",
            format!("flexure snapshot version 1\nproblem a\n{results}\nend\n"),
        );
        folder.run(&["check", "a.beam"]).exits(status);
    }
}

#[test]
fn an_extreme_over_a_position_takes_in_a_combination_without_that_load() {
    assert_clean(
        "length 10; pin A at 0; roller at 10; case G: uniform 2; case Q: point 4 at z
        combination U1 = 1.35 G; combination U2 = G + 1.5 Q
        expect max(reaction(A), z) = 16 under all
        expect min(reaction(A), z) = 10 under U1, U2",
    );
}

#[test]
fn with_no_units_a_check_of_unlike_dimensions_gets_a_warning() {
    let warnings =
        warnings_of("length 2; fixed A at 0; point 3 at 2; check reaction(A) <= abs(moment(A))");
    assert_eq!(warnings, ["this check compares a force with a moment"]);
}
