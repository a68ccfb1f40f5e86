//! Input that reads as one thing and means another is refused or remarked on, and its twin is not.

use crate::support::{DERIVED, assert_clean, messages, run_with_input};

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
fn a_place_that_is_not_at_zero_stands_for_its_position_with_a_warning() {
    let text = format!("{SIMPLE}; uniform p*B; expect reaction(A) = p*L^2/2");
    let report = flexure::derive(&text).unwrap();
    let warning = report.warnings().next().unwrap();
    assert!(warning.message().contains("`B` is the name of a place"));
}

#[test]
fn the_name_of_a_place_is_a_position_in_a_distance() {
    for (line, reaction) in [
        ("distributed q*(x - B)/L", "-q*L/3"),
        ("distributed q*x/B", "q*L/6"),
        ("distributed q*<x - A>^1/L", "q*L/6"),
        ("let s = B - A; point q*s at s/2", "q*L/2"),
    ] {
        assert_clean(format!("{SIMPLE}; {line}; expect reaction(A) = {reaction}"));
    }
}

#[test]
fn the_handbook_has_no_warning() {
    let warnings: Vec<_> = DERIVED.iter().flat_map(|own| own.warnings()).collect();
    assert!(warnings.is_empty(), "{warnings:?}");
}

const METRIC: &str = "length 6 m; pin A at 0; roller B at 6 m";

#[test]
fn a_word_that_turns_into_a_symbol_is_named() {
    for (beam, line, words) in [
        (METRIC, "point 5 tf at 3 m", "1 tf is `1000 kgf`"),
        (
            METRIC,
            "point 5 Mp at 2 m; point 5 Mp at 3 m",
            "`Mp` is read as a symbol",
        ),
        (METRIC, "uniform 5 kN/ml", "1 ml is `1 m`"),
        (
            METRIC,
            "uniform 5 kN/M",
            "`M` is read as a symbol, and not as a unit",
        ),
        (METRIC, "point 5 kN at 3m50", "`m50` is read as a symbol"),
        (METRIC, "point wind at 3 m", "nothing else names it"),
        (METRIC, "point 5 kN - live at 3 m", "nothing else names it"),
        (
            SIMPLE,
            "uniform q; point P at L/2; given L = 6, q = 2",
            "`P` is read as a symbol",
        ),
        (
            SIMPLE,
            "point p at L/2; given L = 6, P = 2",
            "`P` is given a number, but nothing uses it",
        ),
        (
            SIMPLE,
            "stiffness E*J; given E = 2, L = 6",
            "`J` is read as a symbol",
        ),
        (SIMPLE, "uniform 5 dead", "not as a word of the statement"),
        (SIMPLE, "couple 5 torsion at L/2", "does not model torsion"),
        (SIMPLE, "point 12*kN at L/2", "not as a unit"),
        (SIMPLE, "stiffness 2.1 E5", "not as a power of ten"),
        (SIMPLE, "stiffness infinity", "not as infinity"),
        (SIMPLE, "point P at C", "not as a named place"),
        (SIMPLE, "point 1O at L/2", "not as the number 0"),
        (
            METRIC,
            "uniform 2 kN/m; point W at 2 m",
            "nothing else names it",
        ),
        (METRIC, "point 2 kN at a", "nothing else names it"),
        (METRIC, "point 5 kN at L/2", "`let L = 6 m`"),
        (SIMPLE, "uniform 5 (D)", "not as a label"),
        (SIMPLE, "point 10 -y at L/2", "not as a direction"),
        ("spans 3 of l", "point P at S4", "the last is `S3`"),
    ] {
        let said = messages(&format!("{beam}; {line}"));
        assert!(
            said.starts_with("warning") && said.contains(words),
            "{line}\n{said}"
        );
    }
}

