//! What is timed on our side. Each job opens the file, and drops all that it made.

use std::fs::File;
use std::hint::black_box;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use dtdstream::{Document, Event, FileResolver, Options, Reader, Schema};
use memchr::memmem;

use crate::measure::Counts;
use crate::support::{Outcome, peak_kib};

pub(crate) const NAMES: [&str; 4] = ["events", "document", "schema", "json"];

/// Repeats `job` for `seconds`, and prints the line that `peers.c` describes.
pub(crate) fn run(job: &str, file: &Path, seconds: f64) -> Outcome {
    let once: fn(&Path) -> Outcome<Counts> = match job {
        "events" => events,
        "document" => document,
        "schema" => schema,
        _ => json,
    };
    let (began, mut best) = (Instant::now(), Duration::MAX);
    let [elements, attributes, comments] = loop {
        let start = Instant::now();
        let counts = once(file)?;
        best = best.min(start.elapsed());
        if began.elapsed().as_secs_f64() >= seconds {
            break counts;
        }
    };
    // The memory of the `json` job is another process's.
    let peak = peak_kib().filter(|_| job != "json").unwrap_or(0);
    println!("{} {peak} {elements} {attributes} {comments}", best.as_secs_f64() * 1e3);
    Ok(())
}

fn open(file: &Path) -> dtdstream::Result<Reader<File>> {
    Reader::from_path(file, Options::new().resolver(FileResolver::new()))
}

fn events(file: &Path) -> Outcome<Counts> {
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

fn document(file: &Path) -> Outcome<Counts> {
    let document = open(file)?.into_document()?;
    // Look-ups build their tables when they are first used.
    black_box((document.element("a"), document.general_entity("a"), document.attribute("a", "b")));
    Ok(count(&document))
}

/// Reads, checks, and makes every automaton.
fn schema(file: &Path) -> Outcome<Counts> {
    let document = open(file)?.into_document()?;
    let schema = Schema::new(&document);
    black_box(schema.check());
    for element in schema.elements() {
        black_box(element.automaton()?);
    }
    Ok(count(&document))
}

/// Starts `dtd events --format json`, and reads its output from a pipe.
fn json(file: &Path) -> Outcome<Counts> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    let mut child =
        command.args(["events", "--format", "json"]).arg(file).stdout(Stdio::piped()).spawn()?;
    let mut output = BufReader::with_capacity(1 << 16, child.stdout.take().ok_or("no pipe")?);
    let (definition, mut line, mut counts) =
        (memmem::Finder::new(br#"{"name":"#), Vec::new(), [0; 3]);
    while output.read_until(b'\n', &mut line)? > 0 {
        counts[0] += usize::from(line.starts_with(br#"{"event":"element""#));
        counts[2] += usize::from(line.starts_with(br#"{"event":"comment""#));
        if line.starts_with(br#"{"event":"attlist""#) {
            counts[1] += definition.find_iter(&line).count();
        }
        line.clear();
    }
    if child.wait()?.success() { Ok(counts) } else { Err("`dtd events` failed".into()) }
}
