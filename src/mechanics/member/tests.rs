//! The element against the textbook, under the law as it stands and with one more entry.

use super::{Cause, Element, Segment};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::testing::value;
use crate::algebra::value::Value;
use crate::model::Field::{Deflection, Rotation, Shear, Slope};
use crate::model::Section;

fn under_uniform_load() -> Segment {
    let mut segment = Segment::unloaded(value("l"), Section::new(value("EI"))).unwrap();
    segment.loads.push(Cause::Rate(Shear, value("-q")));
    segment
}

/// The stiffness of the left end, what it carries over, and its fixed-end moment.
fn coefficients(element: &Element) -> [Value; 3] {
    let free = element
        .loaded
        .ends
        .each_ref()
        .map(|end| end[Rotation].clone());
    let relations = element
        .flexibility()
        .inverted(&free, &[None, None])
        .unwrap();
    let [near, far] = relations.moments;
    [
        near.coefficient(0),
        far.coefficient(0),
        near.constant().clone(),
    ]
}

#[test]
fn a_uniform_element_has_the_slope_deflection_coefficients() {
    let element = Element::new(under_uniform_load(), &Assumptions::default()).unwrap();
    assert_eq!(
        coefficients(&element),
        ["4*EI/l", "2*EI/l", "-q*l^2/12"].map(value)
    );
}

/// Przemieniecki, "Theory of Matrix Structural Analysis", section 5.6.
#[test]
fn an_entry_for_shear_gives_timoshenkos_element() {
    let mut segment = under_uniform_load();
    segment
        .law
        .0
        .push((Deflection, Shear, value("p*l^2/(12*EI)")));
    let element = Element::new(segment, &Assumptions::default()).unwrap();
    let wanted = [
        "(4 + p)*EI/(l*(1 + p))",
        "(2 - p)*EI/(l*(1 + p))",
        "-q*l^2/12",
    ];
    assert_eq!(coefficients(&element), wanted.map(value));
    let left = &element.loaded.ends[0];
    assert_eq!(&left[Slope] - &left[Rotation], value("p*q*l^3/(24*EI)"));
}
