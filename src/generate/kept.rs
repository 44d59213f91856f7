//! Which elements an output has.

use crate::schema::{Schema, SchemaElement};

/// The elements that `roots` can hold, then the undeclared ones that those name. And by element id,
/// the index of each among them.
pub(super) fn kept_elements<'s>(
    schema: &'s Schema<'s>,
    roots: Option<&[SchemaElement<'s>]>,
) -> (Vec<SchemaElement<'s>>, Vec<Option<usize>>) {
    let mut is_kept = vec![roots.is_none(); schema.elements().len()];
    for (element, _) in schema.reachable(roots.into_iter().flatten().copied()) {
        is_kept[element.id().index()] = true;
    }
    let is_kept = |element: &SchemaElement<'_>| is_kept[element.id().index()];
    let named = schema.undeclared().filter(|it| it.named_by().any(|parent| is_kept(&parent)));
    let kept: Vec<_> = schema.elements().filter(is_kept).chain(named).collect();
    let mut indices = vec![None; schema.elements().len() + schema.undeclared().len()];
    for (index, element) in kept.iter().enumerate() {
        indices[element.id().index()] = Some(index);
    }
    (kept, indices)
}
