//! Which file has what, and which declarations are global.
//!
//! A file has one namespace, and can use a name of another only through a global declaration there.
//! But a global element may be the root, and a global attribute has one type for all its uses. So
//! an element is local where it can be, and an attribute's further types are wrapped in groups.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::decl::attlist::AttributeDefault;
use crate::error::{Error, ErrorKind, Result};
use crate::generate::grammar::{
    Attribute, AttributeUse, Grammar, Holds, Name, NamespaceId, Pattern, ValueType, XSI,
};
use crate::generate::output::Warnings;
use crate::generate::unique_names::UniqueNames;
use crate::text::printable::Short;

const MOST_FILES: usize = 256;

/// An attribute, apart from its documentation.
type Variant<'g> = (Name<'g>, &'g ValueType<'g>, AttributeDefault<'g>);

/// Where an element is declared.
pub(super) struct Placed {
    pub(super) namespace: NamespaceId,
    /// Its local name. One that no document can hold is abstract, under a name that no other has.
    pub(super) name: String,
    pub(super) is_global: bool,
}

pub(super) struct Layout<'g> {
    /// The name of the file of each namespace that has one.
    files: BTreeMap<NamespaceId, String>,
    /// These three are in the grammar's order.
    pub(super) elements: Vec<Placed>,
    pub(super) group_namespaces: Vec<NamespaceId>,
    pub(super) attribute_group_namespaces: Vec<NamespaceId>,
    pub(super) qualified: QualifiedAttributes<'g>,
}

impl<'g> Layout<'g> {
    pub(super) fn new(
        grammar: &'g Grammar<'_>,
        file_name: &str,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let mut elements = placed_elements(grammar)?;
        let group_namespaces = group_namespaces(grammar, &elements);
        globalize_imported(grammar, &group_namespaces, &mut elements, warnings);
        let qualified = QualifiedAttributes::new(grammar, warnings);
        let of_attributes = qualified.global.iter().map(|attribute| attribute.name.namespace);
        let used = elements.iter().map(|element| element.namespace).chain(of_attributes);
        Ok(Self {
            files: file_names(grammar, used, file_name)?,
            attribute_group_namespaces: attribute_group_namespaces(grammar, &elements),
            elements,
            group_namespaces,
            qualified,
        })
    }

    pub(super) fn files(&self) -> impl Iterator<Item = (NamespaceId, &str)> {
        self.files.iter().map(|(&namespace, name)| (namespace, name.as_str()))
    }
}

/// The attributes that are in a namespace.
#[derive(Default)]
pub(super) struct QualifiedAttributes<'g> {
    /// The first use of each name, which gives the global declaration its type.
    pub(super) global: Vec<&'g Attribute<'g>>,
    /// The first of each use that has another type, with the name of the group that wraps it.
    pub(super) wrapped: Vec<(&'g Attribute<'g>, String)>,
    /// Indices into `wrapped`.
    wrappers: HashMap<Variant<'g>, usize>,
}

impl<'g> QualifiedAttributes<'g> {
    fn new(grammar: &'g Grammar<'_>, warnings: &mut Warnings) -> Self {
        let (mut found, mut types, mut names) =
            (Self::default(), HashMap::default(), UniqueNames::default());
        grammar.attribute_groups.iter().for_each(|group| names.reserve(&group.identifier));
        for attribute in grammar.attributes() {
            let Attribute { name, value_type, default, .. } = attribute;
            match grammar.namespaces[name.namespace].uri.as_str() {
                "" => continue,
                // Schema Component Constraint: xsi: Not Allowed
                XSI => {
                    let message = "XML Schema allows its own `xsi:` attributes on every element, \
                                   and no others, so the schema does not declare them";
                    warnings.add("xsi-attribute", message.to_owned(), None);
                    continue;
                }
                _ => {}
            }
            let global = *types.entry(name).or_insert_with(|| {
                found.global.push(attribute);
                value_type
            });
            if global != value_type {
                found.wrappers.entry((*name, value_type, *default)).or_insert_with(|| {
                    found.wrapped.push((attribute, names.take(name.local)));
                    found.wrapped.len() - 1
                });
            }
        }
        found
    }

    /// The name of the group through which `attribute` is used, unless it is global.
    pub(super) fn wrapper(&self, attribute: &'g Attribute<'g>) -> Option<&str> {
        let index =
            self.wrappers.get(&(attribute.name, &attribute.value_type, attribute.default))?;
        Some(&self.wrapped[*index].1)
    }
}

