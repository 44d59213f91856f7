//! Adding, changing and removing nodes.

use foldhash::HashSet;

use super::attribute_spec::AttributeSpec;
use crate::decl::attlist::AttlistDecl;
use crate::decl::misc::{Comment, ProcessingInstruction};
use crate::document::markup::Markup;
use crate::document::store::{Key, Node, NodeId, Spot, Subset, Subsets};
use crate::error::{Error, ErrorKind, Result};
use crate::event::notice::SkipReason;

/// What came of adding markup to a [`Document`](crate::Document).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Added {
    id: NodeId,
    duplicate: bool,
}

impl Added {
    /// The node that holds it.
    pub fn id(&self) -> NodeId {
        self.id
    }

    /// Whether its name, or that of one of its attributes, was declared already. It is added all
    /// the same, and look-ups give whichever comes first.
    pub fn is_duplicate(&self) -> bool {
        self.duplicate
    }
}

/// Makes one edit. Each method is documented at its namesake on [`Document`](crate::Document).
pub(in crate::document) struct Editor<'a> {
    subsets: &'a mut Subsets,
    /// The subset that the document's own text holds.
    own_subset: Subset,
}

impl<'a> Editor<'a> {
    pub(crate) fn new(subsets: &'a mut Subsets, own_subset: Subset) -> Self {
        Self { subsets, own_subset }
    }

    pub(crate) fn append(self, markup: Markup) -> Added {
        let spot = Spot::EndOf(self.own_subset);
        self.insert(spot, markup)
    }

    pub(crate) fn append_to(self, parent: NodeId, markup: Markup) -> Result<Added> {
        let node = self.node(parent)?;
        match node.markup() {
            Markup::Section(section) if section.is_included() => {}
            Markup::Reference(reference) if reference.skipped.is_none() => {}
            _ => return Err(node.is_not("an included section or a reference that was read")),
        }
        Ok(self.insert(Spot::LastChildOf(parent.key()), markup))
    }

    pub(crate) fn insert_before(self, next: NodeId, markup: Markup) -> Result<Added> {
        let spot = Spot::Before(self.node(next)?.key());
        Ok(self.insert(spot, markup))
    }

    pub(crate) fn insert_after(self, previous: NodeId, markup: Markup) -> Result<Added> {
        let spot = Spot::After(self.node(previous)?.key());
        Ok(self.insert(spot, markup))
    }

    pub(crate) fn replace(self, id: NodeId, markup: Markup) -> Result<Added> {
        while let Some(child) = self.node(id)?.children().next() {
            self.subsets.remove(child.key());
        }
        let duplicate = self.repeats(&markup, Some(id.key()));
        self.subsets.replace(id.key(), detached(markup));
        Ok(self.added(id, duplicate))
    }

    pub(crate) fn remove(self, id: NodeId) -> Result<Markup> {
        let key = self.node(id)?.key();
        self.subsets.remove(key).ok_or_else(not_here)
    }

    pub(crate) fn retain(self, mut keep: impl FnMut(Node<'_>) -> bool) {
        let mut going = Vec::new();
        let mut nodes = self.subsets.nodes();
        while let Some(node) = nodes.next() {
            if !keep(node) {
                going.push(node.key());
                nodes.pass_descendants_of(node);
            }
        }
        going.into_iter().for_each(|key| _ = self.subsets.remove(key));
    }

    pub(crate) fn add_attribute(self, element: &str, attribute: AttributeSpec) -> Result<Added> {
        let last = self.subsets.last_attlist(element, self.own_subset);
        let Some(id) = last.filter(|&last| self.is_own_text(last)).map(|last| last.id()) else {
            return Ok(self.append(AttlistDecl::new(element, [attribute])?.into()));
        };
        let definition = attribute.definition();
        let duplicate = self.subsets.attribute(element, definition.name()).is_some();
        self.subsets.extend_attlist(id.key(), |list| list.push(definition))?;
        Ok(self.added(id, duplicate))
    }

    pub(crate) fn set_text(self, id: NodeId, text: &str) -> Result<()> {
        let node = self.node(id)?;
        let new = match node.markup() {
            Markup::Comment(_) => Comment::new(text)?.text,
            Markup::ProcessingInstruction(it) => {
                ProcessingInstruction::new(it.target(), text)?.text
            }
            _ => return Err(node.is_not("a comment or a processing instruction")),
        };
        if let Some(
            Markup::Comment(Comment { text, .. })
            | Markup::ProcessingInstruction(ProcessingInstruction { text, .. }),
        ) = self.subsets.markup_mut(id.key())
        {
            *text = new;
        }
        self.subsets.set_edited(id.key());
        Ok(())
    }

    fn node(&self, id: NodeId) -> Result<Node<'_>> {
        self.subsets.node(id).ok_or_else(not_here)
    }

    /// Whether `node` stands directly in the document's own text.
    fn is_own_text(&self, node: Node<'_>) -> bool {
        node.subset() == self.own_subset && node.parent().is_none()
    }

    /// Whether `markup` declares something that is declared already, other than at `except`.
    fn repeats(&self, markup: &Markup, except: Option<Key>) -> bool {
        let is_other = |first: Option<Key>| first.is_some() && first != except;
        if let Markup::Attlist(list) = markup {
            let mut own = HashSet::default();
            return list.attributes().map(|attribute| attribute.name()).any(|name| {
                let first = self.subsets.attribute(list.element(), name);
                !own.insert(name) || is_other(first.map(|(_, list)| list))
            });
        }
        let first = markup.declares().and_then(|(kind, name)| self.subsets.find(kind, name));
        is_other(first.map(|node| node.key()))
    }

    fn insert(self, spot: Spot, markup: Markup) -> Added {
        let duplicate = self.repeats(&markup, None);
        let id = self.subsets.insert(spot, detached(markup));
        self.added(id, duplicate)
    }

    fn added(self, id: NodeId, duplicate: bool) -> Added {
        if self.subsets.node(id).is_some_and(|node| !self.is_own_text(node)) {
            self.subsets.set_edited(id.key());
        }
        Added { id, duplicate }
    }
}

/// Nothing is read through a reference that an edit brings.
fn detached(mut markup: Markup) -> Markup {
    if let Markup::Reference(reference) = &mut markup {
        reference.skipped.get_or_insert(SkipReason::NotLoaded);
    }
    markup
}

fn not_here() -> Error {
    Error::new(ErrorKind::WrongNode, "that node is not in this document")
}