#[test]
fn what_only_resembles_a_slip_has_no_warning() {
    for (beam, line) in [
        (METRIC, "point P at 3 m"),
        (
            METRIC,
            "uniform 2 kN/m; point W at 2 m; find r = diff(reaction(A), W)",
        ),
        (METRIC, "let L = 6 m; point 5 kN at L/2"),
        (SIMPLE, "linear qL, qR; couple ML at 0; point Pa at a"),
        (SIMPLE, "distributed q*<x - L/2>^1/2 + q*x^2/2"),
        (SIMPLE, "point 10e3 at L/2; uniform 2(100)"),
        (METRIC, "point 2P at 2 m; point 3P at 4 m"),
        (
            METRIC,
            "stiffness 2 EI from 0 to 3.000 m; point 4.375 kN at 1.500 m",
        ),
        (
            METRIC,
            "stiffness 210 GPa * 8.356*10^7 mm^4; uniform 1 kN/m",
        ),
        (METRIC, "point 5 tf at 3 m; given tf = 1000 kgf"),
        (METRIC, "point wind at 3 m; assume wind > 0"),
        (SIMPLE, "point 1 at z; given L = 6; find R = reaction(A)"),
        (SIMPLE, "stiffness E*I; uniform q; given L = 6, q = 2"),
        (
            SIMPLE,
            "stiffness E*Ix; uniform w; point W at a; point P2 at L/2",
        ),
        (SIMPLE, "couple P*e at 0; couple q*e^2 at L"),
        (SIMPLE, "let midspan = L/2; point P at midspan"),
        (SIMPLE, "point tip at a"),
        (SIMPLE, "uniform 1.35*105; point -10 at L/2"),
        (SIMPLE, "linear 0,5; linear 2,5; triangular 4, 0"),
        (
            SIMPLE,
            "point P*cos(pi/6) + P*sin(1) + P*tan(30 deg) at L/2",
        ),
        ("length 6; pin at 0; roller at 6", "point 10 at 6-2 # kN"),
        ("length l; fixed at 0", "uniform 5"),
        ("length L; fixed O at 0", "uniform q from O to L"),
        ("spans 2*l, l", "point P at S1 + l/2"),
        ("spans 12 ft + 6 in, 2 of 12'-6\"", "uniform 1 klf"),
    ] {
        assert_clean(format!("{beam}; {line}; find R_0 = reaction(0)"));
    }
}

#[test]
fn a_number_from_the_command_is_weighed_as_one_from_the_file() {
    let text = format!("{SIMPLE}; point P at L/2; given L = 6 m");
    let run = |setting| run_with_input(&["derive", "-", "--strict", "--set", setting], &text);
    run("P=5 kN").exits(0);
    run("P=5.000 N")
        .exits(1)
        .says("for thousands, write `5000`");
}

#[test]
fn what_is_not_modelled_is_named_and_never_to_be_commented_out() {
    for (line, subject) in [
        ("torsion T at L", "torsion"),
        ("Torque 5 at L", "torsion"),
        ("find T = torsion(x)", "torsion"),
        ("couple T torsion at L", "torsion"),
        ("plastic hinge at L/2", "plasticity"),
        ("Plastic moment capacity M_p", "plasticity"),
        ("theory plastic", "plasticity"),
        ("arch rise f", "an arch"),
        ("parabolic arch", "an arch"),
        ("cable from A to B", "a cable"),
        ("bracket C at L/2", "it"),
        ("snow 2 kN/m", "it"),
    ] {
        let said = messages(&format!("{SIMPLE}\n{line}"));
        let is_named = said.contains(&format!("Flexure does not model {subject}"));
        assert!(is_named && !said.contains('#'), "{said}");
    }
}

#[test]
fn a_direction_that_is_not_known_is_refused() {
    let post = "frame f; node A at (0, 0); node B at (0, 4); member AB from A to B; fixed A";
    for (structure, line, words) in [
        (SIMPLE, "point 10 horizontal up at L", "two directions"),
        (SIMPLE, "point P axial at L", "does not say which way"),
        (SIMPLE, "uniform 2 normal left", "two directions"),
        (post, "point 10 lateral at B", "does not say which way"),
        (post, "uniform q axial on AB", "does not say which way"),
        (post, "point 10 horizontal up at B", "two directions"),
        (post, "uniform 2 along on AB projected", "no projection"),
        (post, "point 10 on AB at node 3", "there is no node `3`"),
        (post, "point 10 at 3", "for a distance along a member"),
    ] {
        let said = messages(&format!("{structure}; {line}"));
        assert!(said.starts_with("error") && said.contains(words), "{said}");
    }
}

#[test]
fn a_node_inside_a_member_is_said_not_to_be_joined() {
    let report = |top| {
        messages(&format!(
            "frame f; node A at (0, 0); node B at (2*l, 2*h); node C at (l, 0); node D at {top}
             member AB from A to B; member CD from C to D; fixed A; fixed C; point P at B; find y = deflection(B)"
        ))
    };
    assert!(report("(l, h)").contains("split AB into a member from A to D and one from D to B"));
    assert!(!report("(l, h/2)").contains("split"));
    assert!(!report("(3*l, 3*h)").contains("split"));
}
