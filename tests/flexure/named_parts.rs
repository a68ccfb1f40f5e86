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

#[test]
fn the_elastic_line_of_many_spans_has_the_values_of_their_numbers() {
    let numbers = derive(&spans(
        length,
        load,
        "stiffness 50; find y = deflection(61)",
    ))
    .unwrap();
    let exact = numbers.formula("y").unwrap();
    let more = format!("stiffness 50; find y = deflection(x)\n{}", given());
    let text = symbolic(&format!("{more}expect subs(y, x, 61) = {exact}"));
    assert_eq!(verdicts(&text), [true]);
}

/// Four storeys and two bays, with `height` for the height of each storey.
fn building(height: impl Fn(usize) -> String, more: &str) -> String {
    let mut text = "frame building; fixed N00; fixed N01; fixed N02\n".to_owned();
    for floor in 0..=4 {
        let level: String = (1..=floor).map(|k| format!(" + {}", height(k))).collect();
        for (line, x) in ["0", "a", "a + b"].iter().enumerate() {
            text += &format!("node N{floor}{line} at ({x}, 0{level})\n");
            if let Some(below) = floor.checked_sub(1) {
                text += &format!("member C{floor}{line} from N{below}{line} to N{floor}{line}\n");
            }
            if floor > 0 && line > 0 {
                let ends = format!("from N{floor}{} to N{floor}{line}", line - 1);
                text += &format!("member B{floor}{line} {ends} stiffness EI_b\n");
            }
        }
    }
    text + "point H right at N40; uniform q on B21\n" + more
}

#[test]
fn a_wide_frame_gives_what_the_frame_of_its_numbers_has() {
    let numbers = "a = 5, b = 7, EI = 20, EI_b = 30, H = 2, q = 3";
    let lets = numbers.split(", ").map(|one| format!("let {one}\n"));
    let more = lets.collect::<String>() + "stiffness EI; find d = sway(N40)";
    let plain = derive(&building(length, &more)).unwrap();
    let heights = (1..=4).map(|k| format!(", h_{k} = {}", length(k)));
    let more = format!(
        "given {numbers}{}\nfind d = sway(N40); expect d = {}",
        heights.collect::<String>(),
        plain.formula("d").unwrap()
    );
    let report = derive(&building(|k| format!("h_{k}"), &more)).unwrap();
    report.check().unwrap();
    assert!(report.to_string().contains("where"));
}
