//! How large and how flat a set of points looks, and where a segment passes a point.

use fairline_io::BoundingBox;
use nalgebra::{Matrix3, Point, Point3, Vector3};

/// Points are planar when their thickness is below this share of their size.
const FLATNESS: f64 = 1e-4;

/// The smallest box around the points, or the origin if there are none.
pub fn around(points: impl IntoIterator<Item = Point3<f64>>) -> BoundingBox {
    BoundingBox::around(points).unwrap_or_default()
}

/// The longest side, or a stand-in if the box is a point to within rounding.
pub fn size(bounds: &BoundingBox) -> f64 {
    let magnitude = bounds.center().coords.amax();
    match bounds.sides().max() {
        side if side > 1e-14 * magnitude => side,
        _ => magnitude.max(1.0),
    }
}

/// The power of ten that is nearest to a length, as a value to offer.
pub fn round_length(length: f64) -> f64 {
    10f64.powf(length.log10().round())
}

/// The axis along which the box has no thickness; z before y before x.
pub fn flat_axis(bounds: &BoundingBox) -> Option<usize> {
    (0..3)
        .rev()
        .find(|&axis| bounds.sides()[axis] <= FLATNESS * size(bounds))
}

/// The unit normal of the points' plane, if they have one, on the side a drawing is read from.
pub fn plane_normal(points: impl Iterator<Item = Point3<f64>> + Clone) -> Option<Vector3<f64>> {
    let bounds = around(points.clone());
    if let Some(axis) = flat_axis(&bounds) {
        return Some([Vector3::x(), -Vector3::y(), Vector3::z()][axis]);
    }
    // The plane of least squares, through one of the points.
    let (origin, size) = (points.clone().next()?, size(&bounds));
    let mut offsets = points.map(|point| (point - origin) / size);
    let scatter: Matrix3<f64> = offsets
        .clone()
        .map(|offset| offset * offset.transpose())
        .sum();
    let eigen = scatter.try_symmetric_eigen(f64::EPSILON, 100)?;
    let normal = eigen
        .eigenvectors
        .column(eigen.eigenvalues.imin())
        .into_owned();
    offsets
        .all(|offset| offset.dot(&normal).abs() <= FLATNESS)
        .then(|| normal * normal.z.signum())
}

/// How far from `a` to `b` the segment is nearest to `point`, from 0 to 1.
pub fn share_along<const D: usize>(
    a: &Point<f64, D>,
    b: &Point<f64, D>,
    point: &Point<f64, D>,
) -> f64 {
    let share = (point - a).dot(&(b - a)) / (b - a).norm_squared();
    if share.is_nan() {
        0.0
    } else {
        share.clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{point, vector};

    use super::*;

    fn ring(a: Vector3<f64>, b: Vector3<f64>) -> impl Iterator<Item = Point3<f64>> + Clone {
        (0..20)
            .map(f64::from)
            .map(move |t| point![5e6, 4e5, 30.0] + a * t.cos() + b * t.sin())
    }

    #[test]
    fn coordinate_planes_are_seen_from_the_top_the_front_and_the_right() {
        let (x, y, z) = (Vector3::x(), Vector3::y(), Vector3::z());
        assert_eq!(plane_normal(ring(x, y)), Some(z));
        assert_eq!(plane_normal(ring(x, z)), Some(-y));
        assert_eq!(plane_normal(ring(y, z)), Some(x));
    }

    #[test]
    fn a_tilted_plane_is_seen_from_above() {
        let normal = plane_normal(ring(vector![1.0, 0.0, 1.0], vector![0.0, 1.0, 2.0])).unwrap();
        assert!((normal - vector![-1.0, -2.0, 1.0].normalize()).norm() < 1e-8);
    }

    #[test]
    fn a_helix_has_no_plane() {
        let helix = (0..20)
            .map(f64::from)
            .map(|t| point![t.cos(), t.sin(), 0.01 * t]);
        assert_eq!(plane_normal(helix), None);
    }
}
