//! Writing text so that it is read back the same.

use std::io::{self, Write};

use crate::text::scan;

/// Writes character data. A carriage return would be read as a line feed, and `>` could end a `]]>`.
#[inline]
pub(crate) fn write_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    write_escaped(out, text, *b"<&>\r")
}

/// Writes the inside of a value in double quotes. Tabs and line ends would be read as spaces.
#[inline]
pub(crate) fn write_value(out: &mut impl Write, value: &str) -> io::Result<()> {
    write_escaped(out, value, *b"<&\"\t\n\r")
}

#[inline(always)]
fn write_escaped<const N: usize>(
    out: &mut impl Write,
    text: &str,
    special: [u8; N],
) -> io::Result<()> {
    let mut text = text.as_bytes();
    loop {
        let rest = scan::to_any(text, special);
        out.write_all(&text[..text.len() - rest.len()])?;
        let Some((byte, after)) = rest.split_first() else { return Ok(()) };
        out.write_all(match byte {
            b'<' => b"&lt;",
            b'>' => b"&gt;",
            b'&' => b"&amp;",
            b'"' => b"&quot;",
            b'\t' => b"&#9;",
            b'\n' => b"&#10;",
            _ => b"&#13;",
        })?;
        text = after;
    }
}
