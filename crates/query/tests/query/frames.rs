use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use fairline_curves::{KnotVector, evenly_spaced};
use fairline_query::nalgebra::{Rotation3, Unit, Vector3, point};
use fairline_query::{ArcLength, BSpline, ClosestPoint, Curve, Frames, Point, QueryError, Tube};
use rstest::rstest;

use crate::specimens::{self, moved, samples, spline};

/// Carries a normal by many small rotations, or gives up where the tangent turns straight back.
fn carry(
    curve: &BSpline,
    normal: Vector3<f64>,
    start: Heading,
    end: Heading,
) -> Option<Vector3<f64>> {
    let ((from, a), (to, b)) = (start, end);
    if (a - b).norm() > 1e-2 && to - from > 1e-13 {
        let middle = heading(curve, from.midpoint(to));
        return carry(curve, carry(curve, normal, start, middle)?, middle, end);
    }
    (a.dot(&b) > -0.999).then(|| normal - (a + b) * (normal.dot(&b) / (1.0 + a.dot(&b))))
}

/// A parameter and the unit tangent there.
type Heading = (f64, Vector3<f64>);

fn heading(curve: &BSpline, u: f64) -> Heading {
    (u, curve.derivative(u, 1).normalize())
}

#[test]
fn random_frames_match_small_rotations_and_close() {
    let mut compared = 0;
    specimens::for_each::<3>(2000, |curve, _| {
        let (frames, lengths) = (Frames::new(curve), ArcLength::precise(curve));
        let places = samples(curve, 8);
        for pair in places.windows(2) {
            let [(from, _), (to, point)] = [pair[0], pair[1]];
            let [a, b] = [from, to].map(|u| frames.at(u).unwrap());
            assert!((b.point - point).norm() < 1e-11);
            assert!(
                (b.tangent.cross(&b.normal) - b.binormal).norm() + (b.binormal.norm() - 1.0).abs()
                    < 1e-14
            );
            // A tangent has few digits where the curve all but stands still.
            let moves = |u: f64| curve.derivative(u, 1).norm() > 1e-4;
            let is_end = to == *curve.domain().end();
            if is_end || !evenly_spaced(from..=to, 3).all(moves) {
                continue;
            }
            let steps: Vec<_> = evenly_spaced(from..=to, 17)
                .map(|u| heading(curve, u))
                .collect();
            let carried = steps.windows(2).try_fold(a.normal, |normal, step| {
                carry(curve, normal, step[0], step[1])
            });
            let Some(carried) = carried else { continue };
            let share =
                (lengths.up_to(to).unwrap() - lengths.up_to(from).unwrap()) / lengths.total();
            let roll =
                Rotation3::from_axis_angle(&Unit::new_normalize(b.tangent), frames.twist() * share);
            assert!((roll * carried - b.normal).norm() < 1e-4, "{from} {to}");
            compared += 1;
        }
        if curve.is_periodic() {
            let [a, b] = [places[0].0, places[places.len() - 1].0].map(|u| frames.at(u).unwrap());
            if let Some(halfway) = (a.tangent + b.tangent).try_normalize(1e-3) {
                assert!(
                    (b.normal - halfway * 2.0 * halfway.dot(&b.normal) - a.normal).norm() < 1e-9
                );
            }
        }
    });
    assert!(compared > 3000, "{compared}");
}

#[rstest]
fn a_helix_twists_against_its_torsion(
    #[values((1.0, 0.0), (1e-6, 0.0), (1e6, 0.0), (1e3, 5e6))] (scale, shift): (f64, f64),
) {
    // Uniform B-splines of degree 7 shrink a sampled circle by this factor.
    let (step, pitch) = (0.05_f64, 0.5_f64);
    let radius = ((step / 2.0).sin() / (step / 2.0)).powi(8);
    let points = (0..400)
        .map(|i| i as f64 * step)
        .map(|a| point![a.cos(), a.sin(), pitch * a]);
    let helix = BSpline::new(KnotVector::uniform(7, 400).unwrap(), points.collect()).unwrap();
    let frames = Frames::new(&moved(&helix, scale, shift));
    for u in evenly_spaced(helix.domain(), 101) {
        let (frenet, angle) = (
            helix.frenet_frame(u),
            -(u - 7.0) * step * pitch / radius.hypot(pitch),
        );
        let expected = frenet.normal * angle.cos() + frenet.binormal * angle.sin();
        assert!((frames.at(u).unwrap().normal - expected).norm() < 1e-10);
    }
    assert_eq!(frames.twist(), 0.0);
}

