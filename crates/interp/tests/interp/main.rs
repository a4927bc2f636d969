//! Tests of the public API, against closed forms and defining properties.

mod bad_input;
mod c2;
mod piecewise;
mod properties;
