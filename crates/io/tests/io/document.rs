use fairline_io::{Curve, Document, Format, Point, Recipe, Source, Unit};

const SCENE: &str = r#"Scene(version: 1, unit: Metre, curves: [
    (name: "a", recipe: Interpolate(points: [(0, 0), (1, 1), (2, 0)]), display: (tube_radius: 0.5)),
    (name: "b", recipe: Bezier(control_points: [(4, 0), (5, 1)])),
    (name: "bridge", recipe: Blend(from: "a", to: "b", continuity: G1)),
])"#;

fn read(text: &str) -> Document {
    Document::read(&Source::new("test.ron", text), &Default::default()).unwrap()
}

/// Saves a scene, checks that it opens as the same curves, and says which of them lost their recipes.
fn explicit_after(edit: impl FnOnce(&mut Document)) -> Vec<bool> {
    let (mut document, mut text) = (read(SCENE), Vec::new());
    edit(&mut document);
    (document.write(Format::Scene, &Default::default(), &mut text)).unwrap();
    let back = read(str::from_utf8(&text).unwrap());
    assert_eq!(back.unit, document.unit);
    for (saved, own) in back.curves.iter().zip(&document.curves) {
        assert_eq!(
            (&saved.name, saved.as_bspline()),
            (&own.name, own.as_bspline())
        );
    }
    let entries = back.to_scene().curves.into_iter();
    entries
        .map(|entry| matches!(entry.recipe, Recipe::Spline(_)))
        .collect()
}

#[test]
fn a_saved_scene_keeps_every_edit_and_the_recipes_that_still_hold() {
    assert_eq!(explicit_after(|_| {}), [false; 3]);
    let trim = |document: &mut Document| {
        let a = &mut document.curves[0];
        a.set_bspline(a.as_bspline().trim(0.0..=1.0).unwrap());
    };
    assert_eq!(explicit_after(trim), [true, false, true]);
    assert_eq!(
        explicit_after(|d| d.curves[1].name.push('2')),
        [false, false, true]
    );
    assert_eq!(
        explicit_after(|d| d.curves.swap(0, 2)),
        [true, false, false]
    );
    assert_eq!(explicit_after(|d| drop(d.curves.remove(0))), [false, true]);
}

#[test]
fn a_change_of_unit_scales_every_length() {
    let mut document = read(SCENE);
    document.convert_to(Unit::Metre).unwrap();
    assert_eq!(document, read(SCENE));
    document.convert_to(Unit::Centimetre).unwrap();
    let [a, b, _] = &document.curves[..] else {
        panic!()
    };
    assert_eq!(b.point(1.0), Point::from([500.0, 100.0, 0.0]));
    assert_eq!(a.data_points()[1], Point::from([100.0, 100.0, 0.0]));
    assert_eq!(
        (a.display.tube_radius, document.unit),
        (Some(50.0), Some(Unit::Centimetre))
    );
}
