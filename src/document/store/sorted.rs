//! Things in a tree, kept in the order of reading.
//!
//! A `BTreeSet` will not do: a rank is looked up in the tree, and changes as that is edited, though
//! the order of two things never does.

use smallvec::{SmallVec, smallvec};

use super::order::Key;
use super::tree::Tree;
use crate::text::work;

/// A node, or a part of one.
pub(super) trait Ranked: Copy {
    /// The rank of its node, and then its place in that.
    fn rank(self, tree: &Tree) -> (u64, u32);
}

impl Ranked for Key {
    fn rank(self, tree: &Tree) -> (u64, u32) {
        (tree.rank(self), 0)
    }
}

/// The most items in one run, and so the most that an edit moves.
const LONGEST_RUN: usize = 128;

#[derive(Clone)]
pub(super) struct Sorted<T> {
    /// The items, cut into runs, none of which is empty. Two items need no allocation.
    runs: SmallVec<[SmallVec<[T; 2]>; 1]>,
}

impl<T: Ranked> Sorted<T> {
    pub(super) fn new() -> Self {
        Self { runs: SmallVec::new() }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = T> + Clone {
        self.runs.iter().flatten().copied()
    }

    pub(super) fn first(&self) -> Option<T> {
        self.iter().next()
    }

    /// The last of the items at the front for which `holds`.
    pub(super) fn last_while(&self, holds: impl Fn(T) -> bool) -> Option<T> {
        let run = self.runs[..self.runs.partition_point(|run| holds(run[0]))].last()?;
        run[..run.partition_point(|&item| holds(item))].last().copied()
    }

    /// Adds `item`, unless it is here already.
    pub(super) fn insert(&mut self, tree: &Tree, item: T) {
        let Some((number, found)) = self.search(tree, item) else {
            return self.runs.push(smallvec![item]);
        };
        let (run, Err(at)) = (&mut self.runs[number], found) else { return };
        work::record(run.len() - at);
        run.insert(at, item);
        if run.len() > LONGEST_RUN {
            let second_half = run.drain(LONGEST_RUN / 2..).collect();
            work::record(self.runs.len() - number);
            self.runs.insert(number + 1, second_half);
        }
    }

    /// Takes out `item`, which must still be in the tree.
    pub(super) fn remove(&mut self, tree: &Tree, item: T) {
        let Some((number, Ok(at))) = self.search(tree, item) else { return };
        work::record(self.runs[number].len() - at);
        self.runs[number].remove(at);
        if self.runs[number].is_empty() {
            work::record(self.runs.len() - number);
            self.runs.remove(number);
        }
    }

    /// The run that `item` belongs in, if there are any, and where it is or would be there.
    fn search(&self, tree: &Tree, item: T) -> Option<(usize, Result<usize, usize>)> {
        let rank = item.rank(tree);
        let number = self.runs.partition_point(|run| run[0].rank(tree) <= rank).saturating_sub(1);
        Some((number, self.runs.get(number)?.binary_search_by_key(&rank, |it| it.rank(tree))))
    }
}
