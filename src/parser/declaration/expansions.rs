//! Which reference gave which part of a text that is being put together, for a reader that was
//! asked to [record origins](crate::Options::record_origins).

use std::ops::Range;

use crate::decl::span::Span;

/// One reference to a parameter entity.
pub(crate) struct Expanded<'a> {
    pub(crate) entity: &'a str,
    /// Where its expansion went.
    pub(crate) range: Range<usize>,
}

/// The references met in one text. Each comes before those that were met in its expansion.
#[derive(Default)]
pub(crate) struct Expansions {
    is_recording: bool,
    /// The entities' names, end to end.
    names: String,
    /// For each reference, its span of `names` and the span of its expansion.
    references: Vec<(Span, Span)>,
    /// The indices of the references whose expansions have not ended, innermost last.
    open: Vec<usize>,
}

impl Expansions {
    pub(super) fn new(is_recording: bool) -> Self {
        Self { is_recording, ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn is_recording(&self) -> bool {
        self.is_recording
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        if self.is_recording {
            *self = Self::new(true);
        }
    }

    /// The expansion of `entity` starts at the offset `at`.
    #[inline(always)]
    pub(super) fn open(&mut self, entity: &str, at: usize) {
        if self.is_recording {
            self.push(entity, at);
        }
    }

    #[cold]
    fn push(&mut self, entity: &str, at: usize) {
        self.open.push(self.references.len());
        self.references.push((Span::push(&mut self.names, entity), Span::new(at, at)));
    }

    /// The innermost expansion, if there is one, ends at the offset `at`.
    #[inline(always)]
    pub(super) fn close(&mut self, at: usize) {
        if let Some(index) = self.open.pop() {
            self.references[index].1.end = at as u32;
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Expanded<'_>> {
        let references = self.references.iter();
        references
            .map(|(name, text)| Expanded { entity: name.of(&self.names), range: text.range() })
    }
}

/// The references in a finished declaration.
pub(crate) struct References<'a> {
    /// The declaration with its references expanded, or nothing if it has none outside literals.
    pub(crate) spliced: &'a str,
    /// Those that went into `spliced`.
    pub(crate) in_markup: &'a Expansions,
    /// Those in an entity's literal value. Their ranges are of the text of the declaration's event.
    pub(crate) in_value: Option<&'a Expansions>,
}
