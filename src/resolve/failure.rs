//! A resolver's errors. They are [`io::Error`]s, with one of ours inside to carry the help.

use std::{fmt, io};

use crate::error::{Error, ErrorKind};

/// A resolver's error, with help that the reader's [`Error`] will carry.
pub(crate) fn failure(
    kind: io::ErrorKind,
    why: impl AsRef<str>,
    help: impl AsRef<str>,
) -> io::Error {
    io::Error::new(kind, Error::new(ErrorKind::Resolve, why).with_help(help))
}

/// `cause`, with its kind and its help, told as a fact about `what`.
pub(crate) fn about(what: impl fmt::Display, cause: io::Error) -> io::Error {
    Error::io(ErrorKind::Resolve, what, cause).into()
}
