//! Drawing and input, on kiss3d and egui.

mod input;
mod legend;
mod lens;
mod lines;
mod markers;
mod startup;
mod theme;

use std::io;
use std::path::Path;

use image::ImageFormat;
use kiss3d::event::Key;
use kiss3d::pollster::block_on;
use kiss3d::scene::SceneNode3d;
use kiss3d::window::Window;
use nalgebra::Vector2;

use crate::error::Error;
use crate::model::View;
pub use input::CONTROLS;
use input::Input;
use lens::Lens;
#[cfg(target_os = "linux")]
pub use startup::restart_if_sessionless;

/// Shows the view in a window until that is closed.
pub fn show(mut view: View, size: Vector2<u32>, title: &str) -> Result<(), Error> {
    let mut window = startup::window(title, size)?;
    window.rebind_close_key(Some(Key::Escape));
    let mut input = Input::default();
    loop {
        input.apply(&window, &mut view);
        if !draw_frame(&mut window, &view, Some(CONTROLS)) {
            return Ok(());
        }
    }
}

/// Draws the view into a PNG file.
pub fn screenshot(view: &View, size: Vector2<u32>, path: &Path) -> Result<(), Error> {
    let mut window = startup::offscreen(size)?;
    // egui measures its layout in one frame and shows it in the next.
    for _ in 0..2 {
        draw_frame(&mut window, view, None);
    }
    let mut png = io::Cursor::new(Vec::new());
    let encoded = window.snap_image().write_to(&mut png, ImageFormat::Png);
    Ok(fairline_io::write_atomically(path, |file| {
        encoded.map_err(io::Error::other)?;
        file.write_all(png.get_ref())
    })?)
}

/// Says whether the window is still open.
fn draw_frame(window: &mut Window, view: &View, controls: Option<&str>) -> bool {
    lines::draw(window, view);
    window.draw_ui(|context| {
        let crowded = markers::draw(context, view);
        legend::draw(context, view, crowded, controls);
    });
    block_on(window.render_3d(&mut SceneNode3d::empty(), &mut Lens::new(&view.camera)))
}
