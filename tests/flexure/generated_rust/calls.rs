// Compiled after the code of awkward.beam and kinds.beam. The values are worked by hand.

#[test]
fn names_keep_their_spelling_where_rust_allows() {
    let beam = file_0::Result2 {
        self_: 4.0,
        r#type: 2.0,
        None: 3.0,
        theta_A: 5.0,
        t1: 1.0,
        r#gen: 1.0,
        Ok: 0.0,
    };
    assert_eq!((beam.check(), beam.new(), beam.r#fn(0.0)), (-13.0, 9.0, 0.0));
    assert_eq!(beam.check_(), Ok(()));
    assert_eq!(file_0::Problem2Spans2.y(), 1.0 / 3.0);
}

#[test]
fn the_check_names_the_assumption_that_fails() {
    let check = |a, load| file_1::Simple { L: 4.0, a, P: load, EI: 1.0 }.check();
    assert_eq!(check(1.0, -3.0), Ok(()));
    assert_eq!(check(3.0, 1.0), Err("a < L/2"));
    assert_eq!(check(-1.0, 1.0), Err("0 < a"));
    assert_eq!(check(1.0, f64::NAN), Err("P is finite"));
}

#[test]
fn a_jump_gives_its_right_side_and_an_end_its_inside() {
    let beam = file_1::Simple { L: 4.0, a: 1.0, P: 8.0, EI: 1.0 };
    assert_eq!([0.0, 1.0, 4.0].map(|x| beam.V(x)), [6.0, -2.0, -2.0]);
}

#[test]
fn an_equation_gives_zero_where_it_holds() {
    let beam = file_1::TwoSpans { l_1: 4.0, l_2: 4.0, q: 3.0, EI: 1.0 };
    assert_eq!(beam.middle(-6.0), 0.0);
    assert_ne!(beam.middle(6.0), 0.0);
}

#[test]
fn the_side_that_was_asked_holds_where_a_load_comes_to_the_position() {
    let sides = |a| {
        let beam = file_1::Sides { L: 4.0, a, P: 8.0, EI: 1.0 };
        [beam.before(), beam.after(), beam.twice(), beam.approach(a)]
    };
    assert_eq!(sides(1.0), [-2.0, -2.0, -4.0, 6.0]);
    assert_eq!(sides(2.0), [4.0, -4.0, 8.0, 4.0]);
    assert_eq!(sides(3.0), [2.0, 2.0, 4.0, 2.0]);
}

#[test]
fn a_steep_load_does_not_overflow() {
    // The load is a force q/k at 1/k, so the right reaction is q/(k² L).
    let beam = file_1::Steep { L: 1.0, k: 2000.0, q: 8e6, EI: 1.0 };
    assert!((beam.M(0.5) - 1.0).abs() < 1e-12);
}
