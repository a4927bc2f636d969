use crate::{Folder, TWO_CURVES, assert_near, rows, run};

#[test]
fn the_table_has_a_header_and_short_numbers() {
    assert_eq!(
        run(
            "sample - --curve line --count 3 --derivatives 2",
            TWO_CURVES
        )
        .quiet(),
        "curve,u,x,y,z,dx,dy,dz,ddx,ddy,ddz\n\
         0,0,0,0,0,2,4,6,0,0,0\n\
         0,0.5,1,2,3,2,4,6,0,0,0\n\
         0,1,2,4,6,2,4,6,0,0,0\n"
    );
}

#[test]
fn every_curve_is_sampled_across_batches() {
    let rows = rows(&run("sample - --count 5001", TWO_CURVES).quiet());
    assert_eq!(rows.len(), 10_002);
    assert_near(&rows[4500], &[0.0, 0.9, 1.8, 3.6, 5.4], 1e-14);
    assert_near(&rows[10_001], &[1.0, 4.0, 1.0, 0.0, 0.0], 1e-15);
}

#[test]
fn a_chosen_curve_keeps_its_index_and_a_closed_one_wraps() {
    for choice in ["ring", "1"] {
        let table = run(&format!("sample - --at -1,5 --curve {choice}"), TWO_CURVES).quiet();
        let expected = [1.0, -1.0, 0.0, -1.0, 0.0, 1.0, 5.0, 0.0, 1.0, 0.0];
        assert_near(&rows(&table).concat(), &expected, 1e-15);
    }
    run("sample - --count 2 --curve 2", TWO_CURVES)
        .assert_fails(1, "\"line\" (index 0), \"ring\" (index 1)");
    let twins = TWO_CURVES.replace("ring", "line");
    run("sample - --count 2 --curve line", &twins).assert_fails(1, "both named");
}

#[test]
fn an_open_curve_continues_with_a_warning() {
    let outcome = run("sample - --curve 0 --at -2", TWO_CURVES);
    assert_eq!(rows(&outcome.out), [[0.0, -2.0, -4.0, -8.0, -12.0]]);
    assert!(outcome.err.contains("outside the domain"));
}

#[test]
fn an_overflow_midway_leaves_the_output_alone() {
    let folder = Folder::with(&[("out.csv", "old")]);
    folder
        .run("sample - --at 0,1e308 -o out.csv", TWO_CURVES)
        .assert_fails(1, "overflows");
    assert_eq!(folder.read("out.csv"), "old");
}

#[test]
fn samples_can_be_read_back_as_points() {
    let table = run("sample - --curve line --count 5", TWO_CURVES).quiet();
    let again = run("sample - --count 5", &table).quiet();
    assert_near(&rows(&again).concat(), &rows(&table).concat(), 1e-14);
}

#[test]
fn each_side_of_a_gap_has_its_own_derivative() {
    let step = r#"Scene(version: 1, curves: [(name: "step", recipe: Spline(
        degree: 1, knots: [0, 0, 1, 1, 2, 2], control_points: [(0, 0), (1, 0), (1, 1), (1, 4)],
    ))])"#;
    let table = rows(&run("sample - --tolerance 0.1 --derivatives 1", step).quiet());
    assert_eq!(table[1][1..], [1.0, 1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    assert_eq!(table[2][1..], [1.0, 1.0, 1.0, 0.0, 0.0, 3.0, 0.0]);
}
