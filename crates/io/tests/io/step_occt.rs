//! STEP files, against Open CASCADE.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use fairline_io::{BSpline, Curve, Document, NamedCurve, Point, Unit, load};
use rstest::rstest;

use crate::step::{AWKWARD_NAMES, at_share, write};
use crate::{ARC, scene_of};

const STEPS: usize = 37;

static DRIVER: LazyLock<PathBuf> = LazyLock::new(|| {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("step_occt");
    let libraries = "TKSTEP TKXSBase TKBRep TKG3d TKMath TKernel".split(' ');
    let status = Command::new("c++")
        .args([
            "-std=c++17",
            "-w",
            "-I/usr/include/opencascade",
            "tests/io/step_occt.cpp",
            "-o",
        ])
        .arg(&program)
        .args(libraries.map(|name| format!("-l{name}")))
        .status();
    assert!(
        status.unwrap().success(),
        "install libocct-data-exchange-dev"
    );
    program
});

/// The curves that Open CASCADE finds are these, one for one, within `share` of each one's extent.
fn assert_found(path: &Path, curves: &[NamedCurve], millimetres: f64, share: f64) {
    let output = Command::new(&*DRIVER)
        .arg(path)
        .arg(STEPS.to_string())
        .output()
        .unwrap();
    assert!(output.status.success());
    let points = |line: &str| -> Vec<_> {
        let numbers: Vec<f64> = line
            .split_whitespace()
            .map(|x| x.parse().unwrap())
            .collect();
        numbers
            .chunks(3)
            .map(|xyz| Point::<f64, 3>::from_slice(xyz) / millimetres)
            .collect()
    };
    let mut found: Vec<_> = String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(points)
        .collect();
    assert_eq!(found.len(), curves.len());
    for curve in curves {
        let errors = found
            .iter()
            .map(|points| relative_error(curve.as_bspline(), points));
        let (index, error) = errors
            .enumerate()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap();
        assert!(error <= share, "{} is off by {error:e}", curve.name);
        found.swap_remove(index);
    }
}

fn relative_error(curve: &BSpline, points: &[Point<f64, 3>]) -> f64 {
    let extent = points
        .iter()
        .map(|p| (p - points[0]).norm())
        .fold(0.0, f64::max);
    let error = |i: usize| (at_share(curve, i as f64 / STEPS as f64) - points[i]).norm();
    (0..=STEPS).map(error).fold(0.0, f64::max) / extent
}

fn assert_output_is_found(document: &Document, expected: &[NamedCurve], share: f64) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, write(document).0).unwrap();
    let millimetres = document.unit.map_or(1.0, Unit::millimetres);
    assert_found(file.path(), expected, millimetres, share);
}

#[rstest]
#[case("catia_head_front", 4)]
// 20 with listed knots, and 31 quasi-uniform.
#[case("ideas_dm1_rational", 51)]
#[case("inventor_issue153", 16)]
#[ignore = "needs ../shared/data and OpenCASCADE"]
fn real_files_agree_in_and_out(#[case] name: &str, #[case] count: usize) {
    let path = PathBuf::from(format!("../../../shared/data/step/{name}.stp"));
    let document = load(&path).unwrap();
    assert_eq!((document.curves.len(), document.warnings.len()), (count, 1));
    assert_found(&path, &document.curves, 1.0, 1e-9);
    assert_output_is_found(&document, &document.curves, 1e-9);
}

fn spline(recipe: &str) -> BSpline {
    let scene = scene_of(&format!("(name: \"\", recipe: {recipe})"));
    scene.unwrap().curves.remove(0).into()
}

#[test]
#[ignore = "needs OpenCASCADE"]
fn every_unit_name_and_kind_of_knots_is_read() {
    let points = "control_points: [(0, 0, 0), (4, 0, 1), (4, 0, 1), (3, 5, 0), (0, 2, 2)]";
    let forms = [
        "degree: 3, periodic: true, weights: [1, 2, 3, 1, 0.5]",
        "degree: 2, knots: [-3, -2, -1, 0, 2, 3, 4, 5]",
        "degree: 1, knots: [0, 0, 1, 1, 2, 3, 3]",
    ];
    let splines = forms.map(|form| spline(&format!("Spline({form}, {points})")));
    let splines = splines
        .into_iter()
        .chain([spline(ARC).elevate(23).unwrap()]);
    let curves = AWKWARD_NAMES.into_iter().zip(splines);
    let curves = curves.map(|(name, spline)| NamedCurve::new(name, spline));
    let mut document = Document::from_curves(curves.collect());
    for unit in Unit::ALL.iter().copied().map(Some).chain([None]) {
        document.unit = unit;
        assert_output_is_found(&document, &document.curves, 1e-9);
    }
}

#[test]
#[ignore = "needs OpenCASCADE"]
fn gaps_and_high_degrees_are_read() {
    let named = |spline| NamedCurve::new("a", spline);
    let high = Document::from_curves(vec![named(spline(ARC).elevate(24).unwrap())]);
    assert!(write(&high).1[0].contains("degree 26"));
    assert_output_is_found(&high, &high.curves, 1e-6);

    let parts = [
        spline(ARC),
        spline("Spline(degree: 2, control_points: [(5, 5), (6, 7), (9, 5)])"),
    ];
    let gapped = Document::from_curves(vec![named(parts[0].concatenate(&parts[1]).unwrap())]);
    assert_output_is_found(&gapped, &parts.map(named), 1e-9);
}
