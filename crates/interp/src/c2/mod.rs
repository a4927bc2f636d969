//! The C2 cubic: solve for the tangents, then read off the de Boor points.

mod end_rows;

use fairline_core::solve::{CyclicTridiagonal, Tridiagonal};
use fairline_curves::{BSpline, KnotVector, Point, SVector, Scalar};

use self::end_rows::end_rows;
use crate::sites::Sites;
use crate::{End, InterpError};

pub(crate) fn interpolate<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    ends: [End<T, D>; 2],
) -> Result<BSpline<T, D>, InterpError> {
    match sites.closed {
        false => open(sites, ends),
        true if ends == [End::NotAKnot; 2] => closed(sites),
        true => Err(InterpError::EndsOnClosedCurve),
    }
}

/// A segment's parameter step and the slope of its chord.
#[derive(Clone, Copy)]
struct Segment<T, const D: usize> {
    step: T,
    slope: SVector<T, D>,
}

impl<T: Scalar, const D: usize> Segment<T, D> {
    #[inline(always)]
    fn of(sites: &Sites<'_, T, D>, index: usize) -> Self {
        Self {
            step: sites.step(index),
            slope: sites.slope(index),
        }
    }
}

/// The factors of three neighbouring tangents in the condition for C2 between two steps.
#[inline(always)]
fn row<T: Scalar>(before: T, after: T) -> [T; 3] {
    [after, T::of(2.0) * (before + after), before]
}

/// The right-hand side of each [`row`], at the start of each segment from `first` on.
fn right_sides<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    first: usize,
    mut before: Segment<T, D>,
) -> impl Iterator<Item = SVector<T, D>> {
    (first..sites.segments()).map(move |index| {
        let after = Segment::of(sites, index);
        let side = (before.slope * after.step + after.slope * before.step) * T::of(3.0);
        before = after;
        side
    })
}

/// The blossom at the knots `u₋, u, u₊` around the start of a segment, from its end tangents.
#[inline(always)]
fn de_boor_point<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    index: usize,
    step_before: T,
    [from, to]: [SVector<T, D>; 2],
) -> Point<T, D> {
    let Segment { step, slope } = Segment::of(sites, index);
    let third = T::of(1.0 / 3.0);
    sites.points[index] + (from * (step * third) - (slope - (from + to) * third) * step_before)
}

fn open<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    ends: [End<T, D>; 2],
) -> Result<BSpline<T, D>, InterpError> {
    let (u, last) = (&sites.parameters[..], sites.segments());
    let [head, tail] = end_rows(sites, ends)?;
    let inner_rows = u.windows(3).map(|u| row(u[1] - u[0], u[2] - u[1]));
    let rows = [[T::zero(), head.own, head.inner]]
        .into_iter()
        .chain(inner_rows)
        .chain([[tail.inner, tail.own, T::zero()]]);

    // One buffer holds the right-hand sides, then the tangents, then the de Boor points.
    let mut values = Vec::with_capacity(last + 3);
    values.extend([sites.points[0].coords, head.side]);
    values.extend(right_sides(sites, 1, Segment::of(sites, 0)));
    values.extend([tail.side, sites.points[last].coords]);
    let tangents = &mut values[1..=last + 1];
    Tridiagonal::factor(rows)?.solve(tangents)?;

    let mut step_before = T::zero();
    for i in 0..last {
        tangents[i] = de_boor_point(sites, i, step_before, [tangents[i], tangents[i + 1]]).coords;
        step_before = sites.step(i);
    }
    tangents[last] = sites.points[last].coords - tangents[last] * (step_before / T::of(3.0));

    let knots = KnotVector::new(3, [&[u[0]; 3], u, &[u[last]; 3]].concat())?;
    Ok(BSpline::new(
        knots,
        values.into_iter().map(Point::from).collect(),
    )?)
}

fn closed<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
) -> Result<BSpline<T, D>, InterpError> {
    let count = sites.segments();
    let step_before = |i: usize| sites.step(if i == 0 { count - 1 } else { i - 1 });
    let mut tangents: Vec<_> = right_sides(sites, 0, Segment::of(sites, count - 1)).collect();
    CyclicTridiagonal::factor((0..count).map(|i| row(step_before(i), sites.step(i))))?
        .solve(&mut tangents)?;

    // Control point 1 is the one centred on the first knot.
    let points = [count - 1].into_iter().chain(0..count - 1).map(|i| {
        let next = if i + 1 == count { 0 } else { i + 1 };
        de_boor_point(sites, i, step_before(i), [tangents[i], tangents[next]])
    });
    Ok(BSpline::new(
        KnotVector::periodic(3, sites.parameters.to_vec())?,
        points.collect(),
    )?)
}
