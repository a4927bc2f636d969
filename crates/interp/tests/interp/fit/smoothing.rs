use fairline_interp::nalgebra::Vector2;
use fairline_interp::{Curve, Fit, Parameters, Smoothing};

use super::{flower, request};

fn noisy_sine(count: usize) -> (Vec<f64>, Vec<f64>) {
    let x: Vec<f64> = (0..count).map(|i| 6.0 * i as f64 / count as f64).collect();
    let noise = flower(count, 0.2).into_iter().zip(flower(count, 0.0));
    let y = x
        .iter()
        .zip(noise)
        .map(|(x, (a, b))| x.sin() + a.x - b.x)
        .collect();
    (x, y)
}

/// At the least, `λ` times the jump of derivative `p` at each point balances its residual.
#[test]
fn jumps_balance_the_residuals() {
    let points = flower(30, 0.1);
    for closed in [false, true] {
        for (degree, sign) in [(1, -1.0), (3, 1.0), (5, -1.0), (7, 1.0)] {
            let fit = request(&points, closed)
                .parameters(Parameters::Uniform)
                .degree(degree);
            let curve = fit.smooth(Smoothing::Amount(0.7)).unwrap().curve;
            let top = |u: f64| match closed || curve.domain().contains(&u) {
                true => curve.derivative(u, degree),
                false => Vector2::zeros(),
            };
            for (u, point) in (0..).map(f64::from).zip(&points) {
                let force = (top(u + 0.5) - top(u - 0.5)) * 0.7 * sign;
                assert!(
                    (point - curve.point(u) - force).norm() < 1e-9,
                    "{closed} {degree} {u}"
                );
            }
        }
    }
}

#[test]
fn endless_smoothing_gives_the_least_squares_polynomial() {
    let (x, y) = noisy_sine(200);
    let fit = Fit::of_function(&x, &y);
    for (degree, count) in [(2, 2), (3, 2), (4, 3), (5, 3)] {
        let limit = fit.control_points(count).unwrap().curve;
        for amount in [1e20, f64::MAX] {
            let curve = fit
                .clone()
                .degree(degree)
                .smooth(Smoothing::Amount(amount))
                .unwrap()
                .curve;
            let gaps = x.iter().map(|&u| (curve.point(u) - limit.point(u)).norm());
            let gap = gaps.fold(0.0, f64::max);
            // Third differences over 200 spans magnify rounding some ten thousand times.
            assert!(gap < 1e-11, "{degree} {amount:e}: {gap:e}");
        }
    }
}

/// The score is computed from its definition, by smoothing each unit vector.
#[test]
fn cross_validation_finds_the_least_score() {
    let (x, mut y) = noisy_sine(41);
    y[40] = y[0];
    for closed in [false, true] {
        let count = 41 - usize::from(closed);
        let smooth = |y: &[f64], smoothing| {
            let fit = Fit::of_function(&x, y);
            if closed { fit.closed() } else { fit }
                .smooth(smoothing)
                .unwrap()
        };
        let score = |amount: f64| {
            let influence = |i: usize| {
                let unit: Vec<f64> = (0..41).map(|j| f64::from(j % count == i)).collect();
                smooth(&unit, Smoothing::Amount(amount)).curve.point(x[i]).x
            };
            let trace: f64 = (0..count).map(influence).sum();
            smooth(&y, Smoothing::Amount(amount)).rms_error / (count as f64 - trace)
        };
        let chosen = smooth(&y, Smoothing::CrossValidated).smoothing.unwrap();
        for factor in [1e-3, 0.1, 0.99, 1.01, 10.0, 1e3] {
            assert!(score(chosen) < score(chosen * factor), "{closed} {factor}");
        }
    }
}

#[test]
fn cross_validation_removes_most_of_the_noise() {
    let (x, y) = noisy_sine(2000);
    let curve = Fit::of_function(&x, &y)
        .smooth(Smoothing::CrossValidated)
        .unwrap()
        .curve;
    assert!(x.iter().all(|&u| (curve.point(u).x - u.sin()).abs() < 0.05));
}

#[test]
#[ignore = "slow without optimisation"]
fn a_million_points_are_smoothed() {
    let (x, y) = noisy_sine(1_000_000);
    let curve = Fit::of_function(&x, &y)
        .smooth(Smoothing::Amount(1.0))
        .unwrap()
        .curve;
    assert!(
        x.iter()
            .step_by(999)
            .all(|&u| (curve.point(u).x - u.sin()).abs() < 0.005)
    );
}
