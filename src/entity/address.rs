//! What is asked of a resolver, and what it answers.

use std::sync::Arc;

use crate::input::encoding::Encoding;
use crate::location::Source;

/// Where a declaration says that an external entity is.
#[derive(Debug)]
pub(crate) struct Address {
    pub(crate) public_id: Option<Box<str>>,
    pub(crate) system_id: Box<str>,
    /// The external entity that holds the declaration (section 4.2.2).
    pub(crate) base: Source,
    /// Whether any of the declaration came from the network.
    pub(crate) remote: bool,
}

impl Address {
    /// The bytes of its ids.
    pub(super) fn length(&self) -> usize {
        self.system_id.len() + self.public_id.as_ref().map_or(0, |id| id.len())
    }
}

/// An external entity that a resolver is to be asked for.
pub(crate) struct Wanted {
    pub(crate) address: Arc<Address>,
    /// For a general entity, the document into whose content it goes.
    pub(crate) document: Option<Source>,
}

/// An external entity that a resolver has opened, without its bytes.
pub(crate) struct Opened {
    pub(crate) source: Source,
    /// The same however the entity was named.
    pub(crate) identity: String,
    /// The encoding, if it is known from outside the entity.
    pub(crate) encoding: Option<Encoding>,
}
