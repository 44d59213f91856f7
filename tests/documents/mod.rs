//! Reading, writing and validating whole documents.

#[cfg(feature = "cli")]
mod commands;
mod errors;
mod findings;
mod mistakes;
mod properties;
mod random;
mod reading;
mod sharing;
mod writing;

use std::io::Read;

use crate::support::{Chunked, at_every_size, serving};
use dtdstream::validate::Validator;
use dtdstream::xml::{Event, Reader};
use dtdstream::{Error, Finding, Options, Source};

/// An event on one line.
fn brief(event: &Event<'_>) -> String {
    match event {
        Event::XmlDeclaration(it) => {
            format!("xml {} {:?} {}", it.version(), it.encoding(), it.is_standalone())
        }
        Event::Dtd(it) => format!("dtd {}", crate::support::brief(it)),
        Event::Doctype(it) => {
            format!("doctype {} {:?} {:?}", it.name(), it.public_id(), it.system_id())
        }
        Event::Start(it) => {
            let attributes = it.attributes().map(|it| {
                format!(" {}{}{:?}", it.name(), if it.is_written() { "=" } else { "~" }, it.value())
            });
            format!("<{}{}>", it.name(), attributes.collect::<String>())
        }
        Event::End(it) => format!("</{}>", it.name()),
        Event::Text(it) if it.is_ignorable() => format!("space {:?}", it.text()),
        Event::Text(it) => it.text().into(),
        Event::Cdata(it) => format!("cdata {}", it.text()),
        Event::Comment(it) => format!("<!--{}-->", it.text()),
        Event::ProcessingInstruction(it) => format!("<?{} {}?>", it.target(), it.data()),
        Event::Skipped(it) => format!("skipped {} {}", it.name(), it.reason()),
        Event::Warning(it) => format!("warning {}", it.kind()),
        other => panic!("{other:?}"),
    }
}

/// What a reader gave.
struct Reading {
    events: Vec<Event<'static>>,
    error: Option<Error>,
}

impl Reading {
    fn of(reader: Reader<impl Read>) -> Self {
        let mut reading = Self { events: Vec::new(), error: None };
        for item in reader {
            assert!(reading.error.is_none(), "something came after the error");
            match item {
                Ok(event) => reading.events.push(event),
                Err(error) => reading.error = Some(error),
            }
        }
        reading
    }

    fn transcript(&self) -> Vec<String> {
        let events =
            self.events.iter().map(|it| format!("{} {}", it.location().unwrap(), brief(it)));
        events.chain(self.error.iter().map(|error| format!("{error:?}"))).collect()
    }

    /// The events from the root on, in short, when there is no error.
    #[track_caller]
    fn content(&self) -> String {
        assert!(self.error.is_none(), "{:?}", self.error);
        let content = self.events.iter().skip_while(|it| !matches!(it, Event::Start(_)));
        content.map(brief).collect::<Vec<_>>().join("|")
    }
}

/// `options` for a document named `main` that may load `files`, `size` bytes at a time.
fn loading(options: &Options, files: &[(&str, &str)], size: usize) -> Options {
    serving(options.clone().source(Source::from_label("main")), files, size)
        .load_general_entities(true)
}

/// Reads `text` and its `files` at several chunk sizes, and checks that the size makes no difference.
#[track_caller]
fn read_with(text: impl AsRef<[u8]>, files: &[(&str, &str)], options: &Options) -> Reading {
    let read = |size| {
        Reading::of(Reader::with_options(
            Chunked::new(text.as_ref(), size),
            loading(options, files, size),
        ))
    };
    at_every_size(text.as_ref(), read, Reading::transcript)
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Reading {
    read_with(text, &[], &Options::new())
}

fn expanded(reader: Reader<impl Read>) -> Result<String, Error> {
    Ok(std::io::read_to_string(reader.into_expanded())?)
}

/// The findings for `text`, which are the same a byte at a time, and when its events are taken too.
#[track_caller]
fn findings_with(text: &str, files: &[(&str, &str)]) -> Vec<Finding> {
    let start = |size| {
        Validator::new(loading(&Options::new(), files, size)).validate(Chunked::new(text, size))
    };
    let findings: Vec<_> = start(usize::MAX).map(Result::unwrap).collect();
    let mut with_events = start(usize::MAX);
    while with_events.next_event().unwrap().is_some() {}
    let lines = |findings: &[Finding]| {
        findings.iter().map(|it| format!("{it} {:?}", it.help())).collect::<Vec<_>>()
    };
    assert_eq!(lines(&with_events.take_findings().collect::<Vec<_>>()), lines(&findings), "{text}");
    assert_eq!(
        lines(&start(1).map(Result::unwrap).collect::<Vec<_>>()),
        lines(&findings),
        "{text}"
    );
    findings
}
