//! Opening what the user names.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use fairline_io::{Columns, Document, NamedCurve, Recipe, Source};

use crate::{Result, output};

/// Reads a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Source> {
    Ok(if path == "-" {
        Source::from_reader("stdin", io::stdin().lock())
    } else {
        Source::open(path)
    }?)
}

/// How to read a table of points.
#[derive(Args)]
pub struct TableOptions {
    /// A table's columns in order, such as u,x,y,z; _ skips one, and later ones are ignored
    ///
    /// Without it the header decides, and without a header two or three columns are coordinates.
    #[arg(long, value_name = "LIST")]
    pub columns: Option<Columns>,
}

/// A file of curves, and which of them to use.
#[derive(Args)]
pub struct Curves {
    /// A scene (.ron), a table of points to interpolate with the defaults, or - for standard input
    #[arg(value_name = "CURVES")]
    path: PathBuf,
    /// Use only the curve with this name, or this index from 0
    #[arg(long, value_name = "NAME|INDEX")]
    curve: Option<String>,
    #[command(flatten)]
    table: TableOptions,
}

impl Curves {
    /// The chosen curves, each with its index in the file.
    pub fn load(&self) -> Result<Vec<(usize, NamedCurve)>> {
        let mut curves = read_curves(&self.path, self.table.columns.as_ref())?;
        Ok(match &self.curve {
            Some(wanted) => {
                let index = find(&curves, wanted)?;
                vec![(index, curves.swap_remove(index))]
            }
            None => curves.into_iter().enumerate().collect(),
        })
    }

    /// The chosen curves with their recipes, except for a blend that has lost its neighbours.
    pub fn document(&self) -> Result<Document> {
        let mut document = read_document(&self.path, self.table.columns.as_ref())?;
        let Some(wanted) = &self.curve else {
            return Ok(document);
        };
        let index = find(&document.curves, wanted)?;
        let mut picked = Document::from_curves(vec![document.curves.swap_remove(index)]);
        let entry = document.scene.curves.swap_remove(index);
        if !matches!(entry.recipe, Recipe::Blend(_)) {
            picked.scene.curves = vec![entry];
        }
        Ok(picked)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn columns(&self) -> Option<&Columns> {
        self.table.columns.as_ref()
    }

    /// A message that names the file and the curve.
    pub fn fault(&self, curve: &NamedCurve, cause: impl Display) -> String {
        let file = if self.path == Path::new("-") {
            Path::new("stdin")
        } else {
            &self.path
        };
        format!("{}, curve {:?}: {cause}", file.display(), curve.name)
    }

    /// Writing one picked curve over its own file would drop the rest.
    pub fn refuse_to_lose_others(&self, output: Option<&Path>) -> Result {
        let output = output.and_then(|path| path.canonicalize().ok());
        if self.curve.is_some() && output.is_some() && output == self.path.canonicalize().ok() {
            let file = self.path.display();
            return Err(format!(
                "{file}: --curve would leave out the file's other curves; write to another file"
            )
            .into());
        }
        Ok(())
    }
}

/// Every curve of a file, after its warnings are shown.
pub fn read_curves(path: &Path, columns: Option<&Columns>) -> Result<Vec<NamedCurve>> {
    Ok(read_document(path, columns)?.curves)
}

fn read_document(path: &Path, columns: Option<&Columns>) -> Result<Document> {
    let document = Document::read(&open(path)?, columns)?;
    document.warnings.iter().for_each(output::warn);
    Ok(document)
}

/// A name goes before an index.
pub fn find(curves: &[NamedCurve], wanted: &str) -> Result<usize> {
    const LISTED: usize = 10;
    let mut named = curves
        .iter()
        .enumerate()
        .filter(|(_, curve)| curve.name == wanted)
        .map(|(index, _)| index);
    match (named.next(), named.next(), wanted.parse()) {
        (Some(one), Some(other), _) => {
            Err(format!("curves {one} and {other} are both named {wanted:?}; give an index").into())
        }
        (Some(index), None, _) => Ok(index),
        (None, _, Ok(index)) if index < curves.len() => Ok(index),
        _ => {
            let listed = curves.iter().enumerate().take(LISTED);
            let mut known: Vec<_> = listed
                .map(|(i, curve)| format!("{i} {:?}", curve.name))
                .collect();
            match curves.len() {
                0 => known.push("none".to_owned()),
                1..=LISTED => {}
                count => known.push(format!("and {} more", count - LISTED)),
            }
            Err(format!(
                "there is no curve {wanted:?}; the file has {}",
                known.join(", ")
            )
            .into())
        }
    }
}
