//! The state that input changes and drawing reads.

use nalgebra::{Point3, Vector2};

use super::framing::Bounds;
use super::grid::Grid;
use super::{Camera, Figure, Overlay};

/// The figures, the grid and the camera.
pub struct View {
    pub figures: Vec<Figure>,
    pub grid: Grid,
    pub show_grid: bool,
    pub camera: Camera,
}

impl View {
    pub fn new(figures: Vec<Figure>, viewport: Vector2<f64>) -> Self {
        Self {
            grid: Grid::under(&Bounds::of(shown_points(&figures))),
            show_grid: true,
            camera: Camera::fitted(shown_points(&figures), viewport),
            figures,
        }
    }

    /// Returns the camera to where it sees everything that is on.
    pub fn fit(&mut self) {
        self.camera = Camera::fitted(shown_points(&self.figures), self.camera.viewport);
    }

    /// Hides an overlay on every figure if any shows it, and shows it on all otherwise.
    pub fn toggle(&mut self, overlay: fn(&mut Figure) -> &mut Overlay) {
        let on = self
            .figures
            .iter_mut()
            .all(|figure| overlay(figure).shown().is_empty());
        for figure in &mut self.figures {
            overlay(figure).on = on;
        }
    }
}

fn shown_points(figures: &[Figure]) -> impl Iterator<Item = Point3<f64>> + Clone {
    let parts = figures.iter().flat_map(|f| {
        let overlays = [f.data_points.shown(), f.control_polygon.shown()];
        f.polylines.iter().map(Vec::as_slice).chain(overlays)
    });
    parts.flatten().copied()
}

#[cfg(test)]
mod tests {
    use fairline_io::{Color, Document, Source};

    use super::*;

    #[test]
    fn display_settings_hold_until_a_toggle_sets_all_figures_alike() {
        let text = r##"Scene(version: 1, curves: [
            (name: "plain", recipe: Interpolate(points: [(0, 0), (1, 1), (2, 0)])),
            (name: "styled", recipe: Interpolate(points: [(0, 1), (1, 2), (2, 1)]),
             display: (color: Some("#102030"), points: Some(false), control_polygon: Some(true))),
        ])"##;
        let curves = Document::read(&Source::new("two.ron", text), &Default::default())
            .unwrap()
            .curves;
        let figures = curves
            .into_iter()
            .zip(0..)
            .map(|(curve, i)| Figure::new(curve, i))
            .collect();
        let mut view = View::new(figures, Vector2::new(800.0, 600.0));
        let state = |view: &View| {
            [0, 1].map(|i| {
                (
                    view.figures[i].data_points.on,
                    view.figures[i].control_polygon.on,
                )
            })
        };

        assert_eq!(view.figures[1].color, Color([0x10, 0x20, 0x30]));
        assert_eq!(state(&view), [(true, false), (false, true)]);
        view.toggle(|figure| &mut figure.control_polygon);
        assert_eq!(state(&view), [(true, false), (false, false)]);
        view.toggle(|figure| &mut figure.control_polygon);
        assert_eq!(state(&view), [(true, true), (false, true)]);
    }
}
