//! The pull reader of documents.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::iter::FusedIterator;
use std::path::Path;

use super::content::DocumentParser;
use super::dtd::{Dtd, Sharing};
use super::event::{Event, lend};
use crate::driver::{Driver, open_path, open_uri};
use crate::error::Result;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::options::Options;
use crate::resolve::Resource;

/// Reads a document as a stream of [`Event`]s, with its entities expanded and its defaults applied.
///
/// It checks all of XML 1.0's well-formedness, and does not validate. It does its own buffering,
/// and reads its input once, so a pipe will do. After an error it yields nothing more.
///
/// ```
/// use dtdstream::xml::{Event, Reader};
///
/// let mut reader = Reader::from_text(
///     "<!DOCTYPE p [<!ENTITY who '<b>you</b>'> <!ATTLIST b class CDATA 'loud'>]>
///      <p>Hello, &who;</p>",
/// );
/// let mut seen = String::new();
/// while let Some(event) = reader.next_event()? {
///     match event {
///         Event::Start(start) => seen.extend(start.attribute("class")),
///         Event::Text(text) => seen.push_str(text.text()),
///         _ => {}
///     }
/// }
/// assert_eq!(seen, "Hello, loudyou");
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub struct Reader<R> {
    driver: Driver<R>,
    parser: Box<DocumentParser>,
}

impl<R: Read> Reader<R> {
    /// Reads from any stream or byte slice, with the default options: nothing else is loaded.
    pub fn new(input: R) -> Self {
        Self::with_options(input, Options::new())
    }

    /// Reads from any stream or byte slice. The options that would leave entities unexpanded, and
    /// that which says what form the input has, do not apply to a document.
    pub fn with_options(input: R, options: Options) -> Self {
        Self::start(input, options, None, None)
    }

    fn start(
        input: R,
        options: Options,
        source: Option<Source>,
        encoding: Option<Encoding>,
    ) -> Self {
        let parser =
            Box::new(DocumentParser::new(options.settings, options.source_or(source), encoding));
        Self { driver: Driver::new(input, options.resolver), parser }
    }

    /// Uses `dtd` in place of the external subset, which is then not loaded. The internal subset
    /// still counts, and the document need not have a DOCTYPE.
    ///
    /// `dtd` is not read again, unless the internal subset does more than declare general entities.
    /// Its modules are then loaded through this reader's resolver. Call this before reading: once
    /// the reader has come to the DOCTYPE or the root, it makes the next event an error.
    #[must_use]
    pub fn with_dtd(mut self, dtd: Dtd) -> Self {
        self.parser.give(dtd);
        self
    }

    /// The next event, borrowed until the one after, or `None` at the end.
    ///
    /// # Errors
    ///
    /// If the input is not well-formed, passes a limit, or cannot be read. The events before the
    /// error stand.
    #[inline(always)]
    pub fn next_event(&mut self) -> Result<Option<Event<'_>>> {
        Ok(if self.driver.advance(&mut *self.parser)? { lend(&self.parser) } else { None })
    }

    /// The DTD that the document is read with, once the reader has come to it.
    ///
    /// If the internal subset only adds entities to an external one, they stay with this document
    /// and are not part of it.
    pub fn dtd(&self) -> Option<&Dtd> {
        self.parser.dtd()
    }

    /// Lets the document use the DTDs that `sharing` has.
    pub(crate) fn sharing(mut self, sharing: Sharing) -> Self {
        *self.parser.sharing() = sharing;
        self
    }

    /// Goes to the next token without making an event of it, or says `false` at the end.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<bool> {
        self.driver.advance(&mut *self.parser)
    }

    #[inline(always)]
    pub(super) fn parser(&self) -> &DocumentParser {
        &self.parser
    }

    pub(crate) fn into_parts(self) -> (Driver<R>, Box<DocumentParser>) {
        (self.driver, self.parser)
    }
}

impl<R> Reader<R> {
    /// Gives the input back. What has been read from it beyond the last event is lost.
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
    /// Reads a file. Its external subset is loaded only if `options` has a resolver, such as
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
    /// Reads what the resolver in `options` gives for `uri`.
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
#[derive(Debug)]
pub struct IntoEvents<R>(Reader<R>);

impl<R: Read> Iterator for IntoEvents<R> {
    type Item = Result<Event<'static>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_event().map(|event| event.map(Event::into_owned)).transpose()
    }
}

impl<R: Read> FusedIterator for IntoEvents<R> {}
