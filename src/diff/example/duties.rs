//! What the attributes of an element demand of its start tag.

use foldhash::HashMap;

use super::class::{Class, Measure};
use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType};
use crate::diff::values::{self, Unparsed};
use crate::schema::SchemaElement;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Duty<'s> {
    /// It must be written, and this value will do.
    Value(&'s str),
    /// It must be written, as an ID of its own.
    Id,
    /// It must be written, as any ID in the document.
    Reference,
    /// It is `#FIXED` to these names, which must be IDs in the document.
    FixedReference(&'s str),
}

/// An attribute that an example is about.
#[derive(Clone, Copy)]
pub(in crate::diff) struct Setting<'a> {
    pub(in crate::diff) name: &'a str,
    /// Its definition in the schema for which the example is valid. One that has none is left out.
    pub(in crate::diff) definition: Option<AttributeDef<'a>>,
    /// Its value, or `None` to leave it out.
    pub(in crate::diff) value: Option<&'a str>,
    /// A part of the value, and the entity reference to write for it.
    pub(in crate::diff) abbreviation: Option<(&'a str, &'a str)>,
}

impl<'a> Setting<'a> {
    pub(in crate::diff) fn new(definition: AttributeDef<'a>, value: &'a str) -> Self {
        Self { value: Some(value), ..Self::left_out(definition.name(), Some(definition)) }
    }

    pub(in crate::diff) fn left_out(name: &'a str, definition: Option<AttributeDef<'a>>) -> Self {
        Self { name, definition, value: None, abbreviation: None }
    }

    /// The ID that it gives its element.
    pub(super) fn id(&self) -> Option<&'a str> {
        let is_id = self.definition?.attribute_type() == AttributeType::Id;
        self.value.filter(|_| is_id).map(|value| value.trim_matches(' '))
    }

    /// The names that it needs as IDs, as written or by default.
    pub(super) fn references(&self) -> Option<&'a str> {
        let definition = self.definition.filter(|&it| values::is_reference(it))?;
        self.value.or(definition.default().value())
    }
}

pub(super) struct Duties<'s> {
    /// The attributes that cannot simply be left out, in the order of definition.
    pub(super) list: Vec<(&'s str, Duty<'s>)>,
    /// The attribute that can give the element an ID.
    pub(super) id: Option<&'s str>,
    /// For each name in the list, whether its duty is to refer to an ID.
    refers: HashMap<&'s str, bool>,
    /// How many of them it is.
    references: usize,
}

impl<'s> Duties<'s> {
    /// `None` if an attribute has no valid value and cannot be left out.
    pub(super) fn of(element: SchemaElement<'s>, unparsed: &Unparsed<'s>) -> Option<Self> {
        let mut duties =
            Self { list: Vec::new(), id: None, refers: HashMap::default(), references: 0 };
        for definition in element.attributes().map(|it| it.definition()) {
            let is_id = definition.attribute_type() == AttributeType::Id;
            duties.id = duties.id.or(is_id.then_some(definition.name()));
            let duty = match (definition.default(), values::is_reference(definition)) {
                (AttributeDefault::Implied, _) => continue,
                (AttributeDefault::Fixed(names), true) => Duty::FixedReference(names),
                (_, true) => Duty::Reference,
                _ if values::may_be_left_out(definition, unparsed) => continue,
                _ if is_id => Duty::Id,
                _ => Duty::Value(values::plainest(definition, unparsed)?),
            };
            let refers = matches!(duty, Duty::Reference | Duty::FixedReference(_));
            duties.refers.insert(definition.name(), refers);
            duties.references += usize::from(refers);
            duties.list.push((definition.name(), duty));
        }
        Some(duties)
    }

    /// The measure of the tag, in which the `setting` takes the place of its attribute's duty.
    pub(super) fn measure(&self, setting: Option<Setting<'_>>) -> Measure {
        let is_free = |name: &str| setting.is_none_or(|it| it.name != name);
        let replaced = setting.and_then(|it| self.refers.get(it.name).copied());
        let refers = self.references > usize::from(replaced == Some(true));
        let count = self.list.len() - usize::from(replaced.is_some());
        let class = if self.id.is_some_and(is_free) || setting.is_some_and(|it| it.id().is_some()) {
            Class::HAS_ID
        } else if refers || setting.is_some_and(|it| it.references().is_some()) {
            Class::NEEDS_ID
        } else {
            Class::PLAIN
        };
        Measure { size: u32::try_from(1 + count).unwrap_or(u32::MAX), class }
    }
}
