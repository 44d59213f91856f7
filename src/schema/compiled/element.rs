//! What holds for one element type.

use std::ops::Range;
use std::sync::OnceLock;

use super::attribute::AttributeId;
use crate::decl::content::Node;
use crate::schema::model::Model;
use crate::schema::{Automaton, ElementId};

/// Bounds the work for one message.
const MOST_SEARCHED: usize = 10_000;

/// What an element may hold, as far as that is told without its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ContentClass {
    Undeclared,
    Any,
    Mixed,
    /// Child elements, and white space between them.
    Children,
    Empty,
}

pub(crate) struct ElementRule {
    pub(crate) name: Box<str>,
    pub(crate) content: ContentClass,
    /// Whether it is declared in external markup (section 2.9).
    pub(crate) external: bool,
    pub(crate) attributes: Range<AttributeId>,
    /// Those of them that have a default value.
    pub(crate) defaulted: Box<[AttributeId]>,
    /// What applying all of those adds to a tag.
    pub(crate) defaults_cost: u64,
    /// Whether one of those defaults names an ID or an entity, which only a document can judge.
    pub(crate) has_referring_default: bool,
    /// Those of them that are `#REQUIRED`.
    pub(crate) required: Box<[AttributeId]>,
    /// Its content model, and an id for each node.
    pub(super) model: (Box<[Node]>, Box<[ElementId]>),
    /// Made when it is first asked for. It holds `None` if that would be too large.
    pub(super) automaton: OnceLock<Option<Automaton>>,
}

impl ElementRule {
    /// Whether its content model may name `child`. A very large one is not searched to its end.
    pub(crate) fn mentions(&self, child: ElementId) -> bool {
        let model = Model { nodes: &self.model.0, ids: &self.model.1 };
        model.nodes.len() > MOST_SEARCHED || model.names().any(|(id, _)| id == child)
    }
}
