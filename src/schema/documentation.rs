//! The documentation of elements and attributes, from the comments that belong to their
//! declarations.

use foldhash::HashMap;

use super::attribute_table::{AttributeIndex, AttributeTable};
use super::element_table::ElementTable;
use super::id::ElementId;
use crate::document::{Document, Markup, attach};

/// The documentation of each element and attribute that has some.
#[derive(Clone, Default)]
pub(super) struct Documentation {
    elements: HashMap<ElementId, String>,
    attributes: HashMap<AttributeIndex, String>,
}

impl Documentation {
    pub(super) fn new(
        document: &Document,
        elements: &ElementTable<'_>,
        attributes: &AttributeTable<'_>,
    ) -> Self {
        let (attached, mut all) = (attach(document.children()), Self::default());
        // The tables have the declarations in the document's order.
        let (mut declarations, mut lists) =
            (elements.declarations().iter(), attributes.lists().iter());
        for node in document {
            let commentary = attached.get(&node.id());
            match node.markup() {
                Markup::Element(_) => {
                    let first = declarations.next().filter(|&&it| elements.is_first(it));
                    let text = commentary.map(|it| it.text()).filter(|text| !text.is_empty());
                    all.elements.extend(first.map(|it| it.id).zip(text));
                }
                Markup::Attlist(list) => {
                    let Some((&listed, commentary)) = lists.next().zip(commentary) else {
                        continue;
                    };
                    let binding = attributes
                        .rows(listed)
                        .filter(|&(row, index)| attributes.get(index) == row);
                    let indices: HashMap<_, _> =
                        binding.map(|(row, index)| (row.get().name(), index)).collect();
                    let shares = commentary.share_out(list, indices.keys().copied());
                    all.attributes
                        .extend(shares.into_iter().map(|(name, text)| (indices[name], text)));
                }
                _ => {}
            }
        }
        all
    }

    pub(super) fn of_element(&self, id: ElementId) -> Option<&str> {
        self.elements.get(&id).map(String::as_str)
    }

    pub(super) fn of_attribute(&self, index: AttributeIndex) -> Option<&str> {
        self.attributes.get(&index).map(String::as_str)
    }
}
