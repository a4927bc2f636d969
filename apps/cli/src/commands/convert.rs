//! `fairline convert`

use clap::Args;

use crate::Result;
use crate::input::Curves;
use crate::output::CurveOutput;

const EXAMPLES: &str = "\
Examples:
  fairline convert scene.ron -o picture.svg
  fairline convert scene.ron --curve keel -o keel.ron";

/// Write a file's curves in another format
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    output: CurveOutput,
}

pub fn run(arguments: Arguments) -> Result {
    arguments
        .curves
        .refuse_to_lose_others(arguments.output.path())?;
    arguments.output.write(&arguments.curves.document()?)
}
