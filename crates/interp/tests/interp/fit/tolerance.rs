use fairline_interp::nalgebra::point;
use fairline_interp::{Curve, Fit, Fitted, Parameters};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::{Point2, flower, request};

/// Fits, checks every point, and returns the result with its number of control points.
#[track_caller]
fn checked(fit: &Fit<'_, f64, 2>, points: &[Point2], tolerance: f64) -> (Fitted<f64, 2>, usize) {
    let fitted = fit.within(tolerance).unwrap();
    for (point, &u) in points.iter().zip(&fitted.parameters) {
        assert!((fitted.curve.point(u) - point).norm() <= tolerance);
    }
    let count = fitted.curve.control_points().len();
    (fitted, count)
}

fn trace(fitted: &Fitted<f64, 2>) -> Vec<Point2> {
    let breakpoints = fitted.curve.knots().breakpoints();
    let along = |pair: &[f64], i: i32| pair[0] + (pair[1] - pair[0]) * f64::from(i) / 50.0;
    let parameters = breakpoints
        .windows(2)
        .flat_map(|pair| (0..=50).map(move |i| along(pair, i)));
    parameters.map(|u| fitted.curve.point(u)).collect()
}

fn length(polygon: &[Point2]) -> f64 {
    polygon
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).norm())
        .sum()
}

#[test]
fn every_degree_keeps_the_tolerance_and_the_shape() {
    let points = flower(300, 0.0);
    for closed in [false, true] {
        for (degree, most) in [(1, 150), (2, 55), (3, 45), (4, 45), (7, 45)] {
            let (fitted, count) = checked(&request(&points, closed).degree(degree), &points, 1e-3);
            assert!(count <= most, "{closed} {degree}: {count}");
            assert_eq!(
                (fitted.curve.degree(), fitted.curve.is_periodic()),
                (degree, closed)
            );
            for p in trace(&fitted) {
                let radius = 1.0 + 0.3 * (5.0 * p.y.atan2(p.x) + 1.0).cos();
                assert!((p.coords.norm() - radius).abs() < 6e-3, "{closed} {degree}");
            }
        }
    }
}

#[test]
fn a_tiny_tolerance_ends_at_interpolation() {
    let points = flower(80, 0.003);
    for closed in [false, true] {
        for degree in 1..=5 {
            let (_, count) = checked(&request(&points, closed).degree(degree), &points, 1e-13);
            assert!(count <= 81, "{closed} {degree}: {count}");
        }
    }
}

#[test]
fn a_line_needs_one_span_and_a_polygon_its_corners() {
    let line: Vec<_> = (0..50).map(|i| point![f64::from(i * i), 1.0]).collect();
    assert_eq!(checked(&Fit::to(&line), &line, 1e-9).1, 4);
    let zigzag: Vec<_> = (0..=70)
        .map(|i| point![f64::from(i), f64::from((i % 20 - 10_i32).abs())])
        .collect();
    assert_eq!(checked(&Fit::to(&zigzag).degree(1), &zigzag, 1e-6).1, 8);
}

/// Interpolation swings 10 or more from these sides, or loops.
#[test]
fn long_sides_beside_a_small_step_stay_straight() {
    let points = [
        [0.0, 0.0],
        [100.0, 0.0],
        [100.0, 1.0],
        [101.0, 1.0],
        [200.0, 1.0],
    ]
    .map(Point2::from);
    for parameters in [
        Parameters::Chord,
        Parameters::Uniform,
        Parameters::Centripetal,
    ] {
        for tolerance in [0.1, 1e-9] {
            let (fitted, _) = checked(
                &Fit::to(&points).parameters(parameters.clone()),
                &points,
                tolerance,
            );
            let trace = trace(&fitted);
            assert!(trace.iter().all(|p| (-1.6..2.6).contains(&p.y)));
            assert!(length(&trace) < 1.01 * length(&points));
        }
    }
}

#[test]
fn random_walks_with_steps_a_million_apart_get_no_detours() {
    let mut rng = Pcg64::seed_from_u64(3);
    for case in 0..36 {
        let mut here = point![0.0, 0.0];
        let mut step = || {
            let size = 10.0_f64.powf(rng.random_range(-6.0..0.0));
            here += point![rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0)].coords * size;
            here
        };
        let mut points: Vec<_> = (0..4 + case).map(|_| step()).collect();
        let closed = case % 2 == 0;
        if closed {
            points.push(points[0]);
        }
        let fit = request(&points, closed).degree(1 + case % 5);
        let (fitted, _) = checked(&fit, &points, [1e-3, 1e-6, 1e-11][case % 3]);
        assert!(length(&trace(&fitted)) < 1.3 * length(&points), "{case}");
    }
}

#[test]
fn a_path_that_returns_on_itself_keeps_both_ways() {
    let points: Vec<_> = (-100..=100_i32)
        .map(|i| point![f64::from(100 - i.abs()), 0.0])
        .collect();
    let (fitted, _) = checked(&Fit::to(&points), &points, 0.01);
    assert!((length(&trace(&fitted)) - 200.0).abs() < 0.2);
}

/// The corridor beside the jump is a hundredth of it wide; interpolation overshoots by a tenth.
#[test]
fn a_step_function_does_not_ring() {
    let x: Vec<f64> = (0..100).map(|i| 1.4e9 + f64::from(i)).collect();
    let y: Vec<f64> = (0..100).map(|i| f64::from(i >= 40)).collect();
    let curve = Fit::of_function(&x, &y).within(1e-6).unwrap().curve;
    assert!(
        x.iter()
            .zip(&y)
            .all(|(&x, y)| (curve.point(x).x - y).abs() <= 1e-6)
    );
    assert!((0..990).all(|i| (curve.point(1.4e9 + f64::from(i) / 10.0).x - 0.5).abs() < 0.511));
}

#[test]
fn single_precision_keeps_its_tolerance() {
    let points: Vec<_> = flower(300, 0.0).iter().map(|p| p.cast::<f32>()).collect();
    for tolerance in [1e-2, 1e-5] {
        let fitted = Fit::to(&points).closed().within(tolerance).unwrap();
        let mut pairs = points.iter().zip(&fitted.parameters);
        assert!(pairs.all(|(p, &u)| (fitted.curve.point(u) - p).norm() <= tolerance));
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn noise_below_the_tolerance_costs_few_control_points() {
    let points = flower(100_000, 3e-4);
    let (_, count) = checked(&Fit::to(&points).closed(), &points, 1e-3);
    assert!(count < 80, "{count}");
}

#[test]
#[ignore = "slow without optimisation"]
fn noise_above_the_tolerance_is_followed() {
    let points = flower(100_000, 1e-5);
    let (_, count) = checked(&Fit::to(&points), &points, 5e-6);
    assert!(count < 70_000, "{count}");
}
