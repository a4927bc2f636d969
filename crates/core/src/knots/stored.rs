//! The serialised form, which is checked when it is read.

use super::{KnotError, KnotVector, Scalar};

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Knots<T> {
    degree: usize,
    knots: Vec<T>,
    #[serde(default)]
    periodic: bool,
}

impl<T: Scalar> From<KnotVector<T>> for Knots<T> {
    fn from(vector: KnotVector<T>) -> Self {
        let knots = vector.defining_knots().to_vec();
        Self {
            degree: vector.degree,
            knots,
            periodic: vector.periodic,
        }
    }
}

impl<T: Scalar> TryFrom<Knots<T>> for KnotVector<T> {
    type Error = KnotError;

    fn try_from(stored: Knots<T>) -> Result<Self, KnotError> {
        let build = if stored.periodic {
            Self::periodic
        } else {
            Self::new
        };
        build(stored.degree, stored.knots)
    }
}
