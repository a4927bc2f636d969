use rstest::rstest;

use crate::{Folder, assert_near, rows, run};

/// Points of (u, u², u³).
const TWISTED_CUBIC: &str = "u,x,y,z\n-1,-1,1,-1\n0,0,0,0\n1,1,1,1\n3,3,9,27\n4,4,16,64";

fn sampled(options: &str, table: &str, sample: &str) -> Vec<Vec<f64>> {
    let scene = run(&format!("interpolate - {options}"), table).quiet();
    rows(&run(&format!("sample - {sample}"), &scene).quiet())
}

#[rstest]
#[case("")]
#[case("--method c2 --parameters given --ends not-a-knot")]
#[case("--ends cubic")]
#[case("--start clamped=1,-2,3 --end second=0,2,24")]
fn a_cubic_is_reproduced(#[case] options: &str) {
    let rows = sampled(options, TWISTED_CUBIC, "--at -0.5 --derivatives 1");
    assert_near(
        &rows[0],
        &[0.0, -0.5, -0.5, 0.25, -0.125, 1.0, -1.0, 0.75],
        1e-13,
    );
}

/// The parabola through the first three points has z = u.
#[rstest]
#[case("natural", 2, [0.0, 0.0, 0.0])]
#[case("quadratic", 3, [0.0, 0.0, 0.0])]
#[case("bessel", 1, [1.0, -2.0, 1.0])]
#[case("clamped=-3,2", 1, [-3.0, 2.0, 0.0])]
fn an_end_condition_holds(#[case] end: &str, #[case] k: usize, #[case] derivative: [f64; 3]) {
    let rows = sampled(
        &format!("--ends {end}"),
        TWISTED_CUBIC,
        &format!("--at -1 --derivatives {k}"),
    );
    assert_near(&rows[0][2 + 3 * k..], &derivative, 1e-12);
}

/// Chords of 4 and 9 at a right angle; Foley's steps add 1.5 · π/2 · 36/13 to each.
#[rstest]
#[case("chord", 13.0)]
#[case("uniform", 2.0)]
#[case("centripetal", 5.0)]
#[case("foley", 13.0 + 1.5 * std::f64::consts::PI * 36.0 / 13.0)]
fn parameters_set_the_domain(#[case] name: &str, #[case] end: f64) {
    let rows = sampled(
        &format!("--parameters {name}"),
        "time,x,y\n7,0,0\n8,4,0\n9,4,9",
        "--count 2",
    );
    assert_near(
        &rows.concat(),
        &[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, end, 4.0, 9.0, 0.0],
        1e-13,
    );
}

#[test]
fn a_closed_loop_may_repeat_its_first_point() {
    let open = "0,0,0\n1,0,-1\n2,0,0\n1,0,1\n";
    let repeated = sampled("--closed", &format!("{open}0,0,0"), "--count 9");
    assert_eq!(repeated, sampled("--closed", open, "--count 9"));
    assert_near(&repeated[8][2..], &[0.0; 3], 1e-15);
}

#[test]
fn repeated_points_are_merged_with_one_warning() {
    let table = "x,y\n0,0\n1,1\n1,1\n2,0";
    let merged = run("interpolate -", table);
    assert!(
        merged
            .err
            .starts_with("warning: stdin, line 4: this point repeats"),
        "{merged:?}"
    );
    assert_eq!(merged.out, run("interpolate -", "0,0\n1,1\n2,0").quiet());
    assert_eq!(
        sampled("--parameters uniform", table, "--count 2")[1][1],
        3.0
    );
}

#[rstest]
#[case::empty("", "", "p.csv: no points")]
#[case::header_only("x,y\n", "", "p.csv: no points")]
#[case::one_point("x,y\n1,2", "", "p.csv, line 2: at least 2")]
#[case::one_point_twice("1,2\n1,2", "", "p.csv: at least 2")]
#[case::nan("0,0\n1,nan", "", "p.csv, line 2: the value for y")]
#[case::huge("0,0\n1,1e308", "", "p.csv, line 2: ")]
#[case::ragged("0,0\n\n1,1,1", "", "p.csv, line 3: ragged")]
#[case::falling(
    "u,x,y\n0,0,0\n# pause\n2,1,1\n1,2,0",
    "",
    "p.csv, line 5: parameters must"
)]
#[case::no_parameters("0,0\n1,1", "--parameters given", "needs a u column")]
#[case::narrow("0,0\n1,1", "--columns x,y,z", "p.csv, line 1: expected at least 3")]
fn bad_input_is_named_and_leaves_the_output_alone(
    #[case] table: &str,
    #[case] options: &str,
    #[case] cause: &str,
) {
    let folder = Folder::with(&[("p.csv", table), ("out.ron", "old")]);
    folder
        .run(&format!("interpolate p.csv -o out.ron {options}"), "")
        .assert_fails(1, cause);
    assert_eq!(folder.read("out.ron"), "old");
}

#[test]
fn the_extension_picks_the_format() {
    let folder = Folder::with(&[("arch.csv", "0,0\n1,1\n2,0")]);
    assert_eq!(folder.run("interpolate arch.csv -o a.SVG", "").quiet(), "");
    assert_eq!(folder.read("a.SVG").matches("<circle").count(), 3);
    folder.run("interpolate arch.csv -o a.ron", "").quiet();
    assert_eq!(
        folder.read("a.ron"),
        folder.run("interpolate arch.csv -o -", "").quiet()
    );
    assert!(folder.read("a.ron").contains("name: \"arch\""));
}
