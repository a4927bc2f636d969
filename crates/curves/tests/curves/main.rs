//! The public API, as a user calls it.

mod calculus;
mod exact_edits;
mod laws;
mod shapes;
mod power_form;
mod simplification;
mod specimens;
