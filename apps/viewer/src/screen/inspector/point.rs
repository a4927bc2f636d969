//! The selected point: its coordinates, its weight, and what the curve does there.

use fairline_io::{Constraint, Recipe};
use kiss3d::egui::{Button, Ui};

use super::tools::join_buttons;
use crate::model::recipe::{choices, points};
use crate::model::{Action, Command, Editor, Handle, Refusal, Workbench, tangents};
use crate::screen::widgets::{self, row};
use crate::screen::{status, theme};

pub fn show(ui: &mut Ui, bench: &mut Workbench) -> Result<(), Refusal> {
    let Some(item) = bench.editor.selected() else {
        return Ok(());
    };
    let recipe = &item.entry.recipe;
    let count = points::of(recipe).len();
    if count == 0 {
        ui.weak("A blend follows its two curves. Convert it to edit its control points.");
        return Ok(());
    }
    let handle = bench.editor.handle();
    let mut index = handle.map_or(0, Handle::index);
    let (chosen, extend) = row(ui, "Index", |ui| {
        let chosen = match handle {
            Some(_) => widgets::integer(ui, &mut index, 0..=count - 1),
            None => ui.button("Select first").clicked(),
        };
        (
            chosen,
            ui.button("Add…")
                .on_hover_text("Click in the picture to add points at the end (A)")
                .clicked(),
        )
    });
    if chosen {
        let handle = Handle::on(recipe, index);
        bench
            .editor
            .select(bench.editor.selected_index(), Some(handle));
    } else if extend {
        bench.act(Action::Extend);
    }
    match bench.editor.handle() {
        Some(handle) => {
            let scale = bench.view.camera.scene_size;
            ui.push_id(status::handle_name(handle), |ui| {
                details(ui, &mut bench.editor, handle, scale)
            })
            .inner
        }
        None => Ok(()),
    }
}

fn details(ui: &mut Ui, editor: &mut Editor, handle: Handle, scale: f64) -> Result<(), Refusal> {
    let Some((item, mut place)) = editor
        .selected()
        .and_then(|item| Some((item, handle.place(item)?)))
    else {
        return Ok(());
    };
    let (index, is_tangent) = (handle.index(), matches!(handle, Handle::Tangent(_)));
    let mut moved = false;
    for (axis, (name, _)) in theme::AXES.iter().enumerate() {
        let label = if is_tangent {
            format!("Tangent tip {name}")
        } else {
            (*name).to_owned()
        };
        moved |= row(ui, &label, |ui| {
            ui.spacing_mut().interact_size.x = ui.available_width();
            widgets::number(ui, &mut place[axis], scale)
        });
    }
    let recipe = &item.entry.recipe;
    let weight = choices::weight(recipe, index);
    let weight = weight
        .and_then(|mut w| row(ui, "Weight", |ui| widgets::magnitude(ui, &mut w)).then_some(w));
    let smoothed = editor
        .joint()
        .and_then(|_| row(ui, "Make joint", join_buttons));
    let is_pinned = tangents(item, None)
        .iter()
        .any(|tangent| tangent.index == index);
    let (mut deleted, mut freed, mut corner) = (false, false, None);
    ui.horizontal(|ui| {
        deleted = !is_tangent && ui.button("Delete point").clicked();
        if let Recipe::Interpolate(through) = recipe
            && choices::takes_ends(through.method)
        {
            let button = ui.add_enabled(is_pinned, Button::new("Free tangent"));
            freed = button
                .on_disabled_hover_text("Drag the hollow handle to set the tangent")
                .clicked();
            let mut is_corner = through.constraints.get(&index) == Some(&Constraint::Corner);
            let is_inner = through.closed || (0 < index && index + 1 < through.points.len());
            if is_inner
                && choices::takes_constraints(through.method)
                && ui.checkbox(&mut is_corner, "Corner").changed()
            {
                corner = Some(is_corner);
            }
        }
    });

    if moved {
        editor.move_handle(place)?;
    } else if let Some(weight) = weight {
        let mut recipe = recipe.clone();
        choices::set_weight(&mut recipe, index, weight)?;
        editor.adjust("change weight", |entry| entry.recipe = recipe);
    } else if let Some(kind) = smoothed {
        editor.run(Command::SmoothJoint(kind))?;
    } else if deleted {
        editor.run(Command::DeletePoint)?;
    } else if freed {
        editor.select(editor.selected_index(), Some(Handle::Tangent(index)));
        editor.run(Command::DeletePoint)?;
    } else if let Some(is_corner) = corner {
        editor.edit("change corner", |entry| {
            if let Recipe::Interpolate(through) = &mut entry.recipe {
                choices::set_corner(through, index, is_corner);
            }
        });
    }
    Ok(())
}
