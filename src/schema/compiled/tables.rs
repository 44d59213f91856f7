//! The rules of a whole DTD, and finding one by name.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::OnceLock;

use foldhash::HashSet;
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::attribute::{AttributeId, AttributeRule};
use super::element::{ContentClass, ElementRule};
use crate::decl::attlist::{AttributeDef, AttributeType, DefaultKind};
use crate::decl::content::Content;
use crate::document::{Document, Markup, Subset};
use crate::schema::model::Model;
use crate::schema::{Automaton, ElementId, Schema, SchemaElement};

/// What an automaton may count for: this for each node of its model, and beyond that a share of
/// [`Automaton::DEFAULT_LIMIT`]. So all of a DTD's together take linear room, and whether one fits
/// does not depend on which others have been made.
const AUTOMATON_ROOM_PER_NODE: usize = 64;

/// A list of values up to this long is searched from end to end. A longer one is sorted.
const SHORT_LIST: usize = 8;

#[derive(Default)]
pub(crate) struct Compiled {
    /// By [`ElementId`], as a [`Schema`] numbers them.
    elements: Vec<ElementRule>,
    /// By [`AttributeId`].
    attributes: Vec<AttributeRule>,
    /// The names, defaults and listed values of the attributes.
    text: String,
    /// Where each listed value is in `text`.
    listed: Vec<Range<usize>>,
    element_index: HashTable<ElementId>,
    /// For each element, an index of its attributes by name. Most are never needed.
    attribute_indexes: Vec<OnceLock<HashTable<AttributeId>>>,
    hasher: RandomState,
    /// The nodes of all content models together.
    nodes: usize,
}

impl Compiled {
    /// Compiles `document`, in time proportional to its size. No automaton is made yet.
    pub(crate) fn new(document: &Document) -> Self {
        let (schema, internal) = (Schema::new(document), Internal::new(document));
        let mut compiled = Self::default();
        for element in schema.elements().chain(schema.undeclared()) {
            compiled.add_element(element, &internal);
        }
        let Self { elements, hasher, element_index, .. } = &mut compiled;
        let hash = |id: &ElementId| hasher.hash_one(&*elements[id.index()].name);
        element_index.reserve(elements.len(), hash);
        for id in (0..elements.len()).map(ElementId::new) {
            element_index.insert_unique(hash(&id), id, hash);
        }
        compiled
    }

    fn add_element(&mut self, element: SchemaElement<'_>, internal: &Internal) {
        let first = self.attributes.len() as AttributeId;
        for attribute in element.attributes() {
            self.add_attribute(attribute.definition(), internal);
        }
        let attributes = first..self.attributes.len() as AttributeId;
        let those = |wanted: fn(&AttributeRule) -> bool| -> Box<[AttributeId]> {
            attributes.clone().filter(|&id| wanted(self.attribute(id))).collect()
        };
        let defaulted = those(AttributeRule::has_default);
        let defaults = defaulted.iter().map(|&id| self.attribute(id));
        let refers = |rule: &AttributeRule| {
            use AttributeType::{Entities, Entity, Idref, Idrefs};
            matches!(rule.kind, Idref | Idrefs | Entity | Entities)
        };
        let model = element.model();
        let rule = ElementRule {
            name: element.name().into(),
            content: match element.content() {
                None => ContentClass::Undeclared,
                Some(Content::Any) => ContentClass::Any,
                Some(Content::Empty) => ContentClass::Empty,
                Some(Content::Mixed(_)) => ContentClass::Mixed,
                Some(Content::Children(_)) => ContentClass::Children,
            },
            external: !internal.holds(element.name()),
            defaults_cost: defaults.clone().map(AttributeRule::default_cost).sum(),
            has_referring_default: defaults.clone().any(refers),
            required: those(|rule| rule.default == DefaultKind::Required),
            defaulted,
            attributes,
            model: (model.nodes.into(), model.ids.into()),
            automaton: OnceLock::new(),
        };
        self.nodes += model.nodes.len();
        self.elements.push(rule);
        self.attribute_indexes.push(OnceLock::new());
    }

    fn add_attribute(&mut self, definition: AttributeDef<'_>, internal: &Internal) {
        let Self { text, listed, .. } = self;
        let mut keep = |part: &str| {
            text.push_str(part);
            text.len() - part.len()..text.len()
        };
        let (name, first) = (keep(definition.name()), listed.len());
        let value = keep(definition.default().value().unwrap_or_default());
        listed.extend(definition.values().map(keep));
        if listed.len() - first > SHORT_LIST {
            listed[first..].sort_unstable_by_key(|range| &text[range.clone()]);
        }
        self.attributes.push(AttributeRule {
            name,
            value,
            listed: first..listed.len(),
            kind: definition.attribute_type(),
            default: definition.row.default,
            external: !internal.holds(definition.text),
        });
    }

