//! Finding an old document that uses a general entity.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::change::Verdict;
use super::content::Filler;
use super::example::{Setting, Subject};
use super::markup_use;
use super::values::{self, names_entities};
use super::versions::Versions;
use crate::decl::attlist::{AttributeDef, AttributeDefault};
use crate::decl::entity::EntityDecl;
use crate::document::Expansion;
use crate::error::Result;
use crate::schema::SchemaElement;
use crate::text::chars;
use crate::validate::Validator;

/// The places in valid old documents where an entity might stand, the smallest document first.
pub(super) struct Hosts<'s> {
    versions: &'s Versions<'s>,
    /// An element that takes text.
    text: Option<SchemaElement<'s>>,
    /// The elements that take anything at all.
    elements: Vec<SchemaElement<'s>>,
    /// Every attribute, and whether it names entities in both versions.
    attributes: Vec<(SchemaElement<'s>, AttributeDef<'s>, bool)>,
    /// For the old DTD, made when an entity that holds markup needs it.
    validator: OnceCell<Option<Validator>>,
}

impl<'s> Hosts<'s> {
    pub(super) fn new(versions: &'s Versions<'s>) -> Self {
        let plan = |it: SchemaElement<'_>| versions.old.documents.plan(&it.id().into());
        let sizes: Vec<_> = versions.old.schema.elements().map(|it| Some(plan(it)?.size)).collect();
        let size = |element: &SchemaElement<'_>| sizes[element.id().index()];
        let usable = versions.old.schema.elements().filter(|it| size(it).is_some());
        let mut elements: Vec<_> = usable.filter(|&it| Filler::of(it) > Filler::Nothing).collect();
        elements.sort_by_key(size);
        let text = elements.iter().copied().find(|&it| Filler::of(it) == Filler::Text);
        let usable = versions.attributes().filter(|(element, ..)| size(element).is_some());
        let attributes = usable.map(|(element, old, new)| {
            let names_them = |it: Option<AttributeDef<'_>>| it.is_some_and(names_entities);
            let both =
                [Some(old), new].map(|it| Some(it?.definition())).into_iter().all(names_them);
            (element, old.definition(), both)
        });
        let mut attributes: Vec<_> = attributes.collect();
        attributes.sort_by_key(|(element, _, both)| (!both, size(element)));
        Self { versions, text, elements, attributes, validator: OnceCell::new() }
    }

    /// The verdict if the unparsed entity `name` can no longer be named.
    pub(super) fn without_unparsed(&self, name: &str) -> Result<Verdict> {
        for &(element, definition, _) in self.attributes.iter().take_while(|it| it.2) {
            self.versions.budget.spend(1, element)?;
            let value = match definition.default() {
                AttributeDefault::Fixed(value) => value,
                _ => name,
            };
            if value.split(' ').any(|it| it == name) {
                let setting = Some(Setting::new(definition, value));
                return Ok(self.versions.verdict(&Subject { setting, ..element.id().into() }));
            }
        }
        Ok(Verdict::Compatible)
    }

    /// The verdict if the parsed `entity` can no longer be referred to. It has no `expansion` if it
    /// is external, or needs one that is.
    pub(super) fn without_parsed(
        &self,
        entity: &EntityDecl<'_>,
        expansion: Option<&Expansion>,
    ) -> Result<Verdict> {
        let reference = format!("&{};", entity.name());
        let Some(text) = expansion.and_then(Expansion::text) else {
            return self.without_markup(&reference, expansion);
        };
        let is_space = expansion.is_some_and(|it| it.xml().chars().all(chars::is_space));
        match self.text.or(self.elements.first().copied().filter(|_| is_space)) {
            Some(host) => {
                Ok(self.versions.verdict(&Subject { markup: &reference, ..host.id().into() }))
            }
            None => self.in_attribute(&text.replace(chars::is_space, " "), &reference),
        }
    }

    fn without_markup(&self, reference: &str, expansion: Option<&Expansion>) -> Result<Verdict> {
        if self.elements.is_empty() {
            return Ok(Verdict::Compatible);
        }
        let make = || markup_use::validator(self.versions.old.schema);
        match expansion.and_then(|it| Some((it.xml(), self.validator.get_or_init(make).as_ref()?)))
        {
            Some((xml, validator)) => {
                markup_use::verdict(self.versions, validator, &self.elements, reference, xml)
            }
            None => Ok(Verdict::Breaking(None)),
        }
    }

    /// Looks for a valid value that has `text` in it, and writes the `reference` in its place.
    fn in_attribute(&self, text: &str, reference: &str) -> Result<Verdict> {
        let unparsed = &self.versions.old.unparsed;
        for &(element, definition, _) in &self.attributes {
            let mut candidates = values::samples(definition, unparsed, "name");
            self.versions.budget.spend(candidates.len() + text.len(), element)?;
            let made_up = [text.to_owned(), format!("x{text}"), format!("x{text}x")];
            let is_valid = |value: &String| {
                definition.check_value(value).is_ok() && !names_entities(definition)
            };
            candidates.splice(..0, made_up.into_iter().filter(is_valid).map(Cow::from));
            let Some(value) = candidates.iter().find(|it| it.contains(text)) else { continue };
            let setting = Setting {
                abbreviation: Some((text, reference)),
                ..Setting::new(definition, value)
            };
            let verdict =
                self.versions.verdict(&Subject { setting: Some(setting), ..element.id().into() });
            if verdict != Verdict::Compatible {
                return Ok(verdict);
            }
        }
        Ok(Verdict::Compatible)
    }
}
