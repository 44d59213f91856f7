//! A catalog around any other resolver.

use std::io;

use super::{Catalog, Mapper};
use crate::resolve::{Request, Resolver, Resource};

/// Looks each request up in a [`Catalog`], and asks another resolver for what it is mapped to, or
/// else for what it names.
///
/// A catalog is trusted as your own configuration is. A local file that it gives is opened even if
/// the other resolver refuses it or passes it by, and even for a [remote](Request::is_remote)
/// request. So are the files whose ids are written out in such a file, so that a DTD's modules
/// load. An id that another text passes in through a parameter entity gains nothing by it. A URI
/// that the catalog gives is left to the other resolver, and to its policy.
///
/// ```
/// use dtdstream::{Catalog, CatalogResolver, FileResolver, Options, Reader};
///
/// let catalog = Catalog::from_path("examples/catalog.xml")?;
/// let options = Options::new().resolver(CatalogResolver::new(catalog, FileResolver::new()));
/// let mut reader = Reader::from_uri("https://library.example/dtd/library.dtd", options)?;
/// while reader.next_event()?.is_some() {}
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CatalogResolver<R> {
    mapper: Mapper,
    /// Opens what the catalog gives, and what it does not list.
    next: R,
}

impl<R: Resolver> CatalogResolver<R> {
    /// A resolver that consults `catalog`, and then `next`.
    pub fn new(catalog: Catalog, next: R) -> Self {
        Self { mapper: Mapper::new(catalog), next }
    }
}

impl<R: Resolver> Resolver for CatalogResolver<R> {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        self.mapper.resolve(request, &self.next)
    }
}
