//! What a document has beside the nodes of its subsets.

use super::markup::Markup;
use super::store::Subset;
use crate::decl::doctype::Doctype;
use crate::location::Source;

/// `[22] prolog`, without the subsets. That of a bare subset has only a source.
#[derive(Clone, Default)]
pub(super) struct Prolog {
    /// The comments and instructions before the DOCTYPE.
    misc: Vec<Markup>,
    doctype: Option<Doctype<'static>>,
    /// Where the document's own text was read, and so what its system ids are relative to.
    source: Option<Source>,
    /// Whether the subset that the DOCTYPE's system id names was read.
    has_external_subset: bool,
}

impl Prolog {
    pub(super) fn misc(&self) -> &[Markup] {
        &self.misc
    }

    pub(super) fn doctype(&self) -> Option<&Doctype<'static>> {
        self.doctype.as_ref()
    }

    pub(super) fn system_id(&self) -> Option<&str> {
        self.doctype()?.system_id()
    }

    pub(super) fn source(&self) -> Option<&Source> {
        self.source.as_ref()
    }

    /// The subset that the document's own text holds.
    pub(super) fn own_subset(&self) -> Subset {
        if self.doctype.is_some() { Subset::Internal } else { Subset::External }
    }

    pub(super) fn has_external_subset(&self) -> bool {
        self.has_external_subset
    }

    /// Whether the DOCTYPE names an external subset that was not read.
    pub(super) fn lacks_external_subset(&self) -> bool {
        self.system_id().is_some() && !self.has_external_subset
    }

    pub(super) fn extend_misc(&mut self, misc: impl Iterator<Item = Markup>) {
        self.misc.extend(misc);
    }

    pub(super) fn set_doctype(&mut self, doctype: Doctype<'static>) {
        self.doctype = Some(doctype);
    }

    pub(super) fn set_source(&mut self, source: Option<Source>) {
        self.source = source;
    }

    pub(super) fn set_has_external_subset(&mut self, has: bool) {
        self.has_external_subset = has;
    }
}

/// Only what is written counts.
impl PartialEq for Prolog {
    fn eq(&self, other: &Self) -> bool {
        self.doctype == other.doctype && self.misc == other.misc
    }
}
