//! Carlson's symmetric elliptic integrals, from which Legendre's follow.
//!
//! See the NIST Digital Library of Mathematical Functions: section 19.26(iii) for the duplication,
//! and equations 19.24.10 and 19.24.11 for the bounds.

use num_rational::BigRational;

use super::Enclosure;

impl Enclosure {
    /// R_F(x, y, z) and R_D(x, y, z), unless an argument may be negative, or `y` or `z` zero.
    ///
    /// Duplication draws the arguments together. Each integral lies between two means of their
    /// roots, which then agree to second order.
    pub fn carlson(mut arguments: [Self; 3]) -> Option<[Self; 2]> {
        let bits = arguments[0].bits;
        let share =
            |above: i32, below: i32| Self::of(&BigRational::new(above.into(), below.into()), bits);
        let (mut passed, mut weight) = (share(0, 1), share(1, 1));
        loop {
            let [x, y, z] = arguments.each_ref().map(Self::sqrt);
            let roots = [x?, y?, z?];
            let [x, y, z] = &roots;
            let bounds = |last: i32| {
                let mean = |[x, y, z]: &[Self; 3]| {
                    &(&(x + y) + &(z * &share(last, 1))) * &share(1, 2 + last)
                };
                let upper = mean(&[x.recip()?, y.recip()?, z.recip()?]);
                Some((mean(&roots).recip()?, upper))
            };
            if let Some((lower, upper)) = bounds(1)
                && upper.lower <= lower.upper
            {
                let (least, most) = bounds(3)?;
                let rest = &weight * &least.hull(most).powi(3);
                return Some([lower.hull(upper), &passed + &rest]);
            }
            y.recip()?;
            let shift = &(&(x * y) + &(y * z)) + &(z * x);
            let term = (z * &(&arguments[2] + &shift)).recip()?;
            passed = &passed + &(&(&weight * &share(3, 1)) * &term);
            weight = weight.scaled(-2);
            arguments = arguments.map(|own| (&own + &shift).scaled(-2));
        }
    }
}
