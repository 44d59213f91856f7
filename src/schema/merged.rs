//! The tables of a schema, with what is worked out from them when it is first asked for.

use std::sync::{Arc, OnceLock};

use super::attribute_table::AttributeTable;
use super::automaton::{Automaton, AutomatonCache};
use super::documentation::Documentation;
use super::element_table::ElementTable;
use super::hierarchy::Parents;
use crate::document::{Document, Markup};

#[derive(Clone)]
pub(super) struct Merged<'d> {
    document: &'d Document,
    elements: ElementTable<'d>,
    attributes: AttributeTable<'d>,
    // These borrow nothing: a `OnceLock` that did would make `Schema` invariant in its lifetime.
    parents: OnceLock<Parents>,
    any_automaton: OnceLock<Automaton>,
    automata: OnceLock<Arc<AutomatonCache>>,
    documentation: OnceLock<Documentation>,
}

impl<'d> Merged<'d> {
    pub(super) fn new(document: &'d Document) -> Self {
        let (mut elements, mut lists) = (ElementTable::declaring(document), Vec::new());
        // One pass for both, so that undeclared names get their ids in the order of first use.
        for node in document {
            match node.markup() {
                Markup::Element(element) => elements.add_model(element),
                Markup::Attlist(list) => lists.push((elements.intern(list.element()), list)),
                _ => {}
            }
        }
        Self {
            document,
            attributes: AttributeTable::new(lists, elements.len()),
            elements,
            parents: OnceLock::new(),
            any_automaton: OnceLock::new(),
            automata: OnceLock::new(),
            documentation: OnceLock::new(),
        }
    }

    pub(super) fn document(&self) -> &'d Document {
        self.document
    }

    pub(super) fn elements(&self) -> &ElementTable<'d> {
        &self.elements
    }

    pub(super) fn attributes(&self) -> &AttributeTable<'d> {
        &self.attributes
    }

    pub(super) fn parents(&self) -> &Parents {
        self.parents.get_or_init(|| Parents::new(&self.elements))
    }

    /// The automaton that all the elements whose content is `ANY` share.
    pub(super) fn any_automaton(&self) -> &Automaton {
        self.any_automaton.get_or_init(|| Automaton::any_order(self.elements.declared().collect()))
    }

    pub(super) fn automata(&self) -> &AutomatonCache {
        let new = || AutomatonCache::new(self.elements.len(), Automaton::DEFAULT_LIMIT).into();
        self.automata.get_or_init(new)
    }

    pub(super) fn documentation(&self) -> &Documentation {
        let new = || Documentation::new(self.document, &self.elements, &self.attributes);
        self.documentation.get_or_init(new)
    }
}
