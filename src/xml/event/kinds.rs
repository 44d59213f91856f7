//! The list of a document's events.

use super::prolog::{Doctype, XmlDeclaration};
use super::tags::{End, Start};
use super::text::{Comment, ProcessingInstruction, Text};
use crate::event::notice::{Skipped, Warning};
use crate::location::Location;

/// One thing that a document says, with its entities expanded and its defaults applied.
///
/// An event borrows from its reader until the next is asked for; [`into_owned`](Self::into_owned)
/// frees it. Equality ignores locations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// `<?xml version="1.0"?>`
    XmlDeclaration(XmlDeclaration<'a>),
    /// One of the DTD's own events, if [`Options::dtd_events`](crate::Options::dtd_events) is on.
    Dtd(crate::event::Event<'a>),
    /// The DOCTYPE has been read, and its DTD is ready.
    Doctype(Doctype<'a>),
    /// `<name attribute="value">`
    Start(Start<'a>),
    /// `</name>`
    End(End<'a>),
    /// A piece of character data. White space outside the root element is not reported.
    Text(Text<'a>),
    /// A piece of the inside of `<![CDATA[ … ]]>`.
    Cdata(Text<'a>),
    /// `<!-- … -->`, outside the DTD.
    Comment(Comment<'a>),
    /// `<?target …?>`, outside the DTD.
    ProcessingInstruction(ProcessingInstruction<'a>),
    /// An entity was referred to and not read, so something is missing: text if it is a general
    /// entity, and otherwise declarations. One in an attribute value comes before its [`Start`].
    Skipped(Skipped<'a>),
    /// Something is amiss that does not stop reading. It comes before the event it is about.
    Warning(Warning<'a>),
}

impl Event<'_> {
    /// Where the event starts. A reader's events all have a location; lines are counted only when
    /// it is asked for.
    pub fn location(&self) -> Option<Location> {
        match self {
            Self::XmlDeclaration(declaration) => Some(declaration.location()),
            Self::Dtd(event) => event.location(),
            Self::Doctype(doctype) => doctype.location(),
            Self::Start(start) => Some(start.location()),
            Self::End(end) => Some(end.location()),
            Self::Text(text) | Self::Cdata(text) => Some(text.location()),
            Self::Comment(comment) => Some(comment.location()),
            Self::ProcessingInstruction(instruction) => Some(instruction.location()),
            Self::Skipped(skipped) => skipped.location(),
            Self::Warning(warning) => warning.location(),
        }
    }

    /// Copies what is borrowed, so that the event can outlive the reader.
    pub fn into_owned(self) -> Event<'static> {
        match self {
            Self::XmlDeclaration(declaration) => Event::XmlDeclaration(declaration.into_owned()),
            Self::Dtd(event) => Event::Dtd(event.into_owned()),
            Self::Doctype(doctype) => Event::Doctype(doctype.into_owned()),
            Self::Start(start) => Event::Start(start.into_owned()),
            Self::End(end) => Event::End(end.into_owned()),
            Self::Text(text) => Event::Text(text.into_owned()),
            Self::Cdata(text) => Event::Cdata(text.into_owned()),
            Self::Comment(comment) => Event::Comment(comment.into_owned()),
            Self::ProcessingInstruction(instruction) => {
                Event::ProcessingInstruction(instruction.into_owned())
            }
            Self::Skipped(skipped) => Event::Skipped(skipped.into_owned()),
            Self::Warning(warning) => Event::Warning(warning.into_owned()),
        }
    }
}
