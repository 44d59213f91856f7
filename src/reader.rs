//! The pull reader of DTDs.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::iter::FusedIterator;
use std::path::Path;

use crate::driver::{Driver, open_path, open_uri};
use crate::error::Result;
use crate::event::Event;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::options::Options;
use crate::parser::Parser;
use crate::resolve::Resource;

/// Reads a DTD as a stream of [`Event`]s.
///
/// It takes a bare subset, such as a `.dtd` file, or a DOCTYPE with or without a document after it.
/// It does its own buffering. After an error it yields nothing more.
///
/// ```
/// use dtdstream::{Event, Reader};
///
/// let mut reader = Reader::from_text("<!ELEMENT list (item+)> <!ELEMENT item (#PCDATA)>");
/// while let Some(event) = reader.next_event()? {
///     if let Event::Element(element) = event {
///         println!("{}: {}", element.name(), element.content());
///     }
/// }
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub struct Reader<R> {
    driver: Driver<R>,
    pub(crate) parser: Box<Parser>,
}

impl<R: Read> Reader<R> {
    /// Reads from any stream or byte slice, with the default options: nothing else is loaded.
    pub fn new(input: R) -> Self {
        Self::with_options(input, Options::new())
    }

    /// Reads from any stream or byte slice.
    pub fn with_options(input: R, options: Options) -> Self {
        Self::start(input, options, None, None)
    }

    pub(crate) fn start(
        input: R,
        options: Options,
        source: Option<Source>,
        encoding: Option<Encoding>,
    ) -> Self {
        let parser = Box::new(Parser::new(options.settings, options.source_or(source), encoding));
        Self { driver: Driver::new(input, options.resolver), parser }
    }

    /// The next event, borrowed until the one after, or `None` at the end.
    ///
    /// # Errors
    ///
    /// If the input is not well-formed, passes a limit, or cannot be read. The events before the
    /// error stand.
    #[inline(always)]
    pub fn next_event(&mut self) -> Result<Option<Event<'_>>> {
        if self.driver.advance(&mut *self.parser)? {
            Ok(Some(self.parser.event()))
        } else {
            Ok(None)
        }
    }
}

impl<R> Reader<R> {
    /// Gives the input back, as to rewind it or to finish a checksum.
    ///
    /// The reader reads ahead, and what it has taken beyond the last event is lost. To go on from
    /// a DOCTYPE into its document, use [`xml::Reader`](crate::xml::Reader).
    ///
    /// ```
    /// use std::io::{Cursor, Seek};
    ///
    /// let mut reader = dtdstream::Reader::new(Cursor::new("<!DOCTYPE a []><a/>"));
    /// while reader.next_event()?.is_some() {}
    /// let mut input = reader.into_inner();
    /// input.rewind()?;
    /// assert_eq!(std::io::read_to_string(input)?, "<!DOCTYPE a []><a/>");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_inner(self) -> R {
        self.driver.into_input()
    }
}

impl<'a> Reader<&'a [u8]> {
    /// Reads a string, with the default options. It is already decoded, so an encoding that it
    /// declares is ignored.
    pub fn from_text(text: &'a str) -> Self {
        Self::from_text_with_options(text, Options::new())
    }

    /// Reads a string.
    pub fn from_text_with_options(text: &'a str, options: Options) -> Self {
        Self::start(text.as_bytes(), options, None, Some(Encoding::UTF_8))
    }
}

impl Reader<File> {
    /// Reads a file. Its modules are loaded only if `options` has a resolver, such as
    /// [`FileResolver`](crate::FileResolver).
    ///
    /// # Errors
    ///
    /// If the file cannot be opened.
    pub fn from_path(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        let (file, source) = open_path(path.as_ref())?;
        Ok(Self::start(file, options, Some(source), None))
    }
}

impl Reader<Resource> {
    /// Reads what the resolver in `options` gives for `uri`, so its catalogs, policy and cache apply
    /// to the input as they do to the modules.
    ///
    /// ```
    /// use dtdstream::{MemoryResolver, Options, Reader};
    ///
    /// let uri = "https://shop.example/order.dtd";
    /// let resolver = MemoryResolver::new().entity(uri, "<!ELEMENT order ANY>");
    /// let reader = Reader::from_uri(uri, Options::new().resolver(resolver))?;
    /// assert_eq!(reader.into_iter().count(), 1);
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no resolver, or it fails, or it passes `uri` by.
    pub fn from_uri(uri: &str, options: Options) -> Result<Self> {
        Ok(Self::from_resource(open_uri(options.resolver.as_deref(), uri)?, options))
    }

    /// Reads what a [`Resolver`](crate::Resolver) has opened, with its source and its encoding.
    pub fn from_resource(resource: Resource, options: Options) -> Self {
        let (source, encoding) = (resource.source.clone(), resource.encoding);
        Self::start(resource, options, Some(source), encoding)
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

impl<R: Read> IntoIterator for Reader<R> {
    type Item = Result<Event<'static>>;
    type IntoIter = IntoEvents<R>;

    fn into_iter(self) -> IntoEvents<R> {
        IntoEvents(self)
    }
}

/// The events of a [`Reader`], each copied so that it can be kept.
///
/// ```
/// let events: Vec<_> = dtdstream::Reader::from_text("<!-- a --><?b?>").into_iter().collect::<Result<_, _>>()?;
/// assert_eq!(events.len(), 2);
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Debug)]
pub struct IntoEvents<R>(Reader<R>);

impl<R: Read> Iterator for IntoEvents<R> {
    type Item = Result<Event<'static>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_event().map(|event| event.map(Event::into_owned)).transpose()
    }
}

impl<R: Read> FusedIterator for IntoEvents<R> {}
