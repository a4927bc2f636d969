//! The real window, driven by xdotool.

use std::fs;
use std::path::PathBuf;

use fairline_io::{Curve, InterpolateRecipe, Method, Recipe};
use nalgebra::{Point2, point, vector};

use crate::desktop::{Desktop, Running, SIZE, eventually};
use crate::dropping::drop_files;
use crate::folder;
use crate::picture::{BLUE, INK, first_apart, pixels};

const SCENE: &str = r#"Scene(version: 1, curves: [
    (name: "wave", recipe: Interpolate(points: [(0, 0), (1, 3), (3, 1), (8, 3), (10, 0)])),
])"#;
/// The picture lies between the list and the inspector.
const PICTURE: std::ops::Range<u32> = 205..SIZE.0 - 315;
/// The colour of the selected point, and of a dialog's main button.
const ACCENT: [u8; 3] = [72, 66, 170];

struct Session {
    viewer: Running,
    desktop: Desktop,
    file: PathBuf,
    /// Where the data points are at the start.
    home: Vec<Point2<f64>>,
}

impl Session {
    fn start(test: &str) -> Self {
        let folder = folder(test);
        let file = folder.join("wave.ron");
        fs::write(&file, SCENE).unwrap();
        let desktop = Desktop::start(&folder);
        let mut session = Self {
            viewer: desktop.launch(&file),
            desktop,
            file,
            home: Vec::new(),
        };
        // The layout takes a few frames to settle, and then stays.
        let mut steady = 0;
        eventually("open", || {
            let dots = session.dots();
            steady = if dots.len() == 5 && dots == session.home {
                steady + 1
            } else {
                0
            };
            session.home = dots;
            (steady > 15)
                .then_some(())
                .ok_or(format!("{:?}", session.home))
        });
        session
            .desktop
            .xdotool("search --name wave.ron windowfocus --sync");
        session
    }

    /// The middles of the data points, from left to right. No letter is as solid as they are.
    fn dots(&self) -> Vec<Point2<f64>> {
        let image = self.desktop.picture();
        let is_ink = |x, y| {
            image
                .get_pixel(x, y)
                .0
                .iter()
                .zip(INK)
                .all(|(a, b)| a.abs_diff(b) < 12)
        };
        let is_solid = |x, y| (0..16).all(|i| is_ink(x + i % 4, y + i / 4));
        let mut dots: Vec<Point2<f64>> = Vec::new();
        for (x, y) in PICTURE.flat_map(|x| (70..SIZE.1 - 40).map(move |y| (x, y))) {
            let place = point![f64::from(x) + 2.5, f64::from(y) + 2.0];
            if is_solid(x, y) && dots.iter().all(|dot| (dot - place).norm() > 5.0) {
                dots.push(place);
            }
        }
        dots
    }

    fn expect_dots(&self, step: &str, expected: &[Point2<f64>]) {
        eventually(step, || {
            let dots = self.dots();
            let agree = dots.len() == expected.len() && first_apart(expected, &dots, 2.5).is_none();
            agree
                .then_some(())
                .ok_or(format!("{dots:?} are not {expected:?}"))
        });
    }

    fn drag(&self, button: u8, from: Point2<f64>, by: [f64; 2]) {
        let [x, y] = [from.x.round(), from.y.round()];
        let [to_x, to_y] = [x + by[0], y + by[1]];
        self.desktop.xdotool(&format!(
            "mousemove {x} {y} mousedown {button} mousemove {to_x} {to_y} mouseup {button}"
        ));
    }

    fn expect_title(&self, pattern: &str) {
        eventually(pattern, || {
            self.desktop
                .has_window(pattern)
                .then_some(())
                .ok_or("another title".into())
        });
    }

    /// Saves, and reads the file.
    fn save(&self) -> InterpolateRecipe {
        self.expect_title(r"wave.ron\* -");
        self.desktop.xdotool("key ctrl+s");
        self.expect_title("wave.ron -");
        match fairline_io::load(&self.file)
            .unwrap()
            .to_scene()
            .curves
            .remove(0)
            .recipe
        {
            Recipe::Interpolate(recipe) => recipe,
            other => panic!("{other:?} has lost its points"),
        }
    }

    /// Waits for a dialog, which dims the menu bar, or for its end.
    fn expect_dialog(&self, is_open: bool) {
        eventually("dialog", || {
            let image = self.desktop.picture();
            let is_dim = image.get_pixel(SIZE.0 / 2, 2).0[0] < 220;
            let is_whole = !is_open || pixels(&image, ACCENT).len() > 500;
            (is_dim == is_open && is_whole)
                .then_some(())
                .ok_or(format!("open: {is_dim}"))
        });
    }

