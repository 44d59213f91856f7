//! A document's nodes, with the index and the notices kept in step with them.

use foldhash::HashMap;

use super::index::{Index, RowKey};
use super::node::{Node, NodeId, Nodes, Visit};
use super::notices::Notices;
use super::order::Key;
use super::origins::Origins;
use super::tree::{Serial, Spot, Subset, Tree};
use crate::decl::attlist::{AttlistDecl, AttributeDef};
use crate::document::markup::{DeclKind, Markup};
use crate::error::Result;
use crate::event::notice::{Skipped, Warning};
use crate::location::Place;

/// What the notice of a skipped external subset is about, since no node stands for that.
const EXTERNAL_SUBSET: Serial = Serial::MAX;

/// The internal and the external subset. A method that takes a [`Key`] needs that of a node.
#[derive(Clone, Default)]
pub(in crate::document) struct Subsets {
    tree: Tree,
    index: Index,
    skipped: Notices<Skipped<'static>>,
    warnings: Notices<Warning<'static>>,
    origins: Origins,
    /// Whether a node has been removed from the external subset.
    external_lost_node: bool,
}

/// Looking.
impl Subsets {
    /// Every node: each section and reference comes before what it holds.
    pub(crate) fn nodes(&self) -> Nodes<'_> {
        Nodes::between(&self.tree, Key::START, Key::START, Visit::All)
    }

    /// Every node but the sections and references.
    pub(crate) fn leaves(&self) -> Nodes<'_> {
        Nodes::between(&self.tree, Key::START, Key::START, Visit::Leaves)
    }

    /// The nodes that are in no section or reference.
    pub(crate) fn children(&self) -> Nodes<'_> {
        Nodes::between(&self.tree, Key::START, Key::START, Visit::Siblings)
    }

    /// The same, of one subset.
    pub(crate) fn children_of(&self, subset: Subset) -> Nodes<'_> {
        let (start, end) = subset.bounds();
        Nodes::between(&self.tree, start, end, Visit::Siblings)
    }

    pub(crate) fn node(&self, id: NodeId) -> Option<Node<'_>> {
        id.find(&self.tree)
    }

    pub(crate) fn at(&self, key: Key) -> Option<Node<'_>> {
        Node::at(&self.tree, key)
    }

    /// The first declaration of that kind and name.
    pub(crate) fn find(&self, kind: DeclKind, name: &str) -> Option<Node<'_>> {
        self.at(self.index.find(&self.tree, kind, name)?)
    }

    /// The first definition of each attribute of `element`, in order.
    pub(crate) fn attributes<'a>(
        &'a self,
        element: &str,
    ) -> impl Iterator<Item = AttributeDef<'a>> + Clone + use<'a> {
        let tree = &self.tree;
        self.index.attlists(tree, element).into_iter().flat_map(move |lists| {
            lists.rows(tree).filter_map(move |row| {
                row.definition(tree).filter(|it| lists.first(tree, it.name()) == Some(row))
            })
        })
    }

    /// The first definition of an attribute, and the list that it is in.
    pub(crate) fn attribute(&self, element: &str, name: &str) -> Option<(AttributeDef<'_>, Key)> {
        let row = self.index.attlists(&self.tree, element)?.first(&self.tree, name)?;
        Some((row.definition(&self.tree)?, row.list))
    }

    /// Those definitions in the list `node` that are the first of their name for `element`.
    pub(crate) fn binding_rows<'a>(
        &'a self,
        node: Node<'_>,
        element: &str,
    ) -> impl Iterator<Item = AttributeDef<'a>> + Clone + use<'a> {
        let (tree, list) = (&self.tree, node.key());
        let lists = self.index.attlists(tree, element);
        let rows = (0..).map(move |row| RowKey { list, row });
        let rows = rows.map_while(|row| Some((row, row.definition(tree)?)));
        rows.filter_map(move |(row, it)| (lists?.first(tree, it.name())? == row).then_some(it))
    }

    /// The last list that defines something for `element`, in `subset` or before it.
    pub(crate) fn last_attlist(&self, element: &str, subset: Subset) -> Option<Node<'_>> {
        self.at(self.index.attlists(&self.tree, element)?.last_up_to(&self.tree, subset)?)
    }

    pub(crate) fn skipped(&self) -> impl ExactSizeIterator<Item = &Skipped<'static>> + Clone {
        self.skipped.iter()
    }

    /// The references in `node` that were not read.
    pub(crate) fn skipped_in(&self, node: Node<'_>) -> impl Iterator<Item = &Skipped<'static>> {
        self.skipped.about(self.tree.serial(node.key()))
    }

    pub(crate) fn warnings(&self) -> impl ExactSizeIterator<Item = &Warning<'static>> + Clone {
        self.warnings.iter()
    }

    pub(crate) fn origins(&self) -> &Origins {
        &self.origins
    }

    /// Whether a node has been removed from the external subset.
    pub(crate) fn external_lost_node(&self) -> bool {
        self.external_lost_node
    }
}

/// Building, in the order of reading. It comes before any look-up, so there is no index yet.
impl Subsets {
    /// Adds a node at the end of `subset`. Its `parent` is one that has yet to be closed.
    #[inline]
    pub(crate) fn push(&mut self, subset: Subset, parent: Option<Key>, markup: Markup) -> Key {
        self.tree.push(subset, parent, markup)
    }

    pub(crate) fn origins_mut(&mut self) -> &mut Origins {
        &mut self.origins
    }

