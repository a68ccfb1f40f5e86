//! Legendre's elliptic integrals in floats, through Carlson's symmetric ones.
//!
//! See the NIST Digital Library of Mathematical Functions: section 19.26(iii) for the duplication,
//! and equations 19.25.5 and 19.25.9 for Legendre's forms.

/// F(φ, m) and E(φ, m) for |φ| ≤ π/2. `radicand` is 1 − m sin² φ, which a caller can often give
/// with more digits than a subtraction would leave.
pub fn legendre(sine: f64, cosine_squared: f64, radicand: f64, m: f64) -> Option<[f64; 2]> {
    let [first, second] = symmetric([cosine_squared, radicand, 1.0])?;
    Some([first, first - m * sine * sine / 3.0 * second].map(|integral| sine * integral))
}

/// R_F and R_D, if they are real and finite.
fn symmetric(mut arguments: [f64; 3]) -> Option<[f64; 2]> {
    /// Values at the mean are in error by the square of the arguments' spread.
    const SPREAD: f64 = 1e-8;
    /// Each step takes the root of the arguments' ratios, and later quarters their spread.
    const MOST_STEPS: usize = 40;
    let (mut passed, mut weight) = (0.0, 1.0);
    for _ in 0..MOST_STEPS {
        let [x, y, z] = arguments;
        let mean = (x + y + z) / 3.0;
        if arguments
            .iter()
            .all(|own| (own - mean).abs() < SPREAD * mean)
        {
            let weighted = (x + y + 3.0 * z) / 5.0;
            let rest = weight / (weighted * weighted.sqrt());
            return Some([mean.sqrt().recip(), passed + rest]);
        }
        let [a, b, c] = arguments.map(f64::sqrt);
        let shift = a * b + b * c + c * a;
        passed += 3.0 * weight / (c * (z + shift));
        weight /= 4.0;
        arguments = arguments.map(|own| (own + shift) / 4.0);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The test values of Carlson, Numerical Algorithms 10 (1995), section 3.
    #[test]
    fn the_symmetric_integrals_have_their_published_values() {
        let [first, second] = symmetric([2.0, 3.0, 4.0]).unwrap();
        assert!((first - 0.584_082_841_677_15).abs() < 1e-14);
        assert!((second - 0.165_105_272_942_61).abs() < 1e-14);
        assert!((symmetric([0.0, 2.0, 1.0]).unwrap()[1] - 1.797_210_352_103_4).abs() < 1e-13);
    }

    #[test]
    fn an_infinite_or_imaginary_integral_has_no_value() {
        assert_eq!(symmetric([0.0, 0.0, 1.0]), None);
        assert_eq!(symmetric([1.0, -1.0, 1.0]), None);
    }
}
