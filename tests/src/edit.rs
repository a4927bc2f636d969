use fairline_curves::{BSpline, CurveError};
use serde::Deserialize;

/// One step from a curve to another.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Edit {
    InsertKnots(Vec<f64>),
    RemoveKnot { at: f64, tolerance: f64 },
    Elevate(usize),
    Reduce { tolerance: f64 },
}

impl Edit {
    pub(crate) fn apply(&self, curve: &BSpline) -> Result<BSpline, CurveError> {
        match *self {
            Self::InsertKnots(ref knots) => curve.insert_knots(knots),
            Self::RemoveKnot { at, tolerance } => Ok(curve.remove_knot(at, tolerance)?.curve),
            Self::Elevate(by) => curve.elevate(by),
            Self::Reduce { tolerance } => Ok(curve.reduce(tolerance)?.curve),
        }
    }
}
