use fairline_curves::KnotVector;

use super::*;

#[rstest]
fn a_cusp_is_no_crossing(
    #[values(1e-2, 1e-7, 1e-13)] tolerance: f64,
    #[values(1, 500)] spans: usize,
) {
    let cusp = refined(
        &spline(3, &[[3.0, 0.0], [5.0, 4.0], [3.0, 4.0], [5.0, 0.0]]),
        spans,
    );
    assert_eq!(self_intersections(&cusp, tolerance).unwrap(), []);
    let roof = spline(1, &[[0.0, 3.0], [9.0, 3.0]]);
    let mast = spline(1, &[[4.0, 0.0], [4.0, 9.0]]);
    for line in [roof, mast] {
        let tip = only_point(intersections(&cusp, &line, tolerance));
        assert!((tip.point - point![4.0, 3.0]).norm() < 1e-9, "{tip:?}");
    }
    only_overlap(intersections(&cusp, &cusp.reversed().unwrap(), tolerance));
}

#[test]
fn a_sharp_corner_is_no_crossing() {
    let spike = spline(1, &[[0.0, 0.0], [1.0, 0.0], [0.0, 1e-4]]);
    for spans in [1, 1000] {
        assert_eq!(
            self_intersections(&refined(&spike, spans), 1e-6).unwrap(),
            []
        );
    }
}

#[test]
fn single_points_meet_what_passes_through_them() {
    let dot = spline(3, &vec![[0.6, 0.8]; 100_000]);
    assert!(only_point(intersections(&circle(0.0, 0.0, 1.0), &dot, 1e-9)).distance < 1e-15);
    assert_eq!(only_point(intersections(&dot, &dot, 1e-9)).parameter, 0.0);
    assert_eq!(self_intersections(&dot, 1e-9).unwrap(), []);
    assert_eq!(
        intersections(&dot, &circle(0.6, 0.8, 1.0), 1e-9).unwrap(),
        []
    );
    let hops = spline(
        0,
        &[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 0.0], [3.0, 0.0]],
    );
    assert_eq!(
        only_point(self_intersections(&hops, 1e-9)).point,
        point![1.0, 0.0]
    );
}

#[test]
fn a_pause_counts_once() {
    let pause = spline(
        1,
        &[[0.0, 0.0], [1.0, 1.0], [1.0, 1.0], [1.0, 1.0], [2.0, 0.0]],
    );
    assert_eq!(self_intersections(&pause, 1e-9).unwrap(), []);
    let roof = spline(1, &[[0.0, 1.0], [2.0, 1.0]]);
    assert_eq!(
        only_point(intersections(&pause, &roof, 1e-9)).other_parameter,
        0.5
    );
    only_point(plane_intersections(&pause, vector![1.0, 0.0], -1.0, 1e-9));
}

#[test]
fn nothing_crosses_a_gap() {
    let knots = KnotVector::new(1, vec![0.0, 0.0, 1.0, 1.0, 2.0, 2.0]).unwrap();
    let dashes =
        BSpline::new(knots, [0.0, 1.0, 2.0, 3.0].map(|x| point![x, 0.0]).to_vec()).unwrap();
    assert_eq!(
        plane_intersections(&dashes, vector![1.0, 0.0], -1.5, 1e-9).unwrap(),
        []
    );
    let found = intersections(&dashes, &spline(1, &[[-1.0, 0.0], [4.0, 0.0]]), 1e-9).unwrap();
    let ends: Vec<_> = found
        .iter()
        .map(|each| [each.start().point.x, each.end().point.x])
        .collect();
    assert_eq!(ends, [[0.0, 1.0], [2.0, 3.0]]);
}

#[test]
fn high_degrees_and_uneven_weights() {
    let ring = circle(0.0, 0.0, 5.0).elevate(62).unwrap();
    let found = intersections(&ring, &circle(6.0, 0.0, 5.0), 1e-12).unwrap();
    assert!(found.len() == 2 && (found[0].start().point - point![3.0, 4.0]).norm() < 1e-13);
    only_overlap(intersections(&circle(0.0, 0.0, 5.0), &ring, 1e-12));

    // Weights in geometric progression change the parameter but not the shape.
    let arch = spline(2, &[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    for ratio in [1e-6, 1e6] {
        let hurried = arch
            .clone()
            .with_weights(vec![1.0, ratio, ratio * ratio])
            .unwrap();
        assert_eq!(
            only_overlap(intersections(&hurried, &arch, 1e-12)).0,
            [0.0, 0.0, 1.0, 1.0]
        );
    }
    for weight in [1e-140, 1e140] {
        let extreme = arch.clone().with_weights(vec![1.0, weight, 1.0]).unwrap();
        let found = intersections(&extreme, &extreme, 1e-9).unwrap();
        assert!(found.iter().all(|each| each.start().distance < 1e-9) && !found.is_empty());
    }
}
