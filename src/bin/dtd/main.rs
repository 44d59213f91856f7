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

// Building only the chosen command's flags saves memory at every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Check documents against their DTDs
    Validate(validate::Args),
    /// Print a document so that it needs no DTD
    ///
    /// Entities are expanded, defaults are written out and the DOCTYPE is dropped. Comments and
    /// instructions stay. The output is UTF-8.
    Expand(expand::Args),
    /// Print the declarations and other events, as they are read
    Events(events::Args),
    /// Count what is written, summed over the files
    Stats(stats::Args),
    /// Print the whole document, or its schema, as JSON
    Dump(dump::Args),
    /// Print one self-contained DTD, with its modules pulled in
    ///
    /// Sections are decided, parameter entities and overridden declarations are dropped, and relative
    /// system ids are rewritten to hold from the output's folder. The output is UTF-8.
    Flatten(flatten::Args),
    /// Report every validity error and likely mistake in a DTD
    Check(check::Args),
    /// Describe one element: its documentation, content, attributes, parents and place
    Show(show::Args),
    /// Print which element may hold which, in Graphviz's DOT language
    Graph(graph::Args),
    /// Write a DTD's documentation as a static site
    ///
    /// The site works from disk, with no network: open index.html. A second run replaces the files of
    /// the first and touches no others, and a run that fails leaves the folder as it was.
    Doc(doc::Args),
    /// Say what a new version of a DTD changes, and whether that breaks documents
    ///
    /// It compares meaning, not text. Each breaking change comes with a small document that was valid
    /// and no longer is. The exit status is 1 if there is such a change.
    Diff(diff::Args),
    /// Write a DTD in another language
    ///
    /// The result accepts what the DTD accepts, and refuses the rest as far as its language can.
    /// Warnings tell where it cannot.
    Convert(convert::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
    /// Print a manual page, in roff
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
