//! The page of an element.

use dtdstream::{Content, SchemaElement};
use maud::{Markup, html};

use crate::element::bounds;
use crate::site::addresses::Kind;
use crate::site::contents::alphabetical;
use crate::site::diagram;
use crate::site::links::{Links, attribute_default, folded};
use crate::site::prose::{documentation, preformatted};

/// A model with more names than this is folded away at first, if it has a diagram.
const LONG_MODEL: usize = 40;
/// More elements whose content is `ANY` are not listed on every page.
const FEW_OPEN: usize = 20;

pub(super) fn body<'a>(links: Links<'a>, element: SchemaElement<'a>) -> Markup {
    let sources = links.contents.sources.get(element.name());
    html! {
        @if element.location().is_some() {
            p.place { "Declared in " (links.place(element.location())) }
        }
        (documentation(element.documentation().as_deref()))
        @if let Some(content) = element.content() {
            h2 #content { "Content" } (model(links, content))
        }
        @if element.attributes().len() > 0 {
            h2 #attributes { "Attributes" } (attributes(links, element))
        }
        h2 #example { "Smallest example" } (example(links, element))
        @if element.content() != Some(Content::Empty) {
            h2 #children { "May contain" } (children(links, element))
        }
        h2 #parents { "May be contained in" } (parents(links, element))
        @if let Some(sources) = sources {
            h2 #sources { "Parameter entities that shape it" }
            (links.folded_list(Kind::ParameterEntity, sources))
        }
    }
}

fn model(links: Links<'_>, content: Content<'_>) -> Markup {
    let written = format!("{content:#}");
    let is_mark = |c: char| "()|,?*+ ".contains(c);
    let has_names = content.names().next().is_some();
    let text = html! {
        p.model {
            @for piece in written.split_inclusive(is_mark) {
                @let name = piece.trim_end_matches(is_mark);
                @if has_names && !name.is_empty() && !name.starts_with('#') {
                    (links.name(Kind::Element, name)) (piece[name.len()..])
                } @else {
                    (piece)
                }
            }
        }
    };
    let figure = diagram::figure(links, content);
    html! {
        @match figure {
            Some(figure) if content.names().count() > LONG_MODEL => {
                (figure) details { summary { "The model as text" } (text) }
            }
            Some(figure) => { (text) (figure) }
            None => { (text) }
        }
    }
}

fn attributes(links: Links<'_>, element: SchemaElement<'_>) -> Markup {
    // An entity comes before those inside it, so the innermost is written last.
    let mut origins = vec![None; element.attributes().len()];
    for (entity, range) in element.attribute_origins() {
        origins.get_mut(range).unwrap_or_default().fill(Some(entity));
    }
    let has_origins = origins.iter().any(Option::is_some);
    let mut rows: Vec<_> = element.attributes().zip(origins).collect();
    rows.sort_by_cached_key(|(attribute, _)| alphabetical(attribute.name()));
    html! {
        table {
            thead { tr { th { "Name" } th { "Type" } th { "Default" } @if has_origins { th { "From" } } } }
            tbody {
                @for (attribute, origin) in rows {
                    tr {
                        th scope="row" { (links.name(Kind::Attribute, attribute.name())) }
                        td.main {
                            (links.attribute_type(attribute.definition()))
                            (documentation(attribute.documentation().as_deref()))
                        }
                        td { (attribute_default(attribute.definition())) }
                        @if has_origins {
                            td.origin { @if let Some(it) = origin { (links.name(Kind::ParameterEntity, it)) } }
                        }
                    }
                }
            }
        }
    }
}

fn example(links: Links<'_>, element: SchemaElement<'_>) -> Markup {
    let examples = &links.contents.examples;
    html! {
        @match examples.containing(element) {
            Some(text) => div.example { (preformatted(&text)) },
            None if examples.is_usable(element) => p { "The smallest is too large or too intricate to show." },
            None => p { "No valid document can hold this element." },
        }
    }
}

fn children(links: Links<'_>, element: SchemaElement<'_>) -> Markup {
    match element.content() {
        Some(Content::Mixed(mixed)) => html! {
            @let names: Vec<_> = mixed.names().collect();
            @if names.is_empty() {
                p { "Text only." }
            } @else {
                p { "Text, and any number of these in any order:" }
                (links.folded_list(Kind::Element, &names))
            }
        },
        Some(Content::Children(_)) => {
            let mut children: Vec<_> = element.children().collect();
            children.sort_by_cached_key(|it| alphabetical(it.element().name()));
            let list = html! {
                ul.names {
                    @for &child in &children {
                        li { (links.name(Kind::Element, child.element().name())) " " span.count { (bounds(child)) } }
                    }
                }
            };
            folded(children.len(), Kind::Element, list)
        }
        _ => html! { p { "Text, and " a href="../index.html#all" { "any element" } "." } },
    }
}

fn parents<'a>(links: Links<'a>, element: SchemaElement<'a>) -> Markup {
    let open = &links.contents.open_elements[..];
    let listed = if open.len() > FEW_OPEN { &[] } else { open };
    let names: Vec<_> =
        element.named_by().chain(listed.iter().copied()).map(|it| it.name()).collect();
    html! {
        @if !names.is_empty() { (links.folded_list(Kind::Element, &names)) }
        @if open.len() > FEW_OPEN {
            p { a href="../index.html#any" { "The " (open.len()) " elements whose content is " code { "ANY" } } "." }
        } @else if names.is_empty() {
            p { "Nothing: it can only be the root of a document." }
        }
    }
}
