use std::error::Error;
use std::path::PathBuf;

use fairline_io::{BSpline, Document, Entry, Parameters, PointTable, Recipe, Source};
use serde::Deserialize;

/// What a case makes its curve from.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Input {
    /// A recipe, as in a scene.
    Recipe(Recipe),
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
                .spline),
            Self::Table {
                path,
                columns,
                closed,
                parameters,
            } => {
                let source = Source::open(crate::fixtures().join(path))?;
                let columns = columns.as_deref().map(str::parse).transpose()?;
                let table = PointTable::read(&source, columns.as_ref())?;
                let mut document = Document::interpolate(table, |recipe| {
                    recipe.closed = *closed;
                    if let Some(parameters) = parameters {
                        recipe.parameters = parameters.clone();
                    }
                })?;
                Ok(document.curves.remove(0).spline)
            }
        }
    }
}
