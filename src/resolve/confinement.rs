//! The folders that files must be under.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::address;
use super::failure::failure;
use crate::location::Source;

/// Every path here is a real one, with no `..` and no symbolic link.
#[derive(Clone, Debug, Default)]
pub(super) enum Confinement {
    #[default]
    None,
    /// The folder that the user gave.
    Root(PathBuf),
    /// A document's folder and the current one, as far as they exist.
    NearDocument(Vec<PathBuf>),
}

impl Confinement {
    pub(super) fn near(document: &Source) -> Self {
        let in_url = document.as_uri().and_then(|url| address::join(None, url).ok());
        let path = in_url.as_ref().unwrap_or(document).as_path();
        // `/dev/stdin` is a stream, and what lies under `/dev` is not the document's.
        let folder = path.and_then(Path::parent).filter(|&folder| folder != Path::new("/dev"));
        let folders = folder.into_iter().chain([Path::new(".")]);
        Self::NearDocument(folders.filter_map(|folder| fs::canonicalize(folder).ok()).collect())
    }

    /// The path to open for `path`, if it is inside. Whether a file outside exists is not revealed.
    pub(super) fn admit<'a>(&self, path: &'a Path) -> io::Result<Cow<'a, Path>> {
        let folders = match self {
            Self::None => return Ok(path.into()),
            Self::Root(root) => std::slice::from_ref(root),
            Self::NearDocument(folders) => folders,
        };
        let real = fs::canonicalize(path);
        let nearest = match &real {
            Ok(real) => Some(real.clone()),
            Err(_) => std::path::absolute(path)?
                .ancestors()
                .find_map(|above| fs::canonicalize(above).ok()),
        };
        if nearest.is_some_and(|nearest| folders.iter().any(|folder| nearest.starts_with(folder))) {
            return real.map(Cow::Owned);
        }
        Err(self.refusal())
    }

    fn refusal(&self) -> io::Error {
        if let Self::Root(root) = self {
            let why = format!("it is outside the allowed root, {}", root.display());
            let help = "if you trust this input, widen `--root`, or map the id with `--catalog` \
                        (in Rust, `LoadPolicy::root` or a `Catalog`)";
            return failure(io::ErrorKind::PermissionDenied, why, help);
        }
        let why = "it is outside the document's folder and the current one";
        let help = "if you trust this input, give `--root` a folder that holds all its files, or map \
                    the id with `--catalog` (in Rust, `LoadPolicy::root` or a `Catalog`)";
        failure(io::ErrorKind::PermissionDenied, why, help)
    }
}
