//! The real window, on an X server of its own.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use image::{Rgb, RgbImage};
use nalgebra::vector;

use crate::picture::{INK, check_curve, fitted, pixels};
use crate::{folder, spiral, table, viewer};

const SIZE: (u32, u32) = (640, 480);

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // SIGTERM lets Xvfb remove its socket. Failure means the process has already ended.
        if matches!(self.0.try_wait(), Ok(None)) {
            let _ = Command::new("sh")
                .args(["-c", &format!("kill {}", self.0.id())])
                .status();
            let _ = self.0.wait();
        }
    }
}

struct Desktop {
    _server: Running,
    display: String,
    framebuffer: PathBuf,
}

impl Desktop {
    fn start(folder: &Path) -> Self {
        let screen = format!("{}x{}x24", SIZE.0, SIZE.1);
        let mut command = Command::new("Xvfb");
        command.args([
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-noreset",
            "-nocursor",
            "-screen",
            "0",
            &screen,
        ]);
        let mut server = Running(
            command
                .arg("-fbdir")
                .arg(folder)
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            _server: server,
            display: format!(":{number}"),
            framebuffer: folder.join("Xvfb_screen0"),
        }
    }

    fn xdotool(&self, script: &str) {
        let status = Command::new("xdotool")
            .env("DISPLAY", &self.display)
            .args(script.split(' '))
            .status();
        assert!(status.unwrap().success(), "xdotool {script}");
    }

    /// The framebuffer is an XWD file, which ends with its pixels as blue, green, red, unused.
    fn picture(&self) -> RgbImage {
        let bytes = fs::read(&self.framebuffer).unwrap();
        let start = bytes.len() - (4 * SIZE.0 * SIZE.1) as usize;
        RgbImage::from_fn(SIZE.0, SIZE.1, |x, y| {
            let pixel = &bytes[start + 4 * (y * SIZE.0 + x) as usize..];
            Rgb([pixel[2], pixel[1], pixel[0]])
        })
    }
}

/// Waits until `check` passes. The limit only stops a broken viewer from hanging the test.
fn eventually<T>(step: &str, mut check: impl FnMut() -> Result<T, String>) -> T {
    let start = Instant::now();
    loop {
        match check() {
            Ok(value) => return value,
            Err(reason) => assert!(
                start.elapsed() < Duration::from_secs(60),
                "{step}: {reason}"
            ),
        }
        thread::sleep(Duration::from_millis(100));
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver"]
fn mouse_and_keys_drive_the_window() {
    let folder = folder("window");
    let desktop = Desktop::start(&folder);
    let mut command = viewer();
    command
        .env("DISPLAY", &desktop.display)
        .env("WINIT_X11_SCALE_FACTOR", "1");
    command
        .arg(table(&folder, spiral))
        .arg(format!("--size={}x{}", SIZE.0, SIZE.1));
    let mut viewer = Running(command.spawn().unwrap());

    let home = fitted(spiral, (0.0, 90.0), SIZE);
    eventually("open", || check_curve(&desktop.picture(), &home));
    assert!(!pixels(&desktop.picture(), INK).is_empty());

    desktop.xdotool("search --name points.csv windowfocus --sync");
    desktop.xdotool("key p");
    eventually("hide the data points", || {
        match pixels(&desktop.picture(), INK).len() {
            0 => Ok(()),
            count => Err(format!("{count} of their pixels remain")),
        }
    });

    desktop.xdotool("mousemove 300 200 mousedown 3 mousemove 350 220 mouseup 3");
    let panned: Vec<_> = home
        .iter()
        .map(|place| place + vector![50.0, 20.0])
        .collect();
    eventually("pan", || check_curve(&desktop.picture(), &panned));

    desktop.xdotool("key f");
    eventually("fit", || check_curve(&desktop.picture(), &home));

    // A drag of 100 pixels up tilts the plan by 0.6 radians about its middle.
    desktop.xdotool("mousemove 300 300 mousedown 1 mousemove 300 200 mouseup 1");
    let middle = f64::from(SIZE.1) / 2.0;
    let mut tilted = home;
    for place in &mut tilted {
        place.y = middle + (place.y - middle) * 0.6_f64.cos();
    }
    eventually("orbit", || check_curve(&desktop.picture(), &tilted));

    desktop.xdotool("key Escape");
    let status = eventually("quit", || {
        viewer.0.try_wait().unwrap().ok_or("still open".into())
    });
    assert!(status.success());
}
