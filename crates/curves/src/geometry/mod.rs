//! Differential geometry, behind the methods of [`Curve`](crate::Curve).

pub(crate) mod jet;
mod shape;

use fairline_core::{Point, SVector, Scalar, Side};

use crate::BSpline;
use jet::{Vector, across, length, narrow, saturate};
pub(crate) use shape::Shape;

/// A point of a curve with orthonormal axes, such as its [Frenet frame](crate::Curve::frenet_frame).
///
/// An axis for which the space has no room is zero: the binormal in 2D, and the normal too in 1D.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Frame<T: Scalar = f64, const D: usize = 3> {
    /// The point of the curve.
    pub point: Point<T, D>,
    /// The direction of travel.
    pub tangent: SVector<T, D>,
    /// The first axis across the curve. In a Frenet frame it is the way that the curve bends.
    pub normal: SVector<T, D>,
    /// `tangent × normal` in 3D; above that, the direction in which the curve twists.
    pub binormal: SVector<T, D>,
}

/// The circle that shares a curve's point, tangent and curvature vector.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct OsculatingCircle<T: Scalar = f64, const D: usize = 3> {
    /// The centre of curvature.
    pub center: Point<T, D>,
    /// One over the curvature.
    pub radius: T,
    /// The Frenet frame at the point of contact. Its tangent and normal span the circle's plane.
    pub frame: Frame<T, D>,
}

impl<T: Scalar, const D: usize> OsculatingCircle<T, D> {
    /// The point at `angle` radians from the point of contact, in the direction of travel.
    pub fn point(&self, angle: T) -> Point<T, D> {
        // Measuring from the point of contact keeps the near side of a huge circle accurate.
        let sag = (angle * T::of(0.5)).sin().powi(2) * T::of(2.0);
        let frame = &self.frame;
        frame.point + (frame.tangent * angle.sin() + frame.normal * sag) * self.radius
    }
}

/// The geometry at one parameter, with a default for everything that has no limit there.
pub(crate) struct Geometry<const D: usize>(Shape<D>);

impl<const D: usize> Geometry<D> {
    pub fn at<T: Scalar>(spline: &BSpline<T, D>, u: T) -> Self {
        // Only the left limit exists at the end of the domain, periodic or not.
        let at_end = u == *spline.knots().domain().end();
        let side = if at_end { Side::Left } else { Side::Right };
        Self(Shape::at(spline, u, side))
    }

    pub fn tangent(&self) -> Vector<D> {
        self.0.tangent().unwrap_or_else(|| perpendicular(&[]))
    }

    pub fn curvature_vector(&self) -> Vector<D> {
        self.0.curvature().unwrap_or_else(Vector::zeros)
    }

    pub fn signed_curvature(&self) -> f64 {
        let (tangent, curvature) = (self.tangent(), self.curvature_vector());
        match (tangent.as_slice(), curvature.as_slice()) {
            ([tx, ty, ..], [kx, ky, ..]) if tx * ky < ty * kx => -length(&curvature),
            _ => length(&curvature),
        }
    }

    pub fn torsion(&self) -> f64 {
        self.0.torsion(&self.axes()[2]).unwrap_or(0.0)
    }

    pub fn frame<T: Scalar>(&self) -> Frame<T, D> {
        let [tangent, normal, binormal] = self.axes().map(|axis| narrow(&axis));
        Frame {
            point: self.0.jet.point(),
            tangent,
            normal,
            binormal,
        }
    }

    pub fn circle<T: Scalar>(&self) -> Option<OsculatingCircle<T, D>> {
        let radius: T = saturate(length(&self.curvature_vector()).recip());
        let frame = self.frame();
        radius.is_in_range().then(|| OsculatingCircle {
            center: frame.point + frame.normal * radius,
            radius,
            frame,
        })
    }

    fn axes(&self) -> [Vector<D>; 3] {
        let tangent = self.tangent();
        let normal = self.0.normal().unwrap_or_else(|| left_of(&tangent));
        let binormal = if D == 3 {
            Vector::from_fn(|i, _| {
                let (j, k) = ((i + 1) % 3, (i + 2) % 3);
                tangent[j] * normal[k] - tangent[k] * normal[j]
            })
        } else {
            (self.0.twist_direction()).unwrap_or_else(|| perpendicular(&[tangent, normal]))
        };
        [tangent, normal, binormal]
    }
}

/// A quarter turn to the left in the xy plane, so that a straight piece of a plane drawing keeps
/// its frame in the drawing.
fn left_of<const D: usize>(tangent: &Vector<D>) -> Vector<D> {
    match *tangent.as_slice() {
        [x, y, ..] if x.hypot(y) > 1e-3 => {
            Vector::from_fn(|i, _| [-y, x].get(i).map_or(0.0, |c| c / x.hypot(y)))
        }
        _ => perpendicular(&[*tangent]),
    }
}

/// The first coordinate axis that stands well off the orthonormal `axes`, made perpendicular to
/// them; zero if they fill the space.
fn perpendicular<const D: usize>(axes: &[Vector<D>]) -> Vector<D> {
    (0..D)
        .map(|i| {
            axes.iter()
                .fold(Vector::from_fn(|j, _| f64::from(i == j)), |v, axis| {
                    across(&v, axis)
                })
        })
        .find_map(|rest| rest.try_normalize(0.5))
        .unwrap_or_else(Vector::zeros)
}
