//! Lists of points in a scene: `(x, y)` or `(x, y, z)`, finite, and within the limit.

use std::fmt;

use fairline_curves::limits::MAX_POINTS;
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serializer};

use crate::{Point3, TableError};

pub(super) fn serialize<S: Serializer>(points: &[Point3], out: S) -> Result<S::Ok, S::Error> {
    // Comparing bits keeps a negative zero.
    if points.iter().all(|p| p.z.to_bits() == 0) {
        out.collect_seq(points.iter().map(|p| (p.x, p.y)))
    } else {
        out.collect_seq(points.iter().map(|p| (p.x, p.y, p.z)))
    }
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Point3>, D::Error> {
    input.deserialize_seq(List)
}

struct List;

impl<'de> Visitor<'de> for List {
    type Value = Vec<Point3>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of points")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut points = Vec::new();
        let mut dimension = None;
        while let Some(Coordinates { values, count }) = list.next_element()? {
            let expected = *dimension.get_or_insert(count);
            if count != expected {
                return Err(A::Error::custom(format_args!(
                    "this point has {count} coordinates, but the first has {expected}"
                )));
            }
            if points.len() == MAX_POINTS {
                return Err(A::Error::custom(TableError::TooManyPoints));
            }
            points.push(values.into());
        }
        Ok(points)
    }
}

#[derive(Default)]
struct Coordinates {
    values: [f64; 3],
    count: usize,
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_tuple(3, Self::default())
    }
}

impl<'de> Visitor<'de> for Coordinates {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a point, (x, y) or (x, y, z)")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut tuple: A) -> Result<Self, A::Error> {
        while let Some(value) = tuple.next_element::<f64>()? {
            if !value.is_finite() {
                return Err(A::Error::custom(format_args!(
                    "{value} is not a finite coordinate"
                )));
            }
            if let Some(slot) = self.values.get_mut(self.count) {
                *slot = value;
            }
            self.count += 1;
        }
        match self.count {
            2 | 3 => Ok(self),
            count => Err(A::Error::custom(format_args!(
                "a point has 2 or 3 coordinates, not {count}"
            ))),
        }
    }
}
