//! B-spline, periodic and rational curves, with fast batch evaluation.
//!
//! | To | Use |
//! |---|---|
//! | make a curve from control points | [`BSpline::new`] with a [`KnotVector`] |
//! | find a few points or derivatives | the [`Curve`] trait |
//! | find many | [`Curve::evaluator`] |
//!
//! ```
//! use fairline_curves::{BSpline, Curve, KnotVector, nalgebra::point};
//!
//! let points = vec![point![0.0, 0.0], point![1.0, 2.0], point![2.0, 0.0]];
//! let arch = BSpline::new(KnotVector::clamped_uniform(2, 3)?, points)?;
//! assert_eq!(arch.point(0.5), point![1.0, 1.0]);
//! # Ok::<(), fairline_curves::CurveError>(())
//! ```
//!
//! The feature `parallel` adds evaluation on rayon's threads, and `serde` makes curves serialisable.

mod bezier;
mod bspline;
mod calculus;
mod conic;
mod curve;
mod edit;
mod error;
mod evaluator;
mod geometry;
mod join;
mod rational;
mod spacing;
mod weighted;

pub use bezier::Bezier;
pub use bezier::spline::BezierSpline;
pub use bspline::BSpline;
pub use curve::Curve;
pub use edit::Simplified;
pub use error::CurveError;
pub use evaluator::Evaluator;
pub use fairline_core::{KnotError, KnotVector, Point, SVector, Scalar, Side, limits, nalgebra};
pub use geometry::{FrenetFrame, OsculatingCircle};
pub use join::{
    Continuation, Continuity, Join, JoinError, JoinKind, JoinTolerance, blend, blend_with_tension,
    continue_curve, make_join,
};
pub use spacing::evenly_spaced;
