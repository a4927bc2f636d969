//! The one place where `f64` model coordinates become kiss3d's `f32`.

use kiss3d::camera::Camera3d;
use kiss3d::event::WindowEvent;
use kiss3d::glamx::{Mat3, Mat4, Pose3, Quat, Vec3, Vec4};
use kiss3d::window::Canvas;
use nalgebra::{Point3, Vector2};

use crate::model::Camera;

/// A model point in the world that a [`Lens`] sees: pixels from the camera's target.
pub fn vertex(camera: &Camera, point: &Point3<f64>) -> Vec3 {
    Vec3::from_array(camera.offset(point).cast().into())
}

/// A [`Camera`] for one frame, as kiss3d wants it.
pub struct Lens {
    view: Pose3,
    projection: Mat4,
    depth: f32,
}

impl Lens {
    /// `window` is the size of the surface, of which the camera's picture may be a part.
    pub fn new(camera: &Camera, window: Vector2<f64>) -> Self {
        let rotation = Mat3::from_cols_slice(camera.rotation().matrix().cast().as_slice());
        let depth = camera.depth() as f32;
        let [width, height] = window.cast::<f32>().into();
        let [x, y] = camera.middle().coords.cast::<f32>().into();
        let eye = camera.eye_distance().map(|distance| distance as f32);
        let distance = eye.unwrap_or(depth);
        let divisor = eye.map_or(Vec4::W, |distance| Vec4::Z / -distance);
        // The target's depth is 0.5, of a range from 0 to 1.
        let rows = [
            Vec4::X * 2.0 / width + divisor * (2.0 * x / width - 1.0),
            Vec4::Y * 2.0 / height + divisor * (1.0 - 2.0 * y / height),
            (divisor - (Vec4::Z + Vec4::W * distance) / depth) * 0.5,
            divisor,
        ];
        let projection = Mat4::from_cols(rows[0], rows[1], rows[2], rows[3]).transpose();
        let view = Pose3::from_parts(Vec3::new(0.0, 0.0, -distance), Quat::from_mat3(&rotation));
        Self {
            view,
            projection,
            depth,
        }
    }
}

impl Camera3d for Lens {
    fn handle_event(&mut self, _: &Canvas, _: &WindowEvent) {}

    fn update(&mut self, _: &Canvas) {}

    fn eye(&self) -> Vec3 {
        self.view.inverse().translation
    }

    fn view_transform(&self) -> Pose3 {
        self.view
    }

    fn view_transform_pair(&self, _pass: usize) -> (Pose3, Mat4) {
        (self.view, self.projection)
    }

    fn transformation(&self) -> Mat4 {
        self.projection * self.view.to_mat4()
    }

    fn inverse_transformation(&self) -> Mat4 {
        self.transformation().inverse()
    }

    fn clip_planes(&self) -> (f32, f32) {
        (1.0, 2.0 * self.depth)
    }
}
