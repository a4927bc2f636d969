//! What the readers of drawings share: a list of curves, and an account of all that is not in it.

use std::collections::BTreeMap;
use std::fmt::Display;

use fairline_curves::limits::MAX_POINTS;

use crate::error::excerpt;
use crate::{Document, Error, ErrorKind, NamedCurve, Place, Source, Unit, Warning};

/// The deepest nesting of blocks, groups or references.
pub(crate) const MAX_NESTING: usize = 64;

/// So many warnings and kinds are listed; the rest are counted.
const LISTED: usize = 20;

/// Copies may make this many control points, or one for each byte of a larger file.
const LEAST_BUDGET: usize = 4_000_000;
/// The memory that a curve takes beside its control points, counted in those.
const COST_OF_A_CURVE: usize = 10;

/// What [`Import::add`] spends on a curve.
pub(crate) fn cost_of(spline: &crate::BSpline, name: &str) -> usize {
    spline.control_points().len() + name.len() / 16 + COST_OF_A_CURVE
}

/// A drawing that is being read.
pub(crate) struct Import<'a> {
    source: &'a Source,
    curves: Vec<NamedCurve>,
    budget: usize,
    spent: usize,
    skipped: BTreeMap<String, usize>,
    warnings: Vec<Warning>,
    unlisted: usize,
    pub unit: Option<Unit>,
}

impl<'a> Import<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            curves: Vec::new(),
            budget: source.text().len().clamp(LEAST_BUDGET, MAX_POINTS),
            spent: 0,
            skipped: BTreeMap::new(),
            warnings: Vec::new(),
            unlisted: 0,
            unit: None,
        }
    }

    /// Adds a curve. It fails once a small file has multiplied into more than memory should hold.
    pub fn add(&mut self, line: usize, curve: NamedCurve) -> Result<(), Error> {
        self.spend(line, cost_of(&curve.spline, &curve.name))?;
        self.curves.push(curve);
        Ok(())
    }

    /// The index that the next curve will have.
    pub fn count(&self) -> usize {
        self.curves.len()
    }

    /// Counts work that makes no curve, such as following a reference, so that it cannot run away.
    pub fn spend(&mut self, line: usize, control_points: usize) -> Result<(), Error> {
        self.foresee(line, control_points)?;
        self.spent += control_points;
        Ok(())
    }

    /// Fails if so much could not be spent.
    pub fn foresee(&self, line: usize, control_points: usize) -> Result<(), Error> {
        if self.spent.saturating_add(control_points) > self.budget {
            return Err(self
                .place(line)
                .error(ErrorKind::TooMuchGeometry(self.budget)));
        }
        Ok(())
    }

    /// Counts one thing that is left out or not applied, such as `TEXT` or `assembly placement`.
    pub fn skip(&mut self, kind: &str) {
        let is_listed = self.skipped.len() < LISTED || self.skipped.contains_key(kind);
        let kind = if is_listed {
            excerpt(kind)
        } else {
            "other".to_owned()
        };
        *self.skipped.entry(kind).or_default() += 1;
    }

    /// Reports a fault that loses one entity at most.
    pub fn warn(&mut self, line: usize, message: impl Display) {
        if self.warnings.len() < LISTED {
            self.warnings
                .push(self.place(line).warning(message.to_string()));
        } else {
            self.unlisted += 1;
        }
    }

    /// A fault that ends the reading.
    pub fn malformed(&self, line: usize, message: impl Display) -> Error {
        self.place(line)
            .error(ErrorKind::Malformed(message.to_string()))
    }

    pub fn finish(mut self) -> Document {
        let mut note = |message: String| self.warnings.push(self.source.place().warning(message));
        if self.unlisted > 0 {
            note(format!("{} more warnings are not shown", self.unlisted));
        }
        if !self.skipped.is_empty() {
            let counts: Vec<_> = self
                .skipped
                .iter()
                .map(|(kind, n)| format!("{n} × {}", kind.escape_debug()))
                .collect();
            note(format!("skipped {}", counts.join(", ")));
        }
        if self.curves.is_empty() {
            note("there are no curves".to_owned());
        }
        Document {
            curves: self.curves,
            unit: self.unit,
            warnings: self.warnings,
        }
    }

    fn place(&self, line: usize) -> Place {
        self.source.place().on_line(line)
    }
}
