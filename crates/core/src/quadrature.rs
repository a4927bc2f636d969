//! Integrals of smooth functions.

use std::array::from_fn;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

use crate::Scalar;

/// The positive nodes of the 15-point Kronrod rule on `[−1, 1]`, after its centre. Every other one
/// is a node of the 7-point Gauss rule.
const NODES: [f64; 8] = [
    0.0,
    0.207_784_955_007_898_47,
    0.405_845_151_377_397_2,
    0.586_087_235_467_691_1,
    0.741_531_185_599_394_5,
    0.864_864_423_359_769_1,
    0.949_107_912_342_758_5,
    0.991_455_371_120_812_6,
];
/// The centre is taken from both sides, so it has half its weight here and in [`GAUSS`].
const KRONROD: [f64; 8] = [
    0.209_482_141_084_727_83 / 2.0,
    0.204_432_940_075_298_89,
    0.190_350_578_064_785_4,
    0.169_004_726_639_267_9,
    0.140_653_259_715_525_92,
    0.104_790_010_322_250_18,
    0.063_092_092_629_978_55,
    0.022_935_322_010_529_225,
];
const GAUSS: [f64; 4] = [
    0.417_959_183_673_469_4 / 2.0,
    0.381_830_050_505_118_9,
    0.279_705_391_489_276_67,
    0.129_484_966_168_869_7,
];

/// An integral, and how far off it may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate<T = f64> {
    /// The integral.
    pub value: T,
    /// The difference from a coarser rule. On a smooth function the true error is far smaller.
    pub error: T,
}

/// The integral of `f` by the 15-point Gauss–Kronrod rule, which is exact up to degree 23. Where
/// the error is too large, halve the range.
///
/// ```
/// use fairline_core::quadrature::gauss_kronrod;
///
/// let area = gauss_kronrod(f64::sin, 0.0..=std::f64::consts::PI);
/// assert!((area.value - 2.0).abs() < 1e-15 && area.error < 1e-10);
/// ```
#[inline(always)]
pub fn gauss_kronrod<T: Scalar>(f: impl Fn(T) -> T, range: RangeInclusive<T>) -> Estimate<T> {
    let (start, end) = range.into_inner();
    let half = (end - start) * T::of(0.5);
    let pairs: [T; 8] = from_fn(|i| {
        let inset = half * T::of(1.0 - NODES[i]);
        f(start + inset) + f(end - inset)
    });
    let kronrod = (0..8).fold(T::zero(), |sum, i| sum + pairs[i] * T::of(KRONROD[i]));
    let gauss = (0..4).fold(T::zero(), |sum, i| sum + pairs[2 * i] * T::of(GAUSS[i]));
    Estimate {
        value: kronrod * half,
        error: ((kronrod - gauss) * half).abs(),
    }
}

/// The nodes and weights on `[0, 1]` that integrate degree `2 count − 1` exactly.
///
/// ```
/// let rule = fairline_core::quadrature::gauss_legendre(3);
/// let integral: f64 = rule.iter().map(|(x, weight)| x.powi(5) * weight).sum();
/// assert!((integral - 1.0 / 6.0).abs() < 1e-15);
/// ```
pub fn gauss_legendre(count: usize) -> Vec<(f64, f64)> {
    let n = count as f64;
    let value_and_slope = |x: f64| {
        let (before, value) = (1..count).map(|k| k as f64).fold((1.0, x), |(a, b), k| {
            (b, ((2.0 * k + 1.0) * x * b - k * a) / (k + 1.0))
        });
        (value, n * (x * value - before) / (x * x - 1.0))
    };
    let node = |i: usize| {
        let mut x = (PI * (i as f64 + 0.75) / (n + 0.5)).cos();
        for _ in 0..6 {
            let (value, slope) = value_and_slope(x);
            x -= value / slope;
        }
        (
            0.5 * (1.0 - x),
            1.0 / ((1.0 - x * x) * value_and_slope(x).1.powi(2)),
        )
    };
    (0..count).map(node).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_rules_are_exact_up_to_their_degrees() {
        for degree in 0..=23 {
            let found = gauss_kronrod(|x: f64| x.powi(degree), -1.0..=1.0);
            let exact = f64::from(1 - degree % 2) * 2.0 / f64::from(degree + 1);
            assert!((found.value - exact).abs() < 1e-15);
            assert_eq!(found.error < 1e-15, degree <= 13 || degree % 2 == 1);
        }
    }
}
