//! The numbers by which elements are known.

/// Names an element in its [`Schema`](crate::Schema).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId(u32);

impl ElementId {
    /// Stands for no element, in less room than an `Option`.
    pub(crate) const NONE: Self = Self(u32::MAX);

    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The element's number, for use in tables. They run from 0 without gaps: first the declared
    /// elements, and then the [undeclared](crate::Schema::undeclared).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
