//! Which file has what, and which declarations are global.
//!
//! A file has one namespace, and can use an element of another only if that is global. But a global
//! element may be the root, so an element is local where it can be.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::qualified::QualifiedAttributes;
use crate::error::{Error, ErrorKind, Result};
use crate::generate::grammar::{AttributeUse, Grammar, Holds, NamespaceId, Pattern};
use crate::generate::unique_names::UniqueNames;
use crate::generate::warning::{WarningKind, Warnings};
use crate::text::printable::Short;

const MOST_FILES: usize = 256;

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
        warnings.add(WarningKind::WiderRoot, message, element.location());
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
