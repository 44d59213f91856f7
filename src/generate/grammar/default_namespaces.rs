//! The default namespace inside each element. An `xmlns` default holds for its element and for all
//! that this can hold, down to the next such default.

use std::collections::VecDeque;

use super::namespaces::is_bindable;
use crate::decl::content::Content;
use crate::schema::{Schema, SchemaElement};

pub(super) struct DefaultNamespaces<'s> {
    schema: &'s Schema<'s>,
    /// By element id: its URI, once an element around it has been given one.
    uris: Vec<Option<&'s str>>,
    /// Each element that can stand where another default holds than its own, and its parent there.
    conflicts: Vec<(SchemaElement<'s>, SchemaElement<'s>)>,
    /// For the elements that no default reaches.
    elsewhere: &'s str,
}

impl<'s> DefaultNamespaces<'s> {
    /// `outside` holds around the root.
    pub(super) fn new(schema: &'s Schema<'s>, outside: &'s str) -> Self {
        let setters: Vec<_> = schema.elements().filter(|&it| own_default(it).is_some()).collect();
        let flooded = |tops: &[SchemaElement<'s>]| {
            let uris = vec![None; schema.elements().len()];
            let mut found = Self { schema, uris, conflicts: Vec::new(), elsewhere: outside };
            tops.iter().chain(&setters).for_each(|&top| found.flood(top, outside));
            found
        };
        let mut found = match schema.document().name().and_then(|name| schema.element(name)) {
            Some(root) => flooded(&[root]),
            // A root that no default reaches, and that holds a setter, as a book may hold `svg`.
            None => {
                let (inside, holds_setter) = (flooded(&[]).uris, ancestors(schema, &setters));
                let is_host = |id: usize| inside[id].is_none() && holds_setter[id];
                flooded(&schema.roots().filter(|it| is_host(it.id().index())).collect::<Vec<_>>())
            }
        };
        let mut open = schema.elements().filter(|it| it.content() == Some(Content::Any));
        found.elsewhere = open.find_map(|it| found.uris[it.id().index()]).unwrap_or(outside);
        found
    }

    /// The URI for a declared `element`, which is empty for no namespace.
    pub(super) fn of(&self, element: SchemaElement<'_>) -> &'s str {
        self.uris[element.id().index()].unwrap_or(self.elsewhere)
    }

    pub(super) fn conflicts(&self) -> &[(SchemaElement<'s>, SchemaElement<'s>)] {
        &self.conflicts
    }

    /// Gives a URI to `top`, and to all that it can hold and that has none yet. Those that inherit
    /// go before those that set their own, so that the outer vocabulary keeps what both can hold.
    fn flood(&mut self, top: SchemaElement<'s>, outside: &'s str) {
        if self.uris[top.id().index()].is_some() {
            return;
        }
        let uri = own_default(top).unwrap_or(outside);
        self.uris[top.id().index()] = Some(uri);
        let mut waiting = VecDeque::from([(top, uri)]);
        while let Some((parent, uri)) = waiting.pop_front() {
            let names = parent.content().into_iter().flat_map(|content| content.names());
            for child in names.filter_map(|name| self.schema.element(name)) {
                let known = &mut self.uris[child.id().index()];
                match (*known, own_default(child)) {
                    (None, None) => waiting.push_front((child, *known.insert(uri))),
                    (None, Some(own)) => waiting.push_back((child, *known.insert(own))),
                    (Some(known), None) if known != uri => self.conflicts.push((child, parent)),
                    _ => {}
                }
            }
        }
    }
}

fn own_default(element: SchemaElement<'_>) -> Option<&str> {
    let uri = element.attribute("xmlns")?.definition().default().value()?;
    (uri.is_empty() || is_bindable(uri)).then_some(uri)
}

/// By element id: whether it names one of `elements`, or names one that does, and so on.
fn ancestors(schema: &Schema<'_>, elements: &[SchemaElement<'_>]) -> Vec<bool> {
    let (mut found, mut waiting) = (vec![false; schema.elements().len()], elements.to_vec());
    while let Some(element) = waiting.pop() {
        let parents = element.named_by();
        waiting.extend(parents.filter(|it| !std::mem::replace(&mut found[it.id().index()], true)));
    }
    found
}
