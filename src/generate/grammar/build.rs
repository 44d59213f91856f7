//! Making a grammar of a schema.

use super::attribute;
use super::attribute_groups::AttributeGroups;
use super::content::Contents;
use super::default_namespaces::DefaultNamespaces;
use super::language::Language;
use super::namespaces::{NamespaceId, Namespaces, split};
use super::parts::{Element, Grammar, Holds, Name};
use crate::decl::content::Content;
use crate::error::Result;
use crate::generate::kept::kept_elements;
use crate::generate::options::Options;
use crate::generate::unique_names::UniqueNames;
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{ElementId, Schema, SchemaElement};
use crate::syntax::reference::PREDEFINED;
use crate::text::printable::Short;

/// The grammar of `schema`, within what the language `L` allows.
pub(in crate::generate) fn build<'s, L: Language>(
    schema: &'s Schema<'s>,
    options: &'s Options,
    warnings: &mut Warnings,
) -> Result<Grammar<'s>> {
    let roots = options.roots(schema)?;
    let (kept, indices) = kept_elements(schema, roots.as_deref());
    let index_of = |id: ElementId| indices[id.index()].unwrap_or_default();
    let mut namespaces = Namespaces::new(schema, options)?;
    let defaults = default_namespaces(schema, options, (roots.as_deref(), &kept), warnings);
    warn_of_entities(schema, warnings);

    // Elements have the first choice of identifiers.
    let mut names = UniqueNames::default();
    let unfilled = kept.iter().map(|&source| Element {
        source,
        identifier: names.take(source.name()),
        name: expanded_name(source, &mut namespaces, &defaults, warnings),
        documentation: source.documentation(),
        attributes: Vec::new(),
        holds: Holds::Nothing,
    });
    let mut elements: Vec<_> = unfilled.collect();
    let mut contents = Contents::new(schema.document(), &kept, L::HAS_TEXT_PATTERN);
    let mut groups = AttributeGroups::new(&kept);
    for element in elements.iter_mut().filter(|element| element.name.is_some()) {
        let source = element.source;
        let mut attributes = attribute::converted(source, &mut namespaces, warnings);
        L::fit_attributes(&mut attributes, warnings);
        element.attributes =
            groups.grouped(source, attributes, &mut element.documentation, &mut names);
        element.holds = match (L::replacement_model(source, &index_of, warnings), source.content())
        {
            (Some(model), Some(Content::Mixed(_))) => Holds::Mixed(model),
            (Some(model), _) => Holds::Elements(model),
            (None, _) => contents.of(source, &mut names)?,
        };
    }

    let roots = roots.map(|roots| roots.iter().map(|it| index_of(it.id())).collect::<Vec<_>>());
    let namespaces = namespaces.finish();
    let of_root = roots.iter().flatten().find_map(|&root| Some(elements[root].name?.namespace));
    Ok(Grammar {
        main_namespace: of_root.unwrap_or_else(|| commonest(&elements, namespaces.len())),
        namespaces,
        roots,
        elements,
        groups: contents.finish(),
        attribute_groups: groups.finish(),
    })
}

fn expanded_name<'s>(
    element: SchemaElement<'s>,
    namespaces: &mut Namespaces<'_>,
    defaults: &DefaultNamespaces<'_>,
    warnings: &mut Warnings,
) -> Option<Name<'s>> {
    element.content()?;
    let Some((prefix, local)) = split(element.name()) else {
        let name = Short(element.name());
        let message = format!("`{name}` is not a qualified name, so the schema allows it nowhere");
        warnings.add(WarningKind::UnqualifiedName, message, element.location());
        return None;
    };
    let namespace = match prefix {
        Some(prefix) => namespaces.of_prefix(prefix, element, warnings),
        None => namespaces.of_uri(defaults.of(element)),
    };
    Some(Name { namespace, local })
}

/// The first of the namespaces that have the most elements.
fn commonest(elements: &[Element<'_>], namespaces: usize) -> NamespaceId {
    let mut counts = vec![0_usize; namespaces];
    elements.iter().filter_map(|it| it.name).for_each(|name| counts[name.namespace] += 1);
    (0..namespaces).rev().max_by_key(|&id| counts[id]).unwrap_or(Namespaces::NONE)
}

fn default_namespaces<'s>(
    schema: &'s Schema<'s>,
    options: &'s Options,
    (roots, kept): (Option<&[SchemaElement<'s>]>, &[SchemaElement<'s>]),
    warnings: &mut Warnings,
) -> DefaultNamespaces<'s> {
    let given = options.namespaces.get("");
    let outside = given.map_or("", String::as_str);
    let defaults = DefaultNamespaces::new(schema, roots, outside);
    defaults.warn_of_conflicts(kept, (roots.unwrap_or_default(), outside), warnings);
    if given.is_none() {
        warn_of_open_default(kept, &defaults, warnings);
    }
    defaults
}

/// Warns if documents may have a default namespace of which the DTD does not tell.
fn warn_of_open_default(
    kept: &[SchemaElement<'_>],
    defaults: &DefaultNamespaces<'_>,
    warnings: &mut Warnings,
) {
    let is_outside = |it: &&SchemaElement<'_>| {
        it.is_declared() && !it.name().contains(':') && defaults.of(**it).is_empty()
    };
    let mut declarations = kept.iter().filter(is_outside).filter_map(|it| it.attribute("xmlns"));
    if let Some(open) = declarations.find(|it| it.definition().default().value() != Some("")) {
        let message = "`xmlns` has no default, so the schema has its element in no namespace; name \
                       one with `--namespace =URI` or `Options::namespace`";
        warnings.add(WarningKind::UnboundPrefix, message.to_owned(), open.location());
    }
}

fn warn_of_entities(schema: &Schema<'_>, warnings: &mut Warnings) {
    let mut general = schema.document().entities().filter(|entity| !entity.is_parameter());
    if let Some(entity) = general.find(|entity| !PREDEFINED.contains(&entity.name())) {
        let message = format!(
            "a schema declares no entities, so a document that uses one, such as `{}`, still needs the DTD",
            Short(entity.name())
        );
        warnings.add(WarningKind::Entities, message, entity.location());
    }
}
