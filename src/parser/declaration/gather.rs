//! Finding the end of markup that could not be parsed where it stands, because it runs off the
//! window or holds references, and then parsing it. The scan can stop anywhere and go on later.

use super::attribute_sets::AttributeSets;
use super::progress::{Progress, reference_in_internal_subset};
use super::splice::Splice;
use crate::decl::span::Span;
use crate::entity::{Entities, EntityReference, Role, Verbatim};
use crate::error::{Error, Result};
use crate::event::notice::WarningKind;
use crate::event::structure::SectionKeyword;
use crate::limits::Limit;
use crate::markup::{NameScan, Notices};
use crate::syntax::diagnose::{Diagnosis, diagnose, diagnose_after, is_cut_short, ran_out};
use crate::syntax::failure::{Expected, Failure};
use crate::syntax::{self, Parts, reference};
use crate::text::{chars, scan};

/// The markup that is gathered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::parser) enum Markup {
    #[default]
    Declaration,
    /// From `<![` to `[`.
    SectionHead,
    /// From `<!DOCTYPE` to `[` or `>`.
    DoctypeHead,
}

#[derive(Default)]
pub(super) struct Gatherer {
    markup: Markup,
    /// The quote of the literal that the scan is in.
    quote: Option<u8>,
    name: NameScan,
    attribute_sets: AttributeSets,
}

impl Gatherer {
    pub(super) fn start(&mut self, markup: Markup) {
        self.markup = markup;
    }

