//! Writing attributes and their groups.

use super::file::File;
use crate::decl::attlist::AttributeDefault;
use crate::generate::grammar::{Attribute, AttributeUse, ValueType, XSI};

/// Writes the global attributes and the attribute groups that belong in `file`.
pub(super) fn declare_all(file: &mut File<'_>) {
    let (layout, here) = (file.layout, file.namespace);
    for attribute in layout.qualified.global.iter().filter(|it| it.name.namespace == here) {
        file.out.gap();
        declare(file, attribute, &[], None);
    }
    for (attribute, name) in
        layout.qualified.wrapped.iter().filter(|it| it.0.name.namespace == here)
    {
        file.out.gap();
        file.out.start("xs:attributeGroup", &[("name", name)]);
        declare(file, attribute, &[&[("form", "qualified")], &*presence(attribute)].concat(), None);
        file.out.end();
    }
    let groups = file.grammar.attribute_groups.iter().zip(&layout.attribute_group_namespaces);
    for (group, _) in groups.filter(|&(_, &namespace)| namespace == here) {
        file.out.gap();
        file.out.start("xs:attributeGroup", &[("name", &group.identifier)]);
        write_uses(file, &group.body);
        file.out.end();
    }
}

pub(super) fn write_uses<'g>(file: &mut File<'g>, uses: &'g [AttributeUse<'g>]) {
    for used in uses {
        match *used {
            AttributeUse::Attribute(ref attribute) => write_use(file, attribute),
            AttributeUse::Group(index) => {
                let namespace = file.layout.attribute_group_namespaces[index];
                let name =
                    file.reference(namespace, &file.grammar.attribute_groups[index].identifier);
                file.out.empty("xs:attributeGroup", &[("ref", &name)]);
            }
        }
    }
}

fn write_use<'g>(file: &mut File<'g>, attribute: &'g Attribute<'g>) {
    let (namespace, documentation) = (attribute.name.namespace, attribute.documentation.as_deref());
    match (
        file.grammar.namespaces[namespace].uri.as_str(),
        file.layout.qualified.wrapper(attribute),
    ) {
        ("", _) => return declare(file, attribute, &presence(attribute), documentation),
        (XSI, _) => return,
        (_, Some(wrapper)) => {
            let name = file.reference(namespace, wrapper);
            file.out.start("xs:attributeGroup", &[("ref", &name)]);
        }
        (_, None) => {
            let name = file.reference(namespace, attribute.name.local);
            file.out.start("xs:attribute", &[&[("ref", &*name)], &*presence(attribute)].concat());
        }
    }
    file.annotate(documentation);
    file.out.end();
}

/// Writes the name and the type of `attribute`, with `more` in its tag.
fn declare(
    file: &mut File<'_>,
    attribute: &Attribute<'_>,
    more: &[(&str, &str)],
    documentation: Option<&str>,
) {
    let builtin = match attribute.value_type {
        ValueType::Text => Some("xs:string".to_owned()),
        ValueType::Builtin(name) => Some(format!("xs:{name}")),
        ValueType::Listed(_) => None,
    };
    let mut tag = vec![("name", attribute.name.local)];
    tag.extend(builtin.as_deref().map(|name| ("type", name)));
    file.out.start("xs:attribute", &[&tag, more].concat());
    file.annotate(documentation);
    if let ValueType::Listed(values) = &attribute.value_type {
        file.out.start("xs:simpleType", &[]);
        file.out.start("xs:restriction", &[("base", "xs:token")]);
        values.iter().for_each(|value| file.out.empty("xs:enumeration", &[("value", value)]));
        file.out.end();
        file.out.end();
    }
    file.out.end();
}

fn presence<'g>(attribute: &Attribute<'g>) -> Vec<(&'static str, &'g str)> {
    match attribute.default {
        AttributeDefault::Required => vec![("use", "required")],
        AttributeDefault::Implied => Vec::new(),
        AttributeDefault::Fixed(value) => vec![("fixed", value)],
        AttributeDefault::Value(value) => vec![("default", value)],
    }
}
