//! Random curves against dense polylines, whose crossings Newton's method refines.

use fairline_query::nalgebra::Matrix2;
use rand::Rng;

use super::*;
use crate::specimens::{self, for_each, samples};

const TOLERANCE: f64 = 1e-9;

fn brute_force(a: &Flat, b: &Flat) -> Vec<[f64; 2]> {
    let (ours, theirs) = (samples(a, 24), samples(b, 24));
    let mut crossings = Vec::new();
    for p in ours.windows(2) {
        for q in theirs.windows(2) {
            let (d, e, gap) = (p[1].1 - p[0].1, q[1].1 - q[0].1, q[0].1 - p[0].1);
            let area = d.x * e.y - d.y * e.x;
            let shares = [e, d].map(|leg| (gap.x * leg.y - gap.y * leg.x) / area);
            if shares.iter().all(|share| (0.0..1.0).contains(share)) {
                let start =
                    |chord: &[(f64, _)], share: f64| chord[0].0 + share * (chord[1].0 - chord[0].0);
                crossings.extend(newton(a, b, start(p, shares[0]), start(q, shares[1])));
            }
        }
    }
    crossings
}

/// Only a clear crossing, whose place the tolerance does not blur.
fn newton(a: &Flat, b: &Flat, mut u: f64, mut v: f64) -> Option<[f64; 2]> {
    for _ in 0..8 {
        let slopes = Matrix2::from_columns(&[a.derivative(u, 1), -b.derivative(v, 1)]);
        let step = slopes.try_inverse()? * (b.point(v) - a.point(u));
        (u, v) = (u + step.x, v + step.y);
        if !(a.domain().contains(&u) && b.domain().contains(&v)) {
            return None;
        }
    }
    let is_clear = a.tangent(u).perp(&b.tangent(v)).abs() > 1e-2;
    (is_clear && (a.point(u) - b.point(v)).norm() < 1e-11).then_some([u, v])
}

/// Checks that the findings are true and distinct, and that they include the expected ones.
fn check<const D: usize>(
    [a, b]: [&BSpline<f64, D>; 2],
    found: &[Intersection<PointPair<f64, D>>],
    expected: &[[f64; 2]],
) {
    for (i, each) in found.iter().enumerate() {
        for end in [each.start(), each.end()] {
            assert!(
                (a.point(end.parameter) - b.point(end.other_parameter)).norm() < 2.0 * TOLERANCE,
                "{each:?}"
            );
        }
        let is_same = |other: &Intersection<PointPair<f64, D>>| {
            (other.start().parameter - each.start().parameter).abs()
                + (other.start().other_parameter - each.start().other_parameter).abs()
                < 1e-9
        };
        assert!(
            each.is_overlap() || !found[..i].iter().any(is_same),
            "{found:?}"
        );
    }
    for &[u, v] in expected {
        let is_it = |each: &Intersection<PointPair<f64, D>>| {
            let at = each.start();
            (at.point - a.point(u)).norm() < 1e-8
                && at.distance < 1e-14
                && (b.point(at.other_parameter) - b.point(v)).norm() < 1e-8
        };
        let holds_it = |each: &Intersection<PointPair<f64, D>>| {
            let (start, end) = (each.start().parameter, each.end().parameter);
            each.is_overlap() && (end <= start || [u, v].iter().any(|w| (start..=end).contains(w)))
        };
        assert!(
            found.iter().any(|each| is_it(each) || holds_it(each)),
            "{u} {v} {found:?}"
        );
    }
}

#[test]
fn no_crossing_is_missed_in_the_plane() {
    let mut count = 0;
    for_each::<2>(2000, |a, rng| {
        let b = specimens::curve(rng.random_range(1..=7), rng);
        let (found, expected) = (intersections(a, &b, TOLERANCE).unwrap(), brute_force(a, &b));
        check([a, &b], &found, &expected);
        count += expected.len();
    });
    assert!(count > 2500);
}

#[test]
fn no_self_crossing_is_missed() {
    let mut count = 0;
    for_each::<2>(2000, |curve, _| {
        let found = self_intersections(curve, TOLERANCE).unwrap();
        let mut expected = brute_force(curve, curve);
        // A corner, a pause or the seam pairs a place with itself.
        let strays = |u: f64, v: f64, point: fairline_query::Point<f64, 2>| {
            (1..9).any(|i| (curve.point(u + (v - u) * f64::from(i) / 9.0) - point).norm() > 1e-6)
        };
        let (start, end) = curve.domain().into_inner();
        expected.retain(|&[u, v]| {
            let is_left = |from, to| strays(from, to, curve.point(u));
            u < v && is_left(u, v) && (is_left(start, u) || is_left(v, end))
        });
        check([curve; 2], &found, &expected);
        assert!(
            found
                .iter()
                .all(|each| each.start().parameter < each.start().other_parameter)
        );
        count += expected.len();
    });
    assert!(count > 1000);
}

#[test]
fn a_planted_crossing_is_found_in_space() {
    for_each::<3>(2000, |a, rng| {
        let b = specimens::curve(rng.random_range(1..=7), rng);
        let [u, v] = [a, &b].map(|curve| rng.random_range(curve.domain()));
        let b = shifted(&b, a.point(u) - b.point(v));
        check(
            [a, &b],
            &intersections(a, &b, TOLERANCE).unwrap(),
            &[[u, v]],
        );
    });
}

#[test]
fn every_change_of_side_has_a_cut() {
    for_each::<3>(2000, |curve, rng| {
        let (normal, offset) = (
            specimens::point::<3>(rng).coords,
            rng.random_range(-0.3..0.3),
        );
        let height = |point: fairline_query::Point<f64, 3>| normal.dot(&point.coords) + offset;
        let found = plane_intersections(curve, normal, offset, TOLERANCE).unwrap();
        let cuts: Vec<_> = found.iter().map(|each| each.start().parameter).collect();
        assert!(
            found
                .iter()
                .all(|each| height(each.start().point).abs() < 1e-14)
        );
        assert!(cuts.is_sorted_by(|a, b| a < b));
        for pair in samples(curve, 100).windows(2) {
            let inside = cuts.iter().filter(|u| (pair[0].0..pair[1].0).contains(u));
            assert_eq!(
                inside.count() % 2 == 1,
                height(pair[0].1) * height(pair[1].1) < 0.0
            );
        }
    });
}

#[rstest]
fn scale_and_offset_do_not_matter(
    #[values((1e-6, 0.0), (1e6, 0.0), (1.0, 5e6))] (scale, offset): (f64, f64),
) {
    for_each::<2>(150, |a, rng| {
        let b = specimens::curve(3, rng);
        let counts = |a: &Flat, b: &Flat, tolerance| {
            [
                intersections(a, b, tolerance),
                self_intersections(a, tolerance),
            ]
            .map(|found| found.unwrap().len())
        };
        let [far_a, far_b] = [a, &b].map(|curve| moved(curve, scale, offset));
        assert_eq!(counts(&far_a, &far_b, 1e-7 * scale), counts(a, &b, 1e-7));
    });
}
