use super::{bracketed, file};
use crate::syntax::tree::*;

fn beam(text: &str) -> BeamStatement {
    match file(text).problems.remove(0).structure {
        Structure::Beam(mut all) => all.remove(0).value,
        Structure::Frame(_) => panic!("`{text}` describes a beam"),
    }
}

fn frame(text: &str) -> FrameStatement {
    match file(&format!("frame f; {text}"))
        .problems
        .remove(0)
        .structure
    {
        Structure::Frame(mut all) => all.remove(0).value,
        Structure::Beam(_) => panic!("`{text}` describes a frame"),
    }
}

fn question(text: &str) -> Statement {
    file(text).problems.remove(0).statements.remove(0).value
}

fn listed(values: Vec<&Expr>) -> String {
    values
        .into_iter()
        .map(bracketed)
        .collect::<Vec<_>>()
        .join(" ")
}

fn is(name: &Spanned<crate::algebra::name::Name>, spelling: &str) -> bool {
    name.value.as_str() == spelling
}

/// The statement has that shape, and those expressions in the order of its fields.
macro_rules! assert_statement {
    ($statement:expr, $values:literal, $shape:pat $(if $guard:expr)?) => {
        let statement = $statement;
        assert!(matches!(&statement, $shape $(if $guard)?), "{statement:#?}");
        assert_eq!(listed(statement.expressions()), $values);
    };
}

#[test]
#[rustfmt::skip]
fn a_beam_has_a_length_spans_and_stiffness() {
    use BeamStatement::*;
    assert_statement!(beam("length 2L"), "(2*L)", Length(_));
    assert_statement!(beam("spans a, 4 of l, n of b"), "a 4 l n b", Spans(groups) if groups.len() == 3);
    assert_statement!(beam("stiffness E*I"), "(E*I)", Stiffness { range: None, .. });
    assert_statement!(beam("stiffness k from a to b"), "k a b", Stiffness { .. });
}

#[test]
#[rustfmt::skip]
fn a_beam_has_supports_springs_and_releases() {
    use BeamStatement::*;
    assert_statement!(beam("pin at 0"), "0", Support { kind: SupportKind::Pin, name: None, .. });
    assert_statement!(beam("roller B at L settles d"), "L d", Support { kind: SupportKind::Roller, name: Some(name), rotates: None, .. } if is(name, "B"));
    assert_statement!(beam("fixed at 0 settles d rotates r"), "0 d r", Support { kind: SupportKind::Fixed, .. });
    assert_statement!(beam("guided at 0 rotates r"), "0 r", Support { kind: SupportKind::Guided, settles: None, .. });
    assert_statement!(beam("spring at a stiffness k"), "a k", Spring { kind: SpringKind::Translational, .. });
    assert_statement!(beam("rotational spring at a stiffness k"), "a k", Spring { kind: SpringKind::Rotational, name: None, .. });
    assert_statement!(beam("hinge H at a"), "a", Release { kind: ReleaseKind::Hinge, name: Some(_), .. });
    assert_statement!(beam("slider at a"), "a", Release { kind: ReleaseKind::Slider, .. });
}

#[test]
#[rustfmt::skip]
fn a_beam_has_loads() {
    use BeamStatement::*;
    assert_statement!(beam("point P at a"), "P a", Point { direction: Bearing::Global(Direction::Down), patterned: false, .. });
    assert_statement!(beam("point 2 up at a"), "2 a", Point { direction: Bearing::Global(Direction::Up), .. });
    assert_statement!(beam("couple M at a"), "M a", Couple { sense: Sense::Clockwise, .. });
    assert_statement!(beam("couple M anticlockwise at a"), "M a", Couple { sense: Sense::Counterclockwise, .. });
    assert_statement!(beam("uniform q patterned"), "q", Distributed { intensity: Intensity::Uniform(_), range: None, patterned: true, .. });
    assert_statement!(beam("uniform q on span 2"), "q 2", Distributed { range: Some(Spanned { value: Range::OnSpan(_), .. }), .. });
    assert_statement!(beam("uniform q on each span"), "q", Distributed { range: Some(Spanned { value: Range::OnEachSpan, .. }), .. });
    assert_statement!(beam("linear p, q up from a to b"), "p q a b", Distributed { intensity: Intensity::Linear(..), direction: Bearing::Global(Direction::Up), .. });
    assert_statement!(beam("distributed q*x"), "(q*x)", Distributed { intensity: Intensity::Varying(_), .. });
}

#[test]
#[rustfmt::skip]
fn a_frame_has_nodes_members_and_supports() {
    use FrameStatement::*;
    assert_statement!(frame("node A at (l, h)"), "l h", Node { name, .. } if is(name, "A"));
    assert_statement!(frame("member M from A to B stiffness k"), "k", Member { name, from, to, .. } if is(name, "M") && is(from, "A") && is(to, "B"));
    assert_statement!(frame("stiffness k"), "k", Stiffness { member: None, .. });
    assert_statement!(frame("roller A settles d"), "d", Support { kind: SupportKind::Roller, node, rotates: None, .. } if is(node, "A"));
    assert_statement!(frame("hinge K"), "", Hinge { node, member: None, .. } if is(node, "K"));
    assert_statement!(frame("hinge on BC at C"), "", Hinge { node, member: Some(member), .. } if is(node, "C") && is(member, "BC"));
}

