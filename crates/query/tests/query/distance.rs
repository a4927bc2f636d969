use std::f64::consts::TAU;

use fairline_query::nalgebra::point;
use fairline_query::{BSpline, ClosestPoint, Curve, least_distance};
use rand::Rng;
use rstest::rstest;

use crate::specimens::{self, for_each, moved, samples, spline};

fn no_sample_is_nearer<const D: usize>() {
    for_each::<D>(1000, |a, rng| {
        let b = specimens::curve(rng.random_range(1..=7), rng);
        let b = moved(&b, rng.random_range(0.1..1.0), rng.random_range(0.0..1.5));
        let (found, index) = (least_distance(a, &b), ClosestPoint::new(&b));
        for (_, point) in samples(a, 100) {
            assert!(found.distance <= index.to(&point).unwrap().distance + 1e-13);
        }
        assert!((found.distance - least_distance(&b, a).distance).abs() < 1e-13);
        assert!(
            ((a.point(found.parameter) - b.point(found.other_parameter)).norm() - found.distance)
                .abs()
                < 1e-9
        );
    });
}

#[test]
fn no_sample_is_nearer_in_the_plane() {
    no_sample_is_nearer::<2>();
}

#[test]
fn no_sample_is_nearer_in_space() {
    no_sample_is_nearer::<3>();
}

#[rstest]
fn concentric_circles(
    #[values(1e-9, 0.5, 1.0 - 1e-12, 1e6)] radius: f64,
    #[values(0, 5000)] knots: u32,
) {
    let knots: Vec<_> = (1..knots)
        .map(|i| 6.2 * f64::from(i) / f64::from(knots))
        .collect();
    let ring = |radius, from: f64| {
        let arc = BSpline::arc(point![0.0, 0.0], radius, from..=from + TAU).unwrap();
        arc.insert_knots(&knots).unwrap()
    };
    let (a, b) = (ring(1.0, 0.0), ring(radius, 0.3));
    for found in [least_distance(&a, &b), least_distance(&b, &a)] {
        assert!((found.distance - (radius - 1.0).abs()).abs() < 1e-14 * radius.max(1.0));
    }
}

#[rstest]
fn closed_forms(
    #[values((1.0, 0.0), (1e-6, 0.0), (1e6, 0.0), (1.0, 5e6))] (scale, offset): (f64, f64),
) {
    let ring = BSpline::circle(point![0.0, 0.0, 0.0], 2.0).unwrap();
    let line = |y| spline(1, &[[0.0, y, -1.0], [0.0, y, 2.0]]);
    let raised = BSpline::circle(point![0.0, 0.0, 4.0], 5.0).unwrap();
    for (a, b, expected) in [
        (&ring, &line(0.0), 2.0),
        (&line(0.0), &ring, 2.0),
        (&line(0.0), &line(3.0), 3.0),
        (&ring, &raised, 5.0),
        (&ring, &ring, 0.0),
        (&spline(2, &[[0.0; 3]; 4]), &ring, 2.0),
    ] {
        let found = least_distance(&moved(a, scale, offset), &moved(b, scale, offset));
        assert!(
            (found.distance - expected * scale).abs() < 1e-14 * scale,
            "{found:?}"
        );
    }
}
