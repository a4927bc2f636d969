//! Arc length, and its inverse.

mod speed;

use std::marker::PhantomData;

use fairline_core::limits::MAX_VERTICES;
use fairline_core::{Point, Scalar};
use fairline_curves::Curve;
use fearless_simd::{Level, dispatch};

pub(crate) use self::speed::Speed;
use crate::QueryError;
use crate::error::check_tolerance;
use crate::pieces::{Pieces, Place};

/// The share of the tolerance that estimated errors may use, as a margin beside near-cusps.
const MARGIN: f64 = 0.25;

/// A table of the length along a curve, built once in linear time.
///
/// Each piece is cut where it is slowest, and integrated by adaptive Gauss–Kronrod quadrature. The
/// error is estimated, not proved, by a rule that is far coarser than the one used. Gaps add no
/// length.
///
/// ```
/// use std::f64::consts::PI;
/// use fairline_query::{ArcLength, BSpline, nalgebra::{self, point}};
///
/// let ring = ArcLength::new(&BSpline::circle(point![0.0, 0.0], 2.0)?, 1e-9)?;
/// assert!((ring.total() - 4.0 * PI).abs() < 1e-9);
/// assert!((ring.at_length(PI)?.point - point![0.0, 2.0]).norm() < 1e-9);
/// assert_eq!(ring.spaced(1.0)?.len(), 13);
/// # Ok::<(), fairline_query::QueryError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ArcLength<T: Scalar = f64, const D: usize = 3> {
    pieces: Pieces<D>,
    /// The start of each part and then the curve's end, with the length so far in local units.
    table: Vec<(Place, f64)>,
    /// How far past the end a length may be and still mean the end, in model units.
    slack: f64,
    scalar: PhantomData<T>,
}

/// A point at a known length along a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Station<T: Scalar = f64, const D: usize = 3> {
    /// The length from the start of the domain.
    pub length: T,
    /// Where the curve passes the point.
    pub parameter: T,
    /// The point.
    pub point: Point<T, D>,
}

impl<T: Scalar, const D: usize> ArcLength<T, D> {
    /// The table in which every length is within `tolerance`.
    ///
    /// # Errors
    /// If the tolerance is not positive and finite, or is lost in the rounding of the length.
    pub fn new(curve: &(impl Curve<T, D> + ?Sized), tolerance: T) -> Result<Self, QueryError> {
        check_tolerance(tolerance, 0.0)?;
        let table = Self::within(curve, tolerance.as_f64());
        check_tolerance(tolerance, table.rounding())?;
        Ok(table)
    }

    /// The table that is as accurate as rounding allows.
    pub fn precise(curve: &(impl Curve<T, D> + ?Sized)) -> Self {
        Self::within(curve, 0.0)
    }

    fn within(curve: &(impl Curve<T, D> + ?Sized), tolerance: f64) -> Self {
        let pieces = Pieces::new(curve.as_bspline());
        let share = (MARGIN * tolerance / pieces.units.scale).max(1e-15) / pieces.count() as f64;
        let mut table = Vec::with_capacity(2 * pieces.count());
        // Kahan's sum keeps the digits of a million short parts.
        let (mut sum, mut lost) = (0.0, 0.0);
        dispatch!(Level::new(), _ => for index in 0..pieces.count() {
            let mut add = |t, length: f64| {
                table.push((Place { piece: index, t }, sum));
                let (before, term) = (sum, length - lost);
                sum += term.max(0.0);
                lost = (sum - before) - term;
            };
            match Speed::of_cubic(pieces.piece(index)) {
                Some(speed) => speed.divide(share, &mut add),
                None => Speed::of(pieces.piece(index)).divide(share, &mut add),
            }
        });
        table.push((
            Place {
                piece: pieces.count() - 1,
                t: 1.0,
            },
            sum,
        ));
        let mut built = Self {
            pieces,
            table,
            slack: tolerance,
            scalar: PhantomData,
        };
        built.slack = tolerance.max(built.rounding());
        built
    }

