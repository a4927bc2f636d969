use std::ops::RangeInclusive;

use crate::basis::error::{BasisError, degree_of};
use crate::buffer::Buffer;
use crate::kernels::{de_boor, merge_neighbours, to_bezier};
use crate::knots::check_piece;
use crate::scalar::unit_knots;
use crate::{Blend, Linear, Scalar};

/// The blossom `b(u₁, …, uₚ)` of one polynomial piece of degree `p`.
///
/// It is the one function that is symmetric, affine in each argument, and equal to the piece where
/// all arguments agree. Its values at runs of consecutive knots are the piece's coefficients, so
/// evaluation, subdivision and knot insertion are all choices of arguments.
///
/// Fixing one argument is one round of de Boor's algorithm (de Casteljau's, on Bézier knots) and
/// costs `p` blends. Arguments inside the span only ever form convex combinations.
///
/// | Arguments | Give | Method |
/// |---|---|---|
/// | any | the blossom's value | [`at`](Self::at) |
/// | `u, …, u` | the point at `u` | [`value`](Self::value) |
/// | some `u`, the rest knots | de Boor's intermediate points | [`fix`](Self::fix), [`rounds`](Self::rounds) |
/// | some `a`, the rest `b` | the Bézier points on `[a, b]` | [`bezier_coefficients_on`](Self::bezier_coefficients_on) |
/// | one direction, the rest free | the derivative | [`derivative`](Self::derivative) |
///
/// A blossom comes from [Bézier coefficients](Self::bezier), from [coefficients with their
/// knots](Self::from_knots), or from [a span of a spline](crate::Span::blossom).
///
/// ```
/// use fairline_core::Blossom;
///
/// // u² has the Bézier coefficients 0, 0, 1 and the blossom u v.
/// let square = Blossom::bezier(&[0.0, 0.0, 1.0])?;
/// assert_eq!(square.at(&[0.5, 3.0]), Some(1.5));
/// assert_eq!(square.value(3.0), 9.0);
/// assert_eq!(square.derivative().value(3.0), 6.0);
/// assert!(square.bezier_coefficients_on(2.0..=3.0).eq([4.0, 6.0, 9.0]));
/// # Ok::<(), fairline_core::basis::BasisError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Blossom<'a, T, V> {
    /// The `p` knots on each side of the span.
    knots: &'a [T],
    coefficients: Buffer<V>,
}

impl<'a, T: Scalar, V: Blend<T>> Blossom<'a, T, V> {
    /// The blossom of the polynomial with these Bézier coefficients on `[0, 1]`.
    ///
    /// # Errors
    /// If there is no coefficient, or the degree is past its [limit](crate::limits).
    pub fn bezier(coefficients: &[V]) -> Result<Self, BasisError> {
        degree_of(coefficients)?;
        Ok(Self::on_unit_interval(coefficients))
    }

    /// The blossom whose value at `knots[i..i + p]` is `coefficients[i]`: one piece of a B-spline,
    /// on the span between the middle two of its `2p` knots. The knots `a, …, a, b, …, b` give a
    /// Bézier curve on `[a, b]`.
    ///
    /// # Errors
    /// If `p + 1` coefficients do not come with `2p` knots, the knots are out of range or decrease,
    /// the span is empty, or the degree is past its [limit](crate::limits).
    pub fn from_knots(knots: &'a [T], coefficients: &[V]) -> Result<Self, BasisError> {
        let degree = degree_of(coefficients)?;
        if knots.len() != 2 * degree {
            return Err(BasisError::KnotCount {
                degree,
                count: knots.len(),
            });
        }
        check_piece(knots)?;
        Ok(Self::new(knots, |i| coefficients[i]))
    }

    pub(crate) fn on_unit_interval(coefficients: &[V]) -> Self {
        Self::new(unit_knots(coefficients.len() - 1), |i| coefficients[i])
    }

    #[inline]
    pub(crate) fn new(knots: &'a [T], coefficient: impl FnMut(usize) -> V) -> Self {
        Self {
            knots,
            coefficients: Buffer::from_fn(knots.len() / 2 + 1, coefficient),
        }
    }

    /// The number of arguments.
    #[inline]
    pub fn degree(&self) -> usize {
        self.knots.len() / 2
    }

