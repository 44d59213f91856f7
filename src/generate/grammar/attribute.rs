//! From the attribute definitions of one element to a grammar's attributes.

use foldhash::HashSet;

use super::namespaces::{Namespaces, split};
use super::parts::{Attribute, Name, ValueType};
use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType};
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{SchemaAttribute, SchemaElement};
use crate::text::printable::Short;

/// Each attribute of `element`, with what stands for it in a schema. Nothing does for a namespace
/// declaration, or for an attribute that no document can have.
pub(super) fn converted<'s>(
    element: SchemaElement<'s>,
    namespaces: &mut Namespaces<'_>,
    warnings: &mut Warnings,
) -> Vec<(SchemaAttribute<'s>, Option<Attribute<'s>>)> {
    let mut names = HashSet::default();
    let mut convert = |source: SchemaAttribute<'s>| {
        let (written, shown) = (source.name(), Short(source.name()));
        if written == "xmlns" || written.starts_with("xmlns:") {
            return None;
        }
        let Some((prefix, local)) = split(written) else {
            let message = format!("`{shown}` is not a qualified name, so the schema leaves it out");
            warnings.add(WarningKind::UnqualifiedName, message, source.location());
            return None;
        };
        let namespace =
            prefix.map_or(Namespaces::NONE, |it| namespaces.of_prefix(it, element, warnings));
        let name = Name { namespace, local };
        if !names.insert(name) {
            let message = format!(
                "`{shown}` is an earlier attribute under another prefix, so the schema has only that one"
            );
            warnings.add(WarningKind::SameName, message, source.location());
            return None;
        }
        let (value_type, default) = (value_type(source.definition()), default(source, warnings)?);
        Some(Attribute { name, value_type, default, documentation: source.documentation() })
    };
    element.attributes().map(|source| (source, convert(source))).collect()
}

fn value_type(definition: AttributeDef<'_>) -> ValueType<'_> {
    match definition.attribute_type() {
        AttributeType::Cdata => ValueType::Text,
        AttributeType::Notation | AttributeType::Enumeration => {
            let mut seen = HashSet::default();
            ValueType::Listed(definition.values().filter(|value| seen.insert(*value)).collect())
        }
        // XML Schema has the other seven under their own names.
        other => ValueType::Builtin(other.as_str()),
    }
}

/// The default of `source`, or `None` if it is fixed to a value that it cannot have.
fn default<'s>(
    source: SchemaAttribute<'s>,
    warnings: &mut Warnings,
) -> Option<AttributeDefault<'s>> {
    use AttributeType::{Entities, Entity, Id, Idref, Idrefs};
    let definition = source.definition();
    let Some(value) = definition.default().value() else { return Some(definition.default()) };
    // Namespaces in XML, section 7: values of these types have no colon.
    let forbids_colon =
        matches!(definition.attribute_type(), Id | Idref | Idrefs | Entity | Entities);
    if definition.check_value(value).is_ok() && !(forbids_colon && value.contains(':')) {
        return Some(definition.default());
    }
    let is_fixed = matches!(definition.default(), AttributeDefault::Fixed(_));
    let message = format!(
        "\"{}\" does not fit the type of `{}`, so the schema leaves the {} out",
        Short(value),
        Short(source.name()),
        if is_fixed { "attribute" } else { "default" }
    );
    warnings.add(WarningKind::InvalidDefault, message, source.location());
    (!is_fixed).then_some(AttributeDefault::Implied)
}
