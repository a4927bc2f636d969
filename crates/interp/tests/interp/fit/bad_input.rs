use fairline_interp::{Fit, Fitted, InterpError, KnotVector, Smoothing};

#[track_caller]
fn refused(result: Result<Fitted<f64, 1>, InterpError>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn each_cause_is_named() {
    let (x, y) = ([0.0, 1.0, 2.0, 3.0], [1.0, 4.0, 2.0, 1.0]);
    let fit = || Fit::of_function(&x, &y);
    refused(Fit::of_function(&[], &[]).within(1.0), "at least 2");
    refused(fit().weights(&[1.0]).within(1.0), "4 points, but 1 weights");
    refused(
        fit().weights(&[1.0, 1.0, -2.0, 1.0]).control_points(2),
        "point 2 is -2.0",
    );
    refused(fit().degree(0).within(1.0), "from 1 to 64, not 0");
    refused(fit().degree(65).control_points(3), "not 65");
    refused(
        fit().degree(3).control_points(3),
        "at least 4 control points, not 3",
    );
    refused(fit().control_points(0), "at least 2 control points");
    refused(fit().control_points(usize::MAX), "4 distinct points cannot");
    refused(fit().closed().fixed_ends().within(1.0), "no ends");
    refused(
        fit().degree(9).smooth(Smoothing::CrossValidated),
        "at least 5",
    );
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        refused(fit().smooth(Smoothing::Amount(bad)), "amount of smoothing");
        refused(fit().within(bad), "must be positive");
    }
    refused(fit().within(1e-20), "rounding");
    let knots = |end| KnotVector::clamped(1, &[0.0, end]).unwrap();
    refused(fit().on_knots(knots(2.0)), "the knots from 0.0 to 2.0");
    let late = KnotVector::clamped(1, &[0.5, 3.0]).unwrap();
    refused(fit().on_knots(late), "the knots from 0.5 to 3.0");
    refused(fit().closed().on_knots(knots(3.0)), "periodic knots");
    refused(fit().fixed_ends().on_knots(knots(4.0)), "clamped");
    refused(fit().degree(2).on_knots(knots(3.0)), "degree");
}
