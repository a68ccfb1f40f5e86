//! Solutions too vast to multiply out, which are given by a recurrence.

use flexure::{Format, Options, Source, derive};

const SPANS: usize = 16;

/// A beam with these lengths and uniform loads for span 1, 2, …, and then `more`.
fn spans(length: impl Fn(usize) -> String, load: impl Fn(usize) -> String, more: &str) -> String {
    let lengths: Vec<String> = (1..=SPANS).map(length).collect();
    let loads: String = (1..=SPANS)
        .map(|i| format!("uniform {} on span {i}\n", load(i)))
        .collect();
    format!("spans {}\n{loads}{more}", lengths.join(", "))
}

fn symbolic(more: &str) -> String {
    spans(|i| format!("l_{i}"), |i| format!("w_{i}"), more)
}

fn length(span: usize) -> String {
    (3 + span * 7 % 5).to_string()
}

fn load(span: usize) -> String {
    (1 + span * 3 % 7).to_string()
}

fn given() -> String {
    let each = (1..=SPANS).map(|i| format!("given l_{i} = {}, w_{i} = {}\n", length(i), load(i)));
    each.collect()
}

fn verdicts(text: &str) -> Vec<bool> {
    let source = Source::new("spans.beam", text).unwrap();
    let report = Options::new().steps(false).derive(&[source]).unwrap();
    report.problems().next().unwrap().expectations().collect()
}

#[test]
fn given_numbers_give_what_the_beam_of_those_numbers_has() {
    for supports in [
        "",
        "fixed at 0; hinge at S3; spring at S7 stiffness 2; roller at S11 settles 1/10",
    ] {
        let asked = ["reaction(S9)", "moment(S12)", "deflection(S6/2 + S7/2)"];
        let finds = asked.iter().enumerate();
        let finds: String = finds.map(|(i, e)| format!("find r{i} = {e}\n")).collect();
        let plain = format!("stiffness 50\n{supports}\n");
        let numbers = derive(&spans(length, load, &format!("{plain}{finds}"))).unwrap();
        let expects = asked.iter().enumerate().map(|(i, asked)| {
            let exact = numbers.formula(&format!("r{i}")).unwrap();
            format!("expect {asked} = {exact}\n")
        });
        let more = format!("{plain}{finds}{}{}", given(), expects.collect::<String>());
        assert_eq!(verdicts(&symbolic(&more)), [true; 3], "{supports}");
    }
}

#[test]
fn identities_are_decided_through_the_parts() {
    let three_moments = "l_9*moment(S8) + 2*(l_9 + l_10)*moment(S9) + l_10*moment(S10)";
    let expects = format!(
        "find M = moment(S9)
         expect {three_moments} = -(w_9*l_9^3 + w_10*l_10^3)/4
         expect {three_moments} = -(w_9*l_9^3 + w_10*l_10^3)/4*(1 + 1e-20)
         expect moment(S9) != moment(S10)
         expect diff({three_moments}, w_9) = -l_9^3/4
         expect subs({three_moments}, l_9, l_10) = -(w_9 + w_10)*l_10^3/4"
    );
    assert_eq!(
        verdicts(&symbolic(&expects)),
        [true, false, true, true, true]
    );
}

#[test]
fn each_part_has_a_name_of_its_own_and_uses_only_earlier_ones() {
    let more = "point c_1 at l_1/2; find g_2 = moment(S2); find M = subs(moment(S9), l_5, l_6)";
    let json = derive(&symbolic(more)).unwrap().render(Format::Json);
    let json: serde_json::Value = serde_json::from_str(&json.unwrap()).unwrap();
    let mut known: Vec<String> = (1..=SPANS)
        .flat_map(|i| [format!("l_{i}"), format!("w_{i}")])
        .chain(["c_1".to_owned()])
        .collect();
    let problem = &json["problems"][0];
    let [parts, results] = ["where", "results"].map(|key| problem[key].as_array().unwrap());
    assert!(parts.len() > 2 * SPANS);
    for entry in parts.iter().chain(results) {
        let words = entry["text"].as_str().unwrap();
        let words = words.split(|c: char| !c.is_alphanumeric() && c != '_');
        for name in words.filter(|word| word.starts_with(char::is_alphabetic)) {
            assert!(known.iter().any(|own| own == name), "{name} is undefined");
        }
        let name = entry["name"].as_str().unwrap().to_owned();
        assert!(!known.contains(&name), "{name} has two meanings");
        known.push(name);
    }
}

#[test]
fn the_working_of_each_method_holds_for_them() {
    for method in ["maclaurin", "three-moment", "slope-deflection"] {
        let text = symbolic(&format!("method {method}; find M = moment(S5)"));
        assert!(derive(&text).unwrap().to_string().contains("where"));
    }
}
