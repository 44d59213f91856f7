//! Catalogs, files and the network in one resolver.

#[cfg(test)]
mod tests;

use std::io;

#[cfg(feature = "catalog")]
use crate::catalog::{Catalog, Mapper};
#[cfg(feature = "http")]
use crate::resolve::HttpResolver;
use crate::resolve::failure::failure;
use crate::resolve::{FileResolver, LoadPolicy, Request, Resolver, Resource};

/// The resolver that the `dtd` program uses: a catalog if it is given one, then files, then the
/// network, as far as a [`LoadPolicy`] allows.
///
/// It passes nothing by. What it may not load is an error that says what would allow it.
///
/// A [general entity](Request::is_general_entity) is loaded only from under its document's folder,
/// from under the current folder, and from where the catalog leads. A [root](LoadPolicy::root)
/// replaces the two folders.
///
/// ```
/// use dtdstream::{Options, LoadPolicy, PolicyResolver, Reader};
///
/// let options = Options::new().resolver(PolicyResolver::new(LoadPolicy::new().root("examples")?));
/// let document = Reader::from_path("examples/library/shelf.xml", options)?.into_document()?;
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PolicyResolver {
    /// Opens files and web addresses, as far as the policy allows.
    direct: Direct,
    #[cfg(feature = "catalog")]
    catalog: Option<Mapper>,
    /// Whether the catalog is only a fallback for what is not a local file.
    #[cfg(feature = "catalog")]
    files_first: bool,
}

impl PolicyResolver {
    /// A resolver with no catalog. It touches no file and sets up no client until it needs to.
    pub fn new(policy: LoadPolicy) -> Self {
        Self {
            direct: Direct {
                files: (!policy.refuse_files).then(|| policy.files.clone()),
                #[cfg(feature = "http")]
                http: HttpResolver::new(policy),
            },
            #[cfg(feature = "catalog")]
            catalog: None,
            #[cfg(feature = "catalog")]
            files_first: false,
        }
    }

    /// Looks every request up in `catalog` first, as a [`CatalogResolver`](crate::CatalogResolver)
    /// does. This replaces any catalog given before.
    #[cfg(feature = "catalog")]
    pub fn catalog(self, catalog: Catalog) -> Self {
        Self { catalog: Some(Mapper::new(catalog)), files_first: false, ..self }
    }

    /// Looks up in `catalog` only what is not already a local file, so that an edited copy of a
    /// module is never replaced. This replaces any catalog given before.
    #[cfg(feature = "catalog")]
    pub fn fallback_catalog(self, catalog: Catalog) -> Self {
        Self { files_first: true, ..self.catalog(catalog) }
    }

    /// The file that takes precedence over a fallback catalog, if there is one.
    #[cfg(feature = "catalog")]
    fn local_file(&self, catalog: &Mapper, request: &Request<'_>) -> io::Result<Option<Resource>> {
        let applies = self.files_first && !request.is_remote();
        let Some(files) = self.direct.files.as_ref().filter(|_| applies) else { return Ok(None) };
        match files.confined_for(request).resolve(request) {
            Err(refusal) if refusal.kind() == io::ErrorKind::PermissionDenied => {
                match catalog.open_module(request, &self.direct) {
                    Some(Err(error)) if error.kind() == io::ErrorKind::NotFound => Ok(None),
                    Some(opened) => opened.map(Some),
                    // A catalog is the one way for a general entity to lie elsewhere.
                    None if request.is_general_entity() => Ok(None),
                    // There may be an edited module there, and the catalog must not stand in for it.
                    None => Err(refusal),
                }
            }
            answer => Ok(answer.unwrap_or(None)),
        }
    }
}

impl Default for PolicyResolver {
    fn default() -> Self {
        Self::new(LoadPolicy::new())
    }
}

impl Resolver for PolicyResolver {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        #[cfg(feature = "catalog")]
        if let Some(catalog) = &self.catalog {
            return match self.local_file(catalog, request)? {
                None => catalog.resolve(request, &self.direct),
                Some(file) => {
                    catalog.note_module(request, &file);
                    Ok(Some(file))
                }
            };
        }
        self.direct.resolve(request)
    }
}

/// Opens what a request itself names.
#[derive(Clone, Debug)]
struct Direct {
    /// `None` if the policy allows no files.
    files: Option<FileResolver>,
    #[cfg(feature = "http")]
    http: HttpResolver,
}

impl Resolver for Direct {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        if let Some(files) = &self.files
            && let Some(file) = files.confined_for(request).resolve(request)?
        {
            return Ok(Some(file));
        }
        #[cfg(feature = "http")]
        if let Some(body) = self.http.resolve(request)? {
            return Ok(Some(body));
        }
        let target = request.target()?;
        let refusal = if target.as_path().is_some() {
            let help = "allow them with `LoadPolicy::allow_files`, or list this one in a catalog";
            failure(io::ErrorKind::PermissionDenied, "local files are not allowed", help)
        } else {
            let why = if cfg!(feature = "http") {
                "only files, HTTP and HTTPS can be loaded"
            } else {
                "only files can be loaded without the `http` feature"
            };
            let help = "map it to a local copy with `--catalog` (in Rust, a `Catalog`)";
            failure(io::ErrorKind::Unsupported, why, help)
        };
        Err(request.failed(&target, refusal))
    }
}
