//! A Bézier curve's constructions and edits. Most are a [`BSpline`]'s, on one piece.

use std::iter::repeat_n;
use std::ops::RangeInclusive;

use fairline_core::{KnotVector, Point, SVector, Scalar, Side};

use super::Bezier;
use super::hermite::{points_from_end, rescaled};
use crate::geometry::jet::widen;
use crate::{Curve, CurveError, Simplified};

impl<T: Scalar, const D: usize> Bezier<T, D> {
    /// The polynomial curve of lowest degree with a given point and derivatives (first, second, …)
    /// at each end of `domain`: Hermite interpolation. The two lists may differ in length.
    ///
    /// ```
    /// use fairline_curves::{Bezier, nalgebra::{self, point, vector}};
    ///
    /// let start = (point![0.0, 0.0], &[vector![0.0, 3.0]][..]);
    /// let end = (point![4.0, 0.0], &[vector![0.0, -3.0]][..]);
    /// let arch = Bezier::from_end_derivatives(0.0..=2.0, start, end)?;
    /// assert_eq!(arch.control_points()[1..3], [point![0.0, 2.0], point![4.0, 2.0]]);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`on`](Self::on).
    pub fn from_end_derivatives(
        domain: RangeInclusive<T>,
        start: (Point<T, D>, &[SVector<T, D>]),
        end: (Point<T, D>, &[SVector<T, D>]),
    ) -> Result<Self, CurveError> {
        let degree = start.1.len() + end.1.len() + 1;
        let knots = KnotVector::bezier(degree, domain)?;
        let step = (*knots.domain().end() - *knots.domain().start()).as_f64();
        let points =
            [(start, Side::Right), (end, Side::Left)].map(|((point, derivatives), side)| {
                let derivatives: Vec<_> = derivatives.iter().map(widen).collect();
                points_from_end(point, &rescaled(&derivatives, step), degree, side)
            });
        Self::on(knots.domain(), points.concat())
    }

    /// Every point of de Casteljau's construction at `u`, round by round: first the control points,
    /// last the one point of the curve.
    pub fn de_casteljau_points(&self, u: T) -> Vec<Vec<Point<T, D>>> {
        self.0.de_boor_points(u)
    }

    /// The blossom at one parameter for each degree. On `[a, b]`, control point `i` is its value at
    /// `i` copies of `b` and otherwise `a`.
    ///
    /// # Errors
    /// If the number of arguments is not the degree, or the value is not finite.
    pub fn blossom(&self, arguments: &[T]) -> Result<Point<T, D>, CurveError> {
        self.0.blossom(*self.domain().start(), arguments)
    }

    /// The derivative as a curve: of one degree less, or of twice the degree if rational.
    ///
    /// # Errors
    /// If the result passes a [limit](crate::limits).
    pub fn hodograph(&self) -> Result<Self, CurveError> {
        self.0.hodograph().map(Self)
    }

    /// The parts before and after `u`, with the same parameters.
    ///
    /// # Errors
    /// Unless `u` lies strictly inside the domain.
    pub fn split(&self, u: T) -> Result<(Self, Self), CurveError> {
        let (before, after) = self.0.split(u)?;
        Ok((Self(before), Self(after)))
    }

    /// The same function over another range: a restriction inside the domain, an extension outside
    /// it. Extending by `k` times the domain multiplies rounding errors by up to `(2k + 1)ⁿ`.
    ///
    /// ```
    /// use fairline_curves::{Bezier, nalgebra::{self, point}};
    ///
    /// let parabola = Bezier::new(vec![point![0.0, 0.0], point![0.5, 0.0], point![1.0, 1.0]])?;
    /// let wider = parabola.over(-1.0..=1.0)?;
    /// assert_eq!(wider.control_points(), [point![-1.0, 1.0], point![0.0, -1.0], point![1.0, 1.0]]);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the range is empty, or reaches so far that a weight would not be positive or a
    /// coordinate out of range.
    #[doc(alias("restrict", "extend", "trim"))]
    pub fn over(&self, range: RangeInclusive<T>) -> Result<Self, CurveError> {
        let (degree, a, b) = (self.degree(), *range.start(), *range.end());
        if self.domain().contains(&a) && self.domain().contains(&b) {
            return self.0.trim(range).map(Self);
        }
        let range = KnotVector::bezier(degree, range)?.domain();
        // Outside the domain an intermediate weight may vanish, which only homogeneous points survive.
        let origin = self.control_points()[0];
        let piece = self.0.homogeneous_piece(self.0.knots().locate(a).0, origin);
        let (points, weights) = (0..=degree)
            .map(|i| {
                repeat_n(a, degree - i)
                    .chain(repeat_n(b, i))
                    .collect::<Vec<_>>()
            })
            .filter_map(|arguments| piece.at(&arguments))
            .map(|each| (origin + each.position(), each.weight))
            .unzip::<_, _, Vec<_>, Vec<_>>();
        if !self.is_rational() {
            return Self::on(range, points);
        }
        if weights.iter().any(|&weight| weight <= T::zero()) {
            return Err(CurveError::WeightWouldVanish);
        }
        Self::on(range, points)?.with_weights(weights)
    }

    /// The same curve with `by` more control points.
    ///
    /// # Errors
    /// If the degree would pass its [limit](crate::limits).
    pub fn elevate(&self, by: usize) -> Result<Self, CurveError> {
        self.0.elevate(by).map(Self)
    }

    /// A curve of one degree less, with a bound on its distance from this one.
    ///
    /// # Errors
    /// As for [`BSpline::reduce`](crate::BSpline::reduce).
    pub fn reduce(&self, tolerance: T) -> Result<Simplified<Self, T>, CurveError> {
        let Simplified { curve, error } = self.0.reduce(tolerance)?;
        let curve = Self(curve);
        Ok(Simplified { curve, error })
    }

    /// The same path run backwards over the same domain.
    ///
    /// # Errors
    /// As for [`BSpline::reversed`](crate::BSpline::reversed).
    pub fn reversed(&self) -> Result<Self, CurveError> {
        self.0.reversed().map(Self)
    }

    /// The same control points on another domain.
    ///
    /// # Errors
    /// If the domain is empty or out of range.
    pub fn reparameterize(&self, domain: RangeInclusive<T>) -> Result<Self, CurveError> {
        self.0.reparameterize(domain).map(Self)
    }

    /// The image under `x ↦ matrix × x + translation`.
    ///
    /// # Errors
    /// If a coordinate of the image is out of range.
    pub fn transform<const E: usize>(
        &self,
        matrix: &nalgebra::SMatrix<T, E, D>,
        translation: &SVector<T, E>,
    ) -> Result<Bezier<T, E>, CurveError> {
        self.0.transform(matrix, translation).map(Bezier)
    }
}
