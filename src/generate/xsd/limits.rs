//! What a DTD can say and XML Schema cannot, and what the schema gets instead.

use super::{deterministic, wider};
use crate::decl::attlist::AttributeDefault;
use crate::decl::content::{Content, Occurrence};
use crate::generate::grammar::{Attribute, Language, Pattern, ValueType};
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{ElementId, SchemaAttribute, SchemaElement};
use crate::text::printable::Short;

/// The work that may go into one model is this, and so much more for each of its first names.
const WORK: usize = 20_000;
const WORK_FOR_A_NAME: usize = 1_000;
const MOST_NAMES: usize = 4_000;

pub(super) struct XmlSchema;

impl Language for XmlSchema {
    const HAS_TEXT_PATTERN: bool = false;

    /// Schema Component Constraint: Unique Particle Attribution
    fn replacement_model(
        element: SchemaElement<'_>,
        index_of: &impl Fn(ElementId) -> usize,
        warnings: &mut Warnings,
    ) -> Option<Pattern> {
        let children = || element.children().map(|child| child.element());
        let content = element.content()?;
        let model = match content {
            Content::Mixed(mixed) if mixed.names().count() > children().count() => {
                let each_once = children().map(|it| Pattern::Element(index_of(it.id()))).collect();
                return Some(
                    Pattern::joined(each_once, Pattern::Choice)?.repeated(Occurrence::ZeroOrMore),
                );
            }
            Content::Children(model) if element.ambiguity().is_some() => model,
            _ => return None,
        };
        let work = WORK + WORK_FOR_A_NAME * content.names().take(MOST_NAMES).count();
        let automaton = element.automaton_within(work).ok();
        automaton.and_then(|it| deterministic::model(&it, index_of, work)).or_else(|| {
            let message = format!(
                "the content model of `{}` is not deterministic, and no equal one was found that \
                 is, so the schema takes any order and number where it repeats a name",
                Short(element.name())
            );
            warnings.add(WarningKind::WiderModel, message, element.location());
            wider::model(model, &children().map(|it| (it.name(), index_of(it.id()))).collect())
        })
    }

    fn fit_attributes<'s>(
        attributes: &mut [(SchemaAttribute<'s>, Option<Attribute<'s>>)],
        warnings: &mut Warnings,
    ) {
        let mut has_id = false;
        for (source, attribute) in attributes {
            // Schema Component Constraint: xmlns Not Allowed
            if attribute.take_if(|it| it.name.local == "xmlns").is_some() {
                let name = Short(source.name());
                let message = format!("XML Schema cannot declare `{name}`, so it is left out");
                warnings.add(WarningKind::ReservedName, message, source.location());
            }
            let Some(Attribute { value_type, default, .. }) = attribute else { continue };
            let has_value =
                !matches!(default, AttributeDefault::Required | AttributeDefault::Implied);
            let (instead, why) = match *value_type {
                // Attribute Declaration Properties Correct, and the same of complex types.
                ValueType::Builtin("ID") if has_value => ("NCName", "an ID cannot have a default"),
                ValueType::Builtin("ID") if std::mem::replace(&mut has_id, true) => {
                    ("NCName", "an element cannot have two IDs")
                }
                ValueType::Builtin("ENTITY") if has_value => {
                    ("NCName", "a default cannot name an entity")
                }
                ValueType::Builtin("ENTITIES") if has_value => {
                    ("NMTOKENS", "a default cannot name an entity")
                }
                _ => continue,
            };
            *value_type = ValueType::Builtin(instead);
            let message = format!(
                "in XML Schema {why}, so `{}` has the type {instead}",
                Short(source.name())
            );
            warnings.add(WarningKind::WiderType, message, source.location());
        }
    }
}
