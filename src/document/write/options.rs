//! The ways to write a document.

use crate::location::Source;

/// What becomes of references when a [`Document`](crate::Document) is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A reference between declarations stays a reference, and so does the external subset.
    #[default]
    AsWritten,
    /// What was read through a reference is written in its place; a reference that was skipped
    /// stays. An internal subset cannot hold sections, so in a DOCTYPE they are decided.
    SelfContained,
    /// Only what takes effect: self-contained, with sections decided, and without parameter
    /// entities and overridden declarations. Comments are spaced so that each documents what it
    /// did. The document must be complete.
    Flat,
}

/// How to write a [`Document`](crate::Document). By default it is written as it was, comments and all.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct WriteOptions {
    pub(super) layout: Layout,
    /// Whether a DOCTYPE is written as a bare subset.
    pub(super) bare: bool,
    pub(super) without_comments: bool,
    /// What relative system ids are rewritten for.
    pub(super) destination: Option<Source>,
}

impl WriteOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what becomes of references.
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// With `true`, a DOCTYPE is written as a bare subset, for a `.dtd` file.
    pub fn bare(self, bare: bool) -> Self {
        Self { bare, ..self }
    }

    /// With `false`, comments are left out.
    pub fn comments(self, comments: bool) -> Self {
        Self { without_comments: !comments, ..self }
    }

    /// Says where the output will be kept. Relative system ids that were read from elsewhere are
    /// rewritten to name the same things from there. By default it is where the document was read.
    pub fn destination(self, destination: Source) -> Self {
        Self { destination: Some(destination), ..self }
    }
}
