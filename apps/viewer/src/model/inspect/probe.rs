//! What is drawn at one parameter.

use std::f64::consts::PI;

use fairline_io::{BSpline, Curve};

use super::shares;
use crate::model::study::{Label, Role, Sketch};

/// Past this degree, the labels of a construction would hide it.
const LABELLED_DEGREE: usize = 5;

/// De Boor's construction is de Casteljau's on a span whose knots all lie at its two ends.
fn is_bezier_span(spline: &BSpline, u: f64) -> bool {
    let (span, _) = spline.knots().locate(u);
    let (start, end) = span.interval().into_inner();
    let blossom = span.blossom(|_| 0.0);
    blossom
        .knots()
        .iter()
        .all(|&knot| knot == start || knot == end)
}

pub fn construction_name(spline: &BSpline, u: f64) -> &'static str {
    match is_bezier_span(spline, u) {
        true => "De Casteljau's construction",
        false => "De Boor's construction",
    }
}

pub(super) fn construction(spline: &BSpline, u: f64, sketch: &mut Sketch<'_>) {
    let active: Vec<_> = spline.knots().locate(u).0.active().collect();
    let is_bezier = is_bezier_span(spline, u);
    for (round, points) in spline.de_boor_points(u).into_iter().enumerate() {
        let role = if points.len() == 1 {
            Role::Point
        } else {
            Role::Round(round)
        };
        if spline.degree() <= LABELLED_DEGREE {
            // By custom a point is named after the first of its parents in one construction, and
            // after the second in the other.
            let (letter, skipped) = if is_bezier { ('b', 0) } else { ('d', round) };
            let named = points.iter().zip(&active[skipped..]);
            sketch.labels.extend(named.map(|(&point, &index)| Label {
                point,
                role,
                letter,
                index,
                round,
            }));
        }
        sketch.lines.push((role, points.clone().into()));
        sketch.dots.push((role, points.into()));
    }
}

/// The first two terms of the Taylor series over a third of the span. On a cubic Bézier curve the
/// first is then as long as a leg of the control polygon.
pub(super) fn derivatives(spline: &BSpline, u: f64, sketch: &mut Sketch<'_>) {
    let (start, end) = spline.domain().into_inner();
    // The mean span, so that the arrows of a smooth curve do not jump at its knots.
    let step = (end - start) / spline.knots().spans().count() as f64 / 3.0;
    let step = step.max((end - start) / 30.0);
    let point = spline.point(u);
    let first = spline.derivative(u, 1) * step;
    let second = spline.derivative(u, 2) * step * step / 2.0;
    sketch
        .arrows
        .push((Role::FirstDerivative, [point, point + first]));
    sketch
        .arrows
        .push((Role::SecondDerivative, [point, point + second]));
}

/// Of a circle that dwarfs the curve, only the near arc is drawn.
pub(super) fn osculating_circle(spline: &BSpline, u: f64, size: f64, sketch: &mut Sketch<'_>) {
    let Some(circle) = spline.osculating_circle(u) else {
        return;
    };
    let half = PI.min(4.0 * size / circle.radius);
    let arc = (-120..=120).map(|i| circle.point(half * f64::from(i) / 120.0));
    sketch.lines.push((Role::Circle, arc.collect()));
    if circle.radius < 4.0 * size {
        sketch
            .lines
            .push((Role::Radius, vec![circle.frame.point, circle.center].into()));
        sketch.dots.push((Role::Circle, vec![circle.center].into()));
    }
}

/// Ties the plot of the basis to the picture: each acting control point in its function's colour.
pub(super) fn acting_points(spline: &BSpline, u: f64, sketch: &mut Sketch<'_>) {
    for (index, share) in shares(spline, u) {
        sketch.dots.push((
            Role::Share(index, share),
            vec![spline.control_points()[index]].into(),
        ));
    }
}
