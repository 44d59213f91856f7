//! Text from a DTD as Markdown that means nothing but that text.

use std::fmt::Display;

use crate::text::printable::{Printable, Short};

/// A name or a content model as inline code. Neither can hold a backtick.
pub(super) fn code(text: impl Display) -> String {
    format!("`{}`", Short(&text.to_string()))
}

/// A comment. No line of it is indented or starts a block, so none can be a doctest.
pub(super) fn prose(comment: &str) -> String {
    let lines: Vec<String> = comment.trim().lines().map(escaped).collect();
    lines.join("\n")
}

/// The parts that are not empty, as paragraphs.
pub(super) fn paragraphs(parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<String> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join("\n\n")
}

fn escaped(line: &str) -> String {
    let words: Vec<&str> = line.split_whitespace().collect();
    let line = Printable(&words.join(" ")).to_string();
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let mut out = String::with_capacity(line.len());
    for (at, c) in line.char_indices() {
        let is_special = match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '~' | '&' => true,
            '#' | '-' | '+' | '=' | '!' => at == 0,
            // A numbered list.
            '.' | ')' => at == digits && at > 0,
            // rustdoc warns of an address that is not a link.
            ':' => at == 0 || line[at..].starts_with("://"),
            _ => false,
        };
        out.extend(is_special.then_some('\\').into_iter().chain([c]));
    }
    out
}
