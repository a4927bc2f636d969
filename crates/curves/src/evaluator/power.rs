//! Polynomial pieces of low degree as Taylor coefficients, for Horner's rule.

use fairline_core::{SVector, Scalar};

use super::lanes::{LANES, Lanes, Quad, scatter};
use super::{Anchor, Kernel, pieces};
use crate::BSpline;

/// About a span's middle, the coefficients' magnitudes sum to at most `2^degree` times the
/// coordinates'. Past this degree that costs more than the promised accuracy.
pub(super) const MAX_DEGREE: usize = 7;

/// About a span's start the factor is `3^degree`. Up to this degree that is affordable, and it
/// spares the knots any rounding.
const MAX_DEGREE_FROM_START: usize = 3;

/// Each piece as a polynomial in `(u − origin) × scale`.
#[derive(Clone, Debug)]
pub(super) struct PowerForm<T, const D: usize> {
    pub(super) degree: usize,
    /// The origin and the scale of each piece.
    frames: Vec<[T; 2]>,
    /// By piece, then group of coordinates, then rising power.
    coefficients: Vec<Quad<T>>,
}

impl<T: Scalar, const D: usize> PowerForm<T, D> {
    const GROUPS: usize = D.div_ceil(LANES);

    pub(super) fn new(curve: &BSpline<T, D>, piece_count: usize) -> Self {
        let degree = curve.knots().degree();
        let mut frames = Vec::with_capacity(piece_count);
        let mut coefficients = Vec::with_capacity(piece_count * Self::GROUPS * (degree + 1));
        for (span, anchor) in pieces(curve.knots()) {
            let (start, end) = span.interval().into_inner();
            let width = end - start;
            let origin = match anchor {
                Anchor::Anywhere if degree > MAX_DEGREE_FROM_START => start + width * T::of(0.5),
                Anchor::Anywhere | Anchor::Start => start,
                Anchor::End => end,
            };
            frames.push([origin, T::one() / width]);
            let mut taylor = [SVector::<T, D>::zeros(); MAX_DEGREE + 1];
            let mut piece = span.blossom(|i| curve.control_points()[i].coords);
            taylor[0] = piece.value(origin);
            for (power, term) in taylor[..=degree].iter_mut().enumerate().skip(1) {
                piece = piece.scaled_derivative(width / T::of_count(power));
                *term = piece.value(origin);
            }
            for group in 0..Self::GROUPS {
                let pack = |term: &SVector<T, D>| Quad::pack(group, |i| term.get(i).copied());
                coefficients.extend(taylor[..=degree].iter().map(pack));
            }
        }
        Self {
            degree,
            frames,
            coefficients,
        }
    }
}

/// Horner's rule. The degree is an argument so that a caller who passes a constant gets the loops
/// unrolled.
#[derive(Clone, Copy)]
pub(super) struct Horner<'a, T, L, const D: usize> {
    frames: &'a [[T; 2]],
    coefficients: &'a [Quad<T>],
    degree: usize,
    lanes: L,
}

impl<'a, T: Scalar, L, const D: usize> Horner<'a, T, L, D> {
    #[inline(always)]
    pub(super) fn new(form: &'a PowerForm<T, D>, degree: usize, lanes: L) -> Self {
        Self {
            frames: &form.frames,
            coefficients: &form.coefficients,
            degree,
            lanes,
        }
    }
}

impl<'a, T: Scalar, L: Lanes<T>, const D: usize> Kernel<T, D> for Horner<'a, T, L, D> {
    type Piece = ([T; 2], &'a [Quad<T>]);

    #[inline(always)]
    fn piece(self, index: usize) -> Self::Piece {
        let stride = PowerForm::<T, D>::GROUPS * (self.degree + 1);
        (
            self.frames[index],
            &self.coefficients[index * stride..][..stride],
        )
    }

    #[inline(always)]
    fn evaluate(
        self,
        ([origin, scale], terms): Self::Piece,
        u: T,
        order: usize,
        mut emit: impl FnMut(usize, SVector<T, D>),
    ) {
        let Self { degree, lanes, .. } = self;
        let t = lanes.splat((u - origin) * scale);
        let mut results = [[T::zero(); D]; MAX_DEGREE + 1];
        for group in 0..PowerForm::<T, D>::GROUPS {
            let terms = &terms[group * (degree + 1)..][..=degree];
            // Repeated synthetic division: `sums[k]` ends as the k-th Taylor coefficient at `t`.
            let mut sums = [lanes.load(&terms[degree]); MAX_DEGREE + 1];
            for power in (0..degree).rev() {
                for k in (1..=order.min(degree - power - 1)).rev() {
                    sums[k] = lanes.mul_add(sums[k], t, sums[k - 1]);
                }
                sums[0] = lanes.mul_add(sums[0], t, lanes.load(&terms[power]));
            }
            scatter(group, lanes.unload(sums[0]), &mut results[0]);
            let mut factor = T::one();
            for k in 1..=order.min(degree) {
                factor *= scale * T::of_count(k);
                scatter(
                    group,
                    lanes.unload(lanes.mul(sums[k], lanes.splat(factor))),
                    &mut results[k],
                );
            }
        }
        for k in 0..order + 1 {
            emit(
                k,
                results
                    .get(k)
                    .map_or_else(SVector::zeros, |&result| result.into()),
            );
        }
    }
}
