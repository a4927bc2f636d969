//! Sends mouse and key events to the workbench, unless they are meant for a panel.

use std::time::{Duration, Instant};

use kiss3d::egui::{self, Context, Order, Popup, Pos2, RawInput};
use kiss3d::event::{self, Key, Modifiers, MouseButton, WindowEvent};
use kiss3d::window::Window;
use nalgebra::Point2;

use super::{keys, markers};
use crate::model::{Action, Button, Workbench};

/// kiss3d reports ten units for a line of scrolling.
const ZOOM_PER_SCROLL_UNIT: f64 = 1.012;
const DOUBLE_CLICK: Duration = Duration::from_millis(400);
/// A panel's edge can be gripped from this many points inside the picture.
const PANEL_GRIP: f32 = 5.0;

pub struct Input {
    context: Context,
    held: Option<MouseButton>,
    last_press: Option<(Instant, Point2<f64>)>,
}

impl Input {
    pub fn new(window: &Window) -> Self {
        let context = window.egui_context().clone();
        context.add_plugin(EventRepair::default());
        Self {
            context,
            held: None,
            last_press: None,
        }
    }

    /// Applies what has happened since the last call, and says whether anything has.
    pub fn apply(&mut self, window: &Window, bench: &mut Workbench) -> bool {
        let dropped = window.dropped_files();
        let mut any = !dropped.is_empty();
        if any {
            bench.act(Action::Open(dropped, Default::default()));
        }
        // A drag rebuilds its curve, so of a run of moves only the last is followed.
        let mut moved = None;
        for mut event in window.events().iter() {
            any = true;
            if let WindowEvent::CursorPos(x, y, modifiers) = event.value {
                bench.pointer.snaps = modifiers.contains(Modifiers::Control);
                moved = Some(Point2::new(x, y));
                continue;
            }
            if let Some(cursor) = moved.take() {
                bench.move_cursor(cursor);
            }
            event.inhibited = self.handle(event.value, bench);
        }
        if let Some(cursor) = moved {
            bench.move_cursor(cursor);
        }
        if any {
            bench.hover(self.is_in_picture(bench));
        }
        any
    }

    /// Says whether to keep the event from kiss3d and egui.
    fn handle(&mut self, event: WindowEvent, bench: &mut Workbench) -> bool {
        let is_typing = self.context.text_edit_focused();
        match event {
            WindowEvent::Close => {
                bench.act(Action::Quit);
                return true;
            }
            // A click that ends typing must not also change what the typed value applies to.
            WindowEvent::MouseButton(button, event::Action::Press, modifiers)
                if self.held.is_none() && !is_typing && self.is_in_picture(bench) =>
            {
                self.held = Some(button);
                bench.pointer.snaps = modifiers.contains(Modifiers::Control);
                let pans = button != MouseButton::Button1 || modifiers.contains(Modifiers::Shift);
                bench.press(if pans {
                    Button::Pan
                } else {
                    self.main_button(bench)
                });
            }
            WindowEvent::MouseButton(button, event::Action::Release, _)
                if self.held == Some(button) =>
            {
                self.held = None;
                bench.release();
            }
            WindowEvent::Scroll(_, amount, _)
                if self.is_in_picture(bench) && bench.pointer.drag_origin().is_none() =>
            {
                bench
                    .view
                    .camera
                    .zoom(ZOOM_PER_SCROLL_UNIT.powf(amount), bench.pointer.cursor);
                bench.view.follows_size = false;
            }
            WindowEvent::Key(key, event::Action::Press, modifiers)
                if !is_typing && !self.is_covered(bench) =>
            {
                let axis = [Key::X, Key::Y, Key::Z]
                    .iter()
                    .position(|&axis| axis == key);
                match (
                    bench.pointer.is_pressed(),
                    axis,
                    keys::action(key, modifiers),
                ) {
                    (true, Some(axis), _) => bench.lock_axis(axis),
                    (false, _, Some(action)) | (_, _, Some(action @ Action::Escape)) => {
                        bench.act(action);
                    }
                    _ => return false,
                }
                return true;
            }
            _ => {}
        }
        false
    }

    fn main_button(&mut self, bench: &Workbench) -> Button {
        let cursor = bench.pointer.cursor;
        match self.last_press.replace((Instant::now(), cursor)) {
            Some((time, place))
                if time.elapsed() < DOUBLE_CLICK && (place - cursor).norm() < 4.0 =>
            {
                Button::MainAgain
            }
            _ => Button::Main,
        }
    }

    fn is_covered(&self, bench: &Workbench) -> bool {
        bench.dialog.is_some() || Popup::is_any_open(&self.context)
    }

    fn is_in_picture(&self, bench: &Workbench) -> bool {
        let camera = &bench.view.camera;
        let [min, max, cursor] = [
            camera.corner.into(),
            (camera.corner + camera.viewport).into(),
            bench.pointer.cursor,
        ]
        .map(|place| markers::position(camera, place));
        let layer = self.context.layer_id_at(cursor);
        egui::Rect { min, max }.shrink(PANEL_GRIP).contains(cursor)
            && layer.is_none_or(|layer| layer.order == Order::Background)
            && !self.is_covered(bench)
    }
}

/// Mends the events that kiss3d gives egui: a click is where the cursor was then, not at the end
/// of the frame, and a letter with Ctrl is not text.
#[derive(Default)]
struct EventRepair {
    cursor: Option<Pos2>,
    is_chord: bool,
}

impl egui::Plugin for EventRepair {
    fn debug_name(&self) -> &'static str {
        "event repair"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        input.events.retain_mut(|event| {
            match event {
                egui::Event::PointerMoved(place) => self.cursor = Some(*place),
                egui::Event::PointerButton { pos, .. } => *pos = self.cursor.unwrap_or(*pos),
                // Ctrl with Alt is AltGr, which does type.
                egui::Event::Key {
                    modifiers, pressed, ..
                } => {
                    self.is_chord = *pressed && modifiers.command && !modifiers.alt;
                }
                egui::Event::Text(_) => return !std::mem::take(&mut self.is_chord),
                _ => {}
            }
            true
        });
    }
}
