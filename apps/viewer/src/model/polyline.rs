//! Replaces a curve by straight segments.

use fairline_curves::{BSpline, Curve};
use nalgebra::Point3;

use super::framing::Bounds;

/// The gap between curve and segments, as a share of the curve's size: half a pixel at 50× zoom.
const TOLERANCE: f64 = 1e-5;

/// Refinement stops here, so that a huge, rough curve stays workable.
const MOST_SEGMENTS: usize = 2_000_000;

/// Vertices from the start of the curve to its end, with one at every knot so corners stay sharp.
///
/// A chord over a parameter step `h` strays by at most `h² max|C″| / 8`. Second differences
/// estimate that maximum on each span.
pub fn polyline(curve: &BSpline) -> Vec<Point3<f64>> {
    let evaluator = curve.evaluator();
    let breakpoints = curve.knots().breakpoints();
    let tolerance = TOLERANCE * Bounds::of(curve.control_points().iter().copied()).size();
    let most_pieces = (MOST_SEGMENTS / breakpoints.len()).max(1);
    let probe_steps = 2 * curve.degree().max(1);

    let mut vertices = Vec::new();
    let mut probes = Vec::new();
    for span in breakpoints.windows(2) {
        let at = |i: usize, steps: usize| {
            evaluator.point(span[0] + (span[1] - span[0]) * (i as f64 / steps as f64))
        };
        probes.clear();
        probes.extend((0..=probe_steps).map(|i| at(i, probe_steps)));
        let bend = probes
            .windows(3)
            .map(|p| (((p[2] - p[1]) - (p[1] - p[0])) / tolerance).norm())
            .fold(0.0, f64::max);
        // Dividing by 4 and not 8 allows for a maximum beyond the outer probes.
        let pieces =
            ((probe_steps as f64 * (bend / 4.0).sqrt()).ceil() as usize).clamp(1, most_pieces);
        vertices.extend((0..pieces).map(|i| at(i, pieces)));
    }
    vertices.push(evaluator.point(*curve.domain().end()));
    vertices
}

#[cfg(test)]
mod tests {
    use fairline_curves::KnotVector;
    use nalgebra::point;

    use super::*;

    fn spline(degree: usize, knots: &[f64], points: &[Point3<f64>]) -> BSpline {
        BSpline::new(
            KnotVector::new(degree, knots.to_vec()).unwrap(),
            points.to_vec(),
        )
        .unwrap()
    }

    #[test]
    fn segments_stay_near_the_graph_of_x_cubed_at_any_scale() {
        for scale in [1e-6, 1.0, 1e6] {
            let points = [[0.0, 0.0], [1.0 / 3.0, 0.0], [2.0 / 3.0, 0.0], [1.0, 1.0]]
                .map(|[x, y]| point![x, y, 0.0] * scale);
            let vertices = polyline(&spline(3, &[0., 0., 0., 0., 1., 1., 1., 1.], &points));
            assert!(vertices.len() < 500, "{} vertices", vertices.len());
            for pair in vertices.windows(2) {
                let middle = nalgebra::center(&pair[0], &pair[1]) / scale;
                assert!((middle.y - middle.x.powi(3)).abs() <= TOLERANCE);
            }
        }
    }

    #[test]
    fn a_linear_spline_keeps_its_corners_and_gains_nothing() {
        let corners = [
            point![0.0, 0.0, 0.0],
            point![4.0, 0.0, 0.0],
            point![4.0, 2.0, 1.0],
        ];
        assert_eq!(
            polyline(&spline(1, &[0., 0., 1., 3., 3.], &corners)),
            corners
        );
    }

    #[test]
    fn a_curve_that_stays_at_one_point_is_one_segment() {
        let points = [point![1.0, 2.0, 3.0]; 2];
        assert_eq!(polyline(&spline(1, &[0., 0., 1., 1.], &points)), points);
    }
}
