//! `dtd convert`

use std::fs;
use std::path::PathBuf;

use clap::ValueEnum;
use dtdstream::{Schema, generate};

use crate::destination::Destination;
use crate::element;
use crate::failure::{Failure, Outcome};
use crate::message::{Message, Messages};
use crate::reading::ReadFlags;

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Language {
    /// Rust types that read and write the documents
    Rust,
    /// RELAX NG, in the XML syntax
    Rng,
    /// RELAX NG, in the compact syntax
    Rnc,
    /// XML Schema 1.0, with a file for each namespace
    Xsd,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  dtd convert --to rust -o src/book.rs book.dtd
  dtd convert --to rnc book.dtd
  dtd convert --to xsd --from book -o book.xsd book.dtd")]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// The language to write
    #[arg(long, value_name = "LANGUAGE")]
    to: Language,
    /// An element that may be the root; may be repeated [default: the DOCTYPE's, or else any]
    #[arg(long, value_name = "ELEMENT")]
    from: Vec<String>,
    /// The namespace of a prefix, or with none of plain element names; may be repeated
    #[arg(long, value_name = "PREFIX=URI", value_parser = binding)]
    namespace: Vec<(String, String)>,
    /// Have Rust types derive serde's Serialize and Deserialize
    #[arg(long)]
    serde: bool,
    /// Write to this file, with any others that it needs beside it. All are replaced, or none
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    read: ReadFlags,
}

fn binding(text: &str) -> Result<(String, String), &'static str> {
    let (prefix, uri) = text.split_once('=').ok_or("expected PREFIX=URI, or =URI")?;
    Ok((prefix.to_owned(), uri.to_owned()))
}

pub(crate) fn run(args: &Args) -> Outcome {
    refuse_misuse(args)?;
    let document = args.read.opener()?.recording_origins().document(&args.file)?;
    let schema = Schema::new(&document);
    let destination = Destination::new(args.output.as_deref());
    let mut options = generate::Options::new().serde(args.serde);
    for root in &args.from {
        options = options.root(element::find(&schema, root)?.name());
    }
    for (prefix, uri) in &args.namespace {
        options = options.namespace(prefix, uri);
    }
    if let Some(name) = destination.file_name() {
        options = options.file_name(name);
    }
    let output = match args.to {
        Language::Rust => generate::rust(&schema, &options),
        Language::Rng => generate::rng(&schema, &options),
        Language::Rnc => generate::rnc(&schema, &options),
        Language::Xsd => generate::xsd(&schema, &options),
    }?;
    let mut messages = Messages::default();
    for warning in output.warnings() {
        messages.print(&Message {
            is_warning: true,
            name: Some(warning.kind().to_string()),
            location: warning.location().cloned(),
            ..Message::error(warning.message().to_owned())
        });
    }
    destination.write_with_companions(output.text(), &output.companions().collect::<Vec<_>>())
}

fn refuse_misuse(args: &Args) -> Outcome {
    let is_rust = matches!(args.to, Language::Rust);
    let real = |path: &PathBuf| fs::canonicalize(path).ok().filter(|path| path.is_file());
    let why = if args.serde && !is_rust {
        "--serde is for `--to rust`"
    } else if is_rust && !args.namespace.is_empty() {
        "--namespace is not for `--to rust`, whose types take names as they are written"
    } else if args.output.as_ref().and_then(real).is_some_and(|it| Some(it) == real(&args.file)) {
        "-o names the input, which the result would replace"
    } else {
        return Ok(());
    };
    Err(Failure::Usage(why.into()))
}
