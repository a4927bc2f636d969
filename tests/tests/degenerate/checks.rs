//! Runs operations over all the inputs, and fails with a list of every fault found.

use std::error::Error;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::place::Place;
use crate::shapes::{Kind, Shape};

pub type Outcome<T = Vec<f64>> = Result<T, Box<dyn Error>>;

pub const EXTREMES: [f64; 13] = [
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::MAX,
    f64::MIN,
    1e150,
    -1e150,
    1e-150,
    1e-300,
    5e-324,
    0.0,
    -0.0,
    -1.0,
];

const EXTREME_COUNTS: [usize; 7] = [0, 1, 2, 65, 1 << 40, usize::MAX / 2, usize::MAX];

/// Where a scalar is tried, and how far rounding may move a result at unit size.
struct Precision {
    ordinary: &'static [Place],
    remote: &'static [Place],
    rounding: f64,
}

const DOUBLE: Precision = Precision {
    ordinary: &Place::ORDINARY,
    remote: &Place::REMOTE,
    rounding: 1e3 * f64::EPSILON,
};

const SINGLE: Precision = Precision {
    ordinary: &Place::ORDINARY_SINGLE,
    remote: &Place::REMOTE_SINGLE,
    rounding: 1e3 * f32::EPSILON as f64,
};

#[derive(Default)]
pub struct Checks {
    faults: Vec<String>,
}

impl Checks {
    /// The operation reads its result in unit terms, which must be the same at every place.
    pub fn same(&mut self, name: &str, operation: impl Fn(Shape, Place) -> Outcome) {
        self.compare(
            name,
            1e-9,
            |shape| shape.kind != Kind::MixedSizes,
            operation,
        );
    }

    /// As [`same`](Self::same), for a result that rounding may rightly change on a degenerate shape.
    pub fn same_if_generic(&mut self, name: &str, operation: impl Fn(Shape, Place) -> Outcome) {
        self.compare(name, 1e-9, Shape::is_generic, operation);
    }

    /// As [`same`](Self::same), for an operation that promises only a tolerance.
    pub fn within(
        &mut self,
        name: &str,
        tolerance: f64,
        operation: impl Fn(Shape, Place) -> Outcome,
    ) {
        self.compare(
            name,
            tolerance,
            |shape| shape.kind != Kind::MixedSizes,
            operation,
        );
    }

    /// An operation in `f32` must give what its `reference` in `f64` gives at unit size.
    pub fn in_single(
        &mut self,
        name: &str,
        tolerance: f64,
        is_compared: fn(Shape) -> bool,
        reference: fn(Shape, Place) -> Outcome,
        operation: fn(Shape, Place) -> Outcome,
    ) {
        let expected = |shape| is_compared(shape).then(|| reference(shape, Place::UNIT).ok())?;
        self.compare_in(&SINGLE, name, tolerance, expected, operation);
    }

    /// With any extreme argument, the result is an error or finite throughout.
    pub fn finite<R: Debug>(&mut self, name: &str, operation: impl Fn(Shape, f64) -> Outcome<R>) {
        self.try_each(name, &EXTREMES, operation);
    }

    /// As [`finite`](Self::finite), for a count, a degree or an index.
    pub fn counts<R: Debug>(&mut self, name: &str, operation: impl Fn(Shape, usize) -> Outcome<R>) {
        self.try_each(name, &EXTREME_COUNTS, operation);
    }

    /// An operation that has no error to give may answer nonsense with nonsense, but must answer.
    pub fn returns<R>(&mut self, name: &str, operation: impl Fn(Shape, f64) -> Outcome<R>) {
        self.finite(name, |shape, x| operation(shape, x).map(drop));
    }

    pub fn finish(self) {
        assert!(self.faults.is_empty(), "\n{}", self.faults.join("\n"));
    }

    fn try_each<X: Copy + Debug, R: Debug>(
        &mut self,
        name: &str,
        arguments: &[X],
        operation: impl Fn(Shape, X) -> Outcome<R>,
    ) {
        let mut faults = Vec::new();
        for shape in Shape::all().step_by(5) {
            for &x in arguments {
                // The debug text shows every number of any type of result.
                let fault = match guarded(|| operation(shape, x).map(|r| format!("{r:?}"))) {
                    None => "panics".to_owned(),
                    Some(Ok(text)) if text.contains("NaN") || text.contains("inf") => text,
                    _ => continue,
                };
                faults.push(format!("{shape:?} with {x:?}: {fault:.150}"));
            }
        }
        self.record(name, &faults);
    }

    fn compare(
        &mut self,
        name: &str,
        tolerance: f64,
        is_compared: impl Fn(Shape) -> bool,
        operation: impl Fn(Shape, Place) -> Outcome,
    ) {
        let expected = |shape| is_compared(shape).then(|| operation(shape, Place::UNIT).ok())?;
        self.compare_in(&DOUBLE, name, tolerance, expected, &operation);
    }

    fn compare_in(
        &mut self,
        precision: &Precision,
        name: &str,
        tolerance: f64,
        expected: impl Fn(Shape) -> Option<Vec<f64>>,
        operation: impl Fn(Shape, Place) -> Outcome,
    ) {
        let (mut faults, mut compared) = (Vec::new(), 0);
        for shape in Shape::all() {
            let expected = guarded(|| expected(shape)).flatten();
            for &place in precision.ordinary.iter().chain(precision.remote) {
                let is_remote = precision.remote.contains(&place);
                let is_sound = |x: &f64| x.is_finite() || (is_remote && !x.is_nan());
                let mut fault = |text: &str| faults.push(format!("{shape:?} at {place:?}: {text}"));
                match (guarded(|| operation(shape, place)), &expected) {
                    (None, _) => fault("panics"),
                    (Some(Ok(found)), _) if !found.iter().all(is_sound) => fault("is not finite"),
                    _ if is_remote => {}
                    (_, None) => {}
                    (Some(Err(error)), _) => fault(&format!("is refused: {error}")),
                    (Some(Ok(found)), Some(expected)) => {
                        compared += 1;
                        let allowed = tolerance + precision.rounding * place.coarseness();
                        if let Some(text) = difference(&found, expected, allowed) {
                            fault(&text);
                        }
                    }
                }
            }
        }
        if compared == 0 {
            faults.push("never succeeds".to_owned());
        }
        self.record(name, &faults);
    }

    fn record(&mut self, name: &str, faults: &[String]) {
        let count = faults.len();
        let examples = faults.iter().step_by(count.div_ceil(4).max(1));
        self.faults
            .extend(examples.map(|fault| format!("{name} (one of {count}): {fault}")));
    }
}

fn guarded<R>(operation: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(operation)).ok()
}

fn difference(found: &[f64], expected: &[f64], allowed: f64) -> Option<String> {
    if found.len() != expected.len() {
        return Some(format!("{} values, not {}", found.len(), expected.len()));
    }
    let mut pairs = found.iter().zip(expected).enumerate();
    let (index, (a, b)) = pairs.find(|(_, (a, b))| (*a - *b).abs() > allowed * b.abs().max(1.0))?;
    Some(format!("value {index} is {a:?}, not {b:?}"))
}
