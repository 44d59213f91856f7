//! The list of catalog files, and the order in which they are consulted.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::{env, fmt, fs, io};

use super::entries::{Entries, Verdict};
use super::environment;
use super::ids::Ids;
use super::parse::{self, unreadable};
use crate::error::{Error, Result};
use crate::location::Source;

const SYSTEM_CATALOG: &str = "/etc/xml/catalog";

/// A list of OASIS XML catalog files, which map public and system ids to other addresses. To load
/// through it, give it to a [`PolicyResolver`](crate::PolicyResolver) or a
/// [`CatalogResolver`](crate::CatalogResolver).
///
/// The files that it leads to, by `nextCatalog` or by delegation, are read once, when first needed.
/// One that cannot be read is passed over, as the standard requires. Nothing is fetched from the
/// network, a catalog's own DTD included. Clones share what has been read.
///
/// ```
/// use dtdstream::Catalog;
///
/// let catalog = Catalog::from_path("examples/catalog.xml")?;
/// let found = catalog.lookup(Some("-//Example//DTD Library 1.0//EN"), None)?;
/// assert!(found.is_some_and(|file| file.as_str().ends_with("library.dtd")));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct Catalog {
    files: Arc<Files>,
    /// For entries that no `prefer` attribute covers.
    prefer_public: bool,
    /// Told of each file in the environment's list that is passed over.
    warn: Option<Arc<Mutex<Warn>>>,
}

type Warn = dyn FnMut(&Error) + Send;

/// What the clones of a catalog share.
struct Files {
    list: List,
    /// What `list` came to when it was first needed.
    start: OnceLock<Start>,
    /// The files read so far: by name, and by real path so that links cannot make one into many.
    read: Mutex<HashMap<PathBuf, Arc<Entries>>>,
}

#[derive(Debug)]
enum List {
    Named(Vec<Source>),
    /// The value of `XML_CATALOG_FILES`.
    Environment(OsString),
    System,
}

/// Where a search starts.
struct Start {
    files: Vec<Source>,
    /// What was wrong with the first file that was left out.
    passed_over: Option<String>,
}

/// What a search came to.
#[derive(Default)]
pub(super) struct Search {
    pub(super) found: Option<Source>,
    /// What was wrong with the first catalog or entry that was passed over.
    pub(super) passed_over: Option<String>,
    /// The first entry that would have matched if it were for system ids, in words.
    pub(super) near_miss: Option<String>,
}

