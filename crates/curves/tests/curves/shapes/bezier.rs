use fairline_curves::{
    BSpline, BezierSpline, Curve, CurveError, Point, Scalar, evenly_spaced, nalgebra::point,
};
use rand::SeedableRng;
use rand_pcg::Pcg64;

use super::{PLACES, random_bezier, wander};

const SEGMENTS: usize = 6;
const BREAKPOINTS: [f64; SEGMENTS + 1] = [0.0, 1.0, 3.0, 4.0, 8.0, 8.5, 10.0];

/// `part` equals `whole` on its own domain, for curves of size 30 or less.
fn assert_same<T: Scalar, const D: usize>(part: &impl Curve<T, D>, whole: &impl Curve<T, D>) {
    for u in evenly_spaced(part.domain(), 17) {
        assert!((part.point(u) - whole.point(u)).norm() < T::of(30.0 * 32.0) * T::EPSILON);
    }
}

fn edits_keep_the_curve<T: Scalar>() {
    let rng = &mut Pcg64::seed_from_u64(6);
    for degree in 0..=10 {
        let curve = random_bezier::<T>(rng, degree, degree % 2 == 1, PLACES[0]);
        let (before, after) = curve.split(T::of(1.25)).unwrap();
        assert_same(
            &curve,
            &curve.over(T::of(0.98)..=*curve.domain().end()).unwrap(),
        );
        assert_eq!(curve.de_casteljau_points(T::of(1.25)).len(), degree + 1);
        let segments = [before, after.elevate(2).unwrap()];
        assert_same(
            &BezierSpline::from_segments(&segments, T::of(1e-4)).unwrap(),
            &curve,
        );
    }
}

#[test]
fn edits_keep_the_curve_in_both_precisions() {
    edits_keep_the_curve::<f32>();
    edits_keep_the_curve::<f64>();
}

/// The quadratic or cubic spline on uneven breakpoints, six segments long.
fn from_de_boor(degree: usize, closed: bool, points: &[Point<f64, 3>]) -> BezierSpline {
    let build = if closed {
        BezierSpline::closed_from_de_boor_points
    } else {
        BezierSpline::from_de_boor_points
    };
    build(degree, &BREAKPOINTS, points.to_vec()).unwrap()
}

fn de_boor_polygons() -> [(usize, bool, Vec<Point<f64, 3>>); 4] {
    let rng = &mut Pcg64::seed_from_u64(7);
    [(2, false), (3, false), (2, true), (3, true)].map(|(degree, closed)| {
        let count = SEGMENTS + if closed { 0 } else { degree };
        (degree, closed, wander(rng, count, PLACES[0]))
    })
}

#[test]
fn de_boor_points_come_back() {
    for (degree, closed, points) in de_boor_polygons() {
        let spline = from_de_boor(degree, closed, &points);
        let continuity = spline.continuity(Default::default());
        assert_eq!(continuity.parametric_order(), Some(degree - 1));
        assert_eq!(spline.is_periodic(), closed);
        let back = spline.to_de_boor_form(1e-12).unwrap();
        assert_eq!(back.control_points().len(), points.len());
        for (found, point) in back.control_points().iter().zip(&points) {
            assert!((found - point).norm() < 1e-12);
        }
        let rough = spline
            .with_breakpoints(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0])
            .unwrap();
        assert!(matches!(
            rough.to_de_boor_form(1e-6),
            Err(CurveError::ToleranceNotKept { .. })
        ));
    }
}

#[test]
fn bezier_points_divide_the_de_boor_polygon_as_the_steps_do() {
    let divide =
        |a: Point<f64, 3>, b, before: f64, after: f64| a.lerp(&b, before / (before + after));
    for (degree, closed, points) in de_boor_polygons() {
        let spline = from_de_boor(degree, closed, &points);
        let bezier = |i: usize| spline.control_points()[i % spline.control_points().len()];
        let de_boor = |i: usize| points[i % points.len()];
        let step = |i: isize| match i.rem_euclid(SEGMENTS as isize) {
            j if closed || j == i => BREAKPOINTS[j as usize + 1] - BREAKPOINTS[j as usize],
            _ => 0.0,
        };
        for i in 0..SEGMENTS {
            let [before, own, after] = [-1, 0, 1].map(|offset| step(i as isize + offset));
            let (first, last) = (degree * i, degree * (i + 1));
            let mut expected = match degree {
                2 => vec![de_boor(i + 1)],
                _ => vec![
                    divide(de_boor(i + 1), de_boor(i + 2), before, own + after),
                    divide(de_boor(i + 1), de_boor(i + 2), before + own, after),
                ],
            };
            expected.push(if closed || i + 1 < SEGMENTS {
                divide(bezier(last - 1), bezier(last + 1), own, after)
            } else {
                de_boor(i + degree)
            });
            for (index, point) in (first + 1..).zip(expected) {
                assert!(
                    (bezier(index) - point).norm() < 1e-13,
                    "{degree} {closed} {index}"
                );
            }
        }
    }
}

#[test]
fn a_de_boor_point_moves_only_the_segments_it_acts_on() {
    for (degree, closed, points) in de_boor_polygons() {
        let spline = from_de_boor(degree, closed, &points);
        for index in 0..points.len() {
            let mut moved = points.clone();
            moved[index].y += 1.0;
            let moved = from_de_boor(degree, closed, &moved);
            for (i, (old, new)) in spline.bezier_spans().zip(moved.bezier_spans()).enumerate() {
                let acts = (i..=i + degree).any(|j| j % points.len() == index);
                let change = old.control_points().iter().zip(new.control_points());
                let change = change.map(|(a, b)| (a - b).norm()).fold(0.0, f64::max);
                assert_eq!(change > 1e-13, acts, "{degree} {closed} {index} {i}");
            }
        }
    }
}

#[test]
fn a_circle_converts_and_closes_again() {
    let circle = BSpline::circle(point![1.0, 2.0], 3.0).unwrap();
    assert_same(&circle.bezier_spline().unwrap(), &circle);
    let spans: Vec<_> = circle.bezier_spans().collect();
    let closed = BezierSpline::from_segments(&spans, 1e-14)
        .unwrap()
        .close(1e-14)
        .unwrap();
    assert_eq!(
        (closed.is_periodic(), closed.control_points().len()),
        (true, 8)
    );
    assert_same(&closed, &circle);
}

#[cfg(feature = "serde")]
#[test]
fn loading_checks_the_knots() {
    let circle = BSpline::circle(point![1.0, 2.0], 3.0).unwrap();
    let spline = circle.bezier_spline().unwrap();
    let text = ron::to_string(&spline).unwrap();
    assert_eq!(ron::from_str(&text), Ok(spline));
    assert!(ron::from_str::<fairline_curves::Bezier<f64, 2>>(&text).is_err());
    let finer = ron::to_string(&circle.insert_knots(&[1.0]).unwrap()).unwrap();
    assert!(ron::from_str::<BezierSpline<f64, 2>>(&finer).is_err());
}
