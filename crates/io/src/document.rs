//! From any supported file to curves.

use std::path::Path;

use crate::{
    CurveError, Error, ErrorKind, Format, NamedCurve, ReadOptions, Scene, Source, Unit, Warning,
};

/// Opens a file of any [`Format`], with the default options.
///
/// # Errors
/// Those of [`Source::open`] and [`Document::read`].
pub fn load(path: impl AsRef<Path>) -> Result<Document, Error> {
    Document::read(&Source::open(path)?, &ReadOptions::default())
}

/// The curves of a file, to be read, changed and [saved](Self::save) in any format.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The curves, in the file's order.
    pub curves: Vec<NamedCurve>,
    /// The unit of length, if it is known. Setting it scales nothing.
    pub unit: Option<Unit>,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

impl Document {
    /// A document of these curves, with no unit.
    ///
    /// ```
    /// use fairline_io::{BSpline, Document, Format, NamedCurve, Unit, nalgebra::{self, point}};
    ///
    /// let bore = BSpline::circle(point![0.0, 0.0], 4.0)?;
    /// let mut document = Document::from_curves(vec![NamedCurve::new("bore", bore.to_dimension())]);
    /// document.unit = Some(Unit::Millimetre);
    ///
    /// let mut drawing = Vec::new();
    /// let losses = document.write(Format::Dxf, &Default::default(), &mut drawing)?;
    /// assert!(losses.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_curves(curves: Vec<NamedCurve>) -> Self {
        Self {
            curves,
            unit: None,
            warnings: Vec::new(),
        }
    }

    /// The scene that builds these curves. Each has its recipe if that still makes it, and otherwise
    /// its knots and control points.
    pub fn to_scene(&self) -> Scene {
        let entry = |(index, curve): (usize, &NamedCurve)| curve.entry(&self.curves[..index]);
        let mut scene = Scene::new(self.curves.iter().enumerate().map(entry).collect());
        scene.unit = self.unit;
        scene
    }

    /// Scales the curves from their unit to another, which costs them their recipes. Curves with no
    /// unit are taken to be in it already.
    ///
    /// # Errors
    /// A coordinate would be out of range. The document is then as it was.
    pub fn convert_to(&mut self, unit: Unit) -> Result<(), CurveError> {
        if let Some(old) = self.unit.filter(|&old| old != unit) {
            let scaled = |curve: &NamedCurve| curve.scaled(old.millimetres() / unit.millimetres());
            self.curves = self.curves.iter().map(scaled).collect::<Result<_, _>>()?;
        }
        self.unit = Some(unit);
        Ok(())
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
