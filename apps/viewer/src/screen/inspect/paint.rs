//! Paints a sketch over the picture.

use kiss3d::egui::{Align2, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use super::{key, look, tube};
use crate::model::study::{Label, Role, Sketch};
use crate::model::{Camera, Workbench, distinct_dots, visible_strips};
use crate::screen::markers::{arrowhead, position, position_of};
use crate::screen::theme;

/// Paints all but the labels and the key, so that points which can be dragged stay on top.
pub fn under_points(painter: &Painter, bench: &Workbench, sketch: &Sketch<'_>) {
    let camera = &bench.view.camera;
    tube::paint(painter, bench);
    for (role, line) in &sketch.lines {
        for strip in visible_strips(line, camera) {
            let places = strip.iter().map(|point| position_of(camera, point));
            painter.add(Shape::line(places.collect(), look::stroke(*role)));
        }
    }
    for (role, ends) in &sketch.arrows {
        let [tail, tip] = ends.map(|end| position_of(camera, &end));
        arrow(painter, tail, tip, look::stroke(*role));
    }
    for (role, points) in &sketch.dots {
        let dots = distinct_dots(points, camera, 9.0 * camera.density);
        let scale = match dots.places.len() {
            0..=2 => 1.0,
            _ => (dots.mean_gap() / camera.density / 30.0).clamp(0.55, 1.0) as f32,
        };
        for place in dots.places {
            look::dot(painter, *role, position(camera, place), scale);
        }
    }
}

/// Paints the labels and the key.
pub fn over_points(painter: &Painter, camera: &Camera, sketch: &Sketch<'_>) {
    labels(painter, camera, &sketch.labels);
    key::paint(painter, sketch);
}

pub fn arrow(painter: &Painter, tail: Pos2, tip: Pos2, stroke: Stroke) {
    let length = tail.distance(tip);
    if length > 1.0 && length.is_finite() {
        let head = (tip - tail).normalized() * (4.5 * stroke.width).min(length / 2.0);
        painter.line_segment([tail, tip - head * 0.9], stroke);
        arrowhead(painter, tip, head, stroke.color);
    }
}

/// Each label stands on the outer side of its point. One that would cover another is left out.
fn labels(painter: &Painter, camera: &Camera, labels: &[Label]) {
    let places: Vec<_> = labels
        .iter()
        .map(|label| position_of(camera, &label.point))
        .collect();
    let mut taken: Vec<Rect> = Vec::new();
    let controls = || {
        labels
            .iter()
            .zip(&places)
            .filter(|(label, _)| label.round == 0)
    };
    let sum = controls().fold(Vec2::ZERO, |sum, (_, place)| sum + place.to_vec2());
    let middle = (sum / controls().count().max(1) as f32).to_pos2();
    for (label, &place) in labels.iter().zip(&places) {
        let outward = (place - middle).normalized();
        // The later rounds crowd the outer side of the curve's own point.
        let side = if label.role == Role::Point {
            -outward
        } else {
            outward
        };
        // A control point may wear a disc.
        let distance = if label.round == 0 { 26.0 } else { 19.0 };
        let rooms = [side, -side]
            .map(|side| Rect::from_center_size(place + side * distance, vec2(20.0, 22.0)));
        let is_free = |room: &Rect| !taken.iter().any(|other| other.intersects(*room));
        let Some(room) = rooms.into_iter().find(is_free) else {
            continue;
        };
        taken.push(room);
        let color = look::color(label.role).lerp_to_gamma(theme::INK, 0.25);
        let write = |offset, anchor, text: String, size| {
            painter.text(
                room.center() + offset,
                anchor,
                text,
                FontId::proportional(size),
                color,
            );
        };
        write(
            vec2(1.0, 0.0),
            Align2::RIGHT_CENTER,
            label.letter.to_string(),
            16.0,
        );
        write(
            vec2(2.0, 6.0),
            Align2::LEFT_CENTER,
            label.index.to_string(),
            11.0,
        );
        if label.round > 0 {
            write(
                vec2(2.0, -5.0),
                Align2::LEFT_CENTER,
                label.round.to_string(),
                11.0,
            );
        }
    }
}
