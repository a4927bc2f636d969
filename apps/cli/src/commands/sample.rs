//! `fairline sample`

use std::io::{self, Write};

use clap::{ArgGroup, Args, value_parser};
use fairline_curves::limits::MAX_DEGREE;
use fairline_curves::{BSpline, Curve, SVector, evenly_spaced};
use fairline_io::CsvWriter;

use crate::input::Curves;
use crate::output::{self, TableOutput};
use crate::{Result, values};

/// Parameters evaluated at a time, so that memory does not grow with the output.
const BATCH: usize = 4096;

const EXAMPLES: &str = "\
Examples:
  fairline sample track.ron --count 1000 -o track.csv
  fairline sample scene.ron --curve keel --at -0.5,0,2 --derivatives 2";

/// Print points and derivatives of curves as CSV
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("where").required(true))]
pub struct Arguments {
    #[command(flatten)]
    curves: Curves,
    /// Spread N parameters evenly over each curve's domain, both ends included
    #[arg(long, value_name = "N", group = "where", allow_negative_numbers = true)]
    count: Option<std::num::NonZeroUsize>,
    /// Use these parameters; outside its domain a closed curve wraps and an open one continues
    #[arg(
        long,
        value_name = "U,U,…",
        group = "where",
        value_delimiter = ',',
        allow_hyphen_values = true,
        value_parser = values::finite
    )]
    at: Vec<f64>,
    /// Add the first K derivatives with respect to u, as dx,dy,dz,ddx,…
    #[arg(
        long,
        value_name = "K",
        default_value_t = 0,
        allow_negative_numbers = true,
        value_parser = value_parser!(u8).range(0..=MAX_DEGREE as i64)
    )]
    derivatives: u8,
    #[command(flatten)]
    output: TableOutput,
}

pub fn run(arguments: Arguments) -> Result {
    let order = usize::from(arguments.derivatives);
    let curves = arguments.curves.load()?;
    let splines: Vec<_> = curves
        .into_iter()
        .map(|(index, curve)| (index, curve.spline))
        .collect();
    for (index, spline) in splines.iter().filter(|(_, spline)| !spline.is_periodic()) {
        let domain = spline.domain();
        if let Some(u) = arguments.at.iter().find(|u| !domain.contains(u)) {
            let (start, end) = domain.into_inner();
            output::warn(format_args!(
                "{u:?} is outside the domain of curve {index}, {start:?} to {end:?}, so the curve's end was extended"
            ));
        }
    }
    arguments.output.write(|out| {
        let axes = (0..=order).flat_map(|k| ["x", "y", "z"].map(|axis| "d".repeat(k) + axis));
        let mut table = CsvWriter::new(
            out,
            ["curve", "u"].map(String::from).into_iter().chain(axes),
        )?;
        splines
            .iter()
            .try_for_each(|(index, spline)| match arguments.count {
                Some(count) => {
                    let parameters = evenly_spaced(spline.domain(), count.get());
                    write_rows(&mut table, *index, spline, parameters, order)
                }
                None => write_rows(
                    &mut table,
                    *index,
                    spline,
                    arguments.at.iter().copied(),
                    order,
                ),
            })
    })
}

fn write_rows(
    table: &mut CsvWriter<impl Write>,
    index: usize,
    spline: &BSpline,
    mut parameters: impl Iterator<Item = f64>,
    order: usize,
) -> io::Result<()> {
    let evaluator = spline.evaluator();
    let mut vectors = Vec::new();
    loop {
        let batch: Vec<f64> = parameters.by_ref().take(BATCH).collect();
        if batch.is_empty() {
            return Ok(());
        }
        vectors.resize(batch.len() * (order + 1), SVector::zeros());
        evaluator
            .derivatives_into(&batch, order, &mut vectors)
            .map_err(io::Error::other)?;
        for (&u, row) in batch.iter().zip(vectors.chunks(order + 1)) {
            let numbers = row.iter().flatten().copied();
            if !numbers.clone().all(f64::is_finite) {
                return Err(io::Error::other(format!(
                    "curve {index} overflows at u = {u:?}"
                )));
            }
            table.row([index as f64, u].into_iter().chain(numbers))?;
        }
    }
}
