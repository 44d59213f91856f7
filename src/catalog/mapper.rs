//! Loading through a catalog.

use std::io;
use std::sync::Arc;

use super::ids;
use super::list::{Catalog, Search};
use super::trust::Trust;
use crate::error::{Error, ErrorKind};
use crate::location::Source;
use crate::resolve::failure::about;
use crate::resolve::{FileResolver, Request, Resolver, Resource, file};

/// A catalog, with the files that it has led to.
#[derive(Clone, Debug)]
pub(crate) struct Mapper {
    catalog: Catalog,
    trust: Arc<Trust>,
}

impl Mapper {
    pub(crate) fn new(catalog: Catalog) -> Self {
        Self { catalog, trust: Arc::default() }
    }

    pub(crate) fn resolve(
        &self,
        request: &Request<'_>,
        next: &impl Resolver,
    ) -> io::Result<Option<Resource>> {
        let search = self.search(request);
        if let Some(target) = &search.found {
            let opened = self.open_mapped(request, target, next);
            return opened.map_err(|cause| about("by way of the catalog", cause));
        }
        let mut answer = next.resolve(request);
        if is_declined(&answer)
            && let Some(module) = self.open_module(request, next)
        {
            answer = module.map(Some);
        }
        if let Ok(Some(module)) = &answer {
            self.note_module(request, module);
        }
        answer.map_err(|cause| match search.near_miss.or(search.passed_over) {
            Some(aside) => with_aside(cause, &aside),
            None => cause,
        })
    }

    /// By the ids as they are written, and then by the absolute URI that the system id comes to
    /// (section 7.1.1).
    fn search(&self, request: &Request<'_>) -> Search {
        let mut search = self.catalog.search(request.public_id(), Some(request.system_id()));
        if search.found.is_none()
            && let Some(uri) = request.target().ok().as_ref().and_then(ids::absolute)
            && uri != request.system_id()
        {
            let again = self.catalog.search(None, Some(&uri));
            search = Search {
                found: again.found,
                passed_over: search.passed_over.or(again.passed_over),
                near_miss: search.near_miss.or(again.near_miss),
            };
        }
        search
    }

    fn open_mapped(
        &self,
        request: &Request<'_>,
        target: &Source,
        next: &impl Resolver,
    ) -> io::Result<Option<Resource>> {
        let answer = next.resolve(&request.mapped_to(target));
        if target.as_path().is_none() {
            return answer;
        }
        let answer = if is_declined(&answer) {
            Some(self.open_trusted(request, target.clone())?)
        } else {
            answer?
        };
        if !request.is_general_entity() {
            self.trust.note_mapped(target);
        }
        Ok(answer)
    }

    /// Notes that `request` was given `module` without the catalog.
    pub(crate) fn note_module(&self, request: &Request<'_>, module: &Resource) {
        if !request.is_general_entity() && module.source().as_path().is_some() {
            self.trust.note_module(request, module.source());
        }
    }

    /// Opens the local file that `request` names and `next` declines, if a trusted file names it too.
    pub(crate) fn open_module(
        &self,
        request: &Request<'_>,
        next: &impl Resolver,
    ) -> Option<io::Result<Resource>> {
        let target = request.target().ok().filter(|target| target.as_path().is_some())?;
        let is_out_of_reach = |file: &Source| is_declined(&next.resolve(&request.mapped_to(file)));
        if !self.trust.vouches_for(request, is_out_of_reach) {
            return None;
        }
        let opened = self.open_trusted(request, target).or_else(|error| {
            let other = file::beside_real_base(request);
            other.and_then(|other| self.open_trusted(request, other).ok()).ok_or(error)
        });
        Some(opened.map(Resource::for_this_base_only))
    }

    fn open_trusted(&self, request: &Request<'_>, file: Source) -> io::Result<Resource> {
        let resource = FileResolver::new().open(file.clone())?;
        // A general entity declares nothing, so it has no need of trust.
        if !request.is_general_entity() {
            self.trust.grant(file);
        }
        Ok(resource)
    }
}

/// Whether a resolver would not open something, as opposed to could not.
fn is_declined(answer: &io::Result<Option<Resource>>) -> bool {
    match answer {
        Ok(found) => found.is_none(),
        Err(error) => error.kind() == io::ErrorKind::PermissionDenied,
    }
}

/// `cause`, with a word on the fault in a catalog that might have led to it.
fn with_aside(cause: io::Error, aside: &str) -> io::Error {
    let (kind, cause) = (cause.kind(), Error::from(cause));
    let error = Error::new(ErrorKind::Resolve, format!("{cause} (also, {aside})"));
    io::Error::new(kind, cause.help().into_iter().fold(error, Error::with_help))
}
