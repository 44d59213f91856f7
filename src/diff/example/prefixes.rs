//! Namespace declarations. A DTD does not ask for them, but a parser that knows namespaces refuses a
//! prefix that nothing binds.

use std::collections::BTreeSet;

use foldhash::HashMap;

use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType};
use crate::schema::Schema;

/// For a prefix that no default in the DTD gives a namespace.
const SOME_NAMESPACE: &str = "urn:example";

/// How an element can bind a prefix.
#[derive(Clone, Copy)]
pub(super) enum Binding<'s> {
    /// Its attribute has a default, or is required.
    Always,
    /// By being given this attribute, with this value.
    IfWritten(&'s str, &'s str),
}

/// By element and prefix.
pub(super) struct Bindings<'s>(HashMap<(&'s str, &'s str), Binding<'s>>);

impl<'s> Bindings<'s> {
    pub(super) fn new(schema: &'s Schema<'s>) -> Self {
        let attributes = schema.elements().flat_map(|element| {
            element.attributes().map(move |it| (element.name(), it.definition()))
        });
        let declarations: Vec<(&str, &str, AttributeDef<'_>)> = attributes
            .filter_map(|(element, it)| Some((element, it.name().strip_prefix("xmlns:")?, it)))
            .collect();
        let defaults = declarations.iter().filter_map(|it| Some((it.1, it.2.default().value()?)));
        let namespaces: HashMap<_, _> = defaults.rev().collect();
        let bindings = declarations.iter().filter_map(|&(element, prefix, definition)| {
            let namespace = namespaces.get(prefix).copied().unwrap_or(SOME_NAMESPACE);
            let binding = match (definition.default(), definition.attribute_type()) {
                (AttributeDefault::Implied, AttributeType::Cdata) => {
                    Binding::IfWritten(definition.name(), namespace)
                }
                (AttributeDefault::Implied, _) => return None,
                _ => Binding::Always,
            };
            Some(((element, prefix), binding))
        });
        Self(bindings.collect())
    }

    /// Every prefix that some element can bind, in order.
    pub(super) fn prefixes(&self) -> BTreeSet<&'s str> {
        self.0.keys().map(|&(_, prefix)| prefix).collect()
    }

    /// How `element` can bind `prefix`.
    pub(super) fn get(&self, element: &'s str, prefix: &'s str) -> Option<Binding<'s>> {
        self.0.get(&(element, prefix)).copied()
    }
}
