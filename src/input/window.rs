//! The part of an entity's text that the parser can see.

use super::decoder::Decoder;
use super::hints::Hints;
use super::lines::{Lines, advance_within};
use super::supply::Supply;
use crate::error::Error;
use crate::location::Position;
use crate::text::boundary::Boundaries;
use crate::text::work;

/// How many bytes stay in front of the mark, and how many an excerpt shows on each side.
pub(crate) const CONTEXT: usize = 256;

/// A text of no more bytes than this stays whole in its window.
const SMALL: usize = 8 * 1024;

/// A place in one window, if any: the bytes of text before it, and its position.
#[derive(Default)]
pub(crate) struct Bookmark(Option<(u64, Position)>);

pub(crate) struct Window {
    /// Legal characters only, with line ends normalised.
    pub(crate) text: String,
    /// Where the current markup starts. Feeding keeps the text from here on.
    pub(crate) mark: usize,
    /// How far the parser has got.
    pub(crate) pos: usize,
    /// The bytes of text that were dropped from the front.
    dropped: u64,
    lines: Lines,
    /// `None` if the text was whole from the start.
    decoder: Option<Box<Decoder>>,
}

impl Window {
    /// A window on text that is already whole and checked.
    pub(crate) fn over(text: String) -> Self {
        Self { text, mark: 0, pos: 0, dropped: 0, lines: Lines::new(), decoder: None }
    }

    /// A window on a stream, which uses the empty `buffer`.
    pub(crate) fn on_stream(buffer: String, hints: Hints) -> Self {
        Self { decoder: Some(Box::new(Decoder::new(hints))), ..Self::over(buffer) }
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    /// The text from the mark to the position.
    #[inline]
    pub(crate) fn marked(&self) -> &str {
        &self.text[self.mark..self.pos]
    }

    /// The bytes of text that the parser has passed.
    pub(crate) fn consumed(&self) -> u64 {
        self.dropped + self.pos as u64
    }

    /// All the text of a stream that has ended cleanly, if it is small.
    pub(crate) fn small_whole(&self) -> Option<&str> {
        let ended = self.decoder.is_some() && self.supply() == Supply::Ended && self.padding() == 0;
        (ended && self.dropped == 0 && self.text.len() <= SMALL).then_some(&self.text)
    }

    /// The bytes after the text that lenient reading has passed over.
    pub(crate) fn padding(&self) -> usize {
        self.decoder.as_ref().map_or(0, |decoder| decoder.padding())
    }

    pub(crate) fn supply(&self) -> Supply {
        self.decoder.as_ref().map_or(Supply::Ended, |decoder| decoder.supply())
    }

    /// Adds the next bytes of the stream; an empty slice means that it has ended. Offsets move with
    /// the text, so any that are kept elsewhere go stale.
    pub(crate) fn feed(&mut self, bytes: &[u8]) {
        let spent = self.text.boundary_before(self.mark.saturating_sub(CONTEXT));
        // Moving no more than is dropped keeps a source of tiny reads linear.
        if spent >= self.text.len() - spent && spent > SMALL {
            work::record(self.text.len() - spent);
            self.lines = Lines::starting_at(self.position(spent));
            self.text.drain(..spent);
            self.dropped += spent as u64;
            self.mark -= spent;
            self.pos -= spent;
        }
        if let Some(decoder) = &mut self.decoder {
            decoder.feed(bytes, &mut self.text);
        }
    }

    /// Fixes the encoding, given the one that the entity declares.
    pub(crate) fn settle(&mut self, declared: Option<&str>) -> Result<(), Error> {
        let Some(decoder) = &mut self.decoder else { return Ok(()) };
        decoder.settle(declared, &mut self.text)?;
        self.pos = self.pos.min(self.text.len());
        self.mark = self.mark.min(self.pos);
        Ok(())
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        self.lines.position(&self.text, offset)
    }

    /// The same, counted from a `bookmark` of the caller's, which then moves there. For one who asks
    /// at every tag, that saves the lock, which would wait for every write to memory before it.
    #[inline]
    pub(crate) fn position_from(&self, bookmark: &mut Bookmark, offset: usize) -> Position {
        let earlier = bookmark.0.and_then(|(consumed, position)| {
            Some((usize::try_from(consumed.checked_sub(self.dropped)?).ok()?, position))
        });
        let position = match earlier {
            Some((from, known)) if from <= offset => {
                advance_within(known, &self.text, from, offset)
            }
            _ => self.position(offset),
        };
        *bookmark = Bookmark(Some((self.dropped + offset as u64, position)));
        position
    }

    /// The part of the line around `position`, and the position's offset in it.
    pub(crate) fn excerpt(&self, position: Position) -> Option<(String, usize)> {
        self.excerpt_at(self.lines.offset(&self.text, position)?)
    }

    /// The same for the offset `at`.
    pub(crate) fn excerpt_at(&self, at: usize) -> Option<(String, usize)> {
        let before = &self.text[self.text.boundary_after(at.saturating_sub(CONTEXT))..at];
        let after = &self.text[at..self.text.boundary_before(at + CONTEXT)];
        let (before, after) = (before.rsplit('\n').next()?, after.split('\n').next()?);
        Some((format!("{before}{after}"), before.len()))
    }
}
