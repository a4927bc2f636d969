//! From any supported file to curves.

use std::path::Path;

use crate::{Entry, Error, ErrorKind, Format, NamedCurve, Recipe, Scene, Source, Warning};

/// What settles an ambiguous table of points. Other formats need no options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What the columns mean, in place of the header.
    #[cfg(feature = "table")]
    pub columns: Option<crate::Columns>,
    /// What stands between cells.
    #[cfg(feature = "table")]
    pub separator: Option<crate::Separator>,
    /// The decimal mark. The other mark may then group thousands.
    #[cfg(feature = "table")]
    pub decimal: Option<crate::Decimal>,
}

/// Opens a file of any [`Format`], with the default options.
///
/// # Errors
/// Those of [`Source::open`] and [`Document::read`].
pub fn load(path: impl AsRef<Path>) -> Result<Document, Error> {
    Document::read(&Source::open(path)?, &ReadOptions::default())
}

/// An opened file: its recipes, and the curves that they make.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The recipes and the unit. A scene file is written from these.
    pub scene: Scene,
    /// One curve for each of the scene's entries, in order. Every other format is written from
    /// these, so [build](Scene::build) them again after changing a recipe.
    pub curves: Vec<NamedCurve>,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

impl Document {
    /// A document whose recipes are the curves' own knots and control points.
    ///
    /// ```
    /// use fairline_io::{BSpline, Document, Format, NamedCurve, Unit, nalgebra::{self, point}};
    ///
    /// let bore = BSpline::circle(point![0.0, 0.0], 4.0)?;
    /// let mut document = Document::from_curves(vec![NamedCurve::new("bore", bore.to_dimension())]);
    /// document.scene.unit = Some(Unit::Millimetre);
    ///
    /// let mut drawing = Vec::new();
    /// let losses = document.write(Format::Dxf, &Default::default(), &mut drawing)?;
    /// assert!(losses.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    /// Reads a file of any [`Format`]. A table of points becomes its default interpolation.
    ///
    /// # Errors
    /// The text is malformed, or a scene's curve cannot be built. The error gives the line. A bad
    /// entity in a drawing is only a warning.
    pub fn read(source: &Source, options: &ReadOptions) -> Result<Self, Error> {
        let reader: Reader = match source.format() {
            #[cfg(feature = "scene")]
            Format::Scene => |source, _| crate::scene::read(source),
            #[cfg(feature = "step")]
            Format::Step => |source, _| crate::step::read(source),
            #[cfg(feature = "svg")]
            Format::Svg => |source, _| crate::svg::read(source),
            #[cfg(feature = "dxf")]
            Format::Dxf => |source, _| crate::dxf::read(source),
            #[cfg(feature = "table")]
            Format::Table => |source, options| {
                Self::interpolate(crate::PointTable::read(source, options)?, |_| {})
            },
            _ => |source, _| {
                Err(source
                    .place()
                    .error(ErrorKind::NotReadable(source.format())))
            },
        };
        reader(source, options)
    }
}

type Reader = fn(&Source, &ReadOptions) -> Result<Document, Error>;
