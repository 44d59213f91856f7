//! A group for each parameter entity that is a whole run of attributes.

use std::ops::Range;

use foldhash::HashMap;

use super::content::DEEPEST_GROUP;
use super::parts::{Attribute, AttributeUse, Definition};
use crate::generate::unique_names::UniqueNames;
use crate::schema::{SchemaAttribute, SchemaElement};

/// What is known of one parameter entity.
#[derive(Default)]
struct Entity {
    /// The most attributes that it gives an element. One that gets fewer overrides some.
    length: usize,
    /// How many elements it gives attributes.
    users: usize,
    group: Option<usize>,
}

/// The attributes of an entity, or of the element, as far as they have been met.
struct Open<'s> {
    entity: &'s str,
    range: Range<usize>,
    members: Vec<AttributeUse<'s>>,
    /// Whether other elements have these attributes too.
    is_shared: bool,
}

pub(super) struct AttributeGroups<'s> {
    entities: HashMap<&'s str, Entity>,
    groups: Vec<Definition<Vec<AttributeUse<'s>>>>,
}

impl<'s> AttributeGroups<'s> {
    /// `elements` are those of the grammar.
    pub(super) fn new(elements: &[SchemaElement<'s>]) -> Self {
        let mut entities = HashMap::<_, Entity>::default();
        for (name, range) in elements.iter().flat_map(SchemaElement::attribute_origins) {
            let entity = entities.entry(name).or_default();
            (entity.length, entity.users) = (entity.length.max(range.len()), entity.users + 1);
        }
        Self { entities, groups: Vec::new() }
    }

    /// The `attributes` of `element`, in groups. What its comments say of an attribute in a shared
    /// group holds for it alone, and so is added to its own `documentation`.
    pub(super) fn grouped(
        &mut self,
        element: SchemaElement<'s>,
        attributes: Vec<(SchemaAttribute<'s>, Option<Attribute<'s>>)>,
        documentation: &mut Option<String>,
        names: &mut UniqueNames,
    ) -> Vec<AttributeUse<'s>> {
        let mut origins = element.attribute_origins().peekable();
        let (mut own, mut open) = (Vec::new(), Vec::<Open<'s>>::new());
        for (index, (source, attribute)) in attributes.into_iter().enumerate() {
            while let Some((name, range)) = origins.next_if(|(_, range)| range.start <= index) {
                if let Some(entity) = self.entities.get(name)
                    && entity.length == range.len()
                    && open.len() < DEEPEST_GROUP
                {
                    let is_shared = entity.users > 1;
                    open.push(Open { entity: name, range, members: Vec::new(), is_shared });
                }
            }
            if let Some(mut attribute) = attribute {
                let is_shared = open.iter().any(|it| it.is_shared);
                if let Some(text) = attribute.documentation.take_if(|_| is_shared) {
                    let all = documentation.get_or_insert_default();
                    all.extend([
                        if all.is_empty() { "" } else { "\n" },
                        source.name(),
                        ": ",
                        &text,
                    ]);
                }
                let members = open.last_mut().map_or(&mut own, |it| &mut it.members);
                members.push(AttributeUse::Attribute(attribute));
            }
            while let Some(ended) = open.pop_if(|it| it.range.end <= index + 1) {
                let uses = self.named(ended.entity, ended.members, names);
                open.last_mut().map_or(&mut own, |it| &mut it.members).extend(uses);
            }
        }
        own
    }

    pub(super) fn finish(self) -> Vec<Definition<Vec<AttributeUse<'s>>>> {
        self.groups
    }

    /// The group of `entity`, which has given `members`, or else those themselves.
    fn named(
        &mut self,
        entity: &'s str,
        members: Vec<AttributeUse<'s>>,
        names: &mut UniqueNames,
    ) -> Vec<AttributeUse<'s>> {
        let group = &mut self.entities.entry(entity).or_default().group;
        match *group {
            Some(group) if self.groups[group].body == members => vec![AttributeUse::Group(group)],
            None if !members.is_empty() => {
                let group = *group.insert(self.groups.len());
                self.groups.push(Definition { identifier: names.take(entity), body: members });
                vec![AttributeUse::Group(group)]
            }
            _ => members,
        }
    }
}
