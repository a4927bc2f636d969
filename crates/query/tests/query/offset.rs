use std::f64::consts::{FRAC_PI_2, PI, TAU};

use fairline_curves::{KnotVector, evenly_spaced};
use fairline_query::nalgebra::{Rotation2, Vector2, point};
use fairline_query::{BSpline, ClosestPoint, Curve, Point, QueryError, offset};
use rand::Rng;
use rstest::rstest;

use crate::specimens::{self, moved, samples, spline};

type Planar = BSpline<f64, 2>;

fn left(tangent: Vector2<f64>) -> Vector2<f64> {
    Vector2::new(-tangent.y, tangent.x)
}

/// A polyline within about `slack` of the true offset, from the curve's own points and tangents.
fn brute_force(curve: &Planar, distance: f64, slack: f64) -> Planar {
    let step = (4.0 * slack / distance.abs()).sqrt().min(0.05);
    let mut poses: Vec<(Point<f64, 2>, Vector2<f64>)> = Vec::new();
    for span in curve.bezier_spans() {
        let points = span.as_bspline().control_points();
        if points
            .iter()
            .all(|point| (point - points[0]).norm() < 1e-14)
        {
            continue;
        }
        let mut ahead: Vec<_> = evenly_spaced(span.domain(), 17).collect();
        ahead.reverse();
        let (pose, mut u) = (|u| (span.point(u), span.tangent(u)), ahead[16]);
        while let Some(&next) = ahead.last() {
            let (a, b) = (pose(u), pose(next));
            let turn =
                (a.1 - b.1).norm() + (a.1 + b.1 - 2.0 * span.tangent(u.midpoint(next))).norm();
            // A chord across a cusp of the offset would cut off its tip.
            let runs_back = |u| distance * span.signed_curvature(u) > 1.0;
            let hides_tip = runs_back(u) != runs_back(next) && (a.0 - b.0).norm() > slack;
            if next - u > 1e-13
                && (hides_tip || turn > step || turn * (a.0 - b.0).norm() > 4.0 * slack)
            {
                ahead.push(u.midpoint(next));
            } else {
                poses.push(b);
                u = ahead.pop().unwrap();
            }
        }
    }
    let (start, end) = curve.domain().into_inner();
    if curve.is_periodic() || curve.point(start) == curve.point(end) {
        poses.push(poses[0]);
    }
    let mut points = vec![(poses[0].0 + left(poses[0].1) * distance).into()];
    for pair in poses.windows(2) {
        let [(from, arriving), (to, leaving)] = [pair[0], pair[1]];
        let mut angle = arriving.perp(&leaving).atan2(arriving.dot(&leaving));
        if angle.abs() > PI - 1e-6 {
            angle = -PI * distance.signum();
        }
        for share in evenly_spaced(0.0..=1.0, 2 + (angle.abs() / step) as usize).skip(1) {
            let normal = Rotation2::new(angle * share) * left(arriving);
            points.push((from + (to - from) * share + normal * distance).into());
        }
    }
    spline(1, &points)
}

/// How far the samples of each curve are from the other, at most.
fn apart(result: &Planar, polyline: &Planar) -> f64 {
    let one_way = |from: &Planar, count, to: &Planar| {
        let index = ClosestPoint::new(to);
        let distance = |(_, point): &(f64, _)| index.to(point).unwrap().distance;
        samples(from, count)
            .iter()
            .map(distance)
            .fold(0.0, f64::max)
    };
    one_way(result, 9, polyline).max(one_way(polyline, 2, result))
}

#[test]
fn random_offsets_keep_the_tolerance_both_ways() {
    specimens::for_each::<2>(2000, |curve, rng| {
        let points = curve.control_points();
        if points.iter().all(|point| *point == points[0]) {
            return;
        }
        let distance =
            10_f64.powf(rng.random_range(-2.5..0.3)) * [1.0, -1.0][rng.random_range(0..2)];
        let tolerance = 10_f64.powf(rng.random_range(-4.0..-1.5));
        let found = offset(curve, distance, tolerance).unwrap();
        let error = apart(
            &found.curve,
            &brute_force(curve, distance, tolerance / 20.0),
        );
        assert!(
            error <= tolerance,
            "{error} above {tolerance} at {distance}"
        );
        assert!(found.curve.is_periodic() || !curve.is_periodic());
        assert!(found.cusps.is_sorted());
    });
}

