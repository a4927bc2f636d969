use rstest::rstest;

use crate::{assert_near, rows, run};

/// `y = x²`, which every method of degree 2 and up with polynomial precision reproduces.
const PARABOLA: &str = "x,y\n-2,4\n-1,1\n0,0\n1,1\n2,4\n3,9\n";

fn sample(scene: &str, arguments: &str) -> Vec<f64> {
    rows(&run(&format!("sample - {arguments}"), scene).quiet())[0][2..].to_vec()
}

#[rstest]
#[case("--method c2", 2.25)]
#[case("--method bessel", 2.25)]
#[case("--method overhauser", 2.25)]
#[case("--method catmull-rom", 2.25)]
#[case("--method akima", 2.25)]
#[case("--method polynomial", 2.25)]
#[case("--method bspline --degree 4", 2.25)]
#[case("--degree 2 --knots averaged", 2.25)]
#[case("--degree 2 --start clamped=1,-4", 2.25)]
#[case("--knots -2,-2,-2,-2,0.5,1,3,3,3,3", 2.25)]
#[case("--method linear", 2.5)]
// The tangents are the harmonic means 3/2 and 15/4.
#[case("--method pchip", 2.5 - 2.25 / 8.0)]
// The tangents are 3/2 and 11/3.
#[case("--method makima", 2.5 - 13.0 / 48.0)]
fn every_method_is_reachable(#[case] flags: &str, #[case] y: f64) {
    let scene = run(&format!("interpolate - --parameters x {flags}"), PARABOLA).quiet();
    assert_near(&sample(&scene, "--at 1.5"), &[1.5, y, 0.0], 1e-13);
}

#[test]
fn hermite_methods_take_the_tables_derivatives() {
    let table = "u,x,y,dx,dy,ddx,ddy\n0,0,0,1,0,0,0\n2,2,32,1,80,0,160\n";
    let quintic = run("interpolate - --method quintic-hermite", table).quiet();
    assert_near(&sample(&quintic, "--at 1"), &[1.0, 1.0, 0.0], 1e-13);
    let cubic = run("interpolate - --method hermite", table);
    assert!(cubic.err.contains("second derivatives were not used"));
    assert_near(&sample(&cubic.out, "--at 1"), &[1.0, -4.0, 0.0], 1e-13);
}

#[test]
fn constraints_count_the_rows_before_merging() {
    let table = "0,0\n0,0\n1,0\n1,1\n1,2\n";
    let scene = run(
        "interpolate - --corners 2 --derivative 4=-1,0 --domain 0,3",
        table,
    )
    .out;
    assert_near(&sample(&scene, "--at 0.5"), &[0.5, 0.0, 0.0], 1e-14);
    assert_near(
        &sample(&scene, "--at 3 --derivatives 1")[3..],
        &[-1.0, 0.0, 0.0],
        1e-14,
    );
}

#[test]
fn a_long_polynomial_gives_a_warning() {
    let table: String = (0..11).map(|x| format!("{x},{}\n", x % 3)).collect();
    let outcome = run("interpolate - --method polynomial --parameters x", &table);
    assert!(outcome.status == Some(0) && outcome.err.contains("likely to oscillate"));
}

#[rstest]
#[case("interpolate - --method hermite", "columns named dx, dy and dz")]
#[case("interpolate - --method polynomial --closed", "never periodic")]
#[case("interpolate - --method akima --degree 5", "bspline takes any")]
#[case("fit - --tolerance -1e-3", "tolerance")]
#[case("fit - --control-points 7", "7")]
fn a_choice_without_meaning_says_why(#[case] command: &str, #[case] cause: &str) {
    run(command, PARABOLA).assert_fails(1, cause);
}

#[test]
fn a_fit_takes_weights_and_reports_its_errors() {
    // The weighted mean of 0, 3 and 0 is 2, and by symmetry the line is level.
    let table = "x,y,w\n0,0,1\n1,3,4\n2,0,1\n";
    let fit = run("fit - --control-points 2 --parameters x", table);
    assert!(
        fit.err.contains("largest error 2.000e0, RMS error 1.732e0"),
        "{fit:?}"
    );
    assert_near(&sample(&fit.out, "--at 2"), &[2.0, 2.0, 0.0], 1e-14);
    assert!(run("info -", &fit.out).quiet().contains("largest 2.000e0"));
}

#[rstest]
#[case("--tolerance 1e-9")]
#[case("--smoothing 0 --degree 5")]
#[case("--smoothing auto --degree 5")]
#[case("--control-points 3 --fixed-ends")]
fn every_goal_finds_the_parabola(#[case] goal: &str) {
    let fit = run(&format!("fit - --parameters x {goal}"), PARABOLA);
    assert_near(&sample(&fit.out, "--at 1.5"), &[1.5, 2.25, 0.0], 1e-9);
}

#[test]
fn converting_one_curve_keeps_its_recipe() {
    let scene = run("convert - --curve ring", crate::TWO_CURVES).quiet();
    assert!(scene.contains("Interpolate(") && !scene.contains("line"));
}

#[test]
fn a_direction_leaves_the_speed_to_the_method() {
    let slope = |flag| {
        let scene = run(&format!("interpolate - {flag} 2=100,0"), PARABOLA).quiet();
        // The chords up to point 2.
        let u = 10_f64.sqrt() + 2_f64.sqrt();
        sample(&scene, &format!("--at {u} --derivatives 1"))[3..5].to_vec()
    };
    assert_near(&slope("--derivative"), &[100.0, 0.0], 1e-11);
    // On chord parameters the speed is about 1.
    let direction = slope("--direction");
    assert!(
        (0.5..2.0).contains(&direction[0]) && direction[1].abs() < 1e-13,
        "{direction:?}"
    );
}

#[test]
fn a_fit_is_held_at_its_ends_or_closed() {
    let line = run("fit - --control-points 2 --fixed-ends", PARABOLA).out;
    assert_near(&sample(&line, "--count 1"), &[-2.0, 4.0, 0.0], 1e-14);
    let ring = run("fit - --control-points 4 --closed", PARABOLA).out;
    assert!(run("info -", &ring).quiet().contains("closed, periodic"));
}
