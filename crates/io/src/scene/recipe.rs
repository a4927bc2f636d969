//! The ways in which a scene can describe a curve.

use fairline_interp::Interpolation;
use serde::{Deserialize, Serialize};

use super::is_default;
use crate::{BSpline, End, InterpError, Parameters, Point3};

/// How a curve is made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Recipe {
    /// Explicit knots, control points and weights.
    Spline(#[serde(with = "super::spline")] BSpline),
    /// A Bézier curve or spline.
    Bezier(super::BezierRecipe),
    /// A bridge between two other curves.
    Blend(super::BlendRecipe),
    /// A curve through points.
    Interpolate(InterpolateRecipe),
}

/// How a curve passes through its points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Method {
    /// The cubic spline with a continuous second derivative.
    #[default]
    C2,
}

/// Points, and the choices that lead from them to a curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct InterpolateRecipe {
    /// The kind of curve.
    #[serde(default)]
    pub method: Method,
    /// Whether it returns smoothly to the first point.
    #[serde(default, skip_serializing_if = "is_default")]
    pub closed: bool,
    /// The condition at the first point of an open curve.
    #[serde(default, skip_serializing_if = "is_default")]
    pub start: End,
    /// The condition at the last point of an open curve.
    #[serde(default, skip_serializing_if = "is_default")]
    pub end: End,
    /// The parameter at which it meets each point.
    #[serde(default)]
    pub parameters: Parameters,
    /// The points, in order.
    #[serde(with = "super::points")]
    pub points: Vec<Point3>,
}

impl InterpolateRecipe {
    /// The default recipe: an open C2 cubic on chord parameters, with not-a-knot ends.
    pub fn through(points: Vec<Point3>) -> Self {
        Self {
            method: Method::default(),
            closed: false,
            start: End::default(),
            end: End::default(),
            parameters: Parameters::default(),
            points,
        }
    }

    /// The curve, and the rising indices of the points that merging left out.
    pub(crate) fn build(&self) -> Result<(BSpline, Vec<usize>), InterpError> {
        let mut interpolation = Interpolation::through(&self.points)
            .parameters(self.parameters.clone())
            .start(self.start)
            .end(self.end)
            .merge_repeats();
        if self.closed {
            interpolation = interpolation.closed();
        }
        let repeats = interpolation.repeats();
        let spline = match self.method {
            Method::C2 => interpolation.c2()?,
        };
        Ok((spline, repeats))
    }
}
