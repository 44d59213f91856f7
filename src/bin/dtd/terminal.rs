//! Keeping text from a DTD from acting on the terminal.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use crate::{output, progress};

/// Control characters, line and paragraph separators, and all that reorders or mirrors text:
/// Unicode's `Bidi_Control` and the deprecated format characters.
fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{206F}')
}

/// Displays a value on one line, with `\n`, `\t`, `\u{1b}` and the like for active characters.
pub(crate) struct Escaped<T>(pub(crate) T);

struct Escaper<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl fmt::Write for Escaper<'_, '_> {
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

/// Standard output, for a person: nothing in the text can act on the terminal.
#[derive(Default)]
pub(crate) struct Terminal {
    /// The start of a character that the last write cut.
    cut: Vec<u8>,
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.cut.extend_from_slice(bytes);
        let whole =
            self.cut.len() - self.cut.utf8_chunks().last().map_or(0, |it| it.invalid().len());
        progress::clear();
        show(self.cut.drain(..whole).as_slice())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Prints the text of a file for a person at a terminal: only its line ends and tabs may act.
pub(crate) fn show(bytes: &[u8]) -> io::Result<()> {
    let mut out = output::stdout();
    for piece in String::from_utf8_lossy(bytes).split_inclusive(['\n', '\t']) {
        let (text, end) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
        write!(out, "{}{end}", Escaped(text))?;
    }
    out.flush()
}
