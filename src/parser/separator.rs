//! `[28a] DeclSep`: a reference to a parameter entity, between declarations.

use std::task::Poll;

use crate::entity::{Entities, EntityReference};
use crate::error::Result;
use crate::markup::NameScan;
use crate::syntax::diagnose::diagnose;
use crate::syntax::failure::{Expected, Failure};
use crate::syntax::reference;
use crate::text::boundary::Boundaries;
use crate::text::chars;

/// Passes the reference at the mark. `name` keeps the place if it runs off the window.
pub(super) fn pass_reference(
    name: &mut NameScan,
    entities: &mut Entities,
) -> Result<Poll<EntityReference>> {
    let top = entities.stack.top();
    // A name that was cut is scanned only from where it was cut, until it is whole.
    if name.seen() > 0 && name.awaits("%".len(), entities)? {
        entities.budget.check_markup(name.seen(), top)?;
        return Ok(Poll::Pending);
    }
    let text = &top.window.text[top.window.mark..];
    let Ok((written, length)) = reference::name(text, 0) else {
        let awaits = name.awaits("%".len(), entities)?;
        entities.budget.check_markup(chars::word(&text[1..]).len(), top)?;
        if awaits {
            return Ok(Poll::Pending);
        }
        // Only this much is sure to have come, however the input was cut.
        let seen = text.boundary_after("%".len() + chars::word(&text[1..]).len() + 1);
        return Err(top.explain(diagnose(&text[..seen], Failure::new(0, Expected::Markup))));
    };
    entities.budget.check_markup(length, top)?;
    let reference = EntityReference::new(written, top.at_mark());
    entities.stack.window().pos += length;
    Ok(Poll::Ready(reference))
}
