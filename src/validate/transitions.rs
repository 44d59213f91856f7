//! The steps of automata that a document has taken before.
//!
//! A document takes the same few steps again and again. Finding one here is one look at a small
//! table, in place of reaching the parent's automaton and searching a row of it.

use crate::schema::compiled::ContentClass;
use crate::schema::{ElementId, StateId};

const SLOTS: usize = 1024;

/// A parent, its state, and a child.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge(pub(super) ElementId, pub(super) StateId, pub(super) ElementId);

/// What comes of a step that is valid.
#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub(super) state: StateId,
    /// Whether the parent may end there.
    pub(super) may_end: bool,
    /// What the child may hold.
    pub(super) content: ContentClass,
    /// Whether the child's attributes need a check even if its tag gives none.
    pub(super) needs_attributes: bool,
}

pub(super) struct Transitions(Box<[Option<(Edge, Landing)>; SLOTS]>);

impl Transitions {
    pub(super) fn new() -> Self {
        Self(Box::new([None; SLOTS]))
    }

    #[inline(always)]
    pub(super) fn get(&self, step: Edge) -> Option<Landing> {
        self.0[slot(step)].filter(|(known, _)| *known == step).map(|(_, landing)| landing)
    }

    pub(super) fn insert(&mut self, step: Edge, landing: Landing) {
        self.0[slot(step)] = Some((step, landing));
    }
}

/// Steps that share a slot only push each other out, so the hash need not resist a hostile choice.
#[inline(always)]
fn slot(Edge(parent, state, child): Edge) -> usize {
    let mixed = parent.index().wrapping_mul(97).wrapping_add(state.index().wrapping_mul(389));
    mixed.wrapping_add(child.index()) % SLOTS
}