#[rstest]
#[case::line(spline(3, &[[0.0, 0.0, 0.0], [0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [2.0, 2.0, 0.0]]))]
#[case::cusp(spline(3, &[[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]]))]
#[case::there_and_back(spline(1, &[[0.0, 0.0, 0.0], [1.0, 2.0, 0.0], [1.0, 2.0, 0.0], [0.0, 0.0, 0.0]]))]
#[case::point(spline(2, &[[1.0, 2.0, 3.0]; 4]))]
#[case::gap(broken())]
fn a_planar_curve_keeps_its_binormal(#[case] curve: BSpline) {
    let frames = Frames::new(&curve);
    for (u, _) in samples(&curve, 11) {
        assert!((frames.at(u).unwrap().binormal - Vector3::z()).norm() < 1e-14);
    }
    volume(&Tube::new(&curve, 0.1, 3, 1e-3).unwrap());
}

fn broken() -> BSpline {
    let knots = KnotVector::from_breakpoints(1, &[0.0, 1.0, 2.0], &[2, 2, 2]).unwrap();
    let points = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [5.0, 5.0, 0.0],
        [5.0, 7.0, 0.0],
    ];
    BSpline::new(knots, points.map(Point::from).to_vec()).unwrap()
}

#[test]
fn a_skew_polygon_twists_by_the_area_its_tangents_enclose() {
    // The tangents x, y, z, −(x + y + z) bound two of three equal parts of the sphere less an octant.
    let points = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [1.0, 1.0, 0.0],
        [1.0, 1.0, 1.0],
        [0.0, 0.0, 0.0],
    ];
    let area = 2.0 * (4.0 * PI - PI / 2.0) / 3.0;
    assert!((Frames::new(&spline(1, &points)).twist() - (area - TAU)).abs() < 1e-14);
}

/// The volume of a mesh, which must have no edge without its reverse.
fn volume(tube: &Tube) -> f64 {
    let (mut edges, mut volume) = (HashMap::new(), 0.0);
    for triangle in &tube.triangles {
        let [a, b, c] = triangle.map(|i| tube.positions[i as usize].coords);
        volume += a.dot(&b.cross(&c)) / 6.0;
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let [from, to] = [from, to].map(|point| point.map(f64::to_bits));
            *edges.entry((from, to)).or_insert(0) += 1;
            *edges.entry((to, from)).or_insert(0) -= 1;
        }
    }
    assert!(edges.values().all(|&surplus| surplus == 0) && volume.is_finite());
    volume
}

#[rstest]
#[case::torus(BSpline::circle(point![0.0, 0.0, 0.0], 2.0).unwrap(), PI * PI)]
#[case::cylinders(broken(), 0.75 * PI)]
#[case::ball(spline(1, &[[1.0, 2.0, 3.0]; 2]), PI / 6.0)]
#[case::elbow(spline(1, &[[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [2.0, 0.0, 2.0]]), PI)]
fn tubes_have_their_volumes(#[case] curve: BSpline, #[case] expected: f64) {
    let found = volume(&Tube::new(&curve, 0.5, 128, 1e-4).unwrap());
    assert!((found / expected - 1.0).abs() < 2e-3, "{found}");
}

#[test]
fn random_tubes_are_watertight_and_centred() {
    specimens::for_each::<3>(2000, |curve, _| {
        let (tube, index) = (
            Tube::new(curve, 0.01, 4, 1e-2).unwrap(),
            ClosestPoint::new(curve),
        );
        assert!(volume(&tube) > 0.0);
        let caps = if tube.triangles.len() == 2 * tube.positions.len() {
            0
        } else {
            10
        };
        assert!(caps == 0 || !curve.is_periodic());
        for (position, normal) in tube.positions.iter().zip(&tube.normals).rev().skip(caps) {
            assert!(index.to(&(position - normal * 0.01)).unwrap().distance <= 1e-2);
            assert!((normal.norm() - 1.0).abs() < 1e-12);
        }
    });
}

#[test]
fn bad_input_is_named() {
    let ring = BSpline::circle(point![0.0, 0.0, 0.0], 2.0).unwrap();
    let error = |radius, sides, tolerance| Tube::new(&ring, radius, sides, tolerance).unwrap_err();
    assert_eq!(error(0.0, 8, 0.1), QueryError::InvalidRadius { value: 0.0 });
    assert_eq!(error(1.0, 2, 0.1), QueryError::TooFewSides { count: 2 });
    assert_eq!(
        error(1.0, 8, 0.0),
        QueryError::InvalidTolerance { value: 0.0 }
    );
    for (sides, tolerance) in [
        (usize::MAX, 0.1),
        (1_000_000, 0.1),
        (20_000, 0.1),
        (64, 1e-12),
    ] {
        assert!(matches!(
            error(1.0, sides, tolerance),
            QueryError::TooManyVertices { .. }
        ));
    }
    assert!(
        Frames::new(&ring).at(f64::INFINITY).is_err() && Frames::new(&broken()).at(2.5).is_err()
    );
}