    /// The element `name`, if the DTD declares or mentions it.
    #[inline]
    pub(crate) fn find_element(&self, name: &str) -> Option<ElementId> {
        let is_it = |id: &ElementId| *self.element(*id).name == *name;
        self.element_index.find(self.hasher.hash_one(name), is_it).copied()
    }

    /// The attribute `name` of `element`.
    pub(crate) fn find_attribute(&self, element: ElementId, name: &str) -> Option<AttributeId> {
        let index = self.attribute_indexes[element.index()].get_or_init(|| {
            let ids = self.element(element).attributes.clone();
            let hash = |id: &AttributeId| self.hasher.hash_one(self.attribute_name(*id));
            let mut index = HashTable::with_capacity(ids.len());
            ids.for_each(|id| _ = index.insert_unique(hash(&id), id, hash));
            index
        });
        index.find(self.hasher.hash_one(name), |&id| self.attribute_name(id) == name).copied()
    }

    #[inline(always)]
    pub(crate) fn element(&self, id: ElementId) -> &ElementRule {
        &self.elements[id.index()]
    }

    /// The names of the declared elements.
    pub(crate) fn declared_names(&self) -> impl Iterator<Item = &str> {
        let declared = self.elements.iter().filter(|it| it.content != ContentClass::Undeclared);
        declared.map(|element| &*element.name)
    }

    #[inline(always)]
    pub(crate) fn attribute(&self, id: AttributeId) -> &AttributeRule {
        &self.attributes[id as usize]
    }

    #[inline]
    pub(crate) fn attribute_name(&self, id: AttributeId) -> &str {
        &self.text[self.attribute(id).name.clone()]
    }

    /// The attribute's default value, which is empty if it has none.
    #[inline]
    pub(crate) fn default_value(&self, id: AttributeId) -> &str {
        &self.text[self.attribute(id).value.clone()]
    }

    /// The values that the type of `rule` lists.
    pub(crate) fn listed_values(
        &self,
        rule: &AttributeRule,
    ) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.listed[rule.listed.clone()].iter().map(|range| &self.text[range.clone()])
    }

    /// Whether the type of `rule` lists `value`.
    #[inline]
    pub(crate) fn lists(&self, rule: &AttributeRule, value: &[u8]) -> bool {
        let listed = &self.listed[rule.listed.clone()];
        let bytes = |range: &Range<usize>| &self.text.as_bytes()[range.clone()];
        if listed.len() <= SHORT_LIST {
            // Values are short, so a loop in line is quicker than a call that compares memory.
            return listed.iter().any(|it| {
                it.len() == value.len() && bytes(it).iter().zip(value).all(|(a, b)| a == b)
            });
        }
        listed.binary_search_by(|range| bytes(range).cmp(value)).is_ok()
    }

    /// The automaton of an element that has mixed or element content, unless it is too large.
    pub(crate) fn automaton(&self, id: ElementId) -> Option<&Automaton> {
        let element = self.element(id);
        let make = || {
            let model = Model { nodes: &element.model.0, ids: &element.model.1 };
            if element.content != ContentClass::Children {
                return Some(Automaton::any_order(model.names().map(|(id, _)| id).collect()));
            }
            let share =
                Automaton::DEFAULT_LIMIT as u64 * model.nodes.len() as u64 / self.nodes as u64;
            Automaton::of(model, share as usize + AUTOMATON_ROOM_PER_NODE * model.nodes.len())
        };
        element.automaton.get_or_init(make).as_ref()
    }

    /// Roughly the bytes that it takes, and that the document it was made from does.
    pub(crate) fn weight(&self) -> usize {
        self.text.len() + 128 * (self.elements.len() + self.attributes.len()) + 32 * self.nodes
    }
}

/// The declarations that stand in the internal subset itself, known by where their text is kept.
struct Internal(HashSet<*const u8>);

impl Internal {
    fn new(document: &Document) -> Self {
        let nodes = document.children().filter(|node| node.subset() == Subset::Internal);
        let texts = nodes.filter_map(|node| match node.markup() {
            Markup::Element(element) => Some(element.name().as_ptr()),
            Markup::Attlist(list) => Some(list.text.as_ptr()),
            _ => None,
        });
        Self(texts.collect())
    }

    /// Whether `text` is the name in such an element declaration, or the text of such a list.
    fn holds(&self, text: &str) -> bool {
        !self.0.is_empty() && self.0.contains(&text.as_ptr())
    }
}
