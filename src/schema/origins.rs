//! The document's record of which parameter entity gave what, in terms of the merged view.

use std::ops::Range;
use std::ptr;

use foldhash::HashMap;

use crate::decl::attlist::AttributeDef;
use crate::document::{DeclKind, Document, Markup};

/// The runs in the binding declaration of `element`.
pub(super) fn of_particles<'d>(
    document: &'d Document,
    element: &str,
) -> impl Iterator<Item = (&'d str, Range<usize>)> + Clone + use<'d> {
    let node = document.find(DeclKind::Element, element);
    let runs = node.map_or(&[][..], |node| document.origins().runs(node.id()));
    runs.iter().map(|run| (&*run.entity, run.range.clone()))
}

/// The runs in the lists of `element`, as ranges of its `binding` definitions.
pub(super) fn of_attributes<'d>(
    document: &'d Document,
    element: &str,
    binding: impl Iterator<Item = AttributeDef<'d>>,
) -> Vec<(&'d str, Range<usize>)> {
    let indices: HashMap<_, _> = binding.map(|it| ptr::from_ref(it.row)).zip(0..).collect();
    let mut found = Vec::new();
    for &id in document.origins().lists_of(element) {
        let Some(Markup::Attlist(list)) = document.node(id).map(|it| it.markup()) else { continue };
        // Each row that binds its name, with its index among the element's attributes.
        let rows = list.rows.iter().enumerate();
        let bound: Vec<(usize, usize)> =
            rows.filter_map(|(row, it)| Some((row, *indices.get(&ptr::from_ref(it))?))).collect();
        for run in document.origins().runs(id) {
            let from = |start: usize| bound.partition_point(|&(row, _)| row < start);
            let inside = &bound[from(run.range.start)..from(run.range.end)];
            if let Some(&(_, first)) = inside.first() {
                found.push((&*run.entity, first..first + inside.len()));
            }
        }
    }
    found
}
