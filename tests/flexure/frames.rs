//! Random frames and beams: the methods against each other, and results against statics and reciprocity.

use flexure::{ErrorKind, Format, Options, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_random;

/// Derives `text` and holds its expectations. With `steps`, its method solves it once more in its
/// own way, and fails if any equation differs from the solver's. A mechanism is no test case.
fn holds(text: &str, steps: bool) -> Result<String, TestCaseError> {
    let source = Source::new("random", text.as_bytes()).unwrap();
    let outcome = Options::new().steps(steps).derive(&[source]);
    match outcome.and_then(|report| report.check().map(|()| report)) {
        Ok(report) => Ok(report.render(Format::Text).unwrap()),
        Err(error)
            if error.kind() != ErrorKind::Internal && error.to_string().contains("mechanism") =>
        {
            Err(TestCaseError::reject("a mechanism"))
        }
        Err(error) => Err(TestCaseError::fail(format!("{error}\n{text}"))),
    }
}

/// The nodes of each frame, and its members by their nodes. All stand on A at (0, 0) and D at (6, 0).
#[rustfmt::skip]
const SHAPES: &[(&str, &[&str])] = &[
    ("node B at (0, 4); node C at (6, 4)", &["AB", "BC", "CD"]),
    ("node B at (0, 4); node C at (5, 3)", &["AB", "BC", "CD"]),
    ("node B at (0, 4); node C at (6, 4); node K at (3, 6)", &["AB", "BK", "KC", "CD"]),
    ("node B at (0, 4); node C at (6, 4); node K at (8, 5)", &["AB", "BC", "CD", "CK"]),
    ("node B at (0, 4); node C at (6, 4); node K at (0, 7); node N at (6, 7)", &["AB", "BC", "CD", "BK", "KN", "NC"]),
];

fn frames() -> impl Strategy<Value = String> {
    let first = select(&["fixed A", "pin A"][..]);
    let second = select(&["fixed D", "pin D", "roller D"][..]);
    let hinge = select(&["", "", "hinge B", "hinge on CD at C"][..]);
    let members = any::<[(bool, bool); 6]>();
    (select(SHAPES), members, first, second, hinge).prop_map(|((nodes, names), members, first, second, hinge)| {
        let members = names.iter().zip(members).map(|(name, (is_reversed, is_stiff))| {
            let (from, to) = name.split_at(1);
            let (from, to) = if is_reversed { (to, from) } else { (from, to) };
            format!("member {name} from {from} to {to} stiffness {}*EI\n", 1 + u8::from(is_stiff))
        });
        let members: String = members.collect();
        format!("frame random\nnode A at (0, 0); node D at (6, 0)\n{nodes}\n{members}{hinge}\n{first}\n{second}")
    })
}

#[test]
fn the_methods_agree_on_frames() {
    #[rustfmt::skip]
    const CAUSES: &[&str] = &[
        "\nuniform q right on AB", "\nlinear q, 3*q left on CD projected", "\npoint P on CD at 1", "\ncouple M on AB at 1",
        "\npoint P right at B", " settles d",
    ];
    let methods = [
        ("slope-deflection", "The member equations"),
        ("moment-distribution", "The fixed-end moments"),
        ("maclaurin", "The moments at the joints"),
    ];
    for_random(5, (frames(), select(CAUSES)), |(frame, cause)| {
        let mut results = Vec::new();
        for (method, step) in methods {
            let text = format!(
                "{frame}{cause}\nuniform w right on CD\nmethod {method}\nfind R = reaction(D)"
            );
            let report = holds(&text, true)?;
            prop_assert!(
                report.contains(step) || report.contains("nothing is left"),
                "{report}"
            );
            results.push(report.rsplit("Results").next().unwrap().to_owned());
        }
        prop_assert!(results.iter().all(|own| *own == results[0]));
        Ok(())
    });
}

#[test]
fn reactions_balance_the_loads() {
    for_random(6, frames(), |frame| {
        let loads = "point H right at B; uniform q right on AB; couple M on CD at 1";
        let balance = "expect reaction(A) + reaction(D) = 0
            expect reaction_horizontal(A) + reaction_horizontal(D) = -H - 4*q
            expect reaction_moment(A) + reaction_moment(D) - 6*reaction(D) = -4*H - 8*q - M";
        holds(
            &format!("{frame}\n{loads}\n{balance}\nfind R = reaction(A)"),
            false,
        )
        .map(drop)
    });
}

/// Maxwell's theorem, which the solver does not use.
#[test]
fn movements_are_reciprocal() {
    for_random(6, frames(), |frame| {
        let loads = "point H right on AB at 1; point P on CD at 2; couple M on AB at 3";
        let theorem = "expect diff(sway(AB, 1), P) = diff(deflection(CD, 2), H)
            expect diff(sway(AB, 1), M) = diff(rotation(AB, 3), H)";
        holds(
            &format!("{frame}\n{loads}\n{theorem}\nfind R = reaction(A)"),
            false,
        )
        .map(drop)
    });
}

#[test]
fn a_beam_written_as_a_frame_gives_the_same_results() {
    let supports = select(&["roller #", "roller # settles d", "hinge #", ""][..]);
    let ends = select(&["roller #", "fixed #", "fixed # rotates theta", ""][..]);
    for_random(
        6,
        (supports, ends, any::<bool>()),
        |(middle, end, is_reversed)| {
            let beam = format!(
            "length 5*a; fixed at 0; {}; {}; uniform q from 2*a to 5*a; point P at a; couple M at 5*a
             find y = deflection(3*a); find M_0 = moment(a/2); find R = reaction(0); find phi = slope(5*a)",
            middle.replace('#', "at 2*a"),
            end.replace('#', "at 5*a"),
        );
            holds(&beam, false)?;
            let report = flexure::derive(&beam).unwrap();
            let [y, moment, reaction, slope] =
                ["y", "M_0", "R", "phi"].map(|name| report.formula(name).unwrap());
            let (member, at) = if is_reversed {
                ("C to B", "2*a")
            } else {
                ("B to C", "a")
            };
            let frame = format!(
                "frame straight; node A at (0, 0); node B at (2*a, 0); node C at (5*a, 0)
             member AB from A to B; member BC from {member}; fixed A; {}; {}
             uniform q on BC; point P on AB at a; couple M at C
             expect deflection(BC, {at}) = {y}; expect moment(AB, a/2) = {moment}
             expect reaction(A) = {reaction}; expect rotation(C) = {slope}",
                middle.replace('#', "B"),
                end.replace('#', "C"),
            );
            holds(&frame, false).map(drop)
        },
    );
}

#[test]
fn the_methods_of_joints_agree_with_the_series_on_beams() {
    #[rustfmt::skip]
    const JOINTS: &[&str] = &[
        "roller at @", "roller at @", "roller at @ settles d", "fixed at @ rotates theta", "guided at @",
        "spring at @ stiffness EI/a^3", "roller at @; rotational spring at @ stiffness EI/a", "roller at @; couple C at @",
    ];
    #[rustfmt::skip]
    const EXTRAS: &[&str] = &[
        "hinge at 3*a", "slider at 3*a", "stiffness 2*EI from 3*a to 6*a", "point P at z", "point P at 0; couple C at 9*a",
        "linear q, 2*q from a to 7*a",
    ];
    let places = select(vec![[0, 4, 9], [2, 4, 8], [0, 2, 8], [1, 5, 9]]);
    let methods = select(&["slope-deflection", "moment-distribution"][..]);
    let beams = (
        places,
        prop::array::uniform3(select(JOINTS)),
        select(EXTRAS),
        methods,
    );
    for_random(16, beams, |(places, joints, extra, method)| {
        let joints = (joints.iter().zip(places))
            .map(|(line, at)| line.replace('@', &format!("{at}*a")) + "\n");
        let joints: String = joints.collect();
        let text = format!(
            "length 9*a\nuniform w\n{joints}{extra}\nmethod {method}\nfind M = moment(7*a)"
        );
        prop_assert!(holds(&text, true)?.contains("The fixed-end moments"));
        Ok(())
    });
}

#[test]
fn an_undetermined_reaction_is_left_out_of_the_default_results() {
    let frame = "frame tied; node A at (0, 0); node B at (l, 0); member AB from A to B
        fixed A; fixed B; uniform q on AB; expect end_moment(AB, B) = q*l^2/12";
    let report = holds(frame, true).unwrap();
    assert!(
        report.contains("horizontal reaction at A is left out"),
        "{report}"
    );
}

#[test]
fn a_member_at_an_angle_leaves_no_sum_of_squared_waves() {
    let report = flexure::derive(
        "frame strut; node A at (0, 0); node B at (s*cos(t), s*sin(t)); member AB from A to B
         fixed A; point P at B; find R = reaction(A)",
    );
    assert_eq!(report.unwrap().formula("R").unwrap(), "P");
}

#[test]
fn an_arch_of_five_chords_is_solved() {
    let nodes = (0..=5).map(|k| format!("node N{k} at (r*(1 - cos({k}*pi/5)), r*sin({k}*pi/5))\n"));
    let members = (1..=5).map(|k| format!("member M{k} from N{} to N{k}\n", k - 1));
    let frame: String = nodes.chain(members).collect();
    // By moments about the left foot, with cos 72° = 0.309017.
    let rest = "pin N0; pin N5; point P at N2; find R = reaction(N5); expect R/P ~ 0.3454915";
    let text = format!("frame arch\n{frame}{rest}\ngiven r = 2, EI = 3");
    holds(&text, false).unwrap();
}
