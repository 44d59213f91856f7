//! Stepping through an element's children.

use std::fmt;
use std::sync::Arc;

use super::tables::{StateId, Tables};
use super::{minimize, subsets};
use crate::schema::id::ElementId;
use crate::schema::model::Model;

/// The smallest deterministic automaton that accepts an element's sequences of children.
///
/// It judges child elements only: whether text may stand among them is told by the element's
/// [`Content`](crate::Content). It borrows nothing, and is cheap to clone.
///
/// A method that takes a [`StateId`] may panic if that came from another automaton.
///
/// ```
/// use dtdstream::{Document, Schema};
///
/// let document: Document = "<!ELEMENT list (item+)> <!ELEMENT item EMPTY>".parse()?;
/// let schema = Schema::new(&document);
/// let item = schema.element("item").unwrap().id();
/// let list = schema.element("list").unwrap().automaton()?;
///
/// assert!(!list.may_end(list.start()));
/// assert!(list.expected(list.start()).eq([item]));
/// let state = list.step(list.start(), item).unwrap();
/// assert!(list.may_end(state));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct Automaton(Arc<Tables>);

impl Automaton {
    /// The limit on size that [`SchemaElement::automaton`](crate::SchemaElement::automaton) uses.
    pub const DEFAULT_LIMIT: usize = 1 << 24;

    /// Accepts any number of `children`, in any order.
    pub(crate) fn any_order(mut children: Vec<ElementId>) -> Self {
        children.sort_unstable();
        children.dedup();
        let (targets, states) = (vec![StateId(0); children.len()], vec![(children.len(), true)]);
        Self(Arc::new(Tables { children, targets, states }))
    }

    /// Accepts the element content `model`, unless that passes `limit`.
    pub(crate) fn of(model: Model<'_>, limit: usize) -> Option<Self> {
        Some(Self(Arc::new(minimize::minimize(subsets::construct(model, limit)?))))
    }

    pub(super) fn transition_count(&self) -> usize {
        self.0.children.len()
    }

    /// The state before the first child.
    pub fn start(&self) -> StateId {
        StateId(0)
    }

    /// The state after `child`, or `None` if that child may not come next.
    pub fn step(&self, state: StateId, child: ElementId) -> Option<StateId> {
        let row = self.0.row(state.index());
        let at = self.0.children[row.clone()].binary_search(&child).ok()?;
        Some(self.0.targets[row.start + at])
    }

    /// Whether the element may end in this state.
    pub fn may_end(&self, state: StateId) -> bool {
        self.0.states[state.index()].1
    }

    /// The children that may come next, in the order of their ids.
    pub fn expected(&self, state: StateId) -> impl ExactSizeIterator<Item = ElementId> + Clone {
        self.transitions(state).map(|(child, _)| child)
    }

    /// Every state, in the order of their numbers.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.0.states.len() as u32).map(StateId)
    }

    /// Each child that may come next, in the order of their ids, and the state after it.
    pub fn transitions(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (ElementId, StateId)> + Clone {
        self.0.transitions(state.index())
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automaton")
            .field("states", &self.0.states.len())
            .field("transitions", &self.transition_count())
            .finish()
    }
}
