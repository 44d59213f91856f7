//! A document as bytes that need no DTD.

use std::fmt;
use std::io::{self, BufRead, Read};

use super::reader::Reader;
use super::writer::Writer;
use crate::error::{Error, Result};

/// Events are written until there are this many bytes to give.
const BATCH: usize = 8 * 1024;

impl<R: Read> Reader<R> {
    /// The document as UTF-8 that needs no DTD, for any other parser: entities are expanded,
    /// defaults are written out, and the DOCTYPE is gone. Call this before reading any event.
    ///
    /// ```
    /// let text = "<!DOCTYPE p [<!ENTITY e '<b/>'> <!ATTLIST b n CDATA '1'>]><p>&e;</p>";
    /// let expanded = dtdstream::xml::Reader::from_text(text).into_expanded();
    /// assert_eq!(std::io::read_to_string(expanded)?, "<p><b n=\"1\"/></p>\n");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn into_expanded(self) -> Expanded<R> {
        Expanded { reader: self, writer: Writer::new(Vec::new()), taken: 0, failure: None }
    }
}

/// What [`Reader::into_expanded`] gives.
///
/// An error comes as an [`io::Error`] with an [`Error`] inside, which `Error::from` takes out again.
/// It comes after all the bytes before it, and every later read fails too. An entity that cannot be
/// expanded is an error, and so is an external subset that was not loaded, unless the document is
/// standalone.
pub struct Expanded<R> {
    reader: Reader<R>,
    writer: Writer<Vec<u8>>,
    /// How many of the writer's bytes have been consumed.
    taken: usize,
    /// Whether the reading has failed, and with what, until that has been given.
    failure: Option<Option<Error>>,
}

impl<R: Read> Expanded<R> {
    fn write_batch(&mut self) -> Result<()> {
        while self.writer.stream().len() < BATCH
            && let Some(event) = self.reader.next_event()?
        {
            self.writer.event(&event)?;
        }
        Ok(())
    }
}

impl<R: Read> BufRead for Expanded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken == self.writer.stream().len() && self.failure.is_none() {
            self.writer.stream().clear();
            self.taken = 0;
            self.failure = self.write_batch().err().map(Some);
        }
        match (&self.writer.stream()[self.taken..], &mut self.failure) {
            ([], Some(error)) => Err(error
                .take()
                .map_or_else(|| io::Error::other("reading has already failed"), Into::into)),
            (bytes, _) => Ok(bytes),
        }
    }

    fn consume(&mut self, amount: usize) {
        self.taken = self.taken.saturating_add(amount).min(self.writer.stream().len());
    }
}

impl<R: Read> Read for Expanded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

impl<R> fmt::Debug for Expanded<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Expanded").finish_non_exhaustive()
    }
}
