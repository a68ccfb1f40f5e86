//! Prints the deflection of a 6 m floor beam at each metre. Its numbers are in kN and m.

use floor_beam::Propped;

fn main() -> Result<(), &'static str> {
    let beam = Propped {
        L: 6.0,
        q: 12.0,
        EI: 17e3,
    };
    beam.check()?;
    println!("moment at the wall: {} kN m", beam.M_A());
    for x in (0..=6).map(f64::from) {
        println!("x = {x} m: {:.2} mm", 1000.0 * beam.y(x));
    }
    Ok(())
}
