//! Who is timed. A new peer is a [`Library`] and a row in [`PEERS`].
//!
//! The inputs are valid by construction, so a library that refuses one panics the benchmark.

#[cfg(feature = "peers")]
mod bspline;
#[cfg(feature = "peers")]
mod curvo;
#[cfg(feature = "peers")]
mod enterpolation;
mod fairline;
#[cfg(feature = "peers")]
mod ndarray_interp;

pub use fairline::Fairline;

use crate::data::{Cubic, Samples};
use crate::job::BoxedJob;

pub const PEERS: &[&dyn Library] = &[
    #[cfg(feature = "peers")]
    &bspline::Bspline,
    #[cfg(feature = "peers")]
    &curvo::Curvo,
    #[cfg(feature = "peers")]
    &enterpolation::Enterpolation,
    #[cfg(feature = "peers")]
    &ndarray_interp::NdarrayInterp,
];

/// A library's fastest way through each kind of work, or `None` where it has no way.
///
/// These methods only set up, and are not timed.
pub trait Library {
    fn name(&self) -> &'static str;

    /// The point at each parameter, from one call each.
    fn single<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>>;

    /// The point at each parameter, given all at once.
    fn batch<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        self.single(curve, parameters)
    }

    /// The point and its first `k` derivatives at each parameter in turn.
    fn derivatives<'a>(
        &self,
        _curve: &Cubic,
        _parameters: &'a [f64],
        _k: usize,
    ) -> Option<BoxedJob<'a>> {
        None
    }

    /// Builds the natural C2 cubic; the answer is its points at [`Samples::probes`].
    fn natural_cubic<'a>(&self, _samples: &'a Samples) -> Option<BoxedJob<'a>> {
        None
    }
}
