//! From any supported file to curves.

use std::path::Path;

use crate::scene::{self, repeat_warning};
use crate::{
    Columns, Entry, Error, InterpolateRecipe, NamedCurve, Parameters, PointTable, Recipe, Scene,
    Source, Warning,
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
    /// it has any. Repeated points that have to be merged are left out of the scene, with a
    /// warning.
    ///
    /// # Errors
    /// The curve cannot be built. Where one point is at fault, the error gives its line.
    pub fn interpolate(
        table: PointTable,
        configure: impl FnOnce(&mut InterpolateRecipe),
    ) -> Result<Self, Error> {
        let PointTable {
            points,
            parameters,
            mut warnings,
            origin,
            ..
        } = table;
        let mut recipe = InterpolateRecipe::through(points);
        if let Some(values) = parameters {
            recipe.parameters = Parameters::Given(values);
        }
        configure(&mut recipe);
        let only_point = (recipe.points.len() == 1).then_some(0);
        let (spline, repeats) = recipe
            .build()
            .map_err(|e| origin.place(e.point_index().or(only_point)).error(e))?;
        if let Some(&first) = repeats.first() {
            warnings.push(
                origin
                    .place(Some(first))
                    .warning(repeat_warning("this point", &repeats)),
            );
            let mut indices = 0..;
            recipe.points.retain(|_| {
                indices
                    .next()
                    .is_some_and(|i| repeats.binary_search(&i).is_err())
            });
        }
        let entry = Entry::new(origin.name, Recipe::Interpolate(recipe));
        let curves = vec![entry.with_spline(spline)];
        Ok(Self {
            scene: Scene::new(vec![entry]),
            curves,
            warnings,
        })
    }
}
