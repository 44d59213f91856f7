//! Writing elements, their types and their groups.

use super::attributes;
use super::file::File;
use super::layout::Placed;
use crate::decl::content::Occurrence;
use crate::generate::grammar::{Element, Holds, Pattern};

/// Writes the groups and the elements that belong in `file`. A global element has its type inside
/// it. A local one is declared wherever it is used, and so its type has a name.
pub(super) fn declare_all(file: &mut File<'_>) {
    let (grammar, layout, here) = (file.grammar, file.layout, file.namespace);
    for (group, _) in grammar.groups.iter().zip(&layout.group_namespaces).filter(|it| *it.1 == here)
    {
        file.out.gap();
        file.out.start("xs:group", &[("name", &group.identifier)]);
        match group.body {
            Pattern::Sequence(_) | Pattern::Choice(_) => {
                particle(file, &group.body, Occurrence::Once)
            }
            _ => in_sequence(file, &group.body),
        }
        file.out.end();
    }
    let elements = grammar.elements.iter().zip(&layout.elements);
    for (element, placed) in elements.filter(|(_, placed)| placed.namespace == here) {
        if placed.is_global {
            file.out.gap();
            global_element(file, element, placed);
        } else if !is_string(element) {
            file.out.gap();
            complex_type(file, element, Some(&placed.name));
        }
    }
}

/// Whether `xs:string` will do for its type. A local element's documentation needs a type to be in.
fn is_string(element: &Element<'_>) -> bool {
    matches!(element.holds, Holds::Text)
        && element.attributes.is_empty()
        && element.documentation.is_none()
}

/// The start of the tag that declares `element`.
fn naming<'a>(element: &Element<'_>, placed: &'a Placed) -> Vec<(&'static str, &'a str)> {
    // Without this, a document could not have the `xsi:nil` that the DTD allows it.
    let nillable = element.source.attribute("xsi:nil").map(|_| ("nillable", "true"));
    [("name", placed.name.as_str())].into_iter().chain(nillable).collect()
}

fn global_element<'g>(file: &mut File<'g>, element: &'g Element<'g>, placed: &Placed) {
    let mut tag = naming(element, placed);
    let is_plain = matches!(element.holds, Holds::Text) && element.attributes.is_empty();
    tag.extend(is_plain.then_some(("type", "xs:string")));
    tag.extend(element.name.is_none().then_some(("abstract", "true")));
    file.out.start("xs:element", &tag);
    file.annotate(element.documentation.as_deref());
    if !is_plain && element.name.is_some() {
        complex_type(file, element, None);
    }
    file.out.end();
}

fn complex_type<'g>(file: &mut File<'g>, element: &'g Element<'g>, name: Option<&str>) {
    let mixed = matches!(element.holds, Holds::Mixed(_)).then_some(("mixed", "true"));
    let tag: Vec<_> = name.map(|name| ("name", name)).into_iter().chain(mixed).collect();
    file.out.start("xs:complexType", &tag);
    file.annotate(element.documentation.as_deref().filter(|_| name.is_some()));
    match &element.holds {
        Holds::Nothing => attributes::write_uses(file, &element.attributes),
        Holds::Text => {
            file.out.start("xs:simpleContent", &[]);
            file.out.start("xs:extension", &[("base", "xs:string")]);
            attributes::write_uses(file, &element.attributes);
            file.out.end();
            file.out.end();
        }
        Holds::Mixed(model) | Holds::Elements(model) => {
            let term = if let Pattern::Repeat(body, _) = model { body } else { model };
            match term {
                Pattern::Element(_) => in_sequence(file, model),
                _ => particle(file, model, Occurrence::Once),
            }
            attributes::write_uses(file, &element.attributes);
        }
    }
    file.out.end();
}

fn in_sequence(file: &mut File<'_>, pattern: &Pattern) {
    file.out.start("xs:sequence", &[]);
    particle(file, pattern, Occurrence::Once);
    file.out.end();
}

fn particle(file: &mut File<'_>, pattern: &Pattern, occurrence: Occurrence) {
    let bounds: &[_] = match occurrence {
        Occurrence::Once => &[],
        Occurrence::Optional => &[("minOccurs", "0")],
        Occurrence::ZeroOrMore => &[("minOccurs", "0"), ("maxOccurs", "unbounded")],
        Occurrence::OneOrMore => &[("maxOccurs", "unbounded")],
    };
    match pattern {
        Pattern::Text => {}
        &Pattern::Element(index) => element_particle(file, index, bounds),
        &Pattern::Group(index) => {
            let namespace = file.layout.group_namespaces[index];
            let name = file.reference(namespace, &file.grammar.groups[index].identifier);
            file.out.empty("xs:group", &[&[("ref", &*name)], bounds].concat());
        }
        Pattern::Sequence(members) | Pattern::Choice(members) => {
            let is_choice = matches!(pattern, Pattern::Choice(_));
            file.out.start(if is_choice { "xs:choice" } else { "xs:sequence" }, bounds);
            members.iter().for_each(|member| particle(file, member, Occurrence::Once));
            file.out.end();
        }
        Pattern::Repeat(body, occurrence) => particle(file, body, *occurrence),
    }
}

fn element_particle(file: &mut File<'_>, index: usize, bounds: &[(&str, &str)]) {
    let (element, placed) = (&file.grammar.elements[index], &file.layout.elements[index]);
    let name = match !placed.is_global && is_string(element) {
        true => "xs:string".to_owned(),
        false => file.reference(placed.namespace, &placed.name),
    };
    let mut tag: Vec<(&str, &str)> =
        if placed.is_global { Vec::new() } else { naming(element, placed) };
    tag.push((if placed.is_global { "ref" } else { "type" }, &name));
    file.out.empty("xs:element", &[&tag, bounds].concat());
}
