//! What settles an ambiguous table, on the command line and in the file dialog.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use fairline_io::{Columns, Decimal, ReadOptions, Separator};

pub const SEPARATORS: [(&str, Separator); 5] = [
    ("comma", Separator::Comma),
    ("semicolon", Separator::Semicolon),
    ("tab", Separator::Tab),
    ("space", Separator::Space),
    ("bar", Separator::Bar),
];
pub const DECIMALS: [(&str, Decimal); 2] = [("point", Decimal::Point), ("comma", Decimal::Comma)];

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Tables")]
pub struct TableOptions {
    /// What the columns mean, such as u,_,x,y
    #[arg(long, value_name = "LIST")]
    pub columns: Option<Columns>,
    /// What stands between the cells
    #[arg(long, value_name = "S", value_parser = named(&SEPARATORS))]
    pub separator: Option<Separator>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = named(&DECIMALS))]
    pub decimal: Option<Decimal>,
}

impl TableOptions {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.columns.clone_from(&self.columns);
        (options.separator, options.decimal) = (self.separator, self.decimal);
        options
    }
}

fn named<T: Copy + Send + Sync>(values: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|(name, _)| *name)).try_map(|given| {
        let found = values.iter().find(|(name, _)| *name == given);
        found.map(|(_, value)| *value).ok_or("unknown name")
    })
}
