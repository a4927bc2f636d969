//! Opening what the user names.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use fairline_io::{Columns, Document, NamedCurve, Source};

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
        let document = Document::read(&open(&self.path)?, self.table.columns.as_ref())?;
        document.warnings.iter().for_each(output::warn);
        let mut curves: Vec<_> = document.curves.into_iter().enumerate().collect();
        if let Some(wanted) = &self.curve {
            curves = vec![curves.swap_remove(find(&curves, wanted)?)];
        }
        Ok(curves)
    }
}

/// A name goes before an index.
fn find(curves: &[(usize, NamedCurve)], wanted: &str) -> Result<usize> {
    const LISTED: usize = 10;
    let mut named = curves
        .iter()
        .filter(|(_, curve)| curve.name == wanted)
        .map(|(index, _)| *index);
    match (named.next(), named.next(), wanted.parse()) {
        (Some(one), Some(other), _) => {
            Err(format!("curves {one} and {other} are both named {wanted:?}; give an index").into())
        }
        (Some(index), None, _) => Ok(index),
        (None, _, Ok(index)) if index < curves.len() => Ok(index),
        _ => {
            let listed = curves.iter().take(LISTED);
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
