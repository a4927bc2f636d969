//! Measuring and building the joins between pieces.

mod blend;
pub(crate) mod classify;
mod continuity;
mod end;
mod error;

pub use blend::{blend, blend_with_tension};
pub use classify::{Join, JoinTolerance};
pub use continuity::{Continuity, JoinKind};
pub use error::JoinError;
