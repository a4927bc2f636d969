//! What can be learnt about a curve: overlays, plots and comparisons.

mod basis;
mod comb;
mod compare;
mod overlays;
mod probe;
mod profile;
mod sketch;
mod study;
#[cfg(test)]
mod tests;

use fairline_io::Style;

pub use basis::{BasisPlot, shares};
pub use compare::{Comparison, Measures, Variation};
pub use overlays::{comb_scale, reach, sketch, tube_radius};
pub use probe::construction_name;
pub use profile::Profile;
pub use sketch::{Grade, Label, Role, Sketch};
pub use study::Study;

use super::Editor;

/// What the panel under the picture shows. Changing it is no edit to the scene.
pub struct Inspection {
    pub basis_plot: bool,
    pub curvature_plot: bool,
    pub comparison: Comparison,
}

impl Inspection {
    /// Starts with the plots that any curve of the scene asks for.
    pub fn new(editor: &Editor) -> Self {
        let asked = |switch: fn(&Style) -> Option<bool>| {
            (editor.items().iter()).any(|item| switch(&item.entry.display) == Some(true))
        };
        Self {
            basis_plot: asked(|style| style.basis_plot),
            curvature_plot: asked(|style| style.curvature_plot),
            comparison: Comparison::default(),
        }
    }

    /// Writes the slider's place and the choice of plots into the selected curve's entry.
    pub fn pin(&self, editor: &mut Editor) {
        let parameter = editor.parameter();
        editor.edit("pin the slider", |entry| {
            entry.display.parameter = parameter;
            entry.display.basis_plot = self.basis_plot.then_some(true);
            entry.display.curvature_plot = self.curvature_plot.then_some(true);
        });
    }
}
