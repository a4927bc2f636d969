//! The list of curves. Only the rows in sight are laid out.

use kiss3d::egui::{
    Align, Id, Layout, Rect, ScrollArea, Sense, TextStyle, TextWrapMode, Ui, WidgetText, pos2, vec2,
};

use super::{keys, menu, theme, widgets};
use crate::model::{Action, Workbench};

const ROW_HEIGHT: f32 = 24.0;

pub fn show(ui: &mut Ui, bench: &mut Workbench) {
    ui.horizontal(|ui| {
        ui.label(widgets::title("Curves"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.menu_button("+ New", |ui| menu::items(ui, bench, keys::new_curve()));
        });
    });
    let count = bench.editor.items().len();
    if count == 0 {
        ui.weak("None yet. Press N and click in the picture, or drop a file here.");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let selected = bench.editor.selected_index();
    ScrollArea::vertical()
        .auto_shrink(false)
        .show_rows(ui, ROW_HEIGHT, count, |ui, rows| {
            // A curve that was picked in the picture is brought into sight.
            let id = Id::new("listed selection");
            if ui.data(|data| data.get_temp(id)) != Some(selected) {
                ui.data_mut(|data| data.insert_temp(id, selected));
                if let Some(index) = selected {
                    let top = ui.cursor().min
                        + vec2(0.0, (index as f32 - rows.start as f32) * ROW_HEIGHT);
                    ui.scroll_to_rect(Rect::from_min_size(top, vec2(1.0, ROW_HEIGHT)), None);
                }
            }
            rows.for_each(|index| row(ui, bench, index));
        });
}

fn row(ui: &mut Ui, bench: &mut Workbench, index: usize) {
    let item = &bench.editor.items()[index];
    let (place, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let dot = pos2(place.left() + 12.0, place.center().y);
    let switch = Rect::from_center_size(dot, vec2(ROW_HEIGHT, ROW_HEIGHT));
    let switch = ui.interact(switch, response.id.with("visible"), Sense::CLICK);
    if bench.editor.selected_index() == Some(index) {
        ui.painter().rect_filled(place, 4.0, theme::SELECTION);
    } else if response.hovered() {
        ui.painter().rect_filled(place, 4.0, theme::GRID);
    }
    let color = theme::curve(item, index);
    let fill = if item.visible { color } else { theme::PANEL };
    ui.painter().circle(dot, 4.5, fill, (1.5, color));

    let (ink, suffix) = match (&item.error, item.visible) {
        (Some(_), _) => (theme::ERROR, " (error)"),
        (_, true) => (theme::INK, ""),
        _ => (theme::FAINT_INK, ""),
    };
    let name = WidgetText::from(format!("{}{suffix}", item.entry.name));
    let name = name.into_galley(
        ui,
        Some(TextWrapMode::Truncate),
        place.width() - 30.0,
        TextStyle::Body,
    );
    ui.painter()
        .galley(dot + vec2(14.0, -name.size().y / 2.0), name, ink);

    let visible = item.visible;
    if switch
        .on_hover_text(if visible { "Hide" } else { "Show" })
        .clicked()
    {
        bench.editor.set_visible(index, !visible);
    } else if response.double_clicked() {
        bench.act(Action::FitSelected);
    } else if response.clicked() {
        bench.act(Action::StopDrawing);
        bench.editor.select(Some(index), None);
    }
}
