//! Which elements may hold which: parents, roots and reach.
//!
//! `ANY` holds every declared element. Those edges are never stored, as they would be quadratic.

use std::mem;

use super::element_table::ElementTable;
use super::id::ElementId;

#[derive(Clone)]
pub(super) struct Parents {
    /// Each child with a parent that names it, sorted, without repeats.
    named: Vec<(ElementId, ElementId)>,
    /// The elements whose content is `ANY`.
    any: Vec<ElementId>,
}

impl Parents {
    pub(super) fn new(elements: &ElementTable<'_>) -> Self {
        let mut named = Vec::new();
        for parent in elements.declared() {
            named.extend(elements.model(parent).names().map(|(child, _)| (child, parent)));
        }
        named.sort_unstable();
        named.dedup();
        Self { named, any: elements.declared().filter(|&id| elements.is_any(id)).collect() }
    }

    /// The elements whose models name `child`, in the order of declaration.
    pub(super) fn naming(
        &self,
        child: ElementId,
    ) -> impl ExactSizeIterator<Item = ElementId> + Clone {
        let start = self.named.partition_point(|&(it, _)| it < child);
        let end = self.named.partition_point(|&(it, _)| it <= child);
        self.named[start..end].iter().map(|&(_, parent)| parent)
    }

    /// The elements that may hold every declared one.
    pub(super) fn of_all(&self) -> &[ElementId] {
        &self.any
    }
}

/// The declared elements that `roots` lead to, nearest first, each with its depth.
pub(super) fn reachable(
    elements: &ElementTable<'_>,
    roots: impl Iterator<Item = ElementId>,
) -> Vec<(ElementId, usize)> {
    Descent::new(elements, true).from(roots)
}

/// The elements that no other names, and the first of each cycle that nothing outside it names.
pub(super) fn roots(elements: &ElementTable<'_>) -> Vec<ElementId> {
    // An element that no earlier one reaches is a root unless a later one of those does.
    let mut roots: Vec<_> = elements.declared().collect();
    for _ in 0..2 {
        let mut descent = Descent::new(elements, false);
        roots.retain(|&root| !descent.from([root]).is_empty());
        roots.reverse();
    }
    roots
}

/// A breadth-first search that can be taken up again from other elements.
struct Descent<'s> {
    elements: &'s ElementTable<'s>,
    /// By id, for the declared elements.
    unseen: Vec<bool>,
    /// Whether the next `ANY` leads on. After one has, all elements are seen.
    follows_any: bool,
}

impl<'s> Descent<'s> {
    fn new(elements: &'s ElementTable<'s>, follows_any: bool) -> Self {
        Self { elements, unseen: vec![true; elements.declared().len()], follows_any }
    }

    /// What can be reached from `starts` and was not seen before, with its depth.
    fn from(&mut self, starts: impl IntoIterator<Item = ElementId>) -> Vec<(ElementId, usize)> {
        let elements = self.elements;
        let mut see = |id: ElementId, depth| {
            self.unseen.get_mut(id.index()).is_some_and(mem::take).then_some((id, depth))
        };
        let mut found: Vec<_> = starts.into_iter().filter_map(|start| see(start, 0)).collect();
        let mut next = 0;
        while let Some(&(parent, depth)) = found.get(next) {
            if elements.is_any(parent) && mem::take(&mut self.follows_any) {
                found.extend(elements.declared().filter_map(|child| see(child, depth + 1)));
            }
            let children = elements.model(parent).names();
            found.extend(children.filter_map(|(child, _)| see(child, depth + 1)));
            next += 1;
        }
        found
    }
}
