//! What the document's parser has reached. It becomes an event only if someone asks.

use crate::entity::EntityId;

/// Unless it says otherwise, a token is the marked text of the top frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Start,
    /// An end tag, or the tag that has just been a self-closing start.
    End,
    Text,
    /// A reference to a character, by its number or by a predefined entity.
    Character,
    /// A reference to an entity whose text is character data and nothing else.
    EntityText(EntityId),
    /// A piece of the inside of a CDATA section.
    CData,
    Comment,
    Instruction,
    XmlDeclaration,
    /// The whole DOCTYPE has been read, and its DTD compiled.
    Doctype,
    /// The current event of the DTD's parser.
    Dtd,
    /// A warning or a skipped reference.
    Notice,
    /// A reference in an `EMPTY` element, where even an empty entity counts. Only a validator gets it.
    ReferenceInEmpty,
}
