//! Compares a picture with where a curve ought to be.

use fairline_curves::{BoundingBox, evenly_spaced};
use image::RgbImage;
use nalgebra::{Point2, Point3, Vector2};

/// The first colour of the palette.
pub const BLUE: [u8; 3] = [0, 114, 178];
/// The colour of data points.
pub const INK: [u8; 3] = [36, 40, 46];

/// Azimuth and elevation, in degrees.
pub const TOP: (f64, f64) = (0.0, 90.0);
pub const OBLIQUE: (f64, f64) = (30.0, 30.0);

const MARGIN: f64 = 72.0;
const STRIP_HEIGHT: u32 = 32;

/// The centres of the pixels of about this colour, between the legend and the status line.
pub fn pixels(image: &RgbImage, color: [u8; 3]) -> Vec<Point2<f64>> {
    image
        .enumerate_pixels()
        .filter(|(_, y, _)| (STRIP_HEIGHT..image.height() - STRIP_HEIGHT).contains(y))
        .filter(|(_, _, pixel)| pixel.0.iter().zip(color).all(|(a, b)| a.abs_diff(b) < 24))
        .map(|(x, y, _)| Point2::new(f64::from(x) + 0.5, f64::from(y) + 0.5))
        .collect()
}

/// The pixels for one unit, and the projection that centres and fits `contents` from these angles.
pub fn fitting(
    contents: &[Point3<f64>],
    (azimuth, elevation): (f64, f64),
    (width, height): (u32, u32),
) -> (f64, impl Fn(&Point3<f64>) -> Point2<f64> + use<>) {
    let (sin_a, cos_a) = azimuth.to_radians().sin_cos();
    let (sin_e, cos_e) = elevation.to_radians().sin_cos();
    let seen = move |p: &Point3<f64>| {
        let away = p.y * cos_a - p.x * sin_a;
        Point2::new(p.x * cos_a + p.y * sin_a, -(away * sin_e + p.z * cos_e))
    };
    let bounds = BoundingBox::around(contents.iter().map(seen)).unwrap();
    let size: Vector2<f64> = Vector2::new(width, height).cast();
    let scale = size
        .add_scalar(-2.0 * MARGIN)
        .component_div(&bounds.sides())
        .min();
    (scale, move |point: &Point3<f64>| {
        (size / 2.0 + (seen(point) - bounds.center()) * scale).into()
    })
}

/// Where `shape` over [0, 1] lies in a picture of it alone.
pub fn fitted(
    shape: impl Fn(f64) -> Point3<f64>,
    angles: (f64, f64),
    size: (u32, u32),
) -> Vec<Point2<f64>> {
    let points: Vec<_> = evenly_spaced(0.0..=1.0, 2001).map(shape).collect();
    points
        .iter()
        .map(fitting(&points, angles, size).1)
        .collect()
}

/// Checks that every blue pixel is on the curve, and that the whole curve is drawn.
pub fn check_curve(image: &RgbImage, curve: &[Point2<f64>]) -> Result<(), String> {
    let blue = pixels(image, BLUE);
    if let Some(stray) = first_apart(&blue, curve, 2.5) {
        return Err(format!("the pixel at {stray} is off the curve"));
    }
    // Data points hide a few pixels each.
    match first_apart(curve, &blue, 7.0) {
        Some(gap) => Err(format!("the curve is missing at {gap}")),
        None => Ok(()),
    }
}

/// The first of `places` with none of `others` within `reach`.
pub fn first_apart(
    places: &[Point2<f64>],
    others: &[Point2<f64>],
    reach: f64,
) -> Option<Point2<f64>> {
    let others: Vec<[f64; 2]> = others.iter().map(|&other| other.into()).collect();
    places.iter().copied().find(|&place| {
        let [x, y] = place.into();
        !others
            .iter()
            .any(|[a, b]| (a - x).powi(2) + (b - y).powi(2) <= reach * reach)
    })
}
