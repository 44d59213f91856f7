//! Telling an HTML page, such as a login form or an error, from the XML that was asked for.
//!
//! The content decides, since servers send DTDs and XHTML as `text/html` too.

use super::fields::MediaType;

const XHTML_NAMESPACE: &str = "http://www.w3.org/1999/xhtml";

/// Whether `start` is enough of a body to judge it by. That is as far as the first `>`, before which
/// there can be no event to delay, unless that ends HTML's DOCTYPE.
pub(super) fn can_judge(start: &[u8]) -> bool {
    let text = text(start);
    let has_root_tag = || text.split_once("<html").is_some_and(|(_, rest)| rest.contains('>'));
    text.contains('>') && (!starts_as_html(&text) || has_root_tag())
}

/// Whether the body that begins with `start` is an HTML page.
pub(super) fn is_page(start: &[u8], media_type: &MediaType, is_general_entity: bool) -> bool {
    let text = text(start);
    if starts_as_html(&text) {
        return !media_type.is_xml_document() && !text.contains(XHTML_NAMESPACE);
    }
    // Neither a DTD nor a document starts with a word.
    let starts_with_word = text.trim_start().starts_with(|c: char| c.is_ascii_alphanumeric());
    media_type.essence == "text/html" && starts_with_word && !is_general_entity
}

/// In small letters. A byte-order mark is obeyed.
fn text(start: &[u8]) -> String {
    encoding_rs::UTF_8.decode(start).0.to_ascii_lowercase()
}

/// A DOCTYPE that names or holds a DTD does not count: there is a DTD to read.
fn starts_as_html(text: &str) -> bool {
    let tag = text.split('>').next().unwrap_or_default();
    let words: Vec<_> = tag.split_ascii_whitespace().collect();
    matches!(words[..], ["<html", ..] | ["<!doctype", "html"])
}
