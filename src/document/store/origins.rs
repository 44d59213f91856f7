//! What is on record about the parameter entities that a document's declarations were made from.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::node::NodeId;

/// Content particles, or definitions in an attribute list, that are the whole of an entity's text.
#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) entity: Arc<str>,
    /// The particles' numbers, or the definitions' indices in their list.
    pub(crate) range: Range<usize>,
}

/// It is empty unless the reader was asked to record origins.
#[derive(Clone, Default)]
pub(crate) struct Origins {
    /// Each node that has references and is as it was read, with its runs, outermost first.
    runs: HashMap<NodeId, Box<[Run]>>,
    /// By parameter entity: the nodes that refer to it, in order.
    users: HashMap<Arc<str>, Vec<NodeId>>,
    /// By element: its attribute lists that have runs, in order.
    lists: HashMap<Box<str>, Vec<NodeId>>,
}

impl Origins {
    /// Notes that `node`, which is the latest, refers to `entity`.
    pub(in crate::document) fn add_use(&mut self, node: NodeId, entity: Arc<str>) {
        self.runs.entry(node).or_default();
        let users = self.users.entry(entity).or_default();
        if users.last() != Some(&node) {
            users.push(node);
        }
    }

    /// Keeps the runs of `node`, which may be an attribute list of some element.
    pub(in crate::document) fn add_runs(&mut self, node: NodeId, of: Option<&str>, runs: Vec<Run>) {
        if !runs.is_empty() {
            self.runs.insert(node, runs.into());
            of.inspect(|&element| self.lists.entry(element.into()).or_default().push(node));
        }
    }

    /// `node` is no longer what was read.
    pub(super) fn forget(&mut self, node: NodeId) {
        self.runs.remove(&node);
    }

    pub(crate) fn runs(&self, node: NodeId) -> &[Run] {
        self.runs.get(&node).map_or(&[], |runs| runs)
    }

    pub(crate) fn lists_of(&self, element: &str) -> &[NodeId] {
        self.lists.get(element).map_or(&[], |lists| lists)
    }

    pub(in crate::document) fn users_of<'a>(
        &'a self,
        entity: &str,
    ) -> impl Iterator<Item = NodeId> + Clone + use<'a> {
        let users = self.users.get(entity).into_iter().flatten();
        users.copied().filter(|node| self.runs.contains_key(node))
    }
}
