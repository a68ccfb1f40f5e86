//! A page keeps what its author wrote, and is all in symbols or all in numbers.

use flexure::{Format, Options, Report, Source};

fn derive(text: &str) -> Report {
    let report = Options::new().derive(&[Source::new("sheet.beam", text).unwrap()]);
    report.unwrap_or_else(|error| panic!("{error}"))
}

/// The page has each of `wanted` and none of `unwanted`, whatever its line breaks.
fn assert_page(text: &str, wanted: &[&str], unwanted: &[&str]) {
    let page = derive(text).to_string().replace('┃', " ");
    let flat = page.split_whitespace().collect::<Vec<_>>().join(" ");
    for words in wanted {
        assert!(flat.contains(words), "no `{words}` in:\n{page}");
    }
    for words in unwanted {
        assert!(!flat.contains(words), "`{words}` in:\n{page}");
    }
}

const SPAN: &str = "length L; pin A at 0; roller B at L";

#[test]
fn a_named_load_is_one_symbol_and_is_worked_out_once() {
    // 1.35 × 9.422 + 11.25 = 23.9697, and that × 36/8 = 107.86.
    assert_page(
        &format!(
            "{SPAN}; let s = 0.422 kN/m; let w_Ed = 1.35*(g + s) + 1.5*q; uniform w_Ed
             given L = 6 m, g = 9 kN/m, q = 7.5 kN/m; find M_Ed = max(moment(x))"
        ),
        &[
            "w_Ed = 1.35 (g + s) + 1.5 q =",
            "= 23.97 kN/m",
            "M_Ed = w_Ed L²/8 = (23.97 kN/m)",
            "107.9 kN·m",
        ],
        &["27 g", "/20"],
    );
}

#[test]
fn factored_loads_of_one_shape_are_added_and_named() {
    assert_page(
        &format!(
            "{SPAN}; uniform 0.9*g; uniform 1.5*s up; point 1.5*Q at L/2; find R = reaction(A)"
        ),
        &["w = 0.9 g − 1.5 s", "P = 1.5 Q", "R = w L/2 + P/2"],
        &["9 g/"],
    );
}

#[test]
fn a_combination_is_worked_under_its_own_loads() {
    // (1.35 × 4 + 1.5 × 0.5 × 2) × 36/8 = 31.05, and 1.5 × 10 × 6/4 = 22.5.
    assert_page(
        &format!(
            "{SPAN}; case G: uniform g; case Q: point Q at L/2; case S: uniform s
             combination ULS = 1.35 G + 1.5 (Q + 0.5 S)
             given L = 6 m, g = 4 kN/m, s = 2 kN/m, Q = 10 kN; find M = moment(L/2) under ULS"
        ),
        &[
            "w = 1.35 g + 1.5 × 0.5 s",
            "P = 1.5 Q",
            "under ULS",
            "M = w L²/8 + P L/4",
            "53.55 kN·m",
        ],
        &["27 g", "γ"],
    );
}

#[test]
fn a_triangular_load_is_factored_like_any_other() {
    // 1.35 × 4 × 36/16 = 12.15.
    assert_page(
        &format!(
            "{SPAN}; case G: linear 0, g; combination ULS = 1.35 G
             given L = 6 m, g = 4 kN/m; find M = moment(L/2) under ULS"
        ),
        &["w = 1.35 g", "M = w L²/16", "12.15 kN·m"],
        &["27 g"],
    );
}

#[test]
fn a_structure_in_numbers_is_worked_in_numbers() {
    // 108 M = −20412 + 6 × 271875 × 0.003125.
    let text =
        "spans 24 ft, 30 ft; stiffness E*I; roller B at 24 ft settles 0.5 in; uniform 2 kip/ft
                given E = 29000 ksi, I = 1350 in^4; find M = moment(B)";
    assert_page(
        text,
        &["271875 kip·ft²", "−141.8 kip·ft"],
        &["E I/", "holds for", "E I −"],
    );
}

#[test]
fn programs_get_the_problem_as_it_is_stated() {
    let report = derive(
        "length 6 m; pin at 0; roller at 6 m; uniform 1.5*q; given q = 4 kN/m; find M = moment(3 m)",
    );
    assert_eq!(report.formula("M").unwrap(), "27*q/4");
    assert!(report.render(Format::Rust).unwrap().contains("pub q: f64"));
}

#[test]
fn a_section_is_worked_out_in_the_unit_of_its_sides() {
    // 100 × 200³/12 = 6.667e7 mm⁴, and 5 × 2 × 4⁴/(384 × 666.7) = 10 mm.
    assert_page(
        &format!(
            "{SPAN}; stiffness E*I; let I = b*h^3/12; uniform q; find d = deflection(L/2)
             given L = 4 m, b = 100 mm, h = 200 mm, E = 10 GPa, q = 2 kN/m"
        ),
        &["6.667 × 10⁷ mm⁴", "d = 5 q L⁴ / (384 E I)", "= 10 mm"],
        &[],
    );
}

