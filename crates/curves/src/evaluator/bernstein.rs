//! Pieces in Bernstein form, which stays accurate at high degree and under uneven weights.

use std::sync::OnceLock;

use fairline_core::basis::bernstein::binomial;
use fairline_core::limits::MAX_DEGREE;
use fairline_core::{Homogeneous, Linear, Point, SVector, Scalar};

use super::lanes::{LANES, Lanes, Quad, Table, pack, scatter};
use super::{Anchor, Kernel, pieces};
use crate::BSpline;
use crate::rational::next_derivative;

/// Each piece as weighted offsets from a nearby origin.
#[derive(Clone, Debug)]
pub(super) struct BernsteinForm<T: Scalar, const D: usize> {
    curve: BSpline<T, D>,
    segments: Vec<Segment<T, D>>,
    /// For each order of derivative, built on first use: Bézier coefficients times their binomials,
    /// by piece, then group of coordinates. Differences of a short span's Bézier points would
    /// lose most of their digits, so each order comes from the control points.
    tables: Vec<OnceLock<Table<T>>>,
}

#[derive(Clone, Debug)]
pub(super) struct Segment<T: Scalar, const D: usize> {
    start: T,
    end: T,
    scale: T,
    origin: Point<T, D>,
}

impl<T: Scalar, const D: usize> BernsteinForm<T, D> {
    /// The weight is one more coordinate.
    const GROUPS: usize = (D + 1).div_ceil(LANES);

    pub(super) fn new(curve: &BSpline<T, D>) -> Self {
        let segments = pieces(curve.knots())
            .map(|(span, anchor)| {
                let (start, end) = span.interval().into_inner();
                let origin =
                    curve.origin_near(span, if anchor == Anchor::End { end } else { start });
                Segment {
                    start,
                    end,
                    scale: T::one() / (end - start),
                    origin,
                }
            })
            .collect();
        let tables = vec![OnceLock::new(); curve.knots().degree() + 1];
        let form = Self {
            curve: curve.clone(),
            segments,
            tables,
        };
        form.table(0);
        form
    }

    #[inline(always)]
    fn table(&self, order: usize) -> &[Quad<T>] {
        self.tables[order]
            .get_or_init(|| self.build_table(order))
            .quads()
    }

    fn build_table(&self, order: usize) -> Table<T> {
        let curve = &self.curve;
        let degree = curve.knots().degree() - order;
        let mut table = Table::with_capacity(self.segments.len() * Self::GROUPS * (degree + 1));
        for ((span, _), segment) in pieces(curve.knots()).zip(&self.segments) {
            // Only the ratios of weights matter, and small ones leave room for the binomials.
            let heaviest = span
                .active()
                .map(|i| curve.weight(i))
                .fold(T::zero(), T::max);
            let offset = |i: usize| curve.control_points()[i] - segment.origin;
            let piece = span.blossom(|i| Homogeneous::new(offset(i), curve.weight(i) / heaviest));
            let piece = (0..order).fold(piece, |piece, _| piece.derivative());
            for group in 0..Self::GROUPS {
                for (k, coefficient) in piece.bezier_coefficients().enumerate() {
                    let Homogeneous { vector, weight } = coefficient * binomial::<T>(degree, k);
                    table.push(pack(group, |i| {
                        vector.get(i).copied().or((i == D).then_some(weight))
                    }));
                }
            }
        }
        table
    }
}

/// Horner's rule in `t` and `1 − t` together: linear in the degree, and on the span every term has
/// a non-negative factor.
#[derive(Clone, Copy)]
pub(super) struct BernsteinHorner<'a, T: Scalar, L, const D: usize> {
    form: &'a BernsteinForm<T, D>,
    degree: usize,
    values: &'a [Quad<T>],
    lanes: L,
}

impl<'a, T: Scalar, L: Lanes<T>, const D: usize> BernsteinHorner<'a, T, L, D> {
    #[inline(always)]
    pub(super) fn new(form: &'a BernsteinForm<T, D>, lanes: L) -> Self {
        Self {
            form,
            degree: form.tables.len() - 1,
            values: form.table(0),
            lanes,
        }
    }

