//! Quoting text from a DTD in a message, so that it cannot act on a terminal or flood it.

use std::fmt::{self, Write};

use super::boundary::Boundaries;

/// Displays text with its control characters and direction marks spelled out.
pub(crate) struct Printable<'a>(pub(crate) &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match is_active(c) {
            true => write!(f, "<U+{:04X}>", u32::from(c)),
            false => f.write_char(c),
        })
    }
}

/// Whether `c` is a control character, a separator of lines, or a mark of direction.
pub(crate) fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{206F}')
}

/// Displays a name or a value, cut short if it is very long.
pub(crate) struct Short<'a>(pub(crate) &'a str);

impl fmt::Display for Short<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST: usize = 200;
        let kept = &self.0[..self.0.boundary_before(MOST)];
        let more = if kept.len() < self.0.len() { "…" } else { "" };
        write!(f, "{}{more}", Printable(kept))
    }
}
