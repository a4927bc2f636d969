//! Points and handles, painted over the lines because kiss3d's own are plain squares.

use fairline_io::Curve;
use kiss3d::egui::{Align2, Color32, FontId, Painter, Pos2, Shape, Stroke, Vec2, pos2, vec2};
use nalgebra::{Point2, Point3, Vector3};

use super::theme;
use crate::model::{
    Camera, Handle, SHORTEST_TANGENT, Target, Workbench, axis_arrows, distinct_dots, tangents,
};

/// The least distance between markers that leaves the curve visible.
const SPACING: f32 = 7.0;
/// Markers shrink when they are closer than this on average.
const ROOMY: f32 = 24.0;

/// Paints one marker; the last argument scales it.
pub type Marker = fn(&Painter, Pos2, f32);

pub fn data_point(painter: &Painter, centre: Pos2, scale: f32) {
    painter.circle_filled(centre, 3.4 * scale, theme::INK);
}

pub fn control_point(painter: &Painter, centre: Pos2, scale: f32) {
    painter.circle(centre, 3.4 * scale, theme::PAPER, (1.4, theme::FAINT_INK));
}

/// A place in the window's pixels, as egui counts it.
pub fn position(camera: &Camera, place: Point2<f64>) -> Pos2 {
    let place = place / camera.density;
    pos2(place.x as f32, place.y as f32)
}

/// Where egui paints a model point.
pub fn position_of(camera: &Camera, point: &Point3<f64>) -> Pos2 {
    position(camera, camera.projection()(point))
}

/// How egui paints a model direction.
pub fn direction(camera: &Camera, direction: Vector3<f64>) -> Vec2 {
    let image = camera.image_of(direction);
    vec2(image.x as f32, image.y as f32)
}

/// Marks points, and says whether any were left out for lack of room.
fn mark(painter: &Painter, camera: &Camera, points: &[Point3<f64>], marker: Marker) -> bool {
    let dots = distinct_dots(points, camera, f64::from(SPACING) * camera.density);
    let mean_gap = (dots.mean_gap() / camera.density) as f32;
    let scale = (mean_gap / ROOMY).clamp(0.62, 1.0);
    for place in dots.places {
        marker(painter, position(camera, place), scale);
    }
    dots.left_out > 0
}

/// Marks the data and control points that are on, and says whether any were left out.
pub fn points(painter: &Painter, Workbench { editor, view, .. }: &Workbench) -> bool {
    let mut crowded = false;
    for (index, item) in editor.items().iter().enumerate() {
        if view.shows_polygon(editor, index) {
            crowded |= mark(painter, &view.camera, item.control_points(), control_point);
        }
        if view.shows_points(editor, index) {
            crowded |= mark(
                painter,
                &view.camera,
                item.entry.recipe.data_points(),
                data_point,
            );
        }
    }
    crowded
}

/// The signs of editing: tangents, the mark, the selected point with its arrows, the next point.
pub fn handles(painter: &Painter, bench: &Workbench) {
    let Workbench {
        editor,
        view,
        pointer,
        ..
    } = bench;
    let at = |point: &Point3<f64>| position_of(&view.camera, point);
    if pointer.drawing.is_some() {
        let next = at(&pointer.point(editor, view));
        if let Some(last) = pointer.last_drawn(editor).as_ref().map(at) {
            painter.line_segment([last, next], (1.0, theme::POLYGON));
            data_point(painter, last, 1.0);
        }
        painter.circle_stroke(next, 4.0, (1.5, theme::ACCENT));
        return;
    }
    if let Some(Target::Handle(curve, handle)) = pointer.hovered
        && let Some(point) = editor
            .items()
            .get(curve)
            .and_then(|item| handle.place(item))
    {
        painter.circle_stroke(at(&point), 8.0, (2.0, theme::faded(theme::ACCENT, 0.4)));
    }
    let (Some(index), Some(item)) = (
        editor.selected_index(),
        editor.selected().filter(|item| item.visible),
    ) else {
        return;
    };
    arrows(painter, bench);
    if view.shows_points(editor, index) {
        for tangent in tangents(item, editor.handle().map(Handle::index)) {
            let (base, tip) = (at(&tangent.base), at(&tangent.tip));
            if f64::from(base.distance(tip)) > SHORTEST_TANGENT && painter.clip_rect().contains(tip)
            {
                painter.line_segment([base, tip], (1.2, theme::ACCENT));
                let fill = if tangent.pinned {
                    theme::ACCENT
                } else {
                    theme::PAPER
                };
                painter.circle(tip, 3.6, fill, (1.4, theme::ACCENT));
            }
        }
    }
    match (
        editor.handle().and_then(|handle| handle.place(item)),
        item.spline(),
        editor.parameter(),
    ) {
        (Some(point), ..) => {
            _ = painter.circle(at(&point), 5.5, theme::ACCENT, (2.0, theme::PAPER));
        }
        // An arrowhead, which also shows the way that the curve runs.
        (_, Some(spline), Some(u)) => {
            let ahead = direction(&view.camera, spline.tangent(u)).normalized();
            arrowhead(
                painter,
                at(&spline.point(u)) + ahead * 6.0,
                ahead * 12.0,
                theme::ACCENT,
            );
        }
        _ => {}
    }
}

fn arrows(
    painter: &Painter,
    Workbench {
        editor,
        view,
        pointer,
        ..
    }: &Workbench,
) {
    let camera = &view.camera;
    if let Some(origin) = pointer.drag_origin() {
        if let Some(axis) = pointer.axis {
            let step = Vector3::ith(axis, camera.pixel());
            let [centre, next] =
                [origin, origin + step * 10.0].map(|point| position_of(camera, &point));
            let reach = (next - centre).normalized() * 4000.0;
            painter.line_segment([centre - reach, centre + reach], (1.0, theme::AXES[axis].1));
        }
        return;
    }
    for (axis, ends) in axis_arrows(editor, camera) {
        let ([tail, tip], (name, color)) =
            (ends.map(|end| position(camera, end)), theme::AXES[axis]);
        let ahead = (tip - tail).normalized();
        let width = if pointer.hovered == Some(Target::Axis(axis)) {
            3.2
        } else {
            1.6
        };
        painter.line_segment([tail, tip - ahead * 8.0], (width, color));
        arrowhead(painter, tip, ahead * 10.0, color);
        painter.text(
            tip + ahead * 8.0,
            Align2::CENTER_CENTER,
            name,
            FontId::proportional(12.0),
            color,
        );
    }
}

pub fn arrowhead(painter: &Painter, tip: Pos2, length: Vec2, color: Color32) {
    let side = length.rot90() * 0.42;
    painter.add(Shape::convex_polygon(
        vec![tip, tip - length - side, tip - length + side],
        color,
        Stroke::NONE,
    ));
}
