//! The status line: the last message or what the mouse would do, and the size of the scene.

use kiss3d::egui::{Align, Label, Layout, RichText, Ui};

use super::{theme, widgets};
use crate::model::{Handle, Target, Workbench};

pub fn show(ui: &mut Ui, bench: &mut Workbench) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let saved = if bench.editor.is_modified() {
                ", unsaved"
            } else {
                ""
            };
            ui.weak(widgets::count(bench.editor.items().len(), "curve") + saved);
            if !bench.warnings.is_empty() {
                let count = widgets::count(bench.warnings.len(), "warning");
                ui.menu_button(RichText::new(count).color(theme::CAUTION), |ui| {
                    for warning in &bench.warnings {
                        ui.add(Label::new(warning).wrap());
                    }
                });
            }
            let (text, color) = match &bench.note {
                Some(note) if note.is_error => (note.text.clone(), theme::ERROR),
                Some(note) => (note.text.clone(), theme::INK),
                None => (hint(bench), theme::FAINT_INK),
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(RichText::new(text).color(color)).truncate());
            });
        });
    });
}

fn hint(
    Workbench {
        editor,
        pointer,
        view,
        ..
    }: &Workbench,
) -> String {
    if pointer.drawing.is_some() {
        let point = pointer.point(editor, view);
        let [x, y, z] = [0, 1, 2].map(|axis| widgets::rounded(point[axis], view.camera.scene_size));
        return format!(
            "Click to add ({x}, {y}, {z})  ·  Ctrl: snap to the grid  ·  Enter: finish"
        );
    }
    if pointer.drag_origin().is_some() {
        return "X, Y or Z: along that axis  ·  Ctrl: snap to the grid  ·  Esc: cancel".to_owned();
    }
    let name = |curve: usize| {
        editor
            .items()
            .get(curve)
            .map_or("", |item| &item.entry.name)
    };
    match pointer.hovered {
        Some(Target::Handle(curve, handle)) => format!(
            "{} of {}  ·  drag to move",
            handle_name(handle),
            name(curve)
        ),
        Some(Target::Axis(axis)) => format!("Drag to move along {}", theme::AXES[axis].0),
        Some(Target::Curve(curve, _)) => {
            format!(
                "{}  ·  click to select and mark  ·  double-click to insert a point",
                name(curve)
            )
        }
        None => "Drag: orbit  ·  right drag: pan  ·  wheel: zoom  ·  N: new curve  ·  F1: help"
            .to_owned(),
    }
}

pub fn handle_name(handle: Handle) -> String {
    match handle {
        Handle::Data(index) => format!("Point {index}"),
        Handle::Control(index) => format!("Control point {index}"),
        Handle::Tangent(index) => format!("Tangent at point {index}"),
    }
}
