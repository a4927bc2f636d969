//! Four coordinates side by side in one SIMD register.

use fairline_core::Scalar;
use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f64x4};

pub(super) const LANES: usize = 4;

/// Up to four coordinates in memory; more dimensions take several.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub(super) struct Quad<T>(pub [T; LANES]);

impl<T: Scalar> Quad<T> {
    /// Group `group` of `coordinates`, padded with zeros.
    #[inline(always)]
    pub(super) fn pack(group: usize, coordinate: impl Fn(usize) -> Option<T>) -> Self {
        Self(std::array::from_fn(|lane| {
            coordinate(group * LANES + lane).unwrap_or_default()
        }))
    }
}

/// The arithmetic of the kernels, at one SIMD level. `T` is the register's own element type, so
/// the conversions vanish.
pub(super) trait Lanes<T>: Copy {
    type Register: Copy;

    fn load(self, quad: &Quad<T>) -> Self::Register;
    fn splat(self, value: T) -> Self::Register;
    fn mul(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn div(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// `a b + c`, fused where the processor can.
    fn mul_add(self, a: Self::Register, b: Self::Register, c: Self::Register) -> Self::Register;
    fn unload(self, register: Self::Register) -> [T; LANES];
}

macro_rules! lanes {
    ($name:ident, $register:ident, $float:ty) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name<S>(pub S);

        impl<T: Scalar, S: Simd> Lanes<T> for $name<S> {
            type Register = $register<S>;

            #[inline(always)]
            fn load(self, quad: &Quad<T>) -> $register<S> {
                let lane = |i: usize| quad.0[i].as_f64() as $float;
                $register::load_array(self.0, [lane(0), lane(1), lane(2), lane(3)])
            }

            #[inline(always)]
            fn splat(self, value: T) -> $register<S> {
                $register::splat(self.0, value.as_f64() as $float)
            }

            #[inline(always)]
            fn mul(self, a: $register<S>, b: $register<S>) -> $register<S> {
                a * b
            }

            #[inline(always)]
            fn div(self, a: $register<S>, b: $register<S>) -> $register<S> {
                a / b
            }

            #[inline(always)]
            fn mul_add(self, a: $register<S>, b: $register<S>, c: $register<S>) -> $register<S> {
                a.mul_add(b, c)
            }

            #[inline(always)]
            fn unload(self, register: $register<S>) -> [T; LANES] {
                let [a, b, c, d] = register.to_array();
                [
                    T::of(a.into()),
                    T::of(b.into()),
                    T::of(c.into()),
                    T::of(d.into()),
                ]
            }
        }
    };
}

lanes!(Single, f32x4, f32);
lanes!(Double, f64x4, f64);

/// Runs `$body` with `$lanes` bound to the arithmetic for `$scalar` at the SIMD level `$level`.
macro_rules! with_lanes {
    ($level:expr, $scalar:ty, $lanes:ident => $body:expr) => {
        fearless_simd::dispatch!($level, simd => if const { size_of::<$scalar>() == 4 } {
            let $lanes = $crate::evaluator::lanes::Single(simd);
            $body
        } else {
            let $lanes = $crate::evaluator::lanes::Double(simd);
            $body
        })
    };
}
pub(super) use with_lanes;

/// Copies a register's lanes to their place among `coordinates`, dropping the padding.
#[inline(always)]
pub(super) fn scatter<T: Copy, const D: usize>(
    group: usize,
    lanes: [T; LANES],
    coordinates: &mut [T; D],
) {
    for (lane, value) in lanes.into_iter().enumerate() {
        if let Some(slot) = coordinates.get_mut(group * LANES + lane) {
            *slot = value;
        }
    }
}
