use std::iter::successors;

use fairline_core::Scalar;

use crate::edit::Simplified;
use crate::edit::oslo::Strip;
use crate::edit::unblend::unblend;
use crate::weighted::Weighted;
use crate::{BSpline, Curve, CurveError};

/// A curve that is losing knots: a linked list over the original's [nodes](BSpline::node), so that
/// one removal costs nothing far from it. Indices run on past the ends and around the seam.
pub(in crate::edit) struct Thinning<'a, T: Scalar, const D: usize> {
    original: &'a BSpline<T, D>,
    slots: Vec<Slot<T, D>>,
    remaining: usize,
}

#[derive(Clone, Copy)]
struct Slot<T: Scalar, const D: usize> {
    point: Weighted<T, D>,
    /// How far the neighbours that remain are.
    back: isize,
    ahead: isize,
    /// The term of the error bound for the original's control point here.
    error: T,
}

impl<'a, T: Scalar, const D: usize> Thinning<'a, T, D> {
    pub(in crate::edit) fn new(original: &'a BSpline<T, D>) -> Self {
        let remaining = original.control_points().len();
        // An open curve has a slot for the knot that ends its domain too.
        let count = remaining + usize::from(!original.is_periodic());
        let slot = |index: usize| Slot {
            point: original.node(index as isize).1,
            back: 1,
            ahead: 1,
            error: T::zero(),
        };
        Self {
            original,
            slots: (0..count).map(slot).collect(),
            remaining,
        }
    }

    /// Removes knots until no more can go within `tolerance`.
    pub(in crate::edit) fn remove_within(&mut self, tolerance: T) {
        // Passing over every other knot keeps one span from swallowing all the rest in turn, which
        // would take quadratic time.
        let mut rest = false;
        while self.sweep(|thinning, index| {
            rest = !rest && thinning.remove(index, Some(tolerance));
            rest
        }) {
            rest = false;
        }
    }

    /// Removes copies of each knot until `copies` of it remain, whatever the error.
    pub(in crate::edit) fn remove_down_to(&mut self, copies: impl Fn(T) -> usize) {
        while self.sweep(|thinning, index| {
            thinning.copies(index) > copies(thinning.knot(index)) && thinning.remove(index, None)
        }) {}
    }

    /// Offers the last copy of each breakpoint to `attempt`, and tells whether any succeeded.
    fn sweep(&mut self, mut attempt: impl FnMut(&mut Self, isize) -> bool) -> bool {
        let (start, end) = self.original.domain().into_inner();
        let last_copies: Vec<_> = self
            .onward(self.original.last_knot_up_to(start))
            .take_while(|&index| self.knot(index) < end)
            .filter(|&index| self.knot(index) < self.knot(self.next(index)))
            .collect();
        let attempts = last_copies.into_iter().map(|index| attempt(self, index));
        attempts.filter(|&removed| removed).count() > 0
    }

    /// Removes the first copy of the knot whose last copy is at `last`, if the curve can do without
    /// it and stays within the tolerance.
    pub(in crate::edit) fn remove(&mut self, last: isize, tolerance: Option<T>) -> bool {
        let (degree, knot, copies) = (self.original.degree(), self.knot(last), self.copies(last));
        let (start, end) = self.original.domain().into_inner();
        let needed = if self.original.is_periodic() {
            self.remaining <= degree.max(1) || (knot == start && copies == 1)
        } else {
            knot == start || knot == end
        };
        if needed {
            return false;
        }
        let legs = degree + 1 - copies;
        let around = self.stretch(last, degree + 1, degree + legs + 3);
        let ratio = |i: usize| {
            let (low, high) = (self.knot(around[i]), self.knot(around[i + degree + 1]));
            (knot - low) / (high - low)
        };
        let cut: Vec<_> = around[..legs + 2].iter().map(|&i| self.point(i)).collect();
        let points = unblend(&cut, &(1..=legs).map(ratio).collect::<Vec<_>>());
        let allowed = T::one() / T::LARGEST..=T::LARGEST;
        let is_valid = |each: &Weighted<T, D>| {
            allowed.contains(&each.weight) && each.point.iter().all(|x| x.is_in_range())
        };
        if !points.iter().all(is_valid) {
            return false;
        }

        let touched = around[..legs + 3].iter().filter_map(|&i| self.position(i));
        let saved: Vec<_> = touched.map(|at| (at, self.slots[at])).collect();
        let gap = around[legs + 2] - around[legs];
        for (&index, point) in around.iter().zip(points) {
            self.update(index, |slot| slot.point = point);
        }
        self.update(around[legs], |slot| slot.ahead = gap);
        self.update(around[legs + 2], |slot| slot.back = gap);
        let reach = around[0]..around[degree + legs + 2];
        if tolerance.is_none_or(|tolerance| self.record_errors(around[legs], reach, tolerance)) {
            self.remaining -= 1;
            return true;
        }
        for (at, slot) in saved {
            self.slots[at] = slot;
        }
        false
    }

