use fairline_curves::{KnotVector, Point};
use fairline_interp::{Fit, Parameters, Smoothing};
use serde::Deserialize;

use crate::input::Outcome;

/// A fit to points in the plane, at given parameters.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Approximation {
    points: Vec<(f64, f64)>,
    parameters: Vec<f64>,
    weights: Option<Vec<f64>>,
    by: Method,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
enum Method {
    Knots { degree: usize, knots: Vec<f64> },
    Smoothing(f64),
}

impl Approximation {
    pub(crate) fn build(&self) -> Outcome {
        let points: Vec<_> = self
            .points
            .iter()
            .map(|&(x, y)| Point::from([x, y, 0.0]))
            .collect();
        let mut fit = Fit::to(&points).parameters(Parameters::Given(self.parameters.clone()));
        if let Some(weights) = &self.weights {
            fit = fit.weights(weights);
        }
        let fitted = match &self.by {
            Method::Knots { degree, knots } => {
                fit.on_knots(KnotVector::new(*degree, knots.clone())?)
            }
            Method::Smoothing(amount) => fit.smooth(Smoothing::Amount(*amount)),
        };
        Ok(fitted?.curve)
    }
}
