use std::fs;
use std::path::Path;

use crate::{Folder, assert_near, rows, run};

/// A bow that crosses itself at (1, 1), and a line across it.
const DRAWING: &str = r#"Scene(version: 1, curves: [
    (name: "bow", recipe: Spline(
        degree: 1, control_points: [(0, 0), (2, 2), (2, 0), (0, 2), (0, 4)],
    )),
    (name: "line", recipe: Spline(degree: 1, control_points: [(-1, 3), (3, 3)])),
])"#;

const POST: &str = r#"Scene(version: 1, curves: [
    (name: "post", recipe: Spline(degree: 1, control_points: [(2, 1), (2, 5)])),
])"#;

#[test]
fn a_file_meets_itself() {
    let out = run("intersect -", DRAWING).quiet();
    assert!(out.starts_with("curve,u,other,v,x,y,z\n"));
    let expected = [
        [0.0, 0.125, 0.0, 0.625, 1.0, 1.0, 0.0],
        [0.0, 0.875, 1.0, 0.25, 0.0, 3.0, 0.0],
    ];
    assert_near(&rows(&out).concat(), &expected.concat(), 1e-15);
    assert_eq!(
        rows(&run("intersect - --curve line", DRAWING).quiet()).len(),
        0
    );
}

#[test]
fn an_overlap_takes_two_rows() {
    let folder = Folder::with(&[("post.ron", POST)]);
    let plain = folder.run("intersect - post.ron", DRAWING);
    let expected = [
        [0.0, 0.25, 0.0, 0.25, 2.0, 2.0, 0.0],
        [0.0, 0.375, 0.0, 0.0, 2.0, 1.0, 0.0],
        [1.0, 0.75, 0.0, 0.5, 2.0, 3.0, 0.0],
    ];
    assert_near(&rows(&plain.out).concat(), &expected.concat(), 1e-15);
    assert!(plain.err.contains("1 overlap takes two rows"));

    folder
        .run("intersect - post.ron --kinds -o out.csv", DRAWING)
        .quiet();
    let table = folder.read("out.csv");
    let kinds: Vec<_> = table
        .lines()
        .filter_map(|line| line.split(',').nth(7))
        .collect();
    assert_eq!(kinds, ["kind", "start", "end", "point"]);
}

#[test]
fn a_curve_picked_from_the_other_file_keeps_its_index() {
    let folder = Folder::with(&[("post.ron", POST)]);
    let out = folder
        .run("intersect post.ron - --other-curve line", DRAWING)
        .quiet();
    assert_eq!(out, "curve,u,other,v,x,y,z\n0,0.5,1,0.75,2,3,0\n");
    folder
        .run("intersect post.ron - --other-curve rail", DRAWING)
        .assert_fails(
            1,
            r#"stdin: there is no curve "rail"; the file has "bow" (index 0)"#,
        );
}

#[test]
fn a_plane_has_no_index_or_parameter() {
    let out = run("intersect - --curve line --plane -1,0,0,1", DRAWING).quiet();
    assert_eq!(out, "curve,u,other,v,x,y,z\n1,0.5,,,1,3,0\n");
}

#[test]
fn the_tolerance_decides_a_near_miss() {
    let count = |option| {
        let out = run(
            &format!("intersect - --plane 0,1,0,-4.001 {option}"),
            DRAWING,
        )
        .quiet();
        out.lines().count() - 1
    };
    assert_eq!([count(""), count("--tolerance 0.002")], [0, 1]);
}

#[test]
fn the_default_tolerance_is_a_billionth_of_the_extent() {
    let count = |gap: f64| {
        let command = format!("intersect - --plane 0,1,0,{}", -4.0 - gap);
        run(&command, DRAWING).quiet().lines().count() - 1
    };
    assert_eq!([count(3e-9), count(5e-9)], [1, 0]);
}

#[test]
fn the_default_tolerance_suits_any_size_and_place() {
    for (scale, offset) in [(1e-12, 0.0), (1e12, 0.0), (1e-3, 5e6)] {
        let corner = |(x, y): (f64, f64)| format!("{},{}\n", x * scale + offset, y * scale);
        let table = [(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0)]
            .map(corner)
            .concat();
        let scene = run("interpolate - --method linear", &table).quiet();
        assert_eq!(rows(&run("intersect -", &scene).quiet()).len(), 1);
    }
}

#[test]
fn bad_requests_are_named() {
    run("intersect - --plane 0,0,0,1", DRAWING).assert_fails(2, "cannot all be zero");
    run("intersect - other.ron --plane 0,0,1,0", DRAWING).assert_fails(2, "cannot be used with");
    run("intersect - -", DRAWING).assert_fails(2, "only one");
    run("intersect - --tolerance -1e-3", DRAWING).assert_fails(1, "must be positive");
    run("intersect - --tolerance 1e-30", DRAWING).assert_fails(1, "rounding");
}

#[test]
#[ignore = "reads ../shared/data"]
fn suzuka_crosses_itself_once() {
    let tracks = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data/track");
    for (file, count) in [("Suzuka.csv", 1), ("Monza.csv", 0)] {
        let table = fs::read_to_string(tracks.join(file)).unwrap();
        let scene = run("interpolate - --closed", &table).quiet();
        for option in ["", "--tolerance 1e-10", "--tolerance 3"] {
            let found = rows(&run(&format!("intersect - {option}"), &scene).quiet());
            assert_eq!(found.len(), count);
        }
    }
}
