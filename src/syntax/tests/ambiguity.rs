use super::{assert_refused, assert_same, file};

#[test]
fn a_comma_inside_a_number_is_never_guessed() {
    assert_refused(&[
        ("length 2,5", "`2.5`"),
        ("point 1,000 at 2", "`1000`"),
        ("point 5 at 2,5", "`2.5`"),
        ("spans 4,5", "`4, 5`"),
        ("given a = 2,5, b = 3", "`2.5`"),
        ("find y = deflection(2,5)", "`2.5`"),
        ("linear 1,000", "`1000`"),
        ("linear 2,5, 3", "`2.5`"),
        ("assume a < 2,5", "`2.5`"),
        ("frame f; node A at (2,5, 3)", "`2.5`"),
        ("length 1 000", "`1000`"),
        ("length 1.000.000", "`1000000`"),
    ]);
}

#[test]
fn a_comma_that_can_only_separate_needs_no_space() {
    assert_same(&[
        ("linear 0,5", "linear 0, 5"),
        ("spans l_1,2", "spans l_1, 2"),
        ("given a=1,b=2", "given a = 1, b = 2"),
        ("frame f; node A at (0,3)", "frame f; node A at (0, 3)"),
    ]);
}

#[test]
fn a_product_after_a_division_needs_brackets() {
    assert_refused(&[
        ("length 1/2L", "`1/(2*L)` or `1/2*L`"),
        ("length P/3EI", "`P/(3*EI)`"),
        ("length a/2(b + c)", "is ambiguous"),
        ("length a/3/2 m", "is ambiguous"),
    ]);
}

#[test]
fn the_letter_x_multiplies_only_by_a_power_of_ten() {
    assert_same(&[("stiffness 2x10^5", "stiffness 2*10^5")]);
    assert_refused(&[("distributed 3 x 2", "only by a power of ten")]);
}

#[test]
fn symbols_run_together_are_refused_beside_their_parts() {
    assert_refused(&[
        ("length L; uniform q; point qL at L/2", "`q*L`"),
        (
            "length L; uniform q; point P at a; couple qaL at 0",
            "`q*a*L`",
        ),
        ("length L; point α at αL", "`α*L`"),
        ("stiffness EI; spring at 0 stiffness E*I", "`E*I`"),
    ]);
}

#[test]
fn a_name_of_several_letters_is_otherwise_one_symbol() {
    file("length L; point qL at L/2");
    file("length L; uniform LL");
    file("stiffness EI; pin E at 0; pin I at L; point P at E; point P at I");
    file("length L; uniform q; point qL at L/2; given qL = 5");
    file("length b; point eta at beta");
}

#[test]
fn a_title_that_is_not_a_comment_is_one_error() {
    for title in [
        "Simply supported beam",
        "Beam with a point load",
        "Fixed beam",
        "Uniform load",
        "Point load at midspan",
        "Frame analysis made easy",
        "Problem 3.2",
        "Moment distribution",
        "=== 1 ===",
        "// a remark",
    ] {
        assert_refused(&[(
            &format!("{title}\nlength L\nfixed at 0\nuniform q"),
            "start it with `#`",
        )]);
    }
}

#[test]
fn a_misspelt_word_after_a_number_is_not_a_symbol() {
    assert_refused(&[
        ("uniform 5 pattrned", "`patterned`?"),
        ("uniform 5 upp", "`up`?"),
        ("point 5 dwon at 2", "`down`?"),
    ]);
}
