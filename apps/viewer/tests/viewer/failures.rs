//! What the viewer says when it cannot go on.

use std::fs;
use std::process::Command;

use crate::{folder, spiral, table, viewer};

/// The one line with which the command fails.
pub fn refusal(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), text.lines().count()),
        (Some(1), 1),
        "{text}"
    );
    text
}

#[test]
fn a_missing_file_is_named() {
    assert!(refusal(viewer().arg("absent.ron")).contains("absent.ron"));
}

#[test]
fn a_bad_table_is_named_with_its_line() {
    let path = folder("bad-table").join("ragged.csv");
    fs::write(&path, "0,0\n1,1\n2\n3,0\n").unwrap();
    let line = refusal(viewer().arg(path));
    assert!(line.contains("ragged.csv, line 3"), "{line}");
}

#[test]
fn unnamed_columns_lead_to_an_option_that_settles_them() {
    let path = folder("columns").join("wide.csv");
    fs::write(&path, "0,0,0,0\n1,1,1,1\n").unwrap();
    let line = refusal(viewer().arg(&path));
    assert!(line.contains("--columns"), "{line}");
    #[cfg(target_os = "linux")]
    assert!(refusal(viewer().arg(path).arg("--columns=_,x,y")).contains("no display"));
}

#[test]
fn bad_options_are_usage_errors() {
    for option in [
        "--size=0x600",
        "--size=800",
        "--size=800x99999",
        "--screenshot=out.ron",
    ] {
        let output = viewer().args(["absent.ron", option]).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{option}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_display_suggests_a_screenshot() {
    let line = refusal(viewer().arg(table(&folder("no-display"), spiral)));
    assert!(
        line.contains("no display") && line.contains("--screenshot"),
        "{line}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn no_driver_names_the_package() {
    let folder = folder("no-driver");
    let (picture, drivers) = (folder.join("out.png"), folder.join("absent.json"));
    let mut command = viewer();
    command
        .env("VK_DRIVER_FILES", &drivers)
        .env("VK_ICD_FILENAMES", &drivers);
    let line = refusal(
        command
            .arg(table(&folder, spiral))
            .arg("--screenshot")
            .arg(&picture),
    );
    assert!(line.contains("mesa-vulkan-drivers"), "{line}");
    assert!(!picture.exists());
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a Vulkan driver"]
fn a_dead_display_suggests_a_screenshot() {
    let folder = folder("dead-display");
    let line = refusal(
        viewer()
            .env("WAYLAND_DISPLAY", folder.join("absent"))
            .arg(table(&folder, spiral)),
    );
    assert!(
        line.contains("cannot open a window (WaylandError(") && line.contains("--screenshot"),
        "{line}"
    );
}
