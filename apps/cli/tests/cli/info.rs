use serde_json::{Value, json};

use crate::{TWO_CURVES, run};

#[test]
fn json_describes_each_curve() {
    let report: Value = serde_json::from_str(&run("info - --json", TWO_CURVES).quiet()).unwrap();
    let facts = |index: usize| {
        let keys = [
            "name",
            "degree",
            "rational",
            "closed",
            "domain",
            "control_points",
        ];
        json!(keys.map(|key| &report["curves"][index][key]))
    };
    assert_eq!(facts(0), json!(["line", 1, false, false, [0.0, 1.0], 2]));
    let ends = ["start", "end"].map(|key| &report["curves"][0][key]);
    assert_eq!(json!(ends), json!([[0.0, 0.0, 0.0], [2.0, 4.0, 6.0]]));
    assert_eq!(facts(1), json!(["ring", 3, false, true, [0.0, 4.0], 4]));
}

#[test]
fn a_curve_whose_ends_meet_is_closed() {
    let text = run("info -", "0,0\n1,0\n1,1\n0,0").quiet();
    assert!(text.contains("degree 3, closed, not periodic"), "{text}");
}
