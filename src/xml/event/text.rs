//! The events that are text.

use std::borrow::Cow;

use super::spot::{Spot, spotted};
use crate::text::chars;

/// A piece of character data or of a CDATA section.
///
/// Text comes in pieces, so that memory does not depend on its length: a reference is a piece of its
/// own, and a long run is cut about every 32 KiB. Join the pieces that are adjacent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_ignorable: bool,
    pub(super) spot: Spot<'a>,
}

/// A comment: `<!-- … -->`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) spot: Spot<'a>,
}

/// A processing instruction: `<?target data?>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProcessingInstruction<'a> {
    /// All that stands between `<?` and `?>`.
    pub(super) text: Cow<'a, str>,
    pub(super) spot: Spot<'a>,
}

spotted!(Text, Comment, ProcessingInstruction);

impl Text<'_> {
    /// The text, with references expanded and line ends normalised.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether this is white space in an element that the DTD lets hold only other elements. Such
    /// space is there for the eye (section 2.10).
    #[inline]
    pub fn is_ignorable(&self) -> bool {
        self.is_ignorable
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> Text<'static> {
        Text {
            text: self.text.into_owned().into(),
            is_ignorable: self.is_ignorable,
            spot: self.spot.into_owned(),
        }
    }
}

impl Comment<'_> {
    /// All that stands between `<!--` and `-->`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> Comment<'static> {
        Comment { text: self.text.into_owned().into(), spot: self.spot.into_owned() }
    }
}

impl ProcessingInstruction<'_> {
    /// The name of the application that it is for.
    pub fn target(&self) -> &str {
        chars::word(&self.text)
    }

    /// What follows the target and the white space after that. It may be empty.
    pub fn data(&self) -> &str {
        self.text[self.target().len()..].trim_start_matches(chars::is_space)
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> ProcessingInstruction<'static> {
        ProcessingInstruction { text: self.text.into_owned().into(), spot: self.spot.into_owned() }
    }
}
