//! Building a document from events that the caller chooses.

use std::fmt;

use super::assembler::Assembler;
use super::owned::Document;
use crate::error::{Error, Result};
use crate::event::Event;
use crate::handler::{Flow, Handler};

/// Collects events into a [`Document`]. It is a [`Handler`], and also takes events one at a time.
///
/// Any event may be left out. An end that has no start is passed over, and what is still open at
/// the end is closed.
///
/// From the first event that it takes, the reader bounds the memory for what entities expand to,
/// and fails with [`Limit::Expansion`](crate::Limit::Expansion) beyond that.
///
/// ```
/// use dtdstream::{DocumentBuilder, Event, Reader};
///
/// let mut reader = Reader::from_text("<!-- a note --> <!ELEMENT note ANY>");
/// let mut builder = DocumentBuilder::new();
/// while let Some(event) = reader.next_event()? {
///     if !matches!(event, Event::Comment(_)) {
///         builder.push(event);
///     }
/// }
/// assert_eq!(builder.finish().iter().count(), 1);
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct DocumentBuilder {
    assembler: Assembler,
}

impl Default for DocumentBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl DocumentBuilder {
    /// A builder that has had no events.
    pub fn new() -> Self {
        Self { assembler: Assembler::new() }
    }

    /// Takes the next event.
    #[inline]
    pub fn push(&mut self, event: Event<'_>) {
        self.assembler.push(event);
    }

    /// Follows a [`push`](Self::push) of the event of `parser`.
    #[cfg(feature = "tokio")]
    pub(crate) fn record_origins(&mut self, parser: &crate::parser::Parser) {
        self.assembler.record_origins(parser);
    }

    /// The document that the events make.
    pub fn finish(self) -> Document {
        Document::from_parts(self.assembler.finish())
    }
}

impl fmt::Debug for DocumentBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DocumentBuilder").finish_non_exhaustive()
    }
}

impl Handler for DocumentBuilder {
    type Error = Error;

    #[inline]
    fn event(&mut self, event: Event<'_>) -> Result<Flow> {
        self.push(event);
        Ok(Flow::Continue)
    }
}
