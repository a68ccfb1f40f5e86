//! The element against the textbook, with and without shear.

use super::{Cause, Element, Segment};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::testing::value;
use crate::algebra::value::Value;
use crate::model::Field::{Rotation, Shear, Slope};
use crate::model::Section;

fn under_uniform_load(shear: Option<&str>) -> Segment {
    let section = Section {
        shear: shear.map(value),
        ..Section::new(value("EI"))
    };
    let mut segment = Segment::unloaded(value("l"), section).unwrap();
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
    let element = Element::new(under_uniform_load(None), &Assumptions::default()).unwrap();
    assert_eq!(
        coefficients(&element),
        ["4*EI/l", "2*EI/l", "-q*l^2/12"].map(value)
    );
}

/// Przemieniecki, "Theory of Matrix Structural Analysis", section 5.6.
#[test]
fn an_entry_for_shear_gives_timoshenkos_element() {
    let segment = under_uniform_load(Some("12*EI/(p*l^2)"));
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
