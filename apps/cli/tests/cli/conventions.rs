use std::io::Read;
use std::process::Stdio;

use rstest::rstest;

use crate::{Folder, TWO_CURVES, run};

#[rstest]
#[case("", "Usage")]
#[case("interpolate - --method magic", "c2")]
#[case("interpolate - --ends clamped=1", "X,Y,Z")]
#[case("interpolate - --ends natural --start bessel", "cannot be used with")]
#[case("interpolate - --closed --ends natural", "cannot be used with")]
#[case("interpolate - --columns x,q", "unknown column")]
#[case("interpolate - -o out.png", ".ron, .dxf")]
#[case("sample -", "--count")]
#[case("sample - --count 0", "1 or more")]
#[case("sample - --count 2 --at 1", "cannot be used with")]
#[case("sample - --at 1,nan", "not a finite number")]
#[case("sample - --at 1 --derivatives 65", "64")]
#[case("interpolate - --corners 1 --direction 1=1,0", "two constraints")]
#[case("blend - - --continuity c1 --tension 2", "2 numbers")]
#[case("intersect - --other-curve 0", "<OTHER>")]
#[case("convert - --tube 1 -o out.svg", ".obj")]
#[case("convert - --guides -o out.dxf", ".svg")]
fn bad_usage_has_status_2(#[case] arguments: &str, #[case] cause: &str) {
    run(arguments, "").assert_fails(2, cause);
}

#[rstest]
#[case("interpolate absent.csv", "absent.csv: cannot read")]
#[case("info .", ".: cannot read")]
#[case("info part.dwg", "cannot read .dwg files")]
#[case("interpolate s.ron", "this is a scene")]
#[case(
    "sample s.ron --count 2 -o absent/out.csv",
    "absent/out.csv: cannot write"
)]
fn a_wrong_file_has_status_1(#[case] arguments: &str, #[case] cause: &str) {
    let folder = Folder::with(&[("s.ron", TWO_CURVES), ("part.dwg", "0\nSECTION")]);
    folder.run(arguments, "").assert_fails(1, cause);
}

#[rstest]
#[case("sample p.csv --count 4000000000")]
#[case("interpolate p.csv")]
fn a_closed_pipe_ends_the_command_quietly(#[case] arguments: &str) {
    let table: String = (0..20_000).map(|i| format!("{i},{}\n", i % 7)).collect();
    let folder = Folder::with(&[("p.csv", &table)]);
    let mut command = folder.command(arguments);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &[][..])
    );
}

#[rstest]
fn completions_know_the_flags(#[values("bash", "zsh", "fish")] shell: &str) {
    assert!(
        run(&format!("completions {shell}"), "")
            .quiet()
            .contains("control-points")
    );
}
