//! What follows from which type holds which: where a `Box` must go, and what has a `Default`.

use super::model::{is_optional, repeats};
use super::types::{Attribute, Child, Field, Holds, Item, Shape, TypeId, Types, Value};
use crate::decl::attlist::AttributeDefault;
use crate::decl::content::Occurrence;

/// A type of more bytes than this has its elements boxed. Otherwise `(a?, a?)`, with each `a` like
/// it in turn, would double at each level until no stack could hold it.
const LARGEST: usize = 64 << 10;

/// The size of a `String` or a `Vec`, which is near enough for any field that holds no type.
const FIELD_SIZE: usize = 24;

/// Boxes each element through which a type would contain itself. Groups are trees, so every cycle
/// has an element.
pub(super) fn add_boxes(types: &mut Types<'_>) {
    let components = components(&inline_graph(types));
    for id in 0..types.len() {
        box_elements(types, id, |held| components[held] == components[id]);
    }
    let (graph, mut sizes) = (inline_graph(types), vec![0; types.len()]);
    for id in post_order(&graph) {
        if size(types, id, &sizes) > LARGEST {
            box_elements(types, id, |held| sizes[held] > FIELD_SIZE);
        }
        sizes[id] = size(types, id, &sizes);
    }
}

/// For each type, whether its fields have defaults that make it valid.
pub(super) fn defaults(types: &Types<'_>) -> Vec<bool> {
    let required = |id| fields(types, id).iter().filter_map(required_type).collect();
    let graph: Vec<Vec<TypeId>> = (0..types.len()).map(required).collect();
    // A type that requires itself meets one that is not yet known, and so has none.
    let mut has_default = vec![false; types.len()];
    for id in post_order(&graph) {
        has_default[id] = matches!(&types[id].shape, Shape::Struct(it) if !it.is_invalid_by_default)
            && fields(types, id).iter().all(may_be_defaulted)
            && graph[id].iter().all(|&held| has_default[held]);
    }
    has_default
}

fn fields<'a, 's>(types: &'a Types<'s>, id: TypeId) -> &'a [Field<'s>] {
    match &types[id].shape {
        Shape::Struct(shape) => &shape.fields,
        _ => &[],
    }
}

fn required_type(field: &Field<'_>) -> Option<TypeId> {
    match field.holds {
        Holds::AttributeSet(id)
        | Holds::Child(Child {
            item: Item::Type(id) | Item::Boxed(id),
            occurrence: Occurrence::Once,
        }) => Some(id),
        _ => None,
    }
}

/// Whether `field` has a valid default, provided that its [`required_type`] has.
fn may_be_defaulted(field: &Field<'_>) -> bool {
    match field.holds {
        Holds::Attribute(Attribute { default: AttributeDefault::Required, value, .. }) => {
            value == Value::Text
        }
        Holds::Child(Child { occurrence, .. }) => is_optional(occurrence) || !repeats(occurrence),
        Holds::Ordered { may_be_empty, .. } => may_be_empty,
        Holds::Attribute(_) | Holds::AttributeSet(_) | Holds::Text | Holds::Mixed(_) => true,
    }
}

/// The type that `child` holds within itself, and not on the heap.
fn inline(child: Child<'_>) -> Option<TypeId> {
    match child.item {
        Item::Type(id) if !repeats(child.occurrence) => Some(id),
        _ => None,
    }
}

/// For each field or variant of a type, the type that it holds within itself.
fn members(types: &Types<'_>, id: TypeId) -> Vec<Option<TypeId>> {
    let of_field = |field: &Field<'_>| match field.holds {
        Holds::AttributeSet(id) => Some(id),
        Holds::Child(child) => inline(child),
        _ => None,
    };
    match &types[id].shape {
        Shape::Choice(choice) => choice.variants.iter().map(|it| inline(it.child)).collect(),
        _ => fields(types, id).iter().map(of_field).collect(),
    }
}

fn inline_graph(types: &Types<'_>) -> Vec<Vec<TypeId>> {
    (0..types.len()).map(|id| members(types, id).into_iter().flatten().collect()).collect()
}

fn size(types: &Types<'_>, id: TypeId, sizes: &[usize]) -> usize {
    let each = members(types, id).into_iter().map(|it| it.map_or(FIELD_SIZE, |held| sizes[held]));
    match types[id].shape {
        Shape::Choice(_) => each.max().unwrap_or(0),
        _ => each.fold(0, usize::saturating_add),
    }
}

fn box_elements(types: &mut Types<'_>, id: TypeId, is_chosen: impl Fn(TypeId) -> bool) {
    let chosen: Vec<_> = members(types, id)
        .into_iter()
        .map(|held| held.filter(|&held| types.is_element(held) && is_chosen(held)))
        .collect();
    for (index, held) in chosen.into_iter().enumerate() {
        match (&mut types[id].shape, held) {
            (Shape::Choice(it), Some(held)) => it.variants[index].child.item = Item::Boxed(held),
            (Shape::Struct(it), Some(held)) => {
                if let Holds::Child(child) = &mut it.fields[index].holds {
                    child.item = Item::Boxed(held);
                }
            }
            _ => {}
        }
    }
}

/// Every node, each after all that it leads to, except round a cycle.
fn post_order(graph: &[Vec<TypeId>]) -> Vec<TypeId> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; graph.len()]);
    for root in 0..graph.len() {
        let mut path = Vec::new();
        if !std::mem::replace(&mut is_seen[root], true) {
            path.push((root, graph[root].iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
                Some(&next) => path.push((next, graph[next].iter())),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

/// For each node, one that stands for its strongly connected component (Kosaraju's algorithm).
fn components(graph: &[Vec<TypeId>]) -> Vec<Option<TypeId>> {
    let mut holders = vec![Vec::new(); graph.len()];
    for (holder, held) in graph.iter().enumerate() {
        held.iter().for_each(|&held| holders[held].push(holder));
    }
    let mut components = vec![None; graph.len()];
    for leader in post_order(graph).into_iter().rev() {
        let mut pending = vec![leader];
        while let Some(node) = pending.pop() {
            if components[node].is_none() {
                components[node] = Some(leader);
                pending.extend(&holders[node]);
            }
        }
    }
    components
}
