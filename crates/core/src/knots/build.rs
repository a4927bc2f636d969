//! The usual knot vectors, and new ones from old.

use std::iter::repeat_n;
use std::ops::RangeInclusive;

use super::check::{check_breakpoints, check_count, check_degree, check_dimension};
use crate::{KnotError, KnotVector, Scalar};

impl<T: Scalar> KnotVector<T> {
    /// One span with both ends clamped, whose B-splines are the Bernstein polynomials.
    ///
    /// # Errors
    /// If the domain is empty or out of range, or the degree is past its [limit](crate::limits).
    pub fn bezier(degree: usize, domain: RangeInclusive<T>) -> Result<Self, KnotError> {
        Self::clamped(degree, &[*domain.start(), *domain.end()])
    }

    /// The smoothest splines on these breakpoints that start and end at a control point: the ends
    /// occur `degree + 1` times, and the others once.
    ///
    /// # Errors
    /// As for [`from_breakpoints`](Self::from_breakpoints).
    pub fn clamped(degree: usize, breakpoints: &[T]) -> Result<Self, KnotError> {
        check_degree(degree)?;
        check_breakpoints(breakpoints)?;
        let mut multiplicities = vec![1; breakpoints.len()];
        multiplicities[0] = degree + 1;
        multiplicities[breakpoints.len() - 1] = degree + 1;
        Self::from_breakpoints(degree, breakpoints, &multiplicities)
    }

    /// Clamped knots for `dimension` basis functions, with equal spans on `[0, 1]`.
    ///
    /// # Errors
    /// If `dimension` is not above `degree`, or a [limit](crate::limits) is passed.
    pub fn clamped_uniform(degree: usize, dimension: usize) -> Result<Self, KnotError> {
        check_dimension(degree, dimension)?;
        let spans = dimension - degree;
        let knot = |i: usize| T::of(i.saturating_sub(degree).min(spans) as f64 / spans as f64);
        Self::new(degree, (0..=dimension + degree).map(knot).collect())
    }

    /// The knots 0, 1, 2, … for `dimension` basis functions, which are all shifts of one. The
    /// domain is `[degree, dimension]`.
    ///
    /// # Errors
    /// If `dimension` is not above `degree`, or a [limit](crate::limits) is passed.
    pub fn uniform(degree: usize, dimension: usize) -> Result<Self, KnotError> {
        check_dimension(degree, dimension)?;
        Self::new(degree, (0..=dimension + degree).map(T::of_count).collect())
    }

    /// Periodic knots for `dimension` basis functions, with unit spans on `[0, dimension]`.
    ///
    /// # Errors
    /// If `dimension` is zero, or a [limit](crate::limits) is passed.
    pub fn periodic_uniform(degree: usize, dimension: usize) -> Result<Self, KnotError> {
        check_count(degree, dimension.saturating_add(1), 2, 1)?;
        Self::periodic(degree, (0..=dimension).map(T::of_count).collect())
    }

    /// An open knot vector from its distinct values and how often each occurs, as STEP stores it.
    ///
    /// ```
    /// # use fairline_core::KnotVector;
    /// let knots = KnotVector::from_breakpoints(2, &[0.0, 1.0, 3.0], &[3, 2, 3])?;
    /// assert_eq!(knots.as_slice(), [0.0, 0.0, 0.0, 1.0, 1.0, 3.0, 3.0, 3.0]);
    /// assert_eq!(knots.smoothness(1.0), Some(0));
    /// # Ok::<(), fairline_core::KnotError>(())
    /// ```
    ///
    /// # Errors
    /// If the breakpoints do not increase, there is not one multiplicity from 1 to `degree + 1` for
    /// each, or [`new`](Self::new) refuses the result.
    pub fn from_breakpoints(
        degree: usize,
        breakpoints: &[T],
        multiplicities: &[usize],
    ) -> Result<Self, KnotError> {
        Self::new(degree, expand(degree, breakpoints, multiplicities)?)
    }

    /// A periodic knot vector from the distinct values of one period and how often each occurs.
    /// The first and the last are both the seam, and both carry its multiplicity.
    ///
    /// # Errors
    /// As for [`from_breakpoints`](Self::from_breakpoints), or if those two multiplicities differ.
    pub fn periodic_from_breakpoints(
        degree: usize,
        breakpoints: &[T],
        multiplicities: &[usize],
    ) -> Result<Self, KnotError> {
        let mut knots = expand(degree, breakpoints, multiplicities)?;
        let (start, end) = (multiplicities[0], multiplicities[breakpoints.len() - 1]);
        if start != end {
            return Err(KnotError::SeamMultiplicity { start, end });
        }
        knots.truncate(knots.len() + 1 - end);
        Self::periodic(degree, knots)
    }

    /// The same space on another domain, by the increasing affine map. The new ends are exact.
    ///
    /// # Errors
    /// If the domain is empty or out of range, or rounding would join two distinct knots.
    pub fn rescaled(&self, domain: RangeInclusive<T>) -> Result<Self, KnotError> {
        let (start, end) = domain.into_inner();
        check_breakpoints(&[start, end])?;
        if (start, end) == (self.start(), self.end()) {
            return Ok(self.clone());
        }
        // One factor makes shifts and powers of two exact, unless it leaves the range.
        let (new, old) = (end - start, self.end() - self.start());
        let stretch = |distance: T| match new / old {
            factor if factor.is_in_range() && (old / new).is_in_range() => distance * factor,
            _ => distance / old * new,
        };
        let map = |&knot: &T| {
            if knot < self.end() {
                (start + stretch(knot - self.start())).min(end)
            } else {
                end + stretch(knot - self.end())
            }
        };
        let old = self.defining_knots();
        let new: Vec<T> = old.iter().map(map).collect();
        if let Some(index) = (1..new.len()).find(|&i| old[i - 1] < old[i] && new[i - 1] == new[i]) {
            let value = new[index].as_f64();
            return Err(KnotError::TooClose { index, value });
        }
        if self.periodic {
            Self::periodic(self.degree, new)
        } else {
            Self::new(self.degree, new)
        }
    }
}

fn expand<T: Scalar>(
    degree: usize,
    breakpoints: &[T],
    multiplicities: &[usize],
) -> Result<Vec<T>, KnotError> {
    check_degree(degree)?;
    check_breakpoints(breakpoints)?;
    if breakpoints.len() != multiplicities.len() {
        return Err(KnotError::MultiplicityCount {
            breakpoints: breakpoints.len(),
            multiplicities: multiplicities.len(),
        });
    }
    let allowed = 1..=degree + 1;
    if let Some(index) = multiplicities.iter().position(|m| !allowed.contains(m)) {
        return Err(KnotError::BreakpointMultiplicity {
            index,
            multiplicity: multiplicities[index],
            degree,
        });
    }
    let count: usize = multiplicities.iter().sum();
    check_count(degree, count.max(degree + 1), 0, degree + 1)?;
    let runs = breakpoints.iter().zip(multiplicities);
    Ok(runs.flat_map(|(&knot, &m)| repeat_n(knot, m)).collect())
}
