//! An orthographic camera that orbits with z up.

use std::f64::consts::FRAC_PI_2;

use nalgebra::{Point2, Point3, Rotation3, Vector2, Vector3};

use super::framing::{Bounds, plane_normal};

/// Azimuth and elevation, in degrees, for data that is not planar.
const OBLIQUE: (f64, f64) = (30.0, 30.0);
/// The pixels left free around a fitted scene, for the legend and the status line.
const MARGIN: f64 = 72.0;
const RADIANS_PER_PIXEL: f64 = 0.006;
/// The least and the most pixels that the scene's longest side may cover.
const ZOOM_LIMITS: (f64, f64) = (8.0, 1e7);

/// Maps model coordinates to pixels, counted right and down from the top left corner.
#[derive(Clone, Copy)]
pub struct Camera {
    /// The size of the picture, in pixels.
    pub viewport: Vector2<f64>,
    /// The point in the middle of the picture, about which the camera orbits.
    target: Point3<f64>,
    /// The turn about z, from the front view, which has x to the right.
    azimuth: f64,
    elevation: f64,
    /// Model units for one pixel.
    pixel: f64,
    scene_size: f64,
}

impl Camera {
    /// The camera that the points fill: face-on if they are planar, and oblique otherwise.
    pub fn fitted(
        points: impl Iterator<Item = Point3<f64>> + Clone,
        viewport: Vector2<f64>,
    ) -> Self {
        let (azimuth, elevation) = match plane_normal(points.clone()) {
            Some(normal) if normal == Vector3::z() => (0.0, FRAC_PI_2),
            Some(normal) => (
                normal.x.atan2(-normal.y),
                normal.z.atan2(normal.xy().norm()),
            ),
            None => (OBLIQUE.0.to_radians(), OBLIQUE.1.to_radians()),
        };
        let bounds = Bounds::of(points.clone());
        let (target, scene_size) = (bounds.centre(), bounds.size());
        let mut camera = Self {
            viewport,
            target,
            azimuth,
            elevation,
            pixel: 1.0,
            scene_size,
        };

        let rotation = camera.rotation();
        let seen = Bounds::of(points.map(|point| (rotation * (point - target)).into()));
        let room = viewport.map(|side| side - 2.0 * MARGIN.min(side / 6.0));
        // A scene that is a single point still needs a scale.
        let sides = seen.sides().xy().map(|side| side.max(1e-3 * scene_size));
        camera.pixel = sides.component_div(&room).max();
        camera.target += rotation.inverse() * seen.centre().coords;
        camera
    }

    /// Turns model directions into right, up and towards the eye.
    pub fn rotation(&self) -> Rotation3<f64> {
        Rotation3::from_axis_angle(&Vector3::x_axis(), self.elevation - FRAC_PI_2)
            * Rotation3::from_axis_angle(&Vector3::z_axis(), -self.azimuth)
    }

    /// The point's offset from the target, in pixels along the model's axes.
    ///
    /// Whatever is in sight is small in these terms, so it keeps its place as an `f32`.
    pub fn offset(&self, point: &Point3<f64>) -> Vector3<f64> {
        (point - self.target) / self.pixel
    }

    /// How far, in pixels, things worth drawing may lie before or behind the target.
    pub fn depth(&self) -> f64 {
        100.0 * (self.scene_size / self.pixel).max(self.viewport.max())
    }

    /// The function that gives a point's place in the picture.
    pub fn projection(&self) -> impl Fn(&Point3<f64>) -> Point2<f64> {
        let rotation = self.rotation();
        move |point| {
            let seen = rotation * self.offset(point);
            Point2::new(
                self.viewport.x / 2.0 + seen.x,
                self.viewport.y / 2.0 - seen.y,
            )
        }
    }

    /// Turns the scene as if dragged by `drag` pixels.
    pub fn orbit(&mut self, drag: Vector2<f64>) {
        self.azimuth -= drag.x * RADIANS_PER_PIXEL;
        self.elevation = (self.elevation + drag.y * RADIANS_PER_PIXEL).clamp(-FRAC_PI_2, FRAC_PI_2);
    }

