//! What a rule sees of a failure, and how it tries a repair before advising it.

use std::ops::Range;

use super::diagnosis::Diagnosis;
use crate::error::{Error, ErrorKind};
use crate::syntax::failure::{Expected, Failure};
use crate::syntax::{self, Parts, reference, xml_decl};
use crate::text::boundary::Boundaries;
use crate::text::chars;
use crate::text::printable::Short;

/// A repair is tried on a copy of the text, so no more than this is taken on each side.
const MOST_TRIED: usize = 256 * 1024;

pub(super) struct Scene<'a> {
    pub(super) expected: Expected,
    /// Whether what is missing is the white space before the expected thing.
    pub(super) wants_space: bool,
    /// The markup from its start to where the scan for its end stopped.
    pub(super) text: &'a str,
    /// The offset of the failure in `text`.
    pub(super) at: usize,
    /// `text` up to the failure.
    pub(super) before: &'a str,
    /// `text` from the failure on.
    pub(super) rest: &'a str,
    /// The name at the start of `rest`, with its `#` if it has one. It may be empty.
    pub(super) word: &'a str,
}

impl<'a> Scene<'a> {
    pub(super) fn new(text: &'a str, failure: Failure) -> Self {
        let (Failure { expected, wants_space, .. }, at) = (failure, failure.at());
        let (before, rest) = text.split_at(at);
        let word = &rest[..chars::name_chars_end(rest, usize::from(rest.starts_with('#')))];
        Self { expected, wants_space, text, at, before, rest, word }
    }

    /// The word after the `<!` that starts the text, or nothing.
    pub(super) fn keyword(&self) -> &'a str {
        self.text.strip_prefix("<!").map_or("", chars::word)
    }

    pub(super) fn next(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// The word at the failure, or else the character there.
    pub(super) fn token(&self) -> &'a str {
        &self.rest[..self.word.len().max(self.next().map_or(0, char::len_utf8))]
    }

    /// The text after the [`token`](Self::token), without the white space that starts it.
    pub(super) fn following(&self) -> &'a str {
        self.rest[self.token().len()..].trim_start_matches(chars::is_space)
    }

    /// The text before the failure, without the white space that ends it.
    pub(super) fn previous(&self) -> &'a str {
        self.before.trim_end_matches(chars::is_space)
    }

    /// The name that ends the [`previous`](Self::previous) text. It may be empty.
    pub(super) fn previous_word(&self) -> &'a str {
        let previous = self.previous();
        &previous[previous.trim_end_matches(chars::is_name_char).len()..]
    }

    /// Whether only white space stands before the failure on its line, which is not the first.
    pub(super) fn starts_line(&self) -> bool {
        self.before[self.previous().len()..].contains('\n')
    }

    /// Whether the markup follows the grammar, as far as can be told, once `range` is replaced
    /// `with` other text. Each call parses it again, so a rule makes only a fixed number.
    pub(super) fn is_mended(&self, range: Range<usize>, with: &str) -> bool {
        use Expected::{LegalCharacter, Reference, ValueCharacter};
        // The grammar does not look inside literals, so it would pass any repair of these.
        if matches!(self.expected, Reference | LegalCharacter | ValueCharacter) {
            return false;
        }
        let end = self.text.boundary_before(self.at + MOST_TRIED);
        let Some(after) = self.text.get(range.end..end).filter(|_| self.at <= MOST_TRIED) else {
            return false;
        };
        let text = [&self.text[..range.start], with, after].concat();
        match parse(&text) {
            None => false,
            Some(Ok(())) => true,
            Some(Err(failure)) => {
                let rest = &text[failure.at()..];
                // Where only `>` may come, a reference is more likely to be the text of a value.
                let is_unexpanded = failure.expected != Expected::Close
                    && rest.starts_with('%')
                    && reference::name(rest, 0).is_ok();
                let is_all_there_is = rest.is_empty() && !self.text.ends_with(['>', '<', '[']);
                rest.len() <= after.len() && (is_unexpanded || is_all_there_is)
            }
        }
    }

    pub(super) fn is_mended_by_adding(&self, at: usize, added: &str) -> bool {
        self.is_mended(at..at, added)
    }

    /// Whether it helps to write `other` in place of the [`token`](Self::token).
    pub(super) fn is_mended_by_writing(&self, other: &str) -> bool {
        self.is_mended(self.at..self.at + self.token().len(), other)
    }

    pub(super) fn error(&self, kind: ErrorKind, message: impl AsRef<str>) -> Diagnosis {
        Diagnosis::new(self.at, Error::new(kind, message))
    }

    pub(super) fn syntax(&self, message: impl AsRef<str>) -> Diagnosis {
        self.error(ErrorKind::Syntax, message)
    }

    /// What stands at the failure, in words.
    pub(super) fn found(&self) -> String {
        match self.next() {
            _ if !self.word.is_empty() => format!("`{}`", Short(self.word)),
            None => "the end of the text".into(),
            Some('"' | '\'') => "a quote".into(),
            Some('`') => "a backquote".into(),
            Some(c) if chars::is_space(c) => "white space".into(),
            Some(c) if c.is_ascii() => format!("`{c}`"),
            Some(c) => format!("`{c}` (U+{:04X})", u32::from(c)),
        }
    }

    /// The plain message, with `help`.
    pub(super) fn hint(&self, help: impl AsRef<str>) -> Diagnosis {
        self.expected_and_found().help(help)
    }

    pub(super) fn expected_and_found(&self) -> Diagnosis {
        self.syntax(format!("expected {}, found {}", self.expected.words(), self.found()))
    }
}

/// Parses the markup that `text` starts with, if it is of a kind that has a grammar.
fn parse(text: &str) -> Option<Result<(), Failure>> {
    Some(if text.starts_with("<!DOCTYPE") {
        syntax::doctype(text, &mut Parts::new())
    } else if text.starts_with("<![") {
        syntax::section_head(text).map(drop)
    } else if text.starts_with("<!") {
        syntax::declaration(text, usize::MAX, &mut Parts::new()).map(drop)
    } else if text.starts_with(xml_decl::OPENER) {
        xml_decl::parse(text).map(drop)
    } else {
        return None;
    })
}
