//! Compares a picture with where a curve ought to be.

use image::RgbImage;
use nalgebra::{Point2, Point3, Vector2};

/// The first colour of the palette.
pub const BLUE: [u8; 3] = [0, 114, 178];
/// The colour of data points.
pub const INK: [u8; 3] = [36, 40, 46];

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

/// Where `shape` over [0, 1] lies when seen from these angles in degrees, centred and fitted.
pub fn fitted(
    shape: impl Fn(f64) -> Point3<f64>,
    (azimuth, elevation): (f64, f64),
    (width, height): (u32, u32),
) -> Vec<Point2<f64>> {
    let (sin_a, cos_a) = azimuth.to_radians().sin_cos();
    let (sin_e, cos_e) = elevation.to_radians().sin_cos();
    let seen: Vec<Point2<f64>> = (0..=2000)
        .map(|i| shape(f64::from(i) / 2000.0))
        .map(|p| {
            let away = p.y * cos_a - p.x * sin_a;
            Point2::new(p.x * cos_a + p.y * sin_a, -(away * sin_e + p.z * cos_e))
        })
        .collect();
    let (min, max) = seen
        .iter()
        .fold((seen[0], seen[0]), |(min, max), p| (min.inf(p), max.sup(p)));
    let size: Vector2<f64> = Vector2::new(width, height).cast();
    let scale = size
        .add_scalar(-2.0 * MARGIN)
        .component_div(&(max - min))
        .min();
    seen.iter()
        .map(|p| (size / 2.0 + (p - nalgebra::center(&min, &max)) * scale).into())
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
