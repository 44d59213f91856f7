//! The values that an attribute can have.

use std::borrow::Cow;
use std::ptr;

use foldhash::HashSet;

use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType as Type};
use crate::decl::entity::EntityDecl;
use crate::document::Document;
use crate::schema::AttributeValueError;

/// The general entities that bind, in the order of declaration.
pub(super) fn general_entities(document: &Document) -> impl Iterator<Item = &EntityDecl<'static>> {
    let binds = |entity: &&EntityDecl<'static>| {
        document.general_entity(entity.name()).is_some_and(|first| ptr::eq(first, *entity))
    };
    document.entities().filter(binds)
}

/// The unparsed entities, which are what an `ENTITY` attribute can name.
pub(super) struct Unparsed<'s> {
    document: &'s Document,
    names: Vec<&'s str>,
}

impl<'s> Unparsed<'s> {
    pub(super) fn new(document: &'s Document) -> Self {
        let unparsed = general_entities(document).filter(|it| it.notation().is_some());
        Self { document, names: unparsed.map(EntityDecl::name).collect() }
    }

    /// Whether each name in `value` is one of them.
    pub(super) fn covers(&self, value: &str) -> bool {
        let find = |name| self.document.general_entity(name)?.notation();
        value.split_ascii_whitespace().all(|name| find(name).is_some())
    }
}

pub(super) fn is_reference(definition: AttributeDef<'_>) -> bool {
    matches!(definition.attribute_type(), Type::Idref | Type::Idrefs)
}

pub(super) fn names_entities(definition: AttributeDef<'_>) -> bool {
    matches!(definition.attribute_type(), Type::Entity | Type::Entities)
}

/// Whether a valid tag can lack the attribute. A default must keep `VC: Entity Name` too.
pub(super) fn may_be_left_out(definition: AttributeDef<'_>, unparsed: &Unparsed<'_>) -> bool {
    match definition.default().value() {
        Some(value) => !names_entities(definition) || unparsed.covers(value),
        None => definition.default() == AttributeDefault::Implied,
    }
}

/// The valid value that an example has when any will do, if there is one.
pub(super) fn plainest<'s>(
    definition: AttributeDef<'s>,
    unparsed: &Unparsed<'s>,
) -> Option<&'s str> {
    match (definition.default(), definition.attribute_type()) {
        (AttributeDefault::Fixed(value), _) => {
            may_be_left_out(definition, unparsed).then_some(value)
        }
        (_, Type::Enumeration | Type::Notation) => definition.values().next(),
        (_, Type::Entity | Type::Entities) => unparsed.names.first().copied(),
        (_, Type::Cdata) => Some("text"),
        _ => Some("name"),
    }
}

/// Valid values, the plainest first, that stand for all: any other definition that refuses a valid
/// value refuses one of these, provided that it does not list or fix the name `unlisted`.
pub(super) fn samples<'s>(
    definition: AttributeDef<'s>,
    unparsed: &Unparsed<'s>,
    unlisted: &'s str,
) -> Vec<Cow<'s, str>> {
    let Some(plainest) = plainest(definition, unparsed) else { return Vec::new() };
    let (kind, mut samples) = (definition.attribute_type(), vec![Cow::from(plainest)]);
    if !matches!(definition.default(), AttributeDefault::Fixed(_)) {
        match kind {
            Type::Enumeration | Type::Notation => {
                samples.extend(definition.values().map(Cow::from))
            }
            Type::Entity | Type::Entities => {
                samples.extend(unparsed.names.iter().map(|&it| it.into()))
            }
            _ => samples.push(unlisted.into()),
        }
        if matches!(kind, Type::Cdata | Type::Nmtoken | Type::Nmtokens) {
            samples.push(format!("1{unlisted}").into());
        }
        if matches!(kind, Type::Cdata | Type::Nmtokens | Type::Idrefs | Type::Entities) {
            samples.push(format!("{plainest} {plainest}").into());
        }
        samples.extend((kind == Type::Cdata).then_some("any text?".into()));
    }
    // Every type but `CDATA` drops a space at the end (section 3.3.3).
    samples.extend((kind != Type::Cdata).then(|| format!("{plainest} ").into()));
    samples
}

/// Tells whether a definition takes a value, without searching its list for each.
pub(super) struct Judge<'s> {
    definition: AttributeDef<'s>,
    listed: HashSet<&'s str>,
}

impl<'s> Judge<'s> {
    pub(super) fn new(definition: AttributeDef<'s>) -> Self {
        Self { definition, listed: definition.values().collect() }
    }

    pub(super) fn lists(&self, value: &str) -> bool {
        self.listed.contains(value)
    }

    /// Whether `value` has the form of the type, or is in its list.
    pub(super) fn fits_type(&self, value: &str) -> bool {
        if !self.listed.is_empty() {
            return self.lists(&self.definition.normalize_value(value));
        }
        let verdict = self.definition.check_value(value);
        matches!(verdict, Ok(_) | Err(AttributeValueError::NotFixedValue))
    }

    /// Whether `value` is the fixed one, if one is fixed.
    pub(super) fn fits_default(&self, value: &str) -> bool {
        match self.definition.default() {
            AttributeDefault::Fixed(fixed) => self.definition.normalize_value(value) == fixed,
            _ => true,
        }
    }
}
