//! Measuring and building the joins between pieces.

mod blend;
pub(crate) mod classify;
mod continuation;
mod continuity;
mod end;
mod error;
mod repair;

pub use blend::{blend, blend_with_tension};
pub use classify::{Join, JoinTolerance};
pub use continuation::{Continuation, continue_curve};
pub use continuity::{Continuity, JoinKind};
pub use error::JoinError;
pub use repair::make_join;
