//! Every library on awkward input. A result is right or a typed error: never a panic, and never NaN
//! from finite data.
//!
//! Seeded shapes are put at extreme [places](place::Place) and must give what they give at unit
//! size. Each numeric argument is also tried with [extreme values](checks::EXTREMES).

mod bases;
mod checks;
mod closed_forms;
mod curves;
mod files;
mod interpolation;
mod place;
mod queries;
mod shapes;
mod single;