    /// The `2p` knots around the span. Coefficient `i` is the value at knots `i .. i + p`.
    pub fn knots(&self) -> &'a [T] {
        self.knots
    }

    /// The `p + 1` coefficients. After [`fix`](Self::fix) they are de Boor's intermediate points.
    #[inline]
    pub fn coefficients(&self) -> &[V] {
        &self.coefficients
    }

    /// The blossom of one degree less that has `u` for its first argument. A constant has no
    /// argument to fix and comes back unchanged.
    #[must_use]
    pub fn fix(&self, u: T) -> Self {
        let mut fixed = self.clone();
        fixed.fix_in_place(u);
        fixed
    }

    /// De Boor's whole triangle at `u`: this blossom, then each with one more argument fixed. The
    /// last of the `p + 1` has the point for its one coefficient.
    ///
    /// ```
    /// # use fairline_core::Blossom;
    /// let arch = Blossom::bezier(&[0.0, 4.0, 2.0])?;
    /// let triangle: Vec<_> = arch.rounds(0.5).map(|round| round.coefficients().to_vec()).collect();
    /// assert_eq!(triangle, [vec![0.0, 4.0, 2.0], vec![2.0, 3.0], vec![2.5]]);
    /// # Ok::<(), fairline_core::basis::BasisError>(())
    /// ```
    pub fn rounds(&self, u: T) -> impl ExactSizeIterator<Item = Self> + use<'a, T, V> {
        let mut round = self.clone();
        (0..self.degree() + 1).map(move |fixed| {
            if fixed > 0 {
                round.fix_in_place(u);
            }
            round.clone()
        })
    }

    /// The `p` ratios in which [`fix`](Self::fix) divides the legs between the coefficients.
    pub fn ratios(&self, u: T) -> impl ExactSizeIterator<Item = T> + use<'a, T, V> {
        let (lows, highs) = self.knots.split_at(self.degree());
        lows.iter()
            .zip(highs)
            .map(move |(&low, &high)| (u - low) / (high - low))
    }

    /// The value at `arguments`, or `None` unless there are exactly [`degree`](Self::degree) of
    /// them.
    ///
    /// They are sorted first, so the symmetry holds to the last bit, and the knots of a refinement
    /// give its coefficient by convex combinations however the knots cluster.
    pub fn at(&self, arguments: &[T]) -> Option<V> {
        (arguments.len() == self.degree()).then(|| self.fold(outwards(self.knots, arguments).rev()))
    }

    /// The piece itself, `b(u, …, u)`.
    #[inline]
    pub fn value(&self, u: T) -> V {
        de_boor(self.knots, |i| self.coefficients[i], u)
    }

    /// The piece's Bézier coefficients `b(a, …, a, b, …, b)` on its own span `[a, b]`.
    ///
    /// Both ends are inserted to full multiplicity: at most `p²` convex blends.
    #[inline]
    pub fn bezier_coefficients(&self) -> impl ExactSizeIterator<Item = V> + use<T, V> {
        let mut c = self.coefficients.clone();
        to_bezier(self.knots, &mut c);
        (0..self.degree() + 1).map(move |i| c[i])
    }

    /// The piece's Bézier coefficients on any interval, in `O(p³)`: a part of the span restricts
    /// it, a longer interval extends it, and a falling one reverses it.
    pub fn bezier_coefficients_on(
        &self,
        interval: RangeInclusive<T>,
    ) -> impl ExactSizeIterator<Item = V> + use<'a, T, V> {
        let (start, end) = interval.into_inner();
        self.rounds(end).map(move |round| round.value(start))
    }

    #[inline]
    fn fold(&self, arguments: impl Iterator<Item = T>) -> V {
        let mut rest = self.clone();
        arguments.for_each(|u| rest.fix_in_place(u));
        rest.coefficients[0]
    }

    #[inline]
    fn fix_in_place(&mut self, u: T) {
        self.lower(|left, right, low, high| left.blend_between(right, [low, high], u));
    }

    /// Merges each pair of neighbours, given the two knots that tell them apart.
    #[inline(always)]
    fn lower(&mut self, merge: impl Fn(V, V, T, T) -> V) {
        let p = self.degree();
        if p == 0 {
            return;
        }
        merge_neighbours(self.knots, &mut self.coefficients, merge);
        self.coefficients.drop_last();
        self.knots = &self.knots[1..2 * p - 1];
    }
}

impl<T: Scalar, V: Linear<T>> Blossom<'_, T, V> {
    /// The blossom of the piece's derivative.
    ///
    /// Coefficients are subtracted before anything is blended, so the result is as accurate far
    /// from the origin as near it.
    #[must_use]
    #[inline]
    pub fn derivative(&self) -> Self {
        self.scaled_derivative(T::one())
    }

    /// The derivative times `factor`. With a factor near the span's length, repeated derivatives
    /// stay in range however short the span is.
    #[must_use]
    #[inline]
    #[doc(hidden)]
    pub fn scaled_derivative(&self, factor: T) -> Self {
        let mut slope = self.clone();
        match self.degree() {
            0 => slope.coefficients[0] = V::additive_identity(),
            p => {
                let factor = factor * T::of_count(p);
                slope.lower(|left, right, low, high| (right - left) * (factor / (high - low)));
            }
        }
        slope
    }

    /// The value at `u`, then the first derivative, the second, and so on without end.
    pub fn derivatives(self, u: T) -> impl Iterator<Item = V> {
        let mut piece = self;
        (0..).map(move |order: usize| {
            if order > 0 {
                piece = piece.derivative();
            }
            piece.value(u)
        })
    }
}

/// The arguments from the span outwards: those before it falling, then the others rising.
///
/// Where they are consecutive knots of a refinement, the Cox–de Boor recurrence in this order, and
/// de Boor's algorithm in the reverse, give no weight to anything but convex combinations.
pub(crate) fn outwards<T: Scalar>(
    knots: &[T],
    arguments: &[T],
) -> impl DoubleEndedIterator<Item = T> + use<T> {
    let p = arguments.len();
    let mut sorted = Buffer::from_fn(p.max(1), |i| arguments.get(i).copied().unwrap_or_default());
    sorted.sort_unstable_by(|a, b| a.as_f64().total_cmp(&b.as_f64()));
    let before = sorted[..p].partition_point(|&u| u <= knots[p - 1]);
    sorted[..before].reverse();
    (0..p).map(move |i| sorted[i])
}
