//! The pages that list everything of one kind. That of the elements is the site's front page.

use dtdstream::{EntityDecl, EntityTable, Location, Options};
use maud::{Markup, html};

use crate::groups;
use crate::site::addresses::Kind;
use crate::site::links::{Links, label};
use crate::site::prose::{short, summary, visible};

pub(super) fn body(links: Links<'_>, kind: Kind) -> Markup {
    let heading = html! { h1 { (kind.plural()) } };
    match kind {
        Kind::Element => front(links),
        Kind::Attribute => html! { (heading) (alphabet(links, kind)) },
        Kind::ParameterEntity => html! { (heading) (parameter_entities(links)) },
        Kind::Entity => html! { (heading) (entities(links)) },
        Kind::Notation => html! { (heading) (notations(links)) },
    }
}

fn front(links: Links<'_>) -> Markup {
    let contents = links.contents;
    let mut roots: Vec<_> = contents.schema.roots().collect();
    // An element that is merely unused holds little, and the root that documents have holds most.
    if roots.len() <= 100 {
        roots.sort_by_cached_key(|&it| std::cmp::Reverse(contents.schema.reachable([it]).count()));
    }
    html! {
        p.kind { "Document type definition" }
        h1.name { (short(&contents.title)) }
        @if !contents.schema.document().is_complete() {
            p.required { "A part of this DTD was not read, so something may be missing here." }
        }
        @if roots.is_empty() {
            p { "It declares no elements." }
        } @else {
            h2 #roots { @if roots.len() == 1 { "Root" } @else { "Roots" } }
            dl {
                @for root in roots {
                    dt { (links.name(Kind::Element, root.name())) }
                    dd { (summary(root.documentation().as_deref())) }
                }
            }
            h2 #all { "All elements " span.count { (contents.elements.len()) } }
            (alphabet(links, Kind::Element))
        }
        @if !contents.open_elements.is_empty() {
            h2 #any { "Elements that may contain any other" }
            (links.list(Kind::Element, contents.open_elements.iter().map(|it| it.name())))
        }
    }
}

/// All the names of a kind, under their first letters if they are many.
fn alphabet(links: Links<'_>, kind: Kind) -> Markup {
    let names = links.contents.names(kind);
    let initial = |name: &str| visible(&name.chars().take(1).collect::<String>().to_uppercase());
    html! {
        @if names.len() <= 60 {
            (links.list(kind, names))
        } @else {
            @for (letter, names) in groups::in_order(names.into_iter().map(|it| (initial(it), it))) {
                section.letter { h3 { (letter) } (links.list(kind, names)) }
            }
        }
    }
}

fn module(links: Links<'_>, location: Option<Location>) -> String {
    location.map(|at| short(&links.contents.module(at.source()))).unwrap_or_default()
}

fn parameter_entities(links: Links<'_>) -> Markup {
    let declared = links.contents.parameter_entities.iter();
    let declared =
        declared.filter_map(|(name, all)| Some((module(links, all.first()?.location()), *name)));
    let mut modules = groups::in_order(declared);
    modules.sort();
    html! {
        p { "The first declaration of each is the one that counts, so a DTD is customised by declaring one earlier." }
        @for (module, names) in modules {
            h2.name { (module) } (links.list(Kind::ParameterEntity, names))
        }
    }
}

fn entities(links: Links<'_>) -> Markup {
    let contents = links.contents;
    let table = contents.schema.document().entity_table(&Options::new()).ok();
    let modules =
        groups::in_order(contents.entities.iter().map(|&it| (module(links, it.location()), it)));
    html! {
        @for (module, entities) in modules {
            h2.name { (module) }
            table.entities {
                thead { tr { th { "Name" } th { "Stands for" } th { "Line" } } }
                tbody {
                    @for entity in entities {
                        tr id=[contents.addresses.anchor(Kind::Entity, entity.name())] {
                            th.name scope="row" { (label(Kind::Entity, entity.name())) }
                            td.main { (meaning(links, entity, table.as_ref())) }
                            td.soft { @if let Some(at) = entity.location() { (at.line()) } }
                        }
                    }
                }
            }
        }
    }
}

fn meaning(links: Links<'_>, entity: &EntityDecl<'_>, table: Option<&EntityTable>) -> Markup {
    let text = table.and_then(|it| it.text(entity.name()));
    html! {
        @match (text, entity.replacement_text()) {
            (Some(text), _) if text.chars().nth(2).is_none() => {
                bdi.glyph { (visible(text)) }
                code.soft { @for c in text.chars() { (format!(" U+{:04X}", u32::from(c))) } }
            }
            (Some(text), _) => bdi { (visible(&text.split_whitespace().collect::<Vec<_>>().join(" "))) },
            (None, Some(markup)) => code { (visible(markup)) },
            (None, None) => {
                (external_id(entity.public_id(), entity.system_id()))
                @if let Some(name) = entity.notation() {
                    " " code.keyword { "NDATA" } " " (links.name(Kind::Notation, name))
                }
            }
        }
    }
}

fn notations(links: Links<'_>) -> Markup {
    html! {
        table {
            thead { tr { th { "Name" } th { "Identifiers" } th { "Declared in" } } }
            tbody {
                @for notation in &links.contents.notations {
                    tr id=[links.contents.addresses.anchor(Kind::Notation, notation.name())] {
                        th.name scope="row" { (short(notation.name())) }
                        td.main { (external_id(notation.public_id(), notation.system_id())) }
                        td.origin { (links.place(notation.location())) }
                    }
                }
            }
        }
    }
}

/// The ids as text. They are never links, since a DTD could name any address.
pub(super) fn external_id(public_id: Option<&str>, system_id: Option<&str>) -> Markup {
    html! {
        code.keyword { @if public_id.is_some() { "PUBLIC" } @else { "SYSTEM" } }
        @for id in public_id.into_iter().chain(system_id) { " " code { "\"" (visible(id)) "\"" } }
    }
}
