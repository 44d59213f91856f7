//! What the tests share. With few features, only some of it is used.
#![allow(dead_code, unreachable_pub)]

pub mod generate;

use std::io::{self, Read};
use std::path::PathBuf;

use dtdstream::{Error, Event, Options, Reader, Request, Resource, Source};

/// The sample DTD's folder.
pub fn sample(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "examples", "library", name].iter().collect()
}

/// A temporary folder that holds `files`.
pub fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// Yields `size` bytes at a time, and is interrupted before each read.
pub struct Chunked {
    bytes: io::Cursor<Vec<u8>>,
    size: usize,
    interrupted: bool,
}

impl Chunked {
    pub fn new(bytes: impl Into<Vec<u8>>, size: usize) -> Self {
        Self { bytes: io::Cursor::new(bytes.into()), size, interrupted: false }
    }
}

impl Read for Chunked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// `options` with a resolver that serves `modules` by system id, `size` bytes at a time.
pub fn serving<T: AsRef<[u8]>>(options: Options, modules: &[(&str, T)], size: usize) -> Options {
    let modules: Vec<_> =
        modules.iter().map(|(id, text)| (id.to_string(), text.as_ref().to_vec())).collect();
    options.resolver(move |request: &Request<'_>| {
        let found = modules.iter().find(|(id, _)| id == request.system_id());
        Ok(found.map(|(id, text)| {
            Resource::new(Source::from_label(id), Chunked::new(text.clone(), size))
        }))
    })
}

/// What a reader gave.
#[derive(Debug)]
pub struct Reading {
    pub events: Vec<Event<'static>>,
    pub error: Option<Error>,
}

impl Reading {
    pub fn of(reader: Reader<impl Read>) -> Self {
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

    /// Every event and the error, with their places.
    pub fn transcript(&self) -> Vec<String> {
        let events = self
            .events
            .iter()
            .map(|event| format!("{} {}", event.location().unwrap(), brief(event)));
        events.chain(self.error.iter().map(|error| format!("{error:?}"))).collect()
    }

    /// The events in short, when there is no error.
    #[track_caller]
    pub fn briefs(&self) -> Vec<String> {
        assert!(self.error.is_none(), "{:?}", self.error);
        self.events.iter().map(brief).collect()
    }
}

/// Reads `text` and its `modules` at several chunk sizes, checks that the size makes no difference,
/// and returns the result.
#[track_caller]
pub fn read_with<T: AsRef<[u8]>>(
    text: impl AsRef<[u8]>,
    modules: &[(&str, T)],
    options: &Options,
) -> Reading {
    let read = |size| {
        let options = serving(options.clone().source(Source::from_label("main")), modules, size);
        Reading::of(Reader::with_options(Chunked::new(text.as_ref(), size), options))
    };
    at_every_size(text.as_ref(), read, Reading::transcript)
}

/// What `read` gives for `text` in one piece, after a check that smaller pieces give the same `transcript`.
#[track_caller]
pub fn at_every_size<R>(
    text: &[u8],
    read: impl Fn(usize) -> R,
    transcript: fn(&R) -> Vec<String>,
) -> R {
    let (whole, text) = (read(usize::MAX), String::from_utf8_lossy(text));
    for size in [1, 2, 3, 7, 4096] {
        assert_eq!(
            transcript(&read(size)),
            transcript(&whole),
            "{size} bytes at a time of {text:.500}"
        );
    }
    whole
}

/// [`read_with`] no modules and the default options.
#[track_caller]
pub fn read(text: impl AsRef<[u8]>) -> Reading {
    read_with::<&str>(text, &[], &Options::new())
}

/// An event on one line: a declaration in DTD syntax, anything else by name.
pub fn brief(event: &Event<'_>) -> String {
    match event {
        Event::DoctypeStart(it) => it.to_string(),
        Event::DoctypeEnd(_) => "end doctype".into(),
        Event::Element(it) => it.to_string(),
        Event::Attlist(it) => it.to_string(),
        Event::Entity(it) => it.to_string(),
        Event::Notation(it) => it.to_string(),
        Event::Comment(it) => format!("<!--{}-->", it.text()),
        Event::ProcessingInstruction(it) => it.to_string(),
        Event::ConditionalStart(it) => match (it.reference(), it.keyword()) {
            (Some(_), Some(keyword)) => format!("{it} {keyword}"),
            _ => it.to_string(),
        },
        Event::ConditionalEnd(_) => "]]>".into(),
        Event::Ignored(it) => format!("ignored {it}"),
        Event::Unexpanded(it) => format!("unexpanded {it}"),
        Event::EntityStart(it) => format!("start {}", it.name()),
        Event::EntityEnd(it) => format!("end {}", it.name()),
        Event::Skipped(it) => format!("skipped {} {}", it.name(), it.reason()),
        Event::Warning(it) => format!("warning {}", it.kind()),
        other => format!("{other:?}"),
    }
}
