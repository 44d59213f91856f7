//! The automata of a schema that have been asked for.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Automaton;
use crate::schema::id::ElementId;

/// It keeps a bounded number of transitions, so that a loop over the elements of a hostile DTD
/// does not gather all that it makes.
pub(in crate::schema) struct AutomatonCache {
    /// By element. `None` records that the automaton is too large to make.
    slots: Box<[OnceLock<Option<Automaton>>]>,
    /// How many more transitions may be kept.
    room: AtomicUsize,
}

impl AutomatonCache {
    pub(in crate::schema) fn new(elements: usize, room: usize) -> Self {
        Self { slots: vec![OnceLock::new(); elements].into(), room: room.into() }
    }

    pub(in crate::schema) fn get_or_make(
        &self,
        element: ElementId,
        make: impl FnOnce() -> Option<Automaton>,
    ) -> Option<Automaton> {
        let slot = &self.slots[element.index()];
        if let Some(kept) = slot.get() {
            return kept.clone();
        }
        let made = make();
        let size = made.as_ref().map_or(0, Automaton::transition_count);
        let take = |room: usize| room.checked_sub(size);
        if self.room.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).is_ok() {
            slot.get_or_init(|| made.clone());
        }
        made
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_automaton_is_made_once_while_there_is_room() {
        let (cache, mut made) = (AutomatonCache::new(3, 5), [0; 3]);
        let sizes = [Some(3), Some(3), None];
        for (element, size) in [0, 1, 2, 0, 1, 2].map(|element| (element, sizes[element])) {
            let automaton = cache.get_or_make(ElementId::new(element), || {
                made[element] += 1;
                size.map(|size| Automaton::any_order((0..size).map(ElementId::new).collect()))
            });
            assert_eq!(automaton.map(|it| it.transition_count()), size);
        }
        assert_eq!(made, [1, 2, 1]);
    }
}
