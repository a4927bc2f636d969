use fairline_io::{Point, write_svg};
use roxmltree::Document;
use rstest::rstest;

use crate::{ARC, scene_of};

type Pixel = Point<f64, 2>;

fn draw(name: &str, recipe: &str) -> String {
    let document = scene_of(&format!("(name: {name:?}, recipe: {recipe})")).unwrap();
    let mut picture = Vec::new();
    write_svg(&document.curves, &mut picture).unwrap();
    String::from_utf8(picture).unwrap()
}

fn marks(svg: &str) -> Vec<Pixel> {
    let svg = Document::parse(svg).unwrap();
    let circles = svg.descendants().filter(|node| node.has_tag_name("circle"));
    circles
        .map(|c| {
            ["cx", "cy"]
                .map(|a| c.attribute(a).unwrap().parse().unwrap())
                .into()
        })
        .collect()
}

/// The vertices of each unbroken stroke of the curve.
fn strokes(svg: &str) -> Vec<Vec<Pixel>> {
    let svg = Document::parse(svg).unwrap();
    let path = svg
        .descendants()
        .find(|node| node.attribute("class") == Some("curve"))
        .unwrap();
    let vertex = |text: &str| {
        let (x, y) = text.split_once(' ').unwrap();
        Pixel::new(x.parse().unwrap(), y.parse().unwrap())
    };
    let data = path.attribute("d").unwrap().replace("h0", "");
    data.split('M')
        .skip(1)
        .map(|stroke| stroke.split('L').map(vertex).collect())
        .collect()
}

#[test]
fn an_arc_is_drawn_round_with_y_up() {
    let svg = draw("arc", ARC);
    let [start, corner, end] = marks(&svg)[..] else {
        panic!("{svg}")
    };
    assert!(start.x < corner.x && end.y < corner.y);
    let (centre, radius) = (start + (end - corner), corner.x - start.x);
    for chord in strokes(&svg)[0].windows(2) {
        let middle = chord[0].lerp(&chord[1], 0.5);
        assert!(((middle - centre).norm() - radius).abs() < 0.25);
    }
}

/// Each is a right triangle with legs in the ratio 3 to 4.
#[rstest]
#[case::map("(5000000, 5000000), (5000000.003, 5000000), (5000000.003, 5000000.004)")]
#[case::tiny("(0, 0), (3e-9, 0), (3e-9, 4e-9)")]
#[case::upright("(7, 0, 0), (7, 3, 0), (7, 3, 4)")]
#[case::slanted("(0, 0, 0), (3, 6, 6), (11, 10, -2)")]
fn a_planar_shape_is_true_and_fills_the_page(#[case] points: &str) {
    let svg = draw("t", &format!("Interpolate(points: [{points}])"));
    let [a, b, c] = marks(&svg)[..] else {
        panic!("{svg}")
    };
    let hypotenuse = (c - a).norm();
    assert!((400.0..960.0).contains(&hypotenuse));
    assert!(((b - a).norm() / hypotenuse - 0.6).abs() < 1e-4);
    assert!(((c - b).norm() / hypotenuse - 0.8).abs() < 1e-4);
}

#[rstest]
#[case::space("[(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1), (0, 2, 5)]")]
#[case::slanted_line("[(0, 0, 0), (1, 2, 3)]")]
#[case::level_line("[(0, 0), (1, 0)]")]
#[case::single_spot("[(1, 1), (1, 1)], parameters: Uniform")]
fn the_curve_meets_its_marks_on_the_page(#[case] points: &str) {
    let svg = draw("c", &format!("Interpolate(points: {points})"));
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    let [stroke] = &strokes(&svg)[..] else {
        panic!("{svg}")
    };
    assert!(
        stroke
            .iter()
            .all(|p| (0.0..960.0).contains(&p.x) && (0.0..750.0).contains(&p.y))
    );
    let marks = marks(&svg);
    assert!(!marks.is_empty());
    assert!(
        marks
            .iter()
            .all(|mark| stroke.iter().any(|p| (p - mark).norm() < 0.3))
    );
}

#[test]
fn a_gap_is_not_bridged() {
    let recipe = "Spline(degree: 1, knots: [0, 0, 1, 1, 2, 2], \
                  control_points: [(0, 0), (1, 0), (1, 1), (2, 1)])";
    assert_eq!(strokes(&draw("steps", recipe)).len(), 2);
}

#[test]
fn a_name_stays_text() {
    let svg = draw("</title><b>&\u{1}", ARC);
    let svg = Document::parse(&svg).unwrap();
    let title = svg
        .descendants()
        .find(|node| node.has_tag_name("title"))
        .unwrap();
    assert_eq!(title.text(), Some("</title><b>&\u{fffd}"));
}
