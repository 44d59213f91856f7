//! The types that are to be written. They refer to each other by index.

use std::ops::{Index, IndexMut};

use super::names::Scope;
use crate::decl::attlist::AttributeDefault;
use crate::decl::content::Occurrence;

pub(super) type TypeId = usize;

pub(super) struct Type<'s> {
    pub(super) name: String,
    /// Markdown, with all that came from the DTD escaped.
    pub(super) docs: String,
    pub(super) shape: Shape<'s>,
    /// The element whose type it is, or that first needed it.
    owner: TypeId,
}

pub(super) enum Shape<'s> {
    Struct(Struct<'s>),
    Choice(Choice<'s>),
    /// The name of each variant, and the value that it stands for.
    Enumeration(Vec<(String, &'s str)>),
}

pub(super) struct Struct<'s> {
    pub(super) role: Role<'s>,
    /// The name and the value of each `#FIXED` attribute. Those need no field.
    pub(super) fixed: Vec<(&'s str, &'s str)>,
    /// Attributes come first.
    pub(super) fields: Vec<Field<'s>>,
    /// Whether it is undeclared, or an attribute's default refers to an ID that it would lack.
    pub(super) is_invalid_by_default: bool,
}

impl<'s> Struct<'s> {
    pub(super) fn new(role: Role<'s>) -> Self {
        Self { role, fixed: Vec::new(), fields: Vec::new(), is_invalid_by_default: false }
    }
}

pub(super) enum Role<'s> {
    Element(&'s str),
    /// With the elements that it can start with.
    Sequence(Vec<&'s str>),
    AttributeSet,
}

pub(super) struct Field<'s> {
    pub(super) name: String,
    pub(super) docs: String,
    pub(super) holds: Holds<'s>,
}

pub(super) enum Holds<'s> {
    Attribute(Attribute<'s>),
    AttributeSet(TypeId),
    Child(Child<'s>),
    /// `(#PCDATA)`
    Text,
    /// Any number of a choice that includes text.
    Mixed(TypeId),
    /// Any number of a `choice`, in an order that `model` allows.
    Ordered {
        choice: TypeId,
        model: String,
        may_be_empty: bool,
    },
}

pub(super) struct Attribute<'s> {
    pub(super) name: &'s str,
    pub(super) value: Value,
    /// Never `Fixed`, and never a value that the type lacks.
    pub(super) default: AttributeDefault<'s>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    /// `CDATA`, which may be empty.
    Text,
    Token,
    Tokens,
    /// With the index of the default among its values, if there is one.
    Enumeration(TypeId, Option<usize>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Child<'s> {
    pub(super) item: Item<'s>,
    pub(super) occurrence: Occurrence,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Item<'s> {
    Type(TypeId),
    /// The type of an element, in a `Box`.
    Boxed(TypeId),
    /// The element of this name, as a `String`.
    TextElement(&'s str),
    /// A run of text in mixed content.
    Text,
}

pub(super) struct Choice<'s> {
    pub(super) variants: Vec<Variant<'s>>,
}

pub(super) struct Variant<'s> {
    pub(super) name: String,
    /// It occurs once, or one or more times.
    pub(super) child: Child<'s>,
    /// The elements that it can start with, or `#PCDATA`. There is at least one.
    pub(super) first: Vec<&'s str>,
}

/// The elements' types come first.
pub(super) struct Types<'s> {
    list: Vec<Type<'s>>,
    names: Scope,
}

impl<'s> Types<'s> {
    pub(super) fn new() -> Self {
        Self { list: Vec::new(), names: Scope::of_types() }
    }

    /// Adds a type that is named after the words `wanted`, with `suffix` if that name is taken.
    pub(super) fn add(
        &mut self,
        (wanted, suffix): (&str, &str),
        docs: String,
        shape: Shape<'s>,
        owner: TypeId,
    ) -> TypeId {
        let name = self.names.take(wanted, suffix);
        self.list.push(Type { name, docs, shape, owner });
        self.list.len() - 1
    }

    /// Adds `AnyElement`, whose name has been kept for it.
    pub(super) fn add_any_element(&mut self, choice: Choice<'s>) {
        let (name, docs) = ("AnyElement".into(), "Any one of the elements.".into());
        self.list.push(Type { name, docs, shape: Shape::Choice(choice), owner: TypeId::MAX });
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// Each element, followed by the types that it was the first to need.
    pub(super) fn in_reading_order(&self) -> Vec<TypeId> {
        let mut ids: Vec<_> = (0..self.len()).collect();
        ids.sort_by_key(|&id| self[id].owner);
        ids
    }

    pub(super) fn is_element(&self, id: TypeId) -> bool {
        matches!(self[id].shape, Shape::Struct(Struct { role: Role::Element(_), .. }))
    }

    /// The type of `child`, as it is written in Rust.
    pub(super) fn spell(&self, child: Child<'_>) -> String {
        let item = match child.item {
            Item::Type(id) => self[id].name.clone(),
            Item::Boxed(id) => format!("Box<{}>", self[id].name),
            Item::TextElement(_) | Item::Text => "String".into(),
        };
        match child.occurrence {
            Occurrence::Once => item,
            Occurrence::Optional => format!("Option<{item}>"),
            Occurrence::ZeroOrMore | Occurrence::OneOrMore => format!("Vec<{item}>"),
        }
    }
}

impl<'s> Index<TypeId> for Types<'s> {
    type Output = Type<'s>;

    fn index(&self, id: TypeId) -> &Type<'s> {
        &self.list[id]
    }
}

impl IndexMut<TypeId> for Types<'_> {
    fn index_mut(&mut self, id: TypeId) -> &mut Self::Output {
        &mut self.list[id]
    }
}
