//! Bases of polynomials and splines.
//!
//! | Basis | Start at |
//! |---|---|
//! | the B-splines that act at a parameter | [`KnotVector::basis`](crate::KnotVector::basis) |
//! | one B-spline or M-spline | [`BasisFunction`] |
//! | Bernstein, and its conversion to and from powers | [`bernstein`] |
//! | cubic and quintic Hermite | [`hermite`] |
//! | Lagrange | [`Lagrange`] |
//! | Newton | [`divided_differences`] |
//! | truncated powers | [`KnotVector::truncated_powers`](crate::KnotVector::truncated_powers) |

pub mod bernstein;
mod bspline;
pub(crate) mod error;
mod function;
pub mod hermite;
mod lagrange;
mod matrices;
mod newton;
mod powers;

pub use bspline::ActiveBasis;
pub use error::BasisError;
pub use function::BasisFunction;
pub use lagrange::Lagrange;
pub use newton::divided_differences;
pub use powers::truncated_power;
