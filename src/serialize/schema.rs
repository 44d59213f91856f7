//! Schemas and findings.
//!
//! `ANY` is left as that word: no element is listed as its child or has it as a parent, so that
//! the output grows in step with the DTD.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{AsList, AsText, Fields};
use crate::decl::content::Content;
use crate::error::ChainLink;
use crate::location::Location;
use crate::schema::{ChildElement, Finding, Schema, SchemaAttribute, SchemaElement};

fn names<'s>(elements: impl Iterator<Item = SchemaElement<'s>> + Clone) -> impl Serialize {
    AsList(elements.map(|element| element.name()))
}

impl Serialize for Schema<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("complete", &self.document().is_complete())?;
        map.serialize_entry("roots", &names(self.roots()))?;
        map.serialize_entry("elements", &AsList(self.elements()))?;
        map.serialize_entry("undeclared", &AsList(self.undeclared()))?;
        map.end()
    }
}

impl Serialize for SchemaElement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("id", &self.id().index())?;
        map.serialize_entry("name", self.name())?;
        self.location().fields(&mut map)?;
        map.serialize_entry("documentation", &self.documentation())?;
        map.serialize_entry("content", &self.content().map(AsText))?;
        let named = if self.content() == Some(Content::Any) { 0 } else { usize::MAX };
        map.serialize_entry("children", &AsList(self.children().take(named)))?;
        map.serialize_entry("parents", &names(self.named_by()))?;
        map.serialize_entry("attributes", &AsList(self.attributes()))?;
        map.end()
    }
}

impl Serialize for ChildElement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", self.element().name())?;
        map.serialize_entry("min", &self.min())?;
        map.serialize_entry("max", &self.max())?;
        map.end()
    }
}

impl Serialize for SchemaAttribute<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.definition().fields(&mut map)?;
        self.location().fields(&mut map)?;
        map.serialize_entry("documentation", &self.documentation())?;
        map.end()
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("severity", &AsText(self.severity()))?;
        map.serialize_entry("name", self.kind().name())?;
        self.location().cloned().fields(&mut map)?;
        map.serialize_entry("message", self.message())?;
        map.serialize_entry("help", &self.help())?;
        map.serialize_entry("related", &self.related().map(Related))?;
        if !self.chain().is_empty() {
            map.serialize_entry("chain", &self.chain().iter().map(Reference).collect::<Vec<_>>())?;
        }
        map.end()
    }
}

struct Related<'a>((&'a Location, &'a str));

impl Serialize for Related<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self((location, message)) = *self;
        let mut map = serializer.serialize_map(None)?;
        Some(location.clone()).fields(&mut map)?;
        map.serialize_entry("message", message)?;
        map.end()
    }
}

struct Reference<'a>(&'a ChainLink);

impl Serialize for Reference<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", self.0.name())?;
        Some(self.0.location().clone()).fields(&mut map)?;
        map.end()
    }
}
