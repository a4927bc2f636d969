//! Tests of the public API, against closed forms and naive second methods.

mod bspline_basis;
mod knots;
mod solvers;
