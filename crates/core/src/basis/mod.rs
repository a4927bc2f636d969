//! Bases of polynomials and splines.
//!
//! B-splines belong to a knot vector: start at [`KnotVector::basis`](crate::KnotVector::basis).

pub mod bernstein;
mod bspline;

pub use bspline::ActiveBasis;
