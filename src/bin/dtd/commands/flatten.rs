//! `dtd flatten`

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use dtdstream::{Document, ErrorKind, Layout, Source, WriteOptions};

use crate::failure::{Failure, Outcome};
use crate::output;
use crate::reading::ReadFlags;

/// Print one self-contained DTD, with its modules pulled in
///
/// Sections are decided, parameter entities and overridden declarations are dropped, and relative
/// system ids are rewritten to hold from the output's folder. The output is UTF-8.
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
    let options = WriteOptions::new().layout(Layout::Flat).bare(true).comments(!args.no_comments);
    match args.output.as_deref().filter(|path| *path != Path::new("-")) {
        None => print(&document, &options.destination(Source::from_label("<stdout>"))),
        Some(path) => {
            let source = Source::from_path(path);
            save(&document, &options.destination(source.clone()), path).map_err(|it| match it {
                Failure::Output(cause) => io::Error::other(format!("{source}: {cause}")).into(),
                other => other,
            })
        }
    }
}

fn write(document: &Document, options: &WriteOptions, out: impl Write) -> Outcome {
    document.write_to(out, options).map_err(|error| match error.kind() {
        ErrorKind::Io => Failure::Output(error.into()),
        _ => Failure::Input(error),
    })
}

fn print(document: &Document, options: &WriteOptions) -> Outcome {
    if !io::stdout().is_terminal() {
        return write(document, options, io::stdout().lock());
    }
    let mut bytes = Vec::new();
    write(document, options, &mut bytes)?;
    Ok(output::show(&bytes)?)
}

/// Writes beside the file that `path` names or links to, and then takes its place.
fn save(document: &Document, options: &WriteOptions, path: &Path) -> Outcome {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe is written to, never replaced.
        return write(document, options, File::options().write(true).open(path)?);
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // Made as any new file is, because a temporary file would be private to its owner.
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    write(document, options, new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}
