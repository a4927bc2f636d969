//! Serialisation that goes through the constructors, so that a loaded curve is valid.

use std::borrow::Cow;

use fairline_core::{KnotVector, Point, Scalar};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::BSpline;

#[derive(Serialize, Deserialize)]
#[serde(rename = "BSpline", deny_unknown_fields)]
struct Stored<'a, T: Scalar, const D: usize> {
    knots: Cow<'a, KnotVector<T>>,
    control_points: Cow<'a, [Point<T, D>]>,
    weights: Option<Cow<'a, [T]>>,
}

impl<T: Scalar + Serialize, const D: usize> Serialize for BSpline<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = Stored {
            knots: Cow::Borrowed(self.knots()),
            control_points: self.control_points().into(),
            weights: self.weights().map(Cow::from),
        };
        stored.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for BSpline<T, D> {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        let Stored {
            knots,
            control_points,
            weights,
        } = Stored::deserialize(deserializer)?;
        Self::new(knots.into_owned(), control_points.into_owned())
            .and_then(|curve| match weights {
                Some(weights) => curve.with_weights(weights.into_owned()),
                None => Ok(curve),
            })
            .map_err(de::Error::custom)
    }
}
