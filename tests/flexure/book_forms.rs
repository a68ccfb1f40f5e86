//! `let` names as a change of variables, so that results come as handbooks print them.

use flexure::{Format, Options, Source};

use crate::support::assert_shows;

const PORTAL: &str = "frame portal
    node A at (0, 0); node B at (0, h); node C at (L, h); node D at (L, 0)
    member AB from A to B stiffness E*I_1; member BC from B to C stiffness E*I_2
    member CD from C to D stiffness E*I_1
    fixed A; fixed D; uniform q right on AB
    let k = I_2*h/(I_1*L); let N_1 = k + 2; let N_2 = 6*k + 1\n";

fn formula(text: &str, result: &str) -> String {
    flexure::derive(text).unwrap().formula(result).unwrap()
}

/// Its names, numbers and marks, in no order.
fn ingredients(formula: &str) -> Vec<String> {
    let spaced = "*/^()+-".chars().fold(formula.to_owned(), |text, mark| {
        text.replace(mark, &format!(" {mark} "))
    });
    let mut found: Vec<String> = spaced.split_whitespace().map(str::to_owned).collect();
    found.sort();
    found
}

#[test]
fn handbook_formulas_come_in_the_handbooks_form() {
    let text = include_str!("book_forms.beam");
    let source = Source::new("handbook", text).unwrap();
    let report = Options::new().steps(false).derive(&[source]).unwrap();
    report.check().unwrap();
    let stated = text
        .lines()
        .filter_map(|line| line.trim().strip_prefix("expect "));
    assert_eq!(stated.clone().count(), report.problems().len());
    for (problem, line) in report.problems().zip(stated) {
        let (name, book) = line.split_once(" = ").unwrap();
        let printed = problem.formula(name).unwrap();
        assert_eq!(
            ingredients(&printed),
            ingredients(book),
            "{printed} for {book}"
        );
    }
}

#[test]
fn a_name_for_a_sum_is_not_solved_backward() {
    let text = format!("{PORTAL} find M_B = moment(AB, B); find V = reaction(D)");
    assert_eq!(formula(&text, "M_B"), "q*h^2*k*(6*k + 23)/(24*N_1*N_2)");
    assert_eq!(formula(&text, "V"), "q*h^2*k/(L*N_2)");
}

#[test]
fn names_are_defined_once_and_then_hold_in_the_working() {
    let text = format!("{PORTAL} find M_B = moment(AB, B)");
    let definition = "k = I₂ h / (I₁ L)";
    let shown = assert_shows(Options::new(), &text, &[definition, "N₂ = 6 k + 1"]);
    let (before, after) = shown.split_once(definition).unwrap();
    assert!(!before.contains("N₁") && !after.contains("I₂"), "{shown}");
}

#[test]
fn a_ratio_brings_back_no_symbol_that_was_replaced() {
    let text = format!("{PORTAL} find V = subs(reaction(D), h, L)");
    assert_eq!(formula(&text, "V"), "q*I_2*L/(I_1 + 6*I_2)");
}

#[test]
fn a_name_for_several_loads_stands_for_them_together() {
    let text = "length L; pin A at 0; roller at L; uniform 1.35*g + 1.5*q; point P at L/2
        let w = 1.35*g + 1.5*q; find M = moment(L/2)";
    assert_eq!(
        ingredients(&formula(text, "M")),
        ingredients("w*L^2/8 + P*L/4")
    );
}

#[test]
fn names_that_hold_each_others_symbols_in_functions_are_harmless() {
    let text = "length a + b; fixed A at 0; point P at a; point P at a + b
        let s = a*sin(b); let t = b*sin(a); let u = (a + b)*exp(a + b)
        find M = moment(A); find z = a*sin(b) + b*sin(a)";
    assert_eq!(formula(text, "M"), "-P*(2*a + b)");
}

#[test]
fn a_long_result_is_built_on_an_earlier_one() {
    let text = "length a + b + c; let l = a + b + c; pin A at 0; roller B at l
        uniform w from a to a + b; find R_1 = reaction(A); find M_max = max(moment(x))";
    assert_shows(Options::new(), text, &["M_max = R₁ (a + R₁/(2 w))"]);
    assert!(!formula(text, "M_max").contains("R_1"));
}

