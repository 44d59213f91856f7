//! The default values in an attribute list, normalised one after another.
//!
//! The output gets a copy of the declaration, and then each value.

use super::progress::Progress;
use super::splice::Splice;
use crate::decl::attlist::AttributeType;
use crate::decl::span::Span;
use crate::entity::{Entities, Literal, Normalized, Normalizer, Unread, Usage};
use crate::error::Result;
use crate::event::notice::SkipContext;
use crate::markup::{Notices, skip_reason};
use crate::parser::prolog::Prolog;
use crate::syntax::Parts;

#[derive(Default)]
pub(super) struct Defaults {
    normalizer: Normalizer,
    /// The index of the definition whose default is being read.
    row: usize,
    /// Whether the normalizer has been started on it.
    started: bool,
    /// The length of the literals that values have replaced.
    replaced: usize,
    /// Whether a reference was not expanded.
    has_gap: bool,
}

impl Defaults {
    /// Starts on the attribute list in `splice`.
    #[cold]
    pub(super) fn start(&mut self, splice: &Splice, entities: &mut Entities, out: &mut String) {
        splice.whole(&entities.stack).clone_into(out);
        if out.contains('&') {
            entities.general.index_waiting();
        }
        (self.row, self.started, self.replaced, self.has_gap) = (0, false, 0, false);
    }

    /// Whether any default so far has referred to an entity that is not predefined.
    pub(super) fn have_used_entities(&self) -> bool {
        self.normalizer.has_used_entities()
    }

    /// Goes on. When the values are finished, `parts` are spans of `out`.
    #[inline(never)]
    pub(super) fn resume(
        &mut self,
        (splice, parts): (&Splice, &mut Parts),
        entities: &mut Entities,
        prolog: &mut Prolog,
        notices: &mut Notices,
        out: &mut String,
    ) -> Result<Progress> {
        let Entities { stack, budget, general, .. } = entities;
        let needs_internal = prolog.needs_internal_declaration(stack.top());
        while let Some(row) = parts.rows.get_mut(self.row) {
            if row.value.is_some() {
                let written = row.value.range();
                if !std::mem::replace(&mut self.started, true) {
                    self.normalizer.start(written.start, out);
                    self.replaced += written.len();
                }
                let literal = Literal {
                    text: &splice.whole(stack)[..written.end],
                    trace: &|at| splice.trace(at, stack),
                    usage: Usage::AttributeDefault,
                    standalone: needs_internal,
                    room: budget.max_markup() + self.replaced,
                };
                match self.normalizer.run(&literal, out, general, budget, stack)? {
                    Normalized::Done { start } => {
                        if row.kind != AttributeType::Cdata {
                            self.normalizer.fold(out);
                        }
                        row.value = Span::new(start, out.len());
                    }
                    Normalized::TooLong => return Err(budget.markup_too_long(splice.home(stack))),
                    Normalized::Skipping(name, why) => {
                        if why == Unread::Undeclared {
                            let trace = || self.normalizer.trace(&literal, general);
                            prolog.undeclared_in_default(name, needs_internal, trace)?;
                        }
                        let at = self.normalizer.outermost(&literal).location;
                        notices.skip(name, skip_reason(why), SkipContext::Default, at);
                        self.has_gap = true;
                        return Ok(Progress::Notice);
                    }
                }
            }
            (self.row, self.started) = (self.row + 1, false);
        }
        Ok(if self.has_gap { Progress::Unexpanded } else { Progress::Declaration })
    }
}
