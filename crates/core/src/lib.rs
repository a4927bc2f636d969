//! The mathematics under Fairline's curves: knots, bases, blossoms and banded solvers.
//!
//! | To | Use |
//! |---|---|
//! | describe a spline space | [`KnotVector`] |
//! | find the piece that holds a parameter | [`KnotVector::locate`] |
//! | evaluate basis functions | [`KnotVector::basis`], [`basis`] |
//! | evaluate or differentiate one piece | [`Blossom`] |
//! | solve a spline's linear system | [`solve`] |
//!
//! ```
//! use fairline_core::KnotVector;
//!
//! let knots = KnotVector::new(2, vec![0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0])?;
//! assert_eq!(knots.basis(1.0).values(), [0.5, 0.5, 0.0]);
//! # Ok::<(), fairline_core::KnotError>(())
//! ```

pub mod basis;
mod blend;
mod blossom;
mod buffer;
mod knots;
pub mod limits;
mod scalar;
pub mod solve;

pub use blend::{Blend, Homogeneous, Linear};
pub use blossom::Blossom;
pub use knots::{KnotError, KnotVector, Side, Span};
pub use nalgebra::{self, Point, SVector};
pub use scalar::Scalar;
