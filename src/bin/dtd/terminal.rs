//! Remembering text from a DTD from acting on the terminal.

use std::fmt::{self, Display, Write};

/// Control characters, line and paragraph separators, and all that reorders or mirrors text:
/// Unicode's `Bidi_Control` and the deprecated format characters.
fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{206F}')
}

/// Displays a value on one line, with `\n`, `\t`, `\u{1b}` and the like for active characters.
pub(crate) struct Escaped<T>(pub(crate) T);

struct Escaper<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl Write for Escaper<'_, '_> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return self.0.write_str(text);
        }
        while let Some((at, c)) = text.char_indices().find(|&(_, c)| is_active(c)) {
            write!(self.0, "{}{}", &text[..at], c.escape_default())?;
            text = &text[at + c.len_utf8()..];
        }
        self.0.write_str(text)
    }
}

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper(f), "{}", self.0)
    }
}
