use rstest::rstest;
use serde_json::Value;

use crate::{Folder, TWO_CURVES, assert_near, rows, run};

fn point(scene: &str, arguments: &str) -> Vec<f64> {
    rows(&run(&format!("sample - {arguments}"), scene).quiet())[0][2..].to_vec()
}

fn info(scene: &str) -> Value {
    serde_json::from_str::<Value>(&run("info - --json", scene).quiet()).unwrap()["curves"].take()
}

#[rstest]
#[case("--insert-knots -0.5,1", 3, 6)]
#[case("--elevate 2", 5, 12)]
#[case("--trim -1,1.5", 3, 6)]
fn exact_edits_keep_the_curve(#[case] edit: &str, #[case] degree: u64, #[case] count: u64) {
    let edited = run(&format!("edit - --curve ring {edit}"), TWO_CURVES).quiet();
    assert_near(&point(&edited, "--at 0.5"), &[0.6875, 0.6875, 0.0], 1e-15);
    let curve = &info(&edited)[0];
    assert_eq!(
        (&curve["degree"], &curve["control_points"]),
        (&degree.into(), &count.into())
    );
    assert_eq!(curve["continuity"], "C2");
}

#[test]
fn every_curve_is_split_or_reversed() {
    let halves = info(&run("edit - --split 0.5", TWO_CURVES).quiet());
    assert_eq!([0, 3].map(|i| &halves[i]["name"]), ["line 1", "ring 2"]);
    let reversed = run("edit - --reverse", TWO_CURVES).quiet();
    assert_eq!(point(&reversed, "--at 0"), [2.0, 4.0, 6.0]);
}

#[rstest]
#[case("--insert-knots 0.5", "--remove-knots 1e-9")]
#[case("--elevate 1", "--reduce 1e-9")]
fn simplifying_undoes_refining_and_reports(#[case] refine: &str, #[case] simplify: &str) {
    let refined = run(&format!("edit - {refine}"), TWO_CURVES).quiet();
    let outcome = run(&format!("edit - {simplify}"), &refined);
    assert!(
        outcome.err.contains("control points became 4"),
        "{outcome:?}"
    );
    assert_near(
        &point(&outcome.out, "--curve ring --at 0.5"),
        &[0.6875, 0.6875, 0.0],
        1e-15,
    );
}

#[rstest]
#[case(
    "--split 7",
    1,
    "curve \"line\": the parameter 7.0 is outside the domain"
)]
#[case("--reduce 1e-3", 1, "more than the tolerance")]
#[case("--remove-knots -1", 1, "must be positive")]
#[case("--curve 0 --reverse", 1, "other curves")]
#[case("--reverse --elevate 1", 2, "cannot be used with")]
#[case("--trim 1", 2, "2 numbers")]
fn a_failed_edit_leaves_the_file(#[case] edit: &str, #[case] status: i32, #[case] cause: &str) {
    let folder = Folder::with(&[("a.ron", TWO_CURVES)]);
    folder
        .run(&format!("edit a.ron {edit} -o a.ron"), "")
        .assert_fails(status, cause);
    assert_eq!(folder.read("a.ron"), TWO_CURVES);
}

#[test]
fn a_g2_blend_between_lines_is_straight_at_both_ends() {
    let folder = Folder::with(&[("a.csv", "-1,0\n0,0"), ("b.csv", "1,1\n1,2")]);
    let blend = folder.run("blend a.csv b.csv --continuity g2", "").quiet();
    let ends = rows(&run("sample - --count 2 --derivatives 2", &blend).quiet());
    let [start, end] = [&ends[0], &ends[1]];
    assert_near(&[start[2], start[3], start[6], start[9]], &[0.0; 4], 1e-14);
    assert_near(
        &[end[2], end[3], end[5], end[8]],
        &[1.0, 1.0, 0.0, 0.0],
        1e-14,
    );
    assert!(start[5] > 0.0 && end[6] > 0.0);
}

#[test]
fn a_blend_needs_one_curve_from_each_file() {
    run("blend - - --continuity c1", TWO_CURVES).assert_fails(1, "there are 2 curves");
    let blend = run(
        "blend - - --continuity c1 --curve 0 --other-curve ring",
        TWO_CURVES,
    )
    .quiet();
    assert_eq!(info(&blend)[0]["name"], "line to ring");
    run("blend - - --continuity c1 --curve 0", TWO_CURVES).assert_fails(1, "with --other-curve");
}

#[test]
fn a_tension_of_two_halves_the_handle_at_its_end() {
    let speeds = |tension: &str| {
        let command = format!("blend - - --continuity g1 --curve 0 --other-curve 1 {tension}");
        let blend = run(&command, TWO_CURVES).quiet();
        let ends = rows(&run("sample - --count 2 --derivatives 1", &blend).quiet());
        [0, 1].map(|end| ends[end][5..].iter().fold(0.0, |sum: f64, &d| sum.hypot(d)))
    };
    let [start, end] = speeds("");
    assert_near(&speeds("--tension 2,1"), &[start / 2.0, end], 1e-13);
}

#[test]
fn a_closed_curve_is_offset_to_either_side() {
    for (distance, x) in [("-0.5", 1.5), ("0.25", 0.75)] {
        let command = format!("edit - --curve ring --offset {distance} --tolerance 1e-6");
        let edited = run(&command, TWO_CURVES).quiet();
        assert_near(&point(&edited, "--at 0"), &[x, 0.0, 0.0], 1e-6);
        let curve = &info(&edited)[0];
        assert_eq!(
            (&curve["closed"], &curve["continuity"]),
            (&true.into(), &"C2".into())
        );
    }
}

#[test]
fn an_offset_warns_of_its_cusps() {
    let bend = "Scene(version: 1, curves: [(name: \"bend\", recipe: Spline(degree: 1, control_points: [(0, 0), (1, 0), (1, 1)]))])";
    let outcome = run("edit - --offset 0.1 --tolerance 1e-3", bend);
    assert_eq!(outcome.status, Some(0));
    assert!(
        outcome.err.starts_with("warning: curve \"bend\"") && outcome.err.ends_with("u = 0.5\n")
    );
    run("edit - --offset -0.1 --tolerance 1e-3", bend).quiet();
}

#[rstest]
#[case("--offset 1 --tolerance 1e-3", 1, "plane of constant z")]
#[case("--curve ring --offset 1 --tolerance -1", 1, "must be positive")]
#[case("--curve ring --offset 1 --tolerance 1e-20", 1, "rounding")]
#[case("--offset 1", 2, "--tolerance")]
#[case("--reverse --tolerance 1", 2, "--tolerance")]
fn a_bad_offset_is_explained(#[case] edit: &str, #[case] status: i32, #[case] cause: &str) {
    run(&format!("edit - {edit}"), TWO_CURVES).assert_fails(status, cause);
}

#[test]
fn a_blend_takes_the_flag_that_its_message_names() {
    let folder = Folder::with(&[("a.csv", "7,0,0,0\n8,1,0,0"), ("b.csv", "7,2,1,0\n8,2,2,0")]);
    let command = "blend a.csv b.csv --continuity c1";
    folder.run(command, "").assert_fails(1, "--columns");
    let blend = folder
        .run(&format!("{command} --columns _,x,y"), "")
        .quiet();
    assert_eq!(point(&blend, "--count 1"), [1.0, 0.0, 0.0]);
}