/// The elements, of which only the roots and the abstract ones are global so far.
fn placed_elements(grammar: &Grammar<'_>) -> Result<Vec<Placed>> {
    let (mut by_name, mut names) = (HashMap::default(), UniqueNames::default());
    for (element, name) in grammar.elements.iter().filter_map(|it| Some((it.source, it.name?))) {
        names.reserve(name.local);
        if let Some(first) = by_name.insert(name, element) {
            let (first, second) = (Short(first.name()), Short(element.name()));
            let message =
                format!("`{first}` and `{second}` are the same name in the same namespace");
            let help = "XML Schema can declare it only once; RELAX NG can have both";
            return Err(Error::new(ErrorKind::Unconvertible, message)
                .at(element.location())
                .with_help(help));
        }
    }
    let placed = grammar.elements.iter().map(|element| Placed {
        namespace: element.name.map_or(grammar.main_namespace, |name| name.namespace),
        name: element.name.map_or_else(|| names.take(&element.identifier), |it| it.local.into()),
        is_global: grammar.roots.is_none() || element.name.is_none(),
    });
    let mut placed: Vec<_> = placed.collect();
    grammar.roots.iter().flatten().for_each(|&root| placed[root].is_global = true);
    Ok(placed)
}

/// A group goes with its first element.
fn group_namespaces(grammar: &Grammar<'_>, elements: &[Placed]) -> Vec<NamespaceId> {
    let mut namespaces = Vec::new();
    for group in &grammar.groups {
        let mut first = None;
        group.body.walk(&mut |pattern| match *pattern {
            Pattern::Element(index) => first = first.or(Some(elements[index].namespace)),
            Pattern::Group(index) => first = first.or(Some(namespaces[index])),
            _ => {}
        });
        namespaces.push(first.unwrap_or(grammar.main_namespace));
    }
    namespaces
}

/// An attribute group goes with its first user.
fn attribute_group_namespaces(grammar: &Grammar<'_>, elements: &[Placed]) -> Vec<NamespaceId> {
    let mut namespaces = vec![None; grammar.attribute_groups.len()];
    for (element, placed) in grammar.elements.iter().zip(elements) {
        let mut waiting: Vec<_> = element.attributes.iter().collect();
        while let Some(used) = waiting.pop() {
            if let AttributeUse::Group(group) = *used
                && namespaces[group].is_none()
            {
                namespaces[group] = Some(placed.namespace);
                waiting.extend(&grammar.attribute_groups[group].body);
            }
        }
    }
    namespaces.into_iter().map(|it| it.unwrap_or(grammar.main_namespace)).collect()
}

/// Makes global each element that the file of another namespace names.
fn globalize_imported(
    grammar: &Grammar<'_>,
    group_namespaces: &[NamespaceId],
    elements: &mut [Placed],
    warnings: &mut Warnings,
) {
    let models = grammar.elements.iter().filter_map(|element| match &element.holds {
        Holds::Mixed(model) | Holds::Elements(model) => Some((model, element.name?.namespace)),
        Holds::Nothing | Holds::Text => None,
    });
    let groups = grammar.groups.iter().map(|it| &it.body).zip(group_namespaces.iter().copied());
    let mut first = None;
    for (model, namespace) in models.chain(groups) {
        model.walk(&mut |pattern| {
            if let Pattern::Element(index) = *pattern
                && elements[index].namespace != namespace
                && !std::mem::replace(&mut elements[index].is_global, true)
            {
                first.get_or_insert(grammar.elements[index].source);
            }
        });
    }
    if let Some(element) = first {
        let message = format!(
            "an element that is used from another namespace, such as `{}`, is global, so the \
             schema also takes it as a root",
            Short(element.name())
        );
        warnings.add("wider-root", message, element.location());
    }
}

/// For `book.xsd`, names such as `book-xlink.xsd`, which differ by more than their case.
fn file_names(
    grammar: &Grammar<'_>,
    used: impl Iterator<Item = NamespaceId>,
    main: &str,
) -> Result<BTreeMap<NamespaceId, String>> {
    let stem = main.rsplit_once('.').map_or(main, |(stem, _)| stem);
    let (mut files, mut endings) = (BTreeMap::new(), UniqueNames::default());
    files.insert(grammar.main_namespace, main.to_owned());
    for namespace in used {
        files.entry(namespace).or_insert_with(|| {
            let prefix = grammar.namespaces[namespace].prefix.chars();
            let plain: String = prefix.filter(char::is_ascii_alphanumeric).take(32).collect();
            let ending = if plain.is_empty() { "ns".into() } else { plain.to_ascii_lowercase() };
            format!("{stem}-{}.xsd", endings.take(&ending))
        });
    }
    if files.len() > MOST_FILES {
        let message =
            format!("the DTD has more than {MOST_FILES} namespaces, and each needs a file");
        return Err(Error::new(ErrorKind::Unconvertible, message));
    }
    Ok(files)
}
