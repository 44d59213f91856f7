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
use crate::error::{ErrorKind, Result};
use crate::limits::Limit;
use crate::options::Options;
use crate::schema::SchemaElement;
use crate::text::chars;
use crate::xml::{Dtd, Event, Reader};

/// An entity that adds more than this to a value is not looked into.
const MOST_IN_A_VALUE: u64 = 64 << 10;

/// An attribute of an element that some valid old document holds.
struct Slot<'s> {
    element: SchemaElement<'s>,
    definition: AttributeDef<'s>,
    /// Whether its type is `ENTITY` or `ENTITIES` in both versions.
    names_entities: bool,
}

/// The places in valid old documents where an entity might stand, the smallest document first.
pub(super) struct Hosts<'s> {
    versions: &'s Versions<'s>,
    /// The elements that take anything at all.
    elements: Vec<SchemaElement<'s>>,
    /// Those of them that take text.
    texts: Vec<SchemaElement<'s>>,
    /// Those that name entities come first.
    attributes: Vec<Slot<'s>>,
    /// The old DTD, compiled when it is first needed.
    dtd: OnceCell<Option<Dtd>>,
}

impl<'s> Hosts<'s> {
    pub(super) fn new(versions: &'s Versions<'s>) -> Self {
        let plan = |it: SchemaElement<'_>| versions.old.documents.plan(&it.id().into());
        let sizes: Vec<_> = versions.old.schema.elements().map(|it| Some(plan(it)?.size)).collect();
        let size = |element: &SchemaElement<'_>| sizes[element.id().index()];
        let usable = versions.old.schema.elements().filter(|it| size(it).is_some());
        let mut elements: Vec<_> = usable.filter(|&it| Filler::of(it) > Filler::Nothing).collect();
        elements.sort_by_key(size);
        let texts = elements.iter().copied().filter(|&it| Filler::of(it) == Filler::Text).collect();
        let usable = versions.attributes().filter(|(element, ..)| size(element).is_some());
        let attributes = usable.map(|(element, old, new)| {
            let definition = old.definition();
            let in_new = new.is_some_and(|new| names_entities(new.definition()));
            Slot { element, definition, names_entities: names_entities(definition) && in_new }
        });
        let mut attributes: Vec<_> = attributes.collect();
        attributes.sort_by_key(|slot| (!slot.names_entities, size(&slot.element)));
        Self { versions, elements, texts, attributes, dtd: OnceCell::new() }
    }

    /// The verdict if the unparsed entity `name` can no longer be named.
    pub(super) fn without_unparsed(&self, name: &str) -> Result<Verdict> {
        let naming = self.attributes.iter().take_while(|slot| slot.names_entities);
        for &Slot { element, definition, .. } in naming {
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
        self.without_in_content(&reference, expansion)?
            .or_else(|| self.without_in_attributes(entity.name()))
    }

    /// The verdict if attribute values can no longer refer to the entity `name`.
    pub(super) fn without_in_attributes(&self, name: &str) -> Result<Verdict> {
        let (Some(first), Some(dtd)) = (self.attributes.first(), self.dtd()) else {
            return Ok(Verdict::Compatible);
        };
        // What it adds to a value is not its text as content (section 3.3.3), so a reader is asked.
        let (reference, tag) = (format!("&{name};"), format!("<_ _='&{name};'/>"));
        let options = Options::new().limit(Limit::Expansion, MOST_IN_A_VALUE);
        let mut reader = Reader::from_text_with_options(&tag, options).with_dtd(dtd.clone());
        match reader.next_event() {
            Ok(Some(Event::Start(start))) => {
                self.in_attribute(start.attribute("_").unwrap_or_default(), &reference)
            }
            Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => {
                self.versions.budget.spend(MOST_IN_A_VALUE as usize, first.element)?;
                Ok(Verdict::Breaking(None))
            }
            _ => Ok(Verdict::Compatible),
        }
    }

    fn dtd(&self) -> Option<&Dtd> {
        self.dtd.get_or_init(|| markup_use::compiled(self.versions.old.schema)).as_ref()
    }

    fn without_in_content(
        &self,
        reference: &str,
        expansion: Option<&Expansion>,
    ) -> Result<Verdict> {
        if let Some(expansion) = expansion.filter(|it| it.text().is_some()) {
            let is_space = expansion.xml().chars().all(chars::is_space);
            let host = self.texts.first().or(self.elements.first().filter(|_| is_space));
            let subject = host.map(|host| Subject { markup: reference, ..host.id().into() });
            return Ok(subject.map_or(Verdict::Compatible, |it| self.versions.verdict(&it)));
        }
        if self.elements.is_empty() {
            return Ok(Verdict::Compatible);
        }
        let Some((xml, dtd)) = expansion.and_then(|it| Some((it.xml(), self.dtd()?))) else {
            return Ok(Verdict::Breaking(None));
        };
        let hosts = |filler| if filler == Filler::Text { &self.texts[..] } else { &self.elements };
        markup_use::verdict(self.versions, dtd, hosts, reference, xml)
    }

    /// Looks for a valid value that has `text` in it, and writes the `reference` in its place.
    fn in_attribute(&self, text: &str, reference: &str) -> Result<Verdict> {
        let unparsed = &self.versions.old.unparsed;
        for &Slot { element, definition, .. } in &self.attributes {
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
