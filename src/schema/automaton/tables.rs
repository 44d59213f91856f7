//! The states and transitions of an automaton.

use std::ops::Range;

use crate::schema::id::ElementId;

/// A state of an [`Automaton`](crate::Automaton).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(super) u32);

impl StateId {
    pub(crate) const START: Self = Self(0);
    /// Stands for no state, in less room than an `Option`.
    pub(crate) const NONE: Self = Self(u32::MAX);

    /// The state's number. They run from 0, which is the start, without gaps.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The transitions of all states, one state after another, each state's sorted by child.
#[derive(Default)]
pub(super) struct Tables {
    /// The child that each transition takes.
    pub(super) children: Vec<ElementId>,
    /// The state that each leads to.
    pub(super) targets: Vec<StateId>,
    /// For each state, where its transitions end, and whether the content may end there.
    pub(super) states: Vec<(usize, bool)>,
}

impl Tables {
    pub(super) fn row(&self, state: usize) -> Range<usize> {
        state.checked_sub(1).map_or(0, |before| self.states[before].0)..self.states[state].0
    }

    pub(super) fn transitions(
        &self,
        state: usize,
    ) -> impl ExactSizeIterator<Item = (ElementId, StateId)> + Clone {
        self.row(state).map(|at| (self.children[at], self.targets[at]))
    }

    pub(super) fn push_transition(&mut self, child: ElementId, target: StateId) {
        self.children.push(child);
        self.targets.push(target);
    }

    /// Adds the state that has the transitions pushed since the last one.
    pub(super) fn finish_state(&mut self, may_end: bool) {
        self.states.push((self.children.len(), may_end));
    }
}
