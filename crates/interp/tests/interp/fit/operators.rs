use fairline_interp::nalgebra::point;
use fairline_interp::{Curve, KnotVector, bernstein, schoenberg};

#[test]
fn bernstein_misses_a_square_by_the_known_term() {
    for degree in [1, 2, 7, 64] {
        let curve = bernstein(|u: f64| point![u * u], degree, -1.0..=3.0).unwrap();
        for u in [-1.0, 0.3, 2.0, 3.0] {
            let expected = u * u + (u + 1.0) * (3.0 - u) / degree as f64;
            assert!((curve.point(u).x - expected).abs() < 1e-13);
        }
    }
    assert!(bernstein(|u: f64| point![1.0 / u], 3, 0.0..=1.0).is_err());
}

#[test]
fn schoenberg_converges_to_second_order_around_a_circle() {
    let error = |count: usize| {
        let angle = |u: f64| u * std::f64::consts::TAU / count as f64;
        let circle = |u| point![angle(u).cos(), angle(u).sin()];
        let curve = schoenberg(circle, KnotVector::periodic_uniform(3, count).unwrap()).unwrap();
        (curve.point(0.0) - circle(0.0)).norm()
    };
    assert!((error(50) / error(100) - 4.0).abs() < 0.01);
}

#[test]
fn schoenberg_keeps_a_step_monotone() {
    let step = |u: f64| point![f64::from(u > 0.4)];
    let curve = schoenberg(step, KnotVector::clamped_uniform(5, 20).unwrap()).unwrap();
    let values: Vec<_> = (0..=200)
        .map(|i| curve.point(f64::from(i) / 200.0).x)
        .collect();
    assert!(values.is_sorted() && values[0] == 0.0 && values[200] == 1.0);
}
