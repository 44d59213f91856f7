//! A type for each element that is wanted, and all the types that those need.

use super::attributes::Attributes;
use super::content::Contents;
use super::docs;
use super::names::Scope;
use super::types::{Child, Choice, Item, Role, Shape, Struct, Types, Variant};
use crate::decl::content::Occurrence;
use crate::error::{Error, ErrorKind, Result};
use crate::generate::kept::kept_elements;
use crate::generate::options::Options;
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{Schema, SchemaElement};
use crate::text::printable::Short;

pub(super) fn types<'s>(
    schema: &'s Schema<'s>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Types<'s>> {
    let (elements, _) = kept_elements(schema, options.roots(schema)?.as_deref());
    if elements.is_empty() {
        return Err(Error::new(ErrorKind::Unconvertible, "the DTD declares no element"));
    }
    // Elements have the first choice of names.
    let mut types = Types::new();
    for (id, &element) in elements.iter().enumerate() {
        let shape = Shape::Struct(Struct::new(Role::Element(element.name())));
        types.add((element.name(), "element"), documentation(element), shape, id);
    }
    let (mut attributes, mut contents) = (Attributes::new(&elements), Contents::new(&elements));
    for (id, &element) in elements.iter().enumerate() {
        warn_if_undeclared(element, warnings);
        // And children have the first choice of fields.
        let mut names = Scope::of_fields();
        let content = contents.fields((element, id), &mut names, &mut types, warnings)?;
        let mut shape = attributes.of((element, id), &mut names, &mut types, warnings);
        shape.fields.extend(content);
        shape.is_invalid_by_default |= !element.is_declared();
        types[id].shape = Shape::Struct(shape);
    }
    let declared = elements.iter().enumerate().filter(|(_, element)| element.is_declared());
    let variants = declared.map(|(id, element)| Variant {
        name: types[id].name.clone(),
        child: Child { item: Item::Type(id), occurrence: Occurrence::Once },
        first: vec![element.name()],
    });
    let variants = variants.collect();
    types.add_any_element(Choice { variants });
    Ok(types)
}

fn documentation(element: SchemaElement<'_>) -> String {
    let name = docs::code(element.name());
    let declaration = match element.content() {
        Some(content) => {
            format!("The element {name}: {}.", docs::code(format_args!("{content:#}")))
        }
        None => format!("The element {name}, which the DTD does not declare."),
    };
    let comment = element.documentation().map(|text| docs::prose(&text));
    docs::paragraphs(comment.into_iter().chain([declaration]))
}

fn warn_if_undeclared(element: SchemaElement<'_>, warnings: &mut Warnings) {
    if !element.is_declared() {
        let name = Short(element.name());
        let message = format!("`{name}` is not declared, so its type is that of an empty element");
        let named_at = element.named_by().next().and_then(|parent| parent.location());
        warnings.add(WarningKind::UndeclaredElement, message, named_at);
    }
}
