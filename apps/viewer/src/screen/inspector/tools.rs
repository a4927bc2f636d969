//! The operations on the selected curve, alone or with another.

use fairline_io::{Curve, JoinKind, Recipe};
use kiss3d::egui::{Button, Ui};

use crate::model::{Action, AtMark, Command, Refusal, Workbench};
use crate::screen::widgets::{self, row};

pub fn join_buttons(ui: &mut Ui) -> Option<JoinKind> {
    ui.spacing_mut().item_spacing.x = 3.0;
    JoinKind::ALL.iter().fold(None, |chosen, &kind| {
        ui.button(kind.to_string())
            .clicked()
            .then_some(kind)
            .or(chosen)
    })
}

pub fn show(ui: &mut Ui, bench: &mut Workbench) -> Result<(), Refusal> {
    let editor = &mut bench.editor;
    let (Some(item), Some(mut u)) = (editor.selected(), editor.parameter()) else {
        return Ok(());
    };
    let is_explicit = matches!(item.entry.recipe, Recipe::Spline(_));
    let has_data = !item.entry.recipe.data_points().is_empty();
    let length = item.spline().map_or(1.0, |spline| {
        spline.domain().end() - spline.domain().start()
    });
    if row(ui, "Mark at u", |ui| widgets::number(ui, &mut u, length)) {
        editor.set_parameter(u);
    }
    let lines = [
        [
            (
                "Insert point",
                has_data,
                Action::AtMark(AtMark::InsertPoint),
            ),
            ("Insert knot", true, Action::AtMark(AtMark::InsertKnot)),
            ("Split", true, Action::AtMark(AtMark::Split)),
        ],
        [
            ("Elevate", true, Action::Run(Command::Elevate)),
            ("Reverse", true, Action::Run(Command::Reverse)),
            ("To B-spline", !is_explicit, Action::Run(Command::Convert)),
        ],
    ];
    let mut chosen = None;
    for line in lines {
        ui.columns(3, |columns| {
            for (ui, (name, enabled, action)) in columns.iter_mut().zip(line) {
                let button = Button::new(name).truncate();
                let button = ui.vertical_centered_justified(|ui| ui.add_enabled(enabled, button));
                chosen = button.inner.clicked().then_some(action).or(chosen.take());
            }
        });
    }
    let paired = with_another(ui, bench).map(Action::Run);
    chosen
        .or(paired)
        .map_or(Ok(()), |action| bench.carry_out(action))
}

fn with_another(ui: &mut Ui, Workbench { editor, .. }: &Workbench) -> Option<Command> {
    let (items, index) = (editor.items(), editor.selected_index()?);
    if items.len() < 2 {
        return None;
    }
    let id = ui.id().with("other");
    let remembered = ui.data(|data| data.get_temp::<u64>(id));
    let neighbour = if index + 1 < items.len() {
        index + 1
    } else {
        index - 1
    };
    let mut other = items
        .iter()
        .position(|item| Some(item.id) == remembered)
        .unwrap_or(neighbour);
    let names = items.iter().map(|item| &*item.entry.name);
    if let Some(picked) = row(ui, "Other curve", |ui| {
        widgets::pick(ui, Some(other), names)
    }) {
        other = picked;
        ui.data_mut(|data| data.insert_temp(id, items[other].id));
    }
    let blend = ui.scope(|ui| row(ui, "Blend to it", join_buttons));
    blend
        .response
        .on_hover_text("Add a curve from this one's end to the other's start");
    let join = ui.scope(|ui| row(ui, "Join onto it", join_buttons));
    join.response
        .on_hover_text("Move this curve's start so that it continues from the other's end");
    let blend = blend.inner.map(|kind| Command::Blend(other, kind));
    blend.or(join.inner.map(|kind| Command::Join(other, kind)))
}