    fn expect_exit(mut self) {
        let status = eventually("quit", || {
            self.viewer.0.try_wait().unwrap().ok_or("still open".into())
        });
        assert!(status.success());
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver"]
fn a_drag_and_a_new_method_are_undone_redone_and_saved() {
    let session = Session::start("edit");
    let (desktop, home) = (&session.desktop, &session.home);
    let unit = (home[4].x - home[0].x) / 10.0;
    session.drag(1, home[2], [20.0, -50.0]);
    let dragged = session.save();
    assert!((dragged.points[2] - point![3.0 + 20.0 / unit, 1.0 + 50.0 / unit, 0.0]).norm() < 0.03);
    assert_eq!(
        (dragged.points[1], dragged.method),
        (point![1.0, 3.0, 0.0], Method::C2)
    );

    // The list of methods opens under its box, with the present one tinted. Akima's is the fifth.
    let x = SIZE.0 - 70;
    desktop.xdotool(&format!("mousemove {x} 156 click 1"));
    eventually("list the methods", || {
        let [red, _, blue] = desktop.picture().get_pixel(x + 30, 184).0;
        (blue > red.saturating_add(15))
            .then_some(())
            .ok_or("closed".into())
    });
    desktop.xdotool(&format!("mousemove {x} 284 click 1"));
    let changed = session.save();
    assert_eq!(
        (changed.method, &changed.points),
        (Method::Akima, &dragged.points)
    );

    desktop.xdotool("key ctrl+z");
    assert_eq!(session.save(), dragged);
    desktop.xdotool("key ctrl+z");
    assert_eq!(session.save().points[2], point![3.0, 1.0, 0.0]);
    desktop.xdotool("key ctrl+y ctrl+shift+z");
    assert_eq!(session.save(), changed);
    desktop.xdotool("key ctrl+q");
    session.expect_exit();
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver"]
fn the_camera_follows_drags_in_the_picture_and_none_in_a_panel() {
    let session = Session::start("camera");
    let (desktop, home) = (&session.desktop, &session.home);
    let empty = point![450.0, 100.0];
    // The last drag shows that those before it have arrived, and have added nothing.
    for from in [
        point![100.0, 400.0],
        point![f64::from(SIZE.0) - 30.0, 74.0],
        point![450.0, 14.0],
    ] {
        session.drag(1, from, [0.0, 90.0]);
        session.drag(3, from, [(450.0 - from.x).round(), 150.0]);
        desktop.xdotool(&format!("mousemove {} {} click 4", from.x, from.y));
    }
    session.drag(3, empty, [30.0, 20.0]);
    let panned: Vec<_> = home.iter().map(|dot| dot + vector![30.0, 20.0]).collect();
    session.expect_dots("pan", &panned);

    desktop.xdotool("key f p");
    session.expect_dots("hide the points", &[]);
    desktop.xdotool("key p");
    session.expect_dots("fit", home);

    // A drag of 100 pixels up tilts the plan by 0.6 radians, which shortens it.
    session.drag(1, empty + vector![0.0, 20.0], [0.0, -100.0]);
    eventually("orbit", || match session.dots()[..] {
        [a, b, _, _, _] if ((a.y - b.y) - (home[0].y - home[1].y) * 0.6_f64.cos()).abs() < 2.5 => {
            Ok(())
        }
        ref dots => Err(format!("{dots:?}")),
    });

    // Points are projected on the processor and lines on the graphics card, and they must agree.
    desktop.xdotool("key 5 4");
    eventually("perspective", || {
        let dots = session.dots();
        let is_oblique = dots.len() == 5 && dots[4].y > dots[0].y + 30.0;
        let stray = first_apart(&dots, &pixels(&desktop.picture(), BLUE), 6.5);
        (is_oblique && stray.is_none())
            .then_some(())
            .ok_or(format!("{stray:?} of {dots:?}"))
    });
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver"]
fn a_file_is_reloaded_and_exported_and_quitting_asks_about_edits() {
    let session = Session::start("files");
    let (desktop, home) = (&session.desktop, &session.home);
    let shorter = SCENE.replace("(3, 1), ", "");
    fs::write(&session.file, &shorter).unwrap();
    session.expect_dots("reload", &[home[0], home[1], home[3], home[4]]);

    desktop.xdotool("key r ctrl+e");
    session.expect_dialog(true);
    desktop.xdotool("type out.step");
    desktop.xdotool("key Return");
    session.expect_dialog(false);
    let exported = fairline_io::load(session.file.with_file_name("out.step")).unwrap();
    assert_eq!(
        exported.curves[0].as_bspline().control_points()[0],
        point![10.0, 0.0, 0.0]
    );

    for (answer, stays) in [("Escape", true), ("d", false)] {
        desktop.xdotool("key ctrl+q");
        session.expect_dialog(true);
        desktop.xdotool(&format!("key {answer}"));
        if stays {
            session.expect_dialog(false);
        }
    }
    assert_eq!(fs::read_to_string(&session.file).unwrap(), shorter);
    session.expect_exit();
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver"]
fn a_pin_is_saved_and_dropped_files_open() {
    let session = Session::start("drop");
    let desktop = &session.desktop;
    // The slider is held at a quarter of its way until its knob, with a dark edge, has come there.
    let y = SIZE.1 - 139;
    desktop.xdotool(&format!("mousemove 310 {y} mousedown 1"));
    eventually("slide", || {
        let image = desktop.picture();
        (300..320)
            .any(|x| image.get_pixel(x, y).0[0] < 120)
            .then_some(())
            .ok_or("no knob".into())
    });
    // A move in the frame of the release would still drag it, so two frames must pass.
    desktop.xdotool("mouseup 1 key p");
    session.expect_dots("hide the points", &[]);
    desktop.xdotool("key p");
    session.expect_dots("show them", &session.home);
    desktop.xdotool(&format!("mousemove 570 {y} click 1"));
    session.save();
    let wave = fairline_io::load(&session.file).unwrap().curves.remove(0);
    let share = wave.display.parameter.unwrap() / wave.domain().end();
    assert!((share - 0.25).abs() < 0.05, "{share}");

    let [first, second] = ["a table.csv", "b.csv"].map(|name| session.file.with_file_name(name));
    fs::write(&first, "0,0\n1,1\n3,4\n").unwrap();
    fs::write(&second, "4,0\n5,2\n7,3\n9,0\n").unwrap();
    desktop.xdotool("key r");
    session.expect_title(r"wave.ron\* -");
    drop_files(&desktop.display, &[&first, &second]).unwrap();
    session.expect_dialog(true);
    desktop.xdotool("key d");
    session.expect_title("^a table.csv, b.csv -");
    eventually("show both", || match session.dots() {
        dots if dots.len() == 7 => Ok(()),
        dots => Err(format!("{dots:?}")),
    });
}