#[test]
fn a_measured_position_on_a_beam_in_symbols_gets_a_symbol() {
    // 10 × 1/2.
    assert_page(
        &format!("{SPAN}; point P at L/2; given L = 6 m, P = 10 kN; find M = moment(1 m)"),
        &["Moment at x = 1 m", "M = P x₁/2", "5 kN·m"],
        &["⟨"],
    );
}

#[test]
fn a_measured_position_gets_a_symbol_anywhere_in_a_question() {
    // The force over the section gives 12 × 1.5 × 4.5/6.
    assert_page(
        &format!("{SPAN}; point P at a; given L = 6 m, P = 12 kN; find M = max(moment(1.5 m), a)"),
        &["M = P x₁ (L − x₁)/L", "13.5 kN·m"],
        &["2 L − 3", "3/2"],
    );
}

#[test]
fn a_factor_of_a_stiffness_stays_in_decimals() {
    assert_page(
        &format!("{SPAN}; stiffness 0.35*E*I; uniform q; find d = deflection(L/2)"),
        &["EI_eff = 0.35 E I", "d = 5 q L⁴ / (384 EI_eff)"],
        &["7 E I"],
    );
    assert_page(
        &format!(
            "{SPAN}; stiffness 1.5*E*I from 0 to L/2; stiffness E*I from L/2 to L; uniform q
             given L = 6 m, q = 12 kN/m, E = 210 GPa, I = 8356 cm^4; find d = deflection(L/2)"
        ),
        &["−M(x) / (1.5 E I)"],
        &["Warning", "EI = "],
    );
}

#[test]
fn a_table_of_the_working_is_not_repeated_in_the_results() {
    let portal = "frame portal; node A at (0, 0); node B at (0, 4 m); node C at (6 m, 4 m); node D at (6 m, 0)
        member AB from A to B; member BC from B to C; member CD from C to D; fixed A; fixed D
        case G: uniform 12 kN/m on BC; case W: point 10 kN right at B
        combination U1 = 1.35 G; combination U2 = G + 1.5 W";
    let beam = "length 8 m; pin at 0; roller at 6 m; uniform 4 kN/m; point 10 kN at 8 m";
    let count = |text, steps, words| {
        let source = Source::new("sheet.beam", text).unwrap();
        let report = Options::new().steps(steps).derive(&[source]).unwrap();
        report.to_string().matches(words).count()
    };
    for steps in [true, false] {
        assert_eq!(count(portal, steps, "M at start"), 2);
        assert_eq!(count(beam, steps, "M (kN·m)"), 1);
    }
}

#[test]
fn the_working_ends_a_deflection_in_the_unit_of_the_results() {
    // 48 × 6³/(48 × 18000).
    assert_page(
        "length 6 m; pin at 0; roller at 6 m; stiffness 18000 kN*m^2; point 48 kN at 3 m
         find d = deflection(3 m)",
        &["= 0.012 m = 12 mm"],
        &[],
    );
}

#[test]
fn a_symbol_that_a_question_varies_is_not_hidden() {
    assert_page(
        &format!("{SPAN}; uniform 1.5*q; find rate = diff(reaction(A), q)"),
        &["3 L/4"],
        &["w ="],
    );
}

#[test]
fn a_result_with_no_name_is_worked_under_its_label() {
    assert_page(
        &format!("{SPAN}; uniform q; find moment(L/4); find max(abs(shear(x)))"),
        &["M(L/4) = ", "3 q L²/32"],
        &["result"],
    );
}

#[test]
fn a_result_of_a_frame_with_no_name_has_the_letters_of_a_book() {
    assert_page(
        "frame knee; node A at (0, 0); node B at (0, h); node C at (L, h); member AB, BC
         fixed A; pin C; uniform q on BC
         find end_moment(AB, B); find reaction_moment(A); find moment(BC, L/2); find axial(AB)",
        &[
            "M_BA = ",
            "M_A = ",
            "M_BC(L/2) = ",
            "on BC at x = L/2",
            "Axial force in AB",
        ],
        &["end_moment", "reaction_moment"],
    );
}

#[test]
fn a_position_typed_in_decimals_stays_in_decimals() {
    // 0.35 × 0.65.
    assert_page(
        &format!("{SPAN}; point P at 0.35*L; find M = moment(0.35*L)"),
        &["x = 0.35 L", "M = 0.2275 P L"],
        &["/20", "/400"],
    );
}
