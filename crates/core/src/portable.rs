//! Sines and powers that are the same on every platform, which those of the system's maths library are not.

use std::f64::consts::FRAC_PI_2;

// Minimax coefficients on ±π/4, by rising power of x². They are those of Arm's Optimized Routines, which glibc has
// too: revision 1 was made with its sines, and any that round otherwise would change a rope puzzle now and then.
const SINE_OVER_X: [f64; 4] = [1.0, -0.16666654943701084, 0.008332178146138854, -0.00019517298981385725];
const COSINE: [f64; 5] =
    [1.0, -0.49999999725108224, 0.041666623324344516, -0.001388676379437604, 2.4390450703564542e-05];

/// The sine and the cosine of an angle in radians.
#[inline]
pub fn sin_cos(angle: f32) -> (f32, f32) {
    let quarters = (f64::from(angle) / FRAC_PI_2).round();
    let rest = quarters.mul_add(-FRAC_PI_2, angle.into());
    let polynomial = |terms: &[f64]| terms.iter().rev().fold(0.0, |sum, term| sum * rest * rest + term);
    let (sine, cosine) = ((rest * polynomial(&SINE_OVER_X)) as f32, polynomial(&COSINE) as f32);
    match quarters as i64 & 3 {
        0 => (sine, cosine),
        1 => (cosine, -sine),
        2 => (-sine, -cosine),
        _ => (-cosine, sine),
    }
}

/// Raises `base` to a power by repeated squaring, which fixes the order of the roundings.
#[inline]
pub fn power(mut base: f32, mut exponent: u32) -> f32 {
    let mut product = 1.0;
    while exponent > 0 {
        product *= if exponent & 1 == 1 { base } else { 1.0 };
        (base, exponent) = (base * base, exponent >> 1);
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sines_are_those_of_revision_1_where_libraries_disagree() {
        let bits = |degrees: f32| <[f32; 2]>::from(sin_cos(degrees.to_radians())).map(f32::to_bits);
        assert_eq!(
            [13.0, 19.0, 22.0, -103.0, 188.0].map(bits),
            [
                [1046894994, 1064923217],
                [1051111647, 1064439169],
                [1052757104, 1064131564],
                [3212406865, 3194378639],
                [3188622182, 3212673589]
            ]
        );
    }

    #[test]
    fn sines_and_powers_are_right() {
        for angle in (-9000..9000_i16).map(|step| f32::from(step) / 97.0) {
            let ((sine, cosine), exact) = (sin_cos(angle), f64::from(angle).sin_cos());
            assert!((f64::from(sine) - exact.0).abs() < 1e-7 && (f64::from(cosine) - exact.1).abs() < 1e-7);
        }
        assert_eq!([0, 1, 5, 10].map(|exponent| power(2.0, exponent)), [1.0, 2.0, 32.0, 1024.0]);
    }
}
