//! The attributes of every element. Section 3.3: the lists of an element are merged, and the first
//! definition of a name is binding.

use std::ops::Range;
use std::sync::OnceLock;

use foldhash::HashMap;

use super::id::ElementId;
use crate::decl::attlist::{AttlistDecl, AttributeDef};
use crate::location::Location;

/// Numbers the binding definitions, one element after another.
pub(super) type AttributeIndex = usize;

/// One attribute definition, as it is written.
#[derive(Clone, Copy)]
pub(super) struct Definition<'d> {
    pub(super) list: &'d AttlistDecl<'d>,
    row: usize,
}

impl<'d> Definition<'d> {
    pub(super) fn get(&self) -> AttributeDef<'d> {
        AttributeDef { text: &self.list.text, row: &self.list.rows[self.row] }
    }

    pub(super) fn location(&self) -> Option<Location> {
        self.list.location_of(self.get().row)
    }
}

/// The same definition, and not only an equal one.
impl PartialEq for Definition<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::addr_eq(self.list, other.list) && self.row == other.row
    }
}

/// One attribute-list declaration.
#[derive(Clone, Copy)]
pub(super) struct Listed<'d> {
    pub(super) element: ElementId,
    pub(super) list: &'d AttlistDecl<'d>,
    /// Where its definitions start in `AttributeTable::bound_by`.
    first_row: usize,
}

#[derive(Clone)]
pub(super) struct AttributeTable<'d> {
    /// Every list, in order.
    lists: Vec<Listed<'d>>,
    /// By attribute index.
    binding: Vec<Definition<'d>>,
    /// By element id: the indices of its attributes.
    ranges: Vec<Range<AttributeIndex>>,
    /// For each definition as written, the one that binds its name.
    bound_by: Vec<AttributeIndex>,
    /// The indices, with each element's range sorted by name.
    by_name: OnceLock<Vec<AttributeIndex>>,
}

impl<'d> AttributeTable<'d> {
    /// Merges the `lists`, which are in order, for that many `elements`.
    pub(super) fn new(lists: Vec<(ElementId, &'d AttlistDecl<'d>)>, elements: usize) -> Self {
        let mut rows = 0;
        let lists = lists.into_iter().map(|(element, list)| {
            rows += list.rows.len();
            Listed { element, list, first_row: rows - list.rows.len() }
        });
        let mut table = Self {
            lists: lists.collect(),
            binding: Vec::with_capacity(rows),
            ranges: vec![0..0; elements],
            bound_by: vec![0; rows],
            by_name: OnceLock::new(),
        };
        table.merge();
        table
    }

    fn merge(&mut self) {
        let mut lists: Vec<_> = self.lists.iter().collect();
        lists.sort_by_key(|listed| listed.element);
        // The latest binding of each name. One before `start` is another element's, so the map
        // need not be cleared between elements.
        let mut latest = HashMap::<&str, Option<AttributeIndex>>::default();
        for same in lists.chunk_by(|a, b| a.element == b.element) {
            let start = self.binding.len();
            for &&Listed { list, first_row, .. } in same {
                for (row, attribute) in list.attributes().enumerate() {
                    let index = latest.entry(attribute.name()).or_default();
                    index.take_if(|index| *index < start);
                    self.bound_by[first_row + row] = *index.get_or_insert_with(|| {
                        self.binding.push(Definition { list, row });
                        self.binding.len() - 1
                    });
                }
            }
            self.ranges[same[0].element.index()] = start..self.binding.len();
        }
    }

    /// Every list, in order.
    pub(super) fn lists(&self) -> &[Listed<'d>] {
        &self.lists
    }

    /// Each definition in a list, with the index of the one that binds its name.
    pub(super) fn rows(
        &self,
        listed: Listed<'d>,
    ) -> impl Iterator<Item = (Definition<'d>, AttributeIndex)> {
        let Listed { list, first_row, .. } = listed;
        (0..list.rows.len())
            .map(move |row| (Definition { list, row }, self.bound_by[first_row + row]))
    }

    /// The attributes of `element`, in order.
    pub(super) fn of(&self, element: ElementId) -> Range<AttributeIndex> {
        self.ranges[element.index()].clone()
    }

    pub(super) fn get(&self, index: AttributeIndex) -> Definition<'d> {
        self.binding[index]
    }

    pub(super) fn find(&self, element: ElementId, name: &str) -> Option<AttributeIndex> {
        let name_of = |&index: &AttributeIndex| self.get(index).get().name();
        let by_name = self.by_name.get_or_init(|| {
            let mut indices: Vec<_> = (0..self.binding.len()).collect();
            for range in &self.ranges {
                indices[range.clone()].sort_unstable_by_key(name_of);
            }
            indices
        });
        let own = &by_name[self.of(element)];
        own.binary_search_by_key(&name, name_of).ok().map(|found| own[found])
    }
}
