//! The text of an entity that is kept in memory.

use std::fmt;
use std::sync::Arc;

/// Bytes that any number of readers can read at once, each through its own `Cursor`.
#[derive(Clone)]
pub(super) struct SharedBytes(pub(super) Arc<dyn AsRef<[u8]> + Send + Sync>);

impl AsRef<[u8]> for SharedBytes {
    fn as_ref(&self) -> &[u8] {
        (*self.0).as_ref()
    }
}

impl fmt::Debug for SharedBytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.as_ref().len())
    }
}
