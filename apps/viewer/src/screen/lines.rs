//! The grid, the control polygons and the curves.

use fairline_io::Curve;
use kiss3d::egui::Color32;
use kiss3d::renderer::Polyline3d;
use kiss3d::window::Window;
use nalgebra::Point3;

use super::{lens, theme};
use crate::model::{Camera, Target, Workbench, visible_strips};

#[derive(Clone, Copy)]
pub struct Pen {
    pub color: Color32,
    pub width: f32,
    /// A greater lift draws over a smaller one, which settles lines that share a plane.
    pub lift: f32,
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
/// With more curves than this, lines are thinner.
const MANY_CURVES: usize = 40;

pub fn draw(window: &mut Window, bench: &Workbench, shows_selection: bool) {
    let Workbench {
        editor,
        view,
        pointer,
        ..
    } = bench;
    let camera = &view.camera;
    if view.show_grid {
        for line in &view.grid.lines {
            // A grid line through the origin is an axis.
            let along = |axis: &usize| {
                (0..3).all(|other| {
                    other == *axis
                        || line
                            .iter()
                            .all(|end| end[other].abs() < 1e-9 * view.grid.step)
                })
            };
            let axis = (0..3)
                .find(along)
                .map(|axis| theme::faded(theme::AXES[axis].1, 0.62));
            stroke(
                window,
                camera,
                line,
                &axis.map_or(GRID, |color| Pen {
                    color,
                    lift: 0.05,
                    ..GRID
                }),
            );
        }
    }
    let width = if editor.items().len() > MANY_CURVES {
        1.8
    } else {
        2.4
    };
    for (index, item) in editor.items().iter().enumerate() {
        if view.shows_polygon(editor, index) {
            let polygon = item.control_points();
            stroke(window, camera, polygon, &POLYGON);
            if let (Some(true), [first, .., last]) =
                (item.spline().map(Curve::is_periodic), polygon)
            {
                stroke(window, camera, &[*last, *first], &POLYGON);
            }
        }
        let Some(figure) = &item.figure else {
            continue;
        };
        if !item.visible {
            continue;
        }
        // During a comparison, other curves must not pass for rivals.
        let is_bystander = !bench.inspection.comparison.rivals.is_empty()
            && editor.selected_index() != Some(index);
        let color = theme::faded(
            if is_bystander {
                theme::GRID
            } else {
                theme::curve(item, index)
            },
            if item.error.is_some() { 0.55 } else { 0.0 },
        );
        let is_selected = shows_selection && editor.selected_index() == Some(index);
        let is_hovered = matches!(pointer.hovered, Some(Target::Curve(curve, _)) if curve == index);
        for polyline in figure.lines_for(camera) {
            let lift = if is_selected { 0.22 } else { 0.2 };
            stroke(window, camera, polyline, &Pen { color, width, lift });
            // Multisampling in linear light leaves a dark line ropy; a paler fringe smooths it.
            if editor.items().len() <= MANY_CURVES {
                let fringe = Pen {
                    color: theme::faded(color, 0.5),
                    width: width + 0.9,
                    lift: 0.15,
                };
                stroke(window, camera, polyline, &fringe);
            }
            if (is_selected && editor.items().len() > 1) || is_hovered {
                let halo = Pen {
                    color: theme::faded(color, 0.8),
                    width: width + 6.0,
                    lift: 0.07,
                };
                stroke(window, camera, polyline, &halo);
            }
        }
    }
}

pub fn stroke(window: &mut Window, camera: &Camera, polyline: &[Point3<f64>], pen: &Pen) {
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
