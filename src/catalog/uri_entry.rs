//! The entries that map URIs, such as a stylesheet's, and not system ids (section 4.2). They are
//! kept only to tell someone who wrote one for a DTD.

use crate::location::Source;

/// A kind of such entry.
pub(super) struct UriEntry {
    pub(super) element: &'static str,
    /// The attribute that is matched.
    pub(super) attribute: &'static str,
    /// Whether an id matches that attribute's value.
    pub(super) matches: fn(&str, &str) -> bool,
    /// The start of the entry that does the same for system ids.
    counterpart: &'static str,
}

pub(super) static URI_ENTRIES: [UriEntry; 4] = [
    UriEntry {
        element: "uri",
        attribute: "name",
        matches: |id, name| id == name,
        counterpart: "system systemId",
    },
    UriEntry {
        element: "rewriteURI",
        attribute: "uriStartString",
        matches: |id, start| id.starts_with(start),
        counterpart: "rewriteSystem systemIdStartString",
    },
    UriEntry {
        element: "uriSuffix",
        attribute: "uriSuffix",
        matches: |id, end| id.ends_with(end),
        counterpart: "systemSuffix systemIdSuffix",
    },
    UriEntry {
        element: "delegateURI",
        attribute: "uriStartString",
        matches: |id, start| id.starts_with(start),
        counterpart: "delegateSystem systemIdStartString",
    },
];

impl UriEntry {
    /// What to say when only such an entry in `catalog` matches.
    pub(super) fn advice(&self, catalog: &Source) -> String {
        let Self { element, counterpart, .. } = self;
        format!(
            "the catalog {catalog} lists it only in a `{element}` entry, which is not for system \
             ids: add a `<{counterpart}=…>` entry"
        )
    }
}
