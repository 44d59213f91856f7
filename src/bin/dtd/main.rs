//! `dtd`: reads, checks and converts DTDs. It uses only the library's public API.

mod commands;
mod destination;
mod document_flags;
mod element;
mod failure;
mod file_list;
mod groups;
mod gzip;
mod in_order;
mod json_events;
mod message;
mod output;
mod progress;
mod reading;
mod report;
mod site;
mod size;
mod source_lines;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::{
    check, completions, convert, diff, doc, dump, events, expand, flatten, graph, man, show, stats,
    validate,
};

const EXAMPLES: &str = "\
Examples:
  dtd validate *.xml                  Check documents against their DTDs
  dtd expand JMdict.gz                Print a document so that it needs no DTD
  dtd events book.dtd                 List what a DTD declares, modules included
  dtd events --format json page.xml   The same for a document's DOCTYPE, as JSON
  cat huge.dtd | dtd stats -          Count declarations, in little memory
  dtd check book.dtd                  Find what is wrong in it
  dtd show book.dtd chapter           Describe one element
  dtd flatten book.dtd -o flat.dtd    Make one file of a modular DTD
  dtd doc book.dtd -o site            Write its documentation as a static site
  dtd diff old.dtd new.dtd            Say whether a new version breaks documents
  dtd convert --to rnc book.dtd       Write it as RELAX NG

Exit status: 0 for success, 1 for a fault in the input, 2 for a wrong call.";

/// Read, check and convert XML document type definitions (DTDs), and validate documents with them.
#[derive(Parser)]
#[command(name = "dtd", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Validate(validate::Args),
    Expand(expand::Args),
    Events(events::Args),
    Stats(stats::Args),
    Dump(dump::Args),
    Flatten(flatten::Args),
    Check(check::Args),
    Show(show::Args),
    Graph(graph::Args),
    Doc(doc::Args),
    Diff(diff::Args),
    Convert(convert::Args),
    Completions(completions::Args),
    Man(man::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Validate(args) => validate::run(&args),
        Command::Expand(args) => expand::run(&args),
        Command::Events(args) => events::run(&args),
        Command::Stats(args) => stats::run(&args),
        Command::Dump(args) => dump::run(&args),
        Command::Flatten(args) => flatten::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Show(args) => show::run(&args),
        Command::Graph(args) => graph::run(&args),
        Command::Doc(args) => doc::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
        Command::Man(args) => man::run(&args, Cli::command()),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
