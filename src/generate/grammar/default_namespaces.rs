//! The default namespace inside each element. An `xmlns` default holds for its element and for all
//! that this can hold, down to the next such default.

use std::collections::VecDeque;

use foldhash::HashSet;

use super::namespaces::is_bindable;
use crate::decl::content::Content;
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{Schema, SchemaElement};
use crate::text::printable::Short;

pub(super) struct DefaultNamespaces<'s> {
    schema: &'s Schema<'s>,
    /// By element id: its URI, once an element around it has been given one.
    uris: Vec<Option<&'s str>>,
    /// For the elements that no default reaches.
    elsewhere: &'s str,
}

impl<'s> DefaultNamespaces<'s> {
    /// `outside` holds around the `roots`, which are `None` if any element may be one.
    pub(super) fn new(
        schema: &'s Schema<'s>,
        roots: Option<&[SchemaElement<'s>]>,
        outside: &'s str,
    ) -> Self {
        let setters: Vec<_> = schema.elements().filter(|&it| own_default(it).is_some()).collect();
        let flooded = |tops: &[SchemaElement<'s>]| {
            let uris = vec![None; schema.elements().len()];
            let mut found = Self { schema, uris, elsewhere: outside };
            tops.iter().chain(&setters).for_each(|&top| found.flood(top, outside));
            found
        };
        let mut found = match roots {
            Some(roots) => flooded(roots),
            // A root that no default reaches, and that holds a setter, as a book may hold `svg`.
            None => {
                let (inside, holds_setter) = (flooded(&[]).uris, ancestors(schema, &setters));
                let is_host = |id: usize| inside[id].is_none() && holds_setter[id];
                flooded(&schema.roots().filter(|it| is_host(it.id().index())).collect::<Vec<_>>())
            }
        };
        let mut open = schema.elements().filter(is_open);
        found.elsewhere = open.find_map(|it| found.uris[it.id().index()]).unwrap_or(outside);
        found
    }

    /// The URI for a declared `element`, which is empty for no namespace.
    pub(super) fn of(&self, element: SchemaElement<'_>) -> &'s str {
        self.uris[element.id().index()].unwrap_or(self.elsewhere)
    }

    /// Warns of each of the `kept` elements that can stand where another default holds than the one
    /// that it has been given. `roots` can stand in `outside`.
    pub(super) fn warn_of_conflicts(
        &self,
        kept: &[SchemaElement<'_>],
        (roots, outside): (&[SchemaElement<'_>], &str),
        warnings: &mut Warnings,
    ) {
        let inherits = |it: &SchemaElement<'_>| {
            it.is_declared() && !it.name().contains(':') && own_default(*it).is_none()
        };
        let named = kept.iter().filter(|it| it.is_declared()).flat_map(|&parent| {
            let names = parent.content().into_iter().flat_map(|content| content.names());
            names.filter_map(|name| self.schema.element(name)).map(move |it| (it, self.of(parent)))
        });
        for (element, around) in named.chain(roots.iter().map(|&root| (root, outside))) {
            if around != self.of(element) && inherits(&element) {
                let (name, uri) = (Short(element.name()), Short(self.of(element)));
                let message = format!(
                    "`{name}` can stand under different `xmlns` defaults; the schema has it only in \"{uri}\""
                );
                warnings.add(WarningKind::AmbiguousNamespace, message, element.location());
            }
        }
        let inherited: HashSet<_> =
            kept.iter().filter(|it| inherits(it)).map(|&it| self.of(it)).collect();
        for &element in kept.iter().filter(|it| is_open(it)) {
            if inherited.iter().any(|&uri| uri != self.of(element)) {
                let message = format!(
                    "`{}` may hold any element, and the schema has each only in the namespace that it has elsewhere",
                    Short(element.name())
                );
                warnings.add(WarningKind::AmbiguousNamespace, message, element.location());
            }
        }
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
                    _ => {}
                }
            }
        }
    }
}

fn is_open(element: &SchemaElement<'_>) -> bool {
    element.content() == Some(Content::Any)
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
