//! Four coordinates side by side in one SIMD register.

use std::any::Any;
use std::array::from_fn;

use fairline_core::Scalar;
use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f64x4};

pub(super) const LANES: usize = 4;

/// Up to four coordinates in memory; more dimensions take several.
pub(super) type Quad<T> = [T; LANES];

/// Group `group` of `coordinates`, padded with zeros.
#[inline(always)]
pub(super) fn pack<T: Scalar>(group: usize, coordinate: impl Fn(usize) -> Option<T>) -> Quad<T> {
    from_fn(|lane| coordinate(group * LANES + lane).unwrap_or_default())
}

/// A list of quads that starts on a cache line, so that a piece touches as few as it can.
#[derive(Clone, Debug)]
pub(super) struct Table<T> {
    values: Vec<T>,
    padding: usize,
}

impl<T: Scalar> Table<T> {
    pub(super) fn with_capacity(quads: usize) -> Self {
        const LINE: usize = 64;
        let mut values = Vec::<T>::with_capacity(quads * LANES + LINE);
        let padding = values.as_ptr().align_offset(LINE).min(LINE);
        values.resize(padding, T::zero());
        Self { values, padding }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, quad: Quad<T>) {
        self.values.extend_from_slice(&quad);
    }

    #[inline(always)]
    pub(super) fn quads(&self) -> &[Quad<T>] {
        self.values[self.padding..].as_chunks().0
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
    /// `a b + c`, never fused, so that every processor and every path gives the same bits.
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
                // Read lane by lane, the compiler would drop the padding and split the load.
                let own = (quad as &dyn Any).downcast_ref::<[$float; LANES]>();
                $register::from_slice(self.0, own.expect("the register has the scalar's type"))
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
                a * b + c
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

/// Arithmetic that needs no choice of level, which would cost more than it saves on one point.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl<T: Scalar> Lanes<T> for Plain {
    type Register = [T; LANES];

    #[inline(always)]
    fn load(self, quad: &Quad<T>) -> [T; LANES] {
        *quad
    }

    #[inline(always)]
    fn splat(self, value: T) -> [T; LANES] {
        [value; LANES]
    }

    #[inline(always)]
    fn mul(self, a: [T; LANES], b: [T; LANES]) -> [T; LANES] {
        from_fn(|i| a[i] * b[i])
    }

    #[inline(always)]
    fn div(self, a: [T; LANES], b: [T; LANES]) -> [T; LANES] {
        from_fn(|i| a[i] / b[i])
    }

    #[inline(always)]
    fn mul_add(self, a: [T; LANES], b: [T; LANES], c: [T; LANES]) -> [T; LANES] {
        from_fn(|i| a[i] * b[i] + c[i])
    }

    #[inline(always)]
    fn unload(self, register: [T; LANES]) -> [T; LANES] {
        register
    }
}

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
