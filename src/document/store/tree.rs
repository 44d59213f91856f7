//! The nodes of both subsets, in one list in the order of reading.
//!
//! The list runs: `START`, the internal subset, `DIVIDER`, the external subset. A node's
//! descendants follow it, and an end mark follows them, so no edit has to visit its ancestors.

use std::{fmt, iter, mem};

use foldhash::{HashMap, HashSet};

use super::order::{Key, Order};
use crate::document::markup::Markup;
use crate::text::work;

/// Which of a DTD's two subsets something is in. It displays as `internal` or `external`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subset {
    /// Between the brackets of the DOCTYPE, or read through a reference there.
    Internal,
    /// In what the DOCTYPE's system id names, or in a bare subset.
    External,
}

impl Subset {
    /// The marks before and after its nodes.
    #[inline]
    pub(super) fn bounds(self) -> (Key, Key) {
        match self {
            Self::Internal => (Key::START, Key::DIVIDER),
            Self::External => (Key::DIVIDER, Key::START),
        }
    }
}

impl fmt::Display for Subset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Internal => "internal",
            Self::External => "external",
        })
    }
}

/// Counts the nodes as they are added. Unlike a key, it is not used again.
pub(super) type Serial = u32;

/// Where a new node goes.
#[derive(Clone, Copy)]
pub(in crate::document) enum Spot {
    EndOf(Subset),
    LastChildOf(Key),
    Before(Key),
    /// After the node and all that it holds.
    After(Key),
}

/// A node, or a mark.
#[derive(Clone)]
struct Entry {
    /// `None` for a mark, and for a key that is not in use.
    markup: Option<Markup>,
    serial: Serial,
    /// The section or reference around it, or `START` if there is none.
    parent: Key,
}

impl Entry {
    const MARK: Self = Self { markup: None, serial: 0, parent: Key::START };
}

/// The most entries in a table that grows in long strides.
const SHORT: usize = 1 << 15;

#[derive(Clone)]
pub(super) struct Tree {
    order: Order,
    /// By key.
    entries: Vec<Entry>,
    // Few nodes have either of these two, so they take no room in an entry.
    /// For each node that has or has had descendants, the mark after them.
    ends: HashMap<Key, Key>,
    /// The nodes that no longer are, or no longer hold, what was read.
    edited: HashSet<Key>,
    next_serial: Serial,
}

impl Default for Tree {
    fn default() -> Self {
        let (entries, ends, edited) =
            (vec![Entry::MARK; 2], HashMap::default(), HashSet::default());
        Self { order: Order::new(), entries, ends, edited, next_serial: 0 }
    }
}

impl Tree {
    /// The markup at `key`, unless that is a mark or is not in use.
    #[inline]
    pub(super) fn markup(&self, key: Key) -> Option<&Markup> {
        self.entries.get(key.index())?.markup.as_ref()
    }

    pub(super) fn markup_mut(&mut self, key: Key) -> Option<&mut Markup> {
        self.entries[key.index()].markup.as_mut()
    }

    pub(super) fn serial(&self, key: Key) -> Serial {
        self.entries[key.index()].serial
    }

    /// The serial that the next node will get.
    pub(super) fn next_serial(&self) -> Serial {
        self.next_serial
    }

    /// Uses up a serial.
    #[inline]
    pub(super) fn take_serial(&mut self) -> Serial {
        let serial = self.next_serial;
        self.next_serial = serial.wrapping_add(1);
        serial
    }

    #[inline]
    pub(super) fn parent(&self, key: Key) -> Option<Key> {
        Some(self.entries[key.index()].parent).filter(|&parent| parent != Key::START)
    }

    /// The node or mark after `key`.
    #[inline]
    pub(super) fn next(&self, key: Key) -> Key {
        work::record(0);
        self.order.next(key)
    }

    /// The node or mark after `key` and all that it holds.
    #[inline]
    pub(super) fn after(&self, key: Key) -> Key {
        let may_hold = matches!(self.markup(key), Some(Markup::Section(_) | Markup::Reference(_)));
        let end = if may_hold { self.ends.get(&key) } else { None };
        self.next(end.copied().unwrap_or(key))
    }

    /// A number that is greater for a later node. It holds until the next insertion.
    #[inline]
    pub(super) fn rank(&self, key: Key) -> u64 {
        self.order.rank(key)
    }

