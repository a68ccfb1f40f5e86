//! A message's advice works: the file that follows it gives what its author meant, with no warning.

use crate::support::{assert_clean, messages};

/// In each case the slip stands between `«` and `»`, and ` | ` ends a line. A hint must offer the advice.
#[track_caller]
fn assert_advice(structure: &str, cases: &[(&str, &str)]) {
    for (lines, advice) in cases {
        let file = format!("{structure}\n{}", lines.replace(" | ", "\n"));
        let (before, rest) = file.split_once('«').unwrap();
        let (slip, after) = rest.split_once('»').unwrap();
        let typed = format!("{before}{slip}{after}");
        let typed = typed.split("\nexpect").next().unwrap();
        let said = messages(typed);
        let offers = |line: &str| line.contains("= help") && line.contains(&format!("`{advice}`"));
        assert!(
            said.lines().any(offers),
            "no `{advice}` for:\n{typed}\n{said}"
        );
        assert_clean(format!("{before}{advice}{after}"));
    }
}

#[test]
#[rustfmt::skip]
fn a_number_is_mended_as_advised() {
    assert_advice("length 4; fixed A at 0", &[
        ("point «2,5» at 4 | expect reaction(A) = 5/2", "2.5"),
        ("point «1,500» at 4 | expect reaction(A) = 1500", "1500"),
        ("point «1,500» at 4 | expect reaction(A) = 3/2", "1.5"),
        ("point «1.234,5» at 4 | expect reaction(A) = 2469/2", "1234.5"),
        ("point «1 500» at 4 | expect reaction(A) = 1500", "1500"),
        ("point «1'500» at 4 | expect reaction(A) = 1500", "1500"),
        ("point «1_500» at 4 | expect reaction(A) = 1500", "1500"),
        ("point «1.500» at 4 | expect reaction(A) = 1500", "1500"),
        ("point «1.500» at 4 | expect reaction(A) = 3/2", "1.5"),
        ("point «2·5» at 4 | expect reaction(A) = 5/2", "2.5"),
        ("point «2·5» at 4 | expect reaction(A) = 10", "2*5"),
        ("point «2 1/2» at 4 | expect reaction(A) = 5/2", "(2 + 1/2)"),
        ("point «2-1/2» at 4 | expect reaction(A) = 5/2", "2 + 1/2"),
        ("point «2-1/2» at 4 | expect reaction(A) = 3/2", "2 - 1/2"),
        ("point «O.5» at 4 | expect reaction(A) = 1/2", "0.5"),
        ("point «lO» at 4 | expect reaction(A) = 10", "10"),
        ("point 2 × «10−3» at 4 | expect reaction(A) = 1/500", "10^-3"),
        ("point 2 × «10−3» at 4 | expect reaction(A) = 17", "10 - 3"),
        ("point «2 × 103» at 4 | expect reaction(A) = 2000", "2*10^3"),
        ("point 2 × «10 3» at 4 | expect reaction(A) = 2000", "10^3"),
        ("point «2(103)» at 4 | expect reaction(A) = 2000", "2(10^3)"),
        ("point «2(103)» at 4 | expect reaction(A) = 206", "2*(103)"),
        ("point «2(10-3)» at 4 | expect reaction(A) = 1/500", "2(10^-3)"),
        ("point «2(10-3)» at 4 | expect reaction(A) = 14", "2*(10-3)"),
        ("point 2*«10e3» at 4 | expect reaction(A) = 2000", "10^3"),
        ("point 2*«10e3» at 4 | expect reaction(A) = 20000", "10*10^3"),
        ("distributed «x^1/2» | expect reaction(A) = 16/3", "x^(1/2)"),
        ("distributed «x^1/2» | expect reaction(A) = 4", "(x^1)/2"),
        ("point 3 «x» 5 at 4 | expect reaction(A) = 15", "*"),
        ("linear «0-6» | expect reaction(A) = 12", "0 to 6"),
        ("linear «from 0 to 6» | expect reaction(A) = 12", "0 to 6"),
        ("point 5 «↑» at 4 | expect reaction(A) = -5", "up"),
        ("point «５» at 4 | expect reaction(A) = 5", "5"),
        ("uniform «– 5» | expect reaction(A) = 20", "5"),
        ("uniform «– 5» | expect reaction(A) = -20", "-5"),
        ("point 8*cos(«60») at 4 | expect reaction(A) = 4", "60 deg"),
        ("point 8*cos(a) at 4; given a = «60» | expect reaction(A) = 4", "60 deg"),
        ("point «2E1» at 4; point E1 at 2 | expect reaction(A) = 3*E1", "2*E1"),
        ("triangular «2,5» | expect reaction(A) = 5", "0, 2.5"),
        ("«triangular 2, 5» | expect reaction(A) = 14", "linear 2, 5"),
        ("linear «1,500» | expect reaction(A) = 3000", "0, 1500"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_unit_is_mended_as_advised() {
    assert_advice("length 20 ft; fixed A at 0", &[
        ("point 1 kip at «12 ft - 6 in» | expect moment(A) = -12.5 kip*ft", "12 ft + 6 in"),
        ("point 1 kip at «12 ft - 6 in» | expect moment(A) = -11.5 kip*ft", "12 ft - (6 in)"),
        ("units kip, ft | point 1 at «12-6» | expect moment(A) = -12.5", "12 ft + 6 in"),
        ("units kip, ft | point 1 at «12-6» | expect moment(A) = -6", "12 - 6"),
        ("point «1.250» kip at 1 ft | expect reaction(A) = 1250 kip", "1250"),
        ("point 2«x3» kip at 1 ft | expect reaction(A) = 6 kip", "*3"),
        ("units kip, ft | uniform 200 «#/'» | expect reaction(A) = 4 kip", "lbf/ft"),
        ("point 1 kip at «12'6» | expect moment(A) = -12.5 kip*ft", "12 ft + 6 in"),
        ("point 1 kip at «12'-6» | expect moment(A) = -12.5 kip*ft", "12' + 6 in"),
        ("point 1 kip at 12 ft «18» in | expect moment(A) = -13.5 kip*ft", "+ 18"),
        ("point 1 kip at «(5/8)*in» | expect moment(A) = -0.625 kip*in", "(5/8) in"),
        ("point 1 kip at «2^3 ft» | expect moment(A) = -8 kip*ft", "(2^3) ft"),
        ("point 1 kip at «sqrt(4) ft» | expect moment(A) = -2 kip*ft", "sqrt(4) * 1 ft"),
        ("uniform 200«#/ft» from 0 to 10 ft | expect reaction(A) = 2 kip", "lbf/ft"),
        ("units kip, ft | uniform 200«#/ft» | expect reaction(A) = 4 kip", "lbf/ft"),
        ("point 500«#» at 10 ft | expect reaction(A) = 0.5 kip", "lbf"),
        ("point P at 10 ft | given P = 500«#» | expect reaction(A) = 0.5 kip", "lbf"),
        ("couple 500«#-ft» at 10 ft | expect moment(A) = -0.5 kip*ft", "lbf*ft"),
        ("uniform 2 «kip per ft» | expect reaction(A) = 40 kip", "kip/ft"),
        ("point 1 kip at 12 ft «6» | expect moment(A) = -12.5 kip*ft", "+ 6 in"),
        ("point «2x103» lbf at 1 ft | expect reaction(A) = 2 kip", "2e3"),
        ("uniform 2 «k»/ft | expect reaction(A) = 40 kip", "kip"),
        ("uniform «1 pli» | expect reaction(A) = 240 lbf", "1 lbf/in"),
        ("point «1 tf» at 1 ft | expect reaction(A) = 9806.65 N", "1000 kgf"),
        ("point 5 «kn» at 1 ft | expect reaction(A) = 5000 N", "kN"),
        ("point 5 «kΝ» at 1 ft | expect reaction(A) = 5000 N", "kN"),
        ("point «8.356» N at 1 ft | expect reaction(A) = 8.356 kN", "8356"),
        ("point «8.356» N at 1 ft | expect reaction(A) = 0.008356 kN", "8.3560"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_symbol_is_mended_as_advised() {
    assert_advice("length L; fixed A at 0", &[
        ("uniform q from «O» to L | expect reaction(A) = q*L", "0"),
        ("point P at «l»/2 | expect moment(A) = -P*L/2", "L"),
        ("point P at «midspan» | expect moment(A) = -P*L/2", "L/2"),
        ("point P at «mid-span» | expect moment(A) = -P*L/2", "L/2"),
        ("point P at «kL» | expect moment(A) = -P*k*L", "k*L"),
        ("point «Р» at L | expect reaction(A) = P", "P"),
        ("«pоint» P at L | expect reaction(A) = P", "point"),
        ("uniform q_0; point «q0»*L at L | expect reaction(A) = 2*q_0*L", "q_0"),
        ("uniform «self-weight» | expect reaction(A) = self_weight*L", "self_weight"),
        ("stiffness «El»; couple M at L | expect slope(L) = M*L/EI", "EI"),
        ("distributed q*«e^(-x/L)» | expect reaction(A) = q*L*(1 - exp(-1))", "exp(-x/L)"),
        ("distributed q*sin(«PI»*x/L) | expect reaction(A) = 2*q*L/pi", "pi"),
        ("distributed q*sin(«pix»/L) | expect reaction(A) = 2*q*L/pi", "pi*x"),
        ("distributed «wx»/L | expect reaction(A) = w*L/2", "w*x"),
        ("distributed q*«X»/L | expect reaction(A) = q*L/2", "x"),
        ("distributed q*«x2»/L^2 | expect reaction(A) = q*L/3", "x^2"),
        ("«uniform q(x)» | expect reaction(A) = integrate(q(x), x, 0, L)", "distributed q(x)"),
        ("point P*«sec(pi/3)» at L | expect reaction(A) = 2*P", "(1/cos(pi/3))"),
        ("point P*«asin(1/2)» at L | expect reaction(A)/P ~ 0.5236", "atan((1/2)/sqrt(1 - (1/2)^2))"),
        ("point P*«cos60» at L | expect reaction(A) = P/2", "cos(60 deg)"),
        ("uniform q; point «qL» at L | expect reaction(A) = 2*q*L", "q*L"),
        ("point «q L» at L | expect reaction(A) = q*L", "q*L"),
        ("point «1-1/2»P at L | expect reaction(A) = 3*P/2", "(1 + 1/2)"),
        ("point «1-1/2»P at L | expect reaction(A) = 1 - P/2", "1 - (1/2)"),
        ("point P at «1/2L» | expect moment(A) = -P*L/2", "1/2*L"),
        ("«triangular q» | expect reaction(A) = q*L/2", "linear 0, q"),
        ("point P at «L2» | expect moment(A) = -P*L/2", "L/2"),
        ("point P at 3«L4» | expect moment(A) = -3*P*L/4", "L/4"),
        ("linear «0 at L/2 to q at L» | expect reaction(A) = q*L/4", "0, q from L/2 to L"),
        ("point P at L | find m = «M_min» | expect m = -P*L", "min(moment(x))"),
        ("point P at L | find m = «deltamax» | expect m = P*L^3/(3*EI)", "max(deflection(x))"),
        ("point P at L | find m = min(«moment») | expect m = -P*L", "moment(x)"),
        ("point P at L | «find v = shear force at L/2» | expect v = P", "find v = shear(L/2)"),
        ("point P at L | «find v = shear(x), m = moment(0)» | expect m = -v*L", "find v = shear(x); find m = moment(0)"),
        ("compression P | «find buckling load»", "find critical(P)"),
        ("point P at L | «find y = max deflection» | given P = 1 | expect y = P*L^3/(3*EI)", "find y = max(deflection(x))"),
        ("uniform 5 dead | «» | expect reaction(A) = 5*dead*L", "assume dead > 0"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_list_of_spans_is_mended_as_advised() {
    // The end reaction of three equal spans is 2 q l/5.
    assert_advice("uniform 10", &[
        ("spans «3 × 6» | expect reaction(S0) = 24", "3 of 6"),
        ("spans «3*6» | expect reaction(S0) = 90", "1 of 3*6"),
        ("spans «3 × l» | expect reaction(S0) = 4*l", "3 of l"),
        ("spans «3*l» | expect reaction(S0) = 4*l", "3 of l"),
        ("spans «3 x» 6 | expect reaction(S0) = 24", "3 of"),
        ("spans «3 @» 6 | expect reaction(S0) = 24", "3 of"),
        ("spans 3«x6» | expect reaction(S0) = 24", " of 6"),
        ("spans «6 + 6 + 6» | expect reaction(S0) = 24", "6, 6, 6"),
        ("spans «6/6/6» | expect reaction(S0) = 24", "6, 6, 6"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_frame_is_mended_as_advised() {
    let post = "frame f; node 1 at (0, 0); node 2 at (0, 4); member 1 from 1 to 2; fixed 1";
    assert_advice(post, &[
        ("point 10 right on 1 at «2» | expect reaction_moment(1) = -40", "node 2"),
        ("point 10 right on 1 at «2» | expect reaction_moment(1) = -20", "2.0"),
        ("point 10 right at 2 | let M = moment(1, «1») | expect M = -40", "node 1"),
        ("point 10 «lateral» at 2 | expect reaction_moment(1) = -40", "right"),
        ("point 10 «horizonal» at 2 | expect reaction_moment(1) = -40", "horizontal"),
        ("point 10 normal «at 2» | expect reaction_moment(1) = -40", "on 1 at node 2"),
        ("uniform q «normal to 1» | expect reaction_moment(1) = -8*q", "normal on 1"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_distance_inside_a_name_is_mended_as_advised() {
    assert_advice("length L; fixed A at 0; roller B at L", &[
        ("point «qL» at 0 | expect reaction(A) = q*L", "q*L"),
        ("couple «wl»^2 at L | expect moment(L) = -w*L^2", "w*L"),
        ("point P at «AB»/2 | expect reaction(B) = 5*P/16", "(B - A)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_truss_is_mended_as_advised() {
    assert_advice("truss t; node A at (0, 0); node B at (4, 0); pin A; roller B; point P right at B", &[
        ("bar «A B» | expect axial(AB) = P", "AB from A to B"),
        ("bar «A-B» | expect axial(AB) = P", "AB from A to B"),
        ("bar «from A to B» | expect axial(AB) = P", "AB from A to B"),
        ("bar «tie (A, B)» | expect axial(tie) = P", "tie from A to B"),
        ("bar AB, BC, AC; node C at (2, 2); node D at (0, 2); bar AD, CD; «roller C, D»", "roller C; roller D"),
        ("bar AB | find N = «force(AB)» | expect N = P", "axial(AB)"),
        ("bar AB | find u = «displacement(B)» | expect u = 4*P/EA", "sway(B)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_hinged_support_and_a_title_are_mended_as_advised() {
    assert_advice("", &[
        ("length L; uniform q; «hinge» A at 0; fixed at L | expect reaction(A) = 3*q*L/8", "pin"),
        ("length L; uniform q; «hinge» A at 0; roller at L | expect reaction(A) = q*L/2", "pin"),
        ("length L; uniform q; «hinge» A at 0; roller at L/2; pin at L | expect reaction(A) = 3*q*L/16", "pin"),
        ("beam «Problem 4.12» | length L; fixed at 0", "\"Problem 4.12\""),
        ("length 4 m; fixed A at 0; point 850 kN at 2 m; point «1.255» kN at 4 m | expect reaction(A) = 2105 kN", "1255"),
        ("length 4 m; fixed A at 0; point 850 kN at 2 m; point «1.255» kN at 4 m | expect reaction(A) = 851.255 kN", "1.2550"),
    ]);
}
