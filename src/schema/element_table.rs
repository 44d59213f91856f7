//! Every element that a DTD declares or mentions. Each name is hashed once, and is an id from then
//! on.

use std::ops::Range;

use foldhash::HashMap;

use super::id::ElementId;
use super::model::Model;
use crate::decl::content::{Content, NodeKind};
use crate::decl::element::ElementDecl;
use crate::document::Document;

/// One element declaration, which may repeat an earlier one.
#[derive(Clone, Copy)]
pub(super) struct Declared<'d> {
    pub(super) id: ElementId,
    pub(super) declaration: &'d ElementDecl<'d>,
    /// Where the ids for its model start in `ElementTable::mentions`.
    first_mention: usize,
}

#[derive(Clone)]
pub(super) struct ElementTable<'d> {
    /// By id: the declared elements, and then those that are only mentioned.
    names: Vec<&'d str>,
    ids: HashMap<&'d str, ElementId>,
    /// Every declaration, in order.
    declarations: Vec<Declared<'d>>,
    /// By id, for the declared elements: the index of the first in `declarations`.
    first_declarations: Vec<usize>,
    /// An id for each node of each content model.
    mentions: Vec<ElementId>,
}

impl<'d> ElementTable<'d> {
    /// Gives ids to the declared elements, and makes room for their models.
    pub(super) fn declaring(document: &'d Document) -> Self {
        let mut table = Self {
            names: Vec::new(),
            ids: HashMap::default(),
            declarations: Vec::new(),
            first_declarations: Vec::new(),
            mentions: Vec::new(),
        };
        let mut mentions = 0;
        for declaration in document.elements() {
            let id = table.intern(declaration.name());
            if id.index() == table.first_declarations.len() {
                table.first_declarations.push(table.declarations.len());
            }
            table.declarations.push(Declared { id, declaration, first_mention: mentions });
            mentions += declaration.nodes.len();
        }
        table.mentions.reserve_exact(mentions);
        table
    }

    /// Gives ids to the names in a model. It is called for each declaration in turn.
    pub(super) fn add_model(&mut self, declaration: &'d ElementDecl<'d>) {
        for node in declaration.nodes.iter() {
            let id = match node.kind {
                NodeKind::Name => self.intern(node.span.of(&declaration.text)),
                _ => ElementId::new(0),
            };
            self.mentions.push(id);
        }
    }

    /// The id of `name`, which gets the next one if it has none.
    pub(super) fn intern(&mut self, name: &'d str) -> ElementId {
        *self.ids.entry(name).or_insert_with(|| {
            self.names.push(name);
            ElementId::new(self.names.len() - 1)
        })
    }

    /// How many elements there are, declared or not.
    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(super) fn declared(&self) -> impl ExactSizeIterator<Item = ElementId> + Clone + use<> {
        ids(0..self.first_declarations.len())
    }

    pub(super) fn undeclared(&self) -> impl ExactSizeIterator<Item = ElementId> + Clone + use<> {
        ids(self.first_declarations.len()..self.len())
    }

    /// The id of `name`, if it is declared.
    pub(super) fn find_declared(&self, name: &str) -> Option<ElementId> {
        self.ids.get(name).copied().filter(|&id| self.is_declared(id))
    }

    pub(super) fn is_declared(&self, id: ElementId) -> bool {
        id.index() < self.first_declarations.len()
    }

    pub(super) fn name(&self, id: ElementId) -> &'d str {
        self.names[id.index()]
    }

    /// Every declaration, in order.
    pub(super) fn declarations(&self) -> &[Declared<'d>] {
        &self.declarations
    }

    /// Whether no declaration of the same element comes before this one.
    pub(super) fn is_first(&self, declared: Declared<'_>) -> bool {
        self.declaration(declared.id).is_some_and(|it| std::ptr::addr_eq(it, declared.declaration))
    }

    /// The first declaration of an element.
    pub(super) fn declaration(&self, id: ElementId) -> Option<&'d ElementDecl<'d>> {
        Some(self.first(id)?.declaration)
    }

    pub(super) fn content(&self, id: ElementId) -> Option<Content<'d>> {
        self.declaration(id).map(ElementDecl::content)
    }

    pub(super) fn is_any(&self, id: ElementId) -> bool {
        matches!(self.content(id), Some(Content::Any))
    }

    /// The model of an element's first declaration. That of an undeclared one has no nodes.
    pub(super) fn model(&self, id: ElementId) -> Model<'_> {
        self.first(id).map_or(Model { nodes: &[], ids: &[] }, |first| self.model_of(first))
    }

    pub(super) fn model_of(&self, declared: Declared<'d>) -> Model<'_> {
        let nodes = &*declared.declaration.nodes;
        Model { nodes, ids: &self.mentions[declared.first_mention..][..nodes.len()] }
    }

    fn first(&self, id: ElementId) -> Option<Declared<'d>> {
        Some(self.declarations[*self.first_declarations.get(id.index())?])
    }
}

fn ids(indices: Range<usize>) -> impl ExactSizeIterator<Item = ElementId> + Clone {
    indices.map(ElementId::new)
}
