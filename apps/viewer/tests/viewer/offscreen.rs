//! `--screenshot`, with no display.

use std::f64::consts::TAU;

use image::RgbImage;
use nalgebra::{Point3, point, vector};

use crate::picture::{INK, OBLIQUE, TOP, check_curve, first_apart, fitted, pixels};
use crate::{folder, screenshot, spiral, table, viewer};

const SIZE: (u32, u32) = (650, 500);

fn shot_of(test: &str, shape: impl Fn(f64) -> Point3<f64>) -> RgbImage {
    let file = table(&folder(test), shape);
    screenshot(&file, &file.with_extension("png"), SIZE)
}

#[test]
#[ignore = "needs a Vulkan driver"]
fn a_plan_is_face_on_with_its_data_points() {
    let image = shot_of("plan", spiral);
    let curve = fitted(spiral, TOP, SIZE);
    check_curve(&image, &curve).unwrap();
    let data: Vec<_> = curve.into_iter().step_by(50).collect();
    assert_eq!(first_apart(&data, &pixels(&image, INK), 1.0), None);
}

#[test]
#[ignore = "needs a Vulkan driver"]
fn map_coordinates_and_micrometres_draw_the_same_curve() {
    let curve = fitted(spiral, TOP, SIZE);
    // An `f32` near 5e6 moves in steps of 0.5, which is 35 pixels here.
    check_curve(
        &shot_of("map", |t| spiral(t) + vector![5e6, 5e6, 300.0]),
        &curve,
    )
    .unwrap();
    check_curve(&shot_of("micrometres", |t| spiral(t) * 1e-6), &curve).unwrap();
}

#[test]
#[ignore = "needs a Vulkan driver"]
fn a_helix_is_oblique_with_z_up() {
    let helix = |t: f64| point![(1.6 * TAU * t).cos(), (1.6 * TAU * t).sin(), 3.0 * t * t];
    check_curve(&shot_of("helix", helix), &fitted(helix, OBLIQUE, SIZE)).unwrap();
}

#[test]
#[ignore = "needs a Vulkan driver"]
fn a_picture_that_cannot_be_written_is_named() {
    let folder = folder("unwritable");
    let picture = folder.join("absent").join("out.png");
    let line = crate::failures::refusal(
        viewer()
            .arg(table(&folder, spiral))
            .arg("--screenshot")
            .arg(picture),
    );
    assert!(line.contains("out.png: cannot write"), "{line}");
}
