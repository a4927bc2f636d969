//! Reads the files named on the command line.

use std::path::PathBuf;

use crate::error::Error;
use crate::model::Figure;

/// The curves of all the files, in order. Warnings go to standard error.
pub fn figures(files: &[PathBuf]) -> Result<Vec<Figure>, Error> {
    let mut figures = Vec::new();
    for file in files {
        let document = fairline_io::load(file).map_err(explain)?;
        for warning in &document.warnings {
            eprintln!("warning: {warning}");
        }
        for curve in document.curves {
            figures.push(Figure::new(curve, figures.len()));
        }
    }
    if figures.is_empty() {
        return Err(Error::NoCurves(names(files)));
    }
    Ok(figures)
}

/// Some table errors advise an option that only the command line has.
fn explain(error: fairline_io::Error) -> Error {
    if error.kind().to_string().contains("--columns") {
        Error::NeedsColumns(error)
    } else {
        error.into()
    }
}

/// The files' names, without their folders.
pub fn names(files: &[PathBuf]) -> String {
    let names = files
        .iter()
        .map(|file| file.file_name().unwrap_or_default().to_string_lossy());
    names.collect::<Vec<_>>().join(", ")
}
