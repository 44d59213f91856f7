//! From content models to patterns, with a group for each parameter entity that is whole particles.

use std::iter::{self, Peekable};
use std::ops::Range;
use std::vec;

use foldhash::HashMap;

use super::parts::{Definition, Holds};
use super::pattern::Pattern;
use crate::decl::content::{Content, Mixed, Occurrence, Particle, Term};
use crate::document::{Document, Markup};
use crate::error::{Error, ErrorKind, Result};
use crate::generate::unique_names::UniqueNames;
use crate::schema::SchemaElement;
use crate::text::printable::Short;

/// These bound the depth of a pattern. A deeper model is refused, and a deeper entity gets no group.
pub(in crate::generate) const DEEPEST_MODEL: usize = 256;
pub(super) const DEEPEST_GROUP: usize = 16;

/// Something that has a number in [`SchemaElement::particle_origins`].
enum Item<'s> {
    Particle(Particle<'s>),
    Mixed(Mixed<'s>),
    Text,
    Name(&'s str),
}

/// How far one content model has been walked.
struct Walk<'s> {
    /// The number of the next item.
    number: usize,
    origins: Peekable<vec::IntoIter<(&'s str, Range<usize>)>>,
    /// The groups of the model, and the entities, that are around the next item.
    model_depth: usize,
    entity_depth: usize,
    is_too_deep: bool,
}

pub(super) struct Contents<'s> {
    document: &'s Document,
    has_text_pattern: bool,
    /// The index in the grammar of each element that a model may name.
    indices: HashMap<&'s str, usize>,
    /// What `ANY` holds besides text, until that has been made a group.
    all_elements: Vec<Pattern>,
    any_group: Option<usize>,
    groups: Vec<Definition<Pattern>>,
    /// By entity: its group, or `None` if it only spells an element's name.
    by_entity: HashMap<&'s str, Option<usize>>,
}

impl<'s> Contents<'s> {
    /// `elements` are those of the grammar, in order.
    pub(super) fn new(
        document: &'s Document,
        elements: &[SchemaElement<'s>],
        has_text_pattern: bool,
    ) -> Self {
        let declared = elements.iter().enumerate().filter(|(_, element)| element.is_declared());
        Self {
            document,
            has_text_pattern,
            indices: elements.iter().map(SchemaElement::name).zip(0..).collect(),
            all_elements: declared.map(|(index, _)| Pattern::Element(index)).collect(),
            any_group: None,
            groups: Vec::new(),
            by_entity: HashMap::default(),
        }
    }

    pub(super) fn of(
        &mut self,
        element: SchemaElement<'s>,
        names: &mut UniqueNames,
    ) -> Result<Holds> {
        let (item, wrap): (_, fn(Pattern) -> Holds) = match element.content() {
            None | Some(Content::Empty) => return Ok(Holds::Nothing),
            Some(Content::Any) => return Ok(self.any(names).map_or(Holds::Text, Holds::Mixed)),
            Some(Content::Mixed(mixed)) => (Item::Mixed(mixed), Holds::Mixed),
            Some(Content::Children(model)) => (Item::Particle(model), Holds::Elements),
        };
        let origins = element.particle_origins().collect::<Vec<_>>().into_iter().peekable();
        let mut walk =
            Walk { number: 0, origins, model_depth: 0, entity_depth: 0, is_too_deep: false };
        let pattern =
            self.joined(&mut iter::once(item), usize::MAX, Pattern::Sequence, &mut walk, names);
        if walk.is_too_deep {
            let name = Short(element.name());
            let message = format!("the groups in `{name}` are more than {DEEPEST_MODEL} deep");
            return Err(Error::new(ErrorKind::Unconvertible, message).at(element.location()));
        }
        Ok(pattern.map_or(Holds::Text, wrap))
    }

    pub(super) fn finish(self) -> Vec<Definition<Pattern>> {
        self.groups
    }

    fn any(&mut self, names: &mut UniqueNames) -> Option<Pattern> {
        if self.any_group.is_none() {
            let text = self.has_text_pattern.then_some(Pattern::Text);
            let members = text.into_iter().chain(self.all_elements.drain(..)).collect();
            let body = Pattern::joined(members, Pattern::Choice)?;
            self.any_group = Some(self.groups.len());
            self.groups.push(Definition { identifier: names.take("any"), body });
        }
        Some(Pattern::Group(self.any_group?).repeated(Occurrence::ZeroOrMore))
    }

    /// The `items` whose numbers are below `end`. There is no pattern for text that is left out.
    fn joined(
        &mut self,
        items: &mut dyn Iterator<Item = Item<'s>>,
        end: usize,
        join: fn(Vec<Pattern>) -> Pattern,
        walk: &mut Walk<'s>,
        names: &mut UniqueNames,
    ) -> Option<Pattern> {
        let mut members = Vec::new();
        while walk.number < end && !walk.is_too_deep {
            let Some(item) = items.next() else { break };
            let number = walk.number;
            let mut starting = iter::from_fn(|| walk.origins.next_if(|it| it.1.start <= number));
            match starting.find(|_| walk.entity_depth < DEEPEST_GROUP) {
                Some((entity, range)) => {
                    walk.entity_depth += 1;
                    let mut items = iter::once(item).chain(&mut *items);
                    let body = self.joined(&mut items, range.end, join, walk, names);
                    members.extend(body.map(|body| self.named(entity, body, names)));
                    walk.entity_depth -= 1;
                }
                None => members.extend(self.pattern(item, walk, names)),
            }
        }
        Pattern::joined(members, join)
    }

    fn pattern(
        &mut self,
        item: Item<'s>,
        walk: &mut Walk<'s>,
        names: &mut UniqueNames,
    ) -> Option<Pattern> {
        walk.number += 1;
        let (members, join, occurrence): (&mut dyn Iterator<Item = _>, fn(_) -> _, _) = match item {
            Item::Text => return self.has_text_pattern.then_some(Pattern::Text),
            Item::Name(name) => return self.element(name),
            Item::Mixed(mixed) => {
                let has_names = mixed.names().next().is_some();
                let occurrence = if has_names { Occurrence::ZeroOrMore } else { Occurrence::Once };
                let text = iter::once(Item::Text);
                (&mut text.chain(mixed.names().map(Item::Name)), Pattern::Choice, occurrence)
            }
            Item::Particle(it) => match it.term() {
                Term::Name(name) => return Some(self.element(name)?.repeated(it.occurrence())),
                Term::Sequence(parts) => {
                    (&mut parts.map(Item::Particle), Pattern::Sequence, it.occurrence())
                }
                Term::Choice(parts) => {
                    (&mut parts.map(Item::Particle), Pattern::Choice, it.occurrence())
                }
            },
        };
        walk.model_depth += 1;
        walk.is_too_deep |= walk.model_depth > DEEPEST_MODEL;
        let pattern = self.joined(members, usize::MAX, join, walk, names);
        walk.model_depth -= 1;
        Some(pattern?.repeated(occurrence))
    }

    fn element(&self, name: &str) -> Option<Pattern> {
        self.indices.get(name).copied().map(Pattern::Element)
    }

    /// The group of `entity`, which has given `body`, or else that itself.
    fn named(&mut self, entity: &'s str, body: Pattern, names: &mut UniqueNames) -> Pattern {
        match self.by_entity.get(entity) {
            Some(&Some(group)) if self.groups[group].body == body => return Pattern::Group(group),
            Some(_) => return body,
            None => {}
        }
        if matches!(body, Pattern::Element(index) if self.spells(entity, index)) {
            self.by_entity.insert(entity, None);
            return body;
        }
        self.by_entity.insert(entity, Some(self.groups.len()));
        self.groups.push(Definition { identifier: names.take(entity), body });
        Pattern::Group(self.groups.len() - 1)
    }

    /// Whether `entity` is there to rename or prefix an element, as in `<!ELEMENT %p.qname; …>`.
    fn spells(&self, entity: &str, element: usize) -> bool {
        let is_it = |name: &str| self.indices.get(name) == Some(&element);
        let mut uses = self.document.parameter_entity_uses(entity).map(|node| node.markup());
        is_it(entity) || uses.any(|it| matches!(it, Markup::Element(it) if is_it(it.name())))
    }
}
