//! What a grammar is made of. Parts refer to each other by index.

use super::namespaces::{Namespace, NamespaceId};
use super::pattern::Pattern;
use crate::decl::attlist::AttributeDefault;
use crate::schema::SchemaElement;

pub(in crate::generate) struct Grammar<'s> {
    pub(in crate::generate) namespaces: Vec<Namespace>,
    /// That of the first root, or else of the most elements.
    pub(in crate::generate) main_namespace: NamespaceId,
    /// The elements that may be the root, or `None` if any may.
    pub(in crate::generate) roots: Option<Vec<usize>>,
    /// Those that a root can hold, in the order of declaration.
    pub(in crate::generate) elements: Vec<Element<'s>>,
    /// Each comes after the groups that it holds.
    pub(in crate::generate) groups: Vec<Definition<Pattern>>,
    pub(in crate::generate) attribute_groups: Vec<Definition<Vec<AttributeUse<'s>>>>,
}

impl<'s> Grammar<'s> {
    /// Every attribute, in the groups and then in the elements.
    pub(in crate::generate) fn attributes(&self) -> impl Iterator<Item = &Attribute<'s>> {
        let grouped = self.attribute_groups.iter().flat_map(|group| &group.body);
        let uses = grouped.chain(self.elements.iter().flat_map(|element| &element.attributes));
        uses.filter_map(AttributeUse::attribute)
    }
}

/// An expanded name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::generate) struct Name<'s> {
    pub(in crate::generate) namespace: NamespaceId,
    pub(in crate::generate) local: &'s str,
}

/// Something named. No two definitions or elements of a grammar have the same identifier.
pub(in crate::generate) struct Definition<T> {
    pub(in crate::generate) identifier: String,
    pub(in crate::generate) body: T,
}

pub(in crate::generate) struct Element<'s> {
    pub(in crate::generate) source: SchemaElement<'s>,
    /// What the schema calls its definition.
    pub(in crate::generate) identifier: String,
    /// `None` if no valid document can hold it: it is undeclared, or has no qualified name.
    pub(in crate::generate) name: Option<Name<'s>>,
    pub(in crate::generate) documentation: Option<String>,
    pub(in crate::generate) attributes: Vec<AttributeUse<'s>>,
    pub(in crate::generate) holds: Holds,
}

/// The content of an element.
pub(in crate::generate) enum Holds {
    Nothing,
    /// Text alone, for a language that has no pattern for it.
    Text,
    /// Text among these elements.
    Mixed(Pattern),
    Elements(Pattern),
}

#[derive(PartialEq, Eq)]
pub(in crate::generate) enum AttributeUse<'s> {
    Attribute(Attribute<'s>),
    Group(usize),
}

impl<'s> AttributeUse<'s> {
    pub(in crate::generate) fn attribute(&self) -> Option<&Attribute<'s>> {
        match self {
            Self::Attribute(attribute) => Some(attribute),
            Self::Group(_) => None,
        }
    }
}

#[derive(PartialEq, Eq)]
pub(in crate::generate) struct Attribute<'s> {
    pub(in crate::generate) name: Name<'s>,
    pub(in crate::generate) value_type: ValueType<'s>,
    /// A value here is one of the type's.
    pub(in crate::generate) default: AttributeDefault<'s>,
    pub(in crate::generate) documentation: Option<String>,
}

#[derive(PartialEq, Eq, Hash)]
pub(in crate::generate) enum ValueType<'s> {
    /// Any text, with its white space as it is.
    Text,
    /// A built-in type of XML Schema, which RELAX NG borrows.
    Builtin(&'static str),
    /// One of these tokens. None is repeated.
    Listed(Vec<&'s str>),
}
