//! Ways of typing that have one plain meaning are read in that way, with no warning.

use crate::support::assert_clean;

/// Each of the `spellings`, set apart by `|`, has that value.
#[track_caller]
fn assert_spellings(spellings: &str, value: &str) {
    for spelling in spellings.split('|') {
        assert_clean(format!(
            "length 1 m; fixed at 0; let v = {spelling}; expect v = {value}"
        ));
    }
}

#[test]
fn feet_and_inches_add_up() {
    assert_spellings(
        "12'-6\"|12' 6\"|12'6\"|12' - 6\"|12’–6”|12′ 6″|12'-6''|12ft-6in|12 ft-6 in|12 ft 6 in|\
         12 feet 6 inches|12 ft. 6 in.|12.5'|150\"|12 1/2 ft|12½ ft|20' - 7'-6\"|2*6'-3\"",
        "3810 mm",
    );
    assert_spellings("1'-6 1/2\"|1'-6½\"|1 ft 6-1/2 in|18 1/2\"", "469.9 mm");
    assert_spellings("-1'-6\"", "-18 in");
    assert_clean(
        "length 9'-6\"; fixed A at 0; point 2 kip at 4'-6\" # 3\"\nexpect moment(A) = -9 kip*ft",
    );
}

#[test]
fn a_unit_after_a_fraction_is_above_the_line() {
    assert_spellings("5/8 in|(5/8) in|⅝ in|5/8\"|5 / 8 in.", "15.875 mm");
    assert_spellings("1/3 ft|(1 - 2/3) ft", "4 in");
    assert_spellings("½(2 m)", "1 m");
}

#[test]
fn a_power_of_ten_is_read_in_each_notation() {
    assert_spellings(
        "2.1x10^5 MPa|2.1 x 10^5 MPa|2.1 X 10⁵ N/mm2|2.1(10^5) MPa|210(10³) MPa|210(10)^3 MPa|2.1*10^(5) MPa",
        "210 GPa",
    );
}

#[test]
fn the_parts_of_a_unit_are_joined_in_each_way() {
    assert_spellings("5 kN-m|5 kN.m|5 kN m|5 kN · m|5000 N-m", "5 kNm");
    assert_spellings("2 kip-ft|2 ft-kips|24 kip-in.|2000 lb–ft", "2 kipft");
    assert_spellings("3 kN / m|3 kN m⁻¹", "3 N/mm");
    assert_spellings("1 cm4|10000 mm4|1e-8 m4", "1 cm^4");
    assert_spellings("7 kN-m^2|7 kNm2|7 kN.m2", "7 kN*m^2");
}

#[test]
fn a_new_word_gives_way_to_a_symbol() {
    let beam = "length L; fixed A at 0";
    assert_clean(format!(
        "{beam}; point 2 m2 at L; point m2 at L/2; expect reaction(A) = 3*m2"
    ));
    assert_clean(format!(
        "{beam}; point 2 normal at L; expect reaction(A) = 2*normal"
    ));
    assert_clean(format!(
        "{beam}; point 2 axial at L; given axial = 4; expect reaction(A) = 8"
    ));
    assert_clean("length 2 along; fixed A at 0; uniform 3; expect reaction(A) = 6*along");
}

#[test]
fn a_linear_load_runs_from_one_intensity_to_another() {
    let beam = "units N, mm; length 9 m; pin A at 0; roller B at 9 m";
    assert_clean(format!(
        "{beam}; triangular 0 to 6 kN/m; expect reaction(A) = 9 kN"
    ));
    // A rectangle of 18 kN and a triangle of 18 kN.
    assert_clean(format!(
        "{beam}; linear 2 to 6 kN/m from 0 to 9 m; expect reaction(A) = 15 kN"
    ));
}

#[test]
fn a_rotation_on_a_beam_is_clockwise() {
    for sign in ["down", "up"] {
        assert_clean(format!(
            "length L; pin at 0; roller at L; point P at L/2; positive deflection {sign}
             expect rotation(0) = P*L^2/(16*EI)"
        ));
    }
}

#[test]
fn a_load_acts_in_the_direction_that_is_named() {
    // The member is 5 long. Its right-hand side is (4, -3)/5.
    let rafter = "frame f; node A at (0, 0); node B at (3, 4); member AB from A to B; fixed A";
    for (load, right, down, moment) in [
        ("point 10 horizontal at B", "10", "0", "40"),
        ("point 10 at B horizontally left", "-10", "0", "-40"),
        ("point 20/2 Vertical at B", "0", "10", "30"),
        ("point 10 normal on AB at B", "8", "6", "50"),
        ("point 10 on AB at 2 perpendicular", "8", "6", "20"),
        ("uniform 2 normal on AB", "8", "6", "25"),
        (
            "linear 4 to 0 on AB from 0 to 1.5 normal",
            "2.4",
            "1.8",
            "1.5",
        ),
        ("uniform (1 + 1) along on AB", "6", "-8", "0"),
    ] {
        assert_clean(format!(
            "{rafter}; {load}; expect reaction_horizontal(A) = -({right})
             expect reaction(A) = {down}; expect reaction_moment(A) = -({moment})"
        ));
    }
}

#[test]
fn nodes_and_members_may_be_numbered() {
    let frame = "frame f; node 1 at (0, 0); node 2 at (0, 5 m); node 3 at (4 m, 5 m)
        member 1 from 1 to 2; member 2 from 2 to 3; fixed 1";
    for load in [
        "point 30 kN at 3",
        "point 30 kN at node 3",
        "point 30 kN on member 2 at node 3",
        "point 60 kN on 2 at 2 m",
    ] {
        assert_clean(format!(
            "{frame}; {load}; expect reaction_moment(1) = -120 kN*m
             expect end_moment(2, 2) = -120 kN*m; expect moment(2, node 2) = -120 kN*m"
        ));
    }
    assert_clean(format!("{frame}; uniform 2 kN/m on 2"));
}

#[test]
fn text_from_a_pdf_or_a_word_processor_loses_nothing() {
    assert_clean(
        "length L; ﬁxed A at 0; stiﬀness EI; point P at L; expect deﬂection(L) = P*L^3/(3*EI)",
    );
    for end in ['\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'] {
        assert_clean(format!(
            "length L; fixed A at 0 # a wall{end}point P at L{end}expect reaction(A) = P"
        ));
    }
}
