//! What can be dragged: data points, control points and the tips of tangents.

use fairline_io::{Constraint, Curve, End, InterpolateRecipe, Method, Recipe};
use nalgebra::{Point3, Vector3};

use super::{Editor, Item, Refusal, points, refuse};

/// A point of a curve's recipe, by its index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Handle {
    Data(usize),
    Control(usize),
    /// The tip of the tangent at a data point.
    Tangent(usize),
}

impl Handle {
    pub fn index(self) -> usize {
        let (Self::Data(index) | Self::Control(index) | Self::Tangent(index)) = self;
        index
    }

    /// The handle on the point that defines the recipe, which is a data or a control point.
    pub fn on(recipe: &Recipe, index: usize) -> Self {
        match recipe {
            Recipe::Spline(_) | Recipe::Bezier(_) => Self::Control(index),
            _ => Self::Data(index),
        }
    }

    /// Where it is, if the item has it.
    pub fn place(self, item: &Item) -> Option<Point3<f64>> {
        let recipe = &item.entry.recipe;
        match self {
            Self::Tangent(index) => tangent(item, index).map(|tangent| tangent.tip),
            _ if self != Self::on(recipe, self.index()) => None,
            _ => points::of(recipe).get(self.index()).copied(),
        }
    }
}

/// The tangent at a data point, drawn to where the next Bézier point of a cubic lies.
#[derive(Clone, Copy)]
pub struct Tangent {
    pub index: usize,
    pub base: Point3<f64>,
    pub tip: Point3<f64>,
    /// Whether the recipe sets it. If not, it is the curve's own, and dragging it sets it.
    pub pinned: bool,
    /// The tip's offset over the derivative.
    reach: f64,
}

/// The tangents that the recipe sets, and that of the point `also`.
pub fn tangents(item: &Item, also: Option<usize>) -> Vec<Tangent> {
    let Recipe::Interpolate(recipe) = &item.entry.recipe else {
        return Vec::new();
    };
    let wanted = |&index: &usize| Some(index) == also || pin(recipe, index).is_some();
    tangents_at(item, recipe, (0..recipe.points.len()).filter(wanted))
}

fn tangent(item: &Item, index: usize) -> Option<Tangent> {
    match &item.entry.recipe {
        Recipe::Interpolate(recipe) if index < recipe.points.len() => {
            tangents_at(item, recipe, [index].into_iter()).pop()
        }
        _ => None,
    }
}

fn tangents_at(
    item: &Item,
    recipe: &InterpolateRecipe,
    indices: impl Iterator<Item = usize>,
) -> Vec<Tangent> {
    let mut indices = indices.filter(|&i| takes_tangent(recipe, i)).peekable();
    let values = indices.peek().and_then(|_| point_parameters(recipe));
    let (Some(values), Some(spline)) = (values, item.spline()) else {
        return Vec::new();
    };
    let at = |index: usize| {
        let (base, u) = (recipe.points[index], values[index]);
        // The last point's tangent points back, along the curve.
        let reach = (values.get(index + 1).unwrap_or_else(|| &values[index - 1]) - u) / 3.0;
        let pin = pin(recipe, index);
        let derivative = pin.flatten().unwrap_or_else(|| spline.derivative(u, 1));
        Tangent {
            index,
            base,
            tip: base + derivative * reach,
            pinned: pin.is_some(),
            reach,
        }
    };
    indices.map(at).collect()
}

/// The parameter of every point, merged ones too, and of a closed curve's return.
pub fn point_parameters(recipe: &InterpolateRecipe) -> Option<Vec<f64>> {
    let values = recipe.parameter_values().ok()?;
    if values.len() >= recipe.points.len() + usize::from(recipe.closed) {
        return Some(values);
    }
    let mut site = 0;
    let mut spread = vec![*values.first()?];
    for pair in recipe.points.windows(2) {
        site += usize::from(pair[0] != pair[1]);
        spread.push(*values.get(site)?);
    }
    spread.extend(values.get(site + 1));
    Some(spread)
}

fn takes_tangent(recipe: &InterpolateRecipe, index: usize) -> bool {
    match recipe.method {
        Method::Linear | Method::Polynomial => false,
        Method::BSpline => !recipe.closed && (index == 0 || index + 1 == recipe.points.len()),
        _ => recipe.constraints.get(&index) != Some(&Constraint::Corner),
    }
}

/// Whether the recipe sets the tangent at a point, and to which derivative unless only in direction.
fn pin(recipe: &InterpolateRecipe, index: usize) -> Option<Option<Vector3<f64>>> {
    match (recipe.constraints.get(&index), recipe.start, recipe.end) {
        (Some(&Constraint::Derivative(derivative)), ..) => Some(Some(derivative)),
        (Some(Constraint::Direction(_)), ..) => Some(None),
        (_, End::Clamped(derivative), _) if index == 0 => Some(Some(derivative)),
        (.., End::Clamped(derivative)) if index + 1 == recipe.points.len() => {
            Some(Some(derivative))
        }
        _ => recipe.derivatives.get(index).copied().map(Some),
    }
}

fn set_derivative(recipe: &mut InterpolateRecipe, index: usize, derivative: Vector3<f64>) {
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
    if index == 0 {
        recipe.start = End::default();
    }
    if index + 1 == recipe.points.len() {
        recipe.end = End::default();
    }
}

impl Editor {
    /// Moves the selected handle, as part of a gesture.
    pub fn move_handle(&mut self, to: Point3<f64>) -> Result<(), Refusal> {
        let (Some(item), Some(handle)) = (self.selected(), self.handle()) else {
            return refuse("select a point first");
        };
        if !to.iter().all(|x| x.is_finite()) {
            return refuse("a coordinate must be finite");
        }
        let mut recipe = item.entry.recipe.clone();
        let label = match (handle, &mut recipe) {
            (Handle::Tangent(index), Recipe::Interpolate(recipe)) => {
                if let Some(tangent) = tangent(item, index) {
                    set_derivative(recipe, index, (to - tangent.base) / tangent.reach);
                }
                "move tangent"
            }
            (_, recipe) => {
                points::set(recipe, handle.index(), to)?;
                "move point"
            }
        };
        self.adjust(label, |entry| entry.recipe = recipe);
        Ok(())
    }
}
