//! Entities in memory.

use std::collections::HashMap;
use std::io::{self, Cursor};
use std::sync::Arc;

use super::shared_bytes::SharedBytes;
use super::{Request, Resolver, Resource, address};
use crate::location::Source;

/// Serves entities from memory, such as a DTD embedded with `include_str!`, and passes others by.
///
/// A request is matched by what its system id names from its base, then by its system id as
/// written, then by its public id. So modules find each other by relative ids, as files do.
///
/// ```
/// use dtdstream::{MemoryResolver, Options, Reader};
///
/// let resolver = MemoryResolver::new()
///     .public_entity("-//Shop//DTD Order//EN", "shop/order.dtd", "<!ENTITY % m SYSTEM 'item.mod'>%m;")
///     .entity("shop/item.mod", "<!ELEMENT item EMPTY>");
/// let text = "<!DOCTYPE order PUBLIC '-//Shop//DTD Order//EN' 'https://shop.example/order.dtd'>";
/// let reader = Reader::from_text_with_options(text, Options::new().resolver(resolver));
/// let events = reader.into_iter().collect::<Result<Vec<_>, _>>()?;
/// assert!(events.iter().any(|event| matches!(event, dtdstream::Event::Element(_))));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct MemoryResolver {
    entities: HashMap<Source, SharedBytes>,
    /// For each public id, its key in `entities`.
    public_ids: HashMap<String, Source>,
}

impl MemoryResolver {
    /// A resolver that holds nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Serves `bytes` as `system_id`, which is a path or a URI, in place of any served so before.
    /// They are decoded as a file's would be, and are not copied.
    pub fn entity(
        mut self,
        system_id: &str,
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    ) -> Self {
        self.entities.insert(source(system_id), SharedBytes(Arc::new(bytes)));
        self
    }

    /// As [`entity`](Self::entity), and serves it for `public_id` too.
    pub fn public_entity(
        mut self,
        public_id: &str,
        system_id: &str,
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    ) -> Self {
        self.public_ids.insert(address::fold_public_id(public_id), source(system_id));
        self.entity(system_id, bytes)
    }
}

/// One name for all the ways to write `system_id`.
fn source(system_id: &str) -> Source {
    address::join(None, system_id).unwrap_or_else(|_| Source::from_label(system_id))
}

impl Resolver for MemoryResolver {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        let find = |source: &Source| self.entities.get_key_value(source);
        let found = (request.target().ok().and_then(|target| find(&target)))
            .or_else(|| find(&source(request.system_id())))
            .or_else(|| find(self.public_ids.get(request.public_id()?)?));
        Ok(found.map(|(source, bytes)| {
            let identity = format!("memory:{}", source.as_str());
            Resource::new(source.clone(), Cursor::new(bytes.clone())).with_identity(identity)
        }))
    }
}
