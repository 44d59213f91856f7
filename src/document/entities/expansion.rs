//! What one entity stands for.

use crate::entity::EntityKind;
use crate::syntax::reference::{self, Reference};

/// The full expansion of a general entity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion {
    /// What [`Self::xml`] gives.
    xml: Box<str>,
    /// The characters, if `xml` has references to some and no markup.
    decoded: Option<Box<str>>,
    has_markup: bool,
}

impl Expansion {
    pub(super) fn new(xml: String, kind: EntityKind) -> Self {
        let has_markup = xml.contains('<');
        let decoded = (kind == EntityKind::General && !has_markup && xml.contains('&'))
            .then(|| decode(&xml).into());
        Self { xml: xml.into(), decoded, has_markup }
    }

    /// The characters that the entity stands for, with no references left, or `None` if it holds
    /// markup.
    pub fn text(&self) -> Option<&str> {
        (!self.has_markup).then(|| self.decoded.as_deref().unwrap_or(&self.xml))
    }

    /// The entity as XML content that needs no DTD: markup, character references and the five
    /// predefined entities stay as they are. It is for a parser that reads what it is given again.
    pub fn xml(&self) -> &str {
        &self.xml
    }

    pub(in crate::document) fn into_xml(self) -> String {
        self.xml.into()
    }

    /// The bytes of text that it holds.
    pub(super) fn size(&self) -> usize {
        self.xml.len() + self.decoded.as_deref().map_or(0, str::len)
    }
}

/// Replaces character references and predefined entities, which are all that `xml` has.
fn decode(mut xml: &str) -> String {
    let mut text = String::with_capacity(xml.len());
    while let Some(at) = xml.find('&')
        && let Ok((found, end)) = reference::parse(xml, at)
    {
        text.push_str(&xml[..at]);
        text.extend(match found {
            Reference::Character(c) => Some(c),
            Reference::General(name) | Reference::Parameter(name) => reference::predefined(name),
        });
        xml = &xml[end..];
    }
    text + xml
}
