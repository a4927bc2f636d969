use std::error::Error;

use fairline_curves::{BSpline, Curve, Join, Point, SVector, Side, evenly_spaced};
use serde::Deserialize;

use crate::compare::{Coordinates, Tolerance, equal};
use crate::input::{Input, Outcome};

/// One thing that must hold of a case's curve. `docs/fixtures.md` describes each.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Expectation {
    Derivative {
        order: usize,
        at: Vec<f64>,
        values: Vec<Coordinates>,
    },
    DeBoorPoints {
        at: f64,
        rounds: Vec<Vec<Coordinates>>,
    },
    Tangent {
        at: Vec<f64>,
        values: Vec<Coordinates>,
    },
    Curvature {
        at: Vec<f64>,
        values: Vec<f64>,
    },
    Frame {
        at: f64,
        axes: Vec<Coordinates>,
    },
    Degree(usize),
    ControlPoints(Vec<Coordinates>),
    Weights(Vec<f64>),
    Knots(Vec<f64>),
    Breakpoints(Vec<f64>),
    Greville(Vec<f64>),
    Basis {
        at: f64,
        values: Vec<f64>,
    },
    Smooth(usize),
    Joins(Vec<ExpectedJoin>),
    SameAs(Box<Input>),
    Within {
        tolerance: Tolerance,
        expect: Vec<Expectation>,
    },
    Error(String),
}

/// A join's class as it is displayed, and its defects.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ExpectedJoin {
    at: f64,
    class: String,
    #[serde(default)]
    gap: f64,
    #[serde(default)]
    angle: f64,
}

type Verdict = Result<(), Box<dyn Error>>;

impl Expectation {
    pub(crate) fn check(&self, outcome: &Outcome, tolerance: Tolerance) -> Verdict {
        match (self, outcome) {
            (Self::Error(text), Err(error)) if error.to_string().contains(text) => Ok(()),
            (_, Err(error)) => Err(format!("unexpected error: {error}").into()),
            (_, Ok(curve)) => self.check_curve(curve, tolerance),
        }
    }

    fn check_curve(&self, curve: &BSpline, tolerance: Tolerance) -> Verdict {
        let knots = curve.knots();
        match self {
            Self::Derivative { order, at, values } => {
                for (method, found) in derivatives_by_every_method(curve, *order, at)? {
                    let verdict = tolerance.vectors(found, values);
                    verdict.map_err(|fault| format!("order {order} by {method}: {fault}"))?;
                }
            }
            Self::DeBoorPoints { at, rounds } => {
                let found = curve.de_boor_points(*at);
                equal(found.len(), rounds.len())?;
                for (found, round) in found.iter().zip(rounds) {
                    tolerance.vectors(positions(found), round)?;
                }
            }
            Self::Tangent { at, values } => {
                tolerance.vectors(at.iter().map(|&u| curve.tangent(u)), values)?;
            }
            Self::Curvature { at, values } => {
                tolerance.scalars(at.iter().map(|&u| curve.curvature(u)), values)?;
            }
            Self::Frame { at, axes } => {
                let frame = curve.frenet_frame(*at);
                tolerance.vectors([frame.tangent, frame.normal, frame.binormal], axes)?;
            }
            Self::Degree(degree) => equal(curve.degree(), *degree)?,
            Self::ControlPoints(points) => {
                tolerance.vectors(positions(curve.control_points()), points)?;
            }
            Self::Weights(values) => {
                tolerance.scalars(curve.weights().unwrap_or_default().to_vec(), values)?;
            }
            Self::Knots(values) => tolerance.scalars(knots.defining_knots().to_vec(), values)?,
            Self::Breakpoints(values) => tolerance.scalars(knots.breakpoints(), values)?,
            Self::Greville(values) => tolerance.scalars(knots.greville(), values)?,
            Self::Basis { at, values } => {
                let mut found = vec![0.0; knots.dimension()];
                for (index, value) in knots.basis(*at).iter() {
                    found[index] += value;
                }
                tolerance.scalars(found, values)?;
            }
            Self::Smooth(highest) => {
                for order in 0..=*highest {
                    let [left, right] = [Side::Left, Side::Right].map(|side| {
                        let breakpoints = knots.breakpoints().into_iter();
                        breakpoints.map(move |u| curve.one_sided_derivative(u, order, side))
                    });
                    tolerance.compare(left, right)?;
                }
            }
            Self::Joins(joins) => {
                let found = curve.joins(Default::default());
                equal(found.len(), joins.len())?;
                for (found, join) in found.iter().zip(joins) {
                    join.check(found, tolerance)?;
                }
            }
            Self::SameAs(input) => {
                let other = input.build()?;
                let [ours, theirs] = [curve, &other]
                    .map(|curve| evenly_spaced(curve.domain(), 101).map(|u| curve.point(u).coords));
                tolerance.compare(ours, theirs)?;
            }
            Self::Within { tolerance, expect } => {
                for expectation in expect {
                    expectation.check_curve(curve, *tolerance)?;
                }
            }
            Self::Error(text) => {
                return Err(format!("a curve was made, not the error {text:?}").into());
            }
        }
        Ok(())
    }
}

impl ExpectedJoin {
    fn check(&self, found: &Join, tolerance: Tolerance) -> Result<(), String> {
        equal(&found.continuity.to_string(), &self.class)?;
        let angle = found.angle.ok_or("a piece at the join stands still")?;
        tolerance.scalars(
            [found.parameter, found.gap, angle],
            &[self.at, self.gap, self.angle],
        )
    }
}

type Vectors = Vec<SVector<f64, 3>>;

fn positions(points: &[Point<f64, 3>]) -> Vectors {
    points.iter().map(|point| point.coords).collect()
}

fn derivatives_by_every_method(
    curve: &BSpline,
    order: usize,
    at: &[f64],
) -> Result<Vec<(&'static str, Vectors)>, Box<dyn Error>> {
    let evaluator = curve.evaluator();
    let mut rows = vec![SVector::zeros(); at.len() * (order + 1)];
    evaluator.derivatives_into(at, order, &mut rows)?;
    let mut results = vec![
        (
            "de Boor",
            at.iter().map(|&u| curve.derivative(u, order)).collect(),
        ),
        (
            "derivatives_into",
            rows.chunks(order + 1).map(|row| row[order]).collect(),
        ),
    ];
    if order == 0 {
        let mut points = vec![Point::origin(); at.len()];
        evaluator.points_into(at, &mut points)?;
        results.push(("points_into", positions(&points)));
    }
    Ok(results)
}
