//! The elements of a catalog file, which may be hostile. Nothing that it names is loaded.

use std::io;

use crate::error::Error;
use crate::limits::Limit;
use crate::location::Source;
use crate::options::Options;
use crate::xml::unread::unread;
use crate::xml::{Event, Reader, Start};

const MOST_DEPTH: u64 = 256;
/// The most text that may be made by repeating entities, and again by repeating bases.
pub(super) const MOST_MADE: usize = 64 << 20;

pub(super) fn invalid(why: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why)
}

/// Calls `visit` with each start tag of the file `source` and its depth, which is 0 for the root.
/// Errors give their place, those of `visit` included.
pub(super) fn for_each_element(
    bytes: &[u8],
    source: &Source,
    mut visit: impl FnMut(&Start<'_>, usize) -> Result<(), String>,
) -> io::Result<()> {
    let options = Options::new()
        .source(source.clone())
        .namespaces(true)
        .limit(Limit::ElementDepth, MOST_DEPTH)
        .limit(Limit::Expansion, MOST_MADE as u64);
    let (mut reader, mut depth) = (Reader::with_options(bytes, options), 0);
    while let Some(event) = reader.next_event().map_err(|error| placed(&error))? {
        match event {
            Event::Start(start) => {
                visit(&start, depth).map_err(|why| {
                    let at = start.location();
                    invalid(format!("line {}, column {}: {why}", at.line(), at.column()))
                })?;
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            // It might hold entries, which would be lost without a word.
            Event::Skipped(skipped) if !skipped.is_parameter() => {
                return Err(placed(&unread(&skipped)));
            }
            _ => {}
        }
    }
    Ok(())
}

/// `error` without its help, which may name flags that do not apply to catalogs.
fn placed(error: &Error) -> io::Error {
    let place = error.location().map(|at| format!("line {}, column {}: ", at.line(), at.column()));
    invalid(place.unwrap_or_default() + error.message())
}
