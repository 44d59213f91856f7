//! `dtd man`

use std::io::Write;

use clap_mangen::Man;

use crate::failure::{Failure, Outcome};
use crate::output;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dtd man > dtd.1\n  dtd man check | man -l -")]
pub(crate) struct Args {
    /// The command whose page is wanted, instead of the program's
    command: Option<String>,
}

pub(crate) fn run(args: &Args, program: clap::Command) -> Outcome {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let subject = match &args.command {
        Some(name) => program.find_subcommand(name).ok_or_else(|| {
            Failure::Usage(format!("there is no command `{name}`; see `dtd --help`"))
        })?,
        None => &program,
    };
    let mut out = output::stdout();
    Man::new(subject.clone())
        .source(concat!("dtd ", env!("CARGO_PKG_VERSION")))
        .render(&mut out)?;
    Ok(out.flush()?)
}