    /// Ends the descendants of `key`, which are all that was pushed after it.
    pub(crate) fn close(&mut self, key: Key) {
        self.tree.close(key);
    }

    /// Keeps a notice about the node that is pushed next.
    pub(crate) fn push_skipped(&mut self, skipped: Skipped<'static>) {
        let next = self.tree.next_serial();
        self.skipped
            .push(if skipped.is_external_subset() { EXTERNAL_SUBSET } else { next }, skipped);
    }

    /// Keeps a warning about the node that is pushed next.
    pub(crate) fn push_warning(&mut self, warning: Warning<'static>) {
        self.warnings.push(self.tree.next_serial(), warning);
    }

    /// The latest warning about the node that is pushed next.
    pub(crate) fn pending_warning(&self) -> Option<&Warning<'static>> {
        self.warnings.about(self.tree.next_serial()).next_back()
    }

    /// Takes back a node that has no children, and keeps the notices about it.
    pub(crate) fn take_back(&mut self, key: Key) -> Option<Markup> {
        self.tree.remove(key)
    }

    pub(crate) fn finish(&mut self) {
        // What was told after the last node is about none that an edit adds.
        self.tree.take_serial();
        self.tree.trim();
    }
}

/// Changing.
impl Subsets {
    pub(crate) fn insert(&mut self, spot: Spot, markup: Markup) -> NodeId {
        let key = self.tree.insert(spot, markup);
        self.index.add(&self.tree, key);
        NodeId::of(&self.tree, key)
    }

    /// Puts `markup` in a node that has no children.
    pub(crate) fn replace(&mut self, key: Key, markup: Markup) {
        self.forget(key);
        self.origins.forget(NodeId::of(&self.tree, key));
        self.tree.replace(key, markup);
        self.index.add(&self.tree, key);
    }

    /// The markup of a node, for a change that leaves what it declares as it is.
    pub(crate) fn markup_mut(&mut self, key: Key) -> Option<&mut Markup> {
        self.tree.markup_mut(key)
    }

    /// Lets `add` put more definitions at the end of the attribute list at `key`.
    pub(crate) fn extend_attlist(
        &mut self,
        key: Key,
        add: impl FnOnce(&mut AttlistDecl<'static>) -> Result<()>,
    ) -> Result<()> {
        if let Some(Markup::Attlist(list)) = self.tree.markup_mut(key) {
            let first_row = list.rows.len();
            add(list)?;
            self.index.add_rows(&self.tree, key, first_row);
        }
        Ok(())
    }

    /// Notes that a node no longer is what was read.
    pub(crate) fn set_edited(&mut self, key: Key) {
        self.tree.set_edited(key);
    }

    /// Removes a node and all that it holds, and returns its own markup.
    pub(crate) fn remove(&mut self, key: Key) -> Option<Markup> {
        let keys: Vec<_> = self.at(key)?.with_descendants().map(|node| node.key()).collect();
        self.external_lost_node |= self.tree.subset(key) == Subset::External;
        if let Some(parent) = self.tree.parent(key) {
            self.tree.set_edited(parent);
        }
        // Backwards, so that each has no children left, and the last is the node itself.
        keys.into_iter().rev().fold(None, |_, key| {
            self.forget(key);
            self.tree.remove(key)
        })
    }

    /// Removes the external subset, and the notice that it was skipped.
    pub(crate) fn drop_external(&mut self) {
        self.clear(Subset::External);
        self.skipped.forget(EXTERNAL_SUBSET);
        self.external_lost_node = false;
    }

    /// Makes a bare subset the internal one.
    pub(crate) fn make_internal(&mut self) {
        self.tree.make_internal();
        self.external_lost_node = false;
    }

    /// Replaces the internal subset with a copy of `other`, which has nothing else and has not been
    /// edited. Every place in the copy goes through `relocate`.
    pub(crate) fn replace_internal(&mut self, other: &Self, relocate: fn(&mut Place<'_>)) {
        self.clear(Subset::Internal);
        let first_serial = self.tree.next_serial();
        let mut copies = HashMap::default();
        for node in other.nodes() {
            let mut markup = node.markup().clone();
            relocate(markup.place_mut());
            let parent = node.parent().map(|parent| copies[&parent.key()]);
            let spot = parent.map_or(Spot::EndOf(Subset::Internal), Spot::LastChildOf);
            copies.insert(node.key(), self.insert(spot, markup).key());
        }
        self.tree.take_serial();
        // The copies got their serials in the same order as the originals, which start at 0.
        self.skipped.prepend(&other.skipped, |node, mut skipped| {
            relocate(&mut skipped.place);
            (node != EXTERNAL_SUBSET).then_some((node.wrapping_add(first_serial), skipped))
        });
        self.warnings.prepend(&other.warnings, |node, mut warning| {
            relocate(&mut warning.place);
            Some((node.wrapping_add(first_serial), warning))
        });
    }

    fn clear(&mut self, subset: Subset) {
        while let Some(node) = self.children_of(subset).next() {
            self.remove(node.key());
        }
    }

    /// Drops what the index and the notices have of a node.
    fn forget(&mut self, key: Key) {
        self.index.remove(&self.tree, key);
        self.skipped.forget(self.tree.serial(key));
        self.warnings.forget(self.tree.serial(key));
    }
}

/// Only the nodes count.
impl PartialEq for Subsets {
    fn eq(&self, other: &Self) -> bool {
        self.tree == other.tree
    }
}
