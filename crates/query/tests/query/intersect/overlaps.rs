use std::f64::consts::TAU;

use super::*;
use crate::specimens::for_each;

#[track_caller]
fn assert_near(found: [f64; 4], expected: [f64; 4]) {
    assert!(
        found
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 1e-12),
        "{found:?}"
    );
}

#[rstest]
fn a_copy_is_one_overlap(
    #[values((1e-6, 0.0), (1e-13, 0.0), (1e-7, 5e6))] (tolerance, offset): (f64, f64),
) {
    for_each::<2>(140, |curve, _| {
        let curve = &moved(curve, 1.0, offset);
        if curve
            .control_points()
            .iter()
            .all(|p| *p == curve.control_points()[0])
        {
            return;
        }
        let (start, end) = curve.domain().into_inner();
        let copies = [curve.clone(), refined(curve, 3).elevate(1).unwrap()];
        for copy in copies {
            let (ends, reversed) = only_overlap(intersections(curve, &copy, tolerance));
            assert_eq!((ends, reversed), ([start, start, end, end], false));
        }
    });
}

#[test]
fn a_reversed_part_is_one_overlap() {
    for_each::<3>(350, |curve, _| {
        let (start, end) = curve.domain().into_inner();
        let [from, to] = [0.23, 0.81].map(|share| start + share * (end - start));
        let part = curve.trim(from..=to).unwrap().reversed().unwrap();
        let found = intersections(curve, &part, 1e-10).unwrap();
        let has_end = |end: &PointPair, u| (end.point - curve.point(u)).norm() < 1e-10;
        let is_part = |each: &&Intersection<_>| {
            let is_backwards = matches!(each, Intersection::Overlap { reversed: true, .. });
            has_end(each.start(), from) && has_end(each.end(), to) && is_backwards
        };
        let mut points = part.control_points().iter();
        let is_still = points.all(|p| (p - curve.point(from)).norm() < 1e-10);
        // Repeated control points can make a curve retrace itself, and so overlap twice.
        let retraces = !self_intersections(curve, 1e-10).unwrap().is_empty();
        assert!(
            is_still || retraces || (found.len() == 1 && is_part(&&found[0])),
            "{found:?}"
        );
    });
}

#[rstest]
fn circles_overlap_whatever_their_parameters(#[values(1e-3, 1e-13)] tolerance: f64) {
    let ring = circle(0.0, 0.0, 1.0);
    let arc = |angles| BSpline::arc(point![0.0, 0.0], 1.0, angles).unwrap();
    let ([from, _, to, _], _) =
        only_overlap(intersections(&ring, &arc(0.3..=0.3 + TAU), tolerance));
    assert_eq!([from, to], [0.0, TAU]);

    // Across the seam, where the circle's parameter is its angle.
    let (ends, reversed) = only_overlap(intersections(
        &ring,
        &arc(TAU / 8.0..=-TAU / 8.0),
        tolerance,
    ));
    assert_near(ends, [TAU * 7.0 / 8.0, TAU / 4.0, TAU / 8.0, 0.0]);
    assert!(reversed);

    let found = intersections(&arc(0.0..=4.0), &arc(3.0..=7.0), tolerance).unwrap();
    assert!(found.len() == 2 && found.iter().all(Intersection::is_overlap));
    assert_eq!(
        only_point(intersections(&arc(0.0..=1.0), &arc(1.0..=2.0), tolerance)).parameter,
        1.0
    );
}

#[rstest]
fn concentric_circles_overlap_or_miss(#[values(1e-3, 1e-8, 1e-13)] tolerance: f64) {
    let ring = circle(0.0, 0.0, 1.0);
    let around =
        |gap: f64| BSpline::arc(point![0.0, 0.0], 1.0 + gap * tolerance, 0.3..=0.3 + TAU).unwrap();
    assert_eq!(intersections(&ring, &around(1.1), tolerance).unwrap(), []);
    for gap in [0.9, 1.0] {
        let ([from, _, to, _], _) = only_overlap(intersections(&ring, &around(gap), tolerance));
        assert_eq!([from, to], [0.0, TAU]);
    }
}

