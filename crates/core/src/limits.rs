//! Sizes that Fairline refuses to go past. [`Scalar::LARGEST`](crate::Scalar::LARGEST) limits
//! magnitudes.

/// The highest polynomial degree.
pub const MAX_DEGREE: usize = 64;

/// The most vertices from one tessellation.
pub const MAX_VERTICES: usize = 100_000_000;

/// The most points or control points in one curve.
pub const MAX_POINTS: usize = 50_000_000;
