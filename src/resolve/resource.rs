//! What a resolver gives.

use std::fmt;
use std::io::{self, Read};

use crate::input::encoding::Encoding;
use crate::location::Source;

/// An external entity that a [`Resolver`](crate::Resolver) has opened.
pub struct Resource {
    pub(crate) source: Source,
    /// `None` if the name of the source serves.
    pub(crate) identity: Option<String>,
    /// The encoding, if it is known from outside the entity.
    pub(crate) encoding: Option<Encoding>,
    pub(crate) stream: Box<dyn Read + Send>,
    /// Whether a request with the same ids and target, but another base, might not get this.
    pub(super) depends_on_base: bool,
}

impl Resource {
    /// The entity whose bytes are in `stream`. `source` names it in locations, and is the base for
    /// the system ids in it.
    pub fn new(source: Source, stream: impl Read + Send + 'static) -> Self {
        let stream = Box::new(stream);
        Self { source, identity: None, encoding: None, stream, depends_on_base: false }
    }

    /// Sets the canonical identity, which must be the same however the entity was named. The limits
    /// count a second reading of one identity as replay. By default it is the source's name.
    #[must_use]
    pub fn with_identity(self, identity: impl Into<String>) -> Self {
        Self { identity: Some(identity.into()), ..self }
    }

    /// Sets the encoding, as a `charset` from HTTP does. It overrides what the entity declares, but
    /// not a byte-order mark.
    #[must_use]
    pub fn with_encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// The same entity, read through what `wrap` makes of its stream.
    #[must_use]
    pub fn map_stream<S: Read + Send + 'static>(
        self,
        wrap: impl FnOnce(Box<dyn Read + Send>) -> S,
    ) -> Self {
        Self { stream: Box::new(wrap(self.stream)), ..self }
    }

    /// Tells a cache not to give this to a request from another base.
    pub(crate) fn for_this_base_only(self) -> Self {
        Self { depends_on_base: true, ..self }
    }

    /// Where the entity is.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The canonical identity.
    pub fn identity(&self) -> &str {
        self.identity.as_deref().unwrap_or(self.source.as_str())
    }

    /// The encoding, if it is known from outside the entity.
    pub fn encoding(&self) -> Option<Encoding> {
        self.encoding
    }
}

impl Read for Resource {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.read(buffer)
    }
}

impl fmt::Debug for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resource").field("source", &self.source).finish_non_exhaustive()
    }
}
