//! `dtd completions`

use std::io::{self, Write};

use clap_complete::Shell;

use crate::failure::Outcome;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  dtd completions bash > ~/.local/share/bash-completion/completions/dtd"
)]
pub(crate) struct Args {
    /// The shell that will load the script
    shell: Shell,
}

pub(crate) fn run(args: &Args, mut program: clap::Command) -> Outcome {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(args.shell, &mut program, "dtd", &mut script);
    Ok(io::stdout().write_all(&script)?)
}
