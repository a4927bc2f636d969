//! Scenes of a released format always open, whole.

use fairline_io::{Point, Scene, Source, load};
use fairline_query::ClosestPoint;
use rstest::rstest;

#[rstest]
fn format_1_opens(#[values("every_recipe.ron", "as_saved.ron")] name: &str) {
    let folder = fairline_tests::fixtures().join("format-1");
    let document = load(folder.join(name)).unwrap();
    assert_eq!(
        (document.curves.len(), &document.warnings[..]),
        (32, &[][..])
    );
    for curve in &document.curves {
        let nearest = ClosestPoint::new(curve)
            .to(&Point::from([1.0, 1.0, 0.0]))
            .unwrap();
        assert!(nearest.distance <= 1e-12, "{}", curve.name);
    }

    let mut saved = Vec::new();
    document.to_scene().write(&mut saved).unwrap();
    let reopened = Scene::read(&Source::from_reader("saved.ron", &saved[..]).unwrap()).unwrap();
    assert_eq!(
        reopened,
        load(folder.join("every_recipe.ron")).unwrap().to_scene()
    );
}
