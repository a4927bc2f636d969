//! From any supported file to curves.

use std::mem::take;
use std::path::Path;

use crate::scene::{self, repeat_warning};
use crate::{
    Columns, Entry, Error, ErrorKind, FitRecipe, Goal, InterpolateRecipe, Method, NamedCurve,
    Parameters, PointTable, Recipe, Scene, Source, Warning,
};

/// Opens a scene (`.ron`), or a table of points as its default interpolation.
///
/// # Errors
/// Those of [`Source::open`] and [`Document::read`].
pub fn load(path: impl AsRef<Path>) -> Result<Document, Error> {
    Document::read(&Source::open(path)?, None)
}

/// An opened file: its recipes, and the curves that they make.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The recipes, to edit or save.
    pub scene: Scene,
    /// One curve for each of the scene's entries, in order.
    pub curves: Vec<NamedCurve>,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

impl Document {
    /// A document whose recipes are the curves' own knots and control points.
    pub fn from_curves(curves: Vec<NamedCurve>) -> Self {
        let entry = |curve: &NamedCurve| Entry {
            name: curve.name.clone(),
            recipe: Recipe::Spline(curve.spline.clone()),
            display: curve.display.clone(),
        };
        Self {
            scene: Scene::new(curves.iter().map(entry).collect()),
            curves,
            warnings: Vec::new(),
        }
    }

    /// Reads and builds a scene or a table of points. `columns` applies to a table only.
    ///
    /// # Errors
    /// The text is malformed, or a curve cannot be built. The error gives the line.
    pub fn read(source: &Source, columns: Option<&Columns>) -> Result<Self, Error> {
        if !source.is_scene() {
            return Self::interpolate(PointTable::read(source, columns)?, |_| {});
        }
        let scene = Scene::read(source)?;
        let mut curves = Vec::new();
        let mut warnings = Vec::new();
        for (index, entry) in scene.curves.iter().enumerate() {
            curves.push(entry.build(&curves, &mut warnings).map_err(|mut error| {
                *error.place = scene::place_of_recipe(source, index);
                error.place.curve = Some(entry.name.clone());
                error
            })?);
        }
        for warning in &mut warnings {
            warning.place.file = source.place().file;
        }
        Ok(Self {
            scene,
            curves,
            warnings,
        })
    }

    /// Makes one curve through a table's points, named after its file.
    ///
    /// `configure` may change the default recipe: an open C2 cubic, on the table's parameters if
    /// it has any. The Hermite methods take the table's derivatives. Repeated points that have to
    /// be merged are left out of the scene, with a warning.
    ///
    /// # Errors
    /// The curve cannot be built. Where one point is at fault, the error gives its line.
    pub fn interpolate(
        mut table: PointTable,
        configure: impl FnOnce(&mut InterpolateRecipe),
    ) -> Result<Self, Error> {
        let mut recipe = InterpolateRecipe::through(take(&mut table.points));
        recipe.parameters = table
            .parameters
            .take()
            .map(Parameters::Given)
            .unwrap_or_default();
        configure(&mut recipe);
        if matches!(recipe.method, Method::Hermite | Method::QuinticHermite) {
            recipe.derivatives = table.derivatives.take().unwrap_or(recipe.derivatives);
        }
        if recipe.method == Method::QuinticHermite {
            let given = table.second_derivatives.take();
            recipe.second_derivatives = given.unwrap_or(recipe.second_derivatives);
        }
        Self::from_table(table, Recipe::Interpolate(recipe))
    }

    /// Makes one curve near a table's points, named after its file.
    ///
    /// `configure` may change the default recipe: an open cubic, with the table's parameters and
    /// weights if it has any.
    ///
    /// # Errors
    /// As for [`interpolate`](Self::interpolate).
    pub fn fit(
        mut table: PointTable,
        goal: Goal,
        configure: impl FnOnce(&mut FitRecipe),
    ) -> Result<Self, Error> {
        let mut recipe = FitRecipe::to(take(&mut table.points), goal);
        recipe.parameters = table
            .parameters
            .take()
            .map(Parameters::Given)
            .unwrap_or_default();
        recipe.weights = table.weights.take().unwrap_or_default();
        configure(&mut recipe);
        Self::from_table(table, Recipe::Fit(recipe))
    }

    /// `table` holds the columns that the recipe did not take.
    fn from_table(table: PointTable, mut recipe: Recipe) -> Result<Self, Error> {
        let (origin, mut warnings) = (table.origin, table.warnings);
        let built = recipe.build(&[]).map_err(|kind| {
            let point = match &kind {
                ErrorKind::Interpolation(error) => error.point_index(),
                _ => None,
            };
            let only_point = (recipe.data_points().len() == 1).then_some(0);
            origin.place(point.or(only_point)).error(kind)
        })?;

        for (is_left, columns, users) in [
            (
                table.derivatives.is_some(),
                "derivatives",
                "the Hermite methods",
            ),
            (
                table.second_derivatives.is_some(),
                "second derivatives",
                "quintic Hermite splines",
            ),
            (table.weights.is_some(), "weights", "fits"),
        ] {
            if is_left {
                let message = format!("the table's {columns} were not used; they are for {users}");
                warnings.push(origin.place(None).warning(message));
            }
        }
        warnings.extend(
            built
                .caution
                .iter()
                .map(|text| origin.place(None).warning(text)),
        );
        if let Some(&first) = built.repeats.first() {
            let message = repeat_warning("this point", &built.repeats);
            warnings.push(origin.place(Some(first)).warning(message));
            // A fit keeps them, as they add weight.
            if let Recipe::Interpolate(recipe) = &mut recipe {
                recipe.drop_repeats(&built.repeats);
            }
        }
        let entry = Entry::new(origin.name, recipe);
        Ok(Self {
            curves: vec![entry.named(built)],
            scene: Scene::new(vec![entry]),
            warnings,
        })
    }
}
