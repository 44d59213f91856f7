//! Where the references in a declaration were written, and what they expanded to.

use super::span::Span;

/// A reference that is written in the declaration itself.
#[derive(Clone, Copy)]
pub(crate) struct MappedReference {
    /// From the start of the declaration as it is written.
    pub(crate) written: Span,
    /// In the spliced text, with the two spaces of section 4.4.8.
    pub(crate) spliced: Span,
}

/// The references, in order.
#[derive(Default)]
pub(crate) struct ReferenceMap(pub(crate) Vec<MappedReference>);

impl ReferenceMap {
    /// The last reference whose expansion starts at or before the offset `at`.
    pub(crate) fn last_from(&self, at: usize) -> Option<MappedReference> {
        let count = self.0.partition_point(|reference| reference.spliced.range().start <= at);
        self.0[..count].last().copied()
    }

    /// Where the offset `at` of the spliced text is written, or else the reference that gave it.
    pub(crate) fn written_offset(&self, at: usize) -> usize {
        match self.last_from(at) {
            None => at,
            Some(it) if it.spliced.range().contains(&at) => it.written.range().start,
            Some(it) => it.written.range().end + at - it.spliced.range().end,
        }
    }
}
