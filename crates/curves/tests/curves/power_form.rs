use fairline_curves::nalgebra::vector;
use fairline_curves::{Curve, CurveError, PiecewisePolynomial, Point, SVector};

use crate::specimens::{distance, for_each};

#[test]
fn the_power_form_is_the_same_curve_both_ways() {
    for_each::<f64>(|curve, _| {
        let powers = match PiecewisePolynomial::from_curve(curve) {
            Err(error) => {
                return assert!(curve.is_rational() && error == CurveError::NotPolynomial);
            }
            Ok(powers) => powers,
        };
        let horner = |u: f64| {
            let piece = powers.breakpoints().partition_point(|&start| start <= u) - 1;
            let terms = powers.pieces().nth(piece).unwrap().iter().rev();
            let offset = u - powers.breakpoints()[piece];
            Point::from(terms.fold(SVector::zeros(), |sum, term| sum * offset + term))
        };
        // The coefficients of a polynomial within ±1 sum to at most 3 to the degree.
        let rounding = 3_f64.powi(curve.degree() as i32) * 16.0 * f64::EPSILON;
        assert!(distance(curve, horner) <= rounding);
        let back = powers.to_bspline().unwrap();
        assert!(distance(curve, |u| back.point(u)) <= rounding);
    });
}

#[test]
fn smoothness_is_recovered_by_knot_removal() {
    // u² on both pieces.
    let terms = [0.0, 0.0, 1.0, 4.0, 4.0, 1.0].map(|c| vector![c]).to_vec();
    let powers = PiecewisePolynomial::new(2, vec![0.0, 2.0, 3.0], terms).unwrap();
    let parabola = powers
        .to_bspline()
        .unwrap()
        .remove_knots(1e-12)
        .unwrap()
        .curve;
    assert_eq!(parabola.control_points().len(), 3);
    assert!((parabola.point(2.5).x - 6.25_f64).abs() < 1e-14);
}

#[test]
fn bad_coefficients_are_named() {
    let new = |terms: &[f64]| {
        PiecewisePolynomial::new(
            1,
            vec![0.0, 1.0],
            terms.iter().map(|&c| vector![c]).collect(),
        )
    };
    let (expected, count) = (2, 1);
    assert_eq!(
        new(&[1.0]),
        Err(CurveError::CoefficientCount { expected, count })
    );
    assert_eq!(
        new(&[1.0, f64::NAN]),
        Err(CurveError::CoefficientNotFinite { index: 1 })
    );
}
