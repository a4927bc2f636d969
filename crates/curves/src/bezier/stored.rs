//! Both Bézier types are stored as their B-spline, whose knots are checked on loading.

use fairline_core::Scalar;
use serde::{Deserialize, Deserializer, de};

use crate::{BSpline, Bezier, BezierSpline, Curve};

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for Bezier<T, D> {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        let curve = BSpline::deserialize(deserializer)?;
        if curve.knots().is_clamped() && curve.knots().dimension() == curve.degree() + 1 {
            return Ok(Self(curve));
        }
        Err(de::Error::custom(
            "a Bézier curve needs clamped knots with none between its ends",
        ))
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for BezierSpline<T, D> {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        let curve = BSpline::<T, D>::deserialize(deserializer)?;
        let (knots, degree) = (curve.knots(), curve.degree());
        let breakpoints = knots.breakpoints();
        if let Some(u) = breakpoints
            .iter()
            .find(|&&u| knots.multiplicity(u) < degree)
        {
            return Err(de::Error::custom(format_args!(
                "a Bézier spline of degree {degree} needs the knot {u} at least {degree} times"
            )));
        }
        curve.bezier_spline().map_err(de::Error::custom)
    }
}
