//! The list of files that `--files-from` names.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use dtdstream::Error;

use crate::failure::Outcome;

/// The paths in the file `list`, one on each line. Blank lines are passed over.
pub(crate) fn listed_files(
    list: &Path,
) -> Outcome<impl Iterator<Item = Result<PathBuf, Error>> + use<>> {
    let name = list.display().to_string();
    let failed = move |cause: io::Error| {
        Error::from(io::Error::other(format!("cannot read the list {name}: {cause}")))
    };
    let stream: Box<dyn Read> = if list == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(list).map_err(&failed)?)
    };
    Ok(BufReader::new(stream).split(b'\n').flat_map(move |line| match line {
        Ok(line) => line.split(|&byte| byte == b'\r').filter_map(named).map(Ok).collect(),
        Err(cause) => vec![Err(failed(cause))],
    }))
}

/// The file that a `line` names. Spaces at its ends count only if there is such a file.
fn named(line: &[u8]) -> Option<PathBuf> {
    let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line);
    let trimmed = Some(line.trim_ascii()).filter(|trimmed| !trimmed.is_empty())?;
    Some(path(if trimmed != line && path(line).exists() { line } else { trimmed }))
}

#[cfg(unix)]
fn path(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
