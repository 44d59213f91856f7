//! What a node of a document can be.

use std::fmt;

use crate::decl::attlist::AttlistDecl;
use crate::decl::element::ElementDecl;
use crate::decl::entity::EntityDecl;
use crate::decl::misc::{Comment, ProcessingInstruction};
use crate::decl::notation::NotationDecl;
use crate::event::notice::SkipReason;
use crate::event::structure::{ConditionalStart, EntityBoundary, RawText, SectionKeyword};
use crate::location::{Location, Place};
use crate::syntax;

/// What a [`Node`](crate::Node) is, apart from its children. Equality ignores locations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// `<!ELEMENT …>`
    Element(ElementDecl<'static>),
    /// `<!ATTLIST …>`
    Attlist(AttlistDecl<'static>),
    /// `<!ENTITY …>`
    Entity(EntityDecl<'static>),
    /// `<!NOTATION …>`
    Notation(NotationDecl<'static>),
    /// `<!-- … -->`
    Comment(Comment<'static>),
    /// `<?target …?>`
    ProcessingInstruction(ProcessingInstruction<'static>),
    /// A declaration as written, because it holds a reference that was not expanded.
    Unexpanded(RawText<'static>),
    /// `<![KEYWORD[ … ]]>`. If it is included, what it holds are the node's children.
    Section(ConditionalSection),
    /// `%name;` between declarations. What was read through it are the node's children.
    Reference(ParameterReference),
}

macro_rules! markup_from {
    ($($variant:ident($type:ident),)*) => {$(
        impl From<$type<'_>> for Markup {
            #[inline]
            fn from(markup: $type<'_>) -> Self {
                Self::$variant(markup.into_owned())
            }
        }
    )*};
}

markup_from! {
    Element(ElementDecl),
    Entity(EntityDecl),
    Notation(NotationDecl),
    Comment(Comment),
    ProcessingInstruction(ProcessingInstruction),
}

impl From<AttlistDecl<'_>> for Markup {
    #[inline]
    fn from(attlist: AttlistDecl<'_>) -> Self {
        Self::Attlist(attlist.into_compact())
    }
}

impl From<ConditionalSection> for Markup {
    fn from(section: ConditionalSection) -> Self {
        Self::Section(section)
    }
}

impl From<ParameterReference> for Markup {
    fn from(reference: ParameterReference) -> Self {
        Self::Reference(reference)
    }
}

/// The place of some markup, borrowed as the markup is.
macro_rules! place {
    ($markup:expr) => {
        match $markup {
            Markup::Element(ElementDecl { place, .. })
            | Markup::Attlist(AttlistDecl { place, .. })
            | Markup::Entity(EntityDecl { place, .. })
            | Markup::Notation(NotationDecl { place, .. })
            | Markup::Comment(Comment { place, .. })
            | Markup::ProcessingInstruction(ProcessingInstruction { place, .. })
            | Markup::Unexpanded(RawText { place, .. })
            | Markup::Section(ConditionalSection {
                start: ConditionalStart { place, .. }, ..
            })
            | Markup::Reference(ParameterReference {
                start: EntityBoundary { place, .. }, ..
            }) => place,
        }
    };
}

impl Markup {
    /// Where this starts, or `None` if it was made in code.
    pub fn location(&self) -> Option<Location> {
        place!(self).get()
    }

    pub(super) fn place_mut(&mut self) -> &mut Place<'static> {
        place!(self)
    }

    /// What this declares, and the name. For an attribute list, that is the element's name. An
    /// unexpanded entity declaration still takes its name.
    #[inline]
    pub fn declares(&self) -> Option<(DeclKind, &str)> {
        Some(match self {
            Self::Element(element) => (DeclKind::Element, element.name()),
            Self::Attlist(attlist) => (DeclKind::Attlist, attlist.element()),
            Self::Entity(entity) => (DeclKind::entity(entity.is_parameter()), entity.name()),
            Self::Notation(notation) => (DeclKind::Notation, notation.name()),
            Self::Unexpanded(text) => {
                let (name, parameter) = syntax::entity_name(text.text())?;
                (DeclKind::entity(parameter), name)
            }
            _ => return None,
        })
    }

    /// A quick test for what [`declares`](Self::declares) may give a name.
    pub(super) fn is_declaration(&self) -> bool {
        use Markup::{Attlist, Element, Entity, Notation, Unexpanded};
        matches!(self, Element(_) | Attlist(_) | Entity(_) | Notation(_) | Unexpanded(_))
    }

    /// Whether this stands for declarations that are not known.
    pub(super) fn is_unresolved(&self) -> bool {
        match self {
            Self::Unexpanded(_) => true,
            Self::Section(section) => section.keyword().is_none(),
            Self::Reference(reference) => reference.skipped.is_some(),
            _ => false,
        }
    }
}

/// Writes DTD syntax. A node's children are not part of its markup, so an included section is
/// written empty.
impl fmt::Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Element(element) => element.fmt(f),
            Self::Attlist(attlist) => attlist.fmt(f),
            Self::Entity(entity) => entity.fmt(f),
            Self::Notation(notation) => notation.fmt(f),
            Self::Comment(comment) => comment.fmt(f),
            Self::ProcessingInstruction(instruction) => instruction.fmt(f),
            Self::Unexpanded(text) => text.fmt(f),
            Self::Section(it) => write!(f, "{}{}]]>", it.start, it.ignored_text().unwrap_or("")),
            Self::Reference(reference) => write!(f, "%{};", reference.name()),
        }
    }
}

/// The kinds of declaration. Each has its own set of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DeclKind {
    /// `<!ELEMENT name …>`
    Element,
    /// `<!ATTLIST name …>`
    Attlist,
    /// `<!ENTITY name …>`
    GeneralEntity,
    /// `<!ENTITY % name …>`
    ParameterEntity,
    /// `<!NOTATION name …>`
    Notation,
}

impl DeclKind {
    pub(super) fn entity(parameter: bool) -> Self {
        if parameter { Self::ParameterEntity } else { Self::GeneralEntity }
    }
}

/// A conditional section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConditionalSection {
    /// Its opening, with the keyword.
    pub(crate) start: ConditionalStart<'static>,
    /// The text of a section that is not included, unless it is empty.
    pub(super) body: Option<Box<RawText<'static>>>,
}

impl ConditionalSection {
    /// The keyword, or `None` if it is a reference that was not expanded.
    pub fn keyword(&self) -> Option<SectionKeyword> {
        self.start.keyword()
    }

    /// The name of the parameter entity that stands for the keyword.
    pub fn reference(&self) -> Option<&str> {
        self.start.reference()
    }

    /// All that stands between the brackets, if the section is not included.
    pub fn ignored_text(&self) -> Option<&str> {
        (!self.is_included()).then(|| self.body.as_deref().map_or("", RawText::text))
    }

    pub(super) fn is_included(&self) -> bool {
        self.keyword() == Some(SectionKeyword::Include)
    }
}

/// A reference to a parameter entity, between declarations.
#[derive(Clone, Debug)]
pub struct ParameterReference {
    /// The event with which the entity starts, or would.
    pub(crate) start: EntityBoundary<'static>,
    /// Why the entity was not read, if it was not.
    pub(super) skipped: Option<SkipReason>,
}

impl ParameterReference {
    /// The entity's name.
    pub fn name(&self) -> &str {
        self.start.name()
    }

    /// Why the entity was not read, if it was not.
    pub fn skip_reason(&self) -> Option<SkipReason> {
        self.skipped
    }
}

impl PartialEq for ParameterReference {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for ParameterReference {}
