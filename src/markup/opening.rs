//! The start of an external entity: its XML or text declaration, which settles its encoding.

use std::task::Poll;

use super::notices::Notices;
use crate::decl::span::Span;
use crate::entity::{Entities, Stack, Trace};
use crate::error::{Error, ErrorKind, Result};
use crate::event::notice::WarningKind;
use crate::input::supply::Supply;
use crate::syntax::diagnose::{diagnose, is_cut_short, ran_out};
use crate::syntax::xml_decl::{self, OPENER};
use crate::text::scan;

/// The most white space after which a declaration is still recognised as misplaced.
const MOST_BLANK: usize = 1 << 16;

/// What `<?xml …?>` says. Which parts it needs depends on the kind of entity, and for the input
/// itself that may not be known yet.
pub(crate) struct XmlDeclaration {
    at: Trace,
    /// Whether its version is 1.0, if it gives one.
    is_first_version: Option<bool>,
    has_encoding: bool,
    /// Whether it says `yes`, and where.
    standalone: Option<(bool, Trace)>,
}

impl XmlDeclaration {
    /// Whether it gives a version after 1.0.
    pub(crate) fn is_of_later_version(&self) -> bool {
        self.is_first_version == Some(false)
    }

    /// The error for an entity of a later version than the document that includes it.
    pub(crate) fn later_than_document(&self) -> Error {
        let message = "an XML 1.0 document cannot include an entity of a later version";
        self.at.blame(Error::new(ErrorKind::Syntax, message).with_help("write `version=\"1.0\"`"))
    }

    /// Judges it as a document's `[23] XMLDecl`, and says whether the document is standalone.
    pub(crate) fn judge_for_document(self) -> Result<bool> {
        if self.is_first_version.is_none() {
            let error =
                Error::new(ErrorKind::Syntax, "a document's XML declaration must give its version");
            return Err(self.at.blame(error.with_help("start it with `<?xml version=\"1.0\"`")));
        }
        Ok(self.standalone.is_some_and(|(yes, _)| yes))
    }

    /// Judges it as the `[77] TextDecl` of `what`, such as "a DTD file".
    pub(crate) fn judge_for_entity(self, what: &str, notices: &mut Notices) -> Result<()> {
        if !self.has_encoding {
            let message = format!("the text declaration of {what} must give its encoding");
            let mend = "add `encoding=\"UTF-8\"`";
            notices.repair(WarningKind::MissingEncoding, &message, mend, self.at)?;
        }
        if let Some((_, at)) = self.standalone {
            let message = format!(
                "`standalone` belongs in a document, not in the text declaration of {what}"
            );
            notices.repair(WarningKind::MisplacedStandalone, &message, "remove it", at)?;
        }
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct OpeningScan {
    /// Whether `<?xml` has been found at the mark, and its end is being looked for.
    in_declaration: bool,
}

impl OpeningScan {
    /// Passes the top frame's declaration, if it has one, and settles its encoding. The declaration
    /// is then the marked text.
    pub(crate) fn resume(
        &mut self,
        entities: &mut Entities,
        notices: &mut Notices,
    ) -> Result<Poll<Option<XmlDeclaration>>> {
        if !self.in_declaration {
            match find_opener(&mut entities.stack, notices)? {
                Poll::Pending => return Ok(Poll::Pending),
                Poll::Ready(false) => return Ok(Poll::Ready(None)),
                Poll::Ready(true) => self.in_declaration = true,
            }
        }
        if find_end(entities)?.is_pending() {
            return Ok(Poll::Pending);
        }
        self.in_declaration = false;
        read(&mut entities.stack).map(|declaration| Poll::Ready(Some(declaration)))
    }
}

/// Whether the entity starts with a declaration, which is then at the mark.
fn find_opener(stack: &mut Stack, notices: &mut Notices) -> Result<Poll<bool>> {
    let window = stack.window();
    window.pos = scan::spaces(window.bytes(), window.pos);
    let rest = &window.text[window.pos..];
    if window.pos <= MOST_BLANK {
        if rest.strip_prefix(OPENER).is_some_and(|rest| rest.starts_with([' ', '\t', '\n'])) {
            window.mark = window.pos;
            if window.pos > 0 {
                let message = "nothing may stand before `<?xml`, not even a blank line";
                let (kind, at) = (WarningKind::SpaceBeforeXmlDeclaration, stack.top().at_mark());
                notices.repair(kind, message, "remove the white space", at)?;
            }
            return Ok(Poll::Ready(true));
        }
        if OPENER.starts_with(rest) && window.supply() == Supply::Open {
            return Ok(Poll::Pending);
        }
    }
    window.pos = 0;
    window.settle(None)?;
    Ok(Poll::Ready(false))
}

/// Moves the position past the next `>`, or to the end of an entity that has none.
fn find_end(entities: &mut Entities) -> Result<Poll<()>> {
    loop {
        let window = entities.stack.window();
        window.pos = scan::any_of(window.bytes(), window.pos, [b'>']);
        let closed = window.pos < window.text.len();
        window.pos += usize::from(closed);
        let top = entities.stack.top();
        entities.budget.check_markup(top.window.marked().len(), top)?;
        if !closed && top.window.supply() == Supply::Unsettled {
            // What is held back cannot belong to a declaration. It is decoded for the message.
            entities.stack.window().settle(None)?;
        } else if !closed && top.expects_more()? {
            return Ok(Poll::Pending);
        } else {
            return Ok(Poll::Ready(()));
        }
    }
}

/// Parses the marked text, and settles the encoding by it.
fn read(stack: &mut Stack) -> Result<XmlDeclaration> {
    let top = stack.top();
    let text = top.window.marked();
    let parsed = xml_decl::parse(text).map_err(|failure| {
        let ends_early = !text.ends_with('>') && is_cut_short(text, failure);
        top.explain(if ends_early {
            ran_out(text, failure, "the file")
        } else {
            diagnose(text, failure)
        })
    })?;
    let trace = |value: Span| top.trace(top.window.mark + value.range().start);
    let at = top.at_mark();
    let encoding = parsed.encoding.map(|name| (name.of(text).to_owned(), trace(name)));
    let is_first_version = parsed.version.map(|version| version.of(text) == "1.0");
    let standalone = parsed.standalone.map(|value| (value.of(text) == "yes", trace(value)));
    match encoding {
        Some((name, at)) => stack.window().settle(Some(&name)).map_err(|error| at.blame(error))?,
        None => stack.window().settle(None)?,
    }
    Ok(XmlDeclaration { at, is_first_version, has_encoding: parsed.encoding.is_some(), standalone })
}
