//! An error that has not yet been given its place in a file.

use crate::error::Error;

/// An error whose places are still offsets in the text that was parsed.
#[derive(Debug)]
pub(crate) struct Diagnosis {
    pub(crate) error: Error,
    pub(crate) at: usize,
    /// A second place, and the words that go before "at" to say what is there.
    pub(crate) related: Option<(usize, &'static str)>,
}

impl Diagnosis {
    pub(crate) fn new(at: usize, error: Error) -> Self {
        Self { error, at, related: None }
    }

    pub(crate) fn help(self, help: impl AsRef<str>) -> Self {
        Self { error: self.error.with_help(help), ..self }
    }

    pub(super) fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    pub(super) fn related(self, at: usize, what: &'static str) -> Self {
        Self { related: Some((at, what)), ..self }
    }

    /// Moves the error to where the unclosed thing opened, and keeps its old place as related.
    pub(super) fn opened_at(self, opening: usize, noticed: &'static str) -> Self {
        Self { at: opening, related: Some((self.at, noticed)), ..self }
    }
}
