use crate::limits::{MAX_DEGREE, MAX_POINTS};

/// Why a degree and some knots describe no spline space.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message explains its fields")]
pub enum KnotError {
    /// The degree is past [`MAX_DEGREE`].
    #[error("degree {degree} is above the limit of {MAX_DEGREE}")]
    DegreeTooHigh { degree: usize },
    /// There are too few knots for one piece.
    #[error("degree {degree} needs at least {needed} knots, but there are {count}")]
    TooFewKnots {
        degree: usize,
        count: usize,
        needed: usize,
    },
    /// There are too few control points for one piece.
    #[error("degree {degree} needs more than {degree} control points, but there are {count}")]
    TooFewControlPoints { degree: usize, count: usize },
    /// The dimension is past [`MAX_POINTS`].
    #[error("{count} control points are above the limit of {MAX_POINTS}")]
    TooManyControlPoints { count: usize },
    /// A knot is NaN, infinite or past [`Scalar::LARGEST`](crate::Scalar::LARGEST).
    #[error("knot {index} is {value:?}, which is not finite or too large")]
    OutOfRange { index: usize, value: f64 },
    /// A knot is less than the one before it.
    #[error("knot {index} is {value:?}, less than the {previous:?} before it")]
    Decreasing {
        index: usize,
        value: f64,
        previous: f64,
    },
    /// A span is too short to divide by.
    #[error("knot {index} is {value:?}, too close to the one before it to divide by their gap")]
    TooClose { index: usize, value: f64 },
    /// A knot occurs more than `degree + 1` times.
    #[error(
        "knot {index} repeats {value:?} more than the {} times that degree {degree} allows, \
         which leaves a control point with no support",
        degree + 1
    )]
    Multiplicity {
        index: usize,
        value: f64,
        degree: usize,
    },
    /// The domain has no length.
    #[error("the domain starts and ends at {value:?}")]
    EmptyDomain { value: f64 },
}