    /// The length of the whole curve, or of one period.
    pub fn total(&self) -> T {
        T::of(self.model_total())
    }

    /// The length from the start of the domain to the parameter `u`. On a periodic curve it counts
    /// whole laps too.
    ///
    /// # Errors
    /// If `u` is not finite, or is outside an open curve's domain.
    pub fn up_to(&self, u: T) -> Result<T, QueryError> {
        let (laps, place) = self.pieces.laps_and_place(u.as_f64())?;
        let within = self.local_up_to(place) * self.pieces.units.scale;
        Ok(T::of(within + laps * self.model_total()))
    }

    /// The share of the whole length that lies before a place.
    pub(crate) fn share(&self, place: Place) -> f64 {
        self.local_up_to(place) / self.table[self.table.len() - 1].1
    }

    fn local_up_to(&self, place: Place) -> f64 {
        let (from, before) = self.table[self.row(|&(start, _)| start <= place)];
        before
            + Speed::of(self.pieces.piece(from.piece))
                .integral(from.t, place.t)
                .value
    }

    /// The point at a length from the start. A periodic curve wraps.
    ///
    /// # Errors
    /// If the length is not finite, or is negative or past the end of an open curve.
    #[doc(alias = "inverse")]
    pub fn at_length(&self, length: T) -> Result<Station<T, D>, QueryError> {
        let (value, total) = (length.as_f64(), self.model_total());
        let is_the_end = (total..=total + self.slack).contains(&value);
        let (_, inside) = (self
            .pieces
            .unwind(if is_the_end { total } else { value }, [0.0, total]))
        .ok_or(QueryError::LengthOutOfRange { value, total })?;
        Ok(self.station(inside))
    }

    /// The points at the lengths 0, `spacing`, 2 `spacing`, …, as far as the curve reaches. The end
    /// is among them only if it falls on one. For `n` equal parts, space them by `total() / n`.
    ///
    /// # Errors
    /// If the spacing is not positive and finite, or would pass the [limit](crate::limits) on
    /// vertices.
    pub fn spaced(
        &self,
        spacing: T,
    ) -> Result<impl ExactSizeIterator<Item = Station<T, D>>, QueryError> {
        let (value, total) = (spacing.as_f64(), self.model_total());
        if !(value > 0.0 && value.is_finite()) {
            return Err(QueryError::InvalidSpacing { value });
        }
        let estimate = ((total + self.slack.min(value / 2.0)) / value).floor() + 1.0;
        if estimate > MAX_VERTICES as f64 {
            return Err(QueryError::TooManyVertices { estimate });
        }
        Ok((0..estimate as usize).map(move |i| self.station((i as f64 * value).min(total))))
    }

    fn station(&self, length: f64) -> Station<T, D> {
        let local = length / self.pieces.units.scale;
        let row = self.row(|&(_, before)| before <= local);
        let [(from, before), (to, after)] = [self.table[row], self.table[row + 1]];
        let (piece, end) = (
            self.pieces.piece(from.piece),
            if to.piece == from.piece { to.t } else { 1.0 },
        );
        let t = Speed::of(piece).reach([from.t, end], local - before, after - before);
        Station {
            length: T::of(length),
            parameter: self.pieces.parameter(Place { t, ..from }),
            point: self.pieces.units.model(piece.point(t)),
        }
    }

    /// The last part whose start `is_passed`.
    fn row(&self, is_passed: impl Fn(&(Place, f64)) -> bool) -> usize {
        self.table[1..self.table.len() - 1].partition_point(is_passed)
    }

    fn model_total(&self) -> f64 {
        self.table[self.table.len() - 1].1 * self.pieces.units.scale
    }

    fn rounding(&self) -> f64 {
        (4.0 * T::EPSILON.as_f64()).max(16.0 * f64::EPSILON) * self.model_total()
    }
}
