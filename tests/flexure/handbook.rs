//! `flexure handbook`, run in a folder that holds nothing of the repository.

use std::collections::BTreeSet;

use flexure::Source;

use crate::support::{Folder, Run, files_in};

fn handbook(arguments: &str) -> Run {
    handbook_in(&Folder::new(), arguments)
}

fn handbook_in(folder: &Folder, arguments: &str) -> Run {
    let words = arguments.split_whitespace();
    folder.run(&["handbook"].into_iter().chain(words).collect::<Vec<_>>())
}

fn names_found(query: &str) -> Vec<String> {
    let list = handbook(query).exits(0).stdout;
    let rows = list.lines().filter_map(|line| line.strip_prefix("  "));
    rows.map(|row| row.split(' ').next().unwrap().to_owned())
        .collect()
}

#[test]
fn every_derivation_is_listed_with_a_name_and_a_title_of_its_own() {
    let (mut names, mut titles) = (BTreeSet::new(), BTreeSet::new());
    for file in files_in("derivations", "beam") {
        for problem in Source::read(file).unwrap().excerpts().unwrap() {
            let name = problem.name;
            let title = problem
                .title
                .unwrap_or_else(|| panic!("{name} has no title"));
            assert!(titles.insert(title), "the title of {name} is taken");
            assert!(names.insert(name.clone()), "the name {name} is taken");
        }
    }
    assert!(names.len() >= 450);
    let mut listed = names_found("");
    listed.sort();
    assert_eq!(listed, Vec::from_iter(names));
}

#[test]
fn a_search_keeps_the_problems_that_have_every_word() {
    let found = names_found("propped uniform");
    let has = |name: &str| found.iter().any(|found| found == name);
    assert!(has("propped_uniform") && has("spring_prop_uniform"));
    assert!(!has("simple_uniform") && !has("propped_force"));
    assert_eq!(names_found("search Uniform, PROPPED"), found);
}

#[test]
fn a_search_understands_the_usual_ways_of_asking() {
    for (query, name) in [
        ("simply supported beam with a UDL", "simple_uniform"),
        ("built-in beams midspan point load", "fixed_central_force"),
        ("3 spans uniformly distributed", "three_spans_uniform"),
        ("gable ridge", "pitched_portal"),
        ("culvert earth", "box_earth"),
        ("2 stories fixed roof", "two_storeys_fixed_roof"),
        ("thermal portal", "fixed_portal_heated"),
        ("fixed pitched frame wind", "fixed_gable_wind"),
        ("canti triang", "cantilever_triangular_tip"),
        ("fixed-end moments trapezoid", "fem_trapezoidal"),
    ] {
        let found = names_found(query);
        assert!(
            found.iter().any(|found| found == name),
            "{query}: {found:?}"
        );
        assert!(found.len() < 25, "{query}: {found:?}");
    }
}

#[test]
fn a_search_that_finds_nothing_says_why() {
    handbook("cantilver uniform")
        .exits(2)
        .says("did you mean `cantilever`?");
    handbook("gerber cosine")
        .exits(2)
        .says("no problem has all the words");
}

#[test]
fn a_problem_is_shown_by_its_name_or_by_words_that_only_it_has() {
    let shown = handbook("show cantilever_cosine").exits(0).stdout;
    assert!(shown.contains("Step 1."));
    assert_eq!(handbook("show cantilever cosine").exits(0).stdout, shown);
    assert_eq!(handbook("show cosine greatest").exits(0).stdout, shown);
    handbook("show cantilever triangular")
        .exits(2)
        .says("problems match")
        .says("cantilever_triangular_tip");
}

#[test]
fn a_problem_is_shown_in_any_format_and_at_any_numbers() {
    let run = handbook("show propped_uniform --format json --set L=6 --set q=12").exits(0);
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let results = report["problems"][0]["results"].as_array().unwrap();
    let moment = results.iter().find(|result| result["name"] == "M_A");
    assert_eq!(moment.unwrap()["value"], -54.0);

    let folder = Folder::new();
    handbook_in(&folder, "show propped_uniform -o propped.rs").exits(0);
    assert!(folder.read("propped.rs").contains("struct ProppedUniform"));
}

#[test]
fn the_text_written_out_is_one_problem_that_derives_as_it_is_shown() {
    let folder = Folder::new();
    handbook_in(&folder, "source fem_couple -o mine.beam").exits(0);
    assert!(folder.read("mine.beam").starts_with("# M_AB and M_BA act"));
    assert_eq!(
        folder.run(&["derive", "mine.beam"]).exits(0).stdout,
        handbook("show fem_couple").stdout
    );
}

#[test]
fn a_book_has_its_chapters_in_order_with_contents() {
    let folder = Folder::new();
    for (file, parts) in [
        (
            "book.html",
            ["<nav", ">Simple beams</h2>", ">Fixed beams</h2>"],
        ),
        (
            "book.tex",
            [
                r"\tableofcontents",
                r"\chapter{Simple beams}",
                r"\chapter{Fixed beams}",
            ],
        ),
        (
            "book.txt",
            [
                "Simple beam, two",
                "Propped cantilever, two",
                "Fixed beam, two",
            ],
        ),
    ] {
        handbook_in(&folder, &format!("book forces third points -o {file}")).exits(0);
        let book = folder.read(file);
        assert!(parts.map(|part| book.find(part).unwrap()).is_sorted());
        assert!(!book.contains("Cantilevers"));
    }
}

#[test]
fn the_text_is_never_written_over_a_file() {
    let folder = Folder::with("mine.beam", "length L");
    handbook_in(&folder, "source fem_couple -o mine.beam")
        .exits(2)
        .says("exists already");
    assert_eq!(folder.read("mine.beam"), "length L");
}
