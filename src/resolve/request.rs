//! What a resolver is asked for.

use std::io;

use super::address;
use super::failure::{about, failure};
use crate::location::Source;
use crate::text::printable::Short;

/// The external entity that a [`Resolver`](crate::Resolver) is asked for.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    pub(crate) system_id: &'a str,
    pub(crate) public_id: Option<&'a str>,
    /// The entity in which the declaration stands.
    pub(crate) base: Option<&'a Source>,
    /// Whether any of the declaration came from the network.
    pub(crate) remote: bool,
    /// The target, if a catalog has chosen it.
    pub(crate) mapped: Option<&'a Source>,
    /// The document whose content refers to the entity. `None` for a part of a DTD.
    pub(crate) document: Option<&'a Source>,
}

impl<'a> Request<'a> {
    /// A request for `system_id`, relative to the current directory.
    pub fn new(system_id: &'a str) -> Self {
        Self { system_id, public_id: None, base: None, remote: false, mapped: None, document: None }
    }

    /// The same request with a public id.
    #[must_use]
    pub fn with_public_id(self, public_id: &'a str) -> Self {
        Self { public_id: Some(public_id), ..self }
    }

    /// The same request, as if declared in `base`.
    #[must_use]
    pub fn with_base(self, base: &'a Source) -> Self {
        Self { base: Some(base), remote: self.remote || base.is_remote(), ..self }
    }

    /// The same request, for a general entity in the content of `document`.
    pub(crate) fn for_general_entity_in(self, document: &'a Source) -> Self {
        Self { document: Some(document), ..self }
    }

    /// A request for `target` in this one's place, as a catalog makes it.
    #[cfg(feature = "catalog")]
    pub(crate) fn mapped_to(&self, target: &'a Source) -> Self {
        Self { mapped: Some(target), document: self.document, ..Self::new(target.as_str()) }
    }

    /// The system id, as written.
    pub fn system_id(&self) -> &'a str {
        self.system_id
    }

    /// The public id, with its white space folded.
    pub fn public_id(&self) -> Option<&'a str> {
        self.public_id
    }

    /// The external entity in which the declaration stands.
    pub fn base(&self) -> Option<&'a Source> {
        self.base
    }

    /// Whether any of the declaration came from a URI other than `file:`, directly or through a
    /// parameter entity. Such a request must not be given a local file that it names.
    pub fn is_remote(&self) -> bool {
        self.remote
    }

    /// Whether this is for an external general entity, whose text becomes part of a document's
    /// content, and not for a part of a DTD or for the input itself. Whoever wrote the document may
    /// come to see that text, so be strict in what you give.
    pub fn is_general_entity(&self) -> bool {
        self.document.is_some()
    }

    /// What the system id names, once it is resolved against the base: a path or a URI.
    ///
    /// # Errors
    ///
    /// If the id is not a usable URI reference, or names a file on another host.
    pub fn target(&self) -> io::Result<Source> {
        match self.mapped {
            Some(target) => Ok(target.clone()),
            None => address::join(self.base, self.system_id),
        }
    }

    /// The [target](Self::target), which must be a URI, as a server is to be asked for it.
    #[cfg(feature = "http")]
    pub(super) fn url_as_written(&self) -> io::Result<Source> {
        let id = percent_encoding::utf8_percent_encode(self.system_id, address::UNWISE).to_string();
        let base = self.base.and_then(Source::as_uri).filter(|_| address::scheme(&id).is_none());
        address::join_as_written(base, id.as_bytes())
    }

    /// An empty id names the entity that it stands in (RFC 3986, section 4.4), which nobody means.
    pub(super) fn refuse_empty_id(&self) -> io::Result<()> {
        if !self.system_id.trim().is_empty() {
            return Ok(());
        }
        let help = match self.public_id {
            Some(_) => {
                "write the file's name between the quotes, or map the public id with \
                        `--catalog` (in Rust, a `Catalog`)"
            }
            None => "write the file's name between the quotes",
        };
        Err(failure(io::ErrorKind::InvalidInput, "the system id is empty", help))
    }

    /// `cause`, told as a fact about `target`. The error for a declaration already quotes its
    /// system id, which is not said twice.
    pub(crate) fn failed(&self, target: &Source, cause: io::Error) -> io::Error {
        let is_quoted = self.base.is_some() && target.as_str() == self.system_id;
        if is_quoted { cause } else { about(Short(target.as_str()), cause) }
    }
}
