//! Changes one choice of a recipe, and with it the others that would stand in its way.

use fairline_curves::KnotVector;
use fairline_io::{BSpline, Curve, End, FitRecipe, Goal, InterpolateRecipe, Knots, Method};
use fairline_io::{Constraint, Parameters, Recipe};
use nalgebra::{Point3, Vector3};

use super::points;
use crate::model::Refusal;
use crate::model::geometry::{around, round_length, size};

fn is_hermite(method: Method) -> bool {
    matches!(method, Method::Hermite | Method::QuinticHermite)
}

pub fn takes_ends(method: Method) -> bool {
    !is_hermite(method) && !matches!(method, Method::Linear | Method::Polynomial)
}

/// Whether it takes corners and tangents at single points.
pub fn takes_constraints(method: Method) -> bool {
    takes_ends(method) && method != Method::BSpline
}

pub fn takes_tangent(recipe: &InterpolateRecipe, index: usize) -> bool {
    let is_last = index + 1 == recipe.points.len();
    match recipe.method {
        // A repeat of the first point has that point's tangent.
        _ if is_last && recipe.closed && recipe.points.first() == recipe.points.last() => false,
        Method::Linear | Method::Polynomial => false,
        Method::BSpline => !recipe.closed && (index == 0 || is_last),
        _ => recipe.constraints.get(&index) != Some(&Constraint::Corner),
    }
}

/// A Hermite method takes the derivatives that it lacks from `shape`, so the curve stays alike.
pub fn set_method(recipe: &mut InterpolateRecipe, method: Method, shape: Option<&BSpline>) {
    let derivatives = |recipe: &InterpolateRecipe, order| {
        let values = points::parameters(recipe).unwrap_or_default();
        let values = values.into_iter().take(recipe.points.len());
        values
            .filter_map(|u| Some(shape?.derivative(u, order)))
            .collect()
    };
    if is_hermite(method) && recipe.derivatives.is_empty() {
        recipe.derivatives = derivatives(recipe, 1);
    } else if !is_hermite(method) {
        recipe.derivatives.clear();
    }
    if method != Method::QuinticHermite {
        recipe.second_derivatives.clear();
    } else if recipe.second_derivatives.is_empty() {
        recipe.second_derivatives = derivatives(recipe, 2);
    }
    if !takes_ends(method) {
        (recipe.start, recipe.end) = Default::default();
    }
    if !takes_constraints(method) {
        recipe.constraints.clear();
    }
    if method != Method::BSpline {
        (recipe.degree, recipe.knots) = (None, Knots::default());
    }
    recipe.method = method;
}

pub fn set_closed(recipe: &mut InterpolateRecipe, closed: bool) {
    recipe.closed = closed;
    (recipe.start, recipe.end) = (End::default(), End::default());
}

pub fn set_derivative(recipe: &mut InterpolateRecipe, index: usize, derivative: Vector3<f64>) {
    let is_open = !recipe.closed;
    match (
        recipe.constraints.get_mut(&index),
        recipe.derivatives.get_mut(index),
    ) {
        (Some(Constraint::Direction(old) | Constraint::Derivative(old)), _) | (_, Some(old)) => {
            *old = derivative;
        }
        _ if is_open && index == 0 => recipe.start = End::Clamped(derivative),
        _ if is_open && index + 1 == recipe.points.len() => recipe.end = End::Clamped(derivative),
        _ => {
            recipe
                .constraints
                .insert(index, Constraint::Derivative(derivative));
        }
    }
}

/// Leaves the tangent at a point to the method again.
pub fn free_tangent(recipe: &mut InterpolateRecipe, index: usize) {
    recipe.constraints.remove(&index);
    if index == 0 && matches!(recipe.start, End::Clamped(_)) {
        recipe.start = End::default();
    }
    if index + 1 == recipe.points.len() && matches!(recipe.end, End::Clamped(_)) {
        recipe.end = End::default();
    }
}

pub fn set_corner(recipe: &mut InterpolateRecipe, index: usize, is_corner: bool) {
    match is_corner {
        true => recipe.constraints.insert(index, Constraint::Corner),
        false => recipe.constraints.remove(&index),
    };
}

/// The values that the rule gives the points, as a start for typing others.
pub fn given_parameters(recipe: &InterpolateRecipe) -> Parameters {
    let mut values = points::parameters(recipe).unwrap_or_default();
    values.resize(recipe.points.len(), 0.0);
    Parameters::Given(values)
}

/// A round tolerance of about a hundredth of the points' size.
pub fn default_tolerance(points: &[Point3<f64>]) -> f64 {
    round_length(size(&around(points.iter().copied())) / 100.0)
}

/// A fit to the points of an interpolation, or the reverse.
pub fn other_kind(recipe: &Recipe) -> Option<Recipe> {
    match recipe {
        Recipe::Interpolate(old) => {
            let goal = Goal::Tolerance(default_tolerance(&old.points));
            let mut new = FitRecipe::to(old.points.clone(), goal);
            (new.closed, new.parameters) = (old.closed, old.parameters.clone());
            Some(Recipe::Fit(new))
        }
        Recipe::Fit(old) => {
            let mut new = InterpolateRecipe::through(old.points.clone());
            (new.closed, new.parameters) = (old.closed, old.parameters.clone());
            Some(Recipe::Interpolate(new))
        }
        _ => None,
    }
}

/// The same control points and weights, on evenly spaced knots.
pub fn with_form(spline: &BSpline, degree: usize, periodic: bool) -> Result<BSpline, Refusal> {
    let weights = spline.weights().map(<[f64]>::to_vec);
    points::uniform(degree, periodic, spline.control_points().to_vec(), weights)
}

pub fn with_knots(spline: &BSpline, knots: Vec<f64>) -> Result<BSpline, Refusal> {
    let knots = match spline.is_periodic() {
        true => KnotVector::periodic(spline.degree(), knots),
        false => KnotVector::new(spline.degree(), knots),
    };
    let weights = spline.weights().map(<[f64]>::to_vec);
    points::spline(knots?, spline.control_points().to_vec(), weights)
}

/// The weight of a point, if the recipe is of a kind that has weights.
pub fn weight(recipe: &Recipe, index: usize) -> Option<f64> {
    Some(weights(recipe)?.get(index).copied().unwrap_or(1.0))
}

fn weights(recipe: &Recipe) -> Option<&[f64]> {
    match recipe {
        Recipe::Spline(spline) => Some(spline.weights().unwrap_or_default()),
        Recipe::Bezier(recipe) => Some(recipe.weights.as_deref().unwrap_or_default()),
        Recipe::Fit(recipe) => Some(&recipe.weights),
        _ => None,
    }
}

pub fn set_weight(recipe: &mut Recipe, index: usize, weight: f64) -> Result<(), Refusal> {
    let mut all = weights(recipe).unwrap_or_default().to_vec();
    all.resize(points::of(recipe).len(), 1.0);
    all[index] = weight;
    let all = all.iter().any(|&weight| weight != 1.0).then_some(all);
    match recipe {
        Recipe::Spline(spline) => {
            *spline = points::spline(
                spline.knots().clone(),
                spline.control_points().to_vec(),
                all,
            )?;
        }
        Recipe::Bezier(recipe) => recipe.weights = all,
        Recipe::Fit(recipe) => recipe.weights = all.unwrap_or_default(),
        _ => {}
    }
    Ok(())
}
