//! Data points and control points, painted over the lines because kiss3d's own are plain squares.

use kiss3d::egui::{Context, LayerId, Painter, Pos2, Rect, StrokeKind, Vec2, pos2};
use nalgebra::Point3;

use super::theme;
use crate::model::{View, distinct_dots};

/// The least distance between markers that leaves the curve visible.
const SPACING: f32 = 7.0;
/// Markers shrink when they are closer than this on average.
const ROOMY: f32 = 24.0;

/// Paints one marker; the last argument scales it.
pub type Marker = fn(&Painter, Pos2, f32);

pub fn data_point(painter: &Painter, centre: Pos2, scale: f32) {
    painter.circle_filled(centre, 3.2 * scale, theme::INK);
}

pub fn control_point(painter: &Painter, centre: Pos2, scale: f32) {
    let square = Rect::from_center_size(centre, Vec2::splat(7.0 * scale));
    painter.rect(
        square,
        0.0,
        theme::PAPER,
        (1.2, theme::FAINT_INK),
        StrokeKind::Inside,
    );
}

/// Says whether any markers were left out for lack of room.
pub fn draw(context: &Context, view: &View) -> bool {
    let painter = context.layer_painter(LayerId::background());
    let density = context.pixels_per_point();
    let mut crowded = false;
    let mut mark = |points: &[Point3<f64>], marker: Marker| {
        let dots = distinct_dots(points, &view.camera, (SPACING * density).into());
        let length: f64 = dots
            .places
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).norm())
            .sum();
        let mean_gap = length as f32 / density / (dots.places.len().max(2) - 1) as f32;
        let scale = (mean_gap / ROOMY).clamp(0.62, 1.0);
        for place in dots.places {
            marker(
                &painter,
                pos2(place.x as f32, place.y as f32) / density,
                scale,
            );
        }
        crowded |= dots.left_out > 0;
    };
    for figure in &view.figures {
        mark(figure.control_polygon.shown(), control_point);
        mark(figure.data_points.shown(), data_point);
    }
    crowded
}
