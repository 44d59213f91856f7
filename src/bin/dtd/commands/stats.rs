//! `dtd stats`

use std::io::Write;
use std::path::PathBuf;

use dtdstream::Event;
use serde::ser::{Serialize, Serializer};

use crate::failure::Outcome;
use crate::message::Messages;
use crate::output::{self, Format};
use crate::progress;
use crate::reading::ReadFlags;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd stats book.dtd article.dtd\n  gzip -dc huge.dtd.gz | dtd stats --format json -"
)]
pub(crate) struct Args {
    /// DTDs or documents with a DOCTYPE: a path, a URL, or `-` for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// A table or one JSON object
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    read: ReadFlags,
}

#[derive(Default)]
struct Counts {
    elements: u64,
    attlists: u64,
    attributes: u64,
    entities: u64,
    notations: u64,
    comments: u64,
    instructions: u64,
    sections: u64,
    unexpanded: u64,
    skipped: u64,
    warnings: u64,
}

impl Counts {
    fn rows(&self) -> [(&'static str, u64); 11] {
        [
            ("elements", self.elements),
            ("attlists", self.attlists),
            ("attributes", self.attributes),
            ("entities", self.entities),
            ("notations", self.notations),
            ("comments", self.comments),
            ("instructions", self.instructions),
            ("sections", self.sections),
            ("unexpanded", self.unexpanded),
            ("skipped", self.skipped),
            ("warnings", self.warnings),
        ]
    }
}

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.rows())
    }
}

pub(crate) fn run(args: &Args) -> Outcome {
    let opener = args.read.opener()?;
    let (mut counts, mut messages) = (Counts::default(), Messages::default());
    for file in &args.files {
        let (mut reader, mut is_empty) = (opener.reader(file)?, true);
        while let Some(event) = reader.next_event()? {
            is_empty = false;
            messages.tell(&event);
            match event {
                Event::Element(_) => counts.elements += 1,
                Event::Attlist(attlist) => {
                    counts.attlists += 1;
                    counts.attributes += attlist.attributes().len() as u64;
                }
                Event::Entity(_) => counts.entities += 1,
                Event::Notation(_) => counts.notations += 1,
                Event::Comment(_) => counts.comments += 1,
                Event::ProcessingInstruction(_) => counts.instructions += 1,
                Event::ConditionalStart(_) => counts.sections += 1,
                Event::Unexpanded(_) => counts.unexpanded += 1,
                Event::Skipped(_) => counts.skipped += 1,
                Event::Warning(_) => counts.warnings += 1,
                _ => {}
            }
        }
        if is_empty {
            messages.tell_of_empty(file);
        }
    }
    progress::clear();
    let mut out = output::stdout();
    match args.format {
        Format::Json => output::json_line(&mut out, &counts)?,
        Format::Text => counts
            .rows()
            .iter()
            .try_for_each(|(name, count)| writeln!(out, "{name:<13}{count:>10}"))?,
    }
    Ok(out.flush()?)
}
