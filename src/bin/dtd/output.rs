//! Standard output, and the formats written to it.

use std::io::{self, BufWriter, Stdout, Write};

use clap::ValueEnum;
use serde::Serialize;

use crate::terminal::Escaped;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
}

/// Buffered standard output. Flush it, to learn whether the writing failed.
pub(crate) fn stdout() -> BufWriter<Stdout> {
    BufWriter::with_capacity(64 * 1024, io::stdout())
}

/// Prints the text of a file for a person at a terminal: only its line ends and tabs may act.
pub(crate) fn show(bytes: &[u8]) -> io::Result<()> {
    let mut out = stdout();
    for piece in String::from_utf8_lossy(bytes).split_inclusive(['\n', '\t']) {
        let (text, end) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
        write!(out, "{}{end}", Escaped(text))?;
    }
    out.flush()
}

/// Writes `value` as one line of JSON.
pub(crate) fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    out.write_all(b"\n")
}
