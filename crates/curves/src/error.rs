use fairline_core::KnotError;

/// Why a curve could not be made, edited or evaluated.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message explains its fields")]
pub enum CurveError {
    /// The degree or the knots are invalid.
    #[error(transparent)]
    Knots(#[from] KnotError),
    /// The control points do not match the knots.
    #[error("the knots call for {expected} control points, but there are {count}")]
    ControlPointCount { expected: usize, count: usize },
    /// A coordinate is NaN, infinite or past [`Scalar::LARGEST`](crate::Scalar::LARGEST).
    #[error("control point {index} has the coordinate {value:?}, which is not finite or too large")]
    ControlPointOutOfRange { index: usize, value: f64 },
    /// The weights do not match the control points.
    #[error("there are {expected} control points, but {count} weights")]
    WeightCount { expected: usize, count: usize },
    /// A weight is not positive, or it or its inverse is past
    /// [`Scalar::LARGEST`](crate::Scalar::LARGEST).
    #[error("weight {index} is {value:?}; weights must be positive and of moderate size")]
    InvalidWeight { index: usize, value: f64 },
    /// The slice for a batch's results has the wrong length.
    #[error("the output must have room for exactly {expected} values, but has {count}")]
    OutputLength { expected: usize, count: usize },
}
