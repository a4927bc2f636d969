//! Colours, in sRGB.

use kiss3d::color::Color;
use kiss3d::egui::Color32;

use crate::model::Figure;

pub const PAPER: Color32 = Color32::from_rgb(250, 250, 248);
pub const GRID: Color32 = Color32::from_rgb(226, 227, 226);
pub const POLYGON: Color32 = Color32::from_rgb(140, 144, 150);
pub const FAINT_INK: Color32 = Color32::from_rgb(104, 108, 114);
pub const INK: Color32 = Color32::from_rgb(36, 40, 46);

pub fn curve(figure: &Figure) -> Color32 {
    let [red, green, blue] = figure.color.0;
    Color32::from_rgb(red, green, blue)
}

/// Undoes the gamma that kiss3d applies to the finished frame.
pub fn linear(color: Color32) -> Color {
    let [red, green, blue, _] = color
        .to_array()
        .map(|part| (f32::from(part) / 255.0).powf(2.2));
    Color::new(red, green, blue, 1.0)
}
