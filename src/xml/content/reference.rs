//! `[67] Reference`, in content.

use std::task::Poll;

use super::undeclared::advice;
use crate::entity::{Entities, EntityId, EntityReference};
use crate::error::{Error, ErrorKind, Result};
use crate::markup::NameScan;
use crate::syntax::diagnose::diagnose;
use crate::syntax::failure::Failure;
use crate::syntax::reference::{self, Reference};
use crate::text::boundary::Boundaries;
use crate::text::chars;
use crate::text::printable::Short;

/// What a reference that has been passed stands for.
pub(super) enum Meaning {
    Character(char),
    /// The text of this entity, which is character data and has been charged for.
    Text(EntityId),
    /// Whatever comes of following it.
    Entity(EntityReference),
}

/// Passes the reference at the mark, in a document that is `standalone` or not. `name` keeps the
/// place if it runs off the window.
#[inline]
pub(super) fn pass_reference(
    name: &mut NameScan,
    entities: &mut Entities,
    standalone: bool,
) -> Result<Poll<Meaning>> {
    if name.seen() > 0 && awaits_end(name, entities)? {
        return Ok(Poll::Pending);
    }
    let Entities { stack, budget, general, .. } = entities;
    let top = stack.top();
    let (found, end) = match reference::parse(&top.window.text, top.window.mark) {
        Ok(parsed) => parsed,
        Err(_) => return unfinished(name, entities),
    };
    budget.check_markup(end - top.window.mark, top)?;
    let meaning = match found {
        Reference::Character(c) => Meaning::Character(c),
        Reference::General(name) | Reference::Parameter(name) => {
            if let Some(c) = reference::predefined(name) {
                Meaning::Character(c)
            } else if let Some((id, text)) = general.character_data(name, standalone)
                && budget.try_charge_reference(text.len(), stack.depth())
            {
                Meaning::Text(id)
            } else {
                Meaning::Entity(EntityReference::new(name, top.at_mark()))
            }
        }
    };
    stack.window().pos = end;
    Ok(Poll::Ready(meaning))
}

/// Whether the name or the number in the reference at the mark runs off the window.
fn awaits_end(name: &mut NameScan, entities: &Entities) -> Result<bool> {
    let top = entities.stack.top();
    let opener = if top.window.text[top.window.mark..].starts_with("&#") { "&#" } else { "&" };
    let awaits = name.awaits(opener.len(), entities)?;
    entities.budget.check_markup(name.seen(), top)?;
    Ok(awaits)
}

/// The reference at the mark is wrong, unless more of it is to come.
#[cold]
fn unfinished(name: &mut NameScan, entities: &Entities) -> Result<Poll<Meaning>> {
    if awaits_end(name, entities)? {
        return Ok(Poll::Pending);
    }
    // The message is made from the same stretch of text however the input was cut.
    let top = entities.stack.top();
    let text = &top.window.text[top.window.mark..];
    let end = chars::name_chars_end(text, if text.starts_with("&#") { 2 } else { 1 });
    entities.budget.check_markup(end, top)?;
    let text = &text[..text.boundary_after(end + 1)];
    let failure: Option<Failure> = reference::parse(text, 0).err();
    failure.map_or(Ok(Poll::Pending), |failure| Err(top.explain(diagnose(text, failure))))
}

/// WFC: Entity Declared
#[cold]
pub(super) fn undeclared(reference: &EntityReference) -> Error {
    let message = format!("the entity `&{};` is not declared", Short(reference.name()));
    reference
        .at
        .blame(Error::new(ErrorKind::UndeclaredEntity, message).with_help(advice(reference.name())))
}