    pub(super) fn subset(&self, key: Key) -> Subset {
        if self.rank(key) < self.rank(Key::DIVIDER) { Subset::Internal } else { Subset::External }
    }

    pub(super) fn is_edited(&self, key: Key) -> bool {
        self.edited.contains(&key)
    }

    pub(super) fn set_edited(&mut self, key: Key) {
        self.edited.insert(key);
    }

    /// Adds a node at the end of `subset`. Its `parent` is one that has yet to be closed.
    #[inline]
    pub(super) fn push(&mut self, subset: Subset, parent: Option<Key>, markup: Markup) -> Key {
        self.add_node(subset.bounds().1, parent.unwrap_or(Key::START), markup)
    }

    /// Ends the descendants of `key`, which are all that was pushed after it.
    pub(super) fn close(&mut self, key: Key) {
        let end = self.add(self.subset(key).bounds().1, Entry::MARK);
        self.ends.insert(key, end);
    }

    pub(super) fn insert(&mut self, spot: Spot, markup: Markup) -> Key {
        let (next, parent) = match spot {
            Spot::EndOf(subset) => (subset.bounds().1, Key::START),
            Spot::LastChildOf(parent) => (self.end_mark(parent), parent),
            Spot::Before(sibling) => (sibling, self.entries[sibling.index()].parent),
            Spot::After(sibling) => (self.after(sibling), self.entries[sibling.index()].parent),
        };
        self.add_node(next, parent, markup)
    }

    /// Removes a node that has no children left, and returns its markup.
    pub(super) fn remove(&mut self, key: Key) -> Option<Markup> {
        let entry = mem::replace(&mut self.entries[key.index()], Entry::MARK);
        self.order.remove(key);
        self.edited.remove(&key);
        if let Some(end) = self.ends.remove(&key) {
            self.order.remove(end);
        }
        entry.markup
    }

    /// Puts `markup` in a node that has no children left.
    pub(super) fn replace(&mut self, key: Key, markup: Markup) {
        self.entries[key.index()].markup = Some(markup);
        if let Some(end) = self.ends.remove(&key) {
            self.order.remove(end);
        }
    }

    /// Makes all the nodes those of the internal subset.
    pub(super) fn make_internal(&mut self) {
        self.order.move_before(Key::DIVIDER, Key::START);
    }

    /// Gives back the spare room of a long table.
    pub(super) fn trim(&mut self) {
        if self.entries.capacity() > SHORT {
            self.entries.shrink_to_fit();
            self.order.shrink_to_fit();
        }
    }

    /// The mark after the descendants of `key`, which is added if there is none.
    fn end_mark(&mut self, key: Key) -> Key {
        if let Some(&end) = self.ends.get(&key) {
            return end;
        }
        let end = self.add(self.next(key), Entry::MARK);
        self.ends.insert(key, end);
        end
    }

    #[inline]
    fn add_node(&mut self, next: Key, parent: Key, markup: Markup) -> Key {
        let serial = self.take_serial();
        self.add(next, Entry { markup: Some(markup), serial, parent })
    }

    #[inline]
    fn add(&mut self, next: Key, entry: Entry) -> Key {
        let key = self.order.insert_before(next);
        if let Some(unused) = self.entries.get_mut(key.index()) {
            *unused = entry;
        } else {
            if self.entries.len() == self.entries.capacity() {
                self.grow();
            }
            self.entries.push(entry);
        }
        key
    }

    /// Grows eightfold while short: entries are large, so moving them costs more than room that is
    /// never touched.
    #[cold]
    fn grow(&mut self) {
        let length = self.entries.len();
        self.entries.reserve_exact(if length * 8 <= SHORT { length * 7 } else { length });
    }

    /// Each node's markup with its subset and its depth, which together settle the tree's shape.
    fn outline(&self) -> impl Iterator<Item = (&Markup, Subset, usize)> {
        let keys = iter::successors(Some(Key::START), |&key| {
            Some(self.next(key)).filter(|&next| next != Key::START)
        });
        let mut ancestors = Vec::new();
        keys.filter_map(move |key| {
            let markup = self.markup(key)?;
            while ancestors.pop_if(|last| Some(*last) != self.parent(key)).is_some() {}
            ancestors.push(key);
            Some((markup, self.subset(key), ancestors.len()))
        })
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.outline().eq(other.outline())
    }
}