fn illustrated(text: &str) -> String {
    let source = Source::new("beam", text).unwrap();
    let report = Options::new().steps(false).figures(true).derive(&[source]);
    report.unwrap().render(Format::Latex).unwrap()
}

#[test]
fn figures_use_the_names_and_show_no_half_of_an_influence_line() {
    let text = "length L; fixed A at 0; fixed B at L; point P at a; let b = L - a
        find R_1 = reaction(A)";
    assert!(!illustrated(text).contains("Influence line"));
    let text = &text.replace("R_1", "R_1 \"Influence of the force\"");
    let whole = illustrated(text);
    assert!(whole.contains("Influence line"));
    let (_, figures) = whole.split_once("tikzpicture}").unwrap();
    assert!(figures.contains(r"{$\displaystyle b$}") && !figures.contains("L - a"));
    assert!(!illustrated(&format!("{text}; assume a > L/2")).contains("Influence line"));
}

#[test]
fn a_symmetric_frame_has_a_fraction_for_each_determinant_where_that_is_shorter() {
    let portal = PORTAL.replace("uniform q right on AB", "point P on BC at a");
    let text = format!("{portal} let b = L - a; find M = moment(CD, D)");
    assert_eq!(formula(&text, "M"), "P*a*b/(2*L)*(1/N_1 + (b - a)/(L*N_2))");
}

#[test]
fn a_ratio_cancels_the_stiffness_beside_it() {
    let text = &format!(
        "{GABLE} pin A; pin G; temperature T; let N = k + 3 + 3*phi + phi^2
        find H = reaction_horizontal(A)"
    );
    assert_eq!(formula(text, "H"), "3*EI_2*alpha*T*L/(2*h^2*s*N)");
}

#[test]
fn the_two_ends_of_a_span_get_mirrored_formulas() {
    let text = "length L; fixed A at 0; fixed B at L; point P at a; let b = L - a
        find R_A = reaction(A); find R_B = reaction(B)";
    assert_eq!(formula(text, "R_A"), "P*b^2*(3*a + b)/L^3");
    assert_eq!(formula(text, "R_B"), "P*a^2*(a + 3*b)/L^3");
}

#[test]
fn a_sum_and_its_root_are_one_power_and_a_sine_over_its_cosine_is_a_tangent() {
    let text = "length L; assume b < L/2; pin at 0; roller at L; point P at L - b
        find y = max(deflection(x)); find t = sin(b/L)/cos(b/L)";
    assert_eq!(formula(text, "y"), "P*b*(L^2 - b^2)^(3/2)/(9*sqrt(3)*EI*L)");
    assert_eq!(formula(text, "t"), "tan(b/L)");
}

const GABLE: &str = "frame gable
    node A at (0, 0); node B at (0, h); node C at (L/2, h + f); node D at (L, h); node G at (L, 0)
    member AB from A to B stiffness EI_1; member BC from B to C stiffness EI_2
    member CD from C to D stiffness EI_2; member DG from D to G stiffness EI_1
    let s = sqrt(L^2/4 + f^2); let k = EI_2*h/(EI_1*s); let phi = f/h\n";

#[test]
fn the_square_of_a_named_root_is_known_after_another_name_has_changed_its_symbols() {
    let text = format!("{GABLE} fixed A; point P at C; find y = h + f*L/s");
    assert_eq!(formula(&text, "y"), "h*(L*phi + s)/s");
}

#[test]
fn a_figure_shows_a_long_ordinate_by_the_symbol_of_its_result() {
    let text = format!("{GABLE} pin A; pin G; point W right at B; find M_eaves = moment(AB, B)");
    let page = illustrated(&text);
    let (_, diagrams) = page.split_once("Diagrams").unwrap();
    assert!(diagrams.contains("eaves"), "{diagrams}");
    assert_eq!(page.matches("representative proportions").count(), 1);
}
