//! What a reader reports.

pub(crate) mod notice;
pub(crate) mod structure;

use self::notice::{Skipped, Warning};
use self::structure::{ConditionalStart, End, EntityBoundary, RawText};
use crate::decl::attlist::AttlistDecl;
use crate::decl::doctype::Doctype;
use crate::decl::element::ElementDecl;
use crate::decl::entity::EntityDecl;
use crate::decl::misc::{Comment, ProcessingInstruction};
use crate::decl::notation::NotationDecl;
use crate::location::{Location, Place};

/// About what a node of a document takes, beside its text and spans.
const NODE_BYTES: usize = 128;

/// One thing that a DTD says. Events come in the order written, repeats included.
///
/// An event borrows from its reader until the next is asked for; [`into_owned`](Self::into_owned)
/// frees it. Equality ignores locations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A DOCTYPE begins. Its internal subset follows, then its external subset.
    DoctypeStart(Doctype<'a>),
    /// The DOCTYPE ends. This is the last event.
    DoctypeEnd(End<'a>),
    /// `<!ELEMENT …>`
    Element(ElementDecl<'a>),
    /// `<!ATTLIST …>`
    Attlist(AttlistDecl<'a>),
    /// `<!ENTITY …>`
    Entity(EntityDecl<'a>),
    /// `<!NOTATION …>`
    Notation(NotationDecl<'a>),
    /// `<!-- … -->`
    Comment(Comment<'a>),
    /// `<?target …?>`
    ProcessingInstruction(ProcessingInstruction<'a>),
    /// `<![KEYWORD[`
    ConditionalStart(ConditionalStart<'a>),
    /// `]]>`
    ConditionalEnd(End<'a>),
    /// A piece of the body of a section that is not included.
    Ignored(RawText<'a>),
    /// A declaration as written, because it holds a reference that was not expanded.
    Unexpanded(RawText<'a>),
    /// The external subset, or a parameter entity referred to between declarations, begins.
    EntityStart(EntityBoundary<'a>),
    /// That entity ends.
    EntityEnd(EntityBoundary<'a>),
    /// An entity was referred to and not read.
    Skipped(Skipped<'a>),
    /// Something is amiss that does not stop reading. It comes before the event it is about.
    Warning(Warning<'a>),
}

impl Event<'_> {
    /// About how many bytes it takes to keep this.
    pub(crate) fn memory(&self) -> usize {
        let own = match self {
            Self::Element(it) => it.text.len() + size_of_val(&*it.nodes),
            Self::Attlist(it) => it.text.len() + size_of_val(&*it.rows),
            Self::DoctypeStart(Doctype { text, .. })
            | Self::Entity(EntityDecl { text, .. })
            | Self::Notation(NotationDecl { text, .. })
            | Self::Comment(Comment { text, .. })
            | Self::ProcessingInstruction(ProcessingInstruction { text, .. })
            | Self::ConditionalStart(ConditionalStart { reference: text, .. })
            | Self::Ignored(RawText { text, .. })
            | Self::Unexpanded(RawText { text, .. })
            | Self::EntityStart(EntityBoundary { name: text, .. })
            | Self::Warning(Warning { message: text, .. }) => text.len(),
            // One between declarations is both a notice and a node.
            Self::Skipped(it) => NODE_BYTES + 2 * it.name.len(),
            Self::DoctypeEnd(_) | Self::ConditionalEnd(_) | Self::EntityEnd(_) => 0,
        };
        NODE_BYTES + own
    }
}

macro_rules! for_each_variant {
    ($($variant:ident),*) => {
        impl Event<'_> {
            /// Where the event starts. A reader's events all have a location; lines are counted
            /// only when it is asked for.
            pub fn location(&self) -> Option<Location> {
                match self {
                    $(Self::$variant(inner) => inner.location(),)*
                }
            }

            pub(crate) fn place(&self) -> &Place<'_> {
                match self {
                    $(Self::$variant(inner) => &inner.place,)*
                }
            }

            /// Copies what is borrowed, so that the event can outlive the reader.
            pub fn into_owned(self) -> Event<'static> {
                match self {
                    $(Self::$variant(inner) => Event::$variant(inner.into_owned()),)*
                }
            }
        }
    };
}

for_each_variant!(
    DoctypeStart,
    DoctypeEnd,
    Element,
    Attlist,
    Entity,
    Notation,
    Comment,
    ProcessingInstruction,
    ConditionalStart,
    ConditionalEnd,
    Ignored,
    Unexpanded,
    EntityStart,
    EntityEnd,
    Skipped,
    Warning
);
