//! A reference to an entity, and why one may not be followed.

use super::chain::Trace;
use crate::text::small_name::SmallName;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum EntityKind {
    Parameter,
    General,
}

impl EntityKind {
    #[inline(always)]
    pub(crate) fn of(is_parameter: bool) -> Self {
        if is_parameter { Self::Parameter } else { Self::General }
    }

    /// What a reference starts with.
    pub(crate) fn sign(self) -> char {
        match self {
            Self::Parameter => '%',
            Self::General => '&',
        }
    }
}

/// A reference that has been passed. It borrows nothing, so the stack may change under it.
pub(crate) struct EntityReference {
    name: SmallName,
    /// Where it stands.
    pub(crate) at: Trace,
}

impl EntityReference {
    pub(crate) fn new(name: &str, at: Trace) -> Self {
        Self { name: SmallName::new(name), at }
    }

    pub(crate) fn name(&self) -> &str {
        self.name.as_str()
    }
}

/// Why an entity that was referred to is not read. Whether that is an error is up to the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unread {
    Undeclared,
    /// Its declaration held a reference that was not expanded.
    Unresolved,
    /// It is external, and was not opened.
    NotLoaded,
}
