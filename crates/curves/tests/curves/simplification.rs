use fairline_curves::nalgebra::point;
use fairline_curves::{BSpline, Curve, CurveError, KnotVector, Scalar, evenly_spaced};
use rstest::rstest;

use crate::specimens::{assert_traces, distance, exact, for_each, pick};

#[rstest]
fn removal_undoes_insertion<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, rng| {
        let u = pick(curve, rng);
        let finer = curve.insert_knots(&[u]).unwrap();
        let undone = finer.remove_knot(u, exact());
        if finer.control_points().len() <= curve.degree() {
            return assert_eq!(
                undone,
                Err(CurveError::KnotNotRemovable { value: u.as_f64() })
            );
        }
        let undone = undone.unwrap().curve;
        assert_eq!(undone.knots(), curve.knots());
        assert_traces(&undone, |u| curve.point(u));
        let thinned = finer.remove_knots(exact()).unwrap().curve;
        assert!(thinned.control_points().len() <= curve.control_points().len());
        assert_traces(&finer, |u| thinned.point(u));
    });
}

#[rstest]
fn removal_keeps_its_bound<T: Scalar>(
    #[values(0_f32, 0_f64)] _type: T,
    #[values(0.2, 0.5, 5.0)] tolerance: f64,
) {
    let mut removed = 0;
    for_each::<T>(|curve, _| {
        let simpler = curve.remove_knots(T::of(tolerance)).unwrap();
        assert!(simpler.error <= T::of(tolerance));
        assert!(distance(curve, |u| simpler.curve.point(u)) <= simpler.error + exact());
        assert_eq!(simpler.curve.is_periodic(), curve.is_periodic());
        assert_eq!(simpler.curve.domain(), curve.domain());
        removed += curve.control_points().len() - simpler.curve.control_points().len();
    });
    assert!(removed > 0);
}

#[test]
fn a_dense_smooth_curve_loses_most_knots() {
    let knots = KnotVector::periodic_uniform(3, 2000).unwrap();
    let angles = evenly_spaced(0.0..=std::f64::consts::TAU, 2001).take(2000);
    let ring = BSpline::new(
        knots,
        angles.map(|a| point![a.cos(), a.sin(), 0.0]).collect(),
    )
    .unwrap();
    let simpler = ring.remove_knots(1e-4).unwrap();
    // The best cubic errs by about h⁴/720 on a unit circle, so 13 spans are needed.
    assert!(
        simpler.curve.control_points().len() <= 32,
        "{}",
        simpler.curve.control_points().len()
    );
    assert!(distance(&ring, |u| simpler.curve.point(u)) <= simpler.error);
}

#[rstest]
fn reduction_undoes_elevation<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, _| {
        let lower = curve.elevate(1).unwrap().reduce(exact()).unwrap().curve;
        assert_eq!(
            (lower.degree(), lower.is_periodic()),
            (curve.degree(), curve.is_periodic())
        );
        assert_traces(&lower, |u| curve.point(u));
        if curve.knots().is_clamped() {
            assert_eq!(lower.knots(), curve.knots());
        }
    });
}

#[rstest]
fn reduction_keeps_its_bound<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, _| match curve.reduce(T::LARGEST) {
        Ok(lower) => {
            assert!(distance(curve, |u| lower.curve.point(u)) <= lower.error + exact());
            let strict = curve.reduce(lower.error * T::of(0.5));
            assert!(matches!(strict, Err(CurveError::ToleranceNotKept { .. })));
        }
        Err(CurveError::LowestDegree) => assert_eq!(curve.degree(), 0),
        Err(error) => assert!(
            error == CurveError::WeightWouldVanish && curve.is_rational(),
            "{error}"
        ),
    });
}

#[test]
fn the_reported_error_is_close_to_the_true_one() {
    let points = vec![point![0.0, 0.0], point![1.0, 2.0], point![2.0, 0.0]];
    let arch = BSpline::new(KnotVector::bezier(2, 0.0..=1.0).unwrap(), points).unwrap();
    assert_eq!(arch.reduce(2.0).unwrap().error, 1.0);
}

#[rstest]
fn bad_tolerances_are_refused(#[values(0.0, -1.0, f64::NAN, f64::INFINITY)] tolerance: f64) {
    let circle = BSpline::circle(point![0.0, 0.0], 1.0).unwrap();
    for result in [circle.remove_knots(tolerance), circle.reduce(tolerance)] {
        assert!(matches!(result, Err(CurveError::InvalidTolerance { .. })));
    }
}

#[rstest]
fn cubics_keep_their_bound(#[values(0.1, 1e-5)] tolerance: f64) {
    for_each::<f64>(|curve, _| {
        let cubics = curve.to_cubics(tolerance).unwrap();
        assert!(cubics.error <= tolerance && cubics.curve.degree() == 3);
        assert!(distance(cubics.curve.as_bspline(), |u| curve.point(u)) <= cubics.error);
        assert!(matches!(
            curve.to_cubics(1e-17),
            Err(CurveError::ToleranceNotKept { .. })
        ));
    });
}
