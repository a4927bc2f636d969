use fairline_io::{Format, Point, WriteOptions};

use crate::scene_of;

fn write(tube_radius: Option<f64>) -> String {
    let line = "recipe: Bezier(control_points: [(0, 0, 0), (0, 0, 2)])";
    let document = scene_of(&format!(
        r#"(name: "a\nv 9 9 9\\", {line}), (name: "", {line})"#
    ))
    .unwrap();
    let options = WriteOptions::default().tube_radius(tube_radius);
    let mut text = Vec::new();
    document.write(Format::Obj, &options, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn polylines_are_numbered_through_the_file_and_names_stay_names() {
    let expected = "o a_v_9_9_9_\nv 0 0 0\nv 0 0 2\nl 1 2\no curve\nv 0 0 0\nv 0 0 2\nl 3 4\n";
    assert_eq!(write(None).split_once('\n').unwrap().1, expected);
}

#[test]
fn tubes_enclose_the_volume_of_their_cylinders() {
    let text = write(Some(0.5));
    let rows = |keyword| {
        text.lines()
            .filter_map(move |line| line.strip_prefix(keyword))
            .map(|rest| rest.split(' '))
    };
    let points: Vec<_> = rows("v ")
        .map(|row| row.map(|x| x.parse().unwrap()).collect::<Vec<f64>>())
        .collect();
    let corner = |text: &str| {
        Point::<f64, 3>::from_slice(
            &points[text.split('/').next().unwrap().parse::<usize>().unwrap() - 1],
        )
        .coords
    };
    let volume: f64 = rows("f ")
        .map(|row| row.map(corner).collect::<Vec<_>>())
        .map(|t| t[0].dot(&t[1].cross(&t[2])) / 6.0)
        .sum();
    assert!(
        (volume / std::f64::consts::PI - 1.0).abs() < 1e-3,
        "{volume}"
    );
}
