//! A square grid under the scene, which gives it a scale and a floor.

use fairline_io::BoundingBox;
use nalgebra::Point3;

use super::Camera;
use super::geometry::{around, flat_axis, size};

/// The grid has up to about this many cells along the scene's longest side.
const CELLS: f64 = 20.0;
/// A grid that fills the picture has cells of at least this many points, and about so many lines.
const LEAST_CELL: f64 = 30.0;
const MOST_LINES: f64 = 200.0;

/// Lines at whole multiples of a round step, in the scene's coordinate plane or else under it.
pub struct Grid {
    /// The step as a person would write it.
    pub label: String,
    pub step: f64,

    pub lines: Vec<[Point3<f64>; 2]>,
}

impl Grid {
    /// The grid that fills the picture if the camera looks along an axis, and else the floor.
    pub fn seen_by(camera: &Camera, scene: &BoundingBox) -> Self {
        let towards_eye = camera.towards_eye();
        if towards_eye.amax() < 1.0 {
            return Self::under(scene);
        }
        let normal = towards_eye.iamax();
        let mut behind = camera.target();
        behind[normal] = if towards_eye[normal] > 0.0 {
            scene.min[normal]
        } else {
            scene.max[normal]
        };
        let corners = [camera.corner, camera.corner + camera.viewport];
        let seen = around(
            corners
                .into_iter()
                .map(|c| camera.unproject(c.into(), &behind)),
        );
        let least = (LEAST_CELL * camera.density * camera.pixel()).max(size(&seen) / MOST_LINES);
        Self::over(&seen, normal, least)
    }

    pub fn under(bounds: &BoundingBox) -> Self {
        let normal = flat_axis(bounds).unwrap_or(2);
        Self::over(bounds, normal, size(bounds) / CELLS)
    }

    fn over(bounds: &BoundingBox, normal: usize, least_step: f64) -> Self {
        let (step, label) = round_step(least_step);
        let [a, b] = [[1, 2], [0, 2], [0, 1]][normal];
        let (mut min, mut max) = (bounds.min, bounds.min);
        for axis in [a, b] {
            min[axis] = (bounds.min[axis] / step - 0.25).floor() * step;
            max[axis] = (bounds.max[axis] / step + 0.25).ceil() * step;
        }

        let mut lines = Vec::new();
        for axis in [a, b] {
            let cells = ((max[axis] - min[axis]) / step)
                .round()
                .min(2.0 * MOST_LINES) as usize;
            lines.extend((0..=cells).map(|i| {
                [min, max].map(|mut end| {
                    end[axis] = min[axis] + i as f64 * step;
                    end
                })
            }));
        }
        Self { label, step, lines }
    }
}

/// The first of 1, 2 or 5 times a power of ten that reaches `least`, and its label.
fn round_step(least: f64) -> (f64, String) {
    let exponent = least.log10().floor() as i32;
    let (digit, exponent) = [1.0, 2.0, 5.0]
        .into_iter()
        .find(|digit| digit * 10f64.powi(exponent) >= least)
        .map_or((1.0, exponent + 1), |digit| (digit, exponent));
    let step = digit * 10f64.powi(exponent);
    let label = match exponent {
        -3..=4 => format!("{step:.*}", (-exponent).max(0) as usize),
        _ => format!("{digit}e{exponent}"),
    };
    (step, label)
}

#[cfg(test)]
mod tests {
    use nalgebra::point;

    use super::*;

    #[test]
    fn steps_are_round() {
        for (least, label) in [(0.031, "0.05"), (1.0, "1"), (108.0, "200"), (7e-7, "1e-6")] {
            assert_eq!(round_step(least).1, label);
        }
    }

    #[test]
    fn a_face_on_grid_fills_the_picture_at_any_zoom() {
        let corners = [point![0.0, 0.0, 2.0], point![8.0, 4.0, 2.0]];
        let mut camera = Camera::fitted(corners.into_iter(), [944.0, 600.0].into());
        for label in ["0.5", "0.005"] {
            let grid = Grid::seen_by(&camera, &around(corners));
            let covered = around(grid.lines.iter().flatten().copied());
            let [min, max] = camera.extent(&covered);
            assert!(min.x <= 0.0 && min.y <= 0.0 && max.x >= 944.0 && max.y >= 600.0);
            assert_eq!(
                (&*grid.label, covered.min.z, covered.max.z),
                (label, 2.0, 2.0)
            );
            camera.zoom(100.0, point![100.0, 100.0]);
        }
    }

    #[test]
    fn the_floor_surrounds_a_solid_scene_at_its_lowest_point() {
        let grid = Grid::under(&BoundingBox {
            min: point![0.5, 0.5, -3.0],
            max: point![18.5, 2.5, 4.0],
        });
        let covered = around(grid.lines.iter().flatten().copied());
        assert_eq!(
            [covered.min, covered.max],
            [point![0.0, 0.0, -3.0], point![19.0, 3.0, -3.0]]
        );
        assert_eq!(grid.lines.len(), 20 + 4);
    }
}
