//! Snapshots: recording results, and comparing with them by their mathematics.

use flexure::ErrorKind;

use crate::support::{DERIVED, Folder, Run, distinct_spans, files_in};

const BEAM: &str = "beam propped
length L; fixed A at 0; roller B at L; uniform q
given L = 4, q = 10
find R = reaction(B)
";
const SNAPSHOT: &str = "a.beam.snapshot";

fn recorded(text: &str) -> Folder {
    let folder = Folder::with("a.beam", text);
    update(&folder).exits(0);
    folder
}

fn update(folder: &Folder) -> Run {
    folder.run(&["check", "a.beam", "--update"])
}

fn check(folder: &Folder) -> Run {
    folder.run(&["check", "a.beam"])
}

#[track_caller]
fn edit(folder: &Folder, name: &str, old: &str, new: &str) {
    let text = folder.read(name);
    assert!(text.contains(old), "no `{old}` in:\n{text}");
    folder.write(name, text.replace(old, new));
}

#[test]
fn a_snapshot_is_small_and_readable() {
    let folder = recorded(BEAM);
    insta::assert_snapshot!(folder.read(SNAPSHOT), @r"
    flexure snapshot version 1

    problem propped
      R = 3*q*L/8
      R (value): ~15.0

    end
    ");
    assert!(check(&folder).exits(0).stdout.contains("snapshot agrees"));
}

#[test]
fn the_same_formula_in_a_new_form_passes_with_a_note() {
    let folder = recorded(BEAM);
    edit(&folder, SNAPSHOT, "3*q*L/8", "k*(1 - 5/8)\n  where k = L*q");
    check(&folder)
        .exits(0)
        .says("`R` of `propped` has a new form");
}

#[test]
fn a_different_formula_fails_and_shows_by_how_much() {
    let folder = recorded(BEAM);
    edit(&folder, "a.beam", "fixed A", "pin A");
    for command in ["check", "derive"] {
        let run = folder.run(&[command, "a.beam"]).exits(1).says("a.beam:4");
        run.says("old: 3*q*L/8")
            .says("new: q*L/2")
            .says("new/old = 4/3");
    }
    update(&folder).exits(0);
    check(&folder).exits(0);
}

#[test]
fn a_changed_number_fails_though_the_formula_stays() {
    let folder = recorded(BEAM);
    edit(&folder, "a.beam", "q = 10", "q = 10.000001");
    check(&folder).exits(1).says("`R (value)`");
}

#[test]
fn an_approximate_number_agrees_within_its_error() {
    let folder = recorded(BEAM);
    edit(&folder, SNAPSHOT, "~15.0", "~15.004 +- 1e-2");
    check(&folder).exits(0);
    edit(&folder, SNAPSHOT, "1e-2", "1e-3");
    check(&folder).exits(1);
}

#[test]
fn a_result_with_no_exact_formula_is_held_by_its_values() {
    let bent = "theory large; length L; fixed at 0; point P at L; find d = deflection(L)";
    let folder = recorded(bent);
    edit(
        &folder,
        SNAPSHOT,
        "numerically, ",
        "numerically, in other words, ",
    );
    check(&folder).exits(0);
    edit(&folder, "a.beam", "point P", "point 1.0001*P");
    check(&folder).exits(1).says("difference: new - old");
}

#[test]
fn a_numerical_curve_is_held_at_the_given_numbers() {
    let folder = recorded(
        "length L; stiffness EI*(2 + sin(x/L)); fixed at 0; point P at L
         given L = 2, EI = 3, P = 5; find theta = slope(x)",
    );
    check(&folder).exits(0);
    edit(&folder, "a.beam", "P = 5", "P = 6");
    check(&folder).exits(1).says("at x = 5/8");
}

#[test]
fn an_equation_may_be_multiplied_through() {
    let folder =
        recorded("length L; fixed at 0; roller at L; uniform q; relate wall: M = moment(0) for M");
    let with = |equation| {
        folder.write(
            SNAPSHOT,
            format!("flexure snapshot version 1\nproblem a\nwall: {equation}\nend"),
        );
        check(&folder)
    };
    with("16*M/L + 2*q*L = 0").exits(0);
    with("16*M/L - 2*q*L = 0").exits(1);
}

#[test]
fn added_and_lost_results_are_named() {
    let folder = recorded(BEAM);
    edit(&folder, "a.beam", "find R =", "find R_B =");
    let run = check(&folder).exits(1);
    run.says("`R_B` of `propped` is new")
        .says("`R` of `propped` is lost");
}

#[test]
fn a_file_whose_expectation_fails_is_not_recorded() {
    let folder = Folder::with("a.beam", format!("{BEAM}expect R = q*L"));
    update(&folder).exits(1);
    assert_eq!(folder.names(), ["a.beam"]);
}

#[test]
fn a_damaged_or_newer_snapshot_is_refused_and_left_as_it_is() {
    for (old, new, cause) in [
        ("version 1", "version 3", "newer Flexure"),
        ("flexure snapshot", "", "does not start with"),
        ("\nend\n", "", "cut short"),
        ("3*q*L/8", "3*q*(L/8", "formula cannot be read"),
        ("problem", "<<<<<<< HEAD\nproblem", "line cannot be read"),
    ] {
        let folder = recorded(BEAM);
        edit(&folder, SNAPSHOT, old, new);
        let damaged = folder.read(SNAPSHOT);
        check(&folder).exits(2).says(cause).says(SNAPSHOT);
        update(&folder).exits(2).says(cause);
        assert_eq!(folder.read(SNAPSHOT), damaged);
    }
}

#[test]
fn line_ends_from_git_change_nothing() {
    let folder = recorded(BEAM);
    edit(&folder, SNAPSHOT, "\n", "\r\n");
    assert_eq!(check(&folder).exits(0).stderr, "");
    assert!(
        update(&folder)
            .exits(0)
            .stdout
            .contains("snapshot unchanged")
    );
}

#[test]
fn formulas_too_large_to_multiply_out_are_compared_at_points() {
    let report = flexure::derive(BEAM).unwrap();
    let with_start = |start| {
        let parts = (1..40).map(|i| format!("where k_{i} = k_{}*(1 + L^{i})\n", i - 1));
        let text = format!(
            "R = k_0 + k_39 - k_38*(1 + L^39)\nwhere k_0 = {start}\n{}",
            parts.collect::<String>()
        );
        let snapshot = report.snapshot().replace("R = 3*q*L/8", &text);
        report.compare("snapshot", &snapshot)
    };
    assert!(with_start("3*q*L/8").unwrap()[0].contains("at 3 points"));
    assert_eq!(with_start("q*L/8").unwrap_err().kind(), ErrorKind::Failed);
}

/// Brackets around each formula keep the comparison from settling for equal text.
#[test]
fn a_change_is_seen_through_the_named_parts_of_many_spans() {
    let folder = recorded(&format!("{}; find R = reaction(S19)", distinct_spans(20)));
    assert!(folder.read(SNAPSHOT).contains("where "));
    check(&folder).exits(0);
    edit(
        &folder,
        "a.beam",
        "uniform q",
        "uniform q; point q*l_1 at l_1/2",
    );
    check(&folder).exits(1).says("`R` of `a` differs");
}

#[test]
fn every_recorded_formula_reads_back_to_the_same_value() {
    for report in DERIVED.iter() {
        let snapshot = report.snapshot();
        let lines = snapshot.lines().map(|line| match line.split_once(" = ") {
            Some((key, formula)) if !key.contains(':') => format!("{key} = ({formula})\n"),
            _ => format!("{line}\n"),
        });
        report
            .compare("snapshot", &lines.collect::<String>())
            .unwrap();
    }
}

#[test]
fn a_change_of_units_fails_though_every_formula_stays() {
    let folder =
        recorded("length 6 m; pin at 0; roller at 6 m; uniform 2 kN/m; find M = moment(x)");
    check(&folder).exits(0);
    edit(&folder, "a.beam", "kN/m", "kip/m");
    check(&folder)
        .exits(1)
        .says("old: kN, m")
        .says("new: kip, m");
}

#[test]
fn files_and_snapshots_of_earlier_releases_still_pass() {
    for path in files_in("tests/released", "beam") {
        let run = Folder::new()
            .run(&["check", path.to_str().unwrap()])
            .exits(0);
        assert!(run.stdout.contains("snapshot agrees"), "{}", run.stdout);
    }
}

#[test]
fn an_update_adds_the_units_to_a_snapshot_that_has_none() {
    let folder = Folder::with("a.beam", include_str!("../released/units.beam"));
    folder.write(SNAPSHOT, include_str!("../released/units.beam.snapshot"));
    check(&folder).exits(0).says("holds no units");
    update(&folder).exits(0);
    assert!(folder.read(SNAPSHOT).contains("  units kip, ft\n"));
    assert_eq!(check(&folder).exits(0).stderr, "");
}