    /// The sum for one group of coordinates of one piece, of a derivative of the given degree.
    #[inline(always)]
    fn sum(
        self,
        table: &[Quad<T>],
        degree: usize,
        index: usize,
        group: usize,
        [t, s]: [L::Register; 2],
    ) -> L::Register {
        let lanes = self.lanes;
        let terms =
            &table[(index * BernsteinForm::<T, D>::GROUPS + group) * (degree + 1)..][..=degree];
        let (mut sum, mut power) = (lanes.load(&terms[0]), t);
        for term in &terms[1..] {
            sum = lanes.mul_add(sum, s, lanes.mul(power, lanes.load(term)));
            power = lanes.mul(power, t);
        }
        sum
    }

    #[inline(always)]
    fn homogeneous(
        self,
        index: usize,
        order: usize,
        ratios: [L::Register; 2],
    ) -> Homogeneous<T, D> {
        let (mut vector, mut weight) = ([T::zero(); D], T::zero());
        for group in 0..BernsteinForm::<T, D>::GROUPS {
            let sum = self.sum(
                self.form.table(order),
                self.degree - order,
                index,
                group,
                ratios,
            );
            let sum = self.lanes.unload(sum);
            scatter(group, sum, &mut vector);
            weight = sum[D % LANES];
        }
        Homogeneous {
            vector: vector.into(),
            weight,
        }
    }

    /// Hands `emit` the derivatives of orders 1 to `order`, by the quotient rule. `ROOM` must
    /// exceed the order or the degree.
    #[inline(always)]
    fn derivatives<const ROOM: usize>(
        self,
        index: usize,
        ratios: [L::Register; 2],
        order: usize,
        mut emit: impl FnMut(usize, SVector<T, D>),
    ) {
        let zero = Homogeneous::additive_identity();
        let (mut homogeneous, mut known) = ([zero; ROOM], [zero.vector; ROOM]);
        let homogeneous = &mut homogeneous[..=order.min(self.degree)];
        for (k, term) in homogeneous.iter_mut().enumerate() {
            *term = self.homogeneous(index, k, ratios);
        }
        for k in 0..=order {
            if k >= ROOM {
                known.rotate_left(1);
            }
            let last = k.min(ROOM - 1);
            known[last] = next_derivative(homogeneous, &known[..last], k);
            if k > 0 {
                emit(k, known[last]);
            }
        }
    }
}

impl<'a, T: Scalar, L: Lanes<T>, const D: usize> Kernel<T, D> for BernsteinHorner<'a, T, L, D> {
    type Piece = (usize, &'a Segment<T, D>);

    #[inline(always)]
    fn piece(self, index: usize) -> Self::Piece {
        (index, &self.form.segments[index])
    }

    #[inline(always)]
    fn evaluate(
        self,
        (index, segment): Self::Piece,
        u: T,
        order: usize,
        mut emit: impl FnMut(usize, SVector<T, D>),
    ) {
        let lanes = self.lanes;
        let ratios = [
            lanes.splat((u - segment.start) * segment.scale),
            lanes.splat((segment.end - u) * segment.scale),
        ];
        // The division also cancels the rounding by which the two ratios miss a sum of 1.
        let last_group = BernsteinForm::<T, D>::GROUPS - 1;
        let last = self.sum(self.values, self.degree, index, last_group, ratios);
        let weight = lanes.splat(lanes.unload(last)[D % LANES]);
        let mut offset = [T::zero(); D];
        scatter(
            last_group,
            lanes.unload(lanes.div(last, weight)),
            &mut offset,
        );
        for group in 0..last_group {
            let sum = self.sum(self.values, self.degree, index, group, ratios);
            scatter(group, lanes.unload(lanes.div(sum, weight)), &mut offset);
        }
        emit(0, segment.origin.coords + SVector::from(offset));
        match order {
            0 => {}
            1..4 => self.derivatives::<4>(index, ratios, order, emit),
            _ => self.derivatives::<{ MAX_DEGREE + 1 }>(index, ratios, order, emit),
        }
    }
}
