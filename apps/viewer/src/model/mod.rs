//! What is shown, from where, and how it is edited, in `f64`. Nothing here needs a window.

mod camera;
pub mod choices;
mod commands;
mod editor;
mod files;
mod framing;
mod grid;
mod handles;
pub mod inspect;
mod item;
mod picking;
mod pointer;
pub mod points;
mod polyline;
#[cfg(test)]
mod tests;
mod thinning;
mod view;
mod workbench;

pub use camera::{Camera, Direction};
pub use commands::Command;
pub use editor::Editor;
pub use handles::{Handle, tangents};
pub use item::{Figure, Item};
pub use picking::{SHORTEST_TANGENT, Target, axis_arrows};
pub use pointer::{Button, NewCurve, Pointer};
pub use thinning::{distinct_dots, visible_strips};
pub use view::View;
pub use workbench::{Action, AtMark, Dialog, FileTask, Workbench};

/// Why an edit or a file operation was not carried out, in words for the user.
#[derive(Debug, PartialEq)]
pub struct Refusal(pub String);

impl<E: std::error::Error> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

fn refuse<T>(reason: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal(reason.into()))
}
