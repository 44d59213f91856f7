//! What is timed on our side for a DTD. Each job counts element declarations, attribute definitions
//! and comments.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use dtdstream::{Document, Event, FileResolver, Options, Reader, Schema};
use memchr::memmem;

use crate::measure::{Clock, Counts, Job, timed};
use crate::support::Outcome;

pub(crate) const JOBS: [(&str, Job); 4] =
    [("events", events), ("document", document), ("schema", schema), ("json", json)];

fn open(file: &Path) -> dtdstream::Result<Reader<File>> {
    Reader::from_path(file, Options::new().resolver(FileResolver::new()))
}

fn events(file: &Path, _: &mut Clock) -> Outcome<Counts> {
    let (mut reader, mut counts) = (open(file)?, [0; 3]);
    while let Some(event) = reader.next_event()? {
        match event {
            Event::Element(_) => counts[0] += 1,
            Event::Attlist(attlist) => counts[1] += attlist.attributes().len(),
            Event::Comment(_) => counts[2] += 1,
            _ => {}
        }
    }
    Ok(counts)
}

fn count(document: &Document) -> Counts {
    let attributes = document.attlists().map(|attlist| attlist.attributes().len()).sum();
    [document.elements().count(), attributes, document.comments().count()]
}

fn document(file: &Path, _: &mut Clock) -> Outcome<Counts> {
    let document = open(file)?.into_document()?;
    // Look-ups build their tables when they are first used.
    black_box((document.element("a"), document.general_entity("a"), document.attribute("a", "b")));
    Ok(count(&document))
}

/// Reads, checks, and makes every automaton.
fn schema(file: &Path, _: &mut Clock) -> Outcome<Counts> {
    let document = open(file)?.into_document()?;
    let schema = Schema::new(&document);
    black_box(schema.check());
    for element in schema.elements() {
        black_box(element.automaton()?);
    }
    Ok(count(&document))
}

/// Starts `dtd events --format json`, and reads its output from a pipe. The time that the program
/// takes to start, as measured on an empty DTD, is taken off.
fn json(file: &Path, clock: &mut Clock) -> Outcome<Counts> {
    let empty = tempfile::NamedTempFile::new()?;
    std::fs::write(&empty, "<!---->")?;
    let start = (0..5)
        .map(|_| timed(|| json_to(empty.path(), &mut io::sink())))
        .collect::<Outcome<Vec<_>>>()?;
    clock.set(
        timed(|| json_to(file, &mut io::sink()))?
            .saturating_sub(start.into_iter().min().unwrap_or_default()),
    );
    let mut output = Vec::new();
    json_to(file, &mut output)?;
    let count = |text: &str| memmem::find_iter(&output, text).count();
    Ok([count(r#"{"event":"element""#), count(r#"{"name":"#), count(r#"{"event":"comment""#)])
}

fn json_to(file: &Path, out: &mut impl Write) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    let mut child =
        command.args(["events", "--format", "json"]).arg(file).stdout(Stdio::piped()).spawn()?;
    let (mut pipe, mut buffer) = (child.stdout.take().ok_or("no pipe")?, vec![0; 1 << 16]);
    while let length @ 1.. = pipe.read(&mut buffer)? {
        out.write_all(&buffer[..length])?;
    }
    if child.wait()?.success() { Ok(()) } else { Err("`dtd events` failed".into()) }
}
