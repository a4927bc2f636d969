//! The operations on curves, each one step of the history.

use std::collections::HashSet;
use std::rc::Rc;

use fairline_curves::make_join;
use fairline_io::{BSpline, BlendRecipe, Curve, Entry, JoinKind, Recipe};
use nalgebra::Point3;

use super::editor::slot;
use super::handles::tangent;
use super::names::{free_name, redirect};
use super::recipe::reshape::{like, reversed};
use super::recipe::{choices, points};
use super::{Editor, Handle, Item, Refusal, refuse};

/// The step of the history that a drawing goes on after undoing.
pub const ADD_POINT: &str = "add point";

/// Something to do to the selected curve.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Rename(String),
    Duplicate,
    DeleteCurve,
    /// Removes the selected point, or frees the selected tangent.
    DeletePoint,
    /// Adds a point after the last.
    Append(Point3<f64>),
    /// Adds a data point where the curve passes this parameter; without data points, a knot.
    InsertPoint(f64),
    InsertKnot(f64),
    Split(f64),
    Elevate,
    Reverse,
    /// Replaces the recipe by the knots and control points of its curve.
    Convert,
    /// Adds a curve from this one's end to the start of the curve at that index.
    Blend(usize, JoinKind),
    /// Moves this curve's first control points so that it continues the curve at that index.
    Join(usize, JoinKind),
    /// Smooths the joint of a Bézier spline at the selected control point.
    SmoothJoint(JoinKind),
}

impl Editor {
    /// Adds a curve and selects it. A name that is taken gets a number.
    pub fn add(&mut self, label: &'static str, mut entry: Entry) {
        entry.name = self.free_name(&entry.name);
        self.rearrange(label, |state| {
            (state.selected, state.handle) = (Some(state.entries.len()), None);
            state.entries.push(slot(entry));
        });
    }

    /// A refused command changes nothing.
    pub fn run(&mut self, command: Command) -> Result<(), Refusal> {
        let Some(index) = self.selected_index() else {
            return refuse("select a curve first");
        };
        let item = &self.items()[index];
        let (recipe, shape) = (&item.entry.recipe, || good_spline(item));
        let (label, recipe) = match command {
            Command::Rename(name) => return self.rename(index, name),
            Command::DeletePoint => return self.delete_point(index),
            Command::Split(u) => return self.split(index, u),
            Command::Blend(other, kind) => return self.blend(index, other, kind),
            Command::DeleteCurve => {
                self.rearrange("delete curve", |state| {
                    state.entries.remove(index);
                    (state.selected, state.handle) = (None, None);
                });
                return Ok(());
            }
            Command::Duplicate => {
                self.add("duplicate curve", Entry::clone(&item.entry));
                return Ok(());
            }
            Command::Append(point) => {
                let end = points::of(recipe).len() - usize::from(points::repeats_first(recipe));
                let mut recipe = recipe.clone();
                points::insert(&mut recipe, end, point)?;
                self.change_points(ADD_POINT, index, recipe, end);
                return Ok(());
            }
            Command::InsertPoint(u) if !recipe.data_points().is_empty() => {
                let mut recipe = recipe.clone();
                let at = points::insert_at(&mut recipe, shape()?, u)?;
                self.change_points(ADD_POINT, index, recipe, at);
                return Ok(());
            }
            Command::InsertPoint(u) | Command::InsertKnot(u) => {
                ("insert knot", like(recipe, shape()?.insert_knots(&[u])?)?)
            }
            Command::Elevate => ("elevate degree", like(recipe, shape()?.elevate(1)?)?),
            Command::Reverse => ("reverse", reversed(recipe, shape()?)?),
            Command::Convert => ("convert to B-spline", Recipe::Spline(shape()?.clone())),
            Command::Join(other, kind) => {
                let joined = make_join(good_spline(&self.items()[other])?, shape()?, kind)?;
                ("join", like(recipe, joined)?)
            }
            Command::SmoothJoint(kind) => {
                let (Some(joint), Recipe::Bezier(old)) = (self.joint(), recipe) else {
                    return refuse("select a joint of a Bézier spline first");
                };
                let smooth = shape()?.bezier_spline()?.make_join(joint, kind)?;
                let mut new = old.clone();
                new.control_points = smooth.control_points().to_vec();
                new.control_points.truncate(old.control_points.len());
                ("smooth joint", Recipe::Bezier(new))
            }
        };
        self.edit(label, |entry| entry.recipe = recipe);
        Ok(())
    }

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
                    choices::set_derivative(recipe, index, tangent.derivative_for(to));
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

