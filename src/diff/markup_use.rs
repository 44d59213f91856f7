//! Finding an old document that uses an entity which holds elements.

use super::change::Verdict;
use super::content::Filler;
use super::example::{Children, Instance, Measure, Subject};
use super::versions::Versions;
use crate::document::{Layout, WriteOptions};
use crate::error::Result;
use crate::options::Options;
use crate::schema::{ElementId, Schema, SchemaElement};
use crate::text::chars;
use crate::validate::Validator;
use crate::xml::{Dtd, Event, Reader};

/// The DTD of `schema`, for reading and validating examples with.
pub(super) fn compiled(schema: &Schema<'_>) -> Option<Dtd> {
    let (mut text, flat) = (Vec::new(), WriteOptions::new().layout(Layout::Flat).bare(true));
    schema.document().write_to(&mut text, &flat.comments(false)).ok()?;
    Dtd::from_text(str::from_utf8(&text).ok()?).ok()
}

/// The verdict if `reference`, which stands for `xml`, can no longer be made. The example is one of
/// the `hosts` that take its filler, with nothing else in it. If none will do, some larger document
/// still might.
pub(super) fn verdict<'h>(
    versions: &Versions<'_>,
    dtd: &Dtd,
    hosts: impl FnOnce(Filler) -> &'h [SchemaElement<'h>],
    reference: &str,
    xml: &str,
) -> Result<Verdict> {
    let Some((children, filler)) = outermost(versions.old.schema, xml) else {
        return Ok(Verdict::Compatible);
    };
    for &host in hosts(filler) {
        let automaton = versions.budget.automaton(host)?;
        versions.budget.spend(host.children().count() + children.len(), host)?;
        let end =
            children.iter().try_fold(automaton.start(), |state, &it| automaton.step(state, it));
        if end.is_some_and(|state| automaton.may_end(state)) {
            let none = [Children { parts: Vec::new(), measure: Measure::NOTHING }];
            let subject = Subject { children: Some(&none), markup: reference, ..host.id().into() };
            let verdict = versions.verdict_if(&subject, |it| is_valid(dtd, it));
            return verdict.or_else(|| Ok(Verdict::Breaking(None)));
        }
    }
    Ok(Verdict::Breaking(None))
}

/// The elements at the top of `xml`, and what else is there. `None` if no valid document can hold
/// it, because it is malformed or has an undeclared element.
fn outermost(schema: &Schema<'_>, xml: &str) -> Option<(Vec<ElementId>, Filler)> {
    let text = format!("<top>{xml}</top>");
    let mut reader = Reader::from_text(&text);
    let (mut children, mut filler, mut depth) = (Vec::new(), Filler::Space, 0);
    while let Some(event) = reader.next_event().ok()? {
        match event {
            Event::Start(start) => {
                if depth > 0 {
                    let child = schema.element(start.name())?.id();
                    children.extend((depth == 1).then_some(child));
                }
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            Event::Text(text) if text.text().chars().all(chars::is_space) => {}
            Event::Text(_) | Event::Cdata(_) if depth == 1 => filler = Filler::Text,
            _ => {}
        }
    }
    Some((children, filler))
}

/// What is inside the entity's elements is as its author wrote it, so a validator must judge it.
fn is_valid(dtd: &Dtd, instance: &Instance<'_>) -> bool {
    let validator = Validator::new(Options::new()).with_dtd(dtd.clone());
    instance.write().is_some_and(|text| validator.validate_text(&text).is_valid().unwrap_or(false))
}
