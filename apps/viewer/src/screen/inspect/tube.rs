//! Tubes, shaded here and painted from back to front.

use fairline_query::{Curve, Tube};
use kiss3d::egui::{Color32, Mesh, Painter};
use nalgebra::{Point3, Vector3};

use crate::model::inspect::tube_radius;
use crate::model::{Camera, Workbench};
use crate::screen::markers::position;
use crate::screen::theme;

pub fn paint(painter: &Painter, Workbench { editor, view, .. }: &Workbench) {
    let mut mesh = Mesh::default();
    let mut faces = Vec::new();
    for (index, item) in editor.items().iter().enumerate() {
        if let (true, Some(figure)) = (item.visible, &item.figure)
            && let Some(radius) = tube_radius(figure, &item.entry.display)
            && let Some(tube) = figure.study.tube(figure.curve.as_bspline(), radius)
        {
            add(
                &tube,
                theme::curve(item, index),
                &view.camera,
                &mut mesh,
                &mut faces,
            );
        }
    }
    faces.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    mesh.indices = faces.into_iter().flat_map(|(_, corners)| corners).collect();
    painter.add(mesh);
}

/// Adds the vertices to `mesh`, and the triangles that face the eye to `faces`, with their depths.
fn add(
    tube: &Tube,
    color: Color32,
    camera: &Camera,
    mesh: &mut Mesh,
    faces: &mut Vec<(f64, [u32; 3])>,
) {
    let (rotation, project, first) = (
        camera.rotation(),
        camera.projection(),
        mesh.vertices.len() as u32,
    );
    let seen = |point: &Point3<f64>| {
        let place = project(point);
        Point3::new(place.x, place.y, (rotation * camera.offset(point)).z)
    };
    let places: Vec<_> = tube.positions.iter().map(seen).collect();
    for (place, normal) in places.iter().zip(&tube.normals) {
        mesh.colored_vertex(
            position(camera, place.xy()),
            shade(color, rotation * normal),
        );
    }
    let eye = camera.eye_distance().unwrap_or(f64::INFINITY);
    for triangle in &tube.triangles {
        let [a, b, c] = triangle.map(|corner| places[corner as usize]);
        // The window's y runs down, so a triangle that faces the eye turns clockwise.
        let faces_eye = (b - a).xy().perp(&(c - a).xy()) < 0.0;
        if faces_eye
            && a.z < eye
            && camera.may_see([a.inf(&b).inf(&c).xy(), a.sup(&b).sup(&c).xy()])
        {
            faces.push((a.z + b.z + c.z, triangle.map(|corner| first + corner)));
        }
    }
}

/// A lamp above the viewer's left shoulder. What faces the eye has the curve's own colour.
fn shade(color: Color32, normal: Vector3<f64>) -> Color32 {
    let lamp = Vector3::new(-0.36, 0.48, 0.8);
    let light = normal.dot(&lamp) as f32;
    let shadow = (0.8 - light).clamp(0.0, 1.0) * 0.6;
    color
        .lerp_to_gamma(Color32::BLACK, shadow)
        .lerp_to_gamma(Color32::WHITE, 0.5 * light.max(0.0).powi(14))
}
