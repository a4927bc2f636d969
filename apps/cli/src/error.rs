//! What ends a command.

use std::error::Error;
use std::fmt;
use std::process::ExitCode;

/// An error is bad input, unless it is a [`Usage`].
pub type Result<T = (), E = Box<dyn Error>> = std::result::Result<T, E>;

/// Arguments that cannot go together, whatever the files hold, in a way that clap cannot tell.
#[derive(Debug)]
struct Usage(String);

impl fmt::Display for Usage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Error for Usage {}

pub fn bad_usage<T>(message: impl Into<String>) -> Result<T> {
    Err(Usage(message.into()).into())
}

pub fn exit_code(error: &(dyn Error + 'static)) -> ExitCode {
    ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
}
