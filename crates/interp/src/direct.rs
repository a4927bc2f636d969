//! Splines whose control points follow from the data at each point alone.

use fairline_curves::{BSpline, Scalar};

use crate::constraint::Pin;
use crate::{End, InterpError, Interpolation};

impl<T: Scalar, const D: usize> Interpolation<'_, T, D> {
    /// The polygon through the points. With the largest step `H`, it errs by at most
    /// `max |f″| H² / 8`.
    ///
    /// # Errors
    /// Those of [`parameter_values`](Self::parameter_values), or if an end condition or a
    /// derivative was given.
    pub fn linear(&self) -> Result<BSpline<T, D>, InterpError> {
        let (sites, method) = (self.data.sites()?, "linear interpolation");
        self.refuse_second_derivatives(method)?;
        let is_pinned = |pin: &Pin<T, D>| matches!(pin, Pin::Tangent(_));
        if self.ends != [End::NotAKnot; 2] || self.pins(&sites)?.iter().any(is_pinned) {
            return Err(InterpError::Meaningless {
                method,
                choice: "end condition, derivative or direction",
                reason: "two points determine each segment",
            });
        }
        let count = sites.points.len() - usize::from(sites.closed);
        Ok(BSpline::new(
            sites.knots(1, |_| 1)?,
            sites.points[..count].to_vec(),
        )?)
    }

    /// The C2 quintic with given [`derivatives`](Self::derivatives) and
    /// [`second_derivatives`](Self::second_derivatives). It is sixth-order accurate.
    ///
    /// # Errors
    /// As for [`hermite`](Self::hermite), or if there are no second derivatives.
    pub fn quintic_hermite(&self) -> Result<BSpline<T, D>, InterpError> {
        let sites = self.data.sites()?;
        self.check_ends()?;
        let tangents = self.given_tangents(&sites)?;
        let bends = self
            .second_derivatives
            .ok_or(InterpError::NoSecondDerivatives)?;
        let bends = self.at_sites(&sites, bends)?;

        let count = sites.segments();
        let mut points = Vec::with_capacity(3 * count + 3);
        for site in 0..count + usize::from(!sites.closed) {
            let back = match site {
                0 if !sites.closed => T::zero(),
                _ => -sites.step((site + count - 1) % count),
            };
            let ahead = if site < count {
                sites.step(site)
            } else {
                T::zero()
            };
            // The blossom with three arguments at the site needs only its first two derivatives.
            points.extend([(back, back), (back, ahead), (ahead, ahead)].map(|(x, y)| {
                let slope = tangents[site] * ((x + y) / T::of(5.0));
                sites.points[site] + (slope + bends[site] * x * (y / T::of(20.0)))
            }));
        }
        Ok(BSpline::new(sites.knots(5, |_| 3)?, points)?)
    }
}