#[test]
fn a_tolerance_may_span_many_pieces() {
    let ring = refined(&circle(0.0, 0.0, 1.0), 5000);
    let found = only_overlap(intersections(&ring, &ring, 0.3));
    assert_eq!(found, ([0.0, 0.0, TAU, TAU], false));
    let crossings = intersections(&ring, &shifted(&ring, vector![1.2, 0.0]), 0.1).unwrap();
    assert!(crossings.len() == 2 && (crossings[0].end().point - point![0.6, 0.8]).norm() < 1e-14);
}

#[rstest]
fn an_overlap_ends_at_the_corners(#[values(0.0, 5e-7)] gap: f64) {
    let dip = spline(
        1,
        &[[0.0, 1.0], [1.0, gap], [2.0, gap], [3.0, gap], [3.0, 1.0]],
    );
    let floor = spline(1, &[[0.0, 0.0], [4.0, 0.0]]);
    assert_near(
        only_overlap(intersections(&dip, &floor, 1e-6)).0,
        [0.25, 0.25, 0.75, 0.75],
    );
    let found = plane_intersections(&dip, vector![0.0, 2.0], 0.0, 1e-6).unwrap();
    assert_eq!(
        (
            found.len(),
            found[0].start().parameter,
            found[0].end().parameter
        ),
        (1, 0.25, 0.75)
    );
}

#[rstest]
fn an_overlap_ends_where_an_edit_begins(#[values(2, 3, 7)] degree: usize) {
    let points: Vec<_> = (0..degree + 4)
        .map(|i| [i as f64, (i % 2) as f64])
        .collect();
    let curve = spline(degree, &points);
    let edited = curve
        .move_control_point(degree + 2, point![20.0, 20.0])
        .unwrap();
    let found = intersections(&curve, &edited, 1e-9).unwrap();
    assert_eq!(
        (
            found[0].start().parameter,
            found[0].end().parameter,
            found[0].end().other_parameter
        ),
        (0.0, 0.5, 0.5)
    );
}

#[test]
fn a_curve_in_the_plane_is_one_overlap() {
    for_each::<2>(200, |curve, _| {
        let points = curve
            .control_points()
            .iter()
            .map(|p| point![p.x, p.y, p.x + 2.0 * p.y + 1.0]);
        let lifted = BSpline::new(curve.knots().clone(), points.collect()).unwrap();
        let found = plane_intersections(&lifted, vector![1.0, 2.0, -1.0], 1.0, 1e-13).unwrap();
        assert_eq!(found.len(), 1);
        if curve
            .control_points()
            .iter()
            .any(|p| *p != curve.control_points()[0])
        {
            assert_eq!(
                found[0].start().parameter..=found[0].end().parameter,
                curve.domain()
            );
        }
    });
}

#[rstest]
fn retracing_is_one_overlap(#[values(1e-4, 1e-13)] tolerance: f64) {
    let there_and_back = spline(
        1,
        &[[0.0, 0.0], [2.0, 1.0], [0.0, 2.0], [2.0, 1.0], [0.0, 0.0]],
    );
    let found = only_overlap(self_intersections(&there_and_back, tolerance));
    assert_eq!(found, ([0.0, 1.0, 0.5, 0.5], true));

    // x = 6 t − 5 t² turns at t = 0.6, and is 1 at t = 0.2.
    let fold = spline(2, &[[0.0, 0.0], [3.0, 3.0], [1.0, 1.0]]);
    let ([u, v, turn, _], reversed) = only_overlap(self_intersections(&fold, tolerance));
    assert!((u - 0.2).abs() < 1e-14 && v == 1.0 && (turn - 0.6).abs() < 1e-7 && reversed);

    let lap = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    let twice = spline(1, &[&lap[..], &lap, &lap[..1]].concat());
    assert_eq!(
        only_overlap(self_intersections(&twice, tolerance)),
        ([0.0, 0.5, 0.5, 1.0], false)
    );
}
