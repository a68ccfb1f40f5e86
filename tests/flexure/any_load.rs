//! A load that is any function, as in `distributed q(x)`.

use flexure::{ErrorKind, Format, Options, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Folder, assert_clean, assert_shows, for_random, messages};

const FIXED: &str = "length L; fixed A at 0; fixed B at L; distributed q(x)";
const CANTILEVER: &str = "length L; fixed at 0; distributed q(x)";

fn rendered(text: &str, format: Format) -> String {
    let sources = [Source::new("beam", text).unwrap()];
    let report = Options::new().figures(true).derive(&sources);
    report.unwrap().render(format).unwrap()
}

/// The formula of each result, in the language.
fn formulas(report: &flexure::Report) -> Vec<String> {
    let json: serde_json::Value =
        serde_json::from_str(&report.render(Format::Json).unwrap()).unwrap();
    let results = json["problems"][0]["results"].as_array().unwrap().iter();
    results
        .map(|result| result["text"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn each_load_and_range_has_one_integral_with_a_factored_kernel() {
    for (text, formula) in [
        (
            format!("{FIXED}; find M = moment(A)"),
            "-integrate(q(x)*x*(L - x)^2, x, 0, L)/L^2",
        ),
        (
            format!("{CANTILEVER}; find M = moment(x)"),
            "-integrate(q(t)*(t - x), t, x, L)",
        ),
        (format!("{CANTILEVER}; find M = abs(moment(0))"), "abs(integrate(q(x)*x, x, 0, L))"),
        (
            "length L; pin at 0; roller at L; distributed q(x); find M = moment(x)".to_owned(),
            "(L - x)*integrate(q(t)*t, t, 0, x)/L + x*integrate(q(t)*(L - t), t, x, L)/L",
        ),
        (
            "length L; fixed at 0; distributed q(x) from a to b; distributed p(x) up; find R = reaction(0)".to_owned(),
            "integrate(q(x), x, a, b) - integrate(p(x), x, 0, L)",
        ),
        (
            "length t; fixed at 0; distributed q(x); find V = shear(x)".to_owned(),
            "integrate(q(xi), xi, x, t)",
        ),
    ] {
        assert_eq!(formulas(&flexure::derive(&text).unwrap()), [formula]);
    }
}

#[test]
fn identities_are_proved_and_disproved() {
    assert_clean(format!(
        "{FIXED}
        expect reaction(A) + reaction(B) = integrate(q(s), s, 0, L)
        expect moment(B) = -integrate(q(L - u)*u*(L - u)^2, u, 0, L)/L^2
        expect integrate(q(x), x, 0, L) = 2*integrate(q(2*x), x, 0, L/2)
        expect integrate(moment(x), x, 0, L) = 0
        expect integrate(diff(q(x), x)*x, x, 0, L) = L*q(L) - integrate(q(x), x, 0, L)
        expect EI*diff(deflection(x), x, 4) = q(x)
        expect moment(A) != moment(B)
        expect q(L) != q(0)
        # These agree for every load that is linear, or antisymmetrical.
        expect moment(A) + moment(B) != -L*integrate(q(x), x, 0, L)/6"
    ));
    let wrong = format!("{FIXED}; expect moment(A) = -L*integrate(q(x), x, 0, L)/12");
    let failure = flexure::derive(&wrong).unwrap_err().to_string();
    assert!(failure.contains("does not hold"), "{failure}");
}

#[test]
fn a_load_put_in_need_only_have_a_value_on_its_range() {
    assert_clean(
        "length L; fixed at 0; distributed q(x) from a to L
        expect subs(moment(0), q(x), c/x^3) = -c*(1/a - 1/L)
        expect subs(reaction(0), q(x), q(x) + w) = reaction(0) + w*(L - a)",
    );
}

#[test]
fn the_unit_load_integral_holds_on_a_taper() {
    assert_clean(
        "length L; fixed at 0; stiffness EI*L/(L + x); distributed q(x)
        expect deflection(L) = integrate(q(s)*integrate((s - x)*(L - x)*(L + x), x, 0, s), s, 0, L)/(EI*L)",
    );
    assert_clean(
        "length L; fixed at 0; stiffness EI*(2 - x/L); distributed q(x)
        expect slope(L) = L*integrate(q(s)*(s + (2*L - s)*ln(1 - s/(2*L))), s, 0, L)/EI",
    );
}

#[test]
fn a_portal_takes_any_load_on_its_beam() {
    // The thrust of a two-pinned portal is the area of the simple span's moment over h (2h/3 + s).
    assert_clean(
        "frame portal
        node A at (0, 0); node B at (0, h); node C at (s, h); node D at (s, 0)
        member AB from A to B; member BC from B to C; member CD from C to D
        pin A; pin D
        distributed q(x) on BC
        expect reaction_horizontal(A) = integrate(q(x)*x*(s - x)/2, x, 0, s)/(h*(2*h/3 + s))",
    );
}

#[test]
fn any_number_of_like_spans_take_any_load() {
    assert_clean(
        "spans n of l; distributed q(x) on each span
        expect subs(support_moment(1), n, 2) = -3*integrate(q(x)*x*(l - x), x, 0, l)/(4*l)
        expect subs(subs(support_moment(1), n, 3), q(x), w) = -w*l^2/10",
    );
}

#[test]
fn a_load_is_put_into_named_parts() {
    let spans: Vec<String> = (1..=12).map(|index| format!("l_{index}")).collect();
    let at_one = (1..=12).fold("u".to_owned(), |inner, index| {
        format!("subs({inner}, l_{index}, 1)")
    });
    // The three-moment equations of twelve equal spans give 571/5404 over the first inner support.
    assert_clean(format!(
        "spans {}; distributed q(x) on each span
        let u = subs(support_moment(1), q(x), w)
        expect {at_one} = -571*w/5404",
        spans.join(", ")
    ));
}

#[test]
fn units_are_kept_and_the_name_is_not_doubted() {
    assert_clean(
        "length L; fixed at 0; distributed q(x); given L = 2 m, EI = 1000 kN*m^2
        find y = deflection(L) -> mm
        expect subs(y, q(x), 3 kN/m) = 6 mm",
    );
    let misfit = "length 2 m; fixed at 0; distributed q(x); find M = subs(moment(0), q(x), 3 kN)";
    assert!(flexure::derive(misfit).is_err());
}

#[test]
fn a_misspelt_function_is_not_taken_for_a_load() {
    for load in ["sinn(x)", "sec(x)", "log(x)", "k*y(x)", "w(L - x)"] {
        let refusal = messages(&format!("length L; fixed at 0; distributed {load}"));
        assert!(refusal.contains("is not a function"), "{load}: {refusal}");
    }
}

#[test]
fn a_default_report_leaves_out_extremes_and_diagrams_but_draws_the_beam() {
    let lines = [
        "M_B = 1/L² · ∫₀^L q(x) x² (L − x) dx",
        "Extremes and zeros are left out",
    ];
    assert_shows(Options::new(), FIXED, &lines);
    assert_eq!(rendered(FIXED, Format::Html).matches("<svg").count(), 1);
    assert!(rendered(FIXED, Format::Latex).contains(r"\frac{1}{L^{2}} \int_{0}^{L} q(x)"));
}

#[test]
fn the_sine_series_has_the_coefficients_of_the_load() {
    let text = "length L; pin at 0; roller at L; distributed q(x); method fourier";
    let lines = [
        "aₙ = 2 L³ / (n⁴ π⁴ EI) · ∫₀^L q(x) sin(n π x/L) dx",
        "a formula for each load",
    ];
    assert_shows(Options::new(), text, &lines);
}

#[test]
fn generated_rust_needs_a_formula_for_the_load() {
    let general = flexure::derive(&format!("{FIXED}; find M = moment(A)")).unwrap();
    let refusal = general.render(Format::Rust).unwrap_err().to_string();
    assert!(refusal.contains("`q(x)` may be any function"), "{refusal}");
    let special = format!("{FIXED}; find M = subs(moment(A), q(x), w)");
    let code = rendered(&special, Format::Rust);
    assert!(code.contains("pub w: f64") && !code.contains("pub q:"));
}

#[test]
fn a_snapshot_compares_integrals_by_their_value() {
    let folder = Folder::with("a.beam", format!("{FIXED}; find M = moment(A)"));
    folder.run(&["check", "a.beam", "--update"]).exits(0);
    let name = "a.beam.snapshot";
    let (stored, kernel) = (folder.read(name), "q(x)*x*(L - x)^2, x,");
    assert!(stored.contains(kernel), "{stored}");
    folder.write(name, stored.replace(kernel, "q(L - t)*t^2*(L - t), t,"));
    folder.run(&["check", "a.beam"]).exits(0);
    folder.write(name, stored.replace(kernel, "q(t)*t^2*(L - t), t,"));
    folder.run(&["check", "a.beam"]).exits(1);
}

#[rustfmt::skip]
const ENDS: &[&str] = &["", "pin at @", "fixed at @", "fixed at @", "guided at @", "spring at @ stiffness EI/a^3"];
#[rustfmt::skip]
const INNER: &[&str] = &["", "roller at @", "roller at @", "hinge at @", "slider at @", "spring at @ stiffness k"];
#[rustfmt::skip]
const STIFFNESSES: &[&str] = &["", "", "stiffness 3*EI from 0 to 3*a", "stiffness EI*(1 + x/a) from 0 to 2*a"];
#[rustfmt::skip]
const RANGES: &[&str] = &["", "from a to 5*a", "from 2*a to 4*a", "from c to 6*a", "on each span", "on span 1"];
#[rustfmt::skip]
const LOADS: &[&str] = &["w", "w*x^2/a^2", "w*(1 - x/a)^3", "w*<x - a/2>^1/a"];

/// The general result goes through its printed form, so the printer is held to account too.
#[test]
fn a_load_put_into_the_general_result_gives_the_direct_one() {
    let nodes = [ENDS, INNER, INNER, ENDS].map(select);
    let cases = (nodes, select(STIFFNESSES), select(RANGES), select(LOADS));
    for_random(12, cases, |(nodes, stiffness, range, load)| {
        let nodes = (0..).zip(nodes);
        let nodes = nodes.map(|(index, node)| node.replace('@', &format!("{}*a", 2 * index)));
        let nodes: String = nodes.map(|node| node + "\n").collect();
        let beam = format!("length 6*a\n{nodes}{stiffness}\npoint P at 3*a\n");
        let questions = "find M = moment(x)\nfind y = deflection(5*a)\n";
        let derive = |text: String| {
            let source = Source::new("random", &text).unwrap();
            Options::new().steps(false).derive(&[source])
        };
        let direct = match derive(format!("{beam}distributed {load} {range}\n{questions}")) {
            Ok(report) => formulas(&report),
            Err(error) => {
                prop_assert_ne!(error.kind(), ErrorKind::Internal);
                return Err(TestCaseError::reject("a mechanism, or no such span"));
            }
        };
        let mut text = format!("{beam}distributed q(x) {range}\n{questions}");
        let printed = formulas(&derive(text.clone()).unwrap());
        for ((name, printed), direct) in ["M", "y"].iter().zip(printed).zip(direct) {
            text += &format!("expect {name} = {printed}\n");
            text += &format!("expect subs({name}, q(x), {load}) = {direct}\n");
        }
        let outcome = derive(text.clone()).and_then(|report| report.check());
        outcome.map_err(|error| TestCaseError::fail(format!("{text}\n{error}")))
    });
}
