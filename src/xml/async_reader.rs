//! The async reader of documents.

use std::fmt;
use std::future::poll_fn;
use std::path::Path;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_core::{FusedStream, Stream};
use tokio::io::AsyncRead;

use super::content::DocumentParser;
use super::dtd::Dtd;
use super::event::{Event, lend};
use crate::driver::{AsyncDriver, AsyncResource, open_path_async, open_uri_async};
use crate::error::Result;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::options::Options;
use crate::resolve::Resource;

/// Reads a document from an [`AsyncRead`], giving the same [`Event`]s as a [`Reader`](super::Reader).
///
/// Like the [reader of DTDs](crate::AsyncReader), it never blocks the runtime, and its futures are
/// cancel safe.
///
/// ```
/// use dtdstream::xml::{AsyncReader, Event};
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> dtdstream::Result<()> {
/// let mut reader = AsyncReader::new(&b"<list><item/></list>"[..]);
/// while let Some(event) = reader.next_event().await? {
///     if let Event::Start(start) = event {
///         println!("{}", start.name());
///     }
/// }
/// # Ok(())
/// # }
/// ```
pub struct AsyncReader<R> {
    driver: AsyncDriver<R>,
    parser: Box<DocumentParser>,
}

impl<R: AsyncRead + Unpin> AsyncReader<R> {
    /// Reads from any async stream, with the default options: nothing else is loaded.
    pub fn new(input: R) -> Self {
        Self::with_options(input, Options::new())
    }

    /// Reads from any async stream.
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
        Self { driver: AsyncDriver::new(input, options.resolver), parser }
    }

    /// As [`Reader::with_dtd`](super::Reader::with_dtd).
    #[must_use]
    pub fn with_dtd(mut self, dtd: Dtd) -> Self {
        self.parser.give(dtd);
        self
    }

    /// The next event, borrowed until the one after, or `None` at the end.
    ///
    /// # Errors
    ///
    /// As for [`Reader::next_event`](super::Reader::next_event). Loading an external entity outside
    /// a tokio runtime is an error too.
    pub async fn next_event(&mut self) -> Result<Option<Event<'_>>> {
        let has_event =
            poll_fn(|context| self.driver.poll_advance(&mut *self.parser, context)).await?;
        Ok(if has_event { lend(&self.parser) } else { None })
    }

    /// As [`Reader::dtd`](super::Reader::dtd).
    pub fn dtd(&self) -> Option<&Dtd> {
        self.parser.dtd()
    }

    /// The events that are left, as a [`Stream`].
    pub fn into_stream(self) -> EventStream<R> {
        EventStream { reader: self, ended: false }
    }
}

impl<R> AsyncReader<R> {
    /// Gives the input back. What has been read from it beyond the last event is lost.
    pub fn into_inner(self) -> R {
        self.driver.into_input()
    }
}

impl AsyncReader<AsyncResource> {
    /// Reads a file, as [`Reader::from_path`](super::Reader::from_path) does.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened.
    pub async fn from_path(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        Ok(Self::from_resource(open_path_async(path.as_ref().to_owned()).await?, options))
    }

    /// Reads what the resolver in `options` gives for `uri`.
    ///
    /// # Errors
    ///
    /// If there is no resolver, or it fails, or it passes `uri` by.
    pub async fn from_uri(uri: &str, options: Options) -> Result<Self> {
        Ok(Self::from_resource(
            open_uri_async(options.resolver.clone(), uri.to_owned()).await?,
            options,
        ))
    }

    /// Reads what a [`Resolver`](crate::Resolver) has opened, with its source and its encoding.
    pub fn from_resource(resource: Resource, options: Options) -> Self {
        Self::start(
            AsyncResource::new(resource.stream),
            options,
            Some(resource.source),
            resource.encoding,
        )
    }
}

impl<R> fmt::Debug for AsyncReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncReader").finish_non_exhaustive()
    }
}

/// The events of an [`AsyncReader`], each copied so that it can be kept. After an error it ends.
#[derive(Debug)]
#[must_use = "a stream does nothing unless it is polled"]
pub struct EventStream<R> {
    reader: AsyncReader<R>,
    ended: bool,
}

impl<R: AsyncRead + Unpin> Stream for EventStream<R> {
    type Item = Result<Event<'static>>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Self { reader: AsyncReader { driver, parser }, ended } = &mut *self;
        let advanced = ready!(driver.poll_advance(&mut **parser, context));
        *ended = !matches!(advanced, Ok(true));
        Poll::Ready(advanced?.then(|| lend(parser)).flatten().map(|event| Ok(event.into_owned())))
    }
}

impl<R: AsyncRead + Unpin> FusedStream for EventStream<R> {
    fn is_terminated(&self) -> bool {
        self.ended
    }
}
