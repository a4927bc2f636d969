//! `fairline blend`

use std::path::{Path, PathBuf};

use clap::Args;
use fairline_curves::{Curve, JoinKind, blend};
use fairline_io::{Document, NamedCurve};

use crate::error::{Result, bad_usage};
use crate::input::{self, TableOptions};
use crate::output::CurveOutput;

const EXAMPLES: &str = "\
Examples:
  fairline blend straight.ron bend.ron --continuity g2 -o transition.ron
  fairline blend hull.ron hull.ron --curve keel --curve stem --continuity g3";

/// Make the curve that leads from the end of one curve to the start of another
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file with the curve that the blend leaves
    first: PathBuf,
    /// The file with the curve that the blend joins
    second: PathBuf,
    /// c1 or c2 for equal derivatives; g1, g2 or g3 for equal tangent, curvature or its rate too
    #[arg(long, value_name = "C")]
    continuity: JoinKind,
    /// The curve to take from FIRST, and if given again the one from SECOND
    #[arg(long, value_name = "NAME|INDEX")]
    curve: Vec<String>,
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    output: CurveOutput,
}

pub fn run(arguments: Arguments) -> Result {
    if arguments.curve.len() > 2 {
        return bad_usage(
            "--curve picks one curve from each of the two files, so give it at most twice",
        );
    }
    let first = input::read(&arguments.first, &arguments.table)?;
    // Standard input can be read only once.
    let second = if arguments.second == arguments.first {
        first.clone()
    } else {
        input::read(&arguments.second, &arguments.table)?
    };
    let unit = input::common_unit(&first, &second)?;
    let first = only(&arguments.first, first.curves, arguments.curve.first())?;
    let second = only(&arguments.second, second.curves, arguments.curve.get(1))?;
    let bridge = blend(&first.spline, &second.spline, arguments.continuity)?;
    let name = format!("{} to {}", first.name, second.name);
    let curve = NamedCurve::new(name, bridge.as_bspline().clone());
    let mut document = Document::from_curves(vec![curve]);
    document.scene.unit = unit;
    arguments.output.write(&document)
}

fn only(path: &Path, mut curves: Vec<NamedCurve>, wanted: Option<&String>) -> Result<NamedCurve> {
    let index = match (wanted, curves.len()) {
        (Some(wanted), _) => input::find(&curves, wanted)?,
        (None, 1) => 0,
        (None, count) => {
            let advice = "pick with --curve, once for each file";
            return Err(
                format!("{}: there are {count} curves; {advice}", input::name(path)).into(),
            );
        }
    };
    Ok(curves.swap_remove(index))
}
