//! Normalising the values of a tag that differ from their literals, one after another.

use super::parsed::{Form, Tag};
use crate::decl::attlist::AttributeType;
use crate::decl::span::Span;
use crate::entity::{Entities, EntityReference, Literal, Normalized, Normalizer, Unread, Usage};
use crate::error::Result;
use crate::schema::compiled::Compiled;

/// Where the work on a tag's values has stopped.
pub(crate) enum ValuesEnd {
    End,
    /// Just past a reference that adds nothing to its value.
    Skipped(EntityReference, Unread),
}

#[derive(Default)]
pub(crate) struct ValueNormalizer {
    normalizer: Normalizer,
    /// The index of the attribute whose value is being read.
    index: usize,
    /// Whether a reference in that value was skipped, and so the normalizer has been started on it.
    has_gap: bool,
}

impl ValueNormalizer {
    pub(crate) fn start(&mut self, tag: &mut Tag) {
        tag.normalized.clear();
        (self.index, self.has_gap) = (0, false);
    }

    /// Goes on with `tag`, which is the marked text, in a document that is `standalone` or not.
    pub(crate) fn resume(
        &mut self,
        tag: &mut Tag,
        dtd: &Compiled,
        entities: &mut Entities,
        standalone: bool,
    ) -> Result<ValuesEnd> {
        let Entities { stack, budget, general, .. } = entities;
        let (top, out) = (stack.top(), &mut tag.normalized);
        while let Some(written) = tag.written.get_mut(self.index) {
            if written.form == Form::Raw {
                if !self.has_gap {
                    self.normalizer.start(written.value.range().start, out);
                }
                let literal = Literal {
                    text: &top.window.marked()[..written.value.range().end],
                    trace: &|at| top.trace(top.window.mark + at),
                    usage: Usage::AttributeValue,
                    standalone,
                    room: budget.max_markup(),
                };
                let start = match self.normalizer.run(&literal, out, general, budget, stack)? {
                    Normalized::Done { start } => start,
                    Normalized::TooLong => return Err(budget.markup_too_long(top)),
                    Normalized::Skipping(name, why) => {
                        self.has_gap = true;
                        let at = self.normalizer.trace(&literal, general);
                        return Ok(ValuesEnd::Skipped(EntityReference::new(name, at), why));
                    }
                };
                let is_tokenized =
                    written.id.is_some_and(|id| dtd.attribute(id).kind != AttributeType::Cdata);
                written.form = match is_tokenized && self.normalizer.fold(out) {
                    _ if self.has_gap => Form::Incomplete,
                    true => Form::Folded,
                    false => Form::Normalized,
                };
                written.value = Span::new(start, out.len());
            }
            (self.index, self.has_gap) = (self.index + 1, false);
        }
        Ok(ValuesEnd::End)
    }
}