impl Catalog {
    /// Reads one catalog file.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is not well-formed or is not a catalog. The error names it.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self> {
        Self::from_paths([path])
    }

    /// Reads catalog files, which are then consulted in this order.
    ///
    /// # Errors
    ///
    /// If one cannot be read, is not well-formed or is not a catalog. The error names it.
    pub fn from_paths(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self> {
        let files: Vec<_> =
            paths.into_iter().map(|path| Source::from_path(path.as_ref())).collect();
        let catalog = Self::new(List::Named(files.clone()));
        files.iter().try_for_each(|file| catalog.entries(file).map(drop))?;
        Ok(catalog)
    }

    /// The files in `XML_CATALOG_FILES`, which holds paths or `file:` URLs with spaces between
    /// them (`%20` for a space inside one), and means none if it is empty. If it is not set,
    /// `/etc/xml/catalog` where that exists.
    ///
    /// Nothing is read until the first look-up. A file that cannot be read then is passed over, and
    /// the others still serve; see [`on_unreadable`](Self::on_unreadable).
    pub fn from_env() -> Self {
        Self::new(env::var_os(environment::VARIABLE).map_or(List::System, List::Environment))
    }

    fn new(list: List) -> Self {
        let files = Files { list, start: OnceLock::new(), read: Mutex::default() };
        Self { files: Arc::new(files), prefer_public: true, warn: None }
    }

    /// Has the first look-up call `warn` for each file in `XML_CATALOG_FILES` that it passes over.
    ///
    /// ```
    /// let catalog = dtdstream::Catalog::from_env().on_unreadable(|error| eprintln!("{error:#}"));
    /// ```
    #[must_use]
    pub fn on_unreadable(self, warn: impl FnMut(&Error) + Send + 'static) -> Self {
        Self { warn: Some(Arc::new(Mutex::new(warn))), ..self }
    }

    /// With `true`, entries that no `prefer` attribute covers are read as under `prefer="system"`:
    /// a public id is then looked up only if there is no system id.
    #[must_use]
    pub fn prefer_system(self, prefer: bool) -> Self {
        Self { prefer_public: !prefer, ..self }
    }

    /// The path or URI that these ids are mapped to. It need not exist.
    ///
    /// # Errors
    ///
    /// None at present: a catalog that cannot be read is passed over.
    pub fn lookup(
        &self,
        public_id: Option<&str>,
        system_id: Option<&str>,
    ) -> Result<Option<Source>> {
        Ok(self.search(public_id, system_id).found)
    }

    /// Section 7.1.2, with a stack in place of the list.
    pub(super) fn search(&self, public_id: Option<&str>, system_id: Option<&str>) -> Search {
        let mut ids = Ids::new(public_id, system_id);
        let start = self.start();
        let mut pending: Vec<_> = start.files.iter().rev().cloned().collect();
        let mut asked = HashSet::new();
        let mut search = Search { passed_over: start.passed_over.clone(), ..Search::default() };
        while let Some(file) = pending.pop() {
            let entries = match self.entries(&file) {
                Ok(entries) => entries,
                Err(error) => {
                    search.passed_over.get_or_insert_with(|| error.to_string());
                    continue;
                }
            };
            // To put the same question to the same file again is to go round a loop.
            if !asked.insert((Arc::as_ptr(&entries), ids.public.is_some(), ids.system.is_some())) {
                continue;
            }
            search.passed_over = search.passed_over.or_else(|| entries.passed_over.clone());
            if let (None, Some(id)) = (&search.near_miss, &ids.system) {
                search.near_miss = entries.uri_entry_for(id).map(|kind| kind.advice(&file));
            }
            match entries.consult(&mut ids, self.prefer_public) {
                Verdict::Found(target) => return Search { found: Some(target), ..search },
                Verdict::Delegate(files) => pending = files.into_iter().rev().collect(),
                Verdict::Next(files) => pending.extend(files.into_iter().rev()),
            }
        }
        search
    }

    /// The files to start from. Section 8 has those that cannot be read left out.
    fn start(&self) -> &Start {
        let mut faults = Vec::new();
        let start = self.files.start.get_or_init(|| {
            let mut files = Vec::new();
            match &self.files.list {
                List::Named(named) => files.clone_from(named),
                List::Environment(value) => {
                    for file in environment::files(value) {
                        match file.and_then(|file| self.entries(&file).map(|_| file)) {
                            Ok(file) => files.push(file),
                            Err(error) => faults.push(environment::blame(error)),
                        }
                    }
                }
                List::System if cfg!(unix) && Path::new(SYSTEM_CATALOG).exists() => {
                    files.push(Source::from_path(SYSTEM_CATALOG));
                }
                List::System => {}
            }
            Start { files, passed_over: faults.first().map(Error::to_string) }
        });
        if let Some(warn) = self.warn.as_ref().filter(|_| !faults.is_empty()) {
            faults.iter().for_each(&mut *warn.lock().unwrap_or_else(PoisonError::into_inner));
        }
        start
    }

    /// The entries of `file`, which is read the first time. The lock is not held meanwhile, so two
    /// threads may both read it; the first result is kept, since loops are told by its address.
    fn entries(&self, file: &Source) -> Result<Arc<Entries>> {
        let read = || self.files.read.lock().unwrap_or_else(PoisonError::into_inner);
        let known = |path: &Path| read().get(path).cloned();
        let failed = |cause| unreadable(file, cause);
        let path =
            file.as_path().ok_or_else(|| failed(io::Error::other("it is not a local file")))?;
        if let Some(entries) = known(path) {
            return Ok(entries);
        }
        let real = fs::canonicalize(path).map_err(failed)?;
        let entries = match known(&real) {
            Some(entries) => entries,
            None => Arc::new(parse::read(file, &real).map_err(failed)?),
        };
        let mut read = read();
        let entries = Arc::clone(read.entry(real).or_insert(entries));
        read.insert(path.to_owned(), Arc::clone(&entries));
        Ok(entries)
    }
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Catalog").field(&self.files.list).finish()
    }
}
