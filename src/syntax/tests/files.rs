use super::{assert_refused, errors, file};
use crate::syntax::limits::MAX_ERRORS;
use crate::syntax::parse;
use crate::syntax::tree::Structure;

#[test]
fn a_file_without_a_header_is_one_beam_named_after_it() {
    let file = parse(
        "length L; fixed at 0 # a wall; no more\npoint P at L",
        "tip load",
    )
    .unwrap();
    assert_eq!(file.problems[0].name, "tip_load");
    assert!(matches!(&file.problems[0].structure, Structure::Beam(all) if all.len() == 3));
}

#[test]
fn each_header_starts_a_problem() {
    let problems =
        file("beam one \"No. #1; a “test”\"\nlength L\nframe 2-bay\nstiffness EI\nfind a = 1")
            .problems;
    assert_eq!(problems[0].title.as_deref(), Some("No. #1; a “test”"));
    assert_eq!(
        (problems[1].name.as_str(), &problems[1].title),
        ("2-bay", &None)
    );
    assert!(matches!(problems[1].structure, Structure::Frame(_)));
    assert_eq!(
        (problems[0].statements.len(), problems[1].statements.len()),
        (0, 1)
    );
}

#[test]
fn a_file_with_no_statements_is_refused() {
    assert_refused(&[("", "empty"), (" \n# a remark\n;", "empty")]);
}

#[test]
fn problems_have_names_of_their_own_and_all_the_statements() {
    assert_refused(&[
        ("beam a; beam a", "two problems are named `a`"),
        ("length L; beam a", "belongs to no problem"),
    ]);
}

#[test]
fn one_run_reports_every_error_in_order() {
    let text = "length 2,5\npoint 5 kNN at 1; rollar at L\npin at 0\nuniform (q\nfrme f\nnode A at (0, 0)\npin A B";
    let places: Vec<&str> = errors(text)
        .iter()
        .map(|error| &text[error.labels[0].span.range()])
        .collect();
    assert_eq!(places, ["2,5", "kNN", "rollar", "(", "frme", "B"]);
}

#[test]
fn a_missing_frame_header_is_one_error() {
    assert_refused(&[(
        "node A at (0, 0); node B at (0, h); member AB from A to B; fixed A",
        "`frame NAME`",
    )]);
}

#[test]
fn a_flood_of_errors_is_cut_short_and_says_so() {
    let errors = errors(&"?\n".repeat(1_000));
    assert_eq!(errors.len(), MAX_ERRORS);
    assert!(errors[MAX_ERRORS - 1].notes[0].contains("only the first"));
}
