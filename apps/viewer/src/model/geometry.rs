//! Where a set of points lies, and whether it is flat.

use nalgebra::{Matrix3, Point3, Vector3};

/// Points are planar when their thickness is below this share of their size.
const FLATNESS: f64 = 1e-4;

/// A box along the axes.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: Point3<f64>,
    pub max: Point3<f64>,
}

impl Bounds {
    /// The smallest box around the points, or the origin if there are none.
    pub fn of(mut points: impl Iterator<Item = Point3<f64>>) -> Self {
        let first = points.next().unwrap_or_default();
        let (min, max) = points.fold((first, first), |(min, max), p| (min.inf(&p), max.sup(&p)));
        Self { min, max }
    }

    pub fn centre(&self) -> Point3<f64> {
        self.min + self.sides() / 2.0
    }

    pub fn sides(&self) -> Vector3<f64> {
        self.max - self.min
    }

    /// The longest side, or a stand-in if the box is a point to within rounding.
    pub fn size(&self) -> f64 {
        let magnitude = self.centre().coords.amax();
        match self.sides().max() {
            side if side > 1e-14 * magnitude => side,
            _ => magnitude.max(1.0),
        }
    }

    /// The axis along which the box has no thickness; z before y before x.
    pub fn flat_axis(&self) -> Option<usize> {
        (0..3)
            .rev()
            .find(|&axis| self.sides()[axis] <= FLATNESS * self.size())
    }
}

/// The unit normal of the points' plane, if they have one, on the side a drawing is read from.
pub fn plane_normal(points: impl Iterator<Item = Point3<f64>> + Clone) -> Option<Vector3<f64>> {
    let bounds = Bounds::of(points.clone());
    if let Some(axis) = bounds.flat_axis() {
        return Some([Vector3::x(), -Vector3::y(), Vector3::z()][axis]);
    }
    // The plane of least squares, through one of the points.
    let (origin, size) = (points.clone().next()?, bounds.size());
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
