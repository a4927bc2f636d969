//! Parts of a curve, and curves from parts.

use std::iter::repeat_n;
use std::ops::RangeInclusive;

use fairline_core::{KnotVector, Scalar};

use crate::weighted::Weighted;
use crate::{BSpline, Curve, CurveError};

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The part over `range`, as a clamped curve with the same parameters.
    ///
    /// On a periodic curve the range may cross the seam: it may reach up to one period past either
    /// end of the domain.
    ///
    /// ```
    /// use fairline_curves::{BSpline, Curve, nalgebra::{self, point}};
    ///
    /// let circle = BSpline::circle(point![0.0, 0.0], 1.0)?;
    /// let quarter = std::f64::consts::FRAC_PI_2;
    /// let right_half = circle.trim(-quarter..=quarter)?;
    /// assert!((right_half.point(-quarter) - point![0.0, -1.0]).norm() < 1e-15);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the range is empty or leaves the domain.
    pub fn trim(&self, range: RangeInclusive<T>) -> Result<Self, CurveError> {
        let (from, to) = range.into_inner();
        let (start, end) = self.domain().into_inner();
        let allowed = if self.is_periodic() {
            start - (end - start)..=end + (end - start)
        } else {
            start..=end
        };
        if let Some(&u) = [from, to].iter().find(|u| !allowed.contains(u)) {
            return Err(self.outside_domain(u));
        }
        if from >= to {
            return Err(CurveError::EmptyRange {
                start: from.as_f64(),
                end: to.as_f64(),
            });
        }
        let inner = (self.last_knot_up_to(from) + 1..=self.last_knot_up_to(to))
            .map(|i| self.knots().knot(i))
            .filter(|&knot| knot < to);
        let ends = self.degree() + 1;
        let knots = repeat_n(from, ends).chain(inner).chain(repeat_n(to, ends));
        self.on_knots(KnotVector::new(self.degree(), knots.collect())?)
    }

    /// The parts before and after `u`, clamped and with the same parameters.
    ///
    /// # Errors
    /// Unless `u` lies strictly inside the domain, after wrapping if the curve is periodic.
    pub fn split(&self, u: T) -> Result<(Self, Self), CurveError> {
        let (inside, (start, end)) = (self.in_domain(u)?, self.domain().into_inner());
        if inside == start || inside == end {
            return Err(CurveError::SplitAtEnd { value: u.as_f64() });
        }
        Ok((self.trim(start..=inside)?, self.trim(inside..=end)?))
    }

    /// The same curve with full knots at both ends, so that it starts and ends on control points.
    /// A periodic curve is opened at its seam.
    ///
    /// # Errors
    /// If the control points that this adds pass their [limit](crate::limits).
    pub fn clamped(&self) -> Result<Self, CurveError> {
        if self.is_periodic() {
            self.open_at(*self.domain().start())
        } else {
            self.trim(self.domain())
        }
    }

    /// One turn of a periodic curve as a clamped curve that starts and ends at `u`.
    ///
    /// # Errors
    /// If the curve is not periodic, or `u` is not finite.
    pub fn open_at(&self, u: T) -> Result<Self, CurveError> {
        let turn = self.turn_from(u)?;
        let has_gap = self.knots().multiplicity(*turn.start()) > self.degree();
        let open = self.trim(turn)?;
        if has_gap {
            return Ok(open);
        }
        // The ends came from different pieces, and so differ by rounding.
        open.move_control_point(open.control_points().len() - 1, open.control_points()[0])
    }

    /// The same periodic curve with a domain that starts at `u`, which becomes a knot if it is none.
    ///
    /// # Errors
    /// If the curve is not periodic, or `u` is not finite.
    pub fn move_seam(&self, u: T) -> Result<Self, CurveError> {
        let u = *self.turn_from(u)?.start();
        if self.knots().multiplicity(u) == 0 {
            return self.insert_knots(&[u])?.move_seam(u);
        }
        let (first, count) = (self.last_knot_up_to(u), self.control_points().len());
        let knots = (first..).map(|i| self.knots().knot(i)).take(count + 1);
        let points = (first - self.degree() as isize..).map(|i| self.node(i).1);
        Self::from_weighted(
            KnotVector::periodic(self.degree(), knots.collect())?,
            &points.take(count).collect::<Vec<_>>(),
            self.is_rational(),
        )
    }

    /// This curve and then `next`, whose parameters are shifted to follow on.
    ///
    /// The lower degree is elevated. The two share a control point if their ends are exactly equal;
    /// otherwise the gap stays, and [`remove_knot`](Self::remove_knot) can close a small one.
    ///
    /// # Errors
    /// If a [limit](crate::limits) is passed, or the shift rounds too many knots to one value.
    pub fn concatenate(&self, next: &Self) -> Result<Self, CurveError> {
        let degree = self.degree().max(next.degree());
        let raise = |curve: &Self| curve.clamped()?.elevate(degree - curve.degree());
        let (head, tail) = (raise(self)?, raise(next)?);
        let mut points: Vec<_> = (0..head.knots().dimension())
            .map(|i| head.weighted(i))
            .collect();
        let (last, first) = (points[points.len() - 1], tail.weighted(0));
        let shared = usize::from(degree > 0 && last.point == first.point);
        points.extend((shared..tail.knots().dimension()).map(|i| Weighted {
            point: tail.control_points()[i],
            weight: tail.weight(i) * (last.weight / first.weight),
        }));

        let (joint, start) = (*head.domain().end(), *tail.domain().start());
        let shift = |&knot: &T| {
            if joint == start {
                knot
            } else {
                joint + (knot - start)
            }
        };
        let mut knots = head.knots().as_slice().to_vec();
        knots.truncate(knots.len() - shared);
        knots.extend(tail.knots().as_slice()[degree + 1..].iter().map(shift));
        let rational = self.is_rational() || next.is_rational();
        Self::from_weighted(KnotVector::new(degree, knots)?, &points, rational)
    }

    fn turn_from(&self, u: T) -> Result<RangeInclusive<T>, CurveError> {
        if !self.is_periodic() {
            return Err(CurveError::NotPeriodic);
        }
        let (u, (start, end)) = (self.in_domain(u)?, self.domain().into_inner());
        Ok(u..=end + (u - start))
    }
}
