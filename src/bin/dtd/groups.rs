//! Grouping without losing the order.

use std::collections::HashMap;
use std::hash::Hash;

/// The items of each key, with the keys in the order in which they first come.
pub(crate) fn in_order<K: Clone + Eq + Hash, T>(
    items: impl IntoIterator<Item = (K, T)>,
) -> Vec<(K, Vec<T>)> {
    let (mut groups, mut numbers) = (Vec::new(), HashMap::new());
    for (key, item) in items {
        let number = *numbers.entry(key).or_insert_with_key(|key| {
            groups.push((key.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[number].1.push(item);
    }
    groups
}
