//! Point tables, scene files and drawings of Fairline curves.
//!
//! | To | Use |
//! |---|---|
//! | open any supported file as curves | [`load`] |
//! | read points from CSV or columns of text | [`PointTable`] |
//! | read, edit, build or save a scene | [`Scene`], [`Recipe`] |
//! | draw curves | [`write_svg`] |
//! | write numbers as CSV | [`CsvWriter`] |
//! | replace a file only once the new one is whole | [`write_atomically`] |
//!
//! ```
//! use fairline_io::{Curve, Document, Point, Source};
//!
//! let source = Source::new("arch.csv", "x,y\n0,0\n3,4\n6,0\n");
//! let document = Document::read(&source, None)?;
//! let arch = &document.curves[0].spline;
//! assert_eq!(arch.domain(), 0.0..=10.0);
//! assert!((arch.point(5.0) - Point::from([3.0, 4.0, 0.0])).norm() < 1e-14);
//! # Ok::<(), fairline_io::Error>(())
//! ```

mod csv;
mod document;
mod error;
mod output;
mod scene;
mod source;
mod svg;
mod table;

pub use csv::CsvWriter;
pub use document::{Document, load};
pub use error::{Error, ErrorKind, Place, Warning};
pub use fairline_curves::{BSpline, Curve, CurveError, JoinError, JoinKind, Point, SVector};
pub use fairline_interp::{Constraint, End, InterpError, Knots, Parameters};
pub use output::write_atomically;
pub use scene::{
    BezierRecipe, BlendRecipe, Color, Entry, FitErrors, FitRecipe, Goal, InterpolateRecipe, Method,
    NamedCurve, Recipe, Scene, Style,
};
pub use source::{MAX_FILE_BYTES, Source};
pub use svg::write_svg;
pub use table::{Column, Columns, PointTable, TableError};

/// Files always hold three coordinates; planar data has `z = 0`.
type Point3 = Point<f64, 3>;
type Vector3 = SVector<f64, 3>;
