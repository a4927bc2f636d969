//! `fairline interpolate`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use fairline_io::{Document, End, Method, Parameters, PointTable};

use crate::input::{self, TableOptions};
use crate::output::{self, CurveOutput};
use crate::{Result, values};

const EXAMPLES: &str = "\
Examples:
  fairline interpolate airfoil.dat -o airfoil.svg
  fairline interpolate track.csv --closed --parameters centripetal -o track.ron
  fairline interpolate flight.txt --columns u,x,y,z --start clamped=0,0,-1 --end natural";

/// Make a smooth curve through a table of points
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A table of points (CSV, or columns of text), or - for standard input
    points: PathBuf,
    /// The kind of curve
    #[arg(long, value_name = "M", default_value = "c2")]
    method: MethodName,
    /// The parameter at each point [default: given if there is a u column, else chord]
    #[arg(long, value_name = "P")]
    parameters: Option<ParametersName>,
    /// The condition at both ends: not-a-knot (the default), natural, quadratic, bessel, cubic,
    /// clamped=X,Y,Z (first derivative) or second=X,Y,Z (second derivative)
    #[arg(long, value_name = "E", value_parser = values::end, conflicts_with_all = ["start", "end"])]
    ends: Option<End>,
    /// The condition at the first point, as for --ends
    #[arg(long, value_name = "E", value_parser = values::end)]
    start: Option<End>,
    /// The condition at the last point, as for --ends
    #[arg(long, value_name = "E", value_parser = values::end)]
    end: Option<End>,
    /// Return smoothly to the first point
    #[arg(long, conflicts_with_all = ["ends", "start", "end"])]
    closed: bool,
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    output: CurveOutput,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// The cubic spline with a continuous second derivative
    C2,
}

#[derive(Clone, Copy, ValueEnum)]
enum ParametersName {
    /// Steps equal to the distances between the points
    Chord,
    /// Steps of 1
    Uniform,
    /// Square roots of the distances; tighter at sharp turns
    Centripetal,
    /// Distances, lengthened where the points turn
    Foley,
    /// The table's u column
    Given,
}

pub fn run(arguments: Arguments) -> Result {
    let columns = arguments.table.columns.as_ref();
    let table = PointTable::read(&input::open(&arguments.points)?, columns)?;
    if table.derivatives.is_some() || table.second_derivatives.is_some() || table.weights.is_some()
    {
        output::warn("the method c2 does not use the table's derivatives or weights");
    }
    let parameters = match arguments.parameters {
        Some(ParametersName::Chord) => Some(Parameters::Chord),
        Some(ParametersName::Uniform) => Some(Parameters::Uniform),
        Some(ParametersName::Centripetal) => Some(Parameters::Centripetal),
        Some(ParametersName::Foley) => Some(Parameters::Foley),
        Some(ParametersName::Given) if table.parameters.is_none() => {
            let file = arguments.points.display();
            let advice = "name one in the header, or as in --columns u,x,y,z";
            return Err(format!("{file}: --parameters given needs a u column; {advice}").into());
        }
        Some(ParametersName::Given) | None => None,
    };
    let document = Document::interpolate(table, |recipe| {
        recipe.method = match arguments.method {
            MethodName::C2 => Method::C2,
        };
        recipe.closed = arguments.closed;
        recipe.start = arguments.start.or(arguments.ends).unwrap_or_default();
        recipe.end = arguments.end.or(arguments.ends).unwrap_or_default();
        if let Some(parameters) = parameters {
            recipe.parameters = parameters;
        }
    })?;
    document.warnings.iter().for_each(output::warn);
    arguments.output.write(&document)
}
