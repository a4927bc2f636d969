//! `fairline completions`

use clap::{Args, Command};
use clap_complete::Shell;

use crate::error::Result;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  fairline completions bash > ~/.local/share/bash-completion/completions/fairline
  fairline completions fish | source";

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell that will run the script
    shell: Shell,
}

pub fn run(arguments: Arguments, mut program: Command) -> Result {
    // The generator would panic on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut program, "fairline", &mut script);
    output::print(|out| out.write_all(&script))
}
