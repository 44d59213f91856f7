//! Opening the input, and the external entities that it names.

use std::fs::File;
use std::io;
use std::path::Path;

use super::streams::Stream;
use crate::entity::{Opened, Wanted};
use crate::error::{Error, ErrorKind, Result};
use crate::location::Source;
use crate::resolve::{Request, Resolver, Resource};
use crate::text::printable::Short;

pub(crate) fn open_path(path: &Path) -> Result<(File, Source)> {
    let source = Source::from_path(path);
    match File::open(path) {
        Ok(file) => Ok((file, source)),
        Err(cause) => Err(Error::io(ErrorKind::Io, format_args!("cannot open {source}"), cause)),
    }
}

/// Opens the input itself through the resolver.
pub(crate) fn open_uri(resolver: Option<&dyn Resolver>, uri: &str) -> Result<Resource> {
    let what = format!("cannot open \"{}\"", Short(uri));
    let refuse = |why| {
        Error::new(ErrorKind::Resolve, format!("{what}: {why}"))
            .with_help("give `Options::resolver` one that opens it, such as a `PolicyResolver`")
    };
    let resolver = resolver.ok_or_else(|| refuse("there is no resolver"))?;
    let found = resolver.resolve(&Request::new(uri)).map_err(|cause| {
        // Our own resolvers name the address.
        let what = if cause.to_string().contains(uri) { "cannot open the input" } else { &what };
        Error::io(ErrorKind::Resolve, what, cause)
    })?;
    found.ok_or_else(|| refuse("the resolver passed it by"))
}

/// Asks `resolver` for the entity that a machine wants.
pub(super) fn resolve_entity(
    resolver: &dyn Resolver,
    wanted: &Wanted,
) -> io::Result<Option<(Opened, Stream)>> {
    let address = &wanted.address;
    let mut request = Request {
        public_id: address.public_id.as_deref(),
        base: Some(&address.base),
        remote: address.remote,
        ..Request::new(&address.system_id)
    };
    if let Some(document) = &wanted.document {
        request = request.for_general_entity_in(document);
    }
    Ok(resolver.resolve(&request)?.map(
        |Resource { source, identity, encoding, stream, .. }| {
            let identity = identity.unwrap_or_else(|| source.as_str().to_owned());
            (Opened { source, identity, encoding }, stream)
        },
    ))
}
