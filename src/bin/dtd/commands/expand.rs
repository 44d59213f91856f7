//! `dtd expand`

use std::io::BufWriter;
use std::path::PathBuf;

use dtdstream::xml::{Event, Reader, Writer};
use dtdstream::{Resource, SkipReason};

use crate::destination::Destination;
use crate::document_flags::{DocumentFlags, Documents};
use crate::failure::{Failure, Outcome};
use crate::message::{Message, Messages};
use crate::progress;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd expand book.xml\n  dtd expand -o plain.xml JMdict.gz\n  dtd expand --dtd entities.dtd chapter.xml"
)]
pub(crate) struct Args {
    /// A document: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    document: DocumentFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let Documents { opener, options, dtd } = args.document.prepare()?;
    let mut reader = Reader::from_resource(opener.input(&args.file)?, options);
    if let Some(dtd) = dtd {
        reader = reader.with_dtd(dtd);
    }
    let outcome = Destination::new(args.output.as_deref()).write(|out| {
        let mut writer = Writer::new(BufWriter::with_capacity(64 * 1024, out));
        copy(&mut reader, &mut writer, args.document.read.loads_nothing())?;
        writer.finish().map(drop).map_err(Failure::of_writer)
    });
    progress::clear();
    outcome
}

/// If the user has asked that it `loads_nothing`, declarations that were not loaded are a warning.
fn copy(
    reader: &mut Reader<Resource>,
    writer: &mut Writer<impl std::io::Write>,
    loads_nothing: bool,
) -> Outcome {
    let mut messages = Messages::default();
    while let Some(event) = reader.next_event()? {
        match &event {
            Event::Warning(warning) => messages.print(&Message::from(warning)),
            Event::Skipped(skipped) if loads_nothing && skipped.is_parameter() => {
                if skipped.reason() == SkipReason::NotLoaded {
                    let text = format!("{skipped}, so any defaults in it are not applied");
                    messages.print(&Message {
                        is_warning: true,
                        location: skipped.location(),
                        ..Message::error(text)
                    });
                }
            }
            event => writer.event(event).map_err(Failure::of_writer)?,
        }
    }
    Ok(())
}
