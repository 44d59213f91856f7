//! What a site tells of, in the order of its lists, and what refers to what.

use std::collections::{HashMap, HashSet};
use std::path::{self, Path, PathBuf};

use dtdstream::diff::Examples;
use dtdstream::{
    Content, EntityDecl, Markup, NotationDecl, Schema, SchemaAttribute, SchemaElement, Source,
};

use super::addresses::{Addresses, Kind};

/// Each element that has an attribute of one name, with its definition there.
pub(super) type Owners<'s> = Vec<(SchemaElement<'s>, SchemaAttribute<'s>)>;

pub(super) struct Contents<'s> {
    pub(super) schema: &'s Schema<'s>,
    pub(super) title: String,
    pub(super) addresses: Addresses<'s>,
    pub(super) examples: Examples<'s>,
    pub(super) elements: Vec<SchemaElement<'s>>,
    /// The elements whose content is `ANY`.
    pub(super) open_elements: Vec<SchemaElement<'s>>,
    pub(super) attributes: Vec<(&'s str, Owners<'s>)>,
    /// Each with all its declarations, of which the first binds.
    pub(super) parameter_entities: Vec<(&'s str, Vec<&'s EntityDecl<'s>>)>,
    /// Those that bind, in the order of declaration.
    pub(super) entities: Vec<&'s EntityDecl<'s>>,
    pub(super) notations: Vec<&'s NotationDecl<'s>>,
    /// By element: the parameter entities that its declarations name or get parts from.
    pub(super) sources: HashMap<&'s str, Vec<&'s str>>,
    /// By parameter entity: the elements to which it gives particles or attributes.
    pub(super) reach: HashMap<&'s str, Vec<&'s str>>,
    /// By parameter entity: those that the value which binds it refers to.
    pub(super) parts: HashMap<&'s str, Vec<&'s str>>,
    /// The folder of the DTD, from which modules are named.
    home: Option<PathBuf>,
}

impl<'s> Contents<'s> {
    pub(super) fn new(schema: &'s Schema<'_>, source: &Source) -> Self {
        let document = schema.document();
        let mut elements: Vec<_> = schema.elements().collect();
        elements.sort_by_cached_key(|it| alphabetical(it.name()));
        let owners = elements.iter().flat_map(|&element| {
            element.attributes().map(move |attribute| (attribute.name(), (element, attribute)))
        });
        let parameters = document.entities().filter(|it| it.is_parameter());
        let general = document.entities().filter(|it| !it.is_parameter());
        let home = source.as_path().and_then(|it| Some(path::absolute(it).ok()?.parent()?.into()));
        let mut contents = Self {
            schema,
            title: file_name(source).into(),
            addresses: Addresses::default(),
            examples: Examples::new(schema),
            open_elements: schema
                .elements()
                .filter(|it| it.content() == Some(Content::Any))
                .collect(),
            attributes: by_name(owners),
            elements,
            parameter_entities: by_name(parameters.map(|it| (it.name(), it))),
            entities: firsts(general, |it| it.name()),
            notations: firsts(document.notations(), |it| it.name()),
            sources: HashMap::new(),
            reach: HashMap::new(),
            parts: HashMap::new(),
            home,
        };
        for kind in Kind::ALL {
            contents.names(kind).into_iter().for_each(|name| contents.addresses.add(kind, name));
        }
        contents.trace_parameter_entities();
        contents
    }

    pub(super) fn names(&self, kind: Kind) -> Vec<&'s str> {
        match kind {
            Kind::Element => self.elements.iter().map(SchemaElement::name).collect(),
            Kind::Attribute => self.attributes.iter().map(|it| it.0).collect(),
            Kind::ParameterEntity => self.parameter_entities.iter().map(|it| it.0).collect(),
            Kind::Entity => self.entities.iter().map(|it| it.name()).collect(),
            Kind::Notation => self.notations.iter().map(|it| it.name()).collect(),
        }
    }

    /// Whether there is a page that lists this kind.
    pub(super) fn has(&self, kind: Kind) -> bool {
        match kind {
            Kind::Element => true,
            Kind::Attribute => !self.attributes.is_empty(),
            Kind::ParameterEntity => !self.parameter_entities.is_empty(),
            Kind::Entity => !self.entities.is_empty(),
            Kind::Notation => !self.notations.is_empty(),
        }
    }

    /// The name of a module, which tells nothing of the folders above the DTD's own.
    pub(super) fn module(&self, source: &Source) -> String {
        let inside = |path: &Path| {
            let path = path::absolute(path).ok()?;
            let steps = path.strip_prefix(self.home.as_ref()?).ok()?.iter();
            Some(steps.map(|it| it.to_string_lossy()).collect::<Vec<_>>().join("/"))
        };
        source.as_path().and_then(inside).unwrap_or_else(|| file_name(source).into())
    }

    fn trace_parameter_entities(&mut self) {
        for element in &self.elements {
            for (entity, _) in element.particle_origins().chain(element.attribute_origins()) {
                self.sources.entry(element.name()).or_default().push(entity);
                self.reach.entry(entity).or_default().push(element.name());
            }
        }
        let document = self.schema.document();
        let binds = |entity: &EntityDecl<'static>| {
            document.parameter_entity(entity.name()).is_some_and(|it| std::ptr::eq(it, entity))
        };
        for &(entity, _) in &self.parameter_entities {
            for node in document.parameter_entity_uses(entity) {
                let (users, user) = match node.markup() {
                    Markup::Element(element) => (&mut self.sources, element.name()),
                    Markup::Attlist(list) => (&mut self.sources, list.element()),
                    Markup::Entity(it) if binds(it) => (&mut self.parts, it.name()),
                    _ => continue,
                };
                users.entry(user).or_default().push(entity);
            }
        }
    }
}

/// The key that puts names in the order of a dictionary.
pub(super) fn alphabetical(name: &str) -> (String, &str) {
    (name.to_lowercase(), name)
}

/// The first of the `items` for each key.
pub(super) fn firsts<'k, T>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> &'k str,
) -> Vec<T> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|it| seen.insert(key(it))).collect()
}

fn by_name<'s, T>(items: impl Iterator<Item = (&'s str, T)>) -> Vec<(&'s str, Vec<T>)> {
    let mut groups = crate::groups::in_order(items);
    groups.sort_by_cached_key(|(name, _)| alphabetical(name));
    groups
}

/// The last step of a path or a URL. The query of a URL can hold a secret.
fn file_name(source: &Source) -> &str {
    let text =
        source.as_uri().and_then(|it| it.split(['?', '#']).next()).unwrap_or(source.as_str());
    text.rsplit(['/', '\\']).next().unwrap_or(text)
}
