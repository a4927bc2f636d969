//! `fairline edit`

use clap::Args;
use fairline_curves::{BSpline, CurveError, Simplified};
use fairline_io::{Document, NamedCurve};

use crate::input::Curves;
use crate::output::{self, CurveOutput};
use crate::{Result, values};

const EXAMPLES: &str = "\
Examples:
  fairline edit keel.ron --insert-knots 0.25,0.5 -o finer.ron
  fairline edit track.ron --remove-knots 0.01 | fairline edit - --trim 100,900 -o sector.svg";

/// Change curves, exactly or within a tolerance
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    edit: Edit,
    #[command(flatten)]
    output: CurveOutput,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct Edit {
    /// Add these knots; the curve stays the same
    #[arg(long, value_name = "U,U,…", value_delimiter = ',', value_parser = values::finite, allow_hyphen_values = true)]
    insert_knots: Option<Vec<f64>>,
    /// Remove knots while the curve moves by at most T
    #[arg(long, value_name = "T", value_parser = values::finite, allow_hyphen_values = true)]
    remove_knots: Option<f64>,
    /// Raise the degree by N; the curve stays the same
    #[arg(long, value_name = "N")]
    elevate: Option<usize>,
    /// Lower the degree by one, if the curve moves by at most T
    #[arg(long, value_name = "T", value_parser = values::finite, allow_hyphen_values = true)]
    reduce: Option<f64>,
    /// Cut into two curves at this parameter
    #[arg(long, value_name = "U", value_parser = values::finite, allow_hyphen_values = true)]
    split: Option<f64>,
    /// Keep the part between two parameters
    #[arg(long, value_name = "A,B", value_parser = values::numbers::<2>, allow_hyphen_values = true)]
    trim: Option<[f64; 2]>,
    /// Run the other way, over the same domain
    #[arg(long)]
    reverse: bool,
}

pub fn run(arguments: Arguments) -> Result {
    arguments
        .curves
        .refuse_to_lose_others(arguments.output.path())?;
    let mut edited = Vec::new();
    for (_, curve) in arguments.curves.load()? {
        let parts = arguments.edit.apply(&curve);
        let parts = parts.map_err(|error| arguments.curves.fault(&curve, error))?;
        let numbered = parts.len() > 1;
        for (number, spline) in (1..).zip(parts) {
            let mut part = NamedCurve::new(&curve.name, spline);
            part.display = curve.display.clone();
            if numbered {
                part.name = format!("{} {number}", curve.name);
            }
            edited.push(part);
        }
    }
    arguments.output.write(&Document::from_curves(edited))
}

impl Edit {
    fn apply(&self, curve: &NamedCurve) -> Result<Vec<BSpline>, CurveError> {
        let spline = &curve.spline;
        let report = |simpler: Simplified<BSpline>| {
            let [before, after] = [spline, &simpler.curve].map(|each| each.control_points().len());
            output::note(format_args!(
                "curve {:?}: {before} control points became {after}, and it moved by at most {:.2e}",
                curve.name, simpler.error
            ));
            simpler.curve
        };
        Ok(vec![if let Some(knots) = &self.insert_knots {
            spline.insert_knots(knots)?
        } else if let Some(tolerance) = self.remove_knots {
            report(spline.remove_knots(tolerance)?)
        } else if let Some(by) = self.elevate {
            spline.elevate(by)?
        } else if let Some(tolerance) = self.reduce {
            report(spline.reduce(tolerance)?)
        } else if let Some(u) = self.split {
            return spline.split(u).map(|(head, tail)| vec![head, tail]);
        } else if let Some([from, to]) = self.trim {
            spline.trim(from..=to)?
        } else {
            spline.reversed()?
        }])
    }
}
