//! The schema document of one namespace, while it is written.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::layout::Layout;
use crate::generate::grammar::{Grammar, Namespace, NamespaceId, XML};
use crate::generate::xml_writer::XmlWriter;

/// What a file's name cannot have as it is in a relative URI.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

pub(super) struct File<'g> {
    pub(super) grammar: &'g Grammar<'g>,
    pub(super) layout: &'g Layout<'g>,
    pub(super) namespace: NamespaceId,
    /// The declarations so far.
    pub(super) out: XmlWriter,
    /// The namespaces that they refer to.
    used: BTreeSet<NamespaceId>,
}

impl<'g> File<'g> {
    pub(super) fn new(
        grammar: &'g Grammar<'g>,
        layout: &'g Layout<'g>,
        namespace: NamespaceId,
    ) -> Self {
        Self { grammar, layout, namespace, out: XmlWriter::new(), used: BTreeSet::new() }
    }

    /// How to refer to `name` in `namespace`. No file has a default namespace, so that any can refer
    /// to what is in none.
    pub(super) fn reference(&mut self, namespace: NamespaceId, name: &str) -> String {
        self.used.insert(namespace);
        let Namespace { uri, prefix } = &self.grammar.namespaces[namespace];
        if uri.is_empty() { name.to_owned() } else { format!("{prefix}:{name}") }
    }

    pub(super) fn annotate(&mut self, documentation: Option<&str>) {
        if let Some(text) = documentation {
            self.out.start("xs:annotation", &[]);
            self.out.prose("xs:documentation", text);
            self.out.end();
        }
    }

    pub(super) fn finish(self) -> String {
        let namespaces = &self.grammar.namespaces;
        // The main file imports all, since any may have a root.
        let is_main = self.namespace == self.grammar.main_namespace;
        let is_imported = |id| id != self.namespace && (is_main || self.used.contains(&id));
        let mut out = XmlWriter::new();
        for (id, name) in self.layout.files().filter(|&(id, _)| is_imported(id)) {
            let location = utf8_percent_encode(name, RESERVED).to_string();
            let attributes = [("namespace", &*namespaces[id].uri), ("schemaLocation", &location)];
            out.empty("xs:import", &attributes[usize::from(namespaces[id].uri.is_empty())..]);
        }
        out.append(&self.out);

        let mut attributes = vec![("xmlns:xs".into(), "http://www.w3.org/2001/XMLSchema")];
        let used = self.used.iter().map(|&id| &namespaces[id]);
        let prefixed = used.filter(|it| !it.uri.is_empty() && it.uri != XML);
        attributes.extend(prefixed.map(|it| (format!("xmlns:{}", it.prefix), it.uri.as_str())));
        let target = namespaces[self.namespace].uri.as_str();
        if !target.is_empty() {
            attributes.push(("targetNamespace".into(), target));
            attributes.push(("elementFormDefault".into(), "qualified"));
        }
        out.finish("xs:schema", &attributes)
    }
}
