//! A circular list that tells in constant time which of two members comes first.
//!
//! Each member has a label, and labels rise around the circle. A new member takes a label between
//! those of its neighbours. If there is none, the next few are spread out first, which costs
//! amortised logarithmic time. This is the first algorithm of Dietz and Sleator's "Two Algorithms
//! for Maintaining Order in a List".

use crate::text::work;

/// Names a member for as long as it is in the list. After that, it is used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::document) struct Key(u32);

impl Key {
    /// The member from which ranks are counted. It is in every list.
    pub(super) const START: Self = Self(0);
    /// Also in every list. It starts half-way round, so that two runs can grow at their ends.
    pub(super) const DIVIDER: Self = Self(1);

    /// Keys are dense, so they can index a table.
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The most by which a new label exceeds the one before. If it always took the middle of the gap,
/// adding at the end would use up the labels after 63 members; this way it takes 2³¹.
const STRIDE: u64 = 1 << 32;

#[derive(Clone, Copy)]
struct Link {
    previous: Key,
    next: Key,
    label: u64,
}

#[derive(Clone)]
pub(super) struct Order {
    /// By key.
    links: Vec<Link>,
    /// The keys of the members that were removed.
    unused: Vec<Key>,
}

impl Order {
    pub(super) fn new() -> Self {
        let link = |other, label| Link { previous: other, next: other, label };
        Self { links: vec![link(Key::DIVIDER, 0), link(Key::START, 1 << 63)], unused: Vec::new() }
    }

    #[inline]
    pub(super) fn next(&self, key: Key) -> Key {
        self.links[key.index()].next
    }

    #[inline]
    pub(super) fn previous(&self, key: Key) -> Key {
        self.links[key.index()].previous
    }

    /// A number that is greater for a later member. It holds until the next insertion.
    #[inline]
    pub(super) fn rank(&self, key: Key) -> u64 {
        self.label(key).wrapping_sub(self.label(Key::START))
    }

    /// Adds a member just before `next`.
    #[inline]
    pub(super) fn insert_before(&mut self, next: Key) -> Key {
        let key = self.unused.pop().unwrap_or_else(|| {
            self.links.push(Link { previous: next, next, label: 0 });
            Key(self.links.len() as u32 - 1)
        });
        self.link(key, next);
        key
    }

    /// Moves a member to just before `next`, which is another.
    pub(super) fn move_before(&mut self, key: Key, next: Key) {
        self.unlink(key);
        self.link(key, next);
    }

    pub(super) fn remove(&mut self, key: Key) {
        self.unlink(key);
        self.unused.push(key);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.links.shrink_to_fit();
    }

    #[inline]
    fn label(&self, key: Key) -> u64 {
        self.links[key.index()].label
    }

    /// How far the labels rise from one member to another. To itself, that is the whole circle.
    #[inline]
    fn gap(&self, from: Key, to: Key) -> u64 {
        if from == to { u64::MAX } else { self.label(to).wrapping_sub(self.label(from)) }
    }

    #[inline]
    fn link(&mut self, key: Key, next: Key) {
        let previous = self.previous(next);
        if self.gap(previous, next) < 2 {
            self.spread_after(previous);
        }
        let label = self.label(previous).wrapping_add(STRIDE.min(self.gap(previous, next) / 2));
        self.links[key.index()] = Link { previous, next, label };
        self.links[previous.index()].next = key;
        self.links[next.index()].previous = key;
    }

    fn unlink(&mut self, key: Key) {
        let Link { previous, next, .. } = self.links[key.index()];
        self.links[previous.index()].next = next;
        self.links[next.index()].previous = previous;
    }

    /// Finds the fewest steps from `first` over which the labels rise by more than the square of
    /// their number, and makes those steps equal. Keys have 32 bits, so the whole circle will do.
    #[cold]
    fn spread_after(&mut self, first: Key) {
        let (mut steps, mut last) = (1, self.next(first));
        while self.gap(first, last) <= steps * steps {
            (steps, last) = (steps + 1, self.next(last));
        }
        work::record(steps as usize);
        let (step, mut key) = (self.gap(first, last) / steps, first);
        for _ in 1..steps {
            let label = self.label(key).wrapping_add(step);
            key = self.next(key);
            self.links[key.index()].label = label;
        }
    }
}
