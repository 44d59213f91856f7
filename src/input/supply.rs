//! What follows the text that has been decoded so far.

use super::fault::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supply {
    /// Whatever is fed next.
    Open,
    /// Bytes that wait until the entity's own declaration has settled its encoding.
    Unsettled,
    /// Nothing, or only padding that lenient reading passes over.
    Ended,
    Broken(Fault),
}
