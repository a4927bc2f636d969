//! Expected values, and how results are held against them.

use std::fmt::Debug;

use fairline_curves::SVector;
use serde::Deserialize;

/// Up to three coordinates; those left out are zero.
#[derive(Deserialize)]
pub(crate) struct Coordinates(f64, #[serde(default)] f64, #[serde(default)] f64);

impl Coordinates {
    pub(crate) fn vector(&self) -> SVector<f64, 3> {
        [self.0, self.1, self.2].into()
    }
}

/// The largest error allowed in any coordinate.
#[derive(Clone, Copy, Deserialize)]
#[serde(transparent)]
pub(crate) struct Tolerance(f64);

impl Tolerance {
    pub(crate) fn vectors<'a>(
        self,
        found: impl IntoIterator<Item = SVector<f64, 3>>,
        expected: impl IntoIterator<Item = &'a Coordinates>,
    ) -> Result<(), String> {
        self.compare(found, expected.into_iter().map(Coordinates::vector))
    }

    pub(crate) fn scalars(
        self,
        found: impl IntoIterator<Item = f64>,
        expected: &[f64],
    ) -> Result<(), String> {
        let single = |value| SVector::from([value]);
        self.compare(
            found.into_iter().map(single),
            expected.iter().copied().map(single),
        )
    }

    /// Fails on a NaN, and on an empty list, which would check nothing.
    pub(crate) fn compare<const D: usize>(
        self,
        found: impl IntoIterator<Item = SVector<f64, D>>,
        expected: impl IntoIterator<Item = SVector<f64, D>>,
    ) -> Result<(), String> {
        let (found, expected) = (Vec::from_iter(found), Vec::from_iter(expected));
        if found.len() != expected.len() || found.is_empty() {
            return Err(format!(
                "found {} values, expected {}",
                found.len(),
                expected.len()
            ));
        }
        for (index, (found, expected)) in found.iter().zip(&expected).enumerate() {
            if !(found - expected).iter().all(|error| error.abs() <= self.0) {
                return Err(format!("value {index} is {found:?}, not {expected:?}"));
            }
        }
        Ok(())
    }
}

pub(crate) fn equal<V: PartialEq + Debug>(found: V, expected: V) -> Result<(), String> {
    if found == expected {
        Ok(())
    } else {
        Err(format!("found {found:?}, not {expected:?}"))
    }
}
