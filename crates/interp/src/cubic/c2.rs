//! The tangents that make a cubic C2: a tridiagonal system, cyclic if the curve is closed.

use fairline_core::solve::{CyclicTridiagonal, Tridiagonal};
use fairline_curves::{BSpline, KnotVector, Point, SVector, Scalar};

use super::Segment;
use super::assemble::de_boor_point;
use super::end_rows::end_rows;
use crate::sites::Sites;
use crate::{End, InterpError};

/// The tangent at each joint of the segments and at both ends. Without `ends` they form a cycle.
pub(super) fn tangents<T: Scalar, const D: usize>(
    segments: &[Segment<T, D>],
    ends: Option<[End<T, D>; 2]>,
) -> Result<Vec<SVector<T, D>>, InterpError> {
    let count = segments.len();
    let mut tangents = Vec::with_capacity(count + 1);
    if let Some(ends) = ends {
        push_open_tangents(&mut tangents, count, |i| segments[i], ends)?;
    } else {
        let joints = || segments[count - 1..].iter().chain(segments).zip(segments);
        tangents.extend(joints().map(|(&before, &after)| right_side(before, after)));
        CyclicTridiagonal::factor(joints().map(|(before, after)| row(before.step, after.step)))?
            .solve(&mut tangents)?;
        tangents.push(tangents[0]);
    }
    Ok(tangents)
}

/// The commonest case, in one buffer: right-hand sides, then tangents, then de Boor points.
pub(super) fn open_spline<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    ends: [End<T, D>; 2],
) -> Result<BSpline<T, D>, InterpError> {
    let (u, last) = (&sites.parameters[..], sites.segments());
    let mut values = Vec::with_capacity(last + 3);
    values.push(sites.points[0].coords);
    push_open_tangents(&mut values, last, |i| Segment::of(sites, i), ends)?;
    values.push(sites.points[last].coords);

    let tangents = &mut values[1..=last + 1];
    let mut step_before = T::zero();
    for i in 0..last {
        tangents[i] = de_boor_point(sites, i, step_before, [tangents[i], tangents[i + 1]]).coords;
        step_before = sites.step(i);
    }
    tangents[last] = sites.points[last].coords - tangents[last] * (step_before / T::of(3.0));

    let knots = KnotVector::new(3, [&[u[0]; 3], u, &[u[last]; 3]].concat())?;
    let points = values.into_iter().map(Point::from).collect();
    Ok(BSpline::new(knots, points)?)
}

#[inline(always)]
fn push_open_tangents<T: Scalar, const D: usize>(
    values: &mut Vec<SVector<T, D>>,
    count: usize,
    segment: impl Fn(usize) -> Segment<T, D>,
    ends: [End<T, D>; 2],
) -> Result<(), InterpError> {
    let [head, tail] = end_rows(count, &segment, ends);
    let rows = [[T::zero(), head.own, head.inner]]
        .into_iter()
        .chain((1..count).map(|i| row(segment(i - 1).step, segment(i).step)))
        .chain([[tail.inner, tail.own, T::zero()]]);

    let (first, mut before) = (values.len(), segment(0));
    values.push(head.side);
    values.extend((1..count).map(|i| {
        let after = segment(i);
        right_side(std::mem::replace(&mut before, after), after)
    }));
    values.push(tail.side);
    Ok(Tridiagonal::factor(rows)?.solve(&mut values[first..])?)
}

/// The factors of three neighbouring tangents in the condition for C2 between two steps.
#[inline(always)]
fn row<T: Scalar>(before: T, after: T) -> [T; 3] {
    [after, T::of(2.0) * (before + after), before]
}

#[inline(always)]
fn right_side<T: Scalar, const D: usize>(
    before: Segment<T, D>,
    after: Segment<T, D>,
) -> SVector<T, D> {
    (before.slope * after.step + after.slope * before.step) * T::of(3.0)
}
