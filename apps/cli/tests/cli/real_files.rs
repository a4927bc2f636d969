//! Measured data that is not part of the repository.

use std::fs;
use std::path::Path;

use rstest::rstest;

use crate::{assert_near, rows, run};

/// Each row is a parameter (in the first span, the middle, the last span) and the point that
/// `scipy.interpolate.CubicSpline` 1.17.1 gives there.
#[rstest]
#[case::track("track/Monza.csv", "--closed", 2171.3, [
    [1.9994, -0.12470195673425206, 3.0775408723771966, 0.0],
    [2895.1009, 1235.8928850887755, 1357.905413807054, 0.0],
    [5788.2025, -0.5155792570002736, -0.9020758370383138, 0.0],
])]
#[case::airfoil("airfoil/s1223_selig.dat", "", 1.0, [
    [0.0013, 0.9989662045459915, 0.000789443233955674, 0.0],
    [1.0476, 0.0059454854473129, 0.021808028015384697, 0.0],
    [2.0939, 0.9988830770288156, 0.0007390059484903718, 0.0],
])]
#[case::flight("path3d/euroc_mh01_drone.txt", "--columns u,x,y,z", 9.4, [
    [1403636580.1436, 0.01803256294321197, -0.0025312219239971376, -0.0878128090170601],
    [1403636660.8886, -4.5892199250972014, 4.946808853511889, -0.560549846118596],
    [1403636738.9536, -0.3702601835082642, 2.114429101957705, -0.5242170376089367],
])]
#[ignore = "reads ../shared/data"]
fn the_curve_agrees_with_scipy(
    #[case] file: &str,
    #[case] options: &str,
    #[case] extent: f64,
    #[case] expected: [[f64; 4]; 3],
) {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data");
    let table = fs::read_to_string(data.join(file)).unwrap();
    let scene = run(&format!("interpolate - {options}"), &table).quiet();
    for row in expected {
        let found = rows(&run(&format!("sample - --at {}", row[0]), &scene).quiet());
        assert_near(&found[0][1..], &row, 1e-10 * extent);
    }
}
