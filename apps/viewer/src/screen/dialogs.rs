//! The questions that the workbench asks, and the help.

use kiss3d::egui::{Context, Frame, Grid, Id, Key, Modal, ScrollArea, Ui};

use super::file_dialog::FileDialog;
use super::{keys, theme, widgets};
use crate::model::{Action, Dialog, Workbench};

const MOUSE: [(&str, &str); 11] = [
    ("Drag", "Orbit"),
    ("Right drag", "Pan"),
    ("Wheel", "Zoom to the cursor"),
    ("Click a curve", "Select it and set the mark"),
    ("Double-click it", "Insert a point"),
    ("Drag a handle", "Move it in the view plane"),
    ("Drag an arrow", "Move along that axis"),
    ("X, Y, Z in a drag", "Hold to that axis"),
    ("Ctrl in a drag", "Snap to the grid"),
    ("Enter", "Finish adding points"),
    ("Esc", "Cancel or deselect"),
];

pub fn show(context: &Context, bench: &mut Workbench, files: &mut FileDialog) {
    let Some(dialog) = bench.dialog else {
        files.close();
        return;
    };
    let frame = Frame::popup(&context.global_style()).inner_margin(20);
    let modal = Modal::new(Id::new(format!("{dialog:?}")))
        .frame(frame)
        .backdrop_color(theme::BACKDROP);
    let response = modal.show(context, |ui| {
        match dialog {
            Dialog::File(task) => files.show(ui, bench, task),
            Dialog::Unsaved => unsaved(ui, bench),
            Dialog::Help => help(ui),
        }
        if let Some(note) = bench.note.as_ref().filter(|note| note.is_error) {
            widgets::notice(ui, &note.text, theme::ERROR, theme::ERROR_FILL);
        }
    });
    if response.should_close() {
        bench.dismiss();
    }
}

fn unsaved(ui: &mut Ui, bench: &mut Workbench) {
    ui.set_width(360.0);
    ui.heading("Save your changes?");
    ui.label(format!(
        "The changes to {} will be lost if you do not.",
        bench.name()
    ));
    ui.add_space(8.0);
    let pressed = |ui: &Ui, key| ui.input(|input| input.key_pressed(key));
    ui.horizontal(|ui| {
        if ui.add(widgets::main_button("Save (Enter)")).clicked() || pressed(ui, Key::Enter) {
            bench.act(Action::Save);
        } else if ui.button("Discard (D)").clicked() || pressed(ui, Key::D) {
            bench.proceed();
        } else if ui.button("Cancel (Esc)").clicked() {
            bench.dismiss();
        }
    });
}

/// The band over the picture when a file has changed under unsaved edits.
pub fn conflict(ui: &mut Ui, bench: &mut Workbench) {
    ui.horizontal_wrapped(|ui| {
        ui.label(format!("{} has changed on disk.", bench.name()));
        if ui
            .button("Reload")
            .on_hover_text("Undo brings your edits back")
            .clicked()
        {
            bench.act(Action::Reload);
        }
        if ui.button("Keep my edits").clicked() {
            bench.conflict = false;
        }
    });
}

fn help(ui: &mut Ui) {
    let named = |groups: &[Vec<keys::Binding>]| -> Vec<_> {
        groups
            .iter()
            .flatten()
            .map(|(chord, _, name)| (*chord, name.trim_end_matches('…')))
            .collect()
    };
    let columns = [
        [("Mouse", MOUSE.to_vec()), ("Edit", named(&[keys::edit()]))],
        [
            ("Curve", named(&[keys::new_curve(), keys::curve()])),
            ("File", named(&[keys::file()])),
        ],
    ];
    let view = [("View", named(&[keys::view()]))];
    let room = ui.ctx().viewport_rect().size() * 0.9;
    ui.set_max_width(room.x.min(900.0));
    ui.heading("Mouse and keys");
    ScrollArea::both()
        .max_height(room.y - 60.0)
        .min_scrolled_height(room.y - 60.0)
        .show(ui, |ui| {
            ui.horizontal_top(|ui| {
                for column in [&columns[0][..], &columns[1], &view] {
                    Grid::new(column[0].0).spacing([14.0, 1.0]).show(ui, |ui| {
                        for (title, lines) in column {
                            ui.end_row();
                            ui.label(widgets::title(title));
                            ui.end_row();
                            for (chord, name) in lines {
                                ui.colored_label(theme::ACCENT, *chord);
                                ui.label(*name);
                                ui.end_row();
                            }
                        }
                    });
                    ui.add_space(14.0);
                }
            });
        });
}
