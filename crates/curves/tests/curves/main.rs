//! The public API, as a user calls it.

mod calculus;
mod exact_edits;
mod laws;
mod power_form;
mod shapes;
mod simplification;
mod specimens;
