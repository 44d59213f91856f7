//! From an entity's literal value to its replacement text (section 4.5).
//!
//! The output gets the entity's name and then the text. An external entity in the value needs the
//! driver, so the work can stop and go on later.

use super::expansions::Expansions;
use super::progress::{Progress, reference_in_internal_subset};
use super::splice::Splice;
use crate::decl::span::Span;
use crate::entity::{Entities, EntityReference, Role, Stack, Trace, Verbatim, placed};
use crate::error::Result;
use crate::syntax::Parts;
use crate::syntax::diagnose::diagnose;
use crate::syntax::failure::Failure;
use crate::syntax::reference::{self, Reference};
use crate::text::{copy, scan, work};

#[derive(Default)]
pub(super) struct EntityValue {
    /// How far the literal has been read, in the declaration.
    at: usize,
    /// The quote that ends the literal.
    quote: u8,
    /// The most that the output may hold.
    room: usize,
    /// Whether a reference was not expanded.
    has_gap: bool,
    /// The references in the literal, if origins are recorded.
    expansions: Expansions,
}

/// Why copying stopped.
enum Stop {
    End,
    /// At a reference to a parameter entity that takes more than a copy, with the span of its name.
    Reference(Span),
    Malformed(Failure),
    TooLong,
}

impl EntityValue {
    pub(super) fn new(records_origins: bool) -> Self {
        Self { expansions: Expansions::new(records_origins), ..Self::default() }
    }

    pub(super) fn expansions(&self) -> &Expansions {
        &self.expansions
    }

    /// Starts on the literal of the entity declaration in `parts`.
    #[inline(always)]
    pub(super) fn start(
        &mut self,
        splice: &Splice,
        parts: &Parts,
        entities: &Entities,
        out: &mut String,
    ) {
        let (name, literal) = (parts.name.range(), parts.detail.range());
        let (length, text) = (splice.whole(&entities.stack).len(), splice.onward(&entities.stack));
        out.clear();
        copy::push_prefix::<32>(out, &text[name.start..], name.len());
        // The limit is on the declaration as it would be with the text in place of the literal.
        let room = entities.budget.max_markup() + out.len() + literal.len() - length;
        let quote = text.as_bytes()[literal.end];
        (self.at, self.quote, self.room, self.has_gap) = (literal.start, quote, room, false);
        self.expansions.clear();
    }

    /// The reference that was to be followed has been skipped.
    pub(super) fn skipped(&mut self) {
        self.has_gap = true;
    }

    /// Goes on. When the value is finished, `parts` are spans of `out`.
    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &mut Entities,
        out: &mut String,
    ) -> Result<Progress> {
        let top = entities.stack.top();
        let nested = top.role() == Role::InEntityValue;
        if nested {
            // An entity is awaited whole, so that no reference in it is cut.
            if top.window.text.len() - top.window.mark > entities.budget.max_markup() {
                return Err(entities.budget.markup_too_long(splice.home(&entities.stack)));
            }
            if top.expects_more()? {
                return Ok(Progress::NeedInput);
            }
        }
        match self.copy(nested, splice, entities, out) {
            Stop::End if !nested && !self.has_gap => {
                let name_length = parts.name.range().len();
                parts.name = Span::new(0, name_length);
                parts.detail = Span::new(name_length, out.len());
                Ok(Progress::Declaration)
            }
            Stop::End if nested => {
                self.expansions.close(out.len());
                Ok(Progress::EndOfEntity)
            }
            stop => interrupted(stop, nested, splice, entities),
        }
    }

    /// Copies from the literal, or from the `nested` entity on top, for as long as copying will do.
    #[inline(always)]
    fn copy(
        &mut self,
        nested: bool,
        splice: &mut Splice,
        entities: &mut Entities,
        out: &mut String,
    ) -> Stop {
        let Entities { stack, budget, parameters, .. } = entities;
        let top = stack.top();
        // A literal is searched up to its quote, in all the text there is, so that blocks are whole.
        // An entity has no quote, and gets a byte that stops the search anyway.
        let (text, mut at, quote) = if nested {
            (top.window.text.as_str(), top.window.pos, b'%')
        } else {
            (splice.onward(stack), self.at, self.quote)
        };
        let mut remote = false;
        let stop = loop {
            let next = scan::any_of(text.as_bytes(), at, [b'%', b'&', quote]);
            if next > at {
                copy::push_prefix::<32>(out, &text[at..], next - at);
                at = next;
            }
            if out.len() > self.room {
                break Stop::TooLong;
            } else if !matches!(text.as_bytes().get(next), Some(b'%' | b'&')) {
                break Stop::End;
            }
            let (found, end) = match reference::parse(text, next) {
                Ok(found) => found,
                Err(failure) => break Stop::Malformed(failure),
            };
            at = end;
            match found {
                Reference::Character(c) => out.push(c),
                // Section 4.4.7: bypassed.
                Reference::General(_) => out.push_str(&text[next..end]),
                Reference::Parameter(name) => {
                    self.expansions.open(name, out.len());
                    match parameters.verbatim(name, Verbatim::EntityValue) {
                        Some((id, text))
                            if top.is_within_external()
                                && budget.try_charge_reference(text.len(), stack.depth()) =>
                        {
                            work::record(text.len());
                            out.push_str(text);
                            self.expansions.close(out.len());
                            remote |= parameters.provenance(id).remote;
                        }
                        _ => break Stop::Reference(Span::new(next + "%".len(), end - ";".len())),
                    }
                }
            }
        };
        splice.taint(remote);
        *(if nested { &mut stack.window().pos } else { &mut self.at }) = at;
        stop
    }
}

#[cold]
fn interrupted(stop: Stop, nested: bool, splice: &Splice, entities: &Entities) -> Result<Progress> {
    let stack: &Stack = &entities.stack;
    let top = stack.top();
    let text = if nested { &top.window.text } else { splice.whole(stack) };
    let trace =
        |at: usize| -> Trace { if nested { top.trace(at) } else { splice.trace(at, stack) } };
    match stop {
        Stop::TooLong => Err(entities.budget.markup_too_long(splice.home(stack))),
        Stop::Malformed(failure) => Err(placed(diagnose(text, failure), trace)),
        Stop::Reference(name) => {
            let (name, at) = (name.of(text), trace(name.range().start - "%".len()));
            if !top.is_within_external() {
                return Err(reference_in_internal_subset(name, &at));
            }
            Ok(Progress::Reference(EntityReference::new(name, at), Role::InEntityValue))
        }
        Stop::End => Ok(Progress::Unexpanded),
    }
}