#[test]
fn every_change_of_direction_has_a_cusp() {
    specimens::for_each::<2>(2000, |curve, rng| {
        let distance = rng.random_range(-0.5..0.5);
        let cusps = offset(curve, distance, 1e-3).unwrap().cusps;
        let advance = |u| 1.0 - distance * curve.signed_curvature(u);
        for span in curve.knots().spans() {
            let places: Vec<_> = evenly_spaced(span.interval(), 60).collect();
            for pair in places[1..59]
                .windows(2)
                .filter(|pair| curve.derivative(pair[0], 1).norm() > 1e-3)
            {
                let inside = cusps.iter().filter(|u| (pair[0]..pair[1]).contains(u));
                let changes = advance(pair[0]) * advance(pair[1]) < 0.0;
                let turns_back = curve.tangent(pair[0]).dot(&curve.tangent(pair[1])) < -0.999;
                assert!(
                    turns_back || changes == (inside.count() % 2 == 1),
                    "{pair:?} {cusps:?}"
                );
            }
        }
    });
}

#[rstest]
fn a_circle_gives_a_smooth_circle(
    #[values(0.5, -3.0, 5.0)] distance: f64,
    #[values((1.0, 0.0), (1e-6, 0.0), (1e6, 0.0), (1.0, 5e6))] (scale, shift): (f64, f64),
) {
    let ring = moved(
        &BSpline::circle(point![0.0, 0.0], 2.0).unwrap(),
        scale,
        shift,
    );
    let found = offset(&ring, distance * scale, 1e-6 * scale).unwrap();
    let radius = (2.0 - distance).abs();
    for (_, point) in samples(&found.curve, 9) {
        assert!(((point - point![shift, shift]).norm() / scale - radius).abs() <= 1e-6);
    }
    let count = found.curve.control_points().len();
    // The error of interpolation on even knots is r α⁴ / 384.
    assert!(
        (count as f64) < 1.35 * TAU / (384e-6 / radius).powf(0.25),
        "{count}"
    );
    assert_eq!(found.curve.knots().breakpoints().len(), count + 1);
    assert!(found.curve.is_periodic() && found.cusps.is_empty());
}

#[test]
fn a_circle_shrinks_to_its_centre() {
    let found = offset(&BSpline::circle(point![1.0, 2.0], 2.0).unwrap(), 2.0, 1e-9).unwrap();
    assert!(
        samples(&found.curve, 5)
            .iter()
            .all(|(_, point)| (point - point![1.0, 2.0]).norm() < 1e-9)
    );
    assert_eq!(found.cusps, []);
}

#[test]
fn a_parabola_has_cusps_where_its_radius_is_the_distance() {
    let parabola = spline(2, &[[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]]);
    // The radius of y = x² is (1 + 4x²)^(3/2) / 2.
    let x = (2_f64.powf(2.0 / 3.0) - 1.0).sqrt() / 2.0;
    let cusps = offset(&parabola, 1.0, 1e-6).unwrap().cusps;
    assert_eq!(cusps.len(), 2);
    assert!(
        (cusps[0] - (1.0 - x) / 2.0).abs() < 1e-14 && (cusps[1] - (1.0 + x) / 2.0).abs() < 1e-14
    );
    for distance in [0.49, -1.0] {
        assert_eq!(offset(&parabola, distance, 1e-6).unwrap().cusps, []);
    }
}

fn length(curve: &Planar) -> f64 {
    fairline_query::ArcLength::precise(curve).total()
}

#[test]
fn a_square_has_round_joins_outside_and_loops_inside() {
    let square = spline(
        1,
        &[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]],
    );
    let [outer, inner] = [-0.5, 0.5].map(|distance| offset(&square, distance, 1e-6).unwrap());
    for found in [&outer, &inner] {
        assert!(found.curve.is_periodic() && (length(&found.curve) - 8.0 - PI).abs() < 1e-5);
    }
    assert_eq!(outer.cusps, []);
    assert_eq!(inner.cusps, [0.0, 0.25, 0.5, 0.75]);
    let knots = outer.curve.knots();
    assert!(
        knots
            .breakpoints()
            .iter()
            .all(|&u| knots.smoothness(u) >= Some(1))
    );
}

#[rstest]
fn a_cusp_is_capped_on_either_side(#[values(0.1, -0.1)] distance: f64) {
    let cusp = spline(3, &[[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]]);
    let index = ClosestPoint::new(&offset(&cusp, distance, 1e-7).unwrap().curve);
    assert!(index.to(&point![0.5, 0.85]).unwrap().distance < 1e-7);
}

