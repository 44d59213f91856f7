//! Putting a site in a folder that may hold an earlier one, and other people's files too.

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::addresses::Kind;

/// The file that lists the site's own files, one a line.
const MANIFEST: &str = ".dtd-doc";

/// How the name of a draft's folder starts, and the file in it that its program keeps locked.
const DRAFT: &str = ".dtd-doc-";
const LOCK: &str = "lock";

/// A site that is written aside, where it vanishes unless it is published.
pub(super) struct Draft {
    folder: PathBuf,
    /// Shows other runs that the draft is in use, if the file system has locks.
    _lock: Option<File>,
    /// On the folder's file system. It holds the new site, and then each old file that makes way.
    aside: TempDir,
    /// The new files, from the site's folder.
    files: BTreeSet<String>,
}

impl Draft {
    pub(super) fn new(folder: &Path) -> io::Result<Self> {
        let folder = std::path::absolute(folder)?;
        let existing = folder.ancestors().find(|it| it.exists()).unwrap_or(&folder);
        if !existing.is_dir() {
            return Err(io::Error::other(format!("{} is not a folder", existing.display())));
        }
        remove_abandoned_drafts(existing);
        let aside = tempfile::Builder::new().prefix(DRAFT).tempdir_in(existing);
        let aside = aside.map_err(at(&folder))?;
        let draft = Self { folder, _lock: lock(aside.path()).ok(), aside, files: BTreeSet::new() };
        fs::create_dir(draft.site()).map_err(at(&draft.folder))?;
        Ok(draft)
    }

    pub(super) fn add(&mut self, file: &str, text: &str) -> io::Result<()> {
        let path = self.site().join(file);
        let written = File::create_new(&path)
            .or_else(|_| make_parent(&path).and_then(|()| File::create_new(&path)))
            .and_then(|mut out| out.write_all(text.as_bytes()));
        self.files.insert(file.into());
        written.map_err(at(&self.folder.join(file)))
    }

    /// Takes the place of the earlier site. If that fails, the folder is as it was.
    pub(super) fn publish(mut self) -> io::Result<()> {
        let list: String = self.files.iter().flat_map(|file| [file, "\n"]).collect();
        self.add(MANIFEST, &list)?;
        if !self.folder.exists() {
            let moved =
                make_parent(&self.folder).and_then(|()| fs::rename(self.site(), &self.folder));
            return moved.map_err(at(&self.folder));
        }
        let old = self.old_files()?;
        let mut moves = Vec::new();
        let Err(error) = self.exchange(&old, &mut moves) else { return Ok(()) };
        let stuck = moves.iter().rev().filter(|(from, to)| fs::rename(to, from).is_err());
        if stuck.count() > 0 {
            let kept = self.aside.keep();
            // Without it, no later run takes the folder for abandoned.
            let _ = fs::remove_file(kept.join(LOCK));
            let why = format!("{error}; some files of the old site are left in {}", kept.display());
            return Err(io::Error::other(why));
        }
        Err(error)
    }

    fn site(&self) -> PathBuf {
        self.aside.path().join("site")
    }

    /// The files of the earlier site. It is an error if anything else is in the new one's way.
    fn old_files(&self) -> io::Result<HashSet<String>> {
        let sort = |file: &str| fs::symlink_metadata(self.folder.join(file)).ok();
        let in_the_way = |file: &str| {
            let path = self.folder.join(file);
            let why = "was not written by `dtd doc`; move it away, or choose another folder";
            Err(io::Error::other(format!("{} {why}", path.display())))
        };
        if let Some(folder) = folders().find(|it| sort(it).is_some_and(|it| !it.is_dir())) {
            return in_the_way(folder);
        }
        let manifest = self.folder.join(MANIFEST);
        let list = match sort(MANIFEST) {
            Some(found) if found.is_file() => {
                fs::read_to_string(&manifest).map_err(at(&manifest))?
            }
            _ => String::new(),
        };
        let listed = list.lines().filter(|file| could_be_ours(file)).chain([MANIFEST]);
        let old: HashSet<_> = listed
            .filter(|file| sort(file).is_some_and(|it| it.is_file()))
            .map(String::from)
            .collect();
        match self.files.iter().find(|&file| !old.contains(file) && sort(file).is_some()) {
            Some(file) => in_the_way(file),
            None => Ok(old),
        }
    }

