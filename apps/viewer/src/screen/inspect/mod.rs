//! Overlays on the picture, and the panel under it with the slider, the plots and the comparison.

mod chart;
mod compare;
mod key;
mod look;
mod paint;
mod panel;
mod plots;
mod readings;
mod switches;
mod tube;

pub use compare::rivals;
pub use paint::{over_points, under_points};
pub use panel::{MARGIN, height, panel};
pub use switches::switches;
