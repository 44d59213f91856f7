//! Where a command's result goes: standard output, or a file that is replaced only on success.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use dtdstream::Source;

use crate::failure::{Failure, Outcome};
use crate::{output, progress};

/// A file, or `None` for standard output.
#[derive(Clone, Copy)]
pub(crate) struct Destination<'a>(Option<&'a Path>);

impl<'a> Destination<'a> {
    /// What `-o` says, if it is given.
    pub(crate) fn new(flag: Option<&'a Path>) -> Self {
        Self(flag.filter(|path| *path != Path::new("-")))
    }

    pub(crate) fn source(self) -> Source {
        self.0.map_or_else(|| Source::from_label("<stdout>"), Source::from_path)
    }

    /// Has `write` produce the result. The stream that it gets is not buffered.
    pub(crate) fn write(self, write: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome {
        let Some(path) = self.0 else {
            return match io::stdout().is_terminal() {
                true => write(&mut Terminal::default()),
                false => write(&mut io::stdout().lock()),
            };
        };
        save(path, write).map_err(|failure| match failure {
            Failure::Output(cause) => {
                io::Error::other(format!("{}: {cause}", self.source())).into()
            }
            other => other,
        })
    }
}

/// Writes beside the file that `path` names or links to, and then takes its place.
fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe is written to, never replaced.
        return write(&mut File::options().write(true).open(path)?);
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // Made as any new file is, because a temporary file would be private to its owner.
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    write(new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

/// Standard output, for a person: nothing in the text can act on the terminal.
#[derive(Default)]
struct Terminal {
    /// The start of a character that the last write cut.
    cut: Vec<u8>,
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.cut.extend_from_slice(bytes);
        let whole =
            self.cut.len() - self.cut.utf8_chunks().last().map_or(0, |it| it.invalid().len());
        progress::clear();
        output::show(self.cut.drain(..whole).as_slice())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
