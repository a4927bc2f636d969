//! One curve, ready to draw.

use fairline_curves::Curve;
use fairline_io::{Color, NamedCurve};
use nalgebra::Point3;

use super::polyline::polylines;

/// A named curve with its lines and dots.
pub struct Figure {
    pub name: String,
    pub color: Color,
    pub polylines: Vec<Vec<Point3<f64>>>,
    pub data_points: Overlay,
    /// Ends on its first point if the curve is periodic.
    pub control_polygon: Overlay,
}

/// Points that can be switched on and off.
pub struct Overlay {
    points: Vec<Point3<f64>>,
    pub on: bool,
}

impl Overlay {
    /// The points, or none while the overlay is off.
    pub fn shown(&self) -> &[Point3<f64>] {
        if self.on { &self.points } else { &[] }
    }
}

impl Figure {
    /// Unless the scene says otherwise, `index` picks the colour, and the points that define the
    /// curve are on: its data points if it has any, or else its control polygon.
    pub fn new(curve: NamedCurve, index: usize) -> Self {
        let NamedCurve {
            name,
            spline,
            points,
            display,
            ..
        } = curve;
        let mut polygon = spline.control_points().to_vec();
        if spline.is_periodic() {
            polygon.push(polygon[0]);
        }
        Self {
            name,
            color: display.color.unwrap_or(Color::of_curve(index)),
            polylines: polylines(&spline),
            control_polygon: Overlay {
                points: polygon,
                on: display.control_polygon.unwrap_or(points.is_empty()),
            },
            data_points: Overlay {
                points,
                on: display.points.unwrap_or(true),
            },
        }
    }
}
