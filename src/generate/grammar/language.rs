//! What a schema language may change while a grammar is made.

use super::parts::Attribute;
use super::pattern::Pattern;
use crate::generate::warning::Warnings;
use crate::schema::{ElementId, SchemaAttribute, SchemaElement};

/// The defaults change nothing.
pub(in crate::generate) trait Language {
    /// Whether `#PCDATA` is a pattern, and not a property of the element.
    const HAS_TEXT_PATTERN: bool = true;

    /// What to have in place of a content model that the language does not allow. `index_of` gives
    /// the index of an element in the grammar.
    fn replacement_model(
        _element: SchemaElement<'_>,
        _index_of: &impl Fn(ElementId) -> usize,
        _warnings: &mut Warnings,
    ) -> Option<Pattern> {
        None
    }

    /// Changes or removes those `attributes` of one element that the language does not allow.
    fn fit_attributes<'s>(
        _attributes: &mut [(SchemaAttribute<'s>, Option<Attribute<'s>>)],
        _warnings: &mut Warnings,
    ) {
    }
}
