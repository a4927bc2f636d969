//! The grid, the control polygons and the curves.

use kiss3d::egui::Color32;
use kiss3d::renderer::Polyline3d;
use kiss3d::window::Window;
use nalgebra::Point3;

use super::{lens, theme};
use crate::model::{Camera, View, visible_strips};

struct Pen {
    color: Color32,
    width: f32,
    /// A greater lift draws over a smaller one, which settles lines that share a plane.
    lift: f32,
}

const GRID: Pen = Pen {
    color: theme::GRID,
    width: 1.0,
    lift: 0.0,
};
const POLYGON: Pen = Pen {
    color: theme::POLYGON,
    width: 1.2,
    lift: 0.1,
};

pub fn draw(window: &mut Window, view: &View) {
    if view.show_grid {
        for line in &view.grid.lines {
            stroke(window, &view.camera, line, &GRID);
        }
    }
    for figure in &view.figures {
        stroke(
            window,
            &view.camera,
            figure.control_polygon.shown(),
            &POLYGON,
        );
        let pen = Pen {
            color: theme::curve(figure),
            width: 2.8,
            lift: 0.2,
        };
        for polyline in &figure.polylines {
            stroke(window, &view.camera, polyline, &pen);
        }
    }
}

fn stroke(window: &mut Window, camera: &Camera, polyline: &[Point3<f64>], pen: &Pen) {
    for strip in visible_strips(polyline, camera) {
        let line = Polyline3d::new(
            strip
                .iter()
                .map(|point| lens::vertex(camera, point))
                .collect(),
        )
        .with_color(theme::linear(pen.color))
        .with_width(pen.width * window.scale_factor() as f32)
        .with_depth_bias(pen.lift);
        window.draw_polyline(&line);
    }
}