#[test]
fn gaps_stay_and_what_stands_still_is_passed_over() {
    let knots =
        KnotVector::from_breakpoints(1, &[0.0, 1.0, 2.0, 3.0, 4.0], &[2, 1, 1, 2, 2]).unwrap();
    let points = [
        [0.0, 0.0],
        [1.0, 0.0],
        [1.0, 0.0],
        [1.0, -1.0],
        [5.0, 5.0],
        [6.0, 5.0],
    ];
    let broken = BSpline::new(knots, points.map(Point::from).to_vec()).unwrap();
    let found = offset(&broken, 1.0, 1e-7).unwrap().curve;
    assert!((length(&found) - 3.0 - FRAC_PI_2).abs() < 1e-6);
    assert!(found.control_points().ends_with(&[point![6.0, 6.0]]));
}

#[test]
fn a_point_gives_a_circle_and_zero_distance_the_source() {
    let dot = spline(2, &[[3.0, 4.0]; 5]);
    let ring = offset(&dot, 2.0, 1e-7).unwrap().curve;
    assert!(ring.is_periodic() && (length(&ring) - 2.0 * TAU).abs() < 1e-6);
    assert_eq!(offset(&dot, 0.0, 1e-7).unwrap().curve, dot);
}

#[test]
fn extreme_sizes_and_tolerances_give_answers() {
    specimens::for_each::<2>(28, |curve, _| {
        let expected = offset(curve, 0.1, 1e-7).unwrap().curve;
        for (scale, shift) in [(1e-6, 0.0), (1e6, 0.0), (1.0, 5e6)] {
            let found = offset(&moved(curve, scale, shift), 0.1 * scale, 1e-4 * scale)
                .unwrap()
                .curve;
            let index = ClosestPoint::new(&expected);
            for (_, point) in samples(&moved(&found, 1.0 / scale, -shift), 3) {
                assert!(
                    index.to(&point).unwrap().distance <= 1e-4,
                    "{scale} {shift}"
                );
            }
        }
        for (distance, tolerance) in [(1e-300, 1e-3), (1e9, 1e3), (0.1, 1e300), (0.1, 3.0)] {
            assert_eq!(
                offset(curve, distance, tolerance).unwrap().curve.degree(),
                3
            );
        }
    });
}

#[test]
fn a_level_curve_in_space_keeps_its_height_in_single_precision() {
    let ring = BSpline::circle(point![0.0_f32, 0.0, 7.0], 2.0).unwrap();
    let found = offset(&ring, -1.0, 1e-3).unwrap().curve;
    for point in evenly_spaced(found.domain(), 200).map(|u| found.point(u)) {
        assert!(
            ((point - point![0.0, 0.0, 7.0]).norm() - 3.0).abs() < 1e-3
                && (point.z - 7.0).abs() < 1e-5
        );
    }
}

#[test]
fn a_long_curve_is_thinned_or_refused() {
    let wave = |rate: f64| {
        let points: Vec<_> = (0..100_003)
            .map(|i| [i as f64 * rate, (i as f64 * rate).sin()])
            .collect();
        spline(3, &points)
    };
    let (source, distance) = (wave(1e-3), 0.5);
    let (found, index) = (
        offset(&source, distance, 1e-4).unwrap().curve,
        ClosestPoint::new(&source),
    );
    assert!(found.control_points().len() < 1000);
    for (_, point) in samples(&found, 5) {
        assert!((index.to(&point).unwrap().distance - distance).abs() <= 1e-4);
    }
    let refused = offset(&wave(2.0), 500.0, 1e-7);
    assert!(matches!(refused, Err(QueryError::TooManyPieces { .. })));
}

#[test]
fn bad_input_is_named() {
    let line = spline(1, &[[0.0, 0.0, 1.0], [1.0, 0.0, 1.0]]);
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            offset(&line, 1.0, tolerance),
            Err(QueryError::InvalidTolerance { .. })
        ));
    }
    assert!(matches!(
        offset(&line, 1.0, 1e-15),
        Err(QueryError::UnreachableTolerance { .. })
    ));
    assert!(matches!(
        offset(&line, f64::NAN, 1.0),
        Err(QueryError::InvalidDistance { .. })
    ));
    let ramp = spline(1, &[[0.0, 0.0, 1.0], [1.0, 0.0, 2.0]]);
    assert_eq!(
        offset(&ramp, 1.0, 1e-3),
        Err(QueryError::NotLevel {
            index: 1,
            value: 2.0,
            level: 1.0
        })
    );
}