    /// Compares the original's control points in `reach` with the ones that inserting the removed
    /// knots would give, and keeps the errors if all are within the tolerance.
    fn record_errors(&mut self, near: isize, reach: std::ops::Range<isize>, tolerance: T) -> bool {
        let (original, degree) = (self.original, self.original.degree());
        // The margins hold the reach, further copies of its end knots, and Oslo's own needs.
        let nodes = self.stretch(near, 2 * degree + 1, 5 * degree + 5);
        let nodes = nodes.into_iter().map(|i| (self.knot(i), self.point(i)));
        let mut strip = Strip::new(degree, nodes);
        let count = original.control_points().len() as isize;
        let mut errors = Vec::new();
        for index in reach.filter(|&index| original.is_periodic() || index < count) {
            let window = (index + 1..=index + degree as isize).map(|i| self.knot(i));
            let error =
                original.deviation_term(index, strip.control_point(self.knot(index), window));
            if error > tolerance {
                return false;
            }
            errors.push((index, error));
        }
        for (index, error) in errors {
            self.update(index, |slot| slot.error = error);
        }
        true
    }

    pub(in crate::edit) fn finish(self) -> Result<Simplified<BSpline<T, D>, T>, CurveError> {
        let (original, degree) = (self.original, self.original.degree());
        let (first_point, first_knot, knot_count) = if original.is_periodic() {
            let last_copy = original.last_knot_up_to(*original.domain().start());
            let copies = self
                .backward(last_copy)
                .take_while(|&i| i >= degree as isize);
            let seam = copies.last().unwrap_or(last_copy);
            (self.stretch(seam, degree, 1)[0], seam, self.remaining + 1)
        } else {
            (0, 0, self.remaining + degree + 1)
        };
        let knots = self
            .onward(first_knot)
            .take(knot_count)
            .map(|i| self.knot(i));
        let points = self.onward(first_point).take(self.remaining);
        let curve = BSpline::from_weighted(
            original.like_knots(degree, knots.collect())?,
            &points.map(|i| self.point(i)).collect::<Vec<_>>(),
            original.is_rational(),
        )?;
        let error = self
            .slots
            .iter()
            .map(|slot| slot.error)
            .fold(T::zero(), T::max);
        Ok(Simplified { curve, error })
    }

    /// The place in `slots`, which an open curve lacks past its ends.
    fn position(&self, index: isize) -> Option<usize> {
        let count = self.slots.len() as isize;
        let inside = self.original.is_periodic() || (0..count).contains(&index);
        inside.then(|| index.rem_euclid(count) as usize)
    }

    fn update(&mut self, index: isize, change: impl FnOnce(&mut Slot<T, D>)) {
        if let Some(at) = self.position(index) {
            change(&mut self.slots[at]);
        }
    }

    fn knot(&self, index: isize) -> T {
        self.original.knots().knot(index)
    }

    fn point(&self, index: isize) -> Weighted<T, D> {
        self.position(index)
            .map_or_else(|| self.original.node(index).1, |at| self.slots[at].point)
    }

    fn copies(&self, last: isize) -> usize {
        let copies = self.backward(last).take(self.original.degree() + 1);
        copies
            .take_while(|&i| self.knot(i) == self.knot(last))
            .count()
    }

    fn next(&self, index: isize) -> isize {
        index + self.position(index).map_or(1, |at| self.slots[at].ahead)
    }

    fn onward(&self, from: isize) -> impl Iterator<Item = isize> {
        successors(Some(from), |&index| Some(self.next(index)))
    }

    fn backward(&self, from: isize) -> impl Iterator<Item = isize> {
        let step = |index| self.position(index).map_or(1, |at| self.slots[at].back);
        successors(Some(from), move |&index| Some(index - step(index)))
    }

    /// `count` remaining nodes in order, starting `before` nodes before `index`.
    fn stretch(&self, index: isize, before: usize, count: usize) -> Vec<isize> {
        let first = self.backward(index).nth(before).unwrap_or(index);
        self.onward(first).take(count).collect()
    }
}
