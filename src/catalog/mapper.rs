//! Loading through a catalog, and what is trusted for having come from one.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use super::list::{Catalog, Search};
use super::{ids, text};
use crate::error::{Error, ErrorKind};
use crate::location::Source;
use crate::resolve::failure::about;
use crate::resolve::{FileResolver, Request, Resolver, Resource, file};

/// A catalog, with the files that it has led to.
#[derive(Clone, Debug)]
pub(crate) struct Mapper {
    catalog: Catalog,
    /// The files that were opened on the catalog's word alone. One that the next resolver opens,
    /// such as a file under its root, may be anyone's and is never among them.
    trusted: Arc<Mutex<HashSet<Source>>>,
}

impl Mapper {
    pub(crate) fn new(catalog: Catalog) -> Self {
        Self { catalog, trusted: Arc::default() }
    }

    pub(crate) fn resolve(
        &self,
        request: &Request<'_>,
        next: &impl Resolver,
    ) -> io::Result<Option<Resource>> {
        let search = self.search(request)?;
        if let Some(target) = &search.found {
            let opened = self.open_mapped(target, next);
            return opened.map_err(|cause| about("by way of the catalog", cause));
        }
        let mut answer = next.resolve(request);
        if is_declined(&answer)
            && let Some(module) = self.open_module(request)
        {
            answer = module.map(Some);
        }
        answer.map_err(|cause| match search.passed_over {
            Some(aside) => with_aside(cause, &aside),
            None => cause,
        })
    }

    /// By the ids as they are written, and then by the absolute URI that the system id comes to
    /// (section 7.1.1).
    fn search(&self, request: &Request<'_>) -> Result<Search, Error> {
        let mut search = self.catalog.search(request.public_id(), Some(request.system_id()))?;
        if search.found.is_none()
            && let Some(uri) = request.target().ok().as_ref().and_then(ids::absolute)
            && uri != request.system_id()
        {
            let again = self.catalog.search(None, Some(&uri))?;
            search = Search { passed_over: search.passed_over.or(again.passed_over), ..again };
        }
        Ok(search)
    }

    fn open_mapped(&self, target: &Source, next: &impl Resolver) -> io::Result<Option<Resource>> {
        let request = Request { mapped: Some(target), ..Request::new(target.as_str()) };
        let answer = next.resolve(&request);
        if target.as_path().is_some() && is_declined(&answer) {
            return self.open_trusted(target.clone()).map(Some);
        }
        answer
    }

    /// Opens the local file that `request` names, if its base is trusted and names it too.
    ///
    /// The base alone proves nothing: a document can put a declaration of its own into a trusted
    /// DTD, by way of a parameter entity that the DTD refers to.
    pub(crate) fn open_module(&self, request: &Request<'_>) -> Option<io::Result<Resource>> {
        let base = request.base().filter(|base| self.trusted().contains(base))?;
        let target = request.target().ok().filter(|target| target.as_path().is_some())?;
        if request.is_remote() || !has_literal(base, request.system_id()) {
            return None;
        }
        let opened = self.open_trusted(target).or_else(|error| {
            let other = file::beside_real_base(request);
            other.and_then(|other| self.open_trusted(other).ok()).ok_or(error)
        });
        Some(opened.map(Resource::for_this_base_only))
    }

    fn open_trusted(&self, file: Source) -> io::Result<Resource> {
        let resource = FileResolver::new().open(file.clone())?;
        self.trusted().insert(file);
        Ok(resource)
    }

    fn trusted(&self) -> MutexGuard<'_, HashSet<Source>> {
        self.trusted.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Whether a resolver would not open something, as opposed to could not.
fn is_declined(answer: &io::Result<Option<Resource>>) -> bool {
    match answer {
        Ok(found) => found.is_none(),
        Err(error) => error.kind() == io::ErrorKind::PermissionDenied,
    }
}

/// Whether `id` stands between quotes in `file`.
fn has_literal(file: &Source, id: &str) -> bool {
    let Some(Ok(bytes)) = file.as_path().map(fs::read) else { return false };
    let text = text::decode(&bytes).0.text;
    ['"', '\''].iter().any(|quote| text.contains(&format!("{quote}{id}{quote}")))
}

/// `cause`, with a word on the fault in a catalog that might have led to it.
fn with_aside(cause: io::Error, aside: &str) -> io::Error {
    let (kind, cause) = (cause.kind(), Error::from(cause));
    let error = Error::new(ErrorKind::Resolve, format!("{cause} (also, {aside})"));
    io::Error::new(kind, cause.help().into_iter().fold(error, Error::with_help))
}
