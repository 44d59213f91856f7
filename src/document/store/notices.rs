//! What the reader told of a document's nodes: its warnings, or the references that it skipped.

use std::collections::{BTreeMap, BTreeSet};

use super::tree::Serial;
use crate::text::work;

/// Sorts notices in the order of reading. One that is put in front gets a negative number.
type Number = i64;

#[derive(Clone)]
pub(super) struct Notices<T> {
    in_order: BTreeMap<Number, T>,
    /// The node that each is about, so that a removal finds its notices without a search.
    by_node: BTreeSet<(Serial, Number)>,
}

impl<T> Default for Notices<T> {
    fn default() -> Self {
        Self { in_order: BTreeMap::new(), by_node: BTreeSet::new() }
    }
}

impl<T: Clone> Notices<T> {
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.in_order.values()
    }

    /// Those about one node, in order.
    pub(super) fn about(&self, node: Serial) -> impl DoubleEndedIterator<Item = &T> {
        self.numbers(node).filter_map(|number| self.in_order.get(&number))
    }

    pub(super) fn push(&mut self, node: Serial, notice: T) {
        let number = self.in_order.last_key_value().map_or(0, |(last, _)| last + 1);
        self.insert(number, node, notice);
    }

    /// Puts copies of `others` in front. `adapt` says what each becomes, and may leave it out.
    pub(super) fn prepend(
        &mut self,
        others: &Self,
        adapt: impl Fn(Serial, T) -> Option<(Serial, T)>,
    ) {
        let own_first = self.in_order.first_key_value().map_or(0, |(&first, _)| first);
        let others_end = others.in_order.last_key_value().map_or(0, |(last, _)| last + 1);
        for &(node, number) in &others.by_node {
            if let Some((node, notice)) = adapt(node, others.in_order[&number].clone()) {
                self.insert(own_first - others_end + number, node, notice);
            }
        }
    }

    /// Drops those about one node.
    pub(super) fn forget(&mut self, node: Serial) {
        for number in self.numbers(node).collect::<Vec<_>>() {
            work::record(0);
            self.by_node.remove(&(node, number));
            self.in_order.remove(&number);
        }
    }

    fn numbers(&self, node: Serial) -> impl DoubleEndedIterator<Item = Number> {
        self.by_node.range((node, Number::MIN)..=(node, Number::MAX)).map(|&(_, number)| number)
    }

    fn insert(&mut self, number: Number, node: Serial, notice: T) {
        self.in_order.insert(number, notice);
        self.by_node.insert((node, number));
    }
}
