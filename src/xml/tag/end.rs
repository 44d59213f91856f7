//! Parsing an end tag that is not simply the open element's name and `>`.

use super::mistakes::{Mistake, TagFailure};
use crate::text::{chars, scan};

/// The name in the end tag that is all of `text`.
pub(crate) fn parse_end_tag(text: &str) -> Result<&str, TagFailure> {
    let start = "</".len();
    if !chars::name_starts(text, start) {
        return Err(TagFailure::new(start, Mistake::EndName));
    }
    let end = chars::name_chars_end(text, start);
    match scan::spaces(text.as_bytes(), end) {
        close if text[close..].starts_with('>') => Ok(&text[start..end]),
        other => Err(TagFailure::new(other, Mistake::EndClose)),
    }
}
