use crate::buffer::Buffer;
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
/// ```
/// use fairline_core::KnotVector;
///
/// // u² on [0, 1] has the Bézier coefficients 0, 0, 1 and the blossom u v.
/// let knots = KnotVector::new(2, vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.0])?;
/// let (span, _) = knots.locate(0.5);
/// let square = span.blossom(|i| [0.0, 0.0, 1.0][i]);
/// assert_eq!(square.at(&[0.5, 3.0]), Some(1.5));
/// assert_eq!(square.value(3.0), 9.0);
/// assert_eq!(square.derivative().value(3.0), 6.0);
/// # Ok::<(), fairline_core::KnotError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Blossom<'a, T, V> {
    /// The `p` knots on each side of the span.
    knots: &'a [T],
    coefficients: Buffer<V>,
}

impl<'a, T: Scalar, V: Blend<T>> Blossom<'a, T, V> {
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

    /// The value at `arguments`, or `None` unless there are exactly [`degree`](Self::degree) of
    /// them.
    pub fn at(&self, arguments: &[T]) -> Option<V> {
        (arguments.len() == self.degree()).then(|| self.fold(arguments.iter().copied()))
    }

    /// The piece itself, `b(u, …, u)`.
    #[inline]
    pub fn value(&self, u: T) -> V {
        self.fold(std::iter::repeat_n(u, self.degree()))
    }

    /// The piece's Bézier coefficients `b(a, …, a, b, …, b)` on its own span `[a, b]`.
    ///
    /// Both ends are inserted to full multiplicity: at most `p²` convex blends.
    pub fn bezier_coefficients(&self) -> impl ExactSizeIterator<Item = V> + use<T, V> {
        let (p, t) = (self.degree(), self.knots);
        let mut c = self.coefficients.clone();
        for round in 1..p {
            let start = t[p - 1];
            for i in 0..p - round {
                let (low, high) = (t[i + round - 1], t[i + p]);
                c[i] = c[i].blend_between(c[i + 1], [low, high], start);
            }
        }
        for round in 1..p {
            let (start, end) = (t[p - 1], t[p]);
            for i in (round + 1..=p).rev() {
                c[i] = c[i - 1].blend_between(c[i], [start, t[i + p - round]], end);
            }
        }
        (0..p + 1).map(move |i| c[i])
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
        let (lows, highs) = self.knots.split_at(p);
        let c = &mut self.coefficients[..=p];
        for i in 0..p {
            c[i] = merge(c[i], c[i + 1], lows[i], highs[i]);
        }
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
