//! `dtd doc`

use std::path::PathBuf;

use dtdstream::{Schema, Source};

use crate::failure::{Failure, Outcome};
use crate::reading::ReadFlags;
use crate::{element, site};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  dtd doc book.dtd -o site")]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// The folder for the site, which is made if it is missing
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    if args.output.as_os_str() == "-" {
        return Err(Failure::Usage(
            "a site needs a folder, and cannot go to standard output".into(),
        ));
    }
    let document = element::document_with_origins(&args.read, &args.file)?;
    let first = document.iter().find_map(|node| node.location());
    let source = first.map_or_else(|| Source::from_path(&args.file), |at| at.source().clone());
    Ok(site::write(&Schema::new(&document), &source, &args.output)?)
}
