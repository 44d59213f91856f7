//! A copy of a name that needs no allocation, unless the name is unusually long.

use smallvec::SmallVec;

#[derive(Clone)]
pub(crate) struct SmallName(SmallVec<[u8; 32]>);

impl SmallName {
    #[inline]
    pub(crate) fn new(name: &str) -> Self {
        Self(SmallVec::from_slice(name.as_bytes()))
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // The bytes came from a `str`, so the check cannot fail.
        std::str::from_utf8(&self.0).unwrap_or_default()
    }
}