    /// Moves the `old` files out and the new ones in, and notes each move so that it can be undone.
    /// The manifest comes early, so that a run that is killed leaves no file that it does not list.
    fn exchange(
        &self,
        old: &HashSet<String>,
        moves: &mut Vec<(PathBuf, PathBuf)>,
    ) -> io::Result<()> {
        let stale = old.iter().filter(|&file| !self.files.contains(file));
        for (number, file) in stale.chain(&self.files).enumerate() {
            let path = self.folder.join(file);
            let out = old
                .contains(file)
                .then(|| (path.clone(), self.aside.path().join(number.to_string())));
            let into = self.files.contains(file).then(|| (self.site().join(file), path.clone()));
            for (from, to) in out.into_iter().chain(into) {
                let moved = match fs::rename(&from, &to) {
                    Err(error) if error.kind() == ErrorKind::NotFound => {
                        make_parent(&to).and_then(|()| fs::rename(&from, &to))
                    }
                    other => other,
                };
                moved.map_err(at(&path))?;
                moves.push((from, to));
            }
        }
        Ok(())
    }
}

/// The file gets its name only once it is locked, so that no other run finds it free.
fn lock(draft: &Path) -> io::Result<File> {
    let unnamed = draft.join("new-lock");
    let file = File::create_new(&unnamed)?;
    file.try_lock()?;
    fs::rename(unnamed, draft.join(LOCK)).map(|()| file)
}

/// Removes what runs that were killed have left in `folder`. What cannot be removed does no harm.
fn remove_abandoned_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, lock) = (entry.path(), entry.path().join(LOCK));
        if entry.file_name().as_encoded_bytes().starts_with(DRAFT.as_bytes())
            && entry.file_type().is_ok_and(|it| it.is_dir())
            && lock.is_file()
            && File::open(lock).is_ok_and(|lock| lock.try_lock().is_ok())
        {
            let _ = fs::remove_dir_all(path);
        }
    }
}

fn folders() -> impl Iterator<Item = &'static str> {
    Kind::ALL.into_iter().filter_map(Kind::folder)
}

/// Whether a line of a manifest, which anyone may have edited, names a file such as a site has.
fn could_be_ours(file: &str) -> bool {
    let inside = folders().find_map(|folder| file.strip_prefix(folder)?.strip_prefix('/'));
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte);
    inside.unwrap_or(file).bytes().all(is_plain)
        && [".html", ".css", ".js"].iter().any(|ending| file.ends_with(ending))
}

fn make_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

/// Names the `path` in an error.
fn at(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |cause| io::Error::other(format!("{}: {cause}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_is_removed_by_a_later_run_only_once_its_own_has_ended() {
        let folder = tempfile::tempdir().unwrap();
        let Draft { _lock: lock, aside, .. } = Draft::new(folder.path()).unwrap();
        drop(Draft::new(folder.path()).unwrap());
        assert!(aside.path().exists());
        drop(lock);
        drop(Draft::new(folder.path()).unwrap());
        assert!(!aside.path().exists());
    }

    /// No input can make a move fail halfway, so a file is taken from under the draft.
    #[test]
    fn a_move_that_fails_brings_the_old_site_back() {
        let folder = tempfile::tempdir().unwrap();
        let draft = |files: [&str; 2], text| {
            let mut draft = Draft::new(folder.path()).unwrap();
            files.iter().for_each(|file| draft.add(file, text).unwrap());
            draft
        };
        draft(["a.html", "stale.html"], "old").publish().unwrap();
        let second = draft(["a.html", "z.html"], "new");
        fs::remove_file(second.site().join("z.html")).unwrap();
        assert!(second.publish().is_err());

        let read = |file| fs::read_to_string(folder.path().join(file)).unwrap();
        assert_eq!(
            ["a.html", "stale.html", MANIFEST].map(read),
            ["old", "old", "a.html\nstale.html\n"]
        );
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }
}
