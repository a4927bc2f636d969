use rstest::rstest;

use crate::{Folder, TWO_CURVES, assert_near, rows, run};

/// A quarter of the circle of radius 2 around the origin.
const ARC: &str = r#"Scene(version: 1, curves: [(name: "arc", recipe: Bezier(
    control_points: [(2, 0), (2, 2), (0, 2)], weights: [1, 0.7071067811865476, 1],
))])"#;

#[test]
fn spacing_steps_along_the_length() {
    let table = rows(&run("sample - --spacing 0.5", ARC).quiet());
    assert_eq!(table.len(), 7);
    for (i, row) in table.iter().enumerate() {
        let angle = i as f64 / 4.0;
        assert_near(
            &row[2..],
            &[2.0 * angle.cos(), 2.0 * angle.sin(), 0.0],
            1e-14,
        );
    }
}

#[rstest]
#[case("--tolerance 0.001", 2.0 * (1.0_f64 - 0.0005).acos())]
#[case("--tolerance 1 --angle 10", 10_f64.to_radians())]
fn a_polyline_keeps_its_limits(#[case] flags: &str, #[case] widest: f64) {
    let table = rows(&run(&format!("sample - {flags}"), ARC).quiet());
    let angles: Vec<_> = table.iter().map(|row| row[3].atan2(row[2])).collect();
    assert!(angles.windows(2).all(|pair| pair[1] - pair[0] <= widest));
    assert_near(
        &[angles[0], angles[angles.len() - 1]],
        &[0.0, std::f64::consts::FRAC_PI_2],
        0.0,
    );
}

#[rstest]
#[case("--tolerance 0", "positive")]
#[case("--tolerance -1e-3", "positive")]
#[case("--tolerance nan", "finite")]
#[case("--tolerance 1e-30", "rounding")]
#[case("--spacing 0", "positive")]
#[case("--spacing 1e-12", "limit")]
fn bad_limits_write_nothing(#[case] flags: &str, #[case] cause: &str) {
    run(&format!("sample - {flags}"), ARC).assert_fails(1, cause);
}

#[test]
fn the_columns_of_closest_are_those_of_its_points() {
    let folder = Folder::with(&[("rail.csv", "0,1,0\n4,1,0")]);
    let out = folder
        .run("closest rail.csv - --columns _,x,y", "7,1,3")
        .quiet();
    assert_eq!(out, "curve,u,x,y,z,distance\n0,1,1,1,0,2\n");
}

#[test]
fn info_measures_the_curve() {
    let report: serde_json::Value =
        serde_json::from_str(&run("info - --json", ARC).quiet()).unwrap();
    let arc = &report["curves"][0];
    let found = [
        &arc["length"],
        &arc["max_curvature"],
        &arc["bounds"]["max"][1],
    ]
    .map(|v| v.as_f64().unwrap());
    assert_near(&found, &[std::f64::consts::PI, 0.5, 2.0], 1e-14);
}

#[test]
fn closest_picks_the_nearest_curve() {
    let folder = Folder::with(&[("two.ron", TWO_CURVES)]);
    let table = rows(&folder.run("closest two.ron -", "2,4,9\n0,-3,0\n").quiet());
    assert_near(&table[0], &[0.0, 1.0, 2.0, 4.0, 6.0, 3.0], 1e-14);
    assert_near(&table[1], &[1.0, 3.0, 0.0, -1.0, 0.0, 2.0], 1e-14);
    folder
        .run("closest two.ron -", "0,0\n1e200,0\n")
        .assert_fails(1, "stdin, line 2");
    folder.run("closest - -", "").assert_fails(2, "only one");
}

#[test]
fn of_curves_that_are_as_near_closest_picks_the_first() {
    let line = r#"(name: "line", recipe: Bezier(control_points: [(0, 0), (4, 0)]))"#;
    let folder = Folder::with(&[("p.csv", "1,1")]);
    let scene = format!("Scene(version: 1, curves: [{line}, {line}])");
    assert_eq!(
        rows(&folder.run("closest - p.csv", &scene).quiet())[0][0],
        0.0
    );
}
