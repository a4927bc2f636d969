use fairline_curves::nalgebra::point;
use fairline_curves::{BSpline, Curve, CurveError, KnotError, KnotVector, Scalar};
use rstest::rstest;

use crate::specimens::{assert_traces, for_each, pick};

#[rstest]
fn insertion<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, rng| {
        let mut new = vec![pick(curve, rng); curve.degree() + 1];
        let has_room = |&u: &T| curve.knots().multiplicity(u) <= curve.degree();
        new.extend(
            curve
                .knots()
                .breakpoints()
                .into_iter()
                .skip(1)
                .filter(has_room),
        );
        let finer = curve.insert_knots(&new).unwrap();
        assert_eq!(
            finer.control_points().len(),
            curve.control_points().len() + new.len()
        );
        assert_eq!(
            (finer.is_periodic(), finer.domain()),
            (curve.is_periodic(), curve.domain())
        );
        assert_traces(&finer, |u| curve.point(u));
    });
}

#[rstest]
fn elevation<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, _| {
        let higher = curve.elevate(2).unwrap();
        assert_eq!(
            (higher.degree(), higher.is_periodic()),
            (curve.degree() + 2, curve.is_periodic())
        );
        let breakpoints = curve.knots().breakpoints();
        for &u in &breakpoints[1..breakpoints.len() - 1] {
            assert_eq!(higher.knots().smoothness(u), curve.knots().smoothness(u));
        }
        assert_traces(&higher, |u| curve.point(u));
    });
}

#[rstest]
fn splitting_and_concatenating<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, rng| {
        let u = pick(curve, rng);
        let (head, tail) = curve.split(u).unwrap();
        assert_eq!((*head.domain().end(), *tail.domain().start()), (u, u));
        let tail = tail.elevate(1).unwrap();
        let whole = head.concatenate(&tail).unwrap();
        assert_eq!(whole.domain(), curve.domain());
        for part in [head, tail, whole, curve.clamped().unwrap()] {
            assert!(part.knots().is_clamped());
            assert_traces(&part, |u| curve.point(u));
        }
    });
}

#[rstest]
fn reversal_and_reparameterisation<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, _| {
        let (a, b) = curve.domain().into_inner();
        let reversed = curve.reversed().unwrap();
        assert_traces(&reversed, |u| curve.point(a + b - u));
        assert_eq!(&reversed.reversed().unwrap(), curve);
        let two = T::of(2.0);
        let stretched = curve.reparameterize(a * two..=b * two).unwrap();
        assert_traces(&stretched, |u| curve.point(u / two));
    });
}

#[rstest]
fn seams<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, rng| {
        if !curve.is_periodic() {
            return assert_eq!(curve.move_seam(T::zero()), Err(CurveError::NotPeriodic));
        }
        let (a, b) = curve.domain().into_inner();
        for u in [pick(curve, rng), curve.knots().breakpoints()[1]] {
            let (moved, opened) = (curve.move_seam(u).unwrap(), curve.open_at(u).unwrap());
            assert!(moved.is_periodic() && opened.knots().is_clamped());
            for turn in [moved, opened] {
                assert_eq!(turn.domain(), u..=u + (b - a));
                assert_traces(&turn, |u| curve.point(u));
            }
            assert_traces(&curve.trim(u - (b - a)..=b).unwrap(), |u| curve.point(u));
        }
    });
}

#[test]
fn edits_stay_exact_at_the_highest_degree_on_wildly_uneven_knots() {
    let knots = KnotVector::clamped(63, &[0.0, 1e-13, 2e-13, 0.5, 0.5 + 1e-13, 1.0]).unwrap();
    let points = (0..68).map(|i| point![f64::from(i).sin(), f64::from(i * i).cos(), 0.0]);
    let curve = BSpline::new(knots, points.collect()).unwrap();
    let finer = curve.insert_knots(&[0.5e-13, 0.25, 0.5, 0.75]).unwrap();
    assert_traces(&finer.elevate(1).unwrap(), |u| curve.point(u));
}

#[test]
fn concatenation_shares_equal_ends_and_keeps_gaps() {
    let line = |from: f64, to: f64| {
        let knots = KnotVector::bezier(1, 5.0..=6.0).unwrap();
        BSpline::new(knots, vec![point![from], point![to]]).unwrap()
    };
    let knots = |next| line(0.0, 1.0).concatenate(&next).unwrap().knots().clone();
    assert_eq!(knots(line(1.0, 3.0)).as_slice(), [5.0, 5.0, 6.0, 7.0, 7.0]);
    assert_eq!(
        knots(line(2.0, 3.0)).as_slice(),
        [5.0, 5.0, 6.0, 6.0, 7.0, 7.0]
    );
}

#[test]
fn impossible_edits_name_their_cause() {
    use CurveError::*;
    let arc = BSpline::arc(point![0.0, 0.0], 1.0, 0.0..=1.0).unwrap();
    let (value, start, end) = (1.5, 0.0, 1.0);
    assert_eq!(
        arc.insert_knots(&[value]),
        Err(OutsideDomain { value, start, end })
    );
    assert_eq!(
        arc.trim(0.5..=value),
        Err(OutsideDomain { value, start, end })
    );
    assert_eq!(
        arc.trim(end..=start),
        Err(EmptyRange {
            start: end,
            end: start
        })
    );
    assert_eq!(arc.split(end), Err(SplitAtEnd { value: end }));
    assert!(matches!(arc.split(f64::NAN), Err(OutsideDomain { .. })));
    assert!(matches!(
        arc.insert_knots(&[0.5; 4]),
        Err(Knots(KnotError::Multiplicity { .. }))
    ));
    assert!(matches!(
        arc.elevate(usize::MAX),
        Err(Knots(KnotError::DegreeTooHigh { .. }))
    ));
}

#[test]
fn elevation_past_the_limit_of_points_is_refused_before_it_starts() {
    let knots = KnotVector::<f64>::clamped_uniform(1, 1_000_001).unwrap();
    let polygon = BSpline::new(knots, vec![[0.0].into(); 1_000_001]).unwrap();
    let error = polygon.elevate(60).unwrap_err().to_string();
    assert!(error.starts_with("61000001 control points"), "{error}");
}
