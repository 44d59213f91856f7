//! A table from each name to the first thing that declares it. It holds no text: names are looked
//! up in the tree.

use std::hash::{BuildHasher, Hash};
use std::mem;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::sorted::{Ranked, Sorted};
use super::tree::Tree;

/// A declaration, or an attribute definition.
pub(super) trait Declares: Ranked + Eq + Hash {
    type Name<'a>: Copy + Eq + Hash;

    fn name(self, tree: &Tree) -> Self::Name<'_>;
}

#[derive(Clone)]
pub(super) struct Bindings<T> {
    hasher: RandomState,
    /// Hashed by name.
    firsts: HashTable<T>,
    /// For each first that has any, the others of its name. One takes over if the first goes.
    overridden: HashMap<T, Sorted<T>>,
}

impl<T: Declares> Bindings<T> {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        let firsts = HashTable::with_capacity(capacity);
        Self { hasher: RandomState::default(), firsts, overridden: HashMap::default() }
    }

    pub(super) fn first<'a>(&self, tree: &'a Tree, name: T::Name<'a>) -> Option<T> {
        self.firsts.find(self.hasher.hash_one(name), |it| it.name(tree) == name).copied()
    }

    pub(super) fn add(&mut self, tree: &Tree, mut item: T) {
        let (name, hash) = (item.name(tree), |it: &T| self.hasher.hash_one(it.name(tree)));
        let entry = self.firsts.entry(self.hasher.hash_one(name), |it| it.name(tree) == name, hash);
        let first = match entry {
            Entry::Occupied(first) => first.into_mut(),
            Entry::Vacant(vacant) => {
                vacant.insert(item);
                return;
            }
        };
        let mut others = self.overridden.remove(first).unwrap_or_else(Sorted::new);
        if item.rank(tree) < first.rank(tree) {
            mem::swap(first, &mut item);
        }
        others.insert(tree, item);
        self.overridden.insert(*first, others);
    }

    /// Takes out `item`, which must still be in the tree.
    pub(super) fn remove(&mut self, tree: &Tree, item: T) {
        let name = item.name(tree);
        let found = self.firsts.find_entry(self.hasher.hash_one(name), |it| it.name(tree) == name);
        let Ok(mut entry) = found else { return };
        let Some(mut others) = self.overridden.remove(entry.get()) else {
            entry.remove();
            return;
        };
        let first = entry.get_mut();
        if let Some(second) = others.first().filter(|_| *first == item) {
            *first = second;
            others.remove(tree, second);
        } else {
            others.remove(tree, item);
        }
        if others.first().is_some() {
            self.overridden.insert(*first, others);
        }
    }
}
