//! Why the text stops before the bytes do.
//!
//! A fault is found a buffer ahead of the parser, and becomes an error only if the parser gets
//! that far: bad bytes after a DOCTYPE are not the DTD's fault.

use super::binary::BinaryFormat;
use super::encoding::Encoding;
use crate::error::{Error, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// Bytes that are not in the encoding, which may only have been `assumed`.
    BadBytes {
        encoding: Encoding,
        assumed: bool,
    },
    IllegalCharacter(char),
    /// The first bytes show an encoding that we do not read.
    Unsupported(&'static str),
    /// The first bytes show that the file is not text.
    Binary(&'static BinaryFormat),
    /// The first bytes look like UTF-16, and nothing says that they are.
    UnmarkedUtf16,
}

impl Fault {
    #[cold]
    pub(crate) fn into_error(self) -> Error {
        let encoding_error = |message: String| Error::new(ErrorKind::Encoding, message);
        match self {
            Self::BadBytes { encoding, assumed: true } => encoding_error(format!(
                "the bytes here are not {encoding}, and the file declares no other encoding"
            ))
            .with_help(
                // Not ISO-8859-1, which would turn its quotes and dashes into control characters.
                "save it as UTF-8, or name its encoding, which for Western text is likely to be \
                 windows-1252: in a first line `<?xml version=\"1.0\" encoding=\"windows-1252\"?>`, \
                 or with `--encoding` (in Rust, `Options::encoding`)",
            ),
            Self::BadBytes { encoding, assumed: false } => {
                let likely = if encoding.is_utf16() || encoding.name() == "windows-1252" { "" } else { ", such as windows-1252 for Western text" };
                encoding_error(format!("the bytes here are not {encoding}")).with_help(format!(
                    "the file is marked as {encoding}: save it so, or declare its real encoding{likely}"
                ))
            }
            Self::Unsupported(form) => {
                encoding_error(format!("the file is {form}, which is not supported"))
                    .with_help("convert it to plain text in UTF-8")
            }
            Self::Binary(format) => {
                encoding_error(format!("the file is {}, not text", format.name)).with_help(format.help)
            }
            Self::UnmarkedUtf16 => encoding_error(
                "the file looks like UTF-16, but has no byte-order mark and declares no encoding".into(),
            )
            .with_help("save it with a byte-order mark, or pass `--encoding UTF-16` (in Rust, `Options::encoding`)"),
            Self::IllegalCharacter(c) => {
                let message = format!("the character U+{:04X} is not allowed in XML", u32::from(c));
                Error::new(ErrorKind::IllegalCharacter, message).with_help(if is_padding(c) {
                    "remove it; `--lenient` passes over Ctrl-Z and NUL padding at the end of a file"
                } else if c == '\u{1B}' {
                    "remove it; or, if the file is in ISO-2022-JP, declare that or name it with `--encoding`"
                } else {
                    "remove it; XML 1.0 cannot hold it, even as a character reference"
                })
            }
        }
    }
}

/// What old editors and fixed-size records leave at the end of a file.
pub(super) fn is_padding(c: char) -> bool {
    matches!(c, '\0' | '\u{1A}')
}
