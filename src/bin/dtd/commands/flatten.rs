//! `dtd flatten`

use std::path::PathBuf;

use dtdstream::{Layout, WriteOptions};

use crate::destination::Destination;
use crate::failure::{Failure, Outcome};
use crate::reading::ReadFlags;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd flatten book.dtd\n  dtd flatten --no-comments -o flat.dtd page.xml"
)]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Leave comments out
    #[arg(long)]
    no_comments: bool,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let document = args.read.document(&args.file)?;
    let destination = Destination::new(args.output.as_deref());
    let options = WriteOptions::new().layout(Layout::Flat).bare(true).comments(!args.no_comments);
    let options = options.destination(destination.source());
    destination.write(|out| document.write_to(out, &options).map_err(Failure::of_writer))
}
