use rstest::rstest;

use crate::{Folder, TWO_CURVES, assert_near, rows, run};

#[rstest]
fn curves_survive_each_format(#[values("ron", "dxf", "step", "p21", "svg")] extension: &str) {
    let folder = Folder::with(&[("two.ron", TWO_CURVES)]);
    let written = folder.run(
        &format!("convert two.ron --curve ring -o ring.{extension}"),
        "",
    );
    assert_eq!(written.status, Some(0));
    // A pipe has no extension to go by.
    let text = folder.read(&format!("ring.{extension}"));
    let table = rows(&run("sample - --curve ring --count 9", &text).quiet());
    assert_near(&table[3][2..], &[-0.6875, 0.6875, 0.0], 1e-14);
}

#[test]
fn a_unit_is_declared_then_converted_and_kept() {
    let inches = run("convert - --unit in", TWO_CURVES).quiet();
    let millimetres = run("convert - --unit mm", &inches).quiet();
    assert!(
        run("edit - --reverse", &millimetres)
            .quiet()
            .contains("unit: Millimetre")
    );
    assert!(run("info -", &inches).quiet().starts_with("unit: in\n"));
    assert!(
        run("info - --json", &millimetres)
            .quiet()
            .contains(r#""unit": "mm""#)
    );
    assert!(
        run("info - --json", TWO_CURVES)
            .quiet()
            .contains(r#""unit": null"#)
    );
    let table = rows(&run("sample - --at 1", &millimetres).quiet());
    assert_near(&table[0][2..], &[50.8, 101.6, 152.4], 1e-13);
    let folder = Folder::with(&[("inches.ron", &inches)]);
    folder
        .run("intersect inches.ron -", &millimetres)
        .assert_fails(1, "--unit in");
}

#[rstest]
#[case("--tube -1 -o out.obj", "radius")]
#[case("--tolerance 0 -o out.obj", "positive")]
#[case("--tolerance 1e-30 -o out.obj", "curve \"line\"")]
fn a_refused_conversion_leaves_the_old_file(#[case] flags: &str, #[case] cause: &str) {
    let folder = Folder::with(&[("out.obj", "old")]);
    folder
        .run(&format!("convert - {flags}"), TWO_CURVES)
        .assert_fails(1, cause);
    assert_eq!(folder.read("out.obj"), "old");
}

#[test]
fn the_flag_that_a_message_names_settles_the_table() {
    let table = "1,000\t1,000\n1,500\t2,250\n";
    run("sample - --count 2", table).assert_fails(1, "--decimal comma");
    let points = rows(&run("sample - --count 2 --decimal comma", table).quiet());
    assert_near(&points[1][2..], &[1.5, 2.25, 0.0], 0.0);
}

#[test]
fn overlays_are_scaled_with_their_curve() {
    let scene = r#"Scene(version: 1, unit: Centimetre, curves: [(name: "a",
        recipe: Bezier(control_points: [(0, 0), (1, 1)]), display: (tube_radius: 2, comb_scale: 3),
    )])"#;
    let scaled = run("convert - --unit mm", scene).quiet();
    assert!(
        scaled.contains("tube_radius: 20") && scaled.contains("comb_scale: 300"),
        "{scaled}"
    );
}

#[test]
fn a_separator_overrules_the_guess() {
    let table = "1,2 3,4\n5,6 7,8\n";
    let points = rows(
        &run(
            "sample - --count 1 --separator space --decimal comma",
            table,
        )
        .quiet(),
    );
    assert_eq!(points[0][2..], [1.2, 3.4, 0.0]);
    assert_eq!(
        run(
            "sample - --count 1 --separator semicolon --decimal comma",
            table
        )
        .status,
        Some(1)
    );
}

#[test]
fn guides_and_tubes_are_drawn_when_asked_for() {
    let folder = Folder::with(&[]);
    for (flag, file, sign) in [
        ("--guides", "a.svg", "<text"),
        ("--tube 0.1", "a.obj", "\nf "),
    ] {
        for flag in ["", flag] {
            folder.run(
                &format!("convert - --curve ring {flag} -o {file}"),
                TWO_CURVES,
            );
            assert_eq!(folder.read(file).contains(sign), !flag.is_empty());
        }
    }
}
