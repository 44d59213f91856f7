//! The async reader of DTDs.

use std::fmt;
use std::future::poll_fn;
use std::path::Path;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_core::{FusedStream, Stream};
use tokio::io::AsyncRead;

use crate::document::{Document, DocumentBuilder};
use crate::driver::{AsyncDriver, AsyncResource, open_path_async, open_uri_async};
use crate::error::Result;
use crate::event::Event;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::options::Options;
use crate::parser::Parser;
use crate::resolve::Resource;

/// Reads a DTD from an [`AsyncRead`], giving the same [`Event`]s as a [`Reader`](crate::Reader).
///
/// It never blocks the runtime: the [`Resolver`](crate::Resolver) is called, and external entities are read, on
/// tokio's threads for blocking work. Its futures are `Send` if the input is. Give it an input that
/// is not `Unpin` with [`Box::pin`].
///
/// ```
/// use dtdstream::{AsyncReader, Event};
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> dtdstream::Result<()> {
/// let mut reader = AsyncReader::new(&b"<!ELEMENT list (item+)>"[..]);
/// while let Some(event) = reader.next_event().await? {
///     if let Event::Element(element) = event {
///         println!("{}: {}", element.name(), element.content());
///     }
/// }
/// # Ok(())
/// # }
/// ```
pub struct AsyncReader<R> {
    driver: AsyncDriver<R>,
    parser: Box<Parser>,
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
        let parser = Box::new(Parser::new(options.settings, options.source_or(source), encoding));
        Self { driver: AsyncDriver::new(input, options.resolver), parser }
    }

    /// The next event, borrowed until the one after, or `None` at the end.
    ///
    /// This is cancel safe: if the future is dropped, as by `select!` or a time-out, no event is
    /// lost, and the next call takes up the work.
    ///
    /// # Errors
    ///
    /// As for [`Reader::next_event`](crate::Reader::next_event). Loading an external entity outside
    /// a tokio runtime is an error too.
    pub async fn next_event(&mut self) -> Result<Option<Event<'_>>> {
        let has_event = poll_fn(|context| self.poll_advance(context)).await?;
        Ok(has_event.then(|| self.parser.event()))
    }

    /// The events that are left, as a [`Stream`].
    pub fn into_stream(self) -> EventStream<R> {
        EventStream { reader: self, ended: false }
    }

    /// Reads the events that are left into a [`Document`].
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    pub async fn into_document(mut self) -> Result<Document> {
        let mut builder = DocumentBuilder::new();
        while let Some(event) = self.next_event().await? {
            builder.push(event);
            builder.record_origins(&self.parser);
        }
        Ok(builder.finish())
    }

    fn poll_advance(&mut self, context: &mut Context<'_>) -> Poll<Result<bool>> {
        self.driver.poll_advance(&mut *self.parser, context)
    }
}

impl<R> AsyncReader<R> {
    /// Gives the input back. What has been read from it beyond the last event is lost.
    pub fn into_inner(self) -> R {
        self.driver.into_input()
    }
}

impl AsyncReader<AsyncResource> {
    /// Reads a file, as [`Reader::from_path`](crate::Reader::from_path) does.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened.
    pub async fn from_path(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        Ok(Self::from_resource(open_path_async(path.as_ref().to_owned()).await?, options))
    }

    /// Reads what the resolver in `options` gives for `uri`, as
    /// [`Reader::from_uri`](crate::Reader::from_uri) does.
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
        let input = AsyncResource::new(resource.stream);
        Self::start(input, options, Some(resource.source), resource.encoding)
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
        if self.ended {
            return Poll::Ready(None);
        }
        let outcome = ready!(self.reader.poll_advance(context));
        self.ended = !matches!(outcome, Ok(true));
        Poll::Ready(outcome?.then(|| Ok(self.reader.parser.event().into_owned())))
    }
}

impl<R: AsyncRead + Unpin> FusedStream for EventStream<R> {
    fn is_terminated(&self) -> bool {
        self.ended
    }
}
