//! Polynomial pieces of low degree as Taylor coefficients, for Horner's rule.

use fairline_core::{SVector, Scalar};

use super::lanes::{LANES, Lanes, Quad, Table, pack, scatter};
use super::{Anchor, BLOCK, Kernel, pieces};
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
    /// By piece, then group of coordinates, then rising power. The spare last lane of a piece's last
    /// two quads holds its origin and its scale, which saves a look at another table.
    coefficients: Table<T>,
}

impl<T: Scalar, const D: usize> PowerForm<T, D> {
    const GROUPS: usize = D / LANES + 1;

    /// The quads of one piece.
    #[inline(always)]
    fn stride(degree: usize) -> usize {
        Self::GROUPS * (degree + 1)
    }

    pub(super) fn new(curve: &BSpline<T, D>, piece_count: usize) -> Self {
        // A constant gets a slope of zero, so that it has two quads.
        let degree = curve.knots().degree().max(1);
        let mut coefficients = Table::with_capacity(piece_count * Self::stride(degree));
        let mut taylor = [SVector::<T, D>::zeros(); MAX_DEGREE + 1];
        for (span, anchor) in pieces(curve.knots()) {
            let (start, end) = span.interval().into_inner();
            let width = end - start;
            let origin = match anchor {
                Anchor::Anywhere if degree > MAX_DEGREE_FROM_START => start + width * T::of(0.5),
                Anchor::Anywhere | Anchor::Start => start,
                Anchor::End => end,
            };
            span.taylor_into(
                |i| curve.control_points()[i].coords,
                origin,
                width,
                &mut taylor,
            );
            for group in 0..Self::GROUPS {
                for (power, term) in taylor[..=degree].iter().enumerate() {
                    let mut quad = pack(group, |i| term.as_slice().get(i).copied());
                    if group + 1 == Self::GROUPS {
                        quad[LANES - 1] = if power == degree {
                            T::one() / width
                        } else {
                            origin
                        };
                    }
                    coefficients.push(quad);
                }
            }
        }
        Self {
            degree,
            coefficients,
        }
    }
}

/// Horner's rule. The degree is an argument so that a caller who passes a constant gets the loops
/// unrolled.
#[derive(Clone, Copy)]
pub(super) struct Horner<'a, T, L, const D: usize> {
    coefficients: &'a [Quad<T>],
    degree: usize,
    lanes: L,
}

impl<'a, T: Scalar, L, const D: usize> Horner<'a, T, L, D> {
    #[inline(always)]
    pub(super) fn new(form: &'a PowerForm<T, D>, degree: usize, lanes: L) -> Self {
        Self {
            coefficients: form.coefficients.quads(),
            degree,
            lanes,
        }
    }
}

impl<'a, T: Scalar, L: Lanes<T>, const D: usize> Kernel<T, D> for Horner<'a, T, L, D> {
    type Piece = ([T; 2], &'a [Quad<T>]);

    #[inline(always)]
    fn piece(self, index: usize) -> Self::Piece {
        let stride = PowerForm::<T, D>::stride(self.degree);
        let terms = &self.coefficients[index * stride..(index + 1) * stride];
        (
            [terms[stride - 2][LANES - 1], terms[stride - 1][LANES - 1]],
            terms,
        )
    }

    /// Here the parameters fill the lanes, and the compiler interleaves the coordinates.
    #[inline(always)]
    fn run<V: From<SVector<T, D>>>(
        self,
        ([origin, scale], terms): Self::Piece,
        block: &[T; BLOCK],
        out: &mut [V; BLOCK],
    ) {
        let mut table = [[T::zero(); D]; MAX_DEGREE + 1];
        for group in 0..PowerForm::<T, D>::GROUPS {
            for power in 0..self.degree + 1 {
                scatter(
                    group,
                    terms[group * (self.degree + 1) + power],
                    &mut table[power],
                );
            }
        }
        for i in 0..BLOCK {
            let (t, mut sum) = ((block[i] - origin) * scale, table[self.degree]);
            for lower in 1..self.degree + 1 {
                for axis in 0..D {
                    sum[axis] = sum[axis] * t + table[self.degree - lower][axis];
                }
            }
            out[i] = SVector::from(sum).into();
        }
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
