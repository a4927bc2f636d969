//! Where the panels and the picture go.

use kiss3d::egui::{Context, Frame, Id, LayerId, Margin, Panel, Rect, ScrollArea, Ui, UiBuilder};
use nalgebra::Vector2;

use super::file_dialog::FileDialog;
use super::{dialogs, inspect, inspector, legend, list, markers, menu, status, theme};
use crate::model::Workbench;
use crate::model::inspect::sketch;

/// Narrower windows leave out the list, and then the inspector.
const WIDTH_FOR_LIST: f32 = 860.0;
const WIDTH_FOR_INSPECTOR: f32 = 560.0;

/// What the user interface remembers between frames.
pub struct Layout {
    /// Without panels there is only the picture, with its legend, and no sign of the selection.
    pub has_panels: bool,
    file_dialog: FileDialog,
}

impl Layout {
    pub fn new(has_panels: bool) -> Self {
        Self {
            has_panels,
            file_dialog: FileDialog::default(),
        }
    }

    pub fn show(&mut self, context: &Context, bench: &mut Workbench) {
        let everything = UiBuilder::new()
            .layer_id(LayerId::background())
            .max_rect(context.viewport_rect());
        let mut root = Ui::new(context.clone(), Id::new("root"), everything);
        if self.has_panels {
            self.panels(&mut root, bench);
        }
        self.picture(&root, root.available_rect_before_wrap(), bench);
        if self.has_panels {
            dialogs::show(context, bench, &mut self.file_dialog);
        }
        if !bench.pointer.is_pressed() && !context.input(|input| input.pointer.any_down()) {
            bench.editor.finish();
        }
    }

    fn panels(&mut self, root: &mut Ui, bench: &mut Workbench) {
        let width = root.available_width();
        let frame = |x, y| {
            Frame::new()
                .fill(theme::PANEL)
                .inner_margin(Margin::symmetric(x, y))
        };
        Panel::top("menu")
            .frame(frame(8, 5))
            .show(root, |ui| menu::show(ui, bench));
        Panel::bottom("status")
            .frame(frame(12, 4))
            .show(root, |ui| status::show(ui, bench));
        if width >= WIDTH_FOR_LIST {
            let panel = Panel::left("list")
                .default_size(200.0)
                .size_range(150.0..=360.0);
            panel
                .frame(frame(10, 8))
                .show(root, |ui| list::show(ui, bench));
        }
        if width >= WIDTH_FOR_INSPECTOR {
            let panel = Panel::right("inspector")
                .default_size(310.0)
                .size_range(310.0..=480.0);
            // The margin is inside the scrolled area, so that the scroll bar covers no control.
            panel.frame(frame(0, 0)).show(root, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    frame(12, 8).show(ui, |ui| inspector::show(ui, bench))
                });
            });
        }
        let height = inspect::height(&bench.inspection, root.available_width())
            .min(0.5 * root.available_height());
        Panel::bottom("inspect")
            .exact_size(height)
            .resizable(false)
            .frame(frame(inspect::MARGIN, 6))
            .show(root, |ui| inspect::panel(ui, bench));
        if let Some(index) = bench.gallery {
            let panel = Panel::top("caption").frame(frame(16, 8).fill(theme::PAPER));
            panel.show(root, |ui| menu::caption(ui, bench, index));
        }
        if bench.conflict {
            let panel = Panel::top("conflict").frame(frame(12, 6).fill(theme::CAUTION_FILL));
            panel.show(root, |ui| dialogs::conflict(ui, bench));
        }
    }

    /// Gives the camera its place, and paints what lies over the lines.
    fn picture(&mut self, root: &Ui, place: Rect, bench: &mut Workbench) {
        let density = f64::from(root.ctx().pixels_per_point());
        let pixels = |[x, y]: [f32; 2]| Vector2::new(x, y).cast::<f64>() * density;
        let size = pixels(place.size().into()).map(|side| side.max(1.0));
        bench.view.camera.density = density;
        bench
            .view
            .place(&bench.editor, pixels(place.min.into()), size);

        let painter = root.painter().with_clip_rect(place);
        let sketch = sketch(&bench.editor, &bench.inspection);
        inspect::under_points(&painter, bench, &sketch);
        let crowded = markers::points(&painter, bench);
        if self.has_panels {
            markers::handles(&painter, bench);
        }
        legend::draw(&painter, bench, crowded);
        inspect::over_points(&painter, &bench.view.camera, &sketch);
    }
}
