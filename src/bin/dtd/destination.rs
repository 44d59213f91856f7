//! Where a command's result goes: standard output, or files that are replaced only on success.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use dtdstream::Source;
use tempfile::{NamedTempFile, TempPath};

use crate::failure::{Failure, Outcome};
use crate::terminal::Terminal;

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
        save(path, write).map_err(|failure| naming(path, failure))
    }

    /// The name of the file, without its folder.
    pub(crate) fn file_name(self) -> Option<&'a str> {
        self.0?.file_name()?.to_str()
    }

    /// Writes `text`, and in the same folder the `companions`, each of which is a name and a text.
    /// If any cannot be written, all stay as they were.
    pub(crate) fn write_with_companions(self, text: &str, companions: &[(&str, &str)]) -> Outcome {
        if companions.is_empty() {
            return self.write(|out| Ok(out.write_all(text.as_bytes())?));
        }
        let Some(main) = self.0.filter(|_| self.file_name().is_some()) else {
            let count = companions.len() + 1;
            return Err(Failure::Usage(format!(
                "the result is {count} files; name the main one with `-o`"
            )));
        };
        let companions = companions.iter().map(|&(name, text)| (main.with_file_name(name), text));
        let mut drafts = Vec::new();
        // The main file is tried first, and comes into place last.
        for (path, text) in [(main.to_owned(), text)].into_iter().chain(companions) {
            let draft = Draft::new(&path, |out| Ok(out.write_all(text.as_bytes())?));
            drafts.push(draft.map_err(|failure| naming(&path, failure))?);
        }
        let mut replaced = Vec::new();
        for draft in drafts.into_iter().rev() {
            let path = draft.path.clone();
            match draft.replace_revocably() {
                Ok(done) => replaced.push(done),
                Err(cause) => {
                    replaced.into_iter().for_each(Replaced::revoke);
                    return Err(naming(&path, cause.into()));
                }
            }
        }
        Ok(())
    }
}

/// Says of a failure to write that it was at `path`.
fn naming(path: &Path, failure: Failure) -> Failure {
    match failure {
        Failure::Output(cause) => {
            io::Error::other(format!("{}: {cause}", Source::from_path(path))).into()
        }
        other => other,
    }
}

fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome {
    if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
        // A device or a pipe is written to, never replaced.
        return write(&mut File::options().write(true).open(path)?);
    }
    Ok(Draft::new(path, write)?.replace()?)
}

/// A whole file, beside the one whose place it is to take. Dropping it removes it.
struct Draft {
    new: TempPath,
    /// That place, with links followed if they lead to a file.
    path: PathBuf,
}

impl Draft {
    fn new(path: &Path, write: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome<Self> {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(io::Error::other("not a regular file").into());
        }
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let mut new = beside(&path)?;
        if let Some(old) = old {
            new.as_file().set_permissions(old.permissions())?;
        }
        write(new.as_file_mut())?;
        new.as_file().sync_all()?;
        Ok(Self { new: new.into_temp_path(), path })
    }

    fn replace(self) -> io::Result<()> {
        Ok(self.new.persist(&self.path)?)
    }

    fn replace_revocably(self) -> io::Result<Replaced> {
        let path = self.path.clone();
        let old = path.exists().then(|| beside(&path)).transpose()?;
        let old = old.map(NamedTempFile::into_temp_path);
        old.iter().try_for_each(|copy| fs::copy(&path, copy).map(drop))?;
        self.replace()?;
        Ok(Replaced { old, path })
    }
}

/// A draft that has taken its place. Dropping it makes that final.
struct Replaced {
    /// A copy of what was there, if anything was.
    old: Option<TempPath>,
    path: PathBuf,
}

impl Replaced {
    fn revoke(self) {
        // The failure that led here is the one to tell of.
        let _ = match self.old {
            Some(old) => old.persist(&self.path).map_err(io::Error::from),
            None => fs::remove_file(&self.path),
        };
    }
}

/// A new temporary file in the folder of `path`.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    // Made as any new file is, because a temporary file would be private to its owner.
    tempfile::Builder::new().make_in(path.parent().unwrap_or(path), |path| File::create_new(path))
}
