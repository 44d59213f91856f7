//! What is known of an entity's encoding from outside it.

use super::encoding::Encoding;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hints {
    /// Overrides the entity's declaration, as a charset from HTTP does.
    pub(crate) transport: Option<Encoding>,
    /// Applies if the entity declares nothing.
    pub(crate) fallback: Option<Encoding>,
    /// Whether padding at the end is passed over.
    pub(crate) lenient: bool,
}
