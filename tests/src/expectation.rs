use fairline_curves::{BSpline, Curve, SVector, Side, evenly_spaced};
use serde::Deserialize;

use crate::input::{Input, Outcome};

/// Up to three coordinates; those left out are zero.
#[derive(Deserialize)]
pub(crate) struct Coordinates(f64, #[serde(default)] f64, #[serde(default)] f64);

/// One thing that must hold of a case's curve.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Expectation {
    /// Checked with de Boor's algorithm and with the prepared evaluator.
    Derivative {
        order: usize,
        at: Vec<f64>,
        values: Vec<Coordinates>,
    },
    ControlPoints(Vec<Coordinates>),
    Breakpoints(Vec<f64>),
    /// Derivatives up to this order are continuous at every breakpoint, a periodic seam included.
    Smooth(usize),
    /// Another input gives the same point at every parameter.
    SameAs(Box<Input>),
    /// No curve is made, and the message holds this text.
    Error(String),
}

impl Expectation {
    pub(crate) fn check(&self, outcome: &Outcome, tolerance: f64) -> Result<(), String> {
        match (self, outcome) {
            (Self::Error(text), Err(error)) if error.to_string().contains(text) => Ok(()),
            (_, Err(error)) => Err(format!("unexpected error: {error}")),
            (_, Ok(curve)) => self.check_curve(curve, tolerance),
        }
    }

    fn check_curve(&self, curve: &BSpline, tolerance: f64) -> Result<(), String> {
        match self {
            Self::Derivative { order, at, values } => {
                compare(
                    at.iter().map(|&u| curve.derivative(u, *order)),
                    vectors(values),
                    tolerance,
                )?;
                let mut rows = vec![SVector::zeros(); at.len() * (order + 1)];
                curve
                    .evaluator()
                    .derivatives_into(at, *order, &mut rows)
                    .map_err(|error| error.to_string())?;
                compare(
                    rows.chunks(order + 1).map(|row| row[*order]),
                    vectors(values),
                    tolerance,
                )
            }
            Self::ControlPoints(points) => compare(
                curve.control_points().iter().map(|point| point.coords),
                vectors(points),
                tolerance,
            ),
            Self::Breakpoints(values) => compare(
                scalars(&curve.knots().breakpoints()),
                scalars(values),
                tolerance,
            ),
            Self::Smooth(highest) => (0..=*highest).try_for_each(|order| {
                let limits = |side| {
                    let breakpoints = curve.knots().breakpoints().into_iter();
                    breakpoints.map(move |u| curve.one_sided_derivative(u, order, side))
                };
                compare(limits(Side::Left), limits(Side::Right), tolerance)
            }),
            Self::SameAs(input) => {
                let other = input.build().map_err(|error| error.to_string())?;
                let [ours, theirs] = [curve, &other]
                    .map(|curve| evenly_spaced(curve.domain(), 101).map(|u| curve.point(u).coords));
                compare(ours, theirs, tolerance)
            }
            Self::Error(text) => Err(format!("a curve was made, not the error {text:?}")),
        }
    }
}

fn vectors(values: &[Coordinates]) -> impl ExactSizeIterator<Item = SVector<f64, 3>> {
    values.iter().map(|&Coordinates(x, y, z)| [x, y, z].into())
}

fn scalars(values: &[f64]) -> impl ExactSizeIterator<Item = SVector<f64, 1>> {
    values.iter().map(|&value| [value].into())
}

fn compare<const D: usize>(
    found: impl ExactSizeIterator<Item = SVector<f64, D>>,
    expected: impl ExactSizeIterator<Item = SVector<f64, D>>,
    tolerance: f64,
) -> Result<(), String> {
    if found.len() != expected.len() || found.len() == 0 {
        return Err(format!(
            "found {} values, expected {}",
            found.len(),
            expected.len()
        ));
    }
    for (index, (found, expected)) in found.zip(expected).enumerate() {
        if !(found - expected)
            .iter()
            .all(|error| error.abs() <= tolerance)
        {
            return Err(format!("value {index} is {found:?}, not {expected:?}"));
        }
    }
    Ok(())
}
