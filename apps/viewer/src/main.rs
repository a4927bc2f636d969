//! Shows Fairline curves in a window, or draws them into a PNG file.

mod error;
mod model;
mod open;
mod screen;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use nalgebra::Vector2;

use error::Error;
use model::View;

/// Every desktop driver can draw a picture with sides in this range.
const SIDES: std::ops::RangeInclusive<u32> = 64..=4096;

/// Shows curves in 3D, with their data points and control polygons.
#[derive(Parser)]
#[command(name = "fairline-view", version, after_help = screen::CONTROLS)]
struct Arguments {
    /// Scenes (.ron), or point tables to interpolate with the default settings
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write a picture and exit; needs no display
    #[arg(long, value_name = "OUT.png", value_parser = png_path)]
    screenshot: Option<PathBuf>,
    /// The size of the window or the picture, in pixels
    #[arg(long, value_name = "WxH", default_value = "1280x800", value_parser = size)]
    size: Vector2<u32>,
}

fn png_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("png") => Ok(path),
        _ => Err("the name must end in .png"),
    }
}

fn size(text: &str) -> Result<Vector2<u32>, String> {
    let side = |text: &str| text.parse().ok().filter(|side| SIDES.contains(side));
    text.split_once(['x', 'X'])
        .and_then(|(width, height)| Some(Vector2::new(side(width)?, side(height)?)))
        .ok_or_else(|| {
            format!(
                "give a width and a height from {} to {}, such as 1280x800",
                SIDES.start(),
                SIDES.end()
            )
        })
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    #[cfg(target_os = "linux")]
    screen::restart_if_sessionless();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), Error> {
    let view = View::new(open::figures(&arguments.files)?, arguments.size.cast());
    match &arguments.screenshot {
        Some(path) => screen::screenshot(&view, arguments.size, path),
        None => screen::show(
            view,
            arguments.size,
            &format!("{} - Fairline", open::names(&arguments.files)),
        ),
    }
}
