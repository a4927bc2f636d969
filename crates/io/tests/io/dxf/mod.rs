mod damaged;
mod peer;
mod read;
mod write;

use std::path::{Path, PathBuf};

use fairline_io::{BSpline, Curve, Document, Error, Point, Source};

fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

fn open(text: &str) -> Result<Document, Error> {
    Document::read(&Source::new("d.dxf", text), &Default::default())
}

/// Each word becomes a line. The first entity's kind is on line 6.
fn text_of(entities: &str, blocks: &str) -> String {
    let words = format!(
        "0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 EOF"
    );
    words
        .split_whitespace()
        .flat_map(|word| [word, "\n"])
        .collect()
}

fn drawing(entities: &str) -> Document {
    open(&text_of(entities, "")).unwrap()
}

fn warnings(document: &Document) -> Vec<String> {
    document.warnings.iter().map(ToString::to_string).collect()
}

/// The point at a share of the domain.
fn along(curve: &BSpline, share: f64) -> Point<f64, 3> {
    let (start, end) = curve.domain().into_inner();
    curve.point(start * (1.0 - share) + end * share)
}

fn extent(curve: &BSpline) -> f64 {
    let points = (0..=100).map(|i| along(curve, f64::from(i) / 100.0));
    points
        .map(|point| (point - along(curve, 0.0)).norm())
        .fold(0.0, f64::max)
}

#[track_caller]
fn assert_near(found: Point<f64, 3>, expected: [f64; 3]) {
    assert!(
        (found - Point::from(expected)).norm() < 1e-13,
        "{found} is not {expected:?}"
    );
}
