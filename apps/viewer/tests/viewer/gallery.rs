//! Every scene of the gallery, drawn offscreen.

use std::fs;
use std::path::Path;

use fairline_curves::evenly_spaced;
use fairline_io::{Color, Curve, Document, NamedCurve, Recipe, load};
use image::RgbImage;
use nalgebra::{Point2, Point3};

use crate::picture::{OBLIQUE, TOP, first_apart, fitting, pixels};
use crate::{folder, screenshot};

const SIZE: (u32, u32) = (900, 600);

fn parameters(curve: &impl Curve) -> impl Iterator<Item = f64> {
    evenly_spaced(curve.domain(), 6001)
}

/// The tips of the curve's comb, if it has one.
fn envelope(curve: &NamedCurve) -> Vec<Point3<f64>> {
    let (spline, display) = (curve.as_bspline(), &curve.display);
    let Some(scale) = display.comb_scale else {
        return Vec::new();
    };
    let bounds = fairline_query::bounding_box(spline);
    let longest = bounds.sides().max() / 4.0;
    let tooth = |u| (spline.curvature_vector(u) * scale).cap_magnitude(longest);
    parameters(spline)
        .map(|u| spline.point(u) - tooth(u))
        .collect()
}

/// The tangent at the pinned parameter, which the last leg of a construction draws over the curve.
fn last_leg(curve: &NamedCurve) -> Vec<Point3<f64>> {
    let (spline, display) = (curve.as_bspline(), &curve.display);
    let Some(u) = display
        .parameter
        .filter(|_| display.construction == Some(true))
    else {
        return Vec::new();
    };
    let leg = &spline.de_boor_points(u)[spline.degree() - 1];
    (0..=200)
        .map(|i| leg[0].lerp(&leg[1], f64::from(i) / 200.0))
        .collect()
}

/// All that the picture must hold: the curves, the control polygons that are on, and the combs.
fn contents(document: &Document) -> Vec<Point3<f64>> {
    let mut all = Vec::new();
    for (curve, entry) in document.curves.iter().zip(document.to_scene().curves) {
        let spline = curve.as_bspline();
        all.extend(parameters(spline).map(|u| spline.point(u)));
        let is_explicit = matches!(entry.recipe, Recipe::Spline(_) | Recipe::Bezier(_));
        if curve.display.control_polygon.unwrap_or(is_explicit) {
            all.extend(spline.control_points());
        }
        all.extend(envelope(curve));
    }
    all
}

/// The pixels for one unit, and the projection: from above if flat, and else oblique.
fn camera(contents: &[Point3<f64>]) -> (f64, impl Fn(&Point3<f64>) -> Point2<f64> + use<>) {
    let is_flat = contents.iter().all(|point| point.z == 0.0);
    fitting(contents, if is_flat { TOP } else { OBLIQUE }, SIZE)
}

fn check(document: &Document, image: &RgbImage) -> Result<(), String> {
    let (scale, project) = camera(&contents(document));
    let paths: Vec<Vec<_>> = (document.curves.iter())
        .map(|curve| {
            parameters(curve.as_bspline())
                .map(|u| project(&curve.point(u)))
                .collect()
        })
        .collect();
    // The marks of joins and of acting control points are in colours of the same palette.
    let mut marks = Vec::new();
    for curve in &document.curves {
        if curve.display.joins == Some(true) {
            let knots = curve.as_bspline().knots().breakpoints();
            marks.extend(knots.into_iter().map(|u| project(&curve.point(u))));
        }
        if curve.display.basis_plot == Some(true) {
            marks.extend(curve.as_bspline().control_points().iter().map(&project));
        }
    }
    for (index, (curve, path)) in document.curves.iter().zip(&paths).enumerate() {
        let color = curve.display.color.unwrap_or(Color::of_curve(index)).0;
        let mut drawn = pixels(image, color);
        if curve.display.tube == Some(true) {
            drawn.extend(pixels(image, color.map(|part| part / 4 * 3)));
        }
        let mut own = path.clone();
        own.extend(envelope(curve).iter().map(&project));
        let radius = curve.display.tube_radius.unwrap_or(0.0) * scale;
        let apart = |places: &[Point2<f64>], others: &[Point2<f64>], reach| -> Vec<_> {
            let is_apart = |place: &Point2<f64>| first_apart(&[*place], others, reach).is_some();
            places.iter().copied().filter(is_apart).collect()
        };
        if let Some(stray) = first_apart(&apart(&drawn, &marks, 24.0), &own, 2.5 + radius) {
            return Err(format!("the pixel at {stray} is off {:?}", curve.name));
        }
        // A curve may lie under another for a while, and under a marker for a few pixels.
        let mut others = [&paths[..index], &paths[index + 1..]].concat().concat();
        others.extend(last_leg(curve).iter().map(&project));
        let sparse: Vec<_> = path.iter().copied().step_by(20).collect();
        let exposed = apart(&apart(&sparse, &others, 3.0), &marks, 24.0);
        if exposed.is_empty() {
            return Err(format!("{:?} is hidden", curve.name));
        }
        if let Some(gap) = first_apart(&exposed, &drawn, 8.0 + radius) {
            return Err(format!("{:?} is missing at {gap}", curve.name));
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs a Vulkan driver"]
fn every_curve_of_every_scene_lies_where_it_projects() {
    let pictures = folder("gallery");
    let scenes = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes")).unwrap();
    let scenes: Vec<_> = scenes.map(|entry| entry.unwrap().path()).collect();
    assert_eq!(scenes.len(), 11);
    let failure = |scene: &Path| {
        let picture = pictures
            .join(scene.file_name().unwrap())
            .with_extension("png");
        let outcome = check(&load(scene).unwrap(), &screenshot(scene, &picture, SIZE));
        outcome
            .err()
            .map(|why| format!("{}: {why}", picture.display()))
    };
    let failures: Vec<_> = scenes.iter().filter_map(|scene| failure(scene)).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}
