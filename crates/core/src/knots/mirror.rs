use crate::{KnotError, KnotVector, Scalar};

impl<T: Scalar> KnotVector<T> {
    /// The mirror image on the same domain `[a, b]`: each knot `t` becomes `a + b − t`.
    ///
    /// # Errors
    /// If that rounds more than `degree + 1` knots to one value.
    pub fn reversed(&self) -> Result<Self, KnotError> {
        let (start, end) = (self.start(), self.end());
        let mirror = |&knot: &T| match knot > start {
            true => (start + (end - knot)).min(end),
            false => end + (start - knot),
        };
        let knots = self.defining_knots().iter().rev().map(mirror).collect();
        let build = if self.periodic {
            Self::periodic
        } else {
            Self::new
        };
        build(self.degree, knots)
    }
}
