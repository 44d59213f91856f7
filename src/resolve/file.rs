//! Entities in local files.

use std::borrow::Cow;
use std::fs::{self, File, Metadata};
use std::io::{self, Read, Take};
use std::path::Path;

use super::address::{forward_slashes, join_path, scheme};
use super::confinement::Confinement;
use super::failure::{about, failure};
use super::{Request, Resolver, Resource};
use crate::location::Source;

/// Opens entities whose system id is a path or a `file:` URL, and passes other URIs by.
///
/// It opens regular files only, and none for a [remote](Request::is_remote) request. For DTDs that
/// you do not trust, confine it with [`within`](Self::within). It treats
/// [general entities](Request::is_general_entity) as it does modules; a
/// [`PolicyResolver`](crate::PolicyResolver) keeps them near their document.
#[derive(Clone, Debug, Default)]
pub struct FileResolver {
    confinement: Confinement,
}

impl FileResolver {
    /// A resolver that opens any file that the process can read.
    pub fn new() -> Self {
        Self::default()
    }

    /// A resolver that opens only files under `root`, whatever `..` and symbolic links say.
    ///
    /// # Errors
    ///
    /// If `root` is not an existing folder.
    pub fn within(root: impl AsRef<Path>) -> io::Result<Self> {
        let root = fs::canonicalize(root)?;
        if !root.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self { confinement: Confinement::Root(root) })
    }

    /// This resolver or, for a general entity where there is no root, one that stays near the
    /// document.
    pub(crate) fn confined_for(&self, request: &Request<'_>) -> Cow<'_, Self> {
        match (&self.confinement, request.document) {
            (Confinement::None, Some(document)) => {
                Cow::Owned(Self { confinement: Confinement::near(document) })
            }
            _ => Cow::Borrowed(self),
        }
    }

    /// Opens the file that `source` names. Errors give its path.
    pub(crate) fn open(&self, source: Source) -> io::Result<Resource> {
        let path = source.as_path().ok_or(io::ErrorKind::InvalidInput)?;
        match self.confinement.admit(path).and_then(|path| open_regular(&path)) {
            Ok((file, identity)) => Ok(Resource::new(source, file).with_identity(identity)),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
                let help = "put the file there, or map its id to a copy with `--catalog` (in Rust, a `Catalog`)";
                Err(no_such_file(&source, help))
            }
            Err(cause) => Err(about(source, cause)),
        }
    }
}

impl Resolver for FileResolver {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        let target = request.target()?;
        if target.as_path().is_none() {
            return Ok(None);
        }
        request.refuse_empty_id()?;
        if request.is_remote() {
            let why = "a DTD from the network may not name a local file";
            let help = "if you trust it, map the id to the file with `--catalog`";
            return Err(failure(io::ErrorKind::PermissionDenied, why, help));
        }
        let missing = match self.open(target.clone()) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => error,
            opened => return opened.map(Some),
        };
        if let Some(other) = beside_real_base(request).and_then(|other| self.open(other).ok()) {
            return Ok(Some(other.for_this_base_only()));
        }
        if !request.system_id().contains('#') {
            return Err(missing);
        }
        // XML 1.0, section 4.2.2
        let help = "a system id may not have a fragment: remove the `#` and what follows it";
        Err(no_such_file(&target, help))
    }
}

fn no_such_file(file: &Source, help: &str) -> io::Error {
    about(file, failure(io::ErrorKind::NotFound, "there is no such file", help))
}

/// Where a relative id leads from the base's real folder. That differs from what the URI rules give
/// when the base was reached through a symbolic link.
pub(crate) fn beside_real_base(request: &Request<'_>) -> Option<Source> {
    let id = Some(forward_slashes(request.system_id())).filter(|id| scheme(id).is_none())?;
    let base = fs::canonicalize(request.base()?.as_path()?).ok()?;
    join_path(base.parent()?, &id).ok().map(Source::from_path)
}

/// The file at `path`, and its identity. It looks before it opens, because opening a named pipe
/// blocks.
pub(crate) fn open_regular(path: &Path) -> io::Result<(Take<File>, String)> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
    }
    // The length saves the read that finds the end. Some files, as in /proc, wrongly claim none.
    let length = if metadata.len() == 0 { u64::MAX } else { metadata.len() };
    Ok((File::open(path)?.take(length), identity(path, &metadata)?))
}

/// The device and inode, which see through hard links too and cost no further system call.
#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> io::Result<String> {
    use std::os::unix::fs::MetadataExt;
    Ok(format!("inode:{:x}:{:x}", metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> io::Result<String> {
    Ok(fs::canonicalize(path)?.display().to_string())
}
