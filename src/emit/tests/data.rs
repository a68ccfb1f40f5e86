//! JSON and CSV.

use serde_json::{Value, json};

use super::sample::{propped, result, results, shear_table};
use crate::emit::{csv, json};

#[test]
fn json_keeps_its_contract() {
    let document: Value = serde_json::from_str(&json::write(&[propped()])).unwrap();
    assert_eq!(document["version"], 1);
    let problem = &document["problems"][0];
    assert_eq!(problem["name"], "propped");
    assert_eq!(
        problem["results"][0],
        json!({"name": "M_A", "text": "-q*L^2/8", "latex": r"-\frac{q L^{2}}{8}", "value": -54.0, "unit": "kN*m"})
    );
    assert_eq!(problem["results"][1].get("value"), None);
    assert_eq!(
        problem["results"][1]["pieces"][1]["condition"]["text"],
        "a < x < L"
    );
    assert_eq!(
        problem["results"][2]["table"]["entries"][1][0]["right"]["value"],
        -0.5
    );
    assert_eq!(problem.get("where"), None);
    assert_eq!(
        problem["steps"][0]["title"],
        "Apply the conditions at x = L"
    );
    assert_eq!(
        problem["steps"][0]["equations"][1]["text"],
        "M_A + R_A*L = q*L^2/2"
    );
    assert_eq!(problem["expectations"], json!([{"line": 7, "holds": true}]));
}

#[test]
fn a_lone_table_is_a_plain_grid_of_numbers_with_two_rows_at_a_jump() {
    assert_eq!(
        csv::write(&[results(vec![shear_table()])]).unwrap(),
        "x,V (kN)\n0,10\n0.08333333333333333,0.25\n0.08333333333333333,-0.5\n0.5,-12.125\n"
    );
}

#[test]
fn a_spreadsheet_gets_no_formula_to_run_and_no_fraction_to_take_for_a_date() {
    let row = |name: &str, text| {
        let mut derivation = result(text);
        derivation.name = name.into();
        csv::write(&[derivation])
            .unwrap()
            .lines()
            .nth(1)
            .unwrap()
            .to_owned()
    };
    assert_eq!(row("=1+1", "-(q*L)"), "'=1+1,R,'-q*L,,,");
    assert_eq!(row("3-4", "1/12"), "'3-4,R,'1/12,,,");
    assert_eq!(row("a,\"b\"", "-3"), "\"a,\"\"b\"\"\",R,-3,,,");
}

#[test]
fn every_record_has_the_same_length() {
    let text = csv::write(&[propped()]).unwrap();
    assert!(text.contains("propped,M_A,'-q*L^2/8,-54,kN*m,\n"), "{text}");
    assert!(
        text.lines().all(|line| line.matches(',').count() == 5),
        "{text}"
    );
}
