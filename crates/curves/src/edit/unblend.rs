use fairline_core::{Blend, Homogeneous, Scalar};

use crate::weighted::Weighted;

/// Undoes a corner cut, as knot removal and degree reduction both must.
///
/// Finds the polygon `q`, with one point less than `cut` and the same ends, whose leg `i` has
/// `cut[i + 1]` at the fraction `ratios[i]`, by least squares. The ratios fall. Two points with no
/// ratio give their mean. A weight of the result may be negative.
pub(super) fn unblend<T: Scalar, const D: usize>(
    cut: &[Weighted<T, D>],
    ratios: &[T],
) -> Vec<Weighted<T, D>> {
    let (first, last, legs) = (cut[0], cut[cut.len() - 1], ratios.len());
    if legs == 0 {
        return vec![first.blend(last, T::of(0.5))];
    }
    let lift = |each: &Weighted<T, D>| Homogeneous::new(each.point - first.point, each.weight);
    let mut cut: Vec<_> = cut.iter().map(lift).collect();

    // There is one equation too many. Solving from both ends towards this one divides by no ratio
    // below a half.
    let spare = ratios.partition_point(|&ratio| ratio >= T::of(0.5));
    let spare = spare.min(legs - 1);
    let solve = |cut: &[Homogeneous<T, D>]| {
        let mut q = [&cut[..=spare], &cut[spare + 2..]].concat();
        for i in 0..spare {
            q[i + 1] = q[i].blend(cut[i + 1], T::one() / ratios[i]);
        }
        for i in (spare + 1..legs).rev() {
            q[i] = q[i + 1].blend(cut[i + 1], T::one() / (T::one() - ratios[i]));
        }
        q
    };
    let q = solve(&cut);
    let residual = cut[spare + 1] - q[spare].blend(q[spare + 1], ratios[spare]);

    // The least residual lies along the one direction that no polygon's cut has a part in.
    let mut direction = vec![T::one(); legs];
    for i in (0..spare).rev() {
        direction[i] = direction[i + 1] * (ratios[i + 1] - T::one()) / ratios[i];
    }
    for i in spare + 1..legs {
        direction[i] = direction[i - 1] * ratios[i - 1] / (ratios[i] - T::one());
    }
    let square = direction.iter().fold(T::zero(), |sum, &x| sum + x * x);
    for (point, &part) in cut[1..].iter_mut().zip(&direction) {
        *point = *point - residual * (part / square);
    }

    let lower = |each: Homogeneous<T, D>| Weighted {
        point: first.point + each.position(),
        weight: each.weight,
    };
    let mut points: Vec<_> = solve(&cut).into_iter().map(lower).collect();
    (points[0], points[legs]) = (first, last);
    points
}
