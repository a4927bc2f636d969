use super::JoinKind;
use crate::{CurveError, KnotError};

/// Why a join could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message explains its fields")]
pub enum JoinError {
    /// The result is no valid curve.
    #[error(transparent)]
    Curve(#[from] CurveError),
    /// The text names no [`JoinKind`].
    #[error("{name:?} is not a continuity; choose c1, c2, g1, g2 or g3")]
    UnknownKind { name: String },
    /// A tension, a step or α is not a positive number.
    #[error("the {name} is {value:?}, but must be positive and finite")]
    NotPositive { name: &'static str, value: f64 },
    /// There is no gap to blend across.
    #[error("the two ends already meet, which leaves no room for a blend; trim one of the curves")]
    EndsCoincide,
    /// A curve has no tangent anywhere.
    #[error("the {curve} curve is a single point, so it has no direction to follow")]
    NoDirection { curve: &'static str },
    /// A curve ends in a singular point, where there is nothing finite to match.
    #[error(
        "the {curve} curve stops at the join and its {quantity} grows without bound there, \
         so no join can be {kind}; trim that end or ask for less"
    )]
    SingularEnd {
        curve: &'static str,
        quantity: &'static str,
        kind: JoinKind,
    },
}

impl From<KnotError> for JoinError {
    fn from(error: KnotError) -> Self {
        Self::Curve(error.into())
    }
}

pub(super) fn positive(name: &'static str, value: f64) -> Result<f64, JoinError> {
    if value > 0.0 && value.is_finite() {
        Ok(value)
    } else {
        Err(JoinError::NotPositive { name, value })
    }
}
