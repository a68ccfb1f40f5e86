//! Input that reads as one thing and means another is refused or remarked on, and its twin is not.

use flexure::Format;

fn text(problem: &str) -> String {
    let report = flexure::derive(problem).unwrap_or_else(|error| panic!("{error}"));
    let text = report.render(Format::Text).unwrap();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

const SIMPLE: &str = "length L; pin A at 0; roller B at L";

#[test]
fn the_name_of_a_place_is_no_factor_of_a_size() {
    for line in [
        "uniform rho*g*A",
        "uniform 1.35*(g + rho*A)",
        "stiffness B*I",
        "let w = rho*g*A; uniform w",
        "distributed rho*g*A*(1 - x/L)",
        "spring at L/2 stiffness E*A/h",
    ] {
        let refusal = flexure::derive(&format!("{SIMPLE}; {line}")).expect_err(line);
        assert!(
            refusal.to_string().contains("is the name of a place"),
            "{refusal}"
        );
    }
}

#[test]
fn a_place_that_is_not_at_zero_stands_for_its_position_with_a_note() {
    let report = text(&format!(
        "{SIMPLE}; uniform p*B; expect reaction(A) = p*L^2/2"
    ));
    assert!(report.contains("`B` names a place"), "{report}");
}

#[test]
fn the_name_of_a_place_is_a_position_in_a_distance() {
    for (line, reaction) in [
        ("distributed q*(x - B)/L", "-q*L/3"),
        ("distributed q*x/B", "q*L/6"),
        ("distributed q*<x - A>^1/L", "q*L/6"),
        ("let s = B - A; point q*s at s/2", "q*L/2"),
    ] {
        text(&format!(
            "{SIMPLE}; {line}; expect reaction(A) = {reaction}"
        ));
    }
}

#[test]
fn a_word_for_a_place_is_said_to_be_a_symbol() {
    let report = |line| text(&format!("{SIMPLE}; {line}; find R = reaction(A)"));
    assert!(report("point P at midspan").contains("For the middle, write `at L/2`."));
    assert!(!report("let midspan = L/2; point P at midspan").contains("For the middle"));
    assert!(!report("point tip at a").contains("For the right end"));
}

#[test]
fn a_node_inside_a_member_is_said_not_to_be_joined() {
    let report = |top| {
        text(&format!(
            "frame f; node A at (0, 0); node B at (2*l, 2*h); node C at (l, 0); node D at {top}
             member AB from A to B; member CD from C to D; fixed A; fixed C; point P at B; find y = deflection(B)"
        ))
    };
    assert!(report("(l, h)").contains("split AB into a member from A to D and one from D to B"));
    assert!(!report("(l, h/2)").contains("split"));
    assert!(!report("(3*l, 3*h)").contains("split"));
}
