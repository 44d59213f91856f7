//! What to generate.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::schema::root::declared_root;
use crate::schema::{Schema, SchemaElement};

/// What to generate. An output passes over the options that mean nothing to it.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    roots: Vec<String>,
    /// By prefix, which is empty for the default namespace.
    pub(super) namespaces: BTreeMap<String, String>,
    pub(super) file_name: Option<String>,
    /// Whether Rust types derive serde's traits.
    pub(super) serde: bool,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an element that may be the root of a document. What no root can hold is left out. By
    /// default the root is the element that the DOCTYPE names, and with no DOCTYPE it may be any.
    pub fn root(mut self, element: impl Into<String>) -> Self {
        self.roots.push(element.into());
        self
    }

    /// Puts the names that have `prefix` in the namespace `uri`, whatever the DTD says. The empty
    /// prefix stands for the elements that have none, and get no `xmlns` default from the DTD.
    pub fn namespace(mut self, prefix: impl Into<String>, uri: impl Into<String>) -> Self {
        self.namespaces.insert(prefix.into(), uri.into());
        self
    }

    /// The name, without a folder, under which the main file will be saved. Its
    /// [companions](super::Output::companions) are named after it, and may refer to it. For XML
    /// Schema the default is `schema.xsd`.
    pub fn file_name(self, name: impl Into<String>) -> Self {
        Self { file_name: Some(name.into()), ..self }
    }

    /// With `true`, Rust types derive `Serialize` and `Deserialize`. The crate that has them then
    /// needs `serde`, with its feature `derive`.
    pub fn serde(self, derive: bool) -> Self {
        Self { serde: derive, ..self }
    }

    /// The roots, each once, or `None` if any element may be the root.
    pub(super) fn roots<'s>(
        &self,
        schema: &'s Schema<'_>,
    ) -> Result<Option<Vec<SchemaElement<'s>>>> {
        let doctype = schema.document().name().filter(|_| self.roots.is_empty());
        let mut roots = Vec::new();
        for name in self.roots.iter().map(String::as_str).chain(doctype) {
            roots.push(declared_root(schema, name)?);
        }
        let mut is_root = vec![false; schema.elements().len()];
        roots.retain(|root| !std::mem::replace(&mut is_root[root.id().index()], true));
        Ok((!roots.is_empty()).then_some(roots))
    }
}
