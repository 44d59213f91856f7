//! Lines and columns, counted in bulk and only when someone asks.

use std::sync::{Mutex, PoisonError};

use crate::location::Position;
use crate::text::{scan, work};

/// The most bytes that count as a short way.
const NEAR: usize = 256;

/// The position after `text`, which starts at `start`.
pub(crate) fn advance(start: Position, text: &str) -> Position {
    work::record(text.len());
    match memchr::memrchr(b'\n', text.as_bytes()) {
        None => Position { line: start.line, column: start.column + width(text) },
        Some(last) => {
            Position { line: start.line + line_feeds(text), column: 1 + width(&text[last + 1..]) }
        }
    }
}

/// The position at the offset `to` of `text`, given that at `from`. Events are mostly close together,
/// and for so short a way one pass is quicker than three calls.
#[inline]
pub(super) fn advance_within(start: Position, text: &str, from: usize, to: usize) -> Position {
    let near =
        (to - from <= NEAR).then(|| scan::lines_and_width(&text.as_bytes()[from..], to - from));
    let Some((lines, width)) = near.flatten() else { return advance(start, &text[from..to]) };
    work::record(to - from);
    Position { line: start.line + lines, column: width + if lines == 0 { start.column } else { 1 } }
}

fn width(text: &str) -> u64 {
    text.chars().count() as u64
}

fn line_feeds(text: &str) -> u64 {
    memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64
}

/// Turns offsets in a window into positions.
pub(super) struct Lines {
    /// The position of the window's first byte.
    origin: Position,
    /// The last answer, from which the next is counted. Events are shared references that may
    /// cross threads, hence the lock.
    last: Mutex<(usize, Position)>,
}

impl Lines {
    pub(super) fn new() -> Self {
        Self::starting_at(Position { line: 1, column: 1 })
    }

    pub(super) fn starting_at(origin: Position) -> Self {
        Self { origin, last: Mutex::new((0, origin)) }
    }

    pub(super) fn position(&self, text: &str, offset: usize) -> Position {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        let (from, known) = *last;
        let position = if offset >= from {
            advance_within(known, text, from, offset)
        } else {
            self.retreat(known, &text[..offset], &text[offset..from])
        };
        *last = (offset, position);
        position
    }

    /// The position between `before` and `passed`, given the position after `passed`.
    fn retreat(&self, known: Position, before: &str, passed: &str) -> Position {
        work::record(passed.len());
        let line = known.line - line_feeds(passed);
        if line == known.line {
            return Position { line, column: known.column - width(passed) };
        }
        match memchr::memrchr(b'\n', before.as_bytes()) {
            Some(last) => advance(Position { line, column: 1 }, &before[last + 1..]),
            None => advance(self.origin, before),
        }
    }

    /// The offset of `position`, if `text` reaches it.
    pub(super) fn offset(&self, text: &str, position: Position) -> Option<usize> {
        let (start, column) = match position.line.checked_sub(self.origin.line)? {
            0 => (0, self.origin.column),
            down => {
                let mut ends = memchr::memchr_iter(b'\n', text.as_bytes());
                (ends.nth(usize::try_from(down - 1).ok()?)? + 1, 1)
            }
        };
        let across = usize::try_from(position.column.checked_sub(column)?).ok()?;
        let starts = text[start..].char_indices().map(|(at, _)| start + at);
        starts.chain([text.len()]).nth(across)
    }
}
