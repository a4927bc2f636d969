use std::iter::repeat_n;

use crate::{KnotError, KnotVector, Scalar};

impl<T: Scalar> KnotVector<T> {
    /// The smallest space that holds the splines of both: it has the higher degree, and at each
    /// breakpoint the lower smoothness.
    ///
    /// Knots are compared exactly. An open end is kept where both have the same knots there, and is
    /// clamped otherwise.
    ///
    /// ```
    /// # use fairline_core::KnotVector;
    /// let lines = KnotVector::clamped(1, &[0.0, 1.0, 3.0])?;
    /// let parabolas = KnotVector::clamped(2, &[0.0, 2.0, 3.0])?;
    /// let both = lines.merged(&parabolas)?;
    /// assert_eq!(both.as_slice(), [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 3.0, 3.0, 3.0]);
    /// # Ok::<(), fairline_core::KnotError>(())
    /// ```
    ///
    /// # Errors
    /// If the domains differ, only one is periodic, or [`new`](Self::new) refuses the result.
    pub fn merged(&self, other: &Self) -> Result<Self, KnotError> {
        self.check_same_domain(other)?;
        let (degree, start, end) = (self.degree.max(other.degree), self.start(), self.end());
        let needed = |u: T| {
            let [first, second] = [self, other].map(|space| match space.multiplicity(u) {
                0 => 0,
                m => m + degree - space.degree,
            });
            first.max(second)
        };
        let mut breakpoints = [self.breakpoints(), other.breakpoints()].concat();
        breakpoints.sort_by(|a, b| a.as_f64().total_cmp(&b.as_f64()));
        breakpoints.dedup();
        let inner = breakpoints[1..breakpoints.len() - 1]
            .iter()
            .flat_map(|&u| repeat_n(u, needed(u)));

        let ([head, tail], [other_head, other_tail]) = (self.end_knots(), other.end_knots());
        if self.periodic {
            let head = repeat_n(start, needed(start) + 1 - tail.len());
            return Self::periodic(
                degree,
                head.chain(inner).chain(tail.iter().copied()).collect(),
            );
        }
        let shared_or_clamped = |ours: &[T], theirs: &[T], at: T| {
            if self.degree == other.degree && ours == theirs {
                ours.to_vec()
            } else {
                vec![at; degree + 1]
            }
        };
        let mut knots = shared_or_clamped(head, other_head, start);
        knots.extend(inner);
        knots.extend(shared_or_clamped(tail, other_tail, end));
        Self::new(degree, knots)
    }

    pub(crate) fn check_same_domain(&self, other: &Self) -> Result<(), KnotError> {
        if self.periodic != other.periodic {
            return Err(KnotError::PeriodicMismatch);
        }
        if self.domain() != other.domain() {
            let [first, second] =
                [self, other].map(|space| [space.start().as_f64(), space.end().as_f64()]);
            return Err(KnotError::DomainMismatch { first, second });
        }
        Ok(())
    }

    /// The defining knots up to the start of the domain, and from its end on.
    fn end_knots(&self) -> [&[T]; 2] {
        let knots = self.defining_knots();
        [
            &knots[..knots.partition_point(|&t| t <= self.start())],
            &knots[knots.partition_point(|&t| t < self.end())..],
        ]
    }
}
