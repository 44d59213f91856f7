//! `dtd dump`

use std::io::Write;
use std::path::PathBuf;

use dtdstream::Schema;

use crate::failure::Outcome;
use crate::output;
use crate::reading::ReadFlags;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dtd dump book.dtd\n  dtd dump --schema book.dtd")]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// Print the merged view: each element once, with its attributes, children and parents
    #[arg(long)]
    schema: bool,
    /// There is one format
    #[arg(long = "format", value_name = "FORMAT", value_parser = ["json"])]
    _format: Option<String>,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let document = args.read.document(&args.file)?;
    let mut out = output::stdout();
    if args.schema {
        output::json_line(&mut out, &Schema::new(&document))?;
    } else {
        output::json_line(&mut out, &document)?;
    }
    Ok(out.flush()?)
}
