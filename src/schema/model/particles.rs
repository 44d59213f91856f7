//! A content model as a list of particles, whose names have ids.

use std::iter;

use crate::decl::content::{Node, NodeKind, Occurrence};
use crate::schema::id::ElementId;

/// A content model whose names have ids. A node is known by its index in pre-order, so a group
/// comes before its parts. `EMPTY` and `ANY` have no nodes.
#[derive(Clone, Copy)]
pub(crate) struct Model<'s> {
    pub(crate) nodes: &'s [Node],
    /// One for each node. That of a group means nothing.
    pub(crate) ids: &'s [ElementId],
}

impl<'s> Model<'s> {
    /// The particles directly inside `group`.
    pub(crate) fn parts(self, group: usize) -> impl Iterator<Item = usize> + Clone + use<'s> {
        let end = group + self.nodes[group].size();
        let within = move |node: usize| (node < end).then_some(node);
        iter::successors(within(group + 1), move |&part| within(part + self.nodes[part].size()))
    }

    /// Each name as written, with its node.
    pub(crate) fn names(self) -> impl Iterator<Item = (ElementId, usize)> + Clone + use<'s> {
        let nodes = (0..self.nodes.len()).filter(move |&node| self.kind(node) == NodeKind::Name);
        nodes.map(move |node| (self.ids[node], node))
    }

    /// [`Self::names`], sorted so that repeats stand together.
    pub(super) fn sorted_names(self) -> Vec<(ElementId, usize)> {
        let mut names: Vec<_> = self.names().collect();
        names.sort_unstable();
        names
    }

    pub(crate) fn kind(self, node: usize) -> NodeKind {
        self.nodes[node].kind
    }

    /// Whether the node has `?` or `*`.
    pub(crate) fn is_optional(self, node: usize) -> bool {
        matches!(self.nodes[node].occurrence, Occurrence::Optional | Occurrence::ZeroOrMore)
    }

    /// Whether the node has `*` or `+`.
    pub(super) fn repeats(self, node: usize) -> bool {
        matches!(self.nodes[node].occurrence, Occurrence::ZeroOrMore | Occurrence::OneOrMore)
    }
}
