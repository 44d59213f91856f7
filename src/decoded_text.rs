//! A stream's text as the reader sees it, for those who show a location in it.

use std::fmt;
use std::io::{self, Read};

use crate::entity::Entities;
use crate::error::Result;
use crate::markup::{Notices, OpeningScan};
use crate::options::Options;

/// How much is asked of the stream at a time.
const CHUNK: usize = 16 * 1024;

/// The text of a DTD or a document in UTF-8, decoded as a [`Reader`](crate::Reader) decodes it.
///
/// This is the text in which a [`Location`](crate::Location) counts lines and columns: it has no
/// byte-order mark, and every line end is `\n`. Nothing else is changed, so an XML declaration
/// still names the stream's own encoding. Only that declaration is parsed, and memory does not
/// grow with the text.
///
/// Bytes that are not in the encoding, a character that XML forbids and a faulty declaration are
/// errors, which come after any text before them. Each wraps an [`Error`](crate::Error), which
/// `Error::from` gives back.
///
/// ```
/// use dtdstream::{DecodedText, Options};
///
/// let bytes = b"<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!ELEMENT caf\xE9 EMPTY>";
/// let text = std::io::read_to_string(DecodedText::new(&bytes[..], &Options::new()))?;
/// assert_eq!(text.lines().nth(1), Some("<!ELEMENT café EMPTY>"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct DecodedText<R> {
    stream: R,
    /// Its only frame holds the text. All before that frame's mark has been given out.
    entities: Entities,
    /// The search for the XML declaration, until that has settled the encoding.
    opening: Option<OpeningScan>,
    /// Whether faults in the declaration are repaired.
    lenient: bool,
    /// How many bytes after the mark have been given out. They may end inside a character.
    given: usize,
}

impl<R: Read> DecodedText<R> {
    /// Decodes `stream`. Of the `options`, the encoding, lenience, source and the limit on a
    /// declaration apply.
    pub fn new(stream: R, options: &Options) -> Self {
        Self {
            stream,
            entities: Entities::new(&options.settings, options.source_or(None), None),
            opening: Some(OpeningScan::default()),
            lenient: options.settings.lenient,
            given: 0,
        }
    }

    /// Whether the encoding is settled, once the text so far has been looked at.
    fn settle(&mut self) -> Result<bool> {
        let Some(opening) = &mut self.opening else { return Ok(true) };
        if opening.resume(&mut self.entities, &mut Notices::new(self.lenient))?.is_pending() {
            return Ok(false);
        }
        self.opening = None;
        self.entities.stack.window().mark = 0;
        Ok(true)
    }

    fn feed(&mut self) -> io::Result<()> {
        let mut bytes = [0; CHUNK];
        let length = self.stream.read(&mut bytes)?;
        self.entities.stack.window().feed(&bytes[..length]);
        Ok(())
    }
}

impl<R: Read> Read for DecodedText<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.settle()? {
            self.feed()?;
        }
        loop {
            let window = self.entities.stack.window();
            let mut unread = &window.bytes()[window.mark + self.given..];
            if !unread.is_empty() {
                return unread.read(buffer).inspect(|length| self.given += length);
            }
            (window.mark, window.pos, self.given) = (window.text.len(), window.text.len(), 0);
            if !self.entities.stack.top().expects_more()? {
                return Ok(0);
            }
            self.feed()?;
        }
    }
}

impl<R> fmt::Debug for DecodedText<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = self.entities.stack.top().source();
        f.debug_struct("DecodedText").field("source", source).finish_non_exhaustive()
    }
}
