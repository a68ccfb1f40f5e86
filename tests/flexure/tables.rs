//! Tables: their entries, and how each format writes them.

use flexure::Format;
use serde_json::Value as Json;

const SPAN: &str = "length l; pin at 0; roller at l; point P at c\n";

fn rendered(text: &str, format: Format) -> String {
    let report = flexure::derive(text).unwrap_or_else(|error| panic!("{error}"));
    report.render(format).unwrap()
}

/// The entries of the first result, row by row, with the two sides of a jump as `left|right`.
fn entries(text: &str) -> Vec<Vec<String>> {
    let json: Json = serde_json::from_str(&rendered(text, Format::Json)).unwrap();
    let written = |entry: &Json| entry["text"].as_str().unwrap().to_owned();
    let entry = |entry: &Json| match entry.get("left") {
        Some(left) => format!("{}|{}", written(left), written(&entry["right"])),
        None => written(entry),
    };
    let rows = json["problems"][0]["results"][0]["table"]["entries"].as_array();
    let row = |row: &Json| row.as_array().unwrap().iter().map(entry).collect();
    rows.unwrap().iter().map(row).collect()
}

fn column(text: &str) -> Vec<String> {
    entries(text).concat()
}

#[test]
fn two_ways_run_down_the_rows_and_then_along_them() {
    let table = "table M = moment(x)/(P*l) for x from l/4 to l/2 step l/4, c from 0 to l step l/3";
    assert_eq!(
        entries(&format!("{SPAN}{table}")),
        [["0", "1/6", "1/12", "0"], ["0", "1/6", "1/6", "0"]]
    );
}

#[test]
fn a_jump_has_both_its_values() {
    let table = "table V = subs(shear(x), c, l/4)/P for x from 0 to l/2 step l/4";
    assert_eq!(
        column(&format!("{SPAN}{table}")),
        ["3/4", "3/4|-1/4", "-1/4"]
    );
}

#[test]
fn an_axis_runs_either_way_as_far_as_whole_steps_reach() {
    let squares = |range| column(&format!("{SPAN}table t = k^2 for k {range}"));
    assert_eq!(squares("from 1 to 6 step 2"), ["1", "9", "25"]);
    assert_eq!(squares("from 3 to 1"), ["9", "4", "1"]);
    assert_eq!(
        squares("from 0.1 to 0.3 step 0.1"),
        ["0.01", "0.04", "0.09"]
    );
}

#[test]
fn a_style_chooses_between_fractions_and_decimals() {
    let styled = |style| {
        column(&format!(
            "{SPAN}table t = ln(k) + 1/3 for k from 1 to 2 {style}"
        ))
    };
    assert_eq!(styled(""), ["0.333333", "1.02648"]);
    assert_eq!(styled("as decimals 3"), ["0.333", "1.026"]);
    let exact = styled("as fractions");
    assert!(exact[0] == "1/3" && exact[1].contains("ln(2)"), "{exact:?}");
}

/// The series in the taper k is 1/3 − 3k/4 + 6k²/5 − ….
#[test]
fn a_slight_taper_keeps_every_digit_and_no_taper_is_the_limit() {
    let text = "length 1; stiffness (1 + k*x)^3; fixed at 1; point 1 at 0
        table y = deflection(0) for k from 0 to 1e-12 step 1e-12 as decimals 25";
    assert_eq!(
        column(text),
        ["0.3333333333333333333333333", "0.3333333333325833333333345"]
    );
}

#[test]
fn every_format_for_reading_holds_every_entry() {
    let text = format!("{SPAN}table t = 1000*i + j for i from 1 to 3, j from 101 to 130");
    for format in [Format::Text, Format::Latex, Format::Html, Format::Csv] {
        let page = rendered(&text, format);
        for entry in (1..=3).flat_map(|i| (101..=130).map(move |j| 1000 * i + j)) {
            assert!(
                page.contains(&entry.to_string()),
                "{format:?} lacks {entry}"
            );
        }
    }
}

#[test]
fn a_lone_table_is_a_plain_grid_of_numbers_in_csv() {
    let text = "length 4; pin at 0; roller at 4; point 1 at 1
        table V = shear(x) for x from 0 to 2";
    assert_eq!(
        rendered(text, Format::Csv),
        "x,V\n0,0.75\n1,0.75\n1,-0.25\n2,-0.25\n"
    );
}

#[test]
fn a_spreadsheet_finds_no_formula_and_no_date_in_csv() {
    let text = "length l; fixed at 0; uniform q
        find M = moment(0); find share = 1/12; find debt = -3; find true = 2
        table t = moment(x) for x from 0 to l step l/3";
    let csv = rendered(text, Format::Csv);
    // This reader refuses records of unequal length.
    let records = csv::Reader::from_reader(csv.as_bytes()).into_records();
    let records: Vec<_> = records.map(Result::unwrap).collect();
    let fields: Vec<&str> = records.iter().flatten().collect();
    for wanted in [
        "'-q*l^2/2",
        "'1/12",
        "0.08333333333333333",
        "-3",
        "'true",
        "'2*l/3",
    ] {
        assert!(fields.contains(&wanted), "no {wanted} in {csv}");
    }
    for field in fields {
        let is_text = field.starts_with(|first: char| first == '\'' || first.is_alphabetic());
        assert!(
            field.is_empty() || is_text || field.parse::<f64>().is_ok(),
            "{field}"
        );
    }
}