    /// The number of the Bézier spline's joint that the selected control point is.
    pub fn joint(&self) -> Option<usize> {
        let item = self.selected()?;
        let (Recipe::Bezier(recipe), Handle::Control(index)) = (&item.entry.recipe, self.handle()?)
        else {
            return None;
        };
        let degree = item.spline()?.degree().max(1);
        let is_inner = recipe.closed || (0 < index && index + 1 < recipe.control_points.len());
        (is_inner && index % degree == 0).then_some(index / degree)
    }

    fn free_name(&self, wanted: &str) -> String {
        let names: HashSet<_> = self.items().iter().map(|item| &*item.entry.name).collect();
        free_name(wanted, |name| names.contains(name))
    }

    fn rename(&mut self, index: usize, name: String) -> Result<(), Refusal> {
        let old = self.items()[index].entry.name.clone();
        if name == old {
            return Ok(());
        } else if name.trim().is_empty() {
            return refuse("a curve needs a name");
        } else if self.free_name(&name) != name {
            return refuse(format!("another curve is called {name:?}"));
        }
        self.rearrange("rename", |state| {
            redirect(&mut state.entries, &old, [&name, &name]);
            Rc::make_mut(&mut state.entries[index].1).name = name;
        });
        Ok(())
    }

    /// Gives a curve a recipe with more or fewer points, and selects one of them.
    fn change_points(&mut self, label: &'static str, curve: usize, recipe: Recipe, point: usize) {
        self.rearrange(label, |state| {
            state.handle = Some(Handle::on(&recipe, point));
            Rc::make_mut(&mut state.entries[curve].1).recipe = recipe;
        });
    }

    fn delete_point(&mut self, curve: usize) -> Result<(), Refusal> {
        let mut recipe = self.items()[curve].entry.recipe.clone();
        match (self.handle(), &mut recipe) {
            (None, _) => return refuse("select a point first"),
            (Some(Handle::Tangent(index)), Recipe::Interpolate(through)) => {
                if !through.derivatives.is_empty() {
                    return refuse("this recipe has a derivative at every point");
                }
                choices::free_tangent(through, index);
                self.edit("free tangent", |entry| entry.recipe = recipe);
            }
            (Some(handle), _) => {
                points::remove(&mut recipe, handle.index())?;
                // A neighbour is selected, so that a second Delete does not take the whole curve.
                let next = handle.index().min(points::of(&recipe).len() - 1);
                self.change_points("delete point", curve, recipe, next);
            }
        }
        Ok(())
    }

    fn split(&mut self, index: usize, u: f64) -> Result<(), Refusal> {
        let item = &self.items()[index];
        let spline = good_spline(item)?;
        if spline.is_periodic() {
            let opened = Recipe::Spline(spline.open_at(u)?);
            self.edit("cut open", |entry| entry.recipe = opened);
            return Ok(());
        }
        let (first, second) = spline.split(u)?;
        let mut halves = [Entry::clone(&item.entry), Entry::clone(&item.entry)];
        halves[0].recipe = like(&item.entry.recipe, first)?;
        halves[1].recipe = like(&item.entry.recipe, second)?;
        halves[1].name = self.free_name(&item.entry.name);
        let [first, second] = halves;
        self.rearrange("split", |state| {
            redirect(&mut state.entries, &first.name, [&second.name, &first.name]);
            state.entries[index].1 = Rc::new(first);
            state.entries.insert(index + 1, slot(second));
            state.handle = None;
        });
        Ok(())
    }

    fn blend(&mut self, from: usize, to: usize, kind: JoinKind) -> Result<(), Refusal> {
        let names = [from, to].map(|index| &self.items()[index].entry.name);
        for name in names {
            if self
                .items()
                .iter()
                .filter(|i| i.entry.name == *name)
                .count()
                > 1
            {
                return refuse(format!(
                    "several curves are called {name:?}: rename this one"
                ));
            }
        }
        let recipe = Recipe::Blend(BlendRecipe::new(names[0], names[1], kind));
        self.add("blend", Entry::new("blend", recipe));
        Ok(())
    }
}

fn good_spline(item: &Item) -> Result<&BSpline, Refusal> {
    match (&item.error, item.spline()) {
        (None, Some(spline)) => Ok(spline),
        _ => refuse(format!("mend the error in {:?} first", item.entry.name)),
    }
}
