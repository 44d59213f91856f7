//! Tree-shaped views on a document, and iteration over it.

use std::fmt;
use std::iter::FusedIterator;

use super::order::Key;
use super::tree::{Serial, Subset, Tree};
use crate::document::markup::Markup;
use crate::error::{Error, ErrorKind};
use crate::location::Location;

/// One piece of markup in a [`Document`](crate::Document), with its place there.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    key: Key,
    markup: &'a Markup,
}

impl<'a> Node<'a> {
    /// What the node is.
    #[inline]
    pub fn markup(&self) -> &'a Markup {
        self.markup
    }

    /// Names the node without borrowing the document, for an edit.
    pub fn id(&self) -> NodeId {
        NodeId::of(self.tree, self.key)
    }

    /// The subset that it is in.
    pub fn subset(&self) -> Subset {
        self.tree.subset(self.key)
    }

    /// Where it starts, or `None` if it was made in code.
    pub fn location(&self) -> Option<Location> {
        self.markup.location()
    }

    /// The nodes directly inside an included section, or read directly through a reference.
    pub fn children(&self) -> Nodes<'a> {
        Nodes::between(self.tree, self.key, self.tree.after(self.key), Visit::Siblings)
    }

    /// The node at `key`, unless that is a mark or is not in use.
    #[inline]
    pub(super) fn at(tree: &'a Tree, key: Key) -> Option<Self> {
        Some(Self { tree, key, markup: tree.markup(key)? })
    }

    pub(in crate::document) fn key(&self) -> Key {
        self.key
    }

    /// The section or reference around it.
    pub(crate) fn parent(&self) -> Option<Self> {
        Self::at(self.tree, self.tree.parent(self.key)?)
    }

    /// Itself, and then all that it holds at any depth.
    pub(in crate::document) fn with_descendants(&self) -> Nodes<'a> {
        Nodes { tree: self.tree, next: self.key, end: self.tree.after(self.key), visit: Visit::All }
    }

    /// Every node before it, in order.
    pub(in crate::document) fn preceding(&self) -> Nodes<'a> {
        Nodes::between(self.tree, Key::START, self.key, Visit::All)
    }

    pub(in crate::document) fn precedes(&self, other: Node<'_>) -> bool {
        self.tree.rank(self.key) < self.tree.rank(other.key)
    }

    /// Whether it no longer is, or no longer directly holds, what was read.
    pub(in crate::document) fn is_edited(&self) -> bool {
        self.tree.is_edited(self.key)
    }

    /// The error for a call that `wanted` another kind of node.
    pub(in crate::document) fn is_not(&self, wanted: &str) -> Error {
        Error::new(ErrorKind::WrongNode, format!("this node is not {wanted}")).at(self.location())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node")
            .field("markup", self.markup())
            .field("subset", &self.subset())
            .field("children", &self.children().count())
            .finish()
    }
}

/// Names a [`Node`] in its document and that document's clones, whatever is edited around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId {
    key: Key,
    /// Tells the node from a later one that has its key.
    serial: Serial,
}

impl NodeId {
    pub(super) fn of(tree: &Tree, key: Key) -> Self {
        Self { key, serial: tree.serial(key) }
    }

    pub(in crate::document) fn key(self) -> Key {
        self.key
    }

    /// The node that this names, unless it has been removed.
    pub(super) fn find(self, tree: &Tree) -> Option<Node<'_>> {
        Node::at(tree, self.key).filter(|node| node.id() == self)
    }
}

/// Which nodes an iterator yields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Visit {
    Siblings,
    All,
    /// All but sections and references.
    Leaves,
}

/// Some of a document's nodes, in the order of reading.
#[derive(Clone)]
pub struct Nodes<'a> {
    tree: &'a Tree,
    next: Key,
    /// The first key that is not visited.
    end: Key,
    visit: Visit,
}

impl<'a> Nodes<'a> {
    /// The nodes between two keys, which are left out.
    pub(super) fn between(tree: &'a Tree, start: Key, end: Key, visit: Visit) -> Self {
        Self { tree, next: tree.next(start), end, visit }
    }

    /// Goes on after all that `node` holds. It is the node that was yielded last.
    pub(in crate::document) fn pass_descendants_of(&mut self, node: Node<'_>) {
        self.next = self.tree.after(node.key);
    }
}

impl<'a> Iterator for Nodes<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        while self.next != self.end {
            let key = self.next;
            self.next = match self.visit {
                Visit::Siblings => self.tree.after(key),
                _ => self.tree.next(key),
            };
            if let Some(node) = Node::at(self.tree, key)
                && (self.visit != Visit::Leaves
                    || !matches!(node.markup, Markup::Section(_) | Markup::Reference(_)))
            {
                return Some(node);
            }
        }
        None
    }
}

impl FusedIterator for Nodes<'_> {}

impl fmt::Debug for Nodes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
