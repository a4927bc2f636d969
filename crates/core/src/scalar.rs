use nalgebra::RealField;

mod sealed {
    pub trait Sealed {}
}

/// A floating-point type that curves are made of: `f32` or `f64`.
pub trait Scalar: RealField + Copy + Default + sealed::Sealed {
    /// The gap between 1 and the next larger value.
    const EPSILON: Self;
    /// The smallest positive value with full precision.
    const MIN_POSITIVE: Self;
    /// The largest magnitude of a coordinate, knot or weight: 1e150 for `f64`, 1e18 for `f32`.
    /// Below it, squared distances and weighted points cannot overflow.
    const LARGEST: Self;

    /// The nearest value to `value`.
    fn of(value: f64) -> Self;

    /// The same value as an `f64`.
    fn as_f64(self) -> f64;

    /// The nearest value to `count`.
    #[inline(always)]
    fn of_count(count: usize) -> Self {
        Self::of(count as f64)
    }

    /// Whether this is a number no larger in magnitude than [`LARGEST`](Self::LARGEST).
    #[inline(always)]
    fn is_in_range(self) -> bool {
        self.abs() <= Self::LARGEST
    }
}

macro_rules! scalar {
    ($float:ident, $largest:expr) => {
        impl sealed::Sealed for $float {}

        impl Scalar for $float {
            const EPSILON: Self = $float::EPSILON;
            const MIN_POSITIVE: Self = $float::MIN_POSITIVE;
            const LARGEST: Self = $largest;

            #[inline(always)]
            fn of(value: f64) -> Self {
                value as $float
            }

            #[inline(always)]
            fn as_f64(self) -> f64 {
                self.into()
            }
        }
    };
}

scalar!(f32, 1e18);
scalar!(f64, 1e150);
