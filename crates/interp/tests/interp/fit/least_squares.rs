use fairline_interp::nalgebra::{Vector2, point};
use fairline_interp::{Curve, Fit, KnotVector, Parameters};

use super::{Point2, flower, request};

#[test]
fn closed_residuals_are_orthogonal_to_every_b_spline() {
    let mut points = flower(60, 0.1);
    points.push(points[0]);
    let u: Vec<f64> = (0..=60).map(f64::from).collect();
    let weights: Vec<f64> = u.iter().map(|u| 1.5 + u.sin()).collect();
    let fit = Fit::to(&points)
        .closed()
        .parameters(Parameters::Given(u.clone()))
        .weights(&weights);
    for (degree, count) in [(0, 7), (1, 9), (2, 10), (3, 2), (3, 17), (6, 4), (7, 30)] {
        let knots = KnotVector::periodic_uniform(degree, count)
            .unwrap()
            .rescaled(0.0..=60.0)
            .unwrap();
        let curve = fit.on_knots(knots.clone()).unwrap().curve;
        let mut gradient = vec![Vector2::zeros(); count];
        for i in 0..60 {
            for (j, value) in knots.basis(u[i]).iter() {
                gradient[j] += (curve.point(u[i]) - points[i]) * value * weights[i];
            }
        }
        assert!(
            gradient.iter().all(|g| g.norm() < 1e-12),
            "{degree} {count}"
        );
    }
}

#[test]
fn the_error_falls_with_the_order_of_the_degree() {
    let x: Vec<f64> = (0..=8000).map(|i| f64::from(i) / 2000.0).collect();
    let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
    for degree in 1..=5 {
        let fit = Fit::of_function(&x, &y);
        let error = |spans| {
            let knots = KnotVector::clamped_uniform(degree, spans + degree).unwrap();
            fit.on_knots(knots.rescaled(0.0..=4.0).unwrap())
                .unwrap()
                .rms_error
        };
        let order = (error(32) / error(64)).log2();
        assert!(
            (order - (degree + 1) as f64).abs() < 0.1,
            "{degree}: {order}"
        );
    }
}

#[test]
fn counts_up_to_interpolation_stay_tame() {
    let points = flower(40, 0.02);
    for closed in [false, true] {
        for degree in 1..=5 {
            for count in [degree + 1, 13, 20, 27, 38, 39, 40] {
                let fitted = request(&points, closed)
                    .degree(degree)
                    .control_points(count)
                    .unwrap();
                assert_eq!(fitted.curve.control_points().len(), count);
                let size = fitted
                    .curve
                    .control_points()
                    .iter()
                    .map(|p| p.coords.norm())
                    .fold(0.0, f64::max);
                assert!(
                    count < 20 || size < 3.0,
                    "{closed} {degree} {count}: {size}"
                );
                assert!(count < 40 || fitted.max_error < 1e-12);
            }
        }
    }
}

#[test]
fn correcting_parameters_lowers_the_error() {
    let points = flower(300, 0.0);
    let corrected = Fit::to(&points).control_points(22).unwrap();
    let plain = Fit::to(&points)
        .on_knots(corrected.curve.knots().clone())
        .unwrap();
    assert!(corrected.rms_error < 0.8 * plain.rms_error);
}

#[test]
fn two_tight_clusters_get_nine_control_points() {
    let x = (0..10).map(|i| f64::from(i / 5) + 1e-6 * f64::from(i % 5));
    let points: Vec<_> = x.map(|x| point![x, x * x]).collect();
    assert!(Fit::to(&points).control_points(9).unwrap().max_error < 1e-9);
}

#[test]
#[ignore = "slow without optimisation"]
fn a_million_points_fit() {
    let points = flower(1_000_000, 0.0);
    assert!(
        Fit::to(&points)
            .closed()
            .control_points(100_000)
            .unwrap()
            .max_error
            < 1e-11
    );
}

#[test]
fn errors_on_given_knots_are_to_the_nearest_points() {
    let points = flower(60, 0.0);
    let knots = KnotVector::clamped_uniform(3, 16).unwrap();
    let uneven: Vec<_> = (0..60).filter(|i| i % 7 != 3).map(|i| points[i]).collect();
    let fit = Fit::to(&uneven).parameters(Parameters::Uniform);
    let fitted = fit.on_knots(knots).unwrap();
    let samples: Vec<_> = fairline_curves::evenly_spaced(fitted.curve.domain(), 20_000)
        .map(|u| fitted.curve.point(u))
        .collect();
    let squared_distance = |point: &Point2| {
        let each = samples.iter().map(|sample| (sample - point).norm_squared());
        each.fold(f64::INFINITY, f64::min)
    };
    let mean = uneven.iter().map(squared_distance).sum::<f64>() / uneven.len() as f64;
    let ratio = fitted.rms_error / mean.sqrt();
    assert!((ratio - 1.0).abs() < 0.01, "{ratio}");
}