    /// Scans on from the position. At the markup's end it parses it into `parts`, whose literals may
    /// then still need work.
    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &mut Entities,
        notices: &mut Notices,
    ) -> Result<Progress> {
        loop {
            let window = entities.stack.window();
            window.pos = match self.quote {
                Some(quote) => scan::any_of(window.bytes(), window.pos, [quote]),
                None => scan::any_of(window.bytes(), window.pos, *b"%\"'><["),
            };
            let (at, found) = (window.pos, window.bytes().get(window.pos).copied());
            check_size(splice, entities, at + usize::from(found.is_some()))?;
            match found {
                None => return self.at_end_of_text(splice, parts, entities),
                Some(b'%') if self.splice_verbatim(splice, parts, entities) => continue,
                Some(b'%') => match self.at_reference(splice, parts, entities)? {
                    Some(progress) => return Ok(progress),
                    None => continue,
                },
                Some(quote @ (b'"' | b'\'')) => self.quote = self.quote.xor(Some(quote)),
                Some(_) => {
                    entities.stack.window().pos += 1;
                    return self.at_end_of_markup(splice, parts, entities, notices);
                }
            }
            entities.stack.window().pos += 1;
        }
    }

    /// Splices the reference at the position, if all it takes is a copy.
    #[inline(always)]
    fn splice_verbatim(
        &mut self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &mut Entities,
    ) -> bool {
        let Entities { stack, budget, parameters, .. } = entities;
        let top = stack.top();
        if !top.is_within_external() || !splice.is_home(top) || self.name.seen() > 0 {
            return false;
        }
        let Ok((name, end)) = reference::name(&top.window.text, top.window.pos) else {
            return false;
        };
        let Some((id, text)) = parameters.verbatim(name, Verbatim::Declaration) else {
            return false;
        };
        if splice.size(top, end) > budget.max_markup()
            || !budget.try_charge_reference(text.len(), stack.depth())
        {
            return false;
        }
        splice.taint(parameters.provenance(id).remote);
        splice.open_reference(top, end - top.window.pos);
        // Only an attribute list starts so.
        if splice.text().starts_with("<!A") {
            let start = splice.text().len();
            self.attribute_sets.spliced(id, Span::new(start, start + text.len()), parts);
        }
        splice.close_reference(top, text);
        stack.window().pos = end;
        true
    }

    /// Deals with the `%` at the position. `None` means that the scan can go straight on.
    #[inline(never)]
    fn at_reference(
        &mut self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &mut Entities,
    ) -> Result<Option<Progress>> {
        let awaited = self.name.awaits("%".len(), entities);
        let window = &entities.stack.top().window;
        let name_end = match awaited {
            Ok(false) => chars::name_chars_end(&window.text, window.pos + 1),
            _ => window.text.len(),
        };
        check_size(splice, entities, name_end)?;
        if awaited.map_err(|fault| self.first_error(fault, splice, parts, entities))? {
            return Ok(Some(Progress::NeedInput));
        }
        if self.splice_verbatim(splice, parts, entities) {
            return Ok(None);
        }
        let top = entities.stack.top();
        let found = reference::name(&top.window.text, top.window.pos);
        let Some((name, end)) = found.ok().filter(|_| self.markup != Markup::DoctypeHead) else {
            // The grammar will judge this `%`.
            entities.stack.window().pos += 1;
            return Ok(None);
        };
        let at = top.trace(top.window.pos);
        if !top.is_within_external() {
            let error = reference_in_internal_subset(name, &at);
            return Err(self.first_error(error, splice, parts, entities));
        }
        let reference = EntityReference::new(name, at);
        splice.open_reference(top, end - top.window.pos);
        entities.stack.window().pos = end;
        Ok(Some(Progress::Reference(reference, Role::InDeclaration)))
    }

    /// The top frame has no more text for now.
    #[cold]
    fn at_end_of_text(
        &self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &Entities,
    ) -> Result<Progress> {
        let top = entities.stack.top();
        if top.expects_more().map_err(|fault| self.first_error(fault, splice, parts, entities))? {
            return Ok(Progress::NeedInput);
        }
        // WFC: PE Between Declarations. And a literal ends in the entity in which it starts.
        if top.role() != Role::InDeclaration || self.quote.is_some() {
            let failure = self.copy_and_parse_part(splice, parts, entities);
            return Err(if is_cut_short(splice.text(), failure) {
                splice.explain(ran_out(splice.text(), failure, &top.describe()), &entities.stack)
            } else {
                explain(failure, splice, entities)
            });
        }
        splice.copy(top);
        Ok(Progress::EndOfEntity)
    }

    /// The scan has passed a character that ends the markup, rightly or not.
    #[inline(always)]
    fn at_end_of_markup(
        &mut self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &mut Entities,
        notices: &mut Notices,
    ) -> Result<Progress> {
        if !splice.text().is_empty() {
            splice.copy(entities.stack.top());
        }
        let parsed = self.parse(splice, parts, entities);
        self.attribute_sets.finish(splice.text(), parsed.is_ok(), parts);
        if let Err(failure) = parsed
            && let Some(failure) = self.real_failure(failure, splice, entities)
        {
            return Err(explain(failure, splice, entities));
        }
        if !splice.is_home(entities.stack.top()) {
            self.report_improper_nesting(splice, entities, notices);
        }
        Ok(match parsed {
            _ if self.markup == Markup::SectionHead => Progress::SectionHead(parsed.ok().flatten()),
            Ok(_) => Progress::Parsed,
            Err(_) => Progress::Unexpanded,
        })
    }

    /// Parses what has been gathered. The head of a section gives its keyword.
    #[inline(always)]
    fn parse(
        &self,
        splice: &Splice,
        parts: &mut Parts,
        entities: &Entities,
    ) -> Result<Option<SectionKeyword>, Failure> {
        let text = splice.whole(&entities.stack);
        match self.markup {
            Markup::Declaration => {
                syntax::declaration(text, entities.budget.max_nesting(), parts).map(|_| None)
            }
            Markup::DoctypeHead => syntax::doctype(text, parts).map(|()| None),
            Markup::SectionHead => syntax::section_head(text).map(Some),
        }
    }

    /// Parses markup whose end has not been found, which must fail somewhere. All of it is copied into
    /// `splice` first, which the failure's offset is then in.
    fn copy_and_parse_part(
        &self,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &Entities,
    ) -> Failure {
        splice.copy(entities.stack.top());
        let end = Failure::new(splice.text().len(), Expected::Close);
        let failure = self.parse(splice, parts, entities).err();
        failure.filter(|&failure| is_certain(failure, splice)).unwrap_or(end)
    }

    /// A syntax error in what was gathered before `later` stopped the scan, or else `later`.
    #[cold]
    fn first_error(
        &self,
        later: Error,
        splice: &mut Splice,
        parts: &mut Parts,
        entities: &Entities,
    ) -> Error {
        let failure = self.copy_and_parse_part(splice, parts, entities);
        if is_cut_short(splice.text(), failure) {
            later
        } else {
            explain(failure, splice, entities)
        }
    }

    /// What is wrong with whole markup, unless a reference that was not expanded may account for it.
    #[cold]
    fn real_failure(
        &self,
        failure: Failure,
        splice: &Splice,
        entities: &Entities,
    ) -> Option<Failure> {
        if is_certain(failure, splice) {
            return Some(failure);
        }
        let text = splice.whole(&entities.stack);
        let (closer, expected) = match self.markup {
            Markup::SectionHead => ('[', Expected::SectionBody),
            _ => ('>', Expected::Close),
        };
        (!text.ends_with(closer)).then(|| Failure::new(text.len() - 1, expected))
    }

    /// The markup has ended in another entity than it started in. Its event is located at its start.
    #[cold]
    fn report_improper_nesting(
        &self,
        splice: &Splice,
        entities: &mut Entities,
        notices: &mut Notices,
    ) {
        let at = splice.home(&entities.stack).at_mark().location;
        entities.stack.locate_events_at(Some(at.clone()));
        // VC: Proper Declaration/PE Nesting. Sections check their own brackets.
        if self.markup == Markup::Declaration {
            let message = "this declaration starts in one entity and ends in another";
            notices.warn(WarningKind::ImproperDeclarationNesting, message, at);
        }
    }
}

/// Checks the size of the markup up to `end` in the top frame.
#[inline(always)]
fn check_size(splice: &Splice, entities: &Entities, end: usize) -> Result<()> {
    if splice.size(entities.stack.top(), end) > entities.budget.max_markup() {
        return Err(entities.budget.markup_too_long(splice.home(&entities.stack)));
    }
    Ok(())
}

/// Whether `failure` holds whatever the references that were not expanded stand for.
fn is_certain(failure: Failure, splice: &Splice) -> bool {
    splice.first_unexpanded().is_none_or(|unexpanded| failure.at() < unexpanded)
}

#[cold]
fn explain(failure: Failure, splice: &Splice, entities: &Entities) -> Error {
    let text = splice.whole(&entities.stack);
    let diagnosis = match splice.reference_before(failure.at(), &entities.stack) {
        _ if failure.expected == Expected::ShallowerGroup => {
            Diagnosis::new(failure.at(), entities.budget.exceeded(Limit::Nesting))
        }
        Some(reference) => diagnose_after(text, failure, reference),
        None => diagnose(text, failure),
    };
    splice.explain(diagnosis, &entities.stack)
}