    /// Moves the scene by `drag` pixels.
    pub fn pan(&mut self, drag: Vector2<f64>) {
        self.target -= self.rotation().inverse() * Vector3::new(drag.x, -drag.y, 0.0) * self.pixel;
    }

    /// Magnifies by `factor`, keeping what is under `cursor` in place.
    pub fn zoom(&mut self, factor: f64, cursor: Point2<f64>) {
        let from_middle = cursor.coords - self.viewport / 2.0;
        self.pan(-from_middle);
        let covered = self.scene_size / self.pixel * factor;
        self.pixel = self.scene_size / covered.clamp(ZOOM_LIMITS.0, ZOOM_LIMITS.1);
        self.pan(from_middle);
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{point, vector};

    use super::*;

    const VIEWPORT: Vector2<f64> = vector![944.0, 800.0];

    fn assert_at(camera: &Camera, point: Point3<f64>, expected: [f64; 2]) {
        let place = camera.projection()(&point);
        assert!(
            (place - Point2::from(expected)).norm() < 1e-3,
            "{place} is not {expected:?}"
        );
    }

    fn tetrahedron() -> ([Point3<f64>; 4], Camera) {
        let corners = [[0., 0., 0.], [3., 0., 0.], [0., 2., 0.], [0., 0., 1.]].map(Point3::from);
        (corners, Camera::fitted(corners.into_iter(), VIEWPORT))
    }

    #[test]
    fn a_plan_fills_the_picture_at_map_coordinates_and_at_micrometre_size() {
        for (origin, unit) in [(0.0, 1.0), (5e6, 0.01), (0.0, 1e-6), (0.0, 1e200)] {
            let at = |x: f64, y: f64| point![origin + x * unit, origin + y * unit, origin];
            let camera = Camera::fitted([at(0., 0.), at(4., 0.), at(4., 1.)].into_iter(), VIEWPORT);
            assert_at(&camera, at(0., 0.), [72.0, 500.0]);
            assert_at(&camera, at(4., 1.), [872.0, 300.0]);
            assert!((camera.offset(&at(4., 1.)) - vector![400.0, 100.0, 0.0]).norm() < 1e-3);
        }
    }

    #[test]
    fn a_tilted_plane_is_seen_face_on() {
        let corners = [[1., 0., 0.], [0., 1., 0.], [0., 0., 1.]].map(Point3::from);
        let camera = Camera::fitted(corners.into_iter(), VIEWPORT);
        let normal = vector![1.0, 1.0, 1.0].normalize();
        assert!((camera.rotation() * normal - Vector3::z()).norm() < 1e-12);
    }

    #[test]
    fn a_solid_scene_has_z_up_and_is_in_sight() {
        let (corners, camera) = tetrahedron();
        let places = corners.each_ref().map(camera.projection());
        assert!((places[3].x - places[0].x).abs() < 1e-9 && places[3].y < places[0].y);
        assert!(
            places
                .iter()
                .all(|p| (71.9..872.1).contains(&p.x) && (71.9..728.1).contains(&p.y))
        );
    }

    #[test]
    fn a_single_point_is_in_the_middle() {
        let point = point![5e6, -2.0, 0.0];
        assert_at(
            &Camera::fitted([point].into_iter(), VIEWPORT),
            point,
            [472.0, 400.0],
        );
    }

    #[test]
    fn panning_follows_the_drag_and_zooming_holds_the_cursor() {
        let (corners, mut camera) = tetrahedron();
        camera.orbit(vector![40.0, -25.0]);
        let [held, other, ..] = corners.each_ref().map(camera.projection());
        camera.zoom(3.0, held);
        camera.pan(vector![10.0, 20.0]);
        assert_at(&camera, corners[0], [held.x + 10.0, held.y + 20.0]);
        assert_at(
            &camera,
            corners[1],
            (held + (other - held) * 3.0 + vector![10.0, 20.0]).into(),
        );
    }
}
