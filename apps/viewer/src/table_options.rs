//! What settles an ambiguous table, on the command line and in the file dialog.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use fairline_io::{Columns, Decimal, ReadOptions, Separator};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Tables")]
pub struct TableOptions {
    /// A table's columns in order, such as u,x,y,z; _ skips one, and later ones are ignored
    #[arg(long, value_name = "LIST")]
    pub columns: Option<Columns>,
    /// What stands between the cells
    #[arg(long, value_name = "S", value_parser = one_of(Separator::ALL, Separator::name))]
    pub separator: Option<Separator>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = one_of(Decimal::ALL, Decimal::name))]
    pub decimal: Option<Decimal>,
}

impl TableOptions {
    pub fn read_options(&self) -> ReadOptions {
        ReadOptions::default()
            .columns(self.columns.clone())
            .separator(self.separator)
            .decimal(self.decimal)
    }
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(move |chosen| {
        all.iter()
            .copied()
            .find(|&each| name(each) == chosen)
            .ok_or("unknown name")
    })
}
