//! What is shown and from where, in `f64` model coordinates. Nothing here needs a window.

mod camera;
mod figure;
mod framing;
mod grid;
mod polyline;
mod thinning;
mod view;

pub use camera::Camera;
pub use figure::{Figure, Overlay};
pub use thinning::{distinct_dots, visible_strips};
pub use view::View;
