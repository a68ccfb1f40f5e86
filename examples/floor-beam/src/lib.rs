//! The formulas of a floor beam, derived from `propped.beam` whenever that file changes.

include!(concat!(env!("OUT_DIR"), "/propped.rs"));

#[test]
fn the_middle_deflects_as_the_handbook_says() {
    let beam = Propped {
        L: 6.0,
        q: 12.0,
        EI: 17e3,
    };
    assert_eq!(beam.check(), Ok(()));
    let handbook = 12.0 * 6.0_f64.powi(4) / (192.0 * 17e3);
    assert!((beam.y(3.0) - handbook).abs() < 1e-15);
}