#[test]
#[rustfmt::skip]
fn a_frame_has_loads() {
    use FrameStatement::*;
    assert_statement!(frame("point H right at B"), "H", Point { direction: Bearing::Global(Direction::Right), place: Place::Node(node), .. } if is(node, "B"));
    assert_statement!(frame("point P on BC at a"), "P a", Point { direction: Bearing::Global(Direction::Down), place: Place::Member { member, .. }, .. } if is(member, "BC"));
    assert_statement!(frame("couple M counterclockwise at B"), "M", Couple { sense: Sense::Counterclockwise, .. });
    assert_statement!(frame("uniform q left on BC projected"), "q", Distributed { direction: Bearing::Global(Direction::Left), projected: true, .. });
    assert_statement!(frame("linear p, q up on BC from a to b"), "p q a b", Distributed { direction: Bearing::Global(Direction::Up), projected: false, .. });
}

#[test]
fn a_chain_of_assumptions_is_taken_apart_with_the_lesser_first() {
    let statement = question("assume 0 < a <= L/2, c > b");
    assert_eq!(listed(statement.expressions()), "0 a a (L/2) b c");
    assert!(
        matches!(statement, Statement::Assume(all) if all.iter().map(|one| one.strict).eq([true, false, true]))
    );
}

#[test]
fn settings_choose_signs_theory_and_method() {
    for (text, expected) in [
        (
            "positive deflection up",
            Statement::PositiveDeflection(Vertical::Up),
        ),
        (
            "positive moment hogging",
            Statement::PositiveMoment(Bending::Hogging),
        ),
        (
            "positive moment sagging",
            Statement::PositiveMoment(Bending::Sagging),
        ),
        ("theory large", Statement::Theory(Theory::Large)),
        ("theory small", Statement::Theory(Theory::Small)),
        ("method maclaurin", Statement::Method(Method::Maclaurin)),
        (
            "method three-moment",
            Statement::Method(Method::ThreeMoment),
        ),
        (
            "method slope-deflection",
            Statement::Method(Method::SlopeDeflection),
        ),
        (
            "method moment-distribution",
            Statement::Method(Method::MomentDistribution),
        ),
        (
            "method finite-series",
            Statement::Method(Method::FiniteSeries),
        ),
        ("method fourier", Statement::Method(Method::Fourier)),
        (
            "method equivalent-system",
            Statement::Method(Method::EquivalentSystem),
        ),
    ] {
        assert_eq!(question(text), expected);
    }
    assert_statement!(
        question("method taylor at a"),
        "a",
        Statement::Method(Method::Taylor { .. })
    );
}

#[test]
#[rustfmt::skip]
fn questions_name_values_relations_and_tables() {
    use Statement::{Find, Given, Let, Relate, Table, Units};
    assert_statement!(question("let k = a/b"), "(a/b)", Let { name, .. } if is(name, "k"));
    assert_statement!(question("find y = a-b->kN*m"), "(a-b)", Find(self::Find { unit: Some(unit), .. }) if unit.to_string() == "kN*m");
    assert_statement!(question("relate r: A = b for A, B"), "A b", Relate { name, quantities, .. } if is(name, "r") && quantities.len() == 2);
    assert_statement!(question("table t = y for x from 0 to l step s, c from 1 to 3"), "y 0 l s 1 3", Table(table) if is(&table.axes[1].variable, "c"));
    assert_statement!(question("table t = y for x from 0 to 1 as decimals 3"), "y 0 1", Table(table) if table.style == Some(TableStyle::Decimals { places: Some(3) }));
    assert_statement!(question("given L = 6 m, q = 12 kN/m"), "[6 m] [12 kN/m]", Given(_));
    assert_statement!(question("units kN, m"), "", Units(units) if units.len() == 2);
}

#[test]
#[rustfmt::skip]
fn an_expectation_is_exact_near_or_of_a_relation() {
    use {Expectation::*, Statement::Expect};
    assert_statement!(question("expect a = b"), "a b", Expect(Equal { .. }));
    assert_statement!(question("expect a != b"), "a b", Expect(Unequal { .. }));
    assert_statement!(question("expect a ~ -11.5 mm"), "a (-[23/2 mm])", Expect(Near { percent: None, .. }));
    assert_statement!(question("expect a ~ b within 2%"), "a b", Expect(Near { percent: Some(share), .. }) if share.value.value.to_string() == "2");
    assert_statement!(question("expect r: a = b"), "a b", Expect(Relation { name, .. }) if is(name, "r"));
}
