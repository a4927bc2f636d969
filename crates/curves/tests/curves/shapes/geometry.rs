use fairline_curves::nalgebra::{point, vector};
use fairline_curves::{BSpline, Bezier, Curve};

use super::{PLACES, bezier};

#[test]
fn a_circle_is_its_own_osculating_circle_anywhere() {
    for (radius, offset) in PLACES {
        let (center, error) = (point![offset, offset], 1e-14 * (1.0 + offset / radius));
        let circle = BSpline::circle(center, radius).unwrap();
        for u in (0..20).map(|i| f64::from(i) * 0.37) {
            assert!((circle.signed_curvature(u) * radius - 1.0).abs() < error);
            assert!((circle.reversed().unwrap().signed_curvature(u) * radius + 1.0).abs() < error);
            let found = circle.osculating_circle(u).unwrap();
            assert!((found.center - center).norm() < error * radius);
        }
        assert!(circle.continuity(Default::default()).is_g2());
    }
}

#[test]
fn a_rational_quarter_circle_has_constant_curvature_in_f32() {
    let arc = Bezier::new(vec![point![0.0, 0.0], point![3.0, 0.0], point![3.0, 3.0]]).unwrap();
    let arc = arc.with_weights(vec![1.0, 0.5_f32.sqrt(), 1.0]).unwrap();
    for (u, degrees) in [(0.0, 0.0_f32), (0.5, 45.0), (1.0, 90.0)] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        assert!((arc.tangent(u) - vector![cos, sin]).norm() < 1e-6);
        assert!((arc.curvature(u) - 1.0 / 3.0).abs() < 1e-6);
    }
}

#[test]
fn a_piece_in_contact_with_a_helix_has_its_curvature_and_torsion() {
    // (3 cos t, 3 sin t, 4t) has the curvature 3/25 and the torsion 4/25.
    let derivatives = [
        vector![0.0, 3.0, 4.0],
        vector![-3.0, 0.0, 0.0],
        vector![0.0, -3.0, 0.0],
    ];
    let (start, end) = (point![3.0, 0.0, 0.0], point![1.0, 2.0, 4.0]);
    let piece =
        Bezier::<f64>::from_end_derivatives(0.0..=2.0, (start, &derivatives), (end, &[])).unwrap();
    for (curve, u) in [(piece.reversed().unwrap(), 2.0), (piece, 0.0)] {
        assert!((curve.curvature(u) - 0.12).abs() < 1e-14);
        assert!((curve.torsion(u) - 0.16).abs() < 1e-14);
    }
}

#[test]
fn zero_speed_gives_limits() {
    let cusp = bezier(&[[0.0; 3], [0.0; 3], [1.0, 1.0, 0.0], [2.0, 0.0, 0.0]]);
    let frame = cusp.frenet_frame(0.0);
    assert!((frame.tangent - vector![1.0, 1.0, 0.0].normalize()).norm() < 1e-15);
    assert!((frame.binormal - vector![0.0, 0.0, -1.0]).norm() < 1e-15);
    assert_eq!((cusp.curvature(0.0), cusp.torsion(0.0)), (0.0, 0.0));

    // (t², t⁴, t⁶) traces the twisted cubic, with curvature 2 and torsion 3 at the origin.
    let mut derivatives = [vector![0.0, 0.0, 0.0]; 5];
    (derivatives[1].x, derivatives[3].y) = (2.0, 24.0);
    let (start, end) = (point![0.0, 0.0, 0.0], point![1.0, 1.0, 1.0]);
    let slow =
        Bezier::<f64>::from_end_derivatives(0.0..=1.0, (start, &derivatives), (end, &[])).unwrap();
    for (curve, u, x) in [(slow.reversed().unwrap(), 1.0, -1.0), (slow, 0.0, 1.0)] {
        assert_eq!(curve.tangent(u), vector![x, 0.0, 0.0]);
        assert!((curve.curvature_vector(u) - vector![0.0, 2.0, 0.0]).norm() < 1e-12);
        assert!((curve.torsion(u) - 3.0).abs() < 1e-11);
    }
}

#[test]
fn lines_and_points_have_frames_but_no_circles() {
    for end in [[0.0; 3], [0.0, 0.0, 1.0], [0.1, 0.2, 0.3]] {
        let line = bezier(&[[0.0; 3], end]).elevate(4).unwrap();
        let frame = line.frenet_frame(0.3);
        assert!((frame.tangent.cross(&frame.normal).dot(&frame.binormal) - 1.0).abs() < 1e-14);
        assert_eq!(line.osculating_circle(0.3), None);
    }
}

#[test]
fn the_osculating_circle_of_a_parabola_runs_round_its_centre() {
    let parabola = bezier(&[[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]]);
    let circle = parabola.osculating_circle(0.5).unwrap();
    for angle in [0.0, 1.0, 2.5, -2.0_f64] {
        let expected = point![angle.sin(), 1.0 - angle.cos()] * 0.5;
        assert!((circle.point(angle) - expected).norm() < 1e-15);
    }
}

#[test]
fn the_normal_of_a_line_in_a_drawing_points_to_its_left() {
    for [x, y] in [[3.0, 4.0], [-4.0, 3.0], [0.0, -5.0]] {
        let normal = bezier(&[[0.0; 3], [x, y, 0.0]]).frenet_frame(0.5).normal;
        assert!((normal - vector![-y, x, 0.0] / 5.0).norm() < 1e-15);
    }
}
