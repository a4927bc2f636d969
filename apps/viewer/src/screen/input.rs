//! Turns mouse and key events into changes of the view.

use kiss3d::event::{Action, Key, Modifiers, MouseButton, WindowEvent};
use kiss3d::window::Window;
use nalgebra::{Point2, Vector2};

use crate::model::View;

pub const CONTROLS: &str = "drag: orbit   right drag: pan   wheel: zoom   F: fit   \
                            P: data points   C: control polygons   G: grid   Esc: quit";

/// kiss3d reports ten units for a line of scrolling.
const ZOOM_PER_SCROLL_UNIT: f64 = 1.012;

/// The state of the mouse between events.
#[derive(Default)]
pub struct Input {
    cursor: Option<Point2<f64>>,
    held: Option<MouseButton>,
    /// Until the camera is moved, it follows the size of the window.
    moved: bool,
}

impl Input {
    /// Applies what has happened since the last frame.
    pub fn apply(&mut self, window: &Window, view: &mut View) {
        let viewport = Vector2::new(window.width().max(1), window.height().max(1)).cast();
        if view.camera.viewport != viewport {
            view.camera.viewport = viewport;
            if !self.moved {
                view.fit();
            }
        }
        for event in window.events().iter() {
            self.handle(event.value, view);
        }
    }

    fn handle(&mut self, event: WindowEvent, view: &mut View) {
        match event {
            WindowEvent::MouseButton(button, action, _) => {
                self.held = (action == Action::Press).then_some(button);
            }
            WindowEvent::CursorPos(x, y, modifiers) => {
                let cursor = Point2::new(x, y);
                if let (Some(before), Some(button)) = (self.cursor.replace(cursor), self.held) {
                    if button == MouseButton::Button1 && !modifiers.contains(Modifiers::Shift) {
                        view.camera.orbit(cursor - before);
                    } else {
                        view.camera.pan(cursor - before);
                    }
                    self.moved = true;
                }
            }
            WindowEvent::Scroll(_, amount, _) => {
                let cursor = self.cursor.unwrap_or((view.camera.viewport / 2.0).into());
                view.camera.zoom(ZOOM_PER_SCROLL_UNIT.powf(amount), cursor);
                self.moved = true;
            }
            WindowEvent::Key(key, Action::Press, _) => match key {
                Key::P => view.toggle(|figure| &mut figure.data_points),
                Key::C => view.toggle(|figure| &mut figure.control_polygon),
                Key::G => view.show_grid ^= true,
                Key::F => {
                    view.fit();
                    self.moved = false;
                }
                _ => {}
            },
            _ => {}
        }
    }
}
