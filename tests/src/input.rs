use std::error::Error;
use std::path::PathBuf;

use fairline_io::{
    BSpline, Document, Entry, Parameters, PointTable, ReadOptions, Recipe, Scene, Source,
};
use serde::Deserialize;

use crate::edit::Edit;
use crate::fit::Approximation;

/// What a case makes its curve from.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Input {
    /// A recipe, as in a scene.
    Recipe(Recipe),
    /// The last of these entries, which may refer to those before it.
    Scene(Vec<Entry>),
    /// Least squares on given knots, or a smoothing spline.
    Approximation(Approximation),
    /// Another input's curve after these edits, in order.
    Edited { curve: Box<Input>, edits: Vec<Edit> },
    /// The C2 cubic through a point table, whose path starts at `fixtures`.
    Table {
        path: PathBuf,
        columns: Option<String>,
        #[serde(default)]
        closed: bool,
        parameters: Option<Parameters>,
    },
}

pub(crate) type Outcome = Result<BSpline, Box<dyn Error>>;

impl Input {
    pub(crate) fn build(&self) -> Outcome {
        match self {
            Self::Recipe(recipe) => Ok(Entry::new("case", recipe.clone())
                .build(&[], &mut Vec::new())?
                .into()),
            Self::Scene(entries) => {
                let mut curves = Scene::new(entries.clone()).build(&mut Vec::new())?;
                Ok(curves.pop().ok_or("the scene is empty")?.into())
            }
            Self::Approximation(fit) => fit.build(),
            Self::Edited { curve, edits } => edits
                .iter()
                .try_fold(curve.build()?, |curve, edit| Ok(edit.apply(&curve)?)),
            Self::Table {
                path,
                columns,
                closed,
                parameters,
            } => {
                let source = Source::open(crate::fixtures().join(path))?;
                let options =
                    ReadOptions::default().columns(columns.as_deref().map(str::parse).transpose()?);
                let table = PointTable::read(&source, &options)?;
                let mut document = Document::interpolate(table, |recipe| {
                    recipe.closed = *closed;
                    if let Some(parameters) = parameters {
                        recipe.parameters = parameters.clone();
                    }
                })?;
                Ok(document.curves.remove(0).into())
            }
        }
    }
}
